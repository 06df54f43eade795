//! The default distribution of decorations: a Gaussian around each region, which reaches into its
//! neighbours, gathered into clumps by noise.

use super::canvas::{Canvas, Cell, Piece, Surface, Use};
use super::draft::{Draft, PassResult};
use super::ground::fade;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::{Site, SiteId};
use crate::lore::{Clumps, Scatter};
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use std::collections::BTreeMap;

/// The standard deviation of a region's Gaussian, as a share of the region's width plus its height.
const SPREAD: f32 = 0.11;
/// The share of the land over which a clump thins out at its edge.
const FRINGE: f32 = 0.12;
/// What is left of the density on a path or in a clearing.
const SPARING: f32 = 0.6;
/// How far a field that counts as bare reaches from its middle.
const FIELD: Tile = Tile::new(3, 2);
/// The least density of what may fill such a field. Sparser things are meant to stand alone.
const THICK: f32 = 0.1;

/// One entry of an environment's scatter, ready for the map.
struct ScatterRule {
    pieces: Vec<Piece>,
    solid: bool,
    density: f32,
    clumps: Option<(Noise, f32)>,
    grounds: Vec<u8>,
}

pub(super) fn on_land(Draft { context, canvas, blueprint, land, .. }: &mut Draft) -> PassResult {
    scatter(canvas, blueprint.land_sites(), land, context.seed);
    Ok(())
}

pub(super) fn on_floors(Draft { context, canvas, blueprint, floor, .. }: &mut Draft) -> PassResult {
    let tiles: Vec<Tile> = floor.tiles().collect();
    scatter(canvas, &blueprint.sites, &tiles, context.seed);
    Ok(())
}

fn scatter<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], tiles: &[Tile], seed: u64) {
    let mut by_environment: BTreeMap<&str, Vec<ScatterRule>> = BTreeMap::new();
    for site in sites {
        let prepare = || site.environment.scatter.iter().map(|entry| ScatterRule::new(canvas, entry, seed)).collect();
        by_environment.entry(&site.environment_name).or_insert_with(prepare);
    }
    let by_site: Vec<&[ScatterRule]> = sites.iter().map(|site| &*by_environment[&*site.environment_name]).collect();
    let chance = &mut stream(seed, "scatter");
    for &tile in tiles {
        let drawn = draw_site(sites, tile, canvas.cell(tile), chance);
        canvas.edit(tile, |cell| cell.look = drawn);
    }
    // Solid things go first, or flowers would leave no room for a mountain.
    strew(canvas, tiles, &by_site, true, chance);
    fill_bare_fields(canvas, tiles, &by_site, chance);
    strew(canvas, tiles, &by_site, false, chance);
}

fn strew(canvas: &mut Canvas, tiles: &[Tile], by_site: &[&[ScatterRule]], solid: bool, chance: &mut Chance) {
    let by_site: Vec<Vec<&ScatterRule>> =
        by_site.iter().map(|all| all.iter().filter(|rule| rule.solid == solid).collect()).collect();
    for &tile in tiles {
        let cell = canvas.cell(tile);
        if cell.taken || !cell.is_land() || solid && (cell.planned || cell.usage != Use::Free) {
            continue;
        }
        let mut rules = by_site[usize::from(cell.look)].iter();
        if let Some(piece) = rules.find_map(|rule| rule.draw(canvas, tile, cell, chance)) {
            canvas.put(piece, tile, chance);
        }
    }
}

/// Adds a small clump wherever the noise has left a wide field with nothing in it.
fn fill_bare_fields(canvas: &mut Canvas, tiles: &[Tile], by_site: &[&[ScatterRule]], chance: &mut Chance) {
    for &centre in tiles.iter().filter(|tile| (tile.x + 2 * tile.y) % 5 == 0) {
        let is_bare = |cell: Cell| canvas.is_open(cell) && !cell.planned && !cell.hidden && cell.usage <= Use::Verge;
        if !is_bare(canvas.cell(centre))
            || !TileRect::around(centre, FIELD.x, FIELD.y).tiles().all(|tile| is_bare(canvas.cell(tile)))
        {
            continue;
        }
        let is_thick = |rule: &&ScatterRule| rule.solid && rule.density >= THICK;
        let cell = canvas.cell(centre);
        let suited = by_site[usize::from(cell.look)].iter().filter(is_thick).filter(|rule| rule.suits(canvas, cell));
        let Some(rule) = suited.choose(chance) else { continue };
        for tile in TileRect::around(centre, 2, 1).tiles() {
            if let Some(piece) = rule.fit(canvas, tile, chance).filter(|_| chance.random::<f32>() < rule.density) {
                canvas.put(piece, tile, chance);
            }
        }
    }
}

/// Draws the site that decorates a tile, each in proportion to its Gaussian there.
fn draw_site(sites: &[Site], tile: Tile, cell: Cell, chance: &mut Chance) -> SiteId {
    let site = &sites[usize::from(cell.look)];
    if !cell.is_land() || site.merged.is_empty() || site.core.contains(tile) {
        return site.id;
    }
    let deviation = SPREAD * (site.bounds.width() + site.bounds.height()) as f32;
    let own = fade(site, tile, cell);
    let mut drawn = site.id;
    let mut total = 1.0;
    for other in site.merged.iter().map(|&other| &sites[other]) {
        // Relative to the nearest site's Gaussian, so that the land is no barer between regions.
        let exponent = (own - fade(other, tile, cell)) as f32 / (2.0 * deviation * deviation);
        if exponent > -4.0 {
            let weight = libm::expf(exponent);
            total += weight;
            if chance.random::<f32>() * total < weight {
                drawn = other.id;
            }
        }
    }
    drawn
}

impl ScatterRule {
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

    #[inline]
    fn draw(&self, canvas: &Canvas, tile: Tile, cell: Cell, chance: &mut Chance) -> Option<Piece> {
        let roll = chance.random::<f32>();
        let density = self.density * if cell.usage >= Use::Path { SPARING } else { 1.0 };
        if roll >= density || !self.suits(canvas, cell) || roll >= density * self.thickness(tile, cell) {
            return None;
        }
        self.fit(canvas, tile, chance)
    }

    /// One of the pieces, if it can stand with its top left on `tile`.
    fn fit(&self, canvas: &Canvas, tile: Tile, chance: &mut Chance) -> Option<Piece> {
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
            [] => cell.surface == Surface::Inland && cell.usage != Use::Path && canvas.is_open(cell),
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
