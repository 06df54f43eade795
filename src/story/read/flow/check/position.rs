//! Where scenes and tests lie in a tree, and which must come before which.

use crate::story::Fact;
use crate::story::flow::Node;
use crate::story::planner::Condition;
use std::collections::{BTreeMap, BTreeSet};

/// One step down the tree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fork {
    /// Of a node among its siblings, and of a quest within that node.
    pub index: usize,
    pub lane: usize,
    is_side: bool,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position(pub Vec<Fork>);

impl Position {
    /// Whether the story cannot come to `later` while it stands here.
    pub fn precedes(&self, later: &Position) -> bool {
        let shared = self.0.iter().zip(&later.0).take_while(|(own, other)| own == other).count();
        match (&self.0[shared..], &later.0[shared..]) {
            ([], rest) => !rest.is_empty(),
            (rest @ [own, ..], [other, ..]) => own.index < other.index && !rest.iter().any(|fork| fork.is_side),
            (_, []) => false,
        }
    }

    /// Whether the two may come in either order.
    pub fn is_beside(&self, other: &Position) -> bool {
        self != other && !self.precedes(other) && !other.precedes(self)
    }

    pub fn is_optional(&self) -> bool {
        self.0.iter().any(|fork| fork.is_side)
    }

    /// The position of the next sibling.
    pub fn next(&self) -> Position {
        let mut next = self.clone();
        if let Some(last) = next.0.last_mut() {
            last.index += 1;
        }
        next
    }

    /// The conditions of the tests that it lies under.
    pub fn tests<'a>(&self, mut nodes: &'a [Node]) -> Vec<&'a Condition<Fact>> {
        let mut tests = Vec::new();
        for fork in &self.0 {
            nodes = match &nodes[fork.index] {
                Node::Scene(_) => &[],
                Node::If(when, body) => {
                    tests.push(when);
                    body
                }
                Node::Side(body) => body,
                Node::AnyOrder(quests) => &quests[fork.lane],
            };
        }
        tests
    }

    fn within(&self, fork: Fork) -> Position {
        Position([&self.0[..], &[fork]].concat())
    }
}

#[derive(Default)]
pub(super) struct Outline<'a> {
    pub scenes: BTreeMap<usize, Position>,
    pub tests: Vec<(Position, &'a Condition<Fact>)>,
    /// For each scene, the tests that may be made right after it.
    pub triggers: BTreeMap<usize, BTreeSet<usize>>,
}

impl<'a> Outline<'a> {
    pub fn of(nodes: &'a [Node]) -> Self {
        Self::with_tests(nodes, None, &|_| false)
    }

    /// With the tests that are `wanted`, and the one that is made at the end.
    pub fn with_tests(
        nodes: &'a [Node],
        at_end: Option<&'a Condition<Fact>>,
        wanted: &dyn Fn(&Condition<Fact>) -> bool,
    ) -> Self {
        let end = Position(vec![Fork { index: nodes.len(), lane: 0, is_side: false }]);
        let mut outline = Self { tests: at_end.map(|when| (end, when)).into_iter().collect(), ..Self::default() };
        outline.add(nodes, &Position::default(), (0..outline.tests.len()).collect(), wanted);
        outline
    }

    /// `next` has the tests that may be made right after the nodes. Returns those that may be made before any scene.
    fn add(
        &mut self,
        nodes: &'a [Node],
        parent: &Position,
        mut next: BTreeSet<usize>,
        wanted: &dyn Fn(&Condition<Fact>) -> bool,
    ) -> BTreeSet<usize> {
        for (index, node) in nodes.iter().enumerate().rev() {
            let at = |lane| parent.within(Fork { index, lane, is_side: matches!(node, Node::Side(_)) });
            match node {
                Node::Scene(scene) => {
                    self.scenes.insert(*scene, at(0));
                    self.triggers.insert(*scene, std::mem::take(&mut next));
                }
                Node::If(when, body) => {
                    let within = self.add(body, &at(0), next.clone(), wanted);
                    next.extend(within);
                    if wanted(when) {
                        next.insert(self.tests.len());
                        self.tests.push((at(0), when));
                    }
                }
                Node::Side(body) => next.extend(self.add(body, &at(0), BTreeSet::new(), wanted)),
                Node::AnyOrder(quests) => {
                    let firsts = quests
                        .iter()
                        .enumerate()
                        .flat_map(|(lane, quest)| self.add(quest, &at(lane), next.clone(), wanted));
                    next = firsts.collect();
                }
            }
        }
        next
    }
}

/// The tree with only the scenes at `kept`, which are in rising order. Before each test stands a new scene, numbered
/// from `idle` on, for those that may have been left out there.
pub(super) fn pruned(nodes: &[Node], kept: &[&[Fork]], idle: &mut usize) -> Vec<Node> {
    let inner = |body: &[Node], group: &[&[Fork]], idle: &mut usize| {
        pruned(body, &group.iter().map(|forks| &forks[1..]).collect::<Vec<_>>(), idle)
    };
    let mut tree = Vec::new();
    for group in kept.chunk_by(|one, other| one[0].index == other[0].index) {
        match &nodes[group[0][0].index] {
            Node::Scene(scene) => tree.push(Node::Scene(*scene)),
            Node::If(when, body) => {
                tree.push(Node::Scene(*idle));
                *idle += 1;
                tree.push(Node::If(when.clone(), inner(body, group, idle)));
            }
            Node::Side(body) => tree.push(Node::Side(inner(body, group, idle))),
            Node::AnyOrder(quests) => {
                let lanes = group.chunk_by(|one, other| one[0].lane == other[0].lane);
                tree.push(Node::AnyOrder(lanes.map(|lane| inner(&quests[lane[0][0].lane], lane, idle)).collect()));
            }
        }
    }
    tree
}
