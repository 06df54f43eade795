//! Furnishes each place in open country: its clearing, or the inside of its building.

use super::draft::{Draft, InnerMap, PassResult};
use super::{furniture, venues};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::venue::{Venue, VenueKind};
use crate::generate::context::Context;
use crate::generate::interiors::arrange::TooSmall;
use crate::generate::interiors::single_room::Interior;
use crate::story::Fact;
use crate::world::{Gate, GateKind, Link, Spot};

pub(super) fn furnish(draft: &mut Draft) -> PassResult {
    let venues: Vec<Venue> = draft.blueprint.sites.iter().filter_map(|site| site.venue).collect();
    let mut cramped = Vec::new();
    for venue in &venues {
        let furnished = match venue.kind {
            VenueKind::Forecourt => enter(draft, venue),
            _ => furnish_clearing(draft, venue),
        };
        if furnished.is_err() {
            cramped.push(venue.place);
        }
        draft.context.progress.check()?;
    }
    furniture::outcome(cramped)
}

fn furnish_clearing(draft: &mut Draft, venue: &Venue) -> Result<(), TooSmall> {
    let plot = venues::plot(venue, &draft.canvas);
    furniture::furnish(draft, venue, &plot)
}

/// Opens the door of the building behind a forecourt, and furnishes a new map for what lies within.
fn enter(draft: &mut Draft, forecourt: &Venue) -> Result<(), TooSmall> {
    let Context { story, lore, grounding, seed, .. } = draft.context;
    let place = forecourt.place;
    let needs = &draft.needs[&place];
    let map = draft.insides.len() + 1;
    let chance = &mut stream(seed, &format!("inside {}", story.noun(place).name));
    let mut venue = Venue::new(place, VenueKind::Walled, needs, chance);
    let size = Tile::new(venue.bounds.width(), venue.bounds.height());
    let interior = lore.indoor_style(&grounding[&place].motif).and_then(|(style, _)| Interior::new(style, size, lore));
    let Some((mut interior, door)) = interior.zip(forecourt.landmark_foot()) else {
        return furnish_clearing(draft, forecourt);
    };
    venue.shift(interior.floor.min - venue.bounds.min);
    interior.hub = venue.centre;
    interior.reach = Tile::default();
    interior.clear = venue.clear.tiles().collect();
    let (pieces, inside) = furniture::arrange_place(draft, &venue, map, &interior.plot())?;

    let exit = interior.exit();
    if needs.trap {
        let tiles = TileRect::of(exit - Tile::new(0, 1));
        let closed_while = Fact::Trapped(story.hero, place);
        draft.gates.push(Gate { kind: GateKind::Trap, place, closed_while, map, tiles, outside: exit });
    }
    draft.canvas.edit(door, |cell| cell.blocked = false);
    draft.links.push(Link { from: Spot::on_land(door), to: Spot { map, tile: exit }, is_ferry: false });
    let map = interior.to_map(inside.name.clone(), &pieces, chance);
    let area = draft.blueprint.graph.enclose(place, "grounds", Spot::on_land(forecourt.centre));
    draft.insides.push(InnerMap { areas: area.map(|area| (map.bounds(), area)).into_iter().collect(), map });
    draft.places.push(inside);
    Ok(())
}
