//! How each of an enemy's attacks is announced and delivered.

use super::effects::aloft;
use super::fighters::{Bolt, Enemy, Impact, Web};
use super::played::GameItem;
use bevy::prelude::*;
use bevy_storyworld::Stage;
use bevy_storyworld::play::{Depth, Look};
use bevy_storyworld::view::{Attack, Picture};
use std::f32::consts::TAU;

/// Tiles a second.
const LUNGE_PACE: f32 = 9.0;
const CHARGE_PACE: f32 = 10.0;
const BOLT_PACE: f32 = 6.0;
/// In tiles.
pub(super) const SLAM_RADIUS: f32 = 2.3;
const RAIN_RADIUS: f32 = 0.8;
const RAIN_SPREAD: f32 = 2.4;
/// Seconds from the marks of a rain to its fall, and from a burst's warning to the burst.
const RAIN_SECONDS: f32 = 0.9;
const BURST_SECONDS: f32 = 0.7;
const BURST_RADIUS: f32 = 0.8;

/// How an attack goes.
pub(super) struct Manner {
    /// The seconds for which it is announced, so that the player can get away, and those for which it then lasts.
    pub wind_up: f32,
    pub follow_through: f32,
    /// From how far it starts, and the distance that its attacker likes to keep.
    pub range: f32,
    pub distance: f32,
    /// How fast it carries its attacker.
    pub pace: f32,
}

pub(super) fn manner(attack: Attack, girth: f32) -> Manner {
    let shot = Manner { wind_up: 0.5, follow_through: 0.35, range: 6.0, distance: 3.8, pace: 0.0 };
    match attack {
        Attack::Touch => Manner { range: 0.0, distance: 0.0, ..shot },
        Attack::Lunge => Manner { range: 3.0 + girth, distance: 1.8 + girth, pace: LUNGE_PACE, ..shot },
        Attack::Charge => Manner { wind_up: 0.8, follow_through: 0.8, pace: CHARGE_PACE, ..shot },
        Attack::Slam => Manner { wind_up: 0.9, range: SLAM_RADIUS - 0.2, distance: 0.9 + girth, ..shot },
        Attack::Ring | Attack::Rain => Manner { wind_up: 0.7, ..shot },
        _ => shot,
    }
}

/// Marks the ground that an attack will strike in so many seconds.
pub(super) fn announce(attack: Attack, at: Vec2, seconds: f32, stage: &Stage, commands: &mut Commands) {
    if attack == Attack::Slam {
        commands.spawn(stage.effect(Look::sprite("wide-warning", Depth::Floor), at, seconds));
    }
}

pub(super) fn release(
    attack: Attack,
    enemy: &Enemy,
    at: Vec2,
    heading: Vec2,
    game: &GameItem,
    commands: &mut Commands,
) {
    let around = |count: u8| (0..count).map(move |ray| f32::from(ray) * TAU / f32::from(count));
    let angles: Vec<f32> = match attack {
        Attack::Ring => around(10).collect(),
        Attack::Shoot | Attack::Snare if enemy.fights_as_boss => vec![-0.4, 0.0, 0.4],
        Attack::Shoot | Attack::Snare => vec![0.0],
        _ => Vec::new(),
    };
    for angle in angles {
        let is_web = attack == Attack::Snare;
        let bolt = Bolt { velocity: Vec2::from_angle(angle).rotate(heading) * BOLT_PACE, life: 1.8 };
        let look = Look::sprite(if is_web { "web" } else { "bolt" }, Depth::Air);
        commands.spawn((Name::new("Bolt"), bolt, game.sprite(look, at))).insert_if(Web, || is_web);
    }
    match attack {
        Attack::Slam => {
            let wave = game.effect(aloft(Picture::Sprite("shockwave".to_owned()), 0.0), at, 0.3);
            commands.spawn((wave, Impact { seconds: 0.0, radius: SLAM_RADIUS }));
        }
        Attack::Rain => {
            let offsets = around(4).map(|angle| Vec2::from_angle(angle).rotate(heading) * RAIN_SPREAD);
            let spots = offsets.chain([Vec2::ZERO]).map(|offset| game.hero_at() + offset);
            for spot in spots.filter(|&spot| game.is_walkable(spot)) {
                mark(spot, Impact { seconds: RAIN_SECONDS, radius: RAIN_RADIUS }, game, commands);
            }
        }
        _ => {}
    }
}

/// What is left of an enemy that bursts.
pub(super) fn burst_open(at: Vec2, stage: &Stage, commands: &mut Commands) {
    mark(at, Impact { seconds: BURST_SECONDS, radius: BURST_RADIUS }, stage, commands);
}

fn mark(at: Vec2, impact: Impact, stage: &Stage, commands: &mut Commands) {
    commands.spawn((stage.effect(Look::sprite("warning", Depth::Floor), at, impact.seconds + 0.25), impact));
}
