//! Raises the land from the sea, and parts with rivers what the layout does not connect.

use super::canvas::{Canvas, Cell, Terrain, Use};
use super::noise::Noise;
use super::site::Site;
use crate::RegionSize;
use crate::grid::{Area, Layer, Tile};

/// The effort of one straight step over average ground. A diagonal takes 7/5 of it.
const STEP: u16 = 10;
/// How many tiles the coast is pushed in or out by its finest detail.
const RAGGED: f32 = 2.0;
const SHALLOWS: f32 = 2.5;
const SHORE: f32 = 2.0;
/// The most tiles by which a border is bent.
const WARP: f32 = 5.0;

/// Returns every tile that is not open sea, row by row within chunks.
pub(super) fn raise(canvas: &mut Canvas, sites: &[Site], size: RegionSize, seed: u64) -> Vec<Tile> {
    let reach = (size.width + size.height) as f32 / 4.0;
    let efforts = grow(canvas, reach, seed);
    let tiles = shape_coast(canvas, &efforts, reach, seed);
    bend_borders(canvas, &tiles, seed);
    part(canvas, sites, &tiles, seed);
    tiles
}

/// Spreads each site outwards from its firm ground over a field of varying resistance, by
/// Dijkstra's method with a bucket for each effort. Returns the effort to reach each tile.
fn grow(canvas: &mut Canvas, reach: f32, seed: u64) -> Layer<u16> {
    let resistance = Noise::new(seed, "resistance", 1.5 * reach);
    let limit = ((reach + RAGGED + SHALLOWS) * f32::from(STEP)) as usize;
    let mut efforts = Layer::new(canvas.bounds.width(), canvas.bounds.height(), u16::MAX);
    let mut buckets = vec![Vec::new(); limit];
    buckets[0].extend(canvas.firm_tiles());
    buckets[0].iter().for_each(|&tile| efforts.set(tile, 0));
    for effort in 0..limit {
        for tile in std::mem::take(&mut buckets[effort]) {
            if usize::from(efforts.get(tile)) < effort {
                continue;
            }
            let owner = canvas.cell(tile).owner;
            let straight = (f32::from(STEP) * (0.7 + 0.9 * resistance.at(tile))) as usize;
            for (steps, total) in [(Tile::STEPS, effort + straight), (Tile::DIAGONALS, effort + straight * 7 / 5)] {
                for next in steps.map(|step| tile + step) {
                    if total < limit.min(efforts.get(next).into()) && canvas.bounds.contains(next) {
                        efforts.set(next, total as u16);
                        canvas.edit(next, |cell| cell.owner = owner);
                        buckets[total].push(next);
                    }
                }
            }
        }
    }
    efforts
}

fn shape_coast(canvas: &mut Canvas, efforts: &Layer<u16>, reach: f32, seed: u64) -> Vec<Tile> {
    let (ragged, beaches) = (Noise::new(seed, "coast", 7.0), Noise::new(seed, "beaches", 24.0));
    let far = canvas.bounds.max;
    let mut tiles = Vec::new();
    for (tile, effort) in efforts.entries() {
        let depth = f32::from(effort) / f32::from(STEP);
        // The land also sinks towards the edge of the map, so that there is sea all round.
        let to_edge = tile.x.min(tile.y).min(far.x - tile.x).min(far.y - tile.y) as f32;
        let mut height = (reach - depth).min(to_edge - RAGGED - SHALLOWS - 1.0);
        if height < RAGGED + 2.0 * SHORE {
            height += RAGGED * ragged.signed(tile);
        }
        let terrain = match height {
            _ if effort == 0 => Terrain::Inland,
            _ if height <= -SHALLOWS => continue,
            _ if height <= 0.0 => Terrain::Shallows,
            _ if height < 2.0 * SHORE && height < SHORE * (0.7 + 1.3 * beaches.at(tile)) => Terrain::Shore,
            _ => Terrain::Inland,
        };
        canvas.edit(tile, |cell| (cell.terrain, cell.depth) = (terrain, depth.round() as u8));
        tiles.push(tile);
    }
    tiles
}

/// Lets each tile take the owner of one nearby, which makes the borders between sites fractal.
fn bend_borders(canvas: &mut Canvas, tiles: &[Tile], seed: u64) {
    let fields = ["warp x", "warp y"].map(|name| Noise::new(seed, name, 13.0));
    let bend = |&tile: &Tile| {
        let cell = canvas.cell(tile);
        let warp = fields.map(|field| WARP * field.signed(tile));
        // Near firm ground the bend fades, so that rivers keep their distance from the roads.
        let [x, y] = warp.map(|shift| (shift * (f32::from(cell.depth) / (2.0 * WARP)).min(0.7)).round() as i32);
        let source = canvas.cell(tile + Tile::new(x, y));
        let owner = if source.terrain == Terrain::Sea { cell.owner } else { source.owner };
        (owner, (warp[0].round() as i8, warp[1].round() as i8))
    };
    let bent: Vec<_> = tiles.iter().map(bend).collect();
    for (&tile, (owner, warp)) in tiles.iter().zip(bent) {
        canvas.edit(tile, |cell| (cell.owner, cell.warp) = (owner, warp));
    }
}

/// Floods each tile that touches, even by a corner, land which its own site must not run into.
///
/// Only firm ground is spared, and that of two such sites touches only at a barrier.
fn part(canvas: &mut Canvas, sites: &[Site], tiles: &[Tile], seed: u64) {
    let breadth = Noise::new(seed, "rivers", 11.0);
    let is_border = |&tile: &Tile| {
        let cell = canvas.cell(tile);
        let foreign = |other: Cell| other.is_land() && !sites[usize::from(cell.owner)].merges_with(other.owner);
        let touches = |steps: [Tile; 4]| steps.iter().any(|&step| foreign(canvas.cell(tile + step)));
        cell.is_land() && (cell.usage == Use::Crossing || touches(Tile::STEPS) || touches(Tile::DIAGONALS))
    };
    let border: Vec<Tile> = tiles.iter().copied().filter(is_border).collect();
    for centre in border {
        let squared_radius = if canvas.cell(centre).firm { 2 } else { (0.6 + 2.2 * breadth.at(centre)) as i32 };
        for tile in Area::around(centre, 1, 1).tiles().filter(|tile| tile.squared_distance(centre) <= squared_radius) {
            canvas.edit(tile, |cell| {
                if cell.is_land() && !cell.firm {
                    cell.terrain = Terrain::River;
                }
            });
        }
    }
}
