//! Kingma and Ba's optimiser. Unlike candle's, its state can be saved.

const DECAYS: [f32; 2] = [0.9, 0.999];
const EPSILON: f32 = 1e-6;
/// A longer gradient is shortened to this.
const MAX_LENGTH: f32 = 1.0;

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) struct Adam {
    pub updates: u32,
    /// For each layer, the running mean of its gradients, and of their squares.
    pub moments: [Vec<Vec<f32>>; 2],
}

impl Adam {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn new(weights: &[Vec<f32>]) -> Adam {
        Adam { updates: 0, moments: [(); 2].map(|()| weights.iter().map(|layer| vec![0.0; layer.len()]).collect()) }
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn update(&mut self, weights: &mut [Vec<f32>], gradients: &[Vec<f32>], rate: f32) {
        let length = gradients.iter().map(|layer| layer.iter().map(|it| it * it).sum::<f32>()).sum::<f32>().sqrt();
        if !length.is_finite() {
            return;
        }
        self.updates = self.updates.saturating_add(1);
        let [first, second] = DECAYS.map(|decay| 1.0 / (1.0 - libm::powf(decay, self.updates as f32)));
        let shrink = MAX_LENGTH / length.max(MAX_LENGTH);
        let [means, squares] = &mut self.moments;
        for (layer, weights) in weights.iter_mut().enumerate() {
            let moments = means[layer].iter_mut().zip(&mut squares[layer]);
            for ((weight, gradient), (mean, square)) in weights.iter_mut().zip(&gradients[layer]).zip(moments) {
                let gradient = gradient * shrink;
                *mean += (1.0 - DECAYS[0]) * (gradient - *mean);
                *square += (1.0 - DECAYS[1]) * (gradient * gradient - *square);
                *weight -= rate * *mean * first / ((*square * second).sqrt() + EPSILON);
            }
        }
    }
}
