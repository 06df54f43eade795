//! What comes before a sentence's subject: `Then`, `In the village,`, `The next day`, `When the troll dies,`.

use super::clause::{Argument, Marker};
use super::sentence::Grammar;
use super::tokens::{Token, as_written};
use crate::story::read::english::{self, CONNECTIVES, TIMES, Words};

/// What follows one of these, up to a comma, happens first.
const EARLIER: Words = Words("when after once");
/// These start a phrase, and are no prepositions.
const OPENERS: Words = Words("one once back during before while having");
/// These end a phrase that says when, besides the times of day.
const SPANS: Words = Words("later afterwards earlier week month year afternoon winter summer autumn");
const MAX_TIME_WORDS: usize = 4;

pub(super) struct Opening<'t> {
    /// The place that it names.
    pub setting: Vec<Argument>,
    /// Its words, if only the summary has a use for them.
    pub circumstances: String,
    /// The sentence from its subject on.
    pub rest: &'t [Token<'t>],
}

impl Grammar<'_> {
    /// `When Ann kills the troll, Bob flees` is two sentences.
    pub(super) fn in_order<'t>(&self, words: &'t [Token<'t>]) -> Vec<&'t [Token<'t>]> {
        let comma = words.iter().position(|token| token.before_comma).filter(|&at| at > 1 && at + 2 < words.len());
        let is_earlier = |&comma: &usize| {
            let deed = self.subject(&words[1..=comma]).map(|(_, rest)| &rest[0]);
            EARLIER.has(&words[0].word) && deed.is_some_and(|it| self.is_verb(it) && english::is_inflected(&it.word))
        };
        match comma.filter(is_earlier) {
            Some(comma) => vec![&words[1..=comma], &words[comma + 1..]],
            None => vec![words],
        }
    }

    pub(super) fn opening<'t>(&self, mut rest: &'t [Token<'t>]) -> Opening<'t> {
        let mut setting = Vec::new();
        let mut circumstances = Vec::new();
        while let [first, second, _, ..] = rest {
            let is_filler = CONNECTIVES.has(&first.word) || english::is_adverb(&first.word);
            let is_order = first.word == "please";
            if is_order
                || is_filler
                    && (!self.is_verb(second) || !english::is_inflected(&second.word) && self.is_order(&rest[1..]))
            {
                circumstances.extend(
                    english::is_adverb(&first.word).then(|| first.word.clone()).filter(|it| !CONNECTIVES.has(it)),
                );
                rest = &rest[1..];
                continue;
            }
            let Some(length) = self.phrase_length(rest) else { break };
            let (phrase, tail) = rest.split_at(length);
            let is_when = |found: &Argument| found.name.rsplit('-').next().is_some_and(is_time);
            let is_where = |found: &Argument| matches!(found.marker(), Marker::In | Marker::On) && !is_when(found);
            let places: Vec<Argument> = self.objects(phrase, false).0.into_iter().filter(is_where).collect();
            if places.is_empty() {
                circumstances.push(format!("{} {}", first.word, as_written(&phrase[1..])).trim_end().to_owned());
            }
            setting.extend(places);
            rest = tail;
        }
        Opening { setting, circumstances: circumstances.join(" "), rest }
    }

    /// As in `Then take the key`.
    fn is_order(&self, words: &[Token]) -> bool {
        words.get(1).is_some_and(|next| next.is_article() || next.marker() == Some(Marker::To))
    }

    /// How many words at the front say when, where or why.
    fn phrase_length(&self, words: &[Token]) -> Option<usize> {
        let first = &words[0];
        let is_phrase = first.marker().is_some() || OPENERS.has(&first.word);
        let is_doing = self.lexicon.guesses(&first.word).is_empty()
            && english::gerund_stems(&first.word).iter().any(|stem| self.lexicon.is_verb(stem));
        let comma = words[..words.len() - 2].iter().position(|token| token.before_comma);
        let verb =
            words.iter().position(|it| self.is_verb(it) && english::is_inflected(&it.word) && !it.is_capitalised());
        let starts_subject = |at: usize| {
            let is_joined =
                words[at - 1].is_article() || words[at - 1].marker().is_some() || words[at - 1].word.ends_with("'s");
            !is_joined
                && (words[at].is_article()
                    || is_pronoun(&words[at])
                    || words[at].is_capitalised() && !words[at - 1].is_capitalised())
        };
        let is_after_time = |&at: &usize| {
            let last = &words[at - 1];
            is_time(&last.word) && !last.is_capitalised() && (last.before_comma || starts_subject(at))
        };
        let before_verb = verb.unwrap_or(words.len() - 1);
        if is_phrase || is_doing {
            let unmarked = || (2..verb?).find(|&at| starts_subject(at)).filter(|_| first.marker().is_some());
            let marked = comma.map(|comma| comma + 1);
            if let Some(length) = marked.filter(|&it| verb.is_none_or(|verb| it <= verb)).or_else(unmarked).or(marked) {
                return Some(length);
            }
        }
        (2..before_verb.min(MAX_TIME_WORDS + 1)).find(is_after_time).filter(|_| !self.is_verb(first))
    }
}

fn is_time(word: &str) -> bool {
    TIMES.has(word) || SPANS.has(word)
}

fn is_pronoun(token: &Token) -> bool {
    Words("he she they we you").has(&token.word)
}
