//! Worlds broken on purpose, each of which `verify` must reject for the right reason.

use super::*;
use bevy_storyworld::VerifyError;
use serde_json::json;
use std::sync::LazyLock;

/// It has no building, so all its places are on one map.
static SOUND: LazyLock<Value> = LazyLock::new(|| {
    let story = story(
        &include_str!("../../samples/vault.story")
            .replace("home", "hamlet")
            .replace("cave", "mountain")
            .replace("otto, king", "otto, guard"),
    );
    json(&world(&story, 3, Preferences::new(0.1, 0.6, 1.0, 1.0)))
});

/// Indices into the sound world's `places` and `gates`.
const KEEP: usize = 1;
const VAULT: usize = 2;
const SHORE: usize = 3;
const BARRIER: usize = 0;
const TRAP: usize = 1;

fn verdict(change: impl FnOnce(&mut Value)) -> Result<u64, VerifyError> {
    let mut world = SOUND.clone();
    change(&mut world);
    read(&world).unwrap().verify().map(|walkthrough| walkthrough.distance())
}

#[track_caller]
fn rejects(words: &str, change: impl FnOnce(&mut Value)) {
    let message = verdict(change).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

fn draw(world: &mut Value, letter: &str, tiles: impl IntoIterator<Item = (i64, i64)>) {
    for (x, y) in tiles {
        let Value::String(row) = &mut world["maps"][0]["solid"][y as usize] else { panic!("no row {y}") };
        row.replace_range(x as usize..=x as usize, letter);
    }
}

fn on_land(field: &str) -> (i64, i64) {
    xy(&list(&SOUND[field]).iter().rfind(|it| it["at"][0] == 0).unwrap()["at"])
}

fn link(world: &mut Value, from: &Value, to: &Value) {
    world["links"].as_array_mut().unwrap().push(json!({ "from": from, "to": to }));
}

fn puzzle<'a>(world: &'a mut Value, kind: &str) -> &'a mut Value {
    world["puzzles"].as_array_mut().unwrap().iter_mut().rfind(|puzzle| puzzle["board"].get(kind).is_some()).unwrap()
}

#[test]
fn the_sound_world_has_a_line_for_each_plot_point() {
    let walkthrough = read(&SOUND).unwrap().verify().unwrap();
    assert_eq!(walkthrough.to_string().lines().count(), 9);
    let distances: Vec<u32> = walkthrough.steps().map(|(_, distance)| distance).collect();
    assert_eq!([distances[0], distances[3], distances[6]], [2, 0, 0]);
    assert!(distances[4] > 30 && walkthrough.to_string().contains(&format!("(vault, {} tiles walked)", distances[4])));
}

#[test]
fn a_wall_across_the_land() {
    let inside = tiles(&SOUND["places"][SHORE]["stage"], 0);
    let ring = tiles(&SOUND["places"][SHORE]["stage"], 1);
    rejects("`shore`", |world| draw(world, "#", ring.into_iter().filter(|tile| !inside.contains(tile))));
    rejects("`keep`", |world| draw(world, "#", tiles(&SOUND["gates"][BARRIER]["tiles"], 0)));
}

#[test]
fn something_solid_where_someone_or_something_stands() {
    rejects("the start", |world| draw(world, "#", [xy(&SOUND["start"])]));
    rejects("the stage of `keep`", |world| draw(world, "#", [xy(&SOUND["places"][KEEP]["marks"][3])]));
    rejects("chest or shrine", |world| draw(world, "#", [on_land("finds")]));
    rejects("enemy", |world| draw(world, "#", [on_land("encounters")]));
    rejects("the place `vault`", |world| world["places"][VAULT]["at"] = json!([0, 0, 0]));
    rejects("the figure of", |world| world["figures"][0]["at"] = json!([0, 0, 0]));
}

#[test]
fn a_way_off_the_map() {
    let (x, y) = xy(&SOUND["start"]);
    rejects("edge of the map", |world| draw(world, ".", (0..y).map(|y| (x, y))));
}

#[test]
fn a_way_round_a_barrier() {
    let gate = &SOUND["gates"][BARRIER];
    rejects("around its barrier", |world| draw(world, ".", tiles(&gate["tiles"], 1)));
    rejects("around its barrier", |world| world["gates"][BARRIER]["tiles"]["max"] = gate["tiles"]["min"].clone());
    rejects("around its barrier", |world| {
        link(world, &SOUND["places"][SHORE]["at"], &SOUND["start"]);
    });
    rejects("around its barrier", |world| world["start"] = SOUND["places"][KEEP]["at"].clone());
}

#[test]
fn a_gap_between_corners_counts_against_a_gate_and_not_for_a_path() {
    let (x, y) = xy(&SOUND["gates"][BARRIER]["tiles"]["min"]);
    let is_row = xy(&SOUND["gates"][BARRIER]["tiles"]["max"]).1 == y;
    rejects("around its barrier", |world| draw(world, ".", [if is_row { (x - 1, y) } else { (x, y - 1) }]));
    let (x, y) = on_land("finds");
    rejects("chest or shrine", |world| draw(world, "#", [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]));
}

#[test]
fn a_hole_in_a_trap() {
    let (x, y) = xy(&SOUND["places"][VAULT]["stage"]["max"]);
    rejects("out of the trap", |world| draw(world, ".", [(x + 1, y - 2)]));
    rejects("out of the trap", |world| draw(world, ".", [(x + 1, y + 1)]));
    rejects("out of the trap", |world| {
        link(world, &SOUND["places"][VAULT]["at"], &SOUND["places"][SHORE]["at"]);
    });
}

#[test]
fn a_missing_gate() {
    rejects("closes `keep`", |world| drop(world["gates"].as_array_mut().unwrap().remove(BARRIER)));
    rejects("closes `vault`", |world| drop(world["gates"].as_array_mut().unwrap().remove(TRAP)));
}

#[test]
fn a_gate_that_is_still_shut_when_its_turn_comes() {
    let keep_shut = |point: usize, fact: &'static str| {
        move |world: &mut Value| {
            world["story"]["points"][point]["deletes"].as_array_mut().unwrap().retain(|gone| gone.get(fact).is_none());
        }
    };
    rejects("`keep` when plot point 2", keep_shut(1, "Sealed"));
    rejects("`shore` when plot point 9", keep_shut(7, "Trapped"));
    let inside = list(&SOUND["places"][KEEP]["at"])[1..].to_vec();
    rejects("`keep` when plot point 2", |world| world["gates"][BARRIER]["outside"] = inside.into());
}

#[test]
fn a_bad_puzzle() {
    rejects("is missing", |world| world["puzzles"].as_array_mut().unwrap().retain(|it| it["point"].is_null()));
    rejects("solved from the start", |world| puzzle(world, "Levers")["board"]["Levers"]["lit"] = json!(255));
    rejects("has no solution", |world| puzzle(world, "Levers")["board"]["Levers"]["levers"] = json!([]));
    rejects("has no solution", |world| puzzle(world, "Blocks")["board"]["Blocks"]["blocks"] = json!([]));
    rejects("not on the stage", |world| {
        puzzle(world, "Levers")["floor"]["min"][1] = json!(xy(&puzzle(world, "Levers")["floor"]["min"]).1 - 1)
    });
    rejects("where someone stands", |world| {
        let first = list(&SOUND["puzzles"]).iter().find(|it| !it["point"].is_null()).unwrap();
        world["places"][KEEP]["marks"][0] = first["reset"].clone();
    });
    rejects("cut the hero off", |world| {
        let puzzle = puzzle(world, "Blocks");
        let (x, y) = xy(&puzzle["floor"]["min"]);
        let posts = json!([[x + 1, y], [x, y + 1], [x + 2, y + 1], [x + 1, y + 2]]);
        puzzle["board"]["Blocks"] = json!({ "posts": posts, "blocks": [[x + 4, y + 2]], "plates": [[x + 5, y + 2]] });
    });
}

#[test]
fn a_story_that_cannot_go_on() {
    rejects("after 4 of them", |world| world["story"]["points"][4]["needs"] = json!({ "Holds": { "Done": 8 } }));
}

#[test]
fn a_link_shortens_the_walk_in_either_direction() {
    let (keep, shore) = (&SOUND["places"][KEEP]["at"], &SOUND["places"][SHORE]["at"]);
    let outside_trap = json!([0, SOUND["gates"][TRAP]["outside"][0], SOUND["gates"][TRAP]["outside"][1]]);
    assert!(
        verdict(|world| [keep, shore].into_iter().for_each(|end| link(world, &outside_trap, end))).unwrap() + 60
            < verdict(|_| {}).unwrap()
    );
}
