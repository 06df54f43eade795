//! Finding the walks that can always be put off until their walker is needed somewhere.
//!
//! They are found by their shape, so a domain need not say what walks: a walker is a set of atoms, its stations,
//! of which at most one is true, and a walk swaps one for another. A walk can be put off if nothing can undo the
//! rest of what it needs, and if every other step that has to do with the walker needs it at one station.

use super::map::Parts;
use super::{Atom, Condition, Effect, Step, StepId, Task};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug)]
pub(super) struct LazyWalk {
    pub step: StepId,
    pub from: Atom,
    pub to: Atom,
    /// What it needs besides `from`.
    pub guard: Condition<Atom>,
}

#[derive(Clone, Debug)]
pub(super) struct Walkers {
    pub walks: Vec<LazyWalk>,
    /// The walker of each station.
    pub owners: BTreeMap<Atom, usize>,
}

impl Walkers {
    pub fn new(task: &Task) -> Self {
        let changes = task.steps.iter().flat_map(|step| &step.effects).flat_map(Effect::changes);
        let given: BTreeSet<(&Atom, bool)> = changes.collect();
        let lasts =
            |walk: &LazyWalk| walk.guard.literals().into_iter().all(|(atom, value)| !given.contains(&(atom, !value)));
        let mut walks: Vec<LazyWalk> = task.steps.iter().enumerate().filter_map(swap).filter(lasts).collect();

        let pairs: Vec<_> = walks.iter().map(|walk| [walk.from.0 as usize, walk.to.0 as usize]).collect();
        let parts = Parts::new(task.atoms, &pairs);
        let owners = pairs.iter().flatten().map(|&atom| (Atom(atom as u32), parts.of(atom))).collect();
        let mut walkers = Self { walks: Vec::new(), owners };
        walks.retain(|walk| walkers.named(&walk.guard).is_empty());

        let mut unfit = walkers.unplaced(&task.goal, &[]);
        let mut placed = BTreeSet::new();
        let initial: BTreeSet<&Atom> = task.initial.iter().collect();
        unfit
            .extend(initial.iter().filter_map(|atom| walkers.owners.get(atom)).filter(|&&owner| !placed.insert(owner)));
        for step in &task.steps {
            unfit.extend(walkers.unplaced(&step.needs, &step.effects));
        }
        walkers.owners.retain(|_, owner| !unfit.contains(owner));
        walks.retain(|walk| walkers.owners.contains_key(&walk.from));
        Self { walks, ..walkers }
    }

    /// The station at which a condition needs each walker.
    pub fn stations(&self, needs: &Condition<Atom>) -> BTreeMap<usize, Atom> {
        let station = |need: &Condition<Atom>| match need {
            Condition::Holds(atom) => Some((*self.owners.get(atom)?, *atom)),
            _ => None,
        };
        needs.conjuncts().into_iter().filter_map(station).collect()
    }

    fn named(&self, condition: &Condition<Atom>) -> Vec<usize> {
        condition.literals().into_iter().filter_map(|(atom, _)| self.owners.get(atom).copied()).collect()
    }

    /// The walkers that a step names without needing them at a station, or may leave at two.
    fn unplaced(&self, needs: &Condition<Atom>, effects: &[Effect<Atom>]) -> BTreeSet<usize> {
        let stations = self.stations(needs);
        let read = effects.iter().map(|effect| &effect.when).chain([needs]).flat_map(|condition| self.named(condition));
        let written = effects.iter().flat_map(Effect::changes).filter_map(|(atom, _)| self.owners.get(atom).copied());
        let mut unplaced: BTreeSet<usize> = read.chain(written).filter(|owner| !stations.contains_key(owner)).collect();
        let mut moved = BTreeSet::new();
        for effect in effects {
            let leaves = |owner| stations.get(&owner).is_some_and(|station| effect.deletes.contains(station));
            let arriving = effect.adds.iter().filter_map(|atom| self.owners.get(atom).copied());
            unplaced.extend(arriving.filter(|&owner| !leaves(owner) || !moved.insert(owner)));
        }
        unplaced
    }
}

/// The step as a walk, if all that it does is swap an atom that it needs for another.
pub(super) fn swap((index, step): (usize, &Step)) -> Option<LazyWalk> {
    let [Effect { when, adds, deletes }] = step.effects.as_slice() else { return None };
    let (&[to], &[from], Some(true)) = (adds.as_slice(), deletes.as_slice(), when.as_constant()) else { return None };
    let needs = step.needs.conjuncts();
    // Whoever is at one station is not at another.
    let implied = [Condition::Holds(from), Condition::Lacks(to)];
    let guard = Condition::join(true, needs.iter().copied().filter(|need| !implied.contains(need)).cloned());
    (from != to && needs.contains(&&implied[0])).then_some(LazyWalk { step: StepId(index), from, to, guard })
}
