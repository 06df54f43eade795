//! The embedder of section III-D: a long path first, and the other nodes around it. It can fail.

use super::graph::{Graph, Node};
use super::grid::{CellGrid, Drawing};
use super::planarity::Rotation;
use crate::base::grid::{Tile, TileRect};
use std::cmp::Reverse;

/// How many first paths are tried.
const PATHS: usize = 32;
/// Finding the first paths is quadratic, and graphs of more nodes than this all but never succeed.
const MAX_NODES: usize = 400;

pub(super) fn draw(rotation: &Rotation) -> Option<Drawing> {
    let (graph, wholes) = split_nodes(rotation);
    if graph.len() > MAX_NODES {
        return None;
    }
    let paths = longest_shortest_paths(&graph);
    let margin = (graph.len() as i32).min(40);
    let mut grid =
        CellGrid::new(graph.len(), TileRect::around(Tile::default(), paths[0].len() as i32 / 2 + margin, margin));
    paths.iter().find_map(|path| place_all(&graph, path, &mut grid))?;
    let mut drawing = vec![Vec::new(); rotation.len()];
    for (whole, cells) in wholes.into_iter().zip(grid.drawing) {
        drawing[whole].extend(cells);
    }
    Some(drawing)
}

/// Makes each node of more than four edges a chain of parts, and says whose each part is. The
/// edges are dealt out in their order around the node, so the graph stays planar.
fn split_nodes(rotation: &Rotation) -> (Graph, Vec<Node>) {
    let mut wholes = Vec::new();
    let mut firsts = Vec::new();
    let mut edges = Vec::new();
    let parts = |node: Node| rotation[node].len().saturating_sub(2).div_ceil(2).max(1);
    for node in 0..rotation.len() {
        firsts.push(wholes.len());
        edges.extend((1..parts(node)).map(|part| [wholes.len() + part - 1, wholes.len() + part]));
        wholes.extend(std::iter::repeat_n(node, parts(node)));
    }
    let part = |node: Node, other: Node| {
        let slot = rotation[node].iter().position(|&next| next == other).unwrap_or(0);
        firsts[node] + (slot.saturating_sub(1) / 2).min(parts(node) - 1)
    };
    for (a, around) in rotation.iter().enumerate() {
        edges.extend(around.iter().filter(|&&b| a < b).map(|&b| [part(a, b), part(b, a)]));
    }
    (Graph::new(wholes.len(), edges), wholes)
}

/// The longest first.
fn longest_shortest_paths(graph: &Graph) -> Vec<Vec<Node>> {
    let mut pairs = Vec::new();
    let mut trees = Vec::new();
    for root in 0..graph.len() {
        let mut lengths = vec![0; graph.len()];
        let mut tree = vec![root; graph.len()];
        for (node, before) in graph.breadth_first(root) {
            lengths[node] = lengths[before] + 1;
            tree[node] = before;
            if root <= node {
                pairs.push((Reverse(lengths[node]), root, node));
            }
        }
        trees.push(tree);
    }
    if pairs.len() > PATHS {
        pairs.select_nth_unstable(PATHS);
        pairs.truncate(PATHS);
    }
    pairs.sort_unstable();
    let path = |(_, root, end): (_, Node, Node)| {
        std::iter::successors(Some(end), |&node| (node != root).then(|| trees[root][node])).collect()
    };
    pairs.into_iter().map(path).collect()
}

fn place_all(graph: &Graph, path: &[Node], grid: &mut CellGrid) -> Option<()> {
    grid.clear();
    for (x, &node) in (-(path.len() as i32) / 2..).zip(path) {
        grid.put(node, Tile::new(x, 0));
    }
    let mut waiting: Vec<Node> = (0..graph.len()).filter(|&node| grid.drawing[node].is_empty()).collect();
    while !waiting.is_empty() {
        for wanted in [1..=1, 2..=4] {
            let placed = |node: Node| graph.neighbours(node).iter().filter(|&&next| !grid.drawing[next].is_empty());
            if let Some(index) = waiting.iter().position(|&node| wanted.contains(&placed(node).count())) {
                let node = waiting.remove(index);
                let placed: Vec<Node> = placed(node).copied().collect();
                place(node, &placed, grid)?;
            }
        }
    }
    Some(())
}

/// Clockwise beside a single neighbour, or along the shortest ways between several.
fn place(node: Node, neighbours: &[Node], grid: &mut CellGrid) -> Option<()> {
    let cells = match *neighbours {
        [first, second, ..] => grid.way(first, second, usize::MAX)?,
        _ => vec![grid.beside(*neighbours.first()?).next()?],
    };
    for cell in cells {
        grid.put(node, cell);
    }
    for &other in neighbours {
        if !grid.touch(node, other) {
            for cell in grid.way(node, other, usize::MAX)? {
                grid.put(node, cell);
            }
        }
    }
    Some(())
}
