//! From a story to a verified world: mold, lay out, furnish, verify.

use crate::chance::mix;
use crate::furnish::{self, Commission};
use crate::layout::{dungeon, open, overworld, rooms};
use crate::progress::Cancelled;
use crate::story::{Barriers, Survey};
use crate::world::VerifyError;
use crate::{Dungeons, Furnishing, GameWorld, Lore, Mold, Omission, Pins, Preferences, Progress, Story, Terrain};
#[cfg(feature = "plugin")]
use bevy::ecs::reflect::ReflectComponent;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// How many worlds may fail verification before the story itself is taken to be at fault.
const ATTEMPTS: usize = 3;

/// Everything but the story and the lore that decides what a world is like.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The same seed gives the same world.
    pub seed: u64,
    /// How places are arranged.
    pub layout: Layout,
    /// How the player likes to play.
    pub preferences: Preferences,
    /// How large each region of the overworld is.
    pub region: RegionSize,
    /// How rooms are furnished.
    pub furnishing: Furnishing,
    /// The plot point at which the world begins, counted from 1. Both 0 and 1 are the start, and one
    /// more than the last is the end. In a story space, they are counted along one short story.
    pub start_at: usize,
    /// The land of the `open` layout. Without one, it generates one that holds the story.
    pub terrain: Option<Terrain>,
    /// Where a designer has put places in the `open` layout.
    pub pins: Pins,
    /// Which grammar makes the dungeons.
    pub dungeons: Dungeons,
}

/// A way to arrange a story's places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "plugin", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[non_exhaustive]
pub enum Layout {
    /// Places along one road through open country, with side paths.
    #[default]
    Overworld,
    /// Places as walled rooms on a grid, with a door wherever the story goes from one to another.
    Rooms,
    /// Places on a terrain, where the story's spatial constraints allow, with roads between them.
    Open,
    /// Places as chambers along one dungeon, in the style of a shape grammar.
    Dungeon,
}

impl Layout {
    /// The one that makes the most of a story.
    pub(crate) fn for_story(story: &Story) -> Self {
        match (story.sitings.is_empty(), story.is_branching()) {
            (false, _) => Layout::Open,
            (_, true) => Layout::Rooms,
            _ => Layout::Overworld,
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Layout::Overworld => "overworld",
            Layout::Rooms => "rooms",
            Layout::Open => "open",
            Layout::Dungeon => "dungeon",
        })
    }
}

impl FromStr for Layout {
    type Err = GenerateError;

    fn from_str(name: &str) -> Result<Self, GenerateError> {
        match name.to_ascii_lowercase().as_str() {
            "overworld" => Ok(Layout::Overworld),
            "rooms" => Ok(Layout::Rooms),
            "open" => Ok(Layout::Open),
            "dungeon" => Ok(Layout::Dungeon),
            _ => Err(GenerateError::UnknownLayout(name.to_owned())),
        }
    }
}

/// The tiles that one node of a layout takes up. A region grows if its place needs more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "plugin", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
pub struct RegionSize {
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl RegionSize {
    /// Game Forge's regions: 3 x 3 screens of 34 x 16 tiles.
    pub const PAPER: Self = Self::new(102, 48);

    const SIDES: RangeInclusive<u32> = 16..=128;

    /// A size in tiles. [`generate`] refuses a side below 16 or above 128.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }
}

impl Default for RegionSize {
    /// About five seconds' walk across.
    fn default() -> Self {
        Self::new(28, 24)
    }
}

/// Why there is no world.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum GenerateError {
    #[error("generation was cancelled")]
    Cancelled,
    #[error("{setting} is {value}, and must be from {least} to {most}")]
    #[non_exhaustive]
    OutOfRange { setting: &'static str, value: f32, least: f32, most: f32 },
    #[error("there is no layout called `{0}`: use `overworld`, `rooms`, `open` or `dungeon`")]
    UnknownLayout(String),
    #[error("the story has no place: say where its first plot point happens")]
    NoPlaces,
    #[error("`{place}` is of the kind `{kind}`, which has no environment in this lore: give that kind one")]
    #[non_exhaustive]
    NoEnvironment { place: String, kind: String },
    #[error("none of {attempts} layouts fitted the grid: lower the branchiness, or try another seed")]
    #[non_exhaustive]
    NoLayout { attempts: usize },
    #[error(
        "no story that reaches the goal was found within the planner's budget: use fewer goals, characters or things"
    )]
    NoStory,
    #[error("no good puzzle was found for plot point {point}: try another seed")]
    #[non_exhaustive]
    NoPuzzle { point: usize },
    #[error("what the story needs at `{place}` fits no room: give its furniture smaller footprints")]
    #[non_exhaustive]
    NoRoom { place: String },
    #[error("there is no plot point {number}: the story has {count}, and {} is its end", .count + 1)]
    #[non_exhaustive]
    NoSuchPoint { number: usize, count: usize },
    #[error("the mold has a `{0}`, which is no kind of thing in this lore: use the lore that it was made with")]
    UnknownKind(String),
    #[error("{}:\n  {}", conflict_heading(*.is_proven), .constraints.join("\n  "))]
    #[non_exhaustive]
    Conflict { constraints: Vec<String>, is_proven: bool },
    #[error("the terrain has no {biome}, which the story needs: {constraint}")]
    #[non_exhaustive]
    NoBiome { biome: &'static str, constraint: String },
    #[error("the terrain has too little land for the story's places")]
    NoLand,
    #[error("`{place}` cannot be pinned: {why}")]
    #[non_exhaustive]
    BadPin { place: String, why: &'static str },
    #[error("there is no grammar called `{name}`: use one of {known}")]
    #[non_exhaustive]
    UnknownGrammar { name: String, known: String },
    #[error("the grammar `{grammar}` has no design for this story: {why}; add rules that lead on, or use another")]
    #[non_exhaustive]
    NoDesign { grammar: String, why: String },
    #[error("the design cannot be used: {0}")]
    BadDesign(String),
    #[error("the world would be too large: lower the size, the branchiness or the region size, or use fewer places")]
    TooLarge,
    #[error("the story cannot be finished in the worlds made for it: {0}")]
    Unverified(VerifyError),
}

fn conflict_heading(is_proven: bool) -> &'static str {
    match is_proven {
        true => "these constraints cannot hold together, so remove or change one",
        false => {
            "the search gave up on these constraints, with every place on land and apart: change one, or try another seed or terrain"
        }
    }
}

impl From<Cancelled> for GenerateError {
    fn from(_: Cancelled) -> Self {
        GenerateError::Cancelled
    }
}

impl Settings {
    fn check(&self) -> Result<(), GenerateError> {
        let Preferences { size, branchiness, combat, treasure } = self.preferences;
        let (least, most) = (*RegionSize::SIDES.start() as f32, *RegionSize::SIDES.end() as f32);
        let ranges = [
            ("size", size, 0.0, 1.0),
            ("branchiness", branchiness, 0.0, 1.0),
            ("combat", combat, 0.0, 1.0),
            ("treasure", treasure, 0.0, 1.0),
            ("clutter", self.furnishing.clutter, 0.0, 1.0),
            ("the region's width", self.region.width as f32, least, most),
            ("the region's height", self.region.height as f32, least, most),
        ];
        match ranges.into_iter().find(|&(_, value, least, most)| !(least..=most).contains(&value)) {
            Some((setting, value, least, most)) => Err(GenerateError::OutOfRange { setting, value, least, most }),
            None => Ok(()),
        }
    }
}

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
            commission.carry_out(|commission| furnish::overworld(&blueprint, commission))
        }
        Layout::Open => commission.carry_out(|commission| {
            furnish::open::furnish(commission, |footprints| {
                open::lay_out(story, lore, settings, footprints, seed, progress)
            })
        }),
        Layout::Dungeon => {
            let (instance, plan) = dungeon::lay_out(story, grounding, lore, settings, seed)?;
            commission.carry_out(|commission| furnish::rooms::dungeon::furnish(&instance, &plan, commission))
        }
        Layout::Rooms => {
            let passages = rooms::passages(story);
            let plan = rooms::lay_out(story, grounding, lore, &passages, settings.preferences, seed, progress)?;
            commission.carry_out(|commission| furnish::rooms::furnish(&plan, commission))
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
    Ok((mapped.staged(barriers).ok_or(GenerateError::NoStory)?, survey))
}
