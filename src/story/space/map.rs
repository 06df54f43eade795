//! A story space on one map.

use crate::story::planner::Condition;
use crate::story::{Director, Fact, NounId, OfferFinder, PlotPoint, PointId, Story};
use petgraph::unionfind::UnionFind;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

/// How one short story of a space opens its map.
pub(crate) struct Openings {
    pub scenes: Vec<PointId>,
    /// Places that come within reach together share a number. It is 0 for those that are open at the start.
    pub turns: BTreeMap<NounId, usize>,
}

impl Story {
    /// The space with these paths, each in both directions, besides those that it has. Walks
    /// that need any other path are left out.
    pub(crate) fn on_map(&self, paths: &[[NounId; 2]]) -> Story {
        let mut story = Story { last_survey: Default::default(), ..self.clone() };
        story.initial.extend(paths.iter().flat_map(|&[a, b]| [Fact::Path(a, b), Fact::Path(b, a)]));
        let possible = story.possible_paths();
        story.points.retain(|point| !point.is_walk || point.has_its_paths(&possible));
        if let Some(space) = &mut story.space {
            space.is_mapped = true;
        }
        story
    }

    fn possible_paths(&self) -> BTreeSet<(NounId, NounId)> {
        let path = |fact: &Fact| if let Fact::Path(from, to) = *fact { Some((from, to)) } else { None };
        self.initial.iter().chain(self.points.iter().flat_map(PlotPoint::all_adds)).filter_map(path).collect()
    }

    /// The pairs of places that need a door, the lower id first, and whether it is ever shut to the hero.
    pub(crate) fn doorways(&self) -> BTreeMap<[NounId; 2], bool> {
        let possible = self.possible_paths();
        let changed: BTreeSet<&Fact> = self.points.iter().flat_map(PlotPoint::changes).collect();
        let is_given = |need: &&Condition<Fact>| match need {
            Condition::Holds(Fact::At(who, _))
            | Condition::Lacks(Fact::At(who, _) | Fact::Dead(who) | Fact::Trapped(who, _))
                if *who == self.hero =>
            {
                true
            }
            need => {
                need.literals().iter().all(|(fact, _)| !changed.contains(fact))
                    && need.is_met(&|fact| self.initial.contains(fact))
            }
        };
        let free =
            self.journeys(self.hero).filter(|(_, point)| point.is_walk && point.needs.conjuncts().iter().all(is_given));
        let free: BTreeSet<(NounId, NounId)> =
            free.filter_map(|(_, point)| Some((point.place, point.destination?))).collect();
        let follows_paths =
            |point: &&PlotPoint| point.needs.literals().iter().any(|(fact, _)| matches!(fact, Fact::Path(..)));
        let travelled = self.points.iter().filter(|point| !follows_paths(point)).filter_map(PlotPoint::passage);
        let walled_up =
            self.initial.iter().filter_map(|fact| if let Fact::Barred(a, b) = *fact { Some([a, b]) } else { None });
        let paths = possible.iter().filter(|(a, b)| a != b).map(|&(a, b)| [a.min(b), a.max(b)]);
        let doors = paths.chain(travelled).chain(walled_up);
        doors.map(|[a, b]| ([a, b], !(free.contains(&(a, b)) && free.contains(&(b, a))))).collect()
    }

    /// Readies a space that has its map for a layout. Its itinerary becomes the order in which a
    /// short story opens the places. `None` if no story is found.
    pub(crate) fn ready_for_layout(mut self) -> Option<(Story, Openings)> {
        // A story that is taken from a world has that world's barriers.
        self.initial.retain(|fact| !matches!(fact, Fact::Sealed(_)));
        self.space.as_mut()?.behind = None;
        self.wall_up_the_rest();
        let mut director = Director::new(&self);
        let mut offer_finder = OfferFinder::new(&self);
        let mut itinerary = Vec::new();
        let mut turns = BTreeMap::new();
        let mut open_up = |places: Vec<NounId>| {
            let turn = itinerary.len();
            for place in places {
                if let Entry::Vacant(unopened) = turns.entry(place) {
                    unopened.insert(turn);
                    itinerary.push(place);
                }
            }
        };
        let mut scenes = Vec::new();
        open_up([vec![self.itinerary[0]], director.reach(&self)].concat());
        while !director.ended(&self) {
            let offer = offer_finder.lead(&self, &director)?;
            director.play(&self, &offer);
            scenes.push(offer.point);
            open_up(director.reach(&self));
        }
        open_up(self.itinerary.clone());
        Some((Story { itinerary, ..self }, Openings { scenes, turns }))
    }

    /// The places that only hold others: the map has no door to them. They are open to whoever can get inside.
    pub(crate) fn mere_holders(&self) -> BTreeSet<NounId> {
        let holders: BTreeSet<&String> = self.within.values().collect();
        let has_door: BTreeSet<NounId> = self.doors().flatten().collect();
        let is_mere = |place: &NounId| holders.contains(&self.noun(*place).name) && !has_door.contains(place);
        self.itinerary.iter().skip(1).copied().filter(is_mere).collect()
    }

    /// A place that no path leads to still needs a way in, if only one that never opens.
    fn wall_up_the_rest(&mut self) {
        let mut joined = UnionFind::new(self.nouns.len());
        for [a, b] in self.doorways().into_keys() {
            joined.union(a.0, b.0);
        }
        let holders = self.mere_holders();
        let places: Vec<NounId> = self.itinerary.iter().copied().filter(|place| !holders.contains(place)).collect();
        for pair in places.windows(2).filter(|pair| joined.union(pair[0].0, pair[1].0)) {
            self.initial.insert(Fact::Barred(pair[0].min(pair[1]), pair[0].max(pair[1])));
        }
    }
}

impl PlotPoint {
    fn has_its_paths(&self, paths: &BTreeSet<(NounId, NounId)>) -> bool {
        let is_missing =
            |need: &&Condition<Fact>| matches!(need, Condition::Holds(Fact::Path(a, b)) if !paths.contains(&(*a, *b)));
        !self.needs.conjuncts().iter().any(is_missing)
    }
}
