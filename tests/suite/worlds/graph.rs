//! The world graph, judged by the tiles.

use super::tiles::*;
use super::*;
use crate::{LAYOUTS, nested, released};
use bevy_storyworld::Layout;
use serde_json::json;
use std::collections::{BTreeSet, HashSet};

#[track_caller]
pub fn assert_graph_is_true(world: &Value, what: &str) {
    let ground = Tiles::new(world);
    let areas = list(&world["areas"]);
    let named = |name: &Value| areas.iter().position(|area| area["name"] == *name);
    let walkable = ground.reach(position(&world["start"]), &HashSet::new());

    let mut owners = BTreeSet::new();
    let mut touching = BTreeSet::new();
    for &at in &walkable {
        let area = ground.area(at).unwrap_or_else(|| panic!("{what}: {at:?} is in no area"));
        owners.insert(area);
        touching
            .extend(ground.next(at).filter_map(|next| ground.area(next)).filter(|&to| area < to).map(|to| [area, to]));
    }
    for (own, area) in areas.iter().enumerate() {
        let at = position(&area["at"]);
        assert_eq!(named(&area["name"]), Some(own), "{what}: {area} shares its name");
        assert!(walkable.contains(&at), "{what}: {area} cannot be reached");
        let holders = std::iter::successors(ground.area(at), |&inner| named(&areas[inner]["within"]));
        assert!(holders.collect::<Vec<_>>().contains(&own), "{what}: {area} lies elsewhere");
        let may_have_no_tiles = area["kind"] == "holder";
        assert!(
            may_have_no_tiles || owners.contains(&own) == (area["kind"] != "dungeon"),
            "{what}: the tiles of {area}"
        );
    }
    for place in list(&world["places"]) {
        assert_eq!(ground.area(position(&place["at"])), named(&place["name"]), "{what}: {}", place["name"]);
    }

    let ways = list(&world["way_details"]);
    let ends = |way: &Value| [index(&way["from"]), index(&way["to"])];
    assert_eq!(world["ways"], json!(ways.iter().map(ends).collect::<Vec<_>>()));
    let pair = |way: &Value| {
        let [from, to] = ends(way);
        [from.min(to), from.max(to)]
    };
    let joined: BTreeSet<[usize; 2]> = ways.iter().map(pair).collect();
    assert_eq!(touching.difference(&joined).next(), None, "{what}: two areas touch, with no way");
    for way in ways.iter().filter(|way| way["kind"] != "road" || world["layout"] != "open") {
        assert!(touching.contains(&pair(way)), "{what}: {way} joins areas that do not touch");
    }

    let gates = list(&world["gates"]);
    for fact in gates.iter().map(|gate| &gate["closed_while"]) {
        let mut shut = HashSet::new();
        for gate in gates.iter().filter(|gate| gate["closed_while"] == *fact) {
            shut.extend(tiles(&gate["tiles"], 0).iter().map(|&(x, y)| [index(&gate["map"]), x as usize, y as usize]));
        }
        let on_foot = ground.reach(position(&world["start"]), &shut);
        let on_foot: BTreeSet<usize> =
            owners.iter().copied().filter(|&it| on_foot.contains(&position(&areas[it]["at"]))).collect();
        let open = ways.iter().filter(|way| !way["shut_while"].as_array().is_some_and(|facts| facts.contains(fact)));
        let open: Vec<[usize; 2]> = open.map(ends).collect();
        let mut by_ways = BTreeSet::from([ground.area(position(&world["start"])).unwrap()]);
        while let Some(way) = open.iter().find(|[from, to]| by_ways.contains(from) != by_ways.contains(to)) {
            by_ways.extend(way);
        }
        assert_eq!(by_ways, on_foot, "{what}: while {fact}");
    }
}

#[test]
fn in_every_layout_the_graph_says_what_the_tiles_do() {
    let ferry = std::fs::read_to_string(released::sample("ferry", "story")).unwrap();
    let stories =
        [&ferry, include_str!("../../samples/vault.story"), include_str!("../../../assets/stories/fair.story")];
    for (seed, text) in (0..).zip(stories) {
        for layout in LAYOUTS {
            assert_graph_is_true(&laid_out(text, layout, seed), &format!("story {seed} in {layout}"));
        }
    }
}

/// `NESTED=500` tries that many of each kind.
#[test]
fn random_nested_stories_verify_at_the_first_try_in_every_layout() {
    let count = std::env::var("NESTED").map_or(8, |count| count.parse().unwrap());
    let mut faults = Vec::new();
    for seed in 0..count {
        let places = 4 + seed as usize % 9;
        for (kind, text) in [("linear", nested::linear(seed, places)), ("space", nested::space(seed, places))] {
            for layout in LAYOUTS {
                let what = format!("{kind} {seed} in {layout}");
                let check = || {
                    let world = laid_out(&text, layout, seed);
                    assert_eq!(world["sketch"]["retries"], 0, "{what}");
                    read(&world).unwrap().verify().unwrap();
                    assert_graph_is_true(&world, &what);
                };
                if std::panic::catch_unwind(check).is_err() {
                    println!("{what}:\n{text}");
                    faults.push(what);
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:?}");
}

#[test]
fn a_world_of_the_first_release_gets_a_true_graph() {
    for name in released::GAMES {
        let world = json(&GameWorld::from_bytes(&released::bytes(name, "world")).unwrap());
        assert_eq!(world["layout"], world["maps"][0]["name"]);
        assert_graph_is_true(&world, name);
    }
}

#[test]
fn a_building_lies_within_its_grounds_and_the_goal_is_the_last_scene() {
    let world = laid_out(include_str!("../../samples/key.story"), Layout::Overworld, 1);
    let area = |name: &str| list(&world["areas"]).iter().find(|area| area["name"] == name).unwrap();
    assert_eq!([&area("kitchen")["within"], &area("castle")["within"]], ["castle", "castle grounds"]);
    assert_eq!(area("forest")["within"], Value::Null);
    assert_eq!(world["goal"], area("castle")["at"]);
}

#[test]
fn play_needs_neither_the_sketch_nor_the_name_of_the_map() {
    let mut whole = json(&GameWorld::from_bytes(&released::bytes("space-begun", "world")).unwrap());
    let mut bare = whole.clone();
    bare.as_object_mut().unwrap().remove("sketch");
    bare["maps"][0]["name"] = json!("open");
    let bare = read(&bare).unwrap();
    assert_eq!(bare.verify(), read(&whole).unwrap().verify());
    let mut bare = json(&bare);
    for world in [&mut bare, &mut whole] {
        world["sketch"].take();
        world["maps"][0]["name"].take();
    }
    assert_eq!(bare, whole);
}

#[test]
fn verify_does_not_go_by_the_graph() {
    let mut world = laid_out(include_str!("../../samples/key.story"), Layout::Rooms, 1);
    let walkthrough = read(&world).unwrap().verify().unwrap();
    world["way_details"] = json!([]);
    assert_eq!(read(&world).unwrap().verify(), Ok(walkthrough));
}

#[test]
fn a_graph_that_points_at_nothing_is_refused() {
    let sound = laid_out("1. Rest (ida, castle)\n2. Rest (ida, forest)", Layout::Rooms, 1);
    let faults = [
        ("/areas/0/within", json!("castle"), "no earlier area"),
        ("/areas/1/name", json!("castle"), "two areas are called `castle`"),
        ("/areas/0/at", json!([9, 0, 0]), "the area `castle`"),
        ("/areas/0/place", json!(999), "no noun 999"),
        ("/way_details/0/to", json!(999), "no area 999"),
        ("/area_runs/0/3", json!(999), "no area 999"),
        ("/area_runs/0", list(&sound["area_runs"]).last().unwrap().clone(), "reading order"),
    ];
    for (path, value, words) in faults {
        let mut world = sound.clone();
        *world.pointer_mut(path).unwrap() = value;
        let message = read(&world).unwrap_err().to_string();
        assert!(message.contains(words), "{path}: {message}");
    }
}

#[test]
fn a_character_or_thing_that_is_not_where_the_story_says_is_found_out() {
    for layout in LAYOUTS {
        let sound = laid_out(include_str!("../../samples/key.story"), layout, 2);
        let at = |name: &str| list(&sound["places"]).iter().find(|place| place["name"] == name).unwrap()["at"].clone();
        let figure = |name: &str| {
            let is_named = |figure: &Value| sound["story"]["nouns"][index(&figure["noun"])]["name"] == name;
            list(&sound["figures"]).iter().position(is_named).unwrap()
        };
        let rejects = |words: [&str; 2], change: &dyn Fn(&mut Vec<Value>)| {
            let mut world = sound.clone();
            change(world["figures"].as_array_mut().unwrap());
            let message = read(&world).unwrap().verify().unwrap_err().to_string();
            assert!(words.iter().all(|word| message.contains(word)), "{layout}: {message}");
        };
        rejects(["`key` lies at", "cannot reach when plot point 2"], &|all| all[figure("key")]["at"] = at("cave"));
        rejects(["`key` stands at", "has it at `forest`"], &|all| all[figure("key")]["at"] = at("castle"));
        rejects(["`queen` stands at", "has it at `castle`"], &|all| all[figure("queen")]["at"] = at("cave"));
        rejects(["`troll` is nowhere", "`cave`"], &|all| drop(all.remove(figure("troll"))));
        rejects(["`crown` stands at", "no such figure"], &|all| all.push(all[figure("crown")].clone()));
    }
}
