//! Where the characters of a story space can go now, and which gates that shuts.

use super::{Director, Fact, NounId, PlotPoint, PointId, Story};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

impl Director {
    /// Everywhere that a character can walk now, with the fewest walks that lead there.
    pub fn range(&self, story: &Story, who: NounId) -> BTreeMap<NounId, Vec<PointId>> {
        let mut walks: BTreeMap<NounId, Vec<(PointId, NounId)>> = BTreeMap::new();
        for (id, point) in story.journeys(who).filter(|(_, point)| point.is_walk) {
            walks.entry(point.place).or_default().extend(point.destination.map(|to| (id, to)));
        }
        let mut range: BTreeMap<_, _> = self.place_of(who).map(|here| (here, Vec::new())).into_iter().collect();
        let mut frontier: VecDeque<NounId> = range.keys().copied().collect();
        while let Some(from) = frontier.pop_front() {
            for &(id, to) in walks.get(&from).into_iter().flatten() {
                if !range.contains_key(&to) && self.can_set_out(story, id, who) {
                    range.insert(to, [range[&from].as_slice(), &[id]].concat());
                    frontier.push_back(to);
                }
            }
        }
        range
    }

    /// Whether a journey would be open if its traveller stood at its start.
    fn can_set_out(&self, story: &Story, id: PointId, who: NounId) -> bool {
        let point = story.point(id);
        point.needs.is_met(&|fact| self.would_hold(fact, &[(who, point.place)]))
    }

    /// Everywhere that the hero can walk or travel now, the nearest first.
    pub fn reach(&self, story: &Story) -> Vec<NounId> {
        let mut range: Vec<_> = self.range(story, story.hero).into_iter().collect();
        range.sort_by_key(|(_, walks)| walks.len());
        let mut places: Vec<NounId> = range.into_iter().map(|(place, _)| place).collect();
        let ends: BTreeSet<NounId> = self.open_journeys(story, &places).filter_map(|point| point.destination).collect();
        places.extend(&ends - &places.iter().copied().collect());
        places
    }

    /// The walks and journeys on which the hero could set out from one of `places`.
    fn open_journeys<'a>(&self, story: &'a Story, places: &[NounId]) -> impl Iterator<Item = &'a PlotPoint> {
        // Whoever goes along comes to the start too.
        let is_open = |point: &&PlotPoint| {
            let party: Vec<_> = point.stations().filter(|(who, _)| point.present.contains(who)).collect();
            let can_come = |&(who, place): &(NounId, NounId)| {
                who == story.hero || self.holds(&Fact::At(who, place)) || self.range(story, who).contains_key(&place)
            };
            places.contains(&point.place)
                && point.needs.is_met(&|fact| self.would_hold(fact, &party))
                && party.iter().all(can_come)
        };
        story.journeys(story.hero).map(|(_, point)| point).filter(is_open)
    }

    /// In a story space, gates follow from where the hero can go. A door is shut if the hero could
    /// not pass it on coming to it. A barrier on a road is shut while no place beyond it is within reach.
    pub(super) fn shut_gates(&mut self, story: &Story) {
        if !story.is_space() {
            return;
        }
        let range: Vec<NounId> = self.range(story, story.hero).into_keys().collect();
        let passable: BTreeSet<[NounId; 2]> =
            self.open_journeys(story, &range).filter_map(PlotPoint::passage).collect();
        let reach: BTreeSet<NounId> = range.iter().chain(passable.iter().flatten()).copied().collect();
        let passable_later = self.open_journeys(story, &story.itinerary).filter_map(PlotPoint::passage);
        let passable_later: BTreeSet<[NounId; 2]> =
            passable_later.filter(|ends| !ends.iter().any(|end| reach.contains(end))).collect();
        let is_shut = |ends: &[NounId; 2]| !passable.contains(ends) && !passable_later.contains(ends);
        let barred = story.doors().filter(is_shut).map(|[a, b]| Fact::Barred(a, b));
        let sealed = unneeded(story, &reach).into_iter().map(Fact::Sealed).filter(|fact| story.initial.contains(fact));
        self.facts.0.retain(|fact| !matches!(fact, Fact::Barred(..) | Fact::Sealed(_)));
        self.facts.0.extend(barred.chain(sealed));
    }
}

/// The places that the hero need not enter to get to any of `reach`.
fn unneeded(story: &Story, reach: &BTreeSet<NounId>) -> Vec<NounId> {
    let places = story.itinerary.iter().copied();
    let Some(behind) = story.space.as_ref().and_then(|space| space.behind.as_ref()) else {
        return places.rev().take_while(|place| !reach.contains(place)).collect();
    };
    let mut needed = BTreeSet::new();
    let mut frontier: Vec<NounId> = reach.iter().copied().collect();
    while let Some(place) = frontier.pop() {
        if needed.insert(place) {
            frontier.extend(behind.get(&place));
        }
    }
    places.filter(|place| !needed.contains(place)).collect()
}
