//! Kinds of characters, things and places.

use super::Lore;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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
}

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
