//! The text of the story that is being written in the panel, and its file.

use crate::base::diagnostic::{Diagnostic, Mistakes};
use crate::base::storage::hand_over;
use crate::lore::Lore;
use crate::story::{ReadOptions, Story};
use crate::world::GameWorld;
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use std::path::{Path, PathBuf};

/// It is read when nothing has been typed for so many seconds.
const PAUSE: f64 = 0.4;

pub(super) struct Manuscript {
    pub story: Handle<Story>,
    pub name: String,
    options: ReadOptions,
    pub text: String,
    /// As its file has it, as it was last read, and as the story's asset has it.
    saved: String,
    read: String,
    pub applied: String,
    pub typed_at: f64,
    reading: Option<Task<Result<Story, Mistakes>>>,
    pub notes: Vec<Diagnostic>,
}

pub(super) fn text_of(story: &Story) -> Option<&str> {
    story.text.0.as_deref().map(|(_, text, _)| text.as_str())
}

fn saved(path: &Path, kept: Option<PathBuf>) -> String {
    let aside = kept.map(|kept| format!(" What was there is kept as {}.", kept.display()));
    format!("Saved {}.{}", path.display(), aside.unwrap_or_default())
}

impl Manuscript {
    /// `None` unless the story was read from one file.
    pub fn of(handle: &Handle<Story>, story: &Story) -> Option<Self> {
        let (name, text, options) = story.text.0.as_deref()?.clone();
        let [saved, read, applied] = [(); 3].map(|()| text.clone());
        let notes = story.warnings().to_vec();
        Some(Self {
            story: handle.clone(),
            name,
            options,
            text,
            saved,
            read,
            applied,
            typed_at: 0.0,
            reading: None,
            notes,
        })
    }

    pub fn is_unsaved(&self) -> bool {
        self.text != self.saved
    }

    /// Gives the story whenever a new text has been read without a mistake.
    pub fn follow(&mut self, now: f64, lore: &Lore) -> Option<Story> {
        if self.reading.is_none() && self.text != self.read && now - self.typed_at > PAUSE {
            self.read.clone_from(&self.text);
            let (name, text, options, lore) =
                (self.name.clone(), self.text.clone(), self.options.clone(), lore.clone());
            self.reading = Some(
                AsyncComputeTaskPool::get()
                    .spawn(async move { Story::read(&[(&name, text.as_bytes())], &lore, &options) }),
            );
        }
        let outcome = check_ready(self.reading.as_mut()?)?;
        self.reading = None;
        self.notes = outcome.as_ref().map_or_else(|mistakes| mistakes.0.clone(), |story| story.warnings().to_vec());
        outcome.ok()
    }

    /// For an undo, to a text that has been read before.
    pub fn go_back_to(&mut self, text: &str, notes: &[Diagnostic]) {
        self.reading = None;
        self.notes = notes.to_vec();
        for own in [&mut self.text, &mut self.read, &mut self.applied] {
            text.clone_into(own);
        }
    }

    /// Whether a text that its file now has is news.
    pub fn is_changed_to(&self, text: &str) -> bool {
        text != self.applied && text != self.saved
    }

    /// The file that it was read from, wherever that lies. A story that has none gets one in the current folder.
    pub fn path(&self) -> PathBuf {
        let own = Path::new(&self.name);
        let found = [own.to_owned(), Path::new("assets").join(own)].into_iter().find(|path| path.is_file());
        found.unwrap_or_else(|| Path::new(own.file_name().unwrap_or("my".as_ref())).with_extension("story"))
    }

    /// Says what it has done. A file that is not as it was read is kept beside the new one.
    pub fn save(&mut self) -> Result<String, String> {
        let path = self.path();
        let is_as_read = |old: &[u8]| crate::base::text::decode("", old).is_ok_and(|old| old == self.saved);
        let kept = hand_over(&path, self.text.as_bytes(), is_as_read)
            .map_err(|why| format!("Cannot save {}: {why}.", path.display()))?;
        self.saved.clone_from(&self.text);
        Ok(saved(&path, kept))
    }

    /// Beside the story, for `--keep`. Says what it has done.
    pub fn save_world(&self, world: &GameWorld) -> String {
        let path = self.path().with_extension("world");
        match hand_over(&path, &world.to_bytes(), |_| false) {
            Ok(kept) => saved(&path, kept),
            Err(why) => format!("Cannot save {}: {why}.", path.display()),
        }
    }

    pub fn discard(mut self) {
        self.saved = self.text.clone();
    }
}

/// Nobody can be asked once the window has closed, so unsaved text gets a file of its own.
impl Drop for Manuscript {
    fn drop(&mut self) {
        let path = self.path().with_extension("unsaved.story");
        if self.is_unsaved() {
            match hand_over(&path, self.text.as_bytes(), |_| false) {
                Ok(_) => warn!("the story was not saved, so its text is in {}", path.display()),
                Err(why) => {
                    error!("the story was not saved, and cannot be written to {}: {why}\n{}", path.display(), self.text)
                }
            }
        }
    }
}
