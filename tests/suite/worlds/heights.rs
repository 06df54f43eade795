//! Cliffs, their stairs and their ledges.

use super::missions::{obstacle_tiles, reach_without};
use super::tiles::{Tiles, position};
use super::*;
use std::collections::HashSet;

fn lantern(seed: u64) -> Value {
    json(&world(&story(include_str!("../../samples/lantern.story")), seed, Preferences::default()))
}

#[test]
fn the_land_has_cliffs_that_are_solid_and_stairs_that_are_not() {
    let worlds = [0, 1, 2].map(lantern);
    for name in ["cliff-face", "cliff-rim", "cliff-stairs", "waterfall"] {
        assert!(worlds.iter().any(|world| props(world, name) > 0), "{name}");
    }
    for world in &worlds {
        for (name, (x, y)) in tiles::decorations(&world["maps"][0]).filter(|(name, _)| name.starts_with("cliff-")) {
            let is_open = world["maps"][0]["solid"][y as usize].as_str().unwrap().as_bytes()[x as usize] == b'.';
            assert_eq!(is_open, name == "cliff-stairs", "{name} at {x}, {y}");
        }
    }
}

#[test]
fn a_ledge_is_a_shortcut_that_no_place_depends_on() {
    let mut ledges = 0;
    for world in [0, 1, 2].map(lantern) {
        let is_ledge = |it: &Value| it["map"] == 0 && !it["direction"].is_null();
        let on_foot = reach_without(&world, is_ledge);
        assert!(list(&world["places"]).iter().all(|place| on_foot.contains(&position(&place["at"]))));
        for ledge in list(&world["obstacles"]).iter().filter(|it| is_ledge(it)) {
            let own: HashSet<_> = obstacle_tiles(ledge).collect();
            let tiles = Tiles::new(&world);
            assert!(own.iter().flat_map(|&tile| tiles.next(tile)).all(|it| own.contains(&it) || on_foot.contains(&it)));
            ledges += 1;
        }
    }
    assert!(ledges > 2, "{ledges}");
}

#[test]
fn lore_that_would_leave_a_gap_in_a_cliff_is_refused() {
    let flat = r#"(decorations: {"cliff-rim": (form: Flat)})"#;
    let mistakes = Lore::default().with_files([("flat.ron", flat.as_bytes())]).map(drop).unwrap_err();
    assert!(mistakes.to_string().contains("a part of a cliff"));
}
