//! A shortest plan by A*, which meets far fewer states than a blind search but pays much more for each.

use super::budget::{Budget, Stop};
use super::landmarks::LandmarkCut;
use super::reduce::Reduced;
use super::table::Tree;
use super::{Condition, Machine, Relaxation, StepId, Task};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Past this much work, it gives up if the plan to beat is still this many steps longer than its lower bound.
const PATIENCE: u64 = 10_000_000;
const HOPELESS_GAP: usize = 24;
/// Reducing a task costs about so many explorations of it.
const WORK_OF_REDUCING: u64 = 50;

/// What is known of a state.
#[derive(Clone, Copy)]
struct Bounds {
    /// The length of the shortest way to it so far.
    behind: u32,
    /// No plan from it is shorter than this.
    ahead: u32,
    is_estimated: bool,
}

/// Makes `best` a shortest plan, if there is any. Where the budget runs out, it may still have got shorter.
pub(super) fn improve(task: &Task, best: &mut Option<Vec<StepId>>, budget: &mut Budget) -> Result<(), Stop> {
    // The estimate of a goal with alternatives mixes the easiest bits of each, so each is searched alone.
    let alternatives = match &task.goal {
        Condition::Any(alternatives) => alternatives.clone(),
        goal => vec![goal.clone()],
    };
    let mut task = task.clone();
    let mut reduced = |goal: &Condition<_>| {
        task.goal = goal.clone();
        Reduced::relevant(&task)
    };
    let mut estimates = Vec::new();
    for goal in &alternatives {
        let task = reduced(goal).task;
        let relaxation = Relaxation::new(&task);
        let mut landmarks = LandmarkCut::new(&relaxation);
        estimates.extend(landmarks.estimate(&Machine::new(&task).initial().0).map(|estimate| (estimate, goal)));
        budget.spend(landmarks.work() + WORK_OF_REDUCING * relaxation.work())?;
    }
    estimates.sort();
    for (_, goal) in estimates {
        let reduced = reduced(goal);
        if let Some(plan) = a_star(&reduced.task, best.as_ref().map(Vec::len), budget)? {
            *best = Some(reduced.restore(&plan));
        }
    }
    Ok(())
}

/// A shortest plan, if there is one with fewer steps than `limit`. No such plan is shorter than the budget's depth.
fn a_star(task: &Task, limit: Option<usize>, budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
    let machine = Machine::new(task);
    let relaxation = Relaxation::new(task);
    let mut landmarks = LandmarkCut::new(&relaxation);
    let mut state = machine.initial().0.to_vec();
    let mut next = state.clone();
    let mut steps = Vec::new();
    let mut tree = Tree::new(&state);
    let mut bounds = vec![Bounds { behind: 0, ahead: 0, is_estimated: false }];
    // The least total first, and of those the nearest to the goal.
    let entry =
        |index: usize, Bounds { behind, ahead, .. }| Reverse((behind.saturating_add(ahead), ahead, index as u32));
    let mut open = BinaryHeap::from([entry(0, bounds[0])]);
    while let Some(popped @ Reverse((total, _, current))) = open.pop() {
        let current = current as usize;
        if limit.is_some_and(|limit| total as usize >= limit) || total == u32::MAX {
            break;
        } else if popped != entry(current, bounds[current]) {
            continue;
        }
        budget.depth = budget.depth.max(total as usize);
        if budget.spent() > PATIENCE && limit.is_some_and(|limit| limit > budget.depth + HOPELESS_GAP) {
            return Err(Stop::Spent);
        }
        state.copy_from_slice(tree.states.state(current));
        if machine.ends(&state) {
            return Ok(Some(tree.way_to(current)));
        }
        // A state waits under its parent's estimate, so that only those that come up cost one.
        if !std::mem::replace(&mut bounds[current].is_estimated, true) {
            let estimate = landmarks.estimate(&state).unwrap_or(u32::MAX);
            budget.spend(landmarks.work())?;
            if estimate > bounds[current].ahead {
                bounds[current].ahead = estimate;
                open.push(entry(current, bounds[current]));
                continue;
            }
        }
        let behind = bounds[current].behind + 1;
        let ahead = bounds[current].ahead.saturating_sub(1);
        budget.spend(machine.open_steps(&state, &mut steps))?;
        for &step in &steps {
            machine.advance(&state, step, &mut next);
            let (index, is_new) = tree.reach(&next, current, step)?;
            if is_new {
                bounds.push(Bounds { behind: u32::MAX, ahead, is_estimated: false });
            }
            if behind < bounds[index].behind {
                bounds[index].behind = behind;
                bounds[index].ahead = bounds[index].ahead.max(ahead);
                tree.reroute(index, current, step);
                open.push(entry(index, bounds[index]));
            }
        }
    }
    Ok(None)
}

/// The length of a shortest plan by A* alone, which otherwise only sees tasks too large to check by brute force.
#[cfg(feature = "study")]
pub(crate) fn guided_length(task: &Task) -> Option<usize> {
    let mut best = None;
    improve(task, &mut best, &mut Budget::new(super::SHORTEST_BUDGET, &Default::default())).ok()?;
    best.map(|plan| plan.len())
}
