//! The chests that pay for what the story has the hero buy, whatever the `treasure` setting.

use super::draft::{Draft, PassResult};
use crate::world::{Find, Place, Prize, Spot};

pub(super) fn add(Draft { context, places, finds, .. }: &mut Draft) -> PassResult {
    let funds = context.story.funds();
    for place in places {
        finds.extend(fund(place, funds.get(&place.noun).copied().unwrap_or_default()));
    }
    Ok(())
}

/// Chests with so many gems. Each takes one of the marks that the place hands out last.
pub(crate) fn fund(place: &mut Place, mut owed: u32) -> Vec<Find> {
    let mut chests = Vec::new();
    while owed > 0 {
        let gems = u16::try_from(owed).unwrap_or(u16::MAX);
        let tile = place.marks.last().copied().unwrap_or(place.at.tile);
        place.marks.truncate(place.marks.len().saturating_sub(1).max(1));
        chests.push(Find { prize: Prize::Gems(gems), at: Spot { tile, ..place.at }, kind: String::new() });
        owed -= u32::from(gems);
    }
    chests
}
