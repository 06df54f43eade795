//! Grouping a sentence's words into nouns, verbs and the joints between them.

use super::noun::{NounPhrase, Scanner, is};
use crate::story::read::english;
use crate::story::read::prose::vocabulary::ENGLISH;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Noun(NounPhrase),
    Verb(VerbGroup),
    Preposition(String),
    And,
    But,
    Comma,
    /// A semicolon or a colon.
    Stop,
    /// "Who", "which", or "that" after a thing.
    Relative,
    Where,
    /// "After", "when" and their like.
    Sequel,
    /// "If", "or" and their like.
    Condition,
    /// "That", "how" and their like, before what is said or thought.
    Report,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Finite,
    /// As in "they take", and "to go and take".
    Plain,
    Infinitive,
    Gerund,
}

/// A verb with its auxiliaries.
#[derive(Clone, Debug)]
pub(super) struct VerbGroup {
    /// As it is written, in lower case.
    pub word: String,
    /// The word after it, if that may be part of the verb.
    pub particle: Option<String>,
    pub form: Form,
    pub is_passive: bool,
    pub is_perfect: bool,
    pub is_denied: bool,
    pub has_modal: bool,
}

impl VerbGroup {
    pub fn is_copula(&self) -> bool {
        is("plot be", &self.word) && !self.word.starts_with('g')
            || self.word.starts_with("becom")
            || self.word == "became"
    }

    pub fn is_finite(&self) -> bool {
        matches!(self.form, Form::Finite | Form::Plain)
    }
}

pub(super) fn is_past(word: &str) -> bool {
    word.len() > 3 && word.ends_with("ed") && (!word.ends_with("eed") || word.ends_with("reed"))
        || is("plot irregular", word)
}

impl Scanner<'_> {
    /// Each with the indices of its words.
    pub fn pieces(&self) -> Vec<(Piece, Range<usize>)> {
        let mut pieces: Vec<(Piece, Range<usize>)> = Vec::new();
        let mut at = 0;
        while at < self.words.len() {
            let (piece, end) = self.piece(at, pieces.last().map(|(piece, _)| piece));
            pieces.extend(piece.map(|piece| (piece, at..end)));
            at = end;
        }
        pieces
    }

    fn piece(&self, at: usize, previous: Option<&Piece>) -> (Option<Piece>, usize) {
        let word = self.plain(at);
        let one = |piece| (Some(piece), at + 1);
        let noun = || self.noun_phrase(at, 0).map_or((None, at + 1), |(noun, end)| (Some(Piece::Noun(noun)), end));
        let is_object = matches!(previous, Some(Piece::Verb(_) | Piece::Preposition(_)));
        match word {
            _ if self.starts_name(at) => noun(),
            "," => one(Piece::Comma),
            ";" => one(Piece::Stop),
            "and" => one(Piece::And),
            "but" | "yet" | "whereas" => one(Piece::But),
            "who" | "whom" | "which" | "whose" => one(Piece::Relative),
            "where" => one(Piece::Where),
            "that" if is("plot time", self.plain(at + 1)) => (None, at + 2),
            "that" if matches!(previous, Some(Piece::Noun(_))) && self.is_verb_after_noun(at + 1) => {
                one(Piece::Relative)
            }
            "out" if self.plain(at + 1) == "of" => (Some(Piece::Preposition("from".to_owned())), at + 2),
            "instead" if self.plain(at + 1) == "of" => (Some(Piece::Preposition("without".to_owned())), at + 2),
            "to" if self.is_infinitive(at + 1) => self.verb_group(at + 1, Some(Form::Infinitive)),
            // "Works as a smith" has no second clause.
            "as" if ["a", "an", "well"].contains(&self.plain(at + 1)) => one(Piece::Preposition(word.to_owned())),
            _ if is("plot report", word) => one(Piece::Report),
            _ if is("plot condition", word) => one(Piece::Condition),
            _ if is("plot sequel", word) => one(Piece::Sequel),
            _ if is("plot preposition", word) => one(Piece::Preposition(word.to_owned())),
            _ if self.is_auxiliary(at) => self.verb_group(at, None),
            _ if is("plot article", word) || is("plot pronoun", word) => noun(),
            _ if self.is_adverb(at) => (None, at + 1),
            _ if self.is_gerund(at) && (!is_object || !self.is_noun(at + 1) || self.starts_object(at + 1)) => {
                self.verb_group(at, None)
            }
            _ if is_object => noun(),
            _ if matches!(previous, Some(Piece::Noun(_) | Piece::Relative)) && self.is_verb_after_noun(at) => {
                self.verb_group(at, None)
            }
            _ if !matches!(previous, Some(Piece::Noun(_))) && self.is_verb_after_joint(at, previous.is_some()) => {
                self.verb_group(at, None)
            }
            _ => noun(),
        }
    }

    pub fn is_auxiliary(&self, at: usize) -> bool {
        ["plot be", "plot have", "plot do", "plot modal", "plot denial"].iter().any(|list| is(list, self.plain(at)))
    }

    pub fn is_gerund(&self, at: usize) -> bool {
        let word = self.plain(at);
        word.len() > 4
            && word.ends_with("ing")
            && !self.is_noun(at)
            && !is("plot pronoun", word)
            && !is("plot time", word)
    }

    /// Whether a list has it as a verb, in any form.
    pub fn is_verb(&self, at: usize) -> bool {
        let word = self.plain(at);
        super::deed::known_verb(word, self.lexicon).is_some() || ENGLISH.is_verb(word)
    }

    pub fn starts_object(&self, at: usize) -> bool {
        let word = self.plain(at);
        is("plot article", word) || is("plot pronoun", word) || self.starts_name(at)
    }

    fn is_infinitive(&self, at: usize) -> bool {
        let at = at + usize::from(self.is_adverb(at) && self.plain(at).ends_with("ly"));
        let is_plain = self.is_content(at)
            && !self.starts_name(at)
            && !english::is_inflected(self.plain(at))
            && !self.is_gerund(at);
        let is_verb = self.starts_object(at + 1) || !self.is_noun(at) && (self.is_verb(at) || !self.is_noun(at + 1));
        ["be", "have", "do", "get"].contains(&self.plain(at)) || is_plain && is_verb
    }

    fn is_verb_after_noun(&self, at: usize) -> bool {
        let is_like_verb =
            self.is_verb(at) || self.words.get(at).is_some_and(|it| it.ends_in_s()) || is_past(self.plain(at));
        self.is_auxiliary(at)
            || self.is_content(at) && !self.starts_name(at) && (is_like_verb || self.starts_object(at + 1))
    }

    /// Tells "and rings the bell" from "and rings".
    fn is_verb_after_joint(&self, at: usize, has_previous: bool) -> bool {
        let word = self.plain(at);
        let goes_on =
            self.starts_object(at + 1) || is("plot preposition", self.plain(at + 1)) || self.plain(at + 1) == "that";
        match () {
            _ if self.is_noun(at) => {
                self.starts_object(at + 1) && !is("plot time", word) && (has_previous || self.is_verb(at))
                    || self.is_verb(at) && goes_on && (has_previous || self.plain(at + 1) == "to")
            }
            _ if is_past(word) => !self.is_noun(at + 1) || self.is_verb(at) && has_previous,
            _ => {
                self.is_verb(at)
                    || self.words[at].ends_in_s() && goes_on
                    || self.starts_object(at + 1) && has_previous && !self.starts_name(at + 1)
            }
        }
    }

    fn verb_group(&self, start: usize, form: Option<Form>) -> (Option<Piece>, usize) {
        let is_between = |at: usize| self.is_auxiliary(at) || self.is_adverb(at) && !self.starts_name(at);
        let after = (start..self.words.len()).find(|&at| !is_between(at)).unwrap_or(self.words.len());
        let has = |list: &str| (start..after).any(|at| is(list, self.plain(at)));
        let is_main = match () {
            _ if !self.is_content(after) || self.starts_name(after) => false,
            _ if has("plot be") => is_past(self.plain(after)) || self.is_gerund(after) || self.plain(after) == "able",
            _ if has("plot have") => is_past(self.plain(after)),
            _ => true,
        };
        let last_auxiliary = (start..after).rfind(|&at| self.is_auxiliary(at) && !is("plot denial", self.plain(at)));
        let Some(main) = is_main.then_some(after).or(last_auxiliary) else { return (None, after.max(start + 1)) };
        let word = self.plain(main);
        let first = self.plain(start);
        let own_form = match () {
            _ if ["being", "having"].contains(&first) || main == start && self.is_gerund(main) => Form::Gerund,
            _ if main > start || !is_main || is_past(word) || self.words[main].ends_in_s() => Form::Finite,
            _ => Form::Plain,
        };
        let group = VerbGroup {
            word: word.to_owned(),
            particle: Some(self.plain(main + 1).to_owned()).filter(|it| is("plot particle", it)),
            form: form.unwrap_or(own_form),
            is_passive: is_main && has("plot be") && is_past(word),
            is_perfect: is_main && has("plot have") && first != "having",
            is_denied: has("plot denial"),
            has_modal: has("plot modal"),
        };
        (Some(Piece::Verb(group)), main + 1)
    }
}
