//! Generation, verification and world files, seen through the public API and a world's JSON.

mod broken;
mod buildings;
pub mod dungeons;
mod files;
mod generation;
mod graph;
pub mod graphs;
mod heights;
mod hubs;
mod keeping;
mod land_lore;
mod locks;
pub mod missions;
mod rooms;
mod search;
mod setting;
mod tiles;

use bevy_storyworld::{GameWorld, Lore, Preferences, Settings, Story, WorldFileError, generate};
use serde_json::Value;

fn story(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

/// Four places, with a barrier, a trap and a puzzle of each kind.
fn vault() -> Story {
    story(include_str!("../samples/vault.story"))
}

/// A story that visits one place of each of these kinds.
fn tour<'a>(kinds: impl IntoIterator<Item = &'a str>) -> String {
    let visit = |(number, kind)| format!("Type (site{number}, {kind})\n{number}. Rest (ida, site{number})\n");
    (1..).zip(kinds).map(visit).collect()
}

fn settings(seed: u64, preferences: Preferences) -> Settings {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.preferences = preferences;
    settings
}

fn world(story: &Story, seed: u64, preferences: Preferences) -> GameWorld {
    generate(story, &Lore::default(), &settings(seed, preferences)).unwrap()
}

pub fn json(world: &GameWorld) -> Value {
    serde_json::from_str(&world.to_json()).unwrap()
}

fn read(json: &Value) -> Result<GameWorld, WorldFileError> {
    GameWorld::from_bytes(json.to_string().as_bytes())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// The column and row of a tile, or of a position with its map.
fn xy(value: &Value) -> (i64, i64) {
    let [.., x, y] = list(value) else { panic!("{value} is no position") };
    (x.as_i64().unwrap(), y.as_i64().unwrap())
}

/// The tiles of an area, and of a margin around it.
fn tiles(area: &Value, margin: i64) -> Vec<(i64, i64)> {
    let ((left, top), (right, bottom)) = (xy(&area["min"]), xy(&area["max"]));
    (top - margin..=bottom + margin).flat_map(|y| (left - margin..=right + margin).map(move |x| (x, y))).collect()
}

/// How many decorations of this name the first map has.
fn props(world: &Value, name: &str) -> usize {
    let map = &world["maps"][0];
    let is_named = |prop: &&Value| map["decorations"][prop[0].as_u64().unwrap() as usize] == name;
    list(&map["props"]).iter().filter(is_named).count()
}

const ENVIRONMENTS: [&str; 16] = [
    "meadow",
    "forest",
    "swamp",
    "mountain",
    "cave",
    "desert",
    "snowfield",
    "volcano",
    "beach",
    "graveyard",
    "ruins",
    "farm",
    "garden",
    "village",
    "town",
    "castle",
];
