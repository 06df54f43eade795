//! The tiles of one map's ground, at any size: the lore's own, and over them the theme's.

use crate::base::grid::Tile;
use crate::lore::art::{GroundTile, Pixmap, Tileset};
use crate::lore::{Lore, ThemeTiles};
use crate::world::Map;

pub(super) struct Grounds<'a> {
    map: &'a Map,
    own: Tileset,
    themed: Option<ThemeTiles>,
    side: u32,
}

/// Whose a tile is. The lore's are drawn where four cells meet, and a theme's on one cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    Lore,
    Theme,
}

/// The grounds that meet at a tile's top left corner, as a tileset takes them.
pub(super) fn corners(map: &Map, tile: Tile) -> [u8; 4] {
    [(-1, -1), (0, -1), (-1, 0), (0, 0)].map(|(x, y)| map.ground.get(tile + Tile::new(x, y)))
}

impl Source {
    /// In pixels along both axes.
    pub fn offset(self, side: i32) -> i32 {
        if self == Source::Lore { -side / 2 } else { 0 }
    }
}

impl<'a> Grounds<'a> {
    pub fn new(map: &'a Map, lore: &Lore, side: u32) -> Self {
        let themed = lore.theme.as_ref().and_then(|theme| theme.tiles(&map.grounds));
        Self { map, own: lore.art.tileset(&map.grounds), themed, side }
    }

    /// From the bottom up.
    pub fn stack(&self, source: Source, cell: Tile) -> Vec<GroundTile> {
        let corners = corners(self.map, cell);
        match (source, &self.themed) {
            (Source::Lore, Some(themed)) if corners.iter().all(|&ground| themed.covers(ground)) => Vec::new(),
            (Source::Lore, _) => self.own.stack(corners, cell.x, cell.y).collect(),
            (Source::Theme, Some(themed)) => Vec::from_iter(themed.tile(cell, |at| self.map.ground.get(at))),
            (Source::Theme, None) => Vec::new(),
        }
    }

    pub fn image(&self, source: Source, index: u32) -> Pixmap {
        let image = match (source, &self.themed) {
            (Source::Theme, Some(themed)) => themed.image_of(index),
            _ => self.own.tile(index),
        };
        image.resized(self.side, self.side)
    }

    /// The index of the ground that a tile on a cell shows, if that is only one.
    pub fn whole(&self, source: Source, index: u32, cell: Tile) -> Option<usize> {
        match source {
            Source::Lore => self.own.whole_ground(index),
            Source::Theme => Some(self.map.ground.get(cell).into()),
        }
    }
}
