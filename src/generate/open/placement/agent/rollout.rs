//! Playing episodes side by side, so that a network sees a batch at each step.

use super::arena::Episode;
use super::policy::{Choice, Network, Observation};
use super::{AgentResult, Policy, Syllabus};
use crate::base::chance::{Chance, stream};
use rand::RngExt;
use std::ops::Range;

/// The most episodes of a trial that are played at once.
const BATCH: usize = 250;

/// An episode, and its task's row of context.
pub(super) type TaskEpisode = (Episode, usize);

impl Syllabus {
    /// The episodes of these numbers, with the facilities at random points.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(super) fn start_episodes(&self, numbers: Range<usize>, chance: &mut Chance) -> Vec<TaskEpisode> {
        let start = |number| {
            let (arena, row) = self.task(number, chance);
            let positions = arena.scatter(chance);
            (Episode::new(arena, positions), row)
        };
        numbers.map(start).collect()
    }
}

/// Plays all episodes to their end. `step` is given an episode's index and must take the chosen step.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) fn play(
    network: &Network,
    episodes: &mut [TaskEpisode],
    chance: &mut Chance,
    mut step: impl FnMut(usize, &mut Episode, Observation, Choice),
) -> AgentResult<()> {
    loop {
        let open: Vec<usize> = (0..episodes.len()).filter(|&index| !episodes[index].0.is_over()).collect();
        if open.is_empty() {
            return Ok(());
        }
        let observations: Vec<_> =
            open.iter().map(|&index| network.observe(&episodes[index].0, episodes[index].1)).collect();
        let choices = network.choose(&observations, chance)?;
        for ((index, observation), choice) in open.into_iter().zip(observations).zip(choices) {
            step(index, &mut episodes[index].0, observation, choice);
        }
    }
}

/// The share of rollouts that end with all constraints satisfied. Without a policy, each action is uniformly random.
/// For one seed, all agents start from the same layouts.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn success_rate(
    policy: Option<&Policy>,
    syllabus: &Syllabus,
    rollouts: usize,
    seed: u64,
) -> AgentResult<f64> {
    let network = policy.map(|policy| policy.network(syllabus.contexts(), false)).transpose()?;
    let mut starts = stream(seed, "starts");
    let mut chance = stream(seed, "actions");
    let mut solved = 0;
    for first in (0..rollouts).step_by(BATCH) {
        let mut episodes = syllabus.start_episodes(first..rollouts.min(first + BATCH), &mut starts);
        match &network {
            Some(network) => play(network, &mut episodes, &mut chance, |_, episode, _, it| episode.step(it.action))?,
            None => {
                for (episode, _) in episodes.iter_mut() {
                    play_at_random(episode, &mut chance);
                }
            }
        }
        solved += episodes.iter().filter(|(episode, _)| episode.is_solved()).count();
    }
    Ok(solved as f64 / rollouts as f64)
}

fn play_at_random(episode: &mut Episode, chance: &mut Chance) {
    while !episode.is_over() {
        episode.step([(); 2].map(|()| chance.random_range(-1.0..=1.0)));
    }
}
