//! `load FILE X Y OUT` shows a `.tmx` or an `.ldtk` through its usual loader, from the pixel X, Y on, and takes a screenshot.

use bevy::asset::UntypedAssetLoadFailedEvent;
use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured, save_to_disk};
use bevy_ecs_ldtk::prelude::{LdtkPlugin, LdtkSettings, LdtkWorldBundle, LevelSelection, LevelSpawnBehavior};
use bevy_ecs_tiled::prelude::{TilePos, TiledMap, TiledMapLayerZOffset, TiledPlugin, TilemapAnchor};

/// From the first tile to the screenshot, for textures and shaders to be ready.
const FRAMES: u32 = 20;

fn argument(index: usize) -> String {
    std::env::args().nth(index).expect("give FILE X Y OUT")
}

fn main() -> AppExit {
    let folder = std::env::current_dir().expect("there is a folder").display().to_string();
    let mut app = App::new();
    app.add_plugins(
        DefaultPlugins.set(ImagePlugin::default_nearest()).set(AssetPlugin { file_path: folder, ..default() }),
    );
    if argument(1).ends_with(".tmx") {
        app.add_plugins(TiledPlugin::default()).add_systems(Startup, spawn_tiled);
    } else {
        let level_spawn_behavior = LevelSpawnBehavior::UseWorldTranslation { load_level_neighbors: true };
        app.add_plugins(LdtkPlugin)
            .insert_resource(LdtkSettings { level_spawn_behavior, ..default() })
            .insert_resource(LevelSelection::index(0))
            .add_systems(Startup, spawn_ldtk);
    }
    app.add_systems(Startup, spawn_camera).add_systems(Update, (shoot, give_up)).run()
}

fn spawn_tiled(mut commands: Commands, assets: Res<AssetServer>) {
    // The usual 100 between two layers would put the ground out of a 2D camera's range.
    commands.spawn((TiledMap(assets.load(argument(1))), TiledMapLayerZOffset(1.0), TilemapAnchor::TopLeft));
}

fn spawn_ldtk(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(LdtkWorldBundle { ldtk_handle: assets.load(argument(1)).into(), ..default() });
}

fn spawn_camera(mut commands: Commands, window: Single<&Window>) {
    let corner = Vec2::from([2, 3].map(|index| argument(index).parse::<f32>().expect("X and Y are numbers")));
    let middle = corner + window.size() / 2.0;
    commands.spawn((Camera2d, Msaa::Off, Transform::from_xyz(middle.x, -middle.y, 0.0)));
}

fn shoot(tiles: Query<(), With<TilePos>>, mut frames: Local<u32>, mut commands: Commands) {
    *frames += u32::from(!tiles.is_empty());
    if *frames == FRAMES {
        let exit = |_: On<ScreenshotCaptured>, mut exit: MessageWriter<AppExit>| _ = exit.write(AppExit::Success);
        commands.spawn(Screenshot::primary_window()).observe(save_to_disk(argument(4))).observe(exit);
    }
}

fn give_up(failures: MessageReader<UntypedAssetLoadFailedEvent>, mut exit: MessageWriter<AppExit>) {
    if !failures.is_empty() {
        exit.write(AppExit::error());
    }
}
