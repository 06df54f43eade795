//! How the autopilot fights.

use super::attacks::SLAM_RADIUS;
use super::controls::Controls;
use super::fighters::{Enemy, HeroCombat, Impact};
use super::minds::Mind;
use super::played::GameItem;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::view::{Attack, Defence};

/// From the edge of an enemy, in tiles: the sword's reach, and how near it waits for a boss to be spent.
const REACH: f32 = 1.3;
const WARY: f32 = 1.5;

#[derive(SystemParam)]
pub(super) struct Battlefield<'w, 's> {
    pub enemies: Query<'w, 's, (&'static Position, &'static Enemy, &'static Mind)>,
    impacts: Query<'w, 's, (&'static Position, &'static Impact)>,
}

impl Battlefield<'_, '_> {
    /// `None` if there is nothing to fight or to get away from here.
    pub fn fight(&self, at: Vec2, facing: Vec2, combat: &HeroCombat, game: &GameItem) -> Option<Controls> {
        let gap = |other: Vec2, enemy: &Enemy| other.distance(at) - enemy.fighter.girth;
        let targets = self.enemies.iter().filter(|(_, enemy, _)| enemy.health > 0 && enemy.is_tangible());
        let nearest = targets.min_by(|a, b| gap(a.0.0, a.1).total_cmp(&gap(b.0.0, b.1)));
        if let Some(escape) = self.escape(at, game) {
            return Some(escape);
        }
        let (&Position(other), enemy, _) = nearest?;
        let towards = (other - at).normalize_or(facing);

        match gap(other, enemy) {
            gap if enemy.is_guarded() => (gap < WARY).then(|| Controls { movement: -towards * 0.4, ..default() }),
            gap if gap >= REACH => None,
            _ if enemy.defence() == Some(Defence::Shell) => {
                Some(Controls { charge: !combat.is_charged(), ..default() })
            }
            _ => Some(Controls { movement: towards * 0.3, attack: facing.dot(towards) > 0.6, ..default() }),
        }
    }

    /// Out of the line of an attack, or off ground that is about to be struck.
    fn escape(&self, at: Vec2, game: &GameItem) -> Option<Controls> {
        let first_open = |ways: [Vec2; 2]| ways.into_iter().find(|&way| game.is_clear(at, at + way));
        let off = |middle: Vec2| {
            let away = (at - middle).normalize_or(Vec2::ONE.normalize());
            first_open([away, away.perp()]).unwrap_or(-away.perp())
        };
        let from_attack = |(other, _, mind): (&Position, &Enemy, &Mind)| {
            let (attack, aim, seconds) = mind.aim()?;
            let offset = at - other.0;
            let (along, across) = (offset.dot(aim), offset.dot(aim.perp()));
            let movement = match attack {
                Attack::Slam => (offset.length() < SLAM_RADIUS + 0.3 && seconds > 0.0).then(|| off(other.0))?,
                _ if !(0.0..6.0).contains(&along) || across.abs() >= 1.3 => return None,
                _ => first_open([1.0, -1.0].map(|side| aim.perp() * across.signum() * side))?,
            };
            Some(Controls { movement, roll: seconds < 0.1, ..default() })
        };
        let marked = self.impacts.iter().find(|(spot, impact)| spot.distance(at) < impact.radius + 0.2);
        let from_mark = marked.map(|(spot, _)| Controls { movement: off(spot.0), ..default() });
        self.enemies.iter().find_map(from_attack).or(from_mark)
    }
}
