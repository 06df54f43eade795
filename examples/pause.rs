//! A game that has `TilemapPlugin` and `EguiPlugin` already, and stops the story for a menu of its own.

use bevy::prelude::*;
use bevy_ecs_tilemap::TilemapPlugin;
use bevy_storyworld::StoryWorldSystems;
use bevy_storyworld::bevy_egui::{EguiContexts, EguiPlugin, EguiPrimaryContextPass, egui};
use bevy_storyworld::prelude::*;

/// With Bevy's states, the run condition would be `in_state(Screen::Playing)`.
#[derive(Resource, Default, PartialEq)]
struct Shopping(bool);

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, TilemapPlugin, EguiPlugin::default(), StoryWorldPlugins))
        .init_resource::<Shopping>()
        .configure_sets(Update, StoryWorldSystems::Play.run_if(resource_equals(Shopping(false))))
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(StoryWorld::new(assets.load("stories/cheese.story")));
        })
        .add_systems(EguiPrimaryContextPass, shop)
        .run()
}

fn shop(mut contexts: EguiContexts, mut shopping: ResMut<Shopping>) -> Result {
    let window = egui::Window::new("Your own menu").default_pos([20.0, 120.0]);
    window.show(contexts.ctx_mut()?, |ui| ui.checkbox(&mut shopping.0, "Stop the story"));
    Ok(())
}
