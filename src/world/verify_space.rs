//! The part of verifying that plays a story space.

use super::areas::Corners;
use super::verify::{Leg, Verifier};
use super::{Layout, Spot, VerifyError};
use crate::story::{Fact, NounId, OfferFinder};
use std::rc::Rc;

impl Verifier<'_> {
    /// Plays one short story. At each turn, the hero must be able to walk to every place that the
    /// story lets them, so whatever else the player may choose is within reach too. In `rooms`, whose
    /// doors are the map's paths, those must keep them from all others.
    pub(super) fn play_space(&self) -> Result<Vec<Leg>, VerifyError> {
        let (story, gates) = (&self.world.story, &self.world.gates);
        let shows_the_map = self.world.layout() == Some(Layout::Rooms);
        let (mut director, mut prompter) = (self.world.director(), OfferFinder::new(story));
        let (mut hero, mut legs) = (self.world.start, Vec::new());
        let spot = |place: NounId| -> Spot { self.places[&place].at };
        while !director.ended(story) {
            let played = self.world.played + legs.len();
            let offer = prompter.lead(story, &director).ok_or(VerifyError::Stuck { played })?;
            let point = story.point(offer.point);
            let scene = point.destination.unwrap_or(point.place);
            // A journey may itself open the way, as an escape from a trap does.
            let is_left = |fact: &Fact| point.destination.is_some() && point.deletes.contains(fact);
            let closed: Rc<[bool]> =
                gates.iter().map(|gate| director.holds(&gate.closed_while) && !is_left(&gate.closed_while)).collect();
            let allowed = director.reach(story);
            let is_trapped = allowed.iter().any(|&place| director.holds(&Fact::Trapped(story.hero, place)));
            let walkable = self.areas.reach(hero, Corners::Block, |gate| closed[gate]);
            let takes_part = point.present.contains(&story.hero);
            let mut needed = allowed.iter().filter(|_| !is_trapped).chain(takes_part.then_some(&scene));
            if let Some(&place) = needed.find(|&&place| !walkable.includes(spot(place))) {
                let (who, summary) = (story.noun(story.hero).label.clone(), point.summary.clone());
                return Err(VerifyError::OutOfReach { point: played + 1, summary, who, place: self.name(place) });
            }
            let leak = shows_the_map.then(|| self.areas.reach(hero, Corners::Leak, |gate| closed[gate]));
            let is_leaked_into = |place: &&NounId| leak.as_ref().is_some_and(|leak| leak.includes(spot(**place)));
            let is_free = !is_trapped && !allowed.is_empty() && !director.holds(&Fact::Dead(story.hero));
            if let Some(&place) =
                story.itinerary.iter().filter(|place| is_free && !allowed.contains(place)).find(is_leaked_into)
            {
                return Err(VerifyError::BarrierLeaks { place: self.name(place) });
            }
            director.play(story, &offer);
            legs.push(Leg { offer, walk: takes_part.then(|| (hero, spot(scene))), closed });
            hero = director.place_of(story.hero).map_or(hero, spot);
        }
        Ok(legs)
    }
}
