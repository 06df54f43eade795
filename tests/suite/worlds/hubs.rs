//! An overworld follows the story's travels.

use super::tiles::*;
use super::*;
use bevy_storyworld::Layout;

fn walks(world: &GameWorld) -> Vec<u32> {
    world.verify().unwrap().steps().map(|(_, walked)| walked).collect()
}

fn ferries(world: &Value) -> usize {
    list(&world["links"]).iter().filter(|link| link["is_ferry"] == true).count()
}

#[test]
fn the_five_errands_of_a_hub_are_about_equally_far() {
    let errand = |place| format!("Talk (ann, elder, village)\nTake (ann, {place}-gem, {place})\n");
    let story = story(&["forest", "cave", "beach", "swamp", "mountain"].map(errand).concat());
    for seed in 0..12 {
        let outward: Vec<u32> =
            walks(&world(&story, seed, Preferences::default())).into_iter().skip(1).step_by(2).collect();
        let (nearest, furthest) = (outward.iter().min().unwrap(), outward.iter().max().unwrap());
        assert!(2 * furthest <= 5 * nearest, "seed {seed}: {outward:?}");
    }
}

#[test]
fn a_story_space_walks_along_its_given_paths() {
    let story = story(include_str!("../../samples/ember-as-space.story"));
    let walked: u32 = walks(&world(&story, 0, Preferences::default())).iter().sum();
    assert!(walked <= 10_014 / 3, "{walked}");
}

#[test]
fn given_paths_that_close_a_loop_are_all_kept() {
    let text = "Path (village, forest), Path (forest, swamp), Path (swamp, beach), Path (beach, village)
        Start: at (ada, village)
        Goal: has (ada, key), has (ada, rope)
        1. Take (ada, key, swamp)
        2. Take (ada, rope, beach)";
    assert_eq!(ferries(&laid_out(text, Layout::Overworld, 1)), 1);
}

#[test]
fn a_story_that_never_returns_keeps_its_chain() {
    let world = laid_out(&tour(["village", "forest", "swamp", "beach", "desert"]), Layout::Overworld, 2);
    let world = tiles::walled(&world, |obstacle| obstacle["kind"] == "ledge");
    let distances = Tiles::new(&world).distances(position(&world["start"]));
    assert!(list(&world["places"]).iter().map(|place| distances[&position(&place["at"])]).is_sorted());
    assert_eq!(ferries(&world), 0);
}

#[test]
fn a_long_way_back_gets_a_ferry_that_runs_from_then_on() {
    let story = story(&(tour(["village", "forest", "swamp", "beach", "desert"]) + "6. Rest (ida, site1)"));
    for seed in 0..6 {
        let world = world(&story, seed, Preferences::default());
        let walks = walks(&world);
        assert!(walks[5] * 2 < walks[..5].iter().sum(), "seed {seed}: {walks:?}");
        assert!(walks[4] > 30, "the ferry must not carry the hero there");
        let json = json(&world);
        assert_eq!((ferries(&json), &json["format"]), (1, &Value::from(2)));
        assert!(list(&json["gates"]).iter().all(|gate| gate["closed_while"]["Before"] == 4));
    }
}

#[test]
fn the_sample_of_format_2_still_loads_and_verifies() {
    let world = GameWorld::from_bytes(include_bytes!("../../samples/format-2.world")).unwrap();
    assert_eq!((walks(&world).len(), ferries(&json(&world))), (10, 1));
}

#[test]
fn two_stories_with_one_seed_get_different_side_dungeons() {
    let dungeons = |text: String| {
        let world = json(&world(&story(&text), 4, Preferences::new(0.5, 1.0, 0.5, 0.5)));
        list(&world["maps"])[1..].iter().map(|map| map["solid"].clone()).collect::<Vec<_>>()
    };
    let text = tour(["village", "forest", "swamp", "beach"]);
    let (one, other) = (dungeons(text.clone()), dungeons(text.replace("ida", "ben")));
    assert!(!one.is_empty() && !other.is_empty() && one.iter().all(|map| !other.contains(map)));
}
