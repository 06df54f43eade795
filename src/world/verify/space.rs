//! The part of verifying that plays a story space.

use super::hero::Hero;
use super::zones::Corners;
use super::{Leg, Verifier, VerifyError};
use crate::story::{Fact, NounId, OfferFinder};
use crate::world::{GameWorld, Layout, Spot};
use std::rc::Rc;

impl Verifier<'_> {
    /// Plays one short story. At each turn, the hero must be able to walk to every place that the
    /// story lets them, so whatever else the player may choose is within reach too. In `rooms`, whose
    /// doors are the map's paths, those must keep them from all others.
    pub(super) fn play_space(&self) -> Result<Vec<Leg>, VerifyError> {
        let GameWorld { story, gates, .. } = self.world;
        let shows_the_map = self.world.layout == Layout::Rooms;
        let mut director = self.world.director();
        let mut finder = OfferFinder::new(story);
        let mut hero = Hero::new(self);
        let holders = story.mere_holders();
        let mut legs = Vec::new();
        let spot = |place: NounId| -> Spot { self.places[&place].at };
        while !director.ended(story) {
            let played = self.world.played + legs.len();
            let offer = finder.lead(story, &director).ok_or(VerifyError::Stuck { played })?;
            let point = story.point(offer.point);
            let scene = point.destination.unwrap_or(point.place);
            // A journey may itself open the way, as an escape from a trap does.
            let is_left = |fact: &Fact| point.destination.is_some() && point.deletes.contains(fact);
            let closed: Rc<[bool]> =
                gates.iter().map(|gate| director.holds(&gate.closed_while) && !is_left(&gate.closed_while)).collect();
            let allowed = director.reach(story);
            let is_trapped = allowed.iter().any(|&place| director.holds(&Fact::Trapped(story.hero, place)));
            let walkable = self.zones.reach(hero.at, Corners::Block, |gate| closed[gate]);
            let takes_part = point.present.contains(&story.hero);
            if let Some(&place) = allowed.iter().find(|&&place| !is_trapped && !walkable.includes(spot(place))) {
                return Err(self.out_of_reach(played + 1, point, story.hero, place));
            }
            if takes_part {
                hero.can_play((played + 1, point), spot(scene), &hero.pickups(point, &director), &closed)?;
            }
            let leak = shows_the_map.then(|| self.zones.reach(hero.at, Corners::Leak, |gate| closed[gate]));
            let is_leaked_into = |place: &&NounId| leak.as_ref().is_some_and(|leak| leak.includes(spot(**place)));
            let is_free = !is_trapped && !allowed.is_empty() && !director.holds(&Fact::Dead(story.hero));
            let is_shut = |place: &&NounId| is_free && !allowed.contains(place) && !holders.contains(place);
            if let Some(&place) = story.itinerary.iter().filter(is_shut).find(is_leaked_into) {
                return Err(VerifyError::BarrierLeaks { place: self.name(place) });
            }
            director.play(story, &offer);
            for step in offer.steps() {
                hero.saw(story.point(step));
            }
            legs.push(Leg { offer, walk: takes_part.then(|| (hero.at, spot(scene))), closed });
            hero.at = director.place_of(story.hero).map_or(hero.at, spot);
        }
        Ok(legs)
    }
}
