//! What each effect of a verb changes.

use super::Continuity;
use super::status::Whereabouts;
use crate::lore::{ACTOR, CONSUMABLE, Class, Effect};
use crate::story::read::infer::event::Event;
use crate::story::{Fact, NounId};
use std::collections::BTreeMap;

impl Continuity<'_> {
    /// Makes facts true or false, in their order.
    pub(super) fn impose(&mut self, outcome: &[(Fact, bool)], line: usize) {
        for (fact, value) in outcome {
            match (fact, value) {
                (&Fact::Dead(who), _) => self.change(who).ended_on = value.then_some(line),
                (&Fact::At(what, place), true) => self.shift(what, Whereabouts::At(place), line),
                (&Fact::Holds(who, what), true) => self.shift(what, Whereabouts::HeldBy(who), line),
                (&(Fact::At(what, _) | Fact::Holds(_, what)), false)
                    if !self.cast.is_character(what) && self.facts(what).contains(fact) =>
                {
                    self.shift(what, Whereabouts::Nowhere, line);
                }
                _ => {}
            }
        }
    }

    pub(super) fn apply(&mut self, event: &Event, effect: &Effect, roles: &BTreeMap<String, NounId>, place: NounId) {
        let line = event.draft.source.line;
        let Some(&id) = effect.subject().and_then(|role| roles.get(role)) else { return };
        match effect {
            Effect::Gets(who, _) | Effect::Makes(who, _) => {
                self.change(id).ended_on = None;
                let whereabouts = match roles.get(who) {
                    Some(_) if self.cast.stands_by(id, self.lore) => Whereabouts::At(place),
                    Some(&holder) => Whereabouts::HeldBy(holder),
                    None => Whereabouts::Nowhere,
                };
                self.shift(id, whereabouts, line);
            }
            Effect::Drops(_) => self.shift(id, Whereabouts::At(place), line),
            Effect::Consumes(_) if !self.is_a(id, CONSUMABLE) => {}
            Effect::Destroys(_) | Effect::Consumes(_) => {
                self.shift(id, Whereabouts::Nowhere, line);
                self.change(id).ended_on.get_or_insert(line);
            }
            Effect::Dies(_) => {
                self.change(id).ended_on.get_or_insert(line);
            }
            Effect::Revives(_) => {
                if self.change(id).ended_on.take().is_some() && self.cast.noun(id).class == Class::Thing {
                    self.shift(id, event.role(ACTOR).map_or(Whereabouts::At(place), Whereabouts::HeldBy), line);
                }
            }
            Effect::Goes(_) if matches!(self.status[id.0].whereabouts, Whereabouts::HeldBy(_)) => {}
            Effect::Goes(_) => self.shift(id, Whereabouts::At(event.destination().unwrap_or(place)), line),
            Effect::Reveals(_) if !self.visited.contains(&id) => {
                self.openers.insert(id, self.points.len());
            }
            Effect::Traps(_) => self.change(id).trap = Some((place, line, false)),
            Effect::Frees(_) => self.change(id).trap = None,
            Effect::Reveals(_) | Effect::Unlocks(_) | Effect::Puzzle => {}
        }
    }
}
