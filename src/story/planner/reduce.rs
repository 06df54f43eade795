//! Smaller tasks with the same plans.

use super::machine::set;
use super::{Atom, Condition, Effect, Machine, Relaxation, State, Step, StepId, Task};

/// A part of a task, with its atoms and steps numbered anew. It has no paths and no tags.
#[derive(Clone, Debug)]
pub(super) struct Reduced {
    pub task: Task,
    /// What each atom is in the whole task.
    pub atoms: Vec<Atom>,
    /// What each step is in the whole task.
    pub steps: Vec<StepId>,
}

impl Reduced {
    /// Leaves out the steps that can never be taken and the atoms that never change.
    pub fn reachable(task: &Task) -> Self {
        let initial = task.initial_values();
        let mut relaxation = Relaxation::new(task);
        relaxation.explore(|atom, value| initial[atom.0 as usize] == value);
        let changes = |atom: Atom| relaxation.can_be(atom, !initial[atom.0 as usize]);
        Self::new(task, changes, |step| relaxation.can_take(step))
    }

    /// Leaves out what cannot help toward the goal. From any state, a shortest plan is as short as before.
    pub fn relevant(task: &Task) -> Self {
        let (wanted, helps) = relevance(task);
        Self::new(task, |atom| wanted[atom.0 as usize] != [false; 2], |step| helps[step.0])
    }

    /// Reduces it further.
    pub fn then(&self, reduce: impl Fn(&Task) -> Self) -> Self {
        let inner = reduce(&self.task);
        let atoms = inner.atoms.iter().map(|atom| self.atoms[atom.0 as usize]).collect();
        Self { atoms, steps: self.restore(&inner.steps), task: inner.task }
    }

    /// The same steps, as the whole task numbers them.
    pub fn restore(&self, steps: &[StepId]) -> Vec<StepId> {
        steps.iter().map(|step| self.steps[step.0]).collect()
    }

    /// Those steps of the whole task that it has, as it numbers them.
    pub fn keep(&self, steps: &[StepId]) -> Vec<StepId> {
        steps.iter().filter_map(|step| self.steps.binary_search(step).ok()).map(StepId).collect()
    }

    /// What is left of a state of the whole task. `machine` runs the reduced one.
    pub fn project(&self, machine: &Machine, holds: impl Fn(Atom) -> bool) -> State {
        let mut state = machine.state_of([]);
        for (index, _) in (0..).zip(&self.atoms).filter(|&(_, &atom)| holds(atom)) {
            set(&mut state.0, Atom(index));
        }
        state
    }

    /// An atom that is left out keeps the value that it has at the start.
    pub fn new(task: &Task, keeps_atom: impl Fn(Atom) -> bool, keeps_step: impl Fn(StepId) -> bool) -> Self {
        let atoms: Vec<Atom> = (0..task.atoms as u32).map(Atom).filter(|&atom| keeps_atom(atom)).collect();
        let steps: Vec<StepId> = (0..task.steps.len()).map(StepId).filter(|&step| keeps_step(step)).collect();
        let mut renamed = vec![None; task.atoms];
        let initial = task.initial_values();
        for (index, atom) in (0..).zip(&atoms) {
            renamed[atom.0 as usize] = Some(Atom(index));
        }
        let list = |atoms: &[Atom]| atoms.iter().filter_map(|atom| renamed[atom.0 as usize]).collect::<Vec<_>>();
        let condition = |condition: &Condition<Atom>| {
            condition.substitute(&mut |atom, wanted| match renamed[atom.0 as usize] {
                Some(atom) => Condition::literal(atom, wanted),
                None => Condition::constant(initial[atom.0 as usize] == wanted),
            })
        };
        let effect = |effect: &Effect<Atom>| {
            let when = condition(&effect.when);
            let adds = list(&effect.adds);
            let deletes = list(&effect.deletes);
            let matters = when.as_constant() != Some(false) && adds.len() + deletes.len() > 0;
            matters.then_some(Effect { when, adds, deletes })
        };
        let step = |step: &Step| Step {
            needs: condition(&step.needs),
            effects: step.effects.iter().filter_map(effect).collect(),
            by_player: step.by_player,
            walk: step.walk,
            ..Step::default()
        };
        let task = Task {
            atoms: atoms.len(),
            initial: list(&task.initial),
            goal: condition(&task.goal),
            steps: steps.iter().map(|id| step(&task.steps[id.0])).collect(),
            places: task.places,
            paths: Vec::new(),
        };
        Self { task, atoms, steps }
    }
}

/// Works back from the goal: whether each atom is wanted false and true, and whether each step gives a wanted value.
///
/// The condition of an effect on a wanted atom is wanted both ways, since a plan may bring it about or avoid it.
pub(super) fn relevance(task: &Task) -> (Vec<[bool; 2]>, Vec<bool>) {
    let mut touching = vec![Vec::new(); task.atoms];
    for (index, step) in task.steps.iter().enumerate() {
        for (number, effect) in step.effects.iter().enumerate() {
            for (atom, value) in effect.changes() {
                touching[atom.0 as usize].push((index, number, value));
            }
        }
    }
    let mut wanted = vec![[false; 2]; task.atoms];
    let mut helps = vec![false; task.steps.len()];
    let mut watched = std::collections::BTreeSet::new();
    let mut open = task.goal.literals();
    while let Some((atom, value)) = open.pop() {
        if std::mem::replace(&mut wanted[atom.0 as usize][usize::from(value)], true) {
            continue;
        }
        for &(index, number, given) in &touching[atom.0 as usize] {
            let step = &task.steps[index];
            if given == value && !std::mem::replace(&mut helps[index], true) {
                open.extend(step.needs.literals());
            }
            let when = &step.effects[number].when;
            if when.as_constant().is_none() && watched.insert((index, number)) {
                open.extend(when.literals().into_iter().flat_map(|(atom, _)| [(atom, false), (atom, true)]));
            }
        }
    }
    (wanted, helps)
}
