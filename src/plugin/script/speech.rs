//! Actions that put words on screen.

use super::Status;
use super::set::{Action, Set};
use crate::lore::template::{capitalised, fill};
use crate::plugin::conversation::Speaker;
use crate::story::Line;

pub(super) const ACTIONS: &[(&str, Action)] = &[
    ("lines", |set| recite(set, &set.point.lines)),
    ("closing-lines", |set| recite(set, &set.point.closing_lines)),
    ("say", say),
    ("narrate", |set| utter(set, None)),
    ("objective", objective),
];

fn recite(set: &mut Set, lines: &[Line]) -> Status {
    if set.cue.is_first_tick() {
        let stage = &mut *set.stage;
        stage.conversation.add(lines, &stage.world.story, &stage.entities);
    }
    Status::done_if(!set.stage.conversation.is_active())
}

fn say(set: &mut Set) -> Status {
    let name = set.noun(0).map(|noun| set.stage.story().noun(noun).heading()).or(set.cue.argument(0).map(capitalised));
    match name.zip(set.cue.entity(0).or(set.subject(0))) {
        Some((name, entity)) => utter(set, Some(Speaker { name, entity })),
        None => Status::Success,
    }
}

fn utter(set: &mut Set, speaker: Option<Speaker>) -> Status {
    if let Some(text) = text(set).filter(|_| set.cue.is_first_tick()) {
        set.stage.conversation.say(speaker, text);
    }
    Status::done_if(!set.stage.conversation.is_active())
}

/// Shows an objective, which stays until another action gives its own.
fn objective(set: &mut Set) -> Status {
    let at = set.subject(0).map_or(set.stage.hero_at, |subject| set.at(subject));
    set.ask(crate::plugin::stage::Task::Wait, at);
    if let Some((text, objective)) = text(set).zip(set.stage.objective.as_mut()) {
        objective.text = text;
    }
    Status::Success
}

fn text(set: &Set) -> Option<String> {
    let label = |noun| set.stage.story().noun(noun).label.clone();
    let value = |blank: &str| match blank {
        "summary" => Some(set.point.summary.clone()),
        "place" => Some(label(set.point.place)),
        role => set.point.roles.get(role).copied().map(label),
    };
    fill(&set.cue.call.text, &value).filter(|text| !text.is_empty())
}
