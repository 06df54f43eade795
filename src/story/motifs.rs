//! Which motif each place of a story has, given what holds it and who is there.

use super::{Fact, NounId, Story};
use crate::lore::{Class, Container, Lore, PLAIN_MOTIF, Scale, Vocabulary};
use std::collections::{BTreeMap, BTreeSet};

/// The motif of a room about which nothing is known.
const ANY_ROOM: &str = "room";
/// That of a court whose building has the usual room for one already.
const HALL: &str = "hall";

pub(crate) struct Motifs<'a> {
    story: &'a Story,
    lore: &'a Lore,
    vocabulary: Vocabulary<'a>,
    /// The characters, but the hero, who are ever at each place.
    visitors: BTreeMap<NounId, BTreeSet<NounId>>,
}

impl<'a> Motifs<'a> {
    pub fn new(story: &'a Story, lore: &'a Lore) -> Self {
        let mut visitors: BTreeMap<NounId, BTreeSet<NounId>> = BTreeMap::new();
        // In a story space anyone may walk anywhere, so walks say nothing of who belongs where.
        let scenes = story.points.iter().filter(|point| !point.is_walk);
        for fact in story.initial.iter().chain(scenes.flat_map(|point| &point.adds)) {
            if let Fact::At(who, place) = *fact
                && who != story.hero
            {
                visitors.entry(place).or_default().insert(who);
            }
        }
        Self { story, lore, vocabulary: Vocabulary::new(lore), visitors }
    }

    pub fn of(&self, place: NounId) -> &'a str {
        let own = self.lore.motif_of(self.story.noun(place).locale());
        if self.lore.indoor_style(own).is_some() {
            own
        } else if let Some(court) = self.court(place) {
            court
        } else if self.story.setting.is_indoors() || own == PLAIN_MOTIF && self.is_unknown_room(place) {
            ANY_ROOM
        } else {
            own
        }
    }

    /// A queen holds court indoors, though her castle is a yard to anyone else.
    fn court(&self, place: NounId) -> Option<&'a str> {
        let Self { story, lore, .. } = *self;
        let noun = story.noun(place);
        let court = self.container(noun.typed.as_ref().unwrap_or(&noun.name))?.court.as_ref()?;
        let holds_court = |who: &NounId| court.held_by.iter().any(|kind| lore.is_a(&story.noun(*who).kind, kind));
        if !self.visitors.get(&place)?.iter().any(holds_court) {
            return None;
        }
        let mut rooms = story.itinerary.iter().map(|&room| story.noun(room));
        let has_one = rooms.any(|room| {
            story.within.get(&room.name) == Some(&noun.name) && lore.motif_of(room.locale()) == court.motif
        });
        Some(if has_one { HALL } else { &court.motif })
    }

    /// Whether it is of no known kind, and lies in a building.
    fn is_unknown_room(&self, place: NounId) -> bool {
        let noun = self.story.noun(place);
        let is_building = |name: &str| match self.story.nouns.iter().find(|holder| holder.name == name) {
            Some(holder) if self.lore.indoor_style(self.lore.motif_of(holder.locale())).is_some() => true,
            holder => {
                let word = holder.and_then(|holder| holder.typed.as_deref()).unwrap_or(name);
                self.container(word).is_some_and(|container| container.scale == Scale::Building)
            }
        };
        noun.kind == Class::Place.generic_kind() && self.story.outwards(&noun.name).skip(1).any(is_building)
    }

    fn container(&self, name: &str) -> Option<&'a Container> {
        self.vocabulary.container(name)
    }
}
