//! Giving each plot point its summary, objective and dialogue.

use super::cast::Cast;
use super::clause::normalised;
use super::dialogue::{self, Voice, Written};
use super::draft::Dialogue;
use super::event::Event;
use super::lexicon::words;
use super::{Line, NounId, PlotPoint};
use crate::Diagnostic;
use crate::diagnostic::closest;
use crate::lore::template::{capitalised, fill};
use crate::lore::{ACTOR, Class};
use std::collections::BTreeMap;

pub(super) struct Wording<'a> {
    cast: &'a Cast,
    hero: NounId,
    /// The characters under each name that a line of dialogue may call them by.
    speakers: BTreeMap<String, Vec<NounId>>,
}

impl<'a> Wording<'a> {
    pub fn new(cast: &'a Cast, hero: NounId) -> Self {
        let mut speakers: BTreeMap<String, Vec<NounId>> = BTreeMap::new();
        for (id, noun) in cast.of_class(Class::Character) {
            let mut names = vec![normalised(&noun.label), noun.kind.clone(), noun.name.replace('_', "-")];
            names.extend(words(&noun.name).into_iter().map(str::to_owned));
            names.sort();
            names.dedup();
            names.into_iter().for_each(|name| speakers.entry(name).or_default().push(id));
        }
        Self { cast, hero, speakers }
    }

    pub fn word(&self, point: &mut PlotPoint, event: &Event, notes: &mut Vec<Diagnostic>) {
        let (roles, place) = (point.roles.clone(), point.place);
        let value = |blank: &str| match blank {
            "verb" => Some(event.draft.clause.verb.replace(['-', '_'], " ")),
            "verbs" => Some(third_person(&event.draft.clause.verb)),
            "place" => Some(self.cast.noun(place).label.clone()),
            role => Some(self.cast.noun(*roles.get(role)?).label.clone()),
        };
        let text = |template: &str| fill(template, &value);
        let as_written = || event.draft.source.text.trim().to_owned();
        let actor = event.role(ACTOR);
        point.summary = text(&event.verb.summary).unwrap_or_else(as_written);
        let objective = match point.destination {
            _ if actor == Some(self.hero) => text(&event.verb.objective),
            _ if !point.present.contains(&self.hero) => text("Meanwhile, at {place}"),
            Some(_) => text("Go with {actor} to {to}"),
            None => text("Meet {actor}"),
        };
        point.objective = event.draft.objective.clone().or(objective).unwrap_or_else(as_written);

        let stock = |templates: &[String]| {
            let read = |line: &String| {
                let written = Written::read(line, line.len() - line.trim_start().len())?;
                Some(Written { text: text(&written.text)?, ..written })
            };
            let written: Vec<Written> = templates.iter().filter_map(read).collect();
            let speaker = |line: &Written| match &line.voice {
                Voice::Speaker(role) => event.role(role).filter(|&id| self.cast.noun(id).class == Class::Character),
                _ => None,
            };
            let lines = dialogue::lines(&written.iter().map(|line| (line, speaker(line))).collect::<Vec<_>>());
            match actor {
                Some(actor) if actor != self.hero => dialogue::without_choices(lines, actor),
                _ => lines,
            }
        };
        let draft = event.draft;
        (point.lines, point.closing_lines) = if draft.lines.is_empty() && draft.closing_lines.is_empty() {
            (stock(&event.verb.lines), stock(&event.verb.closing_lines))
        } else {
            (self.lines(&draft.lines, notes), self.lines(&draft.closing_lines, notes))
        };
    }

    /// A line by someone who is not a character is kept, as narration.
    pub fn lines(&self, written: &Dialogue, notes: &mut Vec<Diagnostic>) -> Vec<Line> {
        let resolved: Vec<(Written, Option<NounId>)> = written
            .iter()
            .map(|(source, line)| {
                let Voice::Speaker(name) = &line.voice else { return (line.clone(), None) };
                let speaker = self.speaker(name);
                if speaker.is_some() {
                    return (line.clone(), speaker);
                } else if name == "narrator" {
                    return (Written { voice: Voice::Narrator, ..line.clone() }, None);
                }
                let fix = match closest(name, self.speakers.keys().map(String::as_str)) {
                    Some(close) => format!("did you mean `{close}`?"),
                    None => format!("add the fact `NPC ({name})`"),
                };
                notes.push(
                    source.warning(format!("`{name}` is not a character, so this is narration"), fix).about(name),
                );
                let text = format!("{}: {}", capitalised(&name.replace('-', " ")), line.text);
                (Written { voice: Voice::Narrator, text, indent: line.indent }, None)
            })
            .collect();
        dialogue::lines(&resolved.iter().map(|(line, speaker)| (line, *speaker)).collect::<Vec<_>>())
    }

    fn speaker(&self, name: &str) -> Option<NounId> {
        let exact = self.cast.id(name).filter(|&id| self.cast.noun(id).class == Class::Character);
        exact.or_else(|| self.speakers.get(name).filter(|ids| ids.len() == 1).map(|ids| ids[0]))
    }
}

/// `polish-off` gives "polishes off". A verb that is inflected already stays as it is.
fn third_person(verb: &str) -> String {
    let verb = verb.replace(['-', '_'], " ");
    let (first, rest) = verb.split_at(verb.find(' ').unwrap_or(verb.len()));
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| first.ends_with(ending));
    if ends_in(&["ss", "sh", "ch", "x", "z", "o"]) {
        format!("{first}es{rest}")
    } else if ends_in(&["s", "ed"]) || !first.is_ascii() {
        verb
    } else if let Some(stem) = first.strip_suffix('y').filter(|_| !ends_in(&["ay", "ey", "oy", "uy"])) {
        format!("{stem}ies{rest}")
    } else {
        format!("{first}s{rest}")
    }
}
