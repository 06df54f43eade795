//! Saving and loading the game under way.

use super::adventure::Adventure;
use super::notices::Notices;
use crate::base::file::write_keeping;
use crate::plugin::script::Scenes;
use crate::plugin::script::scene::Scene;
use crate::plugin::{Position, Stage, StoryWorld};
use crate::story::{Director, Passage};
use crate::world::GameWorld;
use crate::world::snapshot::{SaveError, Snapshot};
use bevy::prelude::*;
use std::io;
use std::path::{Path, PathBuf};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SaveFile>().add_observer(save).add_observer(load);
}

/// Where the game is saved. The default is `storyworld.save` in the working directory.
#[derive(Resource, Clone, Debug, Reflect)]
#[reflect(Resource)]
pub struct SaveFile(pub PathBuf);

impl Default for SaveFile {
    fn default() -> Self {
        Self("storyworld.save".into())
    }
}

/// Trigger this to save the game to the [`SaveFile`], as F5 does.
#[derive(Event, Clone, Copy, Debug, Default)]
pub struct SaveGame;

/// Trigger this to load the game from the [`SaveFile`], as F9 does. If that fails, the player is
/// told why, and both the game and the file stay as they are.
#[derive(Event, Clone, Copy, Debug, Default)]
pub struct LoadGame;

fn save(
    _: On<SaveGame>,
    game: Single<(&Stage, &Scenes, &Adventure)>,
    positions: Query<&Position>,
    file: Res<SaveFile>,
    mut notices: ResMut<Notices>,
) {
    let (stage, scenes, adventure) = game.into_inner();
    let chosen = stage.choice_state.chosen.as_ref();
    let reading = stage.conversation.current().and_then(|page| page.reading.as_ref());
    let progress = Snapshot {
        history: stage.director.history().to_vec(),
        chosen: chosen.map(|chosen| chosen.offer.clone()),
        outcomes: chosen.map(|chosen| chosen.outcomes.clone()).unwrap_or_default(),
        given: chosen.map(|chosen| chosen.given.clone()).unwrap_or_default(),
        reading: reading.or(stage.resumed_reading.as_ref()).cloned(),
        followed: stage.choice_state.followed,
        in_prologue: stage.is_in_prologue,
        scenes: scenes.running.iter().map(Scene::bookmark).chain(scenes.bookmarks.clone()).collect(),
        positions: stage
            .entities
            .iter()
            .map(|&entity| positions.get(entity).map_or([0.0; 2], |at| at.to_array()))
            .collect(),
        homes: stage.homes.iter().map(|(&noun, &(place, tile))| (noun, place, tile)).collect(),
        puzzle: stage.puzzle.as_ref().map(|state| (state.index, state.moves.clone())),
        adventure: adventure.clone(),
    };
    notices.post(match write(&file.0, &progress, &stage.source) {
        Ok(None) => "Saved.".to_owned(),
        Ok(Some(kept)) => format!("Saved. The file that could not be read is kept as {}.", kept.display()),
        Err(error) => {
            error!("cannot save to {}: {error}", file.0.display());
            format!("Cannot save to {}: {error}.", file.0.display())
        }
    });
}

/// A file that is no good save may still be someone's, so it is copied aside first. Gives the copy's path.
fn write(path: &Path, progress: &Snapshot, world: &GameWorld) -> io::Result<Option<PathBuf>> {
    let bytes = progress.to_bytes(world)?;
    write_keeping(path, &bytes, |_| read(path).is_ok())
}

fn load(
    _: On<LoadGame>,
    worlds: Query<(Entity, Has<Adventure>), With<StoryWorld>>,
    file: Res<SaveFile>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    match read(&file.0) {
        Ok((progress, world)) => {
            let played = worlds.iter().max_by_key(|&(_, is_played)| is_played).map(|(entity, _)| entity);
            let entity = played.unwrap_or_else(|| commands.spawn_empty().id());
            commands.entity(entity).insert((StoryWorld::ready(world), progress));
            notices.post("Loaded.");
        }
        Err(error) => {
            error!("cannot load {}: {error}", file.0.display());
            notices.post(format!("Cannot load {}: {error}.", file.0.display()));
        }
    }
}

pub(crate) fn read(path: &Path) -> Result<(Snapshot, GameWorld), SaveError> {
    Snapshot::read(std::fs::File::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => SaveError::Missing,
        _ => SaveError::Unreadable(error),
    })?)
}

/// Brings a freshly spawned world to where the save left off.
pub(super) fn resume(saved: &Snapshot, stage: &mut Stage, scenes: &mut Scenes, positions: &mut Query<&mut Position>) {
    stage.director = Director::new(stage.story());
    for &id in &saved.history {
        stage.director.finish(&stage.world.story, id);
    }
    if let Some(offer) = &saved.chosen {
        stage.choose(offer.clone(), saved.outcomes.clone());
    }
    if let Some(chosen) = &mut stage.choice_state.chosen {
        chosen.given.clone_from(&saved.given);
    }
    stage.choice_state.followed = saved.followed;
    scenes.bookmarks.clone_from(&saved.scenes);
    stage.conversation = default();
    stage.resumed_reading.clone_from(&saved.reading);
    // A scene's script takes up its own conversation.
    match saved.reading.as_ref().map(|reading| reading.passage) {
        Some(Passage::Opening | Passage::Closing) => {}
        Some(passage) => stage.read(passage),
        None if saved.in_prologue => stage.read(Passage::Prologue),
        None => {}
    }
    stage.is_in_prologue = saved.in_prologue;
    for (&entity, &saved) in stage.entities.iter().zip(&saved.positions) {
        if let Ok(mut at) = positions.get_mut(entity) {
            at.0 = saved.into();
        }
    }
    stage.hero_at = saved.positions[stage.story().hero.0].into();
    stage.homes = saved.homes.iter().map(|&(noun, place, tile)| (noun, (place, tile))).collect();
    if let Some((index, moves)) = &saved.puzzle {
        stage.set_puzzle(*index, moves);
    }
}
