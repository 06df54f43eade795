//! Shape grammars as lore.

use super::grammar::{Fault, Grammar};
use super::{Entries, Lore};
use crate::base::diagnostic::{Diagnostic, ENOUGH, Mistakes};
use crate::base::text;

impl Lore {
    /// The one grammar in a lore file, with its name, whether or not it can be used.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn read_grammar(file: &str, bytes: &[u8]) -> Result<(String, Grammar), Mistakes> {
        let mut entries = Entries::default();
        entries.add_entries(file, text::decode(file, bytes)?).map_err(|mistake| *mistake)?;
        let (message, fix) = match (entries.grammars.pop_first(), entries.grammars.len()) {
            (Some(grammar), 0) => return Ok(grammar),
            (Some(_), _) => ("it has several grammars", "load its folder with --lore, and name one"),
            _ => ("it has no grammar", "see docs/reference/grammars.md"),
        };
        Err(Diagnostic::error(file, message, fix).into())
    }

    /// Whether a file is just what [`Grammar::to_lore`] writes, with no comments and no other entries to lose.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn is_written_grammar(bytes: &[u8]) -> bool {
        Lore::read_grammar("", bytes).is_ok_and(|(name, grammar)| grammar.to_lore(&name).as_bytes() == bytes)
    }

    pub(crate) fn grammar_faults(&self, grammar: &Grammar) -> Vec<Fault> {
        let mut faults = grammar.faults();
        if !self.overlays.contains_key(&grammar.overlay) {
            let known = self.overlays.keys().cloned().collect::<Vec<_>>().join(", ");
            let message = format!("its overlay `{}` is none of {known}", grammar.overlay);
            faults.push(Fault { rule: None, message, fix: "use one of those, or add it to the lore" });
        }
        faults
    }

    pub(super) fn check_grammars(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, grammar) in &self.grammars {
            if mistakes.len() >= ENOUGH {
                break;
            }
            for Fault { rule, message, fix } in self.grammar_faults(grammar).into_iter().take(ENOUGH) {
                let mistake = self.mistake(name, format!("the grammar `{name}` cannot be used: {message}"), fix.into());
                mistakes.push(match rule {
                    Some([left, right]) => self.below(mistake, &format!("\"{left}\":")).about(&right.to_string()),
                    None => mistake,
                });
            }
        }
    }

    /// Moves a mistake on to the next line that has `needle`, if there is one.
    fn below(&self, mistake: Diagnostic, needle: &str) -> Diagnostic {
        let source = self.sources.iter().rev().find(|(file, _)| *file == mistake.file).map_or("", |(_, source)| source);
        let mut lines = (1..).zip(source.lines()).skip(mistake.line.saturating_sub(1));
        match lines.find(|(_, text)| text.contains(needle)) {
            Some((line, text)) => mistake.on_line(line, text),
            None => mistake,
        }
    }
}
