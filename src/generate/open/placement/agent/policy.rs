//! A policy's weights, and the network that they make.

use super::arena::Episode;
use super::central::{self, State};
use super::layer::{CPU, LayerSpec, Prediction};
use super::shared;
use super::view::{self, Token};
use crate::base::chance::{Chance, stream};
use candle_core::{Result, Tensor, Var};
use rand::RngExt;
use serde::{Deserialize, Serialize};

/// What a policy sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Encoding {
    /// Each facility sees only its own constraints and surroundings
    #[default]
    Shared,
    /// The paper's: the map through ResNet-18, and constraints as one-hot vectors
    Relations,
    /// The paper's: the map through ResNet-18, and constraints as sentences through MiniLM
    Sentences,
}

impl Encoding {
    pub(super) fn layers(self) -> Vec<LayerSpec> {
        self.context().map_or(shared::LAYERS.to_vec(), |context| central::layers(context).to_vec())
    }
}

#[derive(Clone)]
pub(crate) struct Policy {
    pub encoding: Encoding,
    /// For each of the encoding's layers.
    pub(super) weights: Vec<Vec<f32>>,
}

impl Policy {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(super) fn untrained(encoding: Encoding, seed: u64) -> Policy {
        let mut chance = stream(seed, "weights");
        let draw = |spec: LayerSpec| {
            let size = spec.gain / (spec.inputs as f32).sqrt();
            let weights = (0..spec.inputs * spec.outputs).map(|_| normal(&mut chance)[0] * size);
            weights.chain(std::iter::repeat_n(0.0, spec.outputs)).collect()
        };
        Policy { encoding, weights: encoding.layers().into_iter().map(draw).collect() }
    }

    /// `contexts` has a row for each task, if the encoding needs that. Only a network that `learns` has gradients.
    pub(super) fn network(&self, contexts: Option<&Tensor>, learns: bool) -> Result<Network> {
        let layer = |(spec, weights): (LayerSpec, &Vec<f32>)| match learns {
            true => Var::from_slice(weights, &spec.shape(), CPU).map(Var::into_inner),
            false => Tensor::from_slice(weights, &spec.shape(), CPU),
        };
        let layers = self.encoding.layers().into_iter().zip(&self.weights).map(layer).collect::<Result<Vec<_>>>()?;
        let settled = contexts.map(|contexts| central::settle(&layers, contexts)).transpose()?;
        Ok(Network { layers, settled })
    }
}

pub(super) enum Observation {
    Own(Vec<Token>),
    Whole(Box<State>),
}

pub(super) struct Network {
    pub layers: Vec<Tensor>,
    /// What the paper's network has made of each task.
    settled: Option<Tensor>,
}

/// An action that a network drew, and what it thought at the time.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub action: [f32; 2],
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub log_likelihood: f32,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub value: f32,
}

impl Network {
    /// What it sees of an episode of one of its tasks.
    pub fn observe(&self, episode: &Episode, task: usize) -> Observation {
        match self.settled {
            Some(_) => Observation::Whole(Box::new(State::of(episode, task))),
            None => Observation::Own(view::tokens(episode)),
        }
    }

    pub fn predict<'a>(&self, observations: impl Iterator<Item = &'a Observation>) -> Result<Prediction> {
        let mut views = Vec::new();
        let mut states = Vec::new();
        for observation in observations {
            match observation {
                Observation::Own(tokens) => views.push(tokens.as_slice()),
                Observation::Whole(state) => states.push(&**state),
            };
        }
        match &self.settled {
            Some(settled) => central::run(&self.layers, settled, &states),
            None => shared::run(&self.layers, &views),
        }
    }

    pub fn choose(&self, observations: &[Observation], chance: &mut Chance) -> Result<Vec<Choice>> {
        let Prediction { mean, log_spread, value } = self.predict(observations.iter())?;
        let draw = |row: &[f32]| {
            let [x, y] = normal(chance);
            let spread = libm::expf(row[2]);
            let log_likelihood = -0.5 * (x * x + y * y) - 2.0 * row[2];
            Choice { action: [row[0] + x * spread, row[1] + y * spread], log_likelihood, value: row[3] }
        };
        Ok(Tensor::cat(&[mean, log_spread, value], 1)?.flatten_all()?.to_vec1()?.chunks_exact(4).map(draw).collect())
    }
}

/// Two draws from the standard normal distribution, by Box and Muller.
fn normal(chance: &mut Chance) -> [f32; 2] {
    let radius = (-2.0 * libm::logf(1.0 - chance.random::<f32>())).sqrt();
    let (sine, cosine) = libm::sincosf(std::f32::consts::TAU * chance.random::<f32>());
    [radius * cosine, radius * sine]
}
