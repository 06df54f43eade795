#![cfg_attr(feature = "ui", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "ui"),
    doc = "Write a story, get a world you can play, with a check that it can be finished."
)]
#![allow(unexpected_cfgs, reason = "`cargo fuzz` sets `fuzzing`")]

#[cfg(feature = "plugin")]
mod app;
mod base;
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "ui")]
mod designer;
mod export;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
#[cfg(feature = "game")]
mod game;
mod generate;
mod lore;
#[cfg(feature = "plugin")]
mod plugin;
mod story;
mod world;

pub use base::diagnostic::{Diagnostic, Mistakes};
#[doc(hidden)]
pub use base::grid::Tile;
pub use base::progress::Progress;
#[cfg(feature = "learn")]
pub use generate::open::placement::agent::{PlacementEnv, PlacementEnvError, PlacementStep};
pub use generate::{
    Dungeons, GenerateError, Mold, MoldFileError, RegionSize, Settings, Terrain, TerrainError, generate,
    generate_with_progress,
};
pub use lore::Lore;
pub use story::{Prose, ReadOptions, Story};
pub use world::{
    Furnishing, GameWorld, Layout, Pins, Preferences, RoomGenerator, VerifyError, Walkthrough, WorldFileError,
};

#[cfg(feature = "plugin")]
pub use app::StoryWorldPlugins;
#[cfg(feature = "ui")]
pub use app::UiPlugin;
#[cfg(feature = "ui")]
pub use bevy_egui;
#[cfg(feature = "game")]
pub use game::{Adventure, Autopilot, GamePlugin, LoadGame, SaveFile, SaveGame};
#[cfg(feature = "plugin")]
pub use plugin::{
    Character, Cue, FinishPlotPoint, Gate, Generating, GenerationFailed, Happened, Happening, Hero, HeroOf, InWorld,
    Interact, Kind, LoreFiles, Place, PlotPointFinished, PlotPointStarted, Position, Regenerate, Seed, Stage, StartAt,
    Status, StoryEnded, StoryWorld, StoryWorldAppExt, StoryWorldPlugin, StoryWorldSystems, Thing, Undrawn, ViewPlugin,
    WorldGenerated,
};

#[cfg(feature = "study")]
#[doc(hidden)]
pub use generate::{
    interiors::arrange::study::RoomStudy,
    mold::Omission,
    mold::study::MoldStudy,
    open::placement::study::{PlacementStudy, PlacementTrial},
    overworld::study::SearchStudy,
    rooms::embed::study::EmbeddingStudy,
    rooms::map_study::{MapStudy, MapVerdict},
};
#[cfg(feature = "study")]
#[doc(hidden)]
pub use story::space::study::{OfferStudy, Turn};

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
