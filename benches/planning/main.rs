//! Prints the figures in `docs/research/planning.md`, and fails if one is worse than its baseline.
//!
//! `cargo bench --no-default-features --features cli --bench planning [-- PART...]`, where a part is `counts`,
//! `maps`, `scale` or `speed`.

#[path = "../shared/chart.rs"]
mod chart;
mod counts;
mod locks;
mod maps;
#[path = "../shared/parts.rs"]
mod parts;
#[path = "../shared/quests.rs"]
mod quests;
mod scale;
#[path = "../shared/scorecard.rs"]
mod scorecard;
mod speed;

use bevy_storyworld::{Lore, Story};
use std::process::ExitCode;

const HONEY: &str = include_str!("../../assets/stories/honey.story");
const VAULT: &str = include_str!("../../assets/stories/vault.story");
const FAIR: &str = include_str!("../../assets/stories/fair.story");

type Edge = [usize; 2];

fn main() -> ExitCode {
    parts::run(&[("counts", counts::run), ("maps", maps::run), ("scale", scale::run), ("speed", speed::run)])
}

fn read(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

fn print_head(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

fn mean(values: impl IntoIterator<Item = f32>) -> f32 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + f64::from(value), count + 1.0));
    (sum / count) as f32
}

/// Each place joined to the one that the story names next.
fn chain(story: &Story) -> Vec<Edge> {
    (1..story.places().count()).map(|place| [place - 1, place]).collect()
}

/// Each place joined to the hero's first.
fn star(story: &Story) -> Vec<Edge> {
    (1..story.places().count()).map(|place| [0, place]).collect()
}
