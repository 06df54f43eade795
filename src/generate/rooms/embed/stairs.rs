//! What to do about a graph that is not planar.

use super::graph::{Edge, Graph};
use super::planarity::is_planar;
use crate::base::chance::Chance;
use crate::base::progress::{Cancelled, Progress};
use rand::seq::SliceRandom;

/// The most orders in which the edges are tried, and the edges that may be tested before no new order is begun.
const ORDERS: usize = 24;
const BUDGET: usize = 400_000;

/// A few edges without which the graph is planar, in rising order. None of them could be put back.
pub(super) fn choose(graph: &Graph, chance: &mut Chance, progress: &Progress) -> Result<Vec<Edge>, Cancelled> {
    let edges: Vec<Edge> = graph.edges().collect();
    if is_planar(graph.len(), &edges) {
        return Ok(Vec::new());
    }
    // By Euler's formula, a planar graph has at most 3n - 6 edges.
    let fewest = (edges.len() + 6).saturating_sub(3 * graph.len()).max(1);
    let mut best = edges.clone();
    let mut work = 0;
    for _ in 0..ORDERS {
        let mut order = edges.clone();
        order.shuffle(chance);
        // An edge on a short cycle seldom crosses anything, so the far-flung ones are tried last.
        order.sort_by_cached_key(|&edge| !is_on_short_cycle(graph, edge));
        let mut kept = Vec::new();
        let mut left_out = Vec::new();
        let mut batches = vec![&order[..]];
        while let Some(batch) = batches.pop() {
            progress.report(0.0)?;
            kept.extend(batch);
            work += kept.len();
            if !is_planar(graph.len(), &kept) {
                kept.truncate(kept.len() - batch.len());
                match batch.split_at(batch.len() / 2) {
                    ([], edge) => left_out.extend(edge),
                    (first, second) => batches.extend([second, first]),
                }
            }
        }
        if left_out.len() < best.len() {
            best = left_out;
        }
        if best.len() == fewest || work > BUDGET {
            break;
        }
    }
    best.sort_unstable();
    Ok(best)
}

/// Whether the edge is on a cycle of three or four.
fn is_on_short_cycle(graph: &Graph, [a, b]: Edge) -> bool {
    let others = |node, but| graph.neighbours(node).iter().copied().filter(move |&next| next != but).take(16);
    others(a, b).any(|near| others(b, a).any(|far| near == far || graph.joins(near, far)))
}

/// Edges that are not planar together, but are without any one of them. Empty for a planar graph.
pub(super) fn conflict(graph: &Graph, progress: &Progress) -> Result<Vec<Edge>, Cancelled> {
    let edges: Vec<Edge> = graph.edges().collect();
    if is_planar(graph.len(), &edges) {
        return Ok(Vec::new());
    }
    // Drops runs of edges while the rest is still not planar, with runs half as long each time.
    let mut run = edges.len();
    let mut edges = edges;
    while run > 1 {
        run = run.div_ceil(2);
        let mut start = 0;
        while start < edges.len() {
            progress.report(0.0)?;
            let rest = [&edges[..start], &edges[(start + run).min(edges.len())..]].concat();
            if is_planar(graph.len(), &rest) {
                start += run;
            } else {
                edges = rest;
            }
        }
    }
    Ok(edges)
}
