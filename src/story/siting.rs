//! Where a story wants its places to lie.

use super::{NounId, Rule, Story};

/// A spatial constraint on a story's places.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Siting {
    pub rule: Rule,
    pub places: Vec<NounId>,
}

impl Story {
    /// Its spatial constraints, each as a sentence. Only the `open` layout heeds them.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = String> {
        self.sitings.iter().map(|Siting { rule, places }| {
            let labels: Vec<&str> = places.iter().map(|&place| self.noun(place).label.as_str()).collect();
            crate::lore::template::capitalised(&rule.tell(&labels)) + "."
        })
    }
}
