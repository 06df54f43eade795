//! Makes a drawing smaller, by turns of squeezing it and of laying each node anew.

use super::graph::{Graph, Node};
use super::grid::{CellGrid, Drawing, cell_count};
use super::squeeze::squeeze_and_turn;
use crate::base::chance::Chance;
use crate::base::grid::Tile;
use rand::seq::{IndexedRandom, SliceRandom};

/// How many rounds in a row may gain nothing: one for each direction of squeezing.
const PATIENCE: usize = 4;
/// The most cells that are put down or searched in all.
const BUDGET: usize = 40_000_000;

pub(super) fn compact(graph: &Graph, mut drawing: Drawing, chance: &mut Chance) -> Drawing {
    let mut best = drawing.clone();
    let mut idle = 0;
    let mut work = 0;
    while idle < PATIENCE && work < BUDGET && cell_count(&best) > graph.len() {
        let mut grid = CellGrid::of(&squeeze_and_turn(graph, &drawing));
        let mut redrawer = Redrawer { graph, grid: &mut grid, contacts: vec![0; graph.len()], taken: Vec::new() };
        for node in 0..graph.len() {
            if redrawer.grid.work < BUDGET / 16 {
                redrawer.redraw(node, chance);
            }
        }
        work += grid.work;
        drawing = grid.drawing;
        idle += 1;
        if cell_count(&drawing) < cell_count(&best) {
            best = drawing.clone();
            idle = 0;
        }
    }
    best
}

struct Redrawer<'a> {
    graph: &'a Graph,
    grid: &'a mut CellGrid,
    /// While a node is trimmed, how many of its cells' sides each other node lies on.
    contacts: Vec<usize>,
    /// What has been taken up since the drawing was last whole.
    taken: Vec<(Node, Tile)>,
}

impl Redrawer<'_> {
    /// Takes up a node and the arms that its neighbours reach out to it, and joins it to them again.
    /// The new cells stay if they are no more than the old, so a drawing can drift across a plateau.
    fn redraw(&mut self, node: Node, chance: &mut Chance) {
        let mut neighbours = self.graph.neighbours(node).to_vec();
        if neighbours.iter().chain([&node]).all(|&near| self.grid.drawing[near].len() == 1) {
            return;
        }
        let Some(&seed) = self.grid.drawing[node].choose(chance) else { return };
        self.taken.clear();
        self.take_up(node);
        for &neighbour in neighbours.iter() {
            self.trim(neighbour);
        }
        let old = self.taken.clone();
        neighbours.shuffle(chance);
        if self.join(node, &neighbours, seed, old.len()).is_some() {
            self.trim(node);
            if self.grid.drawing[node].len() <= old.len() {
                return;
            }
        }
        self.take_up(node);
        for (owner, cell) in old {
            self.grid.put(owner, cell);
        }
    }

    fn join(&mut self, node: Node, neighbours: &[Node], seed: Tile, allowed: usize) -> Option<()> {
        let first = match *neighbours {
            [a, b] => self.grid.way(a, b, allowed)?,
            [only] => vec![self.grid.beside(only).next()?],
            // Starting from an old cell keeps the node in the one gap that all its neighbours border.
            _ => vec![seed],
        };
        for cell in first {
            self.grid.put(node, cell);
        }
        for &neighbour in neighbours {
            if !self.grid.touch(node, neighbour) {
                for cell in self.grid.way(node, neighbour, allowed)? {
                    self.grid.put(node, cell);
                }
            }
        }
        Some(())
    }

    fn take_up(&mut self, node: Node) {
        while let Some(&cell) = self.grid.drawing[node].last() {
            self.grid.take(node, cell);
            self.taken.push((node, cell));
        }
    }

    /// Takes up the ends of a node that no door needs.
    fn trim(&mut self, node: Node) {
        if self.grid.drawing[node].len() < 2 {
            return;
        }
        let around = |grid: &CellGrid, cell: Tile| cell.neighbours().map(|next| grid.owner(next));
        let mut ends = self.grid.drawing[node].clone();
        self.grid.work += ends.len();
        self.contacts.fill(0);
        for other in ends.iter().flat_map(|&cell| around(self.grid, cell)).flatten() {
            self.contacts[other] += 1;
        }
        while let Some(cell) = ends.pop() {
            let owners = around(self.grid, cell);
            let sides = |other: Node| owners.iter().filter(|&&owner| owner == Some(other)).count();
            let is_door = |&other: &Node| self.contacts[other] == sides(other) && self.graph.joins(node, other);
            if sides(node) == 1 && self.grid.owner(cell) == Some(node) && !owners.iter().flatten().any(is_door) {
                for other in owners.into_iter().flatten() {
                    self.contacts[other] -= 1;
                }
                self.grid.take(node, cell);
                self.taken.push((node, cell));
                ends.extend(cell.neighbours().into_iter().filter(|&next| self.grid.owner(next) == Some(node)));
            }
        }
    }
}
