//! The constructive generator: each item in turn takes the best spot that is left.

use super::TooSmall;
use super::item::{Aim, ItemId, Priority, Role};
use super::layout::{ItemSpot, RoomLayout};
use crate::base::chance::{Chance, mix};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Relation;
use rand::RngExt;

/// The most that chance adds to a cost, so that rooms differ.
const MAX_JITTER: u64 = 7;
/// How far from its partner an item looks for a spot.
const AROUND: i32 = 4;
/// When this many copies of an object have found no spot, the room is taken to be full of it.
const PATIENCE: usize = 6;

pub(super) fn construct(layout: &mut RoomLayout, order: &[ItemId], chance: &mut Chance) -> Result<(), TooSmall> {
    // By the first copy of each object.
    let mut failures = vec![0; order.len()];
    for &id in order {
        let priority = layout.items[id].priority;
        let failures = &mut failures[layout.items[id].siblings.first];
        if priority == Priority::Demanded {
            if !layout.place(id, chance) {
                return Err(TooSmall);
            }
        } else if *failures < PATIENCE {
            let is_placed = layout.place(id, chance);
            if !is_placed {
                *failures += 1;
            }
        }
    }
    Ok(())
}

impl RoomLayout<'_> {
    /// Whether the item has found a spot.
    pub fn place(&mut self, id: ItemId, chance: &mut Chance) -> bool {
        if self.items[id].is_orphan {
            return false;
        }
        self.replace_missing_partners(id);
        let salt = chance.random();
        let Some(spot) = self.best_spot_on_host(id, salt).or_else(|| self.best_spot_on_floor(id, salt)) else {
            return false;
        };
        // The spot may be on another copy than the one that was meant.
        for wish in self.items[id].wishes.iter_mut().filter(|wish| wish.relation.is_support()) {
            wish.aim = spot.host.map_or(wish.aim, Aim::Item);
        }
        self.put(id, spot);
        true
    }

    fn replace_missing_partners(&mut self, id: ItemId) {
        for index in 0..self.items[id].wishes.len() {
            let missing = self.items[id].wishes[index].partner().filter(|&partner| self.spots[partner].is_none());
            let Some(siblings) = missing.map(|partner| self.items[partner].siblings) else {
                continue;
            };
            if let Some(other) = siblings
                .ids()
                .cycle()
                .skip(id % siblings.count)
                .take(siblings.count)
                .find(|&other| self.spots[other].is_some())
            {
                self.items[id].wishes[index].aim = Aim::Item(other);
            }
        }
    }

    /// On or in a piece.
    fn best_spot_on_host(&self, id: ItemId, salt: u64) -> Option<ItemSpot> {
        let item = &self.items[id];
        let meant =
            item.support().or(item.partner(Relation::Near).filter(|_| matches!(item.role, Role::FurniturePerch(_))))?;
        let hosts = if item.is_perch() { meant..meant + 1 } else { self.items[meant].siblings.ids() };
        let tiles = hosts.filter_map(|host| Some((host, self.area(host)?)));
        let spots = tiles.flat_map(|(host, area)| area.tiles().filter_map(move |tile| self.spot_on(id, host, tile)));
        spots.min_by_key(|&spot| {
            self.relation_cost(id, spot) + self.looks_cost(id, spot) + jitter(salt, spot.area.min) / 2
        })
    }

    /// On the floor or on the wall.
    fn best_spot_on_floor(&self, id: ItemId, salt: u64) -> Option<ItemSpot> {
        let item = &self.items[id];
        let bounds = self.room.plot.bounds;
        // Only a piece that is demanded makes do with the floor when what it belongs on is missing or full.
        let makes_do = item.priority == Priority::Demanded && !item.is_perch();
        let is_missing = |other: ItemId| self.spots[other].is_none();
        let is_stray = item.is_perch()
            && item.priority != Priority::Demanded
            && item.wishes.iter().filter_map(|wish| wish.partner()).any(is_missing);
        if is_stray || item.support().is_some() && !makes_do {
            return None;
        }
        let is_pew = |relation| relation == Relation::Facing && item.size().x > 1;
        let partner =
            item.wishes.iter().filter(|wish| !is_pew(wish.relation)).find_map(|wish| self.area(wish.partner()?));
        let nearby = partner.map(|other| {
            let TileRect { min, max } = other.grown(AROUND);
            TileRect { min: bounds.nearest(min - item.size() + Tile::new(1, 1)), max: bounds.nearest(max) }
        });
        let spot = nearby.and_then(|nearby| self.search(id, nearby, salt)).or_else(|| self.search(id, bounds, salt))?;
        self.is_worth_it(id, spot).then_some(spot)
    }

    /// The cheapest spot whose top left tile is among `corners`.
    fn search(&self, id: ItemId, corners: TileRect, salt: u64) -> Option<ItemSpot> {
        let item = &self.items[id];
        let spots = corners.tiles().map(|corner| item.footprint(corner)).filter(|&area| self.has_space(id, area));
        let mut spots: Vec<(i32, ItemSpot)> =
            spots.map(ItemSpot::on_floor).map(|spot| (self.relation_cost(id, spot), spot)).collect();
        // Looks and the hard rules take longest, so they are asked only about spots that could still win.
        spots.sort_by_key(|&(cost, _)| cost);
        let mut best: Option<(i32, ItemSpot)> = None;
        for (cost, spot) in spots {
            let least = best.map_or(i32::MAX, |(least, _)| least);
            if cost >= least {
                break;
            }
            let cost = cost + self.looks_cost(id, spot) + jitter(salt, spot.area.min);
            if cost < least && self.allows(id, spot.area) {
                best = Some((cost, spot));
            }
        }
        best.map(|(_, spot)| spot)
    }
}

fn jitter(salt: u64, tile: Tile) -> i32 {
    (mix(salt ^ u64::from(tile.x as u32) << 32 ^ u64::from(tile.y as u32)) % (MAX_JITTER + 1)) as i32
}
