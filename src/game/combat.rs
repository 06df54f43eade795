//! What hurts the hero, and falling.

use super::adventure::Adventure;
use super::camera::Shake;
use super::effects::burst;
use super::fighters::{Blow, Bolt, Dart, Enemy, Hazard, HeroCombat, Impact, Weapon, Web};
use super::notices::Notices;
use super::played::{Game, GameItem};
use super::schedule::{GameSystems, frame_time};
use super::words::{gems, tr};
use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::play::{Body, Gesture, Look, Task};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (fly, hurt_hero, pass_impacts, recover).chain().in_set(GameSystems::Damage));
}

const SAFE_SECONDS: f32 = 1.3;
const FALLEN_SECONDS: f32 = 1.6;
const SNARED_SECONDS: f32 = 2.5;
/// If the hero cannot walk to any of so many scenes, they come to where they fell.
const SCENES_BACK: usize = 4;
/// A hero whom a boss has felled comes to about so many tiles from it, which is out of its sight.
const OUT_OF_THE_FIGHT: f32 = 15.0;
/// A fall costs one in so many of the gems that the story does not need.
const DROPPED_ONE_IN: u32 = 4;
/// How fast a hit throws the hero back, in tiles a second.
const HERO_KNOCKBACK: f32 = 14.0;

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
        let hit = enemies.iter().find(|(_, other, enemy)| {
            is_dart && enemy.is_tangible() && other.distance(at.0) < enemy.fighter.girth + 0.4
        });
        if let Some((target, ..)) = hit {
            blows.write(Blow { target, damage: 1, direction: bolt.velocity.normalize(), weapon: Weapon::Light });
        }
        if hit.is_some() || bolt.life <= 0.0 || game.is_hero_held() || !game.is_walkable(at.0) {
            commands.entity(entity).try_despawn();
        }
    }
}

fn hurt_hero(
    game: Single<(Game, &mut Adventure)>,
    hero: Single<(&Position, &mut Body, &mut HeroCombat)>,
    enemies: Query<(&Position, &Enemy)>,
    bolts: Query<(Entity, &Position, Has<Web>), (With<Bolt>, Without<Dart>)>,
    (hazards, impacts): (Query<(&Position, &Hazard)>, Query<(&Position, &Impact)>),
    mut shake: ResMut<Shake>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (game, mut adventure) = game.into_inner();
    let (at, mut body, mut combat) = hero.into_inner();
    if combat.safe > 0.0 || combat.is_down() || combat.is_rolling() || game.is_hero_held() {
        return;
    }
    let touch =
        enemies.iter().find(|(other, enemy)| enemy.is_dangerous() && other.distance(at.0) < enemy.fighter.girth + 0.3);
    let shot = bolts.iter().find(|(_, bolt, _)| bolt.distance(at.0) < 0.45);
    if let Some((bolt, _, is_web)) = shot {
        commands.entity(bolt).try_despawn();
        if is_web {
            combat.snared = SNARED_SECONDS;
        }
    }
    let spikes = hazards.iter().find(|(tile, hazard)| hazard.is_armed && (tile.0 - at.0).abs().max_element() < 0.5);
    let impact = impacts.iter().find(|(spot, impact)| impact.seconds <= 0.0 && spot.distance(at.0) < impact.radius);
    let hurts =
        [touch.map(|it| it.0), shot.filter(|it| !it.2).map(|it| it.1), spikes.map(|it| it.0), impact.map(|it| it.0)];
    let Some(&Position(from)) = hurts.into_iter().flatten().next() else { return };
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

/// Each hurts in just the one frame after its time is up.
fn pass_impacts(
    time: Res<Time>,
    game: Single<Game>,
    mut impacts: Query<(Entity, &Position, &mut Impact)>,
    mut commands: Commands,
) {
    for (entity, at, mut impact) in &mut impacts {
        if impact.seconds <= 0.0 {
            commands.entity(entity).try_remove::<Impact>();
            commands.spawn(burst(&game, "puff", at.0));
        }
        impact.seconds -= frame_time(&time);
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
    look.tint = match () {
        _ if is_blinking => Color::srgba(1.0, 0.5, 0.5, 0.45),
        _ if combat.is_charged() => Color::linear_rgb(2.2, 1.9, 0.8),
        _ if combat.snared > 0.0 => Color::linear_rgb(0.6, 0.8, 1.6),
        _ => Color::WHITE,
    };
    if adventure.health > 0 || combat.is_down() {
        return;
    }
    let door = game.quest_here().and_then(|quest| quest.entrance).map(|door| game.position(door) + Vec2::Y);
    let near_boss = outside_the_fight(&game);
    at.0 = game.bearings.refuge.or(door).or(near_boss).unwrap_or_else(|| last_scene(&game));
    *combat = HeroCombat { safe: 2.0 * SAFE_SECONDS, ..default() };
    adventure.deaths += 1;
    adventure.ease();
    adventure.heal(u8::MAX);
    let dropped = adventure.gems.saturating_sub(game.state.gems_needed()) / DROPPED_ONE_IN;
    adventure.gems -= dropped;
    notices.post(match (game.bearings.refuge, door) {
        (Some(_), _) => "You have fallen, and come to in a doorway.",
        (_, Some(_)) => "You have fallen, and come to outside.",
        _ if near_boss.is_some() => "You have fallen, and come to a little way off.",
        _ => "You have fallen, and come to where the story left off.",
    });
    if dropped > 0 {
        let lost = gems(dropped, game.language());
        notices.post(tr!(game.language(), "It has cost you {lost}.", lost));
    }
}

/// On the way back from a boss of the story to the last scene.
fn outside_the_fight(game: &GameItem) -> Option<Vec2> {
    let boss = game.goal().filter(|goal| matches!(goal.task, Task::Defeat(_)))?.at;
    let way = game.find_path(game.hero_at(), last_scene(game))?;
    way.into_iter().find(|&at| at.distance(boss) > OUT_OF_THE_FIGHT && game.link_at(at).is_none())
}

/// Where the hero last took part in the story. A scene before a gate that is still shut does not count.
fn last_scene(game: &GameItem) -> Vec2 {
    let scenes = game.state.played().rev().filter(|played| played.present.contains(&game.hero()));
    let sites = scenes.filter_map(|played| game.site(played.place)).map(|site| site.at);
    let mut spots = sites.chain([game.position(game.world().start())]).take(SCENES_BACK);
    spots.find(|&at| game.find_path(game.hero_at(), at).is_some()).unwrap_or(game.hero_at())
}
