//! What a room generator is asked for, and what it gives back.

use crate::base::grid::{Tile, TileRect};
use crate::lore::{FactorGraph, Relation, Target};
use crate::world::Perch;

/// What a tile is to a room generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Footing {
    /// Not floor. Furniture stands against it.
    Wall,
    /// A wall whose face shows, and is free to hang something on.
    Face,
    Free,
    /// Floor that takes nothing but rugs.
    Clear,
    /// As `Clear`, and where people come in.
    Entrance,
}

/// The ground to furnish. All of its floor is connected, and stays so.
#[derive(Clone, Debug)]
pub(crate) struct Plot {
    /// The floor, and a row of what is around it.
    pub bounds: TileRect,
    /// For each tile of `bounds`, row by row.
    pub footings: Vec<Footing>,
    /// A clear tile, where the room's scenes are played.
    pub hub: Tile,
    /// Without walls, furniture keeps to the rim as if there were some, and nothing is hung.
    pub is_walled: bool,
}

impl Plot {
    pub fn new(bounds: TileRect, hub: Tile, is_walled: bool, footing: impl Fn(Tile) -> Footing) -> Self {
        Self { bounds, footings: bounds.tiles().map(footing).collect(), hub, is_walled }
    }
}

/// A grounded motif: what a room may hold, and what it must.
#[derive(Clone, Debug, Default)]
pub(crate) struct Brief {
    pub graph: FactorGraph,
    pub demands: Vec<Demand>,
}

/// One of the story's things, which needs a spot that can be reached.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub kind: String,
    pub need: Need,
}

#[derive(Clone, Debug)]
pub(crate) enum Need {
    /// A piece of furniture, drawn as its own kind. It is one of the copies of this object of the graph.
    Standing { object: String },
    /// A spot for something that comes and goes, and so is not drawn with the room. If the target is an
    /// object, as many copies of it are `implied` as it takes. If they are not, any that chance gives will do.
    Perch { relation: Relation, target: Target, implied: bool },
    /// The same on, in or near the furniture of an earlier demand.
    PerchWith { relation: Relation, demand: usize },
}

/// A decoration in a furnished room.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Placed {
    /// Its kind of thing.
    pub kind: String,
    /// The bottom left tile of its footprint. For what is on or in something, the tile that it is sorted by.
    pub at: Tile,
    /// The frame of its sprite, if it turns.
    pub turn: Option<u8>,
    /// As in [`Perch`].
    pub lift: u8,
    pub sunk: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Arrangement {
    pub pieces: Vec<Placed>,
    /// For each demand, a tile of its own that is open or has an open neighbour. Only one that is not
    /// `implied` may have none.
    pub perches: Vec<Option<Perch>>,
}

/// The room must grow to hold what is demanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooSmall;
