//! How each kind fights in the reference game.

use super::Lore;
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;

/// How an enemy does harm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Attack {
    /// It walks into the hero.
    Touch,
    /// It winds up and leaps.
    Lunge,
    /// It keeps its distance and shoots.
    Shoot,
    /// It runs a long way in a straight line.
    Charge,
    /// It strikes the ground all around it.
    Slam,
    /// It shoots a web, which slows the hero.
    Snare,
    /// It shoots to every side.
    Ring,
    /// It marks spots around the hero, on which something then falls.
    Rain,
}

/// What keeps blows off an enemy. None does just after its own attack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Defence {
    /// It turns what comes from the front.
    Shield,
    /// Only a charged swing or a blast gets through.
    Shell,
    /// It leaps away from a plain swing.
    Sidestep,
    /// It is there only while it attacks.
    Fade,
    /// It moves under the ground, and comes up to attack.
    Burrow,
}

/// How a kind of character fights.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Fighter {
    /// The hits that it takes.
    pub health: u8,
    /// The same as a boss.
    pub boss_health: u8,
    /// Tiles a second.
    pub pace: f32,
    /// The radius, in tiles.
    pub girth: f32,
    /// The same as a boss, if that is more.
    pub boss_girth: f32,
    /// How it does harm.
    pub attack: Attack,
    /// It flees when it is nearly beaten.
    pub timid: bool,
    /// It weaves instead of coming straight.
    pub erratic: bool,
    /// What keeps blows off it, unless it is a boss.
    pub defence: Option<Defence>,
    /// It goes off, a moment after it is beaten.
    pub bursts: bool,
    /// As a boss: for each equal part of its health, the attacks that it makes in turn. Neither is empty.
    pub phases: Vec<Vec<Attack>>,
    /// As a boss: the red, green and blue of the ring at its feet.
    pub aura: (u8, u8, u8),
}

impl Default for Fighter {
    fn default() -> Self {
        Self {
            health: 2,
            boss_health: 9,
            pace: 2.5,
            girth: 0.4,
            boss_girth: 0.0,
            attack: Attack::Lunge,
            timid: false,
            erratic: false,
            defence: None,
            bursts: false,
            phases: vec![vec![Attack::Lunge, Attack::Shoot], vec![Attack::Lunge, Attack::Ring, Attack::Slam]],
            aura: (230, 70, 70),
        }
    }
}

impl Lore {
    /// How a kind fights, or else the nearest kind above it that the lore has an entry for.
    pub fn fighter(&self, kind: &str) -> Fighter {
        self.lineage(kind).find_map(|kind| self.fighters.get(kind)).cloned().unwrap_or_default()
    }

    pub(super) fn check_fighters(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, fighter) in &self.fighters {
            let fix = if !self.kinds.contains_key(name) {
                "name it after a kind"
            } else if fighter.health == 0 || fighter.boss_health == 0 {
                "give it a health of at least 1"
            } else if !(0.0..=12.0).contains(&fighter.pace)
                || !(0.1..=3.0).contains(&fighter.girth)
                || !(0.0..=3.0).contains(&fighter.boss_girth)
            {
                "keep its pace from 0 to 12, and its girth from 0.1 to 3"
            } else if fighter.phases.is_empty() || fighter.phases.iter().any(Vec::is_empty) {
                "give it at least one phase, and each phase an attack"
            } else {
                continue;
            };
            self.report(mistakes, name, format!("the fighter `{name}` cannot be used"), fix.to_owned());
        }
    }
}
