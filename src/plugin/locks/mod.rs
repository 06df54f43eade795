//! Keys, switches, tools and ledges in play.

mod detours;
mod hero;
mod sprites;

pub use detours::Detour;
pub(super) use detours::LastErrand;
pub(super) use hero::tend;
pub(super) use sprites::{show_locks, spawn_locks};

use super::Stage;
use super::motion::{rect_of, tile_at};
use crate::base::grid::Tile;
use crate::lore::Lore;
use crate::story::NounId;
use crate::world::errands::Errands;
use crate::world::{Deeds, GameWorld, Lock, LockKind};
use bevy::prelude::*;
use std::sync::OnceLock;

/// Put this on a world's entity if your game has an item button, and lets the player solve puzzles.
///
/// Only [`Stage::use_tool`] then opens a tool's obstacle, and a chamber's puzzle must be solved before its key appears.
/// Without it, [`Interact`](crate::Interact) uses whichever tool is needed, and chambers have no puzzles.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct HandsOn;

#[derive(Default)]
pub(super) struct Locks {
    pub deeds: Deeds,
    pub is_hands_on: bool,
    /// The chamber that the game has shut.
    pub shut: Option<usize>,
    /// A gate of the story on which its tool has been used, until its scene takes that up.
    pub struck: Option<usize>,
    /// The story's things that are tools, with the lore's names for them.
    story_tools: Vec<(NounId, String)>,
    /// Many games never need it.
    errands: OnceLock<Errands>,
}

impl Locks {
    pub fn new(world: &GameWorld, lore: &Lore) -> Self {
        let story_tools =
            world.story.tools(lore).into_iter().map(|(thing, name, _)| (thing, name.to_owned())).collect();
        Self { deeds: Deeds::at_start(world), story_tools, ..default() }
    }
}

fn distance_to(lock: &Lock, at: Vec2) -> f32 {
    let area = rect_of(lock.tiles);
    at.distance(at.clamp(area.min, area.max))
}

impl Stage {
    /// Whether a lock lets a walker through now. `lock` is an index into the world's [locks](GameWorld::locks). A ledge
    /// is never open, since the hero hops down it instead.
    pub fn is_lock_open(&self, lock: usize) -> bool {
        let Some(it) = self.world.locks.get(lock) else { return false };
        match it.kind {
            _ if it.is_storys => !self.is_gate_shut(it.tiles.min),
            LockKind::Shutter => {
                let shut = self.obstacles.locks.shut.map(|chamber| self.world.chambers[chamber].floor.grown(1));
                !shut.is_some_and(|walls| walls.contains(it.tiles.centre()))
            }
            _ => self.obstacles.locks.deeds.opened.contains(&lock),
        }
    }

    /// Finds the lock at a position, whether it is open or shut, and returns its index among the world's
    /// [locks](GameWorld::locks).
    pub fn lock_at(&self, at: Vec2) -> Option<usize> {
        self.lock_on(tile_at(at))
    }

    /// Finds the dungeon room on whose floor a position lies, and returns its index among the world's
    /// [chambers](GameWorld::chambers).
    pub fn chamber_at(&self, at: Vec2) -> Option<usize> {
        self.world.chambers.iter().position(|chamber| chamber.floor.contains(tile_at(at)))
    }

    /// Whether the hero has got a key or a tool, or has pulled a switch. `pickup` is an index into the world's
    /// [pickups](GameWorld::pickups).
    pub fn is_taken(&self, pickup: usize) -> bool {
        self.obstacles.locks.deeds.taken.contains(&pickup)
    }

    /// How many the hero has of the key or the tool with this name, which is what a lock [needs](Lock::needs). Small
    /// keys that have been spent do not count.
    pub fn held(&self, name: &str) -> usize {
        self.obstacles.locks.deeds.held(name, &self.world)
    }

    /// The name of each [tool](Lore::tool) that the hero has, in alphabetical order.
    pub fn tools(&self) -> Vec<&str> {
        let Locks { deeds, story_tools, .. } = &self.obstacles.locks;
        let found =
            deeds.taken.iter().map(|&pickup| &self.world.pickups[pickup]).filter(|it| it.opens == LockKind::Tool);
        let given = story_tools.iter().filter(|&&(thing, _)| self.hero_has(thing)).map(|(_, name)| name.as_str());
        let mut tools: Vec<&str> = found.map(|pickup| pickup.gives.as_str()).chain(given).collect();
        tools.sort_unstable();
        tools.dedup();
        tools
    }

    /// Uses one of the hero's [tools](Self::tools) on everything within `radius` tiles of a position, and returns
    /// whether that has hit an obstacle which the tool overcomes. Call it from your item button in a [`HandsOn`] game.
    ///
    /// The obstacle opens at once, unless it is one of the story's gates. Those give way only when their plot point is
    /// due.
    pub fn use_tool(&mut self, tool: &str, at: Vec2, radius: f32) -> bool {
        let is_hit = |&lock: &usize| {
            let it = &self.world.locks[lock];
            let is_its_own = it.kind == LockKind::Tool && it.needs.as_deref() == Some(tool);
            is_its_own && distance_to(it, at) <= radius && !self.is_lock_open(lock) && self.held(tool) > 0
        };
        let hit: Vec<usize> = (0..self.world.locks.len()).filter(is_hit).collect();
        for &lock in &hit {
            if self.world.locks[lock].is_storys {
                self.obstacles.locks.struck = Some(lock);
            } else {
                self.obstacles.locks.deeds.opened.insert(lock);
            }
        }
        !hit.is_empty()
    }

    /// Drops the shutters of one dungeon room and raises all others, as for an ambush. `chamber` is an index into the
    /// world's [chambers](GameWorld::chambers), and `None` raises them all. A snapshot does not keep this.
    pub fn shut_chamber(&mut self, chamber: Option<usize>) {
        self.obstacles.locks.shut = chamber.filter(|&chamber| chamber < self.world.chambers.len());
    }

    pub(super) fn lock_on(&self, tile: Tile) -> Option<usize> {
        let locks = &self.world.locks;
        self.maps.passages.get(tile).then(|| locks.iter().position(|lock| lock.tiles.contains(tile)))?
    }

    /// The obstacle that the player must use a tool on, in a scene that is played on a tile beside a gate.
    pub(super) fn obstacle_beside(&self, tile: Tile) -> Option<usize> {
        let mut beside = tile.neighbours().into_iter().filter_map(|next| self.lock_on(next));
        beside.find(|&lock| self.world.locks[lock].is_storys && self.obstacles.locks.is_hands_on)
    }

    fn take(&mut self, pickup: usize) {
        self.obstacles.locks.deeds.take(pickup, &self.world);
    }

    /// The chamber whose puzzle must be solved before a pickup appears.
    fn puzzle_before(&self, pickup: usize) -> Option<usize> {
        let chamber = self.chamber_at(super::motion::centre(self.world.pickups[pickup].at.tile))?;
        self.open_puzzle(chamber).map(|_| chamber)
    }

    /// The index of a chamber's puzzle, while that has yet to be solved.
    fn open_puzzle(&self, chamber: usize) -> Option<usize> {
        let Locks { deeds, is_hands_on, .. } = &self.obstacles.locks;
        self.world.chambers[chamber].puzzle.filter(|_| *is_hands_on && !deeds.solved.contains(&chamber))
    }

    fn hero_has(&self, thing: NounId) -> bool {
        use crate::story::Fact::{AtLeast, Holds};
        let hero = self.story().hero;
        [Holds(hero, thing), AtLeast(hero, thing, 1)].iter().any(|fact| self.digest.state.director.holds(fact))
    }
}
