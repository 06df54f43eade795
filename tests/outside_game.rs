//! The reference game, built outside the library. It compiles only as long as it keeps to the public API.

#[path = "../src/game/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the command line and the designer use the rest")]
mod game;

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_storyworld::{Lore, Stage, Story, StoryWorld, StoryWorldPlugin};
use std::time::Duration;

#[test]
fn a_copy_of_the_game_plays_a_story_to_its_end() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AssetPlugin::default(), StoryWorldPlugin, game::GamePlugin))
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(40)))
        .insert_resource(game::Autopilot(true));
    let story = Story::parse("1. Take (elf, sword, forest)\n2. Kill (elf, troll, cave)", &Lore::default()).unwrap();
    let world = bevy_storyworld::generate(&story, &Lore::default(), &default()).unwrap();
    let world = app.world_mut().spawn(StoryWorld::ready(world)).id();
    let has_ended = (0..20_000).any(|_| {
        app.update();
        app.world().get::<Stage>(world).is_some_and(Stage::has_ended)
    });
    assert!(has_ended);
    assert!(app.world().get::<game::Adventure>(world).is_some());
}
