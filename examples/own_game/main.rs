//! A small game that is not ours, on the public API alone. It has its own states, hero, combat, screens and save file.
//!
//! The arrow keys move, E interacts, Space strikes, B lights a bomb, J opens the quest log, F5 saves and F9 loads.

mod combat;
mod rules;
mod saving;
mod screens;

use bevy::prelude::*;
use bevy_storyworld::bevy_egui::EguiPlugin;
use bevy_storyworld::{StoryWorldPlugin, ViewPlugin};

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, EguiPlugin::default(), StoryWorldPlugin, ViewPlugin))
        .add_plugins((rules::plugin, combat::plugin, saving::plugin, screens::plugin))
        .run()
}
