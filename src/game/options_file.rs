//! Keeping the player's options and controls from one run to the next.

use super::controls::bindings::Bindings;
use super::controls::names::Keyboard;
use super::notices::Notices;
use super::options::GameOptions;
use super::options_store;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, load.run_if(resource_exists::<OptionsFile>));
    app.add_systems(Last, store.run_if(resource_exists::<OptionsFile>));
}

const FORMAT: u32 = 1;

/// Only a game that has this keeps its options. It is removed if the file cannot be read, so that is never replaced.
#[derive(Resource)]
pub(crate) struct OptionsFile(pub PathBuf);

/// Users' files hold these names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Stored {
    format: u32,
    adapts: bool,
    shows_arrow: bool,
    saves_itself: bool,
    music: f32,
    sounds: f32,
    bindings: Bindings,
    keyboard: Keyboard,
}

fn parse(bytes: &[u8]) -> Result<Stored, String> {
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }
    let Header { format } = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
    if format > FORMAT {
        return Err(format!("it has format {format}, and this release reads up to {FORMAT}"));
    }
    serde_json::from_slice(bytes).map_err(|error| error.to_string())
}

/// `None` if there is no file yet.
fn read(path: &Path) -> Result<Option<Stored>, String> {
    let text = options_store::read(path).map_err(|error| error.to_string())?;
    text.map(|text| parse(text.as_bytes())).transpose()
}

fn load(file: Res<OptionsFile>, mut notices: ResMut<Notices>, mut commands: Commands) {
    match read(&file.0) {
        Ok(None) => {}
        Ok(Some(Stored { adapts, shows_arrow, saves_itself, music, sounds, bindings, keyboard, .. })) => {
            let [music, sounds] = [music, sounds].map(|volume| volume.clamp(0.0, 1.0));
            commands.insert_resource(GameOptions { adapts, shows_arrow, saves_itself, music, sounds });
            commands.insert_resource(bindings);
            commands.insert_resource(keyboard);
        }
        Err(why) => {
            let path = file.0.display();
            notices.post(format!("Cannot load {path}: {why}."));
            commands.remove_resource::<OptionsFile>();
        }
    }
}

fn store(
    (options, bindings, keyboard): (Res<GameOptions>, Res<Bindings>, Res<Keyboard>),
    file: Res<OptionsFile>,
    mut notices: ResMut<Notices>,
    mut last: Local<Option<Stored>>,
    mut commands: Commands,
) {
    let GameOptions { adapts, shows_arrow, saves_itself, music, sounds } = *options;
    let (bindings, keyboard) = (bindings.clone(), keyboard.clone());
    let stored = Stored { format: FORMAT, adapts, shows_arrow, saves_itself, music, sounds, bindings, keyboard };
    if last.replace(stored.clone()).is_none_or(|last| last == stored) {
        return;
    }
    let text = serde_json::to_string_pretty(&stored).map_err(std::io::Error::other);
    if let Err(why) = text.and_then(|text| options_store::write(&file.0, &text)) {
        let path = file.0.display();
        notices.post(format!("Cannot save to {path}: {why}."));
        commands.remove_resource::<OptionsFile>();
    }
}

#[cfg(test)]
mod tests {
    use super::super::{controls, notices};
    use super::*;

    const SAMPLE: &str = include_str!("../../tests/samples/format-1.options");

    /// Runs a game on a file, and switches the arrow over. Gives the options that it began with, and the file's text.
    fn run(path: &Path) -> (GameOptions, String) {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, controls::plugin, notices::plugin, plugin));
        app.init_resource::<GameOptions>().insert_resource(OptionsFile(path.to_owned()));
        app.update();
        let options = *app.world().resource::<GameOptions>();
        app.world_mut().resource_mut::<GameOptions>().shows_arrow ^= true;
        app.update();
        (options, std::fs::read_to_string(path).unwrap())
    }

    #[test]
    fn options_last_from_run_to_run_and_a_file_that_cannot_be_read_is_left_alone() {
        let path = std::env::temp_dir().join(format!("storyworld-{}.options", std::process::id()));
        std::fs::write(&path, SAMPLE).unwrap();
        let (first, _) = run(&path);
        let (second, text) = run(&path);
        assert_eq!((first.music, first.shows_arrow, second.shows_arrow), (0.2, false, true));
        assert_eq!(parse(text.as_bytes()), parse(SAMPLE.as_bytes()));
        for bad in ["notes", &SAMPLE[..60], &SAMPLE.replace("\"format\": 1", "\"format\": 2")] {
            std::fs::write(&path, bad).unwrap();
            assert_eq!(run(&path), (GameOptions::default(), bad.to_owned()));
        }
        std::fs::remove_file(path).unwrap();
    }
}
