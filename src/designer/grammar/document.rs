//! The grammar that is being edited, with its file and its past.

use crate::base::file::write_keeping;
use crate::lore::Lore;
use crate::lore::grammar::Grammar;
use std::path::{Path, PathBuf};

const MAX_UNDO: usize = 200;

type State = (String, Grammar);

pub(crate) struct Document {
    pub name: String,
    pub grammar: Grammar,
    pub path: Option<PathBuf>,
    saved: State,
    /// The last is the state at the latest checkpoint.
    past: Vec<State>,
    future: Vec<State>,
}

impl Default for Document {
    fn default() -> Self {
        Self::new("my-dungeon".to_owned(), Grammar::default(), None)
    }
}

impl Document {
    pub fn new(name: String, grammar: Grammar, path: Option<PathBuf>) -> Self {
        let saved = (name.clone(), grammar.clone());
        Self { name, grammar, path, past: vec![saved.clone()], saved, future: Vec::new() }
    }

    /// One that exists nowhere else yet.
    pub(super) fn unsaved(name: String, grammar: Grammar) -> Self {
        Self { saved: Self::default().saved, ..Self::new(name, grammar, None) }
    }

    /// By their text, in which a NaN equals itself.
    fn is(&self, (name, grammar): &State) -> bool {
        self.name == *name && (self.grammar == *grammar || self.grammar.to_lore("") == grammar.to_lore(""))
    }

    pub(super) fn is_saved(&self) -> bool {
        self.is(&self.saved)
    }

    /// Makes what has changed since the last one a step to undo.
    pub(super) fn checkpoint(&mut self) {
        if !self.past.last().is_some_and(|last| self.is(last)) {
            self.past.push((self.name.clone(), self.grammar.clone()));
            self.past.drain(..self.past.len().saturating_sub(MAX_UNDO));
            self.future.clear();
        }
    }

    pub(super) fn can_undo(&self) -> bool {
        self.past.len() > 1
    }

    pub(super) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(super) fn undo(&mut self) {
        self.checkpoint();
        if self.can_undo() {
            self.future.extend(self.past.pop());
        }
        self.restore();
    }

    pub(super) fn redo(&mut self) {
        self.checkpoint();
        self.past.extend(self.future.pop());
        self.restore();
    }

    fn restore(&mut self) {
        if let Some(last) = self.past.last() {
            (self.name, self.grammar) = last.clone();
        }
    }

    /// Says what was done, or why it could not be.
    pub(super) fn save(&mut self, path: &Path) -> Result<String, String> {
        let kept = write_keeping(path, self.grammar.to_lore(&self.name).as_bytes(), Lore::is_written_grammar);
        let kept = kept.map_err(|error| format!("Cannot write {}: {error}", path.display()))?;
        self.saved = (self.name.clone(), self.grammar.clone());
        self.path = Some(path.to_owned());
        Ok(match kept {
            Some(kept) => format!("Saved {}. What was there is kept as {}.", path.display(), kept.display()),
            None => format!("Saved {}.", path.display()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_derived_grammar_is_unsaved_and_has_no_empty_one_to_undo_to() {
        let learned = Lore::default().grammars["warren"].clone();
        let mut document = Document::unsaved("warren".to_owned(), learned.clone());
        document.undo();
        assert!(document.grammar == learned && !document.is_saved());
    }
}
