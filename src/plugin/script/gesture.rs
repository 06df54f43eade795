//! Short performances. One whose role the story left empty succeeds at once.

use super::Status;
use super::set::{Action, Set};
use crate::lore::art::Facing;
use crate::plugin::body::Gesture;
use crate::plugin::look::{self, Depth, Look, Picture};
use crate::plugin::motion::centre;
use crate::story::{Fact, NounId};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[
    ("wait", |set| {
        set.hold_for(set.cue.argument(0).and_then(|word| word.parse().ok()).filter(|&s| s < 600.0).unwrap_or(1.0))
    }),
    ("emote", emote),
    ("effect", effect),
    ("strike", strike),
    ("fall", fall),
    ("raise", raise),
    ("pass", pass),
    ("swap", swap),
    ("prop", prop),
    ("open-way", open_way),
    ("close-trap", |set| move_gates(set, &set.point.adds)),
];

fn emote(set: &mut Set) -> Status {
    let Some(who) = set.cue.entity(0) else { return Status::Success };
    if set.cue.is_first_tick() {
        let bubble = look::emote(set.stage.root, set.cue.argument(1).unwrap_or("talk"), set.at(who));
        set.crew.commands.spawn(bubble);
    }
    set.hold_for(0.8)
}

fn effect(set: &mut Set) -> Status {
    let Some((name, subject)) = set.cue.argument(0).zip(set.subject(1)) else { return Status::Success };
    if set.cue.is_first_tick() {
        let burst = look::burst(set.stage.root, name, set.at(subject));
        set.crew.commands.spawn(burst);
    }
    set.hold_for(0.35)
}

fn strike(set: &mut Set) -> Status {
    if set.cue.is_first_tick() {
        let actor = set.entity_of(set.actor());
        set.subject(0).into_iter().for_each(|target| set.face(actor, target));
        set.gesture(actor, Gesture::Attack, 0.3);
    }
    set.hold_for(0.3)
}

fn fall(set: &mut Set) -> Status {
    let Some(who) = set.cue.entity(0) else { return Status::Success };
    set.gesture(who, Gesture::Fallen, if set.is_player(who) { 1.2 } else { 15.0 });
    set.hold_for(0.6)
}

/// Someone, the actor by default, holds a thing overhead.
fn raise(set: &mut Set) -> Status {
    const SECONDS: f32 = 0.9;
    let Some(thing) = set.noun(0).filter(|&thing| !set.stage.is_character(thing)) else { return Status::Success };
    if set.body(set.entity_of(thing)).is_some() {
        return Status::Success;
    }
    if set.cue.is_first_tick() {
        let who = set.cue.entity(1).unwrap_or(set.entity_of(set.actor()));
        let icon = Look { lift: 1.6, ..Look::new(Picture::of(set.stage.story().noun(thing)), Depth::Air) };
        let (root, at) = (set.stage.root, set.at(who));
        set.crew.commands.spawn(look::effect(root, icon, at, SECONDS));
        set.crew.commands.spawn(look::burst(root, "sparkle", at - Vec2::Y * 1.4));
        set.gesture(who, Gesture::Cheer, SECONDS);
    }
    set.hold_for(SECONDS)
}

/// A thing flies to someone's hands, or to the ground if the plot point leaves it there.
fn pass(set: &mut Set) -> Status {
    let Some(thing) = set.noun(0).filter(|&thing| set.stage.story().noun(thing).class == crate::lore::Class::Thing)
    else {
        return Status::Success;
    };
    let Some(from) = origin(set, thing).filter(|_| set.body(set.entity_of(thing)).is_none()) else {
        return Status::Success;
    };
    let receiver = set.subject(1).map(|receiver| set.at(receiver));
    let lands = set.point.adds.contains(&Fact::At(thing, set.point.place));
    let to = match receiver {
        _ if lands => centre(set.stage.home(thing, set.point.place, receiver.or(Some(from)))),
        Some(receiver) => receiver,
        None => return Status::Success,
    };
    fly(set, thing, from, to, lands)
}

fn swap(set: &mut Set) -> Status {
    let lying = |index| set.noun(index).and_then(|thing| Some((thing, *set.stage.homes.get(&thing)?)));
    let Some(((one, here), (other, there))) = lying(0).zip(lying(1)) else { return Status::Success };
    fly(set, one, centre(here.1), centre(there.1), true);
    let status = fly(set, other, centre(there.1), centre(here.1), true);
    if status == Status::Success {
        set.stage.homes.extend([(one, there), (other, here)]);
    }
    status
}

fn origin(set: &Set, thing: NounId) -> Option<Vec2> {
    let held = set.stage.director.holder_of(thing).map(|holder| set.at(set.entity_of(holder)));
    held.or(set.stage.homes.get(&thing).map(|&(_, tile)| centre(tile)))
}

fn fly(set: &mut Set, thing: NounId, from: Vec2, to: Vec2, stays: bool) -> Status {
    const SECONDS: f32 = 0.45;
    let along = (set.cue.elapsed / SECONDS).min(1.0);
    let [(first_lift, _), (last_lift, last_depth)] = [from, to].map(|end| set.stage.resting(end));
    if let Ok((mut at, mut look, mut visibility, _)) = set.crew.placed.get_mut(set.entity_of(thing)) {
        at.0 = from.lerp(to, along);
        look.lift = 4.0 * along * (1.0 - along) + first_lift.lerp(last_lift, along);
        look.depth = if along < 1.0 { Depth::Atop } else { last_depth };
        *visibility = if along < 1.0 || stays { Visibility::Inherited } else { Visibility::Hidden };
    }
    set.hold_for(SECONDS)
}

/// Puts a sprite on a free mark until the scene ends.
fn prop(set: &mut Set) -> Status {
    let Some(name) = set.cue.argument(0) else { return Status::Failure };
    // A little in front of the mark, so that it hides whoever stands there.
    let at = centre(set.stage.free_mark(set.point.place, None)) + Vec2::Y * 0.3;
    set.bring_on(name, Look::sprite(name, Depth::Standing), at, false);
    set.crew.commands.spawn(look::burst(set.stage.root, "puff", at));
    Status::Success
}

/// In a story space, a gate opens whenever the hero can newly go beyond it.
fn open_way(set: &mut Set) -> Status {
    let lifted = set.stage.fork.chosen.as_ref().map(|chosen| chosen.lifts.clone());
    move_gates(set, lifted.as_ref().unwrap_or(&set.point.deletes))
}

/// Shows the nearest gate that hangs on one of `facts` as it moves, however far away it is.
fn move_gates(set: &mut Set, facts: &[Fact]) -> Status {
    let world = set.stage.world.clone();
    let moving = world.gates.iter().enumerate().filter(|(_, gate)| facts.contains(&gate.closed_while));
    let Some((index, gate)) = moving.min_by_key(|(_, gate)| gate.outside.steps_to(set.spot())) else {
        return Status::Success;
    };
    let at = centre(gate.tiles.centre());
    let is_far = at.distance(set.stage.hero_at) > 5.5;
    let moment = if is_far { 1.0 } else { 0.2 };
    if set.cue.just_passed(moment) {
        set.stage.moved_gates.push(index);
        for tile in gate.tiles.tiles() {
            set.crew.commands.spawn(look::burst(set.stage.root, "puff", centre(tile)));
        }
    }
    let status = set.hold_for(moment * 1.5 + 0.5);
    set.stage.held = true;
    set.stage.spotlight = Some(at).filter(|_| is_far && status == Status::Running);
    status
}

pub(super) fn turn(set: &mut Set, entity: Entity, facing: Facing) {
    set.body(entity).into_iter().for_each(|mut body| body.facing = facing);
}
