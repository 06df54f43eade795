//! The parts that both networks are made of.

use candle_core::{Device, Result, Tensor};

pub(super) const CPU: &Device = &Device::Cpu;

/// A layer's name and size. Its weights are a row for each input, and then a row of biases.
#[derive(Clone, Copy)]
pub(super) struct LayerSpec {
    pub name: &'static str,
    pub inputs: usize,
    pub outputs: usize,
    /// The size of the first outputs for inputs of size 1. A small one makes a policy start out undecided.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub gain: f32,
}

impl LayerSpec {
    pub const fn hidden(name: &'static str, inputs: usize, outputs: usize) -> LayerSpec {
        LayerSpec { name, inputs, outputs, gain: std::f32::consts::SQRT_2 }
    }

    pub const fn head(name: &'static str, inputs: usize, outputs: usize) -> LayerSpec {
        LayerSpec { name, inputs, outputs, gain: 0.02 }
    }

    pub fn shape(&self) -> [usize; 2] {
        [self.inputs + 1, self.outputs]
    }
}

/// The inputs side by side, times the weights, plus the biases. It is all products, since candle is slow to find the
/// gradients of a concatenation and of a broadcast.
pub(super) fn apply(layer: &Tensor, inputs: &[&Tensor]) -> Result<Tensor> {
    let ones = Tensor::ones((inputs[0].dim(0)?, 1), layer.dtype(), CPU)?;
    let mut sum = ones.matmul(&layer.narrow(0, layer.dim(0)? - 1, 1)?)?;
    let mut row = 0;
    for input in inputs {
        sum = (sum + input.matmul(&layer.narrow(0, row, input.dim(1)?)?)?)?;
        row += input.dim(1)?;
    }
    Ok(sum)
}

/// Rows of numbers as one tensor.
pub(super) fn matrix(values: Vec<f32>, columns: usize) -> Result<Tensor> {
    let rows = values.len() / columns;
    Tensor::from_vec(values, (rows, columns), CPU)
}

/// What a network makes of each observation: a normal distribution of actions, and the gain that it expects.
pub(super) struct Prediction {
    /// Two columns, east and south.
    pub mean: Tensor,
    /// One column each.
    pub log_spread: Tensor,
    pub value: Tensor,
}

impl Prediction {
    /// Bounds the mean to a little more than a full step, and the spread to between 0.02 and 1.2.
    pub fn new(pull: &Tensor, boldness: &Tensor, value: Tensor) -> Result<Prediction> {
        let mean = (pull.broadcast_div(&(pull.sqr()?.sum_keepdim(1)? + 1.0)?.sqrt()?)? * 1.6)?;
        Ok(Prediction { mean, log_spread: (boldness + 0.7)?.tanh()?.affine(2.1, -1.9)?, value })
    }

    /// Of one action for each row, up to a constant.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn log_likelihood(&self, actions: &Tensor) -> Result<Tensor> {
        let squares = (actions - &self.mean)?.sqr()?.sum_keepdim(1)?;
        let twice = (&self.log_spread * 2.0)?;
        (squares * twice.neg()?.exp()?)?.affine(-0.5, 0.0)? - twice
    }
}
