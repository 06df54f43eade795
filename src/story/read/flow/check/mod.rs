//! Shows that a flow can be finished however it is played, and finds what can never be seen.
//!
//! Each question is asked of a slice: only the scenes that can bear on it. Quests that have nothing to do with each
//! other never meet in one, so they add to the cost and do not multiply it. `docs/research/checks.md` has the method.

mod dead_end;
mod position;
mod search;
mod slice;
mod unseen;
mod waits;

use crate::base::diagnostic::Diagnostic;
use crate::story::flow::Node;
use crate::story::planner::Condition;
use crate::story::read::consequences::Sight;
use crate::story::read::draft::Draft;
use crate::story::read::source::Source;
use crate::story::{Director, Fact, NounId, Story};
use position::Position;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Scene<'a> {
    pub source: Source<'a>,
    /// What it waits for.
    pub demands: Vec<Condition<Fact>>,
    /// Each of its plot points, and what that asks besides. One of them is always open if the demands are met.
    pub outcomes: Vec<(usize, Condition<Fact>)>,
}

/// Facts that change together: where one noun is, how many someone has of a thing, or any one other fact.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Topic(Fact);

impl Topic {
    fn of(fact: &Fact) -> Self {
        Self(match *fact {
            Fact::At(noun, _) | Fact::Holds(_, noun) => Fact::At(noun, NounId(0)),
            Fact::AtLeast(holder, thing, _) => Fact::AtLeast(holder, thing, 0),
            _ => fact.clone(),
        })
    }

    fn all_in(condition: &Condition<Fact>) -> impl Iterator<Item = Topic> {
        condition.literals().into_iter().map(|(fact, _)| Topic::of(fact))
    }
}

pub(super) struct Plot<'a> {
    story: &'a Story,
    nodes: &'a [Node],
    scenes: &'a [Scene<'a>],
    /// What must hold at the end for an ending to be played.
    ending: Condition<Fact>,
    /// The tree with two scenes more, in which nothing happens: one that is always open, and one at the end.
    probed: Vec<Node>,
    /// Of each scene in that tree.
    positions: BTreeMap<usize, Position>,
    /// The scenes that change each topic.
    writers: BTreeMap<Topic, BTreeSet<usize>>,
    initial: BTreeMap<Topic, Vec<&'a Fact>>,
}

impl<'a> Plot<'a> {
    pub fn new(story: &'a Story, nodes: &'a [Node], scenes: &'a [Scene], ending: Condition<Fact>) -> Self {
        let probed = [&[Node::Side(vec![Node::Scene(scenes.len())])], nodes, &[Node::Scene(scenes.len() + 1)]].concat();
        let mut writers: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (index, scene) in scenes.iter().enumerate() {
            for (topic, _) in scene.outcomes.iter().flat_map(|&(point, _)| slice::writes(&story.points[point])) {
                writers.entry(topic).or_default().insert(index);
            }
        }
        let mut initial: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for fact in &story.initial {
            initial.entry(Topic::of(fact)).or_default().push(fact);
        }
        let positions = position::Outline::of(&probed).scenes;
        Self { story, nodes, scenes, ending, probed, positions, writers, initial }
    }

    pub fn check(&self, draft: &Draft, sights: &[(Condition<Fact>, Sight)], notes: &mut Vec<Diagnostic>) {
        if Director::new(self.story).ended(self.story) {
            let fix = "add a plot point that lies in no side quest and has no `If:` line";
            return notes.push(self.scenes[0].source.error("the story is over before any plot point is played", fix));
        }
        let waits = self.waits();
        notes.extend(self.dead_end(&waits, draft));
        if !notes.iter().any(|note| note.is_error) {
            notes.extend(self.unseen(&waits, sights));
        }
    }

    /// The scene of [`Plot::probed`] that is always open.
    fn any_time(&self) -> usize {
        self.scenes.len()
    }

    fn end(&self) -> usize {
        self.scenes.len() + 1
    }
}
