//! A beam search for a drawing with one cell to a node, or as near to that as it finds.
//!
//! Nodes are placed in one order, short cycles first. After each, the most promising partial
//! drawings are kept.

use super::graph::{Graph, Node};
use super::grid::{CellGrid, Drawing, cell_count, drawing_size};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::progress::{Cancelled, Progress};
use rand::RngExt;
use rand::seq::SliceRandom;

/// The most searches, and the cells that may be put down or looked at before no new one is begun.
const SEARCHES: usize = 24;
const BUDGET: usize = 250_000;
/// How many partial drawings are kept.
const WIDTH: usize = 10;
/// What a spare cell costs, and a door for which a node has no free side yet.
const CELL: i32 = 64;
const CROWDING: i32 = 56;
/// The most that chance adds to a cost. Each step from the first node adds 1, which keeps a drawing round.
const JITTER: i32 = 6;
/// The most cells that are tried for one node in one partial drawing.
const CHOICES: usize = 8;
/// The longest detour between two nodes that should touch.
const REACH: usize = 12;

/// One node's turn.
struct Turn {
    node: Node,
    /// Its neighbours that are placed before it.
    anchors: Vec<Node>,
    /// Placed nodes that a path of unplaced ones will join it to, with the length of that path.
    future_paths: Vec<(Node, i32)>,
    /// Each node that has unplaced neighbours after this turn, and how many.
    open: Vec<(Node, i32)>,
}

#[derive(Default)]
struct Partial {
    cells: Vec<(Node, Tile)>,
    /// The sum of the jitter and distances so far, which fades.
    drift: i32,
}

/// One way to go on from a partial drawing.
struct Extension {
    cost: i32,
    from: usize,
    added: Partial,
}

/// The best drawing of a connected graph that a few searches find, if any gets to the end.
pub(super) fn search(graph: &Graph, chance: &mut Chance, progress: &Progress) -> Result<Option<Drawing>, Cancelled> {
    let radius = 2 * graph.len().isqrt() as i32 + 6;
    let mut grid = CellGrid::new(graph.len(), TileRect::around(Tile::default(), radius, radius));
    let mut best: Option<Drawing> = None;
    for tried in 1..=SEARCHES {
        progress.report(0.0)?;
        best = best.into_iter().chain(draw(graph, &mut grid, chance)).min_by_key(drawing_size);
        // The more cells there are to spare, the longer it is worth going on.
        let spare = best.as_ref().map_or(graph.len(), |drawing| cell_count(drawing) - graph.len());
        if tried > 3 * spare || grid.work > BUDGET {
            break;
        }
    }
    Ok(best)
}

fn draw(graph: &Graph, grid: &mut CellGrid, chance: &mut Chance) -> Option<Drawing> {
    let first = chance.random_range(0..graph.len());
    let mut beam = vec![Partial { cells: vec![(first, Tile::default())], drift: 0 }];
    let mut schedule = Schedule::new(graph, first, chance);
    let show = |grid: &mut CellGrid, partial: &Partial| {
        grid.clear();
        for &(node, cell) in &partial.cells {
            grid.put(node, cell);
        }
    };
    while let Some(turn) = schedule.next_turn() {
        let mut extensions = Vec::new();
        for (from, partial) in beam.iter().enumerate() {
            show(grid, partial);
            // The other three ways to place the second node are the same drawing turned.
            let choices = if partial.cells.len() == 1 { 1 } else { CHOICES };
            for mut cells in openings(&turn, grid, chance).into_iter().take(choices) {
                if let Some(strain) = attempt(&turn, &mut cells, grid) {
                    let distance = cells[0].1.steps_to(Tile::default());
                    let drift = partial.drift * 3 / 4 + chance.random_range(0..JITTER) + distance;
                    let cost = CELL * (partial.cells.len() + cells.len()) as i32 + strain + drift;
                    extensions.push(Extension { cost, from, added: Partial { cells, drift } });
                }
            }
        }
        extensions.sort_by_key(|extension| extension.cost);
        let extend = |Extension { from, added, .. }: Extension| Partial {
            cells: [&beam[from].cells[..], &added.cells].concat(),
            ..added
        };
        beam = extensions.into_iter().take(WIDTH).map(extend).collect();
        beam.first()?;
    }
    show(grid, beam.first()?);
    Some(grid.drawing.clone())
}

/// Where the node may begin: beside an anchor, which first grows by a cell if it is short of sides.
fn openings(turn: &Turn, grid: &CellGrid, chance: &mut Chance) -> Vec<Vec<(Node, Tile)>> {
    let mut openings: Vec<(Tile, Option<(Node, Tile)>)> = Vec::new();
    for &anchor in turn.anchors.iter().take(2) {
        let waiting = turn.open.iter().find(|&&(node, _)| node == anchor).map_or(0, |&(_, count)| count);
        let is_crowded = grid.beside(anchor).count() as i32 <= waiting;
        for cell in grid.beside(anchor) {
            openings.push((cell, None));
            let beyond = cell.neighbours().into_iter().filter(|&next| is_crowded && grid.is_free(next));
            openings.extend(beyond.map(|next| (next, Some((anchor, cell)))));
        }
    }
    openings.sort_unstable();
    openings.dedup();
    openings.shuffle(chance);
    if let Some(&smallest) = turn.anchors.iter().min_by_key(|&&anchor| grid.drawing[anchor].len())
        && turn.anchors.len() > 1
    {
        let distance = |cell: Tile| turn.anchors.iter().map(|&anchor| steps_to(grid, cell, anchor)).sum::<i32>();
        openings.sort_by_key(|&(cell, _)| steps_to(grid, cell, smallest));
        openings.truncate(3 * CHOICES);
        openings.sort_by_cached_key(|&(cell, _)| distance(cell));
    }
    let cells = |(cell, growth)| [(turn.node, cell)].into_iter().chain(growth).collect();
    openings.into_iter().take(CHOICES).map(cells).collect()
}

fn steps_to(grid: &CellGrid, cell: Tile, node: Node) -> i32 {
    grid.drawing[node].iter().map(|own| own.steps_to(cell)).min().unwrap_or(0)
}

/// Adds to `cells` the ways to the node's anchors, and says what that is likely to cost later.
fn attempt(turn: &Turn, cells: &mut Vec<(Node, Tile)>, grid: &mut CellGrid) -> Option<i32> {
    for &(node, cell) in cells.iter() {
        grid.put(node, cell);
    }
    let joined = turn.anchors.iter().try_for_each(|&anchor| {
        if !grid.touch(turn.node, anchor) {
            for cell in grid.way(turn.node, anchor, REACH)? {
                grid.put(turn.node, cell);
                cells.push((turn.node, cell));
            }
        }
        Some(())
    });
    grid.work += 2 * turn.open.iter().map(|&(node, _)| grid.drawing[node].len()).sum::<usize>();
    let strain = joined.and_then(|()| strain(turn, grid));
    for &(node, cell) in cells.iter().rev() {
        grid.take(node, cell);
    }
    strain
}

/// `None` if a node that still needs a door is walled in.
fn strain(turn: &Turn, grid: &CellGrid) -> Option<i32> {
    let overstretch = |&(other, length): &(Node, i32)| {
        grid.drawing[turn.node].iter().map(|&cell| steps_to(grid, cell, other) - length).min()
    };
    let mut strain = CELL * turn.future_paths.iter().filter_map(overstretch).max().unwrap_or(0).max(0);
    for &(node, waiting) in &turn.open {
        let free = grid.beside(node).count() as i32;
        strain += CROWDING * (free > 0).then_some((waiting - free).max(0))?;
    }
    Some(strain)
}

/// The order of the nodes.
struct Schedule<'a> {
    graph: &'a Graph,
    placed: Vec<bool>,
    /// The unplaced nodes beside placed ones, the earliest first.
    frontier: Vec<Node>,
    open: Vec<(Node, i32)>,
    /// A cycle longer than this waits for the nodes that were reached before it.
    horizon: i32,
}

impl<'a> Schedule<'a> {
    fn new(graph: &'a Graph, first: Node, chance: &mut Chance) -> Self {
        let placed = vec![false; graph.len()];
        let horizon = chance.random_range(4..24);
        let mut schedule = Self { graph, placed, frontier: vec![first], open: Vec::new(), horizon };
        schedule.next_turn();
        schedule
    }

    fn next_turn(&mut self) -> Option<Turn> {
        let node = self.most_urgent()?;
        self.placed[node] = true;
        let (anchors, ahead): (Vec<Node>, Vec<Node>) =
            self.graph.neighbours(node).iter().partition(|&&next| self.placed[next]);
        for (_, waiting) in self.open.iter_mut().filter(|(open, _)| anchors.contains(open)) {
            *waiting -= 1;
        }
        self.open.push((node, ahead.len() as i32));
        self.open.retain(|&(_, waiting)| waiting > 0);
        self.frontier.retain(|next| *next != node && !ahead.contains(next));
        self.frontier.extend(ahead);
        Some(Turn { node, anchors, future_paths: self.future_paths(node), open: self.open.clone() })
    }

    /// The node with the most placed neighbours, or else the one that begins the shortest path back to them.
    fn most_urgent(&self) -> Option<Node> {
        let anchors = |node: Node| self.graph.neighbours(node).iter().filter(|&&next| self.placed[next]).count();
        let most = self.frontier.iter().copied().rev().max_by_key(|&node| anchors(node))?;
        if anchors(most) > 1 {
            return Some(most);
        }
        // Searches from all of the frontier at once, until two of them meet.
        let mut origins = vec![None; self.graph.len()];
        let mut queue: Vec<(Node, Node, i32)> = self.frontier.iter().map(|&node| (node, node, 1)).collect();
        for &node in &self.frontier {
            origins[node] = Some(node);
        }
        let mut index = 0;
        while let Some(&(node, origin, depth)) = queue.get(index).filter(|entry| 2 * entry.2 <= self.horizon) {
            for &next in self.graph.neighbours(node).iter().filter(|&&next| !self.placed[next]) {
                match origins[next].replace(origin) {
                    None => queue.push((next, origin, depth + 1)),
                    Some(other) if other != origin => return Some(origin),
                    Some(_) => {}
                }
            }
            index += 1;
        }
        Some(most)
    }

    fn future_paths(&self, from: Node) -> Vec<(Node, i32)> {
        let mut seen = vec![false; self.graph.len()];
        let mut future_paths = Vec::new();
        let mut queue = vec![(from, 0)];
        let mut index = 0;
        seen[from] = true;
        while let Some(&(node, length)) = queue.get(index) {
            for &next in self.graph.neighbours(node).iter().filter(|&&next| !std::mem::replace(&mut seen[next], true)) {
                let list = if self.placed[next] { &mut future_paths } else { &mut queue };
                list.push((next, length + 1));
            }
            index += 1;
        }
        future_paths
    }
}
