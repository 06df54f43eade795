//! What is sure to hold by the time that a step is taken, though the step does not say that it needs it.

use crate::story::planner::{Atom, Relaxation, StepId, Task};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// No more literals are studied than this much work allows. Of the rest, nothing is sure.
const MAX_WORK: u64 = 20_000_000;

pub(super) type Literal = (Atom, bool);

pub(super) struct Precedence<'a> {
    task: &'a Task,
    /// The steps that bring each literal about, and whether they are sure to.
    givers: BTreeMap<Literal, Vec<(StepId, bool)>>,
    relaxation: RefCell<Relaxation>,
    /// For each literal that was studied, whether each step can be taken without any that gives it.
    can_do_without: RefCell<BTreeMap<Literal, Vec<bool>>>,
}

impl<'a> Precedence<'a> {
    pub fn new(task: &'a Task) -> Self {
        let mut givers: BTreeMap<Literal, Vec<_>> = BTreeMap::new();
        for (index, step) in task.steps.iter().enumerate() {
            for effect in &step.effects {
                let is_sure = effect.when.as_constant() == Some(true);
                for (&atom, value) in effect.changes() {
                    givers.entry((atom, value)).or_default().push((StepId(index), is_sure));
                }
            }
        }
        Self { task, givers, relaxation: Relaxation::new(task).into(), can_do_without: RefCell::default() }
    }

    /// Whether the literal is sure to hold already when the step is taken.
    #[cfg(feature = "cli")]
    pub fn holds_before(&self, literal: Literal, step: StepId) -> bool {
        !self.givers_of(literal).iter().any(|&(giver, _)| giver == step) && self.holds_ever_after(literal, step)
    }

    /// It does if nothing undoes it, and the step cannot be taken without it.
    pub fn holds_ever_after(&self, literal @ (atom, value): Literal, step: StepId) -> bool {
        let givers = self.givers_of(literal);
        if self.givers.contains_key(&(atom, !value)) || givers.iter().any(|&(_, is_sure)| !is_sure) {
            return false;
        }
        let mut relaxation = self.relaxation.borrow_mut();
        let mut studied = self.can_do_without.borrow_mut();
        if !studied.contains_key(&literal) && studied.len() as u64 * relaxation.work() < MAX_WORK {
            let initial = self.task.initial_values();
            let barred: Vec<StepId> = givers.iter().map(|&(giver, _)| giver).collect();
            relaxation.explore_without(&barred, |atom, value| initial[atom.0 as usize] == value);
            studied.insert(literal, (0..self.task.steps.len()).map(|step| relaxation.can_take(StepId(step))).collect());
        }
        studied.get(&literal).is_some_and(|can_do_without| !can_do_without[step.0])
    }

    fn givers_of(&self, literal: Literal) -> &[(StepId, bool)] {
        self.givers.get(&literal).map_or(&[], Vec::as_slice)
    }
}
