//! The grammar designer's window.

use super::grammar::Source;
use super::input::LoreArgs;
use super::{Outcome, exit_code, play};
use crate::app::StoryWorldPlugins;
use crate::designer::grammar::{Document, add_designer};
use bevy::prelude::*;
use clap::Parser;
use std::process::ExitCode;

/// Edits a shape grammar in a window, and plays its designs.
#[derive(Parser)]
pub(super) struct DesignerArgs {
    /// The name of a grammar in the lore (`barrow`, `citadel`, `warren`), or a lore file that has one. Without it, an empty grammar
    grammar: Option<String>,
    #[command(flatten)]
    lore: LoreArgs,
}

/// Runs `storyworld grammar designer` with the process's arguments.
pub fn grammar_designer() -> ExitCode {
    exit_code(DesignerArgs::parse().run())
}

impl DesignerArgs {
    pub fn run(self) -> Outcome {
        let (document, lore) = match self.grammar {
            Some(grammar) => {
                let source = Source { grammar, lore: self.lore };
                let (name, grammar, lore) = source.load_unchecked()?;
                (Document::new(name, grammar, source.file().map(Into::into)), lore)
            }
            None => (Document::default(), self.lore.load()?),
        };
        let mut app = play::windowed("Grammar designer", false)?;
        app.insert_resource(lore.clone()).add_plugins(StoryWorldPlugins);
        add_designer(&mut app, document, lore);
        if app.run() == AppExit::Success { Ok(()) } else { Err("error: the designer could not go on".to_owned()) }
    }
}
