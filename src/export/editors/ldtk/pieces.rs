//! The levels of an LDtk project: each map whole, or in pieces if it is too large.

use crate::base::grid::{Tile, TileRect};
use crate::export::editors::level::Level;

/// The longest side that LDtk's editor offers.
const MAX_PIXELS: i32 = 4096;
/// In tiles. The time that `bevy_ecs_ldtk` takes grows with the square of a level's tiles, so pieces are smaller than they must be.
const PIECE: i32 = 128;
/// The tiles between two maps.
const GAP: i32 = 8;

pub(super) struct Piece<'a> {
    pub level: &'a Level<'a>,
    pub map: usize,
    pub name: String,
    /// Of its map.
    pub tiles: TileRect,
    /// The tile of the project's world at which it begins.
    pub corner: Tile,
}

pub(super) fn cut<'a>(levels: &'a [Level<'a>], side: i32) -> Vec<Piece<'a>> {
    let mut pieces = Vec::new();
    let mut left = 0;
    for (map, level) in levels.iter().enumerate() {
        let (bounds, longest) = (level.map.bounds(), MAX_PIXELS / side);
        let is_whole = bounds.width().max(bounds.height()) <= longest;
        let step = if is_whole { longest } else { longest.min(PIECE) };
        let grid = TileRect { min: Tile::default(), max: Tile::new(bounds.max.x / step, bounds.max.y / step) };
        for cell in grid.tiles() {
            let min = cell * step;
            let tiles = TileRect { min, max: min + Tile::new(step - 1, step - 1) }.clipped_to(bounds);
            let name = if is_whole { format!("Map_{map}") } else { format!("Map_{map}_{}_{}", cell.x, cell.y) };
            pieces.push(Piece { level, map, name, tiles, corner: min + Tile::new(left, 0) });
        }
        left += bounds.width() + GAP;
    }
    pieces
}

impl Piece<'_> {
    /// As LDtk names the direction to another piece, if the two touch.
    pub fn direction_to(&self, other: &Piece) -> Option<String> {
        let Tile { x, y } = other.tiles.min - self.tiles.min;
        let direction =
            ["n", "", "s"][(y.signum() + 1) as usize].to_owned() + ["w", "", "e"][(x.signum() + 1) as usize];
        (self.map == other.map && self.tiles.grown(1).meets(other.tiles) && !direction.is_empty()).then_some(direction)
    }
}
