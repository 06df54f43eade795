//! What the hero does to locks, pickups and the puzzles of chambers, by walking and interacting.

use super::{HandsOn, distance_to};
use crate::plugin::motion::{centre, tile_at, vector};
use crate::plugin::playback::{Play, Plays};
use crate::plugin::{Body, Prompt, Stage, frame_time};
use crate::world::LockKind;
use crate::world::errands::Errand;
use bevy::prelude::*;

/// How near the hero must be, in tiles: to pick something up in passing, to a door, and to the edge of a ledge.
const TOUCH: f32 = 0.7;
const DOOR_REACH: f32 = 0.9;
const BRINK: f32 = 0.45;
/// A chamber's puzzle is set out while the hero is within so many tiles of its floor.
const DOORWAY: i32 = 2;

pub(in crate::plugin) fn tend(
    In(world): In<Entity>,
    mut plays: Plays,
    hands_on: Query<(), With<HandsOn>>,
    mut bodies: Query<&mut Body>,
    time: Res<Time>,
) {
    let Some(mut play) = plays.get(world) else { return };
    let Ok(mut body) = bodies.get_mut(play.hero()) else { return };
    if play.obstacles.locks.is_hands_on != hands_on.contains(world) {
        play.stage.obstacles.locks.is_hands_on = hands_on.contains(world);
    }
    play.playback.hero_facing = body.ahead();
    play.take_in_passing();
    play.tend_puzzle(frame_time(&time));
    if !play.playback.interacted || body.is_walking() {
        return;
    }
    match play.find_prompt() {
        Prompt::Pickup(pickup) => play.stage.take(pickup),
        Prompt::Lock(lock) if play.world.locks[lock].kind == LockKind::Ledge => {
            let ledge = &play.world.locks[lock];
            let across = vector(ledge.across);
            let edge = ledge.tiles.nearest(tile_at(play.playback.hero_at - across * 3.0));
            body.hop(edge - ledge.across, edge + ledge.across * ledge.depth());
        }
        Prompt::Lock(lock) if play.opens_by_hand(lock) => _ = play.stage.obstacles.locks.deeds.opened.insert(lock),
        _ => return,
    }
    play.playback.interacted = false;
}

impl Play<'_> {
    /// A tool that is used on a gate before its plot point is due does nothing.
    pub(in crate::plugin) fn forget_idle_strike(&mut self) {
        let Some(struck) = self.obstacles.locks.struck else { return };
        let mut gates = self.open_points().into_iter().filter_map(|id| self.gate_of(self.story().point(id)));
        if gates.all(|tile| self.obstacle_beside(tile) != Some(struck)) {
            self.stage.obstacles.locks.struck = None;
        }
    }

    fn opens_by_hand(&self, lock: usize) -> bool {
        self.obstacles.locks.deeds.can_open(lock, &self.world)
            && !(self.obstacles.locks.is_hands_on && self.world.locks[lock].kind == LockKind::Tool)
    }

    /// A tool of the story that its plot point has not given is there for the hero who cannot go on without it.
    fn is_within(&self, reach: f32, pickup: usize) -> bool {
        let it = &self.world.pickups[pickup];
        let is_there = it.lies_about() || self.playback.last_errand.errand == Some(Errand::Fetch(pickup));
        let is_near = centre(it.at.tile).distance(self.playback.hero_at) <= reach;
        is_near && is_there && !self.is_taken(pickup) && self.puzzle_before(pickup).is_none()
    }

    fn take_in_passing(&mut self) {
        for pickup in 0..self.world.pickups.len() {
            let it = &self.world.pickups[pickup];
            let is_given = it.thing.is_some_and(|thing| !self.is_taken(pickup) && self.hero_has(thing));
            if is_given || it.opens != LockKind::Switch && self.is_within(TOUCH, pickup) {
                self.stage.take(pickup);
            }
        }
    }

    /// The pickup or the shut lock that the interact key would go to.
    pub(in crate::plugin) fn lock_prompt(&self) -> Option<Prompt> {
        let hero_at = self.playback.hero_at;
        let is_at_hand = |&lock: &usize| {
            let it = &self.world.locks[lock];
            let across = vector(it.across);
            let is_near = match it.kind {
                LockKind::Ledge => {
                    self.playback.hero_facing == across && it.tiles.contains(tile_at(hero_at + across * BRINK))
                }
                _ => distance_to(it, hero_at) <= DOOR_REACH,
            };
            is_near && !self.is_lock_open(lock)
        };
        let sought = match self.playback.last_errand.errand {
            Some(Errand::Open(lock, side)) if self.position(side).distance(hero_at) <= Stage::REACH => Some(lock),
            _ => None,
        };
        let beside =
            || tile_at(hero_at).neighbours().into_iter().filter_map(|tile| self.lock_on(tile)).find(is_at_hand);
        let pickup = (0..self.world.pickups.len()).find(|&pickup| self.is_within(Stage::REACH, pickup));
        pickup.map(Prompt::Pickup).or_else(|| sought.or_else(beside).map(Prompt::Lock))
    }

    /// Sets out the puzzle of the chamber that the hero comes into, and puts it away when it is solved or left.
    fn tend_puzzle(&mut self, dt: f32) {
        let here = tile_at(self.playback.hero_at);
        let around = self.world.chambers.iter().position(|chamber| chamber.floor.grown(DOORWAY).contains(here));
        let due = around.and_then(|chamber| Some((chamber, self.open_puzzle(chamber)?)));
        match (self.obstacles.puzzle.as_ref().map(|state| (state.index, state.is_storys)), due) {
            (Some((_, true)), _) | (None, None) => {}
            (None, Some((_, puzzle))) => {
                // The pieces must not come down on the hero.
                if !self.world.puzzles[puzzle].floor.contains(here) {
                    self.stage.set_puzzle(puzzle, &[]);
                }
            }
            (Some((out, _)), Some((chamber, puzzle))) if out == puzzle => {
                self.work_puzzle();
                if self.has_puzzle_come_to_rest(dt) {
                    self.stage.obstacles.locks.deeds.solved.insert(chamber);
                    self.stage.obstacles.puzzle = None;
                }
            }
            (Some(_), _) => self.stage.obstacles.puzzle = None,
        }
    }
}
