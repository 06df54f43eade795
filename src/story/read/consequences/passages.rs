//! The dialogue outside any plot point: the prologue, the chats and the endings.

use crate::base::diagnostic::Diagnostic;
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::read::draft::{Dialogue, Draft, DraftPassage};
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::wording::Wording;
use crate::story::read::syntax::dialogue::Sense;
use crate::story::{Chat, Ending, Fact, Line, Story};

pub(crate) struct Passages<'a> {
    pub draft: &'a Draft<'a>,
    pub cast: &'a Cast,
    pub wording: &'a Wording<'a>,
}

/// Whether an ending is played whatever has happened. A story that has none written just stops.
pub(crate) fn has_last_resort(draft: &Draft) -> bool {
    draft.endings().next().is_none() || draft.endings().any(|ending| ending.when == Condition::default())
}

impl<'a> Draft<'a> {
    pub fn endings(&self) -> impl Iterator<Item = &DraftPassage<'a>> {
        self.passages.iter().filter(|passage| passage.who.is_none())
    }

    /// Each chat and ending, and what must hold for it to be the first of its kind that does.
    pub fn turns_of_passages(&self) -> Vec<(&DraftPassage<'a>, Condition<Literal>)> {
        let is_one_text = self.endings().all(|ending| ending.when == Condition::default());
        let turn = |(index, passage): (usize, &DraftPassage)| {
            let earlier =
                self.passages[..index].iter().filter(|it| it.who == passage.who && (it.who.is_some() || !is_one_text));
            Condition::join(true, earlier.map(|earlier| earlier.when.negated()).chain([passage.when.clone()]))
        };
        self.passages.iter().zip(self.passages.iter().enumerate().map(turn)).collect()
    }
}

impl Passages<'_> {
    /// Several endings with no condition among them are one text.
    pub fn add_to(
        &self,
        story: &mut Story,
        fact: &mut impl FnMut(&Condition<Literal>) -> Condition<Fact>,
        notes: &mut Vec<Diagnostic>,
    ) {
        story.prologue = self.lines(&self.draft.prologue, fact, notes);
        let mut is_settled = false;
        for passage in &self.draft.passages {
            let lines = self.lines(&passage.lines, fact, notes);
            let when = fact(&passage.when);
            match passage.who.as_deref().map(|name| self.cast.id(name)) {
                Some(who) => story.chats.extend(who.map(|who| Chat { who, when, lines })),
                None if is_settled && !story.endings.is_empty() => {}
                None if passage.when == Condition::default() => {
                    story.epilogue.extend(lines);
                    is_settled = true;
                }
                None if !is_settled => story.endings.push(Ending { when, lines }),
                None => {}
            }
        }
    }

    fn lines(
        &self,
        written: &Dialogue,
        fact: &mut impl FnMut(&Condition<Literal>) -> Condition<Fact>,
        notes: &mut Vec<Diagnostic>,
    ) -> Vec<Line> {
        let senses = written.iter().map(|(_, line)| Sense { when: fact(&line.when), ..Sense::default() });
        self.wording.lines(written, senses, notes)
    }
}
