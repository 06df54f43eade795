//! The ways in which one scene can go: one for each set of answers that makes a difference.

use super::{Change, Deeds};
use crate::base::diagnostic::Diagnostic;
use crate::story::Fact;
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::read::draft::DraftPoint;
use crate::story::read::draft::counts::{GEMS, at_least};
use crate::story::read::syntax::dialogue::{Part, Sense, Written, outline};

const MAX_OUTCOMES: usize = 64;

#[derive(Clone, Default)]
pub(crate) struct Outcome {
    /// The answers given. Each is its index among the scene's lines, the closing ones last.
    pub answers: Vec<usize>,
    /// What must hold when the scene begins for them to be offered.
    pub when: Condition<Literal>,
    /// What they change and what the deed does, in the order in which that happens.
    pub changes: Vec<Change>,
    /// The blocks of the plot points that follow from them.
    pub blocks: Vec<usize>,
    /// For each line so far, what must hold when the scene begins for it to be shown, and its key.
    lines: Vec<(usize, Condition<Literal>, Option<usize>)>,
}

impl Outcome {
    /// One for each of the scene's lines. Those under answers that it does not give are never shown.
    pub fn senses(
        &self,
        point: &DraftPoint,
        fact: &mut impl FnMut(&Condition<Literal>) -> Condition<Fact>,
    ) -> Vec<Sense> {
        let mut senses: Vec<Sense> = point.lines.iter().chain(&point.closing_lines).map(|_| Sense::default()).collect();
        for (index, when, key) in &self.lines {
            senses[*index] = Sense { speaker: None, when: fact(when), key: *key };
        }
        senses
    }

    /// What must hold when the scene begins for a line to be shown, if this outcome comes to it.
    pub fn shows(&self, line: usize) -> Option<&Condition<Literal>> {
        self.lines.iter().find(|(index, ..)| *index == line).map(|(_, when, _)| when)
    }

    fn at_start(&self, now: &Condition<Literal>) -> Condition<Literal> {
        self.changes.iter().rev().fold(now.clone(), |condition, change| change.regress(&condition))
    }
}

/// `deed` is what the plot point does between its opening and its closing lines.
pub(crate) fn outcomes(point: &DraftPoint, deed: &[Change], deeds: Deeds, notes: &mut Vec<Diagnostic>) -> Vec<Outcome> {
    let mut outcomes = vec![Outcome::default()];
    let mut offset = 0;
    for (dialogue, then) in [(&point.lines, deed), (&point.closing_lines, &[])] {
        let written: Vec<&Written> = dialogue.iter().map(|(_, line)| line).collect();
        outcomes =
            Talk { written: &written, offset, deeds }.follow(&outline(&written), outcomes, &Condition::default());
        for outcome in &mut outcomes {
            outcome.changes.extend_from_slice(then);
        }
        offset += written.len();
    }
    if outcomes.len() > MAX_OUTCOMES {
        let message = format!("the answers of this plot point can come out in more than {MAX_OUTCOMES} ways");
        notes.push(point.source.error(message, "split it into several plot points"));
        outcomes.truncate(1);
    }
    outcomes
}

struct Talk<'a> {
    written: &'a [&'a Written],
    /// The index of its first line in the scene.
    offset: usize,
    deeds: Deeds<'a>,
}

impl Talk<'_> {
    /// `within` is what the plain answers that lead here ask.
    fn follow(&self, parts: &[Part], mut outcomes: Vec<Outcome>, within: &Condition<Literal>) -> Vec<Outcome> {
        for part in parts {
            outcomes.truncate(MAX_OUTCOMES + 1);
            outcomes = outcomes.into_iter().flat_map(|outcome| self.follow_part(part, outcome, within)).collect();
        }
        outcomes
    }

    fn follow_part(&self, part: &Part, mut before: Outcome, within: &Condition<Literal>) -> Vec<Outcome> {
        let answers = match part {
            Part::Line(index) => {
                self.note(*index, false, within, &mut before);
                return vec![before];
            }
            Part::Choice(answers) => answers,
        };
        let matters = self.matters(part);
        let offered: Vec<Condition<Literal>> =
            answers.iter().map(|(index, _)| self.note(*index, matters, within, &mut before)).collect();
        if !matters {
            let replies = answers.iter().zip(&offered);
            return replies.fold(vec![before], |outcomes, ((_, reply), when)| self.follow(reply, outcomes, when));
        }
        let asking = |when: &Condition<Literal>| {
            let when = Condition::join(true, [before.when.clone(), self.deeds.with_any_purse(when)]);
            Some(Outcome { when, ..before.clone() }).filter(|outcome| outcome.when.as_constant() != Some(false))
        };
        let mut outcomes = Vec::new();
        for ((index, reply), when) in answers.iter().zip(&offered) {
            let Some(mut outcome) = asking(when) else { continue };
            outcome.answers.push(self.offset + index);
            outcome.changes.extend(self.changes(*index));
            outcome.blocks.extend(self.written[*index].block);
            outcomes.extend(self.follow(reply, vec![outcome], within));
            outcomes.truncate(MAX_OUTCOMES + 1);
        }
        // A choice with nothing to offer is passed over.
        outcomes.extend(asking(&Condition::join(false, offered).negated()));
        outcomes
    }

    /// Notes when a line is shown, and returns that. An answer that costs gems is offered to one who has them.
    fn note(
        &self,
        index: usize,
        has_key: bool,
        within: &Condition<Literal>,
        outcome: &mut Outcome,
    ) -> Condition<Literal> {
        let price = self.deeds.money(&self.changes(index)).price;
        let purse = (price > 0).then(|| Condition::Holds(at_least(self.deeds.name(self.deeds.hero), GEMS, price)));
        let own = Condition::join(true, [self.written[index].when.clone()].into_iter().chain(purse));
        let when = Condition::join(true, [within.clone(), outcome.at_start(&own)]);
        let index = self.offset + index;
        outcome.lines.push((index, when.clone(), has_key.then_some(index)));
        when
    }

    fn changes(&self, answer: usize) -> Vec<Change> {
        self.written[answer].changes.iter().map(|(literal, is_true)| Change::written(literal, *is_true)).collect()
    }

    fn matters(&self, part: &Part) -> bool {
        let Part::Choice(answers) = part else { return false };
        answers.iter().any(|(index, reply)| {
            let answer = self.written[*index];
            !answer.changes.is_empty() || answer.block.is_some() || reply.iter().any(|part| self.matters(part))
        })
    }
}
