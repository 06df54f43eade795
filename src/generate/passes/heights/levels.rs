//! How high each block of land is.

use super::{Cliff, Cliffs};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::{Site, SiteId};
use crate::generate::passes::canvas::{Canvas, Cell, Surface, Use};
use std::collections::BTreeSet;

/// The side of a block, in tiles.
const BLOCK: i32 = 4;
/// Hills about this many tiles across lift the land by a level where their noise is above the share.
const HILL_SIZE: f32 = 34.0;
const HILL_SHARE: f32 = 0.56;
/// The level ground around a place, a glade or a bridge, in tiles.
const APRON: i32 = 2;
/// The most tiles of road in the cliffs of one block. With more, the road runs along them instead of across.
const MOST_STAIRS: usize = 8;

/// `None` for a block of the sea.
struct Levels(Layer<Option<u8>>);

fn block_of(tile: Tile) -> Tile {
    Tile::new(tile.x.div_euclid(BLOCK), tile.y.div_euclid(BLOCK))
}

fn tiles_of(block: Tile) -> TileRect {
    TileRect { min: block * BLOCK, max: block * BLOCK + Tile::new(BLOCK - 1, BLOCK - 1) }
}

fn is_dry(cell: Cell) -> bool {
    cell.is_land() || cell.surface == Surface::River
}

/// Finds the cliffs, and blocks their tiles but for those of roads. If the sites have borders and two meet at a
/// cliff, it becomes their border.
pub(in crate::generate::passes) fn raise(canvas: &mut Canvas, sites: &[Site], has_borders: bool, seed: u64) -> Cliffs {
    let hills = Noise::new(seed, "hills", HILL_SIZE);
    let last = block_of(canvas.bounds.max);
    let mut levels = Levels(Layer::new(last.x + 1, last.y + 1, None));
    let mut owners: Vec<(Tile, SiteId)> = Vec::new();
    for block in (TileRect { min: Tile::default(), max: last }).tiles() {
        let TileRect { min, max } = tiles_of(block);
        let probes =
            [min + Tile::new(BLOCK / 2, BLOCK / 2), min, max, Tile::new(min.x, max.y), Tile::new(max.x, min.y)];
        let Some(cell) = probes.into_iter().map(|tile| canvas.cell(tile)).find(|cell| cell.surface != Surface::Sea)
        else {
            continue;
        };
        let height = sites[usize::from(cell.owner)].environment.height;
        levels.0.set(block, Some(height.saturating_add(u8::from(hills.at(min) > HILL_SHARE))));
        owners.push((block, cell.owner));
    }
    levels.wear_down(canvas, &kept_level(canvas, sites));
    let mut cliffs = Cliffs::new();
    for (block, owner) in owners.into_iter().filter(|&(block, _)| levels.is_at_step(block)) {
        let is_stranger = |other: SiteId| other != owner && !sites[usize::from(owner)].merged.contains(&other.into());
        let drops = levels.drops(block);
        for tile in tiles_of(block).tiles() {
            let cell = canvas.cell(tile);
            if !cell.firm && cell.is_land() && is_stranger(cell.owner) && has_borders {
                canvas.edit(tile, |cell| cell.owner = owner);
            }
            if let Some(cliff) = drops.cliff(tile).filter(|_| is_dry(cell)) {
                canvas.edit(tile, |cell| *cell = Cell { taken: true, blocked: cell.usage == Use::Free, ..*cell });
                cliffs.insert(tile, cliff);
            }
        }
    }
    cliffs
}

/// The tiles that no cliff may have.
fn kept_level(canvas: &Canvas, sites: &[Site]) -> Layer<bool> {
    let mut kept = Layer::new(canvas.bounds.width(), canvas.bounds.height(), false);
    let grounds = sites.iter().filter_map(|site| match &site.venue {
        Some(venue) => Some(site.core.including(venue.precinct().min).including(venue.precinct().max)),
        None => site.ends_side_path.then(|| TileRect::around(site.hub, 4, 4)),
    });
    let bridges = canvas.cells().filter(|(_, cell)| cell.usage == Use::Crossing).map(|(tile, _)| TileRect::of(tile));
    for tile in grounds.chain(bridges).flat_map(|area| area.grown(APRON).tiles()) {
        kept.set(tile, true);
    }
    kept
}

impl Levels {
    fn is_at_step(&self, block: Tile) -> bool {
        self.0.around(block).into_iter().any(|other| other.is_some() && other != self.0.get(block))
    }

    fn drops(&self, block: Tile) -> Drops {
        let is_lower = |other: Tile| self.0.get(other).is_some_and(|level| Some(level) < self.0.get(block));
        Drops { block, lower: [-1, 0, 1].map(|y| [-1, 0, 1].map(|x| is_lower(block + Tile::new(x, y)))) }
    }

    /// Lowers each block that is a mere ridge, or whose cliffs are in the way, until none is.
    fn wear_down(&mut self, canvas: &Canvas, kept: &Layer<bool>) {
        let mut doubtful: BTreeSet<Tile> =
            self.0.entries().map(|(block, _)| block).filter(|&block| self.is_at_step(block)).collect();
        while let Some(block) = doubtful.pop_first() {
            let drops = self.drops(block);
            let is_below = |step: Tile| drops.towards(step);
            if !Tile::AROUND.into_iter().any(is_below) {
                continue;
            }
            let is_cliff = |tile: &Tile| drops.cliff(*tile).is_some();
            let stairs =
                tiles_of(block).tiles().filter(|&tile| canvas.cell(tile).usage != Use::Free).filter(is_cliff).count();
            let has_kept_tile = tiles_of(block).tiles().any(|tile| kept.get(tile) && is_cliff(&tile));
            let [north, east, south, west] = Tile::STEPS.map(is_below);
            let is_ridge = north && south || east && west;
            let is_corner = (north || south) == (east || west);
            let most_stairs = if is_corner { 0 } else { MOST_STAIRS };
            if is_ridge || stairs > most_stairs || has_kept_tile {
                self.0.set(block, self.0.get(block).map(|level| level - 1));
                doubtful.extend(TileRect::around(block, 1, 1).tiles());
            }
        }
    }
}

/// Which of the blocks around one are lower, row by row.
struct Drops {
    block: Tile,
    lower: [[bool; 3]; 3],
}

impl Drops {
    fn towards(&self, step: Tile) -> bool {
        self.lower[(step.y + 1) as usize][(step.x + 1) as usize]
    }

    /// On one of the block's own tiles.
    fn cliff(&self, tile: Tile) -> Option<Cliff> {
        let drops = |x: i32, y: i32| self.towards(block_of(tile + Tile::new(x, y)) - self.block);
        let [west, east] = [-1, 1].map(|x| drops(x, 0));
        // Beside a face, the rim begins as high up as that does.
        let [west_rim, east_rim] = [-1, 1].map(|x| (0..=2).any(|y| drops(x, y)));
        match (drops(0, 1), drops(0, 2)) {
            (true, _) => Some(Cliff::Foot { west, east }),
            (_, true) => Some(Cliff::Face { west, east }),
            _ if drops(0, -1) || west_rim || east_rim => {
                Some(Cliff::Rim { north: drops(0, -1), west: west_rim, east: east_rim })
            }
            _ if drops(-1, -1) || drops(1, -1) => Some(Cliff::Nook { is_west: drops(-1, -1) }),
            _ => None,
        }
    }
}
