//! A world as typed data.

use super::{AreaId, AreaKind, Encounter, Find, GameWorld, GateKind, Layout, Link, Preferences, Quest, Spot, WayKind};
use crate::base::grid::{Tile, TileRect};

/// One of a world's maps: the land, or the inside of a building, a cave or a dungeon. Get it from [`GameWorld::maps`].
/// It has all that you need to draw the world yourself.
///
/// ```
/// # use bevy_storyworld::GameWorld;
/// fn print_land(world: &GameWorld) {
///     let Some(land) = world.map(0) else { return };
///     for tile in land.bounds().tiles() {
///         print!("{}", if land.is_solid(tile) { '#' } else { '.' });
///         if tile.x == land.bounds().max.x {
///             println!();
///         }
///     }
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Map<'a> {
    pub(crate) world: &'a GameWorld,
    pub(crate) index: usize,
}

/// Something that stands or lies on a map, such as a tree, a wall or a table.
/// [`Lore::decoration`](crate::Lore::decoration) says how large it is and whether it is solid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prop<'a> {
    /// The name of its sprite in the lore's art.
    pub name: &'a str,
    /// The bottom left tile of the ground that it stands on.
    pub at: Spot,
}

/// A label to write on a picture of a map, from [`Map::landmarks`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Landmark<'a> {
    /// The text of the label, as a player reads it.
    pub heading: String,
    /// The tile below which the label hides the least.
    pub at: Tile,
    /// The names of the story's places that it stands for. That is one place, or all the places in a building.
    pub places: Vec<&'a str>,
}

/// A named part of a world: a stretch of land, a place, a building, a room or a dungeon's chamber. Areas can lie within
/// each other, and [`Way`]s join them. [`GameWorld::areas`] lists them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area<'a> {
    /// Its index among [`GameWorld::areas`].
    pub index: usize,
    /// A name that no other area of the world has. The area of a story's place has that place's name.
    pub name: &'a str,
    /// What sort of area it is.
    pub kind: AreaKind,
    /// The index of the area that it lies within, if there is one.
    pub within: Option<usize>,
    /// The lore's name for its kind of land, such as `forest`. In a dungeon this is the name of the dungeon's grammar.
    pub environment: &'a str,
    /// Whether the story can be finished without ever coming here.
    pub is_side_path: bool,
    /// An open tile in the area.
    pub at: Spot,
    /// How far along the story is when the hero first comes by, from 0 to 1. Use it to make later areas harder.
    pub progress: f32,
}

/// A connection between two [`Area`]s, such as a road or a door. [`GameWorld::ways`] lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Way {
    /// Its index among [`GameWorld::ways`].
    pub index: usize,
    /// The two areas that it joins, as indices into [`GameWorld::areas`].
    pub ends: [usize; 2],
    /// How it leads from one to the other.
    pub kind: WayKind,
    /// Whether it leads only from the first end to the second.
    pub is_one_way: bool,
    /// Whether it has a gate, which the story shuts at some time.
    pub has_gate: bool,
}

/// A gate, door or trap that the story opens and shuts. [`GameWorld::gates`] lists them. What the hero opens
/// without the story's help is a [`Lock`](crate::view::Lock) instead.
///
/// In Bevy each also has an entity, whose `Gate` component says whether it is shut now.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gate<'a> {
    /// What the gate is for.
    pub kind: GateKind,
    /// The name of the place behind it.
    pub place: &'a str,
    /// The index of the map that it is on.
    pub map: usize,
    /// The tiles that it blocks while it is shut. [`Map::is_solid`] counts these as open.
    pub tiles: TileRect,
}

/// What is at one spot of a world, from [`GameWorld::locate`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The name of the ground there, such as `grass` or `flagstones`.
    pub ground: &'a str,
    /// Whether the tile always stops a walker, as [`Map::is_solid`] says.
    pub is_solid: bool,
    /// The lore's name for the kind of land there, such as `forest` or `swamp`. Inside a building, it is that of the
    /// land around the building.
    pub biome: Option<&'a str>,
    /// The innermost area that the spot lies in. A solid tile takes the area of the nearest open one, if there is one
    /// close by.
    pub area: Option<Area<'a>>,
}

/// So many tiles around a solid one are looked at for its area.
const NEAR: i32 = 3;

impl<'a> Map<'a> {
    pub(crate) fn data(self) -> &'a super::Map {
        &self.world.maps[self.index]
    }

    /// The map's index among [`GameWorld::maps`], by which a [`Spot`] names it.
    pub fn index(self) -> usize {
        self.index
    }

    /// The map's name. It is `land`, or the name of whatever the map is the inside of.
    pub fn name(self) -> &'a str {
        &self.data().name
    }

    /// The rectangle of all the map's tiles. Its top left tile is at 0, 0.
    pub fn bounds(self) -> TileRect {
        self.data().bounds()
    }

    /// The tile of the land at which this map is entered. It is `None` for the land itself.
    pub fn door(self) -> Option<Tile> {
        (self.index > 0).then(|| self.world.outdoors(Spot { map: self.index, tile: Tile::default() }))
    }

    /// The name of a tile's ground, such as `grass`. Beyond the edge of the map, this gives the sea, or the dark around
    /// a room.
    pub fn ground(self, tile: Tile) -> &'a str {
        &self.data().grounds[usize::from(self.data().ground.get(tile))]
    }

    /// Whether a tile always stops a walker. Gates and locks can open, so their tiles do not count as solid.
    pub fn is_solid(self, tile: Tile) -> bool {
        self.data().solid.get(tile)
    }

    /// Lists everything that stands or lies on the map.
    pub fn props(self) -> impl ExactSizeIterator<Item = Prop<'a>> {
        let map = self.data();
        map.props.iter().map(move |prop| Prop {
            name: &map.decorations[usize::from(prop.decoration)],
            at: Spot { map: self.index, tile: prop.at },
        })
    }

    /// Lists the labels for a picture of the map. There is one for each of the story's places on it, and on the land
    /// also for each building that has places in it.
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
    /// The seed that the world was made from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The layout in which the world's places are arranged.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The preferences that the world was made with.
    pub fn preferences(&self) -> Preferences {
        self.preferences
    }

    /// The spot at which the hero begins.
    pub fn start(&self) -> Spot {
        self.start
    }

    /// Lists the world's maps. The land comes first, and then the inside of each building, cave and dungeon.
    pub fn maps(&self) -> impl ExactSizeIterator<Item = Map<'_>> {
        (0..self.maps.len()).map(|index| Map { world: self, index })
    }

    /// The map with this index, such as the [`map`](Spot::map) of a spot, or `None` if there is no such map.
    pub fn map(&self, index: usize) -> Option<Map<'_>> {
        (index < self.maps.len()).then_some(Map { world: self, index })
    }

    /// Lists the world's areas. Each comes after the one that it lies within.
    pub fn areas(&self) -> impl ExactSizeIterator<Item = Area<'_>> {
        (0..self.graph.areas.len()).map(|index| self.view_of(AreaId(index as u32)))
    }

    /// Lists the ways that join the world's [areas](Self::areas).
    pub fn ways(&self) -> impl ExactSizeIterator<Item = Way> {
        self.graph.ways.iter().enumerate().map(|(index, way)| Way {
            index,
            ends: [way.from, way.to].map(|area| area.0 as usize),
            kind: way.kind,
            is_one_way: way.is_one_way,
            has_gate: !way.shut_while.is_empty(),
        })
    }

    /// The world's doors, stairs and ferries.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// Lists the gates, doors and traps that the story opens and shuts.
    pub fn gates(&self) -> impl ExactSizeIterator<Item = Gate<'_>> {
        self.gates.iter().map(|gate| Gate {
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

    /// The chests, shrines and allies that have no part in the story.
    pub fn finds(&self) -> &[Find] {
        &self.finds
    }

    /// The challenge and the reward of each of the world's dungeons.
    pub fn dungeon_quests(&self) -> &[Quest] {
        &self.quests
    }

    /// Finds the ground, the kind of land and the area at a spot. It returns `None` if the spot is on no map.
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
