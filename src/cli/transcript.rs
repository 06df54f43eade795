//! `play --transcript`: all that the player was shown.

use super::{Outcome, refuse_to_overwrite, write};
use crate::plugin::{Happened, Happening, Stage};
use bevy::prelude::*;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, channel};

pub(super) struct Transcript {
    path: PathBuf,
    lines: Receiver<String>,
}

impl Transcript {
    /// It may be none of the `inputs`.
    pub fn start(path: PathBuf, inputs: &[PathBuf], app: &mut App) -> Outcome<Self> {
        refuse_to_overwrite(inputs.iter().map(PathBuf::as_path), &path)?;
        let (sender, lines) = channel();
        app.add_observer(move |happened: On<Happened>, stages: Query<&Stage>| {
            let speaker = stages.get(happened.entity).ok().and_then(|stage| stage.dialogue()?.0);
            let line = match (&happened.what, speaker) {
                (Happening::Said { text, .. }, Some(speaker)) => format!("{speaker}: {text}"),
                (Happening::Said { text, .. } | Happening::Asked { objective: text }, _) => text.clone(),
                _ => return,
            };
            _ = sender.send(line);
        });
        Ok(Self { path, lines })
    }

    pub fn finish(self) -> Outcome {
        let text: String = self.lines.try_iter().filter(|line| !line.is_empty()).map(|line| line + "\n").collect();
        write(&self.path, text.as_bytes())
    }
}
