//! The default distribution of decorations: a Gaussian around each region, which reaches into its
//! neighbours, gathered into clumps by noise.

use super::canvas::{Canvas, Cell, Piece, Terrain, Use};
use super::ground::remoteness;
use super::noise::Noise;
use super::site::Site;
use crate::chance::{Chance, stream};
use crate::grid::Tile;
use crate::lore::{Clumps, Scatter};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeMap;

/// The standard deviation of a region's Gaussian, as a share of the region's width plus its height.
const SPREAD: f32 = 0.11;
/// The share of the land over which a clump thins out at its edge.
const FRINGE: f32 = 0.12;
/// What is left of the density in a clearing.
const SPARING: f32 = 0.4;

/// One entry of an environment's scatter, ready for the map.
struct Strewing {
    pieces: Vec<Piece>,
    solid: bool,
    density: f32,
    clumps: Option<(Noise, f32)>,
    grounds: Vec<u8>,
}

pub(super) fn scatter<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], tiles: &[Tile], seed: u64) {
    let mut by_environment: BTreeMap<&str, Vec<Strewing>> = BTreeMap::new();
    for site in sites {
        let prepare = || site.environment.scatter.iter().map(|entry| Strewing::new(canvas, entry, seed)).collect();
        by_environment.entry(&site.region.environment).or_insert_with(prepare);
    }
    let by_site: Vec<&[Strewing]> = sites.iter().map(|site| &*by_environment[&*site.region.environment]).collect();
    let chance = &mut stream(seed, "scatter");
    let free = tiles.iter().map(|&tile| (tile, canvas.cell(tile)));
    let free =
        free.filter(|(_, cell)| cell.is_land() && !cell.taken && !matches!(cell.usage, Use::Path | Use::Crossing));
    let drawn: Vec<(Tile, usize)> = free.map(|(tile, cell)| (tile, draw_site(sites, tile, cell, chance))).collect();
    // Solid things go first, or flowers would leave no room for a mountain.
    for solid in [true, false] {
        for &(tile, site) in &drawn {
            let cell = canvas.cell(tile);
            if cell.taken || solid && (cell.planned || cell.usage != Use::Free) {
                continue;
            }
            let mut strewings = by_site[site].iter().filter(|strewing| strewing.solid == solid);
            if let Some(piece) = strewings.find_map(|strewing| strewing.draw(canvas, tile, cell, chance)) {
                canvas.put(piece, tile, chance);
            }
        }
    }
}

/// Draws the site that decorates a tile, each in proportion to its Gaussian there.
fn draw_site(sites: &[Site], tile: Tile, cell: Cell, chance: &mut Chance) -> usize {
    let mut drawn = usize::from(cell.look);
    let site = &sites[drawn];
    let deviation = SPREAD * (site.area.width() + site.area.height()) as f32;
    let (own, mut total) = (remoteness(site, tile, cell), 1.0);
    for &other in &site.merged {
        // Relative to the nearest site's Gaussian, so that the land is no barer between regions.
        let exponent = (own - remoteness(&sites[other], tile, cell)) as f32 / (2.0 * deviation * deviation);
        if exponent > -4.0 && !site.core.contains(tile) {
            let weight = libm::expf(exponent);
            total += weight;
            if chance.random::<f32>() * total < weight {
                drawn = other;
            }
        }
    }
    drawn
}

impl Strewing {
    fn new<'a>(canvas: &mut Canvas<'a>, scatter: &'a Scatter, seed: u64) -> Self {
        let pieces: Vec<Piece> = scatter.of.iter().map(|name| canvas.piece(name)).collect();
        // Clumps of one size share their field, so that ferns can fringe a grove, and a grove can
        // go on into the next region.
        let clumps = |Clumps(size, cover)| (Noise::new(seed ^ u64::from(size.to_bits()), "clumps", size), cover);
        Self {
            solid: pieces.iter().any(|piece| piece.decoration.form.is_solid()),
            pieces,
            density: scatter.density,
            clumps: scatter.clumps.map(clumps),
            grounds: scatter.on.iter().map(|name| canvas.ground(name)).collect(),
        }
    }

    fn draw(&self, canvas: &Canvas, tile: Tile, cell: Cell, chance: &mut Chance) -> Option<Piece> {
        let roll = chance.random::<f32>() / if cell.usage == Use::Clearing { SPARING } else { 1.0 };
        if roll >= self.density || !self.suits(canvas, cell) || roll >= self.density * self.thickness(tile, cell) {
            return None;
        }
        let piece = *self.pieces.choose(chance)?;
        // A tree's crown is wider than its trunk, so trees leave a gap on each side.
        let is_tree = piece.decoration.rise > 0 && piece.decoration.size == (1, 1);
        let crowded = is_tree && tile.neighbours().iter().any(|&next| canvas.cell(next).blocked);
        let suited =
            || piece.footprint(tile).tiles().map(|under| canvas.cell(under)).all(|under| self.suits(canvas, under));
        (!crowded && canvas.has_room(piece, tile) && suited()).then_some(piece)
    }

    fn suits(&self, canvas: &Canvas, cell: Cell) -> bool {
        match self.grounds.as_slice() {
            _ if !cell.is_land() || self.solid && cell.planned => false,
            [] => cell.terrain == Terrain::Inland && canvas.is_open(cell),
            grounds => grounds.contains(&cell.ground),
        }
    }

    /// 1 within a clump, and 0 outside.
    fn thickness(&self, tile: Tile, cell: Cell) -> f32 {
        let Some((noise, cover)) = self.clumps else { return 1.0 };
        // Groves and ranges thicken away from the road, and so frame it.
        let framing = if self.solid { 0.04 * (f32::from(cell.depth.min(7)) - 4.0) } else { 0.0 };
        ((cover * (1.0 + 2.0 * framing) - noise.at(tile)) / FRINGE + 0.5).clamp(0.0, 1.0)
    }
}
