//! The sprites of the puzzle that is set out.

use super::look::{Depth, Look, burst};
use super::motion::centre;
use super::puzzles::PuzzleState;
use super::{Position, Stage, frame_time};
use crate::base::grid::Tile;
use crate::world::{Board, Move};
use bevy::prelude::*;

/// How fast a block slides, in tiles a second.
const PACE: f32 = 5.0;

#[derive(Component)]
pub(super) struct Piece {
    /// An index into the world's puzzles, and one into that puzzle's pieces.
    puzzle: usize,
    number: usize,
    is_solved: bool,
}

/// Each piece's sprite, tile, frame and depth.
fn pieces(
    stage: &Stage,
    PuzzleState { index, board, moves, .. }: &PuzzleState,
) -> Vec<(&'static str, Tile, u32, Depth)> {
    let mut pieces = vec![("reset-stone", stage.world.puzzles[*index].reset, 0, Depth::Standing)];
    match board {
        Board::Levers { levers, lamps, lit } => {
            let pulls = |lever: usize| moves.iter().filter(|&&step| step == Move::Pull(lever)).count() as u32;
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
        Board::Torches { torches, lit } => {
            let flame = |torch: usize| u32::from(lit.contains(&torch)) + u32::from(lit.last() == Some(&torch));
            pieces
                .extend(torches.iter().enumerate().map(|(i, &tile)| ("puzzle-torch", tile, flame(i), Depth::Standing)));
        }
    }
    pieces
}

pub(super) fn show_pieces(
    time: Res<Time>,
    stages: Query<&Stage>,
    mut sprites: Query<(Entity, &mut Piece, &ChildOf, &mut Position, &mut Look)>,
    mut commands: Commands,
) {
    for stage in &stages {
        let state = stage.obstacles.puzzle.as_ref();
        let wanted = state.map(|state| pieces(stage, state)).unwrap_or_default();
        let mut is_shown = false;
        for (entity, mut piece, _, mut at, mut look) in sprites.iter_mut().filter(|it| it.2.0 == stage.cast.root) {
            let Some(state) = state.filter(|state| state.index == piece.puzzle) else {
                commands.spawn(burst(stage.cast.root, if piece.is_solved { "sparkle" } else { "puff" }, at.0));
                commands.entity(entity).try_despawn();
                continue;
            };
            let (_, tile, frame, _) = wanted[piece.number];
            let to = centre(tile);
            at.0 = if at.distance(to) > 1.5 { to } else { at.move_towards(to, PACE * frame_time(&time)) };
            look.frame = frame;
            piece.is_solved = state.board.solved();
            is_shown = true;
        }
        let Some(state) = state.filter(|_| !is_shown) else { continue };
        for (number, (sprite, tile, frame, depth)) in wanted.into_iter().enumerate() {
            let piece = Piece { puzzle: state.index, number, is_solved: false };
            let look = Look { frame, ..Look::sprite(sprite, depth) };
            commands.spawn((Name::new(format!("{sprite} {number}")), piece, stage.sprite(look, centre(tile))));
            commands.spawn(burst(stage.cast.root, "puff", centre(tile)));
        }
    }
}
