//! Prints the figures in `docs/research/learning.md`, and fails if one is worse than its baseline.
//! It downloads the two pretrained models.
//!
//! `cargo bench --no-default-features --features cli,learn --bench learning`

#[path = "../shared/parts.rs"]
mod parts;
#[path = "../shared/scorecard.rs"]
mod scorecard;
mod sets;

use scorecard::Limit::AtLeast;
use scorecard::{Margin, Scorecard};
use serde_json::Value;
use sets::{folder, report, storyworld};
use std::process::ExitCode;
use std::time::Instant;

/// Each run's budget. A step of the shared policy costs more, and it gets a quarter as many.
const STEPS: u32 = 1_000_000;
const ENCODINGS: [&str; 3] = ["sentences", "relations", "shared"];

/// What the paper's weaker encoding solves of its one task, in percent.
const ONE_TASK_GOAL: f64 = 84.0;
/// For each row of the table and each encoding, the percentages solved of the training tasks and of unseen ones.
const TABLE_BASELINES: [[[f64; 2]; 3]; 7] = [
    [[99.7, 3.5], [99.9, 4.1], [87.6, 61.4]],
    [[99.6, 4.7], [99.9, 5.1], [99.0, 68.0]],
    [[97.6, 5.5], [96.3, 6.2], [100.0, 78.7]],
    [[27.8, 8.0], [30.2, 7.5], [99.4, 94.7]],
    [[13.7, 7.4], [13.7, 8.1], [98.5, 97.5]],
    [[8.6, 5.0], [20.1, 6.4], [98.0, 97.9]],
    [[97.2, 3.5], [99.1, 4.2], [85.1, 54.6]],
];
/// Another processor rounds differently, and training then takes another course.
const TRAINING_MARGIN: Margin = Margin::Points(10.0);

/// The facilities and constraints of the paper's tasks, for which the policy that ships has a goal.
const PAPERS_SIZE: [usize; 2] = [10, 10];
/// A mix, a size, and the baselines of the percentages that one episode solves and that `place` does.
const SHIPPED_CASES: [(&str, [usize; 2], [f64; 2]); 5] = [
    ("paper", PAPERS_SIZE, [98.6, 100.0]),
    ("balanced", PAPERS_SIZE, [89.5, 100.0]),
    ("paper", [10, 30], [81.5, 100.0]),
    ("paper", [60, 90], [74.9, 100.0]),
    ("balanced", [60, 90], [5.5, 98.0]),
];
const SHIPPED_MARGIN: Margin = Margin::Points(3.0);

fn main() -> ExitCode {
    std::fs::remove_dir_all(folder()).ok();
    std::fs::create_dir_all(folder()).expect("the target folder is writable");
    parts::run(&[("table", table), ("shipped", shipped)])
}

/// The percentages of 1,000 rollouts that the policy and the random agent solve.
fn trial(tasks: &str, more: &str) -> [f64; 2] {
    let found = report(&format!("trial {tasks} {more} --seed 1"));
    ["policy", "random"].map(|agent| 100.0 * found[agent].as_f64().expect("a share"))
}

/// The paper's Table I.
fn table(card: &mut Scorecard) {
    let unseen = sets::unseen("paper", PAPERS_SIZE);
    println!("\n| Trained on | Random | Sentences | Relations | Shared | Seconds to train |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let mut rows = sets::training().map(|(name, tasks)| (name, tasks, "shaped")).to_vec();
    rows.insert(1, ("1 task, `--reward paper`", rows[0].1.clone(), "paper"));
    for (row, (name, tasks, reward)) in rows.into_iter().enumerate() {
        let mut cells = Vec::new();
        let mut seconds = Vec::new();
        let mut random = [0.0; 2];
        for (encoding, [same_baseline, unseen_baseline]) in ENCODINGS.into_iter().zip(TABLE_BASELINES[row]) {
            let start = Instant::now();
            let steps = if encoding == "shared" { STEPS / 4 } else { STEPS };
            let options = format!("--encoding {encoding} --reward {reward} --steps {steps}");
            storyworld(&format!("train {tasks} {options} -o agent.policy --force"));
            seconds.push(format!("{:.0}", start.elapsed().as_secs_f64()));
            let [same, others] = [&tasks, &unseen].map(|tasks| trial(tasks, "--policy agent.policy"));
            cells.push(format!("{:.1} / {:.1}", same[0], others[0]));
            random = [same[1], others[1]];
            let mut trained = card.measure(format!("{name}, {encoding}: % of the training tasks"), same[0]);
            trained.baseline(AtLeast(same_baseline), TRAINING_MARGIN);
            if row == 0 {
                trained.goal(AtLeast(ONE_TASK_GOAL));
            }
            card.measure(format!("{name}, {encoding}: % of unseen tasks"), others[0])
                .baseline(AtLeast(unseen_baseline), TRAINING_MARGIN);
        }
        println!("| {name} | {:.1} / {:.1} | {} | {} |", random[0], random[1], cells.join(" | "), seconds.join(", "));
    }
}

/// The policy that ships, on tasks and maps that it has not seen.
fn shipped(card: &mut Scorecard) {
    println!("\n| Mix | Facilities | Constraints | Random | One episode | `place`, of 100 tasks |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (mix, size, [episode_baseline, place_baseline]) in SHIPPED_CASES {
        let tasks = sets::unseen(mix, size);
        let [learned, random] = trial(&tasks, "");
        let is_solved = |found: &Value| found["satisfied"] == found["total"];
        let placed = sets::files(&tasks).into_iter().map(|task| report(&format!("place {task} --solver learned")));
        let solved = placed.filter(is_solved).count();
        println!("| `{mix}` | {} | {} | {random:.1} | {learned:.1} | {solved} |", size[0], size[1]);
        let name = format!("shipped, {mix}, {} x {}", size[0], size[1]);
        let mut episode = card.measure(format!("{name}: % in one episode"), learned);
        episode.baseline(AtLeast(episode_baseline), SHIPPED_MARGIN);
        if size == PAPERS_SIZE {
            episode.goal(AtLeast(70.0_f64.max(2.0 * random)));
        }
        card.measure(format!("{name}: % by `place`"), solved as f64).baseline(AtLeast(place_baseline), SHIPPED_MARGIN);
    }
}
