//! A new verb from a lore file, whose script uses a new action and a new sensor.
//!
//! `lore/orbit.ron` also adds `salute`, which needs no Rust at all.

use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::prelude::*;
use std::f32::consts::TAU;

const STORY: &str = "
    Title: The Standing Stone
    1. Salute (bard, druid, glade)
    2. Orbit (bard, idol, glade)
    3. Talk (bard, druid, glade)
       druid: Once is enough. Most people do it three times, and fall over.
";

fn main() -> Result<AppExit> {
    // `Lore::with_folder` reads the same file at run time.
    let lore = Lore::default().with_files([("orbit.ron", include_bytes!("lore/orbit.ron").as_slice())])?;
    let story = Story::parse(STORY, &lore)?;
    Ok(App::new()
        .insert_resource(lore)
        .add_plugins((DefaultPlugins, StoryWorldPlugins))
        .add_script_action("walk-around", walk_around)
        .add_script_sensor("close-to", close_to)
        .add_systems(Startup, move |mut commands: Commands, mut stories: ResMut<Assets<Story>>| {
            commands.spawn(StoryWorld::new(stories.add(story.clone())));
        })
        .run())
}

/// The offset from the second role named to the first.
fn offset(cue: &Cue, positions: &Query<&Position>) -> Option<Vec2> {
    let [walker, centre] = positions.get_many([cue.entity(0)?, cue.entity(1)?]).ok()?;
    Some(walker.0 - centre.0)
}

/// Succeeds once the walker has gone all the way round.
fn walk_around(cue: In<Cue>, positions: Query<&Position>, mut last: Local<Vec2>, mut turned: Local<f32>) -> Status {
    let Some(now) = offset(&cue, &positions) else { return Status::Failure };
    let Some(now) = now.try_normalize() else { return Status::Running };
    *turned = if cue.is_first_tick() { 0.0 } else { *turned + last.angle_to(now) };
    *last = now;
    if turned.abs() >= TAU { Status::Success } else { Status::Running }
}

fn close_to(cue: In<Cue>, positions: Query<&Position>) -> bool {
    offset(&cue, &positions).is_some_and(|offset| offset.length() < 6.0)
}
