//! Nouns in a row: "Ash, Elm and the mill".

use super::Reader;
use crate::story::read::prose::cue::{CueWord, Form, Link, Pronoun};
use crate::story::read::prose::gazetteer::{Clue, EntryId, Term};
use crate::story::read::prose::phrases::{Article, Mention, Phrase, Sort};

const MAX_ITEMS: usize = 24;

impl Reader<'_> {
    /// The indices of the mentions in the list that starts at `start`, which may be that one alone.
    pub(super) fn items(&self, start: usize) -> Vec<usize> {
        let mut items = vec![start];
        if self.mention(start).is_some_and(Mention::is_implied) {
            return items;
        }
        while let Some(&last) = items.last().filter(|_| items.len() < MAX_ITEMS) {
            let has_comma = self.cue(last + 1) == Some(CueWord::Comma);
            let joint = last + 1 + usize::from(has_comma);
            let is_closing = match self.cue(joint) {
                Some(CueWord::Or) => self.is_negated,
                cue => matches!(cue, Some(CueWord::And | CueWord::Nor)),
            };
            if is_closing && self.mention(joint + 1).is_some() && (!has_comma || items.len() > 1) {
                items.push(joint + 1);
                if self.is_list(&items) {
                    return items;
                }
                break;
            } else if has_comma && self.mention(joint).is_some() {
                items.push(joint);
            } else {
                break;
            }
        }
        vec![start]
    }

    /// Tells "north of Ash and Elm" from "north of Ash and Elm lies south of it".
    fn is_list(&self, items: &[usize]) -> bool {
        let start = items[0];
        let last = items[items.len() - 1];
        let governor = self.cue_before(start).filter(|cue| !cue.is_joint());
        let is_described = |at: usize| self.mention(at).is_some_and(|it| it.article == Article::Indefinite);
        let has_apposition = items.len() > 2 && !is_described(start) && is_described(items[1]) && !is_described(last);
        let is_mixed = |one: usize, other: usize| {
            let is_person =
                |at| self.mention(at).is_some_and(|it| matches!(it.sort, Sort::Pronoun(Pronoun::Person | Pronoun::He)));
            is_person(one) != is_person(other)
        };
        let verb = self.verb_at(last + 1);
        let is_before_inversion =
            verb.is_some_and(|verb| self.mention(verb + 1).is_some()) && !self.has_verb && self.candidate.is_empty();
        let needs_two = matches!(governor, Some(CueWord::Link(Link::Between | Link::Separates)));
        let is_ground = matches!(governor, Some(CueWord::Link(_)));
        match governor {
            _ if has_apposition => false,
            None => true,
            _ if needs_two => items.len() == 2,
            _ if is_mixed(start, last) || self.is_gapped(last) && is_ground && self.has_verb => false,
            _ if verb.is_none() || is_before_inversion => true,
            _ if items.len() > 2 && self.candidate.is_empty() => false,
            _ if !self.has_verb || !self.candidate.is_empty() => true,
            _ => !is_ground && matches!(verb.and_then(|it| self.cue(it)), Some(CueWord::Verb(_, Form::Plain))),
        }
    }

    /// Whether the noun has a link of its own, as Elm has in "Ash lies north of the lake and Elm south of it".
    fn is_gapped(&self, at: usize) -> bool {
        let is_land = self.mention(at).is_some_and(|it| it.sort == Sort::Land);
        let has_link = matches!(self.cue(at + 1), Some(CueWord::Link(_)));
        (has_link && (!is_land || self.mention(at + 2).is_some_and(Mention::is_implied)))
            || (self.cue(at + 1) == Some(CueWord::OtherSide)
                && self.cue(at.saturating_sub(3)) == Some(CueWord::Link(Link::Astride)))
    }

    /// Reads the list at the current phrase. A pronoun in it stands for none of `others`.
    pub(super) fn list(&mut self, others: &[Term]) -> Vec<Term> {
        let items = self.items(self.at);
        let mut terms = Vec::new();
        for mention in items.iter().filter_map(|&at| self.mention(at)).collect::<Vec<_>>() {
            // In "the two towns, Ash and Elm", the names say it all.
            if items.len() < 3 || mention.sort != Sort::Pronoun(Pronoun::Pair) {
                terms.extend(self.resolve(mention, others));
            }
        }
        terms.truncate(MAX_ITEMS);
        self.at = items[items.len() - 1] + 1;
        self.memory.note_group(&terms);
        self.nearest.clone_from(&terms);
        terms
    }

    fn resolve(&mut self, mention: &Mention, others: &[Term]) -> Vec<Term> {
        let Mention { sort, land, part, side, .. } = *mention;
        let mut term =
            Term { sort, entry: None, land, part, side, is_indefinite: mention.article == Article::Indefinite };
        if let Sort::Pronoun(pronoun) = sort {
            if pronoun == Pronoun::He && !std::mem::replace(&mut self.memory.has_person, true) {
                self.gazetteer.note(&self.memory.pronoun(Pronoun::It, &[]), Clue::IsCalledHe);
            }
            let terms = self.memory.pronoun(pronoun, others);
            if let ([term], Pronoun::It | Pronoun::Its) = (&terms[..], pronoun) {
                self.memory.note_topic(*term);
            }
            let terms = if terms.is_empty() { vec![Term::default()] } else { terms };
            return terms.into_iter().map(|it| Term { part, ..it }).collect();
        } else if mention.is_proper && !mention.name.is_empty() {
            let id = self.gazetteer.enter(mention, self.memory.now);
            term = Term { sort: self.gazetteer.sort(id, mention), entry: Some(id), ..term };
            match sort {
                Sort::Name if self.names_the_person_before() => self.gazetteer.note(&[term], Clue::DescribedAsPerson),
                Sort::Place if land.is_none() => self.describe(term, mention),
                Sort::Person => self.gazetteer.note(&[term], Clue::DescribedAsPerson),
                _ => {}
            }
            self.gazetteer.add_facilities((term.sort == Sort::Place && land.is_none()).then_some(id));
        } else if mention.is_description() {
            let is_free = |id: EntryId| !others.iter().any(|it| it.entry == Some(id)) && !self.is_named_later(id);
            let recalled = self.memory.recall(mention, self.gazetteer, self.nouns, is_free);
            // Nobody writes that the old tower lies north of "the tower".
            let is_meant =
                |id: EntryId| is_free(id) || !mention.name.contains(' ') && !self.gazetteer.entry(id).is_proper;
            let reworded = self.memory.reworded(mention, self.gazetteer).filter(|it| it.entry.is_some_and(is_meant));
            if recalled.is_none() {
                let merged = reworded
                    .and_then(|it| it.entry)
                    .filter(|&id| self.gazetteer.entry(id).name.contains(' ') && mention.name.contains(' '));
                self.findings.merged = merged.map(|id| (mention.name.clone(), id)).or(self.findings.merged.take());
            }
            term = match recalled.or(reworded) {
                Some(known) => {
                    self.gazetteer.note(&[known], Clue::IsTravelledTo);
                    Term { part, side: None, ..known }
                }
                None => Term { entry: Some(self.gazetteer.enter(mention, self.memory.now)), side: None, ..term },
            };
        }
        self.memory.has_person |= term.sort == Sort::Person;
        self.memory.are_people |= mention.is_plural && sort == Sort::Person;
        if term.may_be_place() {
            self.memory.note_mention(term, mention.noun.as_ref());
        }
        vec![term]
    }

    /// Whether the current name is set off as in "the innkeeper, Hobb, says".
    fn names_the_person_before(&self) -> bool {
        let is_person = |it: &Mention| it.sort == Sort::Person && !it.is_proper && !it.is_plural;
        let is_closed = self.at + 1 == self.phrases.len() || self.cue(self.at + 1) == Some(CueWord::Comma);
        self.at > 1
            && self.cue(self.at - 1) == Some(CueWord::Comma)
            && self.mention(self.at - 2).is_some_and(is_person)
            && is_closed
    }

    fn is_named_later(&self, id: EntryId) -> bool {
        let is_it = |it: &Mention| it.is_proper && it.name.to_lowercase() == self.gazetteer.entry(id).name;
        self.phrases[self.at..].iter().filter_map(Phrase::mention).any(is_it)
    }
}
