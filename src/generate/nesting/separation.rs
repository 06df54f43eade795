//! Finds the holders that a layout cannot keep in one stop without being untrue to the story.

use super::{Nesting, Nests, Stop};
use crate::story::{NounId, Story};
use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn holders_to_part(nesting: &Nesting, story: &Story, nests: Nests) -> Vec<String> {
    let stops = match nests {
        Nests::OnTerrain => related_within(nesting, story),
        Nests::AmongRooms if story.is_space() => leaking(nesting, story),
        _ => BTreeSet::new(),
    };
    stops.into_iter().map(|index| nesting.stops[index].name.clone()).collect()
}

/// The stops with two places that a spatial constraint is about.
fn related_within(nesting: &Nesting, story: &Story) -> BTreeSet<usize> {
    let mut stops = BTreeSet::new();
    for siting in &story.sitings {
        let places: BTreeSet<NounId> = siting.places.iter().copied().collect();
        let mut seen = BTreeSet::new();
        stops.extend(places.into_iter().map(|place| nesting.index_of(place)).filter(|&stop| !seen.insert(stop)));
    }
    stops
}

/// The stops whose streets and front doors would lead around a lock, or that would need two locks on one door.
fn leaking(nesting: &Nesting, story: &Story) -> BTreeSet<usize> {
    let doorways = story.doorways();
    let mut free = UnionFind::<usize>::new(story.nouns.len());
    for (&[a, b], _) in doorways.iter().filter(|(_, is_lockable)| !**is_lockable) {
        free.union(a.0, b.0);
    }
    let holders = story.mere_holders();
    let joins_strangers = |stop: &Stop| {
        let commons = commons(stop, &doorways).into_iter().filter(|place| !holders.contains(place));
        commons.map(|place| free.find(place.0)).collect::<BTreeSet<_>>().len() > 1
    };
    let mut stops: BTreeSet<usize> =
        (0..nesting.stops.len()).filter(|&it| joins_strangers(&nesting.stops[it])).collect();

    let mut locked = BTreeSet::new();
    for &[a, b] in doorways.keys().filter(|[a, b]| !free.equiv(a.0, b.0)) {
        let ends = BTreeSet::from([nesting.index_of(a), nesting.index_of(b)]);
        if ends.len() == 2 && !locked.insert(ends.clone()) {
            stops.extend(ends.into_iter().filter(|&stop| nesting.stops[stop].places.len() > 1));
        }
    }
    stops
}

/// The places that anyone in a stop can walk to: those in the open, and the rooms that the map enters from outside.
fn commons(stop: &Stop, doorways: &BTreeMap<[NounId; 2], bool>) -> Vec<NounId> {
    let mut commons = Vec::new();
    for lot in [&stop.centre].into_iter().chain(&stop.lots) {
        commons.extend(lot.yard);
        let Some(building) = &lot.building else { continue };
        commons.extend(building.ways_in(doorways));
    }
    commons
}
