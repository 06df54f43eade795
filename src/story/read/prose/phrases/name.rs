//! Proper names, and what their words say of their bearers.

use super::{Mention, Scanner, Sort};
use crate::lore::Biome;
use crate::story::read::nouns::kinds_of_given_name;
use crate::story::read::prose::cue::{CueWord, Form, Heading};
use crate::story::read::prose::vocabulary::{ENGLISH, Sense};

const MAX_WORDS: usize = 8;

impl Scanner<'_> {
    pub(super) fn starts_name(&self, at: usize) -> bool {
        let Some(word) = self.words.get(at).filter(|word| !word.is_mark()) else { return false };
        let cue = self.cue(at).map(|(cue, _)| cue);
        if word.written == "A" && self.spelling.has_case() {
            let is_alone =
                self.cue(at + 1).is_some_and(|(it, _)| it == CueWord::And || it.is_finite() && it.is_locative());
            !word.is_initial || is_alone
        } else if ["the", "i"].contains(&&*word.plain) {
            false
        } else if !self.spelling.has_case() {
            let follows_article = at > 0 && ENGLISH.is_determiner(self.plain(at - 1));
            !follows_article && self.is_strange(at) && !word.plain.ends_with("ed") && !word.plain.ends_with("ing")
        } else if !word.is_capitalised() || !word.is_initial {
            word.is_capitalised()
        } else if cue.is_some() || ENGLISH.is_determiner(&word.plain) {
            let is_known = self.spelling.capitalised.contains(&word.plain) && matches!(cue, Some(CueWord::Verb(..)));
            let is_before_verb = self.cue(at + 1).is_some_and(|(next, _)| next.is_finite() && next.is_locative());
            match self.continues_name(at + 1) {
                true => ENGLISH.has("opener", &word.plain) || (is_known && self.nouns.get(&word.plain).is_none()),
                false => {
                    is_before_verb && matches!(cue, Some(CueWord::Verb(_, Form::Plain) | CueWord::Does(_, Form::Plain)))
                }
            }
        } else {
            !word.is_adverb() && self.is_name_though_initial(at)
        }
    }

    fn is_name_though_initial(&self, at: usize) -> bool {
        let word = &self.words[at];
        let next = self.cue(at + 1).map(|(cue, _)| cue);
        let is_joined = self.plain(at + 1) == "of" && self.after_joiner(at + 1).is_some();
        let has_object = ENGLISH.is_determiner(self.plain(at + 2)) || self.starts_name(at + 2);
        let is_before_plural_verb = matches!(next, Some(CueWord::Verb(_, Form::Plain) | CueWord::Does(_, Form::Plain)));
        match self.nouns.get(&word.plain) {
            _ if self.continues_name(at + 1) || self.spelling.capitalised.contains(&word.plain) => true,
            Some(noun) if matches!(noun.sense, Sense::Place(_) | Sense::Spot(_)) => !noun.is_plural || is_joined,
            Some(_) => is_joined,
            None if is_joined || word.is_possessive => true,
            None if self.spelling.lower_case.contains(&word.plain) => false,
            None if word.plain.ends_with("ed") || word.plain.ends_with("ing") => {
                next.is_some_and(CueWord::is_finite) || ENGLISH.has("given", &word.plain)
            }
            None if word.ends_in_s() && is_before_plural_verb => false,
            None => !self.is_noun(at + 1) || next.is_some() || has_object,
        }
    }

    /// Whether no list has the word.
    fn is_strange(&self, at: usize) -> bool {
        let word = self.plain(at);
        let is_listed = ENGLISH.is_determiner(word) || self.is_noun(at) || self.cue(at).is_some();
        word.starts_with(char::is_alphabetic) && !is_listed && Heading::read(word, &["", "ern"]).is_none()
    }

    fn continues_name(&self, at: usize) -> bool {
        let Some(word) = self.words.get(at) else { return false };
        if self.spelling.has_case() {
            word.is_capitalised() && !word.is_initial && !["the", "i"].contains(&&*word.plain)
        } else {
            let is_place = self.nouns.kind(&word.plain).is_some() && self.cue(at).is_none();
            is_place || (self.is_strange(at) && !word.ends_in_s() && !word.plain.ends_with("ed"))
        }
    }

    /// Where a name goes on after the "of the" in "Tower of the Moon".
    fn after_joiner(&self, at: usize) -> Option<usize> {
        let next = at + 1 + usize::from(self.plain(at + 1) == "the");
        (ENGLISH.has("joiner", self.plain(at)) && self.continues_name(next)).then_some(next)
    }

    pub(super) fn name(&self, start: usize) -> Option<(Mention, usize)> {
        let mut end = self.starts_name(start).then_some(start + 1)?;
        let mut joint = None;
        while end < start + MAX_WORDS {
            let is_number = self.plain(end).parse::<u16>().is_ok() && !ENGLISH.has_noun("measure", self.plain(end + 1));
            let is_bearing = self.heading(end).is_some_and(|(_, after)| self.plain(after) == "of");
            let may_join = joint.is_none() && Heading::read(self.plain(end - 1), &[""]).is_none();
            if is_number || (self.continues_name(end) && !is_bearing) {
                end += 1;
            } else if let Some(next) = self.after_joiner(end).filter(|_| may_join) {
                joint = Some(end);
                end = next + 1;
            } else {
                break;
            }
        }
        let named = Mention { name: self.written(start..end), is_proper: true, ..Mention::of(Sort::Name) };
        Some((self.judged(named, start, joint.unwrap_or(end)), end))
    }

    /// The head of a name is its last word before any "of", or else its first, as in "Fort Dray".
    fn judged(&self, name: Mention, start: usize, end: usize) -> Mention {
        let first = &self.words[start];
        let last = self.plain(end - 1);
        let is_one_word = !name.name.contains(' ');
        let sense = |at: usize| Some((self.nouns.get(self.plain(at))?, self.plain(at)));
        let wide = (end > start + 1).then(|| self.wide_noun(end - 2)).flatten().map(|noun| (noun, last));
        let may_lead = |word| !first.is_possessive && ["lake", "loch", "mount", "mt", "river"].contains(&word);
        let leading = sense(start).filter(|&(noun, word)| may_lead(word) || matches!(noun.sense, Sense::Place(_)));
        let trailing = wide.or(sense(end - 1)).filter(|(noun, _)| !matches!(noun.sense, Sense::Person | Sense::Thing));
        let leaning = |leaning| Mention { leaning, ..name.clone() };
        if let Some(biome) = Biome::from_word(&name.name) {
            return Mention { land: Some(biome), ..Mention::of(Sort::Land) };
        } else if ENGLISH.has("title", &first.plain) && !first.is_possessive && (end < start + 3 || trailing.is_none())
        {
            return Mention { sort: Sort::Person, ..name };
        }
        match trailing.or(leading) {
            Some((noun, word)) => {
                let place = Mention { sort: Sort::Place, noun: Some(word.to_owned()), ..name.clone() };
                match noun.sense {
                    Sense::Land(biome) => {
                        let is_plural = noun.is_plural || ["range", "downs"].contains(&word);
                        let is_wide = match biome {
                            Biome::Forest => false,
                            Biome::Hills | Biome::Mountain => is_plural,
                            _ => word != "beach",
                        };
                        Mention {
                            sort: if is_wide { Sort::Land } else { Sort::Place },
                            land: Some(biome),
                            is_plural,
                            ..place
                        }
                    }
                    Sense::Way | Sense::Map if ENGLISH.has("name-ending", word) && !is_one_word => place,
                    Sense::Way => Mention { sort: Sort::Way, ..name },
                    Sense::Map => Mention { sort: Sort::Map, ..name },
                    Sense::Spot(_) if is_one_word => leaning(1),
                    _ => place,
                }
            }
            None if !is_one_word && ENGLISH.has("name-ending", last) => leaning(3),
            None if ENGLISH.has("given", &first.plain) && !first.is_possessive => leaning(-2),
            None if !kinds_of_given_name(&first.plain).is_empty() && !first.is_possessive => leaning(-2),
            None if ENGLISH.list("name-suffix").any(|it| last.len() > it.len() + 1 && last.ends_with(it)) => leaning(1),
            None => match sense(end - 1).map(|(noun, _)| noun.sense) {
                Some(Sense::Thing) if ENGLISH.has_noun("thing", last) => name,
                Some(Sense::Person | Sense::Thing) => leaning(-2),
                _ => name,
            },
        }
    }
}
