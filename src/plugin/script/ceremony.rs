//! Actions for weddings and feasts. Offsets are from the middle of the place, with north up.

use super::Status;
use super::gesture::turn;
use super::set::{Action, Set};
use crate::base::grid::{Tile, TileRect};
use crate::lore::art::Facing;
use crate::plugin::body::{Body, Gesture};
use crate::plugin::look::{Depth, Look, Picture, burst};
use crate::plugin::motion::centre;
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] =
    &[("decorate", decorate), ("guests", guests), ("line-up", line_up), ("aisle", aisle), ("cheer", cheer)];

const ARCH: Tile = Tile::new(0, -3);
const AISLE_FOOT: Tile = Tile::new(0, 3);
const SEATS: [(i32, i32); 8] = [(-2, -1), (2, -1), (-3, 0), (3, 0), (-2, 1), (2, 1), (-4, -1), (4, -1)];
const GUEST_KINDS: [&str; 4] = ["person", "woman", "elder", "child"];

/// Sets up an arch with an officiant under it, a carpet and flowers.
fn decorate(set: &mut Set) -> Status {
    if set.cue.is_first_tick() {
        let middle = set.spot();
        set.clear(TileRect { min: middle + Tile::new(-4, ARCH.y), max: middle + Tile::new(4, AISLE_FOOT.y) });
        let carpet = (ARCH.y..=AISLE_FOOT.y).map(|y| ("carpet", Tile::new(0, y), Depth::Floor));
        let flowers =
            [(-2, -3), (2, -3), (-2, 3), (2, 3)].map(|(x, y)| ("flower-stand", Tile::new(x, y), Depth::Standing));
        for (name, offset, depth) in carpet.chain(flowers).chain([("wedding-arch", ARCH, Depth::Standing)]) {
            set.bring_on(name, Look::sprite(name, depth), centre(middle + offset), true);
            set.crew.commands.spawn(burst(set.stage.root, "sparkle", centre(middle + offset)));
        }
        bring_extra(set, "officiant", "priest", centre(middle + ARCH) + Vec2::Y * 0.1);
    }
    set.hold_for(0.6)
}

/// Guests come in one by one and take their places.
fn guests(set: &mut Set) -> Status {
    let middle = set.spot();
    let mut is_seated = true;
    for (number, (x, y)) in SEATS.into_iter().enumerate() {
        let name = format!("guest {number}");
        match set.prop(&name) {
            Some(guest) if set.walk(guest, middle + Tile::new(x, y), 0) => {
                turn(set, guest, if x < 0 { Facing::Right } else { Facing::Left });
                continue;
            }
            None if set.cue.elapsed >= number as f32 * 0.15 => {
                let door = centre(middle + Tile::new(x.signum() * 5, 3));
                bring_extra(set, &name, GUEST_KINDS[number % GUEST_KINDS.len()], door);
            }
            _ => {}
        }
        is_seated = false;
    }
    set.hold_for(0.0);
    Status::done_if(is_seated || set.cue.elapsed > 6.0)
}

fn bring_extra(set: &mut Set, name: &str, kind: &str, at: Vec2) {
    let picture = Picture::Figure { kind: kind.to_owned(), name: name.to_owned(), evil: false };
    let extra = set.bring_on(name, Look::new(picture, Depth::Standing), at, true);
    set.crew.commands.entity(extra).insert(Body::new(set.cue.world, at));
    set.crew.commands.spawn(burst(set.stage.root, "puff", at));
}

fn couple(set: &Set) -> [Entity; 2] {
    let actor = set.entity_of(set.actor());
    [actor, set.subject(0).unwrap_or(actor)]
}

/// The couple meet at the foot of the aisle.
fn line_up(set: &mut Set) -> Status {
    let foot = set.spot() + AISLE_FOOT;
    Status::done_if(couple(set).map(|partner| set.arrive(partner, foot)) == [true; 2])
}

/// The couple walk up the aisle side by side.
fn aisle(set: &mut Set) -> Status {
    const SECONDS: f32 = 3.0;
    let (foot, head) = (centre(set.spot() + AISLE_FOOT), centre(set.spot() + ARCH) + Vec2::Y * 1.3);
    let along = (set.cue.elapsed / SECONDS).min(1.0);
    for (partner, (side, inwards)) in couple(set).into_iter().zip([(-0.45, Facing::Right), (0.45, Facing::Left)]) {
        if let Ok((mut at, ..)) = set.crew.placed.get_mut(partner) {
            at.0 = foot.lerp(head, along) + Vec2::X * side * (along * 8.0).min(1.0);
        }
        turn(set, partner, if along < 1.0 { Facing::Up } else { inwards });
    }
    set.hold_for(SECONDS)
}

fn cheer(set: &mut Set) -> Status {
    for number in 0..SEATS.len() {
        if let Some(guest) = set.prop(&format!("guest {number}")).filter(|_| set.cue.just_passed(number as f32 * 0.1)) {
            set.gesture(guest, Gesture::Cheer, 1.2);
            let confetti = burst(set.stage.root, "sparkle", set.at(guest) - Vec2::Y * 1.3);
            set.crew.commands.spawn(confetti);
        }
    }
    set.hold_for(1.8)
}
