//! A game with its own hero, movement, camera and text. The arrow keys move, and Space interacts.

use bevy::prelude::*;
use bevy_storyworld::bevy_egui::{EguiContexts, EguiPlugin, EguiPrimaryContextPass, egui};
use bevy_storyworld::prelude::*;
use bevy_storyworld::{StoryWorldPlugin, StoryWorldSystems, ViewPlugin};

/// Tiles a second.
const PACE: f32 = 7.0;

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, EguiPlugin::default(), StoryWorldPlugin, ViewPlugin))
        .add_systems(Startup, set_up)
        .add_systems(Update, steer.in_set(StoryWorldSystems::Input))
        .add_systems(EguiPrimaryContextPass, caption)
        .run()
}

fn set_up(mut commands: Commands, assets: Res<AssetServer>) {
    let world = commands.spawn(StoryWorld::new(assets.load("stories/cheese.story"))).id();
    let close_up = OrthographicProjection { scale: 1.0 / 3.0, ..OrthographicProjection::default_2d() };
    commands.spawn((
        HeroOf(world),
        Sprite::from_color(Color::srgb(1.0, 0.3, 0.6), Vec2::splat(10.0)),
        children![(Camera2d, Projection::from(close_up), Msaa::Off)],
    ));
}

fn steer(
    keys: Res<ButtonInput<KeyCode>>,
    time: Res<Time>,
    world: Single<(Entity, &Stage)>,
    mut hero: Single<&mut Transform, With<HeroOf>>,
    mut commands: Commands,
) {
    let (world, stage) = *world;
    if keys.just_pressed(KeyCode::Space) {
        commands.trigger(Interact::new(world));
    }
    if !stage.is_hero_held() {
        let axis = |less, more| f32::from(keys.pressed(more)) - f32::from(keys.pressed(less));
        let wish = Vec2::new(axis(KeyCode::ArrowLeft, KeyCode::ArrowRight), axis(KeyCode::ArrowUp, KeyCode::ArrowDown));
        let at = stage.to_position(hero.translation.xy());
        hero.translation = stage.to_world(stage.slide(at, wish.normalize_or_zero() * PACE * time.delta_secs()));
    }
}

fn caption(mut contexts: EguiContexts, stage: Single<&Stage>) -> Result {
    let text = match (stage.dialogue(), stage.objective()) {
        (Some((Some(speaker), line)), _) => format!("{speaker}: {line}"),
        (Some((None, line)), _) | (_, Some((line, _))) => line.to_owned(),
        _ => return Ok(()),
    };
    let window = egui::Window::new("Story").anchor(egui::Align2::CENTER_BOTTOM, [0.0, -20.0]).title_bar(false);
    window.min_width(500.0).show(contexts.ctx_mut()?, |ui| ui.heading(text));
    Ok(())
}
