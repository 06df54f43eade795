//! Kinds of characters, things and places.

use super::Lore;
use crate::base::diagnostic::{ENOUGH, closest, did_you_mean};
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) enum Class {
    Character,
    Thing,
    Place,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Kind {
    pub is: Option<String>,
    pub class: Option<Class>,
    pub aliases: Vec<String>,
    pub environment: Option<String>,
    pub landmark: Option<String>,
    /// What a thing looks like as scenery.
    pub decoration: Option<String>,
}

/// A thing of this kind stands wherever the story needs it.
pub(crate) const FIXTURE: &str = "fixture";
/// A thing of this kind is ridden instead of carried.
pub(crate) const MOUNT: &str = "mount";
/// A character of this kind may as well be a thing that is bought and sold.
pub(crate) const ANIMAL: &str = "animal";
/// A thing of this kind can be used up.
pub(crate) const CONSUMABLE: &str = "consumable";

/// Far deeper than any real taxonomy, so a longer chain of parents is a loop.
pub(super) const MAX_DEPTH: usize = 32;

impl Lore {
    /// A kind's name followed by its ancestors' names.
    pub(crate) fn lineage<'a>(&'a self, kind: &'a str) -> impl Iterator<Item = &'a str> + Clone {
        std::iter::successors(Some(kind), |&name| self.kinds.get(name)?.is.as_deref()).take(MAX_DEPTH)
    }

    /// The nearest value of a field up the taxonomy.
    pub(crate) fn inherited<'a, T>(&'a self, kind: &'a str, field: impl Fn(&'a Kind) -> Option<T>) -> Option<T> {
        self.lineage(kind).find_map(|name| field(self.kinds.get(name)?))
    }
}

impl Class {
    pub const ALL: [Class; 3] = [Class::Character, Class::Thing, Class::Place];

    /// The kind of a noun of this class that the taxonomy does not know.
    pub fn generic_kind(self) -> &'static str {
        match self {
            Class::Character => "person",
            Class::Thing => "thing",
            Class::Place => "place",
        }
    }
}

impl std::fmt::Display for Class {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Class::Character => "character",
            other => other.generic_kind(),
        })
    }
}

impl Lore {
    pub(crate) fn class_of(&self, kind: &str) -> Option<Class> {
        self.inherited(kind, |kind| kind.class)
    }

    /// The kind of place that a word is the name or an alias of.
    pub(crate) fn place_called(&self, word: &str) -> Option<&str> {
        let is_called =
            |(name, kind): &(&String, &Kind)| *name == word || kind.aliases.iter().any(|alias| alias == word);
        let mut called = self.kinds.iter().filter(is_called).map(|(name, _)| name.as_str());
        called.find(|name| self.class_of(name) == Some(Class::Place))
    }

    /// Whether `kind` is `ancestor`, or lies anywhere below it in the lore's taxonomy. For example, a `sword` is a
    /// `weapon`.
    pub fn is_a(&self, kind: &str, ancestor: &str) -> bool {
        self.lineage(kind).any(|name| name == ancestor)
    }

    pub(super) fn check_taxonomy(&self, mistakes: &mut Vec<crate::base::diagnostic::Diagnostic>) {
        for (name, kind) in &self.kinds {
            let (message, fix) = match &kind.is {
                _ if mistakes.len() >= ENOUGH => break,
                Some(parent) if !self.kinds.contains_key(parent) => {
                    let close = closest(parent, self.kinds.keys().map(String::as_str));
                    let fix = did_you_mean(close, "add that kind");
                    (format!("is a `{parent}`, which is not a kind"), fix)
                }
                _ if self.lineage(name).skip(1).any(|ancestor| ancestor == name) => {
                    ("is its own ancestor".to_owned(), "break the loop of `is`".to_owned())
                }
                None if kind.class.is_none() => {
                    ("has no class".to_owned(), "give it a parent with `is`, or a `class`".to_owned())
                }
                _ => continue,
            };
            self.report(mistakes, name, format!("the kind `{name}` {message}"), fix);
        }
    }
}
