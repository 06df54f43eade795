//! The search over a block puzzle's pushes, on one bit for each tile.

use super::{Move, Puzzle};
use crate::base::grid::{Tile, TileRect};
use crate::base::quick_hash::QuickMap;

pub(super) const MAX_BLOCKS: usize = 3;

/// A set of a yard's tiles.
type Bits = u128;
/// The yard's top left tile, which is on the rim.
const RIM: Bits = 1;
/// About as many states as a search over three blocks meets.
const USUAL_STATES: usize = 1024;

/// A floor and its rim, with a spare column so that rows do not run together.
pub(super) struct Yard {
    area: TileRect,
    stride: i32,
    /// Where the hero may stand, and where a block may, if no block is there.
    walkable: Bits,
    floor: Bits,
}

#[derive(Clone, Copy)]
struct State {
    /// The number of each block's bit.
    blocks: [i32; MAX_BLOCKS],
    taken: Bits,
    /// Where the hero can walk to.
    reach: Bits,
    /// The index of the state before, and the push from there.
    came_by: Option<(usize, Move)>,
}

impl Yard {
    pub fn new(puzzle: &Puzzle, posts: &[Tile]) -> Self {
        let area = puzzle.floor.grown(1);
        let empty = Yard { area, stride: area.width() + 1, walkable: 0, floor: 0 };
        let fixed = empty.bits(posts) | empty.bit(puzzle.reset);
        let free = |area: TileRect| area.tiles().fold(0, |bits, tile| bits | empty.bit(tile)) & !fixed;
        Yard { walkable: free(area), floor: free(puzzle.floor), ..empty }
    }

    /// The fewest pushes that cover every plate.
    pub fn solve(&self, blocks: &[Tile], plates: &[Tile], hero: Tile) -> Option<Vec<Move>> {
        let plates = self.bits(plates);
        let needs_every_block = plates.count_ones() as usize == blocks.len();
        let useful = if needs_every_block { self.tiles_leading_to(plates) } else { self.floor };
        if needs_every_block && self.bits(blocks) & !useful != 0 {
            return None;
        }
        self.search(blocks, hero, useful, |state| state.taken & plates == plates)
    }

    /// Whether any open tile is cut off from the rim now, or the hero can be by any run of pushes.
    pub fn can_shut_in(&self, blocks: &[Tile]) -> bool {
        let free = self.walkable & !self.bits(blocks);
        self.flood(RIM, free) != free
            || self.search(blocks, self.area.min, self.floor, |state| state.reach & RIM == 0).is_some()
    }

    /// How much higher the number of a tile's bit is after a step.
    fn shift(&self, step: Tile) -> i32 {
        step.y * self.stride + step.x
    }

    fn bit(&self, tile: Tile) -> Bits {
        if self.area.contains(tile) { 1 << self.shift(tile - self.area.min) } else { 0 }
    }

    fn bits(&self, tiles: &[Tile]) -> Bits {
        tiles.iter().fold(0, |bits, &tile| bits | self.bit(tile))
    }

    /// Those from which a block could be pushed onto one of the `plates` if it were the only one.
    fn tiles_leading_to(&self, plates: Bits) -> Bits {
        let mut found = plates;
        loop {
            let pulled =
                |shift: i32| (found >> shift & self.walkable << shift) | (found << shift & self.walkable >> shift);
            let more = found | (pulled(1) | pulled(self.stride)) & self.floor;
            if more == found {
                return found;
            }
            found = more;
        }
    }

    fn flood(&self, mut reach: Bits, free: Bits) -> Bits {
        loop {
            let wider = (reach | reach << 1 | reach >> 1 | reach << self.stride | reach >> self.stride) & free;
            if wider == reach {
                return reach;
            }
            reach = wider;
        }
    }

    /// Breadth first over the pushes that keep each block on `allowed` tiles, to the first state that is `wanted`.
    fn search(&self, blocks: &[Tile], hero: Tile, allowed: Bits, wanted: impl Fn(&State) -> bool) -> Option<Vec<Move>> {
        let first = self.first_state(blocks, hero);
        let allowed = allowed & self.floor;
        let mut states = Vec::with_capacity(USUAL_STATES);
        states.push(first);
        // For each way that the blocks have stood, everywhere that the hero could be.
        let mut seen = QuickMap::with_capacity_and_hasher(USUAL_STATES, Default::default());
        seen.insert(first.taken, first.reach);
        let mut index = 0;
        while let Some(&state) = states.get(index) {
            if wanted(&state) {
                let back = std::iter::successors(state.came_by, |&(earlier, _)| states[earlier].came_by);
                let mut pushes: Vec<Move> = back.map(|(_, push)| push).collect();
                pushes.reverse();
                return Some(pushes);
            }
            for (block, &from) in state.blocks.iter().enumerate().take(blocks.len()) {
                for step in Tile::STEPS {
                    // A block is on the floor, so both its neighbours are in the yard.
                    let [behind, ahead] = [from - self.shift(step), from + self.shift(step)];
                    if state.reach >> behind & 1 == 0 || (allowed & !state.taken) >> ahead & 1 == 0 {
                        continue;
                    }
                    let taken = state.taken ^ 1 << from ^ 1 << ahead;
                    let known = seen.entry(taken).or_default();
                    if *known >> from & 1 == 0 {
                        let reach = self.reach_after(&state, 1 << from, 1 << ahead);
                        *known |= reach;
                        let mut blocks = state.blocks;
                        blocks[block] = ahead;
                        states.push(State { blocks, taken, reach, came_by: Some((index, Move::Push { block, step })) });
                    }
                }
            }
            index += 1;
        }
        None
    }

    /// A hero who is not in the yard comes in over the rim.
    fn first_state(&self, blocks: &[Tile], hero: Tile) -> State {
        let taken = self.bits(blocks);
        let free = self.walkable & !taken;
        let hero = Some(self.bit(hero) & free).filter(|&bit| bit != 0).unwrap_or(RIM);
        let mut numbers = [0; MAX_BLOCKS];
        for (number, &block) in numbers.iter_mut().zip(blocks) {
            *number = self.shift(block - self.area.min);
        }
        State { blocks: numbers, taken, reach: self.flood(hero, free), came_by: None }
    }

    /// Where the hero can walk to after a push. No block is ever on the rim, so a hero who reaches any of that reaches all.
    /// Flooding from the whole rim at once takes far fewer steps.
    fn reach_after(&self, before: &State, from: Bits, to: Bits) -> Bits {
        let free = self.walkable & !(before.taken ^ from ^ to);
        let from_rim = self.flood(self.walkable & !self.floor, free);
        if from_rim & from != 0 { from_rim } else { self.flood(from, free) }
    }
}
