//! What a physics engine or an AI can ask: walls in red, obstacles in yellow, and the way to the objective in white.

use bevy::prelude::*;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{Gate, Place, Position};

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, StoryWorldPlugins))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(StoryWorld::new(assets.load("stories/lantern.story")));
        })
        .add_observer(list_places)
        .add_observer(build_walls)
        .add_observer(follow_story)
        .run()
}

#[derive(Component)]
struct Wall;

#[derive(Component)]
struct Passing;

/// With a physics engine, this would be a static body with a box of the same size.
fn body(stage: &Stage, tiles: Rect, colour: Srgba) -> impl Bundle {
    let area = Rect::from_corners(stage.to_world(tiles.min).xy(), stage.to_world(tiles.max).xy());
    (Sprite::from_color(colour, area.size() - 1.0), Transform::from_translation(area.center().extend(800.0)))
}

fn list_places(
    _: On<WorldGenerated>,
    stage: Single<&Stage>,
    places: Query<(&Name, &Place)>,
    gates: Query<(&Name, &Gate)>,
) {
    for (name, place) in places.iter_many(stage.places()) {
        info!("{name} is at {}", place.area.center());
    }
    for (name, gate) in gates.iter_many(stage.gates()) {
        info!("{name}, closed: {}", gate.is_closed);
    }
}

fn build_walls(_: On<WorldGenerated>, stage: Single<&Stage>, old: Query<Entity, With<Wall>>, mut commands: Commands) {
    for wall in &old {
        commands.entity(wall).despawn();
    }
    for tiles in stage.colliders() {
        commands.spawn((Wall, body(&stage, tiles, Srgba::new(1.0, 0.0, 0.0, 0.4))));
    }
}

fn follow_story(
    news: On<Happened>,
    stage: Single<&Stage>,
    positions: Query<&Position>,
    old: Query<Entity, With<Passing>>,
    mut commands: Commands,
) -> Result {
    if matches!(news.what, Happening::ObstaclesChanged | Happening::Asked { .. } | Happening::Entered { .. }) {
        for mark in &old {
            commands.entity(mark).despawn();
        }
        for tiles in stage.obstacles() {
            commands.spawn((Passing, body(&stage, tiles, Srgba::new(1.0, 1.0, 0.0, 0.5))));
        }
        let hero = positions.get(stage.hero())?.0;
        for step in stage.objective().and_then(|(_, goal)| stage.find_path(hero, goal)).unwrap_or_default() {
            commands.spawn((Passing, body(&stage, Rect::from_center_size(step, Vec2::splat(0.25)), Srgba::WHITE)));
        }
    }
    Ok(())
}
