//! A mission that is grown for a whole story, with its places among the rooms that every way leads through.

use crate::base::chance::Chance;
use crate::generate::blueprint::dungeon::{Dungeon, PlacedMission};
use crate::generate::blueprint::floor_plan::{Door, FloorPlan, Role, Room};
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::generate::mission::cells::Cells;
use crate::generate::mission::{self, Grown, Wishes};
use rand::RngExt;

/// The plan has the places, and then a room for each other cell.
pub(super) fn plan(
    mut rooms: Vec<Room>,
    style: &Dungeon,
    context: Context,
    chance: &mut Chance,
) -> Result<(FloorPlan, PlacedMission), GenerateError> {
    let between = rooms.len().saturating_sub(2);
    let wishes = Wishes { early: between.div_ceil(2), late: between / 2, are_places: true, branches: style.forks() };
    let grown = mission::grow(wishes, context.settings.preferences, context.lore, chance);
    let Grown { mission, early, late, last } = grown.ok_or(GenerateError::NoMission)?;
    let places: Vec<usize> =
        [mission.start].into_iter().chain(early).chain(late).chain(last).take(rooms.len()).collect();
    let cells = Cells::new(&mission, false, chance.random(), context.progress)?;
    let look = rooms[0].look.clone();
    let mut owners = Vec::new();
    for (index, cell) in cells.cells.iter().enumerate() {
        let place = places.iter().position(|&room| room == cell.room && cells.of_room(room) == index);
        let owner = place.unwrap_or(rooms.len());
        rooms.extend(place.is_none().then(|| Room::new(Role::Piece, look.clone())));
        rooms[owner].cells = vec![cell.at];
        owners.push(owner);
    }
    // The mission builds its own stairs. The last are its way out, by which no room is first reached.
    let door = |ends: [usize; 2]| Door {
        rooms: ends.map(|end| owners[end]),
        cells: ends.map(|end| cells.cells[end].at),
        stairs: false,
        lock: None,
    };
    let way_on = &cells.flights[..cells.flights.len() - 1];
    let doors = cells.doorways.iter().map(|doorway| doorway.cells).chain(way_on.iter().copied()).map(door).collect();
    Ok((FloorPlan { rooms, doors }, PlacedMission { mission, cells, places }))
}
