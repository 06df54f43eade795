//! From format 1 to the working types of a saved game.

use super::{Adventure, Bookmark, Gear, Snapshot, format_1 as stored};
use crate::story::stored::convert_all;
use crate::story::{Passage, Reading};
use crate::world::Move;

impl From<stored::Snapshot> for Snapshot {
    fn from(snapshot: stored::Snapshot) -> Self {
        Self {
            history: convert_all(snapshot.history),
            chosen: snapshot.chosen.map(Into::into),
            outcomes: convert_all(snapshot.outcomes),
            given: snapshot.given,
            reading: snapshot.reading.map(Into::into),
            followed: snapshot.followed,
            in_prologue: snapshot.in_prologue,
            scenes: convert_all(snapshot.scenes),
            positions: snapshot.positions,
            homes: snapshot.homes.into_iter().map(|(noun, place, tile)| (noun.into(), place.into(), tile)).collect(),
            puzzle: snapshot.puzzle.map(|(index, moves)| (index, convert_all(moves))),
            adventure: snapshot.adventure.into(),
        }
    }
}

impl From<stored::Bookmark> for Bookmark {
    fn from(bookmark: stored::Bookmark) -> Self {
        Self { point: bookmark.point.into(), ended: bookmark.ended }
    }
}

impl From<stored::Move> for Move {
    fn from(played: stored::Move) -> Self {
        match played {
            stored::Move::Pull(lever) => Self::Pull(lever),
            stored::Move::Push { block, step } => Self::Push { block, step },
        }
    }
}

impl From<stored::Adventure> for Adventure {
    fn from(adventure: stored::Adventure) -> Self {
        Self {
            health: adventure.health,
            hearts: adventure.hearts,
            gems: adventure.gems,
            spent: adventure.spent,
            potions: adventure.potions,
            deaths: adventure.deaths,
            seconds: adventure.seconds,
            opened: adventure.opened,
            defeated: adventure.defeated,
            wounds: adventure.wounds.into_iter().map(|(point, wounds)| (point.into(), wounds)).collect(),
            scars: adventure.scars,
            explored: adventure.explored,
            gear: adventure.gear.into(),
        }
    }
}

impl From<stored::Gear> for Gear {
    fn from(gear: stored::Gear) -> Self {
        Self { darts: gear.darts, armour: gear.armour, blade: gear.blade, has_boots: gear.has_boots }
    }
}

impl From<stored::Reading> for Reading {
    fn from(reading: stored::Reading) -> Self {
        let passage = match reading.passage {
            stored::Passage::Prologue => Passage::Prologue,
            stored::Passage::Opening => Passage::Opening,
            stored::Passage::Closing => Passage::Closing,
            stored::Passage::Ending => Passage::Ending,
            stored::Passage::Chat(chat) => Passage::Chat(chat),
        };
        Self { passage, picks: reading.picks, turned: reading.turned }
    }
}
