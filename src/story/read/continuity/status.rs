//! Where each noun is, and what has become of it.

use super::Continuity;
use crate::lore::Class;
use crate::story::{Fact, NounId};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Whereabouts {
    /// Not needed yet, so it can start wherever it first is.
    #[default]
    Unseen,
    At(NounId),
    HeldBy(NounId),
    Nowhere,
}

#[derive(Clone, Default)]
pub(super) struct Status {
    pub whereabouts: Whereabouts,
    /// The line on which it last moved or changed hands.
    pub moved_on: usize,
    /// The line on which it died or was destroyed.
    pub ended_on: Option<usize>,
    /// Who first handled it, if the story has not said whether it lay there or was brought.
    pub first_user: Option<NounId>,
    /// An unknown verb has touched it, so it may be anywhere.
    pub loose: bool,
    /// The place and line of the trap that holds it, and whether it has done anything since.
    pub trap: Option<(NounId, usize, bool)>,
}

impl Continuity<'_> {
    /// A noun stands from the start where the story first needs it.
    pub(super) fn introduce(&mut self, id: NounId, whereabouts: Whereabouts, line: usize) {
        if self.status[id.0].whereabouts == Whereabouts::Unseen {
            self.status[id.0] = Status { whereabouts, moved_on: line, ..Status::default() };
            self.initial.extend(self.facts(id));
        }
    }

    pub(super) fn shift(&mut self, id: NounId, whereabouts: Whereabouts, line: usize) {
        if self.status[id.0].whereabouts != whereabouts {
            let status = self.change(id);
            *status = Status { whereabouts, moved_on: line, loose: false, first_user: None, ..*status };
        }
    }

    pub(super) fn change(&mut self, id: NounId) -> &mut Status {
        let facts = self.facts(id);
        self.before.entry(id).or_insert(facts);
        &mut self.status[id.0]
    }

    pub(super) fn facts(&self, id: NounId) -> Vec<Fact> {
        let status = &self.status[id.0];
        let whereabouts = match status.whereabouts {
            Whereabouts::At(place) => Some(Fact::At(id, place)),
            Whereabouts::HeldBy(holder) => Some(Fact::Holds(holder, id)),
            Whereabouts::Unseen | Whereabouts::Nowhere => None,
        };
        let dead = status.ended_on.filter(|_| self.cast.noun(id).class == Class::Character).map(|_| Fact::Dead(id));
        [whereabouts, dead, status.trap.map(|(place, ..)| Fact::Trapped(id, place))].into_iter().flatten().collect()
    }
}
