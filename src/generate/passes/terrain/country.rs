//! A terrain's polygons as tiles, with their corners worn off.

use super::blur::blurred;
use crate::base::grid::{Tile, TileRect, spread};
use crate::base::noise::Noise;
use crate::generate::blueprint::{Backdrop, PlacedTerrain};
use crate::generate::passes::canvas::{Canvas, Cell, Surface};
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::roads::straight;
use crate::lore::Biome;
use rand::RngExt;

/// How far a biome's edge is blurred, in units. A generated terrain's cells are about three across.
const BLUR: f64 = 0.9;
/// The most that noise adds to or takes from a biome's share of a tile, which is at most 1.
const FRAY: f32 = 0.22;
/// The furthest that anything cares to know a tile to be from firm ground.
const DEEP: u8 = 8;
/// How many tiles the plants of one biome stray into the next.
const STRAY: i32 = 2;

/// Gives each tile its water, or the site of its biome.
pub(in crate::generate::passes) fn raise(Draft { context, canvas, blueprint, .. }: &mut Draft) -> PassResult {
    let Backdrop::Terrain(placement) = &blueprint.backdrop else { return Ok(()) };
    let seed = context.seed;
    let margin = PlacedTerrain::MARGIN;
    let bounds = canvas.bounds;
    let side = canvas.bounds.width() as usize;
    let raster = placement.terrain.raster(side as i32 - 2 * margin);
    let radius = (BLUR * placement.scale).round().max(1.0) as usize;
    let frays = Biome::ALL.map(|biome| Noise::new(seed, biome.tag(), (2.5 * placement.scale) as f32));
    let fallback = placement.biome_sites.get(&Biome::Coast).copied().unwrap_or_default();
    let owners = Biome::ALL.map(|biome| placement.biome_sites.get(&biome).copied().unwrap_or(fallback));
    let row = |y: usize| (0..side).map(|x| raster.get(Tile::new(x as i32 - margin, y as i32 - margin))).collect();
    for (y, row) in (0..).zip(blurred(side, radius, row)) {
        for (tile, shares) in (0..).map(|x| Tile::new(x, y)).zip(row).filter(|it| bounds.grown(-2).contains(it.0)) {
            let mut best = (0.0, 0);
            let mut is_near_land = false;
            for (index, &share) in shares.iter().enumerate().filter(|&(_, &share)| share > 0.0) {
                let strength = share + FRAY.min(share) * frays[index].signed(tile);
                is_near_land |= !Biome::ALL[index].is_water() && share > 0.04;
                if strength > best.0 {
                    best = (strength, index);
                }
            }
            let surface = match Biome::ALL[best.1] {
                Biome::DeepOcean if !is_near_land => continue,
                Biome::DeepOcean | Biome::Ocean => Surface::Shallows,
                Biome::Lake => Surface::River,
                _ => Surface::Inland,
            };
            canvas.edit(tile, |cell| *cell = Cell { surface, owner: owners[best.1], ..*cell });
        }
    }
    dig_rivers(canvas, placement, seed);
    Ok(())
}

fn dig_rivers(canvas: &mut Canvas, placement: &PlacedTerrain, seed: u64) {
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
            TileRect { min: Tile::new(-i32::from(reach.flow > 1), -i32::from(reach.flow > 1)), max: Tile::new(1, 1) };
        for tile in straight(&course).into_iter().flat_map(|middle| width.moved(middle).tiles()) {
            if canvas.cell(tile).is_land() {
                canvas.edit(tile, |cell| cell.surface = Surface::River);
            }
        }
    }
}

/// Notes how far each tile is from firm ground, and returns every tile that is not open sea.
pub(in crate::generate::passes) fn measure_depths(canvas: &mut Canvas) -> Vec<Tile> {
    let mut depths = canvas.layer(|cell| match cell.surface {
        Surface::Sea => None,
        _ => Some(if cell.firm { 0 } else { DEEP }),
    });
    let firm = depths.entries().filter(|&(_, depth)| depth == Some(0)).map(|(tile, _)| tile).collect();
    spread(firm, DEEP - 1, |tile, depth| depths.replace(tile, Some(DEEP), Some(depth)));
    let note = |(tile, depth): (Tile, Option<u8>)| {
        canvas.edit(tile, |cell| cell.depth = depth.unwrap_or(DEEP));
        tile
    };
    depths.entries().map(note).collect()
}

/// Lets each tile be strewn as one nearby is, so that a forest thins out instead of ending at a line.
pub(in crate::generate::passes) fn mingle(Draft { canvas, blueprint, land, chance, .. }: &mut Draft) -> PassResult {
    for &tile in &*land {
        let other =
            canvas.cell(tile + Tile::new(chance.random_range(-STRAY..=STRAY), chance.random_range(-STRAY..=STRAY)));
        if other.is_land() && !canvas.cell(tile).firm && blueprint.sites[usize::from(other.owner)].venue.is_none() {
            canvas.edit(tile, |cell| cell.look = other.owner);
        }
    }
    Ok(())
}
