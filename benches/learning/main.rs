//! Prints the figures in `docs/learning.md`, and fails if one misses its goal. It downloads the two pretrained models.
//!
//! `cargo bench --no-default-features --features cli,learn --bench learning`

#[path = "../shared/parts.rs"]
mod parts;
mod sets;

use serde_json::Value;
use sets::{folder, report, storyworld};
use std::process::ExitCode;
use std::time::Instant;

/// Each run's budget. A step of the shared policy costs more, and it gets a quarter as many.
const STEPS: u32 = 1_000_000;
const ENCODINGS: [&str; 3] = ["sentences", "relations", "shared"];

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
fn table() -> bool {
    let (unseen, mut met) = (sets::unseen("paper", [10, 10]), true);
    println!("\n| Trained on | Random | Sentences | Relations | Shared | Seconds to train |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let mut rows = sets::training().map(|(name, tasks)| (name, tasks, "shaped")).to_vec();
    rows.insert(1, ("1 task, `--reward paper`", rows[0].1.clone(), "paper"));
    for (row, (name, tasks, reward)) in rows.into_iter().enumerate() {
        let (mut cells, mut seconds, mut random) = (Vec::new(), Vec::new(), [0.0; 2]);
        for encoding in ENCODINGS {
            let start = Instant::now();
            let steps = if encoding == "shared" { STEPS / 4 } else { STEPS };
            let options = format!("--encoding {encoding} --reward {reward} --steps {steps}");
            storyworld(&format!("train {tasks} {options} -o agent.policy --force"));
            seconds.push(format!("{:.0}", start.elapsed().as_secs_f64()));
            let [same, others] = [&tasks, &unseen].map(|tasks| trial(tasks, "--policy agent.policy"));
            cells.push(format!("{:.1} / {:.1}", same[0], others[0]));
            random = [same[1], others[1]];
            met &= row > 0 || encoding == "shared" || same[0] >= 84.0;
        }
        println!("| {name} | {:.1} / {:.1} | {} | {} |", random[0], random[1], cells.join(" | "), seconds.join(", "));
    }
    met
}

/// The policy that ships, on tasks and maps that it has not seen.
fn shipped() -> bool {
    println!("\n| Mix | Facilities | Constraints | Random | One episode | `place`, of 100 tasks |");
    println!("| --- | --- | --- | --- | --- | --- |");
    let mut met = true;
    for (mix, size) in
        [("paper", [10, 10]), ("balanced", [10, 10]), ("paper", [10, 30]), ("paper", [60, 90]), ("balanced", [60, 90])]
    {
        let tasks = sets::unseen(mix, size);
        let [learned, random] = trial(&tasks, "");
        let is_solved = |found: &Value| found["satisfied"] == found["total"];
        let placed = sets::files(&tasks).into_iter().map(|task| report(&format!("place {task} --solver learned")));
        let solved = placed.filter(is_solved).count();
        println!("| `{mix}` | {} | {} | {random:.1} | {learned:.1} | {solved} |", size[0], size[1]);
        met &= size != [10, 10] || learned >= 70.0_f64.max(2.0 * random);
    }
    met
}
