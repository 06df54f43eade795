//! Policies and checkpoints as safetensors files. A checkpoint is a policy with the state of its training.

use super::adam::Adam;
use super::{AgentError, AgentResult, Encoding, Policy, Reward, Trainer, refuse};
use safetensors::tensor::{Dtype, SafeTensors, TensorView};
use serde::{Deserialize, Serialize};

const FORMAT: u64 = 1;
/// The entry of the file's metadata that holds the [`Header`], as JSON.
const KEY: &str = "storyworld";
/// What comes before a layer's name: for its weights, and for the optimiser's two moments.
const PREFIXES: [&str; 3] = ["", "mean.", "square."];

/// The shared policy, as `storyworld train -o assets/shared.policy` makes it.
const SHIPPED: &[u8] = include_bytes!("../../../../../assets/shared.policy");

#[derive(Serialize, Deserialize)]
struct Header {
    format: u64,
    encoding: Encoding,
    /// The CRC-32 of all tensors, in the order of the prefixes and the layers.
    checksum: u32,
    training: Option<Training>,
}

#[derive(Serialize, Deserialize)]
struct Training {
    reward: Reward,
    seed: u64,
    rounds: u64,
    episodes: u64,
    steps: u64,
    updates: u32,
}

/// A number for each weight of each layer.
type Layers = Vec<Vec<f32>>;

impl Policy {
    pub fn shipped() -> AgentResult<Policy> {
        Policy::from_bytes(SHIPPED)
    }

    /// Reads a checkpoint too.
    pub fn from_bytes(bytes: &[u8]) -> AgentResult<Policy> {
        let (header, [weights, ..]) = read(bytes)?;
        Ok(Policy { encoding: header.encoding, weights })
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn to_bytes(&self) -> AgentResult<Vec<u8>> {
        write(self.encoding, &[&self.weights], None)
    }
}

impl Trainer {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn from_bytes(bytes: &[u8]) -> AgentResult<Trainer> {
        let (Header { encoding, training, .. }, [weights, means, squares]) = read(bytes)?;
        let Some(Training { reward, seed, rounds, episodes, steps, updates }) = training else {
            return refuse("it is a policy, without the state of its training");
        };
        let adam = Adam { updates, moments: [means, squares] };
        Ok(Trainer { policy: Policy { encoding, weights }, reward, seed, rounds, episodes, steps, adam })
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn to_bytes(&self) -> AgentResult<Vec<u8>> {
        let &Trainer { reward, seed, rounds, episodes, steps, adam: Adam { updates, ref moments }, ref policy } = self;
        let training = Training { reward, seed, rounds, episodes, steps, updates };
        write(policy.encoding, &[&policy.weights, &moments[0], &moments[1]], Some(training))
    }
}

fn write(encoding: Encoding, groups: &[&Layers], training: Option<Training>) -> AgentResult<Vec<u8>> {
    let mut tensors = Vec::new();
    let mut crc = flate2::Crc::new();
    for (prefix, group) in PREFIXES.iter().zip(groups) {
        for (spec, numbers) in encoding.layers().iter().zip(*group) {
            let bytes: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
            crc.update(&bytes);
            tensors.push((format!("{prefix}{}", spec.name), spec.shape(), bytes));
        }
    }
    let header = serde_json::json!(Header { format: FORMAT, encoding, checksum: crc.sum(), training }).to_string();
    let views =
        tensors.iter().map(|(name, shape, bytes)| Ok((name, TensorView::new(Dtype::F32, shape.to_vec(), bytes)?)));
    let file = views.collect::<Result<Vec<_>, _>>();
    let file = file.and_then(|views| safetensors::serialize(views, Some([(KEY.to_owned(), header)].into())));
    Ok(file.map_err(candle_core::Error::from)?)
}

/// The moments are empty unless it is a checkpoint.
fn read(bytes: &[u8]) -> AgentResult<(Header, [Layers; 3])> {
    let broken = |why| AgentError::Refused(format!("it is not a policy, or it is cut short or damaged ({why})"));
    let (_, metadata) = SafeTensors::read_metadata(bytes).map_err(|error| broken(error.to_string()))?;
    let Some(header) = metadata.metadata().as_ref().and_then(|entries| entries.get(KEY)) else {
        return refuse("it holds tensors, but is not a policy that `storyworld train` wrote");
    };
    let header: serde_json::Value = serde_json::from_str(header).map_err(|error| broken(error.to_string()))?;
    if let Some(format) = header["format"].as_u64().filter(|&format| format > FORMAT) {
        return refuse(format!("it has format {format}, and this release reads up to {FORMAT}: update storyworld"));
    }
    let header: Header = serde_json::from_value(header).map_err(|error| broken(error.to_string()))?;
    let tensors = SafeTensors::deserialize(bytes).map_err(|error| broken(error.to_string()))?;
    let (mut groups, mut crc): ([Layers; 3], _) = (Default::default(), flate2::Crc::new());
    for (prefix, group) in PREFIXES.iter().zip(&mut groups).take(if header.training.is_some() { 3 } else { 1 }) {
        for spec in header.encoding.layers() {
            let name = format!("{prefix}{}", spec.name);
            let tensor = tensors.tensor(&name).ok().filter(|it| it.dtype() == Dtype::F32 && it.shape() == spec.shape());
            let tensor = tensor.ok_or_else(|| broken(format!("`{name}` is missing or of another size")))?;
            crc.update(tensor.data());
            group.push(tensor.data().as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect());
        }
    }
    match crc.sum() == header.checksum && groups.iter().flatten().flatten().all(|number| number.is_finite()) {
        true => Ok((header, groups)),
        false => Err(broken("its numbers are not those that were written".to_owned())),
    }
}
