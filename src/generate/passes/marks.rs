//! Where people stand in a furnished place: at their own furniture, at any other, or in loose groups.

use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::needs::PUZZLE_YARD;
use crate::generate::blueprint::venue::Venue;
use crate::generate::interiors::arrange::{Footing, Placed, Plot};
use crate::lore::{Form, Lore};
use crate::world::Place;
use rand::RngExt;
use rand::seq::SliceRandom;
use std::collections::BTreeSet;

/// The least tiles from the middle of one group to that of the next, and the most people in one.
const GROUP_PITCH: i32 = 5;
const MAX_GROUP: usize = 4;

/// The floor on which someone can still stand, with a gap to all others.
pub(super) struct StandingRoom<'a> {
    free: BTreeSet<Tile>,
    centre: Tile,
    lore: &'a Lore,
}

impl<'a> StandingRoom<'a> {
    /// Nobody stands on the tiles that are `kept` for things, nor in front of a door.
    pub fn new(
        venue: &Venue,
        plot: &Plot,
        pieces: &[Placed],
        kept: impl Iterator<Item = Tile>,
        lore: &'a Lore,
    ) -> Self {
        let is_floor = |&tile: &Tile| matches!(plot.footing(tile), Footing::Free | Footing::Clear);
        let free = venue.bounds.grown(-1).tiles().filter(is_floor).filter(|&tile| !plot.is_behind_wall(tile)).collect();
        let mut room = Self { free, centre: venue.centre, lore };
        let hidden = pieces.iter().filter_map(|piece| room.covered_by(piece));
        let puzzle = venue.puzzle.then(|| PUZZLE_YARD.moved(venue.centre));
        let doorstep = venue.landmark_foot().map(|door| TileRect::around(door, 1, 2));
        let taken: Vec<TileRect> = hidden.chain(puzzle).chain(doorstep).collect();
        for tile in taken.into_iter().flat_map(TileRect::tiles).chain(kept) {
            room.free.remove(&tile);
        }
        room.take(venue.centre);
        room.take(venue.centre + Place::START);
        room
    }

    fn footprint(&self, piece: &Placed) -> TileRect {
        self.lore.scenery(&piece.kind).1.footprint(piece.at)
    }

    /// The tiles on which someone would stand in a piece, or be hidden by it.
    fn covered_by(&self, piece: &Placed) -> Option<TileRect> {
        let decoration = self.lore.scenery(&piece.kind).1;
        let footprint = self.footprint(piece);
        (decoration.form != Form::Flat)
            .then(|| footprint.including(footprint.min - Tile::new(0, decoration.rise.into())))
    }

    fn take(&mut self, tile: Tile) {
        for near in TileRect::around(tile, 1, 1).tiles() {
            self.free.remove(&near);
        }
    }

    /// Takes the first of some tiles that is free.
    fn take_first(&mut self, tiles: impl IntoIterator<Item = Tile>) -> Option<Tile> {
        let tile = tiles.into_iter().find(|tile| self.free.contains(tile))?;
        self.take(tile);
        Some(tile)
    }

    /// Takes a tile at a piece: before its middle if that is free, or else as near to there as can be.
    pub fn take_at(&mut self, piece: &Placed) -> Option<Tile> {
        let footprint = self.footprint(piece);
        let front = footprint.front_row().centre() + Tile::new(0, 1);
        let mut ring: Vec<Tile> = footprint.ring().collect();
        ring.sort_by_key(|tile| tile.squared_distance(front));
        self.take_first(ring)
    }

    /// All the rest, in the order in which it is handed out: from the middle outwards, group by group.
    pub fn into_marks(mut self, pieces: &[Placed], chance: &mut Chance) -> Vec<Tile> {
        let is_worth_standing_at = |piece: &&Placed| {
            let decoration = self.lore.scenery(&piece.kind).1;
            decoration.form == Form::Solid && decoration.size.0 > 1
        };
        let furniture: Vec<&Placed> = pieces.iter().filter(is_worth_standing_at).collect();
        let mut groups: Vec<Vec<Tile>> = furniture.into_iter().filter_map(|it| Some(vec![self.take_at(it)?])).collect();

        let mut tiles: Vec<Tile> = self.free.iter().copied().collect();
        tiles.shuffle(chance);
        let mut unclaimed = self.free.clone();
        for &middle in &tiles {
            if !unclaimed.contains(&middle) {
                continue;
            }
            for near in TileRect::around(middle, GROUP_PITCH - 1, GROUP_PITCH - 1).tiles() {
                unclaimed.remove(&near);
            }
            let mut ring: Vec<Tile> = TileRect::of(middle).ring().collect();
            ring.shuffle(chance);
            let size = chance.random_range(2..=MAX_GROUP);
            groups.push((0..size).filter_map(|_| self.take_first(ring.iter().copied())).collect());
        }
        groups.sort_by_key(|group| group.first().map(|tile| tile.squared_distance(self.centre)));

        let mut marks = groups.concat();
        marks.extend(tiles.into_iter().filter_map(|tile| self.take_first([tile])));
        if marks.is_empty() {
            // In a room that is full to the walls, all share the hero's spot.
            marks.push(self.centre + Place::START);
        }
        marks
    }
}
