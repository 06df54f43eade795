//! Edit the files in `examples/hot_reload/assets` while this runs, and make a mistake or two.
//!
//! ```sh
//! cargo run --example hot_reload --features watch
//! ```

use bevy::prelude::*;
use bevy_storyworld::prelude::*;

fn main() -> AppExit {
    let assets = AssetPlugin { file_path: "examples/hot_reload/assets".to_owned(), ..default() };
    App::new()
        .add_plugins((DefaultPlugins.set(assets), StoryWorldPlugins))
        .insert_resource(LoreFiles::new(["verbs.ron"]))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(StoryWorld::new(assets.load("errand.story")));
        })
        .run()
}
