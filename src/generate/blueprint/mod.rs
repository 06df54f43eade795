//! Layouts say where places are and how they connect. They know nothing of tiles.

pub(crate) mod floor_plan;

use crate::base::grid::Tile;
use crate::story::NounId;

/// What a layout hands on to be furnished: a tree of regions, each in its own cell of a grid.
#[derive(Clone, Debug)]
pub(crate) struct Blueprint {
    /// The hero starts in the first. A parent comes before its children.
    pub regions: Vec<Region>,
    /// The best penalty in each generation of the search.
    pub curve: Vec<f32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Region {
    /// A name in the lore.
    pub environment: String,
    /// One step from the parent's cell.
    pub cell: Tile,
    pub parent: Option<usize>,
    /// The place, if this is an island.
    pub place: Option<NounId>,
    pub side_path: bool,
}
