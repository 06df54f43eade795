//! The paper's network, which sees the whole state: the map, all constraints, and all facilities.
//!
//! The first two stay the same within a task, so their share of the first layer is computed once for each.

use super::arena::Episode;
use super::context::MAX_FACILITIES;
use super::layer::{CPU, LayerSpec, Prediction, apply, matrix};
use crate::generate::terrain::SIDE;
use candle_core::{Result, Tensor};

const WIDTH: usize = 128;
/// For each facility: x, y, whether it is its turn, and its number.
const STATE: usize = 4 * MAX_FACILITIES;
/// For each facility: the action's mean, its spread and the value.
const HEAD: usize = 4;

pub(super) struct State {
    /// The row of the task's context.
    task: u32,
    turn: u32,
    facilities: [f32; STATE],
}

impl State {
    pub fn of(episode: &Episode, task: usize) -> State {
        let mut facilities = [0.0; STATE];
        for (index, (slot, at)) in facilities.chunks_exact_mut(4).zip(&episode.positions).enumerate() {
            let [x, y] = [at.x, at.y].map(|it| (4.0 * it / SIDE - 2.0) as f32);
            slot.copy_from_slice(&[x, y, (index == episode.turn()).into(), (index + 1) as f32 / MAX_FACILITIES as f32]);
        }
        State { task: task as u32, turn: episode.turn() as u32, facilities }
    }
}

pub(super) fn layers(context: usize) -> [LayerSpec; 4] {
    [
        LayerSpec::hidden("context", context, WIDTH),
        LayerSpec { gain: 1.0, ..LayerSpec::hidden("facilities", STATE, WIDTH) },
        LayerSpec::hidden("think", WIDTH, WIDTH),
        LayerSpec::head("act", WIDTH + STATE, HEAD * MAX_FACILITIES),
    ]
}

/// What each task adds to the first layer.
pub(super) fn settle(layers: &[Tensor], contexts: &Tensor) -> Result<Tensor> {
    apply(&layers[0], &[contexts])
}

pub(super) fn run(layers: &[Tensor], settled: &Tensor, states: &[&State]) -> Result<Prediction> {
    let [_, facilities, think, act] = layers else { candle_core::bail!("wrong layers") };
    let input = matrix(states.iter().flat_map(|state| state.facilities).collect(), STATE)?;
    let tasks = Tensor::from_iter(states.iter().map(|state| state.task), CPU)?;
    let first = (apply(facilities, &[&input])? + settled.index_select(&tasks, 0)?)?.relu()?;
    let heads = apply(act, &[&apply(think, &[&first])?.relu()?, &input])?;
    let turns = (0..).zip(states).map(|(row, state): (u32, _)| row * MAX_FACILITIES as u32 + state.turn);
    let own = heads.reshape(((), HEAD))?.index_select(&Tensor::from_iter(turns, CPU)?, 0)?;
    Prediction::new(&own.narrow(1, 0, 2)?, &own.narrow(1, 2, 1)?, own.narrow(1, 3, 1)?)
}
