//! What a writer has made depend on the story, and so might never be seen.

use super::{Deeds, Outcome};
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::read::draft::{Dialogue, Draft};
use crate::story::read::source::Source;
use crate::story::read::syntax::dialogue::Voice;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Moment {
    Start,
    /// When the plot point with this index in the draft can be played.
    Scene(usize),
    Any,
    End,
}

/// An ending, chat, answer or line, and what must hold at its moment for it to be seen.
pub(crate) struct Sight<'a> {
    pub moment: Moment,
    pub when: Condition<Literal>,
    source: Source<'a>,
    what: &'static str,
}

impl Sight<'_> {
    pub fn warning(&self) -> Diagnostic {
        let fix = match self.what {
            "ending" | "chat" => format!("check its `If:` line, and that no {} above it holds first", self.what),
            _ => "check its `If:` line, and what can have happened by then".to_owned(),
        };
        self.source.warning(format!("this {} can never be seen", self.what), fix)
    }
}

/// `outcomes` has those of each plot point.
pub(crate) fn sights<'a>(draft: &Draft<'a>, outcomes: &[Vec<Outcome>], deeds: Deeds) -> Vec<Sight<'a>> {
    let mut sights = Vec::new();
    let mut add = |moment, source, what, when: Condition<Literal>| {
        let when = deeds.with_any_purse(&when);
        if when != Condition::default() {
            sights.push(Sight { moment, when, source, what });
        }
    };
    for (_, source, what, when) in conditional(&[&draft.prologue]) {
        add(Moment::Start, source, what, when.clone());
    }
    for (passage, turn) in draft.turns_of_passages() {
        let (moment, what) = if passage.who.is_some() { (Moment::Any, "chat") } else { (Moment::End, "ending") };
        add(moment, passage.source, what, turn.clone());
        for (_, source, what, when) in conditional(&[&passage.lines]) {
            add(moment, source, what, Condition::join(true, [turn.clone(), when.clone()]));
        }
    }
    for (scene, (point, outcomes)) in draft.points.iter().zip(outcomes).enumerate() {
        for (line, source, what, _) in conditional(&[&point.lines, &point.closing_lines]) {
            let shown =
                |outcome: &Outcome| Some(Condition::join(true, [outcome.when.clone(), outcome.shows(line)?.clone()]));
            add(Moment::Scene(scene), source, what, Condition::join(false, outcomes.iter().filter_map(shown)));
        }
    }
    sights
}

/// The lines with an `If:`, each after its index among all.
fn conditional<'a, 'd>(
    dialogues: &[&'d Dialogue<'a>],
) -> Vec<(usize, Source<'a>, &'static str, &'d Condition<Literal>)> {
    let lines =
        dialogues.iter().copied().flatten().enumerate().filter(|(_, (_, line))| line.when != Condition::default());
    let what = |voice: &Voice| if matches!(voice, Voice::Answer) { "answer" } else { "line" };
    lines.map(|(index, (source, line))| (index, *source, what(&line.voice), &line.when)).collect()
}
