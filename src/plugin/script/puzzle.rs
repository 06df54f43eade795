//! The action that sets a puzzle out and waits for its solution.

use super::Status;
use super::context::{Action, RunningCall};
use crate::base::grid::Tile;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::{Task, frame_time};
use crate::world::Puzzle;

pub(super) const ACTIONS: &[(&str, Action)] = &[("puzzle", puzzle)];

/// How fast a character solves a puzzle by themselves.
const MOVES_A_SECOND: f32 = 4.0;

fn puzzle(call: &mut RunningCall) -> Status {
    let world = call.play.world.clone();
    let Some((index, puzzle)) =
        world.puzzles.iter().enumerate().find(|(_, puzzle)| puzzle.point == Some(call.cue.point))
    else {
        return Status::Success;
    };
    let actor = call.entity_of(call.actor());
    let middle = centre(puzzle.floor.centre());
    if call.play.obstacles.puzzle.as_ref().is_none_or(|state| state.index != index) {
        // The pieces must not come down on anyone.
        let hero = call.play.hero();
        let hero_tile = tile_at(call.play.playback.hero_at);
        if puzzle.floor.contains(hero_tile) || hero_tile == puzzle.reset {
            call.walk(hero, call.spot(), 0);
            call.play.playback.held = true;
            return Status::Running;
        }
        call.halt(hero);
        call.clear(puzzle.floor.grown(2));
        call.play.stage.set_puzzle(index, &[]);
    }
    if call.is_player(actor) {
        call.ask(Task::Solve, middle);
        call.play.work_puzzle();
    } else {
        call.ask(Task::Wait, middle);
        let is_move_due = call.cue.just_passed((call.cue.elapsed * MOVES_A_SECOND).floor() / MOVES_A_SECOND);
        if is_move_due && !play_for_actor(call, puzzle) {
            return Status::Success;
        }
    }
    Status::done_if(call.play.has_puzzle_come_to_rest(frame_time(&call.context.time)))
}

/// Makes the next move for a character whom the player does not play. False if there is none.
fn play_for_actor(call: &mut RunningCall, puzzle: &Puzzle) -> bool {
    let Some(state) = &call.play.obstacles.puzzle else { return false };
    let solution = puzzle.solve(&puzzle.board, puzzle.floor.min - Tile::new(1, 1)).unwrap_or_default();
    let next = solution.get(state.moves.len()).copied();
    state.board.solved() || next.is_some_and(|step| call.play.stage.make_move(step))
}
