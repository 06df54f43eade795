//! Writers' files: Markdown, tables and wrapped lines become a story's lines, and other files are refused.
//!
//! What a file is rewritten as keeps its line numbers, so that each message points at what the writer wrote.

mod columns;
mod foreign;
mod markdown;
mod outline;
mod refusal;
mod shape;
mod spreadsheet;
mod table;
mod wrapping;

pub(super) use markdown::as_prose;

use super::lexicon::Lexicon;
use super::syntax::sentence::Grammar;
use crate::base::diagnostic::Diagnostic;
use crate::lore::Lore;
use crate::story::Story;
use std::collections::{BTreeMap, BTreeSet};

/// Parts the story's lines that come from one line of a file. Decoded text has no control characters of its own.
const SAME_LINE: char = '\u{1e}';

/// A line of a story, with the number of the file's line that it comes from.
#[derive(Clone)]
struct Line {
    number: usize,
    text: String,
}

/// The file that is being rewritten.
struct File<'a> {
    name: &'a str,
    grammar: &'a Grammar<'a>,
    notes: &'a mut Vec<Diagnostic>,
}

impl File<'_> {
    /// [`read`] gives it the text of its line.
    fn error(&self, line: usize, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.name, message, fix).on_line(line, "")
    }

    fn warn(&mut self, line: usize, message: impl Into<String>, fix: impl Into<String>) {
        self.notes.push(self.error(line, message, fix).warning());
    }

    fn guess(&mut self, line: usize, message: impl Into<String>, fix: impl Into<String>) {
        self.notes.push(self.error(line, message, fix).guess());
    }

    fn rewritten(&mut self, text: &str) -> Result<String, Diagnostic> {
        foreign::refuse_script(self.name, text)?;
        let lines = if spreadsheet::is_in(self.name, text) {
            let rows = spreadsheet::rows(self, text)?;
            table::lines(self, &rows)?
        } else if markdown::is_in(self.name, text) {
            let blocks = markdown::blocks(self.name, text)?;
            outline::lines(self, blocks)?
        } else {
            wrapping::mend(self, numbered(text).map(|(number, text)| Line { number, text: text.to_owned() }).collect())
        };
        Ok(joined(&lines))
    }
}

/// Gives `compile` the files as a story's lines.
pub(super) fn read<'a>(
    files: &[(&'a str, String)],
    lore: &Lore,
    notes: &mut Vec<Diagnostic>,
    compile: impl FnOnce(&[(&'a str, String)], &mut Vec<Diagnostic>) -> Option<Story>,
) -> Option<Story> {
    let lexicon = Lexicon::new(lore);
    let grammar = Grammar { lexicon: &lexicon, names: BTreeSet::new() };
    let rewrite =
        |&(name, ref text): &(&'a str, String)| Ok((name, File { name, grammar: &grammar, notes }.rewritten(text)?));
    let rewritten: Result<Vec<_>, Diagnostic> = files.iter().map(rewrite).collect();
    let story = rewritten.and_then(|rewritten| {
        let story = compile(&rewritten, notes);
        for ((name, written), (_, text)) in files.iter().zip(&rewritten) {
            refusal::check(name, written, text, notes, &grammar)?;
        }
        Ok(story)
    });
    let story = story.unwrap_or_else(|refusal| {
        *notes = vec![refusal];
        None
    });
    quote_as_written(files, notes);
    story
}

/// Each of a story's lines, with its number in the writer's file.
pub(super) fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).flat_map(|(number, line)| line.split(SAME_LINE).map(move |part| (number, part)))
}

/// Whether the file is a table or a script, in which there is no prose to look for.
#[cfg(any(feature = "cli", feature = "site"))]
pub(super) fn rules_out_prose(name: &str, text: &str) -> bool {
    spreadsheet::is_in(name, text) || foreign::refuse_script(name, text).is_err() || foreign::kind(text).is_some()
}

/// Whether the file has a list, a table or a fence of plot points, so that any prose in it is notes.
#[cfg(any(feature = "cli", feature = "site"))]
pub(super) fn has_listed_plot(name: &str, text: &str, lore: &Lore) -> bool {
    use markdown::Block;
    use shape::Shape;
    let lexicon = Lexicon::new(lore);
    let grammar = Grammar { lexicon: &lexicon, names: BTreeSet::new() };
    let is_plot = |line: &Line| Shape::of(&line.text, &grammar).is_plot();
    let mut items = 0;
    let mut deeds = 0;
    for block in markdown::blocks(name, text).unwrap_or_default() {
        match block {
            Block::Table(rows) if rows.first().is_some_and(|row| columns::is_header(&row.cells)) => return true,
            Block::Fence(.., lines) if lines.iter().any(is_plot) => return true,
            Block::Text(line) if shape::is_item(&line.text) => {
                items += 1;
                deeds += usize::from(is_plot(&line));
            }
            _ => {}
        }
    }
    markdown::is_in(name, text) && deeds > 1 && deeds * 3 > items
}

/// The opposite of [`numbered`].
fn joined(lines: &[Line]) -> String {
    let mut text = String::new();
    let mut number = 1;
    for (index, line) in lines.iter().enumerate() {
        if index > 0 && line.number <= number {
            text.push(SAME_LINE);
        }
        text.extend((number..line.number).map(|_| '\n'));
        number = number.max(line.number);
        text.push_str(&line.text);
    }
    text
}

fn quote_as_written(files: &[(&str, String)], notes: &mut [Diagnostic]) {
    if notes.is_empty() {
        return;
    }
    let mut lines: BTreeMap<&str, Option<Vec<&str>>> = BTreeMap::new();
    for (name, text) in files {
        // Of two files with one name, it is not known which a note is about.
        lines.entry(name).and_modify(|lines| *lines = None).or_insert_with(|| Some(text.lines().collect()));
    }
    for note in notes {
        let written = lines.get(note.file.as_str()).and_then(|lines| lines.as_ref()?.get(note.line.checked_sub(1)?));
        if let Some(written) = written {
            *note = note.clone().on_line(note.line, written);
        }
    }
}

fn has_ending(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, ending)| endings.contains(&ending.to_lowercase().as_str()))
}
