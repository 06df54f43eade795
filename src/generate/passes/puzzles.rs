//! Invents puzzles by drawing boards at random and keeping one that the solver finds worthwhile.

use super::draft::{Draft, PassResult};
use crate::base::chance::Chance;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::GenerateError;
use crate::generate::blueprint::needs::PUZZLE_YARD;
use crate::story::PointId;
use crate::world::{Board, Move, Puzzle};
use rand::RngExt;
use rand::seq::SliceRandom;

/// About one board in five is good, so this many never all fail in practice.
const ATTEMPTS: usize = 500;

pub(super) fn set_out(draft: &mut Draft) -> PassResult {
    let chance = &mut stream(draft.context.seed, "puzzles");
    let story = draft.context.story;
    let mut sorts = [levers, blocks].into_iter().cycle().skip(chance.random_range(0..2));
    for (id, point) in (0..).map(PointId).zip(&story.points).filter(|(_, point)| point.puzzle) {
        let station = draft.stations.iter().find(|station| station.points.contains(&id)).map(|station| &station.place);
        let place = station.or(draft.places.iter().find(|place| place.noun == point.place));
        let placed = place.and_then(|place| {
            let puzzle = invent(sorts.next()?, PUZZLE_YARD.grown(-1).moved(place.at.tile), chance)?;
            Some(Puzzle { point: Some(id), map: place.at.map, ..puzzle })
        });
        draft.puzzles.push(placed.ok_or(GenerateError::NoPuzzle { point: id.0 + 1 })?);
    }
    Ok(())
}

/// One for a plot point, of either sort.
pub(crate) fn invent_any(room: TileRect, chance: &mut Chance) -> Option<Puzzle> {
    invent(if chance.random() { levers } else { blocks }, room, chance)
}

/// Draws one board on a floor, and keeps it if it is worthwhile.
pub(super) type Sort = fn(TileRect, &mut Chance) -> Option<Puzzle>;

pub(super) fn invent(sort: Sort, room: TileRect, chance: &mut Chance) -> Option<Puzzle> {
    (0..ATTEMPTS).find_map(|_| sort(room, chance))
}

/// A row of lamps above a row of levers. A lever flips its own lamp and one or two beside it.
pub(super) fn levers(floor: TileRect, chance: &mut Chance) -> Option<Puzzle> {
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
    let puzzle = Puzzle { point: None, map: 0, floor, reset: Tile::new(floor.max.x, floor.min.y + 1), board };
    let pulls = puzzle.solve(&puzzle.board, floor.grown(1).max)?.len() as i32;
    (distinct && (count - 2..count).contains(&pulls)).then_some(puzzle)
}

/// Blocks, plates and posts, where the shortest solution turns at least two corners.
pub(super) fn blocks(room: TileRect, chance: &mut Chance) -> Option<Puzzle> {
    let floor = TileRect { min: room.min + Tile::new(2, 0), max: room.max - Tile::new(2, 0) };
    let reset = Tile::new(floor.max.x, floor.min.y);
    let mut free: Vec<Tile> = floor.tiles().filter(|tile| tile.steps_to(reset) > 1).collect();
    free.shuffle(chance);
    let count = chance.random_range(2..=3);
    let [blocks, plates, posts] = [count, count, 3].map(|count| free.split_off(free.len() - count));
    let puzzle = Puzzle { point: None, map: 0, floor, reset, board: Board::Blocks { blocks, plates, posts } };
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

/// Torches on every other tile, which a player who lights them at random seldom gets through.
pub(super) fn torches(floor: TileRect, chance: &mut Chance) -> Option<Puzzle> {
    const COUNT: usize = 7;
    const MOST_LUCK: f32 = 0.2;
    let is_spaced = |tile: &Tile| (tile.x - floor.min.x) % 2 == 0 && (tile.y - floor.min.y) % 2 == 0;
    let mut torches: Vec<Tile> = floor.tiles().filter(|tile| is_spaced(tile) && tile.x < floor.max.x).collect();
    torches.shuffle(chance);
    torches.truncate(COUNT);
    let reset = Tile::new(floor.max.x, floor.centre().y);
    let puzzle = Puzzle { point: None, map: 0, floor, reset, board: Board::Torches { torches, lit: vec![0] } };
    let luck = luck(&puzzle, &puzzle.board);
    (luck > 0.0 && luck <= MOST_LUCK).then_some(puzzle)
}

/// The odds that random moves light every torch.
fn luck(puzzle: &Puzzle, board: &Board) -> f32 {
    let after = |torch| {
        let mut after = board.clone();
        puzzle.play(&mut after, Move::Pull(torch)).then(|| luck(puzzle, &after))
    };
    let odds: Vec<f32> = (0..board.switches().len()).filter_map(after).collect();
    if board.solved() { 1.0 } else { odds.iter().sum::<f32>() / odds.len().max(1) as f32 }
}
