//! The Bevy side: loading, generation in the background, actors, scripts and drawing.

mod assets;
pub(crate) mod body;
pub(crate) mod choice;
pub(crate) mod conversation;
mod doors;
pub(crate) mod generation;
mod homes;
pub(crate) mod look;
pub(crate) mod motion;
pub(crate) mod script;
pub(crate) mod stage;
mod staging;
pub(crate) mod view;
mod ways;

pub use body::{Hero, Position};
pub use generation::{Generating, GenerationFailed, Regenerate, Seed, StartAt, StoryWorld, WorldGenerated};
pub use script::{Cue, PlotPointFinished, PlotPointStarted, ScriptAppExt, Status, StoryEnded};
pub use stage::{Interact, Stage};
pub use view::ViewPlugin;

use crate::Lore;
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
        app.init_resource::<Lore>().configure_sets(Update, (Generate, Input, Direct, Act, Present).chain());
        app.add_plugins((
            assets::plugin,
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
