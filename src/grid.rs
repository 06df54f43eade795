//! Tile coordinates and sparse tile layers.

use serde::{Deserialize, Serialize};
use std::ops::{Add, Sub};

/// A column and a row. Rows count downwards from the top of the map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "[i32; 2]", into = "[i32; 2]")]
pub struct Tile {
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
}

impl Tile {
    /// One step north, east, south and west.
    pub(crate) const STEPS: [Tile; 4] = [Tile::new(0, -1), Tile::new(1, 0), Tile::new(0, 1), Tile::new(-1, 0)];

    /// The tile in column `x` and row `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub(crate) fn neighbours(self) -> [Tile; 4] {
        Self::STEPS.map(|step| self + step)
    }

    /// The number of steps to `other` on open ground.
    pub(crate) fn steps_to(self, other: Tile) -> i32 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }
}

impl Add for Tile {
    type Output = Tile;
    fn add(self, other: Tile) -> Tile {
        Tile::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Tile {
    type Output = Tile;
    fn sub(self, other: Tile) -> Tile {
        Tile::new(self.x - other.x, self.y - other.y)
    }
}

impl From<[i32; 2]> for Tile {
    fn from([x, y]: [i32; 2]) -> Self {
        Tile::new(x, y)
    }
}

impl From<Tile> for [i32; 2] {
    fn from(tile: Tile) -> Self {
        [tile.x, tile.y]
    }
}

/// A rectangle of tiles that includes both corners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Area {
    pub min: Tile,
    pub max: Tile,
}

impl Area {
    pub fn contains(self, tile: Tile) -> bool {
        (self.min.x..=self.max.x).contains(&tile.x) && (self.min.y..=self.max.y).contains(&tile.y)
    }

    pub fn centre(self) -> Tile {
        Tile::new((self.min.x + self.max.x) / 2, (self.min.y + self.max.y) / 2)
    }

    /// The area with a margin on every side. A negative margin shrinks it.
    pub fn grown(self, margin: i32) -> Area {
        let margin = Tile::new(margin, margin);
        Area { min: self.min - margin, max: self.max + margin }
    }

    /// Row by row.
    pub fn tiles(self) -> impl Iterator<Item = Tile> {
        (self.min.y..=self.max.y).flat_map(move |y| (self.min.x..=self.max.x).map(move |x| Tile::new(x, y)))
    }
}

/// The side of a chunk, in tiles.
pub(crate) const CHUNK: i32 = 16;
const CHUNK_TILES: usize = (CHUNK * CHUNK) as usize;

/// A value for each tile: dense within chunks, so that open sea costs next to nothing.
#[derive(Clone, Debug)]
pub(crate) struct Layer<T> {
    width: i32,
    height: i32,
    background: T,
    chunks: Vec<Option<Box<[T; CHUNK_TILES]>>>,
}

impl<T: Copy + PartialEq> Layer<T> {
    pub fn new(width: i32, height: i32, background: T) -> Self {
        let count = chunks_across(width) * chunks_across(height);
        Self { width, height, background, chunks: vec![None; count] }
    }

    /// The value at `tile`, or the background outside the layer.
    pub fn get(&self, tile: Tile) -> T {
        self.locate(tile).and_then(|(chunk, cell)| Some(self.chunks[chunk].as_ref()?[cell])).unwrap_or(self.background)
    }

    /// Does nothing outside the layer.
    pub fn set(&mut self, tile: Tile, value: T) {
        let Some((chunk, cell)) = self.locate(tile) else { return };
        let background = self.background;
        if value != background || self.chunks[chunk].is_some() {
            self.chunks[chunk].get_or_insert_with(|| Box::new([background; CHUNK_TILES]))[cell] = value;
        }
    }

    fn locate(&self, tile: Tile) -> Option<(usize, usize)> {
        ((0..self.width).contains(&tile.x) && (0..self.height).contains(&tile.y)).then(|| {
            let (x, y, side) = (tile.x as usize, tile.y as usize, CHUNK as usize);
            (y / side * chunks_across(self.width) + x / side, y % side * side + x % side)
        })
    }
}

fn chunks_across(tiles: i32) -> usize {
    (tiles.max(0) as usize).div_ceil(CHUNK as usize)
}
