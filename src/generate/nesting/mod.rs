//! A story's places as a layout sees them: stops, which may be whole settlements or buildings.
//!
//! `docs/reference/nesting.md` has the rules.

mod holders;
mod separation;
mod stops;

use super::error::GenerateError;
use super::mold::Grounding;
use crate::lore::{Container, Lore};
use crate::story::{NounId, Story};
use holders::Holders;
use std::collections::{BTreeMap, BTreeSet};

/// How far a layout nests places.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nests {
    /// Each place is a room of the first map.
    Nothing,
    /// A place that is one room stays on the first map, whose doors must be just those of a story space.
    AmongRooms,
    /// Each place indoors is on a map of its own.
    AlongRoads,
    /// The same, but places that a spatial constraint relates must be stops of their own.
    OnTerrain,
}

pub(crate) struct Nesting {
    /// In the order in which the story first goes there.
    pub stops: Vec<Stop>,
    indices: BTreeMap<NounId, usize>,
}

/// What a layout gives one spot on its map.
#[derive(Clone)]
pub(crate) struct Stop {
    /// That of its outermost place or holder.
    pub name: String,
    pub environment: String,
    /// All of its places, in the order of the itinerary.
    pub places: Vec<NounId>,
    /// What lies where its roads meet. A settlement's square may have no place.
    pub centre: Lot,
    /// What lies along its streets, if it is a settlement.
    pub lots: Vec<Lot>,
    /// The place whose land it lies on, if that is another stop.
    pub region: Option<NounId>,
}

/// A yard, a building, or a building behind its yard.
#[derive(Clone, Default)]
pub(crate) struct Lot {
    /// In the order of the itinerary.
    pub places: Vec<NounId>,
    /// The place whose scenes are played on the first map.
    pub yard: Option<NounId>,
    pub building: Option<Building>,
    /// The decoration behind the yard, whose door leads into the building.
    pub landmark: Option<String>,
}

#[derive(Clone)]
pub(crate) struct Building {
    pub name: String,
    /// In the order of the itinerary.
    pub rooms: Vec<NounId>,
    /// The container of the lore that says how it is built, if it is more than one plain room.
    pub container: Option<Container>,
    /// Whether its places lie among the rooms of a mission.
    pub is_dungeon: bool,
}

impl Nesting {
    pub(super) fn new(story: &Story, lore: &Lore, grounding: &Grounding, nests: Nests) -> Result<Self, GenerateError> {
        if story.itinerary.is_empty() {
            return Err(GenerateError::NoPlaces);
        }
        let holders = Holders::new(story, lore, grounding);
        let mut parted = BTreeSet::new();
        loop {
            let stops = stops::group(&holders, nests, &parted)?;
            let places =
                stops.iter().enumerate().flat_map(|(index, stop)| stop.places.iter().map(move |&it| (it, index)));
            let nesting = Self { indices: places.collect(), stops };
            let known = parted.len();
            parted.extend(separation::holders_to_part(&nesting, story, nests));
            if parted.len() == known {
                return Ok(nesting);
            }
        }
    }

    /// For a part of a world.
    pub fn of_one(stop: Stop) -> Self {
        Self { indices: stop.places.iter().map(|&place| (place, 0)).collect(), stops: vec![stop] }
    }

    pub fn lot_of(&self, place: NounId) -> &Lot {
        let stop = self.stop_of(place);
        stop.lots.iter().find(|lot| lot.places.contains(&place)).unwrap_or(&stop.centre)
    }

    /// The index of the stop that has a place.
    pub fn index_of(&self, place: NounId) -> usize {
        self.indices[&place]
    }

    pub fn stop_of(&self, place: NounId) -> &Stop {
        &self.stops[self.index_of(place)]
    }

    /// Whether the whole story is played in the rooms of one building.
    pub fn is_one_building(&self) -> bool {
        let [Stop { centre, lots, .. }] = &self.stops[..] else { return false };
        lots.is_empty()
            && centre.building.as_ref().is_some_and(|building| building.rooms.len() > 1 && !building.is_dungeon)
    }
}

impl Stop {
    /// The place that the story goes to first. A barrier for that shuts the whole stop.
    pub fn first(&self) -> NounId {
        self.places[0]
    }

    /// Its place, if it is nothing but that, on the first map.
    pub fn lone_place(&self) -> Option<NounId> {
        self.centre.yard.filter(|_| self.lots.is_empty() && self.centre.building.is_none())
    }
}

impl Lot {
    /// The place that the story goes to first. A barrier for that shuts the whole lot.
    pub fn first(&self) -> Option<NounId> {
        self.places.first().copied()
    }

    /// The place for which it has a barrier, unless that of its stop does for both.
    pub fn barrier(&self, stop: &Stop, story: &Story) -> Option<NounId> {
        self.first().filter(|&first| first != stop.first() && story.is_sealed(first))
    }
}

impl Building {
    /// The rooms that a story space's map joins to somewhere outside, or else the first.
    pub fn ways_in(&self, doorways: &BTreeMap<[NounId; 2], bool>) -> Vec<NounId> {
        let ends = doorways.keys().flat_map(|&[a, b]| [[a, b], [b, a]]);
        let entered: BTreeSet<NounId> = ends.filter(|[from, _]| !self.rooms.contains(from)).map(|[_, to]| to).collect();
        let ways_in: Vec<NounId> = self.rooms.iter().copied().filter(|room| entered.contains(room)).collect();
        if ways_in.is_empty() { vec![self.rooms[0]] } else { ways_in }
    }
}
