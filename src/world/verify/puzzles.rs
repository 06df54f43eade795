//! Each puzzle can be solved, and traps nobody.

use super::{Verifier, VerifyError};
use crate::story::PointId;
use crate::world::{Place, Puzzle, Spot};

impl Verifier<'_> {
    pub(super) fn puzzles_can_be_solved(&self) -> Result<(), VerifyError> {
        for (index, point) in self.world.story.points.iter().enumerate().filter(|(_, point)| point.puzzle) {
            let puzzle = self.world.puzzles.iter().find(|puzzle| puzzle.point == Some(PointId(index)));
            let placed = puzzle.zip(self.world.venue_of(point));
            if let Some(why) = placed.map_or(Some("is missing"), |(puzzle, place)| fault_at(puzzle, place)) {
                return Err(VerifyError::BadPuzzle { point: index + 1, why });
            }
        }
        for chamber in &self.world.chambers {
            let Some(puzzle) = chamber.puzzle.map(|index| &self.world.puzzles[index]) else { continue };
            let yard = puzzle.floor.grown(1);
            let is_clear =
                chamber.floor.encloses(yard) && yard.tiles().all(|tile| !self.world.maps[puzzle.map].solid.get(tile));
            if let Some(why) = if is_clear { fault(puzzle) } else { Some("is not on the open floor of its room") } {
                let at = Spot { map: puzzle.map, tile: puzzle.reset }.to_string();
                return Err(VerifyError::BadLock { what: "the puzzle".to_owned(), at, why });
            }
        }
        Ok(())
    }
}

fn fault_at(puzzle: &Puzzle, place: &Place) -> Option<&'static str> {
    let yard = puzzle.floor.grown(1);
    if puzzle.map != place.at.map || !place.venue.encloses(yard) {
        Some("is not on the stage of its place")
    } else if place.marks.iter().chain([&place.at.tile]).any(|&tile| yard.contains(tile)) {
        Some("covers a tile where someone stands")
    } else {
        fault(puzzle)
    }
}

/// What is wrong with a puzzle. The solver's answer is played out, not taken on trust.
fn fault(puzzle: &Puzzle) -> Option<&'static str> {
    let yard = puzzle.floor.grown(1);
    let mut board = puzzle.board.clone();
    if board.solved() {
        Some("is solved from the start")
    } else if puzzle.floor.grown(-1).contains(puzzle.reset) || puzzle.can_shut_in() {
        Some("can cut the hero off from its reset stone")
    } else {
        let moves = puzzle.solve(&board, yard.min).unwrap_or_default();
        (!(moves.into_iter().all(|mv| puzzle.play(&mut board, mv)) && board.solved())).then_some("has no solution")
    }
}
