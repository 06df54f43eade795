//! Keeping a world through an edit of its story: only what the new story needs is changed.
//!
//! It works on the finished tiles of the old world, and so asks neither which layout or release made those, nor who has
//! edited them since. `docs/reference/editing.md` has the rules.

mod bridge;
mod doorways;
mod enclose;
mod fittings;
mod graft;
mod inherit;
mod inland;
mod kinship;
mod part;
mod refurnish;
mod siting;
mod survey;
mod works;

use super::blueprint::needs::Needs;
use super::context::Context;
use super::nesting::Nesting;
use super::travels::Travels;
use super::{GenerateError, Method, Mold, Settings, generate_with_progress};
use crate::base::chance::{hash, mix};
use crate::base::progress::Progress;
use crate::lore::Lore;
use crate::story::{NounId, PointId, Story};
use crate::world::{GameWorld, GateKind, Lock, Spot, VerifyError};
use std::collections::BTreeMap;
use works::Works;

/// How often a world that fails verification is revised again, before it is given up.
const ATTEMPTS: u64 = 5;

/// The result of [`GameWorld::revise`]: a world for an edited story, and what had to change for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Revision {
    /// The revised world. It has passed [`GameWorld::verify`].
    pub world: GameWorld,
    /// A sentence for each thing that had to change, which also says why.
    pub changes: Vec<String>,
    /// Whether the old world was kept. If it could not be made to hold the story, this is false and the world is all
    /// new.
    pub is_kept: bool,
}

/// What is given up of the old world, since an attempt with it has failed.
#[derive(Default)]
struct Concessions {
    /// The places that cannot stay as they are, each with the reason.
    unfit: BTreeMap<NounId, &'static str>,
    drops_ferries: bool,
    /// Those of the first map.
    opens_locks: bool,
    /// New places are reached from the start, and a story space loses the gates that only guide.
    is_cautious: bool,
}

/// Why an attempt has failed.
enum Setback {
    Unfit(NounId, &'static str),
    Unverified(VerifyError),
    Failed(GenerateError),
}

impl<E: Into<GenerateError>> From<E> for Setback {
    fn from(error: E) -> Self {
        Setback::Failed(error.into())
    }
}

impl Concessions {
    /// The cheapest that may help, of those that have not been made yet.
    fn give_way(&mut self, why: &VerifyError, old: &GameWorld, story: &Story) {
        let has_ferries = old.gates.iter().any(|gate| gate.kind == GateKind::Shortcut);
        match why {
            VerifyError::BarrierLeaks { .. } if has_ferries && !self.drops_ferries => self.drops_ferries = true,
            VerifyError::BadLock { at, .. } => match holder_of_lock(at, old) {
                Some(place) => self.give_up(place, story, "its locks would bar the story's new order"),
                None if !self.opens_locks => self.opens_locks = true,
                None => self.is_cautious = true,
            },
            VerifyError::BarrierLeaks { place } | VerifyError::TrapLeaks { place } if self.is_cautious => {
                self.give_up(place, story, "it cannot be shut off where it was");
            }
            _ => self.is_cautious = true,
        }
    }

    fn give_up(&mut self, name: &str, story: &Story, why: &'static str) {
        let place = story.itinerary.iter().find(|&&place| story.noun(place).name == name);
        self.unfit.extend(place.map(|&place| (place, why)));
    }
}

/// A place in the dungeon that has a lock at a spot, as a message names that.
fn holder_of_lock<'a>(at: &str, world: &'a GameWorld) -> Option<&'a str> {
    let is_there = |lock: &&Lock| lock.tiles.tiles().any(|tile| Spot { map: lock.map, tile }.to_string() == at);
    let map = world.locks.iter().filter(|lock| lock.map > 0).find(is_there)?.map;
    world.places.iter().find(|place| place.at.map == map).map(|place| place.name.as_str())
}

impl GameWorld {
    /// Makes a world for an edited story, and changes as little of this one as it can. The land and the places that the
    /// story still has stay as they are, with their insides.
    ///
    /// Each name in `reroll` is a place, a building, a settlement or a dungeon that should be made anew all the same.
    /// The world keeps its own layout, and the rest of the `settings` apply only to what is new.
    ///
    /// ```
    /// # use bevy_storyworld::{Lore, Settings, Story, generate};
    /// let (lore, settings) = (Lore::default(), Settings::default());
    /// let first = "Take (elf, bow, forest)\nRest (elf, beach)";
    /// let old = generate(&Story::parse(first, &lore)?, &lore, &settings)?;
    /// let longer = Story::parse(&format!("{first}\nTalk (elf, miller, mill)"), &lore)?;
    /// let new = old.revise(&longer, &lore, &settings, &[])?;
    /// assert_eq!(new.world.start(), old.start());
    /// assert!(new.changes[0].starts_with("`mill` is new"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn revise(
        &self,
        story: &Story,
        lore: &Lore,
        settings: &Settings,
        reroll: &[&str],
    ) -> Result<Revision, GenerateError> {
        self.revise_with_progress(story, lore, settings, reroll, &Progress::default())
    }

    pub(crate) fn revise_with_progress(
        &self,
        story: &Story,
        lore: &Lore,
        settings: &Settings,
        reroll: &[&str],
        progress: &Progress,
    ) -> Result<Revision, GenerateError> {
        settings.check()?;
        let settings = &Settings { layout: self.layout, ..settings.clone() };
        let why = match self.try_to_keep(story, lore, settings, reroll, progress) {
            Ok((world, changes)) => {
                return Ok(Revision { world: world.readied(settings, progress)?, changes, is_kept: true });
            }
            Err(Setback::Failed(error)) => return Err(error),
            Err(Setback::Unverified(why)) if !reroll.is_empty() => return Err(GenerateError::Unverified(why)),
            Err(Setback::Unverified(why)) => why.to_string(),
            Err(Setback::Unfit(place, why)) => format!("`{}` has no place in it: {why}", story.noun(place).name),
        };
        let world = generate_with_progress(story, lore, settings, progress)?;
        let changes = vec![format!("the whole world is new, since the old one cannot hold the story: {why}")];
        Ok(Revision { world, changes, is_kept: false })
    }

    fn try_to_keep(
        &self,
        written: &Story,
        lore: &Lore,
        settings: &Settings,
        reroll: &[&str],
        progress: &Progress,
    ) -> Result<(GameWorld, Vec<String>), Setback> {
        let method = Method::for_story(self.layout, written);
        let grounding = &Mold::new(written, lore).ground(0, None, lore);
        let (mut story, openings) = doorways::on_old_map(written, self, settings, progress)?;
        let nesting = &Nesting::new(&story, lore, grounding, method.nests)?;
        let in_order = || (0..story.points.len()).map(PointId).collect();
        let scenes: Vec<PointId> = openings.as_ref().map_or_else(in_order, |openings| openings.scenes.clone());
        let travels = &Travels::new(written, &story, &scenes, nesting);
        if let Some(openings) = &openings {
            method.barriers.seal(&mut story, openings, nesting, travels);
        }
        let settings = &Settings { layout: self.layout, ..settings.fitted_to(&story, nesting) };
        // What is rerolled must differ each time, and the old world's props do.
        let seed = if reroll.is_empty() { settings.seed } else { settings.seed ^ self.fingerprint() };
        let mut context = Context { story: &story, lore, settings, grounding, nesting, travels, seed, progress };
        let mut concessions = Concessions::default();
        let mut failures = 0;
        loop {
            progress.check()?;
            match Works::run(self, context, Needs::of_places(context), &concessions, reroll) {
                Err(Setback::Unfit(place, why)) if !concessions.unfit.contains_key(&place) => {
                    concessions.unfit.insert(place, why);
                }
                Err(Setback::Unfit(..)) if !concessions.is_cautious => concessions.is_cautious = true,
                Err(Setback::Unverified(why)) if failures + 1 < ATTEMPTS => {
                    concessions.give_way(&why, self, &story);
                    context.seed = mix(context.seed);
                    failures += 1;
                }
                outcome => return outcome,
            }
        }
    }

    fn fingerprint(&self) -> u64 {
        let props = self.maps.iter().flat_map(|map| &map.props);
        let number =
            |at: crate::base::grid::Tile, variant: u8| (at.x as u64) << 32 ^ (at.y as u64) << 8 ^ u64::from(variant);
        props.fold(hash("reroll"), |sum, prop| mix(sum ^ number(prop.at, prop.variant)))
    }
}
