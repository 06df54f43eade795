//! How the cost of a world grows with its story.

use super::{LAYOUTS, SEEDS, median, stories, timed, world};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const GOAL: f64 = 12.0;

pub fn run() -> bool {
    println!("\n| Layout | 10 places | 100 places | Time | Peak memory | Goal |\n|{}", " --- |".repeat(6));
    let (stories, mut met) = ([10, 100].map(stories::tour), true);
    for layout in LAYOUTS {
        let cost = |story, seed| {
            HEAP.reset_peak_usage();
            let before = HEAP.current_usage();
            let (_, milliseconds) = timed(|| world(story, layout, seed));
            [milliseconds, (HEAP.peak_usage() - before) as f64 / 1e6]
        };
        // The stories take turns, so that a busy moment on the machine slows both alike.
        let runs: Vec<[[f64; 2]; 2]> = (0..SEEDS).map(|seed| stories.each_ref().map(|it| cost(it, seed))).collect();
        let [small, large] = [0, 1].map(|story| [0, 1].map(|it| median(runs.iter().map(|run| run[story][it]))));
        let [time, memory] = [0, 1].map(|it| large[it] / small[it]);
        let [small, large] = [small, large].map(|[time, memory]| format!("{time:.1} ms, {memory:.1} MB"));
        println!("| `{layout}` | {small} | {large} | {time:.1} | {memory:.1} | {GOAL} |");
        met &= time <= GOAL && memory <= GOAL;
    }
    met
}
