//! What a writer wants of a story and of a map.

use std::str::FromStr;

/// The paper's six features, in its order.
#[cfg_attr(not(any(feature = "cli", feature = "ui")), allow(dead_code))]
pub(crate) const FEATURES: [&str; 6] =
    ["thought_flow", "activity_flow", "manipulation", "intensity", "action_consistency", "length"];

/// Branchiness counts in so many steps, so that dragging its slider does not search for a map at every frame.
const BRANCHINESS_STEPS: f32 = 4.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Taste {
    /// One for each of [`FEATURES`]. Only their ratios matter.
    pub weights: [f32; 6],
    /// Evenly spaced intensities from the start to the end. If there are none, the paper's arc is used.
    pub arc: Vec<f32>,
    /// The wished-for number of steps, walks included. If there is none, it is derived from the task.
    pub length: Option<usize>,
    pub aggregation: Aggregation,
    /// How much it counts that a map's stories differ, where their quality counts 1. If the writer has not said,
    /// the player decides in the search for a map, and elsewhere it is 0.
    pub variety: Option<f32>,
}

/// How the qualities of a map's stories become one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Aggregation {
    #[default]
    Average,
    Minimum,
}

impl Default for Taste {
    fn default() -> Self {
        let weights = [0.1, 0.05, 0.05, 0.1, 0.1, 0.6];
        Self { weights, arc: Vec::new(), length: None, aggregation: Aggregation::Average, variety: None }
    }
}

impl Taste {
    /// Unless the writer has said how much variety counts, the player's branchiness does.
    pub fn for_player(&self, branchiness: f32) -> Self {
        let weight = (branchiness * BRANCHINESS_STEPS).round() / BRANCHINESS_STEPS;
        Self { variety: self.variety.or(Some(weight)), ..self.clone() }
    }

    /// Says what is out of range, if anything is.
    pub fn check(&self) -> Result<(), &'static str> {
        let is_weight = |weight: &f32| (0.0..=1000.0).contains(weight);
        if !self.weights.iter().all(is_weight) || self.weights.iter().all(|&weight| weight == 0.0) {
            Err("the weights must be from 0 to 1000, and not all 0")
        } else if !self.arc.iter().all(|intensity| (0.0..=1.0).contains(intensity)) {
            Err("the intensities of the arc must be from 0 to 1")
        } else if self.length == Some(0) {
            Err("the length must be at least 1")
        } else if !self.variety.iter().all(is_weight) {
            Err("the weight of variety must be from 0 to 1000")
        } else {
            Ok(())
        }
    }

    /// The wished-for intensity at `x`, from 0 at the start to 1 at the end.
    pub(super) fn arc_at(&self, x: f32) -> f32 {
        let Some(last) = self.arc.len().checked_sub(1) else {
            return libm::sinf(std::f32::consts::PI * x * x);
        };
        let position = x * last as f32;
        let before = (position as usize).min(last);
        let from = self.arc[before];
        let to = self.arc[(before + 1).min(last)];
        from + (to - from) * (position - before as f32)
    }

    /// The weighted mean of a story's features.
    pub(super) fn quality(&self, features: &[f32; 6]) -> f32 {
        let sum: f32 = self.weights.iter().zip(features).map(|(weight, feature)| weight * feature).sum();
        sum / self.weights.iter().sum::<f32>()
    }

    /// A map's score from 0 to 1, which is 0 if it has no stories.
    pub(super) fn score(&self, qualities: impl ExactSizeIterator<Item = f32>, variety: f32) -> f32 {
        let weight = self.variety.unwrap_or(0.0);
        (self.aggregation.of(qualities) + weight * variety) / (1.0 + weight)
    }
}

impl Aggregation {
    /// It is 0 for no stories.
    pub fn of(self, qualities: impl ExactSizeIterator<Item = f32>) -> f32 {
        match (qualities.len(), self) {
            (0, _) => 0.0,
            (count, Aggregation::Average) => (qualities.map(f64::from).sum::<f64>() / count as f64) as f32,
            (_, Aggregation::Minimum) => qualities.fold(1.0, f32::min),
        }
    }
}

impl FromStr for Aggregation {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.to_ascii_lowercase().as_str() {
            "average" => Ok(Aggregation::Average),
            "minimum" => Ok(Aggregation::Minimum),
            _ => Err("use `average` or `minimum`"),
        }
    }
}
