//! A story space on one map.

use crate::story::planner::Condition;
use crate::story::{Director, Fact, NounId, OfferFinder, PlotPoint, Story};
use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, BTreeSet};

/// What a layout with no doors seals until a story opens it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Barriers {
    None,
    /// The first of each run of places that open together, since the rest lie behind it.
    OnStretches,
    OnPlaces,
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
    pub(crate) fn ready_for_layout(mut self, barriers: Barriers) -> Option<Story> {
        self.wall_up_the_rest();
        let mut director = Director::new(&self);
        let mut offer_finder = OfferFinder::new(&self);
        let mut itinerary = Vec::new();
        let mut seen = BTreeSet::new();
        let mut sealed = Vec::new();
        let mut open_up = |places: Vec<NounId>| {
            let new: Vec<NounId> = places.into_iter().filter(|&place| seen.insert(place)).collect();
            let count = match barriers {
                Barriers::OnStretches if !itinerary.is_empty() => 1,
                Barriers::OnPlaces if !itinerary.is_empty() => new.len(),
                _ => 0,
            };
            sealed.extend(new.iter().take(count).map(|&place| Fact::Sealed(place)));
            itinerary.extend(new);
        };
        open_up([vec![self.itinerary[0]], director.reach(&self)].concat());
        while !director.ended(&self) {
            let offer = offer_finder.lead(&self, &director)?;
            director.play(&self, &offer);
            open_up(director.reach(&self));
        }
        open_up(self.itinerary.clone());
        self.initial.extend(sealed);
        Some(Story { itinerary, ..self })
    }

    /// A place that no path leads to still needs a way in, if only one that never opens.
    fn wall_up_the_rest(&mut self) {
        let mut joined = UnionFind::new(self.nouns.len());
        for [a, b] in self.doorways().into_keys() {
            joined.union(a.0, b.0);
        }
        for pair in self.itinerary.windows(2).filter(|pair| joined.union(pair[0].0, pair[1].0)) {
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
