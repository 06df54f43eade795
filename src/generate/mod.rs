//! From a story to a verified world: mold, lay out, furnish, verify.

mod blueprint;
pub(crate) mod dungeon;
mod error;
pub(crate) mod interiors;
pub(crate) mod mold;
pub(crate) mod open;
pub(crate) mod overworld;
mod passes;
pub(crate) mod rooms;
mod settings;

pub use dungeon::Dungeons;
pub use error::GenerateError;
pub use mold::{Mold, MoldFileError};
pub use open::terrain::{Terrain, TerrainError};
pub use settings::{RegionSize, Settings};

use crate::base::chance::mix;
use crate::base::progress::Progress;
use crate::lore::Lore;
use crate::story::{Barriers, Story, Survey};
use crate::world::{GameWorld, Layout};
use mold::Omission;
use passes::Commission;

/// How many worlds may fail verification before the story itself is taken to be at fault.
const ATTEMPTS: usize = 3;

/// Makes a world in which `story` can be finished: it passes [`GameWorld::verify`].
///
/// The same release, story, lore and settings give the same world, byte for byte.
pub fn generate(story: &Story, lore: &Lore, settings: &Settings) -> Result<GameWorld, GenerateError> {
    generate_with_progress(story, lore, settings, &Progress::default())
}

/// Like [`generate`], but another thread can watch and cancel it through `progress`.
pub fn generate_with_progress(
    story: &Story,
    lore: &Lore,
    settings: &Settings,
    progress: &Progress,
) -> Result<GameWorld, GenerateError> {
    Mold::new(story, lore).cast(lore, settings, None, progress)
}

impl Mold {
    /// Like [`generate`], which makes a mold and then does this.
    pub fn generate(&self, lore: &Lore, settings: &Settings) -> Result<GameWorld, GenerateError> {
        match self.unknown_kind(lore) {
            Some(kind) => Err(GenerateError::UnknownKind(kind.to_owned())),
            None => self.cast(lore, settings, None, &Progress::default()),
        }
    }

    pub(crate) fn cast(
        &self,
        lore: &Lore,
        settings: &Settings,
        omission: Option<Omission>,
        progress: &Progress,
    ) -> Result<GameWorld, GenerateError> {
        settings.check()?;
        let (mapped, survey) = match self.story.is_branching() {
            true => Some(map_space(&self.story, settings, progress)?).unzip(),
            false => (None, None),
        };
        let story = mapped.as_ref().unwrap_or(&self.story);
        let grounding = &self.ground(settings.start_at.saturating_sub(1), omission, lore);
        let (mut seed, mut retries) = (settings.seed, 0);
        loop {
            let commission =
                Commission { story, lore, settings, grounding, seed, progress, growth: Default::default() };
            let mut world = build(commission)?;
            match world.check_playable() {
                Ok(scenes) => {
                    world.sketch.timeline = if story.is_branching() { scenes } else { Vec::new() };
                    (world.sketch.retries, world.sketch.survey) = (retries, survey);
                    let world = if settings.start_at > 1 { world.verified_at(settings.start_at)? } else { world };
                    progress.report(1.0)?;
                    return if world.could_be_read_back() { Ok(world) } else { Err(GenerateError::TooLarge) };
                }
                Err(why) if retries + 1 == ATTEMPTS => return Err(GenerateError::Unverified(why)),
                Err(_) => (seed, retries) = (mix(seed), retries + 1),
            }
        }
    }
}

impl GameWorld {
    /// The same world at another plot point, from which it can be finished.
    pub(crate) fn verified_at(self, number: usize) -> Result<GameWorld, GenerateError> {
        let world = self.at(number)?;
        world.check_playable().map_err(GenerateError::Unverified)?;
        Ok(world)
    }
}

fn build(commission: Commission) -> Result<GameWorld, GenerateError> {
    let Commission { story, lore, settings, grounding, seed, progress, .. } = commission;
    match settings.layout {
        Layout::Overworld => {
            let blueprint = overworld::lay_out(story, lore, settings.preferences, seed, progress)?;
            commission.carry_out(|commission| passes::overworld(&blueprint, commission))
        }
        Layout::Open => commission.carry_out(|commission| {
            passes::open::furnish(commission, |footprints| {
                open::lay_out(story, lore, settings, footprints, seed, progress)
            })
        }),
        Layout::Dungeon => {
            let (instance, plan) = dungeon::lay_out(story, grounding, lore, settings, seed)?;
            commission.carry_out(|commission| passes::rooms::dungeon::furnish(&instance, &plan, commission))
        }
        Layout::Rooms => {
            let passages = rooms::passages(story);
            let plan = rooms::lay_out(story, grounding, lore, &passages, settings.preferences, seed, progress)?;
            commission.carry_out(|commission| passes::rooms::furnish(&plan, commission))
        }
    }
}

/// A story space on its own map, or on the one that tells its best stories.
fn map_space(story: &Story, settings: &Settings, progress: &Progress) -> Result<(Story, Survey), GenerateError> {
    let (mapped, survey) =
        story.surveyed(settings.seed, rooms::embed::is_planar, progress)?.ok_or(GenerateError::NoStory)?;
    let barriers = match settings.layout {
        Layout::Overworld | Layout::Dungeon => Barriers::OnStretches,
        Layout::Rooms => Barriers::None,
        Layout::Open => Barriers::OnPlaces,
    };
    Ok((mapped.ready_for_layout(barriers).ok_or(GenerateError::NoStory)?, survey))
}
