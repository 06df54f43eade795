//! Short performances. One whose role the story left empty succeeds at once.

use super::Status;
use super::context::{Action, RunningCall};

use crate::plugin::body::Gesture;
use crate::plugin::look::{self, Depth, Look};
use crate::plugin::motion::centre;
use crate::plugin::visibility::Visibility;
use crate::story::{Fact, NounId};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[
    ("wait", wait),
    ("emote", emote),
    ("effect", effect),
    ("strike", strike),
    ("fall", fall),
    ("raise", raise),
    ("pass", pass),
    ("swap", swap),
    ("prop", prop),
    ("open-way", open_way),
    ("close-trap", |call| move_gates(call, &call.point.adds)),
];

/// No `wait` is longer than this, in seconds.
const MAX_WAIT: f32 = 600.0;

fn wait(call: &mut RunningCall) -> Status {
    let seconds = call.cue.argument(0).and_then(|word| word.parse().ok());
    call.hold_for(seconds.filter(|&seconds| seconds < MAX_WAIT).unwrap_or(1.0))
}

fn emote(call: &mut RunningCall) -> Status {
    let Some(who) = call.cue.entity(0) else { return Status::Success };
    if call.cue.is_first_tick() {
        let bubble = look::emote(call.play.cast.root, call.cue.argument(1).unwrap_or("talk"), call.at(who));
        call.context.commands.spawn(bubble);
    }
    call.hold_for(0.8)
}

fn effect(call: &mut RunningCall) -> Status {
    let Some((name, subject)) = call.cue.argument(0).zip(call.subject(1)) else { return Status::Success };
    if call.cue.is_first_tick() {
        call.burst(name, call.at(subject));
    }
    call.hold_for(0.35)
}

fn strike(call: &mut RunningCall) -> Status {
    if call.cue.is_first_tick() {
        let actor = call.entity_of(call.actor());
        if let Some(target) = call.subject(0) {
            call.face(actor, target);
        }
        call.gesture(actor, Gesture::Attack, 0.3);
    }
    call.hold_for(0.3)
}

fn fall(call: &mut RunningCall) -> Status {
    let Some(who) = call.cue.entity(0) else { return Status::Success };
    call.gesture(who, Gesture::Fallen, if call.is_player(who) { 1.2 } else { 15.0 });
    call.hold_for(0.6)
}

/// Someone, the actor by default, holds a thing overhead.
fn raise(call: &mut RunningCall) -> Status {
    const SECONDS: f32 = 0.9;
    let Some(thing) = call.noun(0).filter(|&thing| !call.play.is_character(thing)) else { return Status::Success };
    if call.body(call.entity_of(thing)).is_some() {
        return Status::Success;
    }
    if call.cue.is_first_tick() {
        let who = call.cue.entity(1).unwrap_or(call.entity_of(call.actor()));
        let icon = Look { lift: 1.6, ..Look::new(call.play.story().noun(thing).picture(), Depth::Air) };
        let root = call.play.cast.root;
        let at = call.at(who);
        call.context.commands.spawn(look::effect(root, icon, at, SECONDS));
        call.burst("sparkle", at - Vec2::Y * 1.4);
        call.gesture(who, Gesture::Cheer, SECONDS);
    }
    call.hold_for(SECONDS)
}

/// A thing flies to someone's hands, or to the ground if the plot point leaves it there.
fn pass(call: &mut RunningCall) -> Status {
    let Some(thing) = call.noun(0).filter(|&thing| call.play.story().noun(thing).class == crate::lore::Class::Thing)
    else {
        return Status::Success;
    };
    let Some(from) = origin(call, thing).filter(|_| call.body(call.entity_of(thing)).is_none()) else {
        return Status::Success;
    };
    let receiver = call.subject(1).map(|receiver| call.at(receiver));
    let lands = call.point.adds.contains(&Fact::At(thing, call.point.place));
    let to = match receiver {
        _ if lands => centre(call.play.home(thing, call.point.place, receiver.or(Some(from)))),
        Some(receiver) => receiver,
        None => return Status::Success,
    };
    fly(call, thing, from, to, lands)
}

fn swap(call: &mut RunningCall) -> Status {
    let lying = |index| call.noun(index).and_then(|thing| Some((thing, *call.play.homes.get(&thing)?)));
    let Some(((one, here), (other, there))) = lying(0).zip(lying(1)) else { return Status::Success };
    fly(call, one, centre(here.1), centre(there.1), true);
    let status = fly(call, other, centre(there.1), centre(here.1), true);
    if status == Status::Success {
        call.play.stage.homes.extend([(one, there), (other, here)]);
    }
    status
}

fn origin(call: &RunningCall, thing: NounId) -> Option<Vec2> {
    let held = call.play.state.director.holder_of(thing).map(|holder| call.at(call.entity_of(holder)));
    held.or(call.play.homes.get(&thing).map(|&(_, tile)| centre(tile)))
}

fn fly(call: &mut RunningCall, thing: NounId, from: Vec2, to: Vec2, stays: bool) -> Status {
    const SECONDS: f32 = 0.45;
    let along = (call.cue.elapsed / SECONDS).min(1.0);
    let [(first_lift, _), (last_lift, last_depth)] = [from, to].map(|end| call.play.resting(end));
    if let Ok((mut at, mut look, mut visibility, _)) = call.context.placed.get_mut(call.entity_of(thing)) {
        at.0 = from.lerp(to, along);
        look.lift = 4.0 * along * (1.0 - along) + first_lift.lerp(last_lift, along);
        look.depth = if along < 1.0 { Depth::Atop } else { last_depth };
        *visibility = if along < 1.0 || stays { Visibility::Inherited } else { Visibility::Hidden };
    }
    call.hold_for(SECONDS)
}

/// Puts a sprite on a free mark until the scene ends.
fn prop(call: &mut RunningCall) -> Status {
    let Some(name) = call.cue.argument(0) else { return Status::Failure };
    // A little in front of the mark, so that it hides whoever stands there.
    let at = centre(call.play.free_mark(call.play.world.venue_of(call.point), None)) + Vec2::Y * 0.3;
    call.spawn_prop(name, Look::sprite(name, Depth::Standing), at, false);
    call.burst("puff", at);
    Status::Success
}

/// In a story space, a gate opens whenever the hero can newly go beyond it.
fn open_way(call: &mut RunningCall) -> Status {
    let lifted = call.play.choices.chosen.as_ref().map(|chosen| chosen.lifts.clone());
    let lifted = lifted.filter(|_| call.play.story().is_space());
    move_gates(call, lifted.as_ref().unwrap_or(&call.point.deletes))
}

/// Shows the nearest gate that hangs on one of `facts` as it moves, however far away it is.
fn move_gates(call: &mut RunningCall, facts: &[Fact]) -> Status {
    let world = call.play.world.clone();
    let moving = world.gates.iter().enumerate().filter(|(_, gate)| facts.contains(&gate.closed_while));
    let Some((index, gate)) = moving.min_by_key(|(_, gate)| gate.outside.steps_to(call.spot())) else {
        return Status::Success;
    };
    let at = centre(gate.tiles.centre());
    let is_far = at.distance(call.play.playback.hero_at) > 5.5;
    let moment = if is_far { 1.0 } else { 0.2 };
    if call.cue.just_passed(moment) {
        call.play.stage.obstacles.move_gate(index);
        for tile in gate.tiles.tiles() {
            call.burst("puff", centre(tile));
        }
    }
    let status = call.hold_for(moment * 1.5 + 0.5);
    call.play.playback.held = true;
    call.play.playback.spotlight = Some(at).filter(|_| is_far && status == Status::Running);
    status
}
