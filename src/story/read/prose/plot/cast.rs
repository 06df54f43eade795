//! Who or what each noun of a plot stands for.

use super::noun::{NounPhrase, class_of, is, is_abstract};
use crate::lore::Class;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::nouns::kinds_of_given_name;
use crate::story::read::prose::memory::is_rewording;
use crate::story::read::prose::story::id;
use crate::story::read::prose::vocabulary::{ENGLISH, Nouns};
use crate::story::read::prose::{Facility, MAX_FACILITIES, MAX_NAME};
use std::collections::BTreeSet;

/// How many sentences back a pronoun reaches.
const REACH: usize = 4;
const MAX_ENTITIES: usize = 1500;
/// What a pronoun's candidate gains for being a subject, for the right gender and for each mention up to a few, and loses with
/// each sentence since. A rival that comes within `CLOSE` of the best makes the choice a guess.
const AS_SUBJECT: i32 = 14;
const RIGHT_GENDER: i32 = 14;
const MAX_MENTIONS: usize = 6;
const PER_SENTENCE: i32 = 10;
const CLOSE: i32 = 20;
/// What it loses for being dead, and as `she` for being only a noun such as "the guard".
const UNLIKELY: i32 = -12;

/// An index into the cast.
pub(super) type EntityId = usize;

#[derive(Clone, Copy, PartialEq)]
enum Gender {
    He,
    She,
}

#[derive(Default)]
pub(super) struct Entity {
    /// As a story spells it.
    pub id: String,
    pub label: String,
    /// `None` until a verb shows it.
    pub class: Option<Class>,
    /// The words of its proper name, in lower case.
    pub name: Vec<String>,
    /// Each way in which it has been described, in lower case.
    pub descriptions: Vec<String>,
    /// Its index among the places that the text was found to have.
    pub facility: Option<usize>,
    /// The sentence that first has it.
    pub sentence: usize,
    pub mentions: usize,
    pub is_dead: bool,
    gender: Option<Gender>,
    is_plural: bool,
    /// The last sentence that has it, and the count of all mentions until then.
    seen: Option<(usize, usize)>,
    /// The last sentence whose subject it was.
    led: Option<usize>,
}

/// The part that a noun plays in its clause.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Subject,
    Object,
    /// After "in" or "at", or the end of a journey.
    Place,
}

pub(super) struct Cast<'a> {
    pub entities: Vec<Entity>,
    /// The sentence that is being read.
    pub now: usize,
    /// Readings in it that could as well have been others.
    pub doubts: Vec<String>,
    pub lexicon: &'a Lexicon<'a>,
    nouns: &'a Nouns<'a>,
    /// The words of the names that do something anywhere in the text.
    actors: BTreeSet<String>,
    clock: usize,
    /// Those who last acted together.
    party: Vec<EntityId>,
}

fn head(description: &str) -> &str {
    description.rsplit(' ').next().unwrap_or(description)
}

fn is_title(word: &str) -> bool {
    is("title", word)
}

impl<'a> Cast<'a> {
    /// `is_fixed` says of a facility whether a constraint needs it.
    pub fn new(
        facilities: &[Facility],
        is_fixed: impl Fn(usize) -> bool,
        actors: BTreeSet<String>,
        (lexicon, nouns): (&'a Lexicon<'a>, &'a Nouns<'a>),
    ) -> Self {
        let mut entities = Vec::new();
        for (index, facility) in facilities.iter().enumerate() {
            let words: Vec<String> = facility.name.split(' ').map(str::to_owned).collect();
            let is_named = facility.label.split(' ').next_back().is_some_and(|it| it.starts_with(char::is_uppercase));
            let has_place_noun = words.iter().any(|word| class_of(word, lexicon, nouns) == Some(Class::Place));
            if is_named && !is_fixed(index) && !has_place_noun && words.iter().any(|word| actors.contains(word)) {
                continue;
            }
            let description = facility.name.trim_end_matches(|it: char| it.is_ascii_digit() || it == ' ');
            entities.push(Entity {
                id: id(&facility.name),
                label: facility.label.clone(),
                class: Some(Class::Place),
                descriptions: vec![description.to_owned()],
                name: if is_named { words } else { Vec::new() },
                facility: Some(index),
                sentence: facility.sentence,
                ..Entity::default()
            });
        }
        Self { entities, now: 0, doubts: Vec::new(), lexicon, nouns, actors, clock: 0, party: Vec::new() }
    }

    pub fn class(&self, entity: EntityId) -> Option<Class> {
        self.entities[entity].class
    }

    /// What the words of a phrase say that it is.
    pub fn class_by_words(&self, phrase: &NounPhrase) -> Option<Class> {
        let of = |word: &str| class_of(&word.to_lowercase(), self.lexicon, self.nouns);
        let name: Vec<String> = phrase.name.iter().map(|word| word.to_lowercase()).collect();
        let Some(first) = name.first() else { return of(phrase.head()) };
        let last = name.iter().take_while(|word| *word != "of").last().unwrap_or(first);
        let by_noun = of(last).filter(|_| name.len() > 1 || !phrase.article.is_empty());
        let acts = name.iter().any(|word| self.actors.contains(word));
        let is_person = is_title(first) || !kinds_of_given_name(first).is_empty();
        let is_someone = is_person && (phrase.article.is_empty() || by_noun.is_none());
        of(phrase.head())
            .or((is_someone || acts && by_noun != Some(Class::Place)).then_some(Class::Character))
            .or(by_noun)
    }

    /// Nothing for what cannot stand in a world. A pronoun is none of `others`.
    pub fn resolve(&mut self, phrase: &NounPhrase, position: Position, others: &[EntityId]) -> Vec<EntityId> {
        let word = phrase.pronoun.as_deref().unwrap_or(phrase.head());
        let found = if is("plot player", word) && phrase.name.is_empty() {
            Vec::from_iter(self.player())
        } else if phrase.pronoun.is_some() {
            self.pronoun(word, position, others)
        } else {
            Vec::from_iter(self.noun(phrase, position, others))
        };
        for &entity in &found {
            self.clock += 1;
            let entity = &mut self.entities[entity];
            entity.seen = Some((self.now, self.clock));
            entity.mentions += 1;
            if position == Position::Subject {
                entity.led = Some(self.now);
            }
        }
        found
    }

    pub fn note_party(&mut self, party: &[EntityId]) {
        if party.len() > 1 {
            self.party = party.to_vec();
        }
    }

    /// Takes in that someone is "a ferryman's daughter".
    pub fn describe(&mut self, entity: EntityId, phrase: &NounPhrase) {
        let gender = self.gender(phrase);
        let entity = &mut self.entities[entity];
        entity.gender = entity.gender.or(gender);
        let description = phrase.common.join(" ");
        if !description.is_empty() && !entity.descriptions.contains(&description) && entity.descriptions.len() < 8 {
            entity.descriptions.push(description);
        }
    }

    fn gender(&self, phrase: &NounPhrase) -> Option<Gender> {
        let first = phrase.name.first().map(|word| word.to_lowercase()).unwrap_or_default();
        let by_noun = |word: &str| {
            [("plot he", Gender::He), ("plot she", Gender::She)].into_iter().find(|(list, _)| is(list, word))
        };
        let by_name =
            kinds_of_given_name(&first).first().map(|&kind| if kind == "woman" { Gender::She } else { Gender::He });
        by_noun(phrase.head()).or(by_noun(&first)).map(|(_, gender)| gender).or(by_name)
    }

    /// Whether the text speaks to a player.
    pub fn has_player(&self) -> bool {
        self.entities.iter().any(|it| it.id == "player")
    }

    pub fn player(&mut self) -> Option<EntityId> {
        let known = self.entities.iter().position(|it| it.id == "player");
        known.or_else(|| {
            self.add(&NounPhrase { common: vec!["player".to_owned()], ..NounPhrase::default() }, Some(Class::Character))
        })
    }

    fn noun(&mut self, phrase: &NounPhrase, position: Position, others: &[EntityId]) -> Option<EntityId> {
        let class = self.class_by_words(phrase);
        if let Some(owner) = phrase.owner.as_deref().filter(|_| phrase.name.is_empty()) {
            let is_part = ["edge", "within"].iter().any(|list| ENGLISH.has_noun(list, phrase.head()));
            let is_home = ["town", "land"].iter().any(|ending| phrase.head().ends_with(ending));
            let is_region = class == Some(Class::Place) || is("map", phrase.head()) || is_home;
            let is_named_place = !owner.name.is_empty() && self.class_by_words(owner) != Some(Class::Character);
            if is_region && is_named_place && owner.common.is_empty() {
                // "The village of Ash", which may be known in full as "the tower of Ash".
                let whole = format!("{}-of-{}", phrase.head(), id(&owner.name.join(" ")));
                let named =
                    NounPhrase { common: phrase.common.clone(), name: owner.name.clone(), ..NounPhrase::default() };
                return self
                    .entities
                    .iter()
                    .position(|it| it.id == whole)
                    .or_else(|| self.noun(&named, Position::Place, others));
            } else if is_part && class != Some(Class::Character) {
                return self.noun(owner, position, others);
            }
        }
        let is_vague = phrase.name.is_empty()
            && (is_abstract(phrase.head(), self.lexicon, self.nouns)
                || ["no", "every", "each", "any"].contains(&&*phrase.article));
        // With no article, a word that is not known is more likely an adverb or a quality than a thing.
        let is_bare =
            phrase.article.is_empty() && phrase.name.is_empty() && phrase.common.len() == 1 && !phrase.is_plural;
        if is_vague || is_bare && class.is_none() {
            return None;
        }
        let known = if phrase.name.is_empty() { self.described(phrase, others) } else { self.named(phrase) };
        let by_position = match position {
            _ if phrase.name.is_empty() => None,
            Position::Place => Some(Class::Place),
            _ => phrase.article.is_empty().then_some(Class::Character).filter(|_| position == Position::Subject),
        };
        let entity = known.or_else(|| self.add(phrase, class.or(by_position)))?;
        self.describe(entity, phrase);
        Some(entity)
    }

    /// "Rhea" and "Voss" are both Rhea Voss, and "Tom Voss" is not.
    fn named(&self, phrase: &NounPhrase) -> Option<EntityId> {
        let said: Vec<String> = phrase.name.iter().map(|word| word.to_lowercase()).collect();
        let own = |name: &'_ [String]| name.iter().filter(|word| !is_title(word)).cloned().collect::<BTreeSet<_>>();
        let gender = self.gender(phrase);
        let is_short_for = |entity: &Entity| {
            let (ours, theirs) = (own(&said), own(&entity.name));
            let is_alike = gender.zip(entity.gender).is_none_or(|(one, other)| one == other || !is_title(&said[0]));
            let is_person = entity.class != Some(Class::Place) && self.class_by_words(phrase) != Some(Class::Place);
            is_person
                && is_alike
                && !ours.is_empty()
                && !theirs.is_empty()
                && (ours.is_subset(&theirs) || theirs.is_subset(&ours))
        };
        let by_title = || self.latest(|it| said.len() == 1 && it.is_called(&said[0]) && !phrase.article.is_empty());
        let whole = id(&said.join(" "));
        self.entities.iter().position(|it| it.id == whole).or_else(|| self.latest(is_short_for)).or_else(by_title)
    }

    fn described(&mut self, phrase: &NounPhrase, others: &[EntityId]) -> Option<EntityId> {
        let said = phrase.common.join(" ");
        let noun = phrase.head();
        // The places have been found already, each in the sentence that brings it in.
        let is_due =
            |it: &Entity| it.seen.is_none() && it.sentence == self.now && it.name.is_empty() && it.is_called(noun);
        if let Some(due) = self.entities.iter().position(is_due) {
            return Some(due);
        } else if phrase.is_indefinite() {
            return None;
        }
        let is_free =
            |it: &Entity| it.sentence <= self.now && !others.iter().any(|&other| self.entities[other].id == it.id);
        let fits = |it: &Entity| {
            let is_reworded = |earlier: &String| {
                let is_plainer = it.class != Some(Class::Place)
                    && earlier == noun
                    && !said.split(' ').any(|word| is("plot contrast", word));
                head(earlier) == noun && (is_plainer || is_rewording(&said, earlier, true))
            };
            it.descriptions.iter().any(is_reworded) || said == noun && it.is_called(noun)
        };
        let is_settlement = |word: &str| matches!(self.nouns.kind(word), Some("town" | "village"));
        let is_town = |it: &Entity| {
            said == noun
                && is_settlement(noun)
                && !it.name.is_empty()
                && it.descriptions.iter().any(|it| is_settlement(head(it)))
        };
        let found = self.latest(|it| is_free(it) && it.descriptions.contains(&said) && said != noun);
        let found = found.or_else(|| self.latest(|it| is_free(it) && fits(it))).or_else(|| self.latest(is_town));
        if found.is_none() && is("plot kin", noun) && self.gender(phrase).is_some() {
            let gender = self.gender(phrase);
            let may_be = |it: &Entity| {
                is_free(it)
                    && it.gender == gender
                    && it.led != Some(self.now)
                    && it.seen.is_some()
                    && !it.name.is_empty()
            };
            if let Some(other) = self.latest(may_be) {
                self.doubts.push(format!(
                    "`{} {said}` is read as someone new, but could be {}",
                    phrase.article, self.entities[other].label
                ));
            }
        }
        found
    }

    fn latest(&self, test: impl Fn(&Entity) -> bool) -> Option<EntityId> {
        (0..self.entities.len()).filter(|&it| test(&self.entities[it])).max_by_key(|&it| self.entities[it].seen)
    }

    fn pronoun(&mut self, word: &str, position: Position, others: &[EntityId]) -> Vec<EntityId> {
        let gender = match word {
            "he" | "him" => Some(Gender::He),
            "she" | "her" => Some(Gender::She),
            "it" | "they" | "them" => None,
            _ => return Vec::new(),
        };
        let fits = |it: &Entity| match word {
            "it" if position == Position::Place => it.class == Some(Class::Place),
            "it" => {
                !it.is_plural
                    && it.class != Some(Class::Place)
                    && (it.class != Some(Class::Character) || self.is_creature(it))
            }
            "they" => it.is_plural && it.class == Some(Class::Character),
            "them" => it.is_plural && it.class != Some(Class::Place),
            _ => it.class == Some(Class::Character) && !it.is_plural && it.gender.is_none_or(|it| Some(it) == gender),
        };
        let merit = |it: &Entity| {
            let age = Some(self.now - it.seen?.0).filter(|&age| age <= REACH)? as i32;
            let has_led = it.led.is_some_and(|led| led + 1 >= self.now) && (gender.is_some() || word == "they");
            let bonuses = [
                (has_led, AS_SUBJECT),
                (gender.is_some() && it.gender == gender, RIGHT_GENDER),
                (it.is_dead, UNLIKELY),
                (gender == Some(Gender::She) && it.gender.is_none() && it.name.is_empty(), UNLIKELY),
            ];
            let bonus: i32 = bonuses.iter().filter(|(applies, _)| *applies).map(|(_, gain)| gain).sum();
            let standing = if gender.is_some() { it.mentions.min(MAX_MENTIONS) as i32 } else { 0 };
            Some(bonus + standing - age * PER_SENTENCE)
        };
        let candidates = self.entities.iter().enumerate().filter(|(at, it)| !others.contains(at) && fits(it));
        let mut ranked: Vec<_> = candidates.filter_map(|(at, it)| Some((merit(it)?, it.seen, at))).collect();
        ranked.sort_unstable_by(|one, other| other.cmp(one));
        if word == "they" && ranked.first().is_none_or(|&(merit, ..)| merit <= -PER_SENTENCE) {
            return self.companions();
        }
        let Some(&(merit, _, best)) = ranked.first() else { return Vec::new() };
        let margin = if gender.is_some() { CLOSE } else { PER_SENTENCE };
        if let Some(&(.., rival)) = ranked.get(1).filter(|(rival, ..)| merit - rival < margin) {
            let [best, rival] = [best, rival].map(|it| &self.entities[it].label);
            self.doubts.push(format!("`{word}` is read as {best}, but could be {rival}"));
        }
        self.entities[best].gender = self.entities[best].gender.or(gender);
        vec![best]
    }

    fn is_creature(&self, entity: &Entity) -> bool {
        let is_beast = |kind: &str| ["animal", "monster"].iter().any(|it| self.lexicon.lore.is_a(kind, it));
        entity.gender.is_none()
            && entity.name.is_empty()
            && self.lexicon.guesses(&entity.id).first().is_some_and(|it| is_beast(it.kind))
    }

    /// Whom "they" stands for when no plural does: those who last acted together, or the two who matter most of late.
    fn companions(&mut self) -> Vec<EntityId> {
        let is_recent = |it: &Entity| it.seen.is_some_and(|(sentence, _)| sentence + 1 >= self.now);
        if !self.party.is_empty() && self.party.iter().all(|&it| is_recent(&self.entities[it])) {
            return self.party.clone();
        }
        let mut people: Vec<EntityId> = (0..self.entities.len()).collect();
        people.retain(|&it| self.class(it) == Some(Class::Character) && is_recent(&self.entities[it]));
        people.sort_by_key(|&it| (std::cmp::Reverse(self.entities[it].mentions), self.is_creature(&self.entities[it])));
        let labels: Vec<&str> = people.iter().map(|&it| self.entities[it].label.as_str()).collect();
        if let [one, other, third, ..] = labels[..] {
            self.doubts.push(format!("`they` is read as {one} and {other}, but could take in {third}"));
        }
        people.truncate(2);
        people
    }

    fn add(&mut self, phrase: &NounPhrase, class: Option<Class>) -> Option<EntityId> {
        let places = self.entities.iter().filter(|it| it.class == Some(Class::Place)).count();
        if self.entities.len() >= MAX_ENTITIES || places >= MAX_FACILITIES {
            return None;
        }
        let words = if phrase.name.is_empty() { &phrase.common } else { &phrase.name };
        let written: String = words.join(" ").chars().take(MAX_NAME).collect();
        // A story would take a name that is a number or a function word for something else.
        let stem =
            Some(id(&written)).filter(|it| it.starts_with(char::is_alphabetic) && it.chars().count() <= MAX_NAME)?;
        let mut ids = (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}{count}") });
        let has_article = phrase.name.is_empty() || phrase.article == "the" && phrase.common.is_empty();
        let label = match phrase.common.first().filter(|_| phrase.name.is_empty()).and_then(|it| it.strip_suffix("'s"))
        {
            Some(owner) if self.actors.contains(owner) => crate::lore::template::capitalised(&written),
            _ if has_article => format!("the {written}"),
            _ => written,
        };
        self.entities.push(Entity {
            id: ids.find(|id| self.entities.iter().all(|it| it.id != *id))?,
            label,
            class,
            name: phrase.name.iter().map(|word| word.to_lowercase()).collect(),
            sentence: self.now,
            is_plural: phrase.is_plural,
            ..Entity::default()
        });
        Some(self.entities.len() - 1)
    }
}

impl Entity {
    /// Whether "the" and this noun may stand for it.
    fn is_called(&self, noun: &str) -> bool {
        let is_titled = self.name.first().is_some_and(|first| first == noun && self.name.len() > 1);
        is_titled || self.descriptions.iter().any(|it| head(it.split(" of ").next().unwrap_or(it)) == noun)
    }
}
