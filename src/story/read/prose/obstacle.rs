//! What is natural to write, but true of no generated land. A story leaves it out, so that it can be played.

use super::{Constraint, Prose};
use crate::base::diagnostic::Diagnostic;
use crate::lore::Biome;
use crate::story::Rule;
use std::collections::BTreeSet;

impl Prose {
    /// For each constraint, why it cannot hold, if it cannot.
    pub(super) fn obstacles(&self) -> impl Iterator<Item = Option<&'static str>> {
        let blocks_view = |it: &&Constraint| matches!(it.rule, Rule::Inside(biome) | Rule::Across(biome) if Biome::OPAQUE.contains(&biome));
        let set = |facilities: &[usize]| BTreeSet::from_iter(facilities.iter().copied());
        let hidden: BTreeSet<_> = self.constraints.iter().filter(blocks_view).map(|it| set(&it.facilities)).collect();
        self.constraints.iter().map(move |Constraint { rule, facilities, .. }| match rule {
            Rule::VisibleFrom if facilities.chunks(1).chain([&facilities[..]]).any(|it| hidden.contains(&set(it))) => {
                Some("forest, hills and mountains block the view")
            }
            Rule::Beyond(_, Biome::DeepOcean | Biome::Ocean | Biome::Coast) => Some("a generated land is an island"),
            Rule::AwayFromBiome(Biome::Coast) => {
                Some("a generated land is too narrow, though it has room far from the sea")
            }
            _ => None,
        })
    }

    pub(super) fn left_out(&self, constraint: &Constraint, why: &str) -> Diagnostic {
        let labels: Vec<&str> = constraint.facilities.iter().map(|&it| self.facilities[it].label.as_str()).collect();
        let message = format!("the story leaves out that {}, since {why}", constraint.rule.tell(&labels));
        let fix = "say it another way, or bring it back in the story that `storyworld extract` writes";
        match constraint.sentence {
            Some(sentence) => self.warning(sentence, message, fix),
            None => Diagnostic::error(self.file(), message, fix).warning(),
        }
    }
}
