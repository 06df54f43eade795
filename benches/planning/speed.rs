//! Shortest plans beside pyperplan and Fast Downward, each timed as a whole process from files to plan.

use super::{locks, print_head};
use crate::scorecard::Limit::AtLeast;
use crate::scorecard::{NOISY_TIMING, Scorecard};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// A number of locks, and the baselines of how many times as long Fast Downward and pyperplan take.
/// Past eight locks pyperplan takes many minutes, and is not run.
const CASES: [(u32, f64, Option<f64>); 6] = [
    (4, 53.0, Some(34.8)),
    (6, 37.6, Some(366.8)),
    (7, 22.6, Some(1574.3)),
    (8, 13.9, Some(1700.3)),
    (9, 10.4, None),
    (10, 8.4, None),
];

struct Run {
    seconds: f64,
    output: String,
}

pub fn run(card: &mut Scorecard) {
    let Some(python) = std::env::var_os("STORYWORLD_PYTHON") else {
        eprintln!("Skipping `speed`: set STORYWORLD_PYTHON to a Python that has pyperplan and up-fast-downward.");
        return;
    };
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("locks");
    std::fs::create_dir_all(&folder).expect("a scratch folder");
    std::fs::write(folder.join("domain.pddl"), locks::DOMAIN).expect("a scratch file");
    let time = |tries, program: &Path, arguments: &[&str]| {
        fastest(tries, Command::new(program).args(arguments).current_dir(&folder))
    };
    let python = PathBuf::from(python);
    // Importing the package would need unified-planning, which its planner does not.
    let find = "import importlib.util as u; print(u.find_spec('up_fast_downward').submodule_search_locations[0])";
    let driver = format!("{}/downward/fast-downward.py", time(1, &python, &["-c", find]).output.trim());

    print_head(&["Locks", "Rooms", "Steps", "States", "Ours", "pyperplan", "Fast Downward", "Its search alone"]);
    for (size, downward_baseline, pyperplan_baseline) in CASES {
        std::fs::write(folder.join("problem.pddl"), locks::problem(size, 1)).expect("a scratch file");
        let storyworld = Path::new(env!("CARGO_BIN_EXE_storyworld"));
        let ours = time(3, storyworld, &["plan", "problem.pddl", "--domain", "domain.pddl", "--shortest"]);
        let downward = time(3, &python, &[&driver, "domain.pddl", "problem.pddl", "--search", "astar(blind())"]);
        let pyperplan = pyperplan_baseline
            .is_some()
            .then(|| time(1, &python, &["-m", "pyperplan", "--search", "bfs", "domain.pddl", "problem.pddl"]));

        let steps = ours.output.lines().count();
        let has_our_length = |run: &Run| run.number_after("Plan length: ") == steps as f64;
        let is_shortest = has_our_length(&downward) && pyperplan.iter().all(has_our_length);
        card.require(format!("{size} locks: all plans have one length"), is_shortest);
        card.measure(format!("{size} locks: times as fast as Fast Downward"), downward.seconds / ours.seconds)
            .goal(AtLeast(1.0))
            .baseline(AtLeast(downward_baseline), NOISY_TIMING);
        if let (Some(run), Some(baseline)) = (&pyperplan, pyperplan_baseline) {
            card.measure(format!("{size} locks: times as fast as pyperplan"), run.seconds / ours.seconds)
                .goal(AtLeast(50.0))
                .baseline(AtLeast(baseline), NOISY_TIMING);
        }

        let states = downward.number_after("Expanded ");
        let cell = |seconds: f64| format!("{seconds:.3} s ({:.1}x)", seconds / ours.seconds);
        println!(
            "| {size} | {} | {steps} | {states} | {:.4} s | {} | {} | {} |",
            3 * size + 1,
            ours.seconds,
            pyperplan.map_or("not run".to_owned(), |run| cell(run.seconds)),
            cell(downward.seconds),
            cell(downward.number_after("Search time: ")),
        );
    }
}

fn fastest(tries: usize, command: &mut Command) -> Run {
    let once = |_| {
        let start = Instant::now();
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let seconds = start.elapsed().as_secs_f64();
        assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
        Run { seconds, output: String::from_utf8_lossy(&output.stdout).into_owned() }
    };
    (0..tries).map(once).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("at least one try")
}

impl Run {
    fn number_after(&self, label: &str) -> f64 {
        let rest = self.output.split_once(label).map(|(_, rest)| rest);
        let digits = rest.and_then(|rest| rest.split(|letter: char| !letter.is_ascii_digit() && letter != '.').next());
        digits.and_then(|digits| digits.parse().ok()).unwrap_or_else(|| panic!("no `{label}` in:\n{}", self.output))
    }
}
