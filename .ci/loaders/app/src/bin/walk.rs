//! A hero with a body of `avian2d` runs into our colliders in each direction, and then walks a story to its end.

use avian2d::prelude::{Collider, Gravity, LinearVelocity, LockedAxes, PhysicsPlugins, RigidBody};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{StoryWorldPlugin, StoryWorldSystems};
use std::time::Duration;

const STORY: &str = "Talk (ida, elder, village)\nTake (ida, key, forest)\nRest (ida, beach)";
/// In units of a `Transform`, of which a tile has 16.
const SPEED: f32 = 100.0;
const RADIUS: f32 = 4.0;
/// The frames of one run, which is long enough to leave the island if nothing stopped it.
const RUN: u32 = 1000;

fn main() -> Result<AppExit> {
    let story = Story::parse(STORY, &Lore::default())?;
    Ok(App::new()
        .add_plugins((MinimalPlugins, AssetPlugin::default(), TransformPlugin, StoryWorldPlugin))
        .add_plugins(PhysicsPlugins::default().with_length_unit(16.0))
        .insert_resource(Gravity::ZERO)
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_micros(15_625)))
        .add_systems(Startup, move |mut commands: Commands, mut stories: ResMut<Assets<Story>>| {
            let world = commands.spawn(StoryWorld::new(stories.add(story.clone()))).id();
            commands.spawn((HeroOf(world), RigidBody::Dynamic, Collider::circle(RADIUS), LockedAxes::ROTATION_LOCKED));
        })
        .add_systems(Update, steer.in_set(StoryWorldSystems::Input))
        .add_observer(build_walls)
        .add_observer(|done: On<PlotPointFinished>| println!("{}", done.summary))
        .add_observer(|failed: On<GenerationFailed>| panic!("{}", failed.reason))
        .add_observer(|_: On<StoryEnded>, mut exit: MessageWriter<AppExit>| _ = exit.write(AppExit::Success))
        .run())
}

fn build_walls(_: On<WorldGenerated>, stage: Single<&Stage>, mut commands: Commands) {
    for tiles in stage.colliders() {
        let area = Rect::from_corners(stage.to_world(tiles.min).xy(), stage.to_world(tiles.max).xy());
        let at = Transform::from_translation(area.center().extend(0.0));
        commands.spawn((RigidBody::Static, Collider::rectangle(area.width(), area.height()), at));
    }
}

fn steer(
    world: Single<(Entity, &Stage)>,
    mut hero: Single<(&Transform, &mut LinearVelocity), With<HeroOf>>,
    mut frame: Local<u32>,
    mut commands: Commands,
) {
    let ((world, stage), here) = (*world, hero.0.translation.xy());
    let at = stage.to_position(here);
    *frame += 1;
    assert!(*frame < 3 || stage.is_walkable(at), "the hero has got into a wall at {at}");
    let run = [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].get((*frame / RUN) as usize).copied();
    let goal = stage.objective().filter(|_| run.is_none() && !stage.is_hero_held());
    let next = goal.and_then(|(_, goal)| stage.find_path(at, goal)?.get(1).copied());
    let heading = run.or(next.map(|next| (stage.to_world(next).xy() - here).normalize_or_zero()));
    hero.1.0 = heading.unwrap_or_default() * SPEED;
    if heading.is_none() {
        commands.trigger(Interact::new(world));
    }
}
