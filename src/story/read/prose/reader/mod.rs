//! Reading a sentence from left to right, keeping track of what it is talking about.

mod journey;
mod links;
mod lists;
mod nouns;
mod sight;

use super::cue::{Action, CueWord, Form, Link};
use super::gazetteer::{Clue, EntryId, Gazetteer, SpatialRelation, Term};
use super::meaning::{Figure, Statement};
use super::memory::Memory;
use super::phrases::{Mention, Phrase, Sort};
use super::vocabulary::Nouns;
use journey::Journey;
use sight::Sight;
use std::mem::take;

/// Why a sentence that seems to say where something lies gave no constraint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Trouble {
    Doubted,
    Negated,
    NoSuchConstraint,
    NoPlace,
    Wording,
    TooLong,
}

/// What one sentence gives.
#[derive(Default)]
pub(super) struct Findings {
    pub relations: Vec<SpatialRelation>,
    pub trouble: Option<Trouble>,
    /// Whether it sets out to say where a place lies, unlike "Ann finds the hut in the forest".
    pub is_descriptive: bool,
    /// The first named person who does something.
    pub actor: Option<EntryId>,
    /// Words such as "witch's tower" that are taken for a place which had others.
    pub merged: Option<(String, EntryId)>,
}

struct Reader<'a> {
    phrases: &'a [Phrase],
    at: usize,
    nouns: &'a Nouns<'a>,
    gazetteer: &'a mut Gazetteer,
    memory: &'a mut Memory,
    findings: Findings,
    /// Of the clause whose verb came last.
    subject: Vec<Term>,
    has_verb: bool,
    /// What the next verb will have as its subject.
    candidate: Vec<Term>,
    /// A subject that waits for its verb while a relative clause is read.
    waiting: Vec<Term>,
    /// Whether the verb came first, as in "north of the lake lies".
    is_inverted: bool,
    /// The last noun, or the place that it describes.
    nearest: Vec<Term>,
    /// What a link would be about if it came now, and if it came after "and" or a comma.
    figure: Figure,
    resumed: Figure,
    /// Statements that came before what they are about.
    fronted: Vec<Statement>,
    last: Option<Statement>,
    /// "Ash is on one side of the lake", which waits for "on the other".
    half: Option<(Statement, Figure)>,
    /// Whether the last noun was a description of another, and the index after it.
    described_until: Option<usize>,
    is_negated: bool,
    is_doubted: bool,
    journey: Journey,
    sight: Sight,
}

pub(super) fn read(
    phrases: &[Phrase],
    is_question: bool,
    nouns: &Nouns,
    gazetteer: &mut Gazetteer,
    memory: &mut Memory,
) -> Findings {
    let mut reader = Reader {
        phrases,
        at: 0,
        nouns,
        gazetteer,
        memory,
        findings: Findings::default(),
        subject: vec![],
        has_verb: false,
        candidate: vec![],
        waiting: vec![],
        is_inverted: false,
        nearest: vec![],
        figure: Figure::default(),
        resumed: Figure::default(),
        fronted: vec![],
        last: None,
        half: None,
        described_until: None,
        is_negated: false,
        is_doubted: is_question,
        journey: Journey::default(),
        sight: Sight::default(),
    };
    while let Some(phrase) = phrases.get(reader.at) {
        match phrase {
            Phrase::Mention(mention) => reader.noun(mention),
            Phrase::CueWord(CueWord::Link(link)) => reader.link(*link),
            Phrase::CueWord(CueWord::Verb(action, form)) => reader.verb(*action, *form),
            Phrase::CueWord(cue) => reader.word(*cue),
        }
    }
    reader.end_clause();
    reader.settle_half();
    reader.note_unread_wording();
    reader.findings
}

/// A biome lies somewhere and has things in it, and is no place for that.
fn without_land(terms: &[Term]) -> Vec<Term> {
    terms.iter().copied().filter(|term| term.land.is_none()).collect()
}

impl<'a> Reader<'a> {
    fn cue(&self, at: usize) -> Option<CueWord> {
        self.phrases.get(at)?.cue()
    }

    fn mention(&self, at: usize) -> Option<&'a Mention> {
        self.phrases.get(at)?.mention()
    }

    /// The phrase before `at`, not counting "not" and its like.
    fn before(&self, at: usize) -> Option<&'a Phrase> {
        self.phrases[..at]
            .iter()
            .rfind(|phrase| !matches!(phrase.cue(), Some(CueWord::Not | CueWord::Can | CueWord::Doubt)))
    }

    fn cue_before(&self, at: usize) -> Option<CueWord> {
        self.before(at)?.cue()
    }

    /// The index of the finite verb at `at`, after any "not" and its like.
    fn verb_at(&self, at: usize) -> Option<usize> {
        let at = (at..self.phrases.len())
            .find(|&it| !matches!(self.cue(it), Some(CueWord::Not | CueWord::Can | CueWord::Doubt)))?;
        self.cue(at)?.is_finite().then_some(at)
    }

    fn verb(&mut self, action: Action, form: Form) {
        let before = self.cue_before(self.at);
        let follows_noun = self.before(self.at).is_some_and(|it| it.mention().is_some());
        self.at += 1;
        let is_locative = CueWord::Verb(action, form).is_locative();
        if form != Form::Participle {
            self.find_subject(before, is_locative);
            self.note_deed(action);
            let is_plain = is_locative || (action == Action::Other && (follows_noun || before == Some(CueWord::Which)));
            let subject = Figure { terms: self.subject.clone(), is_sure: is_locative };
            self.figure = if is_plain { subject.clone() } else { Figure::default() };
            self.resumed =
                if is_locative || matches!(action, Action::Has | Action::Other) { subject } else { Figure::default() };
        } else if is_locative {
            self.figure.is_sure = true;
            if action == Action::Lies {
                self.gazetteer.note(&without_land(&self.figure.terms), Clue::IsVisited);
            }
        } else {
            if matches!(before, Some(CueWord::Verb(Action::Is, _))) {
                self.note_deed(action);
            }
            self.figure = Figure::default();
        }
        self.journey.is_moving |= action.is_motion();
    }

    fn find_subject(&mut self, before: Option<CueWord>, is_locative: bool) {
        let goes_on = matches!(
            before,
            Some(CueWord::And | CueWord::But | CueWord::Or | CueWord::Verb(Action::Is | Action::Has, _))
        );
        let candidate = take(&mut self.candidate);
        self.is_inverted = false;
        let is_second_verb = goes_on && self.has_verb;
        if !candidate.is_empty() && !is_second_verb {
            // "I do not think that Ash lies".
            self.is_doubted |= self.is_negated
                && self.has_verb
                && self.cue_before(self.at - 1).is_none()
                && self.cue(self.at - 2) != Some(CueWord::Not);
            self.set_subject(candidate, is_locative);
        } else if !self.waiting.is_empty() && !goes_on {
            let waiting = take(&mut self.waiting);
            self.set_subject(waiting, is_locative);
        } else if !self.has_verb && self.subject.is_empty() {
            self.is_inverted = is_locative || !self.fronted.is_empty();
        }
        self.has_verb = true;
    }

    fn set_subject(&mut self, subject: Vec<Term>, is_sure: bool) {
        if self.waiting.is_empty() && subject.iter().any(Term::is_spatial) {
            self.settle_fronted(&Figure { terms: subject.clone(), is_sure });
        }
        self.subject = subject;
    }

    /// What a verb says of its subject.
    fn note_deed(&mut self, action: Action) {
        let is_personal = action.is_motion() || matches!(action, Action::Finds | Action::Meets | Action::Acts);
        if action == Action::Lies {
            self.gazetteer.note(&without_land(&self.subject), Clue::IsVisited);
        } else if is_personal {
            self.gazetteer.note(&self.subject, Clue::Acts);
            self.memory.has_person = true;
            let is_person = |term: &&Term| term.sort == Sort::Person;
            let actor = self.subject.iter().find(is_person).and_then(|term| term.entry);
            self.findings.actor = self.findings.actor.or(actor);
        }
    }

    fn word(&mut self, cue: CueWord) {
        let follows_noun = self.before(self.at).is_some_and(|it| it.mention().is_some());
        self.at += 1;
        match cue {
            CueWord::Not => self.is_negated = true,
            CueWord::Doubt => self.is_doubted = true,
            CueWord::Can => self.sight.is_possible = true,
            CueWord::Semicolon => {
                self.end_clause();
                self.is_doubted = false;
            }
            CueWord::Comma => {
                self.is_negated = false;
                self.figure = match follows_noun && self.resumes_nearest() {
                    true => Figure { terms: self.nearest.clone(), is_sure: true },
                    false => self.resumed.clone(),
                };
                self.resumed = self.figure.clone();
            }
            CueWord::And | CueWord::But | CueWord::Or | CueWord::Nor => {
                self.is_negated = cue == CueWord::Nor || (cue == CueWord::Or && self.is_negated);
                self.is_doubted &= cue != CueWord::But;
                // "Ash, where the queen was born, lies".
                if cue == CueWord::But && !self.candidate.is_empty() {
                    self.waiting = take(&mut self.candidate);
                }
                self.figure = self.resumed.clone();
                self.end_leg();
            }
            CueWord::Which | CueWord::Who => self.relative(cue),
            CueWord::Heading(heading) => {
                self.figure = Figure::default();
                self.head(heading);
            }
            CueWord::Visible => self.sight.seen = if self.is_negated { vec![] } else { take(&mut self.figure).terms },
            // "A town of merchants near the lake" is still about the town.
            CueWord::Of => {}
            CueWord::With => self.resumed = take(&mut self.figure),
            _ => self.figure = Figure::default(),
        }
    }

    /// After a noun and a comma comes more about that noun, unless it was the ground of a link.
    fn resumes_nearest(&self) -> bool {
        let is_ground =
            self.last.as_ref().is_some_and(|last| last.ground == self.nearest || last.others == self.nearest);
        !is_ground && (self.nearest.iter().any(Term::is_spatial) && self.figure.terms == self.nearest)
    }

    fn relative(&mut self, cue: CueWord) {
        let has_comma = self.cue_before(self.at - 1) == Some(CueWord::Comma);
        if self.before(self.at - 1 - usize::from(has_comma)).is_none_or(|it| it.mention().is_none()) {
            // This "that" starts a clause of its own.
            self.is_doubted |= take(&mut self.is_negated);
            self.figure = Figure::default();
            self.resumed = Figure::default();
            return;
        }
        // In "a town in the hills that lies", it is the town that lies.
        let is_scenery = self.nearest.iter().all(|term| !term.may_be_place() && term.sort != Sort::Person);
        let parts =
            matches!(self.cue(self.at + 1), Some(CueWord::Link(Link::Separates | Link::Between | Link::Surrounds)));
        let skips = cue == CueWord::Which && is_scenery && !has_comma && !parts && !self.figure.terms.is_empty();
        let antecedent = if skips { self.figure.terms.clone() } else { self.nearest.clone() };
        if cue == CueWord::Who {
            self.gazetteer.note(&antecedent, Clue::DescribedAsPerson);
        }
        if !self.candidate.is_empty() {
            self.waiting = take(&mut self.candidate);
        }
        self.candidate = antecedent;
        self.figure = Figure::default();
        self.is_negated = false;
    }

    fn end_clause(&mut self) {
        // "To the north, the mountains."
        if !self.has_verb && self.candidate.iter().any(Term::is_spatial) {
            self.settle_fronted(&Figure { terms: self.candidate.clone(), is_sure: false });
        }
        let subject = [take(&mut self.subject), take(&mut self.candidate)].concat();
        self.end_sight(&subject);
        self.settle_fronted(&Figure {
            terms: subject.into_iter().filter(|it| !it.is_spatial()).collect(),
            is_sure: false,
        });
        self.end_leg();
        self.journey = Journey::default();
        self.figure = Figure::default();
        self.resumed = Figure::default();
        self.waiting.clear();
        self.has_verb = false;
        self.is_inverted = false;
        self.is_negated = false;
    }

    fn add_relations(&mut self, relations: Vec<SpatialRelation>) {
        self.gazetteer.add_facilities(relations.iter().flat_map(|relation| relation.places.clone()));
        self.findings.relations.extend(relations);
    }

    /// A sentence about places, with a spatial word, may have said something that no rule caught.
    fn note_unread_wording(&mut self) {
        let is_spatial =
            |it: &&Mention| it.is_proper && it.sort != Sort::Person || matches!(it.sort, Sort::Place | Sort::Land);
        let places = self.phrases.iter().filter_map(Phrase::mention).filter(is_spatial).count();
        let has_word = self
            .phrases
            .iter()
            .filter_map(Phrase::cue)
            .any(|cue| matches!(cue, CueWord::Hint | CueWord::Heading(_) | CueWord::OtherSide));
        let sides = || self.phrases.iter().filter_map(Phrase::mention).filter(|it| it.side.is_some());
        let has_side = sides().any(|it| it.sort != Sort::Map);
        // "The keep guards the eastern half of the realm".
        let is_on_the_map = places > 0 && sides().any(|it| it.sort == Sort::Map);
        if self.findings.relations.is_empty() && (places > 1 && (has_word || has_side) || is_on_the_map) {
            self.findings.trouble.get_or_insert(Trouble::Wording);
        }
    }
}
