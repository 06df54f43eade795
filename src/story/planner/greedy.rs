//! Some plan, found fast: greedy best-first search, led by relaxed plans.

use super::budget::{Budget, Stop};
use super::table::Tree;
use super::{Machine, Relaxation, StepId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// After each new best estimate, this many states in a row are taken from those that a relaxed plan led to.
const BOOST: usize = 200;

/// Returns no plan only if there is none.
pub(super) fn greedy(
    machine: &Machine,
    relaxation: &mut Relaxation,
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
    let mut advice = Vec::new();
    // A state waits under its parent's estimate, so that only those that are expanded cost an estimate.
    let mut every = BinaryHeap::from([Reverse((0, 0))]);
    let mut advised = BinaryHeap::new();
    let mut expanded = vec![false];
    let mut best = usize::MAX;
    let mut boost = 0;
    loop {
        let entry = if boost > 0 { advised.pop().or_else(|| every.pop()) } else { every.pop() };
        let Some(Reverse((_, current))) = entry else { return Ok(None) };
        if std::mem::replace(&mut expanded[current], true) {
            continue;
        }
        boost = if boost == 0 { 1 } else { boost - 1 };
        state.copy_from_slice(tree.states.state(current));
        budget.spend(relaxation.work())?;
        if !relaxation.plan(&state, &mut advice) {
            continue;
        }
        if advice.len() < best {
            best = advice.len();
            boost = BOOST;
        }
        advice.sort_unstable();
        budget.spend(machine.open_steps(&state, &mut steps))?;
        for &step in &steps {
            machine.advance(&state, step, &mut next);
            let (index, is_new) = tree.reach(&next, current, step)?;
            if is_new {
                if machine.ends(&next) {
                    return Ok(Some(tree.way_to(index)));
                }
                expanded.push(false);
                every.push(Reverse((advice.len(), index)));
            }
            if !expanded[index] && advice.binary_search(&step).is_ok() {
                advised.push(Reverse((advice.len(), index)));
            }
        }
    }
}

/// Drops each step that the plan can do without, along with the later steps that relied on it.
///
/// When the budget runs out, the plan is left as far as it has been trimmed.
pub(super) fn trim(machine: &Machine, start: &[u64], plan: &mut Vec<StepId>, budget: &mut Budget) -> Result<(), Stop> {
    let mut before = start.to_vec();
    let mut state = start.to_vec();
    let mut next = start.to_vec();
    let mut position = 0;
    let mut rest = Vec::new();
    while position < plan.len() {
        budget.spend(((plan.len() - position) * machine.words()) as u64)?;
        state.copy_from_slice(&before);
        rest.clear();
        for &step in &plan[position + 1..] {
            if !machine.ends(&state) && machine.permits(&state, step) {
                machine.advance(&state, step, &mut next);
                std::mem::swap(&mut state, &mut next);
                rest.push(step);
            }
        }
        if machine.ends(&state) {
            plan.truncate(position);
            plan.extend(&rest);
        } else {
            machine.advance(&before, plan[position], &mut next);
            std::mem::swap(&mut before, &mut next);
            position += 1;
        }
    }
    Ok(())
}
