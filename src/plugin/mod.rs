//! The Bevy side: loading, generation in the background, actors, scripts and drawing.

mod assets;
pub(crate) mod body;
mod cast;
pub(crate) mod choice;
pub(crate) mod conversation;
mod doors;
mod events;
pub(crate) mod generation;
mod geometry;
mod homes;
mod host;
pub(crate) mod look;
mod lore_files;
pub(crate) mod motion;
mod offering;
pub(crate) mod purse;
mod reading;
mod reconcile;
pub(crate) mod script;
mod spawn;
pub(crate) mod stage;
mod story_defaults;
pub(crate) mod view;
mod ways;

pub use body::{Hero, Position};
pub use cast::{Character, Gate, InWorld, Kind, Place, StoryWorldAppExt, Thing, Undrawn};
pub use events::{Happened, Happening};
pub use generation::{Generating, GenerationFailed, Regenerate, Seed, StartAt, StoryWorld, WorldGenerated};
pub use host::HeroOf;
pub use lore_files::LoreFiles;
pub use script::{Cue, FinishPlotPoint, PlotPointFinished, PlotPointStarted, Status, StoryEnded};
pub use stage::{Interact, Stage};
pub use view::ViewPlugin;

use crate::generate::{Dungeons, RegionSize, Terrain};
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
}

impl Plugin for StoryWorldPlugin {
    fn build(&self, app: &mut App) {
        use StoryWorldSystems::*;
        app.init_resource::<Lore>()
            .configure_sets(Update, ((Generate, Play, Present).chain(), (Input, Direct, Act).chain().in_set(Play)))
            .register_type::<(StoryWorld, Seed, StartAt, Generating, Stage, LoreFiles)>()
            .register_type::<(Layout, RegionSize, Preferences, Furnishing, Pins, Dungeons, Terrain)>()
            .register_type::<(Position, Hero, HeroOf, InWorld, Kind, Character, Thing, Place, Gate, Undrawn)>();
        app.add_plugins((
            assets::plugin,
            lore_files::plugin,
            geometry::plugin,
            host::plugin,
            generation::plugin,
            stage::plugin,
            script::plugin,
            body::plugin,
            doors::plugin,
        ));
    }
}

/// The length of this frame in seconds, capped so that a stall does not carry anyone through a wall.
pub(crate) fn frame_time(time: &Time) -> f32 {
    time.delta_secs().min(0.1)
}
