//! Actions that put words on screen.

use super::Status;
use super::context::{Action, RunningCall};
use crate::lore::template::capitalised;
use crate::plugin::{Speaker, Task};
use crate::story::Passage;
use crate::story::wording::script_context;

pub(super) const ACTIONS: &[(&str, Action)] = &[
    ("lines", |call| recite(call, Passage::Opening)),
    ("closing-lines", |call| recite(call, Passage::Closing)),
    ("say", say),
    ("narrate", |call| utter(call, None)),
    ("objective", objective),
];

fn recite(call: &mut RunningCall, passage: Passage) -> Status {
    if call.is_handed_over() {
        // The game plays it all at once, where the first lines would be.
        if passage == Passage::Opening && call.cue.is_first_tick() {
            call.play.hand_over(call.cue.point);
        }
        return Status::done_if(passage == Passage::Closing || call.play.take_back());
    }
    if call.cue.is_first_tick() {
        call.play.read(passage);
    }
    Status::done_if(call.play.take_back() || !call.play.dialogue.is_active())
}

fn say(call: &mut RunningCall) -> Status {
    let name = call
        .noun(0)
        .map(|noun| call.play.story().noun(noun).heading())
        .or(call.cue.argument(0).map(|name| translated(call, &capitalised(name))));
    match name.zip(call.cue.entity(0).or(call.subject(0))) {
        Some((name, entity)) => utter(call, Some(Speaker { name, entity })),
        None => Status::Success,
    }
}

fn utter(call: &mut RunningCall, speaker: Option<Speaker>) -> Status {
    if let Some(text) = text(call).filter(|_| call.cue.is_first_tick()) {
        call.play.dialogue.say(speaker, text);
    }
    Status::done_if(!call.play.dialogue.is_active())
}

/// Shows an objective, which stays until another action gives its own.
fn objective(call: &mut RunningCall) -> Status {
    let at = call.subject(0).map_or(call.play.playback.hero_at, |subject| call.at(subject));
    call.ask(Task::Wait, at);
    if let Some((text, objective)) = text(call).zip(call.play.playback.goal.as_mut()) {
        objective.text = text;
    }
    Status::Success
}

/// It is put together as it was written, and then translated whole.
fn text(call: &RunningCall) -> Option<String> {
    let written = &call.play.generated().story;
    Some(translated(call, &written.script_text(&call.cue.call.text, written.point(call.cue.point))?))
}

fn translated(call: &RunningCall, text: &str) -> String {
    call.play.language().in_context(&script_context(&call.play.state.ids[call.cue.point.0]), text).to_owned()
}
