//! The reference game: controls, combat, finds, the camera, saves and the autopilot.
//!
//! It uses only the public API, as any other game must. `tests/outside_game.rs` builds it outside this crate.

// Outside this crate, a match on one of its open enums needs an arm for what may be added.
#![allow(unreachable_patterns)]

mod adventure;
mod allies;
mod attacks;
mod autopilot;
mod blows;
pub(crate) mod camera;
mod chambers;
mod combat;
pub(crate) mod controls;
mod dice;
mod doors;
mod effects;
mod enemies;
mod enemy_looks;
mod fighters;
mod finds;
mod fortunes;
mod hero;
mod minds;
mod notices;
mod options;
mod options_file;
mod options_store;
pub(crate) mod played;
mod purse;
mod quests;
mod save;
mod schedule;
#[cfg(feature = "ui")]
pub(crate) mod screens;
mod seeker;
#[cfg(any(feature = "sound", windows, target_os = "macos", target_os = "linux", target_family = "wasm"))]
mod sound;
mod start;
mod sword;
mod tactics;
mod tiles;
mod tools;
mod town;
mod typewriter;
mod utility;
mod watchdog;
mod wishes;
mod words;

pub use adventure::Adventure;
pub use autopilot::Autopilot;
pub use options::GameOptions;

#[cfg(any(feature = "cli", feature = "site"))]
pub(crate) use options_file::OptionsFile;
#[cfg(feature = "cli")]
pub(crate) use {autopilot::AutopilotStuck, seeker::QuestSeeker, wishes::Wishes};

use bevy::prelude::*;

/// The reference game, played in the first world that is generated with no [`HeroOf`](crate::HeroOf): keyboard controls, combat,
/// chests, a following camera, saves and the [`Autopilot`].
#[derive(Debug, Default)]
pub struct GamePlugin;

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        app.register_type::<(Adventure, Autopilot, GameOptions)>()
            .add_plugins((
                schedule::plugin,
                notices::plugin,
                start::plugin,
                adventure::plugin,
                save::plugin,
                played::plugin,
                typewriter::plugin,
                town::plugin,
                options_file::plugin,
            ))
            .add_plugins((
                controls::plugin,
                doors::plugin,
                autopilot::plugin,
                camera::plugin,
                hero::plugin,
                combat::plugin,
                sword::plugin,
                blows::plugin,
                effects::plugin,
                options::plugin,
                enemy_looks::plugin,
            ))
            .add_plugins((
                enemies::plugin,
                minds::plugin,
                allies::plugin,
                finds::plugin,
                quests::plugin,
                purse::plugin,
                tools::plugin,
                chambers::plugin,
            ));
        #[cfg(any(feature = "sound", windows, target_os = "macos", target_os = "linux", target_family = "wasm"))]
        app.add_plugins(sound::plugin);
    }
}
