//! Smooth random fields.
//!
//! A tile needs half a dozen of them, so they are not computed. Each is a view of one small
//! texture that wraps around, at its own angle, scale and offset.

use super::chance::{hash, mix};
use super::grid::Tile;
use std::f32::consts::TAU;
use std::sync::LazyLock;

/// The texture is this many features across, and each feature this many texels.
const FEATURES: usize = 16;
const GRAIN: usize = 16;
const SIDE: usize = FEATURES * GRAIN;
/// Positions in the texture are fixed-point numbers with this many bits after the point.
const FRACTION: u32 = 16;
/// The shares of the two octaves.
const COARSE: f32 = 0.7;
const FINE: f32 = 0.3;

/// Two octaves of value noise, spread about evenly from 0 to 255.
static TEXTURE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let texel = |index: usize| {
        let (x, y) = (index % SIDE, index / SIDE);
        // The fine octave is turned to hide the lattice. Whole factors keep it wrapping around.
        let sum = COARSE * octave(0, x, y) + FINE * octave(1, 2 * x + y, SIDE + 2 * y - x);
        // The sum bunches around a half. Easing its middle two thirds evens it out.
        (255.0 * ease(((sum - 0.5) * 1.45 + 0.5).clamp(0.0, 1.0))) as u8
    };
    (0..SIDE * SIDE).map(texel).collect()
});

#[derive(Clone, Copy)]
pub(crate) struct Noise {
    texture: &'static [u8],
    origin: (i32, i32),
    /// The way through the texture for one tile to the east.
    step: (i32, i32),
}

impl Noise {
    /// A field whose features are about `size` tiles across.
    pub fn new(seed: u64, name: &str, size: f32) -> Self {
        let bits = mix(seed ^ hash(name));
        let (sine, cosine) = libm::sincosf(TAU * f32::from(mix(bits) as u16) / 65_536.0);
        let stride = (GRAIN << FRACTION) as f32 / size;
        let step = ((stride * cosine) as i32, (stride * sine) as i32);
        Self { texture: &TEXTURE, origin: (bits as i32, (bits >> 32) as i32), step }
    }

    /// From 0 to 1.
    #[inline]
    pub fn at(self, tile: Tile) -> f32 {
        let texel = |origin: i32, east: i32, south: i32| {
            let position = origin.wrapping_add(tile.x.wrapping_mul(east)).wrapping_add(tile.y.wrapping_mul(south));
            (position as u32 >> FRACTION) as usize % SIDE
        };
        let (cosine, sine) = self.step;
        let (x, y) = (texel(self.origin.0, cosine, -sine), texel(self.origin.1, sine, cosine));
        f32::from(self.texture[y * SIDE + x]) / 256.0
    }

    /// From -1 to 1.
    #[inline]
    pub fn signed(self, tile: Tile) -> f32 {
        2.0 * self.at(tile) - 1.0
    }
}

fn octave(number: usize, x: usize, y: usize) -> f32 {
    let corner = |right: usize, down: usize| {
        let (column, row) = ((x / GRAIN + right) % FEATURES, (y / GRAIN + down) % FEATURES);
        f32::from(mix(((number * FEATURES + row) * FEATURES + column) as u64) as u16) / 65_536.0
    };
    let blend = |from: f32, to: f32, share: f32| from + (to - from) * share;
    let [across, down] = [x, y].map(|texel| ease((texel % GRAIN) as f32 / GRAIN as f32));
    blend(blend(corner(0, 0), corner(1, 0), across), blend(corner(0, 1), corner(1, 1), across), down)
}

fn ease(share: f32) -> f32 {
    share * share * (3.0 - 2.0 * share)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::grid::TileRect;

    #[test]
    fn a_threshold_covers_about_its_share_of_the_land() {
        let noise = Noise::new(1, "test", 7.0);
        let land = TileRect::around(Tile::new(0, 0), 150, 150);
        for cover in [0.1, 0.3, 0.5, 0.8] {
            let covered = land.tiles().filter(|&tile| noise.at(tile) < cover).count();
            let share = covered as f32 / land.tiles().count() as f32;
            assert!((share - cover).abs() < 0.07, "{share} for {cover}");
        }
    }
}
