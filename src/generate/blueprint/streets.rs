//! A settlement's streets, and the lots along them.
//!
//! Every door faces south, so lots stand in rows on the north side of streets that run east and west. The first
//! street runs through the square. The others lie south of it, along the road that leaves it that way.

use super::needs::NeedsByPlace;
use super::venue::Venue;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::context::Context;
use crate::generate::nesting::{Lot, Stop};
use crate::story::Story;
use rand::RngExt;

/// How far the ground before a building with no yard reaches from its middle.
const DOORSTEP: Tile = Tile::new(1, 0);
/// From the middle of a street to the nearest tile beside it.
pub(crate) const KERB: i32 = 2;
/// The rows that a house with no part in the story takes, with its roof and its doorstep, and its columns.
const PLAIN_DEPTH: i32 = 6;
const PLAIN_WIDTH: i32 = 4;

pub(crate) struct Streets<'a> {
    /// One for each of the stop's lots.
    pub lots: Vec<Parcel<'a>>,
    /// The ends of each street.
    pub lines: Vec<[Tile; 2]>,
    /// The stretches of kerb that no lot has.
    pub gaps: Vec<TileRect>,
    pub bounds: TileRect,
}

/// A lot on the map.
pub(crate) struct Parcel<'a> {
    pub venue: Venue<'a>,
    /// All that it covers. Its last row is the kerb.
    pub bounds: TileRect,
    /// Whether a fence with a barrier runs along its bounds.
    pub is_fenced: bool,
}

impl<'a> Streets<'a> {
    /// `None` unless the stop is a settlement. The plan is the same wherever the square lies.
    pub(in crate::generate) fn around(
        square: &Venue,
        stop: &Stop,
        needs: &NeedsByPlace,
        Context { story, lore, seed, .. }: Context<'a>,
    ) -> Option<Self> {
        if stop.lots.is_empty() {
            return None;
        }
        let chance = &mut stream(seed, &format!("streets of {}", stop.name));
        let parcel = |lot: &Lot| Parcel::new(Venue::of_lot(lot, DOORSTEP, needs, lore, chance), lot, stop, story);
        let mut lots: Vec<Parcel> = stop.lots.iter().map(parcel).collect();
        let in_a_row = 2 * (lots.len().isqrt() * 2 / 3).max(2);
        let centre = square.centre;

        let mut bounds = square.bounds;
        let mut gaps = Vec::new();
        // Each street's row, and how far its lots reach to the west and the east.
        let mut rows: Vec<(i32, [i32; 2])> = Vec::new();
        for row in lots.chunks_mut(in_a_row) {
            let depth = row.iter().map(|lot| lot.depth(lore)).fold(PLAIN_DEPTH, i32::max);
            let (y, nearest) = match rows.is_empty() {
                true => (centre.y, (square.bounds.max.x - centre.x).max(square.landmark_reach()) + KERB),
                false => (bounds.max.y + depth + KERB, KERB + 1),
            };
            let mut ends = [nearest; 2];
            // The widest go first, so that the two sides come out about as long.
            let mut row: Vec<&mut Parcel> = row.iter_mut().collect();
            row.sort_by_key(|lot| -lot.bounds.width());
            for lot in row {
                let side = usize::from(ends[1] < ends[0] || ends[1] == ends[0] && chance.random());
                let mut take = |width: i32| {
                    ends[side] += width;
                    kerb(centre.x, y, side, ends[side] - width..ends[side])
                };
                let kerb = take(lot.bounds.width() + 1);
                lot.shift(kerb.min - Tile::new(lot.bounds.min.x, lot.bounds.max.y));
                if chance.random() {
                    gaps.push(take(PLAIN_WIDTH));
                }
            }
            bounds =
                bounds.including(Tile::new(centre.x, y - KERB - depth + 1)).including(Tile::new(centre.x, y + KERB));
            rows.push((y, ends));
        }

        let reach = rows.iter().flat_map(|&(_, ends)| ends).max().unwrap_or(0);
        let mut lines = vec![[centre, Tile::new(centre.x, rows[rows.len() - 1].0)]];
        for (y, ends) in rows {
            // Roads arrive at the ends of the first street. The others end a few houses after their last lot.
            let length = |end: i32| {
                if y == centre.y { reach } else { reach.min(end + PLAIN_WIDTH * chance.random_range(2..=3)) }
            };
            let lengths = ends.map(length);
            lines.push([Tile::new(centre.x - lengths[0], y), Tile::new(centre.x + lengths[1], y)]);
            let sides = (0..2).filter(|&side| ends[side] < lengths[side]);
            gaps.extend(sides.map(|side| kerb(centre.x, y, side, ends[side]..lengths[side])));
        }
        bounds = bounds.including(centre - Tile::new(reach + 1, 0)).including(centre + Tile::new(reach + 1, 0));
        Some(Self { lots, lines, gaps, bounds })
    }
}

/// The kerb of the street in row `y`, so many columns to the west (side 0) or the east of column `x`.
fn kerb(x: i32, y: i32, side: usize, columns: std::ops::Range<i32>) -> TileRect {
    let tile = |offset: i32| Tile::new(if side == 0 { x - offset } else { x + offset }, y - KERB);
    TileRect::of(tile(columns.start)).including(tile(columns.end - 1))
}

impl<'a> Parcel<'a> {
    fn new(venue: Venue<'a>, lot: &Lot, stop: &Stop, story: &Story) -> Self {
        let is_fenced = lot.yard.is_some() && lot.barrier(stop, story).is_some();
        let margin = match lot.yard {
            None => 0,
            // The fence goes round the wall of a trap.
            Some(_) if is_fenced && venue.trap => 3,
            Some(_) => 1,
        };
        Self { venue, bounds: venue.with_landmark().grown(margin), is_fenced }
    }

    /// With the rows that its landmark hides.
    fn depth(&self, lore: &crate::lore::Lore) -> i32 {
        self.bounds.height() + self.venue.landmark.map_or(0, |name| lore.decorations[name].rise.into())
    }

    fn shift(&mut self, by: Tile) {
        self.venue.shift(by);
        self.bounds = self.bounds.moved(by);
    }
}
