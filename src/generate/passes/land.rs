//! Raises the land from the sea, and parts with rivers what the layout does not connect.

use super::canvas::{Canvas, SiteId, Terrain, Use};
use super::site::Site;
use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::RegionSize;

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
struct Claim {
    effort: u16,
    owner: SiteId,
}

/// Returns every tile that is not open sea, row by row within chunks.
pub(crate) fn raise(canvas: &mut Canvas, sites: &[Site], size: RegionSize, seed: u64) -> Vec<Tile> {
    let reach = (size.width + size.height) as f32 / 4.0;
    let claims = grow(canvas, reach, seed);
    let tiles = shape_coast(canvas, &claims, reach, seed);
    bend_borders(canvas, &claims, &tiles, seed);
    part(canvas, sites, &tiles, seed);
    tiles
}

/// Spreads each site outwards from its firm ground over a field of varying resistance, by
/// Dijkstra's method. No step within one bucket of efforts can improve another tile of the same
/// bucket, so a bucket needs no order.
fn grow(canvas: &Canvas, reach: f32, seed: u64) -> Layer<Claim> {
    let resistance = Noise::new(seed, "resistance", 1.5 * reach);
    let bucket = |effort: u16| usize::from(effort / EASIEST);
    let limit = ((reach + RAGGED + SHALLOWS) * STEP) as u16;
    let unclaimed = Claim { effort: limit, owner: 0 };
    let mut claims = canvas.layer(|cell| if cell.firm { Claim { effort: 0, owner: cell.owner } } else { unclaimed });
    let mut buckets = vec![Vec::new(); bucket(limit) + 1];
    buckets[0] = claims.entries().map(|(tile, _)| tile).collect();
    for current in 0..buckets.len() {
        for tile in std::mem::take(&mut buckets[current]) {
            let Claim { effort, owner } = claims.get(tile);
            if bucket(effort) < current {
                continue;
            }
            let straight = EASIEST + (0.9 * STEP * resistance.at(tile)) as u16;
            let around = claims.around(tile);
            for (index, step) in Tile::AROUND.iter().enumerate() {
                let effort = effort + if index < 4 { straight } else { straight * 7 / 5 };
                let (next, known) = (tile + *step, around[index].effort);
                if effort < known && canvas.bounds.contains(next) {
                    claims.set(next, Claim { effort, owner });
                    if known == limit || bucket(effort) < bucket(known) {
                        buckets[bucket(effort)].push(next);
                    }
                }
            }
        }
    }
    claims
}

fn shape_coast(canvas: &mut Canvas, claims: &Layer<Claim>, reach: f32, seed: u64) -> Vec<Tile> {
    let (ragged, beaches) = (Noise::new(seed, "coast", 9.0), Noise::new(seed, "beaches", 24.0));
    let far = canvas.bounds.max;
    let mut tiles = Vec::with_capacity(claims.entries().count());
    for (tile, Claim { effort, owner }) in claims.entries() {
        let depth = f32::from(effort) / STEP;
        // The land also sinks towards the edge of the map, so that there is sea all round.
        let to_edge = tile.x.min(tile.y).min(far.x - tile.x).min(far.y - tile.y) as f32;
        let height = (reach - depth).min(to_edge - RAGGED - SHALLOWS - 1.0) + RAGGED * ragged.signed(tile);
        let terrain = match height {
            _ if effort == 0 => Terrain::Inland,
            _ if height <= -SHALLOWS => continue,
            _ if height <= 0.0 => Terrain::Shallows,
            _ if height < SHORE * (0.7 + 1.3 * beaches.at(tile)) => Terrain::Shore,
            _ => Terrain::Inland,
        };
        canvas.edit(tile, |cell| (cell.owner, cell.terrain, cell.depth) = (owner, terrain, (depth + 0.5) as u8));
        tiles.push(tile);
    }
    tiles
}

/// Lets each tile take the owner of one nearby, which makes the borders between sites fractal.
fn bend_borders(canvas: &mut Canvas, claims: &Layer<Claim>, tiles: &[Tile], seed: u64) {
    let (across, down) = (Noise::new(seed, "warp x", 13.0), Noise::new(seed, "warp y", 13.0));
    for &tile in tiles {
        let (x, y) = (WARP * across.signed(tile), WARP * down.signed(tile));
        // Near firm ground the bend fades, so that rivers keep their distance from the roads.
        let fade = (f32::from(canvas.cell(tile).depth) / (2.0 * WARP)).min(0.7);
        let source = tile + Tile::new((x * fade) as i32, (y * fade) as i32);
        let owner = claims.get(if canvas.cell(source).terrain == Terrain::Sea { tile } else { source }).owner;
        canvas.edit(tile, |cell| (cell.owner, cell.warp) = (owner, (x as i8, y as i8)));
    }
}

/// Floods each tile that touches, even by a corner, land which its own site must not run into.
///
/// Only firm ground is spared, and that of two such sites touches only at a barrier.
fn part(canvas: &mut Canvas, sites: &[Site], tiles: &[Tile], seed: u64) {
    let breadth = Noise::new(seed, "rivers", 11.0);
    let (mut border, owners) = (Vec::new(), canvas.layer(|cell| cell.is_land().then_some(cell.owner)));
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
                    cell.terrain = Terrain::River;
                }
            });
        }
    }
}
