//! Playing a story through on paper: where things start, what each plot point changes, and what
//! cannot happen.

use super::cast::Cast;
use super::draft::{Declaration, Predicate};
use super::event::Event;
use super::{Fact, NounId, PlotPoint, PointId};
use crate::Diagnostic;
use crate::lore::{ACTOR, CONSUMABLE, Class, Effect, FIXTURE, GENERIC_VERB, Lore, MOUNT, Need};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Default, PartialEq)]
enum Whereabouts {
    /// Not needed yet, so it can start wherever it first is.
    #[default]
    Unseen,
    At(NounId),
    HeldBy(NounId),
    Nowhere,
}

#[derive(Clone, Default)]
struct Status {
    whereabouts: Whereabouts,
    /// The line on which it last moved or changed hands.
    moved_on: usize,
    /// The line on which it died or was destroyed.
    ended_on: Option<usize>,
    /// Who first handled it, if the story has not said whether it lay there or was brought.
    first_user: Option<NounId>,
    /// An unknown verb has touched it, so it may be anywhere.
    loose: bool,
    /// The place and line of the trap that holds it, and whether it has done anything since.
    trap: Option<(NounId, usize, bool)>,
}

pub(super) struct Continuity<'a> {
    cast: &'a Cast,
    lore: &'a Lore,
    notes: &'a mut Vec<Diagnostic>,
    status: Vec<Status>,
    /// What each noun that the current plot point touches was like before it.
    before: BTreeMap<NounId, Vec<Fact>>,
    visited: BTreeSet<NounId>,
    /// The last plot point that opens the way into each place before anyone has been there.
    openers: BTreeMap<NounId, usize>,
    pub itinerary: Vec<NounId>,
    pub initial: BTreeSet<Fact>,
    pub points: Vec<PlotPoint>,
}

impl<'a> Continuity<'a> {
    pub fn new(cast: &'a Cast, lore: &'a Lore, notes: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            cast,
            lore,
            notes,
            status: vec![Status::default(); cast.nouns.len()],
            before: BTreeMap::new(),
            visited: BTreeSet::new(),
            openers: BTreeMap::new(),
            itinerary: Vec::new(),
            initial: BTreeSet::new(),
            points: Vec::new(),
        }
    }

    /// Applies `At` and `Has`, and puts the hero at `start` unless they say otherwise.
    pub fn begin(&mut self, declarations: &[Declaration], hero: NounId, start: NounId) {
        for fact in declarations {
            let Some((subject, object)) = self.cast.id(&fact.subject).zip(self.cast.id(&fact.object)) else { continue };
            let (noun, whereabouts) = match fact.predicate {
                Predicate::At => (subject, Whereabouts::At(object)),
                Predicate::Has => (object, Whereabouts::HeldBy(subject)),
                _ => continue,
            };
            let (name, status) = (self.name(noun), &self.status[noun.0]);
            if self.cast.noun(noun).class == Class::Place {
                let message = format!("`{name}` is a place, so it cannot be at another");
                self.notes.push(fact.source.warning(message, "remove this fact").about(name));
            } else if ![Whereabouts::Unseen, whereabouts].contains(&status.whereabouts) {
                let message = format!("`{name}` already starts elsewhere, by line {}", status.moved_on);
                self.notes.push(fact.source.error(message, "keep one of the two facts").about(name));
            } else {
                self.introduce(noun, whereabouts, fact.source.line);
            }
        }
        self.introduce(hero, Whereabouts::At(start), 0);
        self.visit(self.place_of(hero).unwrap_or(start));
    }

    /// Checks one plot point and applies it. `next_site` is the first place named from here on.
    pub fn play(&mut self, event: &Event, next_site: NounId) {
        let mut roles = event.roles.clone();
        let mut place = self.site(event, &mut roles, next_site);
        if let Some(unlocked) = self.unlocked(event) {
            // A gate is opened from outside, before anyone has been in.
            event.site.filter(|&site| site != unlocked).into_iter().for_each(|site| self.visit(site));
            if !self.visited.contains(&unlocked) {
                self.openers.insert(unlocked, self.points.len());
                place = unlocked;
            }
        }
        self.visit(place);
        event.destination().into_iter().for_each(|destination| self.visit(destination));

        let present = event.present(self.cast);
        let is_character = |&&(_, id): &&(&str, NounId)| self.cast.noun(id).class == Class::Character;
        let (characters, things): (Vec<_>, Vec<_>) = present.iter().partition(is_character);
        characters.into_iter().for_each(|&(role, id)| self.bring_character(event, role, id, place));
        things.into_iter().for_each(|&(role, id)| self.bring_thing(event, role, id, place));
        event.verb.effects.iter().for_each(|effect| self.apply(event, effect, &roles, place));

        let id = PointId(self.points.len());
        let (mut adds, mut deletes) = (vec![Fact::Done(id)], Vec::new());
        for (noun, before) in std::mem::take(&mut self.before) {
            let after = self.facts(noun);
            adds.extend(after.iter().filter(|fact| !before.contains(fact)).cloned());
            deletes.extend(before.into_iter().filter(|fact| !after.contains(fact)));
        }
        let mut present: Vec<NounId> = present.into_iter().map(|(_, id)| id).collect();
        present.dedup();
        self.points.push(PlotPoint {
            verb: event.verb_name.to_owned(),
            roles,
            present,
            place,
            destination: event.destination(),
            puzzle: event.verb.effects.contains(&Effect::Puzzle),
            needs: id.0.checked_sub(1).map(|previous| Fact::Done(PointId(previous))).into_iter().collect(),
            forbids: vec![Fact::Done(id)],
            adds,
            deletes,
            summary: String::new(),
            objective: String::new(),
            lines: Vec::new(),
            closing_lines: Vec::new(),
        });
    }

    /// Bars the ways that the story opens, and puts the places that it never visits last.
    pub fn end(&mut self) {
        for (&place, &point) in &self.openers {
            self.initial.insert(Fact::Sealed(place));
            self.points[point].deletes.push(Fact::Sealed(place));
        }
        let cast = self.cast;
        cast.of_class(Class::Place).for_each(|(place, _)| self.visit(place));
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
        let previous = self.points.last().map(|point| point.destination.unwrap_or(point.place));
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

    fn bring_character(&mut self, event: &Event, role: &str, id: NounId, place: NounId) {
        let (source, name) = (event.draft.source, self.name(id));
        self.introduce(id, Whereabouts::At(place), source.line);
        if let Some(line) = self.status[id.0].ended_on.filter(|_| !may_be_dead(event, role)) {
            let fix = format!("move this before line {line}, or bring `{name}` back with `Revive`");
            self.notes.push(source.error(format!("`{name}` died on line {line}"), fix).about(name));
        }
        match self.status[id.0].trap {
            Some((trap, line, has_acted)) if trap != place || event.destination().is_some() => {
                let message = format!("`{name}` has been shut in at `{}` since line {line}", self.name(trap));
                let fix = format!("add `Trap-Opens ({name}, {})` before this line", self.name(trap));
                // Whatever was done in the trap may well have been the way out.
                let note = source.error(message, fix).about(name);
                self.notes.push(if has_acted { note.warning() } else { note });
                self.status[id.0].trap = None;
                let freed = Fact::Trapped(id, trap);
                self.points.last_mut().into_iter().for_each(|previous| previous.deletes.push(freed.clone()));
            }
            Some((trap, line, _)) => self.status[id.0].trap = Some((trap, line, true)),
            None => {}
        }
        self.shift(id, Whereabouts::At(place), source.line);
    }

    fn bring_thing(&mut self, event: &Event, role: &str, id: NounId, place: NounId) {
        let (source, name) = (event.draft.source, self.name(id));
        let holder = event.verb.needs.iter().find_map(|need| match need {
            Need::Holds(who, what) if what == role && !self.is_a(id, MOUNT) => event.role(who),
            _ => None,
        });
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
            if !may_be_dead(event, role) || event.verb_name == GENERIC_VERB {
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
            if !loose && !self.is_a(id, FIXTURE) {
                let message = format!("`{name}` {problem} since line {moved_on}, so `{needed_by}` cannot have it here");
                self.notes.push(source.error(message, fix).about(name));
            }
            self.shift(id, wanted, source.line);
        }
    }

    fn apply(&mut self, event: &Event, effect: &Effect, roles: &BTreeMap<String, NounId>, place: NounId) {
        let line = event.draft.source.line;
        let (Effect::Gets(_, role)
        | Effect::Makes(_, role)
        | Effect::Drops(role)
        | Effect::Destroys(role)
        | Effect::Consumes(role)
        | Effect::Dies(role)
        | Effect::Revives(role)
        | Effect::Goes(role)
        | Effect::Reveals(role)
        | Effect::Unlocks(role)
        | Effect::Traps(role)
        | Effect::Frees(role)) = effect
        else {
            return;
        };
        let Some(&id) = roles.get(role) else { return };
        match effect {
            Effect::Gets(who, _) | Effect::Makes(who, _) => {
                self.change(id).ended_on = None;
                let whereabouts = match roles.get(who) {
                    Some(_) if self.is_a(id, MOUNT) => Whereabouts::At(place),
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
            Effect::Dies(_) => _ = self.change(id).ended_on.get_or_insert(line),
            Effect::Revives(_) => {
                if self.change(id).ended_on.take().is_some() && self.cast.noun(id).class == Class::Thing {
                    self.shift(id, event.role(ACTOR).map_or(Whereabouts::At(place), Whereabouts::HeldBy), line);
                }
            }
            Effect::Goes(_) if matches!(self.status[id.0].whereabouts, Whereabouts::HeldBy(_)) => {}
            Effect::Goes(_) => self.shift(id, Whereabouts::At(event.destination().unwrap_or(place)), line),
            Effect::Reveals(_) if !self.visited.contains(&id) => _ = self.openers.insert(id, self.points.len()),
            Effect::Traps(_) => self.change(id).trap = Some((place, line, false)),
            Effect::Frees(_) => self.change(id).trap = None,
            Effect::Reveals(_) | Effect::Unlocks(_) | Effect::Puzzle => {}
        }
    }

    /// A noun stands from the start where the story first needs it.
    fn introduce(&mut self, id: NounId, whereabouts: Whereabouts, line: usize) {
        if self.status[id.0].whereabouts == Whereabouts::Unseen {
            self.status[id.0] = Status { whereabouts, moved_on: line, ..Status::default() };
            self.initial.extend(self.facts(id));
        }
    }

    fn shift(&mut self, id: NounId, whereabouts: Whereabouts, line: usize) {
        if self.status[id.0].whereabouts != whereabouts {
            let status = self.change(id);
            *status = Status { whereabouts, moved_on: line, loose: false, first_user: None, ..*status };
        }
    }

    fn change(&mut self, id: NounId) -> &mut Status {
        let facts = self.facts(id);
        self.before.entry(id).or_insert(facts);
        &mut self.status[id.0]
    }

    fn facts(&self, id: NounId) -> Vec<Fact> {
        let status = &self.status[id.0];
        let whereabouts = match status.whereabouts {
            Whereabouts::At(place) => Some(Fact::At(id, place)),
            Whereabouts::HeldBy(holder) => Some(Fact::Holds(holder, id)),
            Whereabouts::Unseen | Whereabouts::Nowhere => None,
        };
        let dead = status.ended_on.filter(|_| self.cast.noun(id).class == Class::Character).map(|_| Fact::Dead(id));
        [whereabouts, dead, status.trap.map(|(place, ..)| Fact::Trapped(id, place))].into_iter().flatten().collect()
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

fn may_be_dead(event: &Event, role: &str) -> bool {
    event.verb.needs.iter().any(|need| matches!(need, Need::MayBeDead(named) if named == role))
}
