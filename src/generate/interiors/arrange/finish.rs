//! From a layout to the pieces and perches that the map takes.

use super::item::{ItemId, Role};
use super::layout::{ItemSpot, RoomLayout};
use super::relation::side_towards;
use super::room::{EAST, NORTH, SOUTH, WEST};
use super::{Arrangement, Placed};
use crate::base::grid::{Tile, TileRect};
use crate::lore::{Faces, Relation};
use crate::world::Perch;

/// The pixels between two rows of things on a deep table, whose top is drawn foreshortened.
pub(crate) const ROW_LIFT: u8 = 10;

impl RoomLayout<'_> {
    pub fn finish(&self, demands: usize) -> Arrangement {
        let mut arrangement = Arrangement { pieces: Vec::new(), perches: vec![None; demands] };
        let mut placed: Vec<(ItemId, ItemSpot)> =
            (0..).zip(&self.spots).filter_map(|(id, spot)| Some((id, (*spot)?))).collect();
        // Of two things that are sorted by one tile, the one further back is drawn first.
        placed.sort_by_key(|&(id, spot)| (!self.items[id].is_rug(), spot.host.is_some(), spot.area.min.y));
        for (id, spot) in placed {
            let item = &self.items[id];
            let perch = self.perch(spot);
            match item.role {
                Role::Perch(demand) => arrangement.perches[demand] = Some(perch),
                Role::FurniturePerch(demand) => {
                    arrangement.perches[demand] = Some(Perch { tile: perch.tile, ..Perch::default() })
                }
                Role::Piece => arrangement.pieces.push(Placed {
                    kind: item.kind.to_owned(),
                    at: perch.tile,
                    turn: (item.decoration.faces == Faces::Any).then(|| self.front(id, spot.area) as u8),
                    lift: perch.lift,
                    sunk: perch.sunk,
                }),
            }
        }
        arrangement
    }

    fn perch(&self, ItemSpot { area, host, .. }: ItemSpot) -> Perch {
        let Some((under, host)) = host.and_then(|host| Some((self.area(host)?, self.items[host].decoration))) else {
            return Perch { tile: area.front_row().min, ..Perch::default() };
        };
        let rows_back = (under.max.y - area.max.y) as u8;
        let lift = host.top.unwrap_or(0).saturating_add(rows_back.saturating_mul(ROW_LIFT));
        Perch { tile: Tile::new(area.min.x, under.max.y), lift, sunk: host.hollow }
    }

    /// A seat turns to what it faces, or else its back to the nearest wall.
    fn front(&self, id: ItemId, area: TileRect) -> usize {
        let margins = self.room.margins(area);
        let away = [(NORTH, SOUTH), (WEST, EAST), (EAST, WEST)].into_iter().find(|&(wall, _)| margins[wall] == 0);
        let faced = self.items[id].partner(Relation::Facing).and_then(|partner| self.area(partner));
        faced.map(|other| side_towards(area, other)).or(away.map(|(_, front)| front)).unwrap_or(SOUTH)
    }
}
