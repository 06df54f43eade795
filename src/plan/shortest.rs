//! A plan with the fewest steps.

use super::budget::{Budget, Stop};
use super::greedy::{greedy, trim};
use super::reduce::Reduced;
use super::table::Tree;
use super::{Machine, Relaxation, StepId, Task};
use crate::Progress;
use crate::progress::Cancelled;

/// Enough for some millions of states, and spent in a few seconds.
pub(crate) const SHORTEST_BUDGET: u64 = 100_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Search {
    Found(Vec<StepId>),
    /// There is no plan.
    Impossible,
    /// The budget ran out first.
    GaveUp,
    Cancelled,
}

impl Search {
    pub(super) fn new(outcome: Result<Option<Vec<StepId>>, Stop>) -> Self {
        match outcome {
            Ok(Some(plan)) => Search::Found(plan),
            Ok(None) => Search::Impossible,
            Err(Stop::Spent) => Search::GaveUp,
            Err(Stop::Cancelled) => Search::Cancelled,
        }
    }
}

/// A unit of `budget` is about the work of trying one step in one state.
pub(crate) fn shortest(task: &Task, budget: u64, progress: &Progress) -> Search {
    let reduced = Reduced::reachable(task).then(Reduced::relevant);
    let machine = Machine::new(&reduced.task);
    let outcome = breadth_first(&machine, &machine.initial().0, &mut Budget::new(budget, progress));
    Search::new(outcome.map(|plan| plan.map(|plan| reduced.restore(&plan))))
}

/// A shortest plan if that is soon found, and otherwise any. `None` if there is none, or none within the budget.
pub(crate) fn any_plan(task: &Task, progress: &Progress) -> Result<Option<Vec<StepId>>, Cancelled> {
    const EXACT_BUDGET: u64 = 4_000_000;
    let reduced = Reduced::reachable(task).then(Reduced::relevant);
    let (machine, budget) = (Machine::new(&reduced.task), |limit| Budget::new(limit, progress));
    let start = &machine.initial().0;
    let outcome = breadth_first(&machine, start, &mut budget(EXACT_BUDGET)).or_else(|_| {
        let mut plan = greedy(&machine, &mut Relaxation::new(&reduced.task), start, &mut budget(SHORTEST_BUDGET))?;
        plan.iter_mut().for_each(|plan| trim(&machine, start, plan, &mut budget(EXACT_BUDGET)));
        Ok(plan)
    });
    match outcome {
        Err(Stop::Cancelled) => Err(Cancelled),
        outcome => Ok(outcome.ok().flatten().map(|plan| reduced.restore(&plan))),
    }
}

pub(super) fn breadth_first(
    machine: &Machine,
    start: &[u64],
    budget: &mut Budget,
) -> Result<Option<Vec<StepId>>, Stop> {
    if machine.ends(start) {
        return Ok(Some(Vec::new()));
    }
    let mut tree = Tree::new(start);
    let (mut state, mut next, mut steps) = (start.to_vec(), start.to_vec(), Vec::new());
    // States are numbered as they are met, so the table is the queue too.
    let mut current = 0;
    while current < tree.states.len() {
        state.copy_from_slice(tree.states.state(current));
        budget.spend(machine.open_steps(&state, &mut steps))?;
        for &step in &steps {
            machine.advance(&state, step, &mut next);
            if let (index, true) = tree.reach(&next, current, step)?
                && machine.ends(&next)
            {
                return Ok(Some(tree.way_to(index)));
            }
        }
        current += 1;
    }
    Ok(None)
}
