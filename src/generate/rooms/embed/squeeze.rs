//! Compaction along one axis: everything slides left as far as the drawing allows.

use super::graph::{Graph, Node, sorted};
use super::grid::{CellGrid, Drawing, extent};
use crate::base::grid::{Tile, TileRect};
use petgraph::unionfind::UnionFind;
use std::collections::BTreeSet;

const EAST: usize = 0;
const SOUTH: usize = 1;

/// The drawing squeezed, and then turned a quarter so that the next squeeze works on the other axis.
pub(super) fn squeeze_and_turn(graph: &Graph, drawing: &Drawing) -> Drawing {
    let mut cells: Vec<(Tile, Node)> =
        drawing.iter().enumerate().flat_map(|(node, cells)| cells.iter().map(move |&cell| (cell, node))).collect();
    cells.sort_unstable();
    let bounds = extent(drawing.iter().flatten());
    let row = |index: usize| (cells[index].0.y - bounds.min.y) as usize;
    let mut lefts = vec![None; cells.len()];
    let mut rights = vec![None; cells.len()];
    let mut last = vec![None; bounds.height() as usize];
    for index in 0..cells.len() {
        lefts[index] = last[row(index)].replace(index);
        if let Some(left) = lefts[index] {
            rights[left] = Some(index);
        }
    }
    let ties = ties(graph, &cells, &rights);

    // Cells that are tied from north to south move as one post. Ties from west to east stretch.
    let indices: Vec<usize> = (0..cells.len()).collect();
    let posts: Vec<&[usize]> = indices.chunk_by(|&above, _| ties[above][SOUTH]).collect();
    let gap = |a: usize, b: usize| i32::from(cells[a].1 != cells[b].1);
    let mut columns = vec![0; cells.len()];
    for &post in &posts {
        let least = post.iter().filter_map(|&cell| lefts[cell].map(|left| columns[left] + gap(left, cell))).max();
        for &cell in post.iter() {
            columns[cell] = least.unwrap_or(0);
        }
    }
    // A post goes back to the right if that stretches no more ties than it shortens.
    for &post in posts.iter().rev() {
        let forward = post.iter().filter(|&&cell| ties[cell][EAST]).count();
        let back = post.iter().filter(|&&cell| lefts[cell].is_some_and(|left| ties[left][EAST])).count();
        let most = post.iter().filter_map(|&cell| rights[cell].map(|right| columns[right] - gap(cell, right))).min();
        if let Some(most) = most.filter(|_| forward >= back.max(1)) {
            for &cell in post.iter() {
                columns[cell] = most;
            }
        }
    }

    let far = Tile::new(bounds.height(), columns.iter().copied().max().unwrap_or(0));
    let mut grid = CellGrid::new(drawing.len(), TileRect { min: Tile::default(), max: far });
    for (index, &(cell, node)) in cells.iter().enumerate() {
        let end = rights[index].filter(|_| ties[index][EAST]).map_or(0, |right| columns[right]);
        for column in columns[index]..end.max(columns[index] + 1) {
            let turned = Tile::new(bounds.max.y - cell.y, column);
            if grid.is_free(turned) {
                grid.put(node, turned);
            }
        }
    }
    grid.drawing
}

/// Which cells must keep touching the one to their east and south: just enough to hold each node
/// together and to give each edge a door. Ties that can stretch are preferred.
fn ties(graph: &Graph, cells: &[(Tile, Node)], rights: &[Option<usize>]) -> Vec<[bool; 2]> {
    let mut ties = vec![[false; 2]; cells.len()];
    let mut areas = UnionFind::<usize>::new(cells.len());
    let mut doors = BTreeSet::new();
    for (side, step) in [(EAST, Tile::new(1, 0)), (SOUTH, Tile::new(0, 1))] {
        for (index, &(cell, node)) in cells.iter().enumerate() {
            let next = if side == EAST { rights[index] } else { Some(index + 1).filter(|&next| next < cells.len()) };
            let Some(next) = next.filter(|&next| cells[next].0 == cell + step) else { continue };
            ties[index][side] = match cells[next].1 {
                other if other == node => areas.union(index, next),
                other => graph.joins(node, other) && doors.insert(sorted([node, other])),
            };
        }
    }
    ties
}
