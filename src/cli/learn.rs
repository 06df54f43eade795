//! `storyworld learn`: motifs from example rooms.

use super::input::{self, LoreArgs};
use super::{Outcome, misuse, print, room, say, write_with_care};
use crate::generate::interiors::learn::{self, Lesson};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct LearnArgs {
    /// Files of example rooms, such as `storyworld room` writes
    #[arg(required = true)]
    rooms: Vec<PathBuf>,
    /// The lore file to write, which ends in .ron. Without it, the lore is printed
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Leave out objects and relations that are rarer than this, from 0 to 1
    #[arg(long, value_parser = input::share, default_value_t = 0.15, value_name = "SHARE")]
    cut_off: f32,
    /// The motif from which a new one takes its walls, floor and building
    #[arg(long, value_name = "MOTIF", default_value = "bare-room")]
    like: String,
    #[command(flatten)]
    lore: LoreArgs,
}

impl LearnArgs {
    pub fn run(&self) -> Outcome {
        if let Some(output) = self.output.as_ref().filter(|output| input::ending(output) != "ron") {
            misuse(format!("`{}` would not be loaded as lore: end it in .ron", output.display()));
        }
        let lore = self.lore.load()?;
        room::check_motif(&self.like, &lore)?;
        let mut examples = Vec::new();
        for path in &self.rooms {
            let read = learn::read(&path.display().to_string(), &input::read(path)?, &lore);
            examples.extend(read.map_err(|mistakes| mistakes.to_string())?);
        }
        let lessons = Lesson::all(&examples, self.cut_off, &lore);
        let text = learn::lore_file(&lessons, &self.like, &lore);
        lore.with_files([("the learned lore.ron", text.as_bytes())]).map_err(|mistakes| mistakes.to_string())?;
        for Lesson { name, examples, graph } in &lessons {
            let (objects, relations) = (graph.objects.len(), graph.relations.len());
            say(&format!("{name}: examples: {examples}, objects: {objects}, relations: {relations}"));
        }
        let Some(output) = &self.output else { return print(&text) };
        write_with_care(output, text.as_bytes(), |_| false)
    }
}
