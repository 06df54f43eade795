//! The sword, wounds, knockback and falling.

use super::adventure::Notices;
use super::camera::Shake;
use super::controls::Controls;
use super::enemies::{Enemy, Rank};
use super::minds::Mind;
use super::{Adventure, finds};
use crate::base::grid::Tile;
use crate::plugin::body::{Body, Gesture};
use crate::plugin::look::{self, Depth, Look, burst};
use crate::plugin::motion::{ahead, centre, tile_at};
use crate::plugin::script::Foe;
use crate::plugin::view::Cuttable;
use crate::plugin::{Position, Stage, frame_time};
use crate::world::Guise;
use bevy::prelude::*;
use std::f32::consts::FRAC_PI_4;

const SWING_SECONDS: f32 = 0.3;
/// The sword hits what is within `BLADE` tiles of a point this far ahead.
const ARM: f32 = 0.7;
const BLADE: f32 = 0.85;
/// Tiles a second.
const DART_PACE: f32 = 12.0;
const SAFE_SECONDS: f32 = 1.3;
const FALLEN_SECONDS: f32 = 1.6;
/// With this many gems the sword does double damage.
pub(crate) const GEMS_TO_SHARPEN: u32 = 60;

/// A shove that dies away, in tiles a second.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Knockback(pub Vec2);

impl Knockback {
    /// How far it carries in this frame.
    pub fn spend(&mut self, dt: f32) -> Vec2 {
        const DECAY: f32 = 10.0;
        let left = self.0 * (-DECAY * dt).exp();
        let moved = (self.0 - left) / DECAY;
        self.0 = if left.length() < 0.5 { Vec2::ZERO } else { left };
        moved
    }
}

/// The hero's state in a fight. Each number is the seconds left.
#[derive(Component, Debug, Default)]
pub(crate) struct Duelist {
    pub(super) knockback: Knockback,
    swing: f32,
    /// A press near the end of one swing starts the next.
    queued: bool,
    safe: f32,
    down: f32,
}

impl Duelist {
    pub fn is_swinging(&self) -> bool {
        self.swing > 0.0
    }

    pub fn is_down(&self) -> bool {
        self.down > 0.0
    }
}

/// A hit on an enemy, from the sword, a dart or a companion.
#[derive(Message)]
pub(super) struct Blow {
    pub target: Entity,
    pub damage: u8,
    pub direction: Vec2,
}

/// On a shot that is the hero's.
#[derive(Component)]
pub(super) struct Dart;

/// A shot.
#[derive(Component)]
pub(super) struct Bolt {
    pub velocity: Vec2,
    pub life: f32,
}

pub(super) fn swing(
    time: Res<Time>,
    controls: Res<Controls>,
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut Duelist)>,
    mut targets: Query<(Entity, &Position, &mut Mind, Option<&Enemy>, &Visibility)>,
    plants: Query<(Entity, &Cuttable)>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    mut blows: MessageWriter<Blow>,
    mut shake: ResMut<Shake>,
    mut commands: Commands,
) {
    let ((stage, mut adventure), (at, mut body, mut duelist)) = (game.into_inner(), hero.into_inner());
    duelist.swing -= frame_time(&time);
    duelist.queued = (duelist.queued || controls.attack) && !stage.is_hero_held() && !duelist.is_down();
    if !duelist.queued || duelist.is_swinging() {
        return;
    }
    (duelist.swing, duelist.queued, body.gesture) = (SWING_SECONDS, false, Some((Gesture::Attack, SWING_SECONDS)));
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
                let damage = 1 + u8::from(adventure.gems >= GEMS_TO_SHARPEN) + u8::from(adventure.gear.blade > 0);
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
        let look = Look::new(finds::picture(Guise::Icon("dagger")), Depth::Air);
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
        finds::maybe_drop(stage, centre(tile), 0.15, &mut commands);
        commands.entity(entity).try_despawn();
    }
    for (entity, bolt) in bolts.iter().filter(|(_, bolt)| is_hit(bolt.0, 0.2)) {
        commands.spawn(burst(stage.root, "spark", bolt.0));
        commands.entity(entity).try_despawn();
    }
}

pub(super) fn land(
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
        enemy.wound(damage, direction, &mut mind);
        commands.spawn(burst(stage.root, "spark", at.0));
        match (enemy.rank, foe) {
            (Rank::Boss, Some(mut foe)) => {
                adventure.wounds.insert(foe.point, enemy.full_health - enemy.health);
                foe.beaten = enemy.health == 0;
            }
            (Rank::Roamer(encounter), _) if enemy.health == 0 => {
                adventure.defeated.insert(encounter);
                commands.spawn(burst(stage.root, "puff", at.0));
                finds::maybe_drop(stage, at.0, 0.75, &mut commands);
                commands.entity(target).despawn();
            }
            (Rank::Roamer(encounter), _) if enemy.is_mighty => {
                adventure.scars.insert(encounter, enemy.full_health - enemy.health);
            }
            _ => {}
        }
    }
}

pub(super) fn fly(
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

pub(super) fn hurt_hero(
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut Duelist)>,
    enemies: Query<(&Position, &Enemy)>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    mut shake: ResMut<Shake>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let ((stage, mut adventure), (at, mut body, mut duelist)) = (game.into_inner(), hero.into_inner());
    if duelist.safe > 0.0 || duelist.is_down() || stage.is_hero_held() {
        return;
    }
    let touch =
        enemies.iter().find(|(other, enemy)| enemy.is_dangerous() && other.distance(at.0) < enemy.fighter.girth + 0.3);
    let shot = bolts.iter().find(|(_, bolt)| bolt.distance(at.0) < 0.45);
    let Some(from) = touch.map(|(other, _)| other.0).or(shot.map(|(_, bolt)| bolt.0)) else { return };
    shot.into_iter().for_each(|(bolt, _)| commands.entity(bolt).try_despawn());
    commands.spawn(burst(stage.root, "spark", at.0));
    shake.add(0.25);
    duelist.knockback.0 = (at.0 - from).normalize_or(Vec2::Y) * 14.0;
    duelist.safe = SAFE_SECONDS;
    match adventure.gear.armour.checked_sub(1) {
        Some(left) => adventure.gear.armour = left,
        None => adventure.health = adventure.health.saturating_sub(1),
    }
    if adventure.health == 0 && adventure.potions > 0 {
        adventure.potions -= 1;
        adventure.heal(u8::MAX);
        notices.post("You gulp down a potion.");
    } else if adventure.health == 0 {
        (duelist.down, body.gesture) = (FALLEN_SECONDS, Some((Gesture::Fallen, FALLEN_SECONDS)));
    }
}

/// Counts the hero's moment of safety down, and brings a fallen hero back to the last plot point,
/// or to the door of a side quest.
pub(super) fn recover(
    time: Res<Time>,
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(&mut Position, &mut Look, &mut Duelist)>,
    mut notices: ResMut<Notices>,
) {
    let ((stage, mut adventure), (mut at, mut look, mut duelist)) = (game.into_inner(), hero.into_inner());
    duelist.safe -= frame_time(&time);
    duelist.down -= frame_time(&time);
    let is_blinking = duelist.safe > 0.0 && !duelist.is_down() && (duelist.safe * 6.0).fract() < 0.5;
    look.tint = if is_blinking { Color::srgba(1.0, 0.5, 0.5, 0.45) } else { Color::WHITE };
    if adventure.health > 0 || duelist.is_down() {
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
    *duelist = Duelist { safe: 2.0 * SAFE_SECONDS, ..default() };
    adventure.deaths += 1;
    adventure.heal(u8::MAX);
    notices.post(if door.is_some() { "You come to outside." } else { "You come to where the story left off." });
}
