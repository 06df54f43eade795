//! Classifying the locations, and following each thing into and out of their inventories.

use super::{Fluctuation, Location};
use crate::lore::{Class, Lore, MOUNT};
use crate::story::{Fact, Motifs, NounId, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// Each place with its initial inventory and its fluctuations, and its motif not yet expanded.
///
/// What characters hand to each other or use up never touches a location's inventory. Nor does a mount
/// that is ridden in and out: it stays with its rider, as a carried thing does.
pub(super) fn simulate(story: &Story, lore: &Lore) -> Vec<Location> {
    let motifs = Motifs::new(story, lore);
    let location = |&place: &NounId| {
        let motif = motifs.of(place).to_owned();
        let (initial, fluctuations, objects) = Default::default();
        Location { place, graph: lore.factor_graph(&motif), motif, initial, fluctuations, objects }
    };
    let mut locations: Vec<Location> = story.itinerary.iter().map(location).collect();
    let indices: BTreeMap<NounId, usize> = story.itinerary.iter().copied().zip(0..).collect();
    let located = |fact: &Fact| match *fact {
        Fact::At(thing, place) if story.noun(thing).class == Class::Thing => Some((thing, *indices.get(&place)?)),
        _ => None,
    };

    let mut stocked: BTreeSet<(NounId, usize)> = story.initial.iter().filter_map(located).collect();
    for &(thing, at) in stocked.iter() {
        locations[at].initial.push(thing);
    }
    let mut changes = Vec::new();
    for (point, plot) in (0..).map(PointId).zip(&story.points) {
        let is_ridden_in = |&(thing, at): &(NounId, usize)| {
            plot.destination == Some(story.itinerary[at]) && lore.is_a(&story.noun(thing).kind, MOUNT)
        };
        let deletes = plot.deletes.iter().chain(plot.side_effects.iter().flat_map(|effect| &effect.deletes));
        // A step of a story that branches removes a thing from everywhere that it might be, and not only from where it is.
        let is_seen_to_go = |&(thing, at): &(NounId, usize)| {
            let fact = Fact::At(thing, story.itinerary[at]);
            story.is_line() || plot.place == story.itinerary[at] && !plot.all_adds().any(|added| *added == fact)
        };
        changes.extend(
            deletes
                .filter_map(located)
                .filter(is_seen_to_go)
                .map(|(thing, at)| (at, Fluctuation { point, thing, arrives: false })),
        );
        for (thing, at) in plot.all_adds().filter_map(located).filter(|arrival| !is_ridden_in(arrival)) {
            stocked.insert((thing, at));
            changes.push((at, Fluctuation { point, thing, arrives: true }));
        }
    }
    for (at, change) in changes.into_iter().filter(|(at, change)| stocked.contains(&(change.thing, *at))) {
        locations[at].fluctuations.push(change);
    }
    locations
}

impl Location {
    /// Every thing that is ever in its inventory, in the order of their coming.
    pub(crate) fn things(&self) -> Vec<NounId> {
        let mut seen = BTreeSet::new();
        let later = self.fluctuations.iter().map(|change| change.thing);
        self.initial.iter().copied().chain(later).filter(|&thing| seen.insert(thing)).collect()
    }

    /// Its inventory after the first `played` plot points.
    pub(crate) fn inventory(&self, played: usize) -> BTreeSet<NounId> {
        let mut inventory: BTreeSet<NounId> = self.initial.iter().copied().collect();
        for change in self.fluctuations.iter().take_while(|change| change.point.0 < played) {
            if change.arrives {
                inventory.insert(change.thing);
            } else {
                inventory.remove(&change.thing);
            }
        }
        inventory
    }
}
