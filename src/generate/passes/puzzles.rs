//! Invents puzzles by drawing boards at random and keeping one that the solver finds worthwhile.

use super::draft::{Draft, PassResult};
use crate::base::chance::Chance;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::GenerateError;
use crate::generate::blueprint::needs::PUZZLE_YARD;
use crate::story::{PointId, Story};
use crate::world::{Board, Move, Place, Puzzle};
use rand::RngExt;
use rand::seq::SliceRandom;

/// About one board in five is good, so this many never all fail in practice.
const ATTEMPTS: usize = 500;

pub(super) fn set_out(draft: &mut Draft) -> PassResult {
    let chance = &mut stream(draft.context.seed, "puzzles");
    draft.puzzles = invent(draft.context.story, &draft.places, chance)?;
    Ok(())
}

/// A puzzle for each plot point that has one. The two kinds take turns.
fn invent(story: &Story, places: &[Place], chance: &mut Chance) -> Result<Vec<Puzzle>, GenerateError> {
    let mut kinds = [levers, blocks].into_iter().cycle().skip(chance.random_range(0..2));
    let mut puzzle = |index: usize| {
        let place = places.iter().find(|place| place.noun == story.points[index].place)?;
        let draw = kinds.next()?;
        let room = PUZZLE_YARD.grown(-1).moved(place.at.tile);
        let puzzle = (0..ATTEMPTS).find_map(|_| draw(PointId(index), room, chance))?;
        Some(Puzzle { map: place.at.map, ..puzzle })
    };
    let wanted = (0..story.points.len()).filter(|&index| story.points[index].puzzle);
    wanted.map(|index| puzzle(index).ok_or(GenerateError::NoPuzzle { point: index + 1 })).collect()
}

/// A row of lamps above a row of levers. A lever flips its own lamp and one or two beside it.
fn levers(point: PointId, floor: TileRect, chance: &mut Chance) -> Option<Puzzle> {
    let count: i32 = chance.random_range(4..=5);
    let all = (1u8 << count) - 1;
    let column = |index: i32| floor.centre().x + 2 * index - (count - 1);
    let lamps = (0..count).map(|index| Tile::new(column(index), floor.min.y)).collect();
    let mut lever = |index: i32| {
        let pattern: u8 = [0b011, 0b110, 0b111][chance.random_range(0..3)];
        (Tile::new(column(index), floor.max.y), (pattern << index >> 1) & all)
    };
    let levers: Vec<(Tile, u8)> = (0..count).map(&mut lever).collect();
    let distinct = levers.windows(2).all(|pair| pair[0].1 != pair[1].1);
    let board = Board::Levers { levers, lamps, lit: chance.random_range(0..all) };
    let puzzle = Puzzle { point, map: 0, floor, reset: Tile::new(floor.max.x, floor.min.y + 1), board };
    let pulls = puzzle.solve(&puzzle.board, floor.grown(1).max)?.len() as i32;
    (distinct && (count - 2..count).contains(&pulls)).then_some(puzzle)
}

/// Blocks, plates and posts, where the shortest solution turns at least two corners.
fn blocks(point: PointId, room: TileRect, chance: &mut Chance) -> Option<Puzzle> {
    let floor = TileRect { min: room.min + Tile::new(2, 0), max: room.max - Tile::new(2, 0) };
    let reset = Tile::new(floor.max.x, floor.min.y);
    let mut free: Vec<Tile> = floor.tiles().filter(|tile| tile.steps_to(reset) > 1).collect();
    free.shuffle(chance);
    let count = chance.random_range(2..=3);
    let [blocks, plates, posts] = [count, count, 3].map(|count| free.split_off(free.len() - count));
    let puzzle = Puzzle { point, map: 0, floor, reset, board: Board::Blocks { blocks, plates, posts } };
    let pushes = puzzle.solve(&puzzle.board, floor.grown(1).max)?;
    let corners = |which: usize| {
        let of_block = |push: &Move| match *push {
            Move::Push { block, step } if block == which => Some(step),
            _ => None,
        };
        pushes.iter().filter_map(of_block).collect::<Vec<_>>().windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let worthwhile = (6..=11).contains(&pushes.len()) && (0..count).map(corners).sum::<usize>() >= 2;
    (worthwhile && !puzzle.can_shut_in()).then_some(puzzle)
}
