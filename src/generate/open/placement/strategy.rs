//! One run of the covariance matrix adaptation evolution strategy, which minimises a function of a vector.
//!
//! It has rank-one, rank-mu and negative updates and cumulative step-size control, with Hansen's default parameters.

use super::eigen::{Matrix, add, decompose, dot, identity};
use crate::base::chance::Chance;
use rand::RngExt;

/// Costs that differ by less are the same, and so are vectors.
const SAME_COST: f64 = 1e-11;
const SAME_VECTOR: f64 = 1e-9;
/// The most that the longest axis may be to the shortest, and to the first step.
const MAX_STRETCH: f64 = 1e7;
const MAX_GROWTH: f64 = 1e3;

pub(crate) struct Sample {
    pub vector: Vec<f64>,
    /// A standard normal draw along the axes, and the step that it becomes before `sigma`.
    draw: Vec<f64>,
    step: Vec<f64>,
}

/// What follows from the dimension and the population.
struct Rates {
    /// For each rank. The better half is positive and sums to 1.
    weights: Vec<f64>,
    /// How many equal parents the positive weights amount to.
    parents: f64,
    path: f64,
    sigma_path: f64,
    damping: f64,
    rank_one: f64,
    rank_mu: f64,
}

impl Rates {
    fn new(n: f64, population: usize) -> Self {
        let raw = |rank: usize| libm::log((population + 1) as f64 / 2.0) - libm::log(rank as f64);
        let mut weights: Vec<f64> = (1..=population).map(raw).collect();
        let (better, worse) = weights.split_at_mut(population / 2);
        let sum = |weights: &[f64]| weights.iter().sum::<f64>();
        let [parents, others] = [&*better, &*worse].map(|it| sum(it) * sum(it) / dot(it, it));
        let rank_one = 2.0 / ((n + 1.3) * (n + 1.3) + parents);
        let rank_mu = (2.0 * (parents - 1.75 + 1.0 / parents) / ((n + 2.0) * (n + 2.0) + parents)).min(1.0 - rank_one);
        let negative = (1.0 + rank_one / rank_mu)
            .min(1.0 + 2.0 * others / (parents + 2.0))
            .min((1.0 - rank_one - rank_mu) / (n * rank_mu));
        for (half, total) in [(better, 1.0), (worse, -negative)] {
            let factor = total / sum(half);
            for weight in half.iter_mut() {
                *weight *= factor;
            }
        }
        let path = (4.0 + parents / n) / (n + 4.0 + 2.0 * parents / n);
        let sigma_path = (parents + 2.0) / (n + parents + 5.0);
        let damping = 1.0 + sigma_path + 2.0 * (((parents - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0);
        Self { weights, parents, path, sigma_path, damping, rank_one, rank_mu }
    }
}

pub(crate) struct Strategy {
    rates: Rates,
    mean: Vec<f64>,
    sigma: f64,
    first_sigma: f64,
    /// Only the lower triangle.
    covariance: Matrix,
    /// The covariance's axes and their lengths, as of the generation `decomposed`.
    axes: Matrix,
    lengths: Vec<f64>,
    decomposed: usize,
    path: Vec<f64>,
    sigma_path: Vec<f64>,
    /// The best and the median cost of each generation.
    history: Vec<[f64; 2]>,
}

/// The usual population for a dimension.
pub(crate) fn population(dimension: usize) -> usize {
    4 + (3.0 * libm::log(dimension as f64)) as usize
}

/// Two standard normal numbers, by the polar method.
fn normals(chance: &mut Chance) -> [f64; 2] {
    loop {
        let pair = [0; 2].map(|_| 2.0 * chance.random::<f64>() - 1.0);
        let square = pair[0] * pair[0] + pair[1] * pair[1];
        if square > 0.0 && square < 1.0 {
            let factor = (-2.0 * libm::log(square) / square).sqrt();
            return pair.map(|it| it * factor);
        }
    }
}

impl Strategy {
    pub fn new(mean: Vec<f64>, sigma: f64, population: usize) -> Self {
        let n = mean.len();
        Self {
            rates: Rates::new(n as f64, population),
            mean,
            sigma,
            first_sigma: sigma,
            covariance: identity(n).into_iter().zip(1..).map(|(row, length)| row[..length].to_vec()).collect(),
            axes: identity(n),
            lengths: vec![1.0; n],
            decomposed: 0,
            path: vec![0.0; n],
            sigma_path: vec![0.0; n],
            history: Vec::new(),
        }
    }

    pub fn sample(&self, chance: &mut Chance) -> Sample {
        let n = self.mean.len();
        let draw: Vec<f64> = std::iter::repeat_with(|| normals(chance)).flatten().take(n).collect();
        let mut step = vec![0.0; n];
        let mut vector = self.mean.clone();
        for ((draw, length), axis) in draw.iter().zip(&self.lengths).zip(&self.axes) {
            add(&mut step, draw * length, axis);
        }
        add(&mut vector, self.sigma, &step);
        Sample { vector, draw, step }
    }

    /// Learns from a whole generation and its costs.
    pub fn learn(&mut self, mut generation: Vec<(f64, Sample)>) {
        generation.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.history.push([0, generation.len() / 2].map(|rank| generation[rank].0));
        let rates = &self.rates;
        let size = self.mean.len();
        let n = self.mean.len() as f64;
        let ranked = || rates.weights.iter().copied().zip(generation.iter().map(|(_, sample)| sample));
        let mut step = vec![0.0; size];
        let mut draw = vec![0.0; size];
        for (weight, sample) in ranked().take(generation.len() / 2) {
            add(&mut step, weight, &sample.step);
            add(&mut draw, weight, &sample.draw);
        }
        add(&mut self.mean, self.sigma, &step);

        let gain = |rate: f64| (rate * (2.0 - rate) * rates.parents).sqrt();
        for it in &mut self.sigma_path {
            *it *= 1.0 - rates.sigma_path;
        }
        for (draw, axis) in draw.iter().zip(&self.axes) {
            add(&mut self.sigma_path, gain(rates.sigma_path) * draw, axis);
        }
        let expected = n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n));
        let stride = dot(&self.sigma_path, &self.sigma_path).sqrt() / expected;
        self.sigma *= libm::exp((rates.sigma_path / rates.damping * (stride - 1.0)).min(1.0));

        // While sigma grows fast, the path would stretch the covariance too.
        let warmth = (1.0 - libm::pow(1.0 - rates.sigma_path, 2.0 * self.history.len() as f64)).sqrt();
        let is_steady = stride / warmth < 1.4 + 2.0 / (n + 1.0);
        for it in &mut self.path {
            *it *= 1.0 - rates.path;
        }
        add(&mut self.path, if is_steady { gain(rates.path) } else { 0.0 }, &step);
        let stalled = if is_steady { 0.0 } else { rates.path * (2.0 - rates.path) };
        let kept = 1.0 - rates.rank_one * (1.0 - stalled) - rates.rank_mu * rates.weights.iter().sum::<f64>();
        let bounded = |weight: f64, draw: &[f64]| if weight < 0.0 { weight * n / dot(draw, draw) } else { weight };
        let terms = ranked().map(|(weight, sample)| (rates.rank_mu * bounded(weight, &sample.draw), &sample.step));
        let terms: Vec<_> = terms.chain([(rates.rank_one, &self.path)]).collect();
        for (at, row) in self.covariance.iter_mut().enumerate() {
            for it in row.iter_mut() {
                *it *= kept;
            }
            for (weight, term) in terms.iter() {
                add(row, weight * term[at], term);
            }
        }

        // The covariance changes slowly, and decomposing it costs a cube.
        if (self.history.len() - self.decomposed) as f64 > 0.5 / (n * (rates.rank_one + rates.rank_mu)) {
            let row = |a: usize| (0..size).map(|b| self.covariance[a.max(b)][a.min(b)]).collect();
            let (values, axes) = decompose((0..size).map(row).collect());
            self.lengths = values.iter().map(|value| value.max(0.0).sqrt()).collect();
            self.axes = axes;
            self.decomposed = self.history.len();
        }
    }

    /// Whether the run has converged, degenerated or stopped improving.
    pub fn is_spent(&self) -> bool {
        let range = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
        let (shortest, longest) = self.lengths.iter().copied().fold((f64::MAX, 0.0), range);
        let count = self.history.len();
        let lag = 30 * self.mean.len() / self.rates.weights.len();
        let last = |length: usize| count.checked_sub(length).map(|first| &self.history[first..]);
        let is_flat = last(10 + lag).is_some_and(|recent| {
            let (low, high) = recent.iter().map(|costs| costs[0]).fold((f64::MAX, f64::MIN), range);
            high - low < SAME_COST
        });
        let is_stagnant = count.is_multiple_of(10)
            && last((120 + lag).max(count / 5)).is_some_and(|recent| {
                let part = recent.len() * 3 / 10;
                let median = |generations: &[[f64; 2]], which: usize| {
                    let mut costs: Vec<f64> = generations.iter().map(|costs| costs[which]).collect();
                    *costs.select_nth_unstable_by(part / 2, f64::total_cmp).1
                };
                (0..2).all(|which| median(&recent[recent.len() - part..], which) >= median(&recent[..part], which))
            });
        let is_sound = (SAME_VECTOR..MAX_GROWTH * self.first_sigma).contains(&(self.sigma * longest));
        is_flat || is_stagnant || !is_sound || longest > MAX_STRETCH * shortest
    }
}
