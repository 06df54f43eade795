//! Maps, which the paper calls spatial configurations: which places are joined.

use super::{Path, Task};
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

/// The parts into which some edges divide the places.
#[derive(Clone, Debug)]
pub(super) struct Parts {
    part_of: Vec<usize>,
    count: usize,
}

impl Parts {
    pub fn new(places: usize, edges: &[Edge]) -> Self {
        let mut parts = Self { part_of: (0..places).collect(), count: places };
        edges.iter().for_each(|&edge| _ = parts.join(edge));
        parts
    }

    /// How many more edges it takes to connect them.
    pub fn gaps(&self) -> usize {
        self.count.saturating_sub(1)
    }

    pub fn would_join(&self, [a, b]: Edge) -> bool {
        self.part_of[a] != self.part_of[b]
    }

    /// Whether the edge made one part of two.
    pub fn join(&mut self, edge: Edge) -> bool {
        let [kept, merged] = edge.map(|place| self.part_of[place]);
        if kept != merged {
            self.part_of.iter_mut().filter(|part| **part == merged).for_each(|part| *part = kept);
            self.count -= 1;
        }
        kept != merged
    }
}
