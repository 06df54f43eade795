#![cfg_attr(feature = "ui", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "ui"),
    doc = "Write a story, get a world you can play, with a check that it can be finished."
)]
// The full build uses every private item, and is the one in which an unused one is reported.
#![cfg_attr(not(all(feature = "ui", feature = "cli")), allow(dead_code, unused_imports))]
#![allow(unexpected_cfgs, reason = "`cargo fuzz` sets `fuzzing`")]

mod art;
mod chance;
#[cfg(feature = "cli")]
pub mod cli;
mod diagnostic;
mod domain;
mod error;
mod export;
mod file;
mod furnish;
mod furnishing;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
#[cfg(feature = "game")]
mod game;
mod generate;
mod grammar;
mod grid;
mod json;
mod layout;
mod lore;
mod map_study;
mod mold;
#[cfg(any(feature = "learn", feature = "llm"))]
mod net;
mod noise;
mod placement;
mod plan;
#[cfg(feature = "plugin")]
mod plugin;
#[cfg(feature = "plugin")]
mod plugins;
mod preferences;
mod progress;
mod prose;
mod saved;
mod settings;
mod story;
mod terrain;
mod text;
#[cfg(feature = "ui")]
mod ui;
mod world;

pub use diagnostic::{Diagnostic, Mistakes};
pub use error::GenerateError;
#[doc(hidden)]
pub use furnish::arrange::study::RoomStudy;
pub use furnishing::{Furnishing, RoomGenerator};
pub use generate::{generate, generate_with_progress};
#[doc(hidden)]
pub use grid::Tile;
pub use layout::dungeon::Dungeons;
pub use layout::open::Pins;
#[doc(hidden)]
pub use layout::overworld::study::SearchStudy;
#[doc(hidden)]
pub use layout::rooms::embed::study::EmbeddingStudy;
pub use lore::Lore;
#[doc(hidden)]
pub use map_study::{MapStudy, MapVerdict};
#[doc(hidden)]
pub use mold::study::{MoldStudy, Omission};
pub use mold::{Mold, MoldFileError};
#[cfg(feature = "learn")]
pub use placement::agent::{PlacementEnv, PlacementEnvError, PlacementStep};
#[doc(hidden)]
pub use placement::study::{PlacementStudy, PlacementTrial};
pub use preferences::Preferences;
pub use progress::Progress;
pub use prose::Prose;
pub use settings::{Layout, RegionSize, Settings};
pub use story::{ReadOptions, Story};
pub use terrain::{Terrain, TerrainError};
pub use world::{GameWorld, VerifyError, Walkthrough, WorldFileError};

#[cfg(feature = "game")]
pub use game::{Adventure, Autopilot, GamePlugin, LoadGame, SaveFile, SaveGame};
#[cfg(feature = "ui")]
pub use {bevy_egui, ui::UiPlugin};
#[cfg(feature = "plugin")]
pub use {
    plugin::{
        Character, Cue, FinishPlotPoint, Gate, Generating, GenerationFailed, Happened, Happening, Hero, HeroOf,
        InWorld, Interact, Kind, LoreFiles, Place, PlotPointFinished, PlotPointStarted, Position, Regenerate, Seed,
        Stage, StartAt, Status, StoryEnded, StoryWorld, StoryWorldAppExt, StoryWorldPlugin, StoryWorldSystems, Thing,
        Undrawn, ViewPlugin, WorldGenerated,
    },
    plugins::StoryWorldPlugins,
};

/// What most games need.
pub mod prelude {
    #[cfg(feature = "plugin")]
    pub use crate::{
        Cue, GenerationFailed, Happened, Happening, HeroOf, Interact, LoreFiles, PlotPointFinished, Seed, Stage,
        Status, StoryEnded, StoryWorld, StoryWorldAppExt, StoryWorldPlugins, WorldGenerated,
    };
    pub use crate::{Layout, Lore, Preferences, Story};
}

/// The code in the manual.
#[cfg(all(doctest, feature = "plugin"))]
#[doc = concat!(include_str!("../docs/hosting.md"), include_str!("../docs/lore.md"), include_str!("../docs/prose.md"))]
struct Manual;
