//! What a blow does to an enemy, if its defence lets it through.

use super::adventure::Adventure;
use super::attacks;
use super::camera::Shake;
use super::effects::{burst, emote};
use super::fighters::{Blow, Enemy, Rank, Weapon};
use super::finds;
use super::fortunes::Progress;
use super::minds::Mind;
use super::notices::Notices;
use super::schedule::GameSystems;
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Foe};
use bevy_storyworld::view::Defence;
use bevy_storyworld::{Position, Stage};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Blow>().add_systems(Update, land.in_set(GameSystems::Land));
}

/// After a hit an enemy is harmless for this long.
const REELING_SECONDS: f32 = 0.25;
/// How long a tool staggers a boss, and how many blows any opening of a boss allows.
const STAGGER_SECONDS: f32 = 2.6;
const BLOWS_IN_AN_OPENING: u8 = 2;
/// How fast a hit throws an enemy back, and how fast one leaps away, in tiles a second.
const KNOCKBACK: f32 = 16.0;
const SIDESTEP: f32 = 20.0;
/// The odds that a beaten enemy leaves something behind.
const DROP_ODDS: f32 = 0.75;

enum Outcome {
    Wounds,
    Staggers,
    Misses,
    /// With what the player is told the first time.
    Turned(&'static str),
    Dodged(&'static str),
}

fn outcome(blow: &Blow, enemy: &Enemy, facing: Vec2) -> Outcome {
    let is_tool = matches!(blow.weapon, Weapon::Tool | Weapon::Blast);
    let is_heavy = matches!(blow.weapon, Weapon::Heavy | Weapon::Blast);
    if enemy.is_guarded() {
        let hint = "Its guard holds. Strike when it is spent, or stagger it with a tool.";
        return if is_tool && enemy.is_attacking { Outcome::Staggers } else { Outcome::Turned(hint) };
    }
    match enemy.defence() {
        _ if enemy.health == 0 || !enemy.is_tangible() => Outcome::Misses,
        Some(Defence::Shield) if blow.direction.dot(facing) < -0.3 && blow.weapon != Weapon::Blast => {
            Outcome::Turned("It turns blows from the front. Get round it, or strike after its lunge.")
        }
        Some(Defence::Shell) if !is_heavy => Outcome::Turned("Too hard for a plain blow. Hold <sword>, then let go."),
        Some(Defence::Sidestep) if blow.weapon == Weapon::Light => Outcome::Dodged("Too quick. Let it leap first."),
        _ => Outcome::Wounds,
    }
}

fn land(
    mut blows: MessageReader<Blow>,
    game: Single<(&Stage, &mut Adventure)>,
    mut enemies: Query<(&Position, &Body, &mut Mind, &mut Enemy, Option<&mut Foe>)>,
    mut shake: ResMut<Shake>,
    mut notices: ResMut<Notices>,
    mut told: Local<Vec<&'static str>>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    let mut tell = |hint: &'static str| {
        if !told.contains(&hint) {
            told.push(hint);
            notices.post(hint);
        }
    };
    for blow in blows.read() {
        let Ok((at, body, mut mind, mut enemy, foe)) = enemies.get_mut(blow.target) else { continue };
        match outcome(blow, &enemy, body.ahead()) {
            Outcome::Misses => {}
            Outcome::Turned(hint) => {
                commands.spawn(burst(stage, "sparkle", at.0 - blow.direction * 0.4));
                tell(hint);
            }
            Outcome::Dodged(hint) => {
                enemy.knockback.0 = (blow.direction + blow.direction.perp()).normalize() * SIDESTEP;
                tell(hint);
            }
            Outcome::Staggers => {
                enemy.opening = STAGGER_SECONDS;
                enemy.blows = 0;
                mind.interrupt();
                shake.add(0.2);
            }
            Outcome::Wounds => {
                let phase = enemy.phase();
                wound(&mut enemy, &mut mind, blow);
                commands.spawn(burst(stage, "spark", at.0));
                shake.add(0.08);
                if enemy.fights_as_boss && enemy.phase() != phase {
                    commands.spawn(emote(stage, "anger", at.0));
                    shake.add(0.4);
                }
                if let Some(mut foe) = foe {
                    foe.is_beaten = enemy.health == 0;
                }
                adventure.note_wounds(&enemy);
                if enemy.health == 0 && enemy.rank != Rank::Boss {
                    commands.entity(blow.target).despawn();
                    leave_remains(&enemy, at.0, stage, &mut commands);
                }
            }
        }
    }
}

/// A hit breaks off a roamer's attack, and the last that an opening allows ends that.
fn wound(enemy: &mut Enemy, mind: &mut Mind, blow: &Blow) {
    enemy.health = enemy.health.saturating_sub(blow.damage);
    enemy.reeling = REELING_SECONDS;
    enemy.blows = enemy.blows.saturating_add(1);
    if !enemy.fights_as_boss {
        enemy.knockback.0 = blow.direction * KNOCKBACK;
        mind.interrupt();
    } else if enemy.blows >= BLOWS_IN_AN_OPENING {
        enemy.knockback.0 = blow.direction * KNOCKBACK;
        enemy.opening = 0.0;
    }
}

fn leave_remains(enemy: &Enemy, at: Vec2, stage: &Stage, commands: &mut Commands) {
    commands.spawn(burst(stage, "puff", at));
    finds::maybe_drop(stage, at, DROP_ODDS, commands);
    if enemy.fighter.bursts {
        attacks::burst_open(at, stage, commands);
    }
}

impl Adventure {
    fn note_wounds(&mut self, enemy: &Enemy) {
        let wounds = enemy.full_health - enemy.health;
        match enemy.rank {
            Rank::Boss => self.boss_wounds = wounds,
            Rank::Roamer(encounter) if enemy.health == 0 => _ = self.defeated.insert(encounter),
            Rank::Roamer(encounter) if enemy.fights_as_boss => _ = self.scars.insert(encounter, wounds),
            Rank::Quarry(favour) if enemy.health == 0 => _ = self.favours.insert(favour, Progress::Done),
            Rank::Roamer(_) | Rank::Quarry(_) => {}
        }
    }
}
