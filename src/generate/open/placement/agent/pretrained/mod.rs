//! The two pretrained models through which the paper's encodings see a task.

mod hub;
mod minilm;
mod resnet;

pub(super) use minilm::FEATURES as SENTENCE_FEATURES;
pub(super) use resnet::FEATURES as MAP_FEATURES;

use super::layer::CPU;
use super::{AgentError, AgentResult};
use candle_core::Tensor;
use hub::ModelFile;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

const MAP_MODEL: ModelFile = ModelFile {
    model: "timm/resnet18.a1_in1k",
    name: "model.safetensors",
    revision: "491b427b45c94c7fb0e78b5474cc919aff584bbf",
    sha256: "80c49dee3da4822c009c5a7fe591e9223c5a2cfcf95a4067ca4dfb5a7b89c612",
};
const SENTENCE_MODEL: ModelFile = ModelFile {
    model: "sentence-transformers/all-MiniLM-L6-v2",
    name: "model.safetensors",
    revision: "1110a243fdf4706b3f48f1d95db1a4f5529b4d41",
    sha256: "53aa51172d142c89d9012cce15ae4d6cc0ca6895895114379cacb4fab128d9db",
};
const VOCABULARY: ModelFile = ModelFile {
    name: "vocab.txt",
    sha256: "07eced375cec144d27c900241f3e339478dec958f92fddbc551f295c992038a3",
    ..SENTENCE_MODEL
};
/// How many inputs a model is given at once.
const BATCH: usize = 64;

/// Where the models are kept. One is downloaded when it is first needed.
#[derive(Default)]
pub(crate) struct Models {
    /// Instead of the user's cache.
    pub folder: Option<PathBuf>,
    /// Is told of each download before it starts.
    pub on_download: Option<fn(&str)>,
}

/// A model's tensors by name.
struct Weights(HashMap<String, Tensor>);

impl Weights {
    fn get(&self, layer: &str, part: &str) -> candle_core::Result<&Tensor> {
        let name = format!("{layer}.{part}");
        self.0.get(&name).ok_or(candle_core::Error::CannotFindTensor { path: name })
    }
}

impl Models {
    /// For each image, a vector of length 1.
    pub(super) fn embed_maps(&self, images: &[Vec<u8>]) -> AgentResult<Vec<Vec<f32>>> {
        let weights = self.weights(&MAP_MODEL)?;
        once_each(images, |batch| resnet::embed(&weights, batch))
            .map_err(|error| self.unusable(MAP_MODEL.model, &error))
    }

    /// For each sentence, a vector of length 1.
    pub(super) fn embed_sentences(&self, sentences: &[String]) -> AgentResult<Vec<Vec<f32>>> {
        let weights = self.weights(&SENTENCE_MODEL)?;
        let vocabulary = self.fetch(&VOCABULARY)?;
        let pieces = minilm::split(&String::from_utf8_lossy(&vocabulary), sentences);
        let embedded = pieces.and_then(|pieces| once_each(&pieces, |batch| minilm::embed(&weights, batch)));
        embedded.map_err(|error| self.unusable(SENTENCE_MODEL.model, &error))
    }

    fn weights(&self, file: &ModelFile) -> AgentResult<Weights> {
        let tensors = candle_core::safetensors::load_buffer(&self.fetch(file)?, CPU);
        tensors.map(Weights).map_err(|error| self.unusable(file.model, &error))
    }

    fn unusable(&self, model: &str, error: &impl std::fmt::Display) -> AgentError {
        let folder = self.folder_of(model);
        AgentError::Refused(format!(
            "{} does not hold that model ({error}): remove it to fetch it anew",
            folder.display()
        ))
    }
}

/// Embeds each distinct input once, in batches of inputs that are equally long, and scales the results to length 1.
fn once_each<T: Ord>(
    inputs: &[Vec<T>],
    embed: impl Fn(&[&[T]]) -> candle_core::Result<Tensor>,
) -> candle_core::Result<Vec<Vec<f32>>> {
    let distinct: BTreeSet<(usize, &[T])> = inputs.iter().map(|input| (input.len(), input.as_slice())).collect();
    let distinct: Vec<&[T]> = distinct.into_iter().map(|(_, input)| input).collect();
    let mut known = BTreeMap::new();
    for batch in distinct.chunk_by(|a, b| a.len() == b.len()).flat_map(|alike| alike.chunks(BATCH)) {
        let rows = embed(batch)?;
        let rows = rows.broadcast_div(&(rows.sqr()?.sum_keepdim(1)?.sqrt()? + 1e-12)?)?;
        known.extend(batch.iter().copied().zip(rows.to_vec2::<f32>()?));
    }
    Ok(inputs.iter().map(|input| known[input.as_slice()].clone()).collect())
}

/// The expected numbers are those of `timm` 1.0 and `transformers` on PyTorch: the sums of every fourth feature.
#[test]
#[ignore = "downloads two pretrained models"]
fn the_embeddings_are_those_of_the_reference_libraries() {
    let image = (0..42 * 42 * 3_usize).map(|at| (at * at / 97) as u8).collect();
    let sentences = ["place 10 is across the wooded hills from place 2", "the mirestep swamp is in the north"];
    let mut found = Models::default().embed_maps(&[image]).unwrap();
    found.extend(Models::default().embed_sentences(&sentences.map(String::from)).unwrap());
    let expected = [
        [1.26164, 3.34559, 2.64789, 1.79221],
        [-0.01021, -0.08485, -0.44186, 0.69037],
        [0.30608, 0.33052, -0.24114, -0.22581],
    ];
    for (features, expected) in found.iter().zip(expected) {
        let sums = [0, 1, 2, 3].map(|first| features[first..].iter().step_by(4).sum::<f32>());
        assert!(sums.iter().zip(expected).all(|(sum, expected)| (sum - expected).abs() < 1e-3), "{sums:?}");
    }
}
