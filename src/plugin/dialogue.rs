//! The dialogue that is on screen, and what is still to come.

use super::handover::Handover;
use crate::story::{Passage, Reading};
use bevy::prelude::*;
use std::collections::VecDeque;

/// On a world's entity: the page of dialogue that the player should see. [`Interact`](crate::Interact) turns it.
#[derive(Component, Clone, Debug, Default, Reflect)]
#[reflect(Component, opaque)]
pub struct Dialogue {
    pages: VecDeque<Page>,
    /// How many pages it has ever had.
    count: usize,
    pub(super) handover: Option<Handover>,
}

/// One line, with the answers to it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// No other page of its world has it, even one with the same words.
    pub number: usize,
    /// `None` for narration.
    pub speaker: Option<Speaker>,
    /// What is said.
    pub text: String,
    /// Those that are on offer. [`Interact::answering`](crate::Interact::answering) counts them from 0.
    pub answers: Vec<Answer>,
    /// Whether it is no part of the story, but asks which of several [`Choices`](super::Choices) to start.
    pub is_menu: bool,
    /// Where it is in one of the story's conversations, if it is.
    pub(super) reading: Option<Reading>,
}

/// Who says a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Speaker {
    /// As it stands over the line.
    pub name: String,
    /// The character.
    pub entity: Entity,
}

/// Something that the player can say.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// That of its plot point, and its own words: `fight.ada.bailiff/go-home`. In a menu, that of the choice, or empty.
    pub id: String,
    /// As the player reads it.
    pub text: String,
    /// Among all that are written, offered or not.
    pub(super) index: usize,
    pub(super) key: Option<usize>,
}

impl Dialogue {
    /// The page on screen.
    pub fn page(&self) -> Option<&Page> {
        self.pages.front()
    }

    /// Whether the page on screen comes before the story's first plot point.
    pub fn is_prologue(&self) -> bool {
        self.page().and_then(|page| page.reading.as_ref()).is_some_and(|it| it.passage == Passage::Prologue)
    }

    /// Adds a line of the game's own, which is shown and holds the hero as the story's do. A snapshot does not keep it.
    pub fn say(&mut self, speaker: Option<Speaker>, text: impl Into<String>) {
        self.add(Page { speaker, text: text.into(), ..default() });
    }

    /// The same with answers, each an id and a text. [`Happening::Answered`](crate::Happening::Answered) tells which is given.
    pub fn ask(&mut self, speaker: Option<Speaker>, text: impl Into<String>, answers: Vec<(String, String)>) {
        let answer = |(index, (id, text))| Answer { id, text, index, key: None };
        let answers = answers.into_iter().enumerate().map(answer).collect();
        self.add(Page { speaker, text: text.into(), answers, ..default() });
    }

    pub(super) fn is_active(&self) -> bool {
        !self.pages.is_empty() || self.handed_over().is_some()
    }

    pub(super) fn add(&mut self, page: Page) {
        self.count += 1;
        self.pages.push_back(Page { number: self.count, ..page });
    }

    pub(super) fn put_first(&mut self, page: Page) {
        self.add(page);
        self.pages.rotate_right(1);
    }

    pub(super) fn take_page(&mut self) -> Option<Page> {
        self.pages.pop_front()
    }

    pub(super) fn clear(&mut self) {
        self.pages.clear();
        self.handover = None;
    }
}
