//! The puzzle that is set out, and the moves in it.

use super::Stage;
use super::motion::{centre, rect_of, tile_at};
use super::playback::Play;
use crate::base::grid::Tile;
use crate::world::{self, Board, Move};
use bevy::prelude::*;

/// How close the hero must be to a lever or to the reset stone, in tiles.
const SWITCH_REACH: f32 = 1.35;
/// A solved puzzle stays for this long, while its last block slides home.
const REST_SECONDS: f32 = 0.3;

#[derive(Clone, Debug)]
pub(super) struct PuzzleState {
    /// An index into the world's puzzles.
    pub index: usize,
    pub board: Board,
    /// What led to `board` since the last reset.
    pub moves: Vec<Move>,
    /// Whether it is a plot point's, and not a chamber's.
    pub is_storys: bool,
    seconds_solved: f32,
}

/// The state of the puzzle that is set out, from [`Stage::puzzle`].
///
/// A puzzle is one of three sorts. If it has `blocks`, each must be pushed onto a plate. If it has `torches`, all must
/// be lit, each from the last along a row or a column. If it has neither, its levers must be pulled until every lamp is
/// lit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Puzzle {
    /// The floor that its pieces stay on, in tiles.
    pub floor: Rect,
    /// The position of each of its blocks.
    pub blocks: Vec<Vec2>,
    /// The position of each of its torches.
    pub torches: Vec<Vec2>,
    /// How many moves have been made since it was last reset.
    pub moves: usize,
    /// Whether it has been solved.
    pub is_solved: bool,
}

/// The next move on the shortest way to a puzzle's solution, from [`Stage::puzzle_hint`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PuzzleHint {
    /// Interact with the lever or torch, or with the stone that resets the puzzle, at this position.
    Use(Vec2),
    /// Stand at the first position, and push the block at the second.
    Push(Vec2, Vec2),
}

impl Stage {
    /// The puzzle that is set out now, if there is one. The plugin draws it and lets [`Interact`](super::Interact) work
    /// it, so you need this only for hints or controls of your own.
    pub fn puzzle(&self) -> Option<Puzzle> {
        let PuzzleState { index, board, moves, .. } = self.obstacles.puzzle.as_ref()?;
        let blocks = if let Board::Blocks { blocks, .. } = board { blocks.as_slice() } else { &[] };
        let torches = if let Board::Torches { torches, .. } = board { torches.as_slice() } else { &[] };
        Some(Puzzle {
            floor: rect_of(self.world.puzzles[*index].floor),
            blocks: blocks.iter().copied().map(centre).collect(),
            torches: torches.iter().copied().map(centre).collect(),
            moves: moves.len(),
            is_solved: board.solved(),
        })
    }

    /// Finds the next move in the [puzzle](Self::puzzle) for a hero who stands at `from`. It returns `None` if no
    /// unsolved puzzle is set out.
    ///
    /// Each call searches for the whole solution, so ask once for each move and not in each frame.
    pub fn puzzle_hint(&self, from: Vec2) -> Option<PuzzleHint> {
        let (puzzle, board) = self.board().filter(|(_, board)| !board.solved())?;
        let first = puzzle.solve(board, tile_at(self.clamp(from))).and_then(|moves| moves.first().copied());
        Some(match (first, board) {
            (Some(Move::Pull(switch)), _) => PuzzleHint::Use(centre(board.switches()[switch])),
            (Some(Move::Push { block, step }), Board::Blocks { blocks, .. }) => {
                PuzzleHint::Push(centre(blocks[block] - step), centre(blocks[block]))
            }
            _ => PuzzleHint::Use(centre(puzzle.reset)),
        })
    }

    /// Pushes the puzzle's block at the position `block` one tile away from `from`, which must be beside it. It returns
    /// whether the block has moved.
    ///
    /// [`Interact`](super::Interact) already pushes the block that the hero faces. Use this if walking into a block
    /// should push it too.
    pub fn push_block(&mut self, from: Vec2, block: Vec2) -> bool {
        let Some((_, Board::Blocks { blocks, .. })) = self.board() else { return false };
        let [from, tile] = [from, block].map(|at| tile_at(self.clamp(at)));
        let found = blocks.iter().position(|&block| block == tile);
        found.is_some_and(|block| self.make_move(Move::Push { block, step: tile - from }))
    }

    pub(super) fn board(&self) -> Option<(&world::Puzzle, &Board)> {
        self.obstacles.puzzle.as_ref().map(|state| (&self.world.puzzles[state.index], &state.board))
    }

    /// Sets a puzzle up as it starts, and makes `moves` in it.
    pub(super) fn set_puzzle(&mut self, index: usize, moves: &[Move]) {
        let board = self.world.puzzles[index].board.clone();
        let is_storys = self.world.puzzles[index].point.is_some();
        self.obstacles.puzzle = Some(PuzzleState { index, board, moves: Vec::new(), is_storys, seconds_solved: 0.0 });
        for &step in moves {
            self.make_move(step);
        }
    }

    /// Makes a move in the open puzzle, if it is legal.
    pub(super) fn make_move(&mut self, step: Move) -> bool {
        let Some(state) = self.obstacles.puzzle.as_mut().filter(|state| !state.board.solved()) else { return false };
        let is_legal = self.world.puzzles[state.index].play(&mut state.board, step);
        if is_legal {
            state.moves.push(step);
        }
        is_legal
    }

    /// The lever or reset stone that the interact key would work from `at`.
    pub(super) fn nearest_switch(&self, at: Vec2) -> Option<(Tile, Option<Move>)> {
        let (puzzle, board) = self.board()?;
        let pulls = board.switches().into_iter().enumerate().map(|(index, tile)| (tile, Some(Move::Pull(index))));
        let distance = |&(tile, _): &(Tile, Option<Move>)| at.distance(centre(tile));
        let in_reach = pulls.chain([(puzzle.reset, None)]).filter(|switch| distance(switch) < SWITCH_REACH);
        in_reach.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

impl Play<'_> {
    /// Spends an interaction on the block that the hero faces, or else on the nearest switch.
    pub(super) fn work_puzzle(&mut self) {
        let Some(index) = self.obstacles.puzzle.as_ref().map(|state| state.index).filter(|_| self.playback.interacted)
        else {
            return;
        };
        let at = self.playback.hero_at;
        if !self.stage.push_block(at, centre(tile_at(at)) + self.playback.hero_facing) {
            match self.nearest_switch(at) {
                Some((_, Some(pull))) => _ = self.stage.make_move(pull),
                Some((_, None)) => self.stage.set_puzzle(index, &[]),
                None => return,
            }
        }
        self.playback.interacted = false;
    }

    /// Whether it is solved, and has been for a moment. `dt` is the seconds of this frame.
    pub(super) fn has_puzzle_come_to_rest(&mut self, dt: f32) -> bool {
        if !self.board().is_some_and(|(_, board)| board.solved()) {
            return false;
        }
        let Some(state) = &mut self.stage.obstacles.puzzle else { return false };
        state.seconds_solved += dt;
        state.seconds_solved >= REST_SECONDS
    }
}
