//! The search for the map that tells the best stories.

use super::epsilon::Tables;
use super::map::Parts;
use super::quality::Critic;
use super::shortest::any_plan;
use super::stories::{Effort, evaluate, natural_length};
use super::{Edge, Effect, StepId, Stories, Task, Taste};
use crate::Progress;
use crate::chance::stream;
use crate::progress::Cancelled;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// A score from a small sample may be luck, so this many of the best maps are judged again.
const FINALISTS: usize = 4;
/// After this many maps in a row with too many stories to list, the search no longer tries to.
const PATIENCE: usize = 30;
/// A task with more steps than this gets fewer iterations in proportion, since each costs more.
const ORDINARY_STEPS: usize = 2_000;

#[derive(Clone, Debug)]
pub(crate) struct MapSearch {
    pub taste: Taste,
    /// The edges that every map has.
    pub required: Vec<Edge>,
    /// How many edges a map may have beyond those that are required or that it takes to connect it.
    pub spare_edges: RangeInclusive<usize>,
    pub seed: u64,
    pub iterations: usize,
    /// The fraction that the progress has reached when the search is over.
    pub share: f32,
}

impl Default for MapSearch {
    fn default() -> Self {
        let (taste, required) = Default::default();
        Self { taste, required, spare_edges: 0..=usize::MAX, seed: 0, iterations: 500, share: 0.0 }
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
    let mut mapped = task.on_map(&task.edges());
    let Some(story) = any_plan(&mapped, progress)? else { return Ok(None) };
    let length = search.taste.length.unwrap_or_else(|| natural_length(task, Some(&story)));
    let critic = Critic::new(task, &search.taste, length);
    let mut judge = |edges: &[Edge], effort| {
        mapped.set_map(edges);
        evaluate(&mapped, &critic, effort, search.seed, progress)
    };

    let mut tables = Tables::new(optional.clone(), Parts::new(task.places, &required), &search.spare_edges);
    let (mut chance, mut scores) = (stream(search.seed, "map search"), BTreeMap::new());
    let (mut finalists, mut curve, mut unlisted) = (Vec::<(Vec<Edge>, Stories)>::new(), Vec::new(), 0);
    let iterations = search.iterations.div_ceil(task.steps.len().div_ceil(ORDINARY_STEPS).max(1));
    for iteration in 0..iterations {
        progress.report(search.share * iteration as f32 / iterations as f32)?;
        let chosen = tables.choose(&mut chance);
        if !scores.contains_key(&chosen) {
            let edges = union(&required, &chosen);
            let stories = judge(&edges, Effort::QUICK.listing_if(unlisted < PATIENCE))?;
            // A map with no stories is soon listed, and says nothing about the others.
            if !stories.list.is_empty() {
                unlisted = if stories.is_sampled() { unlisted + 1 } else { 0 };
            }
            let (mut score, rank) = (stories.score, finalists.partition_point(|(_, best)| best.score >= stories.score));
            if rank < FINALISTS && !stories.list.is_empty() {
                if accept(&edges) {
                    finalists.insert(rank, (edges, stories));
                    finalists.truncate(FINALISTS);
                } else {
                    score = 0.0;
                }
            }
            scores.insert(chosen.clone(), score);
        }
        tables.update(&chosen, scores[&chosen]);
        curve.push(scores[&chosen]);
    }

    for (edges, stories) in finalists.iter_mut().filter(|(_, stories)| stories.is_sampled()) {
        *stories = judge(edges, Effort::CAREFUL.listing_if(unlisted < PATIENCE))?;
    }
    finalists.sort_by(|(_, a), (_, b)| b.score.total_cmp(&a.score));
    let (accepted, complete) = (finalists.len(), union(&required, &optional));
    let last_resorts = [map_for(task, &story, &required, &optional), complete];
    for (rank, edges) in finalists.into_iter().map(|(edges, _)| edges).chain(last_resorts).enumerate() {
        let stories = judge(&edges, Effort::FULL)?;
        if !stories.list.is_empty() {
            let is_accepted = rank < accepted || accept(&edges);
            return Ok(Some(BestMap { edges, stories, curve, is_accepted }));
        }
    }
    Ok(None)
}

fn union(some: &[Edge], others: &[Edge]) -> Vec<Edge> {
    some.iter().chain(others).copied().collect::<BTreeSet<_>>().into_iter().collect()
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
