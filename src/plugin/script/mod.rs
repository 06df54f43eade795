//! Reactive scripts: each open plot point runs its verb's behaviour tree.

mod ceremony;
mod contest;
mod context;
mod cue;
mod direct;
mod gesture;
mod puzzle;
mod scene;
mod sensors;
mod speech;
mod travel;
mod tree;

pub use contest::Foe;
pub(super) use cue::ScriptRegistry;
pub use cue::{Cue, Status};
pub(crate) use direct::Scenes;

use super::playback::Playback;
use super::{FailPlotPoint, FinishPlotPoint, StoryWorldAppExt, StoryWorldSystems, gate_sprites, locks, puzzle_pieces};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    let systems = (
        direct::direct,
        gate_sprites::show_gates,
        gate_sprites::show_fences,
        locks::show_locks,
        puzzle_pieces::show_pieces,
    )
        .chain();
    app.add_systems(Update, systems.in_set(StoryWorldSystems::Direct).in_set(ScriptSystems));
    app.add_observer(|asked: On<FinishPlotPoint>, mut playbacks: Query<&mut Playback>| {
        if let Ok(mut playback) = playbacks.get_mut(asked.entity) {
            playback.to_finish += 1;
        }
    });
    app.add_observer(|asked: On<FailPlotPoint>, mut playbacks: Query<&mut Playback>| {
        if let Ok(mut playback) = playbacks.get_mut(asked.entity) {
            playback.is_to_fail = true;
        }
    });
    let actions =
        [travel::ACTIONS, speech::ACTIONS, gesture::ACTIONS, contest::ACTIONS, puzzle::ACTIONS, ceremony::ACTIONS];
    for (name, action) in actions.concat() {
        app.add_script_action(name, context::system(action, Status::Failure));
    }
    for &(name, sensor) in sensors::SENSORS {
        app.add_script_sensor(name, context::system(sensor, false));
    }
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ScriptSystems;
