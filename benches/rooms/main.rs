//! Prints the figures in `docs/research/furnishing.md`, and fails if one is worse than its baseline.
//!
//! `cargo bench --no-default-features --bench rooms [-- SEEDS]`

#[path = "../shared/scorecard.rs"]
mod scorecard;

use bevy_storyworld::{Furnishing, Lore, RoomGenerator, RoomStudy, Tile};
use scorecard::Limit::{AtLeast, AtMost};
use scorecard::{MACHINE, Margin, Scorecard};
use std::process::ExitCode;

const SEEDS: u64 = 20;
/// The width, height and clutter of each row. The first is the usual room.
const CASES: [(i32, i32, f32); 4] = [(15, 10, 0.5), (15, 10, 1.0), (9, 7, 0.5), (31, 20, 0.5)];
/// For each case and each generator, the percentage of the relations that hold.
const BASELINES: [[f64; 2]; 4] = [[98.3, 98.5], [92.1, 93.4], [90.8, 92.3], [85.4, 87.3]];
const MARGIN: Margin = Margin::Points(1.0);
const MAX_MILLISECONDS: f64 = 1.0;

/// Prints a row, and returns the share of relations that hold and the milliseconds for a room.
fn measure((width, height, clutter): (i32, i32, f32), generator: RoomGenerator, seeds: u64) -> (f64, f64) {
    let lore = Lore::default();
    let mut furnishing = Furnishing::default();
    furnishing.clutter = clutter;
    furnishing.generator = generator;
    let rooms: Vec<RoomStudy> =
        (0..seeds).flat_map(|seed| RoomStudy::of_all(Tile::new(width, height), furnishing, seed, &lore)).collect();
    let mean = |of: fn(&RoomStudy) -> f64| rooms.iter().map(of).sum::<f64>() / rooms.len() as f64;
    let drawn = mean(|room| room.drawn as f64);
    let placed = 100.0 * mean(|room| room.placed as f64) / drawn;
    let satisfied = 100.0 * mean(|room| room.satisfied as f64) / mean(|room| room.relations as f64);
    let cost = mean(|room| room.cost.into());
    let time = mean(|room| room.time.as_secs_f64() * 1e3);
    println!(
        "| {width} x {height} | {clutter} | {generator:?} | {} | {drawn:.0} | {placed:.1}% | {satisfied:.1}% | {cost:.0} | {time:.2} ms |",
        rooms.len()
    );
    (satisfied, time)
}

fn main() -> ExitCode {
    let seeds = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(SEEDS).max(1);
    println!("| Floor | Clutter | Generator | Rooms | Pieces | Placed | Relations satisfied | Cost | Time |");
    println!("|{}", " --- |".repeat(9));
    let generators = [RoomGenerator::Constructive, RoomGenerator::Optimising];
    let results = CASES.map(|case| generators.map(|generator| measure(case, generator, seeds)));
    let [(_, quick), (_, slow)] = results[0];
    println!("\nIn the usual room, optimising takes {:.0} times as long as constructing.", slow / quick);

    let mut card = Scorecard::default();
    card.measure("ms to construct the usual room", quick)
        .goal(AtMost(MAX_MILLISECONDS))
        .baseline(AtMost(0.47), MACHINE);
    for (case, (width, height, clutter)) in CASES.into_iter().enumerate() {
        let name = format!("{width} x {height}, clutter {clutter}");
        let [(constructed, _), (optimised, _)] = results[case];
        card.require(format!("{name}: optimising satisfies no fewer relations"), optimised >= constructed);
        // Another number of seeds is another sample, which has no baseline.
        if seeds == SEEDS {
            let [constructed_baseline, optimised_baseline] = BASELINES[case].map(AtLeast);
            card.measure(format!("{name}: % satisfied, constructing"), constructed)
                .baseline(constructed_baseline, MARGIN);
            card.measure(format!("{name}: % satisfied, optimising"), optimised).baseline(optimised_baseline, MARGIN);
        }
    }
    card.finish()
}
