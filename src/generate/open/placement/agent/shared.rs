//! One network for all facilities, whose action is a weighted sum of the bearings that a facility sees.
//!
//! Each token first says where it would go. Then each hears the others, and how their sum lies to its own bearings, and
//! says it again. Sums take any number of tokens in any order.

use super::layer::{CPU, LayerSpec, Prediction, apply, matrix};
use super::view::{BEARINGS, NUMBERS, Token};
use candle_core::{DType, Result, Tensor};

const WIDTH: usize = 48;

pub(super) const LAYERS: [LayerSpec; 7] = [
    LayerSpec::hidden("see", NUMBERS, WIDTH),
    LayerSpec::hidden("think", WIDTH, WIDTH),
    LayerSpec::head("propose", WIDTH, BEARINGS),
    LayerSpec { gain: 0.5, ..LayerSpec::hidden("gather", WIDTH, WIDTH) },
    LayerSpec::hidden("reconsider", 2 * WIDTH + BEARINGS, WIDTH),
    LayerSpec::head("amend", WIDTH, BEARINGS),
    LayerSpec::head("judge", 2 * WIDTH, 2),
];

pub(super) fn run(layers: &[Tensor], views: &[&[Token]]) -> Result<Prediction> {
    let [see, think, propose, gather, reconsider, amend, judge] = layers else { candle_core::bail!("wrong layers") };
    let tokens = || views.iter().copied().flatten();
    let numbers = matrix(tokens().flat_map(|token| token.numbers).collect(), NUMBERS)?;
    let east = matrix(tokens().flat_map(|token| token.bearings.map(|it| it.x as f32)).collect(), BEARINGS)?;
    let south = matrix(tokens().flat_map(|token| token.bearings.map(|it| it.y as f32)).collect(), BEARINGS)?;
    let owners = (0..).zip(views).flat_map(|(owner, view): (u32, _)| std::iter::repeat_n(owner, view.len()));
    let owners = Tensor::from_iter(owners, CPU)?;
    let sum = |rows: &Tensor| Tensor::zeros((views.len(), rows.dim(1)?), DType::F32, CPU)?.index_add(&owners, rows, 0);
    let pull = |weights: &Tensor| {
        sum(&Tensor::cat(&[(weights * &east)?.sum_keepdim(1)?, (weights * &south)?.sum_keepdim(1)?], 1)?)
    };

    let thoughts = apply(think, &[&apply(see, &[&numbers])?.relu()?])?.relu()?;
    let proposal = pull(&apply(propose, &[&thoughts])?)?;
    let mood = apply(gather, &[&sum(&thoughts)?])?.tanh()?;
    let heard = proposal.tanh()?.index_select(&owners, 0)?;
    let agreement = (east.broadcast_mul(&heard.narrow(1, 0, 1)?)? + south.broadcast_mul(&heard.narrow(1, 1, 1)?)?)?;
    let second = apply(reconsider, &[&thoughts, &mood.index_select(&owners, 0)?, &agreement])?.relu()?;
    let judgement = apply(judge, &[&mood, &sum(&second)?])?;
    let amended = (proposal + pull(&apply(amend, &[&second])?)?)?;
    Prediction::new(&amended, &judgement.narrow(1, 0, 1)?, judgement.narrow(1, 1, 1)?)
}
