//! A draft of the plot that a synopsis tells.
//!
//! Each sentence is cut into `pieces` and those into `clauses`. The `cast` says whom their nouns stand for, and a clause
//! that happens and has one of the lore's verbs becomes a `deed`. The `rehearsal` leaves out what a story would refuse.

mod cast;
mod clauses;
mod deed;
mod noun;
mod pieces;
mod rehearsal;
mod sentence;

use super::phrases::Spelling;
use super::rules::{self, MAX_WORDS};
use super::story::id;
use super::vocabulary::Nouns;
use super::words::{Word, words};
use super::{Facility, Member, Prose};
use crate::lore::template::capitalised;
use crate::lore::{Class, Lore, Verb};
use crate::story::read::lexicon::Lexicon;
use cast::{Cast, EntityId};
use deed::{Staging, known_verb};
use noun::Scanner;
use sentence::Telling;
use std::collections::{BTreeMap, BTreeSet};

/// The plot is drafted from so many sentences. A synopsis has fewer, and this bounds the work.
const MAX_SENTENCES: usize = 1000;
const MAX_DEEDS: usize = 2000;
/// A description of a land with fewer events than this has no plot.
const SENTENCES_PER_EVENT: usize = 8;

impl Prose {
    /// Leaves a text that is mostly about where places lie as it is.
    pub(super) fn draft_plot(&mut self, lore: &Lore) {
        let lexicon = Lexicon::new(lore);
        let nouns = Nouns::new(lore);
        let (mut tellings, cast) = self.tell(&lexicon, &nouns);
        let has_event = |it: &&Telling| {
            it.deeds.iter().any(|(deed, _)| !lexicon.meanings(&deed.verb).next().is_some_and(Verb::is_journey))
        };
        let events = tellings.iter().filter(has_event).count();
        let is_sparse = self.descriptive > 0 && events * SENTENCES_PER_EVENT < tellings.len();
        if events < self.descriptive.max(1) || is_sparse {
            return;
        }
        if let Some(drafted) =
            rehearsal::playable(&mut tellings, lore, |tellings| self.with_plot(tellings, &cast, &nouns))
        {
            *self = drafted;
            self.report(&tellings);
        }
    }

    fn tell<'a>(&self, lexicon: &'a Lexicon<'a>, nouns: &'a Nouns<'a>) -> (Vec<Telling>, Cast<'a>) {
        let sentences = &self.passage.sentences[..self.passage.sentences.len().min(MAX_SENTENCES)];
        let mut spelling = Spelling::default();
        let mut worded: Vec<Vec<Word>> = Vec::new();
        let mut is_quoted = false;
        for (index, it) in sentences.iter().enumerate() {
            // Speech that is not closed ends with its paragraph.
            is_quoted &= index > 0 && it.line <= sentences[index - 1].line + 1;
            let words = words(&sentence::narrated(&it.text, &mut is_quoted));
            spelling.note(&words);
            worded.push(if words.len() <= MAX_WORDS { words } else { Vec::new() });
        }
        let pieces: Vec<_> =
            worded.iter().map(|words| Scanner { words, lexicon, nouns, spelling: &spelling }.pieces()).collect();
        let is_deed = |word: &str| known_verb(word, lexicon).is_some() && !super::vocabulary::ENGLISH.is_locative(word);
        let actors = pieces
            .iter()
            .flat_map(|pieces| sentence::actors(pieces, is_deed))
            .filter(|it| it.article.is_empty() || !it.common.is_empty());
        let actors = actors
            .flat_map(|it| &it.name)
            .map(|word| word.to_lowercase())
            .filter(|it| !noun::is("title", it) && it != "of")
            .collect();
        let fixed: BTreeSet<usize> = self.constraints.iter().flat_map(|it| it.facilities.clone()).collect();
        let mut cast = Cast::new(&self.facilities, |index| fixed.contains(&index), actors, (lexicon, nouns));
        // A name that stands only in brackets is likely that of an actor in a film.
        let told: BTreeSet<String> = worded.iter().flatten().map(|word| id(&word.plain)).collect();
        let is_told = |name: &[String]| name.first().is_none_or(|word| told.contains(&id(word.trim_end_matches("'s"))));
        if sentences.len() == self.passage.sentences.len() {
            cast.entities.retain(|it| it.facility.is_some_and(|index| fixed.contains(&index)) || is_told(&it.name));
        }
        let mut staging = Staging::default();
        let mut tellings = Vec::new();
        let mut deeds = 0;
        for (index, pieces) in pieces.into_iter().enumerate() {
            cast.now = index;
            let is_question = sentences[index].text.ends_with('?');
            let telling = sentence::tell(&worded[index], pieces, is_question, &mut cast, &mut staging);
            deeds += telling.deeds.len();
            tellings.push(telling);
            if deeds > MAX_DEEDS {
                break;
            }
        }
        (tellings, cast)
    }

    /// The same text with these deeds as its plot.
    fn with_plot(&self, tellings: &[Telling], cast: &Cast, nouns: &Nouns) -> Prose {
        let mut prose = self.clone();
        let mut acts: BTreeMap<EntityId, usize> = BTreeMap::new();
        let mut narration: Vec<&str> = Vec::new();
        for (telling, sentence) in tellings.iter().zip(&self.passage.sentences) {
            narration.push(&sentence.text);
            for (deed, _) in &telling.deeds {
                let names: Vec<&str> = deed.arguments.iter().map(|&it| cast.entities[it].id.as_str()).collect();
                let call = format!("{} ({})", capitalised(&deed.verb), names.join(", "));
                prose.plot.push((call, std::mem::take(&mut narration).join("\n")));
                for (position, &entity) in deed.arguments.iter().enumerate() {
                    *acts.entry(entity).or_default() += usize::from(position == 0);
                }
            }
        }
        if let Some((_, last)) = prose.plot.last_mut() {
            *last = format!("{last}\n{}", narration.join("\n")).trim().to_owned();
        }
        let standing = |&(&entity, &count): &(&EntityId, &usize)| {
            let entity = &cast.entities[entity];
            (entity.id == "player", 2 * count + entity.mentions + if entity.name.is_empty() { 0 } else { 2 })
        };
        let hero = acts.iter().rev().filter(|(_, count)| **count > 0).max_by_key(standing);
        prose.hero = hero.map(|(&entity, _)| cast.entities[entity].id.clone());
        prose.keep_facilities(&cast.entities.iter().filter_map(|it| it.facility).collect());
        for entity in acts.keys().map(|&it| &cast.entities[it]).filter(|it| it.facility.is_none()) {
            let noun = entity.descriptions.first().and_then(|it| it.rsplit(' ').next());
            let label = entity.label.clone();
            if entity.class == Some(Class::Place) {
                let kind = rules::kind(noun, &entity.id, nouns);
                prose.facilities.push(Facility {
                    name: entity.id.replace('-', " "),
                    label,
                    kind,
                    sentence: entity.sentence,
                });
            } else {
                let guess = noun
                    .and_then(|noun| cast.lexicon.guesses(noun).into_iter().find(|it| Some(it.class) == entity.class));
                let kind = guess.filter(|_| !entity.name.is_empty()).map(|it| it.kind.to_owned());
                prose.cast.push(Member {
                    id: entity.id.clone(),
                    label,
                    is_character: entity.class == Some(Class::Character),
                    kind,
                });
            }
        }
        prose
    }

    /// The others have turned out to be people, and no constraint has them.
    fn keep_facilities(&mut self, kept: &BTreeSet<usize>) {
        let indices: BTreeMap<usize, usize> = kept.iter().copied().zip(0..).collect();
        for index in self.constraints.iter_mut().flat_map(|it| &mut it.facilities) {
            *index = indices[index];
        }
        self.facilities = kept.iter().map(|&index| self.facilities[index].clone()).collect();
    }

    /// Lists each sentence that is not played in full, and each doubt.
    fn report(&mut self, tellings: &[Telling]) {
        const FIX: &str = "it is narrated; to play it, add a plot point to the story that `storyworld extract` writes";
        let sited: BTreeSet<usize> = self.constraints.iter().filter_map(|it| it.sentence).collect();
        let mut unread: BTreeMap<usize, _> = std::mem::take(&mut self.unread).into_iter().collect();
        for (index, telling) in tellings.iter().enumerate() {
            let is_used = !telling.deeds.is_empty() || telling.describes;
            let why = match &telling.unplayed_runs()[..] {
                _ if !is_used && sited.contains(&index) => None,
                [] => (!is_used).then(|| "it tells of no deed that can be played".to_owned()),
                clauses => Some(format!("no plot point plays `{}`", clauses.join("`, `"))),
            };
            if let Some(why) = why {
                let warning = self.warning(index, format!("this sentence was not understood in full: {why}"), FIX);
                unread.entry(index).and_modify(|it| it.message += &format!(", and {why}")).or_insert(warning);
            }
            for doubt in telling.doubts.iter().filter(|_| !telling.deeds.is_empty()) {
                self.guesses.push(self.warning(index, doubt.clone(), "write the name if that is wrong").guess());
            }
        }
        if tellings.len() < self.passage.sentences.len() {
            let message = format!(
                "a plot is drafted from {MAX_SENTENCES} sentences and {MAX_DEEDS} deeds at most, so it ends here"
            );
            unread.insert(tellings.len(), self.warning(tellings.len(), message, "give the rest as a text of its own"));
        }
        self.unread = unread.into_iter().collect();
    }

    /// The name in the story of the character to play. A stranger takes the part of the plot's own hero.
    pub(super) fn recast(&mut self, hero: &str) -> String {
        let wanted = id(hero);
        let is_called =
            |it: &&Member| it.is_character && (it.id == wanted || it.id.split('-').any(|word| word == wanted));
        if let Some(member) = self.cast.iter().filter(is_called).min_by_key(|it| it.id.len()) {
            return member.id.clone();
        }
        let is_taken = self.cast.iter().any(|it| it.id == wanted) || self.facilities().any(|it| id(it) == wanted);
        let Some(member) = self.cast.iter_mut().find(|it| Some(&it.id) == self.hero.as_ref()) else {
            return hero.to_owned();
        };
        let new = if is_taken || wanted.is_empty() { format!("{wanted}-hero") } else { wanted };
        let old = std::mem::replace(&mut member.id, new.clone());
        member.label = capitalised(&hero.replace('"', ""));
        for (call, _) in &mut self.plot {
            let parts = call.split_inclusive(['(', ' ', ',', ')']);
            *call = parts
                .map(|part| {
                    if part.trim_end_matches([',', ')']) == old {
                        part.replacen(&old, &new, 1)
                    } else {
                        part.to_owned()
                    }
                })
                .collect();
        }
        new
    }
}
