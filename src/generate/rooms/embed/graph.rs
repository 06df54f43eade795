//! Simple undirected graphs, whose nodes are numbered from 0.

use std::collections::VecDeque;

pub(crate) type Node = usize;
pub(crate) type Edge = [Node; 2];

#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// Each list rises.
    neighbours: Vec<Vec<Node>>,
}

impl Graph {
    /// Loops are dropped, and repeated edges count once.
    pub fn new(nodes: usize, edges: impl IntoIterator<Item = Edge>) -> Self {
        let mut neighbours = vec![Vec::new(); nodes];
        for [a, b] in edges.into_iter().filter(|[a, b]| a != b) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        Self { neighbours }
    }

    pub fn len(&self) -> usize {
        self.neighbours.len()
    }

    pub fn neighbours(&self, node: Node) -> &[Node] {
        &self.neighbours[node]
    }

    pub fn joins(&self, a: Node, b: Node) -> bool {
        self.neighbours[a].binary_search(&b).is_ok()
    }

    /// Each edge once, its lower end first.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.len()).flat_map(|a| self.neighbours[a].iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
    }

    /// The nodes that can be reached from `root`, the nearest first, each with the one before it.
    pub fn breadth_first(&self, root: Node) -> Vec<(Node, Node)> {
        let mut seen = vec![false; self.len()];
        let mut order = Vec::new();
        let mut queue = VecDeque::from([(root, root)]);
        seen[root] = true;
        while let Some((node, before)) = queue.pop_front() {
            order.push((node, before));
            let fresh = self.neighbours[node].iter().filter(|&&next| !std::mem::replace(&mut seen[next], true));
            queue.extend(fresh.map(|&next| (next, node)));
        }
        order
    }

    /// Each connected part as a graph of its own, with the numbers that its nodes have here.
    pub fn components(&self) -> Vec<(Graph, Vec<Node>)> {
        let mut numbers = vec![None; self.len()];
        let mut parts = Vec::new();
        for root in 0..self.len() {
            if numbers[root].is_none() {
                let members: Vec<Node> = self.breadth_first(root).into_iter().map(|(node, _)| node).collect();
                for (number, &node) in members.iter().enumerate() {
                    numbers[node] = Some(number);
                }
                let arcs = members.iter().flat_map(|&a| self.neighbours[a].iter().map(move |&b| [a, b]));
                let edges = arcs.filter_map(|[a, b]| Some([numbers[a]?, numbers[b]?]));
                parts.push((Graph::new(members.len(), edges), members));
            }
        }
        parts
    }
}

/// The edge with its lower end first.
pub(crate) fn sorted([a, b]: Edge) -> Edge {
    [a.min(b), a.max(b)]
}
