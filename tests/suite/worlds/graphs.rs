//! Dungeons from a designer's own graph.

use super::*;
use bevy_storyworld::ReadOptions;

pub const CRYPT: &str = include_str!("../../../assets/graphs/crypt.dot");

pub fn graph(text: &str) -> Result<Story, String> {
    let files = [("plan.dot", text.as_bytes())];
    Story::read(&files, &Lore::default(), &ReadOptions::default()).map_err(|mistakes| mistakes.to_string())
}

/// The name and the text of each of the corpus's graphs, and whether it can be lost as it is labelled.
pub fn corpus() -> Vec<(String, String, bool)> {
    let folder = std::path::Path::new(&std::env::var("STORYWORLD_DATA").unwrap()).join("graphs");
    let read = |name: String| std::fs::read_to_string(folder.join(name)).unwrap();
    let row = |line: &str| {
        let name = line.split('\t').next().unwrap();
        (name.to_owned(), read(format!("{name}.dot")), line.trim_end().ends_with('1'))
    };
    read("missions.tsv".to_owned()).lines().skip(1).map(row).collect()
}

fn spare_keys(story: &Story) -> usize {
    let world = json(&world(story, 0, Preferences::default()));
    list(&world["pickups"]).iter().filter(|it| it["opens"] == "key" && it["is_given"] == true).count()
}

#[test]
fn its_rooms_keep_their_names_and_its_doors_their_locks() {
    let story = graph(CRYPT).unwrap();
    assert!(story.warnings().is_empty() && story.title() == "The Drowned Crypt");
    let world = world(&story, 0, Preferences::default());
    let names: Vec<&str> = world.chambers().iter().map(|chamber| chamber.name.as_str()).collect();
    assert_eq!(names.join(" "), "Porch Nave Vestry Gallery Armoury Well Ossuary Hoard Tomb Shrine");
    let world = json(&world);
    let inside = list(&world["obstacles"]).iter().filter(|it| it["map"] == world["goal"][0] && it["kind"] != "shutter");
    let mut kinds: Vec<&str> = inside.map(|it| it["kind"].as_str().unwrap()).collect();
    kinds.sort_unstable();
    assert_eq!(kinds, ["boss_key", "key", "ledge", "switch", "tool", "tool"]);
}

#[test]
fn one_that_cannot_be_finished_is_refused_with_the_door_at_fault() {
    let refusal = |body: &str| graph(&format!("graph {{\nstart -- hall\n{body}\n}}")).map(drop).unwrap_err();
    let barred = refusal("hall -- vault [label=key]\nvault [label=key]; vault -- goal");
    assert!(barred.contains("from `hall` to `vault` needs a small key") && barred.contains("plan.dot:3"), "{barred}");
    assert!(refusal("hall -- goal\nhall -- pit [label=drop]").contains("from `hall` to `pit` can lose the goal"));
    assert!(refusal("goal").contains("no way leads from the start"));
    assert!(refusal("hall -- goal [label=riddle]").contains("`riddle` is no word for a door"));
    assert!(refusal("hall -- yard").contains("no room is the goal"));
}

#[test]
fn one_that_can_be_lost_gets_the_fewest_spare_keys_and_says_so() {
    for closets in 0..3 {
        let doors: String = (0..closets).map(|it| format!("hall -- closet{it} [label=key]\n")).collect();
        let story =
            graph(&format!("graph {{ hall [label=key]\nstart -- hall\n{doors}hall -- goal [label=key] }}")).unwrap();
        let says = story.warnings().iter().any(|it| it.to_string().contains(&format!("{closets} spare key")));
        assert_eq!((spare_keys(&story), says), (closets, closets > 0));
    }
}

#[test]
fn a_key_can_be_wasted_on_a_door_with_a_way_round_it() {
    let story =
        graph("graph { hall [label=key]; start -- hall -- yard; start -- yard [label=key]; hall -- goal [label=key] }");
    assert_eq!(spare_keys(&story.unwrap()), 1);
}

#[test]
fn a_door_with_two_locks_needs_both() {
    let with = |room: &str| {
        graph(&format!("graph {{ hall [label=\"{room}\"]; start -- hall; hall -- goal [label=\"key, switch\"] }}"))
    };
    assert!(with("key").is_err() && with("switch").is_err());
    assert_eq!(world(&with("key, switch").unwrap(), 0, Preferences::default()).pickups().len(), 2);
}

#[test]
fn a_graph_with_crossings_and_crowded_rooms_gets_stairs() {
    let doors = (0..7).flat_map(|one| (0..one).map(move |other| format!("r{one} -- r{other}\n")));
    let story = graph(&format!("graph {{ start -- r0\n{} r6 -- goal }}", doors.collect::<String>())).unwrap();
    assert!(world(&story, 0, Preferences::default()).links().len() > 2);
}

#[test]
#[ignore = "needs the corpus's graphs: set STORYWORLD_DATA"]
fn just_those_of_the_corpus_that_can_be_lost_get_spare_keys() {
    for (name, text, can_be_lost) in corpus() {
        let story = graph(&text).unwrap_or_else(|mistakes| panic!("{name}: {mistakes}"));
        // The corpus's figures are for a player who picks up every key. In two more, a key left lying makes a drop fatal.
        assert_eq!(spare_keys(&story) > 0, can_be_lost || ["LoZ2_4", "LoZ2_8"].contains(&name.as_str()), "{name}");
    }
}
