//! What a story's `Setting:` and its own defaults change.

use super::tiles::*;
use super::*;
use crate::stories::warning;
use bevy_storyworld::Layout;
use std::collections::BTreeSet;

fn set(setting: &str) -> Value {
    let text = format!("{setting}\n{}", tour(["village", "forest", "meadow"]));
    json(&world(&story(&text), 2, Preferences::new(0.5, 0.0, 1.0, 0.5)))
}

fn enemies(world: &Value) -> BTreeSet<&str> {
    list(&world["encounters"]).iter().map(|encounter| encounter["enemy"].as_str().unwrap()).collect()
}

#[test]
fn each_season_has_its_own_grounds_plants_and_enemies() {
    let worlds = ["", "Setting: spring", "Setting: summer", "Setting: autumn", "Setting: winter"].map(set);
    for field in ["grounds", "decorations"] {
        assert_eq!(worlds.iter().map(|world| world["maps"][0][field].to_string()).collect::<BTreeSet<_>>().len(), 5);
    }
    assert!(worlds[1..].iter().all(|world| enemies(world) != enemies(&worlds[0])));
    assert!(props(&worlds[4], "oak") == 0 && props(&worlds[4], "snow-oak") > 0);
}

#[test]
fn night_is_dark_and_a_peaceful_story_has_no_enemies() {
    let [day, night, peaceful] = ["", "Setting: night", "Setting: peaceful"].map(set);
    assert!(day["maps"][0]["shade"].is_null() && night["maps"][0]["shade"][3].as_u64().unwrap() > 100);
    assert!(enemies(&day).contains("slime") && !enemies(&night).contains("slime") && enemies(&peaceful).is_empty());
}

#[test]
fn indoors_makes_rooms_of_one_building_of_unknown_places() {
    let world = laid_out("Setting: indoors\n1. Rest (ada, cryo-bay)\n2. Rest (ada, reactor)", Layout::Overworld, 1);
    assert!(list(&world["places"]).iter().all(|place| place["at"][0] == 1));
}

#[test]
fn places_with_only_a_general_look_are_named_in_one_warning() {
    let story = story("1. Rest (monk, cryo-bay)\n2. Rest (monk, forest)\n3. Rest (monk, zarnoplex)");
    let message = &warning(&story, "general look").message;
    assert!(
        message.contains("`cryo-bay` (any beach)") && message.contains("`zarnoplex`") && !message.contains("forest")
    );
    assert_eq!(story.warnings().len(), 1);
}

#[test]
fn a_story_carries_its_layout_seed_and_sliders() {
    let settings = Settings::for_story(&story("Layout: rooms\nSeed: 7\nSize: 0.1\nCombat: 0\n1. Rest (monk, forest)"));
    let usual = Preferences::default();
    assert_eq!((settings.layout, settings.seed), (Layout::Rooms, 7));
    assert_eq!(settings.preferences, Preferences::new(0.1, usual.branchiness, 0.0, usual.treasure));
}

#[test]
fn a_wrong_value_is_reported_and_a_character_of_that_name_still_speaks() {
    let wrong = story("Setting: wintr\nSize: 7\n1. Rest (monk, forest)");
    assert_eq!([warning(&wrong, "`wintr` is no setting").line, warning(&wrong, "`7` is no number").line], [1, 2]);
    let speech = story("NPC (seed)\n1. Talk (monk, seed, forest)\nseed: 7");
    assert_eq!(Settings::for_story(&speech).seed, 0);
}

#[test]
fn an_outdoor_place_in_a_dungeon_has_no_lawn() {
    let world = laid_out(&tour(["village", "forest", "garden", "meadow"]), Layout::Dungeon, 1);
    assert!(list(&world["maps"][0]["grounds"]).iter().all(|ground| !ground.as_str().unwrap().contains("grass")));
    assert_eq!(props(&world, "oak"), 0);
}
