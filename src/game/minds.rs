//! What enemies and idle characters sense and do.

use super::adventure::Adventure;
use super::attacks::{self, Manner, manner};
use super::dice::{Dice, dice};
use super::effects::emote;
use super::fighters::{Enemy, Rank};
use super::options::GameOptions;
use super::played::{Game, GameItem};
use super::schedule::{GameSystems, frame_time};
use super::tiles::tile_at;
use super::utility::{self, Intent, Senses};
use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::play::{Body, Gesture};
use bevy_storyworld::view::Attack;
use rand::RngExt;
use std::f32::consts::TAU;
use std::hash::Hash;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (think, act).chain().in_set(GameSystems::Minds));
}

/// The seconds for which a roamer is open after each attack, and a boss after the last of a phase.
const OPENING: f32 = 1.0;
const BOSS_OPENING: f32 = 1.8;
/// The seconds for which a boss tries to get within range.
const PATIENCE: f32 = 2.5;
const STROLL: f32 = 1.3;
/// Further than this from what the player sees, nobody needs to think.
const AWAKE_RANGE: f32 = 24.0;

#[derive(Component, Debug)]
pub(super) struct Mind {
    /// For a character of the story, whose home moves with the plot.
    character: Option<Entity>,
    home: Vec2,
    intent: Intent,
    /// Seconds in the current intent.
    age: f32,
    /// Seconds until it can attack, until it calms down, and until it starts or stops strolling.
    cooldown: f32,
    fright: f32,
    stroll_timer: f32,
    is_restless: bool,
    heading: Vec2,
    attacks: u32,
    /// The attack under way or to come, and the seconds for which it is announced.
    attack: Attack,
    wind_up: f32,
    dice: Dice,
}

impl Mind {
    pub fn of_roamer(home: Vec2, seed: impl Hash) -> Self {
        Self {
            character: None,
            home,
            intent: Intent::Rest,
            age: 0.0,
            cooldown: 0.0,
            fright: 0.0,
            stroll_timer: 0.0,
            is_restless: true,
            heading: Vec2::Y,
            attacks: 0,
            attack: Attack::Touch,
            wind_up: 0.0,
            dice: dice(seed),
        }
    }

    pub fn of_character(character: Entity, seed: impl Hash) -> Self {
        Self { character: Some(character), ..Self::of_roamer(Vec2::ZERO, seed) }
    }

    pub fn startle(&mut self) {
        self.fright = 1.2;
    }

    pub fn is_winding_up(&self) -> bool {
        self.intent == Intent::Attack && self.age < self.wind_up
    }

    /// An attack whose aim is fixed, with its line, and the seconds until it is delivered.
    pub fn aim(&self) -> Option<(Attack, Vec2, f32)> {
        let is_fixed = self.intent == Intent::Attack && self.age > self.wind_up * 0.5;
        is_fixed.then_some((self.attack, self.heading, self.wind_up - self.age))
    }

    pub fn interrupt(&mut self) {
        self.intent = Intent::Rest;
        self.age = 0.0;
        self.cooldown = 0.9;
    }

    fn manner(&self, enemy: &Enemy) -> Manner {
        manner(self.attack, enemy.fighter.girth)
    }

    /// Ends an attack that is over, and picks the next. `leisure` stretches its pauses and its warnings.
    fn plan_attack(&mut self, enemy: &mut Enemy, leisure: f32) {
        let own = [enemy.fighter.attack];
        let round = if enemy.fights_as_boss { &enemy.fighter.phases[enemy.phase()][..] } else { &own };
        if self.intent == Intent::Attack && self.age > self.wind_up + self.manner(enemy).follow_through {
            self.intent = Intent::Chase;
            self.attacks += 1;
            self.cooldown = leisure * self.dice.random_range(if enemy.fights_as_boss { 0.4..0.8 } else { 1.2..2.0 });
            if (self.attacks as usize).is_multiple_of(round.len()) {
                enemy.opening = if enemy.fights_as_boss { BOSS_OPENING } else { OPENING };
                enemy.blows = 0;
            }
        }
        if self.intent != Intent::Attack {
            // A boss is open only after attacks that end, and a touch has no end.
            let attack = round[self.attacks as usize % round.len()];
            self.attack = if enemy.fights_as_boss && attack == Attack::Touch { Attack::Lunge } else { attack };
            self.wind_up = self.manner(enemy).wind_up * leisure.max(0.85);
        }
    }
}

/// Whether a script or the story has this body, so that it has no will of its own now.
fn is_directed(body: &Body, enemy: Option<&Enemy>) -> bool {
    enemy.is_none() && body.is_directed()
}

fn think(
    time: Res<Time>,
    game: Single<(Game, &Adventure)>,
    options: Res<GameOptions>,
    mut minds: Query<(&mut Mind, &Position, &Body, Option<&mut Enemy>)>,
    mut commands: Commands,
) {
    let (game, adventure) = game.into_inner();
    if game.is_hero_held() {
        return;
    }
    let leisure = if options.adapts { adventure.leisure() } else { 1.0 };
    let dt = frame_time(&time);
    for (mut mind, at, body, mut enemy) in &mut minds {
        if is_directed(body, enemy.as_deref()) || at.distance(game.focus()) > AWAKE_RANGE {
            mind.intent = Intent::Rest;
            mind.fright = 0.0;
            continue;
        }
        let mind = &mut *mind;
        mind.age += dt;
        mind.cooldown -= dt;
        mind.fright -= dt;
        mind.stroll_timer -= dt;
        if mind.stroll_timer <= 0.0 && mind.intent != Intent::Attack {
            mind.is_restless = !mind.is_restless;
            mind.stroll_timer = mind.dice.random_range(if mind.is_restless { 0.5..1.2 } else { 1.0..3.5 });
            mind.heading = Vec2::from_angle(mind.dice.random_range(0.0..TAU));
        }
        mind.home = mind.character.and_then(|it| game.home_of(it)).unwrap_or(mind.home);
        if let Some(enemy) = &mut enemy {
            mind.plan_attack(enemy, leisure);
        }
        let intent = utility::choose(mind.intent, &sense(mind, at.0, enemy.as_deref(), &game));
        if intent == Intent::Chase && matches!(mind.intent, Intent::Rest | Intent::Wander) && mind.cooldown <= 0.0 {
            commands.spawn(emote(&game, "alert", at.0));
            mind.cooldown = 0.5;
        }
        if intent == Intent::Attack && mind.intent != Intent::Attack {
            attacks::announce(mind.attack, at.0, mind.wind_up, &game, &mut commands);
        }
        if let Some(enemy) = &mut enemy {
            enemy.is_attacking = intent == Intent::Attack;
        }
        if intent != mind.intent {
            mind.intent = intent;
            mind.age = 0.0;
        }
    }
}

fn sense(mind: &Mind, at: Vec2, enemy: Option<&Enemy>, game: &GameItem) -> Senses {
    let to_hero = at.distance(game.hero_at());
    let (sight, leash) = match enemy.map(|enemy| (enemy.rank, enemy.is_static)) {
        Some((Rank::Boss, _)) => (13.0, 16.0),
        _ if enemy.is_some_and(|enemy| enemy.fights_as_boss && !enemy.is_static) => (9.0, 16.0),
        Some((_, true)) => (5.5, 6.0),
        Some((_, false)) => (6.5, 10.0),
        None => (6.5, 4.0),
    };
    let range = enemy.filter(|enemy| !enemy.is_open()).map_or(0.0, |enemy| mind.manner(enemy).range);
    let has_opening = || mind.cooldown <= 0.0 && to_hero < range && game.is_clear(at, game.hero_at());
    // A boss opens only by attacking, so it must do that even if the hero keeps out of its reach.
    let is_ready = enemy.is_some_and(Enemy::is_guarded);
    let is_impatient = is_ready && mind.cooldown < -PATIENCE && to_hero < sight;
    let is_cowed = enemy.is_some_and(|enemy| {
        enemy.fighter.timid
            && !enemy.fights_as_boss
            && enemy.health == 1
            && enemy.full_health > 1
            && mind.cooldown > -0.6
    });
    Senses {
        hostile: enemy.is_some_and(|enemy| enemy.health > 0),
        to_hero,
        sight,
        strayed: at.distance(mind.home) / leash,
        can_attack: mind.intent == Intent::Attack || has_opening() || is_impatient,
        is_afraid: is_cowed || (enemy.is_none() && mind.fright > 0.0),
        is_restless: mind.is_restless && enemy.is_none_or(|enemy| !enemy.is_static),
    }
}

fn act(
    time: Res<Time>,
    game: Single<Game>,
    mut minds: Query<(&mut Mind, &mut Position, &mut Body, Option<&mut Enemy>)>,
    mut commands: Commands,
) {
    if game.is_hero_held() {
        return;
    }
    let dt = frame_time(&time);
    let crowd: Vec<Vec2> = minds.iter().filter(|(.., enemy)| enemy.is_some()).map(|(_, at, ..)| at.0).collect();
    for (mut mind, mut at, mut body, mut enemy) in &mut minds {
        if is_directed(&body, enemy.as_deref()) || at.distance(game.focus()) > AWAKE_RANGE {
            continue;
        }
        let to_hero = (game.hero_at() - at.0).normalize_or(Vec2::Y);
        let pace = enemy.as_ref().map_or(3.5, |enemy| enemy.fighter.pace);
        let mut velocity = match (mind.intent, enemy.as_deref()) {
            (_, Some(enemy)) if enemy.is_dizzy() => Vec2::ZERO,
            (Intent::Wander, _) => mind.heading * STROLL.min(pace),
            (Intent::ReturnHome, _) => (mind.home - at.0).normalize_or_zero() * pace * 0.6,
            (Intent::Flee, _) => -to_hero * pace,
            (Intent::Chase, Some(enemy)) => chase(&mind, enemy, at.0, game.hero_at()) * pace,
            (Intent::Attack, Some(enemy)) => attack(&mut mind, enemy, &mut body, at.0, dt, &game, &mut commands),
            _ => Vec2::ZERO,
        };
        let is_attentive = velocity == Vec2::ZERO && mind.intent != Intent::Attack && at.distance(game.hero_at()) < 3.5;
        body.face(if is_attentive || mind.intent == Intent::Chase { to_hero } else { velocity });

        let mut shove = Vec2::ZERO;
        if let Some(enemy) = &mut enemy {
            enemy.reeling -= dt;
            enemy.opening -= dt;
            shove = enemy.knockback.spend(dt);
            let jostle = crowd.iter().map(|&other| at.0 - other).filter(|away| away.length() < 0.8);
            velocity = if enemy.reeling > 0.0 {
                Vec2::ZERO
            } else {
                velocity + jostle.map(Vec2::normalize_or_zero).sum::<Vec2>()
            };
        }
        if velocity != Vec2::ZERO || shove != Vec2::ZERO {
            at.0 = step(&mind, enemy.is_some(), at.0, velocity * dt + shove, &game);
        }
    }
}

/// Where a step ends. The story's places are safe from roamers, its characters keep to theirs, and all keep to their chambers.
fn step(mind: &Mind, is_enemy: bool, from: Vec2, by: Vec2, game: &GameItem) -> Vec2 {
    let here = tile_at(from);
    let mut venues = game.sites().map(|site| site.venue);
    let own = mind.character.and_then(|_| venues.find(|venue| venue.contains(tile_at(mind.home))));
    let own = game.chamber_floor(mind.home).or(own);
    let pen = own.map(|venue| venue.grown(if is_enemy { 0 } else { -1 })).filter(|pen| pen.contains(here));
    let havens = game.sites().filter(|_| mind.character.is_none()).map(|site| site.venue.grown(1));
    let haven = havens.min_by_key(|haven| haven.centre().steps_to(here));
    let puzzle = game.puzzle().map(|puzzle| puzzle.floor.inflate(1.0)).filter(|floor| !floor.contains(from));
    game.slide_within(from, by, |at| {
        pen.is_none_or(|pen| pen.contains(tile_at(at)))
            && !haven.is_some_and(|haven| haven.contains(tile_at(at)))
            && !puzzle.is_some_and(|floor| floor.contains(at))
            && game.link_at(at).is_none()
    })
}

fn chase(mind: &Mind, enemy: &Enemy, at: Vec2, hero_at: Vec2) -> Vec2 {
    let towards = (hero_at - at).normalize_or_zero();
    let weave = if enemy.fighter.erratic { towards.perp() * (mind.age * 5.0).sin() * 1.2 } else { Vec2::ZERO };
    let preferred = mind.manner(enemy).distance;
    let circling = towards.perp() * if mind.attacks.is_multiple_of(2) { 0.5 } else { -0.5 };
    match at.distance(hero_at) - preferred {
        gap if gap > 0.0 => (towards + weave).normalize_or_zero(),
        gap if gap > -1.0 => circling,
        _ => circling - towards * 0.5,
    }
}

/// Winds up and then lets fly, and gives the attacker's velocity.
fn attack(
    mind: &mut Mind,
    enemy: &Enemy,
    body: &mut Body,
    at: Vec2,
    dt: f32,
    game: &GameItem,
    commands: &mut Commands,
) -> Vec2 {
    // The aim is fixed well before the blow, so that a side step avoids it.
    if mind.age < mind.wind_up * 0.5 {
        mind.heading = (game.hero_at() - at).normalize_or(Vec2::Y);
        body.face(mind.heading);
    }
    if mind.age < mind.wind_up {
        return Vec2::ZERO;
    }
    let Manner { follow_through, pace, .. } = mind.manner(enemy);
    if mind.age - dt < mind.wind_up {
        body.gesture = Some((Gesture::Attack, follow_through));
        attacks::release(mind.attack, enemy, at, mind.heading, game, commands);
    }
    mind.heading * pace
}
