//! Planning the quests of a task apart, so that they add to the cost and do not multiply it.
//!
//! 1. [`zones`] forgets where walkers stand, since that alone ties every quest to every other.
//! 2. [`division`] divides what is left into parts that change no atom in common, and finds an order for them.
//! 3. Each [`part`] is searched alone.
//! 4. [`weave`] makes one real plan of theirs, with the walks put back.

#[cfg(feature = "cli")]
pub(super) mod dead_ends;
mod division;
mod part;
mod precedence;
mod ways_back;
mod weave;
mod zones;

use super::budget::{Budget, Stop};
use super::reduce::Reduced;
use super::{Atom, Machine, State, StepId, Task};
use division::Division;
use std::collections::BTreeSet;
use zones::Zones;

/// With no more scenes left than this, a search for a shortest plan is worth a try.
pub(super) const FEW_SCENES: usize = 14;

/// The scenes that lead to the goal, as a list for each part. Nothing says yet how the lists interleave.
pub(super) struct Outline {
    parts: Vec<Vec<StepId>>,
}

impl Outline {
    pub fn scenes(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }
}

/// Its states and steps are those of the task that it was made from.
pub(super) struct PartPlanner {
    /// The atoms that are asked about and were taken never to change, with their values.
    constants: Vec<(Atom, bool)>,
    /// The task without those. `machine` runs it.
    real: Reduced,
    machine: Machine,
    zones: Zones,
    /// What matters to the goal in the task of `zones`.
    relevant: Reduced,
    division: Division,
}

impl PartPlanner {
    pub fn new(task: &Task) -> Self {
        let real = Reduced::reachable(task);
        let zones = Zones::new(&real.task);
        let relevant = Reduced::relevant(&zones.task);
        let division = Division::new(&relevant.task, vec![true; relevant.steps.len()]);
        let machine = Machine::new(&real.task);
        Self { constants: constants(task, &real), real, machine, zones, relevant, division }
    }

    /// Whether every outline can be walked, so that none has to be woven to know that the goal is within reach.
    pub fn is_exact(&self) -> bool {
        self.zones.is_exact
    }

    /// `None` only if the goal is lost.
    pub fn outline(&mut self, state: &State, budget: &mut Budget) -> Result<Option<Outline>, Stop> {
        if self.constants.iter().any(|&(atom, value)| state.holds(atom) != value) {
            return Err(Stop::Spent);
        }
        let mut is_true = vec![false; self.real.atoms.len()];
        for (zone, _) in self.zones.zone_of.iter().zip(&self.real.atoms).filter(|&(_, &atom)| state.holds(atom)) {
            is_true[zone.0 as usize] = true;
        }
        let holds = |atom: Atom| is_true[self.relevant.atoms[atom.0 as usize].0 as usize];
        let order = self
            .division
            .order(&self.relevant.task, budget, |part, is_ready, budget| part.standing(&holds, is_ready, budget))?;
        Ok(order.map(|order| self.needed_scenes(&order)))
    }

    /// Leaves out the parts that only provide for others which have nothing left to do.
    fn needed_scenes(&self, order: &[usize]) -> Outline {
        let mut is_needed: Vec<bool> = self.division.parts.iter().map(|part| part.has_goal()).collect();
        let mut parts = Vec::new();
        for &index in order.iter().rev() {
            let part = &self.division.parts[index];
            if !is_needed[index] || part.plan().is_empty() {
                continue;
            }
            for &supplier in &part.suppliers {
                is_needed[supplier] = true;
            }
            let steps = part.plan().iter().map(|step| self.relevant.steps[step.0]);
            parts.push(steps.filter(|step| !self.zones.is_walk[step.0]).collect());
        }
        parts.reverse();
        Outline { parts }
    }

    /// A real plan that follows the outline. `None` if someone cannot get to where it needs them.
    pub fn weave(&self, state: &State, outline: &Outline, budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
        let start = self.real.project(&self.machine, |atom| state.holds(atom));
        let plan = weave::weave(&self.real.task, &self.machine, &self.zones, start, outline, budget)?;
        Ok(plan.map(|plan| self.real.restore(&plan)))
    }
}

fn constants(task: &Task, real: &Reduced) -> Vec<(Atom, bool)> {
    let whens = task.steps.iter().flat_map(|step| &step.effects).map(|effect| &effect.when);
    let conditions = task.steps.iter().map(|step| &step.needs).chain(whens).chain([&task.goal]);
    let asked: BTreeSet<Atom> = conditions.flat_map(|condition| condition.literals()).map(|(&atom, _)| atom).collect();
    let initial: BTreeSet<&Atom> = task.initial.iter().collect();
    let left_out = asked.into_iter().filter(|atom| real.atoms.binary_search(atom).is_err());
    left_out.map(|atom| (atom, initial.contains(&atom))).collect()
}
