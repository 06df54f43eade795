//! Random connected graphs that are planar by the way they are made. The benchmark shares this file.

use rand::rngs::Xoshiro256PlusPlus as Chance;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use std::collections::BTreeSet;

pub type Edge = [usize; 2];

pub const FAMILIES: [&str; 8] =
    ["tree", "star", "wheel", "part of a grid", "sparse", "dense", "stacked triangulation", "triangulation"];

/// The graph with this number: its family, its 2 to 100 nodes, and its edges.
pub fn planar(number: usize) -> (&'static str, usize, Vec<Edge>) {
    let chance = &mut Chance::seed_from_u64(number as u64);
    let family = FAMILIES[number % FAMILIES.len()];
    let nodes = chance.random_range(2..=100usize);
    let mut edges: Vec<Edge> = match family {
        "tree" => (1..nodes).map(|node| [chance.random_range(0..node), node]).collect(),
        "star" => (1..nodes).map(|node| [0, node]).collect(),
        "wheel" => (1..nodes).flat_map(|node| [[0, node], [node, node % (nodes - 1) + 1]]).collect(),
        "part of a grid" => thin(nodes, grid(nodes), 0.5, chance),
        "sparse" => thin(nodes, triangulation(nodes, 4 * nodes, chance), 0.12, chance),
        "dense" => thin(nodes, triangulation(nodes, 4 * nodes, chance), 0.6, chance),
        "stacked triangulation" => triangulation(nodes, 0, chance),
        _ => triangulation(nodes, 4 * nodes, chance),
    };
    let mut names: Vec<usize> = (0..nodes).collect();
    names.shuffle(chance);
    edges.retain(|[a, b]| a != b);
    let edges: BTreeSet<Edge> = edges.iter().map(|&[a, b]| [names[a].min(names[b]), names[a].max(names[b])]).collect();
    (family, nodes, edges.into_iter().collect())
}

fn grid(nodes: usize) -> Vec<Edge> {
    let width = nodes.isqrt();
    let across = (1..nodes).filter(|node| node % width != 0).map(|node| [node - 1, node]);
    across.chain((width..nodes).map(|node| [node - width, node])).collect()
}

/// Puts each node into a random face, and then flips random edges.
fn triangulation(nodes: usize, flips: usize, chance: &mut Chance) -> Vec<Edge> {
    if nodes < 3 {
        return vec![[0, 1]];
    }
    let mut faces = vec![[0, 1, 2], [2, 1, 0]];
    for node in 3..nodes {
        let [a, b, c] = faces.swap_remove(chance.random_range(0..faces.len()));
        faces.extend([[a, b, node], [b, c, node], [c, a, node]]);
    }
    let sides = |[a, b, c]: [usize; 3]| [[a, b], [b, c], [c, a]];
    for _ in 0..flips {
        let first = chance.random_range(0..faces.len());
        faces[first].rotate_left(chance.random_range(0..3));
        let [a, b, c] = faces[first];
        let second = faces.iter().position(|&face| sides(face).contains(&[b, a])).unwrap();
        let d = faces[second].iter().sum::<usize>() - a - b;
        if c != d && !faces.iter().any(|&face| sides(face).contains(&[c, d])) {
            faces[first] = [c, a, d];
            faces[second] = [d, b, c];
        }
    }
    faces.into_iter().flat_map(sides).filter(|[a, b]| a < b).collect()
}

/// A random spanning tree, and about this share of the other edges.
fn thin(nodes: usize, mut edges: Vec<Edge>, share: f64, chance: &mut Chance) -> Vec<Edge> {
    let mut parts: Vec<usize> = (0..nodes).collect();
    edges.shuffle(chance);
    edges.retain(|&[a, b]| {
        let (from, to) = (parts[a], parts[b]);
        for part in parts.iter_mut().filter(|part| **part == from) {
            *part = to;
        }
        from != to || chance.random_bool(share)
    });
    edges
}
