//! Reading a story and its lore again when their files change. They lie anywhere, not among Bevy's assets.

use super::{Outcome, say};
use crate::lore::Lore;
use crate::plugin::{Failure, GenerationFailed, StoryWorld};
use crate::story::Story;
use bevy::prelude::*;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(300);

/// Runs `read` whenever something changes in `paths`, which are files or lore folders, and gives `story` the result.
pub(super) fn watch(
    app: &mut App,
    story: Handle<Story>,
    paths: Vec<PathBuf>,
    read: impl Fn() -> Outcome<(Lore, Story)> + Send + 'static,
) {
    let (sender, readings) = mpsc::channel();
    let mut known = stamps(&paths);
    std::thread::spawn(move || {
        let mut last = known.clone();
        loop {
            std::thread::sleep(INTERVAL);
            let now = stamps(&paths);
            // A file that is still changing is being written.
            if now == last && now != known {
                known.clone_from(&now);
                if sender.send(read()).is_err() {
                    return;
                }
            }
            last = now;
        }
    });
    let readings = std::sync::Mutex::new(readings);
    let adopt = move |mut lore: ResMut<Lore>,
                      mut stories: ResMut<Assets<Story>>,
                      worlds: Query<Entity, With<StoryWorld>>,
                      mut commands: Commands| {
        match readings.lock().ok().and_then(|readings| readings.try_iter().last()) {
            Some(Ok((new_lore, new_story))) => {
                *lore = new_lore;
                _ = stories.insert(&story, new_story);
            }
            Some(Err(reason)) => {
                say(&reason);
                for entity in worlds.iter() {
                    commands.trigger(GenerationFailed::new(entity, Failure::File(reason.clone())));
                }
            }
            None => {}
        }
    };
    // The story's event goes out at the end of the frame, so both changes arrive together in the next.
    app.add_systems(Update, adopt.after(crate::plugin::StoryWorldSystems::Present));
}

fn stamps(paths: &[PathBuf]) -> Vec<(PathBuf, Option<(SystemTime, u64)>)> {
    let files = paths.iter().flat_map(|path| if path.is_dir() { Lore::files_in(path) } else { vec![path.clone()] });
    let stamp = |path: &PathBuf| path.metadata().and_then(|it| Ok((it.modified()?, it.len()))).ok();
    let mut stamps: Vec<_> = files.map(|path| (stamp(&path), path)).map(|(stamp, path)| (path, stamp)).collect();
    stamps.sort();
    stamps
}
