//! The order of the game's systems within a frame.

use crate::plugin::StoryWorldSystems::{Act, Input, Play};
use crate::plugin::body::WalkSystems;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    use GameSystems::*;
    let before_scripts = (MoveHero, Attack);
    let after_scripts =
        (SpawnEnemies, SpawnFolk, EnlistBosses, Minds, Allies, Damage, Collect, FillPurse, Quests, TryDoors, Explore);
    app.init_resource::<Paused>()
        .configure_sets(Update, Play.run_if(resource_equals(Paused(false))))
        .configure_sets(Update, before_scripts.chain().in_set(Input))
        .configure_sets(Update, after_scripts.chain().in_set(Act).after(WalkSystems));
}

/// The steps of the game, in the order in which they run. The story's scripts run after `Attack`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum GameSystems {
    MoveHero,
    Attack,
    SpawnEnemies,
    SpawnFolk,
    EnlistBosses,
    Minds,
    Allies,
    Damage,
    Collect,
    FillPurse,
    Quests,
    TryDoors,
    Explore,
}

/// Stops the story, the hero and the enemies.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct Paused(pub bool);
