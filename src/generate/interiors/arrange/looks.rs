//! What a motif does not say, but anyone who furnishes a room knows. Each rule gives a cost of 0 or more.
//!
//! A missed relation costs over 100, so these choose among the spots that satisfy the motif.

use super::Footing;
use super::item::{Aim, Item, ItemId, Priority, Role};
use super::layout::{ItemSpot, RoomLayout};
use super::relation::side_towards;
use super::room::{NORTH, SOUTH};
use crate::base::grid::{Tile, TileRect};
use crate::lore::{Form, Part, Relation};

impl RoomLayout<'_> {
    pub fn looks_cost(&self, id: ItemId, spot: ItemSpot) -> i32 {
        let item = &self.items[id];
        let area = spot.area;
        match (spot.host, item.decoration.form) {
            (Some(host), _) => self.on_top(id, area, host),
            _ if matches!(item.role, Role::FurniturePerch(_)) => self.in_front(id, area),
            (_, Form::Hung) => self.on_wall(id, area) + self.symmetry(id, area),
            (_, Form::Flat) if item.is_rug() => self.underfoot(id, area) + self.symmetry(id, area),
            (_, Form::Flat | Form::Loose) => self.strewn(id, area),
            _ => {
                self.by_walls(item, area)
                    + self.crowding(id, area)
                    + self.in_sight(item, area)
                    + self.by_partners(id, area)
                    + self.symmetry(id, area)
                    + self.in_rows(id, area)
            }
        }
    }

    /// Wide pieces show their fronts from the back wall, and tables stand clear of all walls.
    fn by_walls(&self, item: &Item, area: TileRect) -> i32 {
        let [north, east, south, west] = self.room.margins(area);
        let side = east.min(west);
        let Tile { x: width, y: depth } = item.size();
        let faces_wall = if south == 0 && item.keeps_to_walls() { 4 + 6 * (width - 1) } else { 0 };
        let is_cornered = south == 0 && item.perches_needed > 0;
        let behind_wall =
            faces_wall + 30 * i32::from(is_cornered) + 40 * i32::from(self.room.plot.is_behind_wall(area.max));
        let is_tied = item.wishes.iter().any(|wish| wish.partner().is_some());
        let place = if item.keeps_to_walls() && item.is_faced && !item.wishes.iter().any(|wish| wish.is_tight()) {
            12 * ((2 - side).max(0) + (2 - north.min(south + 1)).max(0))
        } else if item.keeps_to_walls() {
            let corner = if item.aims_at(Aim::Part(Part::Corner)) { 5 * (side + north.min(south)) } else { 0 };
            let wall = match north {
                // The back wall is kept for what can stand nowhere else.
                0 if width == 1 && side > 0 => 5,
                0 => 0,
                _ if side == 0 => 5 * (width - depth).max(0),
                _ => 12,
            };
            corner + wall
        } else if is_tied {
            0
        } else if area.min == area.max && item.wishes.is_empty() && !item.is_faced {
            6 * side.min(north).min(3)
        } else {
            let aisle = 2 + i32::from(item.is_faced);
            14 * ((aisle - north).max(0) + (aisle - 2 - south).max(0) + (aisle - 1 - side).max(0))
        };
        behind_wall + place
    }

    /// Groups keep apart and spread over the floor, and nothing stands before another's front.
    fn crowding(&self, id: ItemId, area: TileRect) -> i32 {
        let item = &self.items[id];
        let is_at_wall = item.keeps_to_walls();
        let mut cost = if item.is_stock { 0 } else { self.cell(area.centre()).crowd };
        for tile in area.ring() {
            let Some(neighbour) = self.piece_at(tile) else {
                cost += if self.room.plot.footing(tile) == Footing::Entrance { 6 } else { 0 };
                continue;
            };
            let other = &self.items[neighbour];
            let binds = |item: &Item, to| item.wishes.iter().any(|wish| wish.aim == Aim::Item(to) && wish.is_tight());
            if matches!(other.decoration.form, Form::Hung | Form::Flat) || binds(item, neighbour) || binds(other, id) {
                continue;
            }
            let is_in_line = (area.min.x..=area.max.x).contains(&tile.x);
            let behind = if tile.y < area.min.y { other } else { item };
            let has_front = behind.size().x > 1 || behind.decoration.rise > 0;
            let is_near = item.aims_at(Aim::Item(neighbour)) || other.aims_at(Aim::Item(id));
            cost += match () {
                _ if item.is_stock && other.is_stock => i32::from(item.siblings != other.siblings),
                _ if is_in_line && has_front => 24,
                _ if is_near && !item.is_faced && !other.is_faced => 0,
                _ if is_at_wall && other.keeps_to_walls() => 2 + 4 * i32::from(is_in_line),
                _ if item.siblings == other.siblings && item.partner(Relation::Facing).is_some() => {
                    2 + 6 * i32::from(is_in_line || (area.min.y..=area.max.y).contains(&tile.y))
                }
                _ => 12,
            };
        }
        if item.is_faced && !is_at_wall {
            let is_stranger =
                |other: &ItemId| !self.items[*other].aims_at(Aim::Item(id)) && !item.aims_at(Aim::Item(*other));
            cost += 5 * area.grown(1).ring().filter_map(|tile| self.piece_at(tile)).filter(is_stranger).count() as i32;
            cost += 5 * area.ring().filter(|&tile| self.room.plot.footing(tile) != Footing::Free).count() as i32;
        }
        let flanks = (1..=item.side_clearance.min(2)).flat_map(|step| [area.min.x - step, area.max.x + step]);
        let is_lost = |&tile: &Tile| match self.piece_at(tile) {
            Some(other) => !self.items[other].aims_at(Aim::Item(id)),
            None => self.room.plot.footing(tile) != Footing::Free,
        };
        cost + 25 * flanks.map(|x| Tile::new(x, area.min.y)).filter(is_lost).count() as i32
    }

    /// Tall pieces hide neither other pieces nor the ways through the room.
    fn in_sight(&self, item: &Item, area: TileRect) -> i32 {
        let hides = |tile: Tile| match self.room.plot.footing(tile) {
            Footing::Clear => 6,
            _ => 35 * i32::from(self.piece_at(tile).is_some()),
        };
        item.behind(area).tiles().map(hides).sum::<i32>()
            + 35 * area.front_row().tiles().filter(|&tile| self.cell(tile).hidden > 0).count() as i32
    }

    /// Seats are drawn up, flanks are level, and a counter stands squarely before its shelves.
    fn by_partners(&self, id: ItemId, area: TileRect) -> i32 {
        let item = &self.items[id];
        let span = self.room.span;
        let is_small = area.min == area.max;
        let cost = |relation: Relation, aim: Aim| match aim {
            Aim::Part(Part::Centre) if relation == Relation::Facing => 10 * area.offset(span).x,
            Aim::Part(Part::Centre) => {
                (if item.siblings.count == 1 { 5 } else { 2 }) * area.offset(span).x + 2 * area.offset(span).y
            }
            // A wide piece that is the only one of its kind takes the middle of the back wall.
            Aim::Part(Part::BackWall) if item.siblings.count == 1 && area.width() > 2 => {
                (1 + i32::from(item.priority <= Priority::Certain) + 2 * item.side_clearance.min(1))
                    * area.offset(span).x
            }
            Aim::Part(Part::Door) => self.room.nearest_entrance(area).map_or(0, |door| 3 * area.gap(door).max(0)),
            Aim::Item(partner) => {
                let (Some(other), host) = (self.area(partner), &self.items[partner]) else { return 0 };
                let gap = area.gap(other).max(0);
                let offset = area.offset(other);
                match relation {
                    Relation::Facing if !is_small => 0,
                    Relation::Facing => seating(area, other, host),
                    Relation::Flanking | Relation::Beside => {
                        let level =
                            if host.keeps_to_walls() { area.min.y - other.min.y } else { area.max.y - other.max.y };
                        // A bed has no use for a second pair of nightstands.
                        let is_idle = item.decoration.top.is_some() && item.priority == Priority::Spare;
                        (12 * gap + 14 * level.abs()) * if is_idle { 10 } else { 1 }
                    }
                    _ if area.width() > 2 && !item.keeps_to_walls() => 4 * offset.x + 10 * (gap - 1).abs(),
                    _ => 6 * gap + offset.y,
                }
            }
            _ => 0,
        };
        item.wishes.iter().map(|wish| cost(wish.relation, wish.aim)).sum()
    }

    /// Copies come in pairs that mirror each other, across what they gather round or across the room.
    pub fn symmetry(&self, id: ItemId, area: TileRect) -> i32 {
        let item = &self.items[id];
        let Some(twin) = item.twin(id).filter(|_| !item.is_stock || item.partner(Relation::Flanking).is_some()) else {
            return 0;
        };
        let seat = item.partner(Relation::Facing).filter(|_| area.min == area.max);
        let (axis, weight) = match (item.partner(Relation::Flanking), seat) {
            (Some(middle), _) => (self.area(middle), 90),
            (_, Some(table)) => (self.area(table), 6),
            _ if item.aims_at(Aim::Siblings) && !item.keeps_to_walls() => (None, 50),
            _ => (None, 18),
        };
        let image = area.mirrored(axis.unwrap_or(self.room.span));
        let is_sibling = |other: ItemId| self.items[other].siblings == item.siblings && self.area(other) == Some(image);
        match self.piece_at(image.min) {
            _ if image == area && seat.is_some() => 0,
            _ if image.gap(area) < 0 => weight,
            Some(other) if is_sibling(other) => 0,
            _ if self.area(twin) == Some(image) => 0,
            None if self.spots[twin].is_none() && self.has_space(id, image) => weight / 3,
            _ => weight,
        }
    }

    /// Stock is stacked. Other aligned pieces are evenly spaced along a wall, or stand in ranks beside an aisle.
    fn in_rows(&self, id: ItemId, area: TileRect) -> i32 {
        let item = &self.items[id];
        let nearest =
            || self.siblings(id).map(|other| area.gap(other) + i32::from(area.gaps(other) == Tile::default())).min();
        if item.is_stock {
            let starts_stack = item.siblings.stack_of(id) == id;
            return if starts_stack { self.cell(area.min).crowd } else { nearest().map_or(0, |gap| 9 * gap.min(4)) };
        } else if !item.aims_at(Aim::Siblings) {
            return 0;
        } else if item.keeps_to_walls() {
            return nearest().map_or(0, |gap| 4 * (gap - 1).abs().min(3));
        }
        let ideal = item.footprint(self.rank_and_file(item, (id - item.siblings.first) as i32)).offset(area);
        4 * (ideal.x + ideal.y)
    }

    /// The top left tile of one copy, in a block of them that is centred on the room.
    fn rank_and_file(&self, item: &Item, copy: i32) -> Tile {
        let span = self.room.span;
        let size = item.size();
        let count = item.siblings.count as i32;
        let least_pitch = size.y + 1 + i32::from(item.decoration.rise);
        let most_rows = ((span.height() - 3 + least_pitch - size.y) / least_pitch).max(1);
        let couples = (count / 2).max(1);
        let fewest = (couples + most_rows - 1) / most_rows;
        // How many pairs there are in a row. Full rows look best.
        let pairs = (fewest..=fewest + 1).find(|pairs| couples % pairs == 0).unwrap_or(fewest);
        let rows = (couples + pairs - 1) / pairs;
        let row = copy / 2 / pairs;
        let pair = copy / 2 % pairs;
        let half = span.width() / 2;
        let is_close = item.aims_at(Aim::Part(Part::Centre)) || item.partner(Relation::Facing).is_some();
        let pitch = if is_close { least_pitch } else { least_pitch.max((span.height() - 2) / rows) };
        let top = span.min.y + (span.height() + 2 - (rows - 1) * pitch - size.y) / 2;
        if copy == count - 1 && count % 2 == 1 {
            return Tile::new(span.centre().x - size.x / 2, top);
        }
        let spread = (half * (pair + 1) + pairs) / (pairs + 1) - (size.x - 1) / 2;
        let from_axis = (2 + pair * (size.x + 1)).max(if is_close { 0 } else { spread });
        let east = item.footprint(Tile::new(span.centre().x + from_axis, top + row * pitch));
        if copy % 2 == 0 { east.mirrored(span).min } else { east.min }
    }
}

/// Seats are drawn up to a table, to its sides first unless it is long. They sit back a little from a fire.
fn seating(seat: TileRect, area: TileRect, faced: &Item) -> i32 {
    let gap = seat.gap(area).max(0);
    let side = side_towards(area, seat);
    if faced.decoration.top.is_none() {
        return 20 * (gap - 1).abs() + 30 * i32::from(side != SOUTH && faced.keeps_to_walls());
    }
    let is_counter = area.height() == 1 && area.width() > 4;
    let place = match side {
        NORTH if is_counter => 60,
        // A mirror is faced from the front.
        _ if side != SOUTH && faced.decoration.rise > 0 => 100,
        NORTH | SOUTH => 4 + seat.offset(area).x / 2 + i32::from(side == SOUTH),
        _ if area.width() > area.height() + 1 => 10 + 20 * i32::from(is_counter),
        // A table's top is drawn over its back row.
        _ => 8 * (seat.min.y - area.min.y).abs(),
    };
    120 * gap + place
}
