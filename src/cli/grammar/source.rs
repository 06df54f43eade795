//! Which grammar a command is about.

use crate::cli::Outcome;
use crate::cli::input::{self, LoreArgs};
use crate::generate::Dungeons;
use crate::lore::Lore;
use crate::lore::grammar::Grammar;
use clap::Args;
use std::path::Path;

#[derive(Args)]
pub(in crate::cli) struct Source {
    /// The name of a grammar in the lore (`barrow`, `citadel`, `warren`), or a lore file that has one
    pub grammar: String,
    #[command(flatten)]
    pub lore: LoreArgs,
}

impl Source {
    /// The grammar's name, the grammar, and the lore that has it.
    pub fn load(&self) -> Outcome<(String, Grammar, Lore)> {
        let (name, lore) = Self::layer(&self.grammar, self.lore.load()?)?;
        Ok((name.clone(), lore.grammars[&name].clone(), lore))
    }

    /// The same for a grammar that need not be finished, which the lore then lacks.
    pub fn load_unchecked(&self) -> Outcome<(String, Grammar, Lore)> {
        let Some(path) = self.file() else { return self.load() };
        let (name, grammar) = read(path)?;
        Ok((name, grammar, self.lore.load()?))
    }

    pub fn file(&self) -> Option<&Path> {
        file(&self.grammar)
    }

    /// The name of the grammar that an argument stands for.
    pub fn name(argument: &str) -> Outcome<String> {
        file(argument).map_or(Ok(argument.to_owned()), |path| Ok(read(path)?.0))
    }

    /// That name, and the lore with the argument's file if it is one.
    pub fn layer(argument: &str, lore: Lore) -> Outcome<(String, Lore)> {
        let Some(path) = file(argument) else {
            let named = Dungeons { grammar: Some(argument.to_owned()), design: None };
            named.grammars(&lore).map_err(|error| format!("error: {error}, or a .ron file"))?;
            return Ok((argument.to_owned(), lore));
        };
        let (name, _) = read(path)?;
        Ok((name, lore.with_files([(argument, &*input::read(path)?)]).map_err(|mistakes| mistakes.to_string())?))
    }
}

fn file(argument: &str) -> Option<&Path> {
    Some(Path::new(argument)).filter(|path| input::ending(path) == "ron")
}

fn read(path: &Path) -> Outcome<(String, Grammar)> {
    Lore::read_grammar(&path.display().to_string(), &input::read(path)?).map_err(|mistakes| mistakes.to_string())
}
