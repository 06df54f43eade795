//! The `extract` command.

use super::endpoint::EndpointArgs;
use super::input::{self, LoreArgs};
use super::{Outcome, print, refuse_to_overwrite, warn, write_with_care};
use crate::story::Prose;
use clap::Args;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct ExtractArgs {
    /// Files of English text, read as one, or `saltmere`, which ships
    #[arg(required = true)]
    prose: Vec<PathBuf>,
    /// Give the places and constraints as JSON, instead of a story
    #[arg(long)]
    json: bool,
    /// Write to this file instead of printing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to call the story's hero
    #[arg(long, value_name = "NAME")]
    hero: Option<String>,
    #[command(flatten)]
    lore: LoreArgs,
    #[command(flatten)]
    endpoint: EndpointArgs,
}

impl ExtractArgs {
    pub fn run(self) -> Outcome {
        if let Some(output) = &self.output {
            refuse_to_overwrite(self.prose.iter().map(PathBuf::as_path), output)?;
        }
        let lore = self.lore.load()?;
        let files = self.prose.iter().map(input::text_file).collect::<Outcome<Vec<_>>>()?;
        let files = input::borrowed(&files);
        let by_rules = || Prose::read(&files, &lore).map_err(|mistakes| mistakes.to_string());
        let prose =
            input::played_by(self.endpoint.extract(&files, &lore).unwrap_or_else(by_rules)?, self.hero.as_deref());
        let is_json = self.json || self.output.as_ref().is_some_and(|path| input::ending(path) == "json");
        let (result, warnings): (_, Vec<_>) = match is_json {
            true => (format!("{:#}\n", as_json(&prose)), prose.warnings().cloned().collect()),
            false => (prose.story_text().map_err(|mistakes| mistakes.to_string())?, prose.story_warnings()),
        };
        warn(&warnings);
        match &self.output {
            Some(path) => write_with_care(path, result.as_bytes(), |_| false),
            None => print(&result),
        }
    }
}

fn as_json(prose: &Prose) -> Value {
    let constraints =
        prose.constraints().map(|(name, arguments)| json!({ "constraint": name, "arguments": arguments }));
    let unread = prose.warnings().zip(prose.unread_sentences()).map(|(warning, sentence)| {
        json!({ "file": warning.file, "line": warning.line, "sentence": sentence, "why": warning.message })
    });
    json!({
        "facilities": prose.facilities().collect::<Vec<_>>(),
        "constraints": constraints.collect::<Vec<_>>(),
        "plot_points": prose.plot_points().collect::<Vec<_>>(),
        "not_understood": unread.collect::<Vec<_>>(),
    })
}
