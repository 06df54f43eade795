//! What part a noun plays: a subject, an object, or a description of another.

use super::Reader;
use crate::story::read::prose::cue::{Action, CueWord, Link, Pronoun};
use crate::story::read::prose::gazetteer::{Clue, SpatialRelation, Term};
use crate::story::read::prose::meaning::{Figure, Statement};
use crate::story::read::prose::phrases::{Article, Mention, Sort};

impl Reader<'_> {
    pub(super) fn noun(&mut self, mention: &Mention) {
        let start = self.at;
        let governor = self.cue_before(self.at);
        let is_denied = start > 0 && self.cue(start - 1) == Some(CueWord::Not);
        if is_denied && self.items(start).len() == 1 {
            // "North of Ash, not Elm", and "Ash is not a port".
            self.at = start + 1;
            self.is_negated = false;
            self.figure = Figure::default();
        } else if let Some(described) = self.described(mention, governor) {
            self.add_description(described, mention);
        } else {
            let is_subject = governor.is_none_or(CueWord::is_joint);
            let others = if is_subject { vec![] } else { self.subject.clone() };
            let mut terms = self.list(&others);
            // "It was here that they met", and "it is a long way".
            if mention.sort == Sort::Pronoun(Pronoun::It) && is_subject && self.is_empty_it() {
                terms = vec![Term::default()];
            }
            self.place_noun(terms, governor, mention);
        }
    }

    fn is_empty_it(&self) -> bool {
        let is_cleft =
            matches!(self.cue(self.at + 1), Some(CueWord::Link(_))) && self.cue(self.at + 3) == Some(CueWord::Which);
        is_cleft && self.mention(self.at + 4).is_some()
    }

    /// What a noun describes, if it is one such as "a town" in "Ash is a town" or in "Ash, a town,".
    fn described(&self, mention: &Mention, governor: Option<CueWord>) -> Option<Vec<Term>> {
        let is_common = mention.is_description() || matches!(mention.sort, Sort::Person | Sort::Thing | Sort::Unknown);
        let is_before_verb = self.verb_at(self.at + 1).is_some();
        let follows = |at: usize| self.at.checked_sub(at);
        let terms = match governor {
            _ if mention.is_proper || !is_common => return None,
            Some(CueWord::Verb(Action::Is, _)) if !self.is_inverted => &self.subject,
            _ if is_before_verb => return None,
            Some(CueWord::And) if self.described_until == follows(1) && mention.article == Article::Indefinite => {
                &self.nearest
            }
            Some(CueWord::Comma) => {
                let anchor = self.mention(follows(2)?)?;
                let may_follow =
                    anchor.is_proper || (anchor.is_description() && mention.article == Article::Indefinite);
                let is_listed = self.cue(self.at + 1) == Some(CueWord::And) && !anchor.is_proper;
                // In "near Ash, a farm by the lake burned", the farm is the subject.
                let lacks_subject = !self.has_verb && self.candidate.is_empty();
                let is_closed = (self.at + 1..self.phrases.len())
                    .find(|&at| self.cue(at).is_some_and(|cue| cue == CueWord::Comma || cue.is_finite()))
                    .is_some_and(|at| {
                        self.cue(at) == Some(CueWord::Comma) || self.cue_before(at) == Some(CueWord::Which)
                    });
                if !may_follow || is_listed || (lacks_subject && !(is_closed && mention.is_description())) {
                    return None;
                }
                &self.nearest[self.nearest.len().saturating_sub(if mention.is_plural { usize::MAX } else { 1 })..]
            }
            _ => return None,
        };
        terms.iter().any(|term| term.entry.is_some()).then(|| terms.to_vec())
    }

    fn add_description(&mut self, terms: Vec<Term>, description: &Mention) {
        let is_sure = description.is_description();
        let is_of_pronoun =
            self.at > 1 && self.mention(self.at - 2).is_some_and(|it| matches!(it.sort, Sort::Pronoun(_)));
        if is_sure {
            for &term in &terms {
                self.describe(term, description);
                self.memory.note_mention(term, description.noun.as_ref());
            }
        } else if description.sort == Sort::Person && !description.is_plural {
            self.gazetteer.note(&terms, Clue::Acts);
        }
        self.at += 1;
        self.described_until = Some(self.at);
        // "It was a cold night in the hills" is not about a place.
        self.figure =
            if is_sure || !is_of_pronoun { Figure { terms: terms.clone(), is_sure } } else { Figure::default() };
        self.resumed = self.figure.clone();
        self.nearest = terms;
    }

    /// Takes in what "the coastal town" says of a place.
    pub(super) fn describe(&mut self, term: Term, description: &Mention) {
        let Some(id) = term.entry else { return };
        self.gazetteer.note(&[term], Clue::DescribedAsPlace);
        if description.sort == Sort::Place || description.noun.as_deref() != Some("place") {
            let noun = &mut self.gazetteer.entries[id.0].noun;
            *noun = description.noun.clone().or(noun.take());
        }
        if !self.is_doubted && term.may_be_place() {
            self.add_relations(
                description.traits.iter().map(|&rule| SpatialRelation { rule, places: vec![id] }).collect(),
            );
        }
    }

    fn place_noun(&mut self, terms: Vec<Term>, governor: Option<CueWord>, mention: &Mention) {
        let is_place = terms.iter().any(Term::is_spatial);
        let is_before_verb = self.verb_at(self.at).is_some();
        let mut figure = Figure { terms: terms.clone(), is_sure: false };
        if mention.is_nearby {
            let ground = self.memory.pronoun(Pronoun::Unsaid, &terms);
            self.state(
                &Statement { link: Link::Near, ground, others: vec![], is_negated: false, is_doubted: self.is_doubted },
                &figure,
            );
        }
        match governor {
            Some(cue @ CueWord::Verb(action, _))
                if self.is_inverted && (cue.is_locative() || action == Action::Other) =>
            {
                figure.is_sure = cue.is_locative();
                self.is_inverted = false;
                self.note_topics(&terms);
                self.set_subject(terms, figure.is_sure);
                self.note_deed(action);
                self.resumed = figure.clone();
            }
            _ if governor.is_none_or(CueWord::is_joint) => {
                // "Ash lies north of the lake, and Elm south of it".
                figure.is_sure = self.last.is_some() && self.has_verb && !is_before_verb;
                self.note_topics(&terms);
                self.resumed = Figure::default();
                self.candidate = terms;
            }
            Some(CueWord::Verb(action, _)) => {
                figure.is_sure = action == Action::Puts;
                self.object(&terms, action);
                if is_before_verb && self.has_verb && self.waiting.is_empty() {
                    self.candidate = terms;
                }
            }
            Some(CueWord::Unknown | CueWord::Preposition)
                if is_before_verb && self.has_verb && self.waiting.is_empty() =>
            {
                self.candidate = terms
            }
            Some(CueWord::Of) if !is_place && !self.figure.terms.is_empty() => {
                self.nearest.clone_from(&self.figure.terms);
                return;
            }
            Some(cue) => self.oblique(&terms, cue),
            None => {}
        }
        self.figure = figure;
    }

    fn note_topics(&mut self, terms: &[Term]) {
        for &term in terms.iter().rev().filter(|term| term.is_spatial() || term.sort == Sort::Thing) {
            self.memory.note_topic(term);
        }
        self.memory.are_people &= terms.len() < 2 || !terms.iter().all(Term::may_be_place);
        self.gazetteer.add_facilities(
            terms.iter().filter(|it| it.sort == Sort::Place && it.land.is_none()).filter_map(|it| it.entry),
        );
    }

    fn object(&mut self, terms: &[Term], action: Action) {
        if !self.subject.iter().any(Term::is_spatial) {
            for &it in terms.iter().filter(|it| it.may_be_place() || it.sort == Sort::Thing) {
                self.memory.note_topic(it);
            }
        }
        match action {
            Action::Reaches | Action::Finds => {
                if action == Action::Reaches {
                    self.gazetteer.note(terms, Clue::IsVisited);
                }
                if terms.iter().any(Term::may_be_place) {
                    self.settle_fronted(&Figure { terms: terms.to_vec(), is_sure: action == Action::Reaches });
                }
                self.arrive(terms);
            }
            Action::Leaves => self.depart(terms),
            Action::Crosses => {
                if self.fronted.iter().all(|it| it.link == Link::Between) && terms.iter().any(Term::is_spatial) {
                    self.settle_fronted(&Figure { terms: terms.to_vec(), is_sure: true });
                }
                self.cross(terms);
            }
            Action::Sees if !self.is_negated => self.sight.seen = terms.to_vec(),
            Action::Meets => self.gazetteer.note(terms, Clue::IsMet),
            _ => {}
        }
    }

    /// A noun after a preposition that is no link.
    fn oblique(&mut self, terms: &[Term], preposition: CueWord) {
        match preposition {
            CueWord::From => {
                if terms.iter().any(Term::is_spatial) {
                    self.sight.viewpoint = terms.to_vec();
                }
                self.sight.is_possible = true;
                self.depart(terms);
            }
            CueWord::To if self.is_travelling() => {
                self.gazetteer.note(terms, Clue::IsTravelledTo);
                for &term in terms.iter().filter(|term| term.may_be_place()) {
                    self.memory.note_topic(term);
                }
                self.arrive(terms);
            }
            CueWord::Of if self.candidate.iter().any(|it| it.sort == Sort::Person) => {
                self.sight.viewpoint = terms.to_vec()
            }
            CueWord::Through => self.cross(terms),
            _ => {}
        }
    }
}
