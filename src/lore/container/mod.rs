//! Kinds of place that hold others: a castle its rooms, and a town its shops.

mod words;

pub(crate) use words::Vocabulary;

use super::Lore;
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Scale {
    Building,
    Settlement,
}

/// `docs/reference/lore.md` has every field.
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

    /// The environment around it.
    pub grounds: Option<String>,
    /// The decoration that it looks like from outside, from so many rooms on.
    #[serde(default)]
    pub outsides: Vec<(usize, String)>,
    /// The room style of its walls and its corridors.
    pub style: Option<String>,
    /// The mood that makes all of its rooms alike.
    pub mood: Option<String>,
    /// The motif of its corridors.
    pub passage: Option<String>,
    /// The motifs of the rooms that fill the gaps in its floor plan.
    #[serde(default)]
    pub spare_rooms: Vec<String>,
    /// Whether a passage lies between its door and its first room, even if it has no other.
    #[serde(default)]
    pub has_approach: bool,
    /// The storey of its own room: 1 is upstairs, and -1 down.
    #[serde(default)]
    pub storey: i8,
    /// Whether enemies roam its corridors.
    #[serde(default)]
    pub has_enemies: bool,
    /// The colour that is laid over its inside where no light falls.
    pub shade: Option<Shade>,
    pub court: Option<Court>,
}

/// Red, green, blue and opacity.
pub(crate) type Shade = (u8, u8, u8, u8);

/// Who brings the scenes of a place indoors that would be played in its yard.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Court {
    /// Kinds of character.
    pub held_by: Vec<String>,
    pub motif: String,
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

    /// The container whose looks a building takes if no word names one.
    pub(crate) fn usual_building(&self) -> Option<&Container> {
        self.containers.values().find(|container| container.is_usual && container.scale == Scale::Building)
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
