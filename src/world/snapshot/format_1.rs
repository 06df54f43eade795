//! Format 1 of the line of progress in a saved game.
//!
//! Users' files hold these names, in this order. Never change a name here, nor a default. A field may
//! be added if it has a default. A [`Tile`] is `[x, y]`, on the plane that holds all of a world's maps.

use crate::base::grid::Tile;
use crate::story::stored::format_1::{NounId, Offer, PointId};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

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
    pub adventure: Adventure,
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
pub(super) struct Adventure {
    pub health: u8,
    pub hearts: u8,
    pub gems: u32,
    #[serde(default, skip_serializing_if = "is_zero")]
    pub spent: u32,
    pub potions: u32,
    pub deaths: u32,
    pub seconds: f32,
    pub opened: BTreeSet<usize>,
    pub defeated: BTreeSet<usize>,
    pub wounds: BTreeMap<PointId, u8>,
    #[serde(default)]
    pub scars: BTreeMap<usize, u8>,
    pub explored: BTreeSet<Tile>,
    #[serde(default)]
    pub gear: Gear,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Gear {
    pub darts: u8,
    pub armour: u8,
    pub blade: u8,
    pub has_boots: bool,
}

fn is_zero(count: &u32) -> bool {
    *count == 0
}
