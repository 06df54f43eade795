//! The finished world: plain data that collision, paths and drawing read directly.

mod ambience;
mod check;
mod contents;
mod deeds;
mod edit;
mod find;
mod furnishing;
mod graph;
mod landmarks;
mod layout;
mod locks;
mod moment;
mod passage;
mod patches;
mod pins;
mod plane;
mod preferences;
mod puzzle;
mod retile;
mod sketch;
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) mod snapshot;
mod states;
mod stored;
mod translation;
mod verify;
pub(crate) mod view;
mod yard;

pub use ambience::Ambience;
pub(crate) use check::check_story;
pub(crate) use deeds::Deeds;
pub use edit::EditError;
pub(crate) use edit::PropEdit;
pub use find::{Find, Prize, Quest};
pub use furnishing::{Furnishing, RoomGenerator};
pub(crate) use graph::{Area, AreaId, Label, Labels, Way, WorldGraph};
pub use graph::{AreaKind, WayKind};
pub(crate) use landmarks::Landmark;
pub use layout::Layout;
pub(crate) use locks::Station;
pub use locks::{Chamber, Lock, LockKind, Pickup};
pub(crate) use moment::NoSuchPoint;
#[cfg(feature = "server")]
pub(crate) use passage::WayTiles;
pub use pins::Pins;
#[cfg(feature = "server")]
pub(crate) use plane::Inside;
pub(crate) use plane::shelve;
pub use preferences::Preferences;
pub(crate) use puzzle::Move;
pub(crate) use retile::Standing;
pub(crate) use sketch::{Sketch, SketchDoor, SketchPlacement, SketchRegion};
pub use snapshot::{Snapshot, SnapshotError};
pub use stored::WorldFileError;
#[cfg(feature = "server")]
pub(crate) use verify::errands;
pub(crate) use verify::{Corners, Zones};
pub use verify::{VerifyError, Walkthrough};

use crate::base::grid::{Layer, Tile, TileRect};
use crate::lore::Shade;
use crate::story::{Fact, NounId, Offer, PointId, Story};
use std::fmt;

/// One tile on one of a world's maps. In Bevy, `Stage::position` and `Stage::spot` convert between this and the
/// `Position` of an entity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    /// The index of the map among [`GameWorld::maps`]. The land is map 0.
    pub map: usize,
    /// The tile on that map.
    pub tile: Tile,
}

impl Spot {
    /// The spot of a tile on the land, which is map 0.
    pub fn on_land(tile: Tile) -> Self {
        Self { map: 0, tile }
    }

    /// Sorts map by map, row by row, and from west to east.
    fn reading_order(self) -> (usize, i32, i32) {
        (self.map, self.tile.y, self.tile.x)
    }

    fn is_in_row_of(self, other: Spot) -> bool {
        self.map == other.map && self.tile.y == other.tile.y
    }
}

/// As a world's JSON has it.
impl fmt::Display for Spot {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "[{}, {}, {}]", self.map, self.tile.x, self.tile.y)
    }
}

/// A generated world, with the story that it was made for.
#[derive(Clone, Debug)]
pub struct GameWorld {
    pub(crate) story: Story,
    pub(crate) seed: u64,
    pub(crate) layout: Layout,
    pub(crate) preferences: Preferences,
    pub(crate) furnishing: Furnishing,
    pub(crate) pins: Pins,
    /// The story's spatial constraints that the pins have broken, by their indices.
    pub(crate) broken_constraints: Vec<usize>,
    /// Unless the story is a plain line, the scenes of one way through it.
    pub(crate) scenes: Vec<Offer>,
    /// How many scenes of its timeline are over when it begins.
    pub(crate) played: usize,
    /// The land, and then the inside of each building and of each side quest.
    pub(crate) maps: Vec<Map>,
    pub(crate) graph: WorldGraph,
    pub(crate) start: Spot,
    pub(crate) places: Vec<Place>,
    pub(crate) gates: Vec<Gate>,
    pub(crate) links: Vec<Link>,
    /// Where each character but the hero, and each thing that nobody holds, stands when the world begins.
    pub(crate) figures: Vec<Figure>,
    pub(crate) puzzles: Vec<Puzzle>,
    pub(crate) encounters: Vec<Encounter>,
    pub(crate) finds: Vec<Find>,
    pub(crate) quests: Vec<Quest>,
    pub(crate) locks: Vec<Lock>,
    pub(crate) pickups: Vec<Pickup>,
    pub(crate) chambers: Vec<Chamber>,
    pub(crate) stations: Vec<Station>,
    pub(crate) sketch: Sketch,
}

#[derive(Clone, Debug)]
pub(crate) struct Map {
    pub name: String,
    pub width: i32,
    pub height: i32,
    /// The names behind the numbers in `ground`. The first is the background: the open sea, or the dark around a room.
    pub grounds: Vec<String>,
    pub ground: Layer<u8>,
    /// What never lets the hero through. A gate counts as open.
    pub solid: Layer<bool>,
    /// The names behind `Prop::decoration`.
    pub decorations: Vec<String>,
    pub props: Vec<Prop>,
    /// The colour that is laid over it where no light falls.
    pub shade: Option<Shade>,
}

impl Map {
    /// The most tiles in all of a world's maps, sea included.
    const MAX_TILES: i64 = 1 << 25;
    const MAX_SIDE: i32 = 1 << 14;
    /// The longest side of each map but the first.
    pub const MAX_INNER_SIDE: i32 = 512;

    /// Whether a map of this size can be made, stored and read back.
    pub fn can_have_size(width: i32, height: i32) -> bool {
        let sides = 1..=Self::MAX_SIDE;
        sides.contains(&width) && sides.contains(&height) && i64::from(width) * i64::from(height) <= Self::MAX_TILES
    }

    /// Whether these maps together can be stored, and laid out on one plane.
    pub fn can_share_world(maps: &[Map]) -> bool {
        maps.iter().map(|map| i64::from(map.width) * i64::from(map.height)).sum::<i64>() <= Self::MAX_TILES
            && maps.iter().skip(1).all(|map| map.width.max(map.height) <= Self::MAX_INNER_SIDE)
    }

    pub fn bounds(&self) -> TileRect {
        TileRect { min: Tile::new(0, 0), max: Tile::new(self.width - 1, self.height - 1) }
    }
}

/// A decoration on a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Prop {
    pub decoration: u16,
    /// The bottom left tile of its footprint.
    pub at: Tile,
    /// For a wall, the sides that it joins: north 1, east 2, south 4, west 8. Otherwise any number,
    /// which picks one of the sprite's variants.
    pub variant: u8,
    /// As in [`Perch`].
    pub lift: u8,
    pub sunk: bool,
}

/// Where a thing lies: on the ground, or on or in the furniture whose front row has this tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Perch {
    pub tile: Tile,
    /// Pixels above the ground.
    pub lift: u8,
    /// Whether it is in a container, and so drawn behind that.
    pub sunk: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub name: String,
    pub noun: NounId,
    /// Where its scenes are played.
    pub at: Spot,
    /// Its floor or clearing. All of it can be walked to but what is under furniture. A trap's wall runs around it.
    pub venue: TileRect,
    /// Open tiles of the venue, apart from each other, for characters and for things with no spot.
    pub marks: Vec<Tile>,
    pub thing_spots: Vec<ThingSpot>,
    pub posts: Vec<Post>,
}

/// The open tile that a place keeps for one character: before a throne, or in a cell.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Post {
    pub who: NounId,
    pub tile: Tile,
    pub is_cell: bool,
    /// The plot points that let a captive out.
    pub until: Vec<PointId>,
}

/// The spot that a place keeps for one of the story's things, whether or not that is there now.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ThingSpot {
    pub thing: NounId,
    pub perch: Perch,
    /// Whether the thing is furniture that never moves, and so one of the map's props.
    pub is_scenery: bool,
    /// The plot points that bring the thing to this one of its spots.
    pub arrivals: Vec<PointId>,
}

impl Place {
    /// A character's post, unless one of these plot points has ended it.
    pub fn post(&self, who: NounId, history: &[PointId]) -> Option<&Post> {
        self.posts.iter().find(|post| post.who == who && !post.until.iter().any(|point| history.contains(point)))
    }

    /// Where the last of these plot points to bring a thing here left it, or else its first spot.
    pub fn thing_spot(&self, thing: NounId, history: &[PointId]) -> Option<&ThingSpot> {
        let own = || self.thing_spots.iter().filter(|thing_spot| thing_spot.thing == thing);
        let first = own().next()?;
        history
            .iter()
            .rev()
            .find_map(|point| own().find(|thing_spot| thing_spot.arrivals.contains(point)))
            .or(Some(first))
    }
}

/// What a gate of the story is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "server", derive(bevy::reflect::Reflect))]
#[non_exhaustive]
pub enum GateKind {
    /// It bars the way into a place until the story opens it.
    Barrier,
    /// It shuts the hero in.
    Trap,
    /// It shuts the passage between two places. The gate's `place` is the one that is further from the start.
    Door,
    /// It shuts a ferry that the story does not need.
    Shortcut,
}

/// A straight run of tiles that is solid while a fact holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gate {
    pub kind: GateKind,
    pub place: NounId,
    pub closed_while: Fact,
    pub map: usize,
    pub tiles: TileRect,
    /// An open tile beside the gate's middle, on the side from which the hero first comes.
    pub outside: Tile,
    /// Whether it is in a building, and so drawn as a door.
    pub is_indoors: bool,
}

impl Gate {
    /// One in the open, on the first map.
    pub fn on_land(kind: GateKind, place: NounId, closed_while: Fact, tiles: TileRect, outside: Tile) -> Self {
        Self { kind, place, closed_while, map: 0, tiles, outside, is_indoors: false }
    }

    /// The tile outside it, and the one across from that.
    pub fn sides(&self) -> [Tile; 2] {
        let TileRect { min, max } = self.tiles;
        let middle = Tile::new(self.outside.x.clamp(min.x, max.x), self.outside.y.clamp(min.y, max.y));
        [self.outside, middle + (middle - self.outside)]
    }
}

/// A door, stairs or a ferry, which takes a walker from one spot straight to another. It works in both directions.
/// [`GameWorld::links`] lists them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The spot at one end.
    pub from: Spot,
    /// The spot at the other end, which may be on another map.
    pub to: Spot,
    /// Whether it is a ferry, and not a door or stairs.
    pub is_ferry: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Figure {
    pub noun: NounId,
    pub at: Spot,
}

/// The puzzle of a plot point or a chamber. Its pieces are there only while that is open, or has the hero in it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Puzzle {
    pub point: Option<PointId>,
    pub map: usize,
    /// The part of the place's venue that the pieces keep to.
    pub floor: TileRect,
    /// A stone that puts the pieces back. It is solid, and never cut off from the hero.
    pub reset: Tile,
    pub board: Board,
}

/// A puzzle's pieces at one moment.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Board {
    /// Light every lamp. A lever flips the lamps in its bit mask. Levers and lamps are solid.
    Levers { levers: Vec<(Tile, u8)>, lamps: Vec<Tile>, lit: u8 },
    /// Push a block onto every plate. Blocks and posts are solid, and blocks stay on the floor.
    Blocks { blocks: Vec<Tile>, plates: Vec<Tile>, posts: Vec<Tile> },
    /// Light every torch, each from the last, which must be in its row or column. They are solid, and `lit` is in order.
    Torches { torches: Vec<Tile>, lit: Vec<usize> },
}

/// An enemy that has no part in the story, and roams the wilds or a dungeon. [`GameWorld::encounters`] lists them, and
/// it is up to the game to spawn them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Encounter {
    /// The enemy's kind in the lore's taxonomy, such as `wolf`. [`Lore::fighter`](crate::Lore::fighter) says how it
    /// fights.
    pub enemy: String,
    /// The spot at which it starts.
    pub at: Spot,
    /// Whether it is a rare enemy, which fights as a boss does.
    pub is_rare: bool,
    /// Whether it guards its spot instead of wandering.
    pub is_static: bool,
}

impl GameWorld {
    /// The story that this world was made for.
    pub fn story(&self) -> &Story {
        &self.story
    }

    /// The story's spatial constraints that [`Pins`] have broken, each as a sentence.
    pub fn broken_constraints(&self) -> impl Iterator<Item = String> {
        let is_broken = |index: &usize| self.broken_constraints.contains(index);
        self.story.constraints().enumerate().filter(move |(index, _)| is_broken(index)).map(|(_, sentence)| sentence)
    }

    /// The story's spatial constraints that this world's layout takes no heed of, each as a sentence. Only
    /// [`Layout::Open`] heeds them.
    pub fn ignored_constraints(&self) -> impl Iterator<Item = String> {
        self.story.constraints().filter(|_| self.layout != Layout::Open)
    }

    /// The sprite for one tile of a gate. Its frame 0 is shut, and its frame 1 open.
    pub(crate) fn gate_sprite(&self, gate: &Gate, tile: Tile) -> &str {
        if let Some(lock) = self.lock_of(gate) {
            return lock.sprite_at(tile);
        }
        let is_door = gate.kind == GateKind::Door || gate.is_indoors || self.layout.is_walled();
        let [front, side] = match gate.kind {
            GateKind::Trap => ["portcullis", "portcullis-side"],
            _ if is_door && tile == gate.tiles.centre() => ["door-lock", "door-lock-side"],
            _ if is_door => ["door", "door-side"],
            _ => ["gate", "gate-side"],
        };
        if (gate.tiles.min.y..=gate.tiles.max.y).contains(&gate.outside.y) { side } else { front }
    }

    pub(crate) fn thing_spot_at(&self, spot: Spot) -> Option<&ThingSpot> {
        let places = self.places.iter().filter(|place| place.at.map == spot.map && place.venue.contains(spot.tile));
        places.flat_map(|place| &place.thing_spots).find(|thing_spot| thing_spot.perch.tile == spot.tile)
    }

    pub(crate) fn place(&self, noun: NounId) -> Option<&Place> {
        self.places.iter().find(|place| place.noun == noun)
    }
}
