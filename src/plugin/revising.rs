//! A world that is kept while its story is edited, with the writer where they stood.

use super::{Position, Stage, StoryState};
use crate::base::progress::Progress;
use crate::generate::{GenerateError, Revision, Settings};
use crate::lore::Lore;
use crate::story::Story;
use crate::world::{GameWorld, Spot};
use bevy::prelude::*;
use std::sync::Arc;

/// Trigger this to make some of a world's places, buildings or dungeons anew and keep the rest, as
/// [`GameWorld::revise`] does. The story goes on from where it is.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct Reroll {
    /// The entity of the world.
    pub entity: Entity,
    /// The names of the places, buildings or dungeons to make anew.
    pub places: Vec<String>,
}

impl Reroll {
    /// An event that makes these `places` anew in the world on `entity`.
    pub fn new(entity: Entity, places: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { entity, places: places.into_iter().map(Into::into).collect() }
    }
}

/// The world to keep in place of the one that is played. Else each half-typed name would leave a place behind.
#[derive(Component)]
#[cfg_attr(not(feature = "ui"), allow(dead_code))]
pub(crate) struct KeepFrom(pub Arc<GameWorld>);

/// What is kept of a world in play.
pub(crate) struct Kept {
    pub world: Arc<GameWorld>,
    /// The ids of the plot points that are over.
    pub played: Vec<String>,
    pub hero: Option<Spot>,
    /// The places to make anew all the same.
    pub reroll: Vec<String>,
}

impl Kept {
    pub fn of(
        stage: &Stage,
        state: &StoryState,
        base: Option<&KeepFrom>,
        positions: &Query<&Position>,
        reroll: Vec<String>,
    ) -> Self {
        let settings = |world: &GameWorld| (world.seed, world.layout, world.preferences);
        let base = base.map(|base| &base.0).filter(|base| settings(base) == settings(stage.generated()));
        Self {
            world: base.unwrap_or(stage.generated()).clone(),
            played: state.played().map(|played| played.id.to_owned()).collect(),
            hero: positions.get(stage.hero()).ok().map(|at| stage.spot(at.0)),
            reroll,
        }
    }

    /// It goes on after the last plot point that both stories have. The hero stays too, if the story can be finished from there.
    pub fn revise(
        &self,
        (story, lore, settings): (&Story, &Lore, &Settings),
        progress: &Progress,
    ) -> Result<Revision, GenerateError> {
        let reroll: Vec<&str> = self.reroll.iter().map(String::as_str).collect();
        let mut revision = self.world.revise_with_progress(
            story,
            lore,
            &Settings { start_at: 0, ..settings.clone() },
            &reroll,
            progress,
        )?;
        let ids = revision.world.story.ids();
        let timeline: Vec<&String> = revision.world.timeline().iter().map(|offer| &ids[offer.point.0]).collect();
        if let Some(last) = self.played.iter().rev().find_map(|played| timeline.iter().position(|id| *id == played)) {
            // Plot points are numbered from 1.
            let next_number = last + 2;
            revision.world = revision.world.verified_at(next_number)?;
        }
        let world = &mut revision.world;
        let is_open = |at: &Spot| world.maps.get(at.map).is_some_and(|map| !map.solid.get(at.tile));
        if revision.is_kept
            && let Some(hero) = self.hero.filter(is_open)
        {
            let usual = std::mem::replace(&mut world.start, hero);
            if world.check_playable().is_err() {
                world.start = usual;
            }
        }
        Ok(revision)
    }
}
