//! A story that is one dungeon, and the measures of that dungeon's graph, from a world's JSON.

use bevy_storyworld::{GameWorld, Lore, Preferences, Settings, Story, generate};
use serde_json::Value;

pub const STORY: &str = "Dungeon (mine)\n1. Kill (ida, troll, mine)\n2. Take (ida, crown, mine)";

/// Those of the Video Game Level Corpus's 38 dungeons, in the order of `measures`.
pub const QUARTILES: [(&str, f64, f64); 4] =
    [("rooms", 24.0, 40.0), ("loops", 2.0, 4.0), ("dead ends, in percent", 17.0, 26.0), ("key doors", 3.0, 6.0)];

pub fn world(seed: u64, size: f32, branchiness: f32) -> GameWorld {
    let lore = Lore::default();
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.preferences = Preferences::new(size, branchiness, 0.5, 0.5);
    generate(&Story::parse(STORY, &lore).expect("a sound story"), &lore, &settings).expect("every world verifies")
}

/// Of the map on which the story ends.
pub fn measures(world: &GameWorld) -> [f64; 4] {
    let json: Value = serde_json::from_str(&world.to_json()).expect("a world's JSON");
    let list = |name: &str| json[name].as_array().expect("a list").iter();
    let map = &json["goal"][0];
    let is_room = |area: &Value| area["at"][0] == *map && (area["kind"] == "chamber" || area["kind"] == "place");
    let rooms: Vec<Value> = list("areas").enumerate().filter(|(_, it)| is_room(it)).map(|(it, _)| it.into()).collect();
    let doors: Vec<&Value> = list("ways").filter(|way| rooms.contains(&way[0]) && rooms.contains(&way[1])).collect();
    let is_dead_end = |room: &&Value| doors.iter().filter(|door| door[0] == **room || door[1] == **room).count() == 1;
    let dead_ends = 100.0 * rooms.iter().filter(is_dead_end).count() as f64 / rooms.len() as f64;
    let key_doors = list("obstacles").filter(|lock| lock["map"] == *map && lock["spends"] == true).count();
    [rooms.len() as f64, (doors.len() + 1 - rooms.len()) as f64, dead_ends, key_doors as f64]
}

pub fn medians(seeds: u64, size: f32, branchiness: f32) -> [f64; 4] {
    let all: Vec<[f64; 4]> = (0..seeds).map(|seed| measures(&world(seed, size, branchiness))).collect();
    [0, 1, 2, 3].map(|measure| {
        let mut values: Vec<f64> = all.iter().map(|it| it[measure]).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    })
}
