//! Those who help the hero in a dungeon: a companion fights, a mount carries, and a healer heals.

use super::adventure::Adventure;
use super::effects::burst;
use super::fighters::{Ally, Blow, Enemy, HeroCombat, Weapon};
use super::finds::{OPENING_RANGE, Treasure};
use super::notices::Notices;
use super::played::{Game, GameItem};
use super::schedule::{GameSystems, frame_time};
use super::tiles::tile_at;
use super::words::tr;
use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::play::{Body, Gesture};
use bevy_storyworld::view::Prize;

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
fn befriended(prize: Prize, game: &GameItem, adventure: &Adventure) -> impl Iterator<Item = usize> {
    adventure
        .opened
        .iter()
        .rev()
        .copied()
        .filter(move |&it| game.world().finds().get(it).is_some_and(|it| it.prize == prize))
}

fn escort(
    time: Res<Time>,
    game: Single<(Game, &Adventure)>,
    mut allies: Query<(&Treasure, &mut Ally, &mut Position, &mut Body), Without<Enemy>>,
    enemies: Query<(Entity, &Position, &Enemy)>,
    mut blows: MessageWriter<Blow>,
) {
    let (game, adventure) = game.into_inner();
    let dt = frame_time(&time);
    let escort: Vec<usize> = befriended(Prize::Companion, &game, adventure).take(ESCORT).collect();
    let is_threat =
        |(_, at, enemy): &(Entity, &Position, &Enemy)| enemy.health > 0 && at.distance(game.hero_at()) < GUARD;
    for (&Treasure(index), mut ally, mut at, mut body) in &mut allies {
        let Some(rank) = escort.iter().position(|&other| other == index) else { continue };
        let threats = enemies.iter().filter(is_threat).filter(|_| !game.is_hero_held());
        let threat = threats.min_by(|a, b| a.1.distance(at.0).total_cmp(&b.1.distance(at.0)));
        let (goal, near) =
            threat.map_or((game.hero_at(), HEEL + rank as f32), |(_, at, enemy)| (at.0, enemy.fighter.girth + 0.6));
        let way = goal - at.0;
        ally.0 -= dt;
        body.face(way);
        if at.distance(game.hero_at()) > LOST {
            at.0 = game.hero_at();
        } else if way.length() > near {
            let step = way.normalize() * (PACE * dt).min(way.length() - near + 0.05);
            at.0 = game.slide(at.0, step);
        } else if let Some((target, ..)) = threat.filter(|_| ally.0 <= 0.0) {
            ally.0 = BITE_SECONDS;
            body.gesture = Some((Gesture::Attack, 0.3));
            blows.write(Blow { target, damage: 1, direction: way.normalize_or(Vec2::Y), weapon: Weapon::Light });
        }
    }
}

/// A mount carries the hero through its dungeon, and waits outside the story's places.
fn ride(
    game: Single<(Game, &Adventure)>,
    mut hero: Single<&mut Body, With<HeroCombat>>,
    mounts: Query<(Entity, &Treasure)>,
) {
    let (game, adventure) = game.into_inner();
    if hero.mount.is_some_and(|mount| !mounts.contains(mount)) {
        return;
    }
    let here = tile_at(game.hero_at());
    let is_free = !game.is_hero_held() && game.sites().all(|site| !site.venue.grown(2).contains(here));
    let is_here = |&index: &usize| is_free && game.world().finds()[index].at.map == game.spot(game.hero_at()).map;
    let ridden = befriended(Prize::Mount, &game, adventure).find(is_here);
    hero.mount = ridden.and_then(|index| mounts.iter().find(|(_, it)| it.0 == index)).map(|(mount, _)| mount);
}

fn heal(
    game: Single<(Game, &mut Adventure)>,
    healers: Query<(&Treasure, &Position), With<Ally>>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (game, mut adventure) = game.into_inner();
    for (&Treasure(index), _) in healers.iter().filter(|(_, at)| at.distance(game.hero_at()) < OPENING_RANGE) {
        let find = &game.world().finds()[index];
        if find.prize == Prize::Healer && (1..adventure.hearts * 2).contains(&adventure.health) {
            adventure.heal(u8::MAX);
            let ally = &find.kind;
            notices.post(tr!(game.language(), "The {ally} tends your wounds.", ally));
            commands.spawn(burst(&game, "sparkle", game.hero_at()));
        }
    }
}
