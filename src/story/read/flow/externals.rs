//! A flow's external facts. It is checked with all of them true, and then with some that never come true.

use super::names::FactNames;
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::Condition;
use crate::story::read::draft::{Draft, conditions};
use crate::story::{Fact, Story};

/// So many are each tried alone as the one that stays false.
const MAX_TRIED_ALONE: usize = 6;

/// Gives what each plot point waits for.
pub(super) fn declare(draft: &Draft, names: &mut FactNames, story: &mut Story) -> Vec<Condition<Fact>> {
    for claim in &draft.externals {
        if let Fact::Other(index) = names.fact(&claim.literal) {
            story.externals.insert(index);
            story.initial.insert(Fact::Other(index));
        }
    }
    draft.points.iter().map(|point| names.condition(&conditions::condition(&point.rules.needs))).collect()
}

/// Only what is never seen in any of the ways is reported as such. A dead end that needs a false fact is a warning.
pub(super) fn check_each_way(
    story: &Story,
    waits: &[Condition<Fact>],
    check: impl Fn(&Story) -> Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let mut notes = check(story);
    if story.externals.is_empty() || notes.iter().any(|note| note.is_error) {
        return notes;
    }
    let all: Vec<Fact> = story.externals.iter().map(|&index| Fact::Other(index)).collect();
    let is_awaited = |fact: &Fact| waits.iter().flat_map(Condition::literals).any(|(awaited, _)| awaited == fact);
    let mut dead_end = None;
    for unset in all.chunks(1).take(MAX_TRIED_ALONE).chain((all.len() > 1).then_some(&all[..])) {
        let mut late = story.clone();
        late.initial.retain(|fact| !unset.contains(fact));
        let found = check(&late);
        match found.iter().find(|note| note.is_error) {
            Some(_) if unset.iter().any(is_awaited) => {}
            Some(mistake) => _ = dead_end.get_or_insert_with(|| if_late(mistake.clone(), unset, story)),
            None => notes.retain(|note| found.contains(note)),
        }
    }
    notes.extend(dead_end);
    notes
}

fn if_late(mut mistake: Diagnostic, unset: &[Fact], story: &Story) -> Diagnostic {
    let names: Vec<String> = unset.iter().map(|fact| format!("`{}`", story.spell(fact))).collect();
    mistake.message = format!("if the game is late with {}, {}", names.join(" and "), mistake.message);
    mistake.fix = "write `Needs:` in place of `If:`, so that the plot point waits for the game".to_owned();
    mistake.warning()
}
