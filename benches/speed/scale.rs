//! What a world costs, and how that grows with the story.

use super::median;
use bevy_storyworld::{GameWorld, Lore, Settings, Story, generate};
use std::hint::black_box;

use std::time::Instant;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const SEEDS: u64 = 21;
const GOAL: f64 = 12.0;
const KINDS: [&str; 10] =
    ["village", "forest", "graveyard", "castle", "cave", "beach", "town", "swamp", "ruins", "desert"];

pub fn run() -> bool {
    let mut stories = super::stories::all();
    stories.extend([("10 places", tour(10)), ("100 places", tour(100))]);
    // The stories take turns, so that a busy moment on the machine slows them all alike.
    let runs: Vec<Vec<Run>> =
        (0..SEEDS).map(|seed| stories.iter().map(|(_, story)| Run::new(story, seed)).collect()).collect();
    let typical = |story: usize, of: fn(&Run) -> f64| median(runs.iter().map(|round| of(&round[story])));
    println!("\n| Story | Open tiles | Generate | Then the walkthrough | `.world` file |\n|{}", " --- |".repeat(5));
    for (index, (name, _)) in stories.iter().enumerate() {
        let [tiles, generate, verify, file] =
            [|run: &Run| run.tiles, |run: &Run| run.generate, |run: &Run| run.verify, |run: &Run| run.file]
                .map(|of| typical(index, of));
        println!("| {name} | {tiles:.0} | {generate:.1} ms | {verify:.1} ms | {file:.0} kB |");
    }
    let pair = |of: fn(&Run) -> f64| [2, 1].map(|back| typical(stories.len() - back, of));
    let ([short, long], [small, large]) = (pair(|run| run.generate), pair(|run| run.memory));
    println!("\n100 places take {:.1} times as long as 10.", long / short);
    println!("They take {:.1} times the memory: {large:.0} kB against {small:.0} kB.", large / small);
    long / short <= GOAL && large / small <= GOAL
}

struct Run {
    tiles: f64,
    generate: f64,
    verify: f64,
    file: f64,
    /// The most kilobytes that generating had allocated at one time.
    memory: f64,
}

impl Run {
    fn new(story: &Story, seed: u64) -> Self {
        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        let (world, generate) = timed(|| world(story, seed));
        let memory = (HEAP.peak_usage() - before) as f64 / 1000.0;
        let (_, verify) = timed(|| world.verify());
        let json: serde_json::Value = serde_json::from_str(&world.to_json()).expect("a world's JSON");
        let tiles = json["maps"][0]["solid"].to_string().matches('.').count() as f64;
        Self { tiles, generate, verify, memory, file: world.to_bytes().len() as f64 / 1000.0 }
    }
}

/// The result, and the milliseconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (black_box(work()), start.elapsed().as_secs_f64() * 1000.0)
}

fn world(story: &Story, seed: u64) -> GameWorld {
    let mut settings = Settings::default();
    settings.seed = seed;
    generate(story, &Lore::default(), &settings).expect("every world verifies")
}

/// The same ten kinds of place over and over, with someone to talk to in each.
fn tour(places: usize) -> Story {
    let visit =
        |(number, kind)| format!("Type (site{number}, {kind})\n{number}. Talk (ida, host{number}, site{number})\n");
    let text: String = (1..=places).zip(KINDS.into_iter().cycle()).map(visit).collect();
    Story::parse(&text, &Lore::default()).expect("a sound story")
}
