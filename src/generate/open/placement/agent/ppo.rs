//! Proximal policy optimisation, after Schulman and others, with generalised advantage estimates.
//!
//! A facility's own turns form a trajectory, and each is credited with what its own step changed.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use super::adam::Adam;
use super::layer::{Prediction, matrix};
use super::policy::{Choice, Observation};
use super::{AgentResult, Encoding, Policy, Reward, Syllabus, rollout};
use crate::base::chance::{Chance, mix, stream};
use candle_core::Tensor;
use rand::seq::SliceRandom;

/// A round plays episodes, so many at a time, until it has so many steps.
const EPISODES: usize = 64;
const STEPS: usize = 6000;
const EPOCHS: usize = 3;
const MINIBATCH: usize = 384;
const CLIP: f64 = 0.2;
/// What each facility's last turn gains if the episode is solved. Without it, one gains by mending what the others
/// break, and none has a reason to make way or to finish.
const PRIZE: f32 = 3.0;
/// From one of a facility's turns to its next.
const DISCOUNT: f32 = 0.9;
const LAMBDA: f32 = 0.8;
const VALUE_WEIGHT: f64 = 0.5;
const ENTROPY_WEIGHT: f64 = 0.002;
/// The learning rate at first, and the rounds after which it is half that.
const RATE: f32 = 2e-3;
const HALF_LIFE: f32 = 60.0;

/// All that a run needs to go on as if it had never stopped.
pub(crate) struct Trainer {
    pub policy: Policy,
    pub reward: Reward,
    pub seed: u64,
    pub rounds: u64,
    pub episodes: u64,
    pub steps: u64,
    pub(super) adam: Adam,
}

struct Sample {
    observation: Observation,
    choice: Choice,
    gain: f32,
    advantage: f32,
}

impl Trainer {
    pub fn new(encoding: Encoding, reward: Reward, seed: u64) -> Trainer {
        let policy = Policy::untrained(encoding, seed);
        Trainer { adam: Adam::new(&policy.weights), policy, reward, seed, rounds: 0, episodes: 0, steps: 0 }
    }

    /// Plays and learns once. Gives the share of the episodes that were solved.
    pub fn round(&mut self, syllabus: &Syllabus) -> AgentResult<f64> {
        let mut chance = stream(mix(self.seed) ^ self.rounds, "round");
        let (mut samples, solved) = self.collect(syllabus, &mut chance)?;
        if samples.is_empty() {
            return super::refuse("there is nothing to learn: the constraints hold wherever the facilities stand");
        }
        for _ in 0..EPOCHS {
            samples.shuffle(&mut chance);
            let size = samples.len().div_ceil(samples.len().div_ceil(MINIBATCH));
            samples.chunks(size).try_for_each(|batch| self.learn(batch, syllabus))?;
        }
        self.rounds = self.rounds.saturating_add(1);
        self.steps = self.steps.saturating_add(samples.len() as u64);
        Ok(solved)
    }

    fn collect(&mut self, syllabus: &Syllabus, chance: &mut Chance) -> AgentResult<(Vec<Sample>, f64)> {
        let network = self.policy.network(syllabus.contexts(), false)?;
        let mut samples = Vec::new();
        let mut played = 0;
        let mut solved = 0;
        while samples.len() < STEPS && played < STEPS {
            let first = self.episodes as u32 as usize + played;
            let mut episodes = syllabus.start_episodes(first..first + EPISODES, chance);
            let mut trajectories: Vec<Vec<Vec<Sample>>> =
                episodes.iter().map(|(episode, _)| episode.positions.iter().map(|_| Vec::new()).collect()).collect();
            rollout::play(&network, &mut episodes, chance, |index, episode, observation, choice| {
                let facility = episode.turn();
                let gain = self.reward.step(episode, choice.action);
                trajectories[index][facility].push(Sample { observation, choice, gain, advantage: 0.0 });
            })?;
            for (by_facility, _) in
                trajectories.iter_mut().zip(&episodes).filter(|(_, (episode, _))| episode.is_solved())
            {
                for last in by_facility.iter_mut().filter_map(|trajectory| trajectory.last_mut()) {
                    last.gain += PRIZE;
                }
                solved += 1;
            }
            samples.extend(trajectories.into_iter().flatten().flat_map(with_advantages));
            played += EPISODES;
        }
        self.episodes = self.episodes.saturating_add(played as u64);
        Ok((samples, solved as f64 / played as f64))
    }

    fn learn(&mut self, batch: &[Sample], syllabus: &Syllabus) -> AgentResult<()> {
        let network = self.policy.network(syllabus.contexts(), true)?;
        let slopes = loss(&network.predict(batch.iter().map(|sample| &sample.observation))?, batch)?.backward()?;
        let gradient = |layer: &Tensor| match slopes.get(layer) {
            Some(slope) => slope.flatten_all()?.to_vec1(),
            None => candle_core::bail!("a layer has no gradient"),
        };
        let gradients = network.layers.iter().map(gradient).collect::<Result<Vec<_>, _>>()?;
        self.adam.update(&mut self.policy.weights, &gradients, RATE / (1.0 + self.rounds as f32 / HALF_LIFE));
        Ok(())
    }
}

fn with_advantages(mut trajectory: Vec<Sample>) -> Vec<Sample> {
    let mut next_value = 0.0;
    let mut advantage = 0.0;
    for sample in trajectory.iter_mut().rev() {
        advantage = sample.gain + DISCOUNT * next_value - sample.choice.value + DISCOUNT * LAMBDA * advantage;
        sample.advantage = advantage;
        next_value = sample.choice.value;
    }
    trajectory
}

/// The clipped surrogate, the error of the values, and a bonus for entropy.
fn loss(prediction: &Prediction, batch: &[Sample]) -> candle_core::Result<Tensor> {
    let column = |of: &dyn Fn(&Sample) -> f32| matrix(batch.iter().map(of).collect(), 1);
    let mean = |of: &dyn Fn(f32) -> f32| batch.iter().map(|it| of(it.advantage)).sum::<f32>() / batch.len() as f32;
    let middle = mean(&|advantage| advantage);
    let spread = mean(&|advantage| (advantage - middle) * (advantage - middle)).sqrt() + 1e-6;
    let advantages = column(&|sample| (sample.advantage - middle) / spread)?;
    let actions = matrix(batch.iter().flat_map(|sample| sample.choice.action).collect(), 2)?;
    let change = (prediction.log_likelihood(&actions)? - column(&|sample| sample.choice.log_likelihood)?)?;
    // Where the spread is narrow, a small change of the mean would overflow the ratio.
    let ratio = change.clamp(-10.0, 2.0)?.exp()?;
    let surrogate = (&ratio * &advantages)?.minimum(&(ratio.clamp(1.0 - CLIP, 1.0 + CLIP)? * &advantages)?)?;
    let error = (&prediction.value - column(&|sample| sample.choice.value + sample.advantage)?)?.sqr()?;
    ((error * VALUE_WEIGHT)? - surrogate - (&prediction.log_spread * (2.0 * ENTROPY_WEIGHT))?)?.mean_all()
}
