//! Measurements of the planner and the map search for the benchmark and the tests. This is not part of the stable API.

use super::embed::is_planar;
use crate::base::progress::Progress;
use crate::story::Story;
use crate::story::planner::{Aggregation, Effort, MapSearch, Stories, Task, Taste, search_map, stories};

/// A story space, judged as in the paper: with no reward for variety.
#[derive(Clone, Debug)]
pub struct MapStudy {
    task: Task,
    taste: Taste,
}

/// A map and its stories.
#[derive(Clone, Debug)]
pub struct MapVerdict {
    /// Pairs of indices into [`Story::places`].
    pub edges: Vec<[usize; 2]>,
    /// How many stories were found.
    pub stories: usize,
    /// Whether they are only a sample.
    pub is_sampled: bool,
    /// Their mean quality, or 0 if there are none.
    pub average: f32,
    /// Their least quality, or 0 if there are none.
    pub minimum: f32,
    /// The score at each iteration, if the map was searched for.
    pub curve: Vec<f32>,
}

impl MapStudy {
    /// Studies the story with its own weights, arc and length.
    pub fn new(story: &Story) -> Self {
        let taste = story.space.as_ref().map(|space| space.taste.clone()).unwrap_or_default();
        Self { task: story.planned().task, taste: Taste { variety: None, ..taste } }
    }

    /// The edges of the complete map.
    pub fn edges(&self) -> Vec<[usize; 2]> {
        self.task.edges()
    }

    /// Whether the search would accept a map.
    pub fn is_planar(&self, edges: &[[usize; 2]]) -> bool {
        is_planar(self.task.places, edges)
    }

    /// Plans and evaluates the stories on one map.
    pub fn judge(&self, edges: &[[usize; 2]]) -> Option<MapVerdict> {
        let stories = stories(&self.task.on_map(edges), &self.taste, Effort::FULL, 0, &Progress::default()).ok()?;
        Some(MapVerdict::new(edges.to_vec(), &stories, Vec::new()))
    }

    /// Searches for the map with the best average, or else the best minimum.
    pub fn search(&self, by_average: bool, iterations: usize, seed: u64) -> Option<MapVerdict> {
        let aggregation = if by_average { Aggregation::Average } else { Aggregation::Minimum };
        let taste = Taste { aggregation, ..self.taste.clone() };
        let search = MapSearch { taste, required: self.task.map(), seed, iterations, ..MapSearch::default() };
        let best = search_map(&self.task, &search, |edges| self.is_planar(edges), &Progress::default()).ok()??;
        Some(MapVerdict::new(best.edges, &best.stories, best.curve))
    }
}

impl MapVerdict {
    fn new(edges: Vec<[usize; 2]>, stories: &Stories, curve: Vec<f32>) -> Self {
        let [average, minimum] = [Aggregation::Average, Aggregation::Minimum]
            .map(|aggregation| aggregation.of(stories.list.iter().map(|story| story.quality)));
        Self { edges, stories: stories.list.len(), is_sampled: stories.is_sampled(), average, minimum, curve }
    }
}
