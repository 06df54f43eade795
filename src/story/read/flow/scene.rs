//! What a scene of a flow needs, and what each of its outcomes changes.

use super::names::FactNames;
use super::rehearsal::Rehearsal;
use crate::lore::{Effect, FIXTURE, GENERIC_VERB};
use crate::story::planner::Condition;
use crate::story::read::consequences::{Change, Outcome};
use crate::story::read::draft::Draft;
use crate::story::read::draft::counts::count_in;
use crate::story::read::infer::event::Event;
use crate::story::read::infer::starts;
use crate::story::{Fact, NounId, PlotPoint};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Composer<'a, 'n> {
    pub names: &'a mut FactNames<'n>,
    draft: &'a Draft<'a>,
    /// For each thing, every fact that can say where it is.
    whereabouts: BTreeMap<NounId, BTreeSet<Fact>>,
    /// For each character, the places at which they can be shut in.
    traps: BTreeMap<NounId, BTreeSet<NounId>>,
    sealed: BTreeSet<NounId>,
    /// The things that an unknown verb touches, which may therefore be anywhere.
    loose: BTreeSet<NounId>,
}

impl<'a, 'n> Composer<'a, 'n> {
    pub fn new(
        draft: &'a Draft,
        events: &[Event],
        rehearsal: &Rehearsal,
        outcomes: &[Vec<Outcome>],
        names: &'a mut FactNames<'n>,
    ) -> Self {
        let mut possible: Vec<Fact> =
            rehearsal.initial.iter().chain(rehearsal.points.iter().flat_map(|it| &it.adds)).cloned().collect();
        for change in outcomes.iter().flatten().flat_map(|outcome| &outcome.changes) {
            if let Change::Set(literal, true) = change {
                possible.push(names.fact(literal));
            }
        }
        let mut whereabouts: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        let mut traps: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for fact in possible {
            match fact {
                Fact::At(noun, _) | Fact::Holds(_, noun) => whereabouts.entry(noun).or_default().insert(fact),
                Fact::Trapped(who, place) => traps.entry(who).or_default().insert(place),
                _ => false,
            };
        }
        let loose =
            events.iter().filter(|it| it.verb_name == GENERIC_VERB).flat_map(|it| it.roles.values().copied()).collect();
        Self { names, draft, whereabouts, traps, sealed: rehearsal.sealed().collect(), loose }
    }

    /// What must hold before a scene can begin, whichever answers are then given.
    pub fn demands(&mut self, event: &Event, sketch: &PlotPoint) -> Vec<Condition<Fact>> {
        let deeds = self.names.deeds;
        let mut demands = Vec::new();
        let mut present = event.present(deeds.cast);
        if sketch.puzzle {
            present.push(("", deeds.hero));
        }
        for (role, id) in present {
            match deeds.cast.is_character(id) {
                true => demands.extend(self.of_character(event, role, id, sketch.place)),
                false => demands.extend(self.of_thing(event, role, id, sketch)),
            }
        }
        for place in [sketch.place].into_iter().chain(sketch.destination) {
            if self.sealed.contains(&place) && !event.opened_places().any(|opened| opened == place) {
                demands.push(Condition::Lacks(self.names.closed(place)));
            }
        }
        // Others have as many as they hand out, unless the story says how many.
        for need in deeds.counts_needed(event).iter().filter(|need| deeds.gems_in(need).is_none()) {
            let has_stock = self.draft.stocks.iter().any(|stock| stock.arguments == need.arguments);
            if has_stock || count_in(need).is_some_and(|(holder, ..)| holder == deeds.name(deeds.hero)) {
                demands.push(Condition::Holds(self.names.fact(need)));
            }
        }
        demands
    }

    fn of_character(&self, event: &Event, role: &str, id: NounId, place: NounId) -> Vec<Condition<Fact>> {
        let has_effect = |effect: fn(String) -> Effect| event.verb.effects.contains(&effect(role.to_owned()));
        let leaves = has_effect(Effect::Goes) && !has_effect(Effect::Frees);
        let traps = self.traps.get(&id).into_iter().flatten().filter(|&&trap| trap != place || leaves);
        let dead = (!event.may_be_dead(role)).then_some(Fact::Dead(id));
        dead.into_iter().chain(traps.map(|&trap| Fact::Trapped(id, trap))).map(Condition::Lacks).collect()
    }

    /// A thing is with whoever must hold it, or else at hand.
    fn of_thing(&self, event: &Event, role: &str, id: NounId, sketch: &PlotPoint) -> Option<Condition<Fact>> {
        let deeds = self.names.deeds;
        let anywhere = self.whereabouts.get(&id)?.iter();
        let is_mended = event.may_be_dead(role) && event.verb_name != GENERIC_VERB;
        if is_mended || event.counted.contains_key(role) {
            return None;
        } else if self.loose.contains(&id) || deeds.is_a(id, FIXTURE) {
            return Some(Condition::join(false, anywhere.cloned().map(Condition::Holds)));
        } else if let Some(holder) = starts::holder(event, id, deeds.cast, deeds.lore) {
            return Some(Condition::Holds(Fact::Holds(holder, id)));
        }
        let at_hand = |fact: &Fact| match *fact {
            Fact::Holds(holder, _) if !sketch.present.contains(&holder) => {
                Some(Condition::All([fact.clone(), Fact::Dead(holder)].map(Condition::Holds).into()))
            }
            Fact::At(_, place) if place != sketch.place => None,
            _ => Some(Condition::Holds(fact.clone())),
        };
        Some(Condition::join(
            false,
            anywhere.filter_map(at_hand).chain([Condition::Holds(Fact::At(id, sketch.place))]).collect::<BTreeSet<_>>(),
        ))
    }

    /// It needs nothing yet but its turn.
    pub fn plot_point(
        &mut self,
        event: &Event,
        sketch: &PlotPoint,
        outcome: &Outcome,
        [turn, next]: [usize; 2],
    ) -> PlotPoint {
        let deeds = self.names.deeds;
        // The rehearsal knows where characters come from, and which way a scene opens.
        let is_kept = |fact: &&Fact| match **fact {
            Fact::At(who, _) => deeds.cast.is_character(who),
            Fact::Sealed(_) | Fact::Trapped(..) => true,
            _ => false,
        };
        let opened = event.opened_places().filter(|place| self.sealed.contains(place)).map(Fact::Sealed);
        let deletes: BTreeSet<Fact> =
            sketch.deletes.iter().filter(is_kept).cloned().chain(opened).chain([Fact::Turn(turn)]).collect();
        let mut point = PlotPoint {
            needs: Condition::Holds(Fact::Turn(turn)),
            adds: outcome.blocks.iter().map(|&block| Fact::Answered(block)).chain([Fact::Turn(next)]).collect(),
            deletes: deletes.into_iter().collect(),
            answers: outcome.answers.clone(),
            money: deeds.money(&outcome.changes),
            ..sketch.clone()
        };
        for &who in sketch.present.iter().filter(|&&who| deeds.cast.is_character(who)) {
            set(&mut point, Fact::At(who, sketch.place), true);
        }
        // The rehearsal also knows what becomes of a thing that is mended or fetched from afar.
        for fact in &sketch.adds {
            let is_mended = |id| {
                event.verb.effects.iter().any(|it| matches!(it, Effect::Revives(role) if event.role(role) == Some(id)))
            };
            if matches!(*fact, Fact::At(id, _) | Fact::Holds(_, id) if self.loose.contains(&id) && !deeds.cast.is_character(id) || is_mended(id))
            {
                set(&mut point, fact.clone(), true);
            }
        }
        for change in &outcome.changes {
            self.apply(change, &mut point);
        }
        point
    }

    fn apply(&mut self, change: &Change, point: &mut PlotPoint) {
        let deeds = self.names.deeds;
        match change {
            Change::Set(literal, value) => set(point, self.names.fact(literal), *value),
            Change::Gone(thing) => {
                for fact in deeds.cast.id(thing).and_then(|thing| self.whereabouts.get(&thing)).into_iter().flatten() {
                    set(point, fact.clone(), false);
                }
            }
            Change::Count(holder, thing, _) if deeds.is_purse(holder, thing) => {}
            Change::Count(holder, thing, gain) => {
                point.counts.extend(
                    deeds.cast.id(holder).zip(deeds.cast.id(thing)).map(|(holder, thing)| (holder, thing, *gain)),
                );
            }
        }
    }
}

/// A later change overrules an earlier one.
fn set(point: &mut PlotPoint, fact: Fact, value: bool) {
    let subject = |fact: &Fact| if let Fact::At(noun, _) | Fact::Holds(_, noun) = *fact { Some(noun) } else { None };
    point
        .adds
        .retain(|added| *added != fact && !(value && subject(added).is_some() && subject(added) == subject(&fact)));
    point.deletes.retain(|deleted| *deleted != fact);
    if value { &mut point.adds } else { &mut point.deletes }.push(fact);
}
