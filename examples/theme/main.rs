//! Your own tileset and sprites in place of the default art, here at 48 pixels a tile.

use bevy::prelude::*;
use bevy_storyworld::prelude::*;

fn main() -> AppExit {
    let assets = AssetPlugin { file_path: "examples/theme/assets".to_owned(), ..default() };
    App::new()
        .add_plugins((DefaultPlugins.set(assets), StoryWorldPlugins))
        .insert_resource(LoreFiles::new(["paper.theme", "tiles.png", "props.png", "people.png"]))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(StoryWorld::new(assets.load("picnic.story")));
        })
        .run()
}
