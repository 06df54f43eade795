//! Finding the lore's verbs and kinds behind a writer's words.

use super::english::{Words, imperative, stems};
use super::nouns::{PLACE_ENDINGS, is_singular_noun, kinds_of_given_name, kinds_of_noun};
use crate::base::diagnostic::closest;
use crate::base::text::words;
use crate::lore::{Class, Lore, Verb};
use std::collections::{BTreeMap, BTreeSet};

/// The fewest letters in each part of a compound word. Most nouns that are so short end other words by chance.
const MIN_PART: usize = 3;
const SHORT_ENDINGS: Words = Words("key axe bow gun bag map man inn hut");

/// The lore's verbs and kinds by every word that names them.
pub(crate) struct Lexicon<'a> {
    pub lore: &'a Lore,
    verbs: BTreeMap<&'a str, Vec<&'a str>>,
    kinds: BTreeMap<&'a str, Vec<&'a str>>,
    /// How many of the story's names start with each `word_`.
    families: BTreeMap<String, usize>,
}

/// A kind that a name suggests.
#[derive(Clone, Copy)]
pub(crate) struct Guess<'a> {
    pub kind: &'a str,
    pub class: Class,
    /// Whether the name's head word gave it, as `bucket` is the head of `water-bucket`.
    pub from_head: bool,
}

impl<'a> Lexicon<'a> {
    pub fn new(lore: &'a Lore) -> Self {
        Self {
            lore,
            verbs: index(lore.verbs.iter().map(|(name, verb)| (name, &verb.synonyms))),
            kinds: index(lore.kinds.iter().map(|(name, kind)| (name, &kind.aliases))),
            families: BTreeMap::new(),
        }
    }

    pub fn note_names(&mut self, names: &BTreeSet<&str>) {
        for (family, _) in names.iter().filter_map(|name| name.split_once('_')) {
            *self.families.entry(family.to_owned()).or_default() += 1;
        }
    }

    /// Whether `name` is one of several such as `cup_king` and `cup_prince`, as planners write them.
    pub fn is_head_first(&self, name: &str) -> bool {
        name.split_once('_').is_some_and(|(family, _)| self.families.get(family) > Some(&1))
    }

    /// The verbs that `word` can mean, in any tense: `picks-up`, `pick_up`, `stole`.
    pub fn verbs(&self, word: &str) -> &[&'a str] {
        self.plain_form(word).map_or(&[], |plain| &self.verbs[plain])
    }

    pub fn is_verb(&self, word: &str) -> bool {
        self.plain_form(word).is_some()
    }

    pub fn meanings(&self, word: &str) -> impl Iterator<Item = &'a Verb> {
        self.verbs(word).iter().map(|&name| &self.lore.verbs[name])
    }

    /// The word as the lore lists it.
    pub fn plain_form(&self, word: &str) -> Option<&'a str> {
        let word = word.replace('_', "-");
        let (first, particles) = word.split_at(word.find('-').unwrap_or(word.len()));
        let listed = |stem: &String| self.verbs.get_key_value(format!("{stem}{particles}").as_str());
        stems(first).iter().find_map(listed).map(|(&plain, _)| plain)
    }

    pub fn closest_verb(&self, word: &str) -> Option<&'a str> {
        let plain = imperative(word).replace(' ', "-");
        closest(&plain, self.lore.verbs.keys().map(String::as_str))
            .or_else(|| closest(&plain, self.verbs.keys().copied()))
    }

    /// The kinds that `name` suggests, likeliest first: by the lore's words, and then by English.
    pub fn guesses(&self, name: &str) -> Vec<Guess<'a>> {
        let words = self.head_first(name);
        let mut guesses = self.guesses_of_lore(name, &words);
        let Some(head) = words.first() else { return guesses };
        for guess in self.heads(kinds_of_noun(head)) {
            // A castle moat is no castle, but Captain Steward is still a captain.
            let is_better = guesses
                .iter()
                .all(|it| !it.from_head && (it.class, guess.class) != (Class::Character, Class::Character));
            guesses.insert(if is_better { 0 } else { guesses.len() }, guess);
        }
        if guesses.iter().all(|guess| guess.class == Class::Character) {
            guesses.extend(self.heads(kinds_of_given_name(head)));
        }
        guesses
    }

    /// What the end of a word that is not known as a whole suggests: `brasskey`, `blackspire`. A place is no more than a place.
    pub fn guess_by_ending(&self, name: &str) -> Option<Guess<'a>> {
        let head = *self.head_first(name).first()?;
        let endings =
            head.char_indices().skip(MIN_PART).map(|(at, _)| &head[at..]).filter(|ending| ending.len() >= MIN_PART);
        let guess = |ending: &str| {
            let is_noun = ending.len() > MIN_PART || SHORT_ENDINGS.has(ending);
            let noun = self.kinds.get(ending).map_or(kinds_of_noun(ending), Vec::as_slice);
            match PLACE_ENDINGS.has(ending) {
                true => self.heads(&[Class::Place.generic_kind()]).next(),
                false => self.heads(noun).next().filter(|_| is_noun),
            }
        };
        let found = endings.into_iter().find_map(guess)?;
        Some(if found.class == Class::Place { Guess { kind: found.class.generic_kind(), ..found } } else { found })
    }

    /// Whether a word is a common noun for something of a class.
    pub fn is_common(&self, word: &str, class: Class) -> bool {
        self.heads(self.kinds_called(word)).chain(self.heads(kinds_of_noun(word))).any(|guess| guess.class == class)
    }

    pub fn is_given_name(&self, name: &str) -> bool {
        words(name).iter().any(|word| !kinds_of_given_name(word).is_empty())
    }

    fn heads(&self, kinds: &[&'a str]) -> impl Iterator<Item = Guess<'a>> {
        kinds.iter().filter_map(|&kind| Some(Guess { kind, class: self.lore.class_of(kind)?, from_head: true }))
    }

    /// The head of `water-bucket` is its last word. That of `sword-of-dawn` comes before `of`.
    fn head_first<'n>(&self, name: &'n str) -> Vec<&'n str> {
        let mut words = words(name);
        if let Some(of) = words.iter().position(|&word| word == "of") {
            words[..of].reverse();
        } else if !self.is_head_first(name) {
            words.reverse();
        }
        words
    }

    fn guesses_of_lore(&self, name: &str, words: &[&str]) -> Vec<Guess<'a>> {
        let whole = crate::base::text::words(name).join("-");
        let tail = whole.match_indices('-').map(|(at, _)| &whole[at + 1..]).filter(|tail| tail.contains('-'));
        let heads = std::iter::once(whole.as_str()).chain(tail).chain(words.first().copied()).map(|word| (word, true));
        let others = words.iter().skip(1).map(|&word| (word, false));
        heads
            .chain(others)
            .flat_map(|(word, from_head)| self.kinds_called(word).iter().map(move |&kind| (kind, from_head)))
            .filter_map(|(kind, from_head)| Some(Guess { kind, class: self.lore.class_of(kind)?, from_head }))
            .collect()
    }

    /// The kinds with this very name or alias, in the singular or plural.
    pub fn kinds_called(&self, word: &str) -> &[&'a str] {
        let irregular = [("ves", "f"), ("ies", "y"), ("men", "man")]
            .iter()
            .find_map(|(plural, singular)| Some(format!("{}{singular}", word.strip_suffix(plural)?)));
        let plural = format!("{word}s");
        let forms = [Some(word), word.strip_suffix('s'), word.strip_suffix("es"), irregular.as_deref(), Some(&plural)];
        forms.into_iter().flatten().find_map(|form| self.kinds.get(form)).map_or(&[], |kinds| kinds)
    }

    /// Whether `name` ends in the plural of a known word, as `old-guards` does.
    pub fn is_plural(&self, name: &str) -> bool {
        let is_known =
            |word: &str| self.kinds.contains_key(word) || self.kinds.contains_key(format!("{word}s").as_str());
        let is_noun = |word: &str| !self.kinds_called(word).is_empty() || !kinds_of_noun(word).is_empty();
        words(name).last().is_some_and(|word| {
            !is_known(word) && !is_singular_noun(word) && !self.is_given_name(word) && is_noun(word)
        })
    }

    pub fn closest_kind(&self, name: &str, class: Class) -> Option<&'a str> {
        let of_class = |kinds: &Vec<&str>| kinds.iter().any(|kind| self.lore.class_of(kind) == Some(class));
        let known = || self.kinds.iter().filter(|(_, kinds)| of_class(kinds)).map(|(&word, _)| word);
        // Most unknown nouns are names, so only a very near miss is worth a suggestion.
        let near = |word: &str| {
            let alike = known().filter(|known| known.bytes().next() == word.bytes().next());
            closest(word, alike).filter(|close| strsim::osa_distance(word, close) <= 1 + word.len() / 8)
        };
        words(name).into_iter().rev().filter(|word| word.len() > 3).find_map(near)
    }
}

/// An entry's own name comes before any synonym that is spelled the same.
fn index<'a>(entries: impl Iterator<Item = (&'a String, &'a Vec<String>)> + Clone) -> BTreeMap<&'a str, Vec<&'a str>> {
    let mut index: BTreeMap<&str, Vec<&str>> = entries.clone().map(|(name, _)| (&**name, vec![&**name])).collect();
    for (name, synonyms) in entries {
        for synonym in synonyms {
            index.entry(synonym).or_default().push(name);
        }
    }
    index
}
