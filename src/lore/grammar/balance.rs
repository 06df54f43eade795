//! The weights with which rules give the wanted shares.
//!
//! The paper weighs a rule by its shape's wanted share, which is right only if any shape may follow any other. A shape
//! that few rules add needs more, and so does one that leads to a wanted shape.

use super::{Generator, Shape};

const ROUNDS: usize = 24;
/// In a longer design, its two ends hardly matter.
const LONGEST: usize = 48;
/// How far a weight may be from the wanted share. Where the rules cannot give the shares, the fit has no limit.
const LEEWAY: f64 = 30.0;
/// A side has room for one NPC, so no rule for one can fire every time.
const MOST_LIKELY: f64 = 0.9;

impl Generator<'_> {
    /// For each shape, the weight of each of its successors, by iterative proportional fitting.
    pub(super) fn balance(&self) -> Vec<Vec<f64>> {
        let (shapes, wanted) = (&self.shapes, &self.wanted);
        let typical = self.lengths.start().midpoint(*self.lengths.end()).min(LONGEST);
        let possible = (2..=self.ends.len()).filter(|&length| self.initials(length).next().is_some());
        let length = possible.min_by_key(|length| length.abs_diff(typical)).unwrap_or(0);
        let is_link = |shape: &usize| shapes[*shape].is_terrain() && wanted[*shape] > 0.0;
        let links = || (0..shapes.len()).filter(is_link);
        let own = |(&shape, &wanted): (&Shape, &f64)| match shape.is_repeatable() {
            true => wanted,
            false => self.grammar.frequency(shape),
        };
        let mut weights: Vec<f64> = shapes.iter().zip(wanted).map(own).collect();
        let mut visits = Vec::new();
        let mut size = 0.0;
        for _ in 0..ROUNDS {
            visits = self.visits(&weights, length);
            size = links().map(|it| visits[it]).sum::<f64>() / links().map(|it| wanted[it]).sum::<f64>().max(1e-9);
            for shape in links().filter(|&shape| visits[shape] > 0.0) {
                // A full step overshoots, since a shape's weight also changes how often it can follow itself.
                let fitted = weights[shape] * (size * wanted[shape] / visits[shape]).sqrt();
                weights[shape] = fitted.clamp(wanted[shape] / LEEWAY, wanted[shape] * LEEWAY);
            }
        }
        let mut chances = vec![0.0; shapes.len()];
        for (rights, visits) in self.successors.iter().zip(visits) {
            for &right in rights.iter() {
                chances[right] += visits;
            }
        }
        // The terrain that may follow a shape has 1 in all, so any other rule's weight is the odds that it fires first.
        let weight = |rights: &[usize], right: usize| match is_link(&right) {
            true => weights[right] / rights.iter().copied().filter(is_link).map(|it| weights[it]).sum::<f64>(),
            false => {
                let likelihood = (size.max(1.0) * wanted[right] / chances[right]).min(MOST_LIKELY);
                likelihood / (1.0 - likelihood)
            }
        };
        self.successors.iter().map(|rights| rights.iter().map(|&right| weight(rights, right)).collect()).collect()
    }

    /// How often each terrain shape is to be expected in a design of this length, if none could run into itself.
    fn visits(&self, weights: &[f64], length: usize) -> Vec<f64> {
        let none = || vec![0.0; weights.len()];
        let share = |next: &mut [f64], mass: f64, valid: &[usize], ends: &[bool]| {
            let weighted = || valid.iter().filter(|&&it| ends[it]).map(|&it| (it, weights[it].max(1e-9)));
            let total: f64 = weighted().map(|it| it.1).sum();
            for (shape, weight) in weighted() {
                next[shape] += mass * weight / total;
            }
        };
        let initials: Vec<usize> = (0..weights.len()).filter(|&shape| self.shapes[shape].is_initial()).collect();
        let mut visits = none();
        let mut last = Vec::new();
        for ends in self.ends[..length].iter().rev() {
            let mut next = none();
            if last.is_empty() {
                share(&mut next, 1.0, &initials, ends);
            }
            for (rights, &mass) in self.successors.iter().zip(&last).filter(|it| *it.1 > 0.0) {
                share(&mut next, mass, rights, ends);
            }
            for (visits, mass) in visits.iter_mut().zip(&next) {
                *visits += mass;
            }
            last = next;
        }
        visits
    }
}
