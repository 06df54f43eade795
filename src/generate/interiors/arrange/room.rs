//! The shape of a plot: how far each tile is from the walls, and where its middle and its doors are.

use super::{Footing, Plot};
use crate::base::grid::{Tile, TileRect};

/// Indices into [`Tile::STEPS`].
pub(super) const NORTH: usize = 0;
pub(super) const EAST: usize = 1;
pub(super) const SOUTH: usize = 2;
pub(super) const WEST: usize = 3;

pub(crate) struct Room<'a> {
    pub plot: &'a Plot,
    /// The rectangle around the free floor.
    pub span: TileRect,
    pub entrances: Vec<Tile>,
    /// How many tiles of floor there are.
    pub size: usize,
    /// For each tile, the floor between it and the wall on each side.
    reach: Vec<[u8; 4]>,
}

impl Footing {
    pub fn is_floor(self) -> bool {
        !matches!(self, Footing::Wall | Footing::Face)
    }
}

impl Plot {
    #[inline]
    pub fn index(&self, tile: Tile) -> Option<usize> {
        let Tile { x, y } = tile - self.bounds.min;
        self.bounds.contains(tile).then(|| (y * self.bounds.width() + x) as usize)
    }

    /// All is wall beyond the bounds.
    #[inline]
    pub fn footing(&self, tile: Tile) -> Footing {
        self.index(tile).and_then(|index| self.footings.get(index).copied()).unwrap_or(Footing::Wall)
    }

    /// Whether a tile is floor that the wall to its south is drawn over.
    pub fn is_behind_wall(&self, tile: Tile) -> bool {
        self.is_walled && self.footing(tile).is_floor() && !self.footing(tile + Tile::STEPS[SOUTH]).is_floor()
    }
}

impl<'a> Room<'a> {
    pub fn new(plot: &'a Plot) -> Self {
        let with = |footing| plot.bounds.tiles().filter(move |&tile| plot.footing(tile) == footing);
        let span = with(Footing::Free).map(TileRect::of).reduce(|span, tile| span.including(tile.min));
        let floor: Vec<(Tile, usize)> =
            plot.bounds.tiles().zip(0..).filter(|&(tile, _)| plot.footing(tile).is_floor()).collect();
        let mut reach = vec![[0_u8; 4]; plot.bounds.tiles().count()];
        let mut extend = |&(tile, index): &(Tile, usize), sides: [usize; 2]| {
            for side in sides {
                let next = tile + Tile::STEPS[side];
                let next = plot.index(next).filter(|_| plot.footing(next).is_floor());
                reach[index][side] = next.map_or(0, |next| reach[next][side].saturating_add(1));
            }
        };
        for tile in floor.iter() {
            extend(tile, [NORTH, WEST]);
        }
        for tile in floor.iter().rev() {
            extend(tile, [SOUTH, EAST]);
        }
        // The south wall hides the row behind it, so furniture stands against it from one row further off.
        for reach in reach.iter_mut() {
            reach[SOUTH] = reach[SOUTH].saturating_sub(plot.is_walled.into());
        }
        let entrances = with(Footing::Entrance).collect();
        Self { plot, span: span.unwrap_or(plot.bounds), entrances, size: floor.len(), reach }
    }

    /// The floor between an area and the wall on each side. It is 0 only if both ends of that side touch.
    #[inline]
    pub fn margins(&self, TileRect { min, max }: TileRect) -> [i32; 4] {
        let reach = |x, y| self.plot.index(Tile::new(x, y)).map_or([0; 4], |index| self.reach[index]);
        let nw = reach(min.x, min.y);
        let ne = reach(max.x, min.y);
        let sw = reach(min.x, max.y);
        let se = reach(max.x, max.y);
        [nw[NORTH].max(ne[NORTH]), ne[EAST].max(se[EAST]), sw[SOUTH].max(se[SOUTH]), nw[WEST].max(sw[WEST])]
            .map(i32::from)
    }

    pub fn nearest_entrance(&self, area: TileRect) -> Option<TileRect> {
        self.entrances.iter().copied().map(TileRect::of).min_by_key(|&entrance| area.gap(entrance))
    }
}

impl TileRect {
    /// The columns and the rows between two areas: 0 if they touch, and less if they share some.
    #[inline]
    pub(crate) fn gaps(self, other: TileRect) -> Tile {
        let (before, after) = (other.min - self.max, self.min - other.max);
        Tile::new(before.x.max(after.x) - 1, before.y.max(after.y) - 1)
    }

    /// The width of the widest aisle between two areas, or less than 0 if they overlap.
    #[inline]
    pub(crate) fn gap(self, other: TileRect) -> i32 {
        let Tile { x, y } = self.gaps(other);
        x.max(y)
    }

    /// How far its middle is from that of another area each way, in half tiles.
    #[inline]
    pub(crate) fn offset(self, other: TileRect) -> Tile {
        let Tile { x, y } = self.min + self.max - other.min - other.max;
        Tile::new(x.abs(), y.abs())
    }

    /// Its mirror image across the line that runs north through the middle of `axis`.
    pub(crate) fn mirrored(self, axis: TileRect) -> TileRect {
        self.moved(Tile::new(axis.min.x + axis.max.x - self.min.x - self.max.x, 0))
    }

    pub(crate) fn front_row(self) -> TileRect {
        TileRect { min: Tile::new(self.min.x, self.max.y), max: self.max }
    }

    /// The tiles that touch it, clockwise from the north-west corner.
    pub(crate) fn ring(self) -> impl Iterator<Item = Tile> + Clone {
        let TileRect { min, max } = self.grown(1);
        let north = (min.x..max.x).map(move |x| Tile::new(x, min.y));
        let east = (min.y..max.y).map(move |y| Tile::new(max.x, y));
        let south = (min.x + 1..max.x + 1).rev().map(move |x| Tile::new(x, max.y));
        north.chain(east).chain(south).chain((min.y + 1..max.y + 1).rev().map(move |y| Tile::new(min.x, y)))
    }
}
