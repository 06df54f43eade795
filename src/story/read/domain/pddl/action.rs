//! Actions and their effects.

use super::Reader;
use super::tree::Node;
use crate::story::planner::Tags;
use crate::story::read::domain::{Action, Change, Formula};

const PARTS: [&str; 3] = [":parameters", ":precondition", ":effect"];
const TIMED_PARTS: [&str; 4] = [":parameters", ":condition", ":effect", ":duration"];

impl Reader<'_> {
    pub(super) fn action(&mut self, node: &Node) -> Option<Action> {
        let Some(name) = node.rest().first().and_then(Node::word).filter(|name| !name.starts_with(':')) else {
            self.notes.error(node, "this action has no name", "write it as in `(:action take :parameters ...)`");
            return None;
        };
        let is_timed = node.head() == Some(":durative-action");
        let [parameters, precondition, effect] = if is_timed {
            let [parameters, condition, effect, _] = self.parts(&node.items[2..], &TIMED_PARTS);
            [parameters, condition, effect]
        } else {
            self.parts(&node.items[2..], &PARTS)
        };
        let parameters = parameters.map(|list| self.variables(list)).unwrap_or_default();
        let (needs, changes) = if is_timed {
            self.at_once(precondition, effect)
        } else {
            let needs = precondition.and_then(|formula| self.formula(formula)).unwrap_or(Formula::And(Vec::new()));
            (needs, effect.map(|effect| self.changes(effect)).unwrap_or_default())
        };
        self.scope.clear();
        let origin = self.notes.origin(node);
        Some(Action { name: name.to_owned(), parameters, needs, changes, tags: Tags::default(), origin })
    }

    /// What follows each of the keywords.
    pub(super) fn parts<'n, const N: usize>(
        &mut self,
        items: &'n [Node],
        keywords: &[&str; N],
    ) -> [Option<&'n Node>; N] {
        let mut parts = [None; N];
        for group in items.chunk_by(|_, next| !next.name().starts_with(':')) {
            let key = &group[0];
            let values = &group[1..];
            let Some(index) = keywords.iter().position(|&part| key.word() == Some(part)) else {
                let is_swallowed_section = key.word().is_none() && self.notes.failed;
                if !is_swallowed_section && !self.is_annotation(key) && !self.refuses(key) {
                    self.unknown(key, "a part of an action", keywords);
                }
                continue;
            };
            if let Some(extra) = values.get(1) {
                let message = format!("`{}` is followed by more than one part", key.name());
                self.notes.error(extra, message, "join them with `(and ...)`, or remove an extra `)` above");
            }
            if std::mem::replace(&mut parts[index], values.first()).is_some() {
                self.notes.error(key, format!("the action has `{}` twice", key.name()), "join the two");
            }
        }
        parts
    }

    pub(super) fn changes(&mut self, node: &Node) -> Vec<Change> {
        match (node.head(), node.rest()) {
            _ if node.is_empty_list() => Vec::new(),
            (Some("and"), parts) => parts.iter().flat_map(|part| self.changes(part)).collect(),
            (Some("not"), [fact]) => self.literal(fact).map(Change::Delete).into_iter().collect(),
            (Some("when"), [condition, effect]) => match (self.formula(condition), self.changes(effect)) {
                (Some(condition), changes) => vec![Change::When(condition, changes)],
                (None, changes) => changes,
            },
            (Some("forall"), [variables, effect]) => {
                let outer = self.scope.len();
                let change = Change::ForAll(self.variables(variables), self.changes(effect));
                self.scope.truncate(outer);
                vec![change]
            }
            _ => self.literal(node).map(Change::Add).into_iter().collect(),
        }
    }
}
