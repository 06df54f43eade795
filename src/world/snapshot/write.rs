//! From the working types of a saved game to format 1.

use super::{Adventure, Bookmark, Gear, Snapshot, format_1 as stored};
use crate::story::stored::convert_all;
use crate::story::{Passage, Reading};
use crate::world::Move;

impl From<&Snapshot> for stored::Snapshot {
    fn from(snapshot: &Snapshot) -> Self {
        Self {
            history: convert_all(snapshot.history.iter().copied()),
            chosen: snapshot.chosen.as_ref().map(Into::into),
            outcomes: convert_all(snapshot.outcomes.iter().copied()),
            given: snapshot.given.clone(),
            reading: snapshot.reading.as_ref().map(Into::into),
            followed: snapshot.followed,
            in_prologue: snapshot.in_prologue,
            scenes: convert_all(&snapshot.scenes),
            positions: snapshot.positions.clone(),
            homes: snapshot.homes.iter().map(|&(noun, place, tile)| (noun.into(), place.into(), tile)).collect(),
            puzzle: snapshot.puzzle.as_ref().map(|(index, moves)| (*index, convert_all(moves.iter().copied()))),
            adventure: (&snapshot.adventure).into(),
        }
    }
}

impl From<&Bookmark> for stored::Bookmark {
    fn from(bookmark: &Bookmark) -> Self {
        Self { point: bookmark.point.into(), ended: bookmark.ended.clone() }
    }
}

impl From<Move> for stored::Move {
    fn from(played: Move) -> Self {
        match played {
            Move::Pull(lever) => Self::Pull(lever),
            Move::Push { block, step } => Self::Push { block, step },
        }
    }
}

impl From<&Adventure> for stored::Adventure {
    fn from(adventure: &Adventure) -> Self {
        Self {
            health: adventure.health,
            hearts: adventure.hearts,
            gems: adventure.gems,
            spent: adventure.spent,
            potions: adventure.potions,
            deaths: adventure.deaths,
            seconds: adventure.seconds,
            opened: adventure.opened.clone(),
            defeated: adventure.defeated.clone(),
            wounds: adventure.wounds.iter().map(|(&point, &wounds)| (point.into(), wounds)).collect(),
            scars: adventure.scars.clone(),
            explored: adventure.explored.clone(),
            gear: adventure.gear.into(),
        }
    }
}

impl From<Gear> for stored::Gear {
    fn from(gear: Gear) -> Self {
        Self { darts: gear.darts, armour: gear.armour, blade: gear.blade, has_boots: gear.has_boots }
    }
}

impl From<&Reading> for stored::Reading {
    fn from(reading: &Reading) -> Self {
        let passage = match reading.passage {
            Passage::Prologue => stored::Passage::Prologue,
            Passage::Opening => stored::Passage::Opening,
            Passage::Closing => stored::Passage::Closing,
            Passage::Ending => stored::Passage::Ending,
            Passage::Chat(chat) => stored::Passage::Chat(chat),
        };
        Self { passage, picks: reading.picks.clone(), turned: reading.turned }
    }
}
