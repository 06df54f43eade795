//! The `own_game` example, played by a bot with no window.

#[path = "../../../examples/own_game/combat.rs"]
mod combat;
#[path = "../../../examples/own_game/rules.rs"]
#[allow(dead_code, reason = "the screens use the rest")]
mod rules;
#[path = "../../../examples/own_game/saving.rs"]
mod saving;

use super::*;
use bevy::state::app::StatesPlugin;
use bevy_storyworld::play::{Choices, Foe, StoryState};
use combat::Monster;
use rules::{Phase, Progress, Wish};
use std::collections::VecDeque;
use std::path::Path;

fn start(slot: &Path) -> Game {
    let mut app = app_with((StatesPlugin, StoryWorldPlugin, rules::plugin, combat::plugin, saving::plugin));
    app.insert_resource(saving::Slot(slot.into())).update();
    let world = app.world_mut().query_filtered::<Entity, With<StoryWorld>>().single(app.world()).unwrap();
    let mut game = Game { app, world };
    game.await_generation();
    game.frames(2);
    game
}

fn monsters(game: &Game) -> Vec<(Vec2, f32)> {
    let mut monsters = game.app.world().try_query::<(&Position, &Monster)>().unwrap();
    monsters.iter(game.app.world()).map(|(at, monster)| (at.0, monster.strength)).collect()
}

/// Follows the objective, and hunts while there is none. It gives only what the keys give.
fn play(game: &mut Game, strikes: bool, is_done: impl Fn(&Game) -> bool) {
    let mut path = VecDeque::new();
    for frame in 0..40_000 {
        if is_done(game) {
            return;
        }
        let (stage, at) = (game.stage(), game.hero_at());
        if frame % 10 == 0 {
            let mut prey: Vec<Vec2> = monsters(game).into_iter().map(|(at, _)| at).collect();
            prey.sort_by_key(|&prey| stage.outdoors(prey).distance(at) as u32);
            let mut goals = stage.objective().map(|(_, goal)| goal).into_iter().chain(prey);
            path = goals.find_map(|goal| stage.find_path(at, goal)).unwrap_or_default().into();
        }
        let next = stage.steer(at, &mut path).filter(|next| next.distance(at) < 7.0);
        let walk = next.map_or(Vec2::ZERO, |next| (next - at) * 3.0);
        let is_there = stage.objective().is_none_or(|(_, goal)| goal.distance(at) < 1.5);
        let interact = (is_there || next.is_none() || stage.is_hero_held()).then_some(0);
        game.app.insert_resource(Wish { walk, interact, strike: strikes && frame % 4 == 0, bomb: false });
        game.app.update();
    }
    panic!("stuck at {} on {:?}", game.hero_at(), game.stage().objective());
}

fn progress(game: &Game) -> &Progress {
    game.app.world().resource()
}

fn holds(game: &Game, fact: &str) -> bool {
    game.get::<StoryState>().holds(fact).unwrap()
}

#[test]
fn it_is_played_saved_and_finished_in_a_new_app() {
    let slot = super::saves::scratch("own-game");
    let mut game = start(&slot);
    let strengths = || monsters(&game).into_iter().map(|(_, strength)| strength);
    assert!(strengths().fold(0.0, f32::max) > strengths().fold(9.0, f32::min) + 0.5);

    let rock = game.stage().position(game.stage().world().map(0).unwrap().props().last().unwrap().at);
    assert!(!game.stage().is_walkable(rock));
    while game.hero_at().distance(rock) > 1.9 {
        let walk = rock - game.hero_at();
        game.app.insert_resource(Wish { walk, ..default() }).update();
    }
    game.app.insert_resource(Wish { bomb: true, ..default() }).update();
    assert!(game.stage().is_walkable(rock));

    let is_open = |game: &Game| game.stage().world().ways().all(|way| game.stage().is_way_open(way.index));
    play(&mut game, true, |game| !game.get::<Choices>().waiting().is_empty());
    assert!(progress(&game).level() < rules::VETERAN_LEVEL && !is_open(&game));
    saving::save(game.app.world_mut()).unwrap();

    let mut resumed = start(&slot);
    saving::load(resumed.app.world_mut()).unwrap();
    resumed.app.insert_resource(Wish::default()).update();
    assert!(resumed.stage().is_walkable(rock) && resumed.stage().story_so_far().eq(game.stage().story_so_far()));
    assert_eq!(
        (progress(&resumed).experience, monsters(&resumed).len()),
        (progress(&game).experience, monsters(&game).len())
    );
    assert!(resumed.hero_at().distance(game.hero_at()) < 0.01);

    let is_fighting = |game: &Game| game.app.world().get::<Foe>(game.stage().find("golem").unwrap()).is_some();
    play(&mut resumed, true, is_fighting);
    assert!(progress(&resumed).level() >= rules::VETERAN_LEVEL && is_open(&resumed));
    play(&mut resumed, false, |game| !is_fighting(game));
    assert!(!holds(&resumed, "dead (golem)"), "a hero who does not strike loses");
    play(&mut resumed, true, |game| *game.app.world().resource::<State<Phase>>() == Phase::Won);
    assert!(holds(&resumed, "dead (golem)") && holds(&resumed, "has (warden, crown)"));
}
