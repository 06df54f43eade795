//! Chooses each tile's ground: water, shore, path, clearing, a patch, or its environment's own.

use super::canvas::{Canvas, Cell, Surface, Use};
use super::draft::{Draft, PassResult};
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::{GLADE, Site};
use crate::lore::Clumps;

/// By up to so many tiles, two grounds reach into each other in blots of this size.
const MINGLING: f32 = 4.0;
const BLOT: f32 = 4.0;
/// How much more of the land a patch covers with its rim.
const RIM: f32 = 0.09;

/// An environment's grounds, by their numbers on the map.
struct Palette {
    ground: u8,
    path: u8,
    shore: u8,
    clearing: u8,
    patches: Vec<GroundPatch>,
}

struct GroundPatch {
    ground: u8,
    rim: Option<u8>,
    solid: bool,
    noise: Noise,
    cover: f32,
}

pub(super) fn paint_land(Draft { context, canvas, blueprint, land, .. }: &mut Draft) -> PassResult {
    paint(canvas, blueprint.land_sites(), land, context.seed);
    Ok(())
}

pub(super) fn paint<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], tiles: &[Tile], seed: u64) {
    let waters = &canvas.lore.waters;
    let [shallows, river, crossing] =
        [&waters.shallows, &waters.river, &waters.crossing].map(|name| canvas.ground(name));
    let palettes: Vec<Palette> = sites.iter().map(|site| Palette::new(canvas, site, seed)).collect();
    let fray = Noise::new(seed, "clearings", 4.0);
    let blots = ["blots x", "blots y"].map(|name| Noise::new(seed, name, BLOT));
    for &tile in tiles {
        let mut cell = canvas.cell(tile);
        let stray = |noise: Noise| (MINGLING * noise.signed(tile)) as i32;
        let site = look(sites, tile, cell, || Tile::new(stray(blots[0]), stray(blots[1])));
        if cell.surface == Surface::Shore && site.environment.shore.is_none() {
            cell.surface = Surface::Inland;
        }
        let owner = usize::from(cell.owner);
        let palette = &palettes[usize::from(site.id)];
        let own = &palettes[owner];
        let ground = match (cell.surface, cell.usage) {
            (Surface::Sea | Surface::Shallows, _) => shallows,
            (Surface::River, _) => river,
            (_, Use::Crossing) => crossing,
            // A road keeps its own ground to the border, unless it would be lost in a neighbour's.
            (_, Use::Path) if own.path == palette.ground => palette.path,
            (_, Use::Path) => own.path,
            (_, Use::Clearing) => clearing(canvas, &sites[owner], tile, fray, own),
            (Surface::Shore, _) => palette.shore,
            (Surface::Inland, _) => palette.inland(tile, cell),
        };
        canvas.edit(tile, |painted| *painted = Cell { ground, look: site.id, ..cell });
    }
    remove_specks(canvas, tiles);
}

/// The squared distance by which a site's environment fades, measured from a bent position.
#[inline]
pub(crate) fn fade(site: &Site, tile: Tile, cell: Cell) -> i32 {
    let heart = if site.venue.is_some() { site.core.grown(-2) } else { site.core };
    let bent = tile + cell.warp();
    bent.squared_distance(heart.nearest(bent))
}

/// The site whose environment a tile shows: the nearest of those that run into each other there.
fn look<'s, 'a>(sites: &'s [Site<'a>], tile: Tile, cell: Cell, stray: impl Fn() -> Tile) -> &'s Site<'a> {
    let owner = &sites[usize::from(cell.owner)];
    if owner.merged.is_empty() || owner.core.contains(tile) {
        return owner;
    }
    let tile = tile + stray();
    let rank = |site: &Site| (fade(site, tile, cell), site.id);
    let (_, nearest) = owner.merged.iter().fold(rank(owner), |least, &other| least.min(rank(&sites[other])));
    &sites[usize::from(nearest)]
}

/// An oval, frayed in the wild, which the roads that come to it run on into.
fn clearing(canvas: &Canvas, site: &Site, tile: Tile, fray: Noise, palette: &Palette) -> u8 {
    let area = site.venue.as_ref().map_or(TileRect::around(site.hub, GLADE, GLADE), |venue| venue.bounds);
    let offset = tile - area.centre();
    let (x, y) = (2.0 * offset.x as f32 / area.width() as f32, 2.0 * offset.y as f32 / area.height() as f32);
    let leads_to_path = |step: Tile| {
        let mut beyond = (1..=3).map(|count| canvas.cell(tile + step * count).usage);
        beyond.find(|&usage| usage != Use::Clearing) == Some(Use::Path)
    };
    let edge = if site.environment.plan.is_some() { 0.84 } else { 0.7 + 0.35 * fray.at(tile) };
    match site.venue.as_ref() {
        Some(venue) if venue.trap => palette.clearing,
        _ if x * x + y * y < edge => palette.clearing,
        Some(_) if offset.x.abs() <= 1 && offset.y < 0 => palette.clearing,
        _ if Tile::STEPS.into_iter().any(leads_to_path) => palette.path,
        _ => palette.ground,
    }
}

/// Gives a tile with at most one neighbour of its ground to the ground that surrounds it.
fn remove_specks(canvas: &mut Canvas, tiles: &[Tile]) {
    for &tile in tiles {
        let cell = canvas.cell(tile);
        let mut alike = Tile::STEPS.iter().filter(|&&step| canvas.cell(tile + step).ground == cell.ground);
        if cell.usage != Use::Free || !cell.is_land() || alike.nth(1).is_some() {
            continue;
        }
        let around = tile.neighbours().map(|next| canvas.cell(next));
        let count = |ground: u8| around.iter().filter(|other| other.ground == ground).count();
        // Land may sink but water never dries, for it is what keeps sites apart.
        let may_spread =
            |other: &&Cell| other.usage == Use::Free && !(cell.firm && canvas.is_solid_ground(other.ground));
        if let Some(&most) = around.iter().filter(may_spread).max_by_key(|other| count(other.ground)) {
            canvas.edit(tile, |cell| *cell = Cell { ground: most.ground, surface: most.surface, ..*cell });
        }
    }
}

impl Palette {
    fn new<'a>(canvas: &mut Canvas<'a>, site: &Site<'a>, seed: u64) -> Self {
        let environment = site.environment;
        let ground = canvas.ground(&environment.ground);
        let [shore, clearing] = [&environment.shore, &environment.clearing]
            .map(|name| name.as_ref().map_or(ground, |name| canvas.ground(name)));
        let path = canvas.ground(&environment.path);
        let patches = (0..).zip(&environment.patches).map(|(index, patch): (u64, _)| {
            let Clumps(size, cover) = patch.clumps;
            let ground = canvas.ground(&patch.ground);
            let rim = patch.rim.as_ref().map(|rim| canvas.ground(rim));
            let solid = rim.into_iter().chain([ground]).any(|ground| canvas.is_solid_ground(ground));
            GroundPatch { ground, rim, solid, noise: Noise::new(seed.wrapping_add(index), &patch.ground, size), cover }
        });
        Self {
            ground,
            path,
            shore,
            clearing,
            patches: patches.filter(|patch| site.has_ponds || !patch.solid).collect(),
        }
    }

    fn inland(&self, tile: Tile, cell: Cell) -> u8 {
        let ground_of = |patch: &GroundPatch| {
            // A pond shrinks as it nears a road, so that the road does not seem to cut it off.
            let shyness = if patch.solid { 0.08 * f32::from(3u8.saturating_sub(cell.depth)) } else { 0.0 };
            match patch.noise.at(tile) + shyness {
                _ if patch.solid && cell.firm => None,
                value if value < patch.cover => Some(patch.ground),
                value if value < patch.cover + RIM => patch.rim,
                _ => None,
            }
        };
        self.patches.iter().find_map(ground_of).unwrap_or(self.ground)
    }
}
