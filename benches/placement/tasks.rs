//! The tasks that are measured, and what every part needs to measure them.

use bevy_storyworld::{PlacementStudy, Terrain};
use std::sync::LazyLock;
use std::time::Instant;

/// The paper's numbers of facilities and of constraints.
pub const FACILITIES: [usize; 3] = [10, 30, 60];
pub const CONSTRAINTS: [usize; 3] = [30, 60, 90];
pub const MIXES: [(&str, bool); 2] = [("paper", false), ("balanced", true)];

/// As many as the paper has.
static MAPS: LazyLock<Vec<PlacementStudy>> =
    LazyLock::new(|| (0..100).map(|seed| PlacementStudy::on(&Terrain::generate(seed))).collect());

pub fn sizes() -> impl Iterator<Item = [usize; 2]> {
    FACILITIES.into_iter().flat_map(|facilities| CONSTRAINTS.map(|constraints| [facilities, constraints]))
}

pub fn task(is_balanced: bool, size: [usize; 2], number: usize) -> PlacementStudy {
    let seed = ((size[0] * 10_000 + size[1]) * 10_000 + number) as u64;
    let (task, witness) = MAPS[number % MAPS.len()].invent(is_balanced, size, seed);
    assert_eq!(task.scores(&witness).len(), size[1], "the task has all its constraints");
    task
}

/// The result, and the milliseconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64() * 1000.0)
}

pub fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get((values.len().saturating_sub(1) as f64 * share).round() as usize).copied().unwrap_or(f64::NAN)
}

pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
