//! What a line looks like, before the story around it is read.

use crate::story::read::english::Words;
use crate::story::read::syntax::aside::without_brackets;
use crate::story::read::syntax::clause::{Clause, normalised};
use crate::story::read::syntax::declaration;
use crate::story::read::syntax::dialogue::{Voice, Written};
use crate::story::read::syntax::markup::{self, after_bullet, after_number, without_comment};
use crate::story::read::syntax::sentence::Grammar;

/// A longer line is no plot point.
const MAX_SENTENCE: usize = 500;
/// What stands alone on a line of a story's notation, or before its colon, as a name would be spelled.
const KEYWORDS: Words = Words("then end epilogue prologue any-order in-any-order");
const KEYS: Words = Words(
    "title format objective setting layout seed size branchiness combat treasure side-quest sidequest quest chat if \
     external goal goals start initially initial-state needs need requires precondition preconditions adds add effect \
     effects deletes delete removes complements repeat repeats",
);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    /// Or only a comment, a heading or a rule.
    Blank,
    Keyword,
    /// A plot point or a fact in brackets, even with a slip.
    Call,
    /// With the speaker's name.
    Speech(String),
    Narration,
    Answer,
    /// Sentences whose verbs are all known.
    Deed,
    Unknown,
}

impl Shape {
    pub fn of(line: &str, grammar: &Grammar) -> Self {
        let code = markup::narrowed(without_comment(line));
        let text = unmarked(&code);
        let key = text.split_once(':').map(|(key, _)| normalised(key)).unwrap_or_default();
        if markup::is_rule(&code) || markup::is_heading(text) {
            Self::Blank
        } else if KEYWORDS.has(&normalised(text.trim_end_matches(['.', ':', '!']))) || is_key(&key) {
            Self::Keyword
        } else if is_call(text, grammar) {
            Self::Call
        } else if let Some(written) = Written::read(text, 0) {
            match written.voice {
                Voice::Speaker(name) => Self::Speech(name),
                Voice::Narrator => Self::Narration,
                Voice::Answer => Self::Answer,
            }
        } else if deeds(text, grammar).is_some() {
            Self::Deed
        } else {
            Self::Unknown
        }
    }

    pub fn is_plot(&self) -> bool {
        matches!(self, Self::Call | Self::Deed)
    }
}

fn is_key(key: &str) -> bool {
    KEYS.has(key) || declaration::listed(key).is_some()
}

/// Without its indentation, and its number or bullet.
pub(super) fn unmarked(line: &str) -> &str {
    let line = line.trim();
    after_number(line).or(after_bullet(line)).unwrap_or(line)
}

pub(super) fn is_item(line: &str) -> bool {
    unmarked(line).len() < line.trim().len()
}

/// The width of the leading white space, with a tab as four columns.
pub(super) fn indent(line: &str) -> usize {
    line.chars().take_while(|letter| letter.is_whitespace()).map(|letter| if letter == '\t' { 4 } else { 1 }).sum()
}

/// The clauses of sentences, whatever their verbs.
pub(super) fn clauses(text: &str, grammar: &Grammar) -> Option<Vec<Clause>> {
    let (sentence, _) = (text.len() <= MAX_SENTENCE).then(|| without_brackets(text))??;
    grammar.clauses(&sentence)
}

/// The clauses of sentences whose verbs are all known.
pub(super) fn deeds(text: &str, grammar: &Grammar) -> Option<Vec<Clause>> {
    clauses(text, grammar).filter(|clauses| clauses.iter().all(|clause| grammar.lexicon.is_verb(&clause.verb)))
}

fn is_call(text: &str, grammar: &Grammar) -> bool {
    let Some((head, rest)) = text.split_once('(') else { return false };
    let name = normalised(head);
    let (arguments, after) = rest.split_once(')').unwrap_or((rest, ""));
    let is_word = name.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter));
    let is_known = grammar.lexicon.is_verb(&name) || declaration::is_known(&name);
    let is_closed = !after.trim_start().starts_with(|letter: char| letter.is_lowercase() || ":{".contains(letter));
    let is_list = arguments.contains(',') && arguments.split(',').all(|it| it.split_whitespace().count() <= 3);
    let is_step = head.is_empty() && !arguments.ends_with(['.', '!', '?']);
    is_step || is_word && (is_known || is_closed && (is_list || !arguments.contains(' ')) && !head.trim().contains(' '))
}
