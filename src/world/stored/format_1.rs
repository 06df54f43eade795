//! Format 1 of a world's JSON. `docs/reference/worlds.md` describes the fields.
//!
//! Users' files and tools hold these names, in this order. Never change a name here, nor a default.
//! Format 2 is the same with shortcuts and locks, which the first release would not know.
//! A field may be added if it has a default. A [`Tile`] and a [`Point`] are each `[x, y]`.

use crate::base::grid::Tile;
use crate::base::point::Point;
use crate::story::stored::format_1::{Fact, NounId, Offer, PointId, Story, Survey};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Serialize, Deserialize)]
pub(super) struct StoredWorld {
    pub format: u32,
    pub seed: u64,
    /// This and the other optional fields are always written. `upgrade.rs` works them out for a file without them.
    pub layout: Option<Layout>,
    pub preferences: Preferences,
    #[serde(default)]
    pub furnishing: Furnishing,
    pub pins: Option<Pins>,
    pub broken_constraints: Option<Vec<usize>>,
    pub timeline: Option<Vec<Offer>>,
    #[serde(default)]
    pub played: usize,
    pub start: Spot,
    /// It follows from the story, so it is never read.
    #[serde(skip_deserializing)]
    pub goal: Spot,
    pub areas: Option<Vec<Area>>,
    /// The ends of each of `way_details`, so it is never read.
    #[serde(skip_deserializing)]
    pub ways: Vec<[u32; 2]>,
    #[serde(default)]
    pub way_details: Vec<Way>,
    /// A map, a column and a row, and the area whose run begins there.
    #[serde(default)]
    pub area_runs: Vec<(usize, i32, i32, u32)>,
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    pub gates: Vec<Gate>,
    pub figures: Vec<Figure>,
    pub puzzles: Vec<Puzzle>,
    pub encounters: Vec<Encounter>,
    pub finds: Vec<Find>,
    #[serde(default)]
    pub quests: Vec<Quest>,
    #[serde(default)]
    pub obstacles: Vec<super::locks::Obstacle>,
    #[serde(default)]
    pub pickups: Vec<super::locks::Pickup>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chambers: Vec<super::locks::Chamber>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stations: Vec<super::locks::Station>,
    pub maps: Vec<StoredMap>,
    #[serde(default)]
    pub sketch: Sketch,
    pub story: Story,
}

/// A map's index, a column and a row.
pub(super) type Spot = (usize, i32, i32);

/// Both corners are in it.
#[derive(Serialize, Deserialize)]
pub(super) struct TileRect {
    pub min: Tile,
    pub max: Tile,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Layout {
    Overworld,
    Rooms,
    Open,
    Dungeon,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Area {
    pub name: String,
    /// The name of an earlier area.
    pub within: Option<String>,
    pub at: Spot,
    pub kind: AreaKind,
    pub environment: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub place: Option<NounId>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_side_path: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum AreaKind {
    Place,
    Grounds,
    Holder,
    Wilds,
    Room,
    Dungeon,
    Chamber,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Way {
    pub from: u32,
    pub to: u32,
    pub kind: WayKind,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_one_way: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shut_while: Vec<Fact>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum WayKind {
    Border,
    Road,
    Gate,
    Door,
    Stairs,
    Ferry,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Preferences {
    pub size: f32,
    pub branchiness: f32,
    pub combat: f32,
    pub treasure: f32,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Furnishing {
    pub clutter: f32,
    pub generator: RoomGenerator,
}

impl Default for Furnishing {
    fn default() -> Self {
        Self { clutter: 0.5, generator: RoomGenerator::Constructive }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) enum RoomGenerator {
    Constructive,
    Optimising,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredMap {
    pub name: String,
    pub width: i32,
    pub height: i32,
    /// A string for each row: `#` is solid and `.` is open.
    pub solid: Vec<String>,
    pub grounds: Vec<String>,
    /// Runs of one ground, row after row: its number and the run's length.
    pub ground: Vec<(u8, u32)>,
    pub decorations: Vec<String>,
    /// Each prop's decoration, column, row and variant.
    pub props: Vec<(u16, i32, i32, u8)>,
    /// For each prop that is on or in another, its index, its lift, and whether it is sunk.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub perched: Vec<(usize, u8, bool)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shade: Option<(u8, u8, u8, u8)>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Place {
    pub name: String,
    pub noun: NounId,
    pub at: Spot,
    pub stage: TileRect,
    pub marks: Vec<Tile>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub berths: Vec<Berth>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub posts: Vec<Post>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Post {
    pub who: NounId,
    pub tile: Tile,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_cell: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub until: Vec<PointId>,
}

/// The spot that a place keeps for one of the story's things.
#[derive(Serialize, Deserialize)]
pub(super) struct Berth {
    pub thing: NounId,
    pub tile: Tile,
    pub lift: u8,
    pub sunk: bool,
    pub is_scenery: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub arrivals: Vec<PointId>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Link {
    pub from: Spot,
    pub to: Spot,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_ferry: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Gate {
    pub kind: GateKind,
    pub place: NounId,
    pub closed_while: Fact,
    pub map: usize,
    pub tiles: TileRect,
    pub outside: Tile,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_indoors: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) enum GateKind {
    Barrier,
    Trap,
    Door,
    /// Only in format 2.
    Shortcut,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Figure {
    pub noun: NounId,
    pub at: Spot,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Puzzle {
    /// That of a chamber has none.
    pub point: Option<PointId>,
    pub map: usize,
    pub floor: TileRect,
    pub reset: Tile,
    pub board: Board,
}

/// A puzzle's pieces.
#[derive(Serialize, Deserialize)]
pub(super) enum Board {
    Levers { levers: Vec<(Tile, u8)>, lamps: Vec<Tile>, lit: u8 },
    Blocks { blocks: Vec<Tile>, plates: Vec<Tile>, posts: Vec<Tile> },
    Torches { torches: Vec<Tile>, lit: Vec<usize> },
}

#[derive(Serialize, Deserialize)]
pub(super) struct Encounter {
    pub enemy: String,
    pub at: Spot,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_rare: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_static: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Find {
    pub prize: Prize,
    pub at: Spot,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub kind: String,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Prize {
    Gems(u16),
    Potion,
    Shrine,
    Reward,
    Darts,
    Ore,
    Food,
    Boots,
    Armour,
    Blade,
    Companion,
    Mount,
    Healer,
    /// Only in format 2.
    Map,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Quest {
    pub title: String,
    pub grammar: String,
    pub design: String,
    pub entrance: Option<Spot>,
    pub enemies: Range<usize>,
    pub quota: usize,
    pub reward: usize,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Sketch {
    pub regions: Vec<SketchRegion>,
    pub curve: Vec<f32>,
    pub retries: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub survey: Option<Survey>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub timeline: Vec<Offer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub doors: Vec<SketchDoor>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub placement: Option<SketchPlacement>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct SketchRegion {
    pub environment: String,
    pub area: TileRect,
    pub parent: Option<usize>,
    pub place: Option<NounId>,
    pub side_path: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<TileRect>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct SketchDoor {
    pub regions: [usize; 2],
    pub ends: [Tile; 2],
    pub stairs: bool,
    pub lockable: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct SketchPlacement {
    pub origin: Tile,
    pub scale: f64,
    pub points: Vec<Point>,
    pub unmet: Vec<usize>,
    pub pins: Pins,
}

/// Each pinned place's name, and its point.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Pins(pub Vec<(String, [f64; 2])>);
