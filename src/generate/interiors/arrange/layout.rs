//! Where each item stands for now, and the rules that no generator may break.

use super::Footing;
use super::item::{Item, ItemId, Role};
use super::room::{EAST, NORTH, Room, SOUTH, WEST};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Form;
use std::collections::VecDeque;

/// How far a piece makes the floor around it seem full.
const CROWDING_REACH: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ItemSpot {
    pub area: TileRect,
    /// The piece whose tile it shares.
    pub host: Option<ItemId>,
    /// For a perch on a piece, the open tile from which it is reached.
    pub access: Option<Tile>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    pub is_open: bool,
    /// What stands, lies or hangs here.
    pub piece: Option<u32>,
    /// What is on or in that.
    pub carried_item: Option<u32>,
    pub has_rug: bool,
    /// How many perches are reached from here.
    pub perches_reached: u8,
    /// For how many reasons it must stay in sight.
    pub reasons_to_show: u8,
    /// How many walls and tall pieces it is behind.
    pub hidden: u8,
    pub crowd: i32,
}

#[derive(Clone)]
pub(super) struct RoomLayout<'a> {
    pub room: &'a Room<'a>,
    pub items: Vec<Item<'a>>,
    pub spots: Vec<Option<ItemSpot>>,
    cells: Vec<Cell>,
}

impl ItemSpot {
    pub fn on_floor(area: TileRect) -> Self {
        Self { area, host: None, access: None }
    }
}

impl<'a> RoomLayout<'a> {
    pub fn new(room: &'a Room, items: Vec<Item<'a>>) -> Self {
        let cell = |tile: Tile| {
            let footing = room.plot.footing(tile);
            let reasons_to_show = u8::from(footing == Footing::Entrance || tile == room.plot.hub);
            Cell {
                is_open: footing.is_floor(),
                reasons_to_show,
                hidden: room.plot.is_behind_wall(tile).into(),
                ..Cell::default()
            }
        };
        Self { room, spots: vec![None; items.len()], items, cells: room.plot.bounds.tiles().map(cell).collect() }
    }

    #[inline]
    pub fn cell(&self, tile: Tile) -> Cell {
        self.room.plot.index(tile).map_or_else(Cell::default, |index| self.cells[index])
    }

    #[inline]
    pub fn piece_at(&self, tile: Tile) -> Option<ItemId> {
        self.cells[self.room.plot.index(tile)?].piece.map(|id| id as ItemId)
    }

    #[inline]
    pub fn area(&self, id: ItemId) -> Option<TileRect> {
        self.spots[id].map(|spot| spot.area)
    }

    /// Where the other copies of an item's object stand.
    pub fn siblings(&self, id: ItemId) -> impl Iterator<Item = TileRect> {
        self.items[id].siblings.ids().filter(move |&other| other != id).filter_map(|other| self.area(other))
    }

    /// Whether the tiles are free for an item, on the floor or on the wall.
    #[inline]
    pub fn has_space(&self, id: ItemId, area: TileRect) -> bool {
        let item = &self.items[id];
        let form = item.decoration.form;
        let is_rug = item.is_rug();
        let takes = |tile: Tile| {
            let footing = self.room.plot.footing(tile);
            let cell = self.cell(tile);
            match form {
                Form::Flat if is_rug => footing.is_floor() && !cell.has_rug,
                _ if cell.piece.is_some() => false,
                Form::Flat => footing == Footing::Free,
                Form::Hung => footing == Footing::Face && cell.hidden == 0,
                _ => footing == Footing::Free && (cell.perches_reached == 0 || !form.is_solid()),
            }
        };
        (area.min.y..area.max.y + 1).all(|y| (area.min.x..area.max.x + 1).all(|x| takes(Tile::new(x, y))))
    }

    /// The rest of the rules, for an area that [`Self::has_space`].
    pub fn allows(&self, id: ItemId, area: TileRect) -> bool {
        let item = &self.items[id];
        let reachable = || area.front_row().tiles().filter(|&tile| self.access(tile, area).is_some()).count();
        item.behind(area).tiles().all(|tile| self.cell(tile).reasons_to_show == 0)
            && (!item.is_perch() || self.cell(area.min).hidden == 0)
            && (item.perches_needed == 0 || reachable() >= item.perches_needed)
            && (!item.decoration.form.is_solid() || self.stays_connected(area))
    }

    /// The spot that an item would have on one tile of a piece, if it may be there.
    pub fn spot_on(&self, id: ItemId, host: ItemId, tile: Tile) -> Option<ItemSpot> {
        let under = self.spots[host]?;
        let item = &self.items[id];
        let carries = self.items[host].carries() && item.decoration.form == Form::Loose;
        let is_free = self.cell(tile).carried_item.is_none() && under.host.is_none() && under.area.contains(tile);
        // A rug's tile may have another piece on it, or be one that has to stay clear.
        let is_own = self.piece_at(tile) == Some(host);
        let access = self.access(tile, under.area).filter(|_| item.is_perch() && tile.y == under.area.max.y);
        (is_free
            && is_own
            && (carries || matches!(item.role, Role::FurniturePerch(_)))
            && access.is_some() == item.is_perch())
        .then_some(ItemSpot { area: TileRect::of(tile), host: Some(host), access })
    }

    /// The open tile from which to reach one tile of a piece, if that is in sight.
    fn access(&self, tile: Tile, piece: TileRect) -> Option<Tile> {
        let mut sides = [SOUTH, EAST, WEST, NORTH].into_iter().map(|side| tile + Tile::STEPS[side]);
        sides.find(|&next| !piece.contains(next) && self.cell(next).is_open).filter(|_| self.cell(tile).hidden == 0)
    }

    /// Whether the open tiles around an area could still reach each other if it were solid.
    fn stays_connected(&self, area: TileRect) -> bool {
        let is_open = |tile: Tile| self.cell(tile).is_open && !area.contains(tile);
        let next = area.ring().cycle().skip(1);
        if area.ring().zip(next).filter(|&(tile, next)| is_open(tile) && !is_open(next)).count() <= 1 {
            return true;
        }
        let bordering: Vec<Tile> =
            area.ring().filter(|&tile| is_open(tile) && area.gaps(TileRect::of(tile)) != Tile::default()).collect();
        self.flood(bordering.first().copied(), is_open)
            .filter(|tile| bordering.contains(tile))
            .take(bordering.len())
            .count()
            == bordering.len()
    }

    pub fn is_connected(&self) -> bool {
        let is_open = |tile: Tile| self.cell(tile).is_open;
        let start = self.room.plot.bounds.tiles().find(|&tile| is_open(tile));
        self.flood(start, is_open).count() == self.cells.iter().filter(|cell| cell.is_open).count()
    }

    /// The tiles that can be reached from `start`, the nearest first.
    fn flood(&self, start: Option<Tile>, is_open: impl Fn(Tile) -> bool) -> impl Iterator<Item = Tile> {
        let plot = self.room.plot;
        let mut seen = vec![false; self.cells.len()];
        let mut is_new =
            move |&tile: &Tile| plot.index(tile).is_some_and(|index| !std::mem::replace(&mut seen[index], true));
        let mut queue: VecDeque<Tile> = start.into_iter().filter(&mut is_new).collect();
        std::iter::from_fn(move || {
            let tile = queue.pop_front()?;
            queue.extend(tile.neighbours().into_iter().filter(|&next| is_open(next)).filter(&mut is_new));
            Some(tile)
        })
    }

    pub fn put(&mut self, id: ItemId, spot: ItemSpot) {
        self.spots[id] = Some(spot);
        self.update_cells(id, spot, true);
    }

    pub fn lift(&mut self, id: ItemId) -> Option<ItemSpot> {
        self.spots[id].take().inspect(|&spot| self.update_cells(id, spot, false))
    }

    fn update_cells(&mut self, id: ItemId, ItemSpot { area, host, access }: ItemSpot, is_there: bool) {
        let item = &self.items[id];
        let plot = self.room.plot;
        let cells = &mut self.cells;
        let form = item.decoration.form;
        let change = if is_there { 1 } else { -1 };
        let mut edit = |area: TileRect, change: &dyn Fn(&mut Cell, Tile)| {
            for tile in area.tiles() {
                if let Some(index) = plot.index(tile) {
                    change(&mut cells[index], tile);
                }
            }
        };
        let owner = is_there.then_some(id as u32);
        let count = |count: &mut u8| *count = count.wrapping_add_signed(change);
        match host {
            Some(_) => edit(area, &|cell, _| cell.carried_item = owner),
            None if item.is_rug() => edit(area, &|cell, _| cell.has_rug = is_there),
            None => {
                edit(area, &|cell, _| cell.piece = owner);
                edit(item.behind(area), &|cell, _| count(&mut cell.hidden));
            }
        }
        if form.is_solid() {
            edit(area, &|cell, _| cell.is_open = !is_there);
            let weight = |tile| (CROWDING_REACH - area.gap(TileRect::of(tile)).max(0)) * i32::from(change);
            edit(area.grown(CROWDING_REACH), &|cell, tile| cell.crowd += weight(tile));
        }
        if item.is_perch() || form == Form::Hung {
            edit(area, &|cell, _| count(&mut cell.reasons_to_show));
        }
        if let Some(tile) = access {
            edit(TileRect::of(tile), &|cell, _| count(&mut cell.perches_reached));
        }
    }
}
