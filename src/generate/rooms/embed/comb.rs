//! The method that never fails: a drawing of any connected planar graph, however wasteful.
//!
//! Each node of a spanning tree is a bar over the bars of its children. Each other edge gets a
//! column under both of its ends. A walk around the tree meets those ends like matching brackets,
//! because the graph is planar, so each pair can be joined below all that lies between them.

use super::graph::{Graph, Node, sorted};
use super::grid::Drawing;
use super::planarity::Rotation;
use crate::base::grid::Tile;

pub(super) fn draw(graph: &Graph, rotation: &Rotation) -> Drawing {
    // A shallow tree keeps the columns short.
    let root = (0..graph.len()).max_by_key(|&node| graph.neighbours(node).len()).unwrap_or(0);
    let mut parents = vec![root; graph.len()];
    let mut rows = vec![0; graph.len()];
    for (node, parent) in graph.breadth_first(root).into_iter().skip(1) {
        parents[node] = parent;
        rows[node] = rows[parent] + 1;
    }
    // The neighbours after the parent, the last first.
    let onward = |node: Node| -> Vec<Node> {
        let around = &rotation[node];
        let split = around.iter().position(|&next| next == parents[node]).unwrap_or(0);
        around[split..].iter().chain(&around[..split]).copied().filter(|&next| next != parents[node]).rev().collect()
    };
    let mut drawing = vec![Vec::new(); graph.len()];
    // The lowest row in use in each column, and the edges of which one end has been met.
    let mut depths = Vec::<i32>::new();
    let mut open = Vec::new();
    let mut path = vec![(root, 0, onward(root))];
    while let Some((node, left, rest)) = path.last_mut() {
        let node = *node;
        let column = depths.len();
        match rest.pop() {
            Some(child) if parents[child] == node => path.push((child, column, onward(child))),
            Some(other) => {
                depths.push(rows[node]);
                let Some((_, start)) = open.pop_if(|(edge, _)| *edge == sorted([node, other])) else {
                    open.push((sorted([node, other]), column));
                    continue;
                };
                let row = depths[start..].iter().max().unwrap_or(&0) + 1;
                depths[start..].fill(row);
                for (end, x) in [(other, start), (node, column)] {
                    drawing[end].extend((rows[end] + 1..=row).map(|y| Tile::new(x as i32, y)));
                }
                drawing[node].extend((start + 1..column).map(|x| Tile::new(x as i32, row)));
            }
            None => {
                if *left == column {
                    depths.push(rows[node]);
                }
                drawing[node].extend((*left..depths.len()).map(|x| Tile::new(x as i32, rows[node])));
                path.pop();
            }
        }
    }
    drawing
}
