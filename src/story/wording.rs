//! Every text of a story that a player can see, each with who says it and in which scene.

use super::{Line, NounId, PlotPoint, Story};
use crate::base::language::Language;
use crate::lore::template::{capitalised, fill};
use crate::lore::{Class, Lore};

/// Where a text stands.
pub(crate) struct Context<'a> {
    /// It tells equal texts apart, and lasts through edits elsewhere in the story.
    pub key: String,
    /// What happens there, for a translator.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub note: &'a str,
}

/// The context of what a verb's script says.
pub(crate) fn script_context(scene: &str) -> String {
    format!("script, in {scene}")
}

/// The objective of a player who is there before someone else.
pub(crate) fn wait_for(label: &str) -> String {
    format!("Wait for {label}")
}

struct Scene<'a, V> {
    id: &'a str,
    note: &'a str,
    names: &'a [String],
    visit: &'a mut V,
}

impl<V: FnMut(Context, &mut String)> Scene<'_, V> {
    fn text(&mut self, speaker: &str, text: &mut String) {
        (self.visit)(Context { key: format!("{speaker}, in {}", self.id), note: self.note }, text);
    }

    fn line(&mut self, line: &mut Line) {
        match line {
            Line::Narration(text) => self.text("narration", text),
            Line::Speech(speaker, text) => self.text(&self.names[speaker.0], text),
            Line::If(_, line) => self.line(line),
            Line::Choice(answers) => {
                for answer in answers {
                    answer.original.get_or_insert_with(|| answer.text.clone());
                    self.text("answer", &mut answer.text);
                    self.lines(&mut answer.lines);
                }
            }
        }
    }

    fn lines(&mut self, lines: &mut [Line]) {
        for line in lines {
            self.line(line);
        }
    }
}

impl Story {
    /// In the order in which they are written.
    pub(crate) fn visit_texts(&mut self, mut visit: impl FnMut(Context, &mut String)) {
        let ids = self.ids();
        let names: Vec<String> = self.nouns.iter().map(|noun| noun.name.clone()).collect();
        visit(Context { key: "title".to_owned(), note: "" }, &mut self.title);
        for noun in &mut self.nouns {
            let note = format!("A {}, as a sentence names it. Standing alone, it gets a capital.", noun.class);
            visit(Context { key: format!("name of {}", noun.name), note: &note }, &mut noun.label);
        }
        for quest in &mut self.quests {
            visit(Context { key: "title of a quest".to_owned(), note: "" }, &mut quest.title);
        }
        Scene { id: "the prologue", note: "", names: &names, visit: &mut visit }.lines(&mut self.prologue);
        for (point, id) in
            self.points.iter_mut().zip(&ids).filter(|(point, _)| !point.is_walk || point.actor() == Some(self.hero))
        {
            let mut scene = Scene { id, note: &point.summary.clone(), names: &names, visit: &mut visit };
            scene.text("objective", &mut point.objective);
            scene.lines(&mut point.lines);
            scene.lines(&mut point.closing_lines);
            scene.text("summary", &mut point.summary);
        }
        for chat in &mut self.chats {
            Scene { id: &format!("chat.{}", names[chat.who.0]), note: "", names: &names, visit: &mut visit }
                .lines(&mut chat.lines);
        }
        for lines in self.endings.iter_mut().map(|ending| &mut ending.lines).chain([&mut self.epilogue]) {
            Scene { id: "the ending", note: "", names: &names, visit: &mut visit }.lines(lines);
        }
    }

    pub(crate) fn translated(&self, language: &Language) -> Story {
        let mut story = self.clone();
        story.visit_texts(|context, text| *text = language.in_context(&context.key, text).to_owned());
        story
    }

    /// A line of a verb's script as it is said in a plot point. `None` if that lacks what it names.
    pub(crate) fn script_text(&self, template: &str, point: &PlotPoint) -> Option<String> {
        let label = |noun: NounId| self.noun(noun).label.clone();
        let value = |blank: &str| match blank {
            "summary" => Some(point.summary.clone()),
            "place" => Some(label(point.place)),
            role => point.roles.get(role).copied().map(label),
        };
        fill(template, &value).filter(|text| !text.is_empty())
    }

    /// What the scripts of its verbs may say, each after its context.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn script_texts(&self, lore: &Lore) -> Vec<(String, String)> {
        let mut texts = Vec::new();
        for (point, id) in self.points.iter().zip(self.ids()).filter(|(point, _)| !point.is_walk) {
            let script = lore.verbs.get(&point.verb).map_or(&[][..], |verb| &verb.script);
            for call in lore.calls_in(script) {
                let is_extra =
                    |name: &&String| call.name == "say" && !point.roles.contains_key(*name) && *name != "hero";
                let speaker = call.arguments.first().filter(is_extra).map(|name| capitalised(name));
                let said = self.script_text(&call.text, point).filter(|text| *text != point.summary);
                texts.extend(speaker.into_iter().chain(said).map(|text| (script_context(&id), text)));
            }
            let others = point.present.iter().filter(|&&noun| noun != self.hero).map(|&noun| self.noun(noun));
            let awaited =
                others.filter(|noun| noun.class == Class::Character || lore.is_a(&noun.kind, crate::lore::MOUNT));
            texts.extend(awaited.map(|noun| ("objective".to_owned(), wait_for(&noun.label))));
        }
        texts
    }
}
