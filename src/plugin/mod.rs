//! The Bevy side: loading, generation in the background, actors, scripts and drawing.

mod assets;
mod body;
mod cast;
mod choices;
mod choosing;
mod dialogue;
mod doors;
mod editing;
mod events;
mod failure;
mod gate_sprites;
pub(crate) mod generation;
mod geometry;
mod handover;
mod homes;
mod host;
mod interact;
pub(crate) mod job;
mod locks;
mod look;
mod lore_files;
mod motion;
mod objective;
mod obstacles;
mod offering;
mod playback;
mod purse;
mod puzzle_pieces;
mod puzzles;
mod reading;
mod reconcile;
mod report;
pub(crate) mod revising;
mod save_file;
pub(crate) mod script;
mod snapshots;
mod spawn;
mod stage;
mod state;
mod story_defaults;
#[cfg(feature = "plugin")]
mod view;
mod visibility;
mod ways;

pub use body::{Body, Gesture, Hero, Position};
pub use cast::{Character, DisplayName, Gate, InWorld, Kind, Place, StoryWorldAppExt, Thing, Undrawn};
pub use choices::{Choice, Choices};
pub use dialogue::{Answer, Dialogue, Page, Speaker};
pub use events::{
    FailPlotPoint, FinishPlotPoint, Happened, Happening, PlotPointFailed, PlotPointFinished, PlotPointStarted,
    StoryEnded,
};
pub use failure::{Failure, GenerationFailed};
pub use generation::{Regenerate, Seed, StartAt, StoryWorld, WorldGenerated};
pub use handover::{AnswerError, OwnDialogue};
pub use host::HeroOf;
pub use interact::{Interact, InteractIgnored};
pub use job::Generating;
pub use locks::{Detour, HandsOn};
pub use look::{Depth, Look, ShowsThrough};
pub use lore_files::LoreFiles;
pub use objective::{Cutscene, Goal, Objective, Prompt, Task};
pub use purse::Purse;
pub use puzzles::{Puzzle, PuzzleHint};
pub use revising::Reroll;
pub use save_file::{LoadGame, SaveFile, SaveGame, SaveReport};
pub use script::{Cue, Foe, Status};
pub use stage::Stage;
pub use state::{FactError, Played, QuestStatus, StoryState};
#[cfg(feature = "plugin")]
pub use view::ViewPlugin;

use crate::base::language::Language;
use crate::generate::{Dungeons, Extensions, RegionSize, Terrain};
use crate::lore::Lore;
use crate::world::{Furnishing, Layout, Pins, Preferences};
use bevy::prelude::*;

/// Loads stories, generates their worlds and runs their scripts. It needs no renderer.
#[derive(Debug, Default)]
pub struct StoryWorldPlugin;

/// The steps of a frame, which run in this order in [`Update`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StoryWorldSystems {
    /// Starts generation, and spawns the worlds that are ready.
    Generate,
    /// Holds `Input`, `Direct` and `Act`. A run condition on it pauses the story.
    Play,
    /// Reads the player's wishes and moves the hero.
    Input,
    /// Ticks the script of each open plot point.
    Direct,
    /// Moves everyone else.
    Act,
    /// Brings the camera, tiles and sprites up to date.
    Present,
    /// The part of `Act` in which the plugin walks each [`Body`] along its path. Move your own creatures after it.
    Walk,
}

impl Plugin for StoryWorldPlugin {
    fn build(&self, app: &mut App) {
        use StoryWorldSystems::*;
        let play = (Input, Direct, Act).chain().in_set(Play);
        app.init_resource::<Lore>()
            .configure_sets(Update, ((Generate, Play, Present).chain(), play, Walk.in_set(Act)))
            .register_type::<(StoryWorld, Seed, StartAt, Generating, Stage, LoreFiles, SaveFile)>()
            .register_type::<(
                Layout,
                RegionSize,
                Preferences,
                Furnishing,
                Pins,
                Dungeons,
                Terrain,
                Extensions,
                Language,
            )>()
            .register_type::<(StoryState, Objective, Dialogue, Choices, Cutscene, Prompt, Purse, OwnDialogue)>()
            .register_type::<(Position, Hero, HeroOf, InWorld, Kind, Character, Thing, Place, Gate, Undrawn)>()
            .register_type::<(DisplayName, Body, Look, Foe, HandsOn, ShowsThrough)>();
        app.add_plugins((
            assets::plugin,
            lore_files::plugin,
            geometry::plugin,
            host::plugin,
            generation::plugin,
            interact::plugin,
            script::plugin,
            body::plugin,
            doors::plugin,
            save_file::plugin,
        ));
    }
}

/// The length of this frame in seconds, capped so that a stall does not carry anyone through a wall.
fn frame_time(time: &Time) -> f32 {
    time.delta_secs().min(0.1)
}
