//! Those who help the hero in a dungeon: a companion fights, a mount carries, and a healer heals.

use super::adventure::Adventure;
use super::fighters::{Ally, Blow, Enemy, HeroCombat};
use super::finds::{OPENING_RANGE, Treasure};
use super::notices::Notices;
use super::schedule::GameSystems;
use crate::plugin::body::{Body, Gesture};
use crate::plugin::look::burst;
use crate::plugin::motion::{slide, tile_at};
use crate::plugin::{Position, Stage, frame_time};
use crate::world::Prize;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (escort, ride, heal).chain().in_set(GameSystems::Allies));
}

/// The most companions that follow the hero at once.
const ESCORT: usize = 2;
/// Tiles a second.
const PACE: f32 = 6.5;
/// How near the hero a companion stays, how far from there it fights, and beyond what it catches up at once.
const HEEL: f32 = 1.6;
const GUARD: f32 = 4.5;
const LOST: f32 = 12.0;
const BITE_SECONDS: f32 = 1.6;

/// The finds of one kind that the hero has won over, the latest in the dungeon first.
fn befriended(prize: Prize, stage: &Stage, adventure: &Adventure) -> impl Iterator<Item = usize> {
    adventure
        .opened
        .iter()
        .rev()
        .copied()
        .filter(move |&it| stage.world.finds.get(it).is_some_and(|it| it.prize == prize))
}

fn escort(
    time: Res<Time>,
    game: Single<(&Stage, &Adventure)>,
    mut allies: Query<(&Treasure, &mut Ally, &mut Position, &mut Body), Without<Enemy>>,
    enemies: Query<(Entity, &Position, &Enemy)>,
    mut blows: MessageWriter<Blow>,
) {
    let (stage, adventure) = game.into_inner();
    let dt = frame_time(&time);
    let escort: Vec<usize> = befriended(Prize::Companion, stage, adventure).take(ESCORT).collect();
    let is_threat =
        |(_, at, enemy): &(Entity, &Position, &Enemy)| enemy.health > 0 && at.distance(stage.hero_at) < GUARD;
    for (&Treasure(index), mut ally, mut at, mut body) in &mut allies {
        let Some(rank) = escort.iter().position(|&other| other == index) else { continue };
        let threats = enemies.iter().filter(is_threat).filter(|_| !stage.is_hero_held());
        let threat = threats.min_by(|a, b| a.1.distance(at.0).total_cmp(&b.1.distance(at.0)));
        let (goal, near) =
            threat.map_or((stage.hero_at, HEEL + rank as f32), |(_, at, enemy)| (at.0, enemy.fighter.girth + 0.6));
        let way = goal - at.0;
        ally.0 -= dt;
        body.face(way);
        if at.distance(stage.hero_at) > LOST {
            at.0 = stage.hero_at;
        } else if way.length() > near {
            let step = way.normalize() * (PACE * dt).min(way.length() - near + 0.05);
            at.0 = slide(at.0, step, |tile| stage.is_solid(tile));
        } else if let Some((target, ..)) = threat.filter(|_| ally.0 <= 0.0) {
            ally.0 = BITE_SECONDS;
            body.gesture = Some((Gesture::Attack, 0.3));
            blows.write(Blow { target, damage: 1, direction: way.normalize_or(Vec2::Y) });
        }
    }
}

/// A mount carries the hero through its dungeon, and waits outside the story's places.
fn ride(
    game: Single<(&Stage, &Adventure)>,
    mut hero: Single<&mut Body, With<HeroCombat>>,
    mounts: Query<(Entity, &Treasure)>,
) {
    let (stage, adventure) = game.into_inner();
    if hero.mount.is_some_and(|mount| !mounts.contains(mount)) {
        return;
    }
    let here = tile_at(stage.hero_at);
    let dungeon = |tile| stage.inside(tile).map(|inside| inside.door);
    let is_free = !stage.is_hero_held() && stage.world.places.iter().all(|place| !place.venue.grown(2).contains(here));
    let is_here = |&index: &usize| is_free && dungeon(stage.world.finds[index].at.tile) == dungeon(here);
    let ridden = befriended(Prize::Mount, stage, adventure).find(is_here);
    hero.mount = ridden.and_then(|index| mounts.iter().find(|(_, it)| it.0 == index)).map(|(mount, _)| mount);
}

fn heal(
    game: Single<(&Stage, &mut Adventure)>,
    healers: Query<(&Treasure, &Position), With<Ally>>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    for (&Treasure(index), _) in healers.iter().filter(|(_, at)| at.distance(stage.hero_at) < OPENING_RANGE) {
        let find = &stage.world.finds[index];
        if find.prize == Prize::Healer && (1..adventure.hearts * 2).contains(&adventure.health) {
            adventure.heal(u8::MAX);
            notices.post(format!("The {} tends your wounds.", find.kind));
            commands.spawn(burst(stage.root, "sparkle", stage.hero_at));
        }
    }
}
