//! Maps, which the paper calls spatial configurations: which places are joined.

use super::{Path, Task};
use petgraph::unionfind::UnionFind;
use std::collections::BTreeSet;

/// Two places that are joined both ways, the lower number first.
pub(crate) type Edge = [usize; 2];

impl Path {
    pub fn edge(&self) -> Edge {
        [self.from.min(self.to), self.from.max(self.to)]
    }
}

impl Task {
    /// The edges that a map can have, in rising order: the complete map.
    pub fn edges(&self) -> Vec<Edge> {
        self.paths.iter().map(Path::edge).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The edges along which a path is true at the start, in rising order.
    pub fn map(&self) -> Vec<Edge> {
        let initial: BTreeSet<_> = self.initial.iter().collect();
        let edges = self.paths.iter().filter(|path| initial.contains(&path.atom)).map(Path::edge);
        edges.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The same atoms and steps, with just the paths along `edges` true at the start.
    pub fn on_map(&self, edges: &[Edge]) -> Task {
        let mut task = self.clone();
        task.set_map(edges);
        task
    }

    /// The task on the complete map, except that a path which some step opens is left for that step to open.
    pub(super) fn with_every_path(&self) -> Task {
        let effects = self.steps.iter().flat_map(|step| &step.effects);
        let opened: BTreeSet<_> = effects.flat_map(|effect| &effect.adds).collect();
        let mut task = self.clone();
        task.initial.extend(self.paths.iter().map(|path| path.atom).filter(|atom| !opened.contains(atom)));
        task
    }

    pub(super) fn set_map(&mut self, edges: &[Edge]) {
        let edges: BTreeSet<Edge> = edges.iter().map(|&[a, b]| [a.min(b), a.max(b)]).collect();
        let paths: BTreeSet<_> = self.paths.iter().map(|path| path.atom).collect();
        self.initial.retain(|atom| !paths.contains(atom));
        self.initial.extend(self.paths.iter().filter(|path| edges.contains(&path.edge())).map(|path| path.atom));
    }
}

/// In rising order.
pub(super) fn union(some: &[Edge], others: &[Edge]) -> Vec<Edge> {
    some.iter().chain(others).copied().collect::<BTreeSet<_>>().into_iter().collect()
}

/// The parts into which some edges divide the places.
#[derive(Clone, Debug)]
pub(super) struct Parts {
    sets: UnionFind<usize>,
    count: usize,
}

impl Parts {
    pub fn new(places: usize, edges: &[Edge]) -> Self {
        let mut parts = Self { sets: UnionFind::new(places), count: places };
        for &edge in edges.iter() {
            parts.join(edge);
        }
        parts
    }

    /// A number that just the places of this one's part have.
    pub fn of(&self, place: usize) -> usize {
        self.sets.find(place)
    }

    /// How many more edges it takes to connect them.
    pub fn gaps(&self) -> usize {
        self.count.saturating_sub(1)
    }

    pub fn would_join(&self, [a, b]: Edge) -> bool {
        !self.sets.equiv(a, b)
    }

    /// Whether the edge made one part of two.
    pub fn join(&mut self, [a, b]: Edge) -> bool {
        let joins = self.sets.union(a, b);
        self.count -= usize::from(joins);
        joins
    }
}
