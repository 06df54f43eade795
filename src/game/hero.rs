//! Walking and interacting.

use super::adventure::Adventure;
use super::controls::Controls;
use super::effects::burst;
use super::fighters::HeroCombat;
use super::finds::Bulky;
use super::played::pursue_next;
use super::schedule::{GameSystems, frame_time};
use super::tiles::{centre, tile_at};
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Choices, Dialogue, DisplayName, Look, Prompt};
use bevy_storyworld::{Character, Interact, Kind, Lore, Position, Stage};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (roll, walk, step_back, interact).chain().in_set(GameSystems::MoveHero));
}

/// Tiles a second.
const PACE: f32 = 5.5;
const BOOTED_PACE: f32 = 6.5;
const RIDING_PACE: f32 = 9.0;
const ROLLING_PACE: f32 = 10.0;
/// The share of the pace that is left during a swing, and in a web or with a charged sword.
const SWINGING_FACTOR: f32 = 0.3;
const HAMPERED_FACTOR: f32 = 0.5;
/// A roll lasts for so many seconds, in which nothing hurts, and the next can start so long after its start.
const ROLL_SECONDS: f32 = 0.3;
const WINDED_SECONDS: f32 = 0.75;
/// Seconds of leaning on a block before it moves, on a door before it is tried, or over a ledge before the hop.
const SHOVE: f32 = 0.18;
/// How far the hero leans into a roll, in radians.
const LEAN: f32 = 0.9;
/// How close the hero can get to another character or a chest, in tiles.
const ELBOW_ROOM: f32 = 0.8;
/// The same from the edge of one who speaks.
const TALKING_ROOM: f32 = 0.6;

pub(super) fn pace(body: &Body, adventure: &Adventure) -> f32 {
    match body.mount {
        Some(_) => RIDING_PACE,
        None if adventure.gear.has_boots => BOOTED_PACE,
        None => PACE,
    }
}

fn roll(
    time: Res<Time>,
    controls: Res<Controls>,
    stage: Single<&Stage, With<Adventure>>,
    hero: Single<(&Position, &mut Body, &mut Look, &mut HeroCombat)>,
    mut commands: Commands,
) {
    let (at, mut body, mut look, mut combat) = hero.into_inner();
    let dt = frame_time(&time);
    let was_rolling = combat.is_rolling();
    combat.roll -= dt;
    combat.winded -= dt;
    combat.snared -= dt;
    if controls.roll && combat.winded <= 0.0 && !stage.is_hero_held() && !combat.is_down() && body.mount.is_none() {
        body.face(controls.movement);
        combat.roll = ROLL_SECONDS;
        combat.winded = WINDED_SECONDS;
        combat.snared = 0.0;
        commands.spawn(burst(&stage, "puff", at.0));
    }
    if was_rolling || combat.is_rolling() {
        let forwards = if body.ahead().x < 0.0 { -1.0 } else { 1.0 };
        look.turn = forwards * LEAN * (combat.roll / ROLL_SECONDS).max(0.0);
    }
}

fn walk(
    time: Res<Time>,
    controls: Res<Controls>,
    game: Single<(Entity, &mut Stage, &Prompt, &Adventure)>,
    hero: Single<(&mut Position, &mut Body, &mut HeroCombat)>,
    cast: Query<(&Position, &Body, &Visibility, &ChildOf), (With<Character>, With<DisplayName>, Without<HeroCombat>)>,
    chests: Query<&Position, (With<Bulky>, Without<HeroCombat>)>,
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
    let walking = movement * pace(&body, adventure);
    let velocity = if combat.is_rolling() {
        movement.normalize_or(body.ahead()) * ROLLING_PACE
    } else if combat.is_swinging() {
        walking * SWINGING_FACTOR
    } else if combat.snared > 0.0 || combat.is_charged() {
        walking * HAMPERED_FACTOR
    } else {
        walking
    };
    let mut step = dt * velocity;

    // The hero is steered round characters and chests, or squeezes past where there is no room, so none can block a way.
    let is_standing = |(_, body, visibility, parent): &(&Position, &Body, &Visibility, &ChildOf)| {
        parent.0 == stage.scenery() && **visibility != Visibility::Hidden && !body.is_dead() && !body.is_walking()
    };
    for other in cast.iter().filter(is_standing).map(|(at, ..)| at).chain(&chests) {
        let away = at.0 + step - other.0;
        if away.length() < ELBOW_ROOM && step.dot(away) < 0.0 {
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

/// The hero backs out of whoever speaks, so that both can be seen.
fn step_back(
    (time, lore): (Res<Time>, Res<Lore>),
    game: Single<(&Stage, &Dialogue), With<Adventure>>,
    mut hero: Single<&mut Position, With<HeroCombat>>,
    others: Query<(&Position, &Kind), Without<HeroCombat>>,
) {
    let (stage, dialogue) = *game;
    let speaker = dialogue.page().and_then(|page| others.get(page.speaker.as_ref()?.entity).ok());
    let Some((at, kind)) = speaker else { return };
    let away = hero.0 - at.0;
    if away.length() < TALKING_ROOM + lore.fighter(kind.as_str()).girth {
        hero.0 = stage.slide(hero.0, away.normalize_or(Vec2::Y) * PACE * 0.5 * frame_time(&time));
    }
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
