//! Environments, the transitions between them, and their decorations.

mod check;

use super::{Biome, Channel, Lore};
use crate::base::grid::{Tile, TileRect};
use serde::Deserialize;
use std::collections::BTreeMap;

macro_rules! bitmap {
    ($name:literal) => {
        ($name, include_bytes!(concat!("../../../assets/lore/bitmaps/", $name)))
    };
}

/// The decoration on the water at each end of a ferry.
pub(crate) const FERRY: &str = "boat";

/// The default environments and their bitmaps.
pub(super) const DEFAULT_FILES: &[(&str, &[u8])] = &[
    ("environments.ron", include_bytes!("../../../assets/lore/environments.ron")),
    ("rooms.ron", include_bytes!("../../../assets/lore/rooms.ron")),
    bitmap!("castle.png"),
    bitmap!("castle-trim.png"),
    bitmap!("farm.png"),
    bitmap!("farm-trim.png"),
    bitmap!("garden.png"),
    bitmap!("garden-trim.png"),
    bitmap!("graveyard.png"),
    bitmap!("graveyard-trim.png"),
    bitmap!("ruins.png"),
    bitmap!("town.png"),
    bitmap!("town-trim.png"),
    bitmap!("village.png"),
    bitmap!("village-trim.png"),
];

/// How a prop stands on its map, and whether it is in the way of someone who walks there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Form {
    /// It is in the way, as a tree is.
    #[default]
    Solid,
    /// It lies on the ground and is walked over, as a rug is.
    Flat,
    /// It can be walked through and cut by a sword, as tall grass can.
    Soft,
    /// It is in the way, and its sprite joins up with neighbours of the same kind.
    Wall,
    /// It is drawn in front of a wall or over a doorway, and is in nobody's way.
    Hung,
    /// It is small enough to put on a table, and is in nobody's way.
    Loose,
}

impl Form {
    /// Whether a prop of this form stops a walker.
    pub fn is_solid(self) -> bool {
        matches!(self, Form::Solid | Form::Wall)
    }
}

/// What the lore says about all props of one name, such as how large they are and whether they are solid. Get it from
/// [`Lore::decoration`](crate::Lore::decoration).
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Decoration {
    /// The width and the height of the ground that the prop stands on, in tiles.
    pub size: (u8, u8),
    /// How many rows above the footprint the sprite hides.
    pub(crate) rise: u8,
    /// How the prop stands, and whether it is in the way.
    pub form: Form,
    /// How many pixels above the ground things stand on it, if they can.
    pub(crate) top: Option<u8>,
    /// Whether things go into it, and not onto it.
    pub(crate) hollow: bool,
    pub(crate) faces: Faces,
    /// If the prop has a door in the middle of its front, what a player finds who tries it. This does not apply where
    /// one of the story's places lies behind the door.
    pub door: Option<ShutDoor>,
    /// How many tiles far the prop lights up a dark map. It is 0 for one that gives no light.
    pub glow: u8,
}

/// The reason why the door of a prop leads nowhere, for a game to tell the player who tries it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum ShutDoor {
    /// It is the locked door of a house.
    Locked,
    /// It is the mouth of a cave that has fallen in.
    CavedIn,
}

/// Where the front of a piece of furniture is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum Faces {
    #[default]
    South,
    /// It is seen from behind, as a pew is.
    North,
    /// Its four frames face north, east, south and west.
    Any,
}

impl Decoration {
    /// The tiles under it, when its bottom left one is `at`.
    pub(crate) fn footprint(self, at: Tile) -> TileRect {
        let (width, depth) = self.size;
        TileRect { min: at - Tile::new(0, i32::from(depth) - 1), max: at + Tile::new(i32::from(width) - 1, 0) }
    }
}

impl Default for Decoration {
    fn default() -> Self {
        Self {
            size: (1, 1),
            rise: 0,
            form: Form::Solid,
            top: None,
            hollow: false,
            faces: Faces::South,
            door: None,
            glow: 0,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Ground {
    pub solid: bool,
}

/// The grounds that bound the land, and the one that crosses them.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Waters {
    pub sea: String,
    pub shallows: String,
    pub river: String,
    pub crossing: String,
}

/// What a region looks like, and what may lie next to it. `docs/reference/environments.md` has every field.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Environment {
    /// The probability of lying next to each other environment. Either of the two may state it.
    #[serde(default)]
    pub neighbours: BTreeMap<String, f32>,
    /// How readily it fills the land between places. 0 means never.
    #[serde(default)]
    pub bridge: f32,
    /// The biomes in which a place of it stands in the `open` layout. If there are none, any of the land.
    #[serde(default)]
    pub suits: Vec<Biome>,
    /// Its level. Where two levels meet under the sky, there is a cliff.
    #[serde(default)]
    pub height: u8,
    pub ground: String,
    pub path: String,
    /// The ground along the sea.
    pub shore: Option<String>,
    /// The ground of a venue, and of the clearing at the end of a side path.
    pub clearing: Option<String>,
    /// What rings a trap.
    pub wall: String,
    /// What stands at the corners of a clearing.
    pub ornament: Option<String>,
    /// Kinds of enemy, the gentlest first.
    #[serde(default)]
    pub enemies: Vec<String>,
    /// Kinds of character who live around a place, with no part in the story.
    #[serde(default)]
    pub folk: Vec<String>,
    pub tune: Option<String>,
    pub weather: Option<Weather>,
    #[serde(default)]
    pub patches: Vec<Patch>,
    #[serde(default)]
    pub scatter: Vec<Scatter>,
    pub plan: Option<Plan>,
}

/// What drifts through the air of a region. [`GameWorld::ambience`](crate::GameWorld::ambience) gives it for a spot,
/// and it is up to the game to draw it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Weather {
    Rain,
    Snow,
    Leaves,
    Mist,
    Sand,
    Embers,
}

/// Blots of a second ground.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Patch {
    pub ground: String,
    pub clumps: Clumps,
    /// A third ground, around each blot.
    pub rim: Option<String>,
}

/// Blots about `.0` tiles across that cover the share `.1` of the land.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct Clumps(pub f32, pub f32);

/// Decorations that are strewn over a region and a little beyond it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Scatter {
    pub of: Vec<String>,
    /// The probability for each tile where they may stand.
    pub density: f32,
    pub clumps: Option<Clumps>,
    /// The grounds that they keep to. If there are none, any that can be walked on.
    #[serde(default)]
    pub on: Vec<String>,
}

/// A custom distribution: bitmaps with one pixel for each tile, centred on a place's venue.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plan {
    /// How many variants stand side by side in each bitmap.
    pub variants: u8,
    pub layers: Vec<PlanLayer>,
}

/// What one colour of one bitmap distributes.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PlanLayer {
    pub bitmap: String,
    pub channel: Channel,
    pub ground: Option<String>,
    #[serde(default)]
    pub of: Vec<String>,
}

/// The probability that an environment goes on for another region, unless it states its own.
const CONTINUES: f32 = 0.4;

impl Lore {
    /// A ground that the lore does not know counts as one.
    pub(crate) fn is_solid_ground(&self, name: &str) -> bool {
        self.grounds.get(name).is_none_or(|ground| ground.solid)
    }

    /// The probability of the edge between two environments in the transition graph, or 0.
    pub(crate) fn transition(&self, a: &str, b: &str) -> f32 {
        let stated = |from: &str, to: &str| self.environments.get(from)?.neighbours.get(to).copied();
        match (stated(a, b), stated(b, a)) {
            (None, None) if a == b => CONTINUES,
            (there, back) => there.unwrap_or(0.0).max(back.unwrap_or(0.0)),
        }
    }
}
