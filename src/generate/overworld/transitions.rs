//! The game world model: which environments are believable next to each other.

use crate::base::chance::Chance;
use crate::lore::Lore;
use rand::RngExt;
use std::collections::VecDeque;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EnvironmentId(usize);

/// The lore's environments as an undirected graph with a probability on each edge.
///
/// The lore's check has made sure that bridges can join any two of them.
pub(super) struct TransitionGraph<'a> {
    names: Vec<&'a str>,
    probability: Vec<Vec<f32>>,
    /// For each environment, the ones that a bridge may go on with, and how readily.
    successors: Vec<Vec<(EnvironmentId, f32)>>,
    /// `between[to][from]`: the fewest bridge nodes that join the two.
    between: Vec<Vec<usize>>,
}

impl<'a> TransitionGraph<'a> {
    pub fn new(lore: &'a Lore) -> Self {
        let names: Vec<&str> = lore.environments.keys().map(String::as_str).collect();
        let readiness: Vec<f32> = lore.environments.values().map(|environment| environment.bridge).collect();
        let probability: Vec<Vec<f32>> =
            names.iter().map(|from| names.iter().map(|to| lore.transition(from, to)).collect()).collect();
        let successors = |row: &Vec<f32>| {
            let viable = (0..row.len()).filter(|&to| row[to] > 0.0 && readiness[to] > 0.0);
            viable.map(|to| (EnvironmentId(to), (row[to] * readiness[to]).max(f32::EPSILON))).collect()
        };
        let between = (0..names.len()).map(|to| fewest_between(to, &probability, &readiness)).collect();
        Self { names, successors: probability.iter().map(successors).collect(), probability, between }
    }

    /// The lore's check has made sure of the name.
    pub fn id(&self, name: &str) -> EnvironmentId {
        EnvironmentId(self.names.partition_point(|&known| known < name))
    }

    pub fn name(&self, environment: EnvironmentId) -> &'a str {
        self.names[environment.0]
    }

    pub fn probability(&self, a: EnvironmentId, b: EnvironmentId) -> f32 {
        self.probability[a.0][b.0]
    }

    /// The fewest bridge nodes that join two environments with no transition of probability 0.
    pub fn between(&self, from: EnvironmentId, to: EnvironmentId) -> usize {
        self.between[to.0][from.0]
    }

    /// The same, for a bridge of at least one node.
    pub fn shortest_bridge(&self, from: EnvironmentId, to: EnvironmentId) -> usize {
        1 + self.successors[from.0].iter().map(|&(next, _)| self.between(next, to)).min().unwrap_or(0)
    }

    /// Draws one of the `viable` environments that a bridge may go on with after `from`.
    pub fn draw(
        &self,
        from: EnvironmentId,
        viable: impl Fn(EnvironmentId) -> bool,
        chance: &mut Chance,
    ) -> Option<EnvironmentId> {
        let choices = || self.successors[from.0].iter().filter(|&&(next, _)| viable(next));
        let mut left = chance.random::<f32>() * choices().map(|&(_, weight)| weight).sum::<f32>();
        let drawn = choices().find(|&&(_, weight)| {
            left -= weight;
            left < 0.0
        });
        drawn.or_else(|| choices().next_back()).map(|&(next, _)| next)
    }

    /// As few bridge environments as join two with no transition of probability 0.
    pub fn join(&self, from: EnvironmentId, to: EnvironmentId, chance: &mut Chance) -> Vec<EnvironmentId> {
        let nearer =
            |&last: &EnvironmentId| self.draw(last, |next| self.between(next, to) < self.between(last, to), chance);
        std::iter::successors(Some(from), nearer).skip(1).collect()
    }

    /// The mean and variance of the probability of a transition that is drawn from the graph.
    pub fn moments(&self) -> (f32, f32) {
        let mut total = 0.0;
        let mut sum = 0.0;
        let mut squares = 0.0;
        for (row, successors) in self.probability.iter().zip(&self.successors) {
            for &(to, weight) in successors {
                total += weight;
                sum += weight * row[to.0];
                squares += weight * row[to.0] * row[to.0];
            }
        }
        let mean = sum / total;
        (mean, squares / total - mean * mean)
    }
}

/// A breadth-first search from `to` that passes only through bridge environments.
fn fewest_between(to: usize, probability: &[Vec<f32>], readiness: &[f32]) -> Vec<usize> {
    let mut between = vec![usize::MAX; readiness.len()];
    let mut frontier = VecDeque::from([(to, 0)]);
    while let Some((through, count)) = frontier.pop_front() {
        for (from, known) in between.iter_mut().enumerate() {
            if *known == usize::MAX && probability[through][from] > 0.0 {
                *known = count;
                frontier.extend((readiness[from] > 0.0).then_some((from, count + 1)));
            }
        }
    }
    between
}
