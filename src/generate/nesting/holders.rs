//! What kind of thing each name is that holds places: a building, a settlement, or only a stretch of land.

use crate::generate::mission::scenes::{is_fight, played_in};
use crate::generate::mold::Grounding;
use crate::lore::{Class, Container, Lore, Scale, Vocabulary};
use crate::story::{NounId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// So many scenes make a dungeon of a cave or a crypt.
const SEVERAL: usize = 3;

pub(super) struct Holders<'a> {
    pub story: &'a Story,
    pub lore: &'a Lore,
    grounding: &'a Grounding,
    vocabulary: Vocabulary<'a>,
    places: BTreeMap<&'a str, NounId>,
    /// A holder that is missing here is a stretch of land.
    scales: BTreeMap<&'a str, Scale>,
    traps: BTreeSet<NounId>,
}

impl<'a> Holders<'a> {
    pub fn new(story: &'a Story, lore: &'a Lore, grounding: &'a Grounding) -> Self {
        let places = story.itinerary.iter().map(|&place| (story.noun(place).name.as_str(), place)).collect();
        let vocabulary = Vocabulary::new(lore);
        let traps = story.traps();
        let mut holders = Self { story, lore, grounding, vocabulary, places, scales: BTreeMap::new(), traps };
        let mut parts: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for (inner, outer) in &story.within {
            parts.entry(outer).or_default().push(inner);
        }
        let scales = parts.into_iter().filter_map(|(name, parts)| Some((name, holders.judge(name, &parts)?)));
        holders.scales = scales.collect();
        holders
    }

    /// By the story's word, or by its kind if it has a boss or several scenes.
    pub fn is_dungeon(&self, name: &str, places: &[NounId]) -> bool {
        let Self { story, lore, .. } = *self;
        let scenes: Vec<_> = places.iter().flat_map(|&place| played_in(story, place)).map(|(_, point)| point).collect();
        let is_busy = scenes.len() >= SEVERAL || scenes.iter().any(|point| is_fight(point, story, lore));
        let is_calm = story.setting.is_peaceful() || story.setting.is_indoors();
        let is_by_kind = is_busy && !is_calm && self.container(name).is_some_and(|container| container.has_enemies);
        (is_by_kind || story.dungeons.contains_key(name)) && story.why_no_dungeon(name).is_none()
    }

    /// By its own word, or else by what it holds.
    fn judge(&self, name: &str, parts: &[&str]) -> Option<Scale> {
        if self.story.dungeons.contains_key(name) {
            return Some(Scale::Building);
        }
        if let Some(container) = self.container(name) {
            return Some(container.scale);
        }
        let has_part =
            |scale| parts.iter().filter_map(|part| self.word(part)).any(|it| self.vocabulary.is_part(it, scale));
        if self.place(name).is_some_and(|place| self.is_indoors(place)) {
            Some(Scale::Building)
        } else {
            [Scale::Settlement, Scale::Building].into_iter().find(|&scale| has_part(scale))
        }
    }

    pub fn scale(&self, name: &str) -> Option<Scale> {
        self.scales.get(name).copied()
    }

    pub fn place(&self, name: &str) -> Option<NounId> {
        self.places.get(name).copied()
    }

    pub fn motif(&self, place: NounId) -> &'a str {
        &self.grounding[&place].motif
    }

    pub fn is_indoors(&self, place: NounId) -> bool {
        self.lore.indoor_style(self.motif(place)).is_some()
    }

    /// Whether the way to other places may lead over a place of a lot or a stop that begins with `first`.
    pub fn is_thoroughfare(&self, place: NounId, first: NounId) -> bool {
        !self.traps.contains(&place) && (place == first || !self.story.is_sealed(place))
    }

    fn word(&self, name: &str) -> Option<&'a str> {
        let typed = self.place(name).and_then(|place| self.story.noun(place).typed.as_deref());
        self.vocabulary.word(typed.unwrap_or(name))
    }

    /// The container that a name's word calls for, or for a place indoors its kind.
    pub fn container(&self, name: &str) -> Option<&'a Container> {
        let by_kind = || {
            let place = self.place(name).filter(|&place| self.is_indoors(place))?;
            // A room is no building, though its kind may be named after one.
            let is_room = self.word(name).is_some_and(|word| self.vocabulary.is_part(word, Scale::Building));
            let container = self.lore.containers.get(&self.story.noun(place).kind)?;
            (container.scale == Scale::Building && !is_room).then_some(container)
        };
        self.word(name).and_then(|word| self.lore.container_called(word)).or_else(by_kind)
    }

    /// The building that a lone room is most likely a part of.
    pub fn likely_building(&self, room: &str) -> Option<&'a Container> {
        let word = self.word(room)?;
        let mut buildings = self.lore.containers.values().filter(|container| container.scale == Scale::Building);
        buildings.find(|it| it.has_sign(word)).or(self.lore.usual_building().filter(|usual| usual.holds(word)))
    }

    /// The kind of a place or a holder, unless that is not known.
    pub fn kind(&self, name: &str) -> Option<&'a str> {
        let kind = match self.place(name) {
            Some(place) => self.story.noun(place).kind.as_str(),
            None => self.lore.place_called(self.word(name)?)?,
        };
        (kind != Class::Place.generic_kind()).then_some(kind)
    }
}
