//! The part of a flow that bears on one question.

use super::position::{Outline, Position, pruned};
use super::{Plot, Topic};
use crate::story::flow::{Junctions, Node, Turns};
use crate::story::planner::Condition;
use crate::story::{Fact, Facts, PlotPoint};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// What a step does with a topic. Two steps that do only the same one of these can be swapped.
const READS: u8 = 1;
const RAISES: u8 = 2;
const LOWERS: u8 = 4;

/// For some scenes, the conditions that are asked about when they are due.
pub(super) type Questions = BTreeMap<usize, Vec<Condition<Fact>>>;

pub(super) struct Slice<'a> {
    pub start: Facts,
    pub junctions: Junctions,
    /// Under the turn at which each is due.
    pub steps: BTreeMap<usize, Step<'a>>,
    /// Each topic that matters, and where it is read.
    pub readers: BTreeMap<Topic, Vec<Position>>,
    /// The turn at which nothing more can happen.
    pub end: Option<usize>,
}

pub(super) struct Step<'a> {
    pub scene: usize,
    pub position: Position,
    /// Each with its index in the story, and a number that it shares with those that differ in nothing that matters.
    pub outcomes: Vec<(usize, usize, Cow<'a, PlotPoint>)>,
    /// The scenes and tests that may come before or after it, and for which that makes a difference.
    pub rivals: Vec<Position>,
}

pub(super) fn writes(point: &PlotPoint) -> impl Iterator<Item = (Topic, u8)> {
    let moves = |fact: &Fact| matches!(fact, Fact::At(..) | Fact::Holds(..));
    let adds = point.adds.iter().map(move |fact| (Topic::of(fact), if moves(fact) { RAISES | LOWERS } else { RAISES }));
    let deletes = point.deletes.iter().map(|fact| (Topic::of(fact), LOWERS));
    let counts = point
        .counts
        .iter()
        .map(|&(who, what, gain)| (Topic(Fact::AtLeast(who, what, 0)), if gain > 0 { RAISES } else { LOWERS }));
    adds.chain(deletes).chain(counts).filter(|(topic, _)| !matches!(topic.0, Fact::Turn(_)))
}

/// The scenes and topics that bear on some questions.
#[derive(Default)]
pub(super) struct Cone {
    pub scenes: BTreeSet<usize>,
    pub topics: BTreeSet<Topic>,
}

impl<'a> Plot<'a> {
    /// Whatever changes a topic bears on it, and so does whatever decides whether that happens.
    pub(super) fn cone(&self, questions: &Questions) -> Cone {
        let mut cone = Cone::default();
        let mut open: Vec<&Condition<Fact>> = questions.values().flatten().collect();
        open.extend(questions.keys().flat_map(|scene| self.positions[scene].tests(&self.probed)));
        while let Some(condition) = open.pop() {
            for topic in Topic::all_in(condition).filter(|topic| cone.topics.insert(topic.clone())) {
                for &scene in self.writers.get(&topic).into_iter().flatten().filter(|&&scene| cone.scenes.insert(scene))
                {
                    open.extend(self.positions[&scene].tests(&self.probed));
                    open.extend(self.scenes[scene].outcomes.iter().map(|(_, when)| when));
                }
            }
        }
        cone
    }

    pub(super) fn pruned(&self, scenes: impl Iterator<Item = usize>) -> Vec<Node> {
        let kept: BTreeSet<_> = scenes.map(|scene| &self.positions[&scene].0[..]).collect();
        pruned(&self.probed, &Vec::from_iter(kept), &mut (self.end() + 1))
    }

    /// Only the scenes that bear on the questions, none of which waits for anything. Whatever can happen in the story
    /// can happen in this.
    pub(super) fn narrow_slice(&self, questions: &Questions) -> Slice<'a> {
        let cone = self.cone(questions);
        let nodes = self.pruned(cone.scenes.iter().chain(questions.keys()).copied());
        let turns = Turns::of(&nodes);
        let matter = |facts: &[Fact]| {
            facts.iter().filter(|fact| cone.topics.contains(&Topic::of(fact))).cloned().collect::<Vec<_>>()
        };
        let outcomes = |scene: usize| {
            let [turn, next] = turns.scenes[&scene].map(Fact::Turn);
            let idle = PlotPoint { adds: vec![next], deletes: vec![turn], ..PlotPoint::default() };
            let narrowed = |(index, when): &(usize, Condition<Fact>)| {
                let point = &self.story.points[*index];
                let adds = [matter(&point.adds), idle.adds.clone()].concat();
                let deletes = [matter(&point.deletes), idle.deletes.clone()].concat();
                let counts = point
                    .counts
                    .iter()
                    .filter(|&&(who, what, _)| cone.topics.contains(&Topic(Fact::AtLeast(who, what, 0))));
                (
                    *index,
                    Cow::Owned(PlotPoint {
                        needs: when.clone(),
                        adds,
                        deletes,
                        counts: counts.copied().collect(),
                        ..PlotPoint::default()
                    }),
                )
            };
            match cone.scenes.contains(&scene) {
                true => self.scenes[scene].outcomes.iter().map(narrowed).collect(),
                false => vec![(0, Cow::Owned(idle))],
            }
        };
        let initial =
            cone.topics.iter().filter_map(|topic| self.initial.get(topic)).flatten().map(|&fact| fact.clone());
        let start = Facts(initial.chain([Fact::Turn(0)]).collect());
        self.slice(&nodes, &turns, &cone, questions, start, &outcomes)
    }

    /// The story itself, in which only the order of what bears on the questions is tried out.
    pub(super) fn whole_slice(&self, questions: &Questions) -> Slice<'a> {
        let turns = Turns::of(self.nodes);
        let story = self.story;
        let outcomes = |scene: usize| {
            self.scenes[scene].outcomes.iter().map(|&(index, _)| (index, Cow::Borrowed(&story.points[index]))).collect()
        };
        let slice =
            self.slice(self.nodes, &turns, &self.cone(questions), questions, Facts(story.initial.clone()), &outcomes);
        Slice { end: Some(turns.end), ..slice }
    }

    fn slice(
        &self,
        nodes: &[Node],
        turns: &Turns,
        cone: &Cone,
        questions: &Questions,
        mut start: Facts,
        outcomes: &dyn Fn(usize) -> Vec<(usize, Cow<'a, PlotPoint>)>,
    ) -> Slice<'a> {
        let matters = |when: &Condition<Fact>| Topic::all_in(when).any(|topic| cone.topics.contains(&topic));
        let at_end = questions
            .get(&self.end())
            .filter(|_| !turns.scenes.contains_key(&self.end()))
            .and_then(|asked| asked.first());
        let outline = Outline::with_tests(nodes, at_end, &matters);
        let mut uses = Uses::default();
        for (position, when) in &outline.tests {
            uses.read(position, when, cone);
        }
        let mut steps = BTreeMap::new();
        for (&scene, position) in &outline.scenes {
            let mut own = questions.get(&scene).into_iter().flatten().collect::<Vec<_>>();
            if cone.scenes.contains(&scene) {
                own.extend(self.scenes[scene].outcomes.iter().map(|(_, when)| when));
            }
            for when in own {
                uses.read(position, when, cone);
            }
            let mut kinds = Vec::new();
            let mut step = Step { scene, position: position.clone(), outcomes: Vec::new(), rivals: Vec::new() };
            for (index, point) in outcomes(scene) {
                for (topic, how) in writes(&point).filter(|(topic, _)| cone.topics.contains(topic)) {
                    uses.add(position, topic, how);
                }
                let effects = effects_on(&point, cone);
                let kind = kinds.iter().position(|known| *known == effects).unwrap_or(kinds.len());
                kinds.push(effects);
                step.outcomes.push((index, kind, point));
            }
            steps.insert(turns.scenes[&scene][0], step);
        }
        for step in steps.values_mut() {
            let triggered = outline.triggers[&step.scene].iter().map(|&test| &outline.tests[test].0);
            let rivals: BTreeSet<&Position> =
                triggered.chain([&step.position]).flat_map(|at| uses.rivals(at)).collect();
            step.rivals = rivals.into_iter().cloned().collect();
        }
        start.pass_junctions(&turns.junctions, &[Fact::Turn(0)]);
        Slice { start, junctions: turns.junctions.clone(), steps, readers: uses.readers(), end: None }
    }
}

type Effects = (Vec<Fact>, Vec<Fact>, Vec<(Topic, i32)>);

fn effects_on(point: &PlotPoint, cone: &Cone) -> Effects {
    let matter = |facts: &[Fact]| facts.iter().filter(|fact| cone.topics.contains(&Topic::of(fact))).cloned().collect();
    let counts = point.counts.iter().map(|&(who, what, gain)| (Topic(Fact::AtLeast(who, what, 0)), gain));
    (matter(&point.adds), matter(&point.deletes), counts.filter(|(topic, _)| cone.topics.contains(topic)).collect())
}

/// What each scene and test does with each topic.
#[derive(Default)]
struct Uses<'a> {
    by_topic: BTreeMap<Topic, BTreeMap<&'a Position, u8>>,
    by_position: BTreeMap<&'a Position, BTreeSet<Topic>>,
}

impl<'a> Uses<'a> {
    fn add(&mut self, position: &'a Position, topic: Topic, how: u8) {
        *self.by_topic.entry(topic.clone()).or_default().entry(position).or_default() |= how;
        self.by_position.entry(position).or_default().insert(topic);
    }

    fn read(&mut self, position: &'a Position, condition: &Condition<Fact>, cone: &Cone) {
        for topic in Topic::all_in(condition).filter(|topic| cone.topics.contains(topic)) {
            self.add(position, topic, READS);
        }
    }

    fn rivals(&self, position: &Position) -> Vec<&'a Position> {
        let mut rivals = Vec::new();
        for users in self.by_position.get(position).into_iter().flatten().map(|topic| &self.by_topic[topic]) {
            let own = users[position];
            let clashing =
                users.iter().filter(|&(other, how)| (own | how).count_ones() > 1 && position.is_beside(other));
            rivals.extend(clashing.map(|(&other, _)| other));
        }
        rivals
    }

    fn readers(&self) -> BTreeMap<Topic, Vec<Position>> {
        let readers = |users: &BTreeMap<&Position, u8>| {
            users.iter().filter(|&(_, how)| how & READS > 0).map(|(&at, _)| at.clone()).collect()
        };
        self.by_topic.iter().map(|(topic, users)| (topic.clone(), readers(users))).collect()
    }
}
