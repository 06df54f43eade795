//! What a layout with no doors seals until a story space opens it.

use super::nesting::Nesting;
use super::travels::Travels;
use crate::story::{Fact, NounId, Openings, Story};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Barriers {
    None,
    /// The first of each run of places that open together, since the rest lie behind it.
    OnStretches,
    /// Each stop that opens later than the one that it is reached from.
    OnRoads,
    /// Each stop that is not open at the start.
    OnStops,
}

impl Barriers {
    /// A lot that opens later than its settlement has a barrier too.
    pub fn seal(self, story: &mut Story, Openings { turns, .. }: &Openings, nesting: &Nesting, travels: &Travels) {
        let turn_of = |stop: usize| turns[&nesting.stops[stop].first()];
        for (index, stop) in nesting.stops.iter().enumerate() {
            let before = match self {
                Barriers::None => return,
                Barriers::OnStretches => index.saturating_sub(1),
                Barriers::OnRoads => travels.parents[index],
                Barriers::OnStops => 0,
            };
            let own = Some(stop.first()).filter(|_| turn_of(index) > turn_of(before));
            let lots = stop.lots.iter().filter_map(|lot| lot.first()).filter(|first| turns[first] > turn_of(index));
            story.initial.extend(own.into_iter().chain(lots).map(Fact::Sealed));
        }
    }
}

/// For each place, the one whose barrier must be passed before its own. `parents` has the same for each stop.
pub(super) fn behind(nesting: &Nesting, parents: &[usize]) -> BTreeMap<NounId, NounId> {
    let mut behind = BTreeMap::new();
    for (stop, &parent) in nesting.stops.iter().zip(parents) {
        for lot in [&stop.centre].into_iter().chain(&stop.lots) {
            let Some(first) = lot.first() else { continue };
            behind.extend(lot.places.iter().map(|&place| (place, first)));
            behind.insert(first, stop.first());
        }
        behind.insert(stop.first(), nesting.stops[parent].first());
    }
    behind.retain(|far, near| far != near);
    behind
}
