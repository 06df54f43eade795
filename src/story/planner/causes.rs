//! Causal links: which step of a story provides what a later one needs.

use super::{Atom, Condition, Machine, State, StepId, Task};
use std::collections::{BTreeMap, BTreeSet};

/// `from` and `to` are positions in the story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CausalLink {
    /// `None` if the atom has had its value from the start.
    pub from: Option<usize>,
    /// `None` for the goal.
    pub to: Option<usize>,
    pub atom: Atom,
    pub value: bool,
}

/// A need is put down to the last step that changed its atom. `machine` runs `task`.
pub(crate) fn causal_links(task: &Task, machine: &Machine, story: &[StepId]) -> BTreeSet<CausalLink> {
    let mut state = machine.initial().clone();
    let mut changed_by = BTreeMap::new();
    let mut links = BTreeSet::new();
    let mut link = |condition, to, state: &State, changed_by: &BTreeMap<Atom, usize>| {
        let link = |(&atom, value)| CausalLink { from: changed_by.get(&atom).copied(), to, atom, value };
        links.extend(support(condition, state).into_iter().map(link));
    };
    for (position, &id) in story.iter().enumerate() {
        let step = &task.steps[id.0];
        for condition in step.effects.iter().map(|effect| &effect.when).chain([&step.needs]) {
            link(condition, Some(position), &state, &changed_by);
        }
        let next = machine.apply(&state, id);
        let touched = step.effects.iter().flat_map(|effect| effect.changes()).map(|(&atom, _)| atom);
        changed_by.extend(touched.filter(|&atom| state.holds(atom) != next.holds(atom)).map(|atom| (atom, position)));
        state = next;
    }
    link(&task.goal, None, &state, &changed_by);
    links
}

/// The literals by which a condition is met, if it is. Of a choice, the first option that is met counts.
fn support<'a>(condition: &'a Condition<Atom>, state: &State) -> Vec<(&'a Atom, bool)> {
    let is_met = |condition: &&Condition<Atom>| condition.is_met(&|&atom| state.holds(atom));
    match condition {
        _ if !is_met(&condition) => Vec::new(),
        Condition::All(parts) => parts.iter().flat_map(|part| support(part, state)).collect(),
        Condition::Any(options) => options.iter().find(is_met).map_or_else(Vec::new, |option| support(option, state)),
        literal => literal.literals(),
    }
}
