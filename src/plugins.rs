//! The plugin group.

use bevy::app::{PluginGroup, PluginGroupBuilder};

/// Everything that the enabled features offer: [`StoryWorldPlugin`](crate::StoryWorldPlugin),
/// [`ViewPlugin`](crate::ViewPlugin), and with the default features `GamePlugin` and `UiPlugin`.
/// Add it after `DefaultPlugins`, and disable the ones that your game replaces.
#[derive(Debug, Default)]
pub struct StoryWorldPlugins;

impl PluginGroup for StoryWorldPlugins {
    fn build(self) -> PluginGroupBuilder {
        let group = PluginGroupBuilder::start::<Self>().add(crate::StoryWorldPlugin).add(crate::ViewPlugin);
        #[cfg(feature = "game")]
        let group = group.add(crate::GamePlugin);
        #[cfg(feature = "ui")]
        let group = group.add(crate::UiPlugin);
        group
    }
}
