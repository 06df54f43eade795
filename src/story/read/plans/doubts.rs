//! The classes that the shape of a plan speaks against, once they have been inferred from its verbs.

use super::survey::{Deed, Survey};
use crate::base::diagnostic::Diagnostic;
use crate::lore::Class;
use crate::story::read::infer::cast::Cast;
use std::collections::BTreeSet;

impl Survey<'_> {
    /// The names that are places only because a verb would take one there, though a plan names its places last.
    pub fn misplaced(&self, cast: &Cast) -> Vec<String> {
        let last: BTreeSet<&String> = self.deeds.iter().filter_map(|deed| deed.names.last()).collect();
        let is_before_a_place = |name: &str| {
            let mut ends = self.deeds_with(name).filter_map(|deed| deed.names.last());
            ends.any(|end| self.classes.get(end) == Some(&Class::Place))
        };
        self.weak_places(cast).filter(|name| !last.contains(name) && is_before_a_place(name)).cloned().collect()
    }

    /// A guess for each class that rests on a name's position alone.
    pub fn doubts(&self, cast: &Cast, misplaced: &[String]) -> Vec<Diagnostic> {
        let has_journeys = self.deeds.iter().any(|deed| self.journey(deed.verb.as_deref()).is_some());
        let is_named_once = |name: &&String| self.deeds_with(name).count() == 1;
        let unvisited = self.weak_places(cast).filter(|_| has_journeys).filter(is_named_once);
        let stands_alone = |name: &&String| {
            self.deeds_with(name).all(|deed| deed.names.len() == 1 && deed.verb.is_none())
                && !self.stated.contains(*name)
                && !self.suggested(name).contains(&Class::Character)
        };
        let loners = cast.of_class(Class::Character).map(|(_, noun)| &noun.name).filter(stands_alone);
        let doubts = (misplaced.iter().map(|name| (name, Class::Thing, Class::Place)))
            .chain(unvisited.map(|name| (name, Class::Place, Class::Thing)))
            .chain(loners.map(|name| (name, Class::Character, Class::Place)));
        let guess = |(name, class, rival): (&String, Class, Class)| {
            Some(Cast::doubt(self.deeds_with(name).next()?.source, name, class, rival))
        };
        doubts.filter_map(guess).collect()
    }

    /// The places that no journey, fact or word of their names shows to be one.
    fn weak_places<'c>(&self, cast: &'c Cast) -> impl Iterator<Item = &'c String> {
        let places = cast.of_class(Class::Place).map(|(_, noun)| &noun.name);
        places.filter(|name| !self.classes.contains_key(*name) && !self.sounds_like_a_place(name))
    }

    fn deeds_with(&self, name: &str) -> impl Iterator<Item = &Deed<'_>> {
        self.deeds.iter().filter(move |deed| deed.names.iter().any(|other| other == name))
    }
}
