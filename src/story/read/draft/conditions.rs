//! What an `If:` line is about, and the `Adds:` and `Deletes:` lines under an answer.

use super::blocks::{BlockKind, Target};
use super::claim::Claim;
use super::counts::is_money;
use super::rules::{keyed, plain};
use super::{Read, Reader};
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::read::source::Source;

/// All of the lists, each of which is met by any one of its claims.
pub(crate) fn condition(claims: &[Vec<Claim>]) -> Condition<Literal> {
    let any = |claims: &Vec<Claim>| {
        Condition::join(false, claims.iter().map(|it| Condition::literal(it.literal.clone(), it.is_true)))
    };
    Condition::join(true, claims.iter().map(any))
}

impl<'a> Reader<'a, '_> {
    /// False if the line is something else.
    pub(super) fn add_condition(&mut self, source: Source<'a>, line: &str) -> bool {
        let Some((key, value)) = keyed(line) else { return false };
        let frame = self.frame();
        let answer = frame.answer.filter(|_| frame.block.is_none());
        let outcome = match (key.as_str(), answer) {
            ("if", _) if self.keywords.has("if") => self.add_if(source, value),
            ("adds" | "deletes", Some(answer)) => self.add_to_answer(source, answer, key == "adds", value),
            ("needs", Some(_)) => {
                Err(source.error("an answer has no needs", "write `If:` to offer it only then").into())
            }
            _ => return false,
        };
        if let Err(mistake) = outcome {
            self.notes.push(*mistake);
        }
        true
    }

    fn add_if(&mut self, source: Source<'a>, value: &str) -> Read {
        let claims = self.needs(source, value)?;
        let asks_for_gems = claims.iter().flatten().any(|claim| is_money(&claim.literal));
        let (when, is_plot) = self.subject_of_if(source)?;
        if asks_for_gems && is_plot {
            let fix = "put it under an answer with this `If:` line, or give it a price";
            return Err(source.error("whether a plot point happens cannot depend on the player's gems", fix).into());
        }
        *when = Condition::join(true, [when.clone(), condition(&claims)]);
        self.draft.asked.extend(claims.into_iter().flatten());
        Ok(())
    }

    /// The condition of what a line stands under, and whether that is a plot point or a quest.
    fn subject_of_if(&mut self, source: Source<'a>) -> Read<(&mut Condition<Literal>, bool)> {
        let frame = self.frame();
        let (target, block, answer) = (frame.target, frame.block, frame.answer);
        let last_line = self.dialogue(target).last().map(|(line, written)| (line.line, written.indent));
        let is_under_line = last_line.is_some_and(|(_, indent)| indent > 0 && source.indent() > indent)
            || last_line
                .is_some_and(|(line, _)| line + 1 == source.line && source.indent() > 0 && self.is_flush(target));
        let stray = |message: &str| {
            Box::new(source.error(message, "indent it under the plot point, answer or line that it is about"))
        };
        match (target, answer, block) {
            _ if is_under_line => {
                let (_, written) =
                    self.dialogue(target).last_mut().ok_or_else(|| stray("this `If:` is about nothing"))?;
                Ok((&mut written.when, false))
            }
            (_, Some((dialogue, index)), None) => Ok((&mut self.dialogue(dialogue)[index].1.when, false)),
            (Target::Opening(point) | Target::Closing(point), ..) => {
                let point = &mut self.draft.points[point];
                if last_line.is_some_and(|(line, _)| line != point.source.line)
                    && source.indent() <= point.source.indent()
                {
                    return Err(stray("it is not clear what this `If:` is about"));
                }
                Ok((&mut point.when, true))
            }
            (Target::Passage(passage), ..) => Ok((&mut self.draft.passages[passage].when, false)),
            (Target::Next, _, Some(block)) => {
                let block = &mut self.draft.blocks[block];
                let is_at_top = block.items.is_empty() && block.kind != BlockKind::Main;
                is_at_top.then_some((&mut block.when, true)).ok_or_else(|| stray("this `If:` is about nothing"))
            }
            _ => Err(stray("this `If:` is about nothing")),
        }
    }

    /// Whether the last line of a dialogue starts at the margin, and is no remark after a plot point.
    fn is_flush(&mut self, target: Target) -> bool {
        let point = self.current_point().map(|point| point.source.line);
        self.dialogue(target).last().is_some_and(|(line, _)| line.indent() == 0 && Some(line.line) != point)
    }

    fn add_to_answer(&mut self, source: Source<'a>, (target, index): (Target, usize), adds: bool, value: &str) -> Read {
        if !matches!(target, Target::Opening(_) | Target::Closing(_)) {
            let message = "an answer in a prologue, a chat or an ending cannot change the story";
            return Err(source.error(message, "move the choice under a plot point").into());
        }
        for claim in plain(source, value)? {
            let claim = Claim { is_true: claim.is_true == adds, ..claim };
            self.declare_names(&claim, claim.is_true);
            self.dialogue(target)[index].1.changes.push((claim.literal.clone(), claim.is_true));
            self.draft.answered.push(claim);
        }
        Ok(())
    }
}
