//! What `fuzz/` runs. Each target reads some bytes, prints the refusal or uses the result, and must not panic.
//!
//! To add one, list it here and give it seeds in `fuzz/run.py`.

mod edits;
mod maps;
mod prose;
mod stored;
mod texts;

use crate::generate::{GenerateError, Settings};
use crate::lore::Lore;
use crate::story::Story;
use crate::world::{GameWorld, Layout, Preferences};
use std::fmt::Display;

/// Panics if it finds a fault.
pub type Target = fn(&[u8]);

const TARGETS: &[(&str, Target)] = &[
    ("story", texts::story),
    ("pddl", texts::story),
    ("plan", texts::plan),
    ("markdown", texts::markdown),
    ("table", texts::table),
    ("prose", prose::prose),
    ("reply", prose::reply),
    ("dot", texts::dot),
    ("lore", texts::lore),
    ("theme", texts::theme),
    ("art", texts::art),
    ("level", texts::level),
    ("rooms", texts::rooms),
    ("task", maps::task),
    ("legend", maps::legend),
    ("painting", maps::painting),
    ("po", edits::po),
    ("drawing", edits::drawing),
    ("tiled", edits::tiled),
    ("link", stored::link),
    ("mold", stored::mold),
    ("world", stored::world),
    ("save", stored::save),
];

/// The target of that name.
pub fn target(name: &str) -> Option<Target> {
    TARGETS.iter().find(|(known, _)| *known == name).map(|&(_, target)| target)
}

/// Putting an error into words can fail too.
fn accepted<T>(result: Result<T, impl Display>) -> Option<T> {
    result.map_err(|error| assert!(!error.to_string().is_empty())).ok()
}

/// Some chance for one input in `count`, and always for the same ones. It rations the slow steps.
fn one_in(count: u64, bytes: &[u8]) -> Option<u64> {
    let hash = bytes.iter().fold(0, |hash, &byte| crate::base::chance::mix(hash ^ u64::from(byte)));
    (hash % count == 0).then_some(hash / count)
}

fn small_world(seed: u64) -> Settings {
    let layout = [Layout::Overworld, Layout::Rooms, Layout::Dungeon, Layout::Open][seed as usize % 4];
    Settings { seed, layout, preferences: Preferences::new(0.0, 0.2, 0.5, 0.5), ..Settings::default() }
}

fn sample_story(lore: &Lore) -> Option<Story> {
    accepted(Story::parse(include_str!("../../tests/samples/format-1.story"), lore))
}

/// Whatever is generated must open again.
fn reopen(world: Result<GameWorld, GenerateError>) {
    if let Some(world) = accepted(world) {
        GameWorld::from_bytes(world.to_json().as_bytes()).expect("a generated world opens");
    }
}
