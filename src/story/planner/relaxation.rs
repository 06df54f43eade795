//! The task as it would be if whatever had once been true, or false, could be counted on ever after.
//!
//! What cannot be reached even so cannot be reached at all, and a plan for it is a good guide to a real one.

use super::machine::holds;
use super::{Atom, Condition, StepId, Task};

const UNREACHED: u32 = u32::MAX;

/// A network of nodes that each fire when one, or all, of their inputs have.
///
/// Node `2a` is atom `a` being false and `2a + 1` its being true. A node for each step follows, then the goal's,
/// then those of the choices and conditional effects.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation {
    atoms: usize,
    steps: usize,
    pub(super) inputs: Lists,
    pub(super) outputs: Lists,
    pub(super) needs_all: Vec<bool>,
    /// How many inputs each node needs.
    pub(super) thresholds: Vec<u32>,
    /// The nodes that need nothing.
    sources: Vec<u32>,
    /// How many more inputs each node waits for.
    waiting: Vec<u32>,
    /// The input that made each node fire, or the node itself if it needed none.
    cause: Vec<u32>,
    queue: Vec<u32>,
    traced: Vec<bool>,
}

/// A list of nodes for each node, end to end.
#[derive(Clone, Debug)]
pub(super) struct Lists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    pub fn new(nodes: usize, pairs: impl DoubleEndedIterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        for (node, _) in pairs.clone() {
            starts[node as usize] += 1;
        }
        for node in 1..=nodes {
            starts[node] += starts[node - 1];
        }
        let mut items = vec![0; starts[nodes] as usize];
        for (node, item) in pairs.rev() {
            starts[node as usize] -= 1;
            items[starts[node as usize] as usize] = item;
        }
        Self { starts, items }
    }

    pub fn of(&self, node: u32) -> &[u32] {
        &self.items[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}

struct Network {
    needs_all: Vec<bool>,
    wires: Vec<(u32, u32)>,
}

impl Network {
    fn node(&mut self, needs_all: bool) -> u32 {
        self.needs_all.push(needs_all);
        self.needs_all.len() as u32 - 1
    }

    fn wire(&mut self, condition: &Condition<Atom>, to: u32) {
        match condition {
            Condition::Holds(atom) => self.wires.push((literal(*atom, true), to)),
            Condition::Lacks(atom) => self.wires.push((literal(*atom, false), to)),
            Condition::All(parts) | Condition::Any(parts) => {
                let all = matches!(condition, Condition::All(_));
                let node = if all == self.needs_all[to as usize] { to } else { self.node(all) };
                for part in parts.iter() {
                    self.wire(part, node);
                }
                if node != to {
                    self.wires.push((node, to));
                }
            }
        }
    }
}

fn literal(atom: Atom, value: bool) -> u32 {
    2 * atom.0 + u32::from(value)
}

impl Relaxation {
    pub fn new(task: &Task) -> Self {
        let atoms = task.atoms;
        let steps = task.steps.len();
        let needs_all = (0..=2 * atoms + steps).map(|node| node >= 2 * atoms).collect();
        let mut network = Network { needs_all, wires: Vec::new() };
        network.wire(&task.goal, (2 * atoms + steps) as u32);
        for (step, node) in task.steps.iter().zip(2 * atoms as u32..) {
            network.wire(&step.needs, node);
            for effect in &step.effects {
                let mut source = node;
                if effect.when.as_constant() != Some(true) {
                    source = network.node(true);
                    network.wires.push((node, source));
                    network.wire(&effect.when, source);
                }
                network.wires.extend(effect.changes().map(|(&atom, value)| (source, literal(atom, value))));
            }
        }
        let Network { needs_all, wires } = network;
        let nodes = needs_all.len();
        let outputs = Lists::new(nodes, wires.iter().copied());
        let inputs = Lists::new(nodes, wires.iter().map(|&(from, to)| (to, from)));
        let threshold = |node: u32| if needs_all[node as usize] { inputs.of(node).len() as u32 } else { 1 };
        let thresholds: Vec<u32> = (0..nodes as u32).map(threshold).collect();
        let sources = (0..nodes as u32).filter(|&node| thresholds[node as usize] == 0).collect();
        let waiting = thresholds.clone();
        let cause = vec![UNREACHED; nodes];
        let traced = vec![false; nodes];
        let queue = Vec::new();
        Self { atoms, steps, inputs, outputs, needs_all, thresholds, sources, waiting, cause, queue, traced }
    }

    /// Finds all that can be reached, given which values each atom may have at the start.
    pub fn explore(&mut self, may_start: impl Fn(Atom, bool) -> bool) {
        self.spread(&[], may_start, false);
    }

    /// The same, as if the `barred` steps did not exist.
    pub(super) fn explore_without(&mut self, barred: &[StepId], may_start: impl Fn(Atom, bool) -> bool) {
        self.spread(barred, may_start, false);
    }

    pub fn can_be(&self, atom: Atom, value: bool) -> bool {
        self.cause[literal(atom, value) as usize] != UNREACHED
    }

    pub fn can_take(&self, step: StepId) -> bool {
        self.cause[2 * self.atoms + step.0] != UNREACHED
    }

    pub fn can_end(&self) -> bool {
        self.cause[self.goal() as usize] != UNREACHED
    }

    /// False only if the goal is lost.
    pub(super) fn has_hope(&mut self, state: &[u64]) -> bool {
        self.spread(&[], |atom, value| holds(state, atom) == value, true);
        self.can_end()
    }

    /// Fills `steps` with a relaxed plan, as in Hoffmann and Nebel's FF. False if the goal is lost.
    pub(super) fn plan(&mut self, state: &[u64], steps: &mut Vec<StepId>) -> bool {
        steps.clear();
        if !self.has_hope(state) {
            return false;
        }
        self.traced.fill(false);
        self.queue.clear();
        self.queue.push(self.goal());
        while let Some(node) = self.queue.pop() {
            let index = node as usize;
            if std::mem::replace(&mut self.traced[index], true) {
                continue;
            }
            steps.extend(index.checked_sub(2 * self.atoms).filter(|&step| step < self.steps).map(StepId));
            if self.needs_all[index] {
                self.queue.extend_from_slice(self.inputs.of(node));
            } else {
                self.queue.push(self.cause[index]);
            }
        }
        true
    }

    /// The work of one exploration.
    pub(super) fn work(&self) -> u64 {
        1 + (self.cause.len() + self.outputs.items.len()) as u64 / 4
    }

    pub(super) fn step_nodes(&self) -> std::ops::Range<usize> {
        2 * self.atoms..2 * self.atoms + self.steps
    }

    /// The nodes that fire with no input.
    pub(super) fn given_nodes(&self, may_start: impl Fn(Atom, bool) -> bool) -> impl Iterator<Item = u32> {
        let literals = (0..2 * self.atoms as u32).filter(move |node| may_start(Atom(node / 2), node % 2 == 1));
        literals.chain(self.sources.iter().copied())
    }

    pub(super) fn goal(&self) -> u32 {
        (2 * self.atoms + self.steps) as u32
    }

    fn spread(&mut self, barred: &[StepId], may_start: impl Fn(Atom, bool) -> bool, stop_at_goal: bool) {
        self.waiting.copy_from_slice(&self.thresholds);
        self.cause.fill(UNREACHED);
        for step in barred {
            self.waiting[2 * self.atoms + step.0] = UNREACHED;
        }
        let mut queue = std::mem::take(&mut self.queue);
        queue.clear();
        queue.extend(self.given_nodes(may_start).filter(|&node| self.waiting[node as usize] != UNREACHED));
        self.queue = queue;
        for &node in &self.queue {
            self.cause[node as usize] = node;
            self.waiting[node as usize] = 0;
        }
        let goal = self.goal();
        let mut next = 0;
        while let Some(&node) = self.queue.get(next).filter(|&&node| !stop_at_goal || node != goal) {
            next += 1;
            for &output in self.outputs.of(node) {
                let waiting = &mut self.waiting[output as usize];
                // A node that has fired wraps round, and has too few inputs to come back to zero.
                *waiting = waiting.wrapping_sub(1);
                if *waiting == 0 {
                    self.cause[output as usize] = node;
                    self.queue.push(output);
                }
            }
        }
    }
}
