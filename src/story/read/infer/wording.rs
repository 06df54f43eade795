//! Giving each plot point its summary, objective and dialogue.

use super::cast::Cast;
use super::event::{Event, PRICE};
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::base::text::words;
use crate::lore::template::{capitalised, fill};
use crate::lore::{ACTOR, Class, GENERIC_VERB, SUPPORT};
use crate::story::read::draft::Dialogue;
use crate::story::read::english::{FLOORS, HEDGES, imperative, is_past, third_person};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::{Marker, normalised};
use crate::story::read::syntax::dialogue::{self, Sense, Voice, Written};
use crate::story::{Line, Noun, NounId, PlotPoint, Rest};
use std::collections::BTreeMap;

pub(crate) struct Wording<'a> {
    cast: &'a Cast,
    lexicon: &'a Lexicon<'a>,
    hero: NounId,
    /// The characters under each name that a line of dialogue may call them by.
    speakers: BTreeMap<String, Vec<NounId>>,
}

impl<'a> Wording<'a> {
    pub fn new(cast: &'a Cast, lexicon: &'a Lexicon, hero: NounId) -> Self {
        let mut speakers: BTreeMap<String, Vec<NounId>> = BTreeMap::new();
        for (id, noun) in cast.of_class(Class::Character) {
            let mut names = vec![normalised(&noun.label), noun.kind.clone(), noun.name.replace('_', "-")];
            names.extend(words(&noun.name).into_iter().map(str::to_owned));
            names.sort();
            names.dedup();
            for name in names {
                speakers.entry(name).or_default().push(id);
            }
        }
        Self { cast, lexicon, hero, speakers }
    }

    /// `senses` is for the writer's lines, in their order. Those that it leaves out depend on nothing.
    pub fn word(&self, point: &mut PlotPoint, event: &Event, senses: Vec<Sense>, notes: &mut Vec<Diagnostic>) {
        let roles = point.roles.clone();
        let place = point.place;
        let clause = &event.draft.clause;
        let verb = self.lexicon.plain_form(&clause.verb).unwrap_or(&clause.verb);
        let filler = |role: &str| event.counted.get(role).map(|&(thing, _)| thing).or(roles.get(role).copied());
        let label = |role: &str| Some(event.label(filler(role)?, self.cast));
        let preposition = |role: &str| {
            let argument =
                clause.arguments.iter().find(|it| self.cast.id(&it.name).is_some_and(|id| filler(role) == Some(id)));
            argument.map(|argument| argument.preposition.as_str()).filter(|word| !word.is_empty())
        };
        let value = |blank: &str| match blank {
            "verb" => Some(capitalised(&imperative(verb))),
            "verbs" => Some(third_person(verb)),
            "place" => Some(self.cast.noun(place).label.clone()),
            role => match role.split_once(' ') {
                Some((usual, role)) => {
                    Some(format!("{} {}", preposition(role).unwrap_or(usual).replace('-', " "), label(role)?))
                }
                None => label(role),
            },
        };
        point.rest = match preposition(SUPPORT).and_then(Marker::of) {
            Some(Marker::Near) => Rest::Beside,
            _ if clause.aside.split(' ').any(|word| FLOORS.has(word)) => Rest::Floor,
            _ => Rest::Supported,
        };
        let text = |template: &str| fill(template, &value);
        let as_written = || event.draft.source.text.trim().to_owned();
        let actor = event.role(ACTOR);
        let bare_objects = clause.arguments.iter().skip(1).filter(|object| object.preposition.is_empty()).count();
        let is_retold = event.verb_name == GENERIC_VERB && !clause.is_call && bare_objects < 2;
        let summary = if is_retold { text("{actor} {verbs}") } else { text(&event.verb.summary) };
        let rest = if is_retold { self.objects(event) } else { self.phrases(event, event.extras.iter().copied()) };
        point.summary = summary.map_or_else(as_written, |summary| extended(&summary, &rest, &clause.aside));
        // Mats is no plural.
        let is_many = |noun: &&Noun| {
            self.lexicon.is_plural(&noun.name)
                && self.lexicon.guesses(&noun.name).iter().any(|it| it.class == Class::Character)
        };
        if let Some(many) = actor.map(|id| self.cast.noun(id)).filter(is_many) {
            point.summary = in_plural(&point.summary, &capitalised(&many.label));
        }
        let price = label(PRICE).filter(|_| event.counted.contains_key(PRICE));
        if let Some(price) = &price {
            point.summary = point.summary.replace(&format!(" with {price}"), &format!(" for {price}"));
        }
        let with_price = |objective: String| price.iter().fold(objective, |text, price| format!("{text} for {price}"));
        let objective = match point.destination {
            // What is denied or over, or happens to the hero, is nothing to ask of the player.
            _ if is_retold && actor == Some(self.hero) && !is_order(verb) => text("Go to {place}"),
            _ if is_retold && actor == Some(self.hero) => text("{verb}").map(|verb| verb + &rest),
            _ if actor == Some(self.hero) => text(&event.verb.objective).map(with_price),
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
            let senses = written.iter().map(|line| (line, Sense { speaker: speaker(line), ..Sense::default() }));
            let lines = dialogue::lines(&senses.collect::<Vec<_>>());
            match actor {
                Some(actor) if actor != self.hero => dialogue::without_choices(lines, actor),
                _ => lines,
            }
        };
        let draft = event.draft;
        if draft.lines.is_empty() && draft.closing_lines.is_empty() {
            point.lines = stock(&event.verb.lines);
            point.closing_lines = stock(&event.verb.closing_lines);
        } else {
            let mut senses = senses.into_iter();
            point.lines = self.lines(&draft.lines, &mut senses, notes);
            point.closing_lines = self.lines(&draft.closing_lines, &mut senses, notes);
        }
    }

    /// The arguments of an unknown verb, in the writer's order and with the writer's prepositions.
    fn objects(&self, event: &Event) -> String {
        let arguments = event.draft.clause.arguments[1..].iter();
        let objects = arguments.filter_map(|object| Some((object.preposition.as_str(), self.cast.id(&object.name)?)));
        self.phrases(
            event,
            objects.filter(|&(word, id)| {
                Marker::of(word) != Some(Marker::In) || Some(id) != event.site || event.roles.len() == 1
            }),
        )
    }

    fn phrases<'w>(&self, event: &Event, objects: impl Iterator<Item = (&'w str, NounId)>) -> String {
        let words = objects.flat_map(|(preposition, id)| [preposition.replace('-', " "), event.label(id, self.cast)]);
        words.filter(|word| !word.is_empty()).flat_map(|word| [" ".to_owned(), word]).collect()
    }

    /// A line by someone who is not a character is kept, as narration.
    pub fn lines(
        &self,
        written: &Dialogue,
        senses: impl Iterator<Item = Sense>,
        notes: &mut Vec<Diagnostic>,
    ) -> Vec<Line> {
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
                let fix = did_you_mean(
                    closest(name, self.speakers.keys().map(String::as_str)),
                    format!("add the fact `NPC ({name})`"),
                );
                notes.push(
                    source.warning(format!("`{name}` is not a character, so this is narration"), fix).about(name),
                );
                let text = format!("{}: {}", capitalised(&name.replace('-', " ")), line.text);
                (Written::new(Voice::Narrator, text, line.indent), None)
            })
            .collect();
        let senses = resolved.iter().zip(senses.chain(std::iter::repeat_with(Sense::default)));
        let senses = senses.map(|((line, speaker), sense)| (line, Sense { speaker: *speaker, ..sense }));
        dialogue::lines(&senses.collect::<Vec<_>>())
    }

    fn speaker(&self, name: &str) -> Option<NounId> {
        let exact = self.cast.id(name).filter(|&id| self.cast.noun(id).class == Class::Character);
        exact.or_else(|| self.speakers.get(name).filter(|ids| ids.len() == 1).map(|ids| ids[0]))
    }
}

fn extended(summary: &str, phrases: &str, aside: &str) -> String {
    let whole = format!("{}{phrases} {aside}", summary.trim_end_matches('.'));
    if summary.ends_with(['!', '?']) { summary.to_owned() } else { format!("{}.", whole.trim_end()) }
}

/// `The guards takes the key.` becomes `The guards take the key.`
fn in_plural(summary: &str, subject: &str) -> String {
    let Some(rest) = summary.strip_prefix(subject).and_then(|rest| rest.strip_prefix(' ')) else {
        return summary.to_owned();
    };
    let (verb, rest) = rest.split_at(rest.find([' ', '.']).unwrap_or(rest.len()));
    let verb = match verb {
        "is" => "are".to_owned(),
        _ if is_past(verb) => verb.to_owned(),
        _ => imperative(verb),
    };
    format!("{subject} {verb}{rest}")
}

fn is_order(verb: &str) -> bool {
    !verb.split('-').any(|word| HEDGES.has(word) || is_past(word))
}
