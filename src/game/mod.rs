//! The reference game: controls, combat, finds, the camera, saves and the autopilot.

mod adventure;
mod allies;
mod autopilot;
pub(crate) mod camera;
mod combat;
pub(crate) mod controls;
mod enemies;
mod finds;
mod folk;
#[cfg(feature = "gamepad")]
mod gamepad;
mod hero;
mod minds;
mod quests;
pub(crate) mod save;
#[cfg(feature = "ui")]
pub(crate) mod screens;
#[cfg(feature = "sound")]
mod sound;
mod utility;

pub use crate::world::snapshot::Adventure;
pub use autopilot::Autopilot;
pub(crate) use autopilot::{Thorough, Whim};
pub use save::{LoadGame, SaveFile, SaveGame};

use crate::plugin::StoryWorldSystems;
use crate::plugin::body::Walking;
use bevy::prelude::*;

/// The reference game, played in the first world that is generated with no [`HeroOf`](crate::HeroOf): keyboard controls, combat,
/// chests, a following camera, saves and the [`Autopilot`].
#[derive(Debug, Default)]
pub struct GamePlugin;

/// Stops the story, the hero and the enemies.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct Paused(pub bool);

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        use StoryWorldSystems::{Act, Input, Play};
        let hero = (hero::walk, hero::interact, combat::swing, combat::land).chain();
        let others = (
            enemies::muster,
            folk::gather,
            enemies::enlist_bosses,
            minds::think,
            minds::act,
            (allies::escort, allies::ride, allies::heal).chain(),
            combat::fly,
            combat::hurt_hero,
            combat::recover,
            finds::collect,
            quests::announce,
            adventure::explore,
        );
        app.init_resource::<Paused>()
            .register_type::<(Adventure, Autopilot, SaveFile)>()
            .add_message::<combat::Blow>()
            .configure_sets(Update, Play.run_if(resource_equals(Paused(false))))
            .add_systems(Update, (hero.in_set(Input), others.chain().in_set(Act).after(Walking)))
            .add_plugins((adventure::plugin, controls::plugin, autopilot::plugin, camera::plugin, save::plugin));
        #[cfg(feature = "gamepad")]
        app.add_plugins(gamepad::plugin);
        #[cfg(feature = "sound")]
        app.add_plugins(sound::plugin);
    }
}
