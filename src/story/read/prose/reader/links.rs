//! Reading a link with its ground, and finding what it is about.

use super::{Reader, Trouble, without_land};
use crate::story::read::prose::cue::{Action, CueWord, Link, Pronoun};
use crate::story::read::prose::gazetteer::{Clue, Term};
use crate::story::read::prose::meaning::{EACH_OTHER, Figure, Statement};
use crate::story::read::prose::phrases::{Part, Sort};
use std::mem::take;

impl Reader<'_> {
    pub(super) fn link(&mut self, link: Link) {
        let start = self.at;
        self.at += 1;
        let Some(mention) = self.mention(self.at) else {
            // "Far from happy" ends the matter, and the "at" of "at a great distance from" does not.
            if !matches!(self.cue(self.at), Some(CueWord::Link(_))) {
                self.figure = Figure::default();
            }
            return;
        };
        let is_unsaid = mention.sort == Sort::Pronoun(Pronoun::Unsaid);
        let is_fronted = self.is_fronted(start);
        if is_fronted && self.has_verb {
            let is_negated = self.is_negated;
            self.end_clause();
            self.is_negated = is_negated;
        }
        let is_attached = self.before(start).is_some_and(|it| it.mention().is_some());
        let mut figure = self.figure_for(link, start);
        // In "bordered by the sea to the west", it is the sea that lies west.
        let neighbours = self.last.as_ref().filter(|last| last.link == Link::Near && last.ground == self.nearest);
        if let Some(last) =
            neighbours.filter(|_| is_attached && mention.is_implied() && matches!(link, Link::Toward(_)))
        {
            figure.terms.clone_from(&last.ground);
        }
        let mut statement = self.statement(link, &figure);
        if is_unsaid {
            self.supply_ground(&mut statement, &figure);
        }
        if self.travel(&statement, start) {
            self.figure = Figure::default();
            return;
        }
        let figure = self.supply_others(&mut statement, figure, is_fronted);
        self.note_ground(&statement, &figure);
        if link == Link::Overlooks && !figure.terms.iter().any(Term::is_spatial) && !statement.is_negated {
            // "From Ash, one has a view of Elm".
            self.sight.seen.clone_from(&statement.ground);
        }
        if !is_fronted {
            self.settle_fronted_on_setting(&statement, &figure);
        }
        if is_fronted {
            self.fronted.push(statement.clone());
        } else if !(is_attached && statement.is_negated && self.cue(start - 1) != Some(CueWord::Not)) {
            let count = self.findings.relations.len();
            self.state(&statement, &figure);
            let is_named =
                || figure.terms.iter().filter_map(|it| it.entry).any(|id| self.gazetteer.entry(id).is_proper);
            let is_aside = is_attached && (link.is_within() || link == Link::Near) && !is_named();
            self.findings.is_descriptive |= self.findings.relations.len() > count && !is_aside;
        }
        self.go_on_from(&statement, figure, is_fronted);
        self.last = Some(statement);
    }

    /// Whether the link comes before what it is about.
    fn is_fronted(&self, start: usize) -> bool {
        if !self.has_verb {
            let is_after_verb = matches!(self.cue_before(start), Some(cue @ CueWord::Verb(..)) if !cue.is_locative());
            return self.candidate.is_empty() && self.figure.terms.is_empty() && !is_after_verb;
        }
        let end = self.items(start + 1).last().map_or(start, |last| last + 1);
        let has_comma = self.cue(end) == Some(CueWord::Comma);
        let next = end + usize::from(has_comma);
        let joint = self.cue_before(start).filter(|cue| cue.is_joint());
        let is_new_clause = matches!(joint, Some(CueWord::And | CueWord::But));
        let is_inversion = self.verb_at(next).is_some_and(|verb| {
            let is_locative = self.cue(verb).is_some_and(CueWord::is_locative);
            is_locative && self.mention(verb + 1).is_some() && (is_new_clause || !has_comma)
        });
        let has_subject =
            is_new_clause && self.mention(next).is_some() && (!has_comma || self.verb_at(next + 1).is_some());
        joint.is_some() && self.candidate.is_empty() && self.waiting.is_empty() && (is_inversion || has_subject)
    }

    fn figure_for(&self, link: Link, start: usize) -> Figure {
        let before = self.cue_before(start);
        let is_owned = matches!(before, Some(CueWord::With | CueWord::Verb(Action::Has, _)));
        // "The key to the castle in the forest" does not say where the castle is.
        let governor = self.before(start).and_then(|it| it.mention()).and_then(|_| self.cue_before(start - 1));
        let is_remote =
            matches!(governor, Some(CueWord::Of | CueWord::Preposition)) && self.described_until != Some(start);
        match link {
            Link::Overlooks if is_owned => Figure { is_sure: true, ..self.resumed.clone() },
            _ if is_remote && link.is_within() && self.figure.terms != self.resumed.terms => Figure::default(),
            _ if link.is_geographic() => Figure { is_sure: true, ..self.figure.clone() },
            _ => self.figure.clone(),
        }
    }

    /// Reads the ground, and the second one that some links have.
    fn statement(&mut self, mut link: Link, figure: &Figure) -> Statement {
        let is_negated = self.is_negated;
        let pronoun = self.mention(self.at).map(|it| it.sort);
        let mut ground = match (pronoun, link, &self.last) {
            (Some(Sort::Pronoun(Pronoun::There)), Link::In, _) => {
                self.at += 1;
                Vec::from_iter(self.memory.setting)
            }
            // "Ash lies west of the lake, and Elm east of it".
            (Some(Sort::Pronoun(Pronoun::It)), _, Some(last))
                if last.link.opposite() == Some(link)
                    && figure.terms.iter().all(|it| it.may_be_place() && !last.ground.contains(it)) =>
            {
                self.at += 1;
                last.ground.clone()
            }
            (Some(Sort::Pronoun(Pronoun::They)), Link::Between | Link::Separates, _) => {
                self.at += 1;
                self.memory.pronoun(Pronoun::Pair, &[])
            }
            _ => self.list(&figure.terms),
        };
        let mut others = vec![];
        match link {
            Link::Between | Link::Separates if ground.len() == 1 => {
                // "Between Ash in the north and Elm in the south".
                if matches!(self.cue(self.at), Some(CueWord::Link(_))) && self.cue(self.at + 2) == Some(CueWord::And) {
                    self.at += 2;
                }
                ground.extend(self.after(&[CueWord::And, CueWord::To, CueWord::From]));
            }
            Link::Across | Link::Beyond | Link::Astride => {
                let is_crossing = self.journey.is_moving && figure.terms.is_empty();
                others = if is_crossing { vec![] } else { self.after(&[CueWord::From]) };
                if others.is_empty() && !self.is_travelling() {
                    others = self.after(&[CueWord::To]);
                }
            }
            Link::Near | Link::Far if matches!(self.cue_before(self.at - 2), Some(CueWord::Verb(Action::Is, _))) => {
                others = self.after(&[CueWord::To]);
            }
            // "In the middle of Ash and Elm".
            Link::In if matches!(ground[..], [Term { part: Part::Within, land: None, .. }, _]) => link = Link::Between,
            Link::PartedFrom => {
                others = take(&mut ground);
                link = Link::Astride;
                ground = self.after(&[CueWord::Link(Link::By)]);
            }
            _ => {}
        }
        let is_alternative = !is_negated
            && self.cue(self.at + usize::from(self.cue(self.at) == Some(CueWord::Comma))) == Some(CueWord::Or);
        self.is_doubted |= is_alternative;
        self.is_negated &= matches!(self.cue(self.at), Some(CueWord::Or | CueWord::Nor));
        Statement { link, ground, others, is_negated, is_doubted: self.is_doubted }
    }

    /// The list after one of these words, if one comes next.
    fn after(&mut self, words: &[CueWord]) -> Vec<Term> {
        if !self.cue(self.at).is_some_and(|cue| words.contains(&cue)) || self.mention(self.at + 1).is_none() {
            return vec![];
        }
        self.at += 1;
        self.list(&self.figure.terms.clone())
    }

    /// What "nearby" is near to.
    fn supply_ground(&mut self, statement: &mut Statement, figure: &Figure) {
        let is_group = figure.terms.iter().filter(|term| term.may_be_place()).count() > 1;
        let is_bare = !statement.ground.iter().any(Term::may_be_place);
        let owner = self.memory.just_mentioned().filter(|_| figure.terms.iter().all(|it| it.sort == Sort::Land));
        match statement.link {
            Link::Distant => statement.ground = Vec::from_iter(owner),
            Link::Toward(_) if is_bare => statement.ground = vec![Term::of(Sort::Map)],
            Link::Near | Link::Far if is_group => statement.ground = vec![Term::of(EACH_OTHER)],
            _ => {}
        }
    }

    /// What is on the other side of "across the lake". Gives the figure, which may change with that.
    fn supply_others(&mut self, statement: &mut Statement, figure: Figure, is_fronted: bool) -> Figure {
        let faced = self.last.as_ref().filter(|_| !is_fronted && self.figure.terms == self.resumed.terms);
        let faced = faced
            .map(|last| last.ground.clone())
            .filter(|it| it.iter().any(|it| it.may_be_place() || it.sort == EACH_OTHER));
        let is_from_here = is_fronted || (statement.link == Link::Across && figure.is_sure);
        match statement.link {
            // "It is a long way from Ash to Elm".
            Link::Near | Link::Far if !statement.others.is_empty() => {
                let terms = std::mem::replace(&mut statement.ground, take(&mut statement.others));
                return Figure { terms, is_sure: true };
            }
            _ if !statement.others.is_empty() => {}
            Link::Astride => statement.others = vec![Term::of(EACH_OTHER)],
            Link::Across | Link::Beyond if let Some(faced) = faced => statement.others = faced,
            Link::Across | Link::Beyond if is_from_here && statement.ground.iter().all(|it| it.part == Part::Whole) => {
                let known = [figure.terms.clone(), statement.ground.clone()].concat();
                statement.others = self.memory.pronoun(Pronoun::Unsaid, &known);
            }
            _ => {}
        }
        if statement.link == Link::Beyond && !statement.others.is_empty() {
            statement.link = Link::Across;
        }
        figure
    }

    fn note_ground(&mut self, statement: &Statement, figure: &Figure) {
        let ground = &statement.ground;
        let is_of_place = figure.terms.iter().any(Term::is_spatial);
        match statement.link {
            Link::Toward(_) => {
                self.gazetteer.note(&without_land(ground), Clue::HasBearing);
                self.gazetteer.note(&figure.terms, Clue::HasBearing);
            }
            Link::In | Link::On => {
                let clue = if statement.link == Link::In { Clue::IsVisited } else { Clue::IsTravelledTo };
                self.gazetteer.note(&without_land(ground), clue);
                self.memory.setting = ground.first().copied().filter(|_| !statement.is_negated);
                if !is_of_place && ground.iter().any(Term::may_be_place) {
                    for &term in ground.iter() {
                        self.memory.note_topic(term);
                    }
                    self.stay(ground);
                    self.sight.viewpoint.clone_from(ground);
                }
            }
            _ => {}
        }
    }

    /// Decides what the next link is about: "north of Ash and near the lake", but "in Ash, near the lake".
    fn go_on_from(&mut self, statement: &Statement, figure: Figure, is_fronted: bool) {
        let ground = Figure { terms: statement.ground.clone(), is_sure: false };
        let is_in_place = statement.link.is_within()
            && ground
                .terms
                .iter()
                .any(|it| matches!(it.sort, Sort::Place | Sort::Name) && it.land.is_none() && it.side.is_none());
        let is_introduced = ground.terms.iter().any(|it| it.is_indefinite && it.sort == Sort::Place);
        let is_of_place = figure.terms.iter().any(Term::is_spatial);
        if is_in_place || (!is_of_place && !is_fronted) {
            self.resumed = if is_of_place { figure } else { Figure { is_sure: true, ..ground.clone() } };
            self.figure = ground;
            if is_fronted {
                self.resumed.is_sure = true;
            }
        } else {
            self.figure = if is_introduced && !is_fronted { ground } else { figure.clone() };
            self.resumed = figure;
        }
    }

    /// In "Far from the sea, they camp at the tower", it is the tower that is far from the sea.
    fn settle_fronted_on_setting(&mut self, statement: &Statement, figure: &Figure) {
        let is_setting = matches!(statement.link, Link::In | Link::On) && !statement.is_negated;
        let is_of_place = figure.terms.iter().chain(&self.subject).any(Term::is_spatial);
        let places: Vec<Term> = without_land(&statement.ground).into_iter().filter(Term::may_be_place).collect();
        let says_where =
            |it: &Statement| it.link.is_geographic() || matches!(it.link, Link::Between | Link::Near | Link::Far);
        if is_setting
            && self.fronted.iter().all(says_where)
            && !is_of_place
            && !places.is_empty()
            && !self.journey.is_moving
        {
            self.settle_fronted(&Figure { terms: places, is_sure: true });
        }
    }

    pub(super) fn settle_fronted(&mut self, figure: &Figure) {
        for statement in take(&mut self.fronted) {
            let is_bearing = matches!(statement.link, Link::Toward(_));
            if is_bearing {
                self.gazetteer.note(&figure.terms, Clue::HasBearing);
            }
            let count = self.findings.relations.len();
            self.state(
                &statement,
                &Figure { is_sure: figure.is_sure || statement.link.is_geographic(), ..figure.clone() },
            );
            self.findings.is_descriptive |= self.findings.relations.len() > count && (figure.is_sure || is_bearing);
        }
    }

    pub(super) fn settle_half(&mut self) {
        if let Some((statement, figure)) = self.half.take() {
            self.state(&Statement { others: Vec::from_iter(self.memory.just_mentioned()), ..statement }, &figure);
        }
    }

    pub(super) fn state(&mut self, statement: &Statement, figure: &Figure) {
        let relations = statement.relations(figure);
        let has_other_side = self.phrases[self.at..].iter().any(|it| it.cue() == Some(CueWord::OtherSide));
        if relations.is_empty() && statement.link == Link::Astride && has_other_side {
            self.half = Some((statement.clone(), figure.clone()));
        } else if relations.is_empty() {
            self.findings.trouble = self.findings.trouble.or(self.trouble(statement, figure));
        } else if let ([one], [other]) = (&figure.terms[..], &statement.ground[..]) {
            self.memory.note_group(&[*one, *other]);
        }
        self.add_relations(relations);
    }

    /// Why a statement gave nothing, if it seemed to be about where places lie.
    fn trouble(&self, statement: &Statement, figure: &Figure) -> Option<Trouble> {
        let has = |terms: &[Term], sort| terms.iter().any(|term| term.sort == sort);
        let is_of_place = figure.terms.iter().any(Term::may_be_place);
        let is_of_person = has(if figure.terms.is_empty() { &self.subject } else { &figure.terms }, Sort::Person);
        let is_to_place = statement.ground.iter().any(|it| it.is_spatial() || it.sort == Sort::Way);
        // "In" and "by" are mostly about other things than places.
        let is_common =
            matches!(statement.link, Link::In | Link::On | Link::By | Link::Surrounds | Link::Faces | Link::Distant);
        let is_followed = matches!(self.cue(self.at), Some(CueWord::Link(_)));
        let seems_spatial = match statement.link {
            Link::By if has(&statement.ground, Sort::Name) => false,
            _ if is_common => is_of_place && figure.is_sure && is_to_place && !is_followed,
            Link::Toward(_) => !is_of_person,
            _ => {
                !is_of_person
                    && (is_to_place || (is_of_place && figure.is_sure && has(&statement.ground, Sort::Unknown)))
            }
        };
        seems_spatial.then_some(match () {
            () if statement.is_doubted => Trouble::Doubted,
            () if !is_of_place && !has(&figure.terms, Sort::Land)
                || has(&figure.terms, Sort::Name) && !figure.is_sure =>
            {
                Trouble::NoPlace
            }
            () if statement.is_negated => Trouble::Negated,
            () => Trouble::NoSuchConstraint,
        })
    }
}
