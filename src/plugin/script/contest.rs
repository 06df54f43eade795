//! Actions in which the player is up against someone.

use super::Status;
use super::context::{Action, RunningCall};
use super::gesture::turn;
use crate::lore::art::Facing;
use crate::plugin::look::emote;
use crate::plugin::motion::ahead;
use crate::plugin::stage::{REACH, Task};
use crate::story::{NounId, PointId};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[("fight", fight), ("sneak", sneak)];

/// A character of the story whom the hero must beat now.
#[derive(Component, Debug)]
pub(crate) struct Foe {
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub noun: NounId,
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub point: PointId,
    pub beaten: bool,
}

fn fight(call: &mut RunningCall) -> Status {
    let Some(noun) = call.noun(0).filter(|&noun| call.stage.is_character(noun) && !call.stage.is_player(noun)) else {
        return Status::Success;
    };
    if !call.has_player() {
        return Status::Failure;
    }
    let entity = call.entity_of(noun);
    let at = call.at(entity);
    call.ask(Task::Defeat(entity), at);
    let is_touched = !call.stage.is_refereed && call.stage.interacted && call.stage.hero_at.distance(at) <= REACH;
    let Ok(foe) = call.context.foes.get(entity) else {
        if let Some(mut body) = call.body(entity) {
            body.path.clear();
            body.gesture = None;
        }
        call.context.commands.entity(entity).insert(Foe { noun, point: call.cue.point, beaten: false });
        return Status::Running;
    };
    if foe.beaten || is_touched {
        call.context.commands.entity(entity).remove::<Foe>();
        return Status::Success;
    }
    Status::Running
}

/// The victim looks this way and that, and the thief must act from behind.
fn sneak(call: &mut RunningCall) -> Status {
    const GLANCES: [Facing; 4] = [Facing::Down, Facing::Left, Facing::Up, Facing::Right];
    let (thief, Some(victim)) = (call.entity_of(call.actor()), call.subject(0)) else { return Status::Success };
    if !call.is_player(thief) {
        return Status::Failure;
    }
    let at = call.at(victim);
    let facing = GLANCES[(call.cue.elapsed / 1.3) as usize % GLANCES.len()];
    turn(call, victim, facing);
    call.ask(Task::Interact, at);
    let to_thief = call.stage.hero_at - at;
    if !call.stage.interacted || to_thief.length() > REACH {
        return Status::Running;
    }
    call.stage.interacted = false;
    let is_seen = ahead(facing).dot(to_thief.normalize_or_zero()) > 0.2;
    if is_seen {
        call.context.commands.spawn(emote(call.stage.root, "anger", at));
    }
    Status::done_if(!is_seen)
}
