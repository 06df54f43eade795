//! Facts that only the host game sets. In play they start false, and everywhere else they are taken to be true.
#![cfg_attr(not(feature = "server"), allow(dead_code))]

use super::{Director, Fact, Facts, PointId, Story};

/// The host has set one of the story's external facts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ExternalChange {
    /// How many plot points had been played, or `None` if the story had not begun.
    pub after: Option<usize>,
    pub fact: usize,
    pub holds: bool,
}

impl Story {
    /// The facts that the story declares `External:`. No plot point changes these. Your game sets them with
    /// `StoryState::set`, and the story can wait for them or branch on them.
    pub fn externals(&self) -> impl Iterator<Item = &str> {
        self.externals.iter().filter_map(|&index| self.literal(index)).map(String::as_str)
    }
}

impl Director {
    /// The state of a story in play. The first `given` plot points were over when its world began.
    /// `None` if the history cannot be played.
    pub fn replay(story: &Story, history: &[PointId], given: usize, changes: &[ExternalChange]) -> Option<Self> {
        let at_start = |index: usize| changes.iter().rfind(|it| it.after.is_none() && it.fact == index);
        let is_false_at_start = |index: &&usize| at_start(**index).is_none_or(|change| !change.holds);
        let unset: Vec<Fact> = story.externals.iter().filter(is_false_at_start).map(|&it| Fact::Other(it)).collect();
        let initial = story.initial.iter().filter(|fact| given > 0 || !unset.contains(fact));
        let mut director = Self::starting_with(story, Facts(initial.cloned().collect()));
        for played in 0..=history.len() {
            if played == given {
                director.facts.0.retain(|fact| !unset.contains(fact));
            }
            for change in changes.iter().filter(|change| change.after == Some(played)) {
                director.set_external(change.fact, change.holds);
            }
            if history.get(played).is_some_and(|&id| id.0 >= story.points.len() || !director.finish(story, id)) {
                return None;
            }
        }
        Some(director)
    }

    pub fn set_external(&mut self, fact: usize, holds: bool) {
        if holds {
            self.facts.0.insert(Fact::Other(fact));
        } else {
            self.facts.0.remove(&Fact::Other(fact));
        }
    }

    /// The same state, once all external facts have come true.
    pub fn with_externals(&self, story: &Story) -> Self {
        let mut hopeful = self.clone();
        hopeful.facts.0.extend(story.externals.iter().map(|&index| Fact::Other(index)));
        hopeful
    }
}
