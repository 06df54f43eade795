//! How each kind fights in the reference game.

use super::Lore;
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;

/// A way in which an enemy attacks. The lore only names it, and it is up to the game to perform it.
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

/// A way in which an enemy keeps blows off. In the reference game, no defence works just after the enemy's own attack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Defence {
    /// It blocks blows that come from the front.
    Shield,
    /// Only a charged swing or a blast gets through.
    Shell,
    /// It leaps away from a plain swing.
    Sidestep,
    /// It can be hit only while it attacks.
    Fade,
    /// It moves under the ground, and comes up to attack.
    Burrow,
}

/// What the lore says about how a kind of character fights. Get it from [`Lore::fighter`].
///
/// The plugin has no combat of its own. The reference game uses these numbers, and yours can too.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Fighter {
    /// The number of hits that it takes to beat it.
    pub health: u8,
    /// The number of hits that it takes to beat it when it fights as a boss.
    pub boss_health: u8,
    /// How fast it moves, in tiles a second.
    pub pace: f32,
    /// The radius of its body, in tiles.
    pub girth: f32,
    /// The radius of its body when it fights as a boss. This counts only if it is more than `girth`.
    pub boss_girth: f32,
    /// How it attacks when it is no boss.
    pub attack: Attack,
    /// Whether it flees when it is nearly beaten.
    pub timid: bool,
    /// Whether it weaves from side to side instead of coming straight at the hero.
    pub erratic: bool,
    /// How it keeps blows off, if it does. A boss does not use this.
    pub defence: Option<Defence>,
    /// Whether it explodes a moment after it is beaten.
    pub bursts: bool,
    /// How it attacks as a boss. Its health is divided into one equal part for each phase, and a phase lists the
    /// attacks that it makes in turn. There is at least one phase, and each has at least one attack.
    pub phases: Vec<Vec<Attack>>,
    /// The red, green and blue of the ring at its feet when it fights as a boss.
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
    /// Looks up how a kind of character, such as `troll`, fights. A kind that has no entry of its own fights as the
    /// nearest kind above it in the taxonomy does.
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
