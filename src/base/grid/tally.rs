//! How many tiles of a rectangle have some property, at the same small cost for any size.

use super::{Layer, Tile, TileRect};

/// A summed-area table. No tile beyond its size has the property.
pub(crate) struct Tally {
    size: Tile,
    /// For each corner between tiles, how many lie north-west of it.
    sums: Vec<u32>,
}

impl Tally {
    pub fn new(size: Tile, layer: &Layer<bool>) -> Self {
        let pitch = size.x as usize + 1;
        let mut sums = vec![0; pitch * (size.y as usize + 1)];
        for y in 0..size.y {
            let above = y as usize * pitch + 1;
            let mut in_row = 0;
            for x in 0..size.x {
                in_row += u32::from(layer.get(Tile::new(x, y)));
                sums[above + pitch + x as usize] = sums[above + x as usize] + in_row;
            }
        }
        Self { size, sums }
    }

    #[inline]
    pub fn within(&self, TileRect { min, max }: TileRect) -> u32 {
        let before = |x: i32, y: i32| {
            self.sums[y.clamp(0, self.size.y) as usize * (self.size.x as usize + 1) + x.clamp(0, self.size.x) as usize]
        };
        before(max.x + 1, max.y + 1) + before(min.x, min.y) - before(min.x, max.y + 1) - before(max.x + 1, min.y)
    }
}
