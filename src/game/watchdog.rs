//! Telling an autopilot that is stuck from one that has far to go.

use super::adventure::Adventure;
use super::played::GameItem;
use super::tiles::tile_at;
use bevy::prelude::*;
use bevy_storyworld::view::Tile;
use std::collections::BTreeSet;
use std::fmt;

/// Seconds for which there may be no way to an objective that stays where it is.
const NO_WAY_SECONDS: f32 = 10.0;
/// An objective that has moved this many steps is someone on a journey, who may come within reach.
const JOURNEY_STEPS: i32 = 16;
/// Seconds without progress, to which a large world adds one for each `TILES_A_SECOND` of its tiles.
const PATIENCE: f32 = 300.0;
const TILES_A_SECOND: f32 = 1000.0;

/// Why the autopilot cannot go on.
pub(super) enum StuckReason {
    DeadEnd,
    NoWay { from: Tile, to: Tile },
    NoProgress { seconds: f32, at: Tile },
}

impl fmt::Display for StuckReason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::DeadEnd => write!(out, "the story's goal can no longer be reached"),
            Self::NoWay { from, to } => {
                write!(out, "there is no way from tile [{}, {}] to [{}, {}]", from.x, from.y, to.x, to.y)
            }
            Self::NoProgress { seconds, at } => {
                write!(out, "the story has not moved on for {seconds:.0} seconds, at tile [{}, {}]", at.x, at.y)
            }
        }
    }
}

/// What has been gained for good. None of it can be undone and gained again.
#[derive(PartialEq)]
struct Gains {
    /// It differs for a world that is generated or loaded anew.
    scenery: Entity,
    plot_points: usize,
    deeds: usize,
    enemies: usize,
    finds: usize,
    wounds_dealt: u32,
}

impl Gains {
    fn of(game: &GameItem, adventure: &Adventure) -> Self {
        let wounds = adventure.scars.values().chain([&adventure.boss_wounds]);
        Self {
            scenery: game.scenery(),
            plot_points: game.bearings.finished,
            deeds: game.bearings.deeds,
            enemies: adventure.defeated.len(),
            finds: adventure.opened.len(),
            wounds_dealt: wounds.map(|&wounds| u32::from(wounds)).sum(),
        }
    }
}

/// Only what is new counts as progress: a gain, or a tile or a line of dialogue that has not come up since the last
/// gain. There are only so many of those, so no round of talking, walking or falling can go on for ever.
#[derive(Default)]
pub(super) struct Watchdog {
    gains: Option<Gains>,
    visited: BTreeSet<Tile>,
    heard: BTreeSet<String>,
    /// The number of the page on screen, if its line is heard for the first time.
    new_line: Option<usize>,
    idle_seconds: f32,
    /// Where the objective was when the way to it was lost, and the seconds since then.
    blocked: Option<(Tile, f32)>,
}

impl Watchdog {
    /// Takes in a frame of `dt` seconds, and gives the reason when it is time to give up.
    pub fn observe(
        &mut self,
        game: &GameItem,
        adventure: &Adventure,
        has_no_way: bool,
        dt: f32,
    ) -> Option<StuckReason> {
        if game.is_lost() {
            return Some(StuckReason::DeadEnd);
        }
        let gains = Some(Gains::of(game, adventure));
        if gains != self.gains {
            *self = Self { gains, ..default() };
        }
        let here = tile_at(game.hero_at());

        let unreachable = game.goal().filter(|_| has_no_way).map(|goal| tile_at(goal.at));
        self.blocked = unreachable.map(|goal| match self.blocked {
            Some((first, seconds)) if first.steps_to(goal) < JOURNEY_STEPS => (first, seconds + dt),
            _ => (goal, 0.0),
        });
        if let Some((to, NO_WAY_SECONDS..)) = self.blocked {
            return Some(StuckReason::NoWay { from: here, to });
        }

        let is_on_new_tile = self.visited.insert(here);
        self.listen(game);
        self.idle_seconds = if is_on_new_tile || self.new_line.is_some() { 0.0 } else { self.idle_seconds + dt };
        let corners = game.world().maps().map(|map| map.bounds().max);
        let patience = PATIENCE + corners.map(|far| far.x as f32 * far.y as f32).sum::<f32>() / TILES_A_SECOND;
        (self.idle_seconds > patience).then_some(StuckReason::NoProgress { seconds: self.idle_seconds, at: here })
    }

    fn listen(&mut self, game: &GameItem) {
        let Some(page) = game.dialogue.page() else {
            self.new_line = None;
            return;
        };
        let is_new = self.heard.insert(page.text.clone()) || self.new_line == Some(page.number);
        self.new_line = is_new.then_some(page.number);
    }
}
