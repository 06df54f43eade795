//! MiniLM, a small BERT, with the mean over its tokens as a sentence's embedding.

use super::Weights;
use crate::generate::open::placement::agent::layer::CPU;
use candle_core::{D, Result, Tensor};
use std::collections::HashMap;

pub(crate) const FEATURES: usize = 384;
const LAYERS: usize = 6;
const HEADS: usize = 12;

/// WordPiece: the longest piece of the vocabulary that fits, again and again. Our own sentences need no more, since
/// they hold only small letters, digits and spaces.
pub(super) fn split(vocabulary: &str, sentences: &[String]) -> Result<Vec<Vec<u32>>> {
    let pieces: HashMap<&str, u32> = vocabulary.lines().zip(0..).collect();
    let split = |sentence: &String| {
        let mut numbers = Vec::new();
        for word in ["[CLS]"].into_iter().chain(sentence.split_whitespace()).chain(["[SEP]"]) {
            let mut start = 0;
            while start < word.len() {
                let mark = if start > 0 { "##" } else { "" };
                let piece = |end| Some((*pieces.get(format!("{mark}{}", word.get(start..end)?).as_str())?, end));
                let Some((number, end)) = (start + 1..=word.len()).rev().find_map(piece) else {
                    candle_core::bail!("its vocabulary cannot spell `{word}`")
                };
                numbers.push(number);
                start = end;
            }
        }
        Ok(numbers)
    };
    sentences.iter().map(split).collect()
}

/// All sentences have equally many pieces.
pub(super) fn embed(weights: &Weights, sentences: &[&[u32]]) -> Result<Tensor> {
    let count = sentences.len();
    let length = sentences[0].len();
    let table = |name: &str| weights.get(&format!("embeddings.{name}_embeddings"), "weight");
    let words = table("word")?.index_select(&Tensor::new(sentences.concat(), CPU)?, 0)?;
    let places = table("position")?.narrow(0, 0, length)?.broadcast_add(&table("token_type")?.narrow(0, 0, 1)?)?;
    let tokens = words.reshape((count, length, FEATURES))?.broadcast_add(&places)?.flatten_to(1)?;
    let mut tokens = normalise(weights, "embeddings.LayerNorm", &tokens)?;
    for layer in 0..LAYERS {
        let name = |part: &str| format!("encoder.layer.{layer}.{part}");
        let dense = |part: &str, input: &Tensor| {
            input.matmul(&weights.get(&name(part), "weight")?.t()?)?.broadcast_add(weights.get(&name(part), "bias")?)
        };
        let heads = |part: &str| {
            let all = dense(&format!("attention.self.{part}"), &tokens)?;
            all.reshape((count, length, HEADS, FEATURES / HEADS))?.transpose(1, 2)?.contiguous()
        };
        let affinity = (heads("query")?.matmul(&heads("key")?.t()?)? / ((FEATURES / HEADS) as f64).sqrt())?;
        let attention = affinity.broadcast_sub(&affinity.max_keepdim(D::Minus1)?)?.exp()?;
        let attention = attention.broadcast_div(&attention.sum_keepdim(D::Minus1)?)?;
        let heard = attention.matmul(&heads("value")?)?.transpose(1, 2)?.reshape(((), FEATURES))?;
        let attended = (dense("attention.output.dense", &heard)? + tokens)?;
        let attended = normalise(weights, &name("attention.output.LayerNorm"), &attended)?;
        let output = dense("output.dense", &dense("intermediate.dense", &attended)?.gelu_erf()?)?;
        tokens = normalise(weights, &name("output.LayerNorm"), &(output + attended)?)?;
    }
    tokens.reshape((count, length, FEATURES))?.mean(1)
}

fn normalise(weights: &Weights, layer: &str, rows: &Tensor) -> Result<Tensor> {
    let centred = rows.broadcast_sub(&rows.mean_keepdim(1)?)?;
    let standard = centred.broadcast_div(&(centred.sqr()?.mean_keepdim(1)? + 1e-12)?.sqrt()?)?;
    standard.broadcast_mul(weights.get(layer, "weight")?)?.broadcast_add(weights.get(layer, "bias")?)
}
