//! What is said, and the pages in which a player reads it.

use super::planner::Condition;
use super::{Fact, NounId, PlotPoint};

/// One step of a conversation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Line {
    Narration(String),
    Speech(NounId, String),
    /// The player picks one answer, hears its lines, and goes on.
    Choice(Vec<Answer>),
    /// It is shown only if the condition holds when the scene begins.
    If(Condition<Fact>, Box<Line>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Answer {
    pub text: String,
    /// What its id is made from, if `text` is a translation.
    pub original: Option<String>,
    pub lines: Vec<Line>,
    /// It is offered only if this holds when the scene begins.
    pub when: Condition<Fact>,
    /// Its number within the scene, if its choice makes a difference to the story.
    pub key: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ending {
    pub when: Condition<Fact>,
    pub lines: Vec<Line>,
}

/// What a character says when spoken to outside any plot point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chat {
    pub who: NounId,
    pub when: Condition<Fact>,
    pub lines: Vec<Line>,
}

/// Which of a story's conversations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Passage {
    Prologue,
    /// Of the scene under way.
    Opening,
    Closing,
    Ending,
    /// An index into the story's chats.
    Chat(usize),
}

/// How far the player has come in a conversation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    pub passage: Passage,
    /// For each choice so far, the index of the answer given among all that are written.
    pub picks: Vec<usize>,
    /// How many pages have been turned.
    pub turned: usize,
}

/// A line, with the answers to it that are offered. Each has its index among all that are written.
#[derive(Default)]
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) struct Page<'a> {
    pub speaker: Option<NounId>,
    pub text: &'a str,
    pub answers: Vec<(usize, &'a Answer)>,
}

impl Line {
    /// Whether nothing in it depends on the story.
    pub fn is_plain(&self) -> bool {
        let is_plain = |answer: &Answer| answer.when == Condition::default() && answer.lines.iter().all(Line::is_plain);
        match self {
            Line::Narration(_) | Line::Speech(..) => true,
            Line::Choice(answers) => answers.iter().all(is_plain),
            Line::If(..) => false,
        }
    }

    /// Itself, and every line within it.
    pub fn all(&self) -> Vec<&Line> {
        let within = match self {
            Line::Narration(_) | Line::Speech(..) => Vec::new(),
            Line::Choice(answers) => answers.iter().flat_map(|answer| &answer.lines).flat_map(Line::all).collect(),
            Line::If(_, line) => line.all(),
        };
        [vec![self], within].concat()
    }
}

impl PlotPoint {
    /// The last line that is always spoken in it by anyone but the hero.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn last_words(&self, hero: NounId) -> Option<&str> {
        self.lines.iter().chain(&self.closing_lines).rev().find_map(|line| match line {
            Line::Speech(speaker, text) if *speaker != hero => Some(text.as_str()),
            _ => None,
        })
    }

    /// The words of the answers that make it this outcome of its scene.
    #[cfg_attr(not(any(feature = "cli", feature = "ui")), allow(dead_code))]
    pub fn answer_texts(&self) -> Vec<&str> {
        let lines = self.lines.iter().chain(&self.closing_lines).flat_map(Line::all);
        let answers = lines.flat_map(|line| if let Line::Choice(answers) = line { &answers[..] } else { &[] });
        let mut given: Vec<&Answer> =
            answers.filter(|it| it.key.is_some_and(|key| self.answers.contains(&key))).collect();
        given.sort_by_key(|answer| answer.key);
        given.into_iter().map(|answer| answer.text.as_str()).collect()
    }
}

/// Turns lines into pages.
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) struct Pager<'a, 'p> {
    pub holds: &'p dyn Fn(&Fact) -> bool,
    /// Whether the story can go on after the answer with a key.
    pub allows: &'p dyn Fn(usize) -> bool,
    pub picks: std::slice::Iter<'p, usize>,
    pub pages: Vec<Page<'a>>,
}

#[cfg_attr(not(feature = "server"), allow(dead_code))]
impl<'a> Pager<'a, '_> {
    /// Adds pages up to the first choice that has no pick yet. False if it has come to one.
    pub fn add(&mut self, lines: &'a [Line]) -> bool {
        lines.iter().all(|line| self.add_line(line))
    }

    fn add_line(&mut self, line: &'a Line) -> bool {
        match line {
            Line::Narration(text) => self.pages.push(Page { text, ..Page::default() }),
            Line::Speech(speaker, text) => self.pages.push(Page { speaker: Some(*speaker), text, answers: Vec::new() }),
            Line::If(when, line) => return !when.is_met(&self.holds) || self.add_line(line),
            Line::Choice(answers) => return self.add_choice(answers),
        }
        true
    }

    /// A choice shares its page with the line that it answers.
    fn add_choice(&mut self, answers: &'a [Answer]) -> bool {
        let is_offered =
            |(_, answer): &(usize, &Answer)| answer.when.is_met(&self.holds) && answer.key.is_none_or(self.allows);
        let offered: Vec<(usize, &Answer)> = answers.iter().enumerate().filter(is_offered).collect();
        if offered.is_empty() {
            return true;
        }
        match self.pages.last_mut().filter(|last| last.answers.is_empty()) {
            Some(last) => last.answers = offered,
            None => self.pages.push(Page { answers: offered, ..Page::default() }),
        }
        self.picks.next().and_then(|&pick| answers.get(pick)).is_some_and(|answer| self.add(&answer.lines))
    }
}
