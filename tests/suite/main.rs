//! All integration tests, in one binary so that they link once.

mod benchmarks;
#[cfg(feature = "cli")]
mod cli;
mod consequences;
#[path = "../../benches/shared/dungeons.rs"]
mod dungeons;
#[path = "../../benches/shared/edits.rs"]
mod edits;
mod embedding;
#[cfg(feature = "cli")]
mod exports;
#[cfg(feature = "cli")]
mod faults;
#[cfg(feature = "cli")]
mod files;
#[cfg(feature = "game")]
mod game;
#[cfg(feature = "cli")]
mod grammars;
mod library;
mod lore;
mod manual;
mod molds;
#[cfg(feature = "cli")]
mod motifs;
#[path = "../../benches/shared/nested.rs"]
mod nested;
mod open;
mod papers;
#[cfg(feature = "cli")]
mod pddl;
mod placement;
#[cfg(feature = "cli")]
mod planning;
#[cfg(feature = "cli")]
mod plans;
mod prose;
mod reading;
mod released;
mod spaces;
mod stories;
mod structure;
#[cfg(feature = "cli")]
mod tiled;
#[cfg(feature = "cli")]
mod translation;
mod worlds;

use bevy_storyworld::Layout;

const LAYOUTS: [Layout; 4] = [Layout::Overworld, Layout::Rooms, Layout::Open, Layout::Dungeon];
