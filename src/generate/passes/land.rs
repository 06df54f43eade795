//! Raises the land from the sea, and parts with cliffs and rivers what the layout does not connect.

use super::canvas::{Canvas, Cell, Surface, Use};
use super::draft::{Draft, PassResult};
use super::heights;
use super::terrain::country::measure_depths;
use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::Backdrop;
use crate::generate::blueprint::site::{Site, SiteId};
use crate::generate::settings::RegionSize;

/// The effort of one straight step over average ground. A diagonal takes 7/5 of it.
const STEP: f32 = 10.0;
/// The effort of a straight step where the resistance is least.
const EASIEST: u16 = 7;
/// How many tiles the coast is pushed in or out by its finest detail.
const RAGGED: f32 = 2.8;
const SHALLOWS: f32 = 2.5;
const SHORE: f32 = 2.0;
/// The most tiles by which a border is bent.
const WARP: f32 = 5.9;

/// Who got to a tile first, and with what effort.
#[derive(Clone, Copy, PartialEq)]
struct Spread {
    effort: u16,
    owner: SiteId,
}

/// Settles what is land, around the firm ground that is there already.
pub(super) fn shape(Draft { context, canvas, blueprint, land, floor, walls, cliffs, .. }: &mut Draft) -> PassResult {
    *land = match blueprint.backdrop {
        Backdrop::Sea(size) => raise(canvas, size, context.seed),
        Backdrop::Terrain(_) => measure_depths(canvas),
        Backdrop::Rock => {
            for tile in walls.iter().copied().chain(floor.tiles()) {
                canvas.edit(tile, |cell| cell.surface = Surface::Inland);
            }
            walls.clone()
        }
    };
    let has_borders = matches!(blueprint.backdrop, Backdrop::Sea(_));
    if !blueprint.is_walled() {
        *cliffs = heights::raise(canvas, &blueprint.sites, has_borders, context.seed);
    }
    if has_borders {
        part(canvas, blueprint.land_sites(), land, context.seed);
    }
    if blueprint.is_walled() {
        land.retain(|&tile| !floor.has(tile));
    }
    Ok(())
}

/// Returns every tile that is not open sea, row by row within chunks.
fn raise(canvas: &mut Canvas, size: RegionSize, seed: u64) -> Vec<Tile> {
    let reach = (size.width + size.height) as f32 / 4.0;
    let spreads = grow(canvas, reach, seed);
    let tiles = shape_coast(canvas, &spreads, reach, seed);
    bend_borders(canvas, &spreads, &tiles, seed);

    tiles
}

/// Spreads each site outwards from its firm ground over a field of varying resistance, by
/// Dijkstra's method. No step within one bucket of efforts can improve another tile of the same
/// bucket, so a bucket needs no order.
fn grow(canvas: &Canvas, reach: f32, seed: u64) -> Layer<Spread> {
    let resistance = Noise::new(seed, "resistance", 1.5 * reach);
    let bucket = |effort: u16| usize::from(effort / EASIEST);
    let limit = ((reach + RAGGED + SHALLOWS) * STEP) as u16;
    let unreached = Spread { effort: limit, owner: 0 };
    let mut spreads = canvas.layer(|cell| if cell.firm { Spread { effort: 0, owner: cell.owner } } else { unreached });
    let mut buckets = vec![Vec::new(); bucket(limit) + 1];
    buckets[0] = spreads.entries().map(|(tile, _)| tile).collect();
    for current in 0..buckets.len() {
        for tile in std::mem::take(&mut buckets[current]) {
            let Spread { effort, owner } = spreads.get(tile);
            if bucket(effort) < current {
                continue;
            }
            let straight = EASIEST + (0.9 * STEP * resistance.at(tile)) as u16;
            let around = spreads.around(tile);
            for (index, step) in Tile::AROUND.iter().enumerate() {
                let effort = effort + if index < 4 { straight } else { straight * 7 / 5 };
                let next = tile + *step;
                let known = around[index].effort;
                if effort < known && canvas.bounds.contains(next) {
                    spreads.set(next, Spread { effort, owner });
                    if known == limit || bucket(effort) < bucket(known) {
                        buckets[bucket(effort)].push(next);
                    }
                }
            }
        }
    }
    spreads
}

fn shape_coast(canvas: &mut Canvas, spreads: &Layer<Spread>, reach: f32, seed: u64) -> Vec<Tile> {
    let (ragged, beaches) = (Noise::new(seed, "coast", 9.0), Noise::new(seed, "beaches", 24.0));
    let far = canvas.bounds.max;
    let mut tiles = Vec::with_capacity(spreads.entries().count());
    for (tile, Spread { effort, owner }) in spreads.entries() {
        let depth = f32::from(effort) / STEP;
        // The land also sinks towards the edge of the map, so that there is sea all round.
        let to_edge = tile.x.min(tile.y).min(far.x - tile.x).min(far.y - tile.y) as f32;
        let height = (reach - depth).min(to_edge - RAGGED - SHALLOWS - 1.0) + RAGGED * ragged.signed(tile);
        let surface = match height {
            _ if effort == 0 => Surface::Inland,
            _ if height <= -SHALLOWS => continue,
            _ if height <= 0.0 => Surface::Shallows,
            _ if height < SHORE * (0.7 + 1.3 * beaches.at(tile)) => Surface::Shore,
            _ => Surface::Inland,
        };
        canvas.edit(tile, |cell| *cell = Cell { owner, surface, depth: (depth + 0.5) as u8, ..*cell });
        tiles.push(tile);
    }
    tiles
}

/// Lets each tile take the owner of one nearby, which makes the borders between sites fractal.
fn bend_borders(canvas: &mut Canvas, spreads: &Layer<Spread>, tiles: &[Tile], seed: u64) {
    let (across, down) = (Noise::new(seed, "warp x", 13.0), Noise::new(seed, "warp y", 13.0));
    for &tile in tiles {
        let (x, y) = (WARP * across.signed(tile), WARP * down.signed(tile));
        // Near firm ground the bend fades, so that rivers keep their distance from the roads.
        let fade = (f32::from(canvas.cell(tile).depth) / (2.0 * WARP)).min(0.7);
        let source = tile + Tile::new((x * fade) as i32, (y * fade) as i32);
        let owner = spreads.get(if canvas.cell(source).surface == Surface::Sea { tile } else { source }).owner;
        canvas.edit(tile, |cell| *cell = Cell { owner, warp: (x as i8, y as i8), ..*cell });
    }
}

/// Floods each tile that touches, even by a corner, land which its own site must not run into. A cliff is no such land.
///
/// Only firm ground is spared, and that of two such sites touches only at a barrier.
fn part(canvas: &mut Canvas, sites: &[Site], tiles: &[Tile], seed: u64) {
    let breadth = Noise::new(seed, "rivers", 11.0);
    let mut border = Vec::new();
    let owners = canvas.layer(|cell| (cell.is_land() && !cell.blocked).then_some(cell.owner));
    for &tile in tiles {
        let is_parted = |own: SiteId| {
            let is_stranger = |other: SiteId| other != own && !sites[usize::from(own)].merged.contains(&other.into());
            owners.around(tile).iter().any(|other| other.is_some_and(is_stranger))
        };
        if canvas.cell(tile).usage == Use::Crossing || owners.get(tile).is_some_and(is_parted) {
            border.push(tile);
        }
    }
    for centre in border {
        let squared_radius = if canvas.cell(centre).firm { 2 } else { (0.6 + 2.2 * breadth.at(centre)) as i32 };
        for tile in
            TileRect::around(centre, 1, 1).tiles().filter(|tile| tile.squared_distance(centre) <= squared_radius)
        {
            canvas.edit(tile, |cell| {
                if cell.is_land() && !cell.firm {
                    cell.surface = Surface::River;
                }
            });
        }
    }
}
