//! Laying one storey out on a grid, as compact as a few tries of the embedding make it.

use super::graph::RoomGraph;
use super::{BuildingPlan, Cell, Join, Role, Room};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::progress::Progress;
use crate::generate::error::GenerateError;
use crate::generate::rooms::embed::{self, Edge, Embedding, Hubs, Request, embed, is_planar};
use rand::RngExt;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How often a storey of several rooms is laid out. Every second try leaves out the doors that it can do without.
const TRIES: usize = 4;
/// What counts against a plan, besides 1 for each cell of the rectangle around it: each cell of corridor, each step
/// from corner to corner, and each move of the story that has no door.
const CORRIDOR_COST: i32 = 2;
const LENGTH_COST: i32 = 2;
const WISH_COST: i32 = 1;
const SOUTH: Tile = Tile::new(0, 1);

/// Adds the cells of a storey's rooms, and what joins those.
pub(super) fn lay_out(
    plan: &mut BuildingPlan,
    graph: &RoomGraph,
    storey: i8,
    chance: &mut Chance,
    progress: &Progress,
) -> Result<(), GenerateError> {
    let rooms: Vec<usize> = (0..graph.rooms.len()).filter(|&room| graph.rooms[room].storey == storey).collect();
    let node = |room: usize| rooms.binary_search(&room).ok();
    let edge = |&[a, b]: &[usize; 2]| Some([node(a)?, node(b)?]);
    let needed: Vec<Edge> = graph.passages.iter().filter_map(|passage| edge(&passage.rooms)).collect();
    let wishes: Vec<Edge> = graph.wishes.iter().filter_map(edge).collect();
    let entrance = node(graph.entrance);

    let mut drawings = Vec::new();
    for count in 0..if rooms.len() > 3 { TRIES } else { 1 } {
        let wished = if count % 2 == 0 { &wishes[..] } else { &[] };
        drawings.push(draw(rooms.len(), &needed, wished, entrance, chance, progress)?);
    }
    let mut drawing = drawings.into_iter().min_by_key(|drawing| cost(drawing, &wishes)).unwrap_or_default();
    for &wish in &wishes {
        if !drawing.doors.iter().any(|door| door.nodes == wish) {
            drawing.doors.extend(touching(&drawing, wish).map(|cells| embed::Join { nodes: wish, cells }));
        }
    }
    let front = entrance.map(|node| turn_front_south(&mut drawing, node));

    let mut indices: BTreeMap<Tile, usize> = BTreeMap::new();
    for (&room, cells) in rooms.iter().zip(&drawing.cells) {
        let heart = heart(cells, &drawing);
        for &at in cells {
            indices.insert(at, plan.cells.len());
            plan.cells.push(Cell { room, at, is_heart: at == heart });
        }
    }
    if let Some(front) = front {
        plan.entrance = indices[&front];
    }
    let join = |join: &embed::Join| {
        let [a, b] = join.nodes.map(|node| rooms[node]);
        let cells = join.cells.map(|at| indices[&at]);
        match graph.passages.iter().find(|passage| passage.rooms == [a, b] || passage.rooms == [b, a]) {
            Some(passage) if passage.rooms[0] == b => {
                Join { cells: [cells[1], cells[0]], shut_while: passage.shut_while.clone() }
            }
            passage => Join { cells, shut_while: passage.and_then(|passage| passage.shut_while.clone()) },
        }
    };
    plan.doors.extend(drawing.doors.iter().map(join));
    plan.stairs.extend(drawing.stairs.iter().map(join));
    for (&at, &cell) in &indices {
        let beside = [Tile::new(1, 0), SOUTH].into_iter().filter_map(|step| indices.get(&(at + step)).copied());
        let own = beside.filter(|&next| plan.cells[next].room == plan.cells[cell].room);
        plan.doors.extend(own.map(|next| Join { cells: [cell, next], shut_while: None }));
    }
    Ok(())
}

/// With as many of the wishes as keep it planar. A side of the entrance is left free.
fn draw(
    nodes: usize,
    needed: &[Edge],
    wishes: &[Edge],
    entrance: Option<usize>,
    chance: &mut Chance,
    progress: &Progress,
) -> Result<Embedding, GenerateError> {
    if nodes == 1 {
        return Ok(Embedding { cells: vec![vec![Tile::default()]], ..Embedding::default() });
    }
    let porch = nodes;
    let with_porch = nodes + usize::from(entrance.is_some());
    let mut edges: Vec<Edge> = needed.iter().copied().chain(entrance.map(|node| [node, porch])).collect();
    for &wish in wishes {
        edges.push(wish);
        if !is_planar(with_porch, &edges) {
            edges.pop();
        }
    }
    let request = Request { nodes: with_porch, edges: &edges, stairs: true, hubs: Hubs::Never, seed: chance.random() };
    let mut drawing = embed(request, progress)?;
    drawing.cells.truncate(nodes);
    drawing.doors.retain(|door| !door.nodes.contains(&porch));
    Ok(drawing)
}

fn extent(cells: impl IntoIterator<Item = Tile>) -> TileRect {
    cells.into_iter().map(TileRect::of).reduce(|all, cell| all.including(cell.min)).unwrap_or_default()
}

fn cost(drawing: &Embedding, wishes: &[Edge]) -> i32 {
    let bounds = extent(drawing.cells.iter().flatten().copied());
    let corridors = drawing.cells.iter().map(|cells| cells.len() as i32 - 1).sum::<i32>();
    let unmet = wishes.iter().filter(|&&wish| touching(drawing, wish).is_none()).count() as i32;
    bounds.width() * bounds.height()
        + CORRIDOR_COST * corridors
        + LENGTH_COST * (bounds.width() + bounds.height())
        + WISH_COST * unmet
}

/// A cell of each of two rooms, side by side.
fn touching(drawing: &Embedding, [a, b]: Edge) -> Option<[Tile; 2]> {
    let mut pairs = drawing.cells[a].iter().flat_map(|&cell| cell.neighbours().map(|next| [cell, next]));
    pairs.find(|[_, next]| drawing.cells[b].contains(next))
}

/// Turns a drawing so that the most open side of the entrance faces south, and returns the cell with that side.
fn turn_front_south(drawing: &mut Embedding, entrance: usize) -> Tile {
    let all: Vec<Tile> = drawing.cells.iter().flatten().copied().collect();
    let sides = drawing.cells[entrance].iter().flat_map(|&cell| Tile::STEPS.map(|step| (cell, step)));
    let crowding = |&(cell, step): &(Tile, Tile)| {
        let along = |other: Tile| (other.x - cell.x) * step.x + (other.y - cell.y) * step.y;
        let is_in_the_way = all.iter().any(|&other| along(other) > 0 && other == cell + step * along(other));
        // A front is wider than it is deep.
        let depth = all.iter().map(|&other| -along(other)).max();
        (is_in_the_way, all.iter().filter(|&&other| along(other) > 0).count(), depth)
    };
    let free = sides.filter(|&(cell, step)| !all.contains(&(cell + step)));
    let (front, step) = free.min_by_key(crowding).unwrap_or_default();
    let turned = |Tile { x, y }: Tile| Tile::new(x * step.y - y * step.x, x * step.x + y * step.y);
    let ends = drawing.doors.iter_mut().chain(&mut drawing.stairs).flat_map(|join| &mut join.cells);
    for cell in drawing.cells.iter_mut().flatten().chain(ends) {
        *cell = turned(*cell);
    }
    turned(front)
}

/// The cell of a room that is least of a thoroughfare, and else the one nearest to the front.
fn heart(cells: &[Tile], drawing: &Embedding) -> Tile {
    let ways = |cell: Tile| {
        let doors = drawing.doors.iter().filter(|door| door.cells.contains(&cell)).count();
        doors + cell.neighbours().iter().filter(|next| cells.contains(next)).count()
    };
    cells.iter().copied().min_by_key(|&cell| (ways(cell), Reverse(cell.y))).unwrap_or_default()
}

/// Puts a spare room into each notch of a storey's outline, but for the way to the front door.
pub(super) fn fill_gaps(plan: &mut BuildingPlan, storey: i8) {
    let own = (0..plan.cells.len()).filter(|&cell| plan.storey_of(cell) == storey);
    let mut indices: BTreeMap<Tile, usize> = own.map(|cell| (plan.cells[cell].at, cell)).collect();
    let front = (storey == 0).then(|| plan.cells[plan.entrance].at);
    let is_before_front = |at: Tile| front.is_some_and(|front| at.x == front.x && at.y > front.y);
    let gaps: Vec<Tile> = extent(indices.keys().copied()).tiles().filter(|&at| !is_before_front(at)).collect();
    for at in gaps {
        let beside: Vec<usize> = at.neighbours().iter().filter_map(|next| indices.get(next).copied()).collect();
        let is_spare = |cell: usize| plan.rooms[plan.cells[cell].room].role == Role::Spare;
        let near =
            beside.iter().copied().filter(|&cell| !is_spare(cell)).min_by_key(|&cell| plan.place_in(cell).is_some());
        let Some(near) = near.filter(|_| beside.len() > 1 && !indices.contains_key(&at)) else { continue };
        indices.insert(at, plan.cells.len());
        plan.doors.push(Join { cells: [near, plan.cells.len()], shut_while: None });
        plan.cells.push(Cell { room: plan.rooms.len(), at, is_heart: true });
        plan.rooms.push(Room { role: Role::Spare, storey });
    }
}
