//! A world against its floor: one random draw for each tile of its maps, and one flood fill over them.

use super::{LAYOUTS, SEEDS, maps_of, median, stories, timed, world};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{Scorecard, TIMING};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// For each layout, a world's time over its floor's.
const LANTERN_BASELINES: [f64; 4] = [38.0, 66.0, 45.0, 25.0];
const LARGE_BASELINES: [f64; 4] = [40.0, 57.0, 45.0, 25.0];

pub fn run(card: &mut Scorecard) {
    println!("\n| Story | Layout | Tiles | Of them open | Floor | World | Ratio |\n|{}", " --- |".repeat(7));
    let lantern = stories::lantern();
    let large = ("100 places", stories::tour(100));
    for ((name, story), goal, baselines) in [(lantern, 20.0, LANTERN_BASELINES), (large, 10.0, LARGE_BASELINES)] {
        for (layout, baseline) in LAYOUTS.into_iter().zip(baselines) {
            let run = |seed: u64| {
                let (world, whole) = timed(|| world(&story, layout, seed));
                let maps = maps_of(&world);
                let (tiles, floor) =
                    timed(|| maps.iter().map(|rows| floor(rows[0].len(), rows.len(), seed)).sum::<usize>());
                let open: usize = maps.iter().flatten().map(|row| row.matches('.').count()).sum();
                [tiles as f64, open as f64, floor, whole, whole / floor]
            };
            let runs: Vec<[f64; 5]> = (0..SEEDS).map(run).collect();
            let [tiles, open, floor, whole, ratio] = [0, 1, 2, 3, 4].map(|it| median(runs.iter().map(|run| run[it])));
            println!("| {name} | `{layout}` | {tiles} | {open} | {floor:.2} ms | {whole:.1} ms | {ratio:.1} |");
            card.measure(format!("{name}, `{layout}`: time over the floor"), ratio)
                .goal(AtMost(goal))
                .baseline(AtMost(baseline), TIMING);
        }
    }
}

/// Gives the number of tiles that the flood has reached.
fn floor(width: usize, height: usize, seed: u64) -> usize {
    let mut chance = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut tiles: Vec<u8> = (0..width * height).map(|_| chance.random::<u8>() | 1).collect();
    let (mut frontier, mut reached) = (std::collections::VecDeque::from([(0_usize, 0_usize)]), 0);
    tiles[0] = 0;
    while let Some((x, y)) = frontier.pop_front() {
        reached += 1;
        for (x, y) in [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)] {
            if x < width && y < height && std::mem::take(&mut tiles[y * width + x]) != 0 {
                frontier.push_back((x, y));
            }
        }
    }
    reached
}
