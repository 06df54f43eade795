//! Two worlds at once, each on a render layer and in half of the window. 1 and 2 move their stories on.

use bevy::camera::Viewport;
use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{FinishPlotPoint, StoryWorldPlugin, ViewPlugin};

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, StoryWorldPlugin, ViewPlugin))
        .add_systems(Startup, set_up)
        .add_systems(Update, watch)
        .run()
}

#[derive(Component)]
struct Watches(Entity, KeyCode);

fn set_up(mut commands: Commands, assets: Res<AssetServer>) {
    let halves = [("cheese", Layout::Overworld, KeyCode::Digit1), ("winter", Layout::Rooms, KeyCode::Digit2)];
    for (half, (story, layout, key)) in halves.into_iter().enumerate() {
        let story = StoryWorld::new(assets.load(format!("stories/{story}.story")));
        let world = commands.spawn((story, layout, RenderLayers::layer(half))).id();
        let lens = Projection::from(OrthographicProjection { scale: 0.5, ..OrthographicProjection::default_2d() });
        let camera = Camera { order: half as isize, ..default() };
        commands.spawn((Camera2d, camera, lens, Msaa::Off, RenderLayers::layer(half), Watches(world, key)));
    }
}

/// Each camera looks at its story's objective.
fn watch(
    mut cameras: Query<(&mut Camera, &mut Transform, &Watches)>,
    stages: Query<&Stage>,
    window: Single<&Window>,
    keys: Res<ButtonInput<KeyCode>>,
    places: Query<&bevy_storyworld::Position>,
    mut commands: Commands,
) {
    let physical_size = (window.physical_size() / UVec2::new(2, 1)).max(UVec2::ONE);
    for (mut camera, mut transform, &Watches(world, key)) in &mut cameras {
        let physical_position = UVec2::X * physical_size.x * camera.order as u32;
        camera.viewport = Some(Viewport { physical_position, physical_size, ..default() });
        let Ok(stage) = stages.get(world) else { continue };
        let goal = stage.objective().map(|(_, at)| at).or(places.get(stage.hero()).ok().map(|at| at.0));
        transform.translation = stage.to_world(goal.unwrap_or_default()).round().with_z(0.0);
        if keys.just_pressed(key) {
            commands.trigger(FinishPlotPoint { entity: world });
        }
    }
}
