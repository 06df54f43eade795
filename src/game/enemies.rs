//! Bringing enemies on and off.

use super::adventure::Adventure;
use super::fighters::{Enemy, Rank};
use super::finds::picture;
use super::minds::Mind;
use super::schedule::GameSystems;
use crate::lore::Lore;
use crate::plugin::body::Body;
use crate::plugin::look::{Depth, Look};
use crate::plugin::motion::centre;
use crate::plugin::script::Foe;
use crate::plugin::{Character, InWorld, Kind, Position, Stage};
use crate::world::Appearance;
use bevy::prelude::*;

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
    game: Single<(Entity, &Stage, &Adventure)>,
    awake: Query<(Entity, &Enemy, &Position)>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let (world, stage, adventure) = game.into_inner();
    for (entity, enemy, at) in &awake {
        if enemy.rank != Rank::Boss && at.distance(stage.hero_at) > SLEEPING_RANGE {
            commands.entity(entity).despawn();
        }
    }
    for (index, encounter) in stage.world.encounters.iter().enumerate() {
        let home = centre(encounter.at.tile);
        let rank = Rank::Roamer(index);
        if home.distance(stage.hero_at) > WAKING_RANGE
            || adventure.defeated.contains(&index)
            || awake.iter().any(|(_, enemy, _)| enemy.rank == rank)
        {
            continue;
        }
        let picture = picture(Appearance::Figure(&encounter.enemy));
        let wounds = adventure.scars.get(&index).copied().unwrap_or(0);
        let enemy = Enemy::new(rank, encounter.is_rare, lore.fighter(&encounter.enemy), wounds);
        commands.spawn((
            Name::new(encounter.enemy.clone()),
            Enemy { is_static: encounter.is_static, ..enemy },
            Mind::of_roamer(home, stage.world.seed ^ index as u64),
            (Body::new(world, home), Look::new(picture, Depth::Standing), Position(home)),
            (ChildOf(stage.root), InWorld(world), Character, Kind(encounter.enemy.clone())),
        ));
    }
}

/// A character is an enemy for as long as a script has the hero fight them.
fn enlist_bosses(
    game: Single<(&Stage, &Adventure)>,
    mut foes: Query<(Entity, &Foe, &mut Mind), Without<Enemy>>,
    mut beaten: Query<(Entity, &Enemy, &mut Look), Without<Foe>>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let (stage, adventure) = game.into_inner();
    for (entity, foe, mut mind) in &mut foes {
        let fighter = lore.fighter(&stage.story().noun(foe.noun).kind);
        mind.interrupt();
        commands.entity(entity).insert(Enemy::new(
            Rank::Boss,
            true,
            fighter,
            adventure.wounds.get(&foe.point).copied().unwrap_or(0),
        ));
    }
    for (entity, _, mut look) in beaten.iter_mut().filter(|(_, enemy, _)| enemy.rank == Rank::Boss) {
        look.tint = Color::WHITE;
        commands.entity(entity).remove::<Enemy>();
    }
}
