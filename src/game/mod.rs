//! The reference game: controls, combat, finds, the camera, saves and the autopilot.

pub(crate) mod adventure;
mod allies;
mod autopilot;
pub(crate) mod camera;
pub(crate) mod combat;
pub(crate) mod controls;
pub(crate) mod enemies;
pub(crate) mod finds;
mod folk;
mod hero;
mod minds;
mod quests;
pub(crate) mod save;
mod utility;

pub use adventure::Adventure;
pub use autopilot::Autopilot;
pub(crate) use autopilot::{Thorough, Whim};
pub use save::{LoadGame, SaveFile, SaveGame};

use crate::StoryWorldSystems;
use crate::plugin::body::Walking;
use crate::plugin::script::Refereed;
use bevy::prelude::*;

/// The reference game, played in the first world that is generated: keyboard controls, combat,
/// chests, a following camera, saves and the [`Autopilot`].
#[derive(Debug, Default)]
pub struct GamePlugin;

/// Stops the story, the hero and the enemies.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct Paused(pub bool);

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        use StoryWorldSystems::{Act, Direct, Input};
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
            .init_resource::<Refereed>()
            .add_message::<combat::Blow>()
            .configure_sets(Update, (Input, Direct, Act).run_if(resource_equals(Paused(false))))
            .add_systems(Update, (hero.in_set(Input), others.chain().in_set(Act).after(Walking)))
            .add_plugins((adventure::plugin, controls::plugin, autopilot::plugin, camera::plugin, save::plugin));
    }
}
