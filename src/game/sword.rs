//! The plain swing, and the charged one that goes all round.

use super::adventure::Adventure;
use super::controls::Controls;
use super::effects::{Carried, aloft, burst, emote, icon};
use super::fighters::{Blow, Bolt, Dart, Enemy, HeroCombat, Weapon};
use super::finds;
use super::minds::Mind;
use super::schedule::{GameSystems, frame_time};
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Gesture};
use bevy_storyworld::view::{Form, Picture};
use bevy_storyworld::{Lore, Position, Stage};
use std::f32::consts::FRAC_PI_4;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Swing>().add_systems(Update, (wield, strike, cut).chain().in_set(GameSystems::Attack));
}

const SWING_SECONDS: f32 = 0.3;
/// A plain swing hits what is within `BLADE` tiles of a point this far ahead.
const ARM: f32 = 0.7;
const BLADE: f32 = 0.85;
/// A charged one hits all within so many tiles.
const SPIN: f32 = 1.8;
/// Tiles a second.
const DART_PACE: f32 = 12.0;
/// The odds that a cut plant leaves something behind.
const PLANT_DROP_ODDS: f32 = 0.15;

#[derive(Message)]
struct Swing {
    from: Vec2,
    direction: Vec2,
    is_charged: bool,
}

impl Swing {
    fn hits(&self, target: Vec2, girth: f32) -> bool {
        match self.is_charged {
            true => target.distance(self.from) < SPIN + girth,
            false => target.distance(self.from + self.direction * ARM) < BLADE + girth,
        }
    }
}

fn wield(
    time: Res<Time>,
    controls: Res<Controls>,
    game: Single<(&Stage, &mut Adventure)>,
    hero: Single<(Entity, &Position, &mut Body, &mut HeroCombat)>,
    mut swings: MessageWriter<Swing>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    let (hero, at, mut body, mut combat) = hero.into_inner();
    let is_free = !stage.is_hero_held() && !combat.is_down();
    let was_charged = combat.is_charged();
    combat.swing -= frame_time(&time);
    combat.charge = if controls.charge && is_free { combat.charge + frame_time(&time) } else { 0.0 };
    if combat.is_charged() && !was_charged {
        commands.spawn((burst(stage, "sparkle", at.0), Carried { by: hero, offset: -Vec2::Y }));
    }
    let is_charged = was_charged && !controls.charge && is_free;
    combat.queued = (combat.queued || controls.attack) && is_free;
    if !is_charged && (!combat.queued || combat.is_swinging() || combat.is_rolling()) {
        return;
    }
    combat.swing = SWING_SECONDS;
    combat.queued = false;
    body.gesture = Some((Gesture::Attack, SWING_SECONDS));
    let direction = body.ahead();
    swings.write(Swing { from: at.0, direction, is_charged });

    let sides = [direction, direction.perp(), -direction, -direction.perp()];
    for side in sides.into_iter().take(if is_charged { sides.len() } else { 1 }) {
        let mut slash = aloft(Picture::Sprite("slash".to_owned()), 0.15);
        slash.turn = side.to_angle();
        commands.spawn((stage.effect(slash, at.0, SWING_SECONDS * 0.7), Carried { by: hero, offset: side * 0.1 }));
    }
    if let Some(left) = adventure.gear.darts.checked_sub(1) {
        adventure.gear.darts = left;
        let mut look = aloft(icon("dagger"), 0.0);
        look.turn = direction.to_angle() + FRAC_PI_4;
        let bolt = Bolt { velocity: direction * DART_PACE, life: 0.7 };
        commands.spawn((Name::new("Dart"), bolt, Dart, stage.sprite(look, at.0)));
    }
}

fn strike(
    mut swings: MessageReader<Swing>,
    game: Single<(&Stage, &mut Adventure)>,
    mut targets: Query<(Entity, &Position, &mut Mind, Option<&Enemy>, &Visibility)>,
    mut blows: MessageWriter<Blow>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    for swing in swings.read() {
        for (target, at, mut mind, enemy, visibility) in &mut targets {
            if !swing.hits(at.0, enemy.map_or(0.2, |enemy| enemy.fighter.girth)) || visibility == Visibility::Hidden {
                continue;
            } else if enemy.is_none() {
                // A friend is startled, and nothing worse.
                mind.startle();
                commands.spawn(emote(stage, "alert", at.0));
                continue;
            }
            let boons = [swing.is_charged, adventure.is_sharp, adventure.gear.blade > 0];
            let damage = 1 + boons.into_iter().map(u8::from).sum::<u8>();
            let weapon = if swing.is_charged { Weapon::Heavy } else { Weapon::Light };
            adventure.gear.blade = adventure.gear.blade.saturating_sub(1);
            blows.write(Blow { target, damage, direction: (at.0 - swing.from).normalize_or(swing.direction), weapon });
        }
    }
}

/// Grass, bushes and shots.
fn cut(
    mut swings: MessageReader<Swing>,
    mut stage: Single<&mut Stage, With<Adventure>>,
    bolts: Query<(Entity, &Position), (With<Bolt>, Without<Dart>)>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    for swing in swings.read() {
        for plant in plants(&stage, swing, &lore) {
            if stage.remove_prop(plant, &lore).is_ok() {
                commands.spawn(burst(&stage, "leaf-burst", plant));
                finds::maybe_drop(&stage, plant, PLANT_DROP_ODDS, &mut commands);
            }
        }
        for (entity, bolt) in bolts.iter().filter(|(_, bolt)| swing.hits(bolt.0, 0.2)) {
            commands.spawn(burst(&stage, "spark", bolt.0));
            commands.entity(entity).try_despawn();
        }
    }
}

/// Those that a swing hits, on the map that it is on.
fn plants(stage: &Stage, swing: &Swing, lore: &Lore) -> Vec<Vec2> {
    let props = stage.world().map(stage.spot(swing.from).map).into_iter().flat_map(|map| map.props());
    let hit = props.map(|prop| (prop.name, stage.position(prop.at))).filter(|&(_, at)| swing.hits(at, 0.1));
    let is_plant = |&(name, at): &(&str, Vec2)| lore.decoration(name).form == Form::Soft && stage.is_walkable(at);
    hit.filter(is_plant).map(|(_, at)| at).collect()
}
