//! The ground within the walls: as in the open, but with rugs, borders and bridges.

use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::Blueprint;
use crate::generate::blueprint::sections::{Section, Side};
use crate::generate::blueprint::site::{GLADE, Site};
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::ground;
use crate::lore::Environment;

/// As far from firm ground as a tile need be for its environment to be at its usual thickness.
const DEPTH: u8 = 4;

pub(in crate::generate::passes) fn paint(Draft { context, canvas, blueprint, floor, .. }: &mut Draft) -> PassResult {
    let Blueprint { sections, sites, .. } = blueprint;
    let tiles: &[Tile] = &floor.tiles().collect::<Vec<_>>();
    for &tile in tiles {
        let cell = canvas.cell(tile);
        let (section, site) = (&sections[usize::from(cell.owner)], &sites[usize::from(cell.owner)]);
        // Only wild ground has ponds and trees, and not so near a path or a wall that it is no longer a room.
        let is_wilderness = !section.is_built()
            && floor.surrounds(tile)
            && TileRect::around(tile, 1, 1).tiles().all(|near| canvas.cell(near).usage == Use::Free)
            && site.venue.as_ref().is_none_or(|venue| !venue.built_up().grown(1).contains(tile));
        let is_bridge =
            section.style.moat.is_some() && !section.floor.grown(-1).contains(tile) && is_doorway(section, tile);
        canvas.edit(tile, |cell| {
            cell.planned = !is_wilderness;
            cell.firm = !is_wilderness;
            cell.depth = DEPTH;
            if is_bridge {
                cell.usage = Use::Crossing;
            }
        });
    }
    ground::paint(canvas, sites, tiles, context.seed);
    for &tile in tiles {
        let cell = canvas.cell(tile);
        let (section, site) = (&sections[usize::from(cell.owner)], &sites[usize::from(cell.owner)]);
        // The south wall hides the row behind it.
        let is_at_wall = !floor.surrounds(tile) || !floor.surrounds(tile + Tile::new(0, 1));
        let ground = match (cell.usage, &section.style.indoors) {
            (_, Some(indoors)) if !section.floor.contains(tile) && is_doorway(section, tile) => {
                section.style.border.as_ref().or(Some(&indoors.ground))
            }
            (Use::Clearing, Some(indoors)) => Some(carpet(canvas, site, indoors, tile)),
            (Use::Free | Use::Verge, _) if is_at_wall => section.style.border.as_ref(),
            _ => None,
        };
        if let Some(ground) = ground.map(|name| canvas.ground(name)) {
            canvas.edit(tile, |cell| cell.ground = ground);
        }
    }
    Ok(())
}

/// A clearing indoors is a square carpet, which the paths run on up to.
fn carpet<'a>(canvas: &Canvas, site: &Site, indoors: &'a Environment, tile: Tile) -> &'a String {
    let carpet = site.venue.as_ref().map_or(TileRect::around(site.hub, GLADE, GLADE), |venue| venue.bounds).grown(-1);
    let outwards = tile - carpet.nearest(tile);
    match outwards.steps_to(Tile::default()) {
        0 => indoors.clearing.as_ref().unwrap_or(&indoors.ground),
        1 if canvas.cell(tile + outwards).usage == Use::Path => &indoors.path,
        _ => &indoors.ground,
    }
}

/// Whether a tile is within a step of an axis that leads to one of the section's doors.
fn is_doorway(section: &Section, tile: Tile) -> bool {
    let Tile { x, y } = tile - section.centre;
    let leads_there = |step: Tile| (x * step.y + y * step.x).abs() <= 1 && x * step.x + y * step.y > 0;
    section.sides.iter().zip(Tile::STEPS).any(|(side, step)| matches!(side, Side::Door(..)) && leads_there(step))
}
