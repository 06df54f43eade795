//! How far the other facilities move after one is dragged, as in the paper's Figure 7.

use crate::scorecard::Limit::AtMost;
use crate::scorecard::{Margin, Scorecard};
use crate::tasks::{heading, quantile, task, timed};
use bevy_storyworld::{PlacementStudy, PlacementTrial};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// The first is the size of the paper's story.
const SIZES: [[usize; 2]; 6] = [[8, 6], [10, 30], [30, 30], [30, 60], [60, 30], [60, 60]];
/// For each size, our mean move over that of CMA-ES.
const BASELINES: [f64; 6] = [0.124, 0.114, 0.025, 0.022, 0.013, 0.010];
const MARGIN: Margin = Margin::Times(1.2);
const GOAL: f64 = 0.1;
const DRAGS: usize = 30;
/// The share of its budget that CMA-ES gets.
const EFFORT: f64 = 0.2;

type Layout = Vec<[f64; 2]>;

/// A solved task with one facility pinned at a random point, where it breaks something that others can mend.
fn drag(size: [usize; 2], number: usize) -> Option<(PlacementStudy, Layout)> {
    let (mut task, mut chance) = (task(false, size, number), Xoshiro256PlusPlus::seed_from_u64(number as u64));
    let mut layout = task.solve(false, &[], 0, 1.0, None).positions;
    let facility = chance.random_range(0..size[0]);
    layout[facility] = [0; 2].map(|_| chance.random_range(0.0..100.0));
    task.pin(facility, layout[facility]);
    let is_broken = task.scores(&layout).iter().any(|score| !score.1);
    (is_broken && !task.is_refuted() && task.solve(false, &[], 0, 0.2, None).unmet.is_empty()).then_some((task, layout))
}

pub fn run(card: &mut Scorecard) {
    let solved = ["Mended", "Median ms", "Mended by CMA-ES"];
    heading(&[&["Facilities", "Constraints"][..], &solved, &["Mean move", "By CMA-ES", "Ratio"]].concat());
    for (size @ [facilities, constraints], baseline) in SIZES.into_iter().zip(BASELINES) {
        let mut moves = Vec::new();
        let mut times = Vec::new();
        for (task, layout) in (0..).filter_map(|number| drag(size, number)).take(DRAGS) {
            let moved = |trial: PlacementTrial| {
                let steps = layout.iter().zip(&trial.positions).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
                trial.unmet.is_empty().then(|| steps.sum::<f64>())
            };
            let (ours, milliseconds) = timed(|| task.solve(false, &layout, 0, 1.0, None));
            moves.push([moved(ours), moved(task.solve(true, &layout, 0, EFFORT, None))]);
            times.push(milliseconds);
        }
        let [mended, evolved] = [0, 1].map(|solver| moves.iter().filter(|pair| pair[solver].is_some()).count());
        let both: Vec<[f64; 2]> = moves.iter().filter_map(|&[ours, theirs]| Some([ours?, theirs?])).collect();
        let [ours, theirs] = [0, 1].map(|solver| both.iter().map(|pair| pair[solver]).sum::<f64>() / both.len() as f64);
        let time = quantile(times, 0.5);
        let ratio = ours / theirs;
        println!(
            "| {facilities} | {constraints} | {mended} | {time:.1} | {evolved} | {ours:.1} | {theirs:.0} | {ratio:.3} |"
        );
        let name = format!("drags, {facilities} x {constraints}");
        card.require(format!("{name}: all are mended"), mended == DRAGS);
        card.measure(format!("{name}: movement over that of CMA-ES"), ratio)
            .goal(AtMost(GOAL))
            .baseline(AtMost(baseline), MARGIN);
    }
}
