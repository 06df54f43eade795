//! The dialogue that is on screen, and what is still to come.

use crate::story::Reading;
use bevy::prelude::*;
use std::collections::VecDeque;

const LETTERS_A_SECOND: f32 = 70.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Speaker {
    pub name: String,
    pub entity: Entity,
}

/// An answer on offer.
#[derive(Clone, Debug)]
pub(crate) struct Reply {
    pub text: String,
    /// Among all that are written, offered or not.
    pub index: usize,
    pub key: Option<usize>,
}

/// One page of the dialogue box.
#[derive(Clone, Debug, Default)]
pub(crate) struct Utterance {
    /// `None` for narration.
    pub speaker: Option<Speaker>,
    pub text: String,
    pub answers: Vec<Reply>,
    /// Where it is in one of the story's conversations, if it is.
    pub reading: Option<Reading>,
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

    pub fn add(&mut self, page: Utterance) {
        self.pages.push_back(page);
    }

    pub fn put_first(&mut self, page: Utterance) {
        self.pages.push_front(page);
    }

    pub fn tick(&mut self, dt: f32) {
        if let Some(page) = self.pages.front_mut() {
            page.age += dt;
        }
    }

    /// Turns this page and returns it, with the answer given. If it `is_typed` letter by letter and not all there,
    /// it shows the rest instead.
    pub fn advance(&mut self, answer: usize, is_typed: bool) -> Option<(Utterance, Option<Reply>)> {
        let page = self.pages.front_mut()?;
        if is_typed && !page.is_complete() {
            page.age = (page.text.chars().count() + 1) as f32 / LETTERS_A_SECOND;
            return None;
        }
        let reply = page.answers.get(answer).or(page.answers.last()).cloned();
        self.answer = reply.as_ref().map(|_| answer);
        Some((self.pages.pop_front()?, reply))
    }
}
