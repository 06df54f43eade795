//! The plugins that put several folders together.

use crate::plugin::StoryWorldPlugin;
#[cfg(feature = "ui")]
use bevy::app::{App, Plugin};
use bevy::app::{PluginGroup, PluginGroupBuilder};

/// Everything that the enabled features offer: [`StoryWorldPlugin`], and with the default features `ViewPlugin`,
/// `GamePlugin` and `UiPlugin`.
/// Add it after `DefaultPlugins`, and disable the ones that your game replaces.
#[derive(Debug, Default)]
pub struct StoryWorldPlugins;

impl PluginGroup for StoryWorldPlugins {
    fn build(self) -> PluginGroupBuilder {
        let group = PluginGroupBuilder::start::<Self>().add(StoryWorldPlugin);
        #[cfg(feature = "plugin")]
        let group = group.add(crate::plugin::ViewPlugin);
        #[cfg(feature = "game")]
        let group = group.add(crate::game::GamePlugin);
        #[cfg(feature = "ui")]
        let group = group.add(UiPlugin);
        group
    }
}

/// The reference game's dialogue box, hearts, maps, journal and ending, and the designer's panel.
/// It needs [`GamePlugin`](crate::GamePlugin), and does nothing in an app with no renderer.
#[cfg(feature = "ui")]
#[derive(Debug, Default)]
pub struct UiPlugin;

#[cfg(feature = "ui")]
impl Plugin for UiPlugin {
    fn build(&self, app: &mut App) {
        let has_renderer = app.get_sub_app(bevy::render::RenderApp).is_some();
        if !has_renderer || !app.is_plugin_added::<crate::game::GamePlugin>() {
            return;
        }
        if !app.is_plugin_added::<bevy_egui::EguiPlugin>() {
            app.add_plugins(bevy_egui::EguiPlugin::default());
        }
        app.add_plugins((crate::game::screens::plugin, crate::designer::panel::plugin));
    }
}
