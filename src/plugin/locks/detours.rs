//! The objective leads by way of whatever key, door or ledge comes first.

use crate::base::grid::Tile;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::playback::Play;
use crate::plugin::{Goal, Stage, Task};
use crate::world::LockKind;
use crate::world::errands::{Errand, Errands};
use bevy::prelude::*;

/// What the hero must do first when a lock bars the way somewhere, such as fetching its key. Get it from
/// [`Stage::detour`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Detour {
    /// A hint for the player, such as `Fetch a small key`.
    pub text: String,
    /// The [`Position`](crate::Position) to go to. [`Stage::find_path`] leads there.
    pub at: Vec2,
    /// What to do there.
    pub task: Task,
}

/// The errand that the objective shows, and the hero's tile, the goal's tile and the number of deeds that it is for.
#[derive(Default)]
pub(in crate::plugin) struct LastErrand {
    pub(super) errand: Option<Errand>,
    found_for: Option<(Tile, Tile, usize)>,
}

impl Stage {
    /// Finds what a hero must do next to get from one position to another past the locks in between. It returns `None`
    /// if no lock is in the way, or if nothing can be done about it yet.
    ///
    /// The [`Objective`](crate::play::Objective) already leads by way of its detours, so you need this only for goals
    /// of your own.
    pub fn detour(&self, from: Vec2, to: Vec2) -> Option<Detour> {
        self.errand(from, to).map(|errand| self.detour_of(errand))
    }

    fn errand(&self, from: Vec2, to: Vec2) -> Option<Errand> {
        self.errands()?.next(self.generated(), self.spot(from), self.spot(to), &self.obstacles.locks.deeds)
    }

    fn errands(&self) -> Option<&Errands> {
        let world = self.generated();
        world.has_errands().then(|| self.obstacles.locks.errands.get_or_init(|| Errands::new(world)))
    }

    fn detour_of(&self, errand: Errand) -> Detour {
        match errand {
            Errand::Open(lock, side) => {
                let text = match &self.world.locks[lock] {
                    it if it.kind == LockKind::Ledge => "Hop down the ledge".to_owned(),
                    it if it.kind == LockKind::Tool => {
                        "Use the {tool}".replace("{tool}", it.needs.as_deref().unwrap_or_default())
                    }
                    _ => "Unlock the door".to_owned(),
                };
                Detour { text: self.language.get(&text).to_owned(), at: self.position(side), task: Task::Open(lock) }
            }
            Errand::Fetch(pickup) => self.solving(pickup).unwrap_or_else(|| {
                let it = &self.world.pickups[pickup];
                let text = match it.opens {
                    LockKind::Key => "Fetch a small key".to_owned(),
                    LockKind::BossKey => "Fetch the boss key".to_owned(),
                    LockKind::Switch => "Pull the switch".to_owned(),
                    _ => "Fetch the {tool}".replace("{tool}", &it.gives),
                };
                Detour { text: self.language.get(&text).to_owned(), at: centre(it.at.tile), task: Task::Interact }
            }),
        }
    }

    fn solving(&self, pickup: usize) -> Option<Detour> {
        let puzzle = self.open_puzzle(self.puzzle_before(pickup)?)?;
        let is_set_out = self.obstacles.puzzle.as_ref().is_some_and(|state| state.index == puzzle);
        let at = centre(self.world.puzzles[puzzle].floor.grown(1).max);
        Some(Detour {
            text: self.language.get("Solve the puzzle").to_owned(),
            at,
            task: if is_set_out { Task::Solve } else { Task::Reach },
        })
    }

    /// Does all that a hero who begins in the middle of a dungeon must have done to get there.
    pub(in crate::plugin) fn open_way_to_start(&mut self) {
        let (Some(errands), world) = (self.errands(), self.generated()) else { return };
        let mut deeds = self.obstacles.locks.deeds.clone();
        errands.run(world, [world.origin(), world.start], &mut deeds, |_, _| {});
        self.obstacles.locks.deeds = deeds;
    }
}

impl Play<'_> {
    /// What the scripts ask, by way of any detour.
    pub(in crate::plugin) fn shown_goal(&mut self) -> Option<Goal> {
        let Some(goal) = self.playback.goal.clone().filter(|goal| goal.task != Task::Wait) else {
            self.playback.last_errand = default();
            return self.playback.goal.clone();
        };
        let hero_at = self.playback.hero_at;
        let deeds = &self.obstacles.locks.deeds;
        let question = Some((tile_at(hero_at), tile_at(goal.at), deeds.taken.len() + deeds.opened.len()));
        if self.playback.last_errand.found_for != question {
            self.playback.last_errand = LastErrand { errand: self.errand(hero_at, goal.at), found_for: question };
        }
        Some(match self.playback.last_errand.errand.map(|errand| self.detour_of(errand)) {
            Some(Detour { text, at, task }) => Goal { at, task, detour: Some(text), ..goal },
            None => goal,
        })
    }
}
