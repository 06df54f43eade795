//! Arches, stairs, and the gates that shut them.

use super::bays::{ALCOVE, Bay, Side};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::floor_plan::FloorPlan;
use crate::generate::passes::canvas::Canvas;
use crate::generate::passes::spot;
use crate::lore::{STAIR_HEAD, STAIRS};
use crate::story::Fact;
use crate::world::{Gate, GateKind, Link};

/// Where a doorway or the alcove of a stair leaves a room.
#[derive(Clone, Copy, Default)]
struct Mouth {
    /// The middle of its first row, just beyond the floor.
    tile: Tile,
    /// Away from the room.
    step: Tile,
    /// How far it reaches to each side of its middle.
    half: i32,
}

impl Mouth {
    fn row(self, depth: i32) -> TileRect {
        TileRect::around(self.tile + self.step * depth, self.half * self.step.y.abs(), self.half * self.step.x.abs())
    }

    /// The top step, if this is an alcove.
    fn stair(self) -> Tile {
        self.tile + self.step * (ALCOVE - 1)
    }
}

/// Returns the gates of the doors that can be shut, and a link for each flight of stairs.
pub(super) fn fit<'a>(
    canvas: &mut Canvas<'a>,
    plan: &FloorPlan,
    bays: &[Bay<'a>],
    chance: &mut Chance,
) -> (Vec<Gate>, Vec<Link>) {
    let mut mouths = vec![[Mouth::default(); 2]; plan.doors.len()];
    for bay in bays {
        let end = |door: usize| usize::from(plan.doors[door].rooms[1] == bay.room);
        for (side, step) in bay.sides.into_iter().zip(Tile::STEPS) {
            if let Side::Door(door, _) = side {
                mouths[door][end(door)] = Mouth { tile: bay.threshold(step, 1), step, half: 1 };
                frame(canvas, bay, mouths[door][end(door)], chance);
            }
        }
        for &(door, column) in &bay.stairs {
            let mouth = Mouth { tile: Tile::new(column, bay.floor.min.y - 1), step: Tile::STEPS[0], half: 0 };
            for name in [STAIRS, STAIR_HEAD] {
                let piece = canvas.piece(name);
                canvas.put(piece, mouth.stair(), chance);
            }
            mouths[door][end(door)] = mouth;
        }
    }
    let flights = plan.doors.iter().zip(&mouths).filter(|(door, _)| door.stairs);
    let links = flights
        .map(|(_, [from, to])| Link { from: spot(from.stair()), to: spot(to.stair()), is_ferry: false })
        .collect();
    (gates(plan, &mouths), links)
}

fn frame<'a>(canvas: &mut Canvas<'a>, bay: &Bay<'a>, mouth: Mouth, chance: &mut Chance) {
    if let Some(arch) = bay.style.arch.as_ref().filter(|_| mouth.step.x == 0).map(|name| canvas.piece(name)) {
        canvas.put(arch, mouth.tile - Tile::new(arch.footprint(Tile::default()).max.x / 2, 0), chance);
    }
    if let Some(post) = bay.style.doorpost.as_ref().map(|name| canvas.piece(name)) {
        let TileRect { min, max } = Mouth { half: 2, ..mouth }.row(-1);
        if canvas.has_room(post, min) && canvas.has_room(post, max) {
            [min, max].into_iter().for_each(|tile| canvas.try_put(post, tile, chance));
        }
    }
}

/// A barrier in each way into a sealed room, and a door in each way that can be locked.
fn gates(plan: &FloorPlan, mouths: &[[Mouth; 2]]) -> Vec<Gate> {
    let arrivals = plan.arrivals();
    let mut gates = Vec::new();
    for (door, mouths) in plan.doors.iter().zip(mouths) {
        let places = door.rooms.map(|room| plan.rooms[room].place());
        let far = usize::from(arrivals[door.rooms[1]] > arrivals[door.rooms[0]]);
        let mut shut = Vec::new();
        if let (true, [Some(a), Some(b)]) = (door.lockable, places) {
            shut.push((far, GateKind::Door, Fact::Barred(a.min(b), a.max(b))));
        }
        let sealed = (0..2).filter(|&end| plan.rooms[door.rooms[end]].sealed);
        shut.extend(sealed.filter_map(|end| Some((end, GateKind::Barrier, Fact::Sealed(places[end]?)))));
        let mut depths = [0; 2];
        for (end, kind, closed_while) in shut {
            // Stairs are shut at their foot, so that nobody climbs them only to find a door at the top.
            let (mouth, outwards) = if door.stairs { (mouths[1 - end], -1) } else { (mouths[end], 1) };
            let (tiles, Some(place)) = (mouth.row(depths[end]), places[end]) else { continue };
            depths[end] += 1;
            let is_from_behind = arrivals[door.rooms[1 - end]].seal >= arrivals[door.rooms[end]].seal;
            let outside = tiles.centre() + mouth.step * outwards;
            gates.push((is_from_behind, Gate { kind, place, closed_while, map: 0, tiles, outside }));
        }
    }
    // A place is opened at its first barrier, which must be one that can be reached before then.
    gates.sort_by_key(|&(is_from_behind, _)| is_from_behind);
    gates.into_iter().map(|(_, gate)| gate).collect()
}
