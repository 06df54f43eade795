//! Monsters that grow stronger along the story, and fights that can be lost.

use super::rules::{Progress, Wish};
use bevy::prelude::*;
use bevy_storyworld::play::{Depth, FailPlotPoint, Foe, Look, PlotPointFailed};
use bevy_storyworld::prelude::*;
use bevy_storyworld::{Position, StoryWorldSystems};

pub fn plugin(app: &mut App) {
    let systems = (arm_foes, strike, hunt, faint).chain();
    app.add_systems(Update, systems.in_set(StoryWorldSystems::Act).after(StoryWorldSystems::Walk))
        .add_observer(spawn_monsters)
        .add_observer(disarm_foes);
}

pub const HERO_HEALTH: f32 = 12.0;
/// In tiles.
pub const SWORD_REACH: f32 = 2.0;
const BITE_REACH: f32 = 0.9;
const SIGHT: f32 = 6.0;
/// Tiles a second.
const PACE: f32 = 2.5;
const BOSS_HEALTH: u32 = 18;

#[derive(Component)]
pub struct Monster {
    pub health: u32,
    /// The wounds that it deals in a second.
    pub strength: f32,
    /// Its index among the world's encounters, unless it is one of the story's foes.
    pub encounter: Option<usize>,
}

fn spawn_monsters(_: On<WorldGenerated>, stage: Single<&Stage>, progress: Res<Progress>, mut commands: Commands) {
    let encounters = stage.world().encounters().iter().enumerate();
    for (index, encounter) in encounters.filter(|(index, _)| !progress.slain.contains(index)) {
        let at = stage.position(encounter.at);
        let along = stage.locate(at).and_then(|location| location.area).map_or(0.0, |area| area.progress);
        let monster = Monster { health: 2 + (along * 8.0) as u32, strength: 1.0 + along * 3.0, encounter: Some(index) };
        commands.spawn((stage.character(&encounter.enemy, &encounter.enemy, at), monster));
    }
}

/// The story puts `Foe` on whoever the hero must beat now.
fn arm_foes(mut foes: Query<(Entity, &mut Foe), Added<Foe>>, mut commands: Commands) {
    for (entity, mut foe) in &mut foes {
        foe.falls_to_interact = false;
        commands.entity(entity).insert(Monster { health: BOSS_HEALTH, strength: 4.0, encounter: None });
    }
}

fn disarm_foes(_: On<PlotPointFailed>, monsters: Query<(Entity, &Monster)>, mut commands: Commands) {
    for (entity, _) in monsters.iter().filter(|(_, monster)| monster.encounter.is_none()) {
        commands.entity(entity).remove::<Monster>();
    }
}

fn strike(
    wish: Res<Wish>,
    stage: Single<&Stage>,
    hero: Single<&Transform, With<HeroOf>>,
    mut monsters: Query<(Entity, &Position, &mut Monster, Option<&mut Foe>)>,
    mut progress: ResMut<Progress>,
    mut commands: Commands,
) {
    let hero_at = stage.to_position(hero.translation.xy());
    for (entity, at, mut monster, foe) in &mut monsters {
        if !wish.strike || stage.is_hero_held() || at.distance(hero_at) > SWORD_REACH {
            continue;
        }
        commands.spawn(stage.effect(Look::sprite("spark", Depth::Air), at.0, 0.3));
        monster.health = monster.health.saturating_sub(progress.level());
        if monster.health > 0 {
            continue;
        }
        progress.experience += 1;
        progress.wounds = 0.0;
        progress.slain.extend(monster.encounter);
        if let Some(mut foe) = foe {
            foe.is_beaten = true;
            commands.entity(entity).remove::<Monster>();
        } else {
            commands.entity(entity).despawn();
        }
    }
}

fn hunt(
    time: Res<Time>,
    stage: Single<&Stage>,
    hero: Single<&Transform, With<HeroOf>>,
    mut monsters: Query<(&mut Position, &Monster)>,
    mut progress: ResMut<Progress>,
) {
    let hero_at = stage.to_position(hero.translation.xy());
    for (mut at, monster) in monsters.iter_mut().filter(|_| !stage.is_hero_held()) {
        let way = hero_at - at.0;
        if way.length() < BITE_REACH {
            progress.wounds += monster.strength * time.delta_secs();
        } else if way.length() < SIGHT {
            at.0 = stage.slide(at.0, way.normalize() * PACE * time.delta_secs());
        }
    }
}

/// A fight of the story that is lost can be tried again.
fn faint(
    world: Single<(Entity, &Stage)>,
    mut hero: Single<&mut Transform, With<HeroOf>>,
    foes: Query<(), With<Foe>>,
    mut progress: ResMut<Progress>,
    mut commands: Commands,
) {
    let (entity, stage) = *world;
    if progress.wounds < HERO_HEALTH {
        return;
    }
    progress.wounds = 0.0;
    hero.translation = stage.to_world(stage.position(stage.world().start()));
    if !foes.is_empty() {
        commands.trigger(FailPlotPoint { entity });
    }
}
