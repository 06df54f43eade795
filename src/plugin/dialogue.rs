//! The dialogue that is on screen, and what is still to come.

use super::handover::Handover;
use crate::story::{Passage, Reading};
use bevy::prelude::*;
use std::collections::VecDeque;

/// The dialogue that the player should see. This component is on the world's entity.
///
/// Show its [`page`](Self::page), and trigger [`Interact`](crate::Interact) when the player wants to go on or has
/// picked an answer. The hero is held for as long as there is a page.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_storyworld::play::Dialogue;
/// fn print_page(dialogue: Single<&Dialogue, Changed<Dialogue>>) {
///     let Some(page) = dialogue.page() else { return };
///     match &page.speaker {
///         Some(speaker) => println!("{}: {}", speaker.name, page.text),
///         None => println!("{}", page.text),
///     }
///     for answer in &page.answers {
///         println!("  > {}", answer.text);
///     }
/// }
/// ```
#[derive(Component, Clone, Debug, Default, Reflect)]
#[reflect(Component, opaque)]
pub struct Dialogue {
    pages: VecDeque<Page>,
    /// How many pages it has ever had.
    count: usize,
    pub(super) handover: Option<Handover>,
}

/// One line of [`Dialogue`], with the answers that the player can give to it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// A number that no other page of this world has. Use it to tell a new page from the last, even when both have the
    /// same words.
    pub number: usize,
    /// Who says the line. It is `None` for narration.
    pub speaker: Option<Speaker>,
    /// The words of the line.
    pub text: String,
    /// The answers that the player can give, if there are any. Give one by its index, with
    /// [`Interact::answering`](crate::Interact::answering).
    pub answers: Vec<Answer>,
    /// Whether the page is a menu that asks which of several [`Choices`](super::Choices) to start, and not a line of
    /// the story.
    pub is_menu: bool,
    /// Where it is in one of the story's conversations, if it is.
    pub(super) reading: Option<Reading>,
}

/// The character who says the line on a [`Page`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Speaker {
    /// The name to show over the line.
    pub name: String,
    /// The character's entity.
    pub entity: Entity,
}

impl Speaker {
    /// A speaker for a line of your own, which you add with [`Dialogue::say`] or [`Dialogue::ask`].
    pub fn new(name: impl Into<String>, entity: Entity) -> Self {
        Self { name: name.into(), entity }
    }
}

/// An answer that the player can give to the line on a [`Page`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The id by which your game can recognise the answer. It is made of the plot point's id and the answer's own
    /// words, as in `fight.ada.bailiff/go-home`.
    ///
    /// In a menu it is the id of the choice, or empty for the answer that closes the menu.
    pub id: String,
    /// The words of the answer, as the player reads them.
    pub text: String,
    /// Among all that are written, offered or not.
    pub(super) index: usize,
    pub(super) key: Option<usize>,
}

impl Dialogue {
    /// The page to show now, or `None` if there is no dialogue.
    pub fn page(&self) -> Option<&Page> {
        self.pages.front()
    }

    /// Whether the current page belongs to the prologue, which comes before the story's first plot point.
    pub fn is_prologue(&self) -> bool {
        self.page().and_then(|page| page.reading.as_ref()).is_some_and(|it| it.passage == Passage::Prologue)
    }

    /// Adds a line of your own after any pages that are waiting. It is shown, and holds the hero, as the story's lines
    /// do. With no `speaker` it is narration. A snapshot does not keep it.
    pub fn say(&mut self, speaker: Option<Speaker>, text: impl Into<String>) {
        self.add(Page { speaker, text: text.into(), ..default() });
    }

    /// Adds a line of your own as [`say`](Self::say) does, with answers for the player to pick from. Each answer is an
    /// id of your choosing and a text. [`Happening::Answered`](crate::Happening::Answered) tells you which one was
    /// given.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_storyworld::play::Dialogue;
    /// fn offer_a_bed(mut dialogue: Single<&mut Dialogue>) {
    ///     let answers = vec![("inn/yes".into(), "Gladly.".into()), ("inn/no".into(), "Not now.".into())];
    ///     dialogue.ask(None, "Will you stay the night?", answers);
    /// }
    /// ```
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
