//! A lower bound on the length of a plan: Helmert and Domshlak's landmark cut, on the network of a [`Relaxation`].
//!
//! It finds a set of steps of which every plan must have one, counts 1, makes them free, and does so again until the
//! goal is free too. No step is counted twice, so the count is never too high.

use super::machine::holds;
use super::{Atom, Relaxation};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const UNREACHED: u32 = u32::MAX;

pub(super) struct LandmarkCut<'a> {
    network: &'a Relaxation,
    /// What each node costs: 1 for a step that is in no cut yet, and otherwise 0.
    costs: Vec<u32>,
    /// The cost of each node and of the dearest chain of needs below it, known as h-max.
    depths: Vec<u32>,
    /// For a node that needs all of its inputs, the deepest of them. It is the node itself if there is none.
    deepest: Vec<u32>,
    waiting: Vec<u32>,
    is_seen: Vec<bool>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    /// The nodes and wires looked at in the last estimate.
    looks: u64,
}

impl<'a> LandmarkCut<'a> {
    pub fn new(network: &'a Relaxation) -> Self {
        let zeros = vec![0; network.needs_all.len()];
        Self {
            network,
            costs: zeros.clone(),
            depths: zeros.clone(),
            deepest: zeros.clone(),
            is_seen: vec![false; zeros.len()],
            waiting: zeros,
            queue: BinaryHeap::new(),
            looks: 0,
        }
    }

    /// The work of the last estimate.
    pub fn work(&self) -> u64 {
        1 + self.looks / 2
    }

    /// `None` if the goal is lost.
    pub fn estimate(&mut self, state: &[u64]) -> Option<u32> {
        self.measure_depths(state);
        let goal = self.network.goal() as usize;
        if self.depths[goal] == UNREACHED {
            return None;
        }
        let mut count = 0;
        while self.depths[goal] > 0 {
            let cut = self.cut();
            self.make_free(&cut);
            count += 1;
        }
        Some(count)
    }

    fn measure_depths(&mut self, state: &[u64]) {
        let network = self.network;
        self.looks = self.costs.len() as u64;
        self.costs[network.step_nodes()].fill(1);
        self.depths.fill(UNREACHED);
        self.waiting.copy_from_slice(&network.thresholds);
        // The nodes that fire at this depth, and at the next.
        let mut levels = [Vec::new(), Vec::new()];
        for node in network.given_nodes(|atom: Atom, value| holds(state, atom) == value) {
            self.waiting[node as usize] = 0;
            self.deepest[node as usize] = node;
            levels[self.costs[node as usize] as usize].push(node);
        }
        let mut depth = 0;
        while levels.iter().any(|level| !level.is_empty()) {
            while let Some(node) = levels[0].pop() {
                self.depths[node as usize] = depth;
                self.looks += network.outputs.of(node).len() as u64;
                for &output in network.outputs.of(node) {
                    // A node that has fired wraps round, and has too few inputs to come back to zero.
                    let waiting = &mut self.waiting[output as usize];
                    *waiting = waiting.wrapping_sub(1);
                    if *waiting == 0 {
                        self.deepest[output as usize] = node;
                        levels[self.costs[output as usize] as usize].push(output);
                    }
                }
            }
            levels.swap(0, 1);
            depth += 1;
        }
    }

    /// Goes back from the goal through all that is free, and returns the steps at which that ends.
    fn cut(&mut self) -> Vec<u32> {
        let mut seen = vec![self.network.goal()];
        let mut cut = Vec::new();
        let mut next = 0;
        while let Some(&node) = seen.get(next) {
            next += 1;
            let index = node as usize;
            if self.costs[index] > 0 {
                cut.push(node);
                continue;
            }
            let deepest = [self.deepest[index]];
            let inputs = if self.network.needs_all[index] { &deepest } else { self.network.inputs.of(node) };
            self.looks += inputs.len() as u64;
            for &input in inputs.iter().filter(|&&input| self.depths[input as usize] != UNREACHED) {
                if !std::mem::replace(&mut self.is_seen[input as usize], true) {
                    seen.push(input);
                }
            }
        }
        for node in seen {
            self.is_seen[node as usize] = false;
        }
        cut
    }

    /// Lowers the depths of the steps of a cut, and of all that rests on them.
    fn make_free(&mut self, cut: &[u32]) {
        let network = self.network;
        for &step in cut {
            self.costs[step as usize] = 0;
            self.lower(step, self.depths[step as usize] - 1);
        }
        while let Some(Reverse((depth, node))) = self.queue.pop() {
            if depth > self.depths[node as usize] {
                continue;
            }
            self.looks += 4 + network.outputs.of(node).len() as u64;
            for &output in network.outputs.of(node) {
                let index = output as usize;
                if !network.needs_all[index] {
                    self.lower(output, depth);
                } else if self.deepest[index] == node && self.depths[index] != UNREACHED {
                    let inputs = network.inputs.of(output);
                    self.looks += inputs.len() as u64;
                    let deepest = inputs.iter().copied().max_by_key(|&input| self.depths[input as usize]);
                    self.deepest[index] = deepest.unwrap_or(node);
                    self.lower(output, self.depths[self.deepest[index] as usize] + self.costs[index]);
                }
            }
        }
    }

    fn lower(&mut self, node: u32, depth: u32) {
        if depth < self.depths[node as usize] {
            self.depths[node as usize] = depth;
            self.queue.push(Reverse((depth, node)));
        }
    }
}
