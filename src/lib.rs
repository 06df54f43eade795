//! Write a story, get a world you can play, with a check that it can be finished. A plugin for [Bevy](https://bevy.org) 0.19.
//!
//! A story is a list of plot points. [`generate()`] makes a [`GameWorld`] of it, with land, buildings and dungeons, and
//! [`GameWorld::verify`] proves that it can be played to its end. None of that needs Bevy.
//!
//! ```
//! use bevy_storyworld::{Lore, Settings, Story, generate};
//!
//! let lore = Lore::default();
//! let story = Story::parse("Take (ida, key, forest)\nUnlock (ida, cave, key)\nKill (ida, troll, cave)", &lore)?;
//! let world = generate(&story, &lore, &Settings::default())?;
//! println!("{}", world.verify()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In a game, add `StoryWorldPlugins` and spawn a `StoryWorld` with a story's handle. The `minimal` example is the whole of it.
//! The manual is the `docs` folder of this crate's source.
//!
//! | Feature | Gives | Default |
//! | --- | --- | --- |
//! | `server` | the story's logic in Bevy, with no renderer | yes |
//! | `plugin` | that, with tiles and sprites | yes |
//! | `game`, `ui` | the reference game, its screens and the designer's panel | yes |
//! | `cli` | the `storyworld` command | yes |
//! | `watch`, `gamepad`, `sound`, `wayland` | reloading, a gamepad, Bevy's audio on Linux, and a window on Wayland | no |
//! | `llm`, `learn` | a language model for prose, and a learned agent for placement | no |
//!
//! For a game of your own, write `default-features = false, features = ["plugin"]`.
#![cfg_attr(docsrs, feature(doc_cfg))]
#![allow(unexpected_cfgs, reason = "`cargo fuzz` sets `fuzzing`")]

// The reference game names this crate as any other game does.
#[cfg(feature = "game")]
extern crate self as bevy_storyworld;

#[cfg(feature = "server")]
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
#[cfg(feature = "server")]
mod plugin;
#[cfg(any(feature = "site", fuzzing, test))]
mod site;
mod story;
mod world;

pub use base::diagnostic::{Diagnostic, Mistakes};
#[doc(hidden)]
pub use base::grid::Tile;
pub use base::language::Language;
pub use base::progress::Progress;
pub use export::{ExportError, ExportedFile};
#[cfg(feature = "learn")]
pub use generate::open::placement::agent::{PlacementEnv, PlacementEnvError, PlacementStep};
pub use generate::{
    Dungeons, Extensions, GenerateError, Mold, MoldFileError, RegionSize, Revision, Settings, Terrain, TerrainError,
    generate, generate_with_progress,
};
pub use lore::Lore;
pub use story::{Prose, ReadOptions, Story, StoryBuilder, StoryRule};
pub use world::{
    Furnishing, GameWorld, Layout, Pins, Preferences, RoomGenerator, Snapshot, SnapshotError, VerifyError, Walkthrough,
    WorldFileError,
};

#[cfg(feature = "server")]
pub use app::StoryWorldPlugins;
#[cfg(feature = "ui")]
pub use app::UiPlugin;
#[cfg(feature = "ui")]
pub use bevy_egui;
#[cfg(feature = "game")]
pub use game::{Adventure, Autopilot, GameOptions, GamePlugin};
#[cfg(feature = "plugin")]
pub use plugin::ViewPlugin;
#[cfg(feature = "server")]
pub use plugin::{
    Character, Cue, Failure, FinishPlotPoint, Gate, Generating, GenerationFailed, Happened, Happening, Hero, HeroOf,
    InWorld, Interact, Kind, LoadGame, LoreFiles, Place, PlotPointFinished, PlotPointStarted, Position, Regenerate,
    Reroll, SaveFile, SaveGame, Seed, Stage, StartAt, Status, StoryEnded, StoryWorld, StoryWorldAppExt,
    StoryWorldPlugin, StoryWorldSystems, Thing, Undrawn, WorldGenerated,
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

/// The contents of a world and of the lore as typed data, which you can read with or without Bevy.
///
/// You get these types from the methods of [`GameWorld`] and [`Lore`]. Start with [`GameWorld::maps`] for the tiles,
/// [`GameWorld::areas`] for what lies where, and [`Lore::pixels`] for the art.
pub mod view {
    pub use crate::base::grid::{Tile, TileRect};
    pub use crate::export::Light;
    pub use crate::lore::art::{Facing, Font, Glyph};
    pub use crate::lore::{
        Attack, Decoration, Defence, Favour, FavourTask, Fighter, Form, Music, Picture, Pixels, ShutDoor, Tool,
        ToolAction, Weather,
    };
    pub use crate::world::view::{Area, Gate, Landmark, Location, Map, Prop, Way};
    pub use crate::world::{
        Ambience, AreaKind, Chamber, EditError, Encounter, Find, GateKind, Link, Lock, LockKind, Pickup, Prize, Quest,
        Spot, WayKind,
    };
}

/// The types that your own layout and passes work with. Add those to generation with [`Extensions`].
pub mod extend {
    pub use crate::generate::{ExtensionError, PlanError, RegionPlan, Stop};
}

/// The components and events of a story while it is played, for your game to query, watch and drive.
///
/// Most of the components are on the entity that has the [`StoryWorld`], and are written only when they differ, so
/// Bevy's `Changed` filter tells you when to redraw. Start with [`Objective`](play::Objective),
/// [`Dialogue`](play::Dialogue) and [`StoryState`](play::StoryState).
#[cfg(feature = "server")]
pub mod play {
    pub use crate::plugin::{
        Answer, AnswerError, Body, Choice, Choices, Cutscene, Depth, Detour, Dialogue, DisplayName, FactError,
        FailPlotPoint, Foe, Gesture, Goal, HandsOn, InteractIgnored, Look, Objective, OwnDialogue, Page, Played,
        PlotPointFailed, Prompt, Purse, Puzzle, PuzzleHint, QuestStatus, SaveReport, ShowsThrough, Speaker, StoryState,
        Task,
    };
}

/// What most games need.
pub mod prelude {
    #[cfg(feature = "server")]
    pub use crate::{
        Cue, GenerationFailed, Happened, Happening, HeroOf, Interact, LoreFiles, PlotPointFinished, Seed, Stage,
        Status, StoryEnded, StoryWorld, StoryWorldAppExt, StoryWorldPlugins, WorldGenerated,
    };
    pub use crate::{Layout, Lore, Preferences, Story};
}

/// The code in the manual.
#[cfg(all(doctest, feature = "plugin"))]
#[doc = concat!(
    include_str!("../docs/guide/changing.md"),
    include_str!("../docs/guide/driving.md"),
    include_str!("../docs/guide/first-game.md"),
    include_str!("../docs/guide/own-content.md"),
    include_str!("../docs/guide/own-hero.md"),
    include_str!("../docs/guide/shipping.md"),
    include_str!("../docs/reference/lore.md"),
    include_str!("../docs/reference/prose.md"),
    include_str!("../docs/reference/translation.md"),
)]
struct Manual;

#[cfg(all(doctest, feature = "ui"))]
#[doc = include_str!("../README.md")]
struct Readme;
