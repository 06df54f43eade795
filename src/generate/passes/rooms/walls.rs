//! What rings each room: a wall, a thicket or a moat.
//!
//! Every tile that touches a floor, even by a corner, becomes solid. So a doorway is the only way out.

use super::bays::{Bay, Side};
use super::floor::Floor;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::passes::canvas::{Canvas, Terrain, Use};
use crate::generate::passes::site::Site;
use rand::seq::IndexedRandom;

/// The widest gap between two thick walls that is walled up.
const SLIT: i32 = 3;

/// Makes firm ground of the tiles around the floors, and returns them.
pub(super) fn ring(canvas: &mut Canvas, bays: &[Bay], floor: &Floor) -> Vec<Tile> {
    let mut widen = |inner: Vec<Tile>, only_thick: bool| {
        let mut ring = Vec::new();
        for tile in inner {
            let owner = canvas.cell(tile).owner;
            for next in
                TileRect::around(tile, 1, 1).tiles().filter(|_| !only_thick || bays[usize::from(owner)].style.thick)
            {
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
    ring.extend(close_slits(canvas, bays, &ring));
    ring
}

/// Makes one mass of thick walls that all but touch, and returns the tiles between them.
fn close_slits(canvas: &mut Canvas, bays: &[Bay], ring: &[Tile]) -> Vec<Tile> {
    let is_masonry = |canvas: &Canvas, tile: Tile| {
        let style = bays[usize::from(canvas.cell(tile).owner)].style;
        canvas.cell(tile).firm && style.thick && style.moat.is_none()
    };
    let mut slits = Vec::new();
    for step in [Tile::new(0, 1), Tile::new(1, 0)] {
        for &tile in ring {
            let gap = (1..=SLIT).map(|count| tile + step * count).take_while(|&next| !canvas.cell(next).firm);
            let gap: Vec<Tile> = gap.collect();
            if is_masonry(canvas, tile) && gap.last().is_some_and(|&last| is_masonry(canvas, last + step)) {
                let owner = canvas.cell(tile).owner;
                gap.iter().for_each(|&next| canvas.reserve(next, owner, Use::Free));
                slits.extend(gap);
            }
        }
    }
    slits
}

/// A room whose moat is the sea's own shallows is an island, so the land around it sinks.
pub(super) fn flood(canvas: &mut Canvas, bays: &[Bay], tiles: &[Tile]) {
    let shallows = Some(&canvas.lore.waters.shallows);
    for &tile in tiles {
        if bays[usize::from(canvas.cell(tile).owner)].style.moat.as_ref() == shallows {
            canvas.edit(tile, |cell| cell.terrain = Terrain::Shallows);
        }
    }
}

pub(super) fn build<'a>(
    canvas: &mut Canvas<'a>,
    bays: &[Bay<'a>],
    sites: &[Site<'a>],
    ring: &[Tile],
    chance: &mut Chance,
) {
    bays.iter().for_each(|bay| raise_towers(canvas, bay, chance));
    for &tile in ring {
        let cell = canvas.cell(tile);
        let (bay, site) = (&bays[usize::from(cell.owner)], &sites[usize::from(cell.owner)]);
        let style = bay.style;
        if let Some(moat) = style.moat.as_ref().map(|name| canvas.ground(name)) {
            canvas.edit(tile, |cell| (cell.ground, cell.terrain) = (moat, Terrain::River));
        } else if !cell.blocked {
            let wall = canvas.piece(style.walls.choose(chance).unwrap_or(&site.environment.wall));
            // The crowns of trees would hide the way to the stairs.
            let flanks_stairs =
                bay.stairs.iter().any(|&(_, column)| (tile.x - column).abs() == 1 && tile.y < bay.centre.y);
            let wall =
                if wall.decoration.rise > 0 && flanks_stairs { canvas.piece(&site.environment.wall) } else { wall };
            canvas.put(wall, tile, chance);
        }
    }
}

fn raise_towers<'a>(canvas: &mut Canvas<'a>, bay: &Bay<'a>, chance: &mut Chance) {
    let Some(tower) = bay.style.tower.as_ref().map(|name| canvas.piece(name)) else { return };
    let size = tower.footprint(Tile::default()).max + Tile::new(1, 1);
    for (side, Tile { x, y }) in Tile::DIAGONALS.into_iter().enumerate() {
        let is_corner = [side, (side + 1) % 4].iter().all(|&side| !matches!(bay.sides[side], Side::Open(_)));
        let left = if x < 0 { bay.floor.min.x - size.x } else { bay.floor.max.x + 1 };
        let corner = Tile::new(left, if y < 0 { bay.floor.min.y - size.y } else { bay.floor.max.y + 1 });
        if is_corner {
            canvas.try_put(tower, corner, chance);
        }
    }
}
