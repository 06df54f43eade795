//! The action that sets a puzzle out and waits for its solution.

use super::Status;
use super::context::{Action, RunningCall};
use crate::base::grid::Tile;
use crate::plugin::Task;
use crate::plugin::frame_time;
use crate::plugin::look::{Depth, Look, burst};
use crate::plugin::motion::{ahead, centre, tile_at};
use crate::world::{Board, Move, Puzzle};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[("puzzle", puzzle)];

fn puzzle(call: &mut RunningCall) -> Status {
    let world = call.play.world.clone();
    let Some((index, puzzle)) = world.puzzles.iter().enumerate().find(|(_, puzzle)| puzzle.point == call.cue.point)
    else {
        return Status::Success;
    };
    let actor = call.entity_of(call.actor());
    let middle = centre(puzzle.floor.centre());
    if call.play.obstacles.puzzle.is_none() {
        // The pieces must not come down on anyone.
        let hero = call.play.hero();
        let hero_tile = tile_at(call.play.playback.hero_at);
        if puzzle.floor.contains(hero_tile) || hero_tile == puzzle.reset {
            call.walk(hero, call.spot(), 0);
            call.play.playback.held = true;
            return Status::Running;
        }
        if let Some(mut body) = call.body(hero) {
            body.path.clear();
        }
        call.clear(puzzle.floor.grown(2));
        call.play.stage.set_puzzle(index, &[]);
    }
    if call.is_player(actor) {
        call.ask(Task::Solve, middle);
        if std::mem::take(&mut call.play.playback.interacted) {
            work(call, index);
        }
    } else {
        call.ask(Task::Wait, middle);
        if call.cue.just_passed((call.cue.elapsed * 4.0).floor() / 4.0) && !play_for_actor(call, puzzle) {
            return Status::Success;
        }
    }
    let is_still = show(call, puzzle);
    if !call.play.board().is_some_and(|(_, board)| board.solved()) || !is_still {
        return Status::Running;
    }
    for (name, tile, ..) in call.play.board().map(|(puzzle, board)| pieces(puzzle, board, &[])).unwrap_or_default() {
        if name == "plate" || name == "puzzle-lamp" {
            call.context.commands.spawn(burst(call.play.cast.root, "sparkle", centre(tile)));
        }
    }
    Status::Success
}

fn work(call: &mut RunningCall, index: usize) {
    let hero = call.play.hero();
    let at = call.play.playback.hero_at;
    let step = call.body(hero).map_or(Vec2::ZERO, |body| ahead(body.facing));
    if call.play.stage.push_block(at, centre(tile_at(at)) + step) {
        return;
    }
    match call.play.nearest_switch(at) {
        Some((_, Some(pull))) => _ = call.play.stage.make_move(pull),
        Some((tile, None)) => {
            call.play.stage.set_puzzle(index, &[]);
            call.context.commands.spawn(burst(call.play.cast.root, "sparkle", centre(tile)));
        }
        None => {}
    }
}

/// Makes the next move for a character whom the player does not play. False if there is none.
fn play_for_actor(call: &mut RunningCall, puzzle: &Puzzle) -> bool {
    let Some(state) = &call.play.obstacles.puzzle else { return false };
    let solution = puzzle.solve(&puzzle.board, puzzle.floor.min - Tile::new(1, 1)).unwrap_or_default();
    let next = solution.get(state.moves.len()).copied();
    state.board.solved() || next.is_some_and(|step| call.play.stage.make_move(step))
}

/// Each piece's sprite, tile, frame and depth.
fn pieces(puzzle: &Puzzle, board: &Board, moves: &[Move]) -> Vec<(&'static str, Tile, u32, Depth)> {
    let mut pieces = vec![("reset-stone", puzzle.reset, 0, Depth::Standing)];
    match board {
        Board::Levers { levers, lamps, lit } => {
            let pulls = |lever: usize| {
                moves.iter().filter(|step| matches!(step, Move::Pull(it) if *it == lever)).count() as u32
            };
            pieces.extend(
                levers.iter().enumerate().map(|(i, &(tile, _))| ("lever", tile, pulls(i) % 2, Depth::Standing)),
            );
            let is_lit = |lamp: usize| u32::from(*lit).checked_shr(lamp as u32).unwrap_or(0) & 1;
            pieces.extend(lamps.iter().enumerate().map(|(i, &tile)| ("puzzle-lamp", tile, is_lit(i), Depth::Standing)));
        }
        Board::Blocks { blocks, plates, posts } => {
            pieces.extend(plates.iter().map(|&tile| ("plate", tile, 0, Depth::Floor)));
            pieces.extend(posts.iter().map(|&tile| ("post", tile, 0, Depth::Standing)));
            pieces.extend(blocks.iter().map(|&tile| ("block", tile, plates.contains(&tile).into(), Depth::Standing)));
        }
    }
    pieces
}

/// Brings the sprites in line with the board, and says whether they have all come to rest.
fn show(call: &mut RunningCall, puzzle: &Puzzle) -> bool {
    let pieces =
        call.play.obstacles.puzzle.as_ref().map(|state| pieces(puzzle, &state.board, &state.moves)).unwrap_or_default();
    let step = 5.0 * frame_time(&call.context.time);
    let mut is_still = true;
    for (number, (sprite, tile, frame, depth)) in pieces.into_iter().enumerate() {
        let name = format!("{sprite} {number}");
        let to = centre(tile);
        let Some(Ok((mut at, mut look, ..))) = call.prop(&name).map(|piece| call.context.placed.get_mut(piece)) else {
            call.spawn_prop(&name, Look { frame, ..Look::sprite(sprite, depth) }, to, false);
            call.context.commands.spawn(burst(call.play.cast.root, "puff", to));
            continue;
        };
        is_still &= at.0 == to && look.frame == frame;
        at.0 = if at.distance(to) > 1.5 { to } else { at.move_towards(to, step) };
        look.frame = frame;
    }
    is_still
}
