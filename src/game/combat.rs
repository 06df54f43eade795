//! The sword, wounds, knockback and falling.

use super::adventure::Adventure;
use super::camera::Shake;
use super::controls::Controls;
use super::fighters::{Blow, Bolt, Dart, Enemy, HeroCombat, Rank};
use super::finds;
use super::minds::Mind;
use super::notices::Notices;
use super::schedule::GameSystems;
use crate::base::grid::Tile;
use crate::plugin::body::{Body, Gesture};
use crate::plugin::look::{self, Depth, Look, burst};
use crate::plugin::motion::{ahead, centre, tile_at};
use crate::plugin::script::Foe;
use crate::plugin::view::Cuttable;
use crate::plugin::{Position, Stage, frame_time};
use crate::world::Appearance;
use bevy::prelude::*;
use std::f32::consts::FRAC_PI_4;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Blow>().add_systems(
        Update,
        (
            (swing, land).chain().in_set(GameSystems::Attack),
            (fly, hurt_hero, recover).chain().in_set(GameSystems::Damage),
        ),
    );
}

const SWING_SECONDS: f32 = 0.3;
/// The sword hits what is within `BLADE` tiles of a point this far ahead.
const ARM: f32 = 0.7;
const BLADE: f32 = 0.85;
/// Tiles a second.
const DART_PACE: f32 = 12.0;
const SAFE_SECONDS: f32 = 1.3;
const FALLEN_SECONDS: f32 = 1.6;
/// After a hit an enemy is harmless for this long, and a boss cannot be hurt for this long.
const REELING_SECONDS: f32 = 0.25;
const GUARD_SECONDS: f32 = 0.9;
/// How fast a hit throws someone back, in tiles a second.
const ENEMY_KNOCKBACK: f32 = 16.0;
const HERO_KNOCKBACK: f32 = 14.0;
/// The odds that a cut plant and a beaten enemy leave something behind.
const PLANT_DROP_ODDS: f32 = 0.15;
const ENEMY_DROP_ODDS: f32 = 0.75;

fn swing(
    time: Res<Time>,
    controls: Res<Controls>,
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut HeroCombat)>,
    mut targets: Query<(Entity, &Position, &mut Mind, Option<&Enemy>, &Visibility)>,
    plants: Query<(Entity, &Cuttable)>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    mut blows: MessageWriter<Blow>,
    mut shake: ResMut<Shake>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    let (at, mut body, mut combat) = hero.into_inner();
    combat.swing -= frame_time(&time);
    combat.queued = (combat.queued || controls.attack) && !stage.is_hero_held() && !combat.is_down();
    if !combat.queued || combat.is_swinging() {
        return;
    }
    combat.swing = SWING_SECONDS;
    combat.queued = false;
    body.gesture = Some((Gesture::Attack, SWING_SECONDS));
    let direction = ahead(body.facing);
    let slash = Look { turn: direction.to_angle(), lift: 0.15, ..Look::sprite("slash", Depth::Air) };
    commands.spawn(look::effect(stage.root, slash, at.0 + direction * 0.35, SWING_SECONDS * 0.7));
    let is_hit = |target: Vec2, girth: f32| target.distance(at.0 + direction * ARM) < BLADE + girth;

    for (entity, target, mut mind, enemy, visibility) in &mut targets {
        let girth = enemy.as_ref().map_or(0.2, |enemy| enemy.fighter.girth);
        if !is_hit(target.0, girth) || visibility == Visibility::Hidden {
            continue;
        }
        match enemy {
            Some(enemy) if enemy.guard > 0.0 => {}
            Some(_) => {
                let damage = 1 + u8::from(adventure.has_sharp_sword()) + u8::from(adventure.gear.blade > 0);
                adventure.gear.blade = adventure.gear.blade.saturating_sub(1);
                blows.write(Blow { target: entity, damage, direction: (target.0 - at.0).normalize_or(direction) });
                shake.add(0.08);
            }
            // A friend is startled, and nothing worse.
            None => {
                mind.startle();
                commands.spawn(look::emote(stage.root, "alert", target.0));
            }
        }
    }
    if let Some(left) = adventure.gear.darts.checked_sub(1) {
        adventure.gear.darts = left;
        let look = Look::new(finds::picture(Appearance::Icon("dagger")), Depth::Air);
        let dart = (Bolt { velocity: direction * DART_PACE, life: 0.7 }, Dart);
        commands.spawn((
            Name::new("Dart"),
            dart,
            Look { turn: direction.to_angle() + FRAC_PI_4, ..look },
            *at,
            ChildOf(stage.root),
        ));
    }
    for (entity, &Cuttable(tile, _)) in
        plants.iter().filter(|(_, plant)| plant.1 == stage.root && is_hit(centre(plant.0), 0.1))
    {
        commands.spawn(burst(stage.root, "leaf-burst", centre(tile)));
        finds::maybe_drop(stage, centre(tile), PLANT_DROP_ODDS, &mut commands);
        commands.entity(entity).try_despawn();
    }
    for (entity, bolt) in bolts.iter().filter(|(_, bolt)| is_hit(bolt.0, 0.2)) {
        commands.spawn(burst(stage.root, "spark", bolt.0));
        commands.entity(entity).try_despawn();
    }
}

fn land(
    mut blows: MessageReader<Blow>,
    game: Single<(&Stage, &mut Adventure)>,
    mut enemies: Query<(&Position, &mut Mind, &mut Enemy, Option<&mut Foe>)>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    for &Blow { target, damage, direction } in blows.read() {
        let Ok((at, mut mind, mut enemy, foe)) = enemies.get_mut(target) else { continue };
        if enemy.guard > 0.0 || enemy.health == 0 {
            continue;
        }
        wound(&mut enemy, &mut mind, damage, direction);
        commands.spawn(burst(stage.root, "spark", at.0));
        match (enemy.rank, foe) {
            (Rank::Boss, Some(mut foe)) => {
                adventure.wounds.insert(foe.point, enemy.full_health - enemy.health);
                foe.beaten = enemy.health == 0;
            }
            (Rank::Roamer(encounter), _) if enemy.health == 0 => {
                adventure.defeated.insert(encounter);
                commands.spawn(burst(stage.root, "puff", at.0));
                finds::maybe_drop(stage, at.0, ENEMY_DROP_ODDS, &mut commands);
                commands.entity(target).despawn();
            }
            (Rank::Roamer(encounter), _) if enemy.fights_as_boss => {
                adventure.scars.insert(encounter, enemy.full_health - enemy.health);
            }
            _ => {}
        }
    }
}

/// A hit breaks off a roamer's attack. A boss guards itself and strikes back, so that swinging
/// on the spot does not beat it.
fn wound(enemy: &mut Enemy, mind: &mut Mind, damage: u8, direction: Vec2) {
    enemy.health = enemy.health.saturating_sub(damage);
    enemy.knockback.0 = direction * ENEMY_KNOCKBACK;
    enemy.reeling = REELING_SECONDS;
    if enemy.fights_as_boss {
        enemy.guard = GUARD_SECONDS;
        mind.provoke();
    } else {
        mind.interrupt();
    }
}

fn fly(
    time: Res<Time>,
    stage: Single<&Stage, With<Adventure>>,
    mut bolts: Query<(Entity, &mut Bolt, &mut Position, Has<Dart>), Without<Enemy>>,
    enemies: Query<(Entity, &Position, &Enemy)>,
    mut blows: MessageWriter<Blow>,
    mut commands: Commands,
) {
    for (entity, mut bolt, mut at, is_dart) in &mut bolts {
        bolt.life -= frame_time(&time);
        at.0 += bolt.velocity * frame_time(&time);
        let hit = enemies.iter().find(|(_, other, enemy)| is_dart && other.distance(at.0) < enemy.fighter.girth + 0.4);
        blows.write_batch(hit.map(|(target, ..)| Blow { target, damage: 1, direction: bolt.velocity.normalize() }));
        if hit.is_some() || bolt.life <= 0.0 || stage.is_hero_held() || stage.is_solid(tile_at(at.0)) {
            commands.entity(entity).try_despawn();
        }
    }
}

fn hurt_hero(
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut HeroCombat)>,
    enemies: Query<(&Position, &Enemy)>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    mut shake: ResMut<Shake>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    let (at, mut body, mut combat) = hero.into_inner();
    if combat.safe > 0.0 || combat.is_down() || stage.is_hero_held() {
        return;
    }
    let touch =
        enemies.iter().find(|(other, enemy)| enemy.is_dangerous() && other.distance(at.0) < enemy.fighter.girth + 0.3);
    let shot = bolts.iter().find(|(_, bolt)| bolt.distance(at.0) < 0.45);
    let Some(from) = touch.map(|(other, _)| other.0).or(shot.map(|(_, bolt)| bolt.0)) else { return };
    if let Some((bolt, _)) = shot {
        commands.entity(bolt).try_despawn();
    }
    commands.spawn(burst(stage.root, "spark", at.0));
    shake.add(0.25);
    combat.knockback.0 = (at.0 - from).normalize_or(Vec2::Y) * HERO_KNOCKBACK;
    combat.safe = SAFE_SECONDS;
    match adventure.gear.armour.checked_sub(1) {
        Some(left) => adventure.gear.armour = left,
        None => adventure.health = adventure.health.saturating_sub(1),
    }
    if adventure.health == 0 && adventure.potions > 0 {
        adventure.potions -= 1;
        adventure.heal(u8::MAX);
        notices.post("You gulp down a potion.");
    } else if adventure.health == 0 {
        combat.down = FALLEN_SECONDS;
        body.gesture = Some((Gesture::Fallen, FALLEN_SECONDS));
    }
}

/// Counts the hero's moment of safety down, and brings a fallen hero back to the last plot point,
/// or to the door of a side quest.
fn recover(
    time: Res<Time>,
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(&mut Position, &mut Look, &mut HeroCombat)>,
    mut notices: ResMut<Notices>,
) {
    let (stage, mut adventure) = game.into_inner();
    let (mut at, mut look, mut combat) = hero.into_inner();
    combat.safe -= frame_time(&time);
    combat.down -= frame_time(&time);
    let is_blinking = combat.safe > 0.0 && !combat.is_down() && (combat.safe * 6.0).fract() < 0.5;
    look.tint = if is_blinking { Color::srgba(1.0, 0.5, 0.5, 0.45) } else { Color::WHITE };
    if adventure.health > 0 || combat.is_down() {
        return;
    }
    let story = stage.story();
    let last = stage
        .director
        .history()
        .iter()
        .rev()
        .map(|&id| story.point(id))
        .find(|point| point.present.contains(&story.hero));
    let door = stage.quest_here().and_then(|quest| quest.entrance).map(|door| door.tile + Tile::new(0, 1));
    let scene = last.map_or(stage.world.start.tile, |point| match stage.gate_of(point) {
        Some(gate) => gate,
        None => stage.centre_of(point.destination.unwrap_or(point.place)),
    });
    at.0 = centre(door.unwrap_or(scene));
    *combat = HeroCombat { safe: 2.0 * SAFE_SECONDS, ..default() };
    adventure.deaths += 1;
    adventure.heal(u8::MAX);
    notices.post(if door.is_some() { "You come to outside." } else { "You come to where the story left off." });
}
