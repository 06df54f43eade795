//! From the working types of a saved game to format 1.

use super::{Bookmark, Playthrough, Told, format_1 as stored};
use crate::story::stored::convert_all;
use crate::story::{Passage, Reading};
use crate::world::{Move, PropEdit};

impl From<&Playthrough> for stored::Snapshot {
    fn from(snapshot: &Playthrough) -> Self {
        let mut kept = snapshot.kept.clone();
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
            adventure: kept.remove(stored::ADVENTURE),
            kept,
            externals: snapshot.externals.iter().map(|change| (change.after, change.fact, change.holds)).collect(),
            moved_gates: snapshot.moved_gates.clone(),
            edits: convert_all(snapshot.edits.iter().cloned()),
            ways: snapshot.ways.clone(),
            gems: snapshot.gems,
            taken: snapshot.deeds.taken.clone(),
            opened: snapshot.deeds.opened.clone(),
            solved: snapshot.deeds.solved.clone(),
            told: snapshot.told.clone().into(),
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

impl From<PropEdit> for stored::PropEdit {
    fn from(PropEdit { name, map, footprint, is_placed, tiles }: PropEdit) -> Self {
        Self { name, map, footprint: [footprint.min, footprint.max], is_placed, tiles }
    }
}

impl From<Told> for stored::Told {
    fn from(told: Told) -> Self {
        let Told { objective, line, is_fighting, has_offered, has_handed_over, is_lost, has_ended } = told;
        Self { objective, line, is_fighting, has_offered, has_handed_over, is_lost, has_ended }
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
