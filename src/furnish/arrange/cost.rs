//! The cost of an item's spot: first the relations that it misses, and then how it looks.

use super::item::{Aim, ItemId, Wish};
use super::layout::{Layout, Spot};
use super::relation::{fixed_front, miss};
use crate::grid::Area;
use crate::lore::Relation;

/// What it costs to miss a relation at all, and for each tile by which it is missed.
const BROKEN: i32 = 100;
const PER_TILE: i32 = 15;

impl Layout<'_> {
    /// How many tiles an item on `spot` is from having its wish, or `None` if its partner is not in the room.
    #[inline]
    pub fn miss(&self, id: ItemId, spot: Spot, Wish { relation, aim }: Wish) -> Option<i32> {
        let decoration = self.items[id].decoration;
        let to = |other: Area| miss(relation, spot.area, fixed_front(decoration), other);
        match aim {
            Aim::Part(part) => Some(self.room.miss(relation, spot.area, decoration.form, part)),
            Aim::Kin => Some(self.kin(id).map(to).min().unwrap_or(0)),
            Aim::Item(partner) if relation.is_support() => {
                let carried = spot.host.is_some_and(|host| self.items[host].kin == self.items[partner].kin);
                self.area(partner).map(|other| if carried { 0 } else { 1 + spot.area.gap(other).max(0) })
            }
            Aim::Item(partner) => self.area(partner).map(to),
        }
    }

    #[inline]
    pub fn relation_cost(&self, id: ItemId, spot: Spot) -> i32 {
        let cost = |&wish: &Wish| match self.miss(id, spot, wish) {
            None | Some(0) => 0,
            Some(tiles) if wish.is_tight() || wish.relation == Relation::Facing => 2 * BROKEN + PER_TILE * tiles,
            Some(tiles) => BROKEN + PER_TILE * tiles,
        };
        self.items[id].wishes.iter().map(cost).sum()
    }

    /// Whether an item on `spot` has every relation that it makes no sense without.
    pub fn makes_sense(&self, id: ItemId, spot: Spot) -> bool {
        self.items[id].wishes.iter().all(|&wish| !wish.is_tight() || self.miss(id, spot, wish) == Some(0))
    }
}
