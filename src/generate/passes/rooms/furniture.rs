//! What stands along the walls of a room under the sky and hangs on them, mirrored about its north-south axis.

use super::bays::Bay;
use super::floor::Floor;
use crate::base::chance::Chance;
use crate::base::grid::Tile;
use crate::generate::passes::canvas::{Canvas, Piece};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// The columns from one hanging to the next.
const HANGING_PITCH: i32 = 3;
/// How likely a piece of furniture is at each spot along the north wall, and along the others.
const BACK_DENSITY: f64 = 0.65;
const SIDE_DENSITY: f64 = 0.7;

pub(super) fn arrange<'a>(canvas: &mut Canvas<'a>, bays: &[Bay<'a>], floor: &Floor, chance: &mut Chance) {
    for bay in bays {
        if let Some((yard, name)) = bay.courtyard(bays).zip(bay.style.centrepiece.as_ref()) {
            let piece = canvas.piece(name);
            canvas.try_put(piece, yard.centre() - piece.footprint(Tile::default()).centre(), chance);
        }
    }
    for bay in bays.iter().filter(|bay| bay.style.indoors.is_none()) {
        line_walls(canvas, bay, floor, chance);
        hang(canvas, bay, floor, chance);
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
            // A corridor is no place for a bed or a house.
            let is_back = north && !back.is_empty() && bay.floor.contains(ends[0]);
            let (pieces, density) = if is_back { (&back, BACK_DENSITY) } else { (&sides, SIDE_DENSITY) };
            // Along the sides, each piece needs a row to rise into.
            let is_spot = north || (east || west) && (y - bay.centre.y) % 2 == 0;
            let chosen = pieces.choose(chance).filter(|_| is_spot && chance.random_bool(density));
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
                offset += if width > 1 || piece.decoration.rise > 0 { width } else { 0 };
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
