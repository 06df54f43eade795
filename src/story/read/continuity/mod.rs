//! Playing a story through on paper: where things start, what each plot point changes, and what
//! cannot happen.

mod effects;
mod needs;
mod status;

use super::infer::cast::Cast;
use super::infer::event::Event;
use super::infer::starts;
use super::syntax::declaration::Declaration;
use crate::base::diagnostic::Diagnostic;
use crate::lore::{ACTOR, Class, Effect, Lore};
use crate::story::planner::Condition;
use crate::story::{Fact, NounId, PlotPoint, PointId};
use status::{Status, Whereabouts};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct Continuity<'a> {
    cast: &'a Cast,
    lore: &'a Lore,
    notes: &'a mut Vec<Diagnostic>,
    /// The lines that could not be read, by number.
    unread: BTreeMap<usize, String>,
    hero: NounId,
    status: Vec<Status>,
    /// What each noun that the current plot point touches was like before it.
    before: BTreeMap<NounId, Vec<Fact>>,
    visited: BTreeSet<NounId>,
    /// Where the last plot point ended.
    previous: Option<NounId>,
    /// The last plot point that opens the way into each place before anyone has been there.
    openers: BTreeMap<NounId, usize>,
    pub itinerary: Vec<NounId>,
    pub initial: BTreeSet<Fact>,
    pub points: Vec<PlotPoint>,
}

pub(crate) struct Fork {
    previous: Option<NounId>,
    hero: Status,
}

impl<'a> Continuity<'a> {
    pub fn new(cast: &'a Cast, lore: &'a Lore, hero: NounId, notes: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            cast,
            lore,
            unread: notes.iter().filter(|note| note.is_error).map(|note| (note.line, note.line_text())).collect(),
            notes,
            hero,
            status: vec![Status::default(); cast.nouns.len()],
            before: BTreeMap::new(),
            visited: BTreeSet::new(),
            previous: None,
            openers: BTreeMap::new(),
            itinerary: Vec::new(),
            initial: BTreeSet::new(),
            points: Vec::new(),
        }
    }

    /// Applies `At` and `Has`, and puts the hero at `start` unless they say otherwise.
    pub fn begin(&mut self, declarations: &[Declaration], start: NounId) {
        for (noun, (with, line)) in starts::declared(declarations, self.cast, self.notes) {
            self.start_with(noun, with, line);
        }
        self.introduce(self.hero, Whereabouts::At(start), 0);
        self.visit(self.place_of(self.hero).unwrap_or(start));
    }

    /// Checks one plot point and applies it. `next_site` is the first place named from here on.
    pub fn play(&mut self, event: &Event, next_site: NounId) {
        let mut roles = event.roles.clone();
        let mut place = self.site(event, &mut roles, next_site);
        if let Some(unlocked) = self.unlocked(event) {
            // A gate is opened from outside, before anyone has been in.
            if let Some(site) = event.site.filter(|&site| site != unlocked) {
                self.visit(site);
            }
            if !self.visited.contains(&unlocked) {
                self.openers.insert(unlocked, self.points.len());
                place = unlocked;
            }
        }
        self.visit(place);
        if let Some(destination) = event.destination() {
            self.visit(destination);
        }

        let mut present = event.present(self.cast);
        let is_character = |&&(_, id): &&(&str, NounId)| self.cast.noun(id).class == Class::Character;
        let (characters, things): (Vec<_>, Vec<_>) = present.iter().partition(is_character);
        for &(role, id) in characters {
            self.bring_character(event, role, id, place);
        }
        for &(role, id) in things {
            self.bring_thing(event, role, id, place);
        }
        for id in self.also_needed(event, &present, place) {
            self.bring_character(event, "", id, place);
            present.push(("", id));
        }
        for effect in &event.verb.effects {
            self.apply(event, effect, &roles, place);
        }
        self.impose(&event.draft.rules.outcome, event.draft.source.line);

        self.previous = event.destination().or(Some(place));
        let id = PointId(self.points.len());
        let mut adds = vec![Fact::Done(id)];
        let mut deletes = Vec::new();
        for (noun, before) in std::mem::take(&mut self.before) {
            let after = self.facts(noun);
            adds.extend(after.iter().filter(|fact| !before.contains(fact)).cloned());
            deletes.extend(before.into_iter().filter(|fact| !after.contains(fact)));
        }
        let previous = id.0.checked_sub(1).map(|previous| Condition::Holds(Fact::Done(PointId(previous))));
        let mut seen = BTreeSet::new();
        let present = present.into_iter().map(|(_, id)| id).filter(|&id| seen.insert(id)).collect();
        self.points.push(PlotPoint {
            verb: event.verb_name.to_owned(),
            roles,
            present,
            place,
            destination: event.destination(),
            puzzle: event.verb.effects.contains(&Effect::Puzzle),
            needs: Condition::All(previous.into_iter().chain([Condition::Lacks(Fact::Done(id))]).collect()),
            adds,
            deletes,
            ..PlotPoint::default()
        });
    }

    pub fn notes(&self) -> &[Diagnostic] {
        self.notes
    }

    /// Where the story stands, to come back to after a branch.
    pub fn fork(&self) -> Fork {
        Fork { previous: self.previous, hero: self.status[self.hero.0].clone() }
    }

    pub fn return_to(&mut self, fork: &Fork) {
        self.previous = fork.previous;
        self.status[self.hero.0] = fork.hero.clone();
    }

    /// Has a thing start with a character or at a place, unless it has a start already.
    pub fn start_with(&mut self, thing: NounId, with: NounId, line: usize) {
        let is_place = self.cast.noun(with).class == Class::Place;
        self.introduce(thing, if is_place { Whereabouts::At(with) } else { Whereabouts::HeldBy(with) }, line);
    }

    /// Bars the ways that the story opens, and puts the places that it never visits last.
    pub fn end(&mut self) {
        for (&place, &point) in &self.openers {
            self.initial.insert(Fact::Sealed(place));
            self.points[point].deletes.push(Fact::Sealed(place));
        }
        for (place, _) in self.cast.of_class(Class::Place) {
            self.visit(place);
        }
    }

    /// A plot point that names no place happens where the last one ended, unless none of its
    /// characters is there: then it happens where its actor is.
    fn site(&self, event: &Event, roles: &mut BTreeMap<String, NounId>, next_site: NounId) -> NounId {
        // A place that is known already is no news, so it must be where the telling happens.
        let told_at = event.verb.effects.iter().find_map(|effect| match effect {
            Effect::Reveals(role) if event.site.is_none() => {
                let last = self.cast.id(&event.draft.clause.arguments.last()?.name)?;
                (event.role(role) == Some(last) && self.visited.contains(&last)).then(|| roles.remove(role))?
            }
            _ => None,
        });
        let previous = self.previous;
        let someone_is_there = |place: &NounId| event.roles.values().any(|&id| self.place_of(id) == Some(*place));
        let actor = event.role(ACTOR).and_then(|actor| self.place_of(actor));
        let inherited = previous.filter(|place| !event.verb.is_journey() && someone_is_there(place));
        event.site.or(told_at).or(self.unlocked(event)).or(inherited).or(actor).or(previous).unwrap_or(next_site)
    }

    fn unlocked(&self, event: &Event) -> Option<NounId> {
        event.verb.effects.iter().find_map(|effect| match effect {
            Effect::Unlocks(role) => event.role(role),
            _ => None,
        })
    }

    fn visit(&mut self, place: NounId) {
        if self.visited.insert(place) {
            self.itinerary.push(place);
        }
    }

    fn place_of(&self, id: NounId) -> Option<NounId> {
        match self.status[id.0].whereabouts {
            Whereabouts::At(place) => Some(place),
            _ => None,
        }
    }

    fn name(&self, id: NounId) -> &'a str {
        &self.cast.noun(id).name
    }

    fn is_a(&self, id: NounId, kind: &str) -> bool {
        self.lore.is_a(&self.cast.noun(id).kind, kind)
    }
}
