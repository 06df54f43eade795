//! The paper's planner: breadth first, through every state, keeping each history that meets the goal.
//!
//! Loops are prevented by dropping a branch that comes to a state later than another did. Branches that come
//! to it as early go on only if their plot points differ in more than their order.

use super::budget::{Budget, Stop};
use super::table::Table;
use super::{Machine, StepId, Task};
use crate::base::chance::mix;

const NONE: u32 = u32::MAX;

/// The end of a history.
#[derive(Clone, Copy)]
struct Branch {
    state: u32,
    parent: u32,
    step: u32,
    /// The sum of the hashes of its plot points, which their order does not change.
    told: u64,
    /// The branch that came to the same state before it.
    rival: u32,
}

/// Adds the stories to `found`, the shortest first. Stops as spent rather than go past `most` of them.
pub(super) fn enumerate(
    task: &Task,
    machine: &Machine,
    most: usize,
    budget: &mut Budget,
    found: &mut Vec<Vec<StepId>>,
) -> Result<(), Stop> {
    let mut state = machine.initial().0.to_vec();
    let mut next = machine.initial().0.to_vec();
    let mut steps = Vec::new();
    let mut states = Table::new(machine.words());
    states.insert(&state);
    let mut branches = vec![Branch { state: 0, parent: NONE, step: NONE, told: 0, rival: NONE }];
    // For each state, the last branch that came to it.
    let mut latest = vec![0];
    let mut level = 0..1;
    while !level.is_empty() {
        let known_earlier = states.len();
        for current in level.clone() {
            let branch = branches[current];
            state.copy_from_slice(states.state(branch.state as usize));
            if machine.ends(&state) {
                let story = history(&branches, current);
                budget.spend(story.len() as u64)?;
                if !task.has_aimless_walk(machine, &story) {
                    if found.len() == most {
                        return Err(Stop::Spent);
                    }
                    found.push(story);
                }
                continue;
            }
            let mut work = machine.open_steps(&state, &mut steps);
            for &step in &steps {
                machine.advance(&state, step, &mut next);
                let (index, is_new) = states.insert(&next);
                if index < known_earlier {
                    continue;
                }
                if is_new {
                    latest.push(NONE);
                }
                let is_walk = task.steps[step.0].walk.is_some();
                let told = branch.told.wrapping_add(if is_walk { 0 } else { mix(step.0 as u64) });
                let mut rival = latest[index];
                while rival != NONE && branches[rival as usize].told != told {
                    rival = branches[rival as usize].rival;
                    work += 1;
                }
                if rival == NONE {
                    let rival = std::mem::replace(&mut latest[index], branches.len() as u32);
                    let state = index as u32;
                    let parent = current as u32;
                    let step = step.0 as u32;
                    branches.push(Branch { state, parent, step, told, rival });
                }
            }
            budget.spend(work)?;
        }
        level = level.end..branches.len();
    }
    Ok(())
}

fn history(branches: &[Branch], mut index: usize) -> Vec<StepId> {
    let mut steps = Vec::new();
    while index != 0 {
        steps.push(StepId(branches[index].step as usize));
        index = branches[index].parent as usize;
    }
    steps.reverse();
    steps
}
