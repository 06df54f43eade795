//! The world graph: areas, which may lie within each other, and the ways between them.
//!
//! A layout fills it, the passes add to it, and [`chart`] gives each area its tiles. `verify` never reads it.

mod chart;
mod nest;
mod progress;

pub(crate) use chart::{Label, Labels};

use super::Spot;
use crate::story::{Fact, NounId, Story};
use std::ops::{Index, IndexMut};
use std::sync::OnceLock;

/// An index into a graph's areas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct AreaId(pub u32);

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct WorldGraph {
    /// An area comes after the one that it lies within.
    pub areas: Vec<Area>,
    pub ways: Vec<Way>,
    /// In reading order, each tile at which a row of a map begins to belong to an area.
    pub runs: Vec<(Spot, AreaId)>,
    /// How far along the story each area is, once that has been asked.
    pub progress: OnceLock<Vec<f32>>,
}

/// A stretch of land, a place, a room or a chamber.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Area {
    /// No other area of its world has it. A place's area has the place's name.
    pub name: String,
    pub kind: AreaKind,
    pub within: Option<AreaId>,
    /// An environment of the lore, or for a dungeon and its chambers a grammar.
    pub environment: String,
    /// The place whose scenes are played in it.
    pub place: Option<NounId>,
    /// Whether the story never needs it.
    pub is_side_path: bool,
    /// An open tile of it. Until the world is charted this is only a wish.
    pub at: Spot,
}

/// What sort of thing an [`Area`](crate::view::Area) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AreaKind {
    /// It is one of the story's places.
    Place,
    /// It is the land around a place's building, trap or wall.
    Grounds,
    /// It is a building or a settlement that holds some of the story's places, but is not one itself.
    Holder,
    /// It is land between the places.
    Wilds,
    /// It is a room that is not one of the story's places.
    Room,
    /// It is a whole dungeon. Its only tiles are those of the areas within it.
    Dungeon,
    /// It is one room of a dungeon.
    Chamber,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Way {
    pub from: AreaId,
    pub to: AreaId,
    pub kind: WayKind,
    /// Whether it leads only from `from` to `to`.
    pub is_one_way: bool,
    /// It is shut while any of these holds.
    pub shut_while: Vec<Fact>,
}

/// How a [`Way`](crate::view::Way) leads from one area to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum WayKind {
    /// The two areas run into each other.
    Border,
    /// A road joins them. In the `open` layout it may lead through other areas.
    Road,
    /// It leads through a gate that the story opens or shuts.
    Gate,
    /// It leads through a door, into a building or from one room to the next.
    Door,
    /// It leads by stairs to another storey, or down into a dungeon.
    Stairs,
    /// It leads over water by a ferry.
    Ferry,
}

impl Area {
    pub fn new(name: String, kind: AreaKind, environment: &str) -> Self {
        let environment = environment.to_owned();
        Self { name, kind, within: None, environment, place: None, is_side_path: false, at: Spot::default() }
    }

    pub fn of_place(place: NounId, story: &Story, environment: &str) -> Self {
        Self { place: Some(place), ..Self::new(story.noun(place).name.clone(), AreaKind::Place, environment) }
    }
}

impl Way {
    /// One that is always open in both directions.
    pub fn new(from: AreaId, to: AreaId, kind: WayKind) -> Self {
        Self { from, to, kind, is_one_way: false, shut_while: Vec::new() }
    }
}

impl WorldGraph {
    pub fn add(&mut self, area: Area) -> AreaId {
        self.areas.push(area);
        AreaId(self.areas.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = AreaId> + use<> {
        (0..self.areas.len() as u32).map(AreaId)
    }

    pub fn area_of(&self, place: NounId) -> Option<AreaId> {
        self.ids().find(|&area| self[area].place == Some(place))
    }

    /// The area of a place, or of what holds or surrounds one.
    pub fn named(&self, name: &str) -> Option<AreaId> {
        let is_storied = |area: &Area| matches!(area.kind, AreaKind::Place | AreaKind::Holder | AreaKind::Grounds);
        self.ids().find(|&area| is_storied(&self[area]) && self[area].name == name)
    }

    /// Moves an area into a new one within it, and returns that. The old one keeps its ways, lies at
    /// `outside`, and is called `name`.
    pub fn enclose(&mut self, outer: AreaId, name: String, outside: Spot) -> AreaId {
        let inner = Area { within: Some(outer), ..self[outer].clone() };
        self[outer] = Area { name, kind: AreaKind::Grounds, place: None, at: outside, ..self[outer].clone() };
        self.add(inner)
    }

    /// The innermost area of a tile that can be walked to. Any other tile counts with those to its west.
    pub fn area_at(&self, spot: Spot) -> Option<AreaId> {
        let after = self.runs.partition_point(|(first, _)| first.reading_order() <= spot.reading_order());
        let &(first, area) = self.runs[..after].last()?;
        first.is_in_row_of(spot).then_some(area)
    }
}

impl Index<AreaId> for WorldGraph {
    type Output = Area;

    fn index(&self, area: AreaId) -> &Area {
        &self.areas[area.0 as usize]
    }
}

impl IndexMut<AreaId> for WorldGraph {
    fn index_mut(&mut self, area: AreaId) -> &mut Area {
        &mut self.areas[area.0 as usize]
    }
}
