//! The part of verifying that plays a story in its written order.

use super::hero::Hero;
use super::{Leg, Verifier, VerifyError};
use crate::story::{Director, Fact, Offer, PointId};
use crate::world::{GameWorld, GateKind};
use std::collections::VecDeque;
use std::rc::Rc;

impl Verifier<'_> {
    /// Plays the story with the director, each plot point once. It gives the first answers, and does each quest as it comes.
    pub(super) fn play_line(&self) -> Result<Vec<Leg>, VerifyError> {
        let GameWorld { story, gates, played, .. } = self.world;
        let origin = self.world.origin();
        let shut = |director: &Director| gates.iter().map(|gate| director.holds(&gate.closed_while)).collect();
        let mut director = self.world.director();
        let mut hero = Hero::new(self);
        let mut closed: Rc<[bool]> = shut(&director);
        let first = if story.is_line() { *played } else { 0 };
        let mut unplayed: VecDeque<PointId> = (first..story.points.len()).map(PointId).collect();
        let mut legs = Vec::new();
        while !director.ended(story) {
            let open = unplayed.iter().position(|&id| director.is_open(story, id));
            let id = open
                .and_then(|index| unplayed.remove(index))
                .ok_or(VerifyError::Stuck { played: played + legs.len() })?;
            let point = story.point(id);
            let others = point.present.iter().filter(|&&noun| noun != story.hero);
            let others: Vec<_> = others.filter_map(|&noun| Some((noun, director.place_of(noun)?))).collect();
            let pickups = hero.pickups(point, &director);
            director.finish(story, id);
            let changes_gates = |fact: &Fact| matches!(fact, Fact::Sealed(_) | Fact::Trapped(..));
            let opens_shortcut = gates.iter().any(|gate| gate.closed_while == Fact::Before(id));
            let after = if opens_shortcut || point.adds.iter().chain(&point.deletes).any(changes_gates) {
                shut(&director)
            } else {
                closed.clone()
            };
            // A journey may itself open the way, as an escape from a trap does.
            if point.destination.is_some() {
                closed = closed.iter().zip(&*after).map(|(&before, &after)| before && after).collect();
            }
            let scene = self.world.scene_spot(point);
            for (noun, from) in others {
                // A trap holds only the hero, and a barrier keeps others from going in but not from coming out.
                let bars =
                    |gate: usize| closed[gate] && gates[gate].kind == GateKind::Barrier && gates[gate].place != from;
                if !self.zones.joins(self.places[&from].at, scene, bars) && !self.zones.joins(origin, scene, bars) {
                    return Err(self.out_of_reach(id.0 + 1, point, noun, point.destination.unwrap_or(point.place)));
                }
            }
            let takes_part = point.involves(story.hero);
            let walk = takes_part.then_some((hero.at, scene));
            if takes_part {
                hero.can_play((id.0 + 1, point), scene, &pickups, &closed)?;
                hero.at = scene;
            }
            hero.saw(point);
            legs.push(Leg { offer: Offer { walks: Vec::new(), point: id }, walk, closed });
            closed = after;
        }
        Ok(legs)
    }
}
