//! What the hero opens without the story's help: locks, what opens them, and the rooms of dungeons.

use super::{GameWorld, Gate, Place, Spot};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Picture;
use crate::story::{NounId, PlotPoint, PointId};

/// Tiles in a passage that stop the hero until something is done, or that lead only one way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lock {
    /// What sort it is.
    pub kind: LockKind,
    /// The index of its map.
    pub map: usize,
    /// What it bars. [`Map::is_solid`](super::view::Map::is_solid) counts these as open.
    pub tiles: TileRect,
    /// One step through it. A ledge can be crossed only so.
    pub across: Tile,
    /// The name of what opens it, which a [`Pickup`] gives.
    pub needs: Option<String>,
    pub(crate) sprite: String,
    /// That of its middle tile, if it differs.
    pub(crate) middle_sprite: Option<String>,
    /// Whether it only shows one of the story's gates, which the story opens.
    pub(crate) is_storys: bool,
    /// Whether its mission has an open way round it.
    pub(crate) can_be_bypassed: bool,
}

/// What sort a [`Lock`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LockKind {
    /// A door that uses a small key up, and then stays open.
    Key,
    /// A door that the boss key opens.
    BossKey,
    /// A door that opens when its switch is pulled.
    Switch,
    /// The obstacle of a tool.
    Tool,
    /// A drop.
    Ledge,
    /// It is open, unless a game shuts its [`Chamber`].
    Shutter,
}

/// A key, a switch or a tool, on the open tile where the hero gets it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pickup {
    /// The sort of lock that it opens.
    pub opens: LockKind,
    /// The name of what it gives. Each dungeon's keys have a name of their own, and a tool has the lore's.
    pub gives: String,
    /// Where it lies.
    pub at: Spot,
    /// The kind whose icon a tool has.
    pub(crate) icon: String,
    /// The story's thing that it is. The hero gets it with that.
    pub(crate) thing: Option<NounId>,
    /// Whether the hero starts with it.
    pub(crate) is_given: bool,
}

/// One room of a dungeon.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chamber {
    /// Empty, unless its designer has given it one.
    pub name: String,
    /// The index of its map.
    pub map: usize,
    /// Without its doorways.
    pub floor: TileRect,
    /// Whether it has shutters, to keep the hero in until its enemies are beaten.
    pub is_ambush: bool,
    /// The open tiles that have spikes. What those do is for the game to say.
    pub spikes: Vec<Tile>,
    /// An index into the world's puzzles. Its pickups appear when that is solved.
    pub(crate) puzzle: Option<usize>,
}

/// A further room of a place that is a dungeon, in which some of its scenes are played.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Station {
    pub place: Place,
    pub points: Vec<PointId>,
    /// The characters and things that are here while the story has them in the dungeon.
    pub cast: Vec<NounId>,
}

impl Lock {
    /// The sprite of one of its tiles. Frame 0 is shut and frame 1 open, but a ledge has a frame for each direction.
    pub(crate) fn sprite_at(&self, tile: Tile) -> &str {
        self.middle_sprite.as_ref().filter(|_| tile == self.tiles.centre()).unwrap_or(&self.sprite)
    }

    pub(crate) fn frame(&self, is_open: bool) -> u32 {
        let direction = Tile::STEPS.iter().position(|&step| step == self.across);
        if self.kind == LockKind::Ledge { direction.unwrap_or(0) as u32 } else { is_open.into() }
    }

    /// How many tiles it is across.
    pub(crate) fn depth(&self) -> i32 {
        if self.across.x == 0 { self.tiles.height() } else { self.tiles.width() }
    }

    /// The open tile before its middle, and the one behind.
    pub fn sides(&self) -> [Tile; 2] {
        [-1, 1].map(|side| self.tiles.centre() + self.across * (side * (self.depth() / 2 + 1)))
    }
}

impl Pickup {
    /// What it looks like. A switch's frame 1 is pulled.
    pub fn picture(&self) -> Picture {
        match self.opens {
            LockKind::Tool => Picture::Icon { kind: self.icon.clone(), name: self.icon.clone() },
            _ => Picture::Sprite(self.sprite().to_owned()),
        }
    }

    pub(crate) fn sprite(&self) -> &'static str {
        match self.opens {
            LockKind::Key => "small-key-drop",
            LockKind::BossKey => "boss-key-drop",
            _ => "door-lever",
        }
    }

    /// Whether it lies there to be seen, as opposed to being a thing of the story or in the hero's hands.
    pub(crate) fn lies_about(&self) -> bool {
        self.thing.is_none() && !self.is_given
    }
}

impl Chamber {
    pub(crate) fn holds(&self, spot: Spot) -> bool {
        self.map == spot.map && self.floor.contains(spot.tile)
    }
}

impl GameWorld {
    /// The doors, obstacles and ledges that the hero deals with alone.
    pub fn locks(&self) -> &[Lock] {
        &self.locks
    }

    /// What opens the [locks](Self::locks).
    pub fn pickups(&self) -> &[Pickup] {
        &self.pickups
    }

    /// The rooms of all dungeons that have a mission.
    pub fn chambers(&self) -> &[Chamber] {
        &self.chambers
    }

    /// Whether any lock is the hero's own to deal with.
    pub(crate) fn has_errands(&self) -> bool {
        self.locks.iter().any(|lock| !lock.is_storys)
    }

    /// The obstacle that a gate looks like, if a tool opens it.
    pub(crate) fn lock_of(&self, gate: &Gate) -> Option<&Lock> {
        self.locks.iter().find(|lock| lock.is_storys && (lock.map, lock.tiles) == (gate.map, gate.tiles))
    }

    /// The room or clearing in which a plot point begins.
    pub(crate) fn venue_of(&self, point: &PlotPoint) -> Option<&Place> {
        let is_it = |id: &PointId| self.story.point(*id) == point;
        let station = self.stations.iter().find(|it| it.place.noun == point.place && it.points.iter().any(is_it));
        station.map(|station| &station.place).or_else(|| self.place(point.place))
    }

    /// The room or clearing in which a character or thing is, when the story has it at a place.
    pub(crate) fn venue_for(&self, noun: NounId, place: NounId) -> Option<&Place> {
        let station = self.stations.iter().find(|it| it.place.noun == place && it.cast.contains(&noun));
        station.map(|station| &station.place).or_else(|| self.place(place))
    }

    /// Each place, and then each station.
    pub(crate) fn venues(&self) -> impl Iterator<Item = &Place> {
        self.places.iter().chain(self.stations.iter().map(|station| &station.place))
    }
}
