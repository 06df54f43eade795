//! `plan` for a story in a written order that branches: one way through it is scored, and all are drawn.

use crate::cli::Outcome;
use crate::story::planner::Condition;
use crate::story::{BranchKind, Director, Fact, PlotPoint, PointId, Story};
use std::collections::{BTreeSet, VecDeque};

/// How many states the search for a shortest way may visit.
const MAX_STATES: usize = 50_000;
/// A state of a longer story costs more, so it counts once for each so many plot points.
const POINTS_PER_STATE: usize = 30;

/// A shortest way as a plain line, and whether it is known that there is no shorter one.
pub(super) fn as_line(story: &Story) -> Outcome<(Story, bool)> {
    let has_tests = story.branches().is_some_and(|it| it.nodes.iter().any(|node| node.kind == BranchKind::Test));
    let shortest = if has_tests { shortest(story) } else { None };
    let is_shortest = shortest.is_some() || !has_tests;
    let way = shortest.or_else(|| without_side_quests(story)).ok_or("error: no way through the story was found")?;
    let done = |index: usize| Fact::Done(PointId(index));
    let in_line = |(index, &id): (usize, &PointId)| {
        let previous = index.checked_sub(1).map(|previous| Condition::Holds(done(previous)));
        let needs = Condition::All(previous.into_iter().chain([Condition::Lacks(done(index))]).collect());
        PlotPoint { needs, adds: [&story.point(id).adds[..], &[done(index)]].concat(), ..story.point(id).clone() }
    };
    let points = way.iter().enumerate().map(in_line).collect();
    Ok((Story { points, goal: Condition::Holds(done(way.len() - 1)), ..story.clone() }, is_shortest))
}

fn without_side_quests(story: &Story) -> Option<Vec<PointId>> {
    let mut director = Director::new(story);
    while !director.ended(story) {
        let next = director.open(story).find(|&id| !story.is_optional(story.point(id)))?;
        director.finish(story, next);
    }
    Some(director.history().to_vec())
}

fn shortest(story: &Story) -> Option<Vec<PointId>> {
    let mut seen = BTreeSet::new();
    let mut open = VecDeque::from([Director::new(story)]);
    let weight = story.points.len().div_ceil(POINTS_PER_STATE);
    while seen.len() * weight < MAX_STATES {
        let director = open.pop_front()?;
        if director.ended(story) {
            return Some(director.history().to_vec());
        }
        for id in director.open(story) {
            let mut after = director.clone();
            after.finish(story, id);
            let is_new = seen.insert(after.facts().cloned().collect::<Vec<_>>());
            if is_new {
                open.push_back(after);
            }
        }
    }
    None
}
