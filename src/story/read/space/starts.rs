//! Where everyone and everything starts in a written story space, and who walks about.

use crate::base::diagnostic::Diagnostic;
use crate::lore::{ACTOR, Class, Effect, GENERIC_VERB, Lore};
use crate::story::NounId;
use crate::story::read::draft::Draft;
use crate::story::read::draft::claim::{AT, Claim, HAS};
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::Event;
use crate::story::read::infer::starts;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct Starts {
    /// The place or the holder of each noun that is somewhere at the start.
    pub with: BTreeMap<NounId, NounId>,
    /// The hero, and whoever is wanted at a place that no plot point takes them to.
    pub walkers: BTreeSet<NounId>,
}

impl Starts {
    pub fn infer(
        draft: &Draft,
        events: &[Event],
        cast: &Cast,
        lore: &Lore,
        hero: NounId,
        notes: &mut Vec<Diagnostic>,
    ) -> Self {
        let declared = starts::declared(&draft.declarations, cast, notes);
        let mut with: BTreeMap<NounId, NounId> = declared.into_iter().map(|(noun, (with, _))| (noun, with)).collect();
        let involving = by_noun(events, cast);
        let visits = |who: NounId| {
            let visited =
                involving[who.0].iter().filter(move |event| event.present(cast).iter().any(|&(_, id)| id == who));
            visited.filter_map(|event| event.site)
        };
        let closed: BTreeSet<NounId> = events.iter().flat_map(Event::opened_places).collect();
        let places = visits(hero).chain(cast.of_class(Class::Place).map(|(id, _)| id));
        let start = *with.entry(hero).or_insert(places.min_by_key(|place| closed.contains(place)).unwrap_or_default());

        let takes_part: BTreeSet<NounId> =
            events.iter().flat_map(|event| event.present(cast)).map(|(_, id)| id).collect();
        let mut walkers = BTreeSet::from([hero]);
        for (who, noun) in cast.of_class(Class::Character).filter(|&(who, _)| who != hero) {
            let is_about = |claim: &&Claim| claim.is(AT) && claim.is_true && claim.literal.arguments[0] == noun.name;
            let place = |claim: &Claim| cast.id(&claim.literal.arguments[1]);
            let needs = events.iter().flat_map(|event| event.draft.rules.needs.iter().flatten());
            let goal = draft.premises.iter().flat_map(|premises| premises.goal.iter().flatten());
            let wanted_at: Vec<NounId> =
                visits(who).chain(needs.chain(goal).filter(is_about).filter_map(place)).collect();
            let sent = events.iter().flat_map(|event| &event.draft.rules.changes).filter(is_about).filter_map(place);
            let led =
                involving[who.0].iter().copied().filter(|event| travels(event, who)).filter_map(Event::destination);
            let brought_to: BTreeSet<NounId> = sent.chain(led).collect();
            let mut own_way = wanted_at.iter().filter(|place| !brought_to.contains(place));
            let is_cast = takes_part.contains(&who) || cast.is_declared(who) && brought_to.is_empty();
            if let Some(&first) =
                own_way.clone().next().filter(|_| visits(who).next().is_some()).or(is_cast.then_some(&start))
            {
                with.entry(who).or_insert(first);
            }
            let seeks_gate = |event: &Event| {
                event.roles[ACTOR] == who
                    && event.site.is_none()
                    && event.verb.effects.iter().any(|it| matches!(it, Effect::Unlocks(_)))
            };
            let strays = own_way.any(|place| with.get(&who).is_some_and(|start| start != place));
            if strays || involving[who.0].iter().copied().any(seeks_gate) {
                walkers.insert(who);
            }
        }
        for (thing, _) in cast.of_class(Class::Thing).filter(|(thing, _)| takes_part.contains(thing)) {
            if !with.contains_key(&thing) && !events.iter().any(|event| produces(event, thing, cast)) {
                let origin = origin(thing, &involving[thing.0], cast, lore, &with);
                with.insert(thing, origin.unwrap_or(start));
            }
        }
        for event in events.iter().filter(|event| event.site.is_none()) {
            walkers.extend(must_come(event, cast, hero, &with));
        }
        Self { with, walkers }
    }
}

/// The plot points in which each noun has a role or is present. Looking through all for each would take minutes.
fn by_noun<'a, 'e>(events: &'a [Event<'e>], cast: &Cast) -> Vec<Vec<&'a Event<'e>>> {
    let mut involving = vec![Vec::new(); cast.nouns.len()];
    for event in events {
        let present = event.present(cast).into_iter().map(|(_, id)| id);
        let nouns: BTreeSet<NounId> = event.roles.values().copied().chain(present).collect();
        for noun in nouns {
            involving[noun.0].push(event);
        }
    }
    involving
}

/// A plot point with no place can be held where the last of its characters and things starts.
/// The others of its characters must come there.
fn must_come(event: &Event, cast: &Cast, hero: NounId, starts: &BTreeMap<NounId, NounId>) -> Vec<NounId> {
    let is_character = |id: &NounId| cast.noun(*id).class == Class::Character;
    let start = |id: &NounId| starts.get(id).filter(|with| !is_character(with));
    let others: Vec<NounId> = event.present(cast).into_iter().map(|(_, id)| id).filter(|&id| id != hero).collect();
    let meeting = others.iter().rev().find_map(start);
    others.iter().copied().filter(|id| is_character(id) && start(id).is_some() && start(id) != meeting).collect()
}

fn travels(event: &Event, who: NounId) -> bool {
    event.verb.effects.iter().any(|effect| matches!(effect, Effect::Goes(role) if event.role(role) == Some(who)))
}

/// Whether a plot point brings a thing into the story.
fn produces(event: &Event, thing: NounId, cast: &Cast) -> bool {
    let is_made = |effect: &Effect| matches!(effect, Effect::Makes(_, made) if event.role(made) == Some(thing));
    let places = |claim: &Claim| match &claim.literal.arguments[..] {
        [what, _] if claim.is(AT) => cast.id(what) == Some(thing),
        [_, what] if claim.is(HAS) => cast.id(what) == Some(thing),
        _ => false,
    };
    let rules = &event.draft.rules;
    let is_handled = || event.verb_name != GENERIC_VERB && event.present(cast).iter().any(|&(_, id)| id == thing);
    let is_added = rules.changes.iter().any(|claim| claim.is_true && places(claim));
    let is_needed = || rules.needs.iter().flatten().any(|claim| claim.is_true && places(claim));
    event.verb.effects.iter().any(is_made) || is_added && !is_handled() && !is_needed()
}

/// A thing starts with whoever hands it on without ever getting it, or where it is picked up.
fn origin(
    thing: NounId,
    events: &[&Event],
    cast: &Cast,
    lore: &Lore,
    starts: &BTreeMap<NounId, NounId>,
) -> Option<NounId> {
    let getter = |event: &Event| {
        event.verb.effects.iter().find_map(|effect| match effect {
            Effect::Gets(who, what) if event.role(what) == Some(thing) => event.role(who),
            _ => None,
        })
    };
    let getters: BTreeSet<NounId> = events.iter().copied().filter_map(getter).collect();
    let source = |event: &Event| {
        let holder = starts::holder(event, thing, cast, lore);
        let with = holder.or(event.site);
        let actor_at = event.role(ACTOR).and_then(|actor| starts.get(&actor).copied());
        let rank = (holder.is_some_and(|holder| getters.contains(&holder)), getter(event).is_none(), with.is_none());
        Some((rank, with.or(actor_at)?))
    };
    let uses = events.iter().copied().filter(|event| event.present(cast).iter().any(|&(_, id)| id == thing));
    uses.filter_map(source).min_by_key(|&(rank, _)| rank).map(|(_, with)| with)
}
