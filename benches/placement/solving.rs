//! How often and how fast the default solver finds a full solution.

use crate::tasks::{CONSTRAINTS, MIXES, heading, quantile, sizes, task, timed};
use bevy_storyworld::PlacementStudy;

const TASKS: usize = 1000;
const LARGE_TASKS: usize = 21;
const RACES: usize = 11;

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

pub fn success() -> bool {
    heading(&["Mix", "Facilities", "Constraints", "Solved", "Median evaluations", "Median ms", "99th percentile ms"]);
    let mut is_met = true;
    for (mix, is_balanced) in MIXES {
        for size @ [facilities, constraints] in sizes() {
            let runs: Vec<Run> = (0..TASKS).map(|number| run(&task(is_balanced, size, number), false)).collect();
            let evaluations = quantile(runs.iter().map(|run| run.evaluations), 0.5);
            let (solved, median, slow) = (solved(&runs), time(&runs, 0.5), time(&runs, 0.99));
            println!("| {mix} | {facilities} | {constraints} | {solved} | {evaluations} | {median:.2} | {slow:.1} |");
            is_met &= solved * 100 >= TASKS * 99;
        }
    }
    is_met
}

pub fn scale() -> bool {
    heading(&["Mix", "Facilities", "Constraints", "Solved", "Median ms", "Times the row above"]);
    let mut is_met = true;
    for (mix, is_balanced) in MIXES {
        let mut before: Option<f64> = None;
        for size @ [facilities, constraints] in [[100, 150], [1000, 1500], [10_000, 15_000]] {
            // The first run fills the map's index, which would flatter the ratio by slowing the small tasks most.
            let warm = |task: PlacementStudy| (run(&task, false), run(&task, false)).1;
            let runs: Vec<Run> = (0..LARGE_TASKS).map(|number| warm(task(is_balanced, size, number))).collect();
            let (solved, median) = (solved(&runs), time(&runs, 0.5));
            let growth = before.replace(median).map(|before| median / before);
            let times = growth.map(|growth| format!("{growth:.1}")).unwrap_or_default();
            println!("| {mix} | {facilities} | {constraints} | {solved} of {LARGE_TASKS} | {median:.2} | {times} |");
            is_met &= solved == LARGE_TASKS && growth.is_none_or(|growth| growth <= 20.0);
        }
    }
    is_met
}

/// A run of CMA-ES that gives up counts with the time that it took, so the true ratio is at least this one.
pub fn race() -> bool {
    let ratios = ["Median ratio", "Least ratio", "Median ratio with indexing"];
    heading(&[&["Constraints", "Default solved", "Median ms", "CMA-ES solved", "Median ms"][..], &ratios].concat());
    let mut is_met = true;
    for constraints in CONSTRAINTS {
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
        is_met &= solved(&warm) == RACES && median >= 100.0;
    }
    is_met
}
