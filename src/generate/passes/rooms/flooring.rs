//! The ground within the walls: as in the open, but with rugs, borders and bridges.

use super::bays::{Bay, Side};
use super::floor::Floor;
use crate::base::grid::{Tile, TileRect};
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::ground;
use crate::generate::passes::site::{GLADE, Site};
use crate::lore::Environment;

/// As far from firm ground as a tile need be for its environment to be at its usual thickness.
const DEPTH: u8 = 4;

pub(super) fn paint<'a>(
    canvas: &mut Canvas<'a>,
    bays: &[Bay<'a>],
    sites: &[Site<'a>],
    floor: &Floor,
    tiles: &[Tile],
    seed: u64,
) {
    for &tile in tiles {
        let cell = canvas.cell(tile);
        let (bay, site) = (&bays[usize::from(cell.owner)], &sites[usize::from(cell.owner)]);
        // Only wild ground has ponds and trees, and not so near a path or a wall that it is no longer a room.
        let is_wilderness = !bay.is_built()
            && floor.surrounds(tile)
            && TileRect::around(tile, 1, 1).tiles().all(|near| canvas.cell(near).usage == Use::Free)
            && site.stage.as_ref().is_none_or(|stage| !stage.with_landmark().grown(1).contains(tile));
        let is_bridge = bay.style.moat.is_some() && !bay.floor.grown(-1).contains(tile) && is_doorway(bay, tile);
        canvas.edit(tile, |cell| {
            (cell.planned, cell.firm, cell.depth) = (!is_wilderness, !is_wilderness, DEPTH);
            cell.usage = if is_bridge { Use::Crossing } else { cell.usage };
        });
    }
    ground::paint(canvas, sites, tiles, seed);
    for &tile in tiles {
        let cell = canvas.cell(tile);
        let (bay, site) = (&bays[usize::from(cell.owner)], &sites[usize::from(cell.owner)]);
        // The south wall hides the row behind it.
        let is_at_wall = !floor.surrounds(tile) || !floor.surrounds(tile + Tile::new(0, 1));
        let ground = match (cell.usage, &bay.style.indoors) {
            (_, Some(indoors)) if !bay.floor.contains(tile) && is_doorway(bay, tile) => {
                bay.style.border.as_ref().or(Some(&indoors.ground))
            }
            (Use::Clearing, Some(indoors)) => Some(carpet(canvas, site, indoors, tile)),
            (Use::Free | Use::Verge, _) if is_at_wall => bay.style.border.as_ref(),
            _ => None,
        };
        if let Some(ground) = ground.map(|name| canvas.ground(name)) {
            canvas.edit(tile, |cell| cell.ground = ground);
        }
    }
}

/// A clearing indoors is a square carpet, which the paths run on up to.
fn carpet<'a>(canvas: &Canvas, site: &Site, indoors: &'a Environment, tile: Tile) -> &'a String {
    let carpet = site.stage.as_ref().map_or(TileRect::around(site.hub, GLADE, GLADE), |stage| stage.area).grown(-1);
    let outwards = tile - carpet.nearest(tile);
    match outwards.steps_to(Tile::default()) {
        0 => indoors.clearing.as_ref().unwrap_or(&indoors.ground),
        1 if canvas.cell(tile + outwards).usage == Use::Path => &indoors.path,
        _ => &indoors.ground,
    }
}

/// Whether a tile is within a step of an axis that leads to one of the bay's doors.
fn is_doorway(bay: &Bay, tile: Tile) -> bool {
    let Tile { x, y } = tile - bay.centre;
    let leads_there = |step: Tile| (x * step.y + y * step.x).abs() <= 1 && x * step.x + y * step.y > 0;
    bay.sides.iter().zip(Tile::STEPS).any(|(side, step)| matches!(side, Side::Door(..)) && leads_there(step))
}
