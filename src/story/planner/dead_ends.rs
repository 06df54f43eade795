//! The states from which the goal is lost, such as those after a key is spent on the wrong door.

use super::apart::dead_ends::by_parts;
use super::budget::{Budget, Stop};
use super::reduce::Reduced;
use super::relaxation::Lists;
use super::table::Tree;
use super::{Machine, Relaxation, StepId, Task};
use crate::base::progress::{Cancelled, Progress};

/// Enough for some hundreds of thousands of states, and spent in less than a second.
pub(crate) const DEAD_ENDS_BUDGET: u64 = 12_000_000;
/// If the states of its parts multiply to no more than this, a task is searched as a whole, which counts exactly.
const FEW_STATES: usize = 2_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DeadEnds {
    /// How many states were reached. Play ends at the goal, so nothing is reached through it.
    /// For a task that was searched in parts, it is the sum of theirs.
    pub states: usize,
    /// How many of them the goal is lost from.
    pub lost: usize,
    /// For each step or part that can lose the goal, the shortest way to its doing so. The shortest is first.
    /// If the goal is lost from the start, there is one way, with no steps.
    pub ways: Vec<Vec<StepId>>,
    /// False if the budget ran out. The states counted as lost are so even then, but there may be more.
    pub is_complete: bool,
}

/// Each step from a state, as `(from, step, to)`, in the order of breadth-first search.
type Transitions = Vec<(u32, u32, u32)>;

pub(crate) fn dead_ends(task: &Task, budget: u64, progress: &Progress) -> Result<DeadEnds, Cancelled> {
    let reduced = Reduced::reachable(task);
    let apart = match by_parts(&reduced.task, &mut Budget::new(budget, progress)) {
        Err(Stop::Cancelled) => return Err(Cancelled),
        outcome => outcome.ok(),
    };
    let found = match apart {
        Some((apart, together)) if apart.is_complete && together > FEW_STATES => apart,
        apart => {
            let whole = as_a_whole(&reduced.task, budget, progress)?;
            let says_more = |apart: &DeadEnds| apart.is_complete || whole.ways.is_empty() && !apart.ways.is_empty();
            apart.map(|(apart, _)| apart).filter(|apart| !whole.is_complete && says_more(apart)).unwrap_or(whole)
        }
    };
    Ok(DeadEnds { ways: found.ways.iter().map(|way| reduced.restore(way)).collect(), ..found })
}

fn as_a_whole(task: &Task, budget: u64, progress: &Progress) -> Result<DeadEnds, Cancelled> {
    let machine = Machine::new(task);
    let mut tree = Tree::new(&machine.initial().0);
    let mut transitions = Vec::new();
    let mut expanded = 0;
    let outcome = explore(&machine, &mut tree, &mut transitions, &mut expanded, &mut Budget::new(budget, progress));
    let states = tree.states.len();
    let is_complete = outcome.is_ok();
    let hopeless = find_hopeless(task, &tree, &mut Budget::new(if is_complete { 0 } else { budget }, progress));
    progress.report(0.0)?;

    // Back from the goal, and from each unexplored state that may lead to it.
    let sources = Lists::new(states, transitions.iter().map(|&(from, _, to)| (to, from)));
    let may_end = |&state: &usize| state >= expanded || machine.ends(tree.states.state(state));
    let mut open: Vec<usize> = (0..states).filter(may_end).collect();
    let mut is_lost = vec![true; states];
    while let Some(state) = open.pop() {
        if !hopeless[state] && std::mem::replace(&mut is_lost[state], false) {
            open.extend(sources.of(state as u32).iter().map(|&source| source as usize));
        }
    }

    let mut ways = Vec::from_iter(is_lost[0].then(Vec::new));
    let mut is_listed = vec![false; task.steps.len()];
    for (from, step, to) in transitions.iter().map(|&(from, step, to)| (from as usize, step as usize, to as usize)) {
        if !is_lost[from] && is_lost[to] && !std::mem::replace(&mut is_listed[step], true) {
            ways.push([tree.way_to(from), vec![StepId(step)]].concat());
        }
    }
    Ok(DeadEnds { states, lost: is_lost.iter().filter(|&&is_lost| is_lost).count(), ways, is_complete })
}

fn explore(
    machine: &Machine,
    tree: &mut Tree,
    transitions: &mut Transitions,
    expanded: &mut usize,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let mut state = machine.initial().0.to_vec();
    let mut next = machine.initial().0.to_vec();
    let mut steps = Vec::new();
    while *expanded < tree.states.len() {
        state.copy_from_slice(tree.states.state(*expanded));
        if !machine.ends(&state) {
            budget.spend(machine.open_steps(&state, &mut steps))?;
            for &step in &steps {
                machine.advance(&state, step, &mut next);
                transitions.push((*expanded as u32, step.0 as u32, tree.reach(&next, *expanded, step)?.0 as u32));
            }
        }
        *expanded += 1;
    }
    Ok(())
}

/// Whether each state is lost even in the relaxed task, which needs no look at what follows it.
/// The nearest are tested first. Once the budget is spent, only what comes of those is known to be.
fn find_hopeless(task: &Task, tree: &Tree, budget: &mut Budget) -> Vec<bool> {
    let mut relaxation = Relaxation::new(task);
    let mut hopeless = vec![false; tree.states.len()];
    let mut can_test = true;
    for state in 0..hopeless.len() {
        hopeless[state] = hopeless[tree.parent(state)] || {
            can_test = can_test && budget.spend(relaxation.work()).is_ok();
            can_test && !relaxation.has_hope(tree.states.state(state))
        };
    }
    hopeless
}
