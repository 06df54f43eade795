//! Story evaluation: the six features, after Weyhrauch, each from 0 to 1.

use super::{Step, StepId, Task, Taste};
use std::collections::{BTreeMap, BTreeSet};

/// A story this much longer or shorter than wished gets nothing for its length.
const LENGTH_TOLERANCE: f32 = 0.75;

/// Judges the stories of one task, on any of its maps.
pub(super) struct StoryScorer<'a> {
    steps: &'a [Step],
    pub taste: &'a Taste,
    /// The wished-for number of steps.
    pub length: usize,
    /// The plot points, and a walk to each other place for each walker. Unlike the steps, no map changes it.
    operators: usize,
}

impl<'a> StoryScorer<'a> {
    pub fn new(task: &'a Task, taste: &'a Taste, length: usize) -> Self {
        let walkers: BTreeSet<usize> = task.steps.iter().filter_map(|step| Some(step.walk?.who)).collect();
        let plot_points = task.steps.iter().filter(|step| step.walk.is_none()).count();
        let operators = plot_points + walkers.len() * task.places.saturating_sub(1);
        Self { steps: &task.steps, taste, length: length.max(1), operators }
    }

    /// `choices` is the number of steps that were open before each step, summed over the story.
    pub fn features(&self, story: &[StepId], choices: usize) -> [f32; 6] {
        let story: Vec<&Step> = story.iter().map(|step| &self.steps[step.0]).collect();
        [
            thought_flow(&story),
            activity_flow(&story),
            self.manipulation(&story, choices),
            self.intensity(&story),
            action_consistency(&story),
            self.length(&story),
        ]
    }

    fn manipulation(&self, story: &[&Step], choices: usize) -> f32 {
        (choices as f32 / (story.len() * self.operators).max(1) as f32).min(1.0)
    }

    /// One less the mean distance from the arc, along which the plot points with an intensity are evenly spread.
    fn intensity(&self, story: &[&Step]) -> f32 {
        let intensities: Vec<f32> = story.iter().filter_map(|step| step.tags.intensity).collect();
        let x = |index: usize| if intensities.len() == 1 { 0.5 } else { index as f32 / (intensities.len() - 1) as f32 };
        let gaps = intensities.iter().enumerate().map(|(index, felt)| (felt - self.taste.arc_at(x(index))).abs());
        (1.0 - gaps.sum::<f32>() / intensities.len().max(1) as f32).max(0.0)
    }

    fn length(&self, story: &[&Step]) -> f32 {
        (1.0 - story.len().abs_diff(self.length) as f32 / (LENGTH_TOLERANCE * self.length as f32)).max(0.0)
    }
}

fn thoughts<'a>(story: &[&'a Step]) -> impl Iterator<Item = &'a str> {
    story.iter().filter_map(|step| step.tags.thought.as_deref())
}

fn thought_flow(story: &[&Step]) -> f32 {
    flow(thoughts(story).collect())
}

fn activity_flow(story: &[&Step]) -> f32 {
    let walks = story.iter().filter(|step| step.by_player).filter_map(|step| step.walk);
    flow(walks.flat_map(|walk| [walk.from, walk.to]).collect())
}

/// distinct / (transitions + 1), which is 1 if the sequence never comes back to what it has left.
fn flow<T: Ord>(mut sequence: Vec<T>) -> f32 {
    sequence.dedup();
    let stretches = sequence.len();
    sequence.sort_unstable();
    sequence.dedup();
    if stretches == 0 { 1.0 } else { sequence.len() as f32 / stretches as f32 }
}

/// 1 - violations / distinct thoughts. A violation is a complement of one plot point that is another's thought.
fn action_consistency(story: &[&Step]) -> f32 {
    let mut counts = BTreeMap::<&str, usize>::new();
    for thought in thoughts(story) {
        *counts.entry(thought).or_default() += 1;
    }
    let violations = |step: &&Step| {
        let own = |complement: &String| usize::from(step.tags.thought.as_ref() == Some(complement));
        let is_violated = |complement: &&String| counts.get(complement.as_str()).is_some_and(|&n| n > own(complement));
        step.tags.complements.iter().filter(is_violated).count()
    };
    (1.0 - story.iter().map(violations).sum::<usize>() as f32 / counts.len().max(1) as f32).max(0.0)
}

/// The chance that a step of one story is missing from another. Unlike a count of stories, a sample estimates it.
pub(super) fn variety(stories: &[Vec<StepId>]) -> f32 {
    let steps = stories.iter().flatten().map(|step| step.0 + 1).max().unwrap_or(0);
    // For each step, how many stories have it, and the last that did.
    let mut uses = vec![(0u64, usize::MAX); steps];
    for (index, story) in stories.iter().enumerate() {
        for step in story {
            let (count, last) = &mut uses[step.0];
            *count += u64::from(std::mem::replace(last, index) != index);
        }
    }
    let others = (stories.len() as u64).saturating_sub(1);
    let pairs: u64 = uses.iter().map(|(count, _)| count * others).sum();
    let missing: u64 = uses.iter().map(|(count, _)| count * (stories.len() as u64 - count)).sum();
    missing as f32 / pairs.max(1) as f32
}
