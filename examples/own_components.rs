//! Your own components on generated things, the story's events, and a key (K) that finishes a plot point.

use bevy::prelude::*;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{FinishPlotPoint, Undrawn};

const STORY: &str = "
    1. Take (knight, sword, meadow)
    2. Kill (knight, stone-troll, sword, meadow)
    3. Take (knight, crown, forest)
";

#[derive(Component, Clone)]
struct Spins;

#[derive(Component, Clone)]
struct Worth(u32);

fn main() -> Result<AppExit> {
    let story = Story::parse(STORY, &Lore::default())?;
    Ok(App::new()
        .add_plugins((DefaultPlugins, StoryWorldPlugins))
        .attach_by_kind("weapon", (Spins, Worth(10)))
        .attach_by_name("crown", Worth(500))
        .attach_by_name("Stone Troll", (Undrawn, Sprite::from_color(Color::srgb(0.5, 0.5, 0.6), Vec2::splat(20.0))))
        .add_systems(Startup, move |mut commands: Commands, mut stories: ResMut<Assets<Story>>| {
            commands.spawn(StoryWorld::new(stories.add(story.clone())));
        })
        .add_systems(Update, (spin, skip))
        .add_observer(count_loot)
        .run())
}

fn spin(time: Res<Time>, mut things: Query<&mut Transform, With<Spins>>) {
    for mut transform in &mut things {
        transform.rotate_z(3.0 * time.delta_secs());
    }
}

fn skip(keys: Res<ButtonInput<KeyCode>>, world: Single<Entity, With<Stage>>, mut commands: Commands) {
    if keys.just_pressed(KeyCode::KeyK) {
        commands.trigger(FinishPlotPoint { entity: *world });
    }
}

fn count_loot(news: On<Happened>, loot: Query<(&Name, &Worth)>) {
    match news.what {
        Happening::Gained { thing, .. } if let Ok((name, worth)) = loot.get(thing) => info!("{name}: {} gold", worth.0),
        ref other => info!("{other:?}"),
    }
}
