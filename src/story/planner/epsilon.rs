//! The epsilon-greedy choice of a map, from the paper's tables M and N.

use super::Edge;
use super::map::Parts;
use crate::base::chance::Chance;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

const EPSILON: f64 = 0.3;

/// The mean score of some maps, or 0 before the first.
#[derive(Clone, Copy, Default)]
struct Entry {
    mean: f32,
    maps: u32,
}

impl Entry {
    fn add(&mut self, score: f32) {
        self.maps += 1;
        self.mean += (score - self.mean) / self.maps as f32;
    }
}

pub(super) struct Tables {
    /// The edges to choose from, in rising order.
    edges: Vec<Edge>,
    /// What the required edges leave to be connected.
    parts: Parts,
    /// The number of edges that the first row of M stands for.
    fewest: usize,
    /// A row for each number of edges.
    m: Vec<Entry>,
    /// A row for each edge.
    n: Vec<Entry>,
}

impl Tables {
    /// `edges` must be able to connect `parts`.
    pub fn new(edges: Vec<Edge>, parts: Parts) -> Self {
        let fewest = parts.gaps().min(edges.len());
        let m = vec![Entry::default(); edges.len() - fewest + 1];
        let n = vec![Entry::default(); edges.len()];
        Self { edges, parts, fewest, m, n }
    }

    /// A number of edges from M, and then that many edges from N, in rising order.
    pub fn choose(&self, chance: &mut Chance) -> Vec<Edge> {
        let count = self.fewest + pick(&mut ranking(&self.m, chance), chance);
        let mut rows = ranking(&self.n, chance);
        let mut parts = self.parts.clone();
        let mut chosen = Vec::new();
        while chosen.len() < count {
            // The last edges are kept for connecting the map.
            if count - chosen.len() == parts.gaps() {
                rows.retain(|&row| parts.would_join(self.edges[row]));
            }
            let edge = self.edges[pick(&mut rows, chance)];
            parts.join(edge);
            chosen.push(edge);
        }
        chosen.sort_unstable();
        chosen
    }

    /// The same edges with one more, one fewer or one swapped, if the tables could have chosen that.
    pub fn neighbour(&self, chosen: &[Edge], chance: &mut Chance) -> Option<Vec<Edge>> {
        let (adds, removes) = *[(true, false), (false, true), (true, true)].choose(chance)?;
        let mut edges = chosen.to_vec();
        if removes {
            let removed = *chosen.choose(chance)?;
            edges.retain(|&edge| edge != removed);
        }
        if adds {
            edges.push(*self.edges.choose(chance).filter(|edge| !chosen.contains(edge))?);
            edges.sort_unstable();
        }
        let mut parts = self.parts.clone();
        for &edge in edges.iter() {
            parts.join(edge);
        }
        (parts.gaps() == 0 && (self.fewest..self.fewest + self.m.len()).contains(&edges.len())).then_some(edges)
    }

    pub fn update(&mut self, chosen: &[Edge], score: f32) {
        self.m[chosen.len() - self.fewest].add(score);
        for row in chosen.iter().filter_map(|edge| self.edges.binary_search(edge).ok()) {
            self.n[row].add(score);
        }
    }
}

/// The rows with the best last, and equals in a random order.
fn ranking(table: &[Entry], chance: &mut Chance) -> Vec<usize> {
    let mut rows: Vec<usize> = (0..table.len()).collect();
    rows.shuffle(chance);
    rows.sort_by(|&a, &b| table[a].mean.total_cmp(&table[b].mean));
    rows
}

/// Takes the best row or, with the chance epsilon, any.
fn pick(ranking: &mut Vec<usize>, chance: &mut Chance) -> usize {
    let count = ranking.len() as u32;
    ranking.remove(if chance.random_bool(EPSILON) { chance.random_range(0..count) } else { count - 1 } as usize)
}
