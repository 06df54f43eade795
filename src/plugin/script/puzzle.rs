//! The action that sets a puzzle out and waits for its solution.

use super::Status;
use super::context::{Action, RunningCall};
use crate::base::grid::Tile;
use crate::plugin::frame_time;
use crate::plugin::look::{Depth, Look, burst};
use crate::plugin::motion::{ahead, centre, tile_at};
use crate::plugin::stage::Task;
use crate::world::{Board, Move, Puzzle};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[("puzzle", puzzle)];

/// The lever or reset stone that the interact key would work from `at`.
pub(crate) fn nearest_switch(puzzle: &Puzzle, board: &Board, at: Vec2) -> Option<(Tile, Option<Move>)> {
    let levers = match board {
        Board::Levers { levers, .. } => levers.as_slice(),
        Board::Blocks { .. } => &[],
    };
    let pulls = levers.iter().enumerate().map(|(index, &(tile, _))| (tile, Some(Move::Pull(index))));
    let distance = |&(tile, _): &(Tile, Option<Move>)| at.distance(centre(tile));
    let in_reach = pulls.chain([(puzzle.reset, None)]).filter(|switch| distance(switch) < 1.35);
    in_reach.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn puzzle(call: &mut RunningCall) -> Status {
    let world = call.stage.world.clone();
    let Some((index, puzzle)) = world.puzzles.iter().enumerate().find(|(_, puzzle)| puzzle.point == call.cue.point)
    else {
        return Status::Success;
    };
    let actor = call.entity_of(call.actor());
    let middle = centre(puzzle.floor.centre());
    if call.stage.puzzle.is_none() {
        // The pieces must not come down on anyone.
        let hero = call.stage.hero();
        let hero_tile = tile_at(call.stage.hero_at);
        if puzzle.floor.contains(hero_tile) || hero_tile == puzzle.reset {
            call.walk(hero, call.spot(), 0);
            call.stage.held = true;
            return Status::Running;
        }
        if let Some(mut body) = call.body(hero) {
            body.path.clear();
        }
        call.clear(puzzle.floor.grown(2));
        call.stage.set_puzzle(index, &[]);
    }
    if call.is_player(actor) {
        call.ask(Task::Solve, middle);
        if std::mem::take(&mut call.stage.interacted) {
            work(call, index, puzzle);
        }
    } else {
        call.ask(Task::Wait, middle);
        if call.cue.just_passed((call.cue.elapsed * 4.0).floor() / 4.0) && !play_for_actor(call, puzzle) {
            return Status::Success;
        }
    }
    let is_still = show(call, puzzle);
    if !call.stage.puzzle().is_some_and(|(_, board)| board.solved()) || !is_still {
        return Status::Running;
    }
    for (name, tile, ..) in call.stage.puzzle().map(|(puzzle, board)| pieces(puzzle, board, &[])).unwrap_or_default() {
        if name == "plate" || name == "puzzle-lamp" {
            call.context.commands.spawn(burst(call.stage.root, "sparkle", centre(tile)));
        }
    }
    Status::Success
}

fn work(call: &mut RunningCall, index: usize, puzzle: &Puzzle) {
    let hero = call.stage.hero();
    let at = call.stage.hero_at;
    let step = call.body(hero).map_or(Vec2::ZERO, |body| ahead(body.facing));
    if call.stage.push(tile_at(at), tile_at(step)) {
        return;
    }
    match call.stage.puzzle().and_then(|(_, board)| nearest_switch(puzzle, board, at)) {
        Some((_, Some(pull))) => _ = call.stage.play(pull),
        Some((tile, None)) => {
            call.stage.set_puzzle(index, &[]);
            call.context.commands.spawn(burst(call.stage.root, "sparkle", centre(tile)));
        }
        None => {}
    }
}

/// Makes the next move for a character whom the player does not play. False if there is none.
fn play_for_actor(call: &mut RunningCall, puzzle: &Puzzle) -> bool {
    let Some(state) = &call.stage.puzzle else { return false };
    let solution = puzzle.solve(&puzzle.board, puzzle.floor.min - Tile::new(1, 1)).unwrap_or_default();
    state.board.solved() || solution.get(state.moves.len()).is_some_and(|&step| call.stage.play(step))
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
    let pieces = call.stage.puzzle.as_ref().map(|state| pieces(puzzle, &state.board, &state.moves)).unwrap_or_default();
    let step = 5.0 * frame_time(&call.context.time);
    let mut is_still = true;
    for (number, (sprite, tile, frame, depth)) in pieces.into_iter().enumerate() {
        let name = format!("{sprite} {number}");
        let to = centre(tile);
        let Some(Ok((mut at, mut look, ..))) = call.prop(&name).map(|piece| call.context.placed.get_mut(piece)) else {
            call.spawn_prop(&name, Look { frame, ..Look::sprite(sprite, depth) }, to, false);
            call.context.commands.spawn(burst(call.stage.root, "puff", to));
            continue;
        };
        is_still &= at.0 == to && look.frame == frame;
        at.0 = if at.distance(to) > 1.5 { to } else { at.move_towards(to, step) };
        look.frame = frame;
    }
    is_still
}
