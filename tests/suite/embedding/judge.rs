//! Checks a layout with none of the embedder's code. The benchmark shares this file.

use bevy_storyworld::{EmbeddingStudy, Tile};
use std::collections::{BTreeSet, HashMap};

type Owners = HashMap<(i32, i32), usize>;

fn around((x, y): (i32, i32)) -> [(i32, i32); 4] {
    [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
}

/// Whose each cell is, if no two nodes overlap and each is one area.
fn owners(nodes: usize, cells: &[Vec<Tile>]) -> Result<Owners, String> {
    if cells.len() != nodes {
        return Err(format!("{} nodes in place of {nodes}", cells.len()));
    }
    let mut owners = Owners::new();
    for (node, own) in cells.iter().enumerate() {
        if let Some(cell) = own.iter().find(|cell| owners.insert((cell.x, cell.y), node).is_some()) {
            return Err(format!("{cell:?} is used twice"));
        }
        let first = own.first().ok_or(format!("node {node} has no cell"))?;
        let mut reached = BTreeSet::new();
        let mut pending = vec![(first.x, first.y)];
        while let Some(cell) = pending.pop() {
            if owners.get(&cell) == Some(&node) && reached.insert(cell) {
                pending.extend(around(cell));
            }
        }
        if reached.len() != own.len() {
            return Err(format!("node {node} is in pieces"));
        }
    }
    Ok(owners)
}

/// Whether every edge could have a door.
pub fn drawing(nodes: usize, edges: &[[usize; 2]], cells: &[Vec<Tile>]) -> Result<(), String> {
    let owners = owners(nodes, cells)?;
    let touch =
        |a: usize, b| cells[a].iter().flat_map(|own| around((own.x, own.y))).any(|at| owners.get(&at) == Some(&b));
    edges.iter().find(|&&[a, b]| !touch(a, b)).map_or(Ok(()), |edge| Err(format!("{edge:?} do not touch")))
}

/// Whether the doors and stairs are exactly the edges.
pub fn layout(nodes: usize, edges: &[[usize; 2]], layout: &EmbeddingStudy) -> Result<(), String> {
    let owners = owners(nodes, &layout.cells)?;
    if let Some(door) = layout.doors.iter().find(|[a, b]| (a.x - b.x).abs() + (a.y - b.y).abs() != 1) {
        return Err(format!("the door {door:?} joins cells that are not neighbours"));
    }
    let ends = |cells: &[Tile; 2]| cells.map(|cell| owners.get(&(cell.x, cell.y)).copied().unwrap_or(usize::MAX));
    let [found, wanted] =
        [layout.doors.iter().chain(&layout.stairs).map(ends).collect(), edges.to_vec()].map(|mut list| {
            for edge in list.iter_mut() {
                edge.sort_unstable();
            }
            list.sort_unstable();
            list
        });
    if found == wanted { Ok(()) } else { Err(format!("the doors and stairs are {found:?}, not {wanted:?}")) }
}
