//! The search for the map that tells the best stories.

use super::epsilon::Tables;
use super::map::{Parts, union};
use super::map_scorer::MapScorer;
use super::quality::StoryScorer;
use super::shortest::any_plan;
use super::stories::{Effort, natural_length};
use super::{Edge, Effect, StepId, Stories, Task, Taste};
use crate::base::chance::stream;
use crate::base::progress::{Cancelled, Progress};
use std::collections::BTreeSet;

/// If so many neighbours of the best maps have all been tried, the tables choose instead.
const NEIGHBOUR_TRIES: usize = 50;
/// A task with more steps than this gets fewer iterations in proportion, since each costs more.
const ORDINARY_STEPS: usize = 2_000;
/// The work that a search for a world may spend on scoring maps.
const BRISK_BUDGET: u64 = 16_000_000;

#[derive(Clone, Debug)]
pub(crate) struct MapSearch {
    pub taste: Taste,
    /// The edges that every map has.
    pub required: Vec<Edge>,

    pub seed: u64,
    pub iterations: usize,
    /// The search ends early once its maps have cost this much work.
    pub budget: u64,
    /// How much work goes into the stories of the best map.
    pub effort: Effort,
    /// The fraction that the progress has reached when the search is over.
    pub share: f32,
}

impl Default for MapSearch {
    fn default() -> Self {
        Self {
            taste: Taste::default(),
            required: Vec::new(),
            seed: 0,
            iterations: 500,
            budget: u64::MAX,
            effort: Effort::FULL,
            share: 0.0,
        }
    }
}

impl MapSearch {
    /// The search for a world, whose player is waiting.
    pub fn brisk(taste: Taste, required: Vec<Edge>, seed: u64) -> Self {
        Self { taste, required, seed, budget: BRISK_BUDGET, effort: Effort::BRISK, ..Self::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BestMap {
    /// In rising order. They connect all places.
    pub edges: Vec<Edge>,
    /// There is at least one.
    pub stories: Stories,
    /// The score of the map that each iteration tried, as in the paper's Figure 6.
    pub curve: Vec<f32>,
    /// False if no map that was accepted had a story, and this one was refused.
    pub is_accepted: bool,
}

/// Finds a connected map with a story, unless the complete map has none that the planner can find.
///
/// `accept` says whether a map can be laid out. It is asked only about maps that are among the best so far.
pub(crate) fn search_map(
    task: &Task,
    search: &MapSearch,
    mut accept: impl FnMut(&[Edge]) -> bool,
    progress: &Progress,
) -> Result<Option<BestMap>, Cancelled> {
    let (required, optional) = divide_edges(task, &search.required);
    let mapped = task.on_map(&task.edges());
    let Some(story) = any_plan(&mapped, progress)? else { return Ok(None) };
    let length = search.taste.length.unwrap_or_else(|| natural_length(task, Some(&story)));
    let story_scorer = StoryScorer::new(task, &search.taste, length);
    let mut map_scorer = MapScorer::new(mapped, story_scorer, &required, search.seed, progress);

    let mut tables = Tables::new(optional.clone(), Parts::new(task.places, &required));
    let mut chance = stream(search.seed, "map search");
    let mut curve = Vec::new();
    let iterations = search.iterations.div_ceil(task.steps.len().div_ceil(ORDINARY_STEPS).max(1));
    for iteration in 0..iterations {
        if map_scorer.work > search.budget {
            break;
        }
        let done = (iteration as f32 / iterations as f32).max(map_scorer.work as f32 / search.budget as f32);
        progress.report(search.share * done)?;
        let is_second_half = iteration >= iterations / 2 || map_scorer.work > search.budget / 2;
        // The tables judge each edge alone, and so only come near the best maps. The second half looks around those.
        let nearby = |_| {
            tables.neighbour(map_scorer.any_finalist(&mut chance)?, &mut chance).filter(|map| map_scorer.is_new(map))
        };
        let neighbour = (0..NEIGHBOUR_TRIES).filter(|_| is_second_half).find_map(nearby);
        let chosen = neighbour.unwrap_or_else(|| tables.choose(&mut chance));
        let score = map_scorer.score(&chosen, &mut accept)?;
        tables.update(&chosen, score);
        curve.push(score);
    }

    let finalists = map_scorer.ranking(search.effort.for_finalists())?;
    let accepted = finalists.len();
    let last_resorts = [map_for(task, &story, &required, &optional), optional];
    for (rank, chosen) in finalists.into_iter().chain(last_resorts).enumerate() {
        let (edges, stories) = map_scorer.stories_on(&chosen, search.effort)?;
        if !stories.list.is_empty() {
            let is_accepted = rank < accepted || accept(&edges);
            return Ok(Some(BestMap { edges, stories, curve, is_accepted }));
        }
    }
    Ok(None)
}

/// The edges that every map has, and those to choose from. A place that no path leads to is joined to the one before.
fn divide_edges(task: &Task, required: &[Edge]) -> (Vec<Edge>, Vec<Edge>) {
    let mut required: BTreeSet<Edge> =
        required.iter().filter(|[a, b]| a != b).map(|&[a, b]| [a.min(b), a.max(b)]).collect();
    let optional: Vec<Edge> = task.edges().into_iter().filter(|edge| !required.contains(edge)).collect();
    let mut parts = Parts::new(task.places, &required.iter().chain(&optional).copied().collect::<Vec<_>>());
    required.extend((1..task.places).map(|place| [place - 1, place]).filter(|&edge| parts.join(edge)));
    (required.into_iter().collect(), optional)
}

/// The paths that one story asks about, and as few more as connect the map.
fn map_for(task: &Task, story: &[StepId], required: &[Edge], optional: &[Edge]) -> Vec<Edge> {
    let steps = story.iter().map(|step| &task.steps[step.0]);
    let conditions = steps.flat_map(|step| step.effects.iter().map(|Effect { when, .. }| when).chain([&step.needs]));
    let asked: BTreeSet<_> =
        conditions.chain([&task.goal]).flat_map(|condition| condition.literals()).map(|(atom, _)| atom).collect();
    let used: Vec<Edge> = task.paths.iter().filter(|path| asked.contains(&path.atom)).map(|path| path.edge()).collect();
    let edges = union(required, &used);
    let mut parts = Parts::new(task.places, &edges);
    union(&edges, &optional.iter().copied().filter(|&edge| parts.join(edge)).collect::<Vec<_>>())
}
