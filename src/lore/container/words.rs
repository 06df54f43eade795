//! The word in a place's name that the lore's containers go by: `wine-cellar` is a cellar.

use super::{Container, Scale};
use crate::base::text::words;
use crate::lore::Lore;
use std::collections::BTreeSet;

pub(crate) struct Vocabulary<'a> {
    pub lore: &'a Lore,
    known: BTreeSet<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(lore: &'a Lore) -> Self {
        Self { lore, known: lore.container_words().collect() }
    }

    /// The longest known ending of a name, and the words before it. What comes after `of` does not count.
    pub fn split(&self, name: &str) -> Option<(String, &'a str)> {
        let all = words(name);
        let head = &all[..all.iter().position(|&word| word == "of").unwrap_or(all.len())];
        let ending = (0..head.len()).find_map(|at| Some((head[..at].join("-"), self.find(&head[at..].join("-"))?)));
        // Planners put the head first: `bedroom_princess`.
        ending.or_else(|| Some((String::new(), self.find(name.split_once('_')?.0)?)))
    }

    pub fn word(&self, name: &str) -> Option<&'a str> {
        self.split(name).map(|(_, word)| word)
    }

    fn find(&self, word: &str) -> Option<&'a str> {
        self.known.get(word).or_else(|| self.known.get(word.strip_suffix('s')?)).copied()
    }

    pub fn container(&self, name: &str) -> Option<&'a Container> {
        self.lore.container_called(self.word(name)?)
    }

    /// Whether some container of this scale holds such a place.
    pub fn is_part(&self, word: &str, scale: Scale) -> bool {
        self.lore.containers.values().any(|container| container.scale == scale && container.holds(word))
    }

    /// Whether the words alone show that one place lies in the other, once a story names them together.
    /// A room may be that of any place, but a shop only that of a settlement.
    pub fn belongs_in(&self, inner: &str, outer: &str) -> bool {
        let Some(word) = self.word(inner) else { return false };
        let outer_scale = self.container(outer).map(|container| container.scale);
        let is_room = |word: &str| self.is_part(word, Scale::Building);
        match outer_scale {
            Some(Scale::Settlement) => self.container(inner).is_none_or(|it| it.scale == Scale::Building),
            Some(Scale::Building) => is_room(word),
            None => is_room(word) && !self.word(outer).is_some_and(is_room),
        }
    }
}
