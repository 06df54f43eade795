//! Taking a snapshot of a world in play, and going on from one.

use super::playback::{Play, Playback, Plays};
use super::report::{Reported, update_gates};
use super::script::Scenes;
use super::{Choices, Dialogue, Gate, OwnDialogue, Position, Purse, Stage, StoryState};
use crate::story::Passage;
use crate::world::snapshot::{Playthrough, Told};
use crate::world::{Snapshot, SnapshotError};
use bevy::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::collections::BTreeMap;

/// The game's own components that go into snapshots, by their names.
#[derive(Resource, Clone, Default)]
pub(super) struct KeptComponents(BTreeMap<String, Keeper>);

#[derive(Clone, Copy)]
struct Keeper {
    take: fn(EntityRef) -> Option<serde_json::Result<Value>>,
    check: fn(&Value) -> serde_json::Result<()>,
    restore: fn(&mut EntityWorldMut, Option<&Value>) -> serde_json::Result<()>,
}

impl KeptComponents {
    pub fn add<T: Component + Serialize + DeserializeOwned>(&mut self, name: &str) {
        let keeper = Keeper {
            take: |entity| entity.get::<T>().map(serde_json::to_value),
            check: |value| T::deserialize(value).map(drop),
            restore: |entity, value| {
                entity.remove::<T>();
                value.map_or(Ok(()), |value| T::deserialize(value).map(|kept| _ = entity.insert(kept)))
            },
        };
        self.0.insert(name.to_owned(), keeper);
    }

    pub fn are_on(&self, entity: EntityRef) -> bool {
        self.0.values().any(|keeper| (keeper.take)(entity).is_some())
    }

    /// Whether each can be restored.
    pub fn check(&self, snapshot: &Snapshot) -> Result<(), SnapshotError> {
        for (name, value) in &snapshot.playthrough.kept {
            let checked = self.0.get(name).map_or(Ok(()), |keeper| (keeper.check)(value));
            checked.map_err(|why| SnapshotError::Damaged(format!("its `{name}` cannot be read: {why}")))?;
        }
        Ok(())
    }
}

impl Snapshot {
    /// Takes a snapshot of the world on `entity` as it is now. It fails if that entity has no world in play.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_storyworld::{Snapshot, Stage};
    /// #[derive(serde::Serialize, serde::Deserialize)]
    /// struct Save {
    ///     level: u32,
    ///     story: Snapshot,
    /// }
    ///
    /// fn save(ecs: &World, played: Single<Entity, With<Stage>>) -> Result {
    ///     let save = Save { level: 5, story: Snapshot::take(ecs, *played)? };
    ///     Ok(std::fs::write("my.save", serde_json::to_vec(&save)?)?)
    /// }
    /// ```
    pub fn take(ecs: &World, entity: Entity) -> Result<Self, SnapshotError> {
        let world = ecs.get_entity(entity).map_err(|_| SnapshotError::NoWorld)?;
        let parts = world.get_components::<(&Stage, &StoryState, &Dialogue, &Choices, &Playback, &Scenes)>();
        let (stage, state, dialogue, choices, playback, scenes) = parts.map_err(|_| SnapshotError::NoWorld)?;
        let mut kept = BTreeMap::new();
        for (name, keeper) in ecs.get_resource::<KeptComponents>().into_iter().flat_map(|all| &all.0) {
            let value = (keeper.take)(world).transpose();
            let value = value.map_err(|why| SnapshotError::File(format!("its `{name}` cannot be written: {why}")))?;
            if let Some(value) = value {
                kept.insert(name.clone(), value);
            }
        }
        let chosen = choices.chosen.as_ref();
        let reading = dialogue.page().and_then(|page| page.reading.as_ref());
        let position = |&entity: &Entity| ecs.get::<Position>(entity).map(|at| at.0).filter(|at| at.is_finite());
        let playthrough = Playthrough {
            history: state.director.history().to_vec(),
            externals: state.externals.clone(),
            chosen: chosen.map(|chosen| chosen.offer.clone()),
            outcomes: chosen.map(|chosen| chosen.outcomes.clone()).unwrap_or_default(),
            given: chosen.map(|chosen| chosen.given.clone()).unwrap_or_default(),
            reading: reading.or(playback.resumed_reading.as_ref()).cloned(),
            followed: choices.followed,
            in_prologue: playback.is_in_prologue,
            scenes: scenes.bookmarks(),
            positions: stage.cast.nouns.iter().map(|it| stage.clamp(position(it).unwrap_or_default()).into()).collect(),
            homes: stage.homes.iter().map(|(&noun, &(place, tile))| (noun, place, tile)).collect(),
            puzzle: stage.obstacles.puzzle.as_ref().map(|puzzle| (puzzle.index, puzzle.moves.clone())),
            moved_gates: stage.obstacles.moved.clone(),
            edits: stage.maps.edits.clone(),
            ways: stage.obstacles.ways.iter().map(|(&way, &(is_open, _))| (way, is_open)).collect(),
            gems: world.get::<Purse>().map(|purse| purse.gems),
            deeds: stage.obstacles.locks.deeds.clone(),
            told: world.get::<Reported>().map(|it| it.told(state, dialogue, playback)).unwrap_or_default(),
            kept,
        };
        Ok(Self { world: stage.generated().clone(), playthrough })
    }
}

/// Brings a world that has just been spawned to where a snapshot left off.
pub(super) fn restore(ecs: &mut World, entity: Entity, saved: &Playthrough) -> Option<()> {
    let keepers = ecs.get_resource::<KeptComponents>().cloned().unwrap_or_default();
    let mut world = ecs.get_entity_mut(entity).ok()?;
    for (name, keeper) in &keepers.0 {
        if let Err(why) = (keeper.restore)(&mut world, saved.kept.get(name)) {
            error!("the `{name}` of a snapshot cannot be read, and is left out: {why}");
        }
    }
    if let Some(gems) = saved.gems {
        world.insert(Purse::new(gems));
    }
    world.get_mut::<Scenes>()?.resume_at(&saved.scenes);
    let mut play = Play::of(ecs, entity)?;
    play.restore_land(saved);
    play.restore_story(saved)?;
    play.restore_dialogue(saved);
    play.publish();
    for (&entity, &position) in play.cast.clone().nouns.iter().zip(&saved.positions) {
        ecs.entity_mut(entity).insert(Position(position.into()));
    }
    Some(())
}

impl Play<'_> {
    fn restore_land(&mut self, saved: &Playthrough) {
        for edit in &saved.edits {
            self.stage.edit(edit.clone());
        }
        for (&way, &is_open) in &saved.ways {
            if let Err(why) = self.stage.set_way(way, Some(is_open)) {
                error!("a way of a snapshot cannot be set: {why}");
            }
        }
        self.stage.obstacles.moved.clone_from(&saved.moved_gates);
        self.stage.obstacles.locks.deeds.clone_from(&saved.deeds);
        if let Some((index, moves)) = &saved.puzzle {
            self.stage.set_puzzle(*index, moves);
        }
        self.stage.homes = saved.homes.iter().map(|&(noun, place, tile)| (noun, (place, tile))).collect();
        self.playback.hero_at = saved.positions[self.story().hero.0].into();
    }

    fn restore_story(&mut self, saved: &Playthrough) -> Option<()> {
        self.state.director = saved.director(self.generated())?;
        self.state.externals.clone_from(&saved.externals);
        self.state.has_begun = !saved.in_prologue;
        self.state.has_ended = saved.told.has_ended && self.state.is_over();
        self.repeat_state();
        if let Some(offer) = &saved.chosen {
            self.choose(offer.clone(), saved.outcomes.clone());
        }
        if let Some(chosen) = &mut self.choices.chosen {
            chosen.given.clone_from(&saved.given);
        }
        self.choices.followed = saved.followed;
        Some(())
    }

    fn restore_dialogue(&mut self, saved: &Playthrough) {
        self.dialogue.clear();
        self.playback.resumed_reading.clone_from(&saved.reading);
        self.playback.is_in_prologue = saved.in_prologue;
        match saved.reading.as_ref().map(|reading| reading.passage) {
            // A scene's script takes up its own conversation.
            Some(Passage::Opening | Passage::Closing) => {}
            Some(passage) => self.read(passage),
            None if saved.in_prologue && self.world.played == 0 => self.read(Passage::Prologue),
            None => {}
        }
    }
}

/// Runs once a game has seen its new world, and has perhaps given it a purse or set its external facts.
pub(super) fn settle(
    In((world, told)): In<(Entity, Option<Told>)>,
    mut plays: Plays,
    own_dialogues: Query<&OwnDialogue>,
    mut gates: Query<&mut Gate>,
    mut commands: Commands,
) {
    let Some(mut play) = plays.get(world) else { return };
    if let Some(reading) = play.dialogue.page().and_then(|page| page.reading.clone()) {
        play.dialogue.take_page();
        if let Some(page) = play.page(reading) {
            play.dialogue.put_first(page);
        }
    }
    play.publish();
    update_gates(&play, &mut gates);
    for id in own_dialogues.get(world).into_iter().flat_map(|own| own.strays(&play.state.ids)) {
        warn!("`OwnDialogue` names `{id}`, which is none of the story's `plot_point_ids`");
    }
    commands.entity(world).try_insert(Reported::of(&play, told));
}
