//! The room graph, as a world keeps it for designers' tools.

use super::bays::Bay;
use crate::generate::blueprint::floor_plan::{Door, FloorPlan, Role};
use crate::world::{Sketch, SketchDoor, SketchRegion};

/// A region for each room, in the order in which they come within reach.
pub(super) fn draw(plan: &FloorPlan, bays: &[Bay]) -> Sketch {
    let arrivals = plan.arrivals();
    let mut order: Vec<usize> = (0..plan.rooms.len()).collect();
    order.sort_by_key(|&room| arrivals[room]);
    let mut numbers = vec![0; order.len()];
    order.iter().enumerate().for_each(|(number, &room)| numbers[room] = number);

    let region = |&room: &usize| SketchRegion {
        environment: plan.rooms[room].look.environment.clone(),
        area: bays[room].floor,
        parent: arrivals[room].from.map(|from| numbers[from]),
        place: plan.rooms[room].place(),
        side_path: plan.rooms[room].role == Role::Side,
        cells: Vec::new(),
    };
    let mut regions: Vec<SketchRegion> = order.iter().map(region).collect();
    bays.iter().for_each(|bay| regions[numbers[bay.room]].cells.push(bay.area));
    let centres: std::collections::BTreeMap<_, _> = bays.iter().map(|bay| (bay.cell, bay.centre)).collect();
    let door = |&Door { rooms, cells, stairs, lockable }: &Door| SketchDoor {
        regions: rooms.map(|room| numbers[room]),
        ends: cells.map(|cell| centres[&cell]),
        stairs,
        lockable,
    };
    Sketch { regions, doors: plan.doors.iter().map(door).collect(), ..Sketch::default() }
}
