//! Bringing enemies on and off.

use super::adventure::Adventure;
use super::fighters::{Enemy, Rank};
use super::minds::Mind;
use super::notices::Notices;
use super::played::Game;
use super::schedule::GameSystems;
use bevy::prelude::*;
use bevy_storyworld::play::{Foe, Look};
use bevy_storyworld::{Kind, Lore, Position};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (spawn_nearby.in_set(GameSystems::SpawnEnemies), enlist_bosses.in_set(GameSystems::EnlistBosses)),
    );
}

/// An encounter has an entity only while the hero is about this near, in tiles.
const WAKING_RANGE: f32 = 26.0;
const SLEEPING_RANGE: f32 = 36.0;

fn spawn_nearby(
    game: Single<(Game, &Adventure)>,
    awake: Query<(Entity, &Enemy, &Position)>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let (game, adventure) = game.into_inner();
    for (entity, enemy, at) in &awake {
        if matches!(enemy.rank, Rank::Roamer(_)) && at.distance(game.hero_at()) > SLEEPING_RANGE {
            commands.entity(entity).despawn();
        }
    }
    for (index, encounter) in game.world().encounters().iter().enumerate() {
        let home = game.position(encounter.at);
        let rank = Rank::Roamer(index);
        if home.distance(game.hero_at()) > WAKING_RANGE
            || adventure.defeated.contains(&index)
            || awake.iter().any(|(_, enemy, _)| enemy.rank == rank)
        {
            continue;
        }

        let wounds = adventure.scars.get(&index).copied().unwrap_or(0);
        let enemy = Enemy::new(rank, encounter.is_rare, lore.fighter(&encounter.enemy), wounds);
        commands.spawn((
            game.character(&encounter.enemy, &encounter.enemy, home),
            Enemy { is_static: encounter.is_static, ..enemy },
            Mind::of_roamer(home, (game.world().seed(), index)),
        ));
    }
}

/// A character is an enemy for as long as a script has the hero fight them. A fight that is over restores the hero, and one that is won gives a heart.
fn enlist_bosses(
    mut adventure: Single<&mut Adventure>,
    mut foes: Query<(Entity, &mut Foe, &Kind, &mut Mind, Has<Enemy>)>,
    mut beaten: Query<(Entity, &Enemy, &mut Look), Without<Foe>>,
    lore: Res<Lore>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    for (entity, enemy, mut look) in beaten.iter_mut().filter(|(_, enemy, _)| enemy.rank == Rank::Boss) {
        look.tint = Color::WHITE;
        commands.entity(entity).remove::<Enemy>();
        adventure.boss_wounds = 0;
        adventure.heal(u8::MAX);
        if enemy.health == 0 && adventure.grow() {
            notices.post("The victory gives you another heart.");
        }
    }
    for (entity, mut foe, kind, mut mind, is_enlisted) in foes.iter_mut().filter(|(_, foe, ..)| foe.falls_to_interact) {
        foe.falls_to_interact = false;
        mind.interrupt();
        // The same foe at once again is a new fight.
        let wounds = if is_enlisted { 0 } else { adventure.boss_wounds };
        commands.entity(entity).insert(Enemy::new(Rank::Boss, true, lore.fighter(kind.as_str()), wounds));
    }
}
