//! A plan with the fewest steps.

use super::budget::{Budget, Stop};
use super::errands::Errands;
use super::greedy::{greedy, trim};
use super::reduce::Reduced;
use super::table::Tree;
use super::{Machine, Relaxation, StepId, Task};
use crate::base::progress::{Cancelled, Progress};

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
    let outcome = exact(&reduced.task, budget, progress);
    Search::new(outcome.map(|plan| plan.map(|plan| reduced.restore(&plan))))
}

/// A shortest plan if that is soon found, and otherwise any. `None` if there is none, or none within the budget.
pub(super) fn any_plan(task: &Task, progress: &Progress) -> Result<Option<Vec<StepId>>, Cancelled> {
    const EXACT_BUDGET: u64 = 4_000_000;
    let reduced = Reduced::reachable(task).then(Reduced::relevant);
    let budget = |limit| Budget::new(limit, progress);
    let outcome = exact(&reduced.task, EXACT_BUDGET, progress).or_else(|_| {
        let machine = Machine::new(&reduced.task);
        let start = &machine.initial().0;
        let mut plan = greedy(&machine, &mut Relaxation::new(&reduced.task), start, &mut budget(SHORTEST_BUDGET))?;
        if let Some(plan) = &mut plan {
            trim(&machine, start, plan, &mut budget(EXACT_BUDGET));
        }
        Ok(plan)
    });
    match outcome {
        Err(Stop::Cancelled) => Err(Cancelled),
        outcome => Ok(outcome.ok().flatten().map(|plan| reduced.restore(&plan))),
    }
}

/// Errands meet fewer states, but try more from each. Which pays shows in which gets deeper on a small budget.
fn exact(task: &Task, limit: u64, progress: &Progress) -> Result<Option<Vec<StepId>>, Stop> {
    const TRIAL_BUDGET: u64 = 200_000;
    let (machine, errands) = (Machine::new(task), Errands::new(task));
    let step_by_step = |budget: &mut Budget| breadth_first(&machine, &machine.initial().0, budget);
    let mut budget = Budget::new(limit, progress);
    let Some(errands) = errands else { return step_by_step(&mut budget) };
    let [mut by_errands, mut by_steps] = [(); 2].map(|()| Budget::new(TRIAL_BUDGET.min(limit), progress));
    errands.shortest(&mut by_errands).or_else(|_| step_by_step(&mut by_steps)).or_else(|_| {
        if by_errands.depth >= by_steps.depth { errands.shortest(&mut budget) } else { step_by_step(&mut budget) }
    })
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
    let mut state = start.to_vec();
    let mut next = start.to_vec();
    let mut steps = Vec::new();
    // States are numbered as they are met, so the table is the queue too.
    let mut current = 0;
    let mut next_level = 1;
    while current < tree.states.len() {
        if current == next_level {
            budget.depth += 1;
            next_level = tree.states.len();
        }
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
