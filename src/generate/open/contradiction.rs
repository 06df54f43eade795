//! Pairs of constraints that no terrain could hold.

use crate::lore::Biome;
use crate::story::{NounId, Rule, Siting};
use std::collections::BTreeMap;

pub(super) fn find(sitings: &[Siting]) -> Option<[usize; 2]> {
    let mut about = BTreeMap::<NounId, Vec<usize>>::new();
    for (index, siting) in sitings.iter().enumerate() {
        for &place in &siting.places {
            about.entry(place).or_default().push(index);
        }
    }
    sitings.iter().enumerate().filter(|(_, one)| one.rule.biome().is_some()).find_map(|(index, one)| {
        let &other = about[&one.places[0]].iter().find(|&&other| excludes(one, &sitings[other]))?;
        Some([index.min(other), index.max(other)])
    })
}

fn excludes(one: &Siting, other: &Siting) -> bool {
    one.places.iter().all(|place| other.places.contains(place))
        && match (one.rule, other.rule) {
            (Rule::Inside(biome), Rule::Inside(second)) => biome != second,
            (Rule::Inside(biome), Rule::Outside(second) | Rule::AwayFromBiome(second) | Rule::Beyond(_, second))
            | (Rule::CloseToBiome(biome), Rule::AwayFromBiome(second)) => biome == second,
            (Rule::Inside(biome) | Rule::Across(biome), Rule::VisibleFrom) => Biome::OPAQUE.contains(&biome),
            _ => false,
        }
}
