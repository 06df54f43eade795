//! Prints the figures in `docs/research/molds.md`, and fails if one is worse than its baseline.
//!
//! `cargo bench --no-default-features --bench molds [-- PART...]`, where a part is `correct` or `variety`.

#[path = "../shared/parts.rs"]
mod parts;
#[path = "../shared/scorecard.rs"]
mod scorecard;
#[path = "../shared/stories.rs"]
mod stories;

use bevy_storyworld::{GameWorld, Layout, Lore, Mold, MoldStudy, Omission, Preferences, RoomGenerator, Settings};
use scorecard::Limit::AtMost;
use scorecard::{Margin, Scorecard};
use std::collections::BTreeSet;
use std::process::ExitCode;

const PAPERS_STORIES: [&str; 2] = ["medieval", "heist"];
const WORLDS: u64 = 1000;
const VARIETY_WORLDS: u64 = 50;
const GENERATORS: [RoomGenerator; 2] = [RoomGenerator::Constructive, RoomGenerator::Optimising];
const CONDITIONS: [(&str, Option<Omission>); 3] = [
    ("Full mold", None),
    ("No motif expansion", Some(Omission::MotifExpansion)),
    ("No implied content", Some(Omission::ImpliedContent)),
];

fn main() -> ExitCode {
    parts::run(&[("correct", correct), ("variety", variety)])
}

/// The paper's two stories, or without them the shipped ones.
fn molds(lore: &Lore) -> Vec<(&'static str, Mold)> {
    let (papers, others): (Vec<_>, Vec<_>) =
        stories::linear().into_iter().partition(|(name, _)| PAPERS_STORIES.contains(name));
    let chosen = if papers.is_empty() { others } else { papers };
    chosen.into_iter().map(|(name, story)| (name, Mold::new(&story, lore))).collect()
}

/// A whole world with the least land around its rooms. The two layouts take turns.
fn world(study: MoldStudy, seed: u64, generator: RoomGenerator, at: usize, omission: Option<Omission>) -> GameWorld {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.start_at = at;
    settings.furnishing.generator = generator;
    settings.preferences = Preferences::new(0.0, 0.0, 0.0, 0.0);
    settings.layout = if seed.is_multiple_of(2) { Layout::Rooms } else { Layout::Overworld };
    study.world(&settings, omission).unwrap_or_else(|error| panic!("seed {seed}: {error}"))
}

/// Table III.
fn correct(card: &mut Scorecard) {
    let lore = Lore::default();
    println!("\n| Story | Generator | {} |", CONDITIONS.map(|(name, _)| name).join(" | "));
    println!("| --- | --- | --- | --- | --- |");
    for (name, mold) in molds(&lore) {
        let study = MoldStudy { mold: &mold, lore: &lore };
        let end = mold.story().plot_points().len() + 1;
        for generator in GENERATORS {
            let cell = |(_, omission): (&str, Option<Omission>)| {
                let mut counts = [0; 2];
                for seed in 0..WORLDS {
                    let first = world(study, seed, generator, 1, omission);
                    // Only without implied content does the furniture depend on the time.
                    let last = match omission {
                        Some(Omission::ImpliedContent) => world(study, seed, generator, end, omission),
                        _ => study.at(&first, end).expect("a verified world can begin at its end"),
                    };
                    for (count, world) in counts.iter_mut().zip([first, last]) {
                        *count += u64::from(study.faults(&world).is_empty());
                    }
                }
                if omission.is_none() {
                    card.require(
                        format!("{name}, {generator:?}: every world of the full mold is correct"),
                        counts == [WORLDS; 2],
                    );
                }
                counts.map(|count| format!("{:.1}", 100.0 * count as f64 / WORLDS as f64)).join(" / ")
            };
            println!("| {name} | {generator:?} | {} |", CONDITIONS.map(cell).join(" | "));
        }
    }
}

/// What one room held in each of many worlds.
type Room = Vec<BTreeSet<String>>;

/// Table IV.
fn variety(card: &mut Scorecard) {
    let lore = Lore::default();
    let molds = molds(&lore);
    let rooms = |(_, omission): (&str, Option<Omission>)| -> Vec<Room> {
        let mut rooms = Vec::new();
        for ((_, mold), generator) in molds.iter().flat_map(|mold| GENERATORS.map(|generator| (mold, generator))) {
            let study = MoldStudy { mold, lore: &lore };
            let inventories = |seed| study.inventories(&world(study, seed, generator, 1, omission));
            let worlds: Vec<_> = (0..VARIETY_WORLDS).map(inventories).collect();
            rooms.extend((0..worlds[0].len()).map(|room| worlds.iter().map(|world| world[room].clone()).collect()));
        }
        rooms
    };
    let all = CONDITIONS.map(rooms);
    println!("\n| | {} |\n| --- | --- | --- | --- |", CONDITIONS.map(|(name, _)| name).join(" | "));
    for ((name, _), one) in CONDITIONS.iter().zip(&all) {
        let cells =
            all.iter().map(|other| similarity(one, other)).map(|(mean, error)| format!("{mean:.0} ± {error:.0}"));
        println!("| {name} | {} |", cells.collect::<Vec<_>>().join(" | "));
    }
    let [(full, error), rest @ ..] = [0, 1, 2].map(|index| similarity(&all[index], &all[index]));
    let is_as_varied = rest.iter().all(|(other, other_error)| full - error <= other + other_error);
    card.require("the full mold costs no variety", is_as_varied);
    // The baseline is that of the paper's stories.
    if molds.iter().all(|(name, _)| PAPERS_STORIES.contains(name)) {
        card.measure("similarity of the full mold's rooms, %", full).baseline(AtMost(84.0), Margin::Points(3.0));
    }
}

/// How often each object that a room ever has under one condition is in that room under the other:
/// the mean in percent, and its 95% confidence interval.
fn similarity(one: &[Room], other: &[Room]) -> (f64, f64) {
    let mut shares = Vec::new();
    for (one, other) in one.iter().zip(other) {
        let share = |object: &String| other.iter().filter(|held| held.contains(object)).count() as f64;
        let objects: BTreeSet<&String> = one.iter().flatten().collect();
        shares.extend(objects.into_iter().map(|object| 100.0 * share(object) / other.len() as f64));
    }
    let count = shares.len() as f64;
    let mean = shares.iter().sum::<f64>() / count;
    let variance = shares.iter().map(|share| (share - mean).powi(2)).sum::<f64>() / (count - 1.0);
    (mean, 1.96 * (variance / count).sqrt())
}
