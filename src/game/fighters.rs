//! The components and messages of a fight, which combat, minds and allies all use.

use bevy::prelude::*;
use bevy_storyworld::view::{Defence, Fighter};

const CHARGE_SECONDS: f32 = 0.7;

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
pub(crate) struct HeroCombat {
    pub(super) knockback: Knockback,
    pub(super) swing: f32,
    /// A press near the end of one swing starts the next.
    pub(super) queued: bool,
    pub(super) safe: f32,
    pub(super) down: f32,
    pub(super) roll: f32,
    /// Until the next roll.
    pub(super) winded: f32,
    /// Of being slowed by a web.
    pub(super) snared: f32,
    /// This one counts up, while the sword's key is held.
    pub(super) charge: f32,
}

impl HeroCombat {
    pub fn is_swinging(&self) -> bool {
        self.swing > 0.0
    }

    pub fn is_rolling(&self) -> bool {
        self.roll > 0.0
    }

    pub fn is_charged(&self) -> bool {
        self.charge >= CHARGE_SECONDS
    }

    pub fn is_down(&self) -> bool {
        self.down > 0.0
    }
}

/// The seconds until a companion can strike again.
#[derive(Component, Default)]
pub(super) struct Ally(pub f32);

/// A hit on an enemy, from the sword, a dart, a tool or a companion.
#[derive(Message)]
pub(super) struct Blow {
    pub target: Entity,
    pub damage: u8,
    pub direction: Vec2,
    pub weapon: Weapon,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Weapon {
    /// A plain swing, a dart or a companion's bite.
    Light,
    /// A charged swing.
    Heavy,
    Tool,
    /// A tool that goes off.
    Blast,
}

/// On a shot that is the hero's.
#[derive(Component)]
pub(super) struct Dart;

/// A tile that hurts the hero while it is armed.
#[derive(Component, Default)]
pub(super) struct Hazard {
    pub is_armed: bool,
}

/// On a shot that slows the hero.
#[derive(Component)]
pub(super) struct Web;

/// A round patch that hurts the hero once, after so many seconds.
#[derive(Component)]
pub(super) struct Impact {
    pub seconds: f32,
    pub radius: f32,
}

/// A shot.
#[derive(Component)]
pub(super) struct Bolt {
    pub velocity: Vec2,
    pub life: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rank {
    /// The encounter with this index.
    Roamer(usize),
    /// What the favour with this index is about.
    Quarry(usize),
    Boss,
}

#[derive(Component, Debug)]
pub(crate) struct Enemy {
    pub rank: Rank,
    /// Whether it fights as a boss does, and whether it keeps to its post.
    pub fights_as_boss: bool,
    pub(super) is_static: bool,
    pub fighter: Fighter,
    pub health: u8,
    pub full_health: u8,
    pub(super) knockback: Knockback,
    /// Seconds left of reeling from a hit.
    pub(super) reeling: f32,
    /// Seconds for which no defence serves it.
    pub(super) opening: f32,
    /// The blows that a boss has taken in this opening.
    pub(super) blows: u8,
    pub(super) is_attacking: bool,
}

impl Enemy {
    pub(super) fn new(rank: Rank, fights_as_boss: bool, mut fighter: Fighter, wounds: u8) -> Self {
        if fights_as_boss {
            fighter.girth = fighter.girth.max(fighter.boss_girth);
        }
        let full_health = if fights_as_boss { fighter.boss_health } else { fighter.health };
        Self {
            rank,
            fights_as_boss,
            is_static: false,
            fighter,
            health: full_health.saturating_sub(wounds).max(1),
            full_health,
            knockback: default(),
            reeling: 0.0,
            opening: 0.0,
            blows: 0,
            is_attacking: false,
        }
    }

    pub(super) fn is_dangerous(&self) -> bool {
        self.health > 0 && self.reeling <= 0.0 && self.is_tangible() && !(self.fights_as_boss && self.is_open())
    }

    pub(super) fn is_open(&self) -> bool {
        self.opening > 0.0
    }

    /// Whether it is a boss that no blow can wound just now.
    pub(super) fn is_guarded(&self) -> bool {
        self.fights_as_boss && !self.is_open()
    }

    /// Whether it stands still, with its guard or its defence down.
    pub(super) fn is_dizzy(&self) -> bool {
        self.is_open() && (self.fights_as_boss || self.fighter.defence.is_some())
    }

    /// The defence that serves it now.
    pub(super) fn defence(&self) -> Option<Defence> {
        self.fighter.defence.filter(|_| !self.fights_as_boss && !self.is_open())
    }

    pub(super) fn is_tangible(&self) -> bool {
        self.is_attacking || !matches!(self.defence(), Some(Defence::Fade | Defence::Burrow))
    }

    /// An index into its fighter's phases.
    pub(super) fn phase(&self) -> usize {
        let phases = self.fighter.phases.len();
        (usize::from(self.full_health - self.health) * phases / usize::from(self.full_health)).min(phases - 1)
    }
}
