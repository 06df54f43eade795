//! Turning a script of the lore into a behaviour tree.

use crate::lore::{Call, Lore, Script};
use bonsai_bt::Behavior;
use std::sync::Arc;

/// How a leaf uses its call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LeafRole {
    Action,
    /// Succeeds or fails at once.
    Condition,
    /// Runs for as long as the sensor is true, and then fails.
    Guard,
}

#[derive(Clone, Debug)]
pub(crate) struct Leaf {
    pub call: Arc<Call>,
    pub role: LeafRole,
    /// Seconds since its first tick, while it runs.
    pub running: Option<f32>,
    /// Whether it succeeded, once it has ended.
    pub outcome: Option<bool>,
    /// How it ended before the game was saved, so that it need not run again.
    pub replay: Option<bool>,
}

/// One line of a tree as a designer sees it.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub depth: usize,
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub label: String,
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub leaf: Option<usize>,
}

/// The leaves of a tree, which holds only their indices.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    pub leaves: Vec<Leaf>,
    pub rows: Vec<Row>,
}

impl Outline {
    /// The lore has checked that no list is empty and that no script uses itself.
    pub(super) fn grow(&mut self, nodes: &[Script], lore: &Lore, depth: usize) -> Behavior<usize> {
        Behavior::Sequence(self.each(nodes, lore, depth))
    }

    fn each(&mut self, nodes: &[Script], lore: &Lore, depth: usize) -> Vec<Behavior<usize>> {
        nodes.iter().map(|node| self.node(node, lore, depth)).collect()
    }

    fn node(&mut self, node: &Script, lore: &Lore, depth: usize) -> Behavior<usize> {
        match node {
            Script::Do(call) => self.leaf(call, LeafRole::Action, depth),
            Script::Use(name) => {
                self.heading(name, depth);
                self.grow(&lore.scripts[name], lore, depth + 1)
            }
            Script::Choose(behaviours) => {
                let mut behaviours: Vec<_> = behaviours.iter().collect();
                behaviours.sort_by_key(|behaviour| std::cmp::Reverse(behaviour.priority));
                let alternatives = behaviours.iter().enumerate().map(|(index, behaviour)| {
                    self.heading(if index == 0 { "either" } else { "or" }, depth);
                    let mut steps: Vec<_> =
                        behaviour.when.iter().map(|call| self.leaf(call, LeafRole::Condition, depth + 1)).collect();
                    steps.extend(self.each(&behaviour.then, lore, depth + 1));
                    Behavior::Sequence(steps)
                });
                Behavior::Select(alternatives.collect())
            }
            Script::While(call, body) => {
                Behavior::Race(vec![self.leaf(call, LeafRole::Guard, depth), self.grow(body, lore, depth + 1)])
            }
            Script::Together(nodes) => {
                self.heading("together", depth);
                Behavior::WhenAll(self.each(nodes, lore, depth + 1))
            }
            Script::Race(nodes) => {
                self.heading("race", depth);
                Behavior::Race(self.each(nodes, lore, depth + 1))
            }
        }
    }

    fn heading(&mut self, label: &str, depth: usize) {
        self.rows.push(Row { depth, label: label.to_owned(), leaf: None });
    }

    fn leaf(&mut self, call: &Call, role: LeafRole, depth: usize) -> Behavior<usize> {
        let prefix = match role {
            LeafRole::Action => "",
            LeafRole::Condition => "when ",
            LeafRole::Guard => "while ",
        };
        let not = if call.negated { "not " } else { "" };
        let label = format!("{prefix}{not}{} {}", call.name, call.arguments.join(" "));
        self.rows.push(Row { depth, label, leaf: Some(self.leaves.len()) });
        self.leaves.push(Leaf { call: Arc::new(call.clone()), role, running: None, outcome: None, replay: None });
        Behavior::Action(self.leaves.len() - 1)
    }
}
