//! Walking and interacting.

use super::adventure::Adventure;
use super::controls::Controls;
use super::fighters::HeroCombat;
use super::folk::Folk;
use super::schedule::GameSystems;
use crate::lore::Lore;
use crate::lore::template::capitalised;
use crate::plugin::body::Body;
use crate::plugin::conversation::Speaker;
use crate::plugin::look::emote;
use crate::plugin::motion::{ahead, centre, is_clear, quarter, slide, tile_at};
use crate::plugin::stage::{Objective, REACH, Task};
use crate::plugin::{Interact, Position, Stage, frame_time};
use crate::story::NounId;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (walk, interact).chain().in_set(GameSystems::MoveHero));
}

/// Tiles a second.
const PACE: f32 = 5.5;
const BOOTED_PACE: f32 = 6.5;
const RIDING_PACE: f32 = 9.0;
/// Seconds of leaning on a block before it moves.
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
    game: Single<(&mut Stage, &Adventure)>,
    hero: Single<(&mut Position, &mut Body, &mut HeroCombat)>,
    others: Query<(&Position, &Body, &Visibility), Without<HeroCombat>>,
    mut leaning: Local<f32>,
) {
    let (mut stage, adventure) = game.into_inner();
    let (mut at, mut body, mut combat) = hero.into_inner();
    let dt = frame_time(&time);
    let movement = controls.movement.clamp_length_max(1.0);
    let knockback = combat.knockback.spend(dt);
    if stage.is_hero_held() || combat.is_down() {
        return;
    }
    if movement != Vec2::ZERO && !combat.is_swinging() {
        body.gesture = None;
    }
    // Walking at a slant keeps the facing, so that the sword does not swerve.
    if !combat.is_swinging() && ahead(body.facing).dot(movement.normalize_or_zero()) < 0.65 {
        body.face(movement);
    }
    let mut step = movement * pace(&body, adventure) * dt * if combat.is_swinging() { 0.3 } else { 1.0 };
    // The hero is steered round the story's characters, or squeezes past where there is no room, so none can block a way.
    let characters = (0..stage.entities.len()).filter(|&index| stage.is_character(NounId(index)));
    for (other, other_body, visibility) in others.iter_many(characters.map(|index| stage.entities[index])) {
        let away = at.0 + step - other.0;
        let is_in_the_way = visibility != Visibility::Hidden && !other_body.dead && other_body.path.is_empty();
        if is_in_the_way && away.length() < ELBOW_ROOM && step.dot(away) < 0.0 {
            let aside = away.perp().normalize_or(Vec2::X);
            let aside = aside * step.dot(aside).signum();
            if is_clear(other.0, other.0 + aside * ELBOW_ROOM, |tile| stage.is_solid(tile)) {
                step = (aside * 0.6 + step.normalize() * 0.25) * step.length();
            }
        }
    }
    let to = slide(at.0, step + knockback, |tile| stage.is_solid(tile));
    let direction = ahead(body.facing);
    let from = tile_at(at.0);
    let is_stopped = (to - at.0).dot(direction) < step.dot(direction) * 0.5;
    let is_square_on = (at.0 - centre(from)).perp_dot(direction).abs() < 0.4;
    *leaning = if movement.dot(direction) > 0.9 && is_stopped && is_square_on { *leaning + dt } else { 0.0 };
    if *leaning > SHOVE && stage.push(from, tile_at(direction)) {
        *leaning = -0.1;
    }
    at.0 = to;
}

fn interact(
    controls: Res<Controls>,
    game: Single<(Entity, &mut Stage), With<Adventure>>,
    hero: Single<(&Position, &HeroCombat)>,
    mut others: Query<(Entity, &Position, &mut Body, &Visibility, Option<&Folk>), Without<HeroCombat>>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let (world, mut stage) = game.into_inner();
    let (at, combat) = hero.into_inner();
    if let Some(page) = stage.conversation.current_mut() {
        page.selected = page.selected.saturating_add_signed(controls.select).min(page.answers.len().saturating_sub(1));
        // A sword that is still being swung must not turn the page before it is read.
        if controls.interact || (controls.attack && page.age > 0.6) {
            commands.trigger(Interact { entity: world, answer: page.selected });
        }
        return;
    }
    if controls.next_choice {
        stage.pursue_next();
    }
    if !controls.interact || combat.is_down() || stage.is_hero_held() {
        return;
    }
    let has_action = !stage.choice_state.at_hand.is_empty() || stage.stairs_at_hand().is_some();
    let is_busy = has_action
        || stage.objective.as_ref().is_some_and(|objective| match objective.task {
            Task::Interact => objective.at.distance(at.0) <= REACH,
            Task::Solve | Task::Defeat(_) => objective.at.distance(at.0) < 8.0,
            Task::Reach | Task::Gather | Task::Wait => false,
        });
    let in_reach = others
        .iter_mut()
        .filter(|(_, _, body, ..)| body.world == world)
        .filter(|(_, other, body, seen, _)| other.distance(at.0) <= REACH && !body.dead && *seen != Visibility::Hidden);
    for (entity, other, mut body, _, folk) in in_reach.filter(|_| !is_busy) {
        let noun = stage
            .entities
            .iter()
            .position(|&known| known == entity)
            .map(NounId)
            .filter(|&noun| stage.is_character(noun));
        if noun.is_some_and(|noun| stage.chat_with(noun)) {
            return body.face(at.0 - other.0);
        }
        let (name, text) = match (noun, folk) {
            (Some(noun), _) => (stage.story().noun(noun).heading(), small_talk(&stage, noun)),
            (_, Some(folk)) if !lore.is_a(&folk.kind, "animal") => {
                (capitalised(&folk.kind), directions(&stage, other.0))
            }
            (_, Some(_)) => {
                commands.spawn(emote(stage.root, "love", other.0));
                continue;
            }
            _ => continue,
        };
        body.face(at.0 - other.0);
        return stage.conversation.say(Some(Speaker { name, entity }), text);
    }
    commands.trigger(Interact::new(world));
}

/// What a character says when the story has nothing for them to say.
fn small_talk(stage: &Stage, noun: NounId) -> String {
    match &stage.objective {
        _ if stage.story().noun(noun).evil => "Be off. I have no business with you.".to_owned(),
        Some(objective) if stage.director.place_of(noun) != Some(objective.place) => {
            format!("Should you not be on your way to {}?", stage.story().noun(objective.place).label)
        }
        Some(_) => "Go on. I will not keep you.".to_owned(),
        None => "What a day this has been.".to_owned(),
    }
}

fn directions(stage: &Stage, from: Vec2) -> String {
    let way = |objective: &Objective| stage.outdoors(objective.at) - from;
    let Some(objective) = stage.objective.as_ref().filter(|objective| way(objective).length() > 20.0) else {
        return "Do not mind me. I only live here.".to_owned();
    };
    let quarter = quarter(way(objective));
    let place = capitalised(&stage.story().noun(objective.place).label);
    format!("{place}? That is off to the {quarter}, though the road takes its time about it.")
}
