//! What stops a walker for now: gates, locks, ways that the game has shut, and the pieces of a puzzle.

use super::Stage;
use super::locks::Locks;
use super::puzzles::PuzzleState;
use crate::base::grid::Tile;
use crate::world::WayTiles;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(super) struct Obstacles {
    /// For each gate, whether the story's facts close it.
    closed: Vec<bool>,
    /// The gates that a scene has moved before its plot point has finished.
    pub moved: Vec<usize>,
    /// The ways that the game has a say in: whether each is open, and what that takes.
    pub ways: BTreeMap<usize, (bool, WayTiles)>,
    /// The tiles of those that are shut and have no gate.
    pub barred: BTreeSet<Tile>,
    pub puzzle: Option<PuzzleState>,
    pub locks: Locks,
}

impl Obstacles {
    pub fn new(locks: Locks) -> Self {
        Self { locks, ..Self::default() }
    }

    pub fn follow_story(&mut self, closed: Vec<bool>) {
        self.closed = closed;
    }

    pub fn move_gate(&mut self, gate: usize) {
        self.moved.push(gate);
    }

    pub fn clear_scene(&mut self) {
        self.moved.clear();
        self.puzzle.take_if(|state| state.is_storys);
        self.locks.struck = None;
    }

    pub fn set_way(&mut self, way: usize, setting: Option<(bool, WayTiles)>) {
        match setting {
            Some(setting) => self.ways.insert(way, setting),
            None => self.ways.remove(&way),
        };
        let shut = self.ways.values().filter(|(is_open, _)| !is_open);
        self.barred = shut.flat_map(|(_, way)| &way.tiles).copied().collect();
    }

    /// The game's word goes before the story's. Where two of its ways share a gate, shutting wins.
    pub fn is_closed(&self, gate: usize) -> bool {
        let forced = self.ways.values().filter(|(_, way)| way.gates.contains(&gate)).map(|&(is_open, _)| !is_open);
        forced.max().unwrap_or_else(|| self.closed[gate] != self.moved.contains(&gate))
    }
}

impl Stage {
    pub(super) fn is_gate_shut(&self, tile: Tile) -> bool {
        let mut gates = self.world.gates.iter().enumerate();
        gates.any(|(index, gate)| gate.tiles.contains(tile) && self.obstacles.is_closed(index))
    }

    /// Whether `tile` stops a walker now, be it land, a closed gate, a lock or a piece of a puzzle.
    pub(super) fn is_solid(&self, tile: Tile) -> bool {
        let is_shut = || self.is_gate_shut(tile) || self.lock_on(tile).is_some_and(|lock| !self.is_lock_open(lock));
        self.map().solid.get(tile)
            || self.maps.passages.get(tile) && is_shut()
            || self.obstacles.barred.contains(&tile)
            || self.board().is_some_and(|(puzzle, board)| puzzle.blocks(board, tile))
    }
}
