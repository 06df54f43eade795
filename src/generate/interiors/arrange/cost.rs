//! The cost of an item's spot: first the relations that it misses, and then how it looks.

use super::item::{Aim, ItemId, Priority, Wish};
use super::layout::{ItemSpot, RoomLayout};
use super::relation::{fixed_front, miss};
use crate::base::grid::TileRect;
use crate::lore::Relation;

/// What it costs to miss a relation at all, and for each tile by which it is missed.
const BROKEN: i32 = 100;
const PER_TILE: i32 = 15;
/// What it costs to leave an item out, on top of its relations.
const MISSED: i32 = 120;
const SORELY_MISSED: i32 = 2_000;
/// The worst that an item may look, unless the room has to have it.
const EYESORE: i32 = 110;

impl RoomLayout<'_> {
    /// How many tiles an item on `spot` is from having its wish, or `None` if its partner is not in the room.
    #[inline]
    pub fn miss(&self, id: ItemId, spot: ItemSpot, Wish { relation, aim }: Wish) -> Option<i32> {
        let decoration = self.items[id].decoration;
        let to = |other: TileRect| miss(relation, spot.area, fixed_front(decoration), other);
        match aim {
            Aim::Part(part) => Some(self.room.miss(relation, spot.area, decoration.form, part)),
            Aim::Siblings => Some(self.siblings(id).map(to).min().unwrap_or(0)),
            Aim::Item(partner) if relation.is_support() => {
                let carried = spot.host.is_some_and(|host| self.items[host].siblings == self.items[partner].siblings);
                self.area(partner).map(|other| if carried { 0 } else { 1 + spot.area.gap(other).max(0) })
            }
            Aim::Item(partner) => self.area(partner).map(to),
        }
    }

    #[inline]
    pub fn relation_cost(&self, id: ItemId, spot: ItemSpot) -> i32 {
        let cost = |&wish: &Wish| match self.miss(id, spot, wish) {
            None | Some(0) => 0,
            Some(tiles) if wish.is_tight() || wish.relation == Relation::Facing => 2 * BROKEN + PER_TILE * tiles,
            Some(tiles) => BROKEN + PER_TILE * tiles,
        };
        self.items[id].wishes.iter().map(cost).sum()
    }

    /// An item's part of the cost of the whole layout.
    pub fn cost(&self, id: ItemId) -> i32 {
        let item = &self.items[id];
        let missing = if item.priority <= Priority::Certain || item.is_perch() { SORELY_MISSED } else { MISSED };
        let absent = missing + BROKEN * item.wishes.len() as i32;
        self.spots[id].map_or(absent, |spot| self.relation_cost(id, spot) + self.looks_cost(id, spot))
    }

    /// What the room can do without is left out, if it would make no sense or look wrong on `spot`.
    pub fn is_worth_it(&self, id: ItemId, spot: ItemSpot) -> bool {
        let item = &self.items[id];
        let makes_sense = || item.wishes.iter().all(|&wish| !wish.is_tight() || self.miss(id, spot, wish) == Some(0));
        item.priority <= Priority::Certain || item.is_perch() || makes_sense() && self.looks_cost(id, spot) < EYESORE
    }
}
