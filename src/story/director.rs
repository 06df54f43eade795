//! The story's state during play.

use super::{Fact, NounId, PointId, Story};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Holds what is true now, and says which plot points are open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Director {
    facts: BTreeSet<Fact>,
    history: Vec<PointId>,
}

impl Director {
    pub fn new(story: &Story) -> Self {
        Self { facts: story.initial.clone(), history: Vec::new() }
    }

    pub fn holds(&self, fact: &Fact) -> bool {
        self.facts.contains(fact)
    }

    pub fn is_open(&self, story: &Story, id: PointId) -> bool {
        let point = story.point(id);
        point.needs.iter().all(|fact| self.holds(fact)) && !point.forbids.iter().any(|fact| self.holds(fact))
    }

    pub fn open<'a>(&'a self, story: &'a Story) -> impl Iterator<Item = PointId> + 'a {
        (0..story.points.len()).map(PointId).filter(|&id| self.is_open(story, id))
    }

    /// Applies an open plot point. Returns false, and changes nothing, if it is not open.
    pub fn finish(&mut self, story: &Story, id: PointId) -> bool {
        if !self.is_open(story, id) {
            return false;
        }
        let point = story.point(id);
        for fact in &point.deletes {
            self.facts.remove(fact);
        }
        self.facts.extend(point.adds.iter().cloned());
        self.history.push(id);
        true
    }

    pub fn ended(&self, story: &Story) -> bool {
        story.goal.iter().all(|fact| self.holds(fact))
    }

    /// The finished plot points, in the order played.
    pub fn history(&self) -> &[PointId] {
        &self.history
    }

    /// The place of a character, or of a thing that nobody holds.
    pub fn place_of(&self, noun: NounId) -> Option<NounId> {
        match self.facts.range(Fact::At(noun, NounId(0))..).next() {
            Some(&Fact::At(found, place)) if found == noun => Some(place),
            _ => None,
        }
    }

    pub fn holder_of(&self, thing: NounId) -> Option<NounId> {
        self.holdings().find(|&(_, held)| held == thing).map(|(holder, _)| holder)
    }

    /// Who holds what.
    pub fn holdings(&self) -> impl Iterator<Item = (NounId, NounId)> + '_ {
        self.facts.range(Fact::Holds(NounId(0), NounId(0))..).map_while(|fact| match *fact {
            Fact::Holds(holder, thing) => Some((holder, thing)),
            _ => None,
        })
    }
}
