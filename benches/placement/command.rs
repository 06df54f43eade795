//! The whole of `storyworld place`, from starting the process to its exit.

use crate::scorecard::Limit::AtLeast;
use crate::scorecard::{MACHINE, Scorecard};
use crate::tasks::{MIXES, heading, quantile, task, timed};
use std::path::{Path, PathBuf};
use std::process::Command;

const RUNS: usize = 11;
/// The least that PlotMap's own code took on a task of 60 facilities. It was measured once, apart from this benchmark.
const PLOTMAP_MILLISECONDS: f64 = 47_000.0;

pub fn run(card: &mut Scorecard) {
    let own = MIXES.map(|(mix, is_balanced)| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("own_{mix}_f60_c90.json"));
        std::fs::write(&path, task(is_balanced, [60, 90], 0).to_json()).expect("a scratch file");
        path
    });
    let outside = std::env::var_os("STORYWORLD_DATA").map(|data| Path::new(&data).join("layout/tasks"));
    let entries = outside.into_iter().flat_map(|folder| folder.read_dir().expect("the folder layout/tasks"));
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).chain(own).collect();
    paths.sort();
    heading(&["Task", "Solved", "Median ms", "47 s is so many times that"]);
    for path in paths {
        let place = || Command::new(env!("CARGO_BIN_EXE_storyworld")).arg("place").arg(&path).arg("--json").output();
        let runs: Vec<(bool, f64)> = (0..RUNS).map(|_| timed(|| place().is_ok_and(|it| it.status.success()))).collect();
        let is_solved = runs.iter().all(|run| run.0);
        let median = quantile(runs.iter().map(|run| run.1), 0.5);
        let name = path.file_stem().unwrap_or_default().display();
        let ratio = PLOTMAP_MILLISECONDS / median;
        println!("| {name} | {is_solved} | {median:.1} | {ratio:.0} |");
        card.require(format!("{name}: `place` solves it"), is_solved);
        card.measure(format!("{name}: times as fast as PlotMap's code"), ratio)
            .goal(AtLeast(1000.0))
            .baseline(AtLeast(4000.0), MACHINE);
    }
}
