//! Which screen is shown.

use bevy::prelude::*;

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Screen {
    #[default]
    Play,
    /// Only a game that asks for it begins here.
    Title,
    Map,
    Journal,
    Pause,
    Options,
    /// The list of controls.
    Keys,
    Ending,
    DeadEnd,
}
