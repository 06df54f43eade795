//! Patterns on the open floor of a room, such as pools, pillars and rows of graves.
//!
//! Everything is counted outwards from a section's axes, so that its four quarters mirror each other.

use super::floor::Floor;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::sections::Section;
use crate::generate::passes::canvas::{Canvas, Cell, Piece, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use crate::lore::Bed;
use rand::seq::IndexedRandom;
use std::collections::{BTreeMap, BTreeSet};

/// From the axes to the first bed.
const FIRST: Tile = Tile::new(3, 3);
/// The largest bed, and the aisle between it and the next, which has another pattern.
const BED: Tile = Tile::new(8, 5);
const AISLE: i32 = 2;

pub(in crate::generate::passes) fn plant(Draft { canvas, blueprint, floor, chance, .. }: &mut Draft) -> PassResult {
    let sections = &blueprint.sections;
    // All are marked out before any is planted, so that one can run on from section to section.
    let mut plots: BTreeMap<(usize, usize), BTreeSet<Tile>> = BTreeMap::new();
    for (section, site) in sections.iter().zip(&blueprint.sites).filter(|(section, _)| !section.style.beds.is_empty()) {
        let is_off_venue = |&tile: &Tile| {
            site.venue
                .as_ref()
                .is_none_or(|venue| !venue.precinct().contains(tile) || venue.trap && !venue.bounds.contains(tile))
        };
        for tile in section.bounds.tiles().filter(is_off_venue).filter(|&tile| is_plot(canvas, floor, tile)) {
            let Tile { x, y } = outwards(section, tile);
            let pitch = BED + Tile::new(AISLE, AISLE);
            if x % pitch.x < BED.x && y % pitch.y < BED.y {
                let pattern = (section.variety / 32 + (x / pitch.x + y / pitch.y) as usize) % section.style.beds.len();
                plots.entry((section.room, pattern)).or_default().insert(tile);
            }
        }
    }
    for ((room, pattern), plot) in plots {
        fill(canvas, sections, &sections[room].style.beds[pattern], plot, chance);
    }
    Ok(())
}

/// How far a tile lies beyond the first row and column of beds.
fn outwards(section: &Section, tile: Tile) -> Tile {
    let Tile { x, y } = tile - section.centre;
    Tile::new(x.abs(), y.abs()) - FIRST
}

/// Whether a tile is far enough from paths, walls and furniture that there is a way all round a bed.
fn is_plot(canvas: &Canvas, floor: &Floor, tile: Tile) -> bool {
    let is_clear = |near: Tile| matches!(canvas.cell(near), Cell { usage: Use::Free | Use::Verge, blocked: false, .. });
    canvas.cell(tile).usage == Use::Free
        && floor.surrounds(tile)
        && floor.surrounds(tile + Tile::new(0, 1))
        && TileRect::around(tile, 1, 1).tiles().all(is_clear)
}

fn fill<'a>(
    canvas: &mut Canvas<'a>,
    sections: &[Section],
    bed: &'a Bed,
    mut plot: BTreeSet<Tile>,
    chance: &mut Chance,
) {
    if let Some(ground) = bed.ground.as_ref().map(|name| canvas.ground(name)) {
        // A strip one tile wide would be all edge.
        let square = |tile: Tile, step: Tile| TileRect::around(tile, 0, 0).including(tile + step).tiles();
        let is_broad =
            |&tile: &Tile| Tile::DIAGONALS.iter().any(|&step| square(tile, step).all(|near| plot.contains(&near)));
        plot = plot.iter().copied().filter(is_broad).collect();
        for &tile in plot.iter() {
            canvas.edit(tile, |cell| cell.ground = ground);
        }
    }
    let pieces: Vec<Piece> = bed.of.iter().map(|name| canvas.piece(name)).collect();
    for &tile in &plot {
        let Some(&piece) = pieces.choose(chance) else { return };
        let section = &sections[usize::from(canvas.cell(tile).owner)];
        let footprint = piece.footprint(tile);
        let Tile { x, y } = outwards(section, footprint.nearest(section.centre));
        let pitch = Tile::new(footprint.width() + i32::from(bed.gap.0), footprint.height() + i32::from(bed.gap.1));
        // The second column and the first row are where most rooms have floor to spare.
        let is_in_step = (x - 1) % pitch.x == 0 && y % pitch.y == 0;
        if is_in_step && footprint.tiles().all(|under| plot.contains(&under)) {
            canvas.try_put(piece, tile, chance);
        }
    }
}
