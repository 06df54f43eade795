//! Doorways, stairs and the front door of a building, with the gates that shut them.

use super::measure::{FOREGROUND, STAIR_PITCH};
use super::{Inside, Mouth};
use crate::base::grid::{Tile, TileRect};
use crate::generate::building::Role;
use crate::generate::passes::draft::Draft;
use crate::lore::{STAIR_HEAD, STAIR_HEAD_UP, STAIRS};
use crate::story::{Fact, NounId};
use crate::world::{Gate, GateKind, Link, Spot, Way, WayKind};
use rand::RngExt;

const NORTH: Tile = Tile::new(0, -1);
const SOUTH: Tile = Tile::new(0, 1);

/// Marks all that is floor, and returns the outer tile of the front door.
pub(super) fn open<'a>(inside: &mut Inside<'a>, draft: &mut Draft<'a>) -> Tile {
    for tile in inside.cells.iter().flat_map(|cell| cell.floor.tiles()) {
        inside.floor.set(tile, true);
    }
    let mut fitter = Fitter { inside, draft };
    for door in 0..fitter.inside.plan.doors.len() {
        fitter.doorway(door);
    }
    for flight in 0..fitter.inside.plan.stairs.len() {
        fitter.stairs(flight);
    }
    fitter.front_door()
}

struct Fitter<'f, 'a> {
    inside: &'f mut Inside<'a>,
    draft: &'f mut Draft<'a>,
}

impl Fitter<'_, '_> {
    /// The place whose trap shuts each way out of a cell.
    fn trap(&self, cell: usize) -> Option<NounId> {
        self.inside.plan.place_in(cell).filter(|place| self.draft.needs[place].trap)
    }

    fn add_gate(&mut self, kind: GateKind, place: NounId, closed_while: Fact, tiles: TileRect, outwards: Tile) {
        let outside = tiles.centre() + outwards;
        let map = self.inside.map;
        self.draft.gates.push(Gate { kind, place, closed_while, map, tiles, outside, is_indoors: true });
    }

    /// Returns the fact that shuts it, if the cell has a trap.
    fn add_trap_gate(&mut self, cell: usize, tiles: TileRect, outwards: Tile) -> Option<Fact> {
        let place = self.trap(cell)?;
        let fact = Fact::Trapped(self.draft.context.story.hero, place);
        self.add_gate(GateKind::Trap, place, fact.clone(), tiles, outwards);
        Some(fact)
    }

    /// A barrier or a lock on the way to the cell `far`.
    fn add_lock(&mut self, fact: &Fact, far: usize, tiles: TileRect, outwards: Tile) {
        let plan = &self.inside.plan;
        let (kind, place) = match (fact, plan.rooms[plan.cells[far].room].role) {
            (Fact::Sealed(place), _) => (GateKind::Barrier, *place),
            (_, Role::Place(place)) => (GateKind::Door, place),
            _ => return,
        };
        self.add_gate(kind, place, fact.clone(), tiles, outwards);
    }

    fn add_way(&mut self, cells: [usize; 2], kind: WayKind, shut_while: Vec<Fact>) {
        let [from, to] = cells.map(|cell| self.inside.cells[cell].area);
        if from != to {
            self.draft.blueprint.graph.ways.push(Way { shut_while, ..Way::new(from, to, kind) });
        }
    }

    fn doorway(&mut self, door: usize) {
        let cells @ [near, far] = self.inside.plan.doors[door].cells;
        let step = self.inside.plan.cells[far].at - self.inside.plan.cells[near].at;
        let is_wide = self.is_one_corridor(cells);
        let first = self.first_row(cells, step, is_wide);
        let far_floor = self.inside.cells[far].floor;
        let rows: Vec<TileRect> =
            (0..).map(|depth| first.moved(step * depth)).take_while(|row| !far_floor.contains(row.min)).collect();
        let last = rows[rows.len() - 1];
        for tile in rows.iter().flat_map(|row| row.tiles()) {
            self.inside.floor.set(tile, true);
        }
        self.inside.cells[near].mouths.push(Mouth { tiles: first.moved(step * -1), step: step * -1 });
        self.inside.cells[far].mouths.push(Mouth { tiles: last.moved(step), step });
        if let Some(arch) = self.inside.style.arch.as_ref().filter(|_| step.x == 0 && !is_wide) {
            let arch = self.inside.canvas.piece(arch);
            let middle = if step == SOUTH { last.centre() } else { first.centre() };
            let corner = middle - Tile::new(i32::from(arch.decoration.size.0) / 2, 0);
            self.inside.canvas.put(arch, corner, &mut self.inside.chance);
        }

        let mut shut_while: Vec<Fact> = self.add_trap_gate(near, first, step).into_iter().collect();
        if let Some(fact) = self.inside.plan.doors[door].shut_while.clone() {
            self.add_lock(&fact, far, rows[shut_while.len()], step * -1);
            shut_while.push(fact);
        }
        shut_while.extend(self.add_trap_gate(far, last, step * -1));
        self.add_way(cells, WayKind::Door, shut_while);
    }

    /// Whether no wall parts two cells. Stairs need one behind them.
    fn is_one_corridor(&self, cells: [usize; 2]) -> bool {
        let plan = &self.inside.plan;
        let is_plain = |&cell: &usize| plan.place_in(cell).is_none() && plan.flights_in(cell) == 0;
        self.inside.style.is_built()
            && plan.cells[cells[0]].room == plan.cells[cells[1]].room
            && cells.iter().all(is_plain)
    }

    /// The row of a doorway that touches the nearer floor.
    fn first_row(&mut self, [near, far]: [usize; 2], step: Tile, is_wide: bool) -> TileRect {
        let floor = self.inside.cells[near].floor;
        let southern = &self.inside.cells[if step == SOUTH { far } else { near }];
        // The middle of a room's back wall is kept for its throne or its hearth.
        let is_aside = step.x == 0 && southern.venue.is_some() && southern.style.is_built();
        let x = match is_aside {
            true if self.inside.chance.random() => floor.min.x + 2,
            true => floor.max.x - 2,
            false => floor.centre().x,
        };
        let middle = Tile::new(x, (floor.max.y - FOREGROUND).max(floor.centre().y));
        let beyond = floor.nearest(middle + step * (floor.width() + floor.height())) + step;
        let reach = if is_wide { floor.width() + floor.height() } else { 1 };
        let row = TileRect::around(beyond, reach * step.y.abs(), reach * step.x.abs());
        row.clipped_to(floor.moved(step))
    }

    /// A lock is at the nearer end, so that nobody climbs only to find it at the top.
    fn stairs(&mut self, flight: usize) {
        let cells @ [near, far] = self.inside.plan.stairs[flight].cells;
        let lock = self.inside.plan.stairs[flight].shut_while.clone();
        let mut shut_while = Vec::new();
        let [from, to] = [(near, far, lock), (far, near, None)].map(|(cell, other, lock)| {
            let gates = i32::from(lock.is_some()) + i32::from(self.trap(cell).is_some());
            let leads_up = self.inside.plan.storey_of(other) > self.inside.plan.storey_of(cell);
            let tile = self.stairwell(cell, gates, leads_up);
            if let Some(fact) = lock {
                self.add_lock(&fact, other, TileRect::of(tile + SOUTH), SOUTH);
                shut_while.push(fact);
            }
            shut_while.extend(self.add_trap_gate(cell, TileRect::of(tile + SOUTH * gates), NORTH));
            Spot { map: self.inside.map, tile }
        });
        self.draft.links.push(Link { from, to, is_ferry: false });
        self.add_way(cells, WayKind::Stairs, shut_while);
    }

    /// Walls in a nook in the back of a cell, with room for so many gates, and returns the tile of its steps.
    fn stairwell(&mut self, cell: usize, gates: i32, leads_up: bool) -> Tile {
        let Inside { cells, floor, canvas, chance, .. } = &mut *self.inside;
        let chamber = &mut cells[cell];
        let TileRect { min, max } = chamber.floor;
        let taken: Vec<i32> =
            chamber.mouths.iter().filter(|it| it.step == SOUTH).map(|it| it.tiles.centre().x).collect();
        let free = (min.x + 1..max.x).filter(|x| taken.iter().all(|other| (x - other).abs() >= STAIR_PITCH));
        let steps = Tile::new(free.max_by_key(|x| (x - chamber.hub.x).abs()).unwrap_or(min.x + 1), min.y);
        for depth in 0..=gates {
            floor.set(steps + Tile::new(-1, depth), false);
            floor.set(steps + Tile::new(1, depth), false);
        }
        chamber.mouths.push(Mouth { tiles: TileRect::of(steps).including(steps + SOUTH * gates), step: SOUTH });
        for name in [STAIRS, if leads_up { STAIR_HEAD_UP } else { STAIR_HEAD }] {
            let piece = canvas.piece(name);
            canvas.put(piece, steps, chance);
        }
        steps
    }

    fn front_door(&mut self) -> Tile {
        let entrance = self.inside.plan.entrance;
        let chamber = &mut self.inside.cells[entrance];
        let threshold = Tile::new(chamber.hub.x, chamber.floor.max.y);
        let exit = Tile::new(threshold.x, chamber.shell.max.y);
        chamber.mouths.push(Mouth { tiles: TileRect::of(threshold), step: NORTH });
        for tile in TileRect::of(threshold).including(exit).tiles() {
            self.inside.floor.set(tile, true);
        }
        self.add_trap_gate(entrance, TileRect::of(threshold + SOUTH), SOUTH);
        exit
    }
}
