//! Saved games. The file is a magic word, a version, and a gzip stream that holds the progress as
//! one line of JSON followed by the world in its own format.

use super::Adventure;
use super::adventure::{MAX_HEARTS, Notices};
use crate::file::write_keeping;
use crate::plugin::Stage;
use crate::plugin::motion::tile_at;
use crate::plugin::script::Scenes;
use crate::plugin::script::scene::{Bookmark, Scene};
use crate::story::{Director, NounId, Offer, PointId};
use crate::world::{Move, Spot};
use crate::{GameWorld, Position, StoryWorld, Tile};
use bevy::prelude::*;
use flate2::Compression;
use flate2::read::{GzDecoder, GzEncoder};
use serde::{Deserialize, Serialize};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SaveFile>().add_observer(save).add_observer(load);
}

const MAGIC: &[u8; 8] = b"STORYSAV";
const FORMAT: u32 = 1;
const MAX_BYTES: u64 = 256 << 20;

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

/// Progress that waits for its world to be spawned.
#[derive(Component, Serialize, Deserialize)]
pub(crate) struct Resuming {
    history: Vec<PointId>,
    /// In a story space, the scene under way.
    #[serde(default)]
    chosen: Option<Offer>,
    in_prologue: bool,
    scenes: Vec<Bookmark>,
    /// One for each noun.
    positions: Vec<[f32; 2]>,
    homes: Vec<(NounId, NounId, Tile)>,
    puzzle: Option<(usize, Vec<Move>)>,
    adventure: Adventure,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error("there is no saved game")]
    Missing,
    #[error("{0}")]
    Unreadable(io::Error),
    #[error("it is not a saved game")]
    Foreign,
    #[error("it has format {0}, and this release reads up to {FORMAT}")]
    Newer(u32),
    #[error("it is damaged ({0})")]
    Damaged(String),
}

fn save(
    _: On<SaveGame>,
    game: Single<(&Stage, &Scenes, &Adventure)>,
    positions: Query<&Position>,
    file: Res<SaveFile>,
    mut notices: ResMut<Notices>,
) {
    let (stage, scenes, adventure) = game.into_inner();
    let progress = Resuming {
        history: stage.director.history().to_vec(),
        chosen: stage.fork.chosen.as_ref().map(|chosen| chosen.offer.clone()),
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
fn write(path: &Path, progress: &Resuming, world: &GameWorld) -> io::Result<Option<PathBuf>> {
    let body = [serde_json::to_vec(progress)?, vec![b'\n'], world.to_bytes()].concat();
    let mut bytes = [MAGIC.as_slice(), &FORMAT.to_le_bytes()].concat();
    GzEncoder::new(body.as_slice(), Compression::fast()).read_to_end(&mut bytes)?;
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

pub(crate) fn read(path: &Path) -> Result<(Resuming, GameWorld), SaveError> {
    let damaged = |error: &dyn std::fmt::Display| SaveError::Damaged(error.to_string());
    let mut file = std::fs::File::open(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => SaveError::Missing,
        _ => SaveError::Unreadable(error),
    })?;
    let (mut magic, mut format) = ([0; 8], [0; 4]);
    if file.read_exact(&mut magic).and_then(|()| file.read_exact(&mut format)).is_err() || magic != *MAGIC {
        return Err(SaveError::Foreign);
    } else if u32::from_le_bytes(format) > FORMAT {
        return Err(SaveError::Newer(u32::from_le_bytes(format)));
    }
    let mut body = Vec::new();
    GzDecoder::new(file).take(MAX_BYTES).read_to_end(&mut body).map_err(|error| damaged(&error))?;
    let end = body.iter().position(|&byte| byte == b'\n').ok_or(damaged(&"it holds no world"))?;
    let progress: Resuming = serde_json::from_slice(&body[..end]).map_err(|error| damaged(&error))?;
    let world = GameWorld::from_bytes(&body[end + 1..]).map_err(|error| damaged(&error))?;
    if progress.fits(&world.flattened()) {
        Ok((progress, world))
    } else {
        Err(damaged(&"its progress does not fit its world"))
    }
}

impl Resuming {
    fn fits(&self, world: &GameWorld) -> bool {
        let (story, map) = (&world.story, &world.maps[0]);
        let mut director = Director::new(story);
        let is_on_map =
            |&[x, y]: &[f32; 2]| (0.0..=map.width as f32).contains(&x) && (0.0..=map.height as f32).contains(&y);
        let is_home = |tile: Tile| !map.solid.get(tile) || world.berth_at(Spot { map: 0, tile }).is_some();
        let mut steps = self.history.iter().copied().chain(self.chosen.iter().flat_map(Offer::steps));
        steps.all(|id| id.0 < story.points.len() && director.finish(story, id))
            && (story.is_branching() || self.chosen.is_none())
            && self.positions.len() == story.nouns.len()
            && self.positions.iter().all(is_on_map)
            && !map.solid.get(tile_at(self.positions[story.hero.0].into()))
            && self.homes.iter().all(|&(noun, place, tile)| noun.max(place).0 < story.nouns.len() && is_home(tile))
            && self.puzzle.as_ref().is_none_or(|&(index, _)| index < world.puzzles.len())
            && (1..=MAX_HEARTS).contains(&self.adventure.hearts)
            && [self.adventure.gems, self.adventure.potions, self.adventure.deaths].iter().all(|&count| count < 1 << 30)
    }
}

/// Brings a freshly spawned world to where the save left off.
pub(super) fn resume(
    saved: &Resuming,
    stage: &mut Stage,
    scenes: &mut Scenes,
    positions: &mut Query<&mut Position>,
) -> Adventure {
    stage.director = Director::new(stage.story());
    for &id in &saved.history {
        stage.director.finish(&stage.world.story, id);
    }
    saved.chosen.iter().for_each(|offer| stage.choose(offer.clone()));
    scenes.bookmarks.clone_from(&saved.scenes);
    if !saved.in_prologue {
        stage.conversation = default();
    }
    for (&entity, &saved) in stage.entities.iter().zip(&saved.positions) {
        positions.get_mut(entity).into_iter().for_each(|mut at| at.0 = saved.into());
    }
    stage.hero_at = saved.positions[stage.story().hero.0].into();
    stage.homes = saved.homes.iter().map(|&(noun, place, tile)| (noun, (place, tile))).collect();
    saved.puzzle.iter().for_each(|(index, moves)| stage.set_puzzle(*index, moves));
    saved.adventure.clone()
}
