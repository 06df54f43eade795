//! What a journey or a road says of its ends: "from Ash they rode north to Elm".

use super::Reader;
use crate::story::read::prose::cue::{CueWord, Heading, Link, Pronoun};
use crate::story::read::prose::gazetteer::{Clue, Term};
use crate::story::read::prose::meaning::{Figure, Statement};
use crate::story::read::prose::phrases::Sort;
use std::mem::take;

#[derive(Default)]
pub(super) struct Journey {
    /// Whether a verb of motion has come.
    pub is_moving: bool,
    origin: Vec<Term>,
    /// Where the travellers were when the destination came up.
    implied_origin: Option<Term>,
    destination: Vec<Term>,
    heading: Option<Heading>,
    crossed: Vec<Term>,
    is_denied: bool,
}

fn places(terms: &[Term]) -> Vec<Term> {
    terms.iter().copied().filter(Term::may_be_place).collect()
}

impl Reader<'_> {
    pub(super) fn is_travelling(&self) -> bool {
        self.journey.is_moving || self.is_about_road() || !self.journey.origin.is_empty()
    }

    fn is_about_road(&self) -> bool {
        self.candidate.iter().chain(&self.subject).any(|term| term.sort == Sort::Way)
    }

    pub(super) fn depart(&mut self, terms: &[Term]) {
        if !places(terms).is_empty() {
            if !self.journey.origin.is_empty() {
                self.end_leg();
            }
            if self.journey.is_moving {
                self.gazetteer.note(terms, Clue::IsTravelledTo);
            }
            self.journey.origin = places(terms);
        }
    }

    pub(super) fn arrive(&mut self, terms: &[Term]) {
        if !places(terms).is_empty() {
            if !self.journey.destination.is_empty() {
                self.end_leg();
            }
            self.journey.destination = places(terms);
            self.journey.implied_origin = self.memory.origin(terms);
            self.journey.is_denied |= self.is_negated;
            self.gazetteer.add_facilities(terms.iter().filter(|it| it.sort == Sort::Place).filter_map(|it| it.entry));
        }
    }

    /// Someone is at these places.
    pub(super) fn stay(&mut self, terms: &[Term]) {
        self.memory.note_whereabouts(places(terms).last().copied());
        let is_site = |term: &&Term| term.sort == Sort::Place && term.land.is_none();
        self.gazetteer.add_facilities(terms.iter().filter(is_site).filter_map(|term| term.entry));
    }

    pub(super) fn head(&mut self, heading: Heading) {
        if self.is_travelling() {
            // "North to Ash, then east to Elm".
            if self.cue(self.at) == Some(CueWord::To) {
                self.end_leg();
            }
            self.journey.heading = Some(heading);
            self.journey.is_denied |= self.is_negated;
        }
    }

    pub(super) fn cross(&mut self, terms: &[Term]) {
        if self.cue(self.at) == Some(CueWord::To) {
            self.end_leg();
        }
        // A traveller may go round by a town, and a road that passes through one has it between its ends.
        let is_road = self.is_about_road();
        self.journey
            .crossed
            .extend(terms.iter().filter(|term| term.land.is_some() || (is_road && term.sort != Sort::Spot)));
        self.journey.is_denied |= self.is_negated;
    }

    /// Takes a statement that tells how someone goes, and not where something is. Says whether it was one.
    pub(super) fn travel(&mut self, statement: &Statement, start: usize) -> bool {
        let is_road = self.figure.terms.iter().any(|term| term.sort == Sort::Way);
        let is_going = self.journey.is_moving
            && (self.figure.terms.is_empty()
                || self.figure.terms == self.journey.origin && self.cue_before(start) != Some(CueWord::Comma));
        let is_unsaid = self.mention(start + 1).is_some_and(|it| matches!(it.sort, Sort::Pronoun(Pronoun::Unsaid)));
        match (statement.link, &statement.ground[..]) {
            (Link::Between, &[one, other]) if is_road || is_going => {
                self.gazetteer.note(&[one, other], Clue::IsTravelledTo);
                self.journey.origin = places(&[one]);
                self.journey.destination = places(&[other]);
            }
            (Link::Toward(heading), ground) if is_going => {
                if !is_unsaid {
                    self.gazetteer.note(ground, Clue::IsVisited);
                    self.depart(ground);
                }
                self.head(heading);
                self.journey.is_denied |= !is_unsaid && places(ground).is_empty();
            }
            (Link::Across, ground)
                if (is_road || self.is_travelling() && (is_going || !self.figure.is_sure))
                    && statement.others.is_empty() =>
            {
                self.cross(ground)
            }
            _ => return false,
        }
        self.journey.is_denied |= statement.is_negated;
        true
    }

    /// States what the way from the origin to the destination was like, if there is a destination by now.
    pub(super) fn end_leg(&mut self) {
        if self.journey.destination.is_empty() {
            return;
        }
        let Journey { is_moving, origin, implied_origin, destination, heading, crossed, is_denied } =
            take(&mut self.journey);
        let origin = if origin.is_empty() && is_moving { Vec::from_iter(implied_origin) } else { origin };
        let statement = |link, ground, others| Statement { link, ground, others, is_negated: false, is_doubted: false };
        if !is_denied && !self.is_doubted {
            let [from, to] = [&origin, &destination].map(|terms| Figure { terms: terms.clone(), is_sure: true });
            let bearing = heading.map(|it| statement(Link::Toward(it), origin.clone(), vec![]).relations(&to));
            let crossing = statement(Link::Astride, crossed, destination.clone()).relations(&from);
            let relations: Vec<_> = bearing.into_iter().flatten().chain(crossing).collect();
            self.findings.is_descriptive |= !relations.is_empty();
            self.add_relations(relations);
            self.memory.note_whereabouts(destination.last().copied());
        }
        self.journey = Journey { is_moving, ..Journey::default() };
    }
}
