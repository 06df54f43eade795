//! What stands along the walls of a room under the sky and hangs on them, mirrored about its north-south axis.

use super::floor::Floor;
use crate::base::chance::Chance;
use crate::base::grid::Tile;
use crate::generate::blueprint::sections::Section;
use crate::generate::passes::canvas::{Canvas, Piece};
use crate::generate::passes::draft::{Draft, PassResult};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// The columns from one hanging to the next.
const HANGING_PITCH: i32 = 3;
/// How likely a piece of furniture is at each spot along the north wall, and along the others.
const BACK_DENSITY: f64 = 0.65;
const SIDE_DENSITY: f64 = 0.7;

pub(in crate::generate::passes) fn arrange(Draft { canvas, blueprint, floor, chance, .. }: &mut Draft) -> PassResult {
    let sections = &blueprint.sections;
    for section in sections {
        if let Some((yard, name)) = section.courtyard(sections).zip(section.style.centrepiece.as_ref()) {
            let piece = canvas.piece(name);
            canvas.try_put(piece, yard.centre() - piece.footprint(Tile::default()).centre(), chance);
        }
    }
    for section in sections.iter().filter(|section| section.style.indoors.is_none()) {
        line_walls(canvas, section, floor, chance);
        hang(canvas, section, floor, chance);
    }
    Ok(())
}

/// The corners of a piece and of its mirror image, if the first is `offset` columns east of the axis.
fn pair(section: &Section, piece: Piece, offset: i32, y: i32) -> [Tile; 2] {
    let width = piece.footprint(Tile::default()).width();
    [Tile::new(section.centre.x + offset, y), Tile::new(section.centre.x - offset - width + 1, y)]
}

fn line_walls<'a>(canvas: &mut Canvas<'a>, section: &Section<'a>, floor: &Floor, chance: &mut Chance) {
    let [back, sides] = [&section.style.back, &section.style.sides]
        .map(|names| names.iter().map(|name| canvas.piece(name)).collect::<Vec<_>>());
    let is_wall = |tile: Tile| !floor.has(tile);
    for y in section.bounds.min.y..=section.bounds.max.y {
        let mut offset = 2;
        while section.centre.x + offset <= section.bounds.max.x {
            let ends = [1, -1].map(|sign| Tile::new(section.centre.x + sign * offset, y));
            let touches = |step: Tile| ends.iter().any(|&end| floor.has(end) && is_wall(end + step));
            let [north, east, _, west] = Tile::STEPS.map(touches);
            // A corridor is no place for a bed or a house.
            let is_back = north && !back.is_empty() && section.floor.contains(ends[0]);
            let (pieces, density) = if is_back { (&back, BACK_DENSITY) } else { (&sides, SIDE_DENSITY) };
            // Along the sides, each piece needs a row to rise into.
            let is_spot = north || (east || west) && (y - section.centre.y) % 2 == 0;
            let chosen = pieces.choose(chance).filter(|_| is_spot && chance.random_bool(density));
            if let Some(&piece) = chosen {
                let width = piece.footprint(Tile::default()).width();
                let first = if north { offset } else { offset + 1 - width };
                for corner in pair(section, piece, first, y) {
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

fn hang<'a>(canvas: &mut Canvas<'a>, section: &Section<'a>, floor: &Floor, chance: &mut Chance) {
    let hangings: Vec<Piece> = section.style.hangings.iter().map(|name| canvas.piece(name)).collect();
    if hangings.is_empty() {
        return;
    }
    for tile in section.bounds.tiles() {
        let offset = (tile.x - section.centre.x).abs();
        let cell = canvas.cell(tile);
        let is_face = |x: i32| !floor.has(tile + Tile::new(x, 0)) && floor.has(tile + Tile::new(x, 1));
        if offset % HANGING_PITCH == 0 && (-1..=1).all(is_face) && !cell.hidden {
            canvas.put(hangings[(offset / HANGING_PITCH) as usize % hangings.len()], tile, chance);
        }
    }
}
