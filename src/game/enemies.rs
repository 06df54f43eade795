//! Bringing enemies on and off.

use super::Adventure;
use super::combat::Knockback;
use super::finds::picture;
use super::minds::Mind;
use crate::lore::{Fighter, Lore};
use crate::plugin::body::Body;
use crate::plugin::look::{Depth, Look};
use crate::plugin::motion::centre;
use crate::plugin::script::Foe;
use crate::plugin::{Character, InWorld, Kind, Position, Stage};
use crate::world::Guise;
use bevy::prelude::*;

/// An encounter has an entity only while the hero is about this near, in tiles.
const WAKING_RANGE: f32 = 26.0;
const SLEEPING_RANGE: f32 = 36.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rank {
    /// The encounter with this index.
    Roamer(usize),
    Boss,
}

#[derive(Component, Debug)]
pub(crate) struct Enemy {
    pub rank: Rank,
    /// Whether it fights as a boss does, and whether it keeps to its post.
    pub is_mighty: bool,
    pub(super) is_static: bool,
    pub fighter: Fighter,
    pub health: u8,
    pub full_health: u8,
    pub(super) knockback: Knockback,
    /// Seconds left of reeling from a hit.
    pub(super) reeling: f32,
    /// Seconds for which the sword cannot hurt it.
    pub(super) guard: f32,
}

impl Enemy {
    fn new(rank: Rank, is_mighty: bool, fighter: Fighter, wounds: u8) -> Self {
        let full_health = if is_mighty { fighter.boss_health } else { fighter.health };
        Self {
            rank,
            is_mighty,
            is_static: false,
            fighter,
            health: full_health.saturating_sub(wounds).max(1),
            full_health,
            knockback: default(),
            reeling: 0.0,
            guard: 0.0,
        }
    }

    pub(super) fn is_dangerous(&self) -> bool {
        self.health > 0 && self.reeling <= 0.0
    }

    /// A hit breaks off a roamer's attack. A boss guards itself and strikes back, so that swinging
    /// on the spot does not beat it.
    pub(super) fn wound(&mut self, damage: u8, direction: Vec2, mind: &mut Mind) {
        self.health = self.health.saturating_sub(damage);
        (self.knockback.0, self.reeling) = (direction * 16.0, 0.25);
        if self.is_mighty {
            self.guard = 0.9;
            mind.provoke();
        } else {
            mind.interrupt();
        }
    }
}

pub(super) fn muster(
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
        let (home, rank) = (centre(encounter.at.tile), Rank::Roamer(index));
        if home.distance(stage.hero_at) > WAKING_RANGE
            || adventure.defeated.contains(&index)
            || awake.iter().any(|(_, enemy, _)| enemy.rank == rank)
        {
            continue;
        }
        let picture = picture(Guise::Figure(&encounter.enemy));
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
pub(super) fn enlist_bosses(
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
