//! Playing where places lie within places.

use super::*;
use crate::{LAYOUTS, nested};
use bevy_storyworld::SaveFile;

/// `NESTED=100` plays that many of each kind.
#[test]
fn the_autopilot_finishes_random_nested_stories() {
    let count = std::env::var("NESTED").map_or(4, |count| count.parse().unwrap());
    let mut unfinished = Vec::new();
    for (seed, layout) in (0..count).zip(LAYOUTS.into_iter().cycle()) {
        for (kind, text) in [("linear", nested::linear(seed, 9)), ("space", nested::space(seed, 6))] {
            let play = || {
                Game::laid_out(app(), parse(&text), (Seed(seed), layout, PEACEFUL))
                    .autoplay(|game| game.stage().has_ended())
            };
            if std::panic::catch_unwind(play).is_err() {
                println!("{kind} {seed} in {layout}:\n{text}");
                unfinished.push((kind, seed));
            }
        }
    }
    assert_eq!(unfinished, []);
}

#[test]
fn a_game_is_saved_upstairs_and_finished_in_the_cellar() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("manor.save");
    let mut game = Game::new(include_str!("../../samples/manor.story"), 1, PEACEFUL);
    game.app.insert_resource(SaveFile(file.clone()));
    game.autoplay(|game| game.done() == 10);
    game.hold(&[KeyCode::F5], STEP);
    let mut other = Game::new("1. Rest (monk, garden)", 9, PEACEFUL);
    other.app.insert_resource(SaveFile(file));
    other.hold(&[KeyCode::F9], 0.2);
    assert_eq!((other.done(), other.hero_at().round()), (10, game.hero_at().round()));
    other.finish();
}

#[test]
fn the_autopilot_finds_everyone_in_a_crowd() {
    Game::laid_out(app(), parse(include_str!("../../samples/crowd.story")), (Layout::Rooms, PEACEFUL)).finish();
}

#[test]
fn the_hero_takes_the_ferry_home() {
    let text =
        ["village", "forest", "swamp", "beach", "desert", "village"].map(|it| format!("Rest (ida, {it})\n")).concat();
    let mut game = Game::new(&text, 1, Preferences::new(0.5, 0.0, 0.0, 0.0));
    let outward = game.autoplay(|game| game.done() == 5);
    assert!(game.finish() < outward / 2.0);
}

#[test]
fn a_captive_leaves_the_cell_when_rescued() {
    let mut game =
        Game::new("1. Rest (ada, kitchen)\n2. Rescue (ada, bard, prison)\n3. Talk (ada, bard, prison)", 1, PEACEFUL);
    let cell = game.find("bard")[0];
    game.autoplay(|game| game.done() == 1);
    assert_eq!(game.find("bard")[0], cell);
    game.finish();
    game.frames(40);
    assert!(game.find("bard")[0].distance(cell) > 1.0);
}

#[test]
fn a_component_overrules_the_storys_own_defaults() {
    let story = parse("Layout: rooms\nSeed: 7\n1. Rest (monk, forest)");
    let settings = |game: &Game| {
        let made: serde_json::Value = serde_json::from_str(&game.stage().world().to_json()).unwrap();
        let seed = game.app.world().get::<Seed>(game.world).unwrap().0;
        (made["layout"].as_str().unwrap().parse::<Layout>().unwrap(), seed, made["seed"].as_u64().unwrap())
    };
    assert_eq!(settings(&Game::laid_out(app(), story.clone(), Seed(0))), (Layout::Rooms, 0, 0));
    let mut game = Game::laid_out(app(), story, ());
    assert_eq!(settings(&game), (Layout::Rooms, 7, 7));
    game.app.world_mut().entity_mut(game.world).insert(Layout::Overworld);
    game.await_generation();
    assert_eq!(settings(&game), (Layout::Overworld, 7, 7));
}
