//! A plan with the fewest steps.

use super::apart::{FEW_SCENES, PartPlanner};
use super::budget::{Budget, Stop};
use super::errands::Errands;
use super::greedy::{greedy, trim};
use super::guided::improve;
use super::map::Parts;
use super::reduce::Reduced;
use super::table::Tree;
use super::{Atom, Condition, Effect, Machine, Relaxation, Step, StepId, Task};
use crate::base::progress::{Cancelled, Progress};
use std::collections::BTreeMap;

/// Enough for some millions of states, and spent in a few seconds.
pub(crate) const SHORTEST_BUDGET: u64 = 100_000_000;
/// What is spent on a search that is only worth it if it ends soon.
const BRIEF_BUDGET: u64 = 4_000_000;
/// Each piece is cut from the whole task, so with more than this many the cutting costs too much.
const MAX_PIECES: usize = 1_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Search {
    Found(Vec<StepId>),
    /// The budget ran out before this plan was shown to be shortest.
    Unproven(Vec<StepId>),
    /// There is no plan.
    Impossible,
    /// The budget ran out before any plan was found.
    GaveUp,
    Cancelled,
}

/// A unit of `budget` is about the work of trying one step in one state.
pub(crate) fn shortest(task: &Task, budget: u64, progress: &Progress) -> Search {
    let reduced = Reduced::reachable(task).then(Reduced::relevant);
    let mut budget = Budget::new(budget, progress);
    let mut plan = Vec::new();
    let mut is_proven = true;
    for piece in unrelated_pieces(&reduced.task) {
        match shortest_of_piece(&piece.task, &mut budget, progress) {
            Ok(Search::Found(steps)) => plan.extend(piece.restore(&steps)),
            Ok(Search::Unproven(steps)) => {
                plan.extend(piece.restore(&steps));
                is_proven = false;
            }
            Ok(Search::Impossible) => return Search::Impossible,
            Ok(Search::Cancelled) | Err(Stop::Cancelled) => return Search::Cancelled,
            Ok(Search::GaveUp) | Err(Stop::Spent) => return Search::GaveUp,
        }
    }
    let plan = reduced.restore(&plan);
    if is_proven { Search::Found(plan) } else { Search::Unproven(plan) }
}

/// The shares of the goal that have no atom to do with each other. Their shortest plans, end to end, are a shortest plan.
fn unrelated_pieces(task: &Task) -> Vec<Reduced> {
    fn literals(step: &Step) -> Vec<(&Atom, bool)> {
        let whens = step.effects.iter().flat_map(|effect| effect.when.literals());
        step.effects.iter().flat_map(Effect::changes).chain(whens).chain(step.needs.literals()).collect()
    }
    let mut groups = Parts::new(task.atoms, &[]);
    let goals = task.goal.conjuncts();
    for related in task.steps.iter().map(literals).chain(goals.iter().map(|goal| goal.literals())) {
        for pair in related.windows(2) {
            groups.join([pair[0].0.0 as usize, pair[1].0.0 as usize]);
        }
    }
    let group = |literals: Vec<(&Atom, bool)>| literals.first().map(|(atom, _)| groups.of(atom.0 as usize));
    let step_groups: Vec<Option<usize>> = task.steps.iter().map(literals).map(group).collect();
    let mut shares: BTreeMap<Option<usize>, Vec<Condition<Atom>>> = BTreeMap::new();
    for goal in goals {
        shares.entry(group(goal.literals())).or_default().push(goal.clone());
    }
    if shares.len() > MAX_PIECES {
        return vec![Reduced::new(task, |_| true, |_| true)];
    }
    let mut task = task.clone();
    let piece = |(group, goals)| {
        task.goal = Condition::All(goals);
        Reduced::new(&task, |atom| Some(groups.of(atom.0 as usize)) == group, |step| step_groups[step.0] == group)
    };
    shares.into_iter().map(piece).collect()
}

/// A blind search is the fastest while states are few. After that comes A*, which only has to beat some plan.
fn shortest_of_piece(task: &Task, budget: &mut Budget, progress: &Progress) -> Result<Search, Stop> {
    /// The first blind search gets one in so many units of the budget, and A* one in so many of the rest.
    const FIRST_SHARE: u64 = 25;
    const GUIDED_SHARE: u64 = 2;
    let proven = |plan: Option<Vec<StepId>>| plan.map_or(Search::Impossible, Search::Found);
    if let Some(plan) = budget.attempt(budget.left() / FIRST_SHARE, |budget| blind(task, budget))? {
        return Ok(proven(plan));
    }
    let blind_depth = budget.depth;
    let mut known = match some_plan(task, false, progress) {
        Ok(None) => return Ok(Search::Impossible),
        Err(Stop::Cancelled) => return Err(Stop::Cancelled),
        outcome => outcome.ok().flatten(),
    };
    if budget.attempt(budget.left() / GUIDED_SHARE, |budget| improve(task, &mut known, budget))?.is_some() {
        return Ok(proven(known));
    }
    // A blind search that did not get halfway would only fill the memory.
    let may_get_there = 2 * blind_depth >= budget.depth;
    if may_get_there && let Some(plan) = budget.attempt(budget.left(), |budget| blind(task, budget))? {
        return Ok(proven(plan));
    }
    Ok(known.map_or(Search::GaveUp, Search::Unproven))
}

/// A shortest plan if that is soon found, and otherwise any. `None` if there is none, or none within the budget.
pub(super) fn any_plan(task: &Task, progress: &Progress) -> Result<Option<Vec<StepId>>, Cancelled> {
    let reduced = Reduced::reachable(task).then(Reduced::relevant);
    match some_plan(&reduced.task, true, progress) {
        Err(Stop::Cancelled) => Err(Cancelled),
        outcome => Ok(outcome.ok().flatten().map(|plan| reduced.restore(&plan))),
    }
}

/// `None` only if there is no plan.
fn some_plan(task: &Task, tries_blind: bool, progress: &Progress) -> Result<Option<Vec<StepId>>, Stop> {
    let mut budget = Budget::new(u64::MAX, progress);
    let machine = Machine::new(task);
    let start = machine.initial();
    let mut by_parts = PartPlanner::new(task);
    let outline = match budget.attempt(SHORTEST_BUDGET, |budget| by_parts.outline(start, budget))? {
        Some(None) => return Ok(None),
        outline => outline.flatten(),
    };
    let is_near = outline.as_ref().is_none_or(|outline| outline.scenes() <= FEW_SCENES);
    if tries_blind
        && is_near
        && let Some(plan) = budget.attempt(BRIEF_BUDGET, |budget| blind(task, budget))?
    {
        return Ok(plan);
    }
    let woven = match &outline {
        Some(outline) => budget.attempt(SHORTEST_BUDGET, |budget| by_parts.weave(start, outline, budget))?,
        None => None,
    };
    let mut plan = match woven.flatten() {
        Some(plan) => plan,
        None => {
            let any = |budget: &mut Budget| greedy(&machine, &mut Relaxation::new(task), &start.0, budget);
            let Some(plan) = budget.attempt(SHORTEST_BUDGET, any)?.ok_or(Stop::Spent)? else { return Ok(None) };
            plan
        }
    };
    budget.attempt(BRIEF_BUDGET, |budget| trim(&machine, &start.0, &mut plan, budget))?;
    Ok(Some(plan))
}

/// Errands meet fewer states, but try more from each. Which pays shows in which gets deeper on a small budget.
pub(super) fn blind(task: &Task, budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
    const TRIAL_BUDGET: u64 = 200_000;
    let machine = Machine::new(task);
    let step_by_step = |budget: &mut Budget| breadth_first(&machine, &machine.initial().0, budget);
    let Some(errands) = Errands::new(task) else { return step_by_step(budget) };
    if let Some(plan) = budget.attempt(TRIAL_BUDGET, |budget| errands.shortest(budget))? {
        return Ok(plan);
    }
    let errands_depth = budget.depth;
    if let Some(plan) = budget.attempt(TRIAL_BUDGET, step_by_step)? {
        return Ok(plan);
    }
    let steps_depth = std::mem::take(&mut budget.depth);
    if errands_depth >= steps_depth { errands.shortest(budget) } else { step_by_step(budget) }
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
