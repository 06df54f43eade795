//! The words after a sentence's verb: its names, and what only the summary repeats.

use super::clause::{Argument, Marker};
use super::sentence::{Grammar, MAX_NAME_WORDS};
use super::tokens::{Token, as_written, joined};
use crate::story::read::english::{self, ADJECTIVES, PARTICLES, SUBORDINATORS, TIMES};

impl Grammar<'_> {
    /// The arguments after the verb, and the words that are no argument.
    pub(super) fn objects(&self, mut rest: &[Token], is_journey: bool) -> (Vec<Argument>, String) {
        let mut objects = Vec::<Argument>::new();
        let mut aside = Vec::new();
        let mut preposition = "";
        let mut after_article = false;
        while let [token, tail @ ..] = rest {
            let word = token.word.as_str();
            let next = tail.first();
            let mut length = 1;
            let is_second_deed = !objects.is_empty() && preposition.is_empty() && self.starts_deed(rest);
            if !after_article && (is_second_deed || self.starts_explanation(rest)) {
                length = self.explanation_length(rest);
                aside.push(as_written(&rest[..length]));
            } else if token.marker().is_some() && next.is_some_and(|next| self.is_time(next)) {
                length = 2;
                aside.push(as_written(&rest[..2]));
            } else if word == "out" && next.is_some_and(|next| next.word == "of") {
                preposition = "out-of";
                length = 2;
            } else if token.marker().is_some() {
                preposition = word;
            } else if token.is_article() && self.starts_name(tail) {
                after_article = true;
            } else if !after_article && english::is_adverb(word) && self.is_filler(token) {
                aside.push(token.written.to_owned());
            } else if after_article || !self.is_filler(token) {
                let continues = |&at: &usize| {
                    let is_of = rest[at].word == "of" || (rest[at - 1].word == "of" && rest[at].word == "the");
                    let is_word = self.is_name_word(&rest[at]) && !rest[at].is_article() && !rest[at].is_quoted;
                    let is_next_object =
                        starts_count(&rest[at..]) && rest[at + 1].word.ends_with('s') && rest[at - 1].word != "of";
                    !rest[at - 1].before_comma
                        && !token.is_quoted
                        && !is_next_object
                        && !self.starts_deed(&rest[at + usize::from(is_of)..])
                        && (is_word || (is_of && at + 1 < rest.len()))
                };
                let run = &rest[..1 + (1..rest.len()).take_while(continues).count()];
                // A journey may leave out `to` between its two places.
                let may_be_two = is_journey && preposition != "to" && run.len() == rest.len();
                let is_one = !preposition.is_empty() && !may_be_two;
                let is_certain;
                (length, is_certain) = if after_article { (run.len(), true) } else { self.name_length(run, is_one) };
                let is_listed = preposition.is_empty() && run.len() == length && rest[length - 1].before_comma;
                objects.push(Argument {
                    name: joined(&run[..length]),
                    preposition: preposition.to_owned(),
                    is_certain,
                    count: None,
                });
                let has_and = rest.iter().any(|token| token.marker() == Some(Marker::And));
                preposition = if is_listed && has_and { "and" } else { "" };
                after_article = false;
            }
            rest = &rest[length..];
        }
        (objects, aside.join(" "))
    }

    /// How many of these bare words make the first name, and whether that is sure.
    fn name_length(&self, run: &[Token], likely_one: bool) -> (usize, bool) {
        let lengths = || 1..=run.len().min(MAX_NAME_WORDS);
        let capitalised = run.iter().take_while(|token| token.is_capitalised() && !token.is_whole()).count();
        let modifiers =
            run.iter().take_while(|token| ADJECTIVES.has(&token.word) || token.word.ends_with("'s")).count();
        if run.len() == 1 || run[0].is_whole() {
            (1, true)
        } else if starts_count(run) {
            let (length, is_certain) = self.name_length(&run[1..], likely_one);
            (length + 1, is_certain)
        } else if run[1].word == "of" || run[0].word.ends_with("'s") {
            (run.len(), true)
        } else if let Some(known) = lengths().rfind(|&length| self.names.contains(&joined(&run[..length]))) {
            (known, false)
        } else if capitalised > 1 {
            (capitalised, false)
        } else if likely_one && !run.iter().any(Token::is_whole) {
            (run.len(), false)
        } else {
            let kind = lengths().rfind(|&length| !self.lexicon.kinds_called(&joined(&run[..length])).is_empty());
            let described = (modifiers + 1).min(run.len());
            (kind.unwrap_or(1).max(if run[described - 1].is_whole() { 1 } else { described }), false)
        }
    }

    /// `because ...`, `to` before a verb as in `to find her brother`, or a deed as in `for stealing the ring`.
    fn starts_explanation(&self, words: &[Token]) -> bool {
        match words {
            [first, second, third, ..] if first.marker().is_some() && self.is_gerund(second) => {
                third.is_article() || third.is_capitalised()
            }
            [first, second, rest @ ..] if first.word == "to" && self.is_verb(second) && !second.is_capitalised() => {
                let is_noun = self.names.contains(&second.word) || !self.lexicon.guesses(&second.word).is_empty();
                rest.first().is_some_and(|third| third.is_article() || !is_noun)
                    || (!is_noun && rest.is_empty() && !self.names.is_empty())
            }
            // An unknown verb shows by its object: `to polish the ring`.
            [first, second, third, ..] if first.word == "to" && third.word == "the" && !second.is_capitalised() => {
                !second.is_article()
                    && !self.names.contains(&second.word)
                    && self.lexicon.guesses(&second.word).is_empty()
                    && !second.before_comma
            }
            [first, _, ..] => SUBORDINATORS.has(&first.word) && !first.is_quoted,
            _ => false,
        }
    }

    /// In `before the queen in the hall` the place is the deed's own, since no other verb comes between.
    fn explanation_length(&self, words: &[Token]) -> usize {
        let place = (1..words.len()).find(|&at| words[at].marker() == Some(Marker::In));
        let is_verb = |token: &Token| english::is_inflected(&token.word) || token.word.ends_with("ing");
        let is_phrase =
            |&at: &usize| ["before", "without"].contains(&words[0].word.as_str()) && !words[..at].iter().any(is_verb);
        place.filter(is_phrase).unwrap_or(words.len())
    }

    /// What someone is seen or helped to do: `steal the gem`.
    fn starts_deed(&self, words: &[Token]) -> bool {
        let [verb, next, ..] = words else { return false };
        let is_noun = self.names.contains(&verb.word) || !self.lexicon.guesses(&verb.word).is_empty();
        let is_verb = self.is_verb(verb) && !verb.is_capitalised() && !is_noun || self.is_gerund(verb);
        is_verb && !verb.before_comma && next.is_article()
    }

    pub(super) fn is_gerund(&self, token: &Token) -> bool {
        let is_noun = self.names.contains(&token.word) || !self.lexicon.kinds_called(&token.word).is_empty();
        let is_deed = english::gerund_stems(&token.word).iter().any(|stem| self.lexicon.is_verb(stem));
        is_deed && !is_noun && !token.is_capitalised() && !token.is_quoted
    }

    fn is_time(&self, token: &Token) -> bool {
        TIMES.has(&token.word) && !token.is_capitalised() && !self.names.contains(&token.word)
    }

    fn is_filler(&self, token: &Token) -> bool {
        (PARTICLES.has(&token.word) || english::is_adverb(&token.word)) && !token.is_capitalised() && !token.is_quoted
    }

    /// After an article, `back` does in `back door`.
    fn starts_name(&self, words: &[Token]) -> bool {
        let is_word = |token: &Token| self.is_name_word(token) && !token.is_article();
        words.iter().find(|token| !PARTICLES.has(&token.word) || token.is_capitalised()).is_some_and(is_word)
    }

    fn is_name_word(&self, token: &Token) -> bool {
        token.marker().is_none() && !self.is_filler(token) && !SUBORDINATORS.has(&token.word)
    }
}

/// `5 herbs`, or `two keys`.
pub(super) fn starts_count(words: &[Token]) -> bool {
    matches!(words, [first, next, ..] if english::number(&first.word).is_some() && !first.is_capitalised() && next.marker().is_none())
}
