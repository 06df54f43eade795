//! Actions in which the player is up against someone.

use super::Status;
use super::gesture::turn;
use super::set::{Action, Set};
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
    pub noun: NounId,
    pub point: PointId,
    pub beaten: bool,
}

fn fight(set: &mut Set) -> Status {
    let Some(noun) = set.noun(0).filter(|&noun| set.stage.is_character(noun) && !set.stage.is_player(noun)) else {
        return Status::Success;
    };
    if !set.has_player() {
        return Status::Failure;
    }
    let entity = set.entity_of(noun);
    let at = set.at(entity);
    set.ask(Task::Defeat(entity), at);
    let is_touched = !set.stage.is_refereed && set.stage.interacted && set.stage.hero_at.distance(at) <= REACH;
    let Ok(foe) = set.crew.foes.get(entity) else {
        set.body(entity).into_iter().for_each(|mut body| (body.path, body.gesture) = default());
        set.crew.commands.entity(entity).insert(Foe { noun, point: set.cue.point, beaten: false });
        return Status::Running;
    };
    if foe.beaten || is_touched {
        set.crew.commands.entity(entity).remove::<Foe>();
        return Status::Success;
    }
    Status::Running
}

/// The victim looks this way and that, and the thief must act from behind.
fn sneak(set: &mut Set) -> Status {
    const GLANCES: [Facing; 4] = [Facing::Down, Facing::Left, Facing::Up, Facing::Right];
    let (thief, Some(victim)) = (set.entity_of(set.actor()), set.subject(0)) else { return Status::Success };
    if !set.is_player(thief) {
        return Status::Failure;
    }
    let (at, facing) = (set.at(victim), GLANCES[(set.cue.elapsed / 1.3) as usize % GLANCES.len()]);
    turn(set, victim, facing);
    set.ask(Task::Interact, at);
    let to_thief = set.stage.hero_at - at;
    if !set.stage.interacted || to_thief.length() > REACH {
        return Status::Running;
    }
    set.stage.interacted = false;
    let is_seen = ahead(facing).dot(to_thief.normalize_or_zero()) > 0.2;
    if is_seen {
        set.crew.commands.spawn(emote(set.stage.root, "anger", at));
    }
    Status::done_if(!is_seen)
}
