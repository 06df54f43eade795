//! Checks a mold that was read from a file, so that nothing else has to.

use super::expansion::MAX_OBJECTS;
use super::{Location, Mold, Tie};
use crate::lore::{Class, Factor, FactorGraph, MAX_COPIES};
use crate::story::{NounId, Story};
use crate::world;
use std::collections::BTreeSet;

/// More objects and relations than any motif has.
const MAX_GRAPH: usize = 10_000;

impl Mold {
    pub(super) fn check_consistent(&self) -> Result<(), String> {
        let story = &self.story;
        world::check_story(story)?;
        if !self.locations.iter().map(|location| &location.place).eq(&story.itinerary) {
            return Err("its locations are not the places of its story".to_owned());
        }
        let faulty = self.locations.iter().find_map(|location| Some((location.place, location.fault(story)?)));
        faulty.map_or(Ok(()), |(place, fault)| Err(format!("`{}` {fault}", self.name(place))))
    }

    /// A kind of thing that the mold's rooms hold and that the lore does not know.
    pub(crate) fn unknown_kind<'a>(&'a self, lore: &crate::lore::Lore) -> Option<&'a str> {
        let drawn =
            self.locations.iter().flat_map(|location| &location.objects).filter_map(|object| match &object.tie {
                Tie::Furniture { kind, .. } => Some(kind),
                _ => None,
            });
        let mut kinds = self.locations.iter().flat_map(|location| location.graph.objects.keys()).chain(drawn);
        kinds.find(|kind| lore.class_of(kind) != Some(Class::Thing)).map(String::as_str)
    }
}

impl FactorGraph {
    fn is_well_formed(&self) -> bool {
        let are_odds = |odds: &Vec<f32>| {
            (1..=MAX_COPIES).contains(&odds.len()) && odds.iter().all(|odds| (0.0..=1.0).contains(odds))
        };
        let mut ends = self.relations.iter().flat_map(|it| it.target.object().into_iter().chain([it.subject.as_str()]));
        self.objects.len() + self.relations.len() <= MAX_GRAPH
            && self.objects.values().all(are_odds)
            && ends.all(|end| self.objects.contains_key(end))
    }
}

impl Location {
    fn fault(&self, story: &Story) -> Option<&'static str> {
        let is_thing = |thing: NounId| story.nouns.get(thing.0).is_some_and(|noun| noun.class == Class::Thing);
        let has_ends = |factor: &Factor| factor.target.object().is_none_or(|it| self.graph.objects.contains_key(it));
        let things = self.things();
        let mut furniture = BTreeSet::new();
        let mut is_tied = |object: &super::NarrativeObject| match &object.tie {
            Tie::Furniture { object: node, .. } => {
                self.graph.objects.contains_key(node) && furniture.insert(object.thing)
            }
            Tie::Related(factor) => has_ends(factor),
            Tie::Told(_, other) => furniture.contains(other),
        };
        let is_in_order = self.fluctuations.is_sorted_by_key(|change| change.point);
        if !things.iter().all(|&thing| is_thing(thing)) {
            Some("holds something that is no thing of the story")
        } else if !is_in_order || self.fluctuations.iter().any(|change| change.point.0 >= story.points.len()) {
            Some("changes at plot points that are out of order, or not in the story")
        } else if !self.graph.is_well_formed() {
            Some("has a motif with wrong probabilities, or with a relation to nothing")
        } else if self.objects.len() > MAX_OBJECTS
            || !self.objects.iter().all(|object| things.contains(&object.thing) && is_tied(object))
            || self.objects.iter().flat_map(|object| &object.implies).any(|it| !self.graph.objects.contains_key(it))
        {
            Some("has a thing with no tie to its motif")
        } else {
            None
        }
    }
}
