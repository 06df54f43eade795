//! Format 1 of a world's JSON. `docs/worlds.md` describes the fields.
//!
//! Users' files and tools hold these names, in this order. Never change a name here, nor a default.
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
    pub preferences: Preferences,
    #[serde(default)]
    pub furnishing: Furnishing,
    #[serde(default)]
    pub played: usize,
    pub start: Spot,
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    pub gates: Vec<Gate>,
    pub figures: Vec<Figure>,
    pub puzzles: Vec<Puzzle>,
    pub encounters: Vec<Encounter>,
    pub finds: Vec<Find>,
    #[serde(default)]
    pub quests: Vec<Quest>,
    pub maps: Vec<StoredMap>,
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
}

#[derive(Serialize, Deserialize)]
pub(super) enum GateKind {
    Barrier,
    Trap,
    Door,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Figure {
    pub noun: NounId,
    pub at: Spot,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Puzzle {
    pub point: PointId,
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

#[derive(Serialize, Deserialize)]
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
