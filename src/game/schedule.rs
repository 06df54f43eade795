//! The order of the game's systems within a frame.

use bevy::prelude::*;
use bevy_storyworld::StoryWorldSystems::{Act, Input, Play, Walk};

pub(super) fn plugin(app: &mut App) {
    use GameSystems::*;
    let before_scripts = (MoveHero, Tools, Attack, Land, Read);
    let after_scripts = (
        FindHero,
        SpawnEnemies,
        SpawnFolk,
        Favours,
        EnlistBosses,
        Minds,
        Allies,
        Chambers,
        Damage,
        ShowEnemies,
        Collect,
        FillPurse,
        Quests,
        TryDoors,
        Explore,
    );
    app.init_resource::<Paused>()
        .configure_sets(Update, Play.run_if(resource_equals(Paused(false))))
        .configure_sets(Update, before_scripts.chain().in_set(Input))
        .configure_sets(Update, after_scripts.chain().in_set(Act).after(Walk));
}

/// The steps of the game, in the order in which they run. The story's scripts run after `Read`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum GameSystems {
    MoveHero,
    Tools,
    Attack,
    Land,
    Read,
    FindHero,
    SpawnEnemies,
    SpawnFolk,
    Favours,
    EnlistBosses,
    Minds,
    Allies,
    Chambers,
    Damage,
    ShowEnemies,
    Collect,
    FillPurse,
    Quests,
    TryDoors,
    Explore,
}

/// Stops the story, the hero and the enemies.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct Paused(pub bool);

/// The seconds of this frame. A stall counts for no more than a tenth.
pub(crate) fn frame_time(time: &Time) -> f32 {
    time.delta().min(std::time::Duration::from_millis(100)).as_secs_f32()
}
