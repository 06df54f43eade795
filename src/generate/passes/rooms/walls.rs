//! What rings each room: a wall, a thicket or a moat.
//!
//! Every tile that touches a floor, even by a corner, becomes solid. So a doorway is the only way out.

use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::Backdrop;
use crate::generate::blueprint::sections::{Section, Side};
use crate::generate::passes::canvas::{Canvas, Cell, Surface, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use rand::seq::IndexedRandom;

/// The widest gap between two thick walls that is walled up.
const SLIT: i32 = 3;

/// Makes firm ground of the tiles around the floors, for the walls to stand on.
pub(in crate::generate::passes) fn ring(Draft { canvas, blueprint, floor, walls, .. }: &mut Draft) -> PassResult {
    let sections = &blueprint.sections;
    let mut widen = |inner: Vec<Tile>, only_thick: bool| {
        let mut ring = Vec::new();
        for tile in inner {
            let owner = canvas.cell(tile).owner;
            if only_thick && !sections[usize::from(owner)].style.thick {
                continue;
            }
            for next in TileRect::around(tile, 1, 1).tiles() {
                if !canvas.cell(next).firm {
                    canvas.reserve(next, owner, Use::Free);
                    ring.push(next);
                }
            }
        }
        ring
    };
    let inner = widen(floor.tiles().filter(|&tile| !floor.surrounds(tile)).collect(), false);
    let mut ring = [widen(inner.clone(), true), inner].concat();
    ring.extend(close_slits(canvas, sections, &ring));
    *walls = ring;
    Ok(())
}

/// Makes one mass of thick walls that all but touch, and returns the tiles between them.
fn close_slits(canvas: &mut Canvas, sections: &[Section], ring: &[Tile]) -> Vec<Tile> {
    let is_masonry = |canvas: &Canvas, tile: Tile| {
        let style = sections[usize::from(canvas.cell(tile).owner)].style;
        canvas.cell(tile).firm && style.thick && style.moat.is_none()
    };
    let mut slits = Vec::new();
    for step in [Tile::new(0, 1), Tile::new(1, 0)] {
        for &tile in ring {
            let gap = (1..=SLIT).map(|count| tile + step * count).take_while(|&next| !canvas.cell(next).firm);
            let gap: Vec<Tile> = gap.collect();
            if is_masonry(canvas, tile) && gap.last().is_some_and(|&last| is_masonry(canvas, last + step)) {
                let owner = canvas.cell(tile).owner;
                for &next in gap.iter() {
                    canvas.reserve(next, owner, Use::Free);
                }
                slits.extend(gap);
            }
        }
    }
    slits
}

/// A room whose moat is the sea's own shallows is an island, so the land around it sinks.
pub(in crate::generate::passes) fn flood(Draft { canvas, blueprint, land, .. }: &mut Draft) -> PassResult {
    if matches!(blueprint.backdrop, Backdrop::Rock) {
        return Ok(());
    }
    let shallows = Some(&canvas.lore.waters.shallows);
    for &tile in &*land {
        if blueprint.sections[usize::from(canvas.cell(tile).owner)].style.moat.as_ref() == shallows {
            canvas.edit(tile, |cell| cell.surface = Surface::Shallows);
        }
    }
    Ok(())
}

pub(in crate::generate::passes) fn build(Draft { canvas, blueprint, walls, chance, .. }: &mut Draft) -> PassResult {
    let sections = &blueprint.sections;
    for section in sections.iter() {
        raise_towers(canvas, section, chance);
    }
    for &tile in &*walls {
        let cell = canvas.cell(tile);
        let section = &sections[usize::from(cell.owner)];
        let site = &blueprint.surroundings[usize::from(cell.owner)];
        let style = section.style;
        if let Some(moat) = style.moat.as_ref().map(|name| canvas.ground(name)) {
            canvas.edit(tile, |cell| *cell = Cell { ground: moat, surface: Surface::River, ..*cell });
        } else if !cell.blocked {
            let wall = canvas.piece(style.walls.choose(chance).unwrap_or(&site.environment.wall));
            // The crowns of trees would hide the way to the stairs.
            let flanks_stairs =
                section.stairs.iter().any(|&(_, column)| (tile.x - column).abs() == 1 && tile.y < section.centre.y);
            let wall =
                if wall.decoration.rise > 0 && flanks_stairs { canvas.piece(&site.environment.wall) } else { wall };
            canvas.put(wall, tile, chance);
        }
    }
    Ok(())
}

fn raise_towers<'a>(canvas: &mut Canvas<'a>, section: &Section<'a>, chance: &mut Chance) {
    let Some(tower) = section.style.tower.as_ref().map(|name| canvas.piece(name)) else { return };
    let size = tower.footprint(Tile::default()).max + Tile::new(1, 1);
    for (side, Tile { x, y }) in Tile::DIAGONALS.into_iter().enumerate() {
        let is_corner = [side, (side + 1) % 4].iter().all(|&side| !matches!(section.sides[side], Side::Open(_)));
        let left = if x < 0 { section.floor.min.x - size.x } else { section.floor.max.x + 1 };
        let corner = Tile::new(left, if y < 0 { section.floor.min.y - size.y } else { section.floor.max.y + 1 });
        if is_corner {
            canvas.try_put(tower, corner, chance);
        }
    }
}
