//! Walking and interacting.

use super::adventure::Adventure;
use super::controls::Controls;
use super::fighters::HeroCombat;
use super::played::pursue_next;
use super::schedule::frame_time;
use super::tiles::{centre, tile_at};
use bevy_storyworld::play::{Body, Choices, DisplayName, Prompt};
use bevy_storyworld::{Character, Interact, Position, Stage};

use super::schedule::GameSystems;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (walk, interact).chain().in_set(GameSystems::MoveHero));
}

/// Tiles a second.
const PACE: f32 = 5.5;
const BOOTED_PACE: f32 = 6.5;
const RIDING_PACE: f32 = 9.0;
/// Seconds of leaning on a block before it moves, on a door before it is tried, or over a ledge before the hop.
const SHOVE: f32 = 0.18;
/// How close the hero can get to another character, in tiles.
const ELBOW_ROOM: f32 = 0.8;

pub(super) fn pace(body: &Body, adventure: &Adventure) -> f32 {
    match body.mount {
        Some(_) => RIDING_PACE,
        None if adventure.gear.has_boots => BOOTED_PACE,
        None => PACE,
    }
}

fn walk(
    time: Res<Time>,
    controls: Res<Controls>,
    game: Single<(Entity, &mut Stage, &Prompt, &Adventure)>,
    hero: Single<(&mut Position, &mut Body, &mut HeroCombat)>,
    cast: Query<(&Position, &Body, &Visibility, &ChildOf), (With<Character>, With<DisplayName>, Without<HeroCombat>)>,
    mut leaning: Local<f32>,
    mut commands: Commands,
) {
    let (world, mut stage, prompt, adventure) = game.into_inner();
    let (mut at, mut body, mut combat) = hero.into_inner();
    let dt = frame_time(&time);
    let movement = controls.movement.clamp_length_max(1.0);
    let knockback = combat.knockback.spend(dt);
    if stage.is_hero_held() || combat.is_down() || body.is_walking() {
        return;
    }
    if movement != Vec2::ZERO && !combat.is_swinging() {
        body.gesture = None;
    }
    // Walking at a slant keeps the facing, so that the sword does not swerve.
    if !combat.is_swinging() && body.ahead().dot(movement.normalize_or_zero()) < 0.65 {
        body.face(movement);
    }
    let mut step = movement * pace(&body, adventure) * dt * if combat.is_swinging() { 0.3 } else { 1.0 };
    // The hero is steered round the story's characters, or squeezes past where there is no room, so none can block a way.
    for (other, other_body, visibility, _) in cast.iter().filter(|(.., parent)| parent.0 == stage.scenery()) {
        let away = at.0 + step - other.0;
        let is_in_the_way = visibility != Visibility::Hidden && !other_body.is_dead() && !other_body.is_walking();
        if is_in_the_way && away.length() < ELBOW_ROOM && step.dot(away) < 0.0 {
            let aside = away.perp().normalize_or(Vec2::X);
            let aside = aside * step.dot(aside).signum();
            if stage.is_clear(other.0, other.0 + aside * ELBOW_ROOM) {
                step = (aside * 0.6 + step.normalize() * 0.25) * step.length();
            }
        }
    }
    let to = stage.slide(at.0, step + knockback);
    let direction = body.ahead();
    let from = centre(tile_at(at.0));
    let is_stopped = (to - at.0).dot(direction) < step.dot(direction) * 0.5;
    let is_square_on = (at.0 - from).perp_dot(direction).abs() < 0.4;
    let is_at_lock = matches!(*prompt, Prompt::Lock(lock) if stage.lock_at(from + direction) == Some(lock));
    let is_leaning = movement.dot(direction) > 0.9 && is_stopped && (is_square_on || is_at_lock);
    *leaning = if is_leaning { *leaning + dt } else { 0.0 };
    if *leaning > SHOVE && is_at_lock {
        commands.trigger(Interact::new(world));
        *leaning = -0.3;
    }
    if *leaning > SHOVE && stage.puzzle().is_some() && stage.push_block(from, from + direction) {
        *leaning = -0.1;
    }
    at.0 = to;
}

fn interact(
    controls: Res<Controls>,
    game: Single<(Entity, &Stage, &mut Choices), With<Adventure>>,
    combat: Single<&HeroCombat>,
    mut commands: Commands,
) {
    let (world, stage, mut choices) = game.into_inner();
    if stage.is_hero_held() {
        return;
    }
    if controls.next_choice {
        pursue_next(&mut choices);
    }
    if controls.interact && !combat.is_down() {
        commands.trigger(Interact::new(world));
    }
}
