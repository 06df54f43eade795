//! Tile coordinates, sparse tile layers, and paths.

mod layer;
mod paths;
mod tally;

pub(crate) use layer::Layer;
#[cfg(feature = "server")]
pub(crate) use paths::find_path;
pub(crate) use paths::{cheapest_way, spread};
pub(crate) use tally::Tally;

use serde::{Deserialize, Serialize};
use std::ops::{Add, Mul, Sub};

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

    /// One step north-east, south-east, south-west and north-west.
    pub(crate) const DIAGONALS: [Tile; 4] = [Tile::new(1, -1), Tile::new(1, 1), Tile::new(-1, 1), Tile::new(-1, -1)];

    /// The [`Self::STEPS`], and then the [`Self::DIAGONALS`].
    pub(crate) const AROUND: [Tile; 8] = {
        let ([north, east, south, west], [a, b, c, d]) = (Self::STEPS, Self::DIAGONALS);
        [north, east, south, west, a, b, c, d]
    };

    /// The tile in column `x` and row `y`.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    #[inline]
    pub(crate) fn neighbours(self) -> [Tile; 4] {
        let [north, east, south, west] = Self::STEPS;
        [self + north, self + east, self + south, self + west]
    }

    /// The square of the straight distance to `other`.
    #[inline]
    pub(crate) fn squared_distance(self, other: Tile) -> i32 {
        (self.x - other.x).pow(2) + (self.y - other.y).pow(2)
    }

    /// The number of steps north, east, south and west that it takes to reach `other` when nothing is in the way.
    #[inline]
    pub fn steps_to(self, other: Tile) -> i32 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }
}

impl Add for Tile {
    type Output = Tile;
    #[inline]
    fn add(self, other: Tile) -> Tile {
        Tile::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Tile {
    type Output = Tile;
    #[inline]
    fn sub(self, other: Tile) -> Tile {
        Tile::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<i32> for Tile {
    type Output = Tile;
    #[inline]
    fn mul(self, times: i32) -> Tile {
        Tile::new(self.x * times, self.y * times)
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

/// A rectangle of tiles. Both corners belong to it, so one whose `min` and `max` are equal holds one tile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TileRect {
    /// The top left tile.
    pub min: Tile,
    /// The bottom right tile.
    pub max: Tile,
}

impl TileRect {
    pub(crate) fn of(tile: Tile) -> TileRect {
        TileRect { min: tile, max: tile }
    }

    /// The rectangle that reaches `x` columns to each side of `centre`, and `y` rows above and below it.
    #[inline]
    pub fn around(centre: Tile, x: i32, y: i32) -> TileRect {
        TileRect { min: centre - Tile::new(x, y), max: centre + Tile::new(x, y) }
    }

    #[inline]
    pub(crate) fn width(self) -> i32 {
        self.max.x - self.min.x + 1
    }

    #[inline]
    pub(crate) fn height(self) -> i32 {
        self.max.y - self.min.y + 1
    }

    pub(crate) fn moved(self, by: Tile) -> TileRect {
        TileRect { min: self.min + by, max: self.max + by }
    }

    /// The smallest rectangle that also holds `tile`.
    #[inline]
    pub(crate) fn including(self, tile: Tile) -> TileRect {
        let min = Tile::new(self.min.x.min(tile.x), self.min.y.min(tile.y));
        TileRect { min, max: Tile::new(self.max.x.max(tile.x), self.max.y.max(tile.y)) }
    }

    /// The tile of the rectangle that is nearest to `tile`.
    #[inline]
    pub fn nearest(self, tile: Tile) -> Tile {
        Tile::new(tile.x.max(self.min.x).min(self.max.x), tile.y.max(self.min.y).min(self.max.y))
    }

    pub(crate) fn clipped_to(self, bounds: TileRect) -> TileRect {
        TileRect { min: bounds.nearest(self.min), max: bounds.nearest(self.max) }
    }

    /// The smallest that holds some tiles.
    pub(crate) fn enclosing(tiles: impl IntoIterator<Item = Tile>) -> Option<TileRect> {
        let mut tiles = tiles.into_iter();
        let first = TileRect::of(tiles.next()?);
        Some(tiles.fold(first, TileRect::including))
    }

    /// Whether the two share a tile.
    #[inline]
    pub(crate) fn meets(self, other: TileRect) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    pub(crate) fn encloses(self, other: TileRect) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    /// Whether `tile` lies in the rectangle.
    #[inline]
    pub fn contains(self, tile: Tile) -> bool {
        self.min.x <= tile.x && tile.x <= self.max.x && self.min.y <= tile.y && tile.y <= self.max.y
    }

    /// The tile in the middle of the rectangle.
    pub fn centre(self) -> Tile {
        Tile::new((self.min.x + self.max.x) / 2, (self.min.y + self.max.y) / 2)
    }

    /// The rectangle with a margin on every side. A negative margin shrinks it.
    #[inline]
    pub fn grown(self, margin: i32) -> TileRect {
        let margin = Tile::new(margin, margin);
        TileRect { min: self.min - margin, max: self.max + margin }
    }

    /// Iterates over the rectangle's tiles, row by row from the top left.
    #[inline]
    pub fn tiles(self) -> impl Iterator<Item = Tile> + Clone {
        let next = if self.min.x <= self.max.x { self.min } else { Tile::new(self.min.x, self.max.y + 1) };
        Tiles { rect: self, next }
    }
}

/// The tiles of a rectangle. Generation's innermost loops run on it, and nested ranges are several times slower.
#[derive(Clone)]
struct Tiles {
    rect: TileRect,
    next: Tile,
}

impl Iterator for Tiles {
    type Item = Tile;

    #[inline]
    fn next(&mut self) -> Option<Tile> {
        let tile = self.next;
        let TileRect { min, max } = self.rect;
        if tile.y > max.y {
            return None;
        }
        self.next = if tile.x < max.x { Tile::new(tile.x + 1, tile.y) } else { Tile::new(min.x, tile.y + 1) };
        Some(tile)
    }
}
