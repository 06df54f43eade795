//! The story's state during play.

use super::{Fact, Facts, NounId, Offer, PointId, Story};

/// Holds what is true now, and says which plot points are open.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Director {
    pub(super) facts: Facts,
    history: Vec<PointId>,
}

impl Director {
    pub fn new(story: &Story) -> Self {
        Self::starting_with(story, Facts(story.initial.clone()))
    }

    pub(super) fn starting_with(story: &Story, facts: Facts) -> Self {
        let mut director = Self { facts, history: Vec::new() };
        if let Some(flow) = &story.flow {
            director.facts.pass_junctions(&flow.junctions, &[Fact::Turn(0)]);
        }
        director.shut_gates(story);
        director
    }

    pub fn holds(&self, fact: &Fact) -> bool {
        match fact {
            Fact::Before(point) => !self.history.contains(point),
            _ => self.facts.holds(fact),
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

    #[cfg_attr(not(feature = "server"), allow(dead_code))]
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
        self.facts.apply(story.point(id), story.flow.as_ref().map(|flow| &flow.junctions));
        self.history.push(id);
        true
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
        self.facts.0.iter()
    }

    /// The finished plot points, in the order played.
    pub fn history(&self) -> &[PointId] {
        &self.history
    }

    /// The place of a character, or of a thing that nobody holds.
    pub fn place_of(&self, noun: NounId) -> Option<NounId> {
        self.facts.place_of(noun)
    }

    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn holder_of(&self, thing: NounId) -> Option<NounId> {
        self.facts.holder_of(thing)
    }

    /// Who holds what.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn holdings(&self) -> impl Iterator<Item = (NounId, NounId)> + '_ {
        self.facts.holdings()
    }

    /// Each counted thing that someone has, and how many.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn counts(&self, holder: NounId) -> impl Iterator<Item = (NounId, u32)> + '_ {
        let own =
            self.facts.0.range(Fact::AtLeast(holder, NounId(0), 0)..Fact::AtLeast(NounId(holder.0 + 1), NounId(0), 0));
        own.filter_map(move |fact| match *fact {
            Fact::AtLeast(_, thing, 1) => Some((thing, self.facts.count(holder, thing))),
            _ => None,
        })
    }
}
