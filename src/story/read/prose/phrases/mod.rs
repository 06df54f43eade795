//! Grouping a sentence's words into mentions of things and the cues between them.

mod bearing;
mod distance;
mod name;
mod noun;
mod tidy;

use super::cue::{Action, CueWord, Form, Heading, Link, Pronoun};
use super::vocabulary::{ENGLISH, LONGEST, Nouns};
use super::words::Word;
use crate::lore::Biome;
use crate::story::Rule;
use std::collections::BTreeSet;

#[derive(Clone, Debug)]
pub(super) enum Phrase {
    Mention(Mention),
    CueWord(CueWord),
}

/// A noun with the words that go with it.
#[derive(Clone, Debug, Default)]
pub(super) struct Mention {
    pub sort: Sort,
    /// As it is written, without its article.
    pub name: String,
    pub article: Article,
    pub is_proper: bool,
    pub is_plural: bool,
    /// What it is: "mill" for "the old mill", and "town" for "the town of Ash".
    pub noun: Option<String>,
    /// The biome that it is, even if it has a name.
    pub land: Option<Biome>,
    pub part: Part,
    /// "The north of", or "northern".
    pub side: Option<Heading>,
    /// What words such as "coastal" say of it.
    pub traits: Vec<Rule>,
    pub is_nearby: bool,
    /// How much more the words of a name speak for a place than for anything else.
    pub leaning: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Sort {
    Place,
    /// Scenery, which is a place only if a constraint needs it.
    Spot,
    /// A name that may be anyone's.
    Name,
    Land,
    Map,
    Way,
    View,
    /// Near, far or apart.
    Distance(Link),
    Pronoun(Pronoun),
    Person,
    Thing,
    #[default]
    Unknown,
}

/// How much of a thing is meant: "the lake", "the shore of the lake" or "the middle of the lake".
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Part {
    #[default]
    Whole,
    Edge,
    Within,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Article {
    #[default]
    None,
    Definite,
    Indefinite,
}

impl Phrase {
    pub fn cue(&self) -> Option<CueWord> {
        if let Phrase::CueWord(cue) = self { Some(*cue) } else { None }
    }

    pub fn mention(&self) -> Option<&Mention> {
        if let Phrase::Mention(mention) = self { Some(mention) } else { None }
    }
}

impl Mention {
    fn of(sort: Sort) -> Self {
        Self { sort, ..Self::default() }
    }

    /// Whether it stands for words such as "nearby" or "to its north", and not for a noun.
    pub fn is_implied(&self) -> bool {
        matches!(self.sort, Sort::Pronoun(Pronoun::Unsaid | Pronoun::Its))
    }

    /// "A quiet town": a kind of place, with no name.
    pub fn is_description(&self) -> bool {
        !self.is_proper && matches!(self.sort, Sort::Place | Sort::Spot)
    }

    /// Takes on what a description says of this name.
    fn described_as(self, description: &Mention) -> Self {
        let Mention { noun, traits, is_nearby, .. } = description.clone();
        Self { sort: Sort::Place, land: None, noun, traits, is_nearby, ..self }
    }
}

/// How the whole text writes its words, which tells whether one that starts a sentence is a name.
#[derive(Default)]
pub(super) struct Spelling {
    pub capitalised: BTreeSet<String>,
    pub lower_case: BTreeSet<String>,
    has_capitals: bool,
    has_small_letters: bool,
}

impl Spelling {
    pub fn note(&mut self, words: &[Word]) {
        for word in words {
            self.has_capitals |= word.written.contains(char::is_uppercase);
            self.has_small_letters |= word.written.contains(char::is_lowercase);
            if !word.is_initial {
                if word.is_capitalised() { &mut self.capitalised } else { &mut self.lower_case }
                    .insert(word.plain.clone());
            }
        }
    }

    pub fn has_case(&self) -> bool {
        self.has_capitals && self.has_small_letters
    }
}

struct Scanner<'a> {
    words: &'a [Word],
    nouns: &'a Nouns<'a>,
    spelling: &'a Spelling,
    /// How many times "of" has been followed to get here.
    depth: usize,
}

/// Some phrases, and the index of the word after them.
type Scanned = (Vec<Phrase>, usize);

pub(super) fn phrases(words: &[Word], nouns: &Nouns, spelling: &Spelling) -> Vec<Phrase> {
    let scanner = Scanner { words, nouns, spelling, depth: 0 };
    let mut phrases = Vec::new();
    let mut at = 0;
    while at < words.len() {
        let (found, end) = scanner.scan(at, phrases.last());
        phrases.extend(found);
        at = end;
    }
    tidy::tidy(phrases)
}

impl Scanner<'_> {
    fn plain(&self, at: usize) -> &str {
        self.words.get(at).map_or("", |word| &word.plain)
    }

    fn scan(&self, at: usize, previous: Option<&Phrase>) -> Scanned {
        let mention = |(mention, end)| (vec![Phrase::Mention(mention)], end);
        let cue = |cue, end| (vec![Phrase::CueWord(cue)], end);
        let follows_noun = previous.is_some_and(|it| it.mention().is_some());
        let before = previous.and_then(Phrase::cue);
        let listed = self.cue(at).filter(|_| !self.is_article(at, follows_noun));
        let special = || self.bearing(at).or_else(|| self.distance(at));
        if self.words[at].is_mark() {
            cue(if self.plain(at) == "," { CueWord::Comma } else { CueWord::Semicolon }, at + 1)
        } else if let Some(found) = special().filter(|(_, end)| listed.is_none_or(|(_, other)| *end >= other)) {
            found
        } else if let Some(found) = self.starts_name(at).then(|| self.mention(at, false)).flatten() {
            mention(found)
        } else if let Some((listed, end)) = listed {
            (self.spelt_out(listed, end), end)
        } else if let Some(found) = self.mention(at, follows_noun || before == Some(CueWord::Which)) {
            mention(found)
        } else if self.words[at].is_adverb() {
            (vec![], at + 1)
        } else if self.plain(at).ends_with("ing") {
            cue(CueWord::Verb(Action::Other, Form::Participle), at + 1)
        } else if self.words[at].ends_in_s()
            && !follows_noun
            && !before.is_some_and(|it| it.is_joint() || it == CueWord::Not)
        {
            mention((Mention { is_plural: true, ..Mention::default() }, at + 1))
        } else if self.words[at].ends_in_s() || self.plain(at).ends_with("ed") {
            cue(CueWord::Verb(Action::Other, Form::Finite), at + 1)
        } else {
            cue(CueWord::Unknown, at + 1)
        }
    }

    /// The longest listed phrase at `at` that takes in no name.
    fn cue(&self, at: usize) -> Option<(CueWord, usize)> {
        let mut phrase = String::new();
        let mut found = None;
        for (index, word) in self.words.iter().enumerate().skip(at).take(LONGEST + 1) {
            if index > at && word.is_capitalised() && self.spelling.has_case() && word.plain != "the" {
                break;
            }
            phrase += &word.plain;
            found = ENGLISH.cue(&phrase).map(|cue| (cue, index + 1)).or(found);
            phrase.push(' ');
        }
        found.filter(|_| self.wide_noun(at).is_none())
    }

    /// Tells "near that town" from "a tower that stands", and "the two towns" from "the two".
    fn is_article(&self, at: usize, follows_noun: bool) -> bool {
        let is_noun = |at| self.nouns.get(self.plain(at)).is_some() && self.cue(at).is_none();
        match [self.plain(at), self.plain(at + 1)] {
            ["that", _] => !follows_noun && is_noun(at + 1) && !self.words[at + 1].ends_in_s(),
            ["the", "two" | "other" | "former" | "latter"] => is_noun(at + 2),
            _ => false,
        }
    }

    /// A cue in terms of the few that the reader knows.
    fn spelt_out(&self, cue: CueWord, end: usize) -> Vec<Phrase> {
        let pronoun = |pronoun| Phrase::Mention(Mention::of(Sort::Pronoun(pronoun)));
        let governs = ENGLISH.is_determiner(self.plain(end)) || self.starts_name(end);
        match cue {
            CueWord::Filler => vec![],
            CueWord::Pronoun(Pronoun::Nobody) => vec![pronoun(Pronoun::Person), Phrase::CueWord(CueWord::Doubt)],
            CueWord::Pronoun(it) => vec![pronoun(it)],
            CueWord::Implied(link) if governs && self.plain(end - 1) == "by" => {
                vec![Phrase::CueWord(CueWord::Link(link))]
            }
            CueWord::Implied(link) if governs && self.words[end - 1].ends_in_s() => {
                vec![Phrase::CueWord(CueWord::Does(link, Form::Finite))]
            }
            CueWord::Implied(link) => unsaid(link),
            // "If you walk north" doubts nothing.
            CueWord::Doubt if self.plain(end - 1) == "if" && ["you", "one"].contains(&self.plain(end)) => vec![],
            _ => vec![Phrase::CueWord(cue)],
        }
    }
}

/// A link whose ground is left unsaid.
fn unsaid(link: Link) -> Vec<Phrase> {
    vec![Phrase::CueWord(CueWord::Link(link)), Phrase::Mention(Mention::of(Sort::Pronoun(Pronoun::Unsaid)))]
}
