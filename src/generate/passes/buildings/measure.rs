//! Gives each cell of a building its floor. A row or a column is as large as its largest room, so all share their walls.

use super::Chamber;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::needs::{Needs, NeedsByPlace};
use crate::generate::blueprint::site::tracks;
use crate::generate::blueprint::venue::{Venue, VenueKind};
use crate::generate::building::{BuildingPlan, Join};
use crate::generate::nesting::Building;
use crate::lore::RoomStyle;
use crate::story::NounId;
use crate::world::shelve;
use std::collections::BTreeSet;

/// The least floor of a corridor, and of a room that is no place.
const CORRIDOR: Tile = Tile::new(5, 5);
const PLAIN_ROOM: Tile = Tile::new(9, 7);
/// The least floor with one flight of stairs. Each further one takes its pitch.
const STAIRWELL: Tile = Tile::new(11, 9);
pub(super) const STAIR_PITCH: i32 = 4;
/// The tiles on each side of a cavern that the rock may take back.
pub(super) const ROCK: i32 = 2;
/// The rows from a room's hub to its south wall.
pub(super) const FOREGROUND: i32 = 4;
/// The dark around the map, and between two storeys, which is more than the view shows of either.
const MARGIN: i32 = 2;
const STOREY_GAP: i32 = 14;
const MAX_WIDTH: i32 = 200;

pub(super) fn venue<'a>(
    place: NounId,
    style: &RoomStyle,
    building: &Building,
    needs: &Needs,
    chance: &mut Chance,
) -> Venue<'a> {
    let mut venue = match building.rooms.len() {
        1 => Venue::new(place, VenueKind::Walled, needs, chance),
        _ => Venue::small_room(place, needs, chance),
    };
    if !style.is_built() {
        venue.bounds = venue.bounds.grown(ROCK);
    }
    venue
}

/// Sets each cell's floor, shell and hub, moves its venue there, and returns the size of the map.
pub(super) fn arrange(plan: &BuildingPlan, cells: &mut [Chamber], style: &RoomStyle, needs: &NeedsByPlace) -> Tile {
    let storeys: BTreeSet<i8> = plan.rooms.iter().map(|room| room.storey).collect();
    let least_wall = if style.is_built() { 1 } else { 3 };
    let sizes: Vec<Tile> = storeys.iter().map(|&it| arrange_storey(plan, cells, it, least_wall, needs)).collect();
    let shelves = shelve(sizes.into_iter(), MAX_WIDTH, STOREY_GAP);
    for (index, cell) in cells.iter_mut().enumerate() {
        let shelf = storeys.range(..plan.storey_of(index)).count();
        let corner = shelves[shelf].min + Tile::new(MARGIN, MARGIN);
        cell.floor = cell.floor.moved(corner);
        cell.shell = cell.shell.moved(corner);
        let foreground = cell.venue.map_or(FOREGROUND, |venue| venue.bounds.max.y);
        cell.hub = Tile::new(cell.floor.centre().x, (cell.floor.max.y - foreground).max(cell.floor.centre().y));
        if let Some(venue) = &mut cell.venue {
            cell.hub.y = cell.floor.max.y - foreground;
            venue.shift(cell.hub);
            venue.bounds = cell.floor;
        }
    }
    let whole = shelves.iter().fold(TileRect::default(), |all, shelf| all.including(shelf.max));
    whole.max + Tile::new(2 * MARGIN + 1, 2 * MARGIN + 1)
}

/// Floors lie on the even tracks of the grid, and walls on the odd ones.
fn arrange_storey(
    plan: &BuildingPlan,
    cells: &mut [Chamber],
    storey: i8,
    least_wall: i32,
    needs: &NeedsByPlace,
) -> Tile {
    let own: Vec<usize> = (0..cells.len()).filter(|&cell| plan.storey_of(cell) == storey).collect();
    let mut columns = Vec::new();
    let mut rows = Vec::new();
    for &cell in &own {
        let Tile { x, y } = plan.cells[cell].at * 2;
        let size = least_floor(plan, &cells[cell], cell);
        columns.extend([(x - 1, least_wall), (x, size.x), (x + 1, least_wall)]);
        rows.extend([(y - 1, least_wall), (y, size.y), (y + 1, least_wall)]);
        if cell == plan.entrance {
            // One row for a trap's gate, and one to leave by.
            rows.push((y + 1, 2));
        }
    }
    for door in plan.doors.iter().filter(|door| plan.storey_of(door.cells[0]) == storey) {
        let [a, b] = door.cells.map(|cell| plan.cells[cell].at);
        let thickness = gate_count(plan, door, needs);
        if a.y == b.y { columns.push((a.x + b.x, thickness)) } else { rows.push((a.y + b.y, thickness)) }
    }
    let (columns, width) = tracks(columns.into_iter(), 0);
    let (rows, height) = tracks(rows.into_iter(), 0);
    for cell in own {
        let Tile { x, y } = plan.cells[cell].at * 2;
        let span = |reach: i32| TileRect {
            min: Tile::new(columns[&(x - reach)].0, rows[&(y - reach)].0),
            max: Tile::new(columns[&(x + reach)].1, rows[&(y + reach)].1),
        };
        cells[cell].floor = span(0);
        cells[cell].shell = span(1);
    }
    Tile::new(width, height)
}

/// Each gate in a doorway needs a row of its own.
fn gate_count(plan: &BuildingPlan, door: &Join, needs: &NeedsByPlace) -> i32 {
    let traps = door.cells.iter().filter_map(|&cell| plan.place_in(cell)).filter(|place| needs[place].trap);
    (traps.count() + usize::from(door.shut_while.is_some())) as i32
}

/// Its width is odd, so that a door can be in the middle.
fn least_floor(plan: &BuildingPlan, chamber: &Chamber, cell: usize) -> Tile {
    let own = match chamber.venue {
        Some(venue) => Tile::new(venue.bounds.width(), venue.bounds.height()),
        None if plan.cells[cell].is_heart => PLAIN_ROOM,
        None => CORRIDOR,
    };
    match plan.flights_in(cell) as i32 {
        0 => own,
        flights => Tile::new(own.x.max(STAIRWELL.x + STAIR_PITCH * (flights - 1)), own.y.max(STAIRWELL.y)),
    }
}
