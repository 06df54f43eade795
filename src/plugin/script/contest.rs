//! Actions in which the player is up against someone.

use super::Status;
use super::context::{Action, RunningCall};

use crate::lore::art::Facing;
use crate::plugin::look::emote;
use crate::plugin::motion::ahead;
use crate::plugin::{Happening, Stage, Task};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[("fight", fight), ("sneak", sneak)];

/// Marks a character of the story whom the hero must beat now. The plugin adds it when a fight starts, and removes it
/// when the fight is over.
///
/// By default, one [`Interact`](crate::Interact) beside the foe wins. If your game has combat of its own, clear
/// `falls_to_interact`. Then set `is_beaten` when the player wins, or trigger
/// [`FailPlotPoint`](crate::play::FailPlotPoint) when the player loses.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_storyworld::play::Foe;
/// #[derive(Component)]
/// struct Health(u32);
///
/// fn judge_fights(mut foes: Query<(&mut Foe, &Health)>) {
///     for (mut foe, health) in &mut foes {
///         foe.falls_to_interact = false;
///         foe.is_beaten = health.0 == 0;
///     }
/// }
/// ```
#[derive(Component, Clone, Copy, Debug, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Foe {
    /// Whether the hero has won. Set this to end the fight.
    pub is_beaten: bool,
    /// Whether one press of the interact key wins the fight. It is true at first.
    pub falls_to_interact: bool,
}

/// The character whom `fight` names, unless that is the player.
fn opponent(call: &RunningCall) -> Option<Entity> {
    let noun = call.noun(0).filter(|&noun| call.play.is_character(noun) && !call.play.state.is_player(noun));
    noun.map(|noun| call.entity_of(noun))
}

/// Runs before `fight`, be it ours or a game's own. Gives the foe if the player is in that fight.
pub(super) fn engage(call: &mut RunningCall) -> Option<Entity> {
    let foe = opponent(call).filter(|_| call.has_player())?;
    call.ask(Task::Defeat(foe), call.at(foe));
    if call.cue.is_first_tick() {
        if let Some(mut body) = call.body(foe) {
            body.path.clear();
            body.gesture = None;
        }
        call.context.commands.entity(foe).insert(Foe { is_beaten: false, falls_to_interact: true });
        call.play.playback.news.push(Happening::FightStarted { foe });
    }
    Some(foe)
}

fn fight(call: &mut RunningCall) -> Status {
    let Some(foe) = opponent(call) else { return Status::Success };
    if !call.has_player() {
        return Status::Failure;
    }
    let is_near = call.play.playback.hero_at.distance(call.at(foe)) <= Stage::REACH;
    let is_touched = call.play.playback.interacted && is_near && !call.cue.is_first_tick();
    Status::done_if(call.context.foes.get(foe).is_ok_and(|foe| foe.is_beaten || is_touched && foe.falls_to_interact))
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
    call.turn(victim, facing);
    call.ask(Task::Interact, at);
    let to_thief = call.play.playback.hero_at - at;
    if !call.play.playback.interacted || to_thief.length() > Stage::REACH {
        return Status::Running;
    }
    call.play.playback.interacted = false;
    let is_seen = ahead(facing).dot(to_thief.normalize_or_zero()) > 0.2;
    if is_seen {
        call.context.commands.spawn(emote(call.play.cast.root, "anger", at));
    }
    Status::done_if(!is_seen)
}
