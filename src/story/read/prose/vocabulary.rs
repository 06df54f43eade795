//! The words of `assets/english.words`, and the nouns of the lore.

use super::cue::{Action, CueWord, Form, Link, Pronoun};
use crate::lore::{Biome, Class, Lore};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// The most words in a phrase.
pub(super) const LONGEST: usize = 6;

pub(super) static ENGLISH: LazyLock<English> =
    LazyLock::new(|| English::read(include_str!("../../../../assets/english.words")));

/// What a noun means. A place has the kind of the lore that it looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sense<'a> {
    Place(&'a str),
    /// Scenery, which is a place only if a constraint needs it.
    Spot(&'a str),
    Land(Biome),
    Map,
    /// A road or a river, of which no constraint can speak.
    Way,
    View,
    Person,
    Thing,
}

#[derive(Default)]
pub(super) struct English {
    nouns: BTreeMap<String, Sense<'static>>,
    cues: BTreeMap<String, CueWord>,
    lists: BTreeMap<&'static str, BTreeSet<&'static str>>,
}

impl English {
    fn read(text: &'static str) -> Self {
        let mut sections: Vec<(&str, Vec<&str>)> = Vec::new();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let heading = line.strip_prefix('[').and_then(|line| line.split_once(']'));
            sections.extend(heading.map(|(class, _)| (class, vec![])));
            if let Some((_, entries)) = sections.last_mut() {
                entries.extend(heading.map_or(line, |(_, rest)| rest).split_whitespace());
            }
        }
        let mut english = Self::default();
        for (class, entries) in sections {
            for entry in entries.iter() {
                english.add(class, &entry.replace('_', " "));
            }
            english.lists.entry(class).or_default().extend(entries);
        }
        english
    }

    fn add(&mut self, class: &'static str, entry: &str) {
        let (family, detail) = class.split_once(' ').unwrap_or((class, ""));
        if let Some(sense) = sense(family, detail) {
            self.nouns.entry(entry.to_owned()).or_insert(sense);
        }
        let cues = match (family, Action::named(detail), Link::named(detail)) {
            ("verb", Some(action), _) => self.inflected(entry, |form| CueWord::Verb(action, form)),
            ("does", _, Some(link)) => self.inflected(entry, |form| CueWord::Does(link, form)),
            ("link", _, Some(link)) => vec![(entry.to_owned(), CueWord::Link(link))],
            ("implied", _, Some(link)) => vec![(entry.to_owned(), CueWord::Implied(link))],
            ("pronoun", ..) => {
                Vec::from_iter(Pronoun::named(detail).map(|it| (entry.to_owned(), CueWord::Pronoun(it))))
            }
            _ => Vec::from_iter(CueWord::named(class).map(|cue| (entry.to_owned(), cue))),
        };
        for (phrase, cue) in cues {
            self.cues.entry(phrase).or_insert(cue);
        }
    }

    /// Every form of a verb. Those that English lacks, such as "goed", never occur and do no harm.
    fn inflected(&self, phrase: &str, cue: impl Fn(Form) -> CueWord) -> Vec<(String, CueWord)> {
        let (verb, rest) = phrase.split_at(phrase.find(' ').unwrap_or(phrase.len()));
        let doubled = format!("{verb}{}", verb.chars().next_back().unwrap_or_default());
        let softened = verb.strip_suffix('y').map_or(verb.to_owned(), |stem| format!("{stem}i"));
        let bare = verb.strip_suffix("ie").map_or(verb.trim_end_matches('e').to_owned(), |stem| format!("{stem}y"));
        let mut forms = vec![(verb.to_owned(), Form::Plain), (format!("{verb}s"), Form::Finite)];
        if verb.ends_with(['s', 'h', 'x', 'o', 'y']) {
            forms.push((format!("{softened}es"), Form::Finite));
        }
        for stem in [verb, &doubled, &softened, &bare] {
            forms.extend([(format!("{stem}ed"), Form::Finite), (format!("{stem}ing"), Form::Participle)]);
        }
        let irregular = self.list("irregular").filter_map(|forms| forms.strip_prefix(verb)?.strip_prefix('/'));
        forms.extend(irregular.flat_map(|forms| forms.split('/')).map(|past| (past.to_owned(), Form::Finite)));
        forms.into_iter().map(|(word, form)| (word + rest, cue(form))).collect()
    }

    pub fn cue(&self, phrase: &str) -> Option<CueWord> {
        self.cues.get(phrase).copied()
    }

    pub fn has(&self, list: &str, word: &str) -> bool {
        self.lists.get(list).is_some_and(|words| words.contains(word))
    }

    /// Whether the list has the word or its singular.
    pub fn has_noun(&self, list: &str, word: &str) -> bool {
        self.has(list, word) || singulars(word).any(|singular| self.has(list, &singular))
    }

    pub fn list(&self, list: &str) -> impl Iterator<Item = &'static str> {
        self.lists.get(list).into_iter().flatten().copied()
    }

    /// What follows the slash in the list's entry `word/other`.
    pub fn paired(&self, list: &str, word: &str) -> Option<&'static str> {
        let start = format!("{word}/");
        let from = (std::ops::Bound::Included(start.as_str()), std::ops::Bound::Unbounded);
        self.lists.get(list)?.range::<str, _>(from).next()?.strip_prefix(&start)
    }

    pub fn is_verb(&self, word: &str) -> bool {
        matches!(self.cue(word), Some(CueWord::Verb(..)))
    }

    /// Whether it is a verb that says where something lies.
    pub fn is_locative(&self, word: &str) -> bool {
        self.cue(word).is_some_and(|cue| cue.is_locative() || matches!(cue, CueWord::Does(..)))
    }

    pub fn is_determiner(&self, word: &str) -> bool {
        self.has("definite", word) || self.has("indefinite", word)
    }
}

fn sense(family: &str, detail: &'static str) -> Option<Sense<'static>> {
    Some(match family {
        "land" => Sense::Land(Biome::from_tag(detail)?),
        "place" => Sense::Place(detail),
        "spot" => Sense::Spot(detail),
        "map" => Sense::Map,
        "way" => Sense::Way,
        "view" => Sense::View,
        "title" | "people" | "person" => Sense::Person,
        "thing" => Sense::Thing,
        _ => return None,
    })
}

fn singulars(word: &str) -> impl Iterator<Item = String> {
    let endings = [("s", ""), ("es", ""), ("ies", "y"), ("ves", "f"), ("men", "man")];
    let singular = move |(plural, singular)| Some(format!("{}{singular}", word.strip_suffix(plural)?));
    endings.into_iter().filter_map(singular).filter(move |_| !word.ends_with("ss"))
}

#[derive(Clone, Copy)]
pub(super) struct Noun<'a> {
    pub sense: Sense<'a>,
    pub is_plural: bool,
}

/// The nouns of English, and after them those of a lore.
pub(super) struct Nouns<'a>(BTreeMap<&'a str, Sense<'a>>);

impl<'a> Nouns<'a> {
    pub fn new(lore: &'a Lore) -> Self {
        let mut senses = BTreeMap::new();
        for (name, kind) in &lore.kinds {
            let sense = match lore.class_of(name) {
                Some(Class::Place) => Sense::Spot(name),
                Some(Class::Character) => Sense::Person,
                _ => Sense::Thing,
            };
            senses.extend(kind.aliases.iter().chain([name]).map(|word| (word.as_str(), sense)));
        }
        Self(senses)
    }

    pub fn get(&self, word: &str) -> Option<Noun<'a>> {
        let in_either_number = |find: &dyn Fn(&str) -> Option<Sense<'a>>| {
            let singular = find(word).map(|sense| Noun { sense, is_plural: ENGLISH.has("people", word) });
            singular.or_else(|| singulars(word).find_map(|it| find(&it)).map(|sense| Noun { sense, is_plural: true }))
        };
        let compound = |word: &str| {
            let head = ["house", "mill", "tower", "hall", "camp"].into_iter().find(|head| word.ends_with(head));
            ENGLISH.nouns.get(head.filter(|_| !word.contains(' '))?).copied()
        };
        in_either_number(&|word| ENGLISH.nouns.get(word).copied())
            .or_else(|| in_either_number(&|word| self.0.get(word).copied()))
            .or_else(|| in_either_number(&compound))
    }

    /// The lore's kind of place with this name or alias.
    pub fn kind(&self, word: &str) -> Option<&'a str> {
        match (self.0.get(word), self.get(word)?.sense) {
            (Some(&Sense::Spot(kind)), _) | (_, Sense::Place(kind) | Sense::Spot(kind)) => Some(kind),
            (_, Sense::Land(Biome::Forest | Biome::WoodedHills)) => Some("forest"),
            (_, Sense::Land(Biome::Hills | Biome::Mountain)) => Some("mountain"),
            (_, Sense::Land(Biome::Plains)) => Some("meadow"),
            (_, Sense::Land(_)) => Some("beach"),
            _ => None,
        }
    }
}
