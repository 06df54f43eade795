//! What stands around a venue: its landmark, its ornaments, and the pen of its trap.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use super::furniture;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::site::{GLADE, Site};
use crate::generate::blueprint::venue::{Venue, VenueKind};
use crate::generate::interiors::arrange::{Footing, Plot};
use crate::story::{Fact, NounId};
use crate::world::{Area, Gate, GateKind, Spot};

/// Puts up the landmarks, and the wall and the gate of each trap.
pub(super) fn build(draft: &mut Draft) -> PassResult {
    let story = draft.context.story;
    for (site, venue) in draft.venues() {
        let Draft { canvas, blueprint, gates, chance, .. } = draft;
        let site = &blueprint.sites[site];
        if let Some(landmark) = venue.landmark {
            let landmark = canvas.piece(landmark);
            canvas.put(landmark, venue.landmark_corner(), chance);
        }
        let Some(place) = venue.place.filter(|_| venue.trap) else { continue };
        let doorway = ring(canvas, site, venue.bounds.grown(1), venue.centre.x, chance);
        let outside = doorway.centre() + Tile::new(0, 1);
        gates.push(Gate::on_land(GateKind::Trap, place, Fact::Trapped(story.hero, place), doorway, outside));
        if let Some(area) = blueprint.graph.area_of(place) {
            blueprint.graph.enclose(area, format!("{} grounds", story.noun(place).name), Spot::on_land(outside));
        }
    }
    Ok(())
}

/// Walls in the rim of a rectangle, and returns the doorway that is left in its south, at column `x`.
fn ring(canvas: &mut Canvas, site: &Site, bounds: TileRect, x: i32, chance: &mut Chance) -> TileRect {
    let doorway = TileRect::around(Tile::new(x, bounds.max.y), 1, 0);
    let wall = canvas.piece(&site.environment.wall);
    for tile in bounds.grown(-1).ring() {
        // A landmark may be part of the ring, so that no wall runs across its door.
        if !doorway.contains(tile) && !canvas.cell(tile).blocked {
            canvas.put(wall, tile, chance);
        }
    }
    doorway
}

/// The same around a sealed place, with its barrier.
pub(super) fn fence(
    canvas: &mut Canvas,
    site: &Site,
    bounds: TileRect,
    x: i32,
    place: NounId,
    chance: &mut Chance,
) -> Gate {
    let doorway = ring(canvas, site, bounds, x, chance);
    Gate::on_land(GateKind::Barrier, place, Fact::Sealed(place), doorway, doorway.centre() + Tile::new(0, 1))
}

/// Furnishes each place under the sky. One in a settlement gets its area here.
pub(super) fn furnish(draft: &mut Draft) -> PassResult {
    let story = draft.context.story;
    let mut cramped = Vec::new();
    for (site, venue) in draft.venues() {
        let Some(place) = venue.place.filter(|_| venue.kind == VenueKind::Open) else { continue };
        let plot = plot(&venue, &draft.canvas);
        cramped.extend(furniture::furnish(draft, &venue, &plot));
        draft.context.progress.check()?;
        let site = &draft.blueprint.sites[site];
        let graph = &mut draft.blueprint.graph;
        if graph.area_of(place).is_none() {
            let area = graph.add(Area { within: site.area, ..Area::of_place(place, story, &site.environment_name) });
            draft.yards.push((venue.bounds, area));
        }
    }
    furniture::outcome(cramped)
}

/// Marks the corners of shrines' clearings, and of the venues that no bitmap surrounds.
pub(super) fn adorn(Draft { canvas, blueprint, chance, .. }: &mut Draft) -> PassResult {
    for site in &blueprint.sites {
        let (centre, reach) = match &site.venue {
            Some(venue)
                if site.environment.plan.is_none() && !venue.has_streets() && venue.kind != VenueKind::Walled =>
            {
                (venue.centre, venue.bounds.max - venue.centre)
            }
            None if site.ends_side_path => (site.hub, Tile::new(GLADE, GLADE - 1)),
            _ => continue,
        };
        let Some(ornament) = &site.environment.ornament else { continue };
        let ornament = canvas.piece(ornament);
        for Tile { x, y } in Tile::DIAGONALS {
            canvas.try_put(ornament, centre + Tile::new(x * (reach.x + 1), y * reach.y), chance);
        }
    }
    Ok(())
}

/// An open venue as ground to furnish. Each road runs straight on to its middle, as does a lane from the landmark.
fn plot(venue: &Venue, canvas: &Canvas) -> Plot {
    let is_road = |tile: Tile| canvas.cell(tile).usage != Use::Free && canvas.is_open(canvas.cell(tile));
    let is_door = |tile: Tile| venue.landmark_foot().is_some_and(|foot| foot.y == tile.y && foot.steps_to(tile) <= 1);
    let bounds = venue.bounds.grown(1);
    let middle = TileRect::around(venue.centre, 2, 1);
    let footing = |tile: Tile| {
        let Tile { x, y } = tile - venue.centre;
        let row_end = Tile::new(if x < 0 { bounds.min.x } else { bounds.max.x }, tile.y);
        let column_end = Tile::new(tile.x, if y < 0 { bounds.min.y } else { bounds.max.y });
        let is_on_lane = is_road(row_end) || is_road(column_end) || is_door(column_end);
        match venue.bounds.contains(tile) {
            false if is_road(tile) && venue.bounds.nearest(tile).steps_to(tile) == 1 => Footing::Entrance,
            false => Footing::Wall,
            true if is_on_lane || venue.clear.contains(tile) || middle.contains(tile) => Footing::Clear,
            true => Footing::Free,
        }
    };
    Plot::new(bounds, venue.centre, false, footing)
}
