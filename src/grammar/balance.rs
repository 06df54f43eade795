//! The weights with which rules would give the wanted shares in the long run.
//!
//! The paper weighs a rule by its shape's wanted share, which is right only if any shape may follow any other. A shape
//! that few rules add needs more, and so does one that leads to a wanted shape.

use super::Shape;

const ROUNDS: usize = 40;
/// How far a weight may be from the wanted share. Where the rules cannot give the shares, the fit has no limit.
const LEEWAY: f64 = 30.0;
/// A side has room for one NPC, so no rule for one can fire every time.
const MOST_LIKELY: f64 = 0.9;

/// For each shape, the weight of each of its successors. `visits` is each shape's share of a design, ends included.
pub(super) fn weights(shapes: &[Shape], successors: &[Vec<usize>], visits: &[f64]) -> Vec<Vec<f64>> {
    let is_link = |shape: usize| shapes[shape].is_terrain() && shapes[shape].is_repeatable();
    let onwards = |left: usize, weights: &[f64]| -> f64 {
        successors[left].iter().filter(|&&right| is_link(right)).map(|&right| weights[right]).sum()
    };
    // Iterative proportional fitting of the flow along the rules.
    let mut weights = visits.to_vec();
    for _ in 0..ROUNDS {
        let mut flow = vec![0.0; shapes.len()];
        for (left, rights) in successors.iter().enumerate() {
            let share = visits[left] / onwards(left, &weights).max(f64::MIN_POSITIVE);
            rights.iter().filter(|&&right| is_link(right)).for_each(|&right| flow[right] += share * weights[right]);
        }
        let links = || (0..shapes.len()).filter(|&shape| flow[shape] > 0.0);
        let scale = links().map(|it| flow[it]).sum::<f64>() / links().map(|it| visits[it]).sum::<f64>();
        for shape in links() {
            let fitted = weights[shape] * scale * visits[shape] / flow[shape];
            weights[shape] = fitted.clamp(visits[shape] / LEEWAY, visits[shape] * LEEWAY);
        }
    }
    let mut chances = vec![0.0; shapes.len()];
    for (left, rights) in successors.iter().enumerate() {
        rights.iter().for_each(|&right| chances[right] += visits[left]);
    }
    // The terrain that may follow a shape has 1 in all, so any other rule's weight is the odds that it fires first.
    let weight = |left: usize, right: usize| match shapes[right] {
        _ if visits[right] == 0.0 => 0.0,
        Shape::Content(..) => {
            let likelihood = (visits[right] / chances[right]).min(MOST_LIKELY);
            likelihood / (1.0 - likelihood)
        }
        Shape::Final { .. } => 0.0,
        _ => weights[right] / onwards(left, &weights),
    };
    successors.iter().enumerate().map(|(left, rights)| rights.iter().map(|&it| weight(left, it)).collect()).collect()
}
