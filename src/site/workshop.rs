//! What the web worker does: it reads stories and links, makes worlds, and writes downloads.

use super::files::Files;
use super::link::Link;
use super::messages::{self, from_json, to_json};
use super::page_settings::PageSettings;
use crate::base::diagnostic::{Diagnostic, Mistakes};
use crate::base::progress::Progress;
use crate::export::ExportedFile;
use crate::generate::Settings;
use crate::lore::Lore;
use crate::story::{Prose, ReadOptions, Story};
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use wasm_bindgen::prelude::*;
use zip::write::{SimpleFileOptions, ZipWriter};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn error(message: &str);
}

/// Each method takes and gives JSON, and throws a message for the user.
#[wasm_bindgen]
pub struct Workshop {
    lore: Lore,
    /// That of the last job. A story space remembers the search for its map, which a slider's drag would else repeat.
    story: Option<Story>,
}

#[wasm_bindgen]
impl Workshop {
    /// With the same lore as the game.
    #[wasm_bindgen(constructor)]
    pub fn new(lore: &Files) -> Result<Workshop, String> {
        std::panic::set_hook(Box::new(|panic| error(&panic.to_string())));
        Ok(Self { lore: lore.lore()?, story: None })
    }

    /// Gives the `notes` on a story. If none is an error, also the `story`, its `title` and `text`, and its own `settings`.
    pub fn read(&self, files: &Files) -> String {
        let reading = match self.story_in(&files.list()) {
            Ok(story) => json!({
                "notes": notes(story.warnings()),
                "story": to_json(&story),
                "title": story.title(),
                "text": story.text.0.as_deref().map(|(_, text, _)| text),
                "settings": PageSettings::from(&Settings::for_story(&story)),
            }),
            Err(mistakes) => json!({ "notes": notes(&mistakes.0) }),
        };
        reading.to_string()
    }

    /// Does one of the game's jobs.
    pub fn make(&mut self, job: &str) -> Result<String, String> {
        let mut job = messages::read_job(job)?;
        if let Some(known) = self.story.take().filter(|known| to_json(known) == to_json(&job.story)) {
            job.story = known;
        }
        let revision = job.run(&self.lore, &Progress::default());
        self.story = Some(job.story);
        revision.map(messages::write_revision).map_err(|why| why.to_string())
    }

    /// A world as the file with that ending. An editor's files come as a ZIP archive.
    pub fn export(&self, world: &str, stem: &str, ending: &str) -> Result<Vec<u8>, String> {
        let world = messages::world_from(world)?;
        let files = match ending {
            "world" => return Ok(world.to_bytes()),
            "json" => return Ok(world.to_json().into_bytes()),
            "png" => return Ok(world.picture(&self.lore)),
            "tmj" => world.to_tiled(&self.lore, stem),
            "tmx" => world.to_tmx(&self.lore, stem),
            "ldtk" => world.to_ldtk(&self.lore, stem),
            _ => return Err(format!("there is no format `{ending}`")),
        };
        archive(files.map_err(|why| why.to_string())?).map_err(|why| why.to_string())
    }

    /// From what follows a link's `#` to its `story` and `settings`.
    pub fn read_link(&self, text: &str) -> Result<String, String> {
        Link::read(text).map(|link| to_json(&link)).map_err(|why| why.to_string())
    }

    /// And back.
    pub fn write_link(&self, link: &str) -> Result<String, String> {
        from_json::<Link>(link)?.write().map_err(|why| why.to_string())
    }
}

impl Workshop {
    fn story_in(&self, files: &[(&str, &[u8])]) -> Result<Story, Mistakes> {
        let is_plan = crate::story::read::plans::Plan::is_among(files, &self.lore);
        match Prose::detect(files, &self.lore).filter(|_| !is_plan) {
            Some(prose) => prose.story(&self.lore),
            None => Story::read(files, &self.lore, &ReadOptions::default()),
        }
    }
}

fn notes(notes: &[Diagnostic]) -> Vec<Value> {
    let note = |note: &Diagnostic| {
        let kind = match (note.is_error, note.is_guess()) {
            (true, _) => "mistake",
            (false, true) => "guess",
            (false, false) => "remark",
        };
        json!({ "kind": kind, "line": note.line, "message": note.message, "fix": note.fix })
    };
    notes.iter().map(note).collect()
}

fn archive(files: Vec<ExportedFile>) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(file.name, SimpleFileOptions::default())?;
        archive.write_all(&file.bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
