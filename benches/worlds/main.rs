//! Prints the figures in `docs/performance.md`, and fails if one misses its goal.
//!
//! `cargo bench --no-default-features [-- PART...]`, where a part is `seeds`, `rooms`, `search` or `scale`.

#[path = "../shared/chart.rs"]
mod chart;
mod scale;
mod search;
mod seeds;

use bevy_storyworld::{Layout, Lore, Story};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let [probe, places, seed] = &wanted[..]
        && probe == scale::PROBE
    {
        scale::probe(places.parse().expect("a count"), seed.parse().expect("a seed"));
        return ExitCode::SUCCESS;
    }
    let parts: [(&str, fn() -> bool); 4] = [
        ("seeds", || seeds::run(Layout::Overworld)),
        ("rooms", || seeds::run(Layout::Rooms)),
        ("search", search::run),
        ("scale", scale::run),
    ];
    let chosen = parts.into_iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|part| part == name));
    let missed: Vec<&str> = chosen.filter(|(_, run)| !run()).map(|(name, _)| name).collect();
    if missed.is_empty() {
        return ExitCode::SUCCESS;
    }
    eprintln!("missed a goal: {}", missed.join(", "));
    ExitCode::FAILURE
}

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The shipped stories, and the papers' if `STORYWORLD_DATA` names the folder that holds them.
fn stories() -> Vec<(&'static str, Story)> {
    let shipped =
        ["lantern", "cheese", "winter"].map(|name| (name, vec![in_crate(&format!("assets/stories/{name}.story"))]));
    let papers = std::env::var_os("STORYWORLD_DATA").into_iter().flat_map(|data| {
        let file = |name: &str| Path::new(&data).join(format!("stories/{name}.txt"));
        let paladin = vec![file("paladin"), file("paladin-initial-state")];
        [("paladin", paladin), ("medieval", vec![file("medieval")]), ("heist", vec![file("heist")])]
    });
    shipped.into_iter().chain(papers).map(|(name, files)| (name, read(name, &files))).collect()
}

fn read(name: &str, paths: &[PathBuf]) -> Story {
    let load = |path: &PathBuf| std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let contents: Vec<Vec<u8>> = paths.iter().map(load).collect();
    let files: Vec<(&str, &[u8])> = contents.iter().map(|bytes| (name, &bytes[..])).collect();
    Story::read(&files, &Lore::default(), &Default::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
