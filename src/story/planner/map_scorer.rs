//! Scoring the maps that a search tries, and keeping the best.

use super::map::union;
use super::quality::StoryScorer;
use super::stories::{Effort, evaluate};
use super::{Edge, Stories, Task};
use crate::base::chance::Chance;
use crate::base::progress::{Cancelled, Progress};
use rand::seq::IndexedRandom;
use std::collections::BTreeMap;

const FINALISTS: usize = 4;
/// After this many maps in a row with too many stories to list, it no longer tries to.
const PATIENCE: usize = 30;
/// The work of readying a task for one map, for each of its steps.
const WORK_PER_STEP: u64 = 20;

/// Here a map is given by the edges that it has besides the required ones.
pub(super) struct MapScorer<'a> {
    task: Task,
    story_scorer: StoryScorer<'a>,
    required: &'a [Edge],
    seed: u64,
    progress: &'a Progress,
    scores: BTreeMap<Vec<Edge>, f32>,
    /// The best first.
    finalists: Vec<Finalist>,
    sampled_in_a_row: usize,
    /// The work that has gone into scores.
    pub work: u64,
}

struct Finalist {
    chosen: Vec<Edge>,
    score: f32,
    is_sampled: bool,
}

impl<'a> MapScorer<'a> {
    pub fn new(
        task: Task,
        story_scorer: StoryScorer<'a>,
        required: &'a [Edge],
        seed: u64,
        progress: &'a Progress,
    ) -> Self {
        Self {
            task,
            story_scorer,
            required,
            seed,
            progress,
            scores: BTreeMap::new(),
            finalists: Vec::new(),
            sampled_in_a_row: 0,
            work: 0,
        }
    }

    /// All of the map's edges, and its stories.
    pub fn stories_on(&mut self, chosen: &[Edge], effort: Effort) -> Result<(Vec<Edge>, Stories), Cancelled> {
        let edges = union(self.required, chosen);
        self.task.set_map(&edges);
        Ok((edges, evaluate(&self.task, &self.story_scorer, effort, self.seed, self.progress)?))
    }

    /// A map that would be a finalist but is not accepted scores 0, which steers the search away from its like.
    pub fn score(&mut self, chosen: &[Edge], accept: impl FnOnce(&[Edge]) -> bool) -> Result<f32, Cancelled> {
        if let Some(&score) = self.scores.get(chosen) {
            return Ok(score);
        }
        let (edges, stories) = self.stories_on(chosen, Effort::QUICK.listing_if(self.may_list()))?;
        self.work += stories.work + WORK_PER_STEP * self.task.steps.len() as u64;
        let mut score = stories.score;
        let is_sampled = stories.is_sampled();
        if !stories.list.is_empty() {
            self.sampled_in_a_row = if is_sampled { self.sampled_in_a_row + 1 } else { 0 };
            let rank = self.finalists.partition_point(|finalist| finalist.score >= score);
            if rank < FINALISTS && accept(&edges) {
                self.finalists.insert(rank, Finalist { chosen: chosen.to_vec(), score, is_sampled });
                self.finalists.truncate(FINALISTS);
            } else if rank < FINALISTS {
                score = 0.0;
            }
        }
        self.scores.insert(chosen.to_vec(), score);
        Ok(score)
    }

    pub fn is_new(&self, chosen: &[Edge]) -> bool {
        !self.scores.contains_key(chosen)
    }

    pub fn any_finalist(&self, chance: &mut Chance) -> Option<&[Edge]> {
        self.finalists.choose(chance).map(|finalist| finalist.chosen.as_slice())
    }

    /// The finalists, the best first. A score from a small sample may be luck, so a larger one decides.
    pub fn ranking(&mut self, effort: Effort) -> Result<Vec<Vec<Edge>>, Cancelled> {
        let mut finalists = std::mem::take(&mut self.finalists);
        for finalist in finalists.iter_mut().filter(|finalist| finalist.is_sampled) {
            finalist.score = self.stories_on(&finalist.chosen, effort.listing_if(self.may_list()))?.1.score;
        }
        finalists.sort_by(|a, b| b.score.total_cmp(&a.score));
        Ok(finalists.into_iter().map(|finalist| finalist.chosen).collect())
    }

    fn may_list(&self) -> bool {
        self.sampled_in_a_row < PATIENCE
    }
}
