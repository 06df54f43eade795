//! Saving to a file of the plugin's own, and loading from it.

use super::snapshots::KeptComponents;
use super::{Stage, StoryWorld};
use crate::base::storage;
use crate::world::{Snapshot, SnapshotError};
use bevy::prelude::*;
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SaveFile>()
        .init_resource::<KeptComponents>()
        .add_observer(save)
        .add_observer(|_: On<LoadGame>, mut commands: Commands| commands.queue(load));
}

/// Where the game is saved. The default is `storyworld.save` in the working directory.
/// In a browser the path is a key of the page's local storage, which all pages of one site share.
#[derive(Resource, Clone, Debug, Reflect)]
#[reflect(Resource)]
#[type_path = "bevy_storyworld::game::save"]
pub struct SaveFile(pub PathBuf);

impl Default for SaveFile {
    fn default() -> Self {
        Self("storyworld.save".into())
    }
}

impl SaveFile {
    /// The time at which the file was last written, or `None` if there is no such file. A title screen can use this to
    /// decide whether to offer "Continue".
    pub fn saved_at(&self) -> Option<SystemTime> {
        storage::written_at(&self.0)
    }
}

/// Trigger this to write a [`Snapshot`] to the [`SaveFile`], as F5 does in the reference game. Of several worlds, it saves
/// the one that has a [kept component](super::StoryWorldAppExt::keep_in_snapshots).
#[derive(Event, Clone, Copy, Debug, Default)]
pub struct SaveGame;

/// Trigger this to go on from the [`SaveFile`], as F9 does. If that fails, both the game and the file stay as they are.
#[derive(Event, Clone, Copy, Debug, Default)]
pub struct LoadGame;

/// The event that says how a [`SaveGame`] or a [`LoadGame`] has gone. Observe it to tell the player.
#[derive(Event, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SaveReport {
    /// The game has been saved. If the file held something that could not be read as a saved game, that was first
    /// copied to the path given here.
    Saved(Option<PathBuf>),
    /// The saved game has been read. It replaces the world in the next frame.
    Loaded,
    /// The game could not be saved, and the file is as it was.
    NotSaved(SnapshotError),
    /// The file could not be loaded, and the game goes on as it was.
    NotLoaded(SnapshotError),
}

fn main_world(ecs: &World) -> Option<Entity> {
    let mut worlds = ecs.try_query_filtered::<EntityRef, With<StoryWorld>>()?;
    let rank = |world: &EntityRef| (!ecs.resource::<KeptComponents>().are_on(*world), !world.contains::<Stage>());
    worlds.iter(ecs).min_by_key(rank).map(|world| world.id())
}

/// The file is written by the time that the trigger returns.
fn save(_: On<SaveGame>, ecs: &World, mut commands: Commands) {
    let path = ecs.resource::<SaveFile>().0.clone();
    let snapshot = main_world(ecs).ok_or(SnapshotError::NoWorld).and_then(|world| Snapshot::take(ecs, world));
    let written = snapshot.and_then(|snapshot| {
        let outcome = storage::write_keeping(&path, &snapshot.to_bytes(), |old| Snapshot::from_bytes(old).is_ok());
        outcome.map_err(|error| SnapshotError::File(error.to_string()))
    });
    let written = written.inspect_err(|why| error!("cannot save to {}: {why}", path.display()));
    commands.trigger(written.map_or_else(SaveReport::NotSaved, SaveReport::Saved));
}

fn load(ecs: &mut World) {
    let path = ecs.resource::<SaveFile>().0.clone();
    match Snapshot::from_file(&path).and_then(|it| ecs.resource::<KeptComponents>().check(&it).map(|()| it)) {
        Ok(snapshot) => {
            let entity = main_world(ecs).unwrap_or_else(|| ecs.spawn_empty().id());
            ecs.entity_mut(entity).insert(StoryWorld::restored(snapshot));
            ecs.trigger(SaveReport::Loaded);
        }
        Err(why) => {
            error!("cannot load {}: {why}", path.display());
            ecs.trigger(SaveReport::NotLoaded(why));
        }
    }
}

impl Snapshot {
    pub(crate) fn from_file(path: &Path) -> Result<Self, SnapshotError> {
        Self::from_bytes(&storage::read(path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => SnapshotError::Missing,
            _ => SnapshotError::File(error.to_string()),
        })?)
    }
}
