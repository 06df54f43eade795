//! How often and how fast the default solver finds a full solution.

use crate::scorecard::Limit::{AtLeast, AtMost};
use crate::scorecard::{EXACT, NOISY_TIMING, Scorecard, TIMING};
use crate::tasks::{CONSTRAINTS, MIXES, heading, quantile, sizes, task, timed};
use bevy_storyworld::PlacementStudy;

const TASKS: usize = 1000;
const LARGE_TASKS: usize = 21;
const RACES: usize = 11;

/// Facilities and constraints. Each size is ten times the one before.
const LARGE_SIZES: [[usize; 2]; 3] = [[100, 150], [1000, 1500], [10_000, 15_000]];
/// For each mix, how many times as long the second size takes as the first, and the third as the second.
const GROWTH_BASELINES: [[f64; 2]; 2] = [[11.4, 11.8], [15.7, 12.1]];
/// For each number of constraints, how many times as long CMA-ES takes.
const RACE_BASELINES: [f64; 3] = [1508.0, 2103.0, 42_532.0];

struct Run {
    is_solved: bool,
    evaluations: f64,
    milliseconds: f64,
}

fn run(task: &PlacementStudy, by_paper: bool) -> Run {
    let (trial, milliseconds) = timed(|| task.solve(by_paper, &[], 0, 1.0, None));
    let is_solved = task.scores(&trial.positions).iter().all(|score| score.1);
    Run { is_solved, evaluations: trial.evaluations as f64, milliseconds }
}

fn solved(runs: &[Run]) -> usize {
    runs.iter().filter(|run| run.is_solved).count()
}

fn time(runs: &[Run], share: f64) -> f64 {
    quantile(runs.iter().map(|run| run.milliseconds), share)
}

pub fn success(card: &mut Scorecard) {
    heading(&["Mix", "Facilities", "Constraints", "Solved", "Median evaluations", "Median ms", "99th percentile ms"]);
    for (mix, is_balanced) in MIXES {
        for size @ [facilities, constraints] in sizes() {
            let runs: Vec<Run> = (0..TASKS).map(|number| run(&task(is_balanced, size, number), false)).collect();
            let evaluations = quantile(runs.iter().map(|run| run.evaluations), 0.5);
            let (solved, median, slow) = (solved(&runs), time(&runs, 0.5), time(&runs, 0.99));
            println!("| {mix} | {facilities} | {constraints} | {solved} | {evaluations} | {median:.2} | {slow:.1} |");
            let percent = 100.0 * solved as f64 / TASKS as f64;
            card.measure(format!("{mix}, {facilities} x {constraints}: % solved"), percent)
                .goal(AtLeast(99.0))
                .baseline(AtLeast(100.0), EXACT);
        }
    }
}

pub fn scale(card: &mut Scorecard) {
    heading(&["Mix", "Facilities", "Constraints", "Solved", "Median ms", "Times the row above"]);
    for ((mix, is_balanced), baselines) in MIXES.into_iter().zip(GROWTH_BASELINES) {
        let mut before: Option<f64> = None;
        for (row, size @ [facilities, constraints]) in LARGE_SIZES.into_iter().enumerate() {
            // The first run fills the map's index, which would flatter the ratio by slowing the small tasks most.
            let warm = |task: PlacementStudy| (run(&task, false), run(&task, false)).1;
            let runs: Vec<Run> = (0..LARGE_TASKS).map(|number| warm(task(is_balanced, size, number))).collect();
            let (solved, median) = (solved(&runs), time(&runs, 0.5));
            let growth = before.replace(median).map(|before| median / before);
            let times = growth.map(|growth| format!("{growth:.1}")).unwrap_or_default();
            println!("| {mix} | {facilities} | {constraints} | {solved} of {LARGE_TASKS} | {median:.2} | {times} |");
            let name = format!("{mix}, {facilities} x {constraints}");
            card.require(format!("{name}: all are solved"), solved == LARGE_TASKS);
            if let Some(growth) = growth {
                card.measure(format!("{name}: time over that of a tenth the size"), growth)
                    .goal(AtMost(20.0))
                    .baseline(AtMost(baselines[row - 1]), TIMING);
            }
        }
    }
}

/// A run of CMA-ES that gives up counts with the time that it took, so the true ratio is at least this one.
pub fn race(card: &mut Scorecard) {
    let ratios = ["Median ratio", "Least ratio", "Median ratio with indexing"];
    heading(&[&["Constraints", "Default solved", "Median ms", "CMA-ES solved", "Median ms"][..], &ratios].concat());
    for (constraints, baseline) in CONSTRAINTS.into_iter().zip(RACE_BASELINES) {
        let [mut cold, mut papers, mut warm] = [(); 3].map(|()| Vec::new());
        for number in 0..RACES {
            let file = task(false, [60, constraints], number).to_json();
            let task = PlacementStudy::read(file.as_bytes()).expect("it reads its own tasks");
            cold.push(run(&task, false));
            warm.push(run(&task, false));
            papers.push(run(&task, true));
        }
        let ratio = |ours: &[Run], share| {
            quantile(papers.iter().zip(ours).map(|(a, b)| a.milliseconds / b.milliseconds), share)
        };
        let [ours, theirs] =
            [&warm, &papers].map(|runs| format!("{} of {RACES} | {:.2}", solved(runs), time(runs, 0.5)));
        let (median, least, indexing) = (ratio(&warm, 0.5), ratio(&warm, 0.0), ratio(&cold, 0.5));
        println!("| {constraints} | {ours} | {theirs} | {median:.0} | {least:.0} | {indexing:.0} |");
        card.require(format!("race, {constraints} constraints: all are solved"), solved(&warm) == RACES);
        card.measure(format!("race, {constraints} constraints: times as fast as CMA-ES"), median)
            .goal(AtLeast(100.0))
            .baseline(AtLeast(baseline), NOISY_TIMING);
    }
}
