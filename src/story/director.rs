//! The story's state during play.

use super::{Fact, NounId, Offer, PointId, Story};
use std::collections::BTreeSet;

/// Holds what is true now, and says which plot points are open.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Director {
    pub(super) facts: BTreeSet<Fact>,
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
