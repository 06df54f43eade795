//! The embedder, for the benchmark and the tests. This is not part of the stable API.

use super::graph::Graph;
use super::{Edge, EmbedError, Hubs, Join, Request, comb, embed, is_planar, paper, planarity};
use crate::base::grid::Tile;
use crate::base::progress::Progress;

/// A graph on the grid.
#[derive(Clone, Debug, PartialEq)]
pub struct EmbeddingStudy {
    /// Each node's cells, and then each hub's.
    pub cells: Vec<Vec<Tile>>,
    /// The two cells of each door.
    pub doors: Vec<[Tile; 2]>,
    /// The two cells of each stair.
    pub stairs: Vec<[Tile; 2]>,
}

impl EmbeddingStudy {
    /// Lays a graph out as `storyworld embed` does. The error lists the edges in conflict.
    pub fn run(nodes: usize, edges: &[Edge], stairs: bool, seed: u64) -> Result<Self, Vec<Edge>> {
        Self::of(Request { nodes, edges, stairs, hubs: Hubs::Never, seed })
    }

    /// Lays a graph out as the `rooms` layout does.
    pub fn with_hubs(nodes: usize, edges: &[Edge], lockable: &[Edge], seed: u64) -> Result<Self, Vec<Edge>> {
        Self::of(Request { nodes, edges, stairs: true, hubs: Hubs::Sparing { lockable }, seed })
    }

    /// Whether the planarity test passes a graph.
    pub fn is_planar(nodes: usize, edges: &[Edge]) -> bool {
        is_planar(nodes, edges)
    }

    /// Each node's cells by the paper's method alone, if it succeeds. The graph must be connected.
    pub fn by_paper(nodes: usize, edges: &[Edge]) -> Option<Vec<Vec<Tile>>> {
        paper::draw(&planarity::rotation(nodes, edges)?)
    }

    /// Each node's cells by the complete method alone, before compaction. The graph must be connected.
    pub fn by_comb(nodes: usize, edges: &[Edge]) -> Option<Vec<Vec<Tile>>> {
        Some(comb::draw(&Graph::new(nodes, edges.iter().copied()), &planarity::rotation(nodes, edges)?))
    }

    /// The number of nodes and the edges of a Graphviz file.
    pub fn read(bytes: &[u8]) -> Result<(usize, Vec<Edge>), crate::base::diagnostic::Diagnostic> {
        crate::base::dot::read("graph", bytes).map(|graph| (graph.names.len(), graph.edges))
    }

    fn of(request: Request) -> Result<Self, Vec<Edge>> {
        let cells = |joins: &[Join]| joins.iter().map(|join| join.cells).collect();
        match embed(request, &Progress::default()) {
            Ok(found) => Ok(Self { doors: cells(&found.doors), stairs: cells(&found.stairs), cells: found.cells }),
            Err(EmbedError::NotPlanar(conflict)) => Err(conflict),
            Err(EmbedError::Cancelled | EmbedError::TooLarge) => Err(Vec::new()),
        }
    }
}
