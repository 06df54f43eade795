//! The sword, wounds, knockback and falling.

use super::adventure::Adventure;
use super::camera::Shake;
use super::controls::Controls;
use super::effects::{aloft, burst, emote, icon};
use super::fighters::{Blow, Bolt, Dart, Enemy, Hazard, HeroCombat, Rank};
use super::finds;
use super::minds::Mind;
use super::notices::Notices;
use super::played::{Game, GameItem};
use super::schedule::GameSystems;
use super::schedule::frame_time;
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Foe, Gesture, Look};
use bevy_storyworld::view::{Form, Picture};
use bevy_storyworld::{Lore, Position, Stage};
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
/// If the hero cannot walk to any of so many scenes, they come to where they fell.
const SCENES_BACK: usize = 4;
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
    game: Single<(&mut Stage, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut HeroCombat)>,
    mut targets: Query<(Entity, &Position, &mut Mind, Option<&Enemy>, &Visibility)>,
    lore: Res<Lore>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    mut blows: MessageWriter<Blow>,
    mut shake: ResMut<Shake>,
    mut commands: Commands,
) {
    let (mut game, mut adventure) = game.into_inner();
    let (at, mut body, mut combat) = hero.into_inner();
    combat.swing -= frame_time(&time);
    combat.queued = (combat.queued || controls.attack) && !game.is_hero_held() && !combat.is_down();
    if !combat.queued || combat.is_swinging() {
        return;
    }
    combat.swing = SWING_SECONDS;
    combat.queued = false;
    body.gesture = Some((Gesture::Attack, SWING_SECONDS));
    let direction = body.ahead();
    let mut slash = aloft(Picture::Sprite("slash".to_owned()), 0.15);
    slash.turn = direction.to_angle();
    commands.spawn(game.effect(slash, at.0 + direction * 0.35, SWING_SECONDS * 0.7));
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
                commands.spawn(emote(&game, "alert", target.0));
            }
        }
    }
    if let Some(left) = adventure.gear.darts.checked_sub(1) {
        adventure.gear.darts = left;
        let mut look = aloft(icon("dagger"), 0.0);
        look.turn = direction.to_angle() + FRAC_PI_4;
        let bolt = Bolt { velocity: direction * DART_PACE, life: 0.7 };
        commands.spawn((Name::new("Dart"), bolt, Dart, game.sprite(look, at.0)));
    }
    for plant in plants(&game, at.0, |at| is_hit(at, 0.1), &lore) {
        if game.remove_prop(plant, &lore).is_ok() {
            commands.spawn(burst(&game, "leaf-burst", plant));
            finds::maybe_drop(&game, plant, PLANT_DROP_ODDS, &mut commands);
        }
    }
    for (entity, bolt) in bolts.iter().filter(|(_, bolt)| is_hit(bolt.0, 0.2)) {
        commands.spawn(burst(&game, "spark", bolt.0));
        commands.entity(entity).try_despawn();
    }
}

/// The grass and bushes that a swing hits, on the map that it is on.
fn plants(stage: &Stage, from: Vec2, is_hit: impl Fn(Vec2) -> bool, lore: &Lore) -> Vec<Vec2> {
    let props = stage.world().map(stage.spot(from).map).into_iter().flat_map(|map| map.props());
    let hit = props.map(|prop| (prop.name, stage.position(prop.at))).filter(|&(_, at)| is_hit(at));
    hit.filter(|&(name, at)| lore.decoration(name).form == Form::Soft && stage.is_walkable(at))
        .map(|(_, at)| at)
        .collect()
}

fn land(
    mut blows: MessageReader<Blow>,
    game: Single<(Game, &mut Adventure)>,
    mut enemies: Query<(&Position, &mut Mind, &mut Enemy, Option<&mut Foe>)>,
    mut commands: Commands,
) {
    let (game, mut adventure) = game.into_inner();
    for &Blow { target, damage, direction } in blows.read() {
        let Ok((at, mut mind, mut enemy, foe)) = enemies.get_mut(target) else { continue };
        if enemy.guard > 0.0 || enemy.health == 0 {
            continue;
        }
        wound(&mut enemy, &mut mind, damage, direction);
        commands.spawn(burst(&game, "spark", at.0));
        match (enemy.rank, foe) {
            (Rank::Boss, Some(mut foe)) => {
                adventure.boss_wounds = enemy.full_health - enemy.health;
                foe.is_beaten = enemy.health == 0;
            }
            (Rank::Roamer(encounter), _) if enemy.health == 0 => {
                adventure.defeated.insert(encounter);
                commands.spawn(burst(&game, "puff", at.0));
                finds::maybe_drop(&game, at.0, ENEMY_DROP_ODDS, &mut commands);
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
    game: Single<Game>,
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
        if hit.is_some() || bolt.life <= 0.0 || game.is_hero_held() || !game.is_walkable(at.0) {
            commands.entity(entity).try_despawn();
        }
    }
}

fn hurt_hero(
    game: Single<(Game, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut HeroCombat)>,
    enemies: Query<(&Position, &Enemy)>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    hazards: Query<(&Position, &Hazard)>,
    mut shake: ResMut<Shake>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (game, mut adventure) = game.into_inner();
    let (at, mut body, mut combat) = hero.into_inner();
    if combat.safe > 0.0 || combat.is_down() || game.is_hero_held() {
        return;
    }
    let touch =
        enemies.iter().find(|(other, enemy)| enemy.is_dangerous() && other.distance(at.0) < enemy.fighter.girth + 0.3);
    let shot = bolts.iter().find(|(_, bolt)| bolt.distance(at.0) < 0.45);
    let spikes = hazards.iter().find(|(tile, hazard)| hazard.is_armed && (tile.0 - at.0).abs().max_element() < 0.5);
    let hurts = [touch.map(|(other, _)| other), shot.map(|(_, bolt)| bolt), spikes.map(|(tile, _)| tile)];
    let Some(&Position(from)) = hurts.into_iter().flatten().next() else { return };
    if let Some((bolt, _)) = shot {
        commands.entity(bolt).try_despawn();
    }
    commands.spawn(burst(&game, "spark", at.0));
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
/// or in a dungeon to the last room that had no enemies.
fn recover(
    time: Res<Time>,
    game: Single<(Game, &mut Adventure)>,
    hero: Single<(&mut Position, &mut Look, &mut HeroCombat)>,
    mut notices: ResMut<Notices>,
) {
    let (game, mut adventure) = game.into_inner();
    let (mut at, mut look, mut combat) = hero.into_inner();
    combat.safe -= frame_time(&time);
    combat.down -= frame_time(&time);
    let is_blinking = combat.safe > 0.0 && !combat.is_down() && (combat.safe * 6.0).fract() < 0.5;
    look.tint = if is_blinking { Color::srgba(1.0, 0.5, 0.5, 0.45) } else { Color::WHITE };
    if adventure.health > 0 || combat.is_down() {
        return;
    }
    let door = game.quest_here().and_then(|quest| quest.entrance).map(|door| game.position(door) + Vec2::Y);
    at.0 = game.bearings.refuge.or(door).unwrap_or_else(|| last_scene(&game));
    *combat = HeroCombat { safe: 2.0 * SAFE_SECONDS, ..default() };
    adventure.deaths += 1;
    adventure.heal(u8::MAX);
    notices.post(match (game.bearings.refuge, door) {
        (Some(_), _) => "You come to in a doorway.",
        (_, Some(_)) => "You come to outside.",
        _ => "You come to where the story left off.",
    });
}

/// Where the hero last took part in the story. A scene before a gate that is still shut does not count.
fn last_scene(game: &GameItem) -> Vec2 {
    let scenes = game.state.played().rev().filter(|played| played.present.contains(&game.hero()));
    let sites = scenes.filter_map(|played| game.site(played.place)).map(|site| site.at);
    let mut spots = sites.chain([game.position(game.world().start())]).take(SCENES_BACK);
    spots.find(|&at| game.find_path(game.hero_at(), at).is_some()).unwrap_or(game.hero_at())
}
