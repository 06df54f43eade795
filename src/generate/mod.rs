//! From a story to a verified world: a mold, a layout, the passes that make tiles, and `verify`.

mod barriers;
mod blueprint;
mod building;
mod context;
mod dungeon;
mod error;
mod extensions;
pub(crate) mod interiors;
mod keep;
mod mission;
pub(crate) mod mold;
mod nesting;
pub(crate) mod open;
pub(crate) mod overworld;
mod passes;
pub(crate) mod rooms;
mod settings;
pub(crate) mod terrain;
mod travels;

pub use error::GenerateError;
pub use extensions::{ExtensionError, Extensions};
pub use keep::Revision;
pub use mold::{Mold, MoldFileError};
pub(crate) use open::placement::Solver;
pub use overworld::{PlanError, RegionPlan, Stop};
pub use settings::{Dungeons, RegionSize, Settings};
pub use terrain::{Terrain, TerrainError};

use crate::base::chance::{hash, mix};
use crate::base::progress::Progress;
use crate::lore::Lore;
use crate::story::{NounId, Openings, PointId, Story, Survey};
use crate::world::{GameWorld, Layout};
use barriers::Barriers;
use blueprint::LayoutPlan;
use blueprint::needs::{Needs, NeedsByPlace};
use context::Context;
use dungeon::DungeonPlan;
use mold::Omission;
use nesting::{Nesting, Nests};
use open::OpenPlan;
use overworld::OverworldPlan;
use passes::PassError;
use rooms::RoomsPlan;
use std::borrow::Cow;
use travels::Travels;

/// How many worlds may fail verification before the story itself is taken to be at fault.
const ATTEMPTS: usize = 3;
/// How often a place may grow. Each time adds four columns.
const MAX_GROWTH: i32 = 12;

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
        let method = Method::for_story(settings.layout_in_use(), &self.story);
        let grounding = &self.ground(settings.start_at.saturating_sub(1), omission, lore);
        let (mut story, openings, survey) = match self.story.is_space() {
            true => map_space(&self.story, settings, progress)?,
            false => (Cow::Borrowed(&self.story), None, None),
        };
        let nesting = &Nesting::new(&story, lore, grounding, method.nests)?;
        let in_order = || (0..story.points.len()).map(PointId).collect();
        let scenes: Vec<PointId> = openings.as_ref().map_or_else(in_order, |openings| openings.scenes.clone());
        let travels = &Travels::new(&self.story, &story, &scenes, nesting);
        if let Some(openings) = &openings {
            method.barriers.seal(story.to_mut(), openings, nesting, travels);
        }
        let fitted = &settings.fitted_to(&story, nesting);
        let seed = settings.seed;
        let context = Context { story: &story, lore, settings: fitted, grounding, nesting, travels, seed, progress };
        let mut world = build_verified(&method, context)?;
        world.preferences = settings.preferences;
        world.sketch.survey = survey;
        world.readied(settings, progress)
    }
}

impl GameWorld {
    /// The last step for any new world: it begins where the settings say, and is one that a file can hold.
    fn readied(self, settings: &Settings, progress: &Progress) -> Result<GameWorld, GenerateError> {
        let world = if settings.start_at > 1 { self.verified_at(settings.start_at)? } else { self };
        progress.report(1.0)?;
        if world.could_be_read_back() { Ok(world) } else { Err(GenerateError::TooLarge) }
    }

    /// The same world at another plot point, from which it can be finished.
    pub(crate) fn verified_at(self, number: usize) -> Result<GameWorld, GenerateError> {
        let world = self.at(number)?;
        world.check_playable().map_err(GenerateError::Unverified)?;
        Ok(world)
    }
}

/// How the worlds of one layout are made.
struct Method<'a> {
    nests: Nests,
    barriers: Barriers,
    build: fn(Context<'a>) -> Result<GameWorld, GenerateError>,
}

impl<'a> Method<'a> {
    fn for_story(layout: Layout, story: &Story) -> Self {
        match layout {
            // A designer's own mission is a dungeon already, which needs only a room to be entered from.
            Layout::Dungeon if story.dungeons.values().any(Option::is_some) => Self::with::<RoomsPlan>(),
            Layout::Overworld => Self::with::<OverworldPlan>(),
            Layout::Rooms => Self::with::<RoomsPlan>(),
            Layout::Open => Self::with::<OpenPlan>(),
            Layout::Dungeon => Self::with::<DungeonPlan>(),
        }
    }

    fn with<Plan: LayoutPlan<'a>>() -> Self {
        Self { nests: Plan::NESTS, barriers: Plan::BARRIERS, build: build::<Plan> }
    }
}

/// Builds worlds, each from a seed that is derived from the last, until one can be finished.
fn build_verified<'a>(method: &Method<'a>, mut context: Context<'a>) -> Result<GameWorld, GenerateError> {
    let mut retries = 0;
    loop {
        match build_once(method, context) {
            Ok(mut world) => {
                world.sketch.retries = retries;
                return Ok(world);
            }
            Err(GenerateError::Unverified(_)) if retries + 1 < ATTEMPTS => {
                context.seed = mix(context.seed);
                retries += 1;
            }
            Err(error) => return Err(error),
        }
    }
}

/// A game's own passes get a world that is known to be good, and must leave one.
fn build_once<'a>(method: &Method<'a>, context: Context<'a>) -> Result<GameWorld, GenerateError> {
    let mut world = (method.build)(context)?;
    let scenes = world.check_playable().map_err(GenerateError::Unverified)?;
    if !context.story.is_line() {
        world.scenes = scenes;
    }
    let passes = &context.settings.extensions.passes;
    for (name, pass) in passes {
        let outcome = (pass.0.0)(&mut world, context.lore, mix(context.seed ^ hash(name)));
        outcome.map_err(|why| GenerateError::Extension { name: name.clone(), why: why.to_string() })?;
    }
    if !passes.is_empty() {
        world.check_playable().map_err(GenerateError::Unverified)?;
    }
    Ok(world)
}

/// Turns a layout's plan into tiles, and again with more room for as long as any place is too small.
fn build<'a, Plan: LayoutPlan<'a>>(context: Context<'a>) -> Result<GameWorld, GenerateError> {
    let plan = Plan::search(context)?;
    let mut needs = Needs::of_places(context);
    loop {
        let cramped = match passes::run(plan.blueprint(context, &needs)?, context, &needs) {
            Ok(world) => return Ok(world),
            Err(PassError::Failed(error)) => return Err(error),
            Err(PassError::Cramped(places)) => places,
        };
        grow(&mut needs, &cramped, context.story)?;
    }
}

fn grow(needs: &mut NeedsByPlace, cramped: &[NounId], story: &Story) -> Result<(), GenerateError> {
    for (&place, needs) in needs.iter_mut().filter(|(place, _)| cramped.contains(place)) {
        needs.growth += 1;
        if needs.growth > MAX_GROWTH {
            return Err(GenerateError::NoRoom { place: story.noun(place).name.clone() });
        }
    }
    Ok(())
}

/// A story space on its own map, or on the one that tells its best stories.
fn map_space(
    story: &Story,
    settings: &Settings,
    progress: &Progress,
) -> Result<(Cow<'static, Story>, Option<Openings>, Option<Survey>), GenerateError> {
    let found = story.surveyed(settings.seed, settings.preferences.branchiness, rooms::embed::is_planar, progress)?;
    let (mapped, survey) = found.ok_or(GenerateError::NoStory)?;
    let (story, openings) = mapped.ready_for_layout().ok_or(GenerateError::NoStory)?;
    Ok((Cow::Owned(story), Some(openings), Some(survey)))
}
