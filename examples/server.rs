//! A story with no window and no renderer. A bot stands in for the positions that a client would send.
//!
//! ```sh
//! cargo run --example server --no-default-features --features server
//! ```

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{StoryWorldPlugin, StoryWorldSystems};
use std::time::Duration;

const STORY: &str = "
    1. Talk (knight, queen, castle)
    2. Tell-About (queen, crown, cave, knight)
    3. Kill (knight, troll, cave)
    4. Take (knight, crown, cave)
    5. Give (knight, queen, crown, castle)
";

fn main() -> Result<AppExit> {
    let story = Story::parse(STORY, &Lore::default())?;
    Ok(App::new()
        .add_plugins((MinimalPlugins, AssetPlugin::default(), StoryWorldPlugin))
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(50)))
        .add_systems(Startup, move |mut commands: Commands, mut stories: ResMut<Assets<Story>>| {
            let world = commands.spawn(StoryWorld::new(stories.add(story.clone()))).id();
            commands.spawn(HeroOf(world));
        })
        .add_systems(Update, bot.in_set(StoryWorldSystems::Input))
        .add_observer(|done: On<PlotPointFinished>| println!("{}", done.summary))
        .add_observer(|_: On<StoryEnded>, mut exit: MessageWriter<AppExit>| _ = exit.write(AppExit::Success))
        .add_observer(|failed: On<GenerationFailed>, mut exit: MessageWriter<AppExit>| {
            eprintln!("{}", failed.reason);
            exit.write(AppExit::error());
        })
        .run())
}

/// Goes one tile a frame towards the objective, and interacts when it is there or someone speaks.
fn bot(world: Single<(Entity, &Stage)>, mut hero: Single<&mut Transform, With<HeroOf>>, mut commands: Commands) {
    let (world, stage) = *world;
    let at = stage.to_position(hero.translation.xy());
    let goal = stage.objective().filter(|_| !stage.is_hero_held());
    match goal.and_then(|(_, goal)| stage.find_path(at, goal)?.get(1).copied()) {
        Some(next) => hero.translation = stage.to_world(next),
        None => commands.trigger(Interact::new(world)),
    }
}
