//! What stands along the walls of a room and on its open floor, mirrored about its axes.

use super::bays::Bay;
use super::floor::Floor;
use crate::chance::Chance;
use crate::furnish::canvas::{Canvas, Piece, Use};
use crate::grid::{Area, Tile};
use crate::lore::Bed;
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

/// The columns from one hanging to the next.
const HANGING_PITCH: i32 = 3;
/// How likely a piece of furniture is at each spot along the north wall, and along the others.
const BACK_DENSITY: f64 = 0.75;
const SIDE_DENSITY: f64 = 0.45;

pub(super) fn arrange<'a>(canvas: &mut Canvas<'a>, bays: &[Bay<'a>], floor: &Floor, chance: &mut Chance) {
    for bay in bays {
        if let Some((yard, name)) = bay.courtyard(bays).zip(bay.style.centrepiece.as_ref()) {
            let piece = canvas.piece(name);
            canvas.try_put(piece, yard.centre() - piece.footprint(Tile::default()).centre(), chance);
        }
    }
    for bay in bays {
        line_walls(canvas, bay, floor, chance);
        hang(canvas, bay, floor, chance);
    }
    // All beds are marked out before any is planted, so that one can run on through a whole hall.
    let plots: BTreeSet<Tile> = floor.tiles().filter(|&tile| is_plot(canvas, floor, tile)).collect();
    for bay in bays.iter().filter(|bay| !bay.style.beds.is_empty()) {
        plant(canvas, bay, &bay.style.beds[bay.whim / 32 % bay.style.beds.len()], &plots, chance);
    }
}

/// The corners of a piece and of its mirror image, if the first is `offset` columns east of the axis.
fn pair(bay: &Bay, piece: Piece, offset: i32, y: i32) -> [Tile; 2] {
    let width = piece.footprint(Tile::default()).width();
    [Tile::new(bay.centre.x + offset, y), Tile::new(bay.centre.x - offset - width + 1, y)]
}

fn line_walls<'a>(canvas: &mut Canvas<'a>, bay: &Bay<'a>, floor: &Floor, chance: &mut Chance) {
    let [back, sides] = [&bay.style.back, &bay.style.sides]
        .map(|names| names.iter().map(|name| canvas.piece(name)).collect::<Vec<_>>());
    let is_wall = |tile: Tile| !floor.has(tile);
    for y in bay.area.min.y..=bay.area.max.y {
        let mut offset = 2;
        while bay.centre.x + offset <= bay.area.max.x {
            let ends = [1, -1].map(|sign| Tile::new(bay.centre.x + sign * offset, y));
            let touches = |step: Tile| ends.iter().any(|&end| floor.has(end) && is_wall(end + step));
            let [north, east, _, west] = Tile::STEPS.map(touches);
            let (pieces, density) =
                if north && !back.is_empty() { (&back, BACK_DENSITY) } else { (&sides, SIDE_DENSITY) };
            let chosen = pieces.choose(chance).filter(|_| (north || east || west) && chance.random_bool(density));
            if let Some(&piece) = chosen {
                let width = piece.footprint(Tile::default()).width();
                let first = if north { offset } else { offset + 1 - width };
                for corner in pair(bay, piece, first, y) {
                    let footprint = piece.footprint(corner);
                    // The south wall would hide most of it.
                    let is_in_sight =
                        footprint.including(footprint.max + Tile::new(0, 1)).tiles().all(|tile| floor.has(tile));
                    if is_in_sight && footprint.grown(1).tiles().any(is_wall) {
                        canvas.try_put(piece, corner, chance);
                    }
                }
                // Anything large stands apart.
                offset += if width > 1 { width } else { 0 };
            }
            offset += 1;
        }
    }
}

fn hang<'a>(canvas: &mut Canvas<'a>, bay: &Bay<'a>, floor: &Floor, chance: &mut Chance) {
    let hangings: Vec<Piece> = bay.style.hangings.iter().map(|name| canvas.piece(name)).collect();
    for tile in bay.area.tiles().filter(|_| !hangings.is_empty()) {
        let (offset, cell) = ((tile.x - bay.centre.x).abs(), canvas.cell(tile));
        let is_face = |x: i32| !floor.has(tile + Tile::new(x, 0)) && floor.has(tile + Tile::new(x, 1));
        if offset % HANGING_PITCH == 0 && (-1..=1).all(is_face) && !cell.hidden {
            canvas.put(hangings[(offset / HANGING_PITCH) as usize % hangings.len()], tile, chance);
        }
    }
}

/// Whether a tile is far enough from paths, walls and furniture that there is a way all round a bed.
fn is_plot(canvas: &Canvas, floor: &Floor, tile: Tile) -> bool {
    let is_clear = |near: Tile| canvas.cell(near).usage <= Use::Verge && !canvas.cell(near).blocked;
    canvas.cell(tile).usage == Use::Free
        && floor.surrounds(tile)
        && floor.surrounds(tile + Tile::new(0, 1))
        && Area::around(tile, 1, 1).tiles().all(is_clear)
}

fn plant<'a>(canvas: &mut Canvas<'a>, bay: &Bay<'a>, bed: &'a Bed, plots: &BTreeSet<Tile>, chance: &mut Chance) {
    let tiles = || bay.area.tiles().filter(|tile| plots.contains(tile));
    if let Some(ground) = bed.ground.as_ref().map(|name| canvas.ground(name)) {
        // A strip one tile wide would be all edge.
        let is_broad = |tile: &Tile| {
            Tile::DIAGONALS.iter().any(|&step| {
                Area::around(*tile, 0, 0).including(*tile + step).tiles().all(|near| plots.contains(&near))
            })
        };
        tiles().filter(is_broad).for_each(|tile| canvas.edit(tile, |cell| cell.ground = ground));
    }
    let pieces: Vec<Piece> = bed.of.iter().map(|name| canvas.piece(name)).collect();
    for tile in tiles() {
        let Some(&piece) = pieces.choose(chance) else { return };
        let footprint = piece.footprint(tile);
        // Counted from the axes, so that the four quarters mirror each other.
        let Tile { x, y } = footprint.nearest(bay.centre) - bay.centre;
        let pitch = Tile::new(footprint.width() + i32::from(bed.gap.0), footprint.height() + i32::from(bed.gap.1));
        let is_in_step = (x.abs() - 4).rem_euclid(pitch.x) == 0 && (y.abs() - 3).rem_euclid(pitch.y) == 0;
        if is_in_step && footprint.tiles().all(|under| plots.contains(&under)) {
            canvas.try_put(piece, tile, chance);
        }
    }
}
