//! What a layout's search left behind, for designers' tools. Play depends on none of it.

use crate::base::grid::{Tile, TileRect};
use crate::base::point::Point;
use crate::story::{NounId, Survey};

/// How the layout saw the world before it had tiles.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sketch {
    pub regions: Vec<SketchRegion>,
    /// The best penalty in each generation of the search, as a share of the worst possible.
    pub curve: Vec<f32>,
    /// How many worlds failed verification before this one.
    pub retries: usize,
    /// For a story space, the stories of its map.
    pub survey: Option<Survey>,
    /// In the `rooms` and `dungeon` layouts, every way from one region to another.
    pub doors: Vec<SketchDoor>,
    pub placement: Option<SketchPlacement>,
}

/// Where the `open` layout put the places on its terrain.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SketchPlacement {
    /// The tile at the terrain's north-west corner, and the tiles to one of its units.
    pub origin: Tile,
    pub scale: f64,
    /// For each place of the itinerary.
    pub points: Vec<Point>,
    /// The way that each place took after the last pin, if the learned agent moved it. Only the panel shows it.
    pub trails: Vec<Vec<Point>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SketchDoor {
    /// Indices into the regions.
    pub regions: [usize; 2],
    /// A tile in the middle of the cell on each side.
    pub ends: [Tile; 2],
    pub stairs: bool,
    pub lockable: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SketchRegion {
    pub environment: String,
    pub area: TileRect,
    /// An index into the regions.
    pub parent: Option<usize>,
    /// The place, if this is an island.
    pub place: Option<NounId>,
    pub side_path: bool,
    /// If the region is a room, the tiles of each of its cells.
    pub cells: Vec<TileRect>,
}
