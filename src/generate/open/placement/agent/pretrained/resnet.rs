//! ResNet-18 up to its pooled features, with the names that `timm` gives its weights.

use super::Weights;
use crate::generate::open::placement::agent::arena::IMAGE_SIDE;
use crate::generate::open::placement::agent::layer::CPU;
use candle_core::{Result, Tensor};

pub(crate) const FEATURES: usize = 512;
/// Of red, green and blue in the images that it was trained on.
const MEANS: [f32; 3] = [0.485, 0.456, 0.406];
const SPREADS: [f32; 3] = [0.229, 0.224, 0.225];

pub(super) fn embed(weights: &Weights, images: &[&[u8]]) -> Result<Tensor> {
    let standard = |(at, byte): (usize, u8)| (f32::from(byte) / 255.0 - MEANS[at % 3]) / SPREADS[at % 3];
    let pixels = Tensor::from_iter(images.concat().into_iter().enumerate().map(standard), CPU)?;
    let pixels = pixels.reshape((images.len(), IMAGE_SIDE, IMAGE_SIDE, 3))?.permute((0, 3, 1, 2))?.contiguous()?;
    let stem = convolve(weights, ["conv1", "bn1"].map(String::from), &pixels, 2)?.relu()?;
    // Nothing is negative here, so a border of zeros never wins.
    let mut features = stem.pad_with_zeros(2, 1, 1)?.pad_with_zeros(3, 1, 1)?.max_pool2d_with_stride(3, 2)?;
    for (layer, block) in (1..=4).flat_map(|layer| [(layer, 0), (layer, 1)]) {
        let names = |parts: [&str; 2]| parts.map(|part| format!("layer{layer}.{block}.{part}"));
        let stride = if layer > 1 && block == 0 { 2 } else { 1 };
        let inner = convolve(weights, names(["conv1", "bn1"]), &features, stride)?.relu()?;
        if stride > 1 {
            features = convolve(weights, names(["downsample.0", "downsample.1"]), &features, stride)?;
        }
        features = (features + convolve(weights, names(["conv2", "bn2"]), &inner, 1)?)?.relu()?;
    }
    features.flatten_from(2)?.mean(2)?.reshape((images.len(), FEATURES))
}

/// A convolution, and the batch normalisation that follows it.
fn convolve(weights: &Weights, [convolution, norm]: [String; 2], input: &Tensor, stride: usize) -> Result<Tensor> {
    let kernel = weights.get(&convolution, "weight")?;
    let part = |part| weights.get(&norm, part);
    let scale = (part("weight")? / (part("running_var")? + 1e-5)?.sqrt()?)?;
    let shift = (part("bias")? - (part("running_mean")? * &scale)?)?;
    let output = input.conv2d(kernel, kernel.dim(2)? / 2, stride, 1, 1)?;
    output.broadcast_mul(&scale.reshape((1, (), 1, 1))?)?.broadcast_add(&shift.reshape((1, (), 1, 1))?)
}
