//! Tile coordinates, sparse tile layers, and paths.

use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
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

    /// The tile in column `x` and row `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub(crate) fn neighbours(self) -> [Tile; 4] {
        let [north, east, south, west] = Self::STEPS;
        [self + north, self + east, self + south, self + west]
    }

    /// The square of the straight distance to `other`.
    pub(crate) fn squared_distance(self, other: Tile) -> i32 {
        (self.x - other.x).pow(2) + (self.y - other.y).pow(2)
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

impl Mul<i32> for Tile {
    type Output = Tile;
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

/// A rectangle of tiles that includes both corners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Area {
    pub min: Tile,
    pub max: Tile,
}

impl Area {
    pub fn of(tile: Tile) -> Area {
        Area { min: tile, max: tile }
    }

    /// The tiles up to `x` columns and `y` rows from `centre`.
    pub fn around(centre: Tile, x: i32, y: i32) -> Area {
        Area { min: centre - Tile::new(x, y), max: centre + Tile::new(x, y) }
    }

    pub fn width(self) -> i32 {
        self.max.x - self.min.x + 1
    }

    pub fn height(self) -> i32 {
        self.max.y - self.min.y + 1
    }

    pub fn moved(self, by: Tile) -> Area {
        Area { min: self.min + by, max: self.max + by }
    }

    /// The smallest area that also holds `tile`.
    pub fn including(self, tile: Tile) -> Area {
        let min = Tile::new(self.min.x.min(tile.x), self.min.y.min(tile.y));
        Area { min, max: Tile::new(self.max.x.max(tile.x), self.max.y.max(tile.y)) }
    }

    /// The tile of the area that is nearest to `tile`.
    pub fn nearest(self, tile: Tile) -> Tile {
        Tile::new(tile.x.max(self.min.x).min(self.max.x), tile.y.max(self.min.y).min(self.max.y))
    }

    pub fn clipped_to(self, bounds: Area) -> Area {
        Area { min: bounds.nearest(self.min), max: bounds.nearest(self.max) }
    }

    pub fn encloses(self, other: Area) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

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
    width: usize,
    height: usize,
    background: T,
    chunks: Vec<Option<Box<[T; CHUNK_TILES]>>>,
}

impl<T: Copy + PartialEq> Layer<T> {
    pub fn new(width: i32, height: i32, background: T) -> Self {
        let [width, height] = [width, height].map(|side| side.max(0) as usize);
        let count = width.div_ceil(CHUNK as usize) * height.div_ceil(CHUNK as usize);
        Self { width, height, background, chunks: vec![None; count] }
    }

    /// The value at `tile`, or the background outside the layer.
    #[inline]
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

    /// The value at `tile` to change in place, or `None` outside the layer.
    #[inline]
    pub fn get_mut(&mut self, tile: Tile) -> Option<&mut T> {
        let (chunk, cell) = self.locate(tile)?;
        let background = self.background;
        Some(&mut self.chunks[chunk].get_or_insert_with(|| Box::new([background; CHUNK_TILES]))[cell])
    }

    /// Every tile whose value is not the background, chunk by chunk.
    pub fn entries(&self) -> impl Iterator<Item = (Tile, T)> + '_ {
        let across = self.width.div_ceil(CHUNK as usize);
        let chunks = self.chunks.iter().enumerate().filter_map(|(index, chunk)| Some((index, chunk.as_ref()?)));
        chunks.flat_map(move |(index, chunk)| {
            let corner = Tile::new((index % across) as i32, (index / across) as i32) * CHUNK;
            let filled = (0..).zip(chunk.iter()).filter(|&(_, value)| *value != self.background);
            filled.map(move |(cell, &value)| (corner + Tile::new(cell % CHUNK, cell / CHUNK), value))
        })
    }

    #[inline]
    fn locate(&self, tile: Tile) -> Option<(usize, usize)> {
        // A negative coordinate wraps round to a huge one, so one comparison checks both ends.
        let (x, y, side) = (tile.x as u32 as usize, tile.y as u32 as usize, CHUNK as usize);
        (x < self.width && y < self.height)
            .then(|| (y / side * self.width.div_ceil(side) + x / side, y % side * side + x % side))
    }
}

/// A cheapest way from `from` to the first tile within `reach` steps of `to`, by A*. Stepping onto
/// an open tile has a `cost` of at least 1.
///
/// The path leaves out `from`, so it is empty if that is near enough already. The search ends
/// without a path only when it runs out of tiles, so only finitely many may be open.
/// `leap` gives some tiles one more neighbour. A way that leaps may not be the shortest.
pub(crate) fn find_path(
    from: Tile,
    to: Tile,
    reach: i32,
    cost: impl Fn(Tile) -> Option<i32>,
    leap: impl Fn(Tile) -> Option<Tile>,
) -> Option<Vec<Tile>> {
    let estimate = |tile: Tile| (tile.steps_to(to) - reach).max(0);
    // Of equally short ways, the one nearest the goal as the crow flies goes first: it looks direct.
    let rank = |tile: Tile, steps: i32| Reverse((steps + estimate(tile), tile.squared_distance(to), tile, steps));
    let mut best = HashMap::from([(from, (0, from))]);
    let mut frontier = BinaryHeap::from([rank(from, 0)]);
    while let Some(Reverse((_, _, tile, steps))) = frontier.pop() {
        if estimate(tile) == 0 {
            let back = std::iter::successors(Some(tile), |tile| Some(best[tile].1));
            let mut path: Vec<Tile> = back.take_while(|&tile| tile != from).collect();
            path.reverse();
            return Some(path);
        }
        if steps > best[&tile].0 {
            continue;
        }
        for next in tile.neighbours().into_iter().chain(leap(tile)) {
            if let Some(steps) = cost(next).map(|cost| steps + cost)
                && best.get(&next).is_none_or(|&(known, _)| steps < known)
            {
                best.insert(next, (steps, tile));
                frontier.push(rank(next, steps));
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_goes_round_a_wall_and_stops_within_reach() {
        let room = Area::around(Tile::new(0, 0), 4, 2);
        let open = |tile: Tile| (room.contains(tile) && (tile.x != 0 || tile.y == 2)).then_some(1);
        let (from, to) = (Tile::new(-2, 0), Tile::new(2, 0));
        let path = find_path(from, to, 0, open, |_| None).unwrap();
        assert_eq!((path.len(), path[0].steps_to(from), path[7]), (8, 1, to));
        assert_eq!(find_path(from, to, 1, open, |_| None).unwrap().len(), 7);
        assert_eq!(find_path(from, to, 4, open, |_| None), Some(vec![]));
        assert_eq!(find_path(from, to, 0, |tile| open(tile).filter(|_| tile.x != 0), |_| None), None);
        assert_eq!(find_path(from, to, 0, open, |tile| (tile == from).then_some(to)), Some(vec![to]));
    }
}
