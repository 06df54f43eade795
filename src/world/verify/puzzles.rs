//! Each puzzle can be solved, and traps nobody.

use super::{Verifier, VerifyError};
use crate::story::PointId;
use crate::world::{Place, Puzzle};

impl Verifier<'_> {
    pub(super) fn puzzles_can_be_solved(&self) -> Result<(), VerifyError> {
        for (index, point) in self.world.story.points.iter().enumerate().filter(|(_, point)| point.puzzle) {
            let puzzle = self.world.puzzles.iter().find(|puzzle| puzzle.point == PointId(index));
            if let Some(why) = puzzle.map_or(Some("is missing"), |puzzle| fault(puzzle, self.places[&point.place])) {
                return Err(VerifyError::BadPuzzle { point: index + 1, why });
            }
        }
        Ok(())
    }
}

/// What is wrong with a puzzle. The solver's answer is played out, not taken on trust.
fn fault(puzzle: &Puzzle, place: &Place) -> Option<&'static str> {
    let yard = puzzle.floor.grown(1);
    let mut board = puzzle.board.clone();
    if puzzle.map != place.at.map || !place.venue.encloses(yard) {
        Some("is not on the stage of its place")
    } else if place.marks.iter().chain([&place.at.tile]).any(|&tile| yard.contains(tile)) {
        Some("covers a tile where someone stands")
    } else if board.solved() {
        Some("is solved from the start")
    } else if puzzle.floor.grown(-1).contains(puzzle.reset) || puzzle.can_shut_in() {
        Some("can cut the hero off from its reset stone")
    } else {
        let moves = puzzle.solve(&board, yard.min).unwrap_or_default();
        (!(moves.into_iter().all(|mv| puzzle.play(&mut board, mv)) && board.solved())).then_some("has no solution")
    }
}
