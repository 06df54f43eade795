//! Actions that take time, each read as if it happened at once. That is enough to follow a timed plan.

use super::Reader;
use super::tree::Node;
use crate::story::read::domain::{Change, Formula};

impl Reader<'_> {
    /// What must hold before the action starts, and what has changed when it has ended.
    pub(super) fn at_once(&mut self, condition: Option<&Node>, effect: Option<&Node>) -> (Formula, Vec<Change>) {
        let mut early = Vec::new();
        let mut late = Vec::new();
        for (is_at_start, part) in effect.map(timed_parts).unwrap_or_default() {
            let changes = if is_at_start { &mut early } else { &mut late };
            changes.extend(self.changes(part));
        }
        let mut needs = Vec::new();
        for (is_at_start, part) in condition.map(timed_parts).unwrap_or_default() {
            let is_own_doing = |need: &Formula| match need {
                Formula::Is(fact) => early.contains(&Change::Add(fact.clone())),
                Formula::Not(inner) => {
                    matches!(&**inner, Formula::Is(fact) if early.contains(&Change::Delete(fact.clone())))
                }
                _ => false,
            };
            needs.extend(self.formula(part).filter(|need| is_at_start || !is_own_doing(need)));
        }
        early.retain(|change| !matches!(change, Change::Add(fact) if late.contains(&Change::Delete(fact.clone()))));
        early.extend(late);
        (Formula::And(needs), early)
    }
}

/// The parts of a conjunction without their times, each with whether that was `at start`.
fn timed_parts(node: &Node) -> Vec<(bool, &Node)> {
    match (node.head(), node.rest()) {
        (Some("and"), parts) => parts.iter().flat_map(timed_parts).collect(),
        (Some("at" | "over"), [time, part]) if part.word().is_none() => {
            timed_parts(part).into_iter().map(|(_, part)| (time.name() == "start", part)).collect()
        }
        _ => vec![(false, node)],
    }
}
