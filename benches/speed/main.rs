//! Prints every ratio in `docs/reference/performance.md`, and fails if one is worse than its baseline.
//!
//! `cargo bench --bench speed [-- PART...]`, where a part is `floor`, `scale`, `maps`, `threads`, `dungeons`, `frames` or `quests`.
//! With `--no-default-features` it needs no Bevy, and has neither `frames` nor `quests`.

#[path = "../shared/dungeons.rs"]
mod dungeons;
mod floor;
#[cfg(feature = "game")]
mod frames;
mod missions;
#[path = "../shared/nested.rs"]
mod nested;
#[path = "../shared/parts.rs"]
mod parts;
#[cfg(feature = "game")]
mod quests;
mod scale;
#[path = "../shared/scorecard.rs"]
mod scorecard;
#[path = "../shared/stories.rs"]
mod stories;

use bevy_storyworld::{GameWorld, Layout, Lore, Settings, Story, generate};
use scorecard::Limit::{AtLeast, AtMost};
use scorecard::{MACHINE, Margin, Scorecard};
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

const LAYOUTS: [Layout; 4] = [Layout::Overworld, Layout::Rooms, Layout::Open, Layout::Dungeon];
const SEEDS: u64 = 11;
/// The milliseconds of the search, for each story space that gives no map.
const MAP_SEARCH_BASELINES: [(&str, f64); 5] =
    [("honey", 186.0), ("vault", 164.0), ("fair", 731.0), ("spy-types", 29.0), ("zombie", 22.0)];

fn main() -> ExitCode {
    parts::run(&[
        ("floor", floor::run),
        ("scale", scale::run),
        ("maps", maps),
        ("threads", threads),
        ("dungeons", missions::run),
        #[cfg(feature = "game")]
        ("frames", frames::run),
        #[cfg(feature = "game")]
        ("quests", quests::run),
    ])
}

/// A story space's first world includes the search for its map, and the next with that seed does not.
fn maps(card: &mut Scorecard) {
    println!("\n| Story space | Map search | The rest of a world |\n| --- | --- | --- |");
    for (name, story) in stories::branching() {
        let runs: Vec<[f64; 2]> =
            (0..5).map(|seed| [0, 1].map(|_| timed(|| world(&story, Layout::Rooms, seed)).1)).collect();
        let search = median(runs.iter().map(|run| run[0] - run[1]));
        let rest = median(runs.iter().map(|run| run[1]));
        println!("| {name} | {search:.0} ms | {rest:.0} ms |");
        if let Some((_, baseline)) = MAP_SEARCH_BASELINES.into_iter().find(|&(space, _)| space == name) {
            card.measure(format!("{name}: ms of map search"), search).baseline(AtMost(baseline), MACHINE);
        }
    }
}

/// Worlds are what runs in parallel, as in `generate --seeds`.
fn threads(card: &mut Scorecard) {
    let (_, story) = stories::lantern();
    let half = |first: u64| -> Vec<GameWorld> {
        (first..first + 24).map(|seed| world(&story, LAYOUTS[seed as usize % 4], seed)).collect()
    };
    let bytes = |halves: &[Vec<GameWorld>; 2]| halves.iter().flatten().map(GameWorld::to_json).collect::<Vec<_>>();
    let mut is_same = true;
    let ratio = median((0..5).map(|_| {
        let (alone, one) = timed(|| [half(0), half(24)]);
        let (together, two) = timed(|| {
            std::thread::scope(|scope| {
                let other = scope.spawn(|| half(24));
                [half(0), other.join().expect("it does not panic")]
            })
        });
        is_same &= bytes(&alone) == bytes(&together);
        one / two
    }));
    card.measure("two threads: times as fast as one", ratio)
        .goal(AtLeast(1.6))
        .baseline(AtLeast(1.79), Margin::Points(0.6));
    card.require("two threads make the same worlds as one", is_same);
}

fn world(story: &Story, layout: Layout, seed: u64) -> GameWorld {
    let mut settings = Settings::default();
    settings.layout = layout;
    settings.seed = seed;
    generate(story, &Lore::default(), &settings).expect("every world verifies")
}

/// The rows of each of a world's maps, with `#` for what is solid.
fn maps_of(world: &GameWorld) -> Vec<Vec<String>> {
    let mut json: serde_json::Value = serde_json::from_str(&world.to_json()).expect("a world's JSON");
    let maps = json["maps"].as_array_mut().expect("a list of maps").iter_mut();
    maps.map(|map| serde_json::from_value(map["solid"].take()).expect("rows")).collect()
}

/// The result, and the milliseconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (black_box(work()), start.elapsed().as_secs_f64() * 1000.0)
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
