//! What a script tells an action or sensor.

use crate::lore::Call;
use crate::story::PointId;
use bevy::ecs::system::SystemId;
use bevy::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// How far an action has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Run it again in the next frame.
    Running,
    /// The script goes on.
    Success,
    /// The script tries its next behaviour, or starts over.
    Failure,
}

impl Status {
    pub(super) fn done_if(is_done: bool) -> Self {
        if is_done { Status::Success } else { Status::Running }
    }
}

/// The input of an action or sensor: which call of which plot point is being run.
#[derive(Clone, Debug)]
pub struct Cue {
    pub(super) world: Entity,
    pub(super) point: PointId,
    pub(super) call: Arc<Call>,
    pub(super) roles: Arc<BTreeMap<String, Entity>>,
    /// Seconds from the first tick to the last one and to this one.
    pub(super) previous: Option<f32>,
    pub(super) elapsed: f32,
}

impl Cue {
    /// The entity with the [`Stage`](crate::Stage).
    pub fn world(&self) -> Entity {
        self.world
    }

    /// A word after the call's name. In `Do("dance actor 3")`, argument 1 is `3`.
    pub fn argument(&self, index: usize) -> Option<&str> {
        self.call.arguments.get(index).map(String::as_str)
    }

    /// The entity in the role that an argument names, or `None` if the story left that role empty.
    pub fn entity(&self, index: usize) -> Option<Entity> {
        self.roles.get(self.argument(index)?).copied()
    }

    /// Whether the action starts with this tick.
    pub fn is_first_tick(&self) -> bool {
        self.previous.is_none()
    }

    /// Seconds since the action started.
    pub fn elapsed(&self) -> f32 {
        self.elapsed
    }

    /// Whether `moment` came with this tick.
    pub(super) fn just_passed(&self, moment: f32) -> bool {
        self.elapsed >= moment && self.previous.is_none_or(|previous| previous < moment)
    }
}

#[derive(Resource, Default)]
pub(crate) struct ScriptRegistry {
    pub actions: BTreeMap<String, SystemId<In<Cue>, Status>>,
    pub sensors: BTreeMap<String, SystemId<In<Cue>, bool>>,
}
