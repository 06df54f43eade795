//! A terrain's polygons as tiles, with their corners worn off.

use super::SEA;
use crate::chance::Chance;
use crate::furnish::canvas::{Canvas, SiteId, Terrain};
use crate::furnish::roads::straight;
use crate::furnish::site::Site;
use crate::grid::{Area, Tile};
use crate::layout::open::Placement;
use crate::noise::Noise;
use crate::terrain::Biome;
use rand::RngExt;
use std::collections::BTreeMap;

/// How far a biome's edge is blurred, in units. A generated terrain's cells are about three across.
const BLUR: f64 = 0.9;
/// The most that noise adds to or takes from a biome's claim to a tile, which is at most 1.
const FRAY: f32 = 0.22;
/// The furthest that anything cares to know a tile to be from firm ground.
const DEEP: u8 = 8;
/// How many tiles the plants of one biome stray into the next.
const STRAY: i32 = 2;

/// Gives each tile its water, or the site of its biome.
pub(super) fn raise(canvas: &mut Canvas, placement: &Placement, lands: &BTreeMap<Biome, SiteId>, seed: u64) {
    let (bounds, side) = (canvas.bounds, canvas.bounds.width() as usize);
    let raster = placement.terrain.raster(side as i32 - 2 * SEA);
    let sharp: Vec<Biome> = bounds.tiles().map(|tile| raster.get(tile - Tile::new(SEA, SEA))).collect();
    let radius = (BLUR * placement.scale).round().max(1.0) as usize;
    // Each tile's strongest claim, whose it is, and whether any land is near.
    let mut claims = vec![(0.0, Biome::DeepOcean, false); sharp.len()];
    for biome in Biome::ALL {
        let mut weights: Vec<u16> = sharp.iter().map(|&other| if other == biome { u16::MAX } else { 0 }).collect();
        (0..4).for_each(|_| weights = blurred_and_turned(&weights, side, radius));
        let fray = Noise::new(seed, biome.tag(), (2.5 * placement.scale) as f32);
        for ((tile, weight), best) in
            bounds.tiles().zip(weights).zip(&mut claims).filter(|((_, weight), _)| *weight > 0)
        {
            let weight = f32::from(weight) / f32::from(u16::MAX);
            let claim = weight + FRAY.min(weight) * fray.signed(tile);
            best.2 |= !biome.is_water() && weight > 0.04;
            if claim > best.0 {
                (best.0, best.1) = (claim, biome);
            }
        }
    }
    let fallback = lands.get(&Biome::Coast).copied().unwrap_or_default();
    for (tile, (_, biome, is_near_land)) in bounds.tiles().zip(claims) {
        let terrain = match biome {
            Biome::DeepOcean if !is_near_land => continue,
            _ if !bounds.grown(-2).contains(tile) => continue,
            Biome::DeepOcean | Biome::Ocean => Terrain::Shallows,
            Biome::Lake => Terrain::River,
            _ => Terrain::Inland,
        };
        canvas
            .edit(tile, |cell| (cell.terrain, cell.owner) = (terrain, lands.get(&biome).copied().unwrap_or(fallback)));
    }
    dig_rivers(canvas, placement, seed);
}

/// The mean of each value and those beside it in its row, with rows and columns swapped.
fn blurred_and_turned(values: &[u16], side: usize, radius: usize) -> Vec<u16> {
    let mut turned = vec![0; values.len()];
    for (y, row) in values.chunks_exact(side).enumerate().filter(|(_, row)| row.iter().any(|&value| value > 0)) {
        let at = |x: usize| u32::from(row[x.min(side - 1)]);
        let mut sum: u32 = at(0) * (radius as u32 + 1) + (0..radius).map(at).sum::<u32>();
        for x in 0..side {
            sum = sum + at(x + radius) - at(x.saturating_sub(radius + 1));
            turned[x * side + y] = (sum / (2 * radius as u32 + 1)) as u16;
        }
    }
    turned
}

fn dig_rivers(canvas: &mut Canvas, placement: &Placement, seed: u64) {
    let [across, down] = ["meander x", "meander y"].map(|name| Noise::new(seed, name, 11.0));
    let bend = |tile: Tile| tile + Tile::new((2.4 * across.signed(tile)) as i32, (2.4 * down.signed(tile)) as i32);
    let rivers = placement.terrain.rivers();
    let sources: std::collections::BTreeSet<Tile> = rivers.iter().map(|reach| placement.tile(reach.from)).collect();
    for reach in rivers {
        let [from, mut to] = [reach.from, reach.to].map(|end| placement.tile(end));
        // The shore has been worn away from where the polygons had it, so a mouth runs on a little.
        if !sources.contains(&to) {
            let gap = |&step: &Tile| {
                (1..8).find(|&count| !canvas.cell(to + step * count).is_land()).map(|count| (count, step))
            };
            let nearest = Tile::STEPS.iter().chain(&Tile::DIAGONALS).filter_map(gap).min();
            to = nearest.filter(|_| canvas.cell(to).is_land()).map_or(to, |(count, step)| to + step * (count + 2));
        }
        let course: Vec<Tile> = straight(&[from, to]).into_iter().map(bend).collect();
        let width =
            Area { min: Tile::new(-i32::from(reach.flow > 1), -i32::from(reach.flow > 1)), max: Tile::new(1, 1) };
        for tile in straight(&course).into_iter().flat_map(|middle| width.moved(middle).tiles()) {
            if canvas.cell(tile).is_land() {
                canvas.edit(tile, |cell| cell.terrain = Terrain::River);
            }
        }
    }
}

/// Notes how far each tile is from firm ground, and returns every tile that is not open sea.
pub(super) fn measure_depths(canvas: &mut Canvas) -> Vec<Tile> {
    let tiles: Vec<Tile> =
        canvas.cells().filter(|(_, cell)| cell.terrain != Terrain::Sea).map(|(tile, _)| tile).collect();
    tiles.iter().for_each(|&tile| canvas.edit(tile, |cell| cell.depth = if cell.firm { 0 } else { DEEP }));
    let mut frontier: Vec<Tile> = tiles.iter().copied().filter(|&tile| canvas.cell(tile).firm).collect();
    for depth in 1..DEEP {
        for next in std::mem::take(&mut frontier).into_iter().flat_map(Tile::neighbours) {
            if canvas.cell(next).depth == DEEP {
                canvas.edit(next, |cell| cell.depth = depth);
                frontier.push(next);
            }
        }
    }
    tiles
}

/// Lets each tile be strewn as one nearby is, so that a forest thins out instead of ending at a line.
pub(super) fn mingle(canvas: &mut Canvas, sites: &[Site], tiles: &[Tile], chance: &mut Chance) {
    for &tile in tiles {
        let other =
            canvas.cell(tile + Tile::new(chance.random_range(-STRAY..=STRAY), chance.random_range(-STRAY..=STRAY)));
        if other.is_land() && !canvas.cell(tile).firm && sites[usize::from(other.owner)].stage.is_none() {
            canvas.edit(tile, |cell| cell.look = other.owner);
        }
    }
}
