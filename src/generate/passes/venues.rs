//! What stands around a venue: its landmark, its ornaments, and the pen of its trap.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::site::GLADE;
use crate::generate::blueprint::venue::{Venue, VenueKind};
use crate::generate::interiors::arrange::{Footing, Plot};
use crate::story::Fact;
use crate::world::{Gate, GateKind, Spot};

/// Puts up the landmarks, and the wall and the gate of each trap.
pub(super) fn build(Draft { context, canvas, blueprint, gates, chance, .. }: &mut Draft) -> PassResult {
    for site in &blueprint.sites {
        let Some(venue) = &site.venue else { continue };
        if let Some(landmark) = venue.landmark {
            let landmark = canvas.piece(landmark);
            canvas.put(landmark, venue.landmark_corner(), chance);
        }
        if !venue.trap {
            continue;
        }
        let threshold = Tile::new(venue.centre.x, venue.bounds.max.y + 1);
        let doorway = TileRect::around(threshold, 1, 0);
        let wall = canvas.piece(&site.environment.wall);
        for tile in venue.bounds.grown(1).tiles() {
            // The landmark is part of the ring, so that no wall runs across its door.
            if !venue.bounds.contains(tile) && !doorway.contains(tile) && !canvas.cell(tile).blocked {
                canvas.put(wall, tile, chance);
            }
        }
        let outside = threshold + Tile::new(0, 1);
        let closed_while = Fact::Trapped(context.story.hero, venue.place);
        gates.push(Gate { kind: GateKind::Trap, place: venue.place, closed_while, map: 0, tiles: doorway, outside });
        blueprint.graph.enclose(venue.place, "grounds", Spot::on_land(outside));
    }
    Ok(())
}

/// Marks the corners of shrines' clearings, and of the venues that no bitmap surrounds.
pub(super) fn adorn(Draft { canvas, blueprint, chance, .. }: &mut Draft) -> PassResult {
    for site in &blueprint.sites {
        let (centre, reach) = match &site.venue {
            Some(venue) if site.environment.plan.is_none() && venue.kind != VenueKind::Walled => {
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
pub(super) fn plot(venue: &Venue, canvas: &Canvas) -> Plot {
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
