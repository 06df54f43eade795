//! What is wrong with a story space whose lines can all be read.

use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::story::Story;
use crate::story::planner::{Condition, Machine, Navigator, Prospect};
use crate::story::read::domain::{Domain, Formula, Geography, Grounded, explain_unreachable};
use crate::story::read::draft::Draft;
use crate::story::read::draft::claim::{AT, CLOSED, Claim, DEAD, HAS, LOCKED, PATH, TRAPPED};
use std::collections::BTreeSet;

/// Each explanation grounds the domain again.
const MAX_EXPLAINED: usize = 8;
/// No more parts of the goal than this are named as conflicting.
const MAX_CONFLICTING: usize = 8;
/// The facts that verbs ask for.
const KNOWN: [&str; 7] = [AT, CLOSED, DEAD, HAS, LOCKED, PATH, TRAPPED];

/// A fact that nothing asks for is most likely a slip.
pub(crate) fn about_facts(draft: &Draft, notes: &mut Vec<Diagnostic>) {
    let Some(premises) = &draft.premises else { return };
    let needs = draft.points.iter().flat_map(|point| &point.rules.needs).chain(&premises.goal).flatten();

    let asked: BTreeSet<&str> =
        needs.chain(&draft.asked).map(|claim| claim.literal.predicate.as_str()).chain(KNOWN).collect();
    for claim in premises.start.iter().filter(|claim| !asked.contains(&*claim.literal.predicate)) {
        let name = &claim.literal.predicate;
        let fix = did_you_mean(
            closest(name, asked.iter().copied().chain(["hero", "place", "thing", "type", "name", "evil"])),
            "use it in a `Needs:` or `Goal:` line, or number this line if it is a plot point",
        );
        notes.push(claim.source.warning(format!("nothing asks for the fact `{name}`"), fix).about(name));
    }
}

/// A fact that is never true is most likely a slip too, and in an `or` or after `not` nothing else shows it.
pub(crate) fn about_slips(draft: &Draft, domain: &Domain, grounded: &Grounded, notes: &mut Vec<Diagnostic>) {
    let goal = draft.premises.iter().flat_map(|premises| &premises.goal);
    let is_hidden = |(claim, alternatives): &(&Claim, usize)| match claim.is_true {
        true => *alternatives > 1 && claim.ends().is_none(),
        false => !KNOWN.contains(&&*claim.literal.predicate),
    };
    let possible: BTreeSet<String> = grounded.literals.iter().chain(&domain.initial).map(ToString::to_string).collect();
    let lists = draft.points.iter().flat_map(|point| &point.rules.needs).chain(goal);
    for (claim, _) in lists.flat_map(|list| list.iter().map(|claim| (claim, list.len()))).filter(is_hidden) {
        let fact = claim.literal.to_string();
        if !possible.contains(&fact) {
            let close = closest(&fact, possible.iter().map(String::as_str));
            let fix = did_you_mean(close, "provide it, or take it out");
            notes.push(claim.source.warning(format!("`{fact}` is never true"), fix).about(&claim.literal.predicate));
        }
    }
}

/// `None` if the goal needs something that nothing provides.
pub(crate) fn about_reach(
    domain: &Domain,
    geography: &Geography,
    grounded: &Grounded,
    any_map: bool,
    notes: &mut Vec<Diagnostic>,
) -> Option<()> {
    // An explanation grounds the domain again.
    if grounded.may_end {
        return Some(());
    }
    explain_unreachable(domain, geography, any_map).map_or(Some(()), |mistake| {
        notes.push(mistake);
        None
    })
}

/// Warns of the plot points that can never happen.
pub(crate) fn about_idle_actions(
    domain: &Domain,
    geography: &Geography,
    grounded: &Grounded,
    any_map: bool,
    notes: &mut Vec<Diagnostic>,
) {
    let moves = geography.moves.iter().map(|walk| walk.action);
    let busy: BTreeSet<usize> = grounded.instances.iter().map(|instance| instance.action).chain(moves).collect();
    // A plot point has an action for each way in which its answers can go.
    let mut known: BTreeSet<&String> = busy.iter().map(|&index| &domain.actions[index].name).collect();
    let idle = domain.actions.iter().enumerate().filter(|(_, action)| known.insert(&action.name));
    for (count, (_, action)) in idle.enumerate() {
        let explain = || {
            let goal = Formula::Exists(action.parameters.clone(), action.needs.clone().into());
            explain_unreachable(
                &Domain { goal, goal_origin: action.origin.clone(), ..domain.clone() },
                geography,
                any_map,
            )
        };
        let (why, fix) = match (count < MAX_EXPLAINED).then(explain).flatten() {
            Some(cause) => {
                (cause.message.split_once("the goal needs").map(|(_, why)| format!(": it needs{why}")), cause.fix)
            }
            None => (None, "check what it needs".to_owned()),
        };
        notes.push(
            action.origin.error(format!("this plot point can never happen{}", why.unwrap_or_default()), fix).warning(),
        );
    }
}

/// `None` if each part of the goal is provided for, and still no order of plot points reaches it.
pub(crate) fn about_goal(story: &Story, domain: &Domain, notes: &mut Vec<Diagnostic>) -> Option<()> {
    let origin = &domain.goal_origin;
    if story.goal.is_met(&|fact| story.initial.contains(fact)) {
        notes.push(origin.error("the goal is met at the start", "ask for something that a plot point brings about"));
        return None;
    }
    let mut task = story.planned().task;
    if story.space.as_ref().is_some_and(|space| !space.is_mapped) {
        task.initial.extend(task.paths.iter().map(|path| path.atom));
    }
    let start = Machine::new(&task).initial().clone();
    let parts: Vec<_> = task.goal.conjuncts().into_iter().cloned().collect();
    let mut prospect = |chosen: &[usize]| {
        task.goal = Condition::All(chosen.iter().map(|&part| parts[part].clone()).collect());
        Navigator::new(&task).prospect(&start)
    };
    match prospect(&Vec::from_iter(0..parts.len())) {
        Prospect::Within(_) => return Some(()),
        Prospect::Unknown => {
            let message = "whether the goal can be reached is not known: the search for a story ran out of budget";
            notes.push(origin.error(message, "let fewer plot points depend on the same things").warning());
            return Some(());
        }
        Prospect::Lost => {}
    }
    let said = story.goal.conjuncts();
    let conflict = smallest_conflict(parts.len(), |chosen| prospect(chosen) == Prospect::Lost).unwrap_or_default();
    let spelled: Vec<String> =
        conflict.iter().map(|&part| format!("`{}`", story.spell_condition(said[part]))).collect();
    let (message, fix) = match &spelled[..] {
        [] => ("no story meets all of its parts".to_owned(), "drop some of them"),
        [only] => (
            format!("every way to {only} uses up or undoes something that it still needs"),
            "provide a second of what is used up, or let a plot point repeat",
        ),
        [earlier @ .., last] => (
            format!("no story ends with {last} as well as {}", earlier.join(", ")),
            "drop one of these goals, or provide a second of what they both use up",
        ),
    };
    notes.push(origin.error(format!("the goal cannot be reached: {message}"), fix));
    None
}

/// Of `count` parts that are lost together, some that are lost even without the others, in rising order.
/// `None` if those would be too many to name.
fn smallest_conflict(count: usize, mut is_lost: impl FnMut(&[usize]) -> bool) -> Option<Vec<usize>> {
    let mut conflict = Vec::new();
    // The conflict so far is always lost together with the parts before `suspects`.
    let mut suspects = count;
    while suspects > 0 && (conflict.is_empty() || !is_lost(&conflict)) {
        if conflict.len() == MAX_CONFLICTING {
            return None;
        }
        let mut too_few = 0;
        while too_few + 1 < suspects {
            let middle = too_few.midpoint(suspects);
            if is_lost(&Vec::from_iter((0..middle).chain(conflict.iter().copied()))) {
                suspects = middle;
            } else {
                too_few = middle;
            }
        }
        suspects -= 1;
        conflict.insert(0, suspects);
    }
    Some(conflict)
}
