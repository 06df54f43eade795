//! Format 1 of the line of progress in a saved game, and what format 2 adds to it.
//!
//! Users' files hold these names, in this order. Never change a name here, nor a default. A field may
//! be added if it has a default. A [`Tile`] is `[x, y]`, on the plane that holds all of a world's maps.

use crate::base::grid::Tile;
use crate::story::stored::format_1::{NounId, Offer, PointId};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// The name under which the reference game's fortunes are kept.
pub(super) const ADVENTURE: &str = "adventure";

#[derive(Serialize, Deserialize)]
pub(super) struct Snapshot {
    pub history: Vec<PointId>,
    #[serde(default)]
    pub chosen: Option<Offer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outcomes: Vec<PointId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub given: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<Reading>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub followed: Option<usize>,
    pub in_prologue: bool,
    pub scenes: Vec<Bookmark>,
    pub positions: Vec<[f32; 2]>,
    /// A noun, its place, and its tile there.
    pub homes: Vec<(NounId, NounId, Tile)>,
    /// An index into the world's puzzles, and the moves made so far.
    pub puzzle: Option<(usize, Vec<Move>)>,
    /// Format 1 always has it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub adventure: Option<Value>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub kept: BTreeMap<String, Value>,
    /// After how many plot points, which fact, and whether it then holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub externals: Vec<(Option<usize>, usize, bool)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub moved_gates: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edits: Vec<PropEdit>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub ways: BTreeMap<usize, bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gems: Option<u32>,
    /// Indices into the world's pickups, obstacles and chambers.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub taken: BTreeSet<usize>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub opened: BTreeSet<usize>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub solved: BTreeSet<usize>,
    #[serde(default)]
    pub told: Told,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Reading {
    pub passage: Passage,
    pub picks: Vec<usize>,
    pub turned: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Passage {
    Prologue,
    Opening,
    Closing,
    Ending,
    Chat(usize),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Bookmark {
    pub point: PointId,
    pub ended: Vec<(usize, String, bool)>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Move {
    Pull(usize),
    Push { block: usize, step: Tile },
}

#[derive(Serialize, Deserialize)]
pub(super) struct PropEdit {
    pub name: String,
    pub map: usize,
    pub footprint: [Tile; 2],
    pub is_placed: bool,
    pub tiles: Vec<Tile>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Told {
    pub objective: Option<String>,
    pub line: Option<String>,
    pub is_fighting: bool,
    pub has_offered: bool,
    pub has_handed_over: bool,
    pub is_lost: bool,
    pub has_ended: bool,
}
