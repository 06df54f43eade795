//! The player model, and the seven penalties whose sum is a space tree's fitness.

use super::transitions::TransitionGraph;
use crate::world::Preferences;
use std::iter::Sum;

/// The shape of world that the player asks for, in nodes.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlayerModel {
    pub bridge_length: f32,
    pub side_paths_per_bridge: f32,
    pub side_path_length: f32,
}

impl PlayerModel {
    pub fn new(preferences: Preferences) -> Self {
        Self::with_bridges(1.0 + 4.0 * preferences.size, preferences)
    }

    /// A road from a hub is walked there and back, so the size slider adds only half as much to it.
    pub fn among_hubs(preferences: Preferences) -> Self {
        Self::with_bridges(1.0 + 2.0 * preferences.size, preferences)
    }

    fn with_bridges(bridge_length: f32, Preferences { size, branchiness, .. }: Preferences) -> Self {
        Self {
            bridge_length,
            // A node has room for one side path, so longer bridges have more.
            side_paths_per_bridge: 0.7 * branchiness * bridge_length,
            side_path_length: 1.0 + branchiness * (0.5 + size),
        }
    }
}

/// What fitness needs to know of some bridges. Tallies add up, so each bridge keeps its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tally {
    pub bridges: u32,
    pub spans: u32,
    pub side_paths: u32,
    pub side_nodes: u32,
    transitions: u32,
    /// Transitions of probability 0.
    pub forbidden: u32,
    probabilities: f32,
    squared_probabilities: f32,
}

impl Tally {
    pub fn add_transition(&mut self, probability: f32) {
        self.transitions += 1;
        self.forbidden += u32::from(probability == 0.0);
        self.probabilities += probability;
        self.squared_probabilities += probability * probability;
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Tally>>(tallies: I) -> Tally {
        tallies.fold(Tally::default(), |a, b| Tally {
            bridges: a.bridges + b.bridges,
            spans: a.spans + b.spans,
            side_paths: a.side_paths + b.side_paths,
            side_nodes: a.side_nodes + b.side_nodes,
            transitions: a.transitions + b.transitions,
            forbidden: a.forbidden + b.forbidden,
            probabilities: a.probabilities + b.probabilities,
            squared_probabilities: a.squared_probabilities + b.squared_probabilities,
        })
    }
}

/// The paper's seven features.
#[derive(Clone, Copy, Debug)]
struct Features {
    bridge_length: f32,
    side_path_length: f32,
    side_paths_per_bridge: f32,
    side_paths: f32,
    nodes: f32,
    transition_probability: f32,
    transition_variance: f32,
}

impl Features {
    fn new(bridges: f32, spans: f32, side_paths: f32, side_nodes: f32, (mean, variance): (f32, f32)) -> Self {
        Self {
            bridge_length: spans / bridges,
            side_path_length: side_nodes / side_paths.max(1.0),
            side_paths_per_bridge: side_paths / bridges,
            side_paths,
            nodes: bridges + 1.0 + spans + side_nodes,
            transition_probability: mean,
            transition_variance: variance,
        }
    }

    fn of(tally: Tally) -> Self {
        let mean = tally.probabilities / tally.transitions as f32;
        let variance = tally.squared_probabilities / tally.transitions as f32 - mean * mean;
        let Tally { bridges, spans, side_paths, side_nodes, .. } = tally;
        Self::new(bridges as f32, spans as f32, side_paths as f32, side_nodes as f32, (mean, variance))
    }
}

/// The features of an ideal tree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Targets(Features);

impl Targets {
    /// Counts are rounded to whole nodes, so that a tree can meet them.
    pub fn new(player: PlayerModel, graph: &TransitionGraph, bridges: usize) -> Self {
        let bridges = bridges as f32;
        let spans = (player.bridge_length * bridges).round();
        let side_paths = (player.side_paths_per_bridge * bridges).round();
        let side_nodes = (player.side_path_length * side_paths).round();
        Self(Features::new(bridges, spans, side_paths, side_nodes, graph.moments()))
    }

    pub fn wants_side_paths(&self) -> bool {
        self.0.side_paths > 0.0
    }

    /// From 0 to 1, plus 1 for each transition of probability 0, so that any tree without one wins.
    pub fn penalty(&self, tally: Tally) -> f32 {
        let actual = Features::of(tally);
        let target = self.0;
        let penalties = [
            miss(actual.bridge_length, target.bridge_length, 1.0),
            miss(actual.side_path_length, target.side_path_length, 1.0),
            miss(actual.side_paths_per_bridge, target.side_paths_per_bridge, 0.25),
            miss(actual.side_paths, target.side_paths, 1.0),
            miss(actual.nodes, target.nodes, 1.0),
            miss(actual.transition_probability, target.transition_probability, 0.1),
            miss(actual.transition_variance, target.transition_variance, 0.05),
        ];
        penalties.iter().sum::<f32>() / penalties.len() as f32 + tally.forbidden as f32
    }
}

/// `d / (d + target / 10)` for a distance `d`: a half at a tenth off, and never quite 1, so that
/// there is always a slope to follow. `least` stands in for a target near 0.
fn miss(actual: f32, target: f32, least: f32) -> f32 {
    let distance = (actual - target).abs();
    distance / (distance + 0.1 * target.max(least))
}
