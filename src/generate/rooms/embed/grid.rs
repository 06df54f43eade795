//! A patch of the grid on which nodes are put down, taken up and joined.

use super::graph::Node;
use crate::base::grid::{Tile, TileRect};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The cells of each node. Each node's are one area, and the two ends of every edge touch.
pub(super) type Drawing = Vec<Vec<Tile>>;

/// The rectangle around some cells, or around (0, 0) if there are none.
pub(super) fn extent<'a>(cells: impl IntoIterator<Item = &'a Tile>) -> TileRect {
    let mut cells = cells.into_iter().copied();
    let first = TileRect::around(cells.next().unwrap_or_default(), 0, 0);
    cells.fold(first, TileRect::including)
}

pub(super) fn cell_count(drawing: &Drawing) -> usize {
    drawing.iter().map(Vec::len).sum()
}

/// What makes one drawing better than another: fewer cells, and then a shorter longest side.
pub(super) fn drawing_size(drawing: &Drawing) -> (usize, i32) {
    let area = extent(drawing.iter().flatten());
    (cell_count(drawing), area.width().max(area.height()))
}

pub(super) struct CellGrid {
    bounds: TileRect,
    /// One more than the node in each cell, or 0.
    owners: Vec<u32>,
    pub drawing: Drawing,
    /// Around everything that has been put down. No way needs to go more than one cell beyond it.
    used: TileRect,
    /// For each cell, the number of the last search that reached it, and by which of the four steps.
    visits: Vec<u32>,
    searches: u32,
    frontier: BinaryHeap<Reverse<(i32, i32, Tile, u32)>>,
    /// How many cells have been put down or searched.
    pub work: usize,
}

impl CellGrid {
    pub fn new(nodes: usize, bounds: TileRect) -> Self {
        let size = bounds.width() as usize * bounds.height() as usize;
        Self {
            bounds,
            owners: vec![0; size],
            drawing: vec![Vec::new(); nodes],
            used: TileRect::around(bounds.centre(), 0, 0),
            visits: vec![0; size],
            searches: 0,
            frontier: BinaryHeap::new(),
            work: 0,
        }
    }

    /// The drawing, with some room around it.
    pub fn of(drawing: &Drawing) -> Self {
        let mut grid = Self::new(drawing.len(), extent(drawing.iter().flatten()).grown(3));
        for (node, cells) in drawing.iter().enumerate() {
            for &cell in cells.iter() {
                grid.put(node, cell);
            }
        }
        grid
    }

    #[inline]
    fn index(&self, cell: Tile) -> Option<usize> {
        let Tile { x, y } = cell - self.bounds.min;
        self.bounds.contains(cell).then(|| y as usize * self.bounds.width() as usize + x as usize)
    }

    #[inline]
    pub fn owner(&self, cell: Tile) -> Option<Node> {
        (self.owners[self.index(cell)?] as usize).checked_sub(1)
    }

    #[inline]
    pub fn is_free(&self, cell: Tile) -> bool {
        self.index(cell).is_some_and(|index| self.owners[index] == 0)
    }

    pub fn put(&mut self, node: Node, cell: Tile) {
        self.set_owner(cell, node as u32 + 1);
        self.drawing[node].push(cell);
        self.used = self.used.including(cell);
        self.work += 1;
    }

    pub fn take(&mut self, node: Node, cell: Tile) {
        self.set_owner(cell, 0);
        let cells = &mut self.drawing[node];
        cells.iter().rposition(|&own| own == cell).map(|index| cells.swap_remove(index));
    }

    pub fn clear(&mut self) {
        for node in 0..self.drawing.len() {
            while let Some(cell) = self.drawing[node].pop() {
                self.set_owner(cell, 0);
            }
        }
        self.used = TileRect::around(self.bounds.centre(), 0, 0);
    }

    fn set_owner(&mut self, cell: Tile, owner: u32) {
        if let Some(index) = self.index(cell) {
            self.owners[index] = owner;
        }
    }

    /// The free cells beside a node, clockwise from the north of each of its own. One may come twice.
    pub fn beside(&self, node: Node) -> impl Iterator<Item = Tile> {
        self.drawing[node].iter().flat_map(|cell| cell.neighbours()).filter(|&cell| self.is_free(cell))
    }

    fn is_next_to(&self, cell: Tile, node: Node) -> bool {
        cell.neighbours().into_iter().any(|next| self.owner(next) == Some(node))
    }

    pub fn touch(&self, a: Node, b: Node) -> bool {
        let (few, other) = if self.drawing[a].len() < self.drawing[b].len() { (a, b) } else { (b, a) };
        self.drawing[few].iter().any(|&cell| self.is_next_to(cell, other))
    }

    /// A shortest run of 1 to `limit` free cells from beside `from` to beside `to`, by A* with the
    /// Manhattan distance.
    pub fn way(&mut self, from: Node, to: Node, limit: usize) -> Option<Vec<Tile>> {
        const FIRST: u32 = 4;
        let target = extent(&self.drawing[to]);
        let room = self.used.grown(1);
        // Of equally promising cells the one furthest along goes first, which keeps the search narrow.
        let entry = |cell: Tile, length: i32, step: u32| {
            let least = length + (cell.steps_to(target.nearest(cell)) - 1).max(0);
            (least as usize <= limit).then_some(Reverse((least, -length, cell, step)))
        };
        let mut frontier = std::mem::take(&mut self.frontier);
        frontier.clear();
        frontier.extend(self.beside(from).filter_map(|cell| entry(cell, 1, FIRST)));
        self.work += self.drawing[from].len();
        self.searches += 1;
        let is_new = |grid: &Self, index: usize| grid.visits[index] >> 3 != grid.searches;
        let mut end = None;
        while let Some(Reverse((_, minus_length, cell, step))) = frontier.pop() {
            let Some(index) = self.index(cell).filter(|&index| is_new(self, index)) else { continue };
            self.visits[index] = self.searches << 3 | step;
            self.work += 4;
            if self.is_next_to(cell, to) {
                end = Some(cell);
                break;
            }
            for (step, next) in (0..).zip(cell.neighbours()).filter(|&(_, next)| room.contains(next)) {
                if self.index(next).is_some_and(|index| self.owners[index] == 0 && is_new(self, index)) {
                    frontier.extend(entry(next, 1 - minus_length, step));
                }
            }
        }
        self.frontier = frontier;
        let before = |&cell: &Tile| Some(cell - *Tile::STEPS.get(self.visits[self.index(cell)?] as usize & 7)?);
        Some(std::iter::successors(Some(end?), before).collect())
    }
}
