//! One message for a file that is mostly not understood.

use super::shape::{self, Shape, is_item, unmarked};
use super::{foreign, numbered};
use crate::base::diagnostic::Diagnostic;
use crate::story::read::english::Words;
use crate::story::read::syntax::sentence::Grammar;
use std::collections::{BTreeMap, BTreeSet};

/// The lines that are looked at.
const SAMPLE: usize = 1000;
/// With less than both of these, a message for each line says more.
const MIN_LINES: usize = 4;
const MIN_WORDS: usize = 25;
/// A longer sentence with an unknown verb is no plain scene.
const MAX_SCENE_WORDS: usize = 16;
/// At least one word in eight of English is one of these.
const COMMON: Words = Words("the of and to is was he she it that his her with for they you at on from but");

/// `text` is what the file that was `written` is read as, and `notes` is what came of that.
pub(super) fn check(
    name: &str,
    written: &str,
    text: &str,
    notes: &[Diagnostic],
    grammar: &Grammar,
) -> Result<(), Diagnostic> {
    let mut is_error_on: BTreeMap<usize, bool> = BTreeMap::new();
    for note in notes.iter().filter(|note| note.file == name) {
        *is_error_on.entry(note.line).or_default() |= note.is_error;
    }
    if is_error_on.is_empty() {
        return Ok(());
    }
    let has_errors = is_error_on.values().any(|&is_error| is_error);
    let guessed: BTreeSet<usize> =
        notes.iter().filter(|it| it.file == name && it.is_guess()).map(|it| it.line).collect();
    let shaped = numbered(text).map(|(number, line)| (number, line, Shape::of(line, grammar)));
    let lines: Vec<_> = shaped.filter(|(.., shape)| *shape != Shape::Blank).take(SAMPLE).collect();
    let is_lost = |&&(number, line, ref shape): &&(usize, &str, Shape)| match is_error_on.get(&number) {
        _ if *shape != Shape::Unknown => false,
        Some(true) => true,
        Some(false) if is_item(line) => false,
        Some(false) => words(line) > MAX_SCENE_WORDS || guessed.contains(&number) && is_running_text(line),
        // The reader stops reporting after a while.
        None => has_errors && number > lines[0].0 && shape::clauses(unmarked(line), grammar).is_none(),
    };
    let lost: Vec<_> = lines.iter().filter(is_lost).collect();
    let lost_words: usize = lost.iter().map(|(_, line, _)| words(line)).sum();
    let all_words: usize = lines.iter().map(|(_, line, _)| words(line)).sum();
    let plot = lines.iter().filter(|(.., shape)| shape.is_plot()).count();
    let is_mostly_lost = (lost_words * 2 > all_words || lost.len() * 2 > lines.len())
        && lost.len() > plot
        && (lost.len() >= MIN_LINES || lost_words >= MIN_WORDS && !is_item(lost[0].1));
    let is_doubtful = has_errors || is_error_on.len() * 3 > lines.len();
    let kind = foreign::kind(written).filter(|_| is_mostly_lost || is_doubtful && plot * 3 < lines.len());
    let (what, fix) = match kind.or(foreign::kind_by_ending(name).filter(|_| is_doubtful)) {
        Some(kind) => kind,
        // The only line's own error says more.
        None if lines.len() == 1 && has_errors => return Ok(()),
        None if is_mostly_lost => by_language(text, lost_words / lost.len()),
        None => return Ok(()),
    };
    let first = lost.first().map_or(String::new(), |(number, ..)| format!(", from line {number} on"));
    let message = format!("this seems to be {what}, and most of it is not understood as a story{first}");
    Err(Diagnostic::error(name, message, fix))
}

/// A planner's sentence has no capitals and no stops.
fn is_running_text(line: &str) -> bool {
    line.contains(char::is_uppercase) && words(line) > 3
}

fn words(line: &str) -> usize {
    // Scripts without spaces have a word for every letter or two.
    line.split_whitespace().count().max(line.chars().filter(|&letter| letter >= '\u{2e80}').count() / 2)
}

fn by_language(text: &str, words_per_line: usize) -> (&'static str, &'static str) {
    let words: Vec<String> = text.split_whitespace().take(SAMPLE).map(str::to_lowercase).collect();
    let is_english = words.iter().filter(|word| COMMON.has(word)).count() * 8 >= words.len();
    match (words_per_line > 4, is_english) {
        (true, true) => ("prose", "`storyworld extract` drafts a story from prose, and so does `Prose::read`"),
        (true, false) => (
            "text that is not English",
            "write plot points as `Take (hero, key, cave)`, in which names and dialogue may be in any language",
        ),
        (false, _) => (
            "a list of something other than events",
            "write one event on each line, as in `1. Take (hero, key, cave)` or `Ann takes the key in the cave.`",
        ),
    }
}
