//! A design that is given, dug just as it is drawn, with the story's places among its chambers.

use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::dungeon::Chamber;
use crate::generate::blueprint::floor_plan::{Door, FloorPlan, Role, Room};
use crate::generate::error::GenerateError;
use crate::lore::Purpose;
use crate::lore::grammar::Side;
use std::collections::BTreeSet;

/// What counts against a chamber as a place: each step from the ideal one, being a compound shape, and
/// following right on the last place. Each of its contents counts 1.
const STEP_LOSS: usize = 2;
const COMPOUND_LOSS: usize = 7;
const CROWDING_LOSS: usize = 3;

/// Makes a place of some chambers, and returns those in order: the first, others at even steps, and one behind the last.
/// The first `way` chambers are the way through.
pub(super) fn seat(chambers: &mut Vec<Chamber>, way: usize, places: usize) -> Result<Vec<usize>, GenerateError> {
    let last = way - 1;
    if last < places.max(2) - 1 {
        let why = format!("it has {way} terrain shapes, and a story with {places} places needs as many");
        return Err(GenerateError::BadDesign(why));
    }
    let mut stops = vec![0];
    for place in 1..places.saturating_sub(1) {
        let ideal = place * last / (places - 1);
        let free = stops[place - 1] + 1..=last + place + 1 - places;
        // A place does not take a room or its contents from the design if it can help it.
        let loss = |&index: &usize| {
            let Chamber { purpose, contents, .. } = &chambers[index];
            let is_crowded = index == *free.start();
            STEP_LOSS * index.abs_diff(ideal)
                + COMPOUND_LOSS * usize::from(*purpose == Some(Purpose::Compound))
                + contents.len()
                + CROWDING_LOSS * usize::from(is_crowded)
        };
        stops.extend(free.clone().take_while(|&index| index <= ideal.max(*free.start()) + 4).min_by_key(loss));
    }
    if places > 1 {
        let taken: BTreeSet<Tile> = chambers.iter().flat_map(|chamber| chamber.cells.tiles()).collect();
        let (cell, entry) = chambers[last].openings[0];
        if let Some(side) =
            [2, 1, 3].map(|turn| entry.turned(turn)).into_iter().find(|it| !taken.contains(&(cell + it.step())))
        {
            let behind = chambers[last].open(cell, side, Purpose::Basic);
            stops.push(chambers.len());
            chambers.push(behind);
        } else {
            stops.push(last);
        }
    }
    for &stop in stops.iter() {
        chambers[stop].purpose = None;
    }
    for &stop in &stops {
        let pieces = (0..chambers.len()).filter(|&index| chambers[index].purpose.is_some());
        if let Some(heir) = pieces.min_by_key(|&index| index.abs_diff(stop)) {
            let contents = std::mem::take(&mut chambers[stop].contents);
            chambers[heir].contents.extend(contents);
        }
    }
    // A place has one cell. The rest of a compound shape becomes the passages to it and from it.
    for &stop in &stops {
        let rest = chambers[stop].shrink();
        chambers.extend(rest);
    }
    Ok(stops)
}

pub(super) fn floor_plan(mut rooms: Vec<Room>, stops: &[usize], chambers: &[Chamber]) -> FloorPlan {
    let cells = |area: TileRect| area.tiles().collect();
    for (room, &stop) in rooms.iter_mut().zip(stops) {
        room.cells = cells(chambers[stop].cells);
    }
    let pieces = chambers.iter().filter(|chamber| chamber.purpose.is_some());
    let look = rooms[0].look.clone();
    rooms.extend(pieces.map(|it| Room { cells: cells(it.cells), ..Room::new(Role::Piece, look.clone()) }));
    let mut plan = FloorPlan { rooms, doors: Vec::new() };
    let owners = plan.owners();
    let openings = chambers.iter().flat_map(|chamber| &chamber.openings);
    for &(cell, side) in openings.filter(|(_, side)| [Side::Right, Side::Bottom].contains(side)) {
        let cells = [cell, cell + side.step()];
        plan.doors.push(Door { rooms: cells.map(|cell| owners[&cell]), cells, stairs: false, lock: None });
    }
    plan
}
