//! From format 1 to the working types of a saved game.

use super::{Bookmark, Playthrough, Told, format_1 as stored};
use crate::base::grid::TileRect;
use crate::story::stored::convert_all;
use crate::story::{ExternalChange, Passage, Reading};
use crate::world::{Deeds, Move, PropEdit};

impl From<stored::Snapshot> for Playthrough {
    fn from(snapshot: stored::Snapshot) -> Self {
        let adventure = snapshot.adventure.map(|adventure| (stored::ADVENTURE.to_owned(), adventure));
        let change = |(after, fact, holds)| ExternalChange { after, fact, holds };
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
            externals: snapshot.externals.into_iter().map(change).collect(),
            moved_gates: snapshot.moved_gates,
            edits: convert_all(snapshot.edits),
            ways: snapshot.ways,
            gems: snapshot.gems,
            deeds: Deeds { taken: snapshot.taken, opened: snapshot.opened, solved: snapshot.solved },
            told: snapshot.told.into(),
            kept: snapshot.kept.into_iter().chain(adventure).collect(),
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

impl From<stored::PropEdit> for PropEdit {
    fn from(stored::PropEdit { name, map, footprint: [min, max], is_placed, tiles }: stored::PropEdit) -> Self {
        Self { name, map, footprint: TileRect { min, max }, is_placed, tiles }
    }
}

impl From<stored::Told> for Told {
    fn from(told: stored::Told) -> Self {
        let stored::Told { objective, line, is_fighting, has_offered, has_handed_over, is_lost, has_ended } = told;
        Self { objective, line, is_fighting, has_offered, has_handed_over, is_lost, has_ended }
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
