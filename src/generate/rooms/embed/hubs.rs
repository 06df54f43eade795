//! Hubs: where four or more nodes all join each other, one new node joins them instead.

use super::graph::{Edge, Graph, Node, sorted};
use std::collections::BTreeSet;

const LEAST_CLIQUE: usize = 4;

/// The graph with a hub for each clique that is found, and each hub's members. Hubs are numbered
/// on from the last node.
///
/// A hub lets each member walk to each other, so no clique may hold a lockable edge.
pub(super) fn insert(graph: &Graph, lockable: &[Edge]) -> (Graph, Vec<Vec<Node>>) {
    let lockable: BTreeSet<Edge> = lockable.iter().map(|&edge| sorted(edge)).collect();
    let mut free: BTreeSet<Edge> = graph.edges().filter(|edge| !lockable.contains(edge)).collect();
    let mut cliques = Vec::new();
    for [a, b] in graph.edges() {
        if !free.contains(&[a, b]) {
            continue;
        }
        let mut clique = vec![a, b];
        for &node in graph.neighbours(a) {
            if clique.iter().all(|&member| free.contains(&sorted([member, node]))) {
                clique.push(node);
            }
        }
        if clique.len() >= LEAST_CLIQUE {
            free.retain(|edge| !edge.iter().all(|end| clique.contains(end)));
            cliques.push(clique);
        }
    }
    let spokes = (graph.len()..).zip(&cliques).flat_map(|(hub, clique)| clique.iter().map(move |&node| [node, hub]));
    (Graph::new(graph.len() + cliques.len(), free.into_iter().chain(lockable).chain(spokes)), cliques)
}
