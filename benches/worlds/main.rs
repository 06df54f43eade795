//! Prints the figures in `docs/performance.md`, and fails if one misses its goal.
//!
//! `cargo bench --no-default-features [-- PART...]`, where a part is `seeds`, `rooms`, `open`, `search` or `scale`.

#[path = "../shared/chart.rs"]
mod chart;
#[path = "../shared/parts.rs"]
mod parts;
mod scale;
mod search;
mod seeds;
#[path = "../shared/stories.rs"]
mod stories;

use bevy_storyworld::Layout;
use std::process::ExitCode;

fn main() -> ExitCode {
    parts::run(&[
        ("seeds", || seeds::run(Layout::Overworld)),
        ("rooms", || seeds::run(Layout::Rooms)),
        ("open", || seeds::run(Layout::Open)),
        ("search", search::run),
        ("scale", scale::run),
    ])
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
