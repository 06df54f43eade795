//! Agents that learn to place facilities by reinforcement: sections VI and VII of PlotMap, and its future work.
//!
//! `docs/research/learning.md` has the method and the results.

mod adam;
mod arena;
mod central;
mod context;
mod file;
mod gym;
mod layer;
mod policy;
mod ppo;
mod pretrained;
mod reward;
mod rollout;
mod shared;
mod solve;
mod syllabus;
mod view;

pub(crate) use arena::Arena;
pub use gym::{PlacementEnv, PlacementEnvError, PlacementStep};
pub(crate) use policy::{Encoding, Policy};
pub(crate) use ppo::Trainer;
pub(crate) use pretrained::Models;
pub(crate) use reward::Reward;
#[cfg(feature = "cli")]
pub(crate) use rollout::success_rate;
pub(crate) use syllabus::Syllabus;

/// Why an agent cannot be read, trained or run.
#[derive(Debug, thiserror::Error)]
pub(crate) enum AgentError {
    #[error("{0}")]
    Refused(String),
    #[error("{0}")]
    Tensor(#[from] candle_core::Error),
}

type AgentResult<T> = Result<T, AgentError>;

fn refuse<T>(why: impl Into<String>) -> AgentResult<T> {
    Err(AgentError::Refused(why.into()))
}
