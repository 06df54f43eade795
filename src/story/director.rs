//! The story's state during play.

use super::{Fact, NounId, Offer, PlotPoint, PointId, Story};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// Holds what is true now, and says which plot points are open.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Director {
    facts: BTreeSet<Fact>,
    history: Vec<PointId>,
}

impl Director {
    pub fn new(story: &Story) -> Self {
        let mut director = Self { facts: story.initial.clone(), history: Vec::new() };
        director.shut_gates(story);
        director
    }

    pub fn holds(&self, fact: &Fact) -> bool {
        match fact {
            Fact::Before(point) => !self.history.contains(point),
            _ => self.facts.contains(fact),
        }
    }

    pub fn is_open(&self, story: &Story, id: PointId) -> bool {
        story.point(id).needs.is_met(&|fact| self.holds(fact))
    }

    /// Whether a fact would hold if these characters stood at these places.
    pub fn would_hold(&self, fact: &Fact, moved: &[(NounId, NounId)]) -> bool {
        let Fact::At(noun, place) = *fact else { return self.holds(fact) };
        moved.iter().find(|(who, _)| *who == noun).map_or_else(|| self.holds(fact), |&(_, there)| there == place)
    }

    #[cfg_attr(not(feature = "plugin"), allow(dead_code))]
    pub fn open<'a>(&'a self, story: &'a Story) -> impl Iterator<Item = PointId> + 'a {
        (0..story.points.len()).map(PointId).filter(|&id| self.is_open(story, id))
    }

    /// Applies an open plot point. Returns false, and changes nothing, if it is not open.
    pub fn finish(&mut self, story: &Story, id: PointId) -> bool {
        self.play(story, &Offer { walks: Vec::new(), point: id })
    }

    fn apply(&mut self, story: &Story, id: PointId) -> bool {
        if !self.is_open(story, id) {
            return false;
        }
        let point = story.point(id);
        let side_effects: Vec<_> =
            point.side_effects.iter().filter(|effect| effect.when.is_met(&|fact| self.holds(fact))).collect();
        for fact in point.deletes.iter().chain(side_effects.iter().flat_map(|effect| &effect.deletes)) {
            self.facts.remove(fact);
        }
        self.facts.extend(point.adds.iter().chain(side_effects.iter().flat_map(|effect| &effect.adds)).cloned());
        self.history.push(id);
        true
    }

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
    fn shut_gates(&mut self, story: &Story) {
        if !story.is_branching() {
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
        self.facts.retain(|fact| !matches!(fact, Fact::Barred(..) | Fact::Sealed(_)));
        self.facts.extend(barred.chain(sealed));
    }

    /// Finishes an offer's walks and its scene.
    pub fn play(&mut self, story: &Story, offer: &Offer) -> bool {
        let is_played = offer.steps().all(|id| self.apply(story, id));
        self.shut_gates(story);
        is_played
    }

    /// The state after an offer, with its gates left as they are. `None` if the offer is not open,
    /// or if its scene would change nothing.
    pub fn after(&self, story: &Story, offer: &Offer) -> Option<Director> {
        let mut after = Self { facts: self.facts.clone(), history: Vec::new() };
        if !offer.walks.iter().all(|&id| after.apply(story, id)) {
            return None;
        }
        let before = after.facts.clone();
        (after.apply(story, offer.point) && after.facts != before).then_some(after)
    }

    /// Dead, and not of the kind that walks on.
    pub fn has_fallen(&self, story: &Story, who: NounId) -> bool {
        let walks = || story.journeys(who).any(|(id, point)| point.is_walk && self.is_open(story, id));
        self.holds(&Fact::Dead(who)) && !walks()
    }

    pub fn ended(&self, story: &Story) -> bool {
        story.goal.is_met(&|fact| self.holds(fact))
    }

    pub fn facts(&self) -> impl Iterator<Item = &Fact> {
        self.facts.iter()
    }

    /// The finished plot points, in the order played.
    pub fn history(&self) -> &[PointId] {
        &self.history
    }

    /// The place of a character, or of a thing that nobody holds.
    pub fn place_of(&self, noun: NounId) -> Option<NounId> {
        match self.facts.range(Fact::At(noun, NounId(0))..).next() {
            Some(&Fact::At(found, place)) if found == noun => Some(place),
            _ => None,
        }
    }

    #[cfg_attr(not(feature = "plugin"), allow(dead_code))]
    pub fn holder_of(&self, thing: NounId) -> Option<NounId> {
        self.holdings().find(|&(_, held)| held == thing).map(|(holder, _)| holder)
    }

    /// Who holds what.
    #[cfg_attr(not(feature = "plugin"), allow(dead_code))]
    pub fn holdings(&self) -> impl Iterator<Item = (NounId, NounId)> + '_ {
        self.facts.range(Fact::Holds(NounId(0), NounId(0))..).map_while(|fact| match *fact {
            Fact::Holds(holder, thing) => Some((holder, thing)),
            _ => None,
        })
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
