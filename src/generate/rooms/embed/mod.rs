//! Lays a graph out on a grid, so that each node is an area of cells and each edge a door.
//!
//! After section III-D of Valls-Vargas, Ontañón and Zhu, "Towards Story-Based Content Generation:
//! From Plot-Points to Maps". `docs/research/embedding.md` lists where this departs from it.

mod beam;
mod comb;
mod compact;
mod graph;
mod grid;
mod hubs;
mod paper;
mod planarity;
mod squeeze;
mod stairs;
#[cfg(feature = "study")]
pub(crate) mod study;

pub(crate) use graph::{Edge, Node, sorted};
pub(crate) use planarity::is_planar;

use crate::base::chance::{Chance, stream};
use crate::base::grid::Tile;
use crate::base::progress::{Cancelled, Progress};
use compact::compact;
use graph::Graph;
use grid::{CellGrid, Drawing, cell_count, drawing_size, extent};
use rand::seq::SliceRandom;
use std::collections::BTreeSet;

pub(crate) use crate::base::dot::{MAX_EDGES, MAX_NODES};

/// A graph to lay out. Loops are dropped, and repeated edges count once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub nodes: usize,
    pub edges: &'a [Edge],
    /// Whether edges that cannot be doors may be stairs.
    pub stairs: bool,
    pub hubs: Hubs<'a>,
    pub seed: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Hubs<'a> {
    /// Each edge is a door or stair between its own two ends.
    Never,
    /// A hub may stand for a clique that has none of these edges.
    Sparing { lockable: &'a [Edge] },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Embedding {
    /// Each node's cells, which are one area, and then each hub's. The least column and row are 0.
    pub cells: Vec<Vec<Tile>>,
    /// Between neighbouring cells.
    pub doors: Vec<Join>,
    pub stairs: Vec<Join>,
    /// The nodes that each hub joins.
    pub hubs: Vec<Vec<Node>>,
}

/// An edge, and the cell of each end that it leaves from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Join {
    pub nodes: Edge,
    pub cells: [Tile; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum EmbedError {
    Cancelled,
    TooLarge,
    /// These edges cannot all be doors, though any but one of them can.
    NotPlanar(Vec<Edge>),
}

impl From<Cancelled> for EmbedError {
    fn from(_: Cancelled) -> Self {
        EmbedError::Cancelled
    }
}

pub(crate) fn embed(request: Request, progress: &Progress) -> Result<Embedding, EmbedError> {
    let mut graph = Graph::new(request.nodes, request.edges.iter().copied());
    if graph.len() > MAX_NODES || graph.edges().count() > MAX_EDGES {
        return Err(EmbedError::TooLarge);
    }
    let chance = &mut stream(request.seed, "embedding");
    if !request.stairs && matches!(request.hubs, Hubs::Never) {
        refuse_crossings(&graph, progress)?;
    }
    let mut stairs = stairs::choose(&graph, chance, progress)?;
    let mut hubs = Vec::new();
    if let Hubs::Sparing { lockable } = request.hubs {
        let (with_hubs, cliques) = hubs::insert(&graph, lockable);
        // A hub can itself make a planar graph cross.
        let fewer = if cliques.is_empty() { None } else { Some(stairs::choose(&with_hubs, chance, progress)?) };
        if let Some(fewer) = fewer.filter(|fewer| fewer.len() <= stairs.len()) {
            graph = with_hubs;
            stairs = fewer;
            hubs = cliques;
        }
        if !request.stairs && !stairs.is_empty() {
            refuse_crossings(&Graph::new(request.nodes, request.edges.iter().copied()), progress)?;
        }
    }
    let flat = Graph::new(graph.len(), graph.edges().filter(|edge| stairs.binary_search(edge).is_err()));
    let mut parts = Vec::new();
    for (part, members) in flat.components() {
        parts.push((draw(&part, chance, progress)?, members));
    }
    let cells = pack(parts, flat.len());
    Ok(Embedding { doors: doors(&flat, &cells, chance), stairs: flights(&stairs, &cells), cells, hubs })
}

fn refuse_crossings(graph: &Graph, progress: &Progress) -> Result<(), EmbedError> {
    let conflict = stairs::conflict(graph, progress)?;
    if conflict.is_empty() { Ok(()) } else { Err(EmbedError::NotPlanar(conflict)) }
}

/// The smallest drawing that is found for a connected planar graph.
fn draw(graph: &Graph, chance: &mut Chance, progress: &Progress) -> Result<Drawing, Cancelled> {
    let edges: Vec<Edge> = graph.edges().collect();
    let rotation = planarity::rotation(graph.len(), &edges).expect("the edges that cross have become stairs");
    let by_paper = paper::draw(&rotation);
    let by_beam = beam::search(graph, chance, progress)?;
    // The complete method rarely ends up smaller than a search that has done well.
    let is_tight = by_beam.as_ref().is_some_and(|drawing| 2 * cell_count(drawing) <= 3 * graph.len());
    let by_comb = (!is_tight).then(|| comb::draw(graph, &rotation));
    let mut drawings = Vec::new();
    for drawing in [by_beam, by_paper, by_comb].into_iter().flatten() {
        progress.report(0.0)?;
        drawings.push(compact(graph, drawing, chance));
    }
    Ok(drawings.into_iter().min_by_key(drawing_size).unwrap_or_default())
}

/// Puts the drawings of a graph's parts side by side, in rows about as long as they are many.
fn pack(parts: Vec<(Drawing, Vec<Node>)>, nodes: usize) -> Drawing {
    let extents: Vec<_> = parts.iter().map(|(drawing, _)| extent(drawing.iter().flatten())).collect();
    let row_length = extents.iter().map(|area| (area.width() + 1) * (area.height() + 1)).sum::<i32>().isqrt();
    let mut cells = vec![Vec::new(); nodes];
    let mut corner = Tile::default();
    let mut bottom = 0;
    for ((drawing, members), area) in parts.into_iter().zip(extents) {
        for (node, own) in members.into_iter().zip(drawing) {
            cells[node] = own.into_iter().map(|cell| cell - area.min + corner).collect();
            cells[node].sort_unstable_by_key(|cell| (cell.y, cell.x));
        }
        corner.x += area.width() + 1;
        bottom = bottom.max(corner.y + area.height() + 1);
        if corner.x > row_length {
            corner = Tile::new(0, bottom);
        }
    }
    cells
}

/// One door for each edge, at any of the sides where its ends touch.
fn doors(graph: &Graph, cells: &Drawing, chance: &mut Chance) -> Vec<Join> {
    let grid = CellGrid::of(cells);
    let mut doors = Vec::new();
    for (node, own) in cells.iter().enumerate() {
        for (cell, next) in own.iter().flat_map(|&cell| cell.neighbours().map(|next| (cell, next))) {
            let other = grid.owner(next).filter(|&other| node < other && graph.joins(node, other));
            doors.extend(other.map(|other| Join { nodes: [node, other], cells: [cell, next] }));
        }
    }
    doors.shuffle(chance);
    let mut done = BTreeSet::new();
    doors.retain(|door| done.insert(door.nodes));
    doors.sort_unstable_by_key(|door| door.nodes);
    doors
}

/// A node's stairs take its cells in turn.
fn flights(stairs: &[Edge], cells: &Drawing) -> Vec<Join> {
    let mut turns: Vec<_> = cells.iter().map(|own| own.iter().copied().cycle()).collect();
    stairs
        .iter()
        .map(|&nodes| Join { nodes, cells: nodes.map(|node| turns[node].next().unwrap_or_default()) })
        .collect()
}
