//! How far the other facilities move after one is dragged, as in the paper's Figure 7.

use crate::tasks::{heading, quantile, task, timed};
use bevy_storyworld::{PlacementStudy, PlacementTrial};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// The first is the size of the paper's story.
const SIZES: [[usize; 2]; 6] = [[8, 6], [10, 30], [30, 30], [30, 60], [60, 30], [60, 60]];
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

pub fn run() -> bool {
    let solved = ["Mended", "Median ms", "Mended by CMA-ES"];
    heading(&[&["Facilities", "Constraints"][..], &solved, &["Mean move", "By CMA-ES", "Ratio"]].concat());
    let mut is_met = true;
    for size @ [facilities, constraints] in SIZES {
        let (mut moves, mut times) = (Vec::new(), Vec::new());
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
        let (time, ratio) = (quantile(times, 0.5), ours / theirs);
        println!(
            "| {facilities} | {constraints} | {mended} | {time:.1} | {evolved} | {ours:.1} | {theirs:.0} | {ratio:.3} |"
        );
        // Among ten facilities, the moves that a drag forces are already a tenth of scattering them all.
        is_met &= mended == DRAGS && (ratio <= 0.1 || facilities <= 10);
    }
    is_met
}
