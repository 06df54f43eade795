//! What a grammar's abstract shapes become: room pieces, enemies and furniture.

use super::grammar::Npc;
use crate::base::grid::Tile;
use serde::Deserialize;
use std::collections::BTreeMap;

/// In a piece's plan. Every other letter is in its overlay's key.
pub(crate) const ROCK: char = '#';
pub(crate) const FLOOR: char = '.';
/// The longest side of a piece as it is drawn, which is what one cell has room for.
pub(crate) const PIECE_SIDE: i32 = 9;

/// `docs/reference/dungeons.md` has every field.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Overlay {
    /// What its dungeons are called.
    pub titles: Vec<String>,
    pub ground: String,
    /// The ground of the way through, and where that crosses a solid ground.
    pub way: String,
    pub bridge: String,
    pub wall: String,
    /// How many tiles noise may add to the edge of a floor.
    #[serde(default)]
    pub fray: u8,
    /// The building by which a side quest is entered.
    pub entrance: String,
    /// On north walls, in turn.
    #[serde(default)]
    pub hangings: Vec<String>,
    /// In the walls of long passages.
    #[serde(default)]
    pub niches: Vec<String>,
    /// Strewn on the floor.
    #[serde(default)]
    pub litter: Vec<String>,
    /// What a furniture shape becomes.
    pub furniture: Vec<String>,
    /// The kinds that each NPC shape may be.
    pub cast: BTreeMap<Npc, Vec<String>>,
    #[serde(default)]
    pub key: BTreeMap<char, Mark>,
    pub pieces: BTreeMap<Purpose, Vec<RoomPiece>>,
}

/// What a room piece stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) enum Purpose {
    Initial,
    Basic,
    Compound,
    Final,
    /// A dead end beside the design.
    Nook,
}

/// What a letter of a plan puts on the floor.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Mark {
    pub ground: Option<String>,
    pub of: Vec<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RoomPiece {
    pub plan: Vec<String>,
    /// The first of the columns and rows that repeat when it grows, from 0, and how many do. So do their mirror images.
    #[serde(default)]
    pub repeat: (u8, u8),
}

impl Purpose {
    pub const ALL: [Purpose; 5] = [Purpose::Initial, Purpose::Basic, Purpose::Compound, Purpose::Final, Purpose::Nook];
}

impl RoomPiece {
    pub fn size(&self) -> Tile {
        Tile::new(self.plan.first().map_or(0, |row| row.chars().count()) as i32, self.plan.len() as i32)
    }

    /// Its letters, row by row, when it has grown as far as it can within `room`.
    pub fn grown(&self, room: Tile) -> Vec<Vec<char>> {
        let (first, count) = (usize::from(self.repeat.0), usize::from(self.repeat.1));
        let indices = |drawn: i32, room: i32| -> Vec<usize> {
            let more = ((room - drawn).max(0) as usize).checked_div(2 * count).unwrap_or(0);
            let drawn = drawn as usize;
            let half = (0..first).chain((first..first + count).cycle().take(more * count)).chain(first..drawn / 2);
            let half: Vec<usize> = half.collect();
            half.iter().copied().chain([drawn / 2]).chain(half.iter().rev().map(|index| drawn - 1 - index)).collect()
        };
        let (columns, rows) = (indices(self.size().x, room.x), indices(self.size().y, room.y));
        let row = |y: usize| {
            let letters: Vec<char> = self.plan[y].chars().collect();
            columns.iter().map(|&x| letters[x]).collect()
        };
        rows.into_iter().map(row).collect()
    }
}
