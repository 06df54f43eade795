//! The decision process for other people's agents.

use super::arena::{Arena, Episode};
use crate::base::chance::stream;
use crate::generate::open::placement::{Regions, Task};
use std::sync::Arc;

/// PlotMap's environment for a placement task, in the style of Gym. Facilities move one at a time, in a fixed order.
///
/// ```
/// # use bevy_storyworld::PlacementEnv;
/// let task = r#"{
///     "scale": [100, 100],
///     "plotFacilities": [{"id": "inn", "tags": ["inn"]}],
///     "requirements": [{"constraint": "OnNorth", "arguments": ["inn"]}],
///     "zones": [{"tags": ["PLAINS"], "polygon": [[0, 0], [100, 0], [100, 100], [0, 100]]}]
/// }"#;
/// let mut env = PlacementEnv::from_json(task.as_bytes())?;
/// env.reset(7);
/// let last = std::iter::repeat_with(|| env.step([0.0, -1.0])).find(|step| step.terminated || step.truncated);
/// assert_eq!(last.map(|step| step.reward), Some(1.0));
/// # Ok::<(), bevy_storyworld::PlacementEnvError>(())
/// ```
#[derive(Clone)]
pub struct PlacementEnv {
    task: Task,
    episode: Episode,
}

/// What came of a step in a [`PlacementEnv`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacementStep {
    /// 1 if all constraints hold, and otherwise their mean score less 1.
    pub reward: f64,
    /// All constraints hold.
    pub terminated: bool,
    /// Time is up: after 200 steps, or 20 for each facility if that is more.
    pub truncated: bool,
}

/// What is wrong with a task's file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct PlacementEnvError(String);

impl std::fmt::Debug for PlacementEnv {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("PlacementEnv").field("turn", &self.turn()).finish_non_exhaustive()
    }
}

impl PlacementEnv {
    /// Reads a task in PlotMap's JSON, and resets it with seed 0.
    pub fn from_json(bytes: &[u8]) -> Result<Self, PlacementEnvError> {
        let task = Task::from_json(bytes).map_err(PlacementEnvError)?;
        let arena = Arena::new(Arc::new(Regions::new(&task.terrain)), task.ids.len(), task.constraints.clone());
        Ok(Self { task, episode: start(arena, 0) })
    }

    /// Starts an episode, with each facility at a random point.
    pub fn reset(&mut self, seed: u64) {
        self.episode = start(self.episode.arena.clone(), seed);
    }

    /// Moves the facility whose [turn](Self::turn) it is to the east and the south. 1 is a tenth of the map's side, and
    /// the longest step. Once the episode is over, nothing moves.
    pub fn step(&mut self, action: [f32; 2]) -> PlacementStep {
        if !self.episode.is_over() {
            self.episode.step(action);
        }
        let terminated = self.episode.is_solved();
        PlacementStep { reward: self.episode.reward(), terminated, truncated: !terminated && self.episode.is_over() }
    }

    /// The index of the facility that moves next.
    pub fn turn(&self) -> usize {
        self.episode.turn()
    }

    /// Each facility's id and point. x and y run from 0 to 100, to the east and the south.
    pub fn facilities(&self) -> impl Iterator<Item = (&str, [f64; 2])> {
        self.task.ids.iter().zip(&self.episode.positions).map(|(id, &at)| (id.as_str(), at.into()))
    }

    /// Each constraint as an English clause, and whether it holds.
    pub fn constraints(&self) -> impl Iterator<Item = (String, bool)> {
        (0..self.task.constraints.len()).map(|index| (self.task.tell(index), self.episode.holds(index)))
    }

    /// The map in 42 x 42 pixels of red, green and blue, row by row from the north-west.
    pub fn image(&self) -> Vec<u8> {
        self.episode.arena.image()
    }
}

fn start(arena: Arc<Arena>, seed: u64) -> Episode {
    let positions = arena.scatter(&mut stream(seed, "reset"));
    Episode::new(arena, positions)
}
