//! A world as typed data.

use super::{AreaId, AreaKind, Encounter, Find, GameWorld, GateKind, Layout, Link, Preferences, Quest, Spot, WayKind};
use crate::base::grid::{Tile, TileRect};

/// One of a world's maps: the land, or the inside of a building, a cave or a dungeon.
#[derive(Clone, Copy)]
pub struct Map<'a> {
    pub(crate) world: &'a GameWorld,
    pub(crate) index: usize,
}

/// Something that stands or lies on a map: a tree, a wall, a table. [`Lore::decoration`](crate::Lore::decoration) says more.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prop<'a> {
    /// The name of its sprite.
    pub name: &'a str,
    /// The bottom left tile of its footprint.
    pub at: Spot,
}

/// What to write on a map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Landmark<'a> {
    /// As a player reads it.
    pub heading: String,
    /// The tile below which the heading covers least.
    pub at: Tile,
    /// The names of the places that it stands for: one, or all that are in a building.
    pub places: Vec<&'a str>,
}

/// A stretch of land, a place, a room or a chamber.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area<'a> {
    /// Among [`GameWorld::areas`].
    pub index: usize,
    /// No other area has it. That of a place is the place's own.
    pub name: &'a str,
    /// What it is.
    pub kind: AreaKind,
    /// The index of the area that holds it.
    pub within: Option<usize>,
    /// An environment of the lore, or in a dungeon its grammar.
    pub environment: &'a str,
    /// Whether the story never needs it.
    pub is_side_path: bool,
    /// An open tile of it.
    pub at: Spot,
    /// How far along the story the hero first comes by, from 0 to 1.
    pub progress: f32,
}

/// What joins two areas.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Way {
    /// Among [`GameWorld::ways`].
    pub index: usize,
    /// The indices of the two areas.
    pub ends: [usize; 2],
    /// How it leads there.
    pub kind: WayKind,
    /// Whether it leads only from the first end to the second.
    pub is_one_way: bool,
    /// Whether the story ever shuts it.
    pub has_gate: bool,
}

/// Tiles that the story shuts at times.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle<'a> {
    /// What it is for.
    pub kind: GateKind,
    /// The name of the place behind it.
    pub place: &'a str,
    /// The index of its map.
    pub map: usize,
    /// What it bars. [`Map::is_solid`] counts these as open.
    pub tiles: TileRect,
}

/// What is at one spot.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The name of its ground: `grass`, `flagstones`.
    pub ground: &'a str,
    /// Whether it never lets a walker through.
    pub is_solid: bool,
    /// The environment of the land there, or around the building that it is in: `forest`, `swamp`.
    pub biome: Option<&'a str>,
    /// The innermost. A solid tile counts with the nearest open one, if any is near.
    pub area: Option<Area<'a>>,
}

/// So many tiles around a solid one are looked at for its area.
const NEAR: i32 = 3;

impl<'a> Map<'a> {
    pub(crate) fn data(self) -> &'a super::Map {
        &self.world.maps[self.index]
    }

    /// Among [`GameWorld::maps`].
    pub fn index(self) -> usize {
        self.index
    }

    /// `land`, or the name of what it is the inside of.
    pub fn name(self) -> &'a str {
        &self.data().name
    }

    /// All of its tiles. The first is at 0, 0.
    pub fn bounds(self) -> TileRect {
        self.data().bounds()
    }

    /// The tile of the land at which it is entered, unless it is the land.
    pub fn door(self) -> Option<Tile> {
        (self.index > 0).then(|| self.world.outdoors(Spot { map: self.index, tile: Tile::default() }))
    }

    /// The name of a tile's ground. Beyond the map that is the sea, or the dark around a room.
    pub fn ground(self, tile: Tile) -> &'a str {
        &self.data().grounds[usize::from(self.data().ground.get(tile))]
    }

    /// Whether a tile never lets a walker through.
    pub fn is_solid(self, tile: Tile) -> bool {
        self.data().solid.get(tile)
    }

    /// All that stands or lies on it.
    pub fn props(self) -> impl ExactSizeIterator<Item = Prop<'a>> {
        let map = self.data();
        map.props.iter().map(move |prop| Prop {
            name: &map.decorations[usize::from(prop.decoration)],
            at: Spot { map: self.index, tile: prop.at },
        })
    }

    /// Its places, and on the land each building that has places in it.
    pub fn landmarks(self) -> Vec<Landmark<'a>> {
        let story = &self.world.story;
        let view = |super::Landmark { heading, at, places }| {
            let places = places.into_iter().map(|place| story.noun(place).name.as_str()).collect();
            Landmark { heading, at, places }
        };
        self.world.landmarks(self.index).into_iter().map(view).collect()
    }
}

impl GameWorld {
    /// The seed that it was made from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// How its places are arranged.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The sliders that it was made with.
    pub fn preferences(&self) -> Preferences {
        self.preferences
    }

    /// Where the hero begins.
    pub fn start(&self) -> Spot {
        self.start
    }

    /// The land, and then each inside.
    pub fn maps(&self) -> impl ExactSizeIterator<Item = Map<'_>> {
        (0..self.maps.len()).map(|index| Map { world: self, index })
    }

    /// The map with an index, as a [`Spot`] has it.
    pub fn map(&self, index: usize) -> Option<Map<'_>> {
        (index < self.maps.len()).then_some(Map { world: self, index })
    }

    /// Each comes after the one that it lies within.
    pub fn areas(&self) -> impl ExactSizeIterator<Item = Area<'_>> {
        (0..self.graph.areas.len()).map(|index| self.view_of(AreaId(index as u32)))
    }

    /// All that joins its [areas](Self::areas).
    pub fn ways(&self) -> impl ExactSizeIterator<Item = Way> {
        self.graph.ways.iter().enumerate().map(|(index, way)| Way {
            index,
            ends: [way.from, way.to].map(|area| area.0 as usize),
            kind: way.kind,
            is_one_way: way.is_one_way,
            has_gate: !way.shut_while.is_empty(),
        })
    }

    /// Its doors, stairs and ferries.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// Its gates, locked doors and traps.
    pub fn obstacles(&self) -> impl ExactSizeIterator<Item = Obstacle<'_>> {
        self.gates.iter().map(|gate| Obstacle {
            kind: gate.kind,
            place: &self.story.noun(gate.place).name,
            map: gate.map,
            tiles: gate.tiles,
        })
    }

    /// The enemies that have no part in the story.
    pub fn encounters(&self) -> &[Encounter] {
        &self.encounters
    }

    /// Its chests, shrines and allies, each with what it gives.
    pub fn finds(&self) -> &[Find] {
        &self.finds
    }

    /// What each of its dungeons asks.
    pub fn dungeon_quests(&self) -> &[Quest] {
        &self.quests
    }

    /// What is at a spot, unless that is on no map.
    ///
    /// ```
    /// # use bevy_storyworld::{Lore, Settings, Story, generate};
    /// let story = Story::parse("1. Rest (elf, forest)\n2. Take (elf, bow, cave)", &Lore::default())?;
    /// let world = generate(&story, &Lore::default(), &Settings::default())?;
    /// let here = world.locate(world.start()).and_then(|location| location.area).unwrap();
    /// assert_eq!((here.name, here.progress), ("forest", 0.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn locate(&self, spot: Spot) -> Option<Location<'_>> {
        let map = self.map(spot.map).filter(|map| map.bounds().contains(spot.tile))?;
        let area = self.area_near(spot);
        let land = map.door().map_or(area, |door| self.area_near(Spot::on_land(door + Tile::new(0, 1))));
        Some(Location {
            ground: map.ground(spot.tile),
            is_solid: map.is_solid(spot.tile),
            biome: land.map(|area| self.graph[area].environment.as_str()),
            area: area.map(|area| self.view_of(area)),
        })
    }

    fn area_near(&self, Spot { map, tile }: Spot) -> Option<AreaId> {
        let open = TileRect::around(tile, NEAR, NEAR).tiles().filter(|&near| !self.maps[map].solid.get(near));
        self.graph.area_at(Spot { map, tile: open.min_by_key(|near| near.steps_to(tile))? })
    }

    fn view_of(&self, id: AreaId) -> Area<'_> {
        let area = &self.graph[id];
        Area {
            index: id.0 as usize,
            name: &area.name,
            kind: area.kind,
            within: area.within.map(|holder| holder.0 as usize),
            environment: &area.environment,
            is_side_path: area.is_side_path,
            at: area.at,
            progress: self.progress_of(id),
        }
    }
}
