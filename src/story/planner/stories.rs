//! The stories that can unfold on one map, and how good they are.

use super::budget::{Budget, Stop};
use super::enumerate::enumerate;
use super::quality::{StoryScorer, variety};
use super::reduce::Reduced;
use super::sample::Sampler;
use super::shortest::{any_plan, shortest};
use super::{Machine, SHORTEST_BUDGET, Search, StepId, Task, Taste};
use crate::base::chance::stream;
use crate::base::progress::{Cancelled, Progress};
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scored {
    pub steps: Vec<StepId>,
    /// In the order of [`FEATURES`](super::FEATURES).
    pub features: [f32; 6],
    pub quality: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stories {
    /// The shortest first.
    pub list: Vec<Scored>,
    pub coverage: Coverage,
    /// The length that they were judged by.
    pub length: usize,
    /// How much they differ, from 0 to 1.
    pub variety: f32,
    /// Their qualities and variety in one number from 0 to 1: the score of the map.
    pub score: f32,
    /// The work that went into listing and drawing them.
    pub(super) work: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coverage {
    All,
    /// The shortest stories, and others drawn at random.
    Sample,
    /// Even the search for a shortest story ran out of budget.
    SampleWithoutShortest,
}

impl Stories {
    pub fn is_sampled(&self) -> bool {
        self.coverage != Coverage::All
    }
}

/// How much work goes into the stories of one map.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// The budget for listing all stories, and how many they may be.
    listing: u64,
    most: usize,
    /// Failing that, the budgets for a shortest story and for the sample, and how many stories are drawn.
    shortest: u64,
    sampling: u64,
    draws: usize,
    /// Whether to plan one story by any means if none was drawn.
    insists: bool,
}

impl Effort {
    /// For each map that a search tries.
    pub const QUICK: Self =
        Self { listing: 120_000, most: 1_000, shortest: 0, sampling: 150_000, draws: 8, insists: false };
    const CAREFUL: Self =
        Self { listing: 2_000_000, most: 10_000, shortest: 0, sampling: 4_000_000, draws: 200, insists: false };
    /// For someone who has asked for the stories.
    pub const FULL: Self = Self { listing: 8_000_000, shortest: SHORTEST_BUDGET, insists: true, ..Self::CAREFUL };
    /// For a world, whose player is waiting.
    pub const BRISK: Self = Self { listing: 1_000_000, sampling: 1_000_000, insists: true, ..Self::CAREFUL };

    /// For the few maps among which a search chooses, if the chosen one gets this effort.
    pub(super) fn for_finalists(self) -> Self {
        Self { listing: self.listing.min(Self::CAREFUL.listing), shortest: 0, insists: false, ..self }
    }

    /// The same, but with no try at listing all stories unless `may_list`.
    pub fn listing_if(self, may_list: bool) -> Self {
        if may_list { self } else { Self { listing: 0, ..self } }
    }
}

/// All the stories of a task on the map that it starts with or, if they are too many, a sample that `seed` picks.
pub(crate) fn stories(
    task: &Task,
    taste: &Taste,
    effort: Effort,
    seed: u64,
    progress: &Progress,
) -> Result<Stories, Cancelled> {
    let length = match taste.length {
        Some(length) => length,
        None => natural_length(task, any_plan(&task.with_every_path(), progress)?.as_deref()),
    };
    evaluate(task, &StoryScorer::new(task, taste, length), effort, seed, progress)
}

/// The length of a short story in which every journey takes two walks, so that not all places are next door.
pub(super) fn natural_length(task: &Task, story: Option<&[StepId]>) -> usize {
    let Some(story) = story else { return task.steps.len() };
    let walker = |step: &StepId| task.steps[step.0].walk.map(|walk| walk.who).filter(|_| !task.paths.is_empty());
    let stretches = story.chunk_by(|a, b| walker(a) == walker(b));
    stretches.map(|stretch| if walker(&stretch[0]).is_some() { 2 } else { stretch.len() }).sum()
}

/// Plans the stories, evaluates each, and aggregates the evaluations.
pub(super) fn evaluate(
    task: &Task,
    story_scorer: &StoryScorer,
    effort: Effort,
    seed: u64,
    progress: &Progress,
) -> Result<Stories, Cancelled> {
    let mut reduced = Reduced::reachable(task);
    reduced.task.add_been();
    let machine = Machine::new(&reduced.task);
    let mut budget = Budget::new(u64::MAX, progress);
    let (found, coverage) = plan(&reduced.task, &machine, effort, seed, &mut budget, progress)?;
    let score = |story: &Vec<StepId>| {
        let steps = reduced.restore(story);
        let features = story_scorer.features(&steps, choices(&machine, story));
        Scored { steps, features, quality: story_scorer.taste.quality(&features) }
    };
    let list: Vec<Scored> = found.iter().map(score).collect();
    let variety = variety(&found);
    let score = story_scorer.taste.score(list.iter().map(|story| story.quality), variety);
    Ok(Stories { list, coverage, length: story_scorer.length, variety, score, work: budget.spent() })
}

fn plan(
    task: &Task,
    machine: &Machine,
    effort: Effort,
    seed: u64,
    budget: &mut Budget,
    progress: &Progress,
) -> Result<(Vec<Vec<StepId>>, Coverage), Cancelled> {
    let mut found = Vec::new();
    if task.goal.as_constant() == Some(false)
        || is_done(budget.attempt(effort.listing, |budget| enumerate(task, machine, effort.most, budget, &mut found)))?
    {
        return Ok((found, Coverage::All));
    }
    // The longer stories found so far are the next shortest, and would tilt the sample.
    let least = found.first().map(Vec::len);
    found.retain(|story| Some(story.len()) == least);
    found.truncate(effort.draws / 4);
    let mut unproven = None;
    if found.is_empty() && effort.shortest > 0 {
        match shortest(task, effort.shortest, progress) {
            Search::Found(story) => found.push(story),
            Search::Impossible => return Ok((found, Coverage::All)),
            Search::Unproven(story) => unproven = Some(story),
            Search::GaveUp => {}
            Search::Cancelled => return Err(Cancelled),
        }
    }
    let coverage = if found.is_empty() { Coverage::SampleWithoutShortest } else { Coverage::Sample };
    found.extend(unproven);
    let mut sampler = Sampler::new(task, machine, stream(seed, "stories"));
    is_done(budget.attempt(effort.sampling, |budget| sampler.sample(effort.draws, budget, &mut found)))?;
    if found.is_empty() && effort.insists {
        found.extend(any_plan(task, progress)?);
    }
    found.sort_by_key(Vec::len);
    let mut seen = BTreeSet::new();
    found.retain(|story| seen.insert(story.clone()));
    Ok((found, coverage))
}

/// False if the budget ran out first.
fn is_done(outcome: Result<Option<()>, Stop>) -> Result<bool, Cancelled> {
    outcome.map(|done| done.is_some()).map_err(|_| Cancelled)
}

/// The number of steps that are open before each step of a story, summed.
fn choices(machine: &Machine, story: &[StepId]) -> usize {
    let mut state = machine.initial().0.to_vec();
    let mut next = machine.initial().0.to_vec();
    let mut open = Vec::new();
    let count = |&step: &StepId| {
        machine.open_steps(&state, &mut open);
        machine.advance(&state, step, &mut next);
        std::mem::swap(&mut state, &mut next);
        open.len()
    };
    story.iter().map(count).sum()
}
