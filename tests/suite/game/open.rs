use super::*;
use crate::open::{ISLE, archipelago};
use bevy_storyworld::{Pins, Terrain};

fn parse(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap()
}

#[test]
fn the_autopilot_finishes_one_story_on_three_terrains() {
    for seed in 0..3 {
        let settings = (Layout::Open, Terrain::generate(seed), Preferences::new(0.0, 0.3, 0.3, 0.3));
        Game::laid_out(app(), parse(ISLE), settings).finish();
    }
}

#[test]
fn the_hero_and_a_companion_take_the_ferry() {
    let story = parse("OnWest (farm), OnEast (town)\n1. Escort (ida, monk, farm, town)\n2. Talk (ida, monk, town)");
    let mut game = Game::laid_out(app(), story, (Layout::Open, archipelago(), PEACEFUL));
    let start = game.hero_at();
    game.finish();
    assert!(game.hero_at().x > start.x + 60.0 && game.find("monk")[0].distance(game.hero_at()) < 8.0);
}

#[test]
fn a_story_space_is_finished_in_the_open() {
    let mut game =
        Game::laid_out(app(), parse(include_str!("../../../assets/stories/vault.story")), (Layout::Open, PEACEFUL));
    game.autoplay(|game| game.stage().has_ended());
}

#[test]
fn a_pin_regenerates_the_world_with_the_place_there() {
    let mut game = Game::laid_out(app(), parse("1. Rest (ida, farm)"), (Layout::Open, archipelago(), PEACEFUL));
    let starts = [20.0, 80.0].map(|x| {
        game.app.world_mut().get_mut::<Pins>(game.world).unwrap().pin("farm", [x, 50.0]);
        game.await_generation();
        game.hero_at()
    });
    assert!(starts[1].x > starts[0].x + 60.0 && starts[1].y == starts[0].y, "{starts:?}");
}
