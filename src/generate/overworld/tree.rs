//! The genotype, and the operators that change it.

use super::Problem;
use super::fitness::Tally;
use super::transitions::{EnvironmentId, TransitionGraph};
use crate::base::chance::Chance;
use rand::RngExt;
use std::rc::Rc;

/// Addition nearly always succeeds, so this many failed mutations in a row mean that none can.
const MUTATION_ATTEMPTS: usize = 64;

/// The bridges between a problem's islands. The islands are the same in every tree.
///
/// Copies share their bridges, and each bridge keeps its tally: a child costs only what changed.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SpaceTree(Vec<Rc<(Bridge, Tally)>>);

/// The nodes between two islands. There is always at least one.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Bridge {
    from: EnvironmentId,
    to: EnvironmentId,
    pub spans: Vec<Span>,
}

/// A node on the story's route. Its two children are the next such node and its side path.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub environment: EnvironmentId,
    pub side_path: Vec<EnvironmentId>,
}

/// A node of a bridge: a span at depth 0, or a node of that span's side path.
#[derive(Clone, Copy)]
struct Node {
    span: usize,
    depth: usize,
}

impl SpaceTree {
    /// A tree near the player model, with no transition of probability 0.
    pub fn random(problem: &Problem, chance: &mut Chance) -> Self {
        let bridge = |&[from, to]: &[EnvironmentId; 2]| Bridge::random(from, to, problem, chance);
        Self(problem.ends.iter().map(bridge).map(|bridge| bridge.tallied(problem.graph)).collect())
    }

    pub fn bridges(&self) -> impl Iterator<Item = &Bridge> {
        self.0.iter().map(|shared| &shared.0)
    }

    pub fn tally(&self) -> Tally {
        self.0.iter().map(|shared| shared.1).sum()
    }

    /// Tries a random mutation on a random node until one succeeds.
    pub fn mutate(&mut self, problem: &Problem, chance: &mut Chance) {
        let index = chance.random_range(0..self.0.len());
        let mut bridge = self.0[index].0.clone();
        for _ in 0..MUTATION_ATTEMPTS {
            let node = bridge.random_node(chance);
            let outcome = match chance.random_range(0..3) {
                0 => bridge.add(node, problem, chance),
                1 => bridge.delete(node),
                _ => bridge.change_environment(node, problem.graph, chance),
            };
            if outcome.is_some() {
                self.0[index] = bridge.tallied(problem.graph);
                return;
            }
        }
    }

    /// Picks two neighbouring islands, and exchanges the last nodes of the trees' bridges there.
    pub fn crossover(&mut self, other: &mut Self, graph: &TransitionGraph, chance: &mut Chance) {
        let index = chance.random_range(0..self.0.len());
        let mut ours = self.0[index].0.clone();
        let mut theirs = other.0[index].0.clone();
        let our_tail = ours.spans.split_off(chance.random_range(0..ours.spans.len()));
        let their_tail = theirs.spans.split_off(chance.random_range(0..theirs.spans.len()));
        ours.spans.extend(their_tail);
        theirs.spans.extend(our_tail);
        self.0[index] = ours.tallied(graph);
        other.0[index] = theirs.tallied(graph);
    }
}

impl Bridge {
    /// A walk on the transition graph that never strays too far to arrive in time.
    fn random(from: EnvironmentId, to: EnvironmentId, problem: &Problem, chance: &mut Chance) -> Self {
        let Problem { graph, player, targets, .. } = problem;
        let length = about(player.bridge_length, chance).max(graph.shortest_bridge(from, to));
        let mut spans = Vec::with_capacity(length);
        let mut environment = from;
        for left in (0..length).rev() {
            environment =
                graph.draw(environment, |next| graph.between(next, to) <= left, chance).unwrap_or(environment);
            let branches = chance.random::<f32>() * player.bridge_length < player.side_paths_per_bridge;
            let depth = if branches && targets.wants_side_paths() { about(player.side_path_length, chance) } else { 0 };
            let walk = (0..depth).scan(environment, |last, _| {
                *last = graph.draw(*last, |_| true, chance)?;
                Some(*last)
            });
            spans.push(Span { environment, side_path: walk.collect() });
        }
        Self { from, to, spans }
    }

    fn tallied(self, graph: &TransitionGraph) -> Rc<(Bridge, Tally)> {
        let mut tally = Tally::default();
        tally.bridges = 1;
        tally.spans = self.spans.len() as u32;
        tally.side_paths = self.spans.iter().filter(|span| !span.side_path.is_empty()).count() as u32;
        tally.side_nodes = self.spans.iter().map(|span| span.side_path.len() as u32).sum();
        for node in self.nodes() {
            tally.add_transition(graph.probability(self.parent(node), self.environment(node)));
        }
        tally.add_transition(graph.probability(self.spans[self.spans.len() - 1].environment, self.to));
        Rc::new((self, tally))
    }

    fn nodes(&self) -> impl Iterator<Item = Node> {
        let spans = self.spans.iter().enumerate();
        spans.flat_map(|(span, Span { side_path, .. })| (0..=side_path.len()).map(move |depth| Node { span, depth }))
    }

    fn random_node(&self, chance: &mut Chance) -> Node {
        let index = chance.random_range(0..self.nodes().count());
        self.nodes().nth(index).unwrap_or(Node { span: 0, depth: 0 })
    }

    fn environment(&self, Node { span, depth }: Node) -> EnvironmentId {
        let span = &self.spans[span];
        depth.checked_sub(1).map_or(span.environment, |index| span.side_path[index])
    }

    fn parent(&self, node: Node) -> EnvironmentId {
        match node {
            Node { span: 0, depth: 0 } => self.from,
            Node { span, depth: 0 } => self.spans[span - 1].environment,
            Node { span, depth } => self.environment(Node { span, depth: depth - 1 }),
        }
    }

    /// The next node along the route, if `node` is on it, and the next along the side path.
    fn children(&self, Node { span, depth }: Node) -> [Option<EnvironmentId>; 2] {
        let onward = (depth == 0).then(|| self.spans.get(span + 1).map_or(self.to, |next| next.environment));
        [onward, self.spans[span].side_path.get(depth).copied()]
    }

    /// Addition: a new side path (branching), or one more node in a path (extension).
    fn add(&mut self, node: Node, problem: &Problem, chance: &mut Chance) -> Option<()> {
        let graph = problem.graph;
        let [onward, aside] = self.children(node);
        let branches = aside.is_none() && problem.targets.wants_side_paths() && chance.random();
        let on_route = onward.is_some() && !branches;
        let child = if on_route { onward } else { aside };
        let viable = |new| child.is_none_or(|child| graph.probability(new, child) > 0.0);
        let environment = graph.draw(self.environment(node), viable, chance)?;
        if on_route {
            self.spans.insert(node.span + 1, Span { environment, side_path: Vec::new() });
        } else {
            self.spans[node.span].side_path.insert(node.depth, environment);
        }
        Some(())
    }

    /// Deletion: the node's children pass to its parent, unless that has no room for them.
    fn delete(&mut self, Node { span, depth }: Node) -> Option<()> {
        if depth > 0 {
            self.spans[span].side_path.remove(depth - 1);
            return Some(());
        }
        if self.spans.len() == 1 {
            return None;
        }
        if !self.spans[span].side_path.is_empty() {
            let parent = span.checked_sub(1).filter(|&parent| self.spans[parent].side_path.is_empty())?;
            self.spans[parent].side_path = std::mem::take(&mut self.spans[span].side_path);
        }
        self.spans.remove(span);
        Some(())
    }

    /// Environment type change: to another that may lie next to all of the node's neighbours.
    fn change_environment(&mut self, node: Node, graph: &TransitionGraph, chance: &mut Chance) -> Option<()> {
        let (old, children) = (self.environment(node), self.children(node));
        let viable = |new| new != old && children.iter().flatten().all(|&child| graph.probability(new, child) > 0.0);
        let new = graph.draw(self.parent(node), viable, chance)?;
        let span = &mut self.spans[node.span];
        *node.depth.checked_sub(1).map_or(&mut span.environment, |index| &mut span.side_path[index]) = new;
        Some(())
    }
}

/// A count of at least 1, from half of `mean` to one and a half times it.
fn about(mean: f32, chance: &mut Chance) -> usize {
    ((mean * chance.random_range(0.5..1.5) + chance.random::<f32>()) as usize).max(1)
}
