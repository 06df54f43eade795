//! Kinds of place that hold others: a castle its rooms, and a town its shops.

use super::Lore;
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Scale {
    Building,
    Settlement,
}

/// `docs/lore.md` has every field.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Container {
    pub scale: Scale,
    /// What such a place is called, besides the entry's name.
    #[serde(default)]
    pub words: Vec<String>,
    /// The words for places that belong in one.
    #[serde(default)]
    pub parts: Vec<String>,
    /// Parts that show that there is one, even if the story never names it.
    #[serde(default)]
    pub signs: Vec<String>,
    /// Whether its parts share one even if none of them is a sign.
    #[serde(default)]
    pub is_usual: bool,
    /// Whether a named one holds only the parts that the story reaches straight from it.
    #[serde(default)]
    pub only_beside: bool,
}

impl Container {
    pub fn has_sign(&self, word: &str) -> bool {
        self.signs.iter().any(|sign| sign == word)
    }

    pub fn holds(&self, word: &str) -> bool {
        self.has_sign(word) || self.parts.iter().any(|part| part == word)
    }
}

impl Lore {
    /// The container that a word names.
    pub(crate) fn container_called(&self, word: &str) -> Option<&Container> {
        let by_word = || self.containers.values().find(|container| container.words.iter().any(|known| known == word));
        self.containers.get(word).or_else(by_word)
    }

    /// Every word for a container or for a part of one.
    pub(crate) fn container_words(&self) -> impl Iterator<Item = &str> {
        let lists =
            self.containers.values().flat_map(|container| [&container.words, &container.parts, &container.signs]);
        self.containers.keys().chain(lists.flatten()).map(String::as_str)
    }

    pub(super) fn check_containers(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, container) in &self.containers {
            let mut words = [name].into_iter().chain(&container.words).chain(&container.parts).chain(&container.signs);
            let is_unlike_a_name = |word: &&String| word.contains([' ', '_']) || word.contains(char::is_uppercase);
            if let Some(word) = words.find(is_unlike_a_name) {
                let message = format!("the container `{name}` has the word `{word}`, which no name can match");
                self.report(mistakes, name, message, "write it in lower case, with hyphens for spaces".to_owned());
            }
        }
    }
}
