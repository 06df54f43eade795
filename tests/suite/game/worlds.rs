//! Several worlds at once, and one after another.

#[path = "../../../benches/shared/churn.rs"]
mod churn;

use super::*;
use bevy::camera::visibility::RenderLayers;
use bevy_ecs_tilemap::prelude::TileStorage;
use bevy_storyworld::FinishPlotPoint;

const DUEL: &str = "Talk (elf, king, meadow)\nKill (elf, wolf, meadow)";

fn add_world(game: &mut Game, text: &str, settings: impl Bundle) -> Entity {
    let story = game.app.world_mut().resource_mut::<Assets<Story>>().add(parse(text));
    let world = game.app.world_mut().spawn((StoryWorld::new(story), settings)).id();
    until(&mut game.app, |app| app.world().get::<Stage>(world).is_some());
    world
}

#[test]
fn a_second_world_on_the_same_spot_keeps_its_own_story() {
    let mut game = Game::new(DUEL, 1, PEACEFUL);
    let first = game.world;
    let second = add_world(&mut game, DUEL, (Seed(1), PEACEFUL));
    game.finish();
    game.world = second;
    assert!(game.done() == 0 && game.app.world().get::<Adventure>(second).is_none());
    game.app.world_mut().trigger(FinishPlotPoint { entity: second });
    // The reference game's sword is not here, so interacting wins the fight.
    for _ in 0..400 {
        let hero = game.stage().hero();
        let goal = game.stage().objective().map_or(game.hero_at(), |(_, at)| at);
        game.app.world_mut().get_mut::<Position>(hero).unwrap().0 = goal;
        game.app.world_mut().trigger(Interact::new(second));
        game.app.update();
    }
    game.app.world_mut().despawn(first);
    game.app.update();
    assert!(game.stage().has_ended() && game.find("wolf").len() == 1);
}

#[test]
fn each_world_is_drawn_on_its_layers_for_the_cameras_that_see_them() {
    let mut app = host_app();
    app.init_asset::<Image>();
    let mut game = Game::of(app, parse(DUEL), 1, PEACEFUL);
    add_world(&mut game, DUEL, (Seed(1), PEACEFUL, RenderLayers::layer(3)));
    let area = Rect::from_center_size(Vec2::ZERO, Vec2::splat(200.0));
    let lens = Projection::from(OrthographicProjection { area, ..OrthographicProjection::default_2d() });
    let carrier = Transform::from_translation(game.stage().to_world(game.hero_at()));
    game.app.world_mut().spawn((carrier, children![(Camera2d, lens, RenderLayers::layer(3))]));
    until(&mut game.app, |app| app.world_mut().query::<&TileStorage>().iter(app.world()).len() > 0);
    until(&mut game.app, |app| {
        let mut heroes = app.world_mut().query_filtered::<(), (With<bevy_storyworld::Hero>, With<Sprite>)>();
        heroes.iter(app.world()).count() == 2
    });
    game.hold(&[], 1.0);
    let world = game.app.world_mut();
    let tiles: Vec<_> = world.query_filtered::<(&RenderLayers, &Transform), With<TileStorage>>().iter(world).collect();
    let is_near = |at: &Transform| at.translation.xy().distance(carrier.translation.xy()) < 600.0;
    assert!(tiles.iter().all(|(layers, at)| **layers == RenderLayers::layer(3) && is_near(at)));
    let cast = world
        .query_filtered::<&RenderLayers, (With<Sprite>, With<Position>)>()
        .iter(world)
        .cloned()
        .collect::<Vec<_>>();
    assert_eq!(cast.iter().filter(|layers| **layers == RenderLayers::layer(3)).count() * 2, cast.len());
}

#[test]
fn regenerating_cancelling_and_despawning_leave_nothing_behind() {
    let mut churn = churn::Churn::new();
    // The first time fills the atlas, and registers what Bevy registers on first use.
    for round in 0..16 {
        churn.round(round);
    }
    let early = churn.census();
    for round in 0..16 {
        churn.round(round);
    }
    assert_eq!(churn.census(), early);
    assert_eq!(early.stories, 0);
}
