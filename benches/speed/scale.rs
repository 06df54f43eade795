//! How the cost of a world grows with its story.

use super::{LAYOUTS, SEEDS, median, nested, stories, timed, world};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{Margin, Scorecard, TIMING};
use bevy_storyworld::{Lore, Story};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const GOAL: f64 = 12.0;
/// For each layout, how many times the time and the memory ten times the story takes.
const BASELINES: [[f64; 2]; 4] = [[9.8, 9.1], [9.2, 8.4], [6.1, 6.6], [10.0, 8.1]];
const NESTED_BASELINES: [[f64; 2]; 4] = [[12.4, 10.6], [9.4, 9.2], [4.8, 4.9], [10.1, 8.7]];
const MEMORY_MARGIN: Margin = Margin::Times(1.1);

pub fn run(card: &mut Scorecard) {
    let realm = |places| Story::parse(&nested::realm(places), &Lore::default()).expect("a sound story");
    measure(card, "story", &[10, 100].map(stories::tour), BASELINES);
    measure(card, "nested story", &[10, 100].map(realm), NESTED_BASELINES);
}

fn measure(card: &mut Scorecard, what: &str, stories: &[Story; 2], baselines: [[f64; 2]; 4]) {
    println!("\n| Layout | A {what} of 10 places | 100 places | Time | Peak memory |\n|{}", " --- |".repeat(5));
    for (layout, [time_baseline, memory_baseline]) in LAYOUTS.into_iter().zip(baselines) {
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
        println!("| `{layout}` | {small} | {large} | {time:.1} | {memory:.1} |");
        let name = format!("`{layout}`, ten times the {what}");
        card.measure(format!("{name}: times the time"), time)
            .goal(AtMost(GOAL))
            .baseline(AtMost(time_baseline), TIMING);
        card.measure(format!("{name}: times the memory"), memory)
            .goal(AtMost(GOAL))
            .baseline(AtMost(memory_baseline), MEMORY_MARGIN);
    }
}
