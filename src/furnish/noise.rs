//! Smooth random fields, from sums and products alone so that every platform agrees.

use crate::chance::{hash, mix};
use crate::grid::Tile;

/// Fractal value noise whose values are spread about evenly from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Noise {
    seed: u32,
    frequency: f32,
}

impl Noise {
    /// A field whose features are about `size` tiles across.
    pub fn new(seed: u64, name: &str, size: f32) -> Self {
        Self { seed: mix(seed ^ hash(name)) as u32, frequency: 1.0 / size }
    }

    pub fn at(self, tile: Tile) -> f32 {
        let (x, y) = (tile.x as f32 * self.frequency, tile.y as f32 * self.frequency);
        // Each octave is turned by its own angle, which hides the lattice.
        let coarse = octave(self.seed, 0.87 * x - 0.5 * y, 0.5 * x + 0.87 * y);
        let fine = octave(!self.seed, 2.2 * x + 0.7 * y, 2.2 * y - 0.7 * x);
        // The sum bunches around a half. Easing the middle two thirds evens it out.
        ease(((0.7 * coarse + 0.3 * fine - 0.5) * 1.45 + 0.5).clamp(0.0, 1.0))
    }

    /// From -1 to 1.
    pub fn signed(self, tile: Tile) -> f32 {
        2.0 * self.at(tile) - 1.0
    }
}

fn octave(seed: u32, x: f32, y: f32) -> f32 {
    let floor = |value: f32| value as i32 - i32::from(value < 0.0);
    let (column, row) = (floor(x), floor(y));
    let corner = |right: i32, down: i32| {
        let key = ((column + right) as u32).wrapping_mul(0x9e37_79b1) ^ ((row + down) as u32).wrapping_mul(0x85eb_ca77);
        let key = (key ^ seed ^ (key >> 15)).wrapping_mul(0x2c1b_3c6d);
        ((key ^ (key >> 13)).wrapping_mul(0x297a_2d39) >> 8) as f32 / (1 << 24) as f32
    };
    let blend = |from: f32, to: f32, share: f32| from + (to - from) * share;
    let (across, down) = (ease(x - column as f32), ease(y - row as f32));
    blend(blend(corner(0, 0), corner(1, 0), across), blend(corner(0, 1), corner(1, 1), across), down)
}

fn ease(share: f32) -> f32 {
    share * share * (3.0 - 2.0 * share)
}
