//! What a step is credited with in training.

use super::arena::{Episode, STRIDE};
use super::view::fade;
use serde::{Deserialize, Serialize};

/// What a full step costs, where satisfying a constraint gains at least a half.
const TOIL: f64 = 0.01;
/// Makes changes of the paper's reward about as large as those of the shaped one.
const PAPER_SCALE: f64 = 5.0;

/// A step is credited with the change that it makes to this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Reward {
    /// 1 for each constraint that holds, and less the farther a facility has to go
    #[default]
    Shaped,
    /// The environment's own, whose scores are flat for most constraints
    Paper,
}

impl Reward {
    /// Takes a step, and gives its credit.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(super) fn step(self, episode: &mut Episode, action: [f32; 2]) -> f32 {
        let facility = episode.turn();
        let before = self.level(episode, facility);
        episode.step(action);
        let step = episode.memories[facility].last_step;
        let toil = if self == Reward::Shaped { TOIL * step.dot(step).sqrt() / STRIDE } else { 0.0 };
        (self.level(episode, facility) - before - toil) as f32
    }

    fn level(self, episode: &Episode, facility: usize) -> f64 {
        let arena = &episode.arena;
        let miss = |index: usize| arena.constraints[index].miss(&arena.regions, &episode.positions, false);
        let merit = |&index: &usize| if episode.holds(index) { 1.0 } else { 0.5 - fade(miss(index), 2.0 * STRIDE) };
        match self {
            Reward::Shaped => arena.concerns[facility].iter().map(merit).sum(),
            Reward::Paper => PAPER_SCALE * episode.reward(),
        }
    }
}
