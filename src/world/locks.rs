//! What the hero opens without the story's help: locks, what opens them, and the rooms of dungeons.

use super::{GameWorld, Gate, Place, Spot};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Picture;
use crate::story::{NounId, PlotPoint, PointId};

/// Something in a passage that the hero gets past without the story's help, such as a locked door, a cracked wall or a
/// ledge that can only be hopped down. [`GameWorld::locks`] lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lock {
    /// What sort of lock it is.
    pub kind: LockKind,
    /// The index of the map that it is on.
    pub map: usize,
    /// The tiles that it blocks. [`Map::is_solid`](super::view::Map::is_solid) counts these as open.
    pub tiles: TileRect,
    /// The direction in which the passage leads through it, as a step of one tile. A ledge can be crossed only in this
    /// direction.
    pub across: Tile,
    /// The name of what opens it, if anything does. It matches the [`gives`](Pickup::gives) of a pickup.
    pub needs: Option<String>,
    pub(crate) sprite: String,
    /// That of its middle tile, if it differs.
    pub(crate) middle_sprite: Option<String>,
    /// Whether it only shows one of the story's gates, which the story opens.
    pub(crate) is_storys: bool,
    /// Whether its mission has an open way round it.
    pub(crate) can_be_bypassed: bool,
}

/// What sort of thing a [`Lock`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LockKind {
    /// A door that uses a small key up, and then stays open.
    Key,
    /// A door that the boss key opens.
    BossKey,
    /// A door that opens when its switch is pulled.
    Switch,
    /// An obstacle that a [`Tool`](crate::view::Tool) overcomes, such as a cracked wall.
    Tool,
    /// A drop that the hero can hop down, but cannot climb.
    Ledge,
    /// A door that stands open, unless the game shuts its [`Chamber`].
    Shutter,
}

/// A key, a switch or a tool, which opens a [`Lock`]. [`GameWorld::pickups`] lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pickup {
    /// The sort of lock that it opens.
    pub opens: LockKind,
    /// The name of what the hero gets from it, which matches the [`needs`](Lock::needs) of a lock. Each dungeon's keys
    /// have a name of their own, and a tool has its name in the lore.
    pub gives: String,
    /// The open tile on which the hero gets it.
    pub at: Spot,
    /// The kind whose icon a tool has.
    pub(crate) icon: String,
    /// The story's thing that it is. The hero gets it with that.
    pub(crate) thing: Option<NounId>,
    /// Whether the hero starts with it.
    pub(crate) is_given: bool,
}

/// One room of a dungeon. [`GameWorld::chambers`] lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chamber {
    /// The name that the dungeon's designer has given the room. It is empty if there is none.
    pub name: String,
    /// The index of the map that it is on.
    pub map: usize,
    /// The tiles of its floor, without its doorways.
    pub floor: TileRect,
    /// Whether it has [shutters](LockKind::Shutter), with which a game can keep the hero in until its enemies are
    /// beaten.
    pub is_ambush: bool,
    /// The open tiles that have spikes. It is up to the game to draw them, and to say what they do.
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

    /// The open tile just before the middle of the lock, and the one just behind it.
    pub fn sides(&self) -> [Tile; 2] {
        [-1, 1].map(|side| self.tiles.centre() + self.across * (side * (self.depth() / 2 + 1)))
    }
}

impl Pickup {
    /// The picture to show for the pickup. For a switch, frame 1 shows it pulled.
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
    /// The locked doors, obstacles and ledges that the hero gets past without the story's help. Wherever a lock is
    /// named by a number, that is an index into this list.
    pub fn locks(&self) -> &[Lock] {
        &self.locks
    }

    /// The keys, switches and tools that open the [locks](Self::locks). Wherever a pickup is named by a number, that is
    /// an index into this list.
    pub fn pickups(&self) -> &[Pickup] {
        &self.pickups
    }

    /// The rooms of the world's dungeons that have locks and keys. Wherever a chamber is named by a number, that is an
    /// index into this list.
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
