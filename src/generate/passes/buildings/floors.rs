//! The grounds and the walls of a building, and the ragged edge of a cavern.

use super::measure::ROCK;
use super::{Chamber, Inside, Mouth};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::noise::Noise;
use crate::lore::Environment;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

/// The width from which a clear floor has an inlay, and the noise above which a cavern's has one.
const LEAST_INLAY: i32 = 7;
const PATCH_LEVEL: f32 = 0.62;

pub(super) fn lay(inside: &mut Inside, seed: u64) {
    let fray = Noise::new(seed.wrapping_add(inside.map as u64), "caverns", 4.0);
    let patches = Noise::new(seed.wrapping_add(inside.map as u64), "cavern floors", 5.0);
    for cell in inside.cells.iter().filter(|cell| !cell.style.is_built()) {
        roughen(cell, &mut inside.floor, fray);
    }
    let Inside { cells, floor, canvas, style, chance, .. } = inside;
    let is_near_floor =
        |tile: Tile, reach: i32| TileRect::around(tile, reach, reach).tiles().any(|near| floor.get(near));
    for cell in cells.iter() {
        let runner = &cell.runner();
        for tile in cell.shell.tiles() {
            let is_open = floor.get(tile);
            // Grounds blend half a tile outwards, and the floor would show beyond the walls.
            if is_open || is_near_floor(tile, 1) {
                let ground = canvas.ground(cell.ground(tile, runner, floor, patches));
                canvas.edit(tile, |painted| painted.ground = ground);
            }
            let is_wall = !is_open && (style.is_built() || is_near_floor(tile, ROCK));
            if is_wall && !canvas.cell(tile).blocked {
                let wall = canvas.piece(style.walls.choose(chance).unwrap_or(&cell.environment.wall));
                canvas.put(wall, tile, chance);
            }
        }
    }
}

/// Gives the corners and some of the rim back to the rock, but no way across.
fn roughen(cell: &Chamber, floor: &mut Layer<bool>, fray: Noise) {
    let mut kept = cell.lanes();
    kept.extend(cell.venue.iter().flat_map(|venue| venue.clear.grown(1).tiles()));
    let TileRect { min, max } = cell.floor;
    for tile in cell.floor.tiles().filter(|tile| !kept.contains(tile)) {
        let across = (tile.x - min.x).min(max.x - tile.x) as f32;
        let down = (tile.y - min.y).min(max.y - tile.y) as f32;
        let bite = (ROCK + 1) as f32 * fray.at(tile);
        if across.min(down) + 0.6 < bite || across + down < bite + 2.0 {
            floor.set(tile, false);
        }
    }
    let mut reached = BTreeSet::new();
    let mut frontier = vec![cell.hub];
    while let Some(tile) = frontier.pop() {
        if cell.floor.contains(tile) && floor.get(tile) && reached.insert(tile) {
            frontier.extend(tile.neighbours());
        }
    }
    for tile in cell.floor.tiles().filter(|tile| !reached.contains(tile)) {
        floor.set(tile, false);
    }
}

impl<'a> Chamber<'a> {
    /// The way from a mouth straight in, and then on to the hub.
    pub fn lane(&self, mouth: Mouth) -> [TileRect; 2] {
        let start = mouth.tiles.centre();
        let turn = if mouth.step.x == 0 { Tile::new(start.x, self.hub.y) } else { Tile::new(self.hub.x, start.y) };
        [TileRect::of(turn).including(start), TileRect::of(turn).including(self.hub)]
    }

    /// All lanes, three tiles wide.
    pub fn lanes(&self) -> BTreeSet<Tile> {
        let lanes = self.mouths.iter().flat_map(|&mouth| self.lane(mouth)).chain([TileRect::of(self.hub)]);
        lanes.flat_map(|lane| lane.grown(1).tiles()).collect()
    }

    /// The carpet of a style that has one: from door to door along a corridor, or up the middle of a room.
    pub fn runner(&self) -> BTreeSet<Tile> {
        if self.style.indoors.as_ref().is_none_or(|indoors| indoors.path == indoors.ground) {
            return BTreeSet::new();
        }
        let TileRect { min, max } = self.floor;
        let is_corridor = self.venue.is_none();
        let leads = |step: Tile| is_corridor && self.mouths.iter().any(|mouth| mouth.step == step * -1);
        let end = |step: Tile, inset: i32| {
            self.floor.nearest(self.hub + step * (max - min).steps_to(Tile::default())) - step * inset
        };
        let [west, east] = [Tile::new(-1, 0), Tile::new(1, 0)];
        let runner = if leads(west) || leads(east) {
            let [first, last] = [west, east].map(|step| end(step, if leads(step) { 0 } else { 2 }));
            TileRect { min: first - Tile::new(0, 1), max: last + Tile::new(0, 1) }
        } else {
            let back = if is_corridor { 1 } else { 3 };
            TileRect { min: Tile::new(self.hub.x - 1, min.y + back), max: Tile::new(self.hub.x + 1, max.y) }
        };
        runner.tiles().collect()
    }

    /// A floor that is kept clear for more than a talk would be bare without it.
    fn is_inlaid(&self, tile: Tile, patches: Noise) -> bool {
        match self.venue {
            _ if !self.style.is_built() => patches.at(tile) > PATCH_LEVEL,
            Some(venue) => {
                venue.clear.width() >= LEAST_INLAY
                    && venue.clear.grown(-1).including(self.hub + Tile::new(0, 2)).contains(tile)
            }
            None => false,
        }
    }

    fn ground(&self, tile: Tile, runner: &BTreeSet<Tile>, floor: &Layer<bool>, patches: Noise) -> &'a str {
        let Environment { ground, path, clearing, .. } = self.environment;
        let is_at_wall = !floor.get(tile) || floor.around(tile) != [true; 8];
        let is_yard = self.style.indoors.as_ref().is_none_or(|indoors| !std::ptr::eq(indoors, self.environment));
        let inlay = self.style.inlay.as_ref().filter(|_| !is_at_wall && self.is_inlaid(tile, patches));
        match &self.style.border {
            _ if is_yard && self.floor.grown(-2).contains(tile) => clearing.as_ref().unwrap_or(ground),
            _ if is_yard => ground,
            _ if floor.get(tile) && runner.contains(&tile) => path,
            Some(border) if is_at_wall => border,
            _ => inlay.unwrap_or(ground),
        }
    }
}
