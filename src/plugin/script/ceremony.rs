//! Actions for weddings and feasts. Offsets are from the middle of the place, with north up.

use super::Status;
use super::context::{Action, RunningCall};

use crate::base::grid::{Tile, TileRect};
use crate::lore::Picture;
use crate::lore::art::Facing;
use crate::plugin::body::{Body, Gesture};
use crate::plugin::look::{Depth, Look};
use crate::plugin::motion::centre;
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] =
    &[("decorate", decorate), ("guests", guests), ("line-up", line_up), ("aisle", aisle), ("cheer", cheer)];

const ARCH: Tile = Tile::new(0, -3);
const AISLE_FOOT: Tile = Tile::new(0, 3);
const SEATS: [(i32, i32); 8] = [(-2, -1), (2, -1), (-3, 0), (3, 0), (-2, 1), (2, 1), (-4, -1), (4, -1)];
const GUEST_KINDS: [&str; 4] = ["person", "woman", "elder", "child"];

/// Sets up an arch with an officiant under it, a carpet and flowers.
fn decorate(call: &mut RunningCall) -> Status {
    if call.cue.is_first_tick() {
        let middle = call.spot();
        call.clear(TileRect { min: middle + Tile::new(-4, ARCH.y), max: middle + Tile::new(4, AISLE_FOOT.y) });
        let carpet = (ARCH.y..=AISLE_FOOT.y).map(|y| ("carpet", Tile::new(0, y), Depth::Floor));
        let flowers =
            [(-2, -3), (2, -3), (-2, 3), (2, 3)].map(|(x, y)| ("flower-stand", Tile::new(x, y), Depth::Standing));
        for (name, offset, depth) in carpet.chain(flowers).chain([("wedding-arch", ARCH, Depth::Standing)]) {
            call.spawn_prop(name, Look::sprite(name, depth), centre(middle + offset), true);
            call.burst("sparkle", centre(middle + offset));
        }
        bring_extra(call, "officiant", "priest", centre(middle + ARCH) + Vec2::Y * 0.1);
    }
    call.hold_for(0.6)
}

/// Guests come in one by one and take their places.
fn guests(call: &mut RunningCall) -> Status {
    let middle = call.spot();
    let mut is_seated = true;
    for (number, (x, y)) in SEATS.into_iter().enumerate() {
        let name = format!("guest {number}");
        match call.prop(&name) {
            Some(guest) if call.walk(guest, middle + Tile::new(x, y), 0) => {
                call.turn(guest, if x < 0 { Facing::Right } else { Facing::Left });
                continue;
            }
            None if call.cue.elapsed >= number as f32 * 0.15 => {
                let door = centre(middle + Tile::new(x.signum() * 5, 3));
                bring_extra(call, &name, GUEST_KINDS[number % GUEST_KINDS.len()], door);
            }
            _ => {}
        }
        is_seated = false;
    }
    call.hold_for(0.0);
    Status::done_if(is_seated || call.cue.elapsed > 6.0)
}

fn bring_extra(call: &mut RunningCall, name: &str, kind: &str, at: Vec2) {
    let picture = Picture::Figure { kind: kind.to_owned(), name: name.to_owned(), evil: false };
    let extra = call.spawn_prop(name, Look::new(picture, Depth::Standing), at, true);
    call.context.commands.entity(extra).insert(Body::new(call.cue.world, at));
    call.burst("puff", at);
}

fn couple(call: &RunningCall) -> [Entity; 2] {
    let actor = call.entity_of(call.actor());
    [actor, call.subject(0).unwrap_or(actor)]
}

/// The couple meet at the foot of the aisle.
fn line_up(call: &mut RunningCall) -> Status {
    let foot = call.spot() + AISLE_FOOT;
    Status::done_if(couple(call).map(|partner| call.arrive(partner, foot)) == [true; 2])
}

/// The couple walk up the aisle side by side.
fn aisle(call: &mut RunningCall) -> Status {
    const SECONDS: f32 = 3.0;
    let foot = centre(call.spot() + AISLE_FOOT);
    let head = centre(call.spot() + ARCH) + Vec2::Y * 1.3;
    let along = (call.cue.elapsed / SECONDS).min(1.0);
    for (partner, (side, inwards)) in couple(call).into_iter().zip([(-0.45, Facing::Right), (0.45, Facing::Left)]) {
        if let Ok((mut at, ..)) = call.context.placed.get_mut(partner) {
            at.0 = foot.lerp(head, along) + Vec2::X * side * (along * 8.0).min(1.0);
        }
        call.turn(partner, if along < 1.0 { Facing::Up } else { inwards });
    }
    call.hold_for(SECONDS)
}

fn cheer(call: &mut RunningCall) -> Status {
    for number in 0..SEATS.len() {
        if let Some(guest) = call.prop(&format!("guest {number}")).filter(|_| call.cue.just_passed(number as f32 * 0.1))
        {
            call.gesture(guest, Gesture::Cheer, 1.2);
            call.burst("sparkle", call.at(guest) - Vec2::Y * 1.3);
        }
    }
    call.hold_for(1.8)
}
