//! Dividing a task into parts, and putting those in an order in which each can be finished alone.
//!
//! Each atom belongs to one part, and each step changes the atoms of just one. A step may *need* those of another
//! part, its supplier. A part is *finished* when it meets its share of the goal and gives all that others need of it,
//! all at once. Nothing outside can undo that, so no plan is lost by finishing a part and leaving it so.
//!
//! A part that cannot be finished holds a real choice, such as one key for two doors. It is merged with those that
//! need it, and so are parts that wait for each other. At worst, one part is the whole task.

use super::part::Part;
use crate::story::planner::budget::{Budget, Stop};
use crate::story::planner::map::Parts;
use crate::story::planner::{Atom, Condition, Effect, Step, StepId, Task};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use std::collections::{BTreeSet, VecDeque};

/// The work of making a part's own task, for each atom and step in it.
const WORK_OF_DIVIDING: u64 = 20;

/// What a look at one part has shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    /// It can be finished with what its finished suppliers give.
    Ready,
    /// It could be finished if all its suppliers were.
    Waiting,
    /// It cannot give all that is asked of it.
    Contested,
    /// It cannot meet its share of the goal, whatever the others do.
    Lost,
}

pub(super) struct Division {
    pub parts: Vec<Part>,
    /// Which atoms are of one part.
    groups: Parts,
    /// For each step, whether a plan may count on it. Any other is only something that may happen.
    helps: Vec<bool>,
    is_hopeless: bool,
}

/// What of the whole task goes into one part.
#[derive(Default)]
pub(super) struct Share {
    pub atoms: Vec<Atom>,
    /// Each with whether a plan may count on it.
    pub steps: Vec<(StepId, bool)>,
    pub goal: Vec<Condition<Atom>>,
    /// The values that other parts need its atoms to have, and which parts those are.
    pub asked: BTreeSet<(Atom, bool)>,
    pub readers: BTreeSet<usize>,
    pub suppliers: BTreeSet<usize>,
}

impl Division {
    /// The finest one.
    pub fn new(task: &Task, helps: Vec<bool>) -> Self {
        let mut groups = Parts::new(task.atoms, &[]);
        let goals = task.goal.conjuncts().into_iter().map(Condition::literals);
        for literals in task.steps.iter().map(own_literals).chain(goals) {
            for pair in literals.windows(2) {
                groups.join([pair[0].0.0 as usize, pair[1].0.0 as usize]);
            }
        }
        Self::along(task, groups, helps)
    }

    fn along(task: &Task, groups: Parts, helps: Vec<bool>) -> Self {
        let mut shares: Vec<Share> = Vec::new();
        let mut numbers = vec![None; task.atoms];
        let mut part_of = Vec::new();
        for atom in 0..task.atoms {
            let part = *numbers[groups.of(atom)].get_or_insert(shares.len());
            shares.resize_with(shares.len().max(part + 1), Share::default);
            shares[part].atoms.push(Atom(atom as u32));
            part_of.push(part);
        }
        let part_with = |literals: Vec<(&Atom, bool)>| literals.first().map(|(atom, _)| part_of[atom.0 as usize]);
        let mut is_hopeless = false;
        for goal in task.goal.conjuncts() {
            match part_with(goal.literals()) {
                Some(part) => shares[part].goal.push(goal.clone()),
                None => is_hopeless |= !goal.is_met(&|_| false),
            }
        }
        for (index, step) in task.steps.iter().enumerate() {
            let Some(part) = part_with(own_literals(step)) else { continue };
            shares[part].steps.push((StepId(index), helps[index]));
            for (&atom, value) in step.needs.literals() {
                let supplier = part_of[atom.0 as usize];
                if supplier != part && helps[index] {
                    shares[supplier].asked.insert((atom, value));
                    shares[supplier].readers.insert(part);
                    shares[part].suppliers.insert(supplier);
                }
            }
        }
        let parts = shares.into_iter().map(|share| Part::new(task, share, &part_of)).collect();
        Self { parts, groups, helps, is_hopeless }
    }

    /// All parts, each after the suppliers that it counts on, or `None` if the goal is lost.
    ///
    /// `judge` is told which parts are ready so far. The merges that an order took are kept for the next call.
    pub fn order(
        &mut self,
        task: &Task,
        budget: &mut Budget,
        mut judge: impl FnMut(&mut Part, &[bool], &mut Budget) -> Result<Standing, Stop>,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let mut merged: Option<Self> = None;
        loop {
            let division = merged.as_mut().unwrap_or(self);
            let Some((order, standings)) = division.judge_all(budget, &mut judge)? else { return Ok(None) };
            if order.len() == division.parts.len() {
                if let Some(merged) = merged {
                    *self = merged;
                }
                return Ok(Some(order));
            }
            budget.spend(WORK_OF_DIVIDING * (task.atoms + task.steps.len()) as u64)?;
            let groups = division.merged_groups(&standings).ok_or(Stop::Spent)?;
            merged = Some(Self::along(task, groups, self.helps.clone()));
        }
    }

    /// The parts that are ready, in order, and the standing of each part.
    fn judge_all(
        &mut self,
        budget: &mut Budget,
        judge: &mut impl FnMut(&mut Part, &[bool], &mut Budget) -> Result<Standing, Stop>,
    ) -> Result<Option<(Vec<usize>, Vec<Standing>)>, Stop> {
        if self.is_hopeless {
            return Ok(None);
        }
        let count = self.parts.len();
        let mut standings = vec![Standing::Waiting; count];
        let mut is_ready = vec![false; count];
        let mut is_queued = vec![true; count];
        let mut queue: VecDeque<usize> = (0..count).collect();
        let mut order = Vec::new();
        while let Some(index) = queue.pop_front() {
            is_queued[index] = false;
            standings[index] = judge(&mut self.parts[index], &is_ready, budget)?;
            match standings[index] {
                Standing::Lost => return Ok(None),
                Standing::Waiting | Standing::Contested => continue,
                Standing::Ready => order.push(index),
            }
            is_ready[index] = true;
            for &reader in &self.parts[index].readers {
                if standings[reader] == Standing::Waiting && !std::mem::replace(&mut is_queued[reader], true) {
                    queue.push_back(reader);
                }
            }
        }
        Ok(Some((order, standings)))
    }

    /// `None` if there is nothing to merge.
    fn merged_groups(&self, standings: &[Standing]) -> Option<Parts> {
        let contested = (0..self.parts.len()).filter(|&part| standings[part] == Standing::Contested);
        let mut pairs: Vec<[usize; 2]> =
            contested.flat_map(|part| self.parts[part].readers.iter().map(move |&reader| [part, reader])).collect();
        if pairs.is_empty() {
            pairs = self.deadlocks(standings);
        }
        let mut groups = self.groups.clone();
        for pair in &pairs {
            groups.join(pair.map(|part| self.parts[part].atoms[0].0 as usize));
        }
        (!pairs.is_empty()).then_some(groups)
    }

    /// Pairs that link each circle of parts which wait for each other and for nothing else.
    fn deadlocks(&self, standings: &[Standing]) -> Vec<[usize; 2]> {
        let is_waiting = |part: &usize| standings[*part] == Standing::Waiting;
        let awaited = |part: usize| self.parts[part].suppliers.iter().copied().filter(is_waiting);
        let waits = (0..self.parts.len()).filter(is_waiting);
        let edges = waits.flat_map(|part| awaited(part).map(move |supplier| (part as u32, supplier as u32)));
        let mut pairs = Vec::new();
        for circle in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
            let members: BTreeSet<usize> = circle.iter().map(|node| node.index()).collect();
            if members.iter().all(|&part| awaited(part).all(|supplier| members.contains(&supplier))) {
                pairs.extend(circle.windows(2).map(|pair| [pair[0].index(), pair[1].index()]));
            }
        }
        pairs
    }
}

/// What a step changes, and what decides how. All of that must be in one part.
fn own_literals(step: &Step) -> Vec<(&Atom, bool)> {
    let whens = step.effects.iter().flat_map(|effect| effect.when.literals());
    step.effects.iter().flat_map(Effect::changes).chain(whens).collect()
}
