//! The reference game: controls, combat, finds, the camera, saves and the autopilot.

mod adventure;
mod allies;
mod autopilot;
pub(crate) mod camera;
mod combat;
pub(crate) mod controls;
mod doors;
mod enemies;
mod fighters;
mod finds;
mod folk;
#[cfg(feature = "gamepad")]
mod gamepad;
mod hero;
mod minds;
mod notices;
mod purse;
mod quests;
pub(crate) mod save;
mod schedule;
#[cfg(feature = "ui")]
pub(crate) mod screens;
mod seeker;
#[cfg(feature = "sound")]
mod sound;
mod start;
mod utility;
mod watchdog;
mod wishes;

pub use adventure::Adventure;
pub use autopilot::Autopilot;
pub use save::{LoadGame, SaveFile, SaveGame};
#[cfg(feature = "cli")]
pub(crate) use {autopilot::AutopilotStuck, seeker::QuestSeeker, wishes::Wishes};

use bevy::prelude::*;

/// The reference game, played in the first world that is generated with no [`HeroOf`](crate::HeroOf): keyboard controls, combat,
/// chests, a following camera, saves and the [`Autopilot`].
#[derive(Debug, Default)]
pub struct GamePlugin;

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        app.register_type::<(Adventure, Autopilot, SaveFile)>()
            .add_plugins((schedule::plugin, notices::plugin, start::plugin, adventure::plugin, save::plugin))
            .add_plugins((
                controls::plugin,
                doors::plugin,
                autopilot::plugin,
                camera::plugin,
                hero::plugin,
                combat::plugin,
            ))
            .add_plugins((
                enemies::plugin,
                folk::plugin,
                minds::plugin,
                allies::plugin,
                finds::plugin,
                quests::plugin,
                purse::plugin,
            ));
        #[cfg(feature = "gamepad")]
        app.add_plugins(gamepad::plugin);
        #[cfg(feature = "sound")]
        app.add_plugins(sound::plugin);
    }
}
