//! A story in a written order that branches: by answers, by conditions, and into quests.
//!
//! Its plot points are open when their needs are met, as those of a story space are. Each needs a [`Fact::Turn`] and
//! hands on the next. Nobody has to walk: whoever is needed comes, as in a plain line.

use super::planner::{Condition, Effect};
use super::{Fact, NounId};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Flow {
    pub junctions: Junctions,
    /// What each [`Fact::Other`] says.
    pub literals: Vec<String>,
    /// For each place with a scene, the sealed places that are sure to be open whenever one there is due, and itself.
    pub guards: BTreeMap<NounId, BTreeSet<NounId>>,
}

/// What passes a turn on with no scene: tests, forks and joins.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Junctions {
    /// Each comes after those that lead to it.
    pub all: Vec<Effect<Fact>>,
    /// Those that take up each turn.
    by_turn: BTreeMap<Fact, Vec<usize>>,
}

impl Junctions {
    pub fn push(&mut self, junction: Effect<Fact>) {
        for turn in &junction.deletes {
            self.by_turn.entry(turn.clone()).or_default().push(self.all.len());
        }
        self.all.push(junction);
    }

    /// The indices of those that wait for any of these facts.
    pub fn awaiting<'a>(&'a self, facts: &'a [Fact]) -> impl Iterator<Item = usize> {
        facts.iter().filter_map(|fact| self.by_turn.get(fact)).flatten().copied()
    }
}

impl From<Vec<Effect<Fact>>> for Junctions {
    fn from(all: Vec<Effect<Fact>>) -> Self {
        let mut junctions = Self::default();
        for junction in all {
            junctions.push(junction);
        }
        junctions
    }
}

/// A quest of the story, as the journal lists it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Questline {
    pub title: String,
    pub is_optional: bool,
}

/// The written order, as a tree.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Scene(usize),
    If(Condition<Fact>, Vec<Node>),
    /// Open from here on, and nothing waits for it.
    Side(Vec<Node>),
    AnyOrder(Vec<Vec<Node>>),
}

/// A tree as turns. The story starts at turn 0.
#[derive(Default)]
pub(crate) struct Turns {
    /// The turn that each scene needs, and the one that it hands on.
    pub scenes: BTreeMap<usize, [usize; 2]>,
    pub junctions: Junctions,
    pub end: usize,
    last: usize,
}

impl Turns {
    pub fn of(nodes: &[Node]) -> Self {
        let mut turns = Self::default();
        turns.end = turns.add(nodes, 0);
        turns
    }

    fn next(&mut self) -> usize {
        self.last += 1;
        self.last
    }

    /// Returns the turn after the last node.
    fn add(&mut self, nodes: &[Node], first: usize) -> usize {
        nodes.iter().fold(first, |turn, node| self.add_node(node, turn))
    }

    fn add_node(&mut self, node: &Node, turn: usize) -> usize {
        let after = self.next();
        match node {
            Node::Scene(scene) => {
                self.scenes.insert(*scene, [turn, after]);
            }
            Node::If(when, body) => {
                let start = self.next();
                self.pass(&[turn], when.clone(), &[start]);
                self.pass(&[turn], when.negated(), &[after]);
                let end = self.add(body, start);
                self.pass(&[end], Condition::default(), &[after]);
            }
            Node::Side(body) => {
                let start = self.next();
                self.pass(&[turn], Condition::default(), &[start, after]);
                self.add(body, start);
            }
            Node::AnyOrder(quests) => {
                let starts: Vec<usize> = quests.iter().map(|_| self.next()).collect();
                self.pass(&[turn], Condition::default(), &starts);
                let ends: Vec<usize> = quests.iter().zip(starts).map(|(quest, start)| self.add(quest, start)).collect();
                self.pass(&ends, Condition::default(), &[after]);
            }
        }
        after
    }

    fn pass(&mut self, from: &[usize], when: Condition<Fact>, to: &[usize]) {
        let [deletes, adds] = [from, to].map(|turns| turns.iter().copied().map(Fact::Turn).collect::<Vec<_>>());
        let when = Condition::join(true, deletes.iter().cloned().map(Condition::Holds).chain([when]));
        self.junctions.push(Effect { when, adds, deletes });
    }
}

impl<F: Clone> Condition<F> {
    pub fn negated(&self) -> Self {
        match self {
            Condition::Holds(fact) => Condition::Lacks(fact.clone()),
            Condition::Lacks(fact) => Condition::Holds(fact.clone()),
            Condition::All(parts) => Condition::join(false, parts.iter().map(Self::negated)),
            Condition::Any(parts) => Condition::join(true, parts.iter().map(Self::negated)),
        }
    }
}
