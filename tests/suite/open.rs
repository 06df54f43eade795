//! The `open` layout: terrains, constraints in stories, and the worlds made of them.

mod facts;
mod terrains;
mod worlds;

use bevy_storyworld::{GameWorld, GenerateError, Layout, Lore, Preferences, Settings, Story, Terrain, generate};
use serde_json::{Value, json};

pub const ISLE: &str = include_str!("../../assets/stories/isle.story");

fn story(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

fn settings(seed: u64) -> Settings {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.layout = Layout::Open;
    settings.preferences.size = 0.1;
    settings
}

fn world(story: &Story, settings: &Settings) -> Result<GameWorld, GenerateError> {
    generate(story, &Lore::default(), settings)
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Rectangles on the deep ocean, each a biome with its left, top, right and bottom.
pub fn blocks(blocks: &[(&str, [u32; 4])]) -> Terrain {
    let zone = |&(biome, [left, top, right, bottom]): &(&str, [u32; 4])| json!({ "tags": [biome], "polygon": [[left, top], [right, top], [right, bottom], [left, bottom]] });
    Terrain::from_json(json!({ "zones": blocks.iter().map(zone).collect::<Vec<_>>() }).to_string().as_bytes()).unwrap()
}

/// Two islands, too far apart for a bridge.
pub fn archipelago() -> Terrain {
    blocks(&[("PLAINS", [5, 30, 35, 70]), ("PLAINS", [65, 30, 95, 70])])
}

/// A terrain's zones, to look biomes up in without the product's help.
struct Zones(Vec<(String, Vec<[f64; 2]>)>);

impl Zones {
    fn of(terrain: &Terrain) -> Self {
        let stored: Value = serde_json::from_str(&terrain.to_json()).unwrap();
        let zone = |zone: &Value| {
            (zone["tags"][0].as_str().unwrap().to_owned(), serde_json::from_value(zone["polygon"].clone()).unwrap())
        };
        Self(list(&stored["zones"]).iter().map(zone).collect())
    }

    fn at(&self, [x, y]: [f64; 2]) -> Vec<&str> {
        let contains = |polygon: &[[f64; 2]]| {
            let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
            edges
                .filter(|(a, b)| (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
                .count()
                % 2
                == 1
        };
        self.0.iter().filter(|(_, polygon)| contains(polygon)).map(|(biome, _)| biome.as_str()).collect()
    }
}

/// Points all over the map, none of them on a round number.
fn probes() -> impl Iterator<Item = [f64; 2]> {
    (0..1600).map(|index| [(index % 40) as f64 * 2.5 + 1.013, (index / 40) as f64 * 2.5 + 1.027])
}
