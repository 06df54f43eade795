//! A terrain as a grid of biomes.

use super::{SIDE, Terrain};
use crate::base::grid::{Layer, Tile};
use crate::lore::Biome;

impl Terrain {
    /// The biome in the middle of each of `side` x `side` squares. A later zone covers an earlier one, and
    /// what none covers is deep ocean.
    pub(crate) fn raster(&self, side: i32) -> Layer<Biome> {
        let mut raster = Layer::new(side, side, Biome::DeepOcean);
        let scale = f64::from(side) / SIDE;
        // The first square whose middle is at or beyond a coordinate.
        let first = |coordinate: f64| ((coordinate * scale - 0.5).ceil() as i32).clamp(0, side);
        for zone in self.zones() {
            let mut crossings: Vec<(i32, i32)> = Vec::new();
            for (a, b) in zone.polygon.iter().zip(zone.polygon.iter().cycle().skip(1)) {
                let (top, bottom) = if a.y < b.y { (*a, *b) } else { (*b, *a) };
                let at = |row: i32| top.lerp(bottom, ((f64::from(row) + 0.5) / scale - top.y) / (bottom.y - top.y));
                crossings.extend((first(top.y)..first(bottom.y)).map(|row| (row, first(at(row).x))));
            }
            crossings.sort_unstable();
            for span in crossings.chunks_exact(2) {
                for column in span[0].1..span[1].1 {
                    raster.set(Tile::new(column, span[0].0), zone.biome);
                }
            }
        }
        raster
    }
}
