//! How generated dungeons compare with real ones, and what one costs.

use super::{dungeons, median, stories, timed, world};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{Scorecard, TIMING};
use bevy_storyworld::{Layout, Preferences};

const DUNGEONS: u64 = 1000;
/// For each other setting of the sliders.
const FEWER: u64 = 100;

pub fn run(card: &mut Scorecard) {
    let usual = Preferences::default().branchiness;
    println!("\n| Size | Branchiness | Rooms | Loops | Dead ends | Key doors |\n|{}", " --- |".repeat(6));
    let row = |seeds: u64, size: f32, branchiness: f32| {
        let medians @ [rooms, loops, dead_ends, key_doors] = dungeons::medians(seeds, size, branchiness);
        println!("| {size} | {branchiness} | {rooms} | {loops} | {dead_ends:.0}% | {key_doors} |");
        medians
    };
    for (median, (name, least, most)) in row(DUNGEONS, 0.5, usual).into_iter().zip(dungeons::QUARTILES) {
        card.require(
            format!("{name}: the median lies within the real games' quartiles"),
            (least..=most).contains(&median),
        );
    }
    for (size, branchiness) in [(0.0, usual), (1.0, usual), (0.5, 0.0), (0.5, 1.0)] {
        row(FEWER, size, branchiness);
    }

    let (_, lantern) = stories::lantern();
    let pair =
        |seed| [timed(|| dungeons::world(seed, 0.5, usual)).1, timed(|| world(&lantern, Layout::Overworld, seed)).1];
    let runs: Vec<[f64; 2]> = (0..31).map(pair).collect();
    let [dungeon, overworld] = [0, 1].map(|kind| median(runs.iter().map(|run| run[kind])));
    println!("\nA dungeon with the land around it takes {dungeon:.1} ms, and `lantern` {overworld:.1} ms.");
    card.measure("a dungeon at size 0.5: time over that of `lantern`", dungeon / overworld)
        .goal(AtMost(1.0))
        .baseline(AtMost(0.28), TIMING);
}
