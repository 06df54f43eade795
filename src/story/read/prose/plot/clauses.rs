//! Finding each verb's subject and objects, and whether the text says that it happens.

use super::noun::{NounPhrase, is};
use super::pieces::{Form, Piece, VerbGroup, is_past};
use crate::story::read::english::{gerund_stems, stems};
use std::mem::take;
use std::ops::Range;

/// An index into a sentence's pieces.
pub(super) type NounAt = usize;

pub(super) struct Clause {
    pub verb: VerbGroup,
    pub subjects: Vec<NounAt>,
    /// Each after its preposition, which is empty for an object and `and` for another of the same.
    pub objects: Vec<(String, NounAt)>,
    /// False for what is denied, planned, supposed, reported or already past.
    pub happens: bool,
    /// Whether it only leads up to the next, as "manages" does.
    pub is_lead_in: bool,
    /// The indices of its words, from the verb on.
    pub words: Range<usize>,
}

#[derive(Default)]
struct Parser<'a> {
    pieces: &'a [(Piece, Range<usize>)],
    clauses: Vec<Clause>,
    /// The clause that the next object belongs to.
    open: Option<usize>,
    /// The subject of the next verb, and one that waits while a side clause is read.
    subjects: Vec<NounAt>,
    waiting: Vec<NounAt>,
    /// The last clause that is no side clause.
    main: Option<usize>,
    /// Phrases that came before their verb.
    fronted: Vec<(String, NounAt)>,
    last_noun: Option<NounAt>,
    is_side_clause: bool,
    is_reported: bool,
    is_supposed: bool,
    /// The next verb's object, if it came first as in "the guard, whom she stuns".
    gap: Option<NounAt>,
}

pub(super) fn clauses(pieces: &[(Piece, Range<usize>)]) -> Vec<Clause> {
    let mut parser = Parser { pieces, ..Parser::default() };
    for (at, (piece, _)) in pieces.iter().enumerate() {
        match piece {
            Piece::Noun(_) => parser.noun(at),
            Piece::Verb(verb) => parser.verb(at, verb),
            Piece::Preposition(_) | Piece::And => {}
            joint => parser.joint(at, joint),
        }
    }
    let mut clauses = parser.clauses;
    // In "after escaping, she runs", the subject comes later.
    for at in (1..clauses.len()).rev() {
        if clauses[at - 1].subjects.is_empty() && clauses[at - 1].verb.form != Form::Plain {
            clauses[at - 1].subjects = clauses[at].subjects.clone();
        }
    }
    // "She will go if he asks" has its condition last.
    let is_conditional = |(piece, _): &(Piece, _)| matches!(piece, Piece::Condition);
    for clause in clauses.iter_mut().filter(|it| it.verb.has_modal && pieces.iter().any(is_conditional)) {
        clause.happens = false;
    }
    clauses
}

/// Whether a word is some form of a verb in the list.
pub(super) fn is_form_of(list: &str, word: &str) -> bool {
    stems(word).iter().chain(&gerund_stems(word)).any(|stem| is(list, stem))
}

impl<'a> Parser<'a> {
    fn piece(&self, at: usize) -> Option<&'a Piece> {
        self.pieces.get(at).map(|(piece, _)| piece)
    }

    fn before(&self, at: usize) -> Option<&'a Piece> {
        self.piece(at.checked_sub(1)?)
    }

    fn phrase(&self, at: NounAt) -> Option<&'a NounPhrase> {
        if let Piece::Noun(noun) = self.piece(at)? { Some(noun) } else { None }
    }

    /// Whether the noun's own verb follows, perhaps after a phrase or a side clause.
    fn is_before_verb(&self, at: NounAt) -> bool {
        let is_plural = self.phrase(at).is_some_and(|it| it.is_plural || it.pronoun.is_some());
        let is_own = |at: usize| matches!(self.piece(at), Some(Piece::Verb(verb)) if verb.form == Form::Finite || verb.form == Form::Plain && is_plural);
        let closing = (at + 2..self.pieces.len()).find(|&it| matches!(self.piece(it), Some(Piece::Comma)));
        match (self.piece(at + 1), self.piece(at + 2)) {
            (Some(Piece::Comma), Some(Piece::Relative | Piece::Verb(_) | Piece::Noun(_))) => {
                closing.is_some_and(|it| is_own(it + 1))
            }
            (Some(Piece::And), Some(Piece::Noun(_))) => {
                matches!(self.before(at), Some(Piece::And))
                    && matches!(self.piece(at + 3), Some(Piece::Verb(it)) if it.is_finite())
            }
            (Some(Piece::Preposition(_)), Some(Piece::Noun(_))) => is_own(at + 3),
            _ => is_own(at + 1),
        }
    }

    fn noun(&mut self, at: NounAt) {
        let is_nominative = self
            .phrase(at)
            .and_then(|it| it.pronoun.as_deref())
            .is_some_and(|it| ["he", "she", "they", "i", "we"].contains(&it));
        match (self.before(at), self.open) {
            (Some(Piece::Preposition(word)), Some(_)) => self.add_object(word, at),
            (Some(Piece::Preposition(word)), None) => self.fronted.push((word.clone(), at)),
            (Some(Piece::And), None) if !self.subjects.is_empty() => self.subjects.push(at),
            (Some(Piece::And | Piece::Comma), Some(open)) if !is_nominative && !self.is_before_verb(at) => {
                let is_listed = self.clauses[open].objects.last().is_some_and(|&(_, last)| last + 3 >= at);
                if is_listed {
                    self.add_object("and", at);
                }
            }
            (Some(Piece::Verb(_) | Piece::Noun(_)), Some(_)) if is_nominative || self.starts_report(at) => {
                // "She says he lied", and "the key she took".
                self.is_reported = true;
                self.begin(at);
            }
            (Some(Piece::Verb(_) | Piece::Noun(_)), Some(_)) => self.add_object("", at),
            (Some(Piece::Relative), None) => {
                self.gap = self.subjects.first().copied();
                self.subjects = vec![at];
            }
            (Some(Piece::Comma), None)
                if !self.subjects.is_empty() && matches!(self.piece(at + 1), Some(Piece::And | Piece::Comma)) =>
            {
                self.subjects.push(at);
            }
            _ => {
                self.is_reported &= self.open.is_none() || !self.follows_comma(at);
                self.begin(at);
            }
        }
        self.last_noun = Some(at);
    }

    fn follows_comma(&self, at: usize) -> bool {
        matches!(self.before(at), Some(Piece::Comma))
            || at > 0 && matches!((self.before(at - 1), self.before(at)), (Some(Piece::Comma), Some(Piece::And)))
    }

    /// A participle after an object, as in "a key hidden in the cave", starts none.
    fn starts_report(&self, at: NounAt) -> bool {
        let Some(Piece::Verb(verb)) = self.piece(at + 1) else { return false };
        let has_object = matches!(self.piece(at + 2), Some(Piece::Noun(_)));
        let has_auxiliary = self.pieces[at + 1].1.len() > 1 || verb.is_copula();
        verb.form == Form::Finite && self.waiting.is_empty() && (has_auxiliary || has_object || !is_past(&verb.word))
    }

    fn begin(&mut self, subject: NounAt) {
        self.open = None;
        self.subjects = vec![subject];
    }

    fn add_object(&mut self, preposition: &str, at: NounAt) {
        if let Some(open) = self.open {
            self.clauses[open].objects.push((preposition.to_owned(), at));
            self.clauses[open].words.end = self.pieces[at].1.end;
        }
    }

    fn joint(&mut self, at: usize, joint: &Piece) {
        match joint {
            Piece::Comma => {
                // A side clause that comes first ends here.
                if self.main.is_none() && !matches!(self.piece(at + 1), Some(Piece::And)) {
                    self.open = None;
                    self.is_reported = false;
                }
                return;
            }
            Piece::Relative => {
                if !self.subjects.is_empty() {
                    self.waiting = take(&mut self.subjects);
                }
                self.subjects = Vec::from_iter(self.last_noun);
                self.is_side_clause = true;
            }
            Piece::Where => self.fronted.extend(self.last_noun.map(|place| ("in".to_owned(), place))),
            Piece::Sequel => self.is_side_clause = true,
            Piece::Condition => {
                self.is_supposed = true;
                // "Takes the axe or the sword" is a choice.
                if let Some(open) = self.open.filter(|_| !matches!(self.piece(at + 2), Some(Piece::Verb(_)))) {
                    self.clauses[open].happens = false;
                }
            }
            Piece::Report => self.is_reported = true,
            _ => {
                self.is_reported = false;
                self.is_supposed = false;
                self.is_side_clause = false;
            }
        }
        self.open = None;
    }

    fn verb(&mut self, at: usize, verb: &VerbGroup) {
        let mut verb = verb.clone();
        let previous = self.clauses.len().checked_sub(1);
        let has_happened = previous.is_some_and(|it| self.clauses[it].happens);
        let is_bare_past = is_past(&verb.word) && self.pieces[at].1.len() == 1;
        let lacks_object = !matches!(self.piece(at + 1), Some(Piece::Noun(_)));
        let has_agent = matches!(self.piece(at + 1), Some(Piece::Preposition(it)) if it == "by");
        let mut happens = true;
        let mut is_side_clause = take(&mut self.is_side_clause);
        let subjects = match (verb.form, self.before(at)) {
            (Form::Infinitive, _) => {
                is_side_clause = true;
                let lead_in = previous.filter(|&it| self.leads_in(it));
                happens = lead_in.is_some() && has_happened;
                if let Some(lead_in) = lead_in.filter(|&it| self.clauses[it].objects.is_empty()) {
                    self.clauses[lead_in].is_lead_in = true;
                }
                self.subjects_of(previous)
            }
            (Form::Gerund, Some(Piece::Preposition(word))) => {
                is_side_clause = true;
                happens = ["by", "on"].contains(&word.as_str()) && (has_happened || previous.is_none());
                self.subjects_of(previous)
            }
            (Form::Gerund | Form::Plain, Some(Piece::Noun(_) | Piece::Verb(_))) if self.subjects.is_empty() => {
                is_side_clause = true;
                happens = false;
                Vec::from_iter(self.last_noun)
            }
            (Form::Gerund, Some(Piece::And)) => {
                is_side_clause = true;
                happens = has_happened;
                self.subjects_of(previous)
            }
            (Form::Gerund, _) => {
                is_side_clause = true;
                self.suspend_subject();
                if self.waiting.is_empty() { self.subjects_of(self.main) } else { self.waiting.clone() }
            }
            (_, None | Some(Piece::Comma | Piece::Noun(_) | Piece::Sequel))
                if is_bare_past && lacks_object && (has_agent || self.is_participle(at)) =>
            {
                is_side_clause = true;
                verb.is_passive = true;
                happens = has_agent && !matches!(self.before(at), Some(Piece::Noun(_)));
                self.suspend_subject();
                Vec::from_iter(self.last_noun)
            }
            _ if !self.subjects.is_empty() => take(&mut self.subjects),
            (_, Some(Piece::Comma | Piece::Noun(_) | Piece::Verb(_))) if !self.waiting.is_empty() => {
                take(&mut self.waiting)
            }
            _ => {
                // A verb after "and" goes on with the last one of its form.
                let is_alike = |it: &Clause| match verb.form {
                    Form::Plain => true,
                    _ => {
                        it.verb.is_finite()
                            && it.verb.form != Form::Plain
                            && !(self.is_reported && !it.happens && self.follows_comma(at))
                    }
                };
                let sibling = self.clauses.iter().rposition(is_alike);
                let resumes_main = self.follows_comma(at)
                    && matches!(self.before(at), Some(Piece::And))
                    && sibling != self.main
                    && self.closes_side_clause(sibling);
                let sibling = if resumes_main { self.main } else { sibling };
                if let Some(sibling) = sibling.map(|it| &self.clauses[it]) {
                    happens = verb.form != Form::Plain || sibling.happens;
                    verb.is_passive |= sibling.verb.is_passive && is_bare_past && lacks_object;
                    self.is_reported &= !sibling.happens;
                }
                is_side_clause = sibling != self.main;
                self.subjects_of(sibling)
            }
        };
        let is_to_player = |it: &NounAt| {
            self.phrase(*it).is_some_and(|it| is("plot player", it.pronoun.as_deref().unwrap_or(it.head())))
        };
        let is_unreal = verb.is_denied || verb.has_modal && !subjects.iter().any(is_to_player);
        let gap = self.gap.take();
        let is_earlier = verb.is_perfect && is_side_clause || gap.is_some() && (is_past(&verb.word) || !lacks_object);
        happens &= !(is_unreal || is_earlier || self.is_reported || self.is_supposed);
        let mut objects = if is_side_clause && self.main.is_none() { Vec::new() } else { take(&mut self.fronted) };
        objects.extend(gap.map(|object| (String::new(), object)));
        self.open = Some(self.clauses.len());
        if !is_side_clause && !self.is_reported {
            self.main = self.open;
        }
        self.clauses.push(Clause {
            verb,
            subjects,
            objects,
            happens,
            is_lead_in: false,
            words: self.pieces[at].1.clone(),
        });
    }

    fn subjects_of(&self, clause: Option<usize>) -> Vec<NounAt> {
        clause.map(|it| self.clauses[it].subjects.clone()).unwrap_or_default()
    }

    fn suspend_subject(&mut self) {
        if !self.subjects.is_empty() {
            self.waiting = take(&mut self.subjects);
        }
    }

    /// Whether a past form with no object describes a noun, since the sentence has its verb elsewhere.
    fn is_participle(&self, at: usize) -> bool {
        let is_in_present = |it: &Clause| !is_past(&it.verb.word) || it.verb.is_passive;
        match self.before(at) {
            None => true,
            Some(Piece::Comma) if !self.subjects.is_empty() => {
                self.waiting.is_empty() && self.pieces[at..].iter().any(|(it, _)| matches!(it, Piece::Comma))
            }
            Some(Piece::Comma) => self.waiting.is_empty() && self.clauses.last().is_some_and(is_in_present),
            _ => self.subjects.is_empty() && self.waiting.is_empty(),
        }
    }

    /// In "meets Orm, who helps her, and leaves", the comma ends what is said of Orm.
    fn closes_side_clause(&self, clause: Option<usize>) -> bool {
        let Some(clause) = clause.map(|it| &self.clauses[it]) else { return false };
        let verb = self.pieces.iter().position(|(_, words)| words.start == clause.words.start);
        verb.is_some_and(|verb| matches!(self.before(verb), Some(Piece::Relative))) || !clause.happens
    }

    /// Whether what follows it with "to" is done: "manages to", "uses the key to".
    fn leads_in(&self, clause: usize) -> bool {
        let clause = &self.clauses[clause];
        let is_use = ["uses", "used", "use", "using"].contains(&clause.verb.word.as_str());
        is_use || is_form_of("plot achieves", &clause.verb.word)
    }
}
