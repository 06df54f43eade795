//! Checking that a plot point's characters and things can be there.

use super::Continuity;
use super::status::{Status, Whereabouts};
use crate::lore::{ACTOR, Effect, FIXTURE, GENERIC_VERB};
use crate::story::read::infer::event::Event;
use crate::story::read::infer::starts;
use crate::story::{Fact, NounId};
use std::collections::BTreeSet;

impl Continuity<'_> {
    pub(super) fn bring_character(&mut self, event: &Event, role: &str, id: NounId, place: NounId) {
        let source = event.draft.source;
        let name = self.name(id);
        self.introduce(id, Whereabouts::At(place), source.line);
        if let Some(line) =
            self.status[id.0].ended_on.filter(|&line| !event.may_be_dead(role) && !self.is_in_doubt(id, line, event))
        {
            let fix = format!("move this before line {line}, or bring `{name}` back with `Revive`");
            self.notes.push(source.error(format!("`{name}` died on line {line}"), fix).about(name));
        }
        let has_effect = |effect: fn(String) -> Effect| event.verb.effects.contains(&effect(role.to_owned()));
        let leaves = has_effect(Effect::Goes) && !has_effect(Effect::Frees);
        match self.status[id.0].trap {
            Some((trap, line, has_acted)) if trap != place || leaves => {
                let message = format!("`{name}` has been shut in at `{}` since line {line}", self.name(trap));
                let fix = format!("add `Trap-Opens ({name}, {})` before this line", self.name(trap));
                // Whatever was done in the trap may well have been the way out.
                let note = source.error(message, fix).about(name);
                if !self.is_in_doubt(id, line, event) {
                    self.notes.push(if has_acted { note.warning() } else { note });
                }
                self.status[id.0].trap = None;
                if let Some(previous) = self.points.last_mut().filter(|_| has_acted) {
                    previous.deletes.push(Fact::Trapped(id, trap));
                }
            }
            Some((trap, line, _)) => self.status[id.0].trap = Some((trap, line, true)),
            None => {}
        }
        self.shift(id, Whereabouts::At(place), source.line);
    }

    pub(super) fn bring_thing(&mut self, event: &Event, role: &str, id: NounId, place: NounId) {
        let source = event.draft.source;
        let name = self.name(id);
        let holder = starts::holder(event, id, self.cast, self.lore);
        let wanted = holder.map_or(Whereabouts::At(place), Whereabouts::HeldBy);
        if self.status[id.0].whereabouts == Whereabouts::Unseen {
            self.introduce(id, wanted, source.line);
            self.status[id.0].first_user = event.role(ACTOR).filter(|_| holder.is_none() && !self.is_a(id, FIXTURE));
        } else if let Some(user) = self.status[id.0].first_user
            && self.place_of(id) != Some(place)
            && self.place_of(user) == Some(place)
        {
            // It turns up again with the one who used it, so they had it all along.
            for fact in self.facts(id) {
                self.initial.remove(&fact);
            }
            self.status[id.0].whereabouts = Whereabouts::Unseen;
            self.introduce(id, Whereabouts::HeldBy(user), source.line);
        }
        let Status { whereabouts, moved_on, ended_on, loose, .. } = self.status[id.0];
        if let Some(line) = ended_on {
            if (!event.may_be_dead(role) || event.verb_name == GENERIC_VERB) && !self.is_in_doubt(id, line, event) {
                let fix = format!("move this before line {line}, use another thing, or mend it with `Repair`");
                let message = format!("`{name}` was destroyed or used up on line {line}");
                self.notes.push(source.error(message, fix).about(name));
            }
            return;
        }
        let is_here = match whereabouts {
            Whereabouts::HeldBy(other) => holder.map_or(self.place_of(other) == Some(place), |holder| holder == other),
            other => other == Whereabouts::At(place),
        };
        if event.verb_name == GENERIC_VERB {
            self.status[id.0].loose = true;
        } else if !is_here {
            let needed_by = self.name(holder.or(event.role(ACTOR)).unwrap_or(id));
            let (problem, fix) = match whereabouts {
                Whereabouts::At(there) => {
                    let there = self.name(there);
                    (format!("is at `{there}`"), format!("add `Take ({needed_by}, {name}, {there})` before this line"))
                }
                Whereabouts::HeldBy(other) => {
                    let other = self.name(other);
                    (
                        format!("is held by `{other}`"),
                        format!("add `Give ({other}, {needed_by}, {name})` before this line"),
                    )
                }
                _ => ("was given away".to_owned(), "name who got it there, and get it back".to_owned()),
            };
            if !loose && !self.is_a(id, FIXTURE) && !self.is_in_doubt(id, moved_on, event) {
                let message = format!("`{name}` {problem} since line {moved_on}, so `{needed_by}` cannot have it here");
                self.notes.push(source.error(message, fix).about(name));
            }
            self.shift(id, wanted, source.line);
        }
    }

    /// Who must be there without being named: whoever holds one of its things, and the player for a puzzle.
    pub(super) fn also_needed(&self, event: &Event, present: &[(&str, NounId)], place: NounId) -> BTreeSet<NounId> {
        let holders = present.iter().filter_map(|&(_, id)| match self.status[id.0].whereabouts {
            Whereabouts::HeldBy(holder) if self.status[holder.0].ended_on.is_none() => Some(holder),
            _ => None,
        });
        let is_shut_out = self.status[self.hero.0].trap.is_some_and(|(trap, ..)| trap != place);
        let player = (is_shut_out && event.verb.effects.contains(&Effect::Puzzle)).then_some(self.hero);
        holders.chain(player).filter(|&id| present.iter().all(|&(_, named)| named != id)).collect()
    }

    /// Whether a line since `since` that could not be read names the noun, and so may have put things right.
    fn is_in_doubt(&self, id: NounId, since: usize, event: &Event) -> bool {
        let until = event.draft.source.line.max(since);
        self.unread.range(since..until).rev().take(20).any(|(_, text)| text.contains(self.name(id)))
    }
}
