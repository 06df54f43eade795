//! A story file, played as a game.

use bevy::prelude::*;
use bevy_storyworld::prelude::*;

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, StoryWorldPlugins))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn((StoryWorld::new(assets.load("stories/cheese.story")), Seed(7)));
        })
        .add_observer(|done: On<PlotPointFinished>| info!("{}", done.summary))
        .run()
}
