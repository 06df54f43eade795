//! The rules of the three kinds of puzzle, and a solver for them.

use super::yard::{MAX_BLOCKS, Yard};
use super::{Board, Puzzle};
use crate::base::grid::Tile;
use std::collections::HashSet;

/// Limits that keep the solver's search small.
const MAX_LEVERS: usize = 8;
const MAX_TORCHES: usize = 8;

const MAX_BLOCK_FLOOR: Tile = Tile::new(9, 6);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// A lever, or a torch.
    Pull(usize),
    /// The hero stands at the block's tile minus `step`.
    Push { block: usize, step: Tile },
}

impl Board {
    pub fn solved(&self) -> bool {
        match self {
            Board::Levers { lamps, lit, .. } => (0..lamps.len()).all(|lamp| lit >> lamp & 1 == 1),
            Board::Blocks { blocks, plates, .. } => plates.iter().all(|plate| blocks.contains(plate)),
            Board::Torches { torches, lit } => lit.len() == torches.len(),
        }
    }

    pub fn solid_pieces(&self) -> impl Iterator<Item = Tile> {
        let (levers, fixed, blocks): (&[_], _, &[_]) = match self {
            Board::Levers { levers, lamps, .. } => (levers, lamps, &[]),
            Board::Blocks { blocks, posts, .. } => (&[], posts, blocks),
            Board::Torches { torches, .. } => (&[], torches, &[]),
        };
        levers.iter().map(|&(tile, _)| tile).chain(fixed.iter().chain(blocks).copied())
    }

    /// The levers or torches, each of which a [`Move::Pull`] works.
    pub fn switches(&self) -> Vec<Tile> {
        match self {
            Board::Levers { levers, .. } => levers.iter().map(|&(tile, _)| tile).collect(),
            Board::Torches { torches, .. } => torches.clone(),
            Board::Blocks { .. } => Vec::new(),
        }
    }
}

impl Puzzle {
    /// Whether a solid piece stands on `tile`. The reset stone is one.
    pub fn blocks(&self, board: &Board, tile: Tile) -> bool {
        tile == self.reset || board.solid_pieces().any(|piece| piece == tile)
    }

    /// Makes a move. Returns false, and changes nothing, if it is against the rules.
    pub fn play(&self, board: &mut Board, mv: Move) -> bool {
        let legal = match (&*board, mv) {
            (Board::Levers { levers, .. }, Move::Pull(lever)) => lever < levers.len(),
            (Board::Torches { torches, lit }, Move::Pull(torch)) => {
                let ends = torches.get(torch).zip(lit.last().map(|&last| torches[last]));
                !lit.contains(&torch) && ends.is_some_and(|(next, last)| next.x == last.x || next.y == last.y)
            }
            (Board::Blocks { blocks, .. }, Move::Push { block, step }) => blocks.get(block).is_some_and(|&tile| {
                let is_free = |tile| !self.blocks(board, tile);
                Tile::STEPS.contains(&step)
                    && self.floor.contains(tile + step)
                    && is_free(tile + step)
                    && is_free(tile - step)
            }),
            _ => false,
        };
        match (board, mv) {
            (Board::Levers { levers, lit, .. }, Move::Pull(lever)) if legal => *lit ^= levers[lever].1,
            (Board::Torches { lit, .. }, Move::Pull(torch)) if legal => lit.push(torch),
            (Board::Blocks { blocks, .. }, Move::Push { block, step }) if legal => blocks[block] = blocks[block] + step,
            _ => {}
        }
        legal
    }

    /// The fewest moves that solve `board`, or `None` if it must be reset first. Between moves the
    /// hero walks on the floor and its rim. A hero who is elsewhere comes in over the rim.
    pub fn solve(&self, board: &Board, hero: Tile) -> Option<Vec<Move>> {
        match board {
            Board::Levers { levers, .. } => {
                // Pulls commute and undo themselves, so a solution is a set of levers.
                let pulls = |set: u32| (0..levers.len()).filter(move |lever| set >> lever & 1 == 1).map(Move::Pull);
                let solves = |&set: &u32| {
                    let mut board = board.clone();
                    pulls(set).all(|pull| self.play(&mut board, pull)) && board.solved()
                };
                Some(pulls((0..1 << levers.len()).filter(solves).min_by_key(|set| set.count_ones())?).collect())
            }
            Board::Blocks { blocks, plates, posts } => Yard::new(self, posts).solve(blocks, plates, hero),
            Board::Torches { .. } if board.solved() => Some(Vec::new()),
            Board::Torches { torches, .. } => (0..torches.len()).map(Move::Pull).find_map(|first| {
                let mut after = board.clone();
                let rest = self.play(&mut after, first).then(|| self.solve(&after, hero))??;
                Some([vec![first], rest].concat())
            }),
        }
    }

    /// Whether the hero can be cut off from the rim, and so from the reset stone: by standing in a
    /// nook when the pieces appear, or by any run of pushes.
    pub fn can_shut_in(&self) -> bool {
        let Board::Blocks { blocks, posts, .. } = &self.board else { return false };
        Yard::new(self, posts).can_shut_in(blocks)
    }

    /// Whether the pieces are few enough for the solver, on the floor, and apart.
    pub(super) fn is_well_formed(&self) -> bool {
        let within_limits = match &self.board {
            Board::Levers { levers, lamps, .. } => levers.len().max(lamps.len()) <= MAX_LEVERS,
            Board::Torches { torches, lit } => {
                torches.len() <= MAX_TORCHES && matches!(lit[..], [first] if first < torches.len())
            }
            Board::Blocks { blocks, plates, .. } => {
                blocks.len().max(plates.len()) <= MAX_BLOCKS
                    && self.floor.width() <= MAX_BLOCK_FLOOR.x
                    && self.floor.height() <= MAX_BLOCK_FLOOR.y
                    && plates.iter().all(|&plate| self.floor.contains(plate))
            }
        };
        let mut seen = HashSet::new();
        let mut pieces = self.board.solid_pieces().chain([self.reset]);
        within_limits && pieces.all(|tile| self.floor.contains(tile) && seen.insert(tile))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::grid::TileRect;

    /// A floor from rows of `b` for a block, `p` for a plate, `#` for a post and `r` for the stone.
    fn puzzle(rows: &[&str]) -> Puzzle {
        let floor = TileRect { min: Tile::new(0, 0), max: Tile::new(rows[0].len() as i32 - 1, rows.len() as i32 - 1) };
        let all = |letter| floor.tiles().filter(|at| rows[at.y as usize].as_bytes()[at.x as usize] == letter).collect();
        let [blocks, plates, posts, reset]: [Vec<Tile>; 4] = b"bp#r".map(all);
        Puzzle { point: None, map: 0, floor, reset: reset[0], board: Board::Blocks { blocks, plates, posts } }
    }

    #[test]
    fn a_block_is_pushed_round_a_post_and_never_into_it_or_off_the_floor() {
        let puzzle = puzzle(&["b#p.r", "....."]);
        let mut board = puzzle.board.clone();
        for step in [Tile::new(1, 0), Tile::new(0, -1), Tile::new(1, 1)] {
            assert!(!puzzle.play(&mut board, Move::Push { block: 0, step }));
        }
        assert!(!puzzle.play(&mut board, Move::Pull(0)));
        let pushes = puzzle.solve(&board, Tile::new(50, 50)).unwrap();
        assert_eq!(pushes.len(), 4);
        assert!(pushes.into_iter().all(|push| puzzle.play(&mut board, push)) && board.solved());
    }

    #[test]
    fn a_cornered_block_needs_a_reset() {
        let puzzle = puzzle(&[".#..r", "#b..p"]);
        assert_eq!(puzzle.solve(&puzzle.board, Tile::new(-1, -1)), None);
    }

    #[test]
    fn a_nook_that_a_block_can_plug_is_noticed() {
        assert!(puzzle(&[".#..r", "#.b.p", ".#..."]).can_shut_in());
        assert!(!puzzle(&["....r", "..b.p", ".#..."]).can_shut_in());
    }
}
