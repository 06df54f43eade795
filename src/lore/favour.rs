//! The errands that townsfolk ask for, as templates.

use super::{Class, Lore, template};
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;

const BLANKS: [&str; 2] = ["what", "where"];

/// The template of a small errand that one of the townsfolk can ask for, which leads to the end of a side path.
/// [`Lore::favours`] lists them.
///
/// Favours are no part of the story, so it is up to the game to set them up and to fill the blanks in their texts.
/// `{what}` stands for one of the kinds in [`of`](Self::of), and `{where}` for a point of the compass.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Favour {
    /// What the player must do.
    pub task: FavourTask,
    /// The kinds of thing or creature that the errand may be about. There is at least one.
    pub of: Vec<String>,
    /// The title under which a journal lists it.
    pub title: String,
    /// What its giver says to ask for it.
    pub asks: String,
    /// What its giver says when it is done.
    pub thanks: String,
    /// The number of gems that it pays.
    pub gems: u16,
}

/// What a [`Favour`] asks the player to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum FavourTask {
    /// Bring a thing back.
    Fetch,
    /// Beat an enemy.
    Hunt,
    /// Lead someone home.
    Lead,
}

impl Lore {
    /// The templates of the errands that townsfolk ask for, in the order of their names.
    pub fn favours(&self) -> impl Iterator<Item = &Favour> {
        self.favours.values()
    }

    pub(super) fn check_favours(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, favour) in &self.favours {
            let class = if favour.task == FavourTask::Fetch { Class::Thing } else { Class::Character };
            let mut blanks =
                [&favour.title, &favour.asks, &favour.thanks].into_iter().flat_map(|it| template::blanks(it));
            let (message, fix) = if favour.of.is_empty() {
                ("is about nothing".to_owned(), "name at least one kind in `of`")
            } else if let Some(kind) = favour.of.iter().find(|kind| self.class_of(kind) != Some(class)) {
                (format!("is about `{kind}`, which is no kind of {class}"), "name one of `kinds`")
            } else if let Some(blank) = blanks.find(|blank| !BLANKS.contains(blank)) {
                (format!("has the blank `{{{blank}}}`"), "use `{what}` or `{where}`")
            } else {
                continue;
            };
            self.report(mistakes, name, format!("the favour `{name}` {message}"), fix.to_owned());
        }
    }
}
