//! One-way shortcuts: gaps in the cliffs, where a hop saves a long walk and leads past no barrier.

use super::Cliff;
use crate::base::grid::{Layer, Tile, TileRect, cheapest_way};
use crate::generate::passes::canvas::{Canvas, Cell, Use};
use crate::generate::passes::draft::Draft;
use crate::story::Fact;
use crate::world::{Gate, Lock, LockKind};
use std::cmp::Reverse;
use std::collections::VecDeque;

/// The least by which the two sides of a ledge differ in their walk from the start, in steps.
const LEAST_SAVING: u32 = 12;
/// The most steps from a ledge to a road, and the fewest to another ledge.
const DETOUR: i32 = 9;
const APART: i32 = 36;

/// How a tile is first reached on foot.
#[derive(Clone, Copy, PartialEq)]
struct Arrival {
    steps: u32,
    /// The index of the last gate on the way.
    gate: Option<u16>,
}

/// Takes each ledge out of the cliffs, and keeps a way clear from both its sides to a road.
pub(super) fn cut(Draft { context, canvas, cliffs, gates, links, places, locks, .. }: &mut Draft) {
    let first = places.iter().find(|place| Some(&place.noun) == context.story.itinerary.first()).map(|place| place.at);
    let door = |map: usize| links.iter().find(|link| link.from.map == 0 && link.to.map == map).map(|link| link.from);
    let Some(start) = first.and_then(|at| if at.map == 0 { Some(at) } else { door(at.map) }) else { return };
    let (arrivals, earlier) = walk(canvas, start.tile, gates);
    let mut changes = context.story.points.iter().flat_map(|point| &point.adds);
    let gates_stay_open = !changes.any(|fact| matches!(fact, Fact::Sealed(_) | Fact::Barred(..)));
    let saving = |(&tile, cliff): (&Tile, &Cliff)| {
        let across = cliff.downhill().filter(|_| !matches!(cliff, Cliff::Face { .. }))?;
        let depth = if matches!(cliff, Cliff::Foot { .. }) { 2 } else { 1 };
        let ends = [tile - across * depth, tile + across];
        let (top, foot) = (arrivals.get(ends[0])?, arrivals.get(ends[1])?);
        let mut way_back =
            std::iter::successors(Some(top.gate), |gate| Some(earlier[usize::from((*gate)?)])).take(gates.len() + 1);
        let is_safe = top.gate == foot.gate || gates_stay_open && way_back.any(|gate| gate == foot.gate);
        let is_rock = |at: Tile| cliffs.get(&at) == Some(cliff) && canvas.cell(at).usage == Use::Free;
        let saving = top.steps.abs_diff(foot.steps);
        (is_safe && saving >= LEAST_SAVING && row(tile, across, 2).tiles().all(is_rock)).then_some((
            Reverse(saving),
            tile,
            across,
            ends,
        ))
    };
    let mut spots: Vec<_> = cliffs.iter().filter_map(saving).collect();
    spots.sort();
    let mut chosen: Vec<Tile> = Vec::new();
    for (_, middle, across, ends) in spots {
        let is_clear = |end: &Tile| row(*end, across, 1).tiles().all(|tile| is_bare(canvas, tile));
        let gap = row(ends[0], across, 1).including(row(ends[1], across, 1).min).including(row(ends[1], across, 1).max);
        let is_dry = gap.tiles().all(|tile| canvas.is_open(Cell { blocked: false, ..canvas.cell(tile) }));
        let is_fit = is_dry && chosen.iter().all(|other| other.steps_to(middle) >= APART) && ends.iter().all(is_clear);
        let is_by_roads = is_fit && ends.iter().all(|&end| has_road_in_range(canvas, end));
        let paths = is_by_roads.then(|| path_to_road(canvas, ends[0]).zip(path_to_road(canvas, ends[1])));
        let Some((above, below)) = paths.flatten() else { continue };
        for tile in gap.tiles() {
            cliffs.remove(&tile);
            canvas.edit(tile, |cell| *cell = Cell { blocked: false, taken: true, usage: Use::Path, ..*cell });
        }
        for tile in above.into_iter().chain(below) {
            canvas.edit(tile, |cell| cell.usage = cell.usage.max(Use::Verge));
        }
        let tiles = row(middle, across, 1);
        let sprite = "cliff-ledge".to_owned();
        locks.push(Lock {
            kind: LockKind::Ledge,
            map: 0,
            tiles,
            across,
            needs: None,
            sprite,
            middle_sprite: None,
            is_storys: false,
            can_be_bypassed: true,
        });
        chosen.push(middle);
    }
}

fn row(middle: Tile, across: Tile, half: i32) -> TileRect {
    TileRect::around(middle, half * across.y.abs(), half * across.x.abs())
}

fn is_bare(canvas: &Canvas, tile: Tile) -> bool {
    canvas.is_open(canvas.cell(tile)) && !canvas.cell(tile).taken
}

fn is_road(cell: Cell) -> bool {
    cell.firm && cell.usage != Use::Free
}

/// Most cliffs are far from any, and this tells so much sooner than a search does.
fn has_road_in_range(canvas: &Canvas, from: Tile) -> bool {
    let mut tiles = TileRect::around(from, DETOUR, DETOUR).tiles();
    tiles.any(|tile| tile.steps_to(from) <= DETOUR && is_road(canvas.cell(tile)))
}

fn path_to_road(canvas: &Canvas, from: Tile) -> Option<Vec<Tile>> {
    let steps = |tile: Tile, step: &mut dyn FnMut(Tile, i32)| {
        for next in tile.neighbours().into_iter().filter(|&next| next.steps_to(from) <= DETOUR && is_bare(canvas, next))
        {
            step(next, 1);
        }
    };
    cheapest_way(&[from], |_| (0, 0), |tile| is_road(canvas.cell(tile)), steps)
}

/// Each tile's arrival, and for each gate the one before it.
fn walk(canvas: &Canvas, start: Tile, gates: &[Gate]) -> (Layer<Option<Arrival>>, Vec<Option<u16>>) {
    let mut gate_at = Layer::new(canvas.bounds.width(), canvas.bounds.height(), None);
    for (index, gate) in (0..).zip(gates).filter(|(_, gate)| gate.map == 0) {
        for tile in gate.tiles.tiles() {
            gate_at.set(tile, Some(index));
        }
    }
    let mut unseen = canvas.layer(|cell| canvas.is_open(cell));
    let mut arrivals = Layer::new(canvas.bounds.width(), canvas.bounds.height(), None);
    let mut earlier = vec![None; gates.len()];
    let mut frontier = VecDeque::from([(start, Arrival { steps: 0, gate: None })]);
    while let Some((tile, arrival)) = frontier.pop_front() {
        arrivals.set(tile, Some(arrival));
        for next in tile.neighbours().into_iter().filter(|&next| unseen.replace(next, true, false)) {
            let gate = gate_at.get(next).or(arrival.gate);
            // Only the first arrival at a gate counts.
            if let Some(new) = gate
                .filter(|&new| gate != arrival.gate && arrivals.get(gates[usize::from(new)].tiles.centre()).is_none())
            {
                earlier[usize::from(new)] = arrival.gate;
            }
            frontier.push_back((next, Arrival { steps: arrival.steps + 1, gate }));
        }
    }
    (arrivals, earlier)
}
