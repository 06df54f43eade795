//! Measurements of the search for the benchmark and the tests. This is not part of the stable API.

use super::fitness::{PlayerModel, Tally};
use super::search::{Search, THRESHOLD};
use super::transitions::TransitionGraph;
use super::tree::SpaceTree;
use super::{mean_curve, stretches};
use crate::base::chance;
use crate::generate::GenerateError;
use crate::lore::Lore;
use crate::story::{Noun, NounId, Story};
use crate::world::Preferences;

/// One run of the genetic algorithm, beside random sampling.
#[derive(Clone, Debug)]
pub struct SearchStudy {
    /// The mean number of nodes between two islands, and what the player asked for.
    pub bridge_length: (f32, f32),
    /// The number of side paths, and what the player asked for.
    pub side_paths: (f32, f32),
    /// Transitions of probability 0.
    pub forbidden_transitions: u32,
    /// The best penalty in each generation.
    pub curve: Vec<f32>,
    /// How many trees were scored.
    pub evaluations: usize,
    /// The best penalty among as many random trees.
    pub sampled_penalty: f32,
}

impl SearchStudy {
    /// The penalty at which the search stops.
    pub const THRESHOLD: f32 = THRESHOLD;

    /// Runs the search for a story of two places or more, as one chain of them.
    pub fn run(story: &Story, lore: &Lore, preferences: Preferences, seed: u64) -> Result<Self, GenerateError> {
        let graph = TransitionGraph::new(lore);
        let island = |&place: &NounId| {
            let Noun { name, kind, .. } = story.noun(place);
            let missing = || GenerateError::NoEnvironment { place: name.clone(), kind: kind.clone() };
            Ok(graph.id(lore.inherited(kind, |kind| kind.environment.as_deref()).ok_or_else(missing)?))
        };
        let islands = story.itinerary.iter().map(island).collect::<Result<Vec<_>, GenerateError>>()?;
        let ends: Vec<_> = islands.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        let problems = stretches(&ends, &graph, PlayerModel::new(preferences));
        let mut chance = chance::stream(seed, "space tree");
        let searches: Vec<Search> = problems.iter().map(|problem| Search::run(problem, &mut chance)).collect();
        let sample = |&Search { problem, evaluations, .. }: &Search| {
            let trees = (0..evaluations).map(|_| SpaceTree::random(problem, &mut chance));
            trees.map(|tree| problem.targets.penalty(tree.tally())).fold(f32::INFINITY, f32::min)
        };
        let tally: Tally = searches.iter().map(|search| search.best().tree.tally()).sum();
        let player = PlayerModel::new(preferences);
        let bridges = tally.bridges as f32;
        Ok(Self {
            bridge_length: (tally.spans as f32 / bridges, player.bridge_length),
            side_paths: (tally.side_paths as f32, player.side_paths_per_bridge * bridges),
            forbidden_transitions: tally.forbidden,
            curve: mean_curve(&searches),
            evaluations: searches.iter().map(|search| search.evaluations).sum(),
            sampled_penalty: searches.iter().map(sample).sum::<f32>() / searches.len() as f32,
        })
    }
}
