//! Where a noun with its article, its adjectives and its name begins and ends.

use super::pieces::is_past;
use crate::lore::Class;
use crate::story::read::english::ADJECTIVES;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::nouns::kinds_of_given_name;
use crate::story::read::prose::phrases::Spelling;
use crate::story::read::prose::vocabulary::{ENGLISH, Nouns, Sense};
use crate::story::read::prose::words::Word;

const MAX_WORDS: usize = 8;
const MAX_OWNERS: usize = 2;
const FUNCTION_WORDS: [&str; 6] =
    ["plot article", "plot pronoun", "plot preposition", "plot sequel", "plot condition", "plot report"];

/// "The old wizard Orm of Karn".
#[derive(Clone, Debug, Default)]
pub(super) struct NounPhrase {
    pub pronoun: Option<String>,
    /// Empty if there is none.
    pub article: String,
    /// The common noun, and before it the words that describe it, in lower case.
    pub common: Vec<String>,
    /// The words of the proper name, as they are written.
    pub name: Vec<String>,
    pub is_plural: bool,
    /// What follows "of".
    pub owner: Option<Box<NounPhrase>>,
}

impl NounPhrase {
    /// Empty if it has no common noun.
    pub fn head(&self) -> &str {
        self.common.last().map_or("", String::as_str)
    }

    pub fn is_indefinite(&self) -> bool {
        ENGLISH.has("indefinite", &self.article)
    }
}

/// The words of one sentence, and all that is known of words.
pub(super) struct Scanner<'a> {
    pub words: &'a [Word],
    pub lexicon: &'a Lexicon<'a>,
    pub nouns: &'a Nouns<'a>,
    pub spelling: &'a Spelling,
}

pub(super) fn is(list: &str, word: &str) -> bool {
    ENGLISH.has(list, word)
}

/// What a common noun is a word for, if any list says.
pub(super) fn class_of(word: &str, lexicon: &Lexicon, nouns: &Nouns) -> Option<Class> {
    let listed = Class::ALL.into_iter().find(|&class| lexicon.is_common(word, class));
    match nouns.get(word).map(|noun| noun.sense) {
        _ if ENGLISH.has_noun("plot kin", word) || is("plot he", word) || is("plot she", word) => {
            Some(Class::Character)
        }
        Some(Sense::Person) => Some(Class::Character),
        Some(Sense::Place(_) | Sense::Land(_)) => Some(Class::Place),
        Some(Sense::Spot(_)) => listed.filter(|&it| it == Class::Thing).or(Some(Class::Place)),
        _ => listed,
    }
}

/// Whether it is a word for what cannot stand in a world.
pub(super) fn is_abstract(word: &str, lexicon: &Lexicon, nouns: &Nouns) -> bool {
    let endings = ["tion", "sion", "ness", "ity", "ment", "ance", "ence", "ship", "ism", "hood", "dom", "ing"];
    let is_listed = ["plot abstract", "plot time", "measure"].iter().any(|list| ENGLISH.has_noun(list, word));
    let is_vague =
        || ENGLISH.has_noun("thing", word) || endings.iter().any(|ending| word.trim_end_matches('s').ends_with(ending));
    is_listed && !lexicon.is_common(word, Class::Thing) || is_vague() && class_of(word, lexicon, nouns).is_none()
}

impl Scanner<'_> {
    pub fn plain(&self, at: usize) -> &str {
        self.words.get(at).map_or("", |word| &word.plain)
    }

    pub fn is_noun(&self, at: usize) -> bool {
        let word = self.plain(at);
        !word.is_empty()
            && (class_of(word, self.lexicon, self.nouns).is_some()
                || self.nouns.get(word).is_some()
                || is("plot time", word))
    }

    pub fn is_adverb(&self, at: usize) -> bool {
        let word = self.plain(at);
        is("plot adverb", word)
            || word.len() > 4 && word.ends_with("ly") && !is("plot not-adverb", word) && !self.is_noun(at)
    }

    /// Whether it may be a noun, an adjective or a main verb.
    pub fn is_content(&self, at: usize) -> bool {
        let word = self.plain(at);
        let is_joint = ["and", "but", "who", "whom", "which", "whose", "where"].contains(&word);
        let is_function = is_joint || FUNCTION_WORDS.iter().any(|list| is(list, word)) || self.is_auxiliary(at);
        word.starts_with(char::is_alphanumeric) && !is_function
    }

    pub fn starts_name(&self, at: usize) -> bool {
        let Some(word) = self.words.get(at).filter(|it| it.is_capitalised() && self.spelling.has_case()) else {
            return false;
        };
        let plain = word.plain.as_str();
        let is_followed = self.words.get(at + 1).is_some_and(|next| next.is_capitalised() && next.plain != "i");
        match () {
            _ if ["i", "the", "a"].contains(&plain) => false,
            _ if !word.is_initial => true,
            _ if !self.is_content(at) => self.spelling.capitalised.contains(plain) && is("plot modal", plain),
            _ if !kinds_of_given_name(plain).is_empty() || self.spelling.capitalised.contains(plain) => true,
            _ if self.is_adverb(at) || self.spelling.lower_case.contains(plain) && !is_followed => false,
            _ if self.is_noun(at) => is_followed && !is("plot time", plain),
            _ if self.is_gerund(at) || is_past(plain) || ADJECTIVES.has(plain) && !is_followed => false,
            _ if self.is_verb(at) => !self.starts_object(at + 1) && !is("plot preposition", self.plain(at + 1)),
            // "Desperate, she runs", but "Orm, a wizard, runs".
            _ if self.plain(at + 1) == "," => !is("plot pronoun", self.plain(at + 2)) && !self.starts_name(at + 2),
            _ => true,
        }
    }

    pub fn noun_phrase(&self, start: usize, depth: usize) -> Option<(NounPhrase, usize)> {
        let first = self.plain(start);
        let is_determined = self.is_content(start + 1) && (!self.is_adverb(start + 1) || self.is_noun(start + 2));
        if is("plot pronoun", first) && !(first == "her" && is_determined && !self.is_bare_verb(start + 1)) {
            return Some((NounPhrase { pronoun: Some(first.to_owned()), ..NounPhrase::default() }, start + 1));
        }
        let is_party = first == "the" && is("plot party", self.plain(start + 1));
        if is_party && self.plain(start + 2) != "of" && (self.is_verb(start + 2) || !self.is_content(start + 2)) {
            return Some((NounPhrase { pronoun: Some("they".to_owned()), ..NounPhrase::default() }, start + 2));
        }
        let mut phrase = NounPhrase::default();
        let mut at = start;
        while is("plot article", self.plain(at)) && !self.starts_name(at) {
            if at == start {
                phrase.article = first.to_owned();
            }
            at += 1;
        }
        let body = at;
        while at < body + MAX_WORDS && (at == body && self.is_word(at) || at > body && self.continues(&phrase, at)) {
            self.add_word(&mut phrase, at);
            at += 1;
            // "A small, dark room".
            let is_adjective =
                |at: usize| self.is_content(at) && !self.is_noun(at) && !self.starts_name(at) && !self.is_verb(at);
            if [",", "and"].contains(&self.plain(at))
                && body > start
                && is_adjective(at - 1)
                && is_adjective(at + 1)
                && self.is_noun(at + 2)
            {
                at += 1;
                self.add_word(&mut phrase, at);
                at += 1;
            }
        }
        let is_part = is("plot group", self.plain(at.max(1) - 1)) && phrase.name.is_empty() && at > start;
        let next = |at: usize| (depth < MAX_OWNERS).then(|| self.noun_phrase(at, depth + 1)).flatten();
        let mut end = at;
        if ["named", "called"].contains(&self.plain(at))
            && self.starts_name(at + 1)
            && let Some((named, after)) = next(at + 1)
        {
            phrase.name = named.name;
            end = after;
        } else if self.plain(at) == "of"
            && !self.is_gerund(at + 1)
            && let Some((owner, after)) = next(at + 1)
        {
            if is_part {
                let article = if owner.article.is_empty() { phrase.article } else { owner.article.clone() };
                return Some((NounPhrase { article, ..owner }, after));
            } else if phrase.name.is_empty() || owner.name.is_empty() || self.is_personal(&phrase.name) {
                phrase.owner = Some(Box::new(owner));
            } else {
                phrase.name = (at - phrase.name.len()..after).map(|it| self.words[it].written.clone()).collect();
            }
            end = after;
        }
        (at > body).then_some((phrase, end))
    }

    fn is_word(&self, at: usize) -> bool {
        self.is_content(at) || self.starts_name(at)
    }

    /// As in "helps her escape".
    fn is_bare_verb(&self, at: usize) -> bool {
        self.is_verb(at) && !self.is_noun(at) && !self.is_noun(at + 1)
    }

    /// Tells "Orm of Karn" from "the Sword of Dawn".
    fn is_personal(&self, name: &[String]) -> bool {
        name.last().is_some_and(|word| {
            let word = word.to_lowercase();
            self.nouns.get(&word).is_none() && class_of(&word, self.lexicon, self.nouns).is_none()
        })
    }

    fn add_word(&self, phrase: &mut NounPhrase, at: usize) {
        let word = &self.words[at];
        if self.starts_name(at) && !word.is_possessive {
            phrase.name.push(word.written.clone());
            phrase.is_plural = false;
            return;
        }
        // A name before a common noun only describes it.
        let described = std::mem::take(&mut phrase.name);
        phrase.common.extend(described.iter().map(|it| it.to_lowercase()));
        phrase.common.push(word.written.to_lowercase());
        phrase.is_plural =
            is("people", &word.plain) || self.lexicon.is_plural(&word.plain) || word.ends_in_s() && !self.is_noun(at);
        phrase.is_plural |= self.nouns.get(&word.plain).is_some_and(|noun| noun.is_plural);
    }

    /// Whether the word at `at` is still part of the phrase, and not its verb or another noun.
    fn continues(&self, phrase: &NounPhrase, at: usize) -> bool {
        let Some(word) = self.words.get(at).filter(|_| self.is_word(at)) else { return false };
        let before = &self.words[at - 1];
        let is_inflected = word.ends_in_s() || is_past(&word.plain);
        if before.is_possessive {
            return true;
        } else if self.starts_name(at) {
            return !phrase.name.is_empty() || !is("plot time", &before.plain);
        } else if !phrase.name.is_empty() {
            let is_verb = self.is_verb(at) && is_inflected || self.starts_object(at + 1);
            return !phrase.article.is_empty() && self.is_noun(at) && !is_verb;
        } else if ["named", "called"].contains(&word.plain.as_str()) {
            return false;
        }
        let is_after_adjective =
            ADJECTIVES.has(&before.plain) || is("plot epithet", &before.plain) || self.is_adverb(at - 1);
        let is_after_noun = self.is_noun(at - 1);
        let next_is_verb =
            self.is_auxiliary(at + 1) || self.is_content(at + 1) && self.is_verb(at + 1) && !self.is_noun(at + 1);
        match () {
            _ if is_after_adjective => !self.is_adverb(at) || self.is_noun(at + 1),
            _ if self.is_adverb(at) => false,
            _ if word.is_possessive => !is_after_noun,
            _ if !self.is_noun(at) && (is_inflected || self.is_gerund(at)) => {
                let is_adjective =
                    !is_after_noun && !word.ends_in_s() && self.is_noun(at + 1) && !self.starts_name(at + 1);
                is_adjective
                    || word.ends_in_s()
                        && !self.is_verb(at)
                        && !is_after_noun
                        && !self.starts_object(at + 1)
                        && !self.is_verb(at - 1)
                        && next_is_verb
            }
            _ if next_is_verb => true,
            _ if self.is_verb(at) && is_inflected => !is_after_noun && !self.starts_object(at + 1),
            _ if phrase.is_plural || is("plot time", &before.plain) => false,
            _ if self.is_noun(at) => {
                !(self.is_verb(at) && is_after_noun && self.starts_object(at + 1) && !self.starts_name(at + 1))
            }
            _ => {
                !is_after_noun
                    || !self.is_verb(at)
                        && (self.is_noun(at + 1)
                            || !self.starts_object(at + 1)
                                && class_of(&before.plain, self.lexicon, self.nouns) != Some(Class::Character))
            }
        }
    }
}
