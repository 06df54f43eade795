//! The dialogue that is on screen, and what is still to come.

use crate::story::{Answer, Line, Story};
use bevy::prelude::*;
use std::collections::VecDeque;

const LETTERS_A_SECOND: f32 = 70.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Speaker {
    pub name: String,
    pub entity: Entity,
}

/// One page of the dialogue box.
#[derive(Clone, Debug, Default)]
pub(crate) struct Utterance {
    /// `None` for narration.
    pub speaker: Option<Speaker>,
    pub text: String,
    pub answers: Vec<Answer>,
    /// The answer that the player's cursor is on.
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub selected: usize,
    /// Seconds on screen.
    pub age: f32,
    /// Whether the game has had its event.
    pub is_reported: bool,
}

impl Utterance {
    /// How many letters have appeared so far.
    pub fn shown(&self) -> usize {
        (self.age * LETTERS_A_SECOND) as usize
    }

    pub fn is_complete(&self) -> bool {
        self.shown() >= self.text.chars().count()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Conversation {
    pages: VecDeque<Utterance>,
    /// The last answer given since [`Conversation::ask`].
    answer: Option<usize>,
}

impl Conversation {
    pub fn is_active(&self) -> bool {
        !self.pages.is_empty()
    }

    pub fn current(&self) -> Option<&Utterance> {
        self.pages.front()
    }

    pub fn current_mut(&mut self) -> Option<&mut Utterance> {
        self.pages.front_mut()
    }

    pub fn say(&mut self, speaker: Option<Speaker>, text: String) {
        self.pages.push_back(Utterance { speaker, text, ..default() });
    }

    pub fn ask(&mut self, question: Utterance) {
        self.pages.push_back(Utterance { age: question.text.len() as f32 / LETTERS_A_SECOND + 0.01, ..question });
        self.answer = None;
    }

    pub fn take_answer(&mut self) -> Option<usize> {
        self.answer.take()
    }

    pub fn add(&mut self, lines: &[Line], story: &Story, entities: &[Entity]) {
        self.pages.extend(pages(lines, story, entities));
    }

    pub fn tick(&mut self, dt: f32) {
        if let Some(page) = self.pages.front_mut() {
            page.age += dt;
        }
    }

    /// Turns this page or, if it `is_typed` letter by letter and not all there, shows the rest.
    pub fn advance(&mut self, answer: usize, is_typed: bool, story: &Story, entities: &[Entity]) {
        let Some(page) = self.pages.front_mut() else { return };
        if is_typed && !page.is_complete() {
            page.age = (page.text.chars().count() + 1) as f32 / LETTERS_A_SECOND;
            return;
        }
        let chosen = page.answers.get(answer).or(page.answers.last());
        let reply = chosen.map(|chosen| pages(&chosen.lines, story, entities)).unwrap_or_default();
        self.answer = chosen.map(|_| answer);
        self.pages.pop_front();
        for page in reply.into_iter().rev() {
            self.pages.push_front(page);
        }
    }
}

/// A choice shares its page with the line that it answers.
fn pages(lines: &[Line], story: &Story, entities: &[Entity]) -> Vec<Utterance> {
    let mut pages: Vec<Utterance> = Vec::new();
    for line in lines {
        match (line, pages.last_mut().filter(|last| last.answers.is_empty())) {
            (Line::Narration(text), _) => pages.push(Utterance { text: text.clone(), ..default() }),
            (Line::Speech(noun, text), _) => {
                let speaker = Speaker { name: story.noun(*noun).heading(), entity: entities[noun.0] };
                pages.push(Utterance { speaker: Some(speaker), text: text.clone(), ..default() });
            }
            (Line::Choice(answers), Some(last)) => last.answers.clone_from(answers),
            (Line::Choice(answers), None) => pages.push(Utterance { answers: answers.clone(), ..default() }),
        }
    }
    pages
}
