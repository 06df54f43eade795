//! The looks of what is in nobody's way: hangings, rugs, and small things on tables and on the floor.

use super::Footing;
use super::item::{Aim, ItemId};
use super::layout::RoomLayout;
use crate::base::grid::{Tile, TileRect};
use crate::lore::{Form, Part, Relation};

impl RoomLayout<'_> {
    /// Things spread out from the middle of a table, and one of a set goes before each seat.
    pub fn on_top(&self, id: ItemId, area: TileRect, host: ItemId) -> i32 {
        let (item, Some(top)) = (&self.items[id], self.area(host)) else { return 0 };
        let beside = area.min.neighbours();
        let crowding =
            beside.iter().filter(|&&tile| top.contains(tile) && self.cell(tile).carried_item.is_some()).count() as i32;
        let is_seat = |other: ItemId| self.items[other].partner(Relation::Facing) == Some(host);
        let is_laid = beside.iter().filter_map(|&tile| self.piece_at(tile)).any(is_seat);
        let load = top.tiles().filter(|&tile| self.cell(tile).carried_item.is_some()).count() as i32;
        let from_front = self.cell(area.min + Tile::new(0, 1)).is_open;
        let place = match () {
            _ if item.is_perch() => area.offset(top).x + 12 * i32::from(!from_front),
            _ if item.siblings.count > 2 => 10 * i32::from(!is_laid),
            _ => area.offset(top).x,
        };
        place + 4 * crowding + 3 * load + 20 * i32::from(self.cell(area.min).hidden > 0)
    }

    /// When things take up all of a piece's front row, its own perch is on the floor before it.
    pub fn in_front(&self, id: ItemId, area: TileRect) -> i32 {
        let Some(piece) = self.items[id].partner(Relation::Near).and_then(|piece| self.area(piece)) else { return 0 };
        40 * piece.nearest(area.min).steps_to(area.min)
            + 8 * area.offset(piece).x
            + 20 * i32::from(area.min.y < piece.max.y)
    }

    /// Hangings keep apart, and to the middle of a bare stretch of wall.
    pub fn on_wall(&self, id: ItemId, area: TileRect) -> i32 {
        let is_bare = |tile: Tile| {
            let cell = self.cell(tile);
            self.room.plot.footing(tile) == Footing::Face && cell.piece.is_none() && cell.hidden == 0
        };
        let bare = |from: Tile, step: i32| {
            (1..=4).take_while(|&count| is_bare(from + Tile::new(step * count, 0))).count() as i32
        };
        let (west, east) = (bare(area.min, -1), bare(area.max, 1));
        let touching =
            [area.min - Tile::new(1, 0), area.max + Tile::new(1, 0)].map(|tile| self.piece_at(tile).is_some());
        // Whatever stands below covers the foot of the wall, and so do the things on it.
        let below = area.moved(Tile::new(0, 1)).tiles().filter_map(|tile| self.piece_at(tile));
        let covered = below.map(|piece| if self.items[piece].decoration.top.is_some() { 14 } else { 6 }).max();
        let off_centre = if self.items[id].siblings.count == 1 { area.offset(self.room.span).x / 4 } else { 0 };
        3 * (2 - west.min(east)).max(0)
            + 30 * touching.into_iter().map(i32::from).sum::<i32>()
            + covered.unwrap_or(0)
            + off_centre
    }

    /// A rug lies squarely under a whole group or before a piece, and clear of the walls.
    pub fn underfoot(&self, id: ItemId, area: TileRect) -> i32 {
        let item = &self.items[id];
        let intrusion = |tile: Tile| match self.piece_at(tile) {
            Some(other) if self.items[other].decoration.form == Form::Flat => 12,
            Some(other) if self.items[other].keeps_to_walls() => 6,
            Some(other) if self.area(other).is_some_and(|piece| !area.encloses(piece)) => 4,
            _ => 8 * i32::from(self.room.plot.footing(tile) == Footing::Entrance),
        };
        let pull = |aim: Aim| match aim {
            Aim::Item(partner) => self.area(partner).map_or(0, |other| {
                let offset = area.offset(other);
                let is_before = self.items[partner].keeps_to_walls() && !self.items[partner].is_faced;
                6 * offset.x + if is_before { 8 * (area.min.y - other.max.y - 1).abs() } else { 6 * offset.y }
            }),
            Aim::Part(Part::Door) => {
                self.room.nearest_entrance(area).map_or(0, |door| 5 * area.offset(door).x + area.offset(door).y)
            }
            Aim::Part(Part::Centre) => 5 * area.offset(self.room.span).x + 2 * area.offset(self.room.span).y,
            _ => 0,
        };
        let is_under = |tile: Tile| {
            self.piece_at(tile).and_then(|piece| self.area(piece)).is_some_and(|piece| area.encloses(piece))
        };
        let is_idle = item.wishes.is_empty() && !is_under(area.centre());
        area.tiles().map(intrusion).sum::<i32>()
            + 12 * i32::from(is_idle)
            + item.wishes.iter().map(|wish| pull(wish.aim)).sum::<i32>()
            + 10 * self.room.margins(area).into_iter().filter(|&margin| margin == 0).count() as i32
            + 6 * area.ring().filter(|&tile| self.cell(tile).has_rug).count() as i32
    }

    /// What lies on the floor is in sight, off the rugs, and by the furniture instead of in the middle of the way.
    pub fn strewn(&self, id: ItemId, area: TileRect) -> i32 {
        let item = &self.items[id];
        let cell = self.cell(area.min);
        let [north, east, _, west] = self.room.margins(area);
        let is_loose = item.decoration.form == Form::Loose;
        let is_alone = area.min.neighbours().iter().all(|&tile| self.cell(tile).is_open);
        let is_small = |other: ItemId| !self.items[other].decoration.form.is_solid();
        let litter = area.ring().filter_map(|tile| self.piece_at(tile)).filter(|&other| is_small(other)).count() as i32;
        let is_covered = self.piece_at(area.max + Tile::new(0, 1)).is_some_and(|other| !is_small(other));
        let pull = |aim: Aim| match aim {
            Aim::Item(partner) => {
                self.area(partner).map_or(0, |other| 8 * area.gap(other).max(0) + area.offset(other).x)
            }
            Aim::Part(Part::Centre) => area.offset(self.room.span).x + area.offset(self.room.span).y,
            _ => 0,
        };
        item.wishes.iter().map(|wish| pull(wish.aim)).sum::<i32>()
            + 50 * i32::from(cell.hidden > 0)
            + 25 * i32::from(is_covered)
            + 10 * i32::from(cell.has_rug)
            + 8 * i32::from(cell.perches_reached > 0)
            + 6 * litter
            + if is_loose { 6 * i32::from(is_alone) + north.min(east).min(west).min(3) } else { cell.crowd / 2 }
    }
}
