//! Where the hero goes, and so which stop each is reached from.

use super::nesting::Nesting;
use super::rooms::{Passage, passages};
use crate::story::{Fact, NounId, PointId, Story};
use std::collections::BTreeSet;

pub(super) struct Travels {
    /// Each scene of one story that the hero is at, with the index of its stop. A journey has one for each end.
    pub visits: Vec<(PointId, usize)>,
    /// For each stop, the earlier one that it is reached from. The first has itself.
    pub parents: Vec<usize>,
    /// The ways between places that the story needs.
    pub passages: Vec<Passage>,
    /// The pairs of places that the writer has joined with a path, the lower id first.
    pub given_paths: BTreeSet<[NounId; 2]>,
}

impl Travels {
    /// `story` is `written` on its map, and `scenes` is one way through it.
    pub fn new(written: &Story, story: &Story, scenes: &[PointId], nesting: &Nesting) -> Self {
        let mut visits = Vec::new();
        for &id in scenes.iter().filter(|&&id| story.point(id).involves(story.hero)) {
            let point = story.point(id);
            // A branch sets out from where the story forked.
            let origin = point.origin_of(story.hero).filter(|_| story.flow.is_some());
            let places = origin.into_iter().chain([point.place]).chain(point.destination);
            visits.extend(places.map(|place| (id, nesting.index_of(place))));
        }
        let path = |fact: &Fact| if let Fact::Path(a, b) = *fact { Some([a.min(b), a.max(b)]) } else { None };
        let given_paths = written.initial.iter().filter_map(path).collect();
        let parents = (0..nesting.stops.len()).map(|stop| stop.saturating_sub(1)).collect();
        let mut travels = Self { visits, parents, passages: passages(story), given_paths };
        if !story.is_space() {
            travels.follow_hero();
        }
        travels.follow_regions(nesting);
        if story.is_space() {
            travels.follow_map(nesting);
        }
        travels.avoid_barriers(story, nesting);
        travels
    }

    /// Whether each stop is reached from the one before it.
    pub fn is_chain(&self) -> bool {
        (1..self.parents.len()).all(|stop| self.parents[stop] == stop - 1)
    }

    /// A stop lies beyond the one from which the hero first comes. A story that never returns keeps its chain.
    fn follow_hero(&mut self) {
        let mut route: Vec<usize> = [0].into_iter().chain(self.visits.iter().map(|&(_, stop)| stop)).collect();
        route.dedup();
        if route.iter().collect::<BTreeSet<_>>().len() == route.len() {
            return;
        }
        let mut seen = BTreeSet::from([0]);
        for leg in route.windows(2) {
            if seen.insert(leg[1]) && leg[0] < leg[1] {
                self.parents[leg[1]] = leg[0];
            }
        }
    }

    /// Whether `far` is reached through `near`.
    pub fn lies_beyond(&self, far: usize, near: usize) -> bool {
        self.way_back(far).any(|stop| stop == near)
    }

    /// The stops through which one is reached, the first of all last.
    fn way_back(&self, stop: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(stop), |&stop| (stop > 0).then(|| self.parents[stop])).skip(1)
    }

    /// No stop of a flow lies beyond a barrier that may still be shut when one of its scenes is due.
    fn avoid_barriers(&mut self, story: &Story, nesting: &Nesting) {
        let Some(flow) = &story.flow else { return };
        let mut by_stop: Vec<_> =
            flow.guards.iter().map(|(&place, guards)| (nesting.index_of(place), guards)).collect();
        by_stop.sort();
        for (stop, guards) in by_stop {
            let may_be_shut = |&near: &usize| {
                let place = nesting.stops[near].first();
                story.is_sealed(place) && !guards.contains(&place)
            };
            if let Some(barred) = self.way_back(stop).filter(may_be_shut).last() {
                self.parents[stop] = self.parents[barred];
            }
        }
    }

    /// A hut in a forest lies beyond that forest.
    fn follow_regions(&mut self, nesting: &Nesting) {
        for (index, stop) in nesting.stops.iter().enumerate() {
            if let Some(region) = stop.region.map(|place| nesting.index_of(place)).filter(|&region| region < index) {
                self.parents[index] = region;
            }
        }
    }

    /// A stop lies beyond the first that the map joins it to, by a given path if there is one.
    fn follow_map(&mut self, nesting: &Nesting) {
        let stops = |passage: &Passage| passage.ends.map(|place| nesting.index_of(place));
        let mut roads: Vec<(bool, usize, usize)> = Vec::new();
        for passage in &self.passages {
            let [a, b] = stops(passage);
            roads.push((!self.given_paths.contains(&passage.ends), a.min(b), a.max(b)));
        }
        roads.sort_unstable();
        // The best road is the last to be written.
        for (_, near, far) in roads.into_iter().rev().filter(|(_, near, far)| near != far) {
            self.parents[far] = near;
        }
    }
}
