//! The lines that say what world a story wants: `Setting:`, `Layout:`, `Seed:` and the sliders.
//!
//! They look like speech, and they are speech in a story with a character of that name. So they are
//! taken out of the dialogue once the cast is known.

use super::{Dialogue, Draft};
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::story::read::source::Source;
use crate::story::read::syntax::dialogue::{Voice, Written};
use crate::story::read::syntax::markup::without_comment;
use crate::story::{Defaults, Setting};
use std::collections::BTreeMap;

const KEYS: [&str; 7] = ["setting", "layout", "seed", "size", "branchiness", "combat", "treasure"];

/// What is wrong with a value, and how to put it right.
type Fault = (String, String);

#[derive(Default)]
struct Wishes {
    setting: Setting,
    defaults: Defaults,
    /// The line on which each default was given.
    lines: BTreeMap<String, usize>,
}

impl Draft<'_> {
    /// `is_speaker` says whether a character answers to a name.
    pub fn take_setting(&mut self, is_speaker: impl Fn(&str) -> bool, notes: &mut Vec<Diagnostic>) {
        let mut wishes = Wishes::default();
        for dialogue in self.dialogues_mut() {
            wishes.take_from(dialogue, &is_speaker, notes);
        }
        self.setting = wishes.setting;
        self.defaults = wishes.defaults;
    }
}

impl Wishes {
    fn take_from(&mut self, dialogue: &mut Dialogue, is_speaker: impl Fn(&str) -> bool, notes: &mut Vec<Diagnostic>) {
        for (source, line) in std::mem::take(dialogue) {
            let key = match &line.voice {
                Voice::Speaker(name) if KEYS.contains(&name.as_str()) && !is_speaker(name) => name,
                _ => {
                    dialogue.push((source, line));
                    continue;
                }
            };
            let value = without_comment(&line.text).trim_end_matches('.').to_lowercase();
            match self.set(key, &value) {
                Ok(()) => notes.extend(self.repeated(key, source)),
                // The first release narrates such a line, so it is no reason to refuse a story.
                Err((why, fix)) => {
                    notes.push(source.warning(format!("{why}, so this line is narration"), fix));
                    let text = format!("{}: {}", crate::lore::template::capitalised(key), line.text);
                    dialogue.push((source, Written { voice: Voice::Narrator, text, ..line }));
                }
            }
        }
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), Fault> {
        match key {
            "setting" => self.setting = with_words(&self.setting, value)?,
            "layout" => self.defaults.layout = Some(one_of(&Defaults::LAYOUTS, value, "layout")?.to_owned()),
            "seed" => self.defaults.seed = Some(seed(value)?),
            "size" => self.defaults.size = Some(share(value)?),
            "branchiness" => self.defaults.branchiness = Some(share(value)?),
            "combat" => self.defaults.combat = Some(share(value)?),
            _ => self.defaults.treasure = Some(share(value)?),
        }
        Ok(())
    }

    /// The words of several `Setting:` lines add up.
    fn repeated(&mut self, key: &str, source: Source) -> Option<Diagnostic> {
        let earlier = self.lines.insert(key.to_owned(), source.line).filter(|_| key != "setting")?;
        Some(source.warning(format!("this overrules the {key} on line {earlier}"), "remove one of the two"))
    }
}

fn with_words(setting: &Setting, value: &str) -> Result<Setting, Fault> {
    let mut words = setting.0.clone();
    let written: Vec<&str> = value.split([',', ' ', '\t']).filter(|word| !["", "and"].contains(word)).collect();
    if written.is_empty() {
        return Err(("no setting is given".to_owned(), "write it as `Setting: winter, night`".to_owned()));
    }
    for word in written {
        let word = if word == "fall" { "autumn" } else { word };
        words.insert(one_of(&Setting::WORDS, word, "setting")?.to_owned());
    }
    match Setting::SEASONS.into_iter().filter(|season| words.contains(*season)).collect::<Vec<_>>()[..] {
        [one, other, ..] => Err((format!("it cannot be both {one} and {other}"), "name one season".to_owned())),
        _ => Ok(Setting(words)),
    }
}

fn one_of<'a>(known: &[&'a str], word: &str, what: &str) -> Result<&'a str, Fault> {
    let fix = || did_you_mean(closest(word, known.iter().copied()), format!("choose from {}", known.join(", ")));
    known.iter().copied().find(|&it| it == word).ok_or_else(|| (format!("`{word}` is no {what}"), fix()))
}

fn seed(value: &str) -> Result<u64, Fault> {
    value.parse().map_err(|_| (format!("`{value}` is no seed"), "give a whole number, as in `Seed: 7`".to_owned()))
}

fn share(value: &str) -> Result<f32, Fault> {
    let share = value.parse().ok().filter(|share| (0.0..=1.0).contains(share));
    share.ok_or_else(|| (format!("`{value}` is no number from 0 to 1"), "write it as `0.5`".to_owned()))
}
