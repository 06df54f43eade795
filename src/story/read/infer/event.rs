//! A plot point with its roles filled, before it is played through.

use super::binding::{Binding, Slot};
use super::cast::Cast;
use crate::base::diagnostic::{Diagnostic, did_you_mean};
use crate::lore::{ACTOR, Class, DESTINATION, Effect, Need, Role, Verb};
use crate::story::NounId;
use crate::story::read::draft::DraftPoint;
use crate::story::read::english::{imperative, is_inflected, singular};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::{Argument, Marker};
use std::collections::{BTreeMap, BTreeSet};

/// The role of what is paid.
pub(crate) const PRICE: &str = "price";

pub(crate) struct Event<'a> {
    pub draft: &'a DraftPoint<'a>,
    pub verb_name: &'a str,
    pub verb: &'a Verb,
    pub roles: BTreeMap<String, NounId>,
    /// The roles that a counted thing fills, and how many of it. Such a role is among the others only as a pile.
    pub counted: BTreeMap<String, (NounId, u32)>,
    /// Where the writer says that it happens.
    pub site: Option<NounId>,
    /// The arguments that fill no role but that the summary can tell of, each after its preposition.
    pub extras: Vec<(&'a str, NounId)>,
}

impl<'a> Event<'a> {
    /// `None` if a role that the verb needs is not filled.
    pub fn bind(
        draft: &'a DraftPoint,
        cast: &Cast,
        lexicon: &Lexicon<'a>,
        notes: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let clause = &draft.clause;
        let source = draft.source;
        let ids: Vec<NounId> =
            clause.arguments.iter().map(|argument| cast.id(&argument.name)).collect::<Option<_>>()?;
        let fit = |at: usize, class: Class| (cast.noun(ids[at]).class == class).then_some(0);
        let mut binding = Binding::best(clause, lexicon, &fit);
        if !lexicon.is_verb(&clause.verb) {
            let fix = did_you_mean(
                lexicon.closest_verb(&clause.verb),
                "use a verb from `storyworld verbs`, or add this one to the lore",
            );
            let message = format!("`{}` is not a known verb, so it plays as a plain scene", clause.verb);
            notes.push(source.warning(message, fix).about(&clause.verb));
        }

        if let Some(role) = binding.missing() {
            // A talking sword is a guess gone wrong, which is no reason to refuse the story.
            let unplaced = |&(at, &slot): &(usize, &Slot)| {
                (slot == Slot::Stray || (at > 0 && binding.role(slot).is_some_and(|role| role.optional)))
                    && cast.noun(ids[at]).class != Class::Place
            };
            let culprit = binding.slots.iter().enumerate().find(unplaced).map(|(at, _)| ids[at]);
            let generic = Binding::generic(clause, lexicon, &fit);
            let wanted = lexicon.lore.class_taken_by(role);
            let mistake = missing_role(draft, &binding, role, culprit.or((role.name == ACTOR).then_some(ids[0])), cast);
            let misread = |id: NounId| !cast.is_declared(id) && Some(cast.noun(id).class) != wanted;
            let is_stray = binding.slots.contains(&Slot::Stray);
            // `Bob refuses` and `The maid runs away` are whole sentences.
            let is_whole = !clause.is_call && !is_stray && binding.slots.iter().skip(1).all(|&slot| slot == Slot::Site);
            let has_bare_object = clause.arguments[1..].iter().any(|it| it.preposition.is_empty());
            let is_inflected = clause.verb.split('-').next().is_some_and(is_inflected);
            if is_whole && is_inflected && !has_bare_object && generic.missing().is_none() {
                let message = format!("{}, so it plays as a plain scene", mistake.message);
                notes.push(source.guess(message, mistake.fix));
                binding = generic;
            } else if is_stray && culprit.is_some_and(misread) && generic.missing().is_none() {
                notes.push(mistake.guess());
                binding = generic;
            } else {
                notes.push(mistake);
                return None;
            }
        }

        let mut event = Self {
            draft,
            verb_name: binding.verb_name,
            verb: binding.verb,
            roles: BTreeMap::new(),
            counted: BTreeMap::new(),
            site: None,
            extras: vec![],
        };
        for ((&slot, argument), id) in binding.slots.iter().zip(&clause.arguments).zip(ids) {
            match binding.role(slot) {
                Some(role) if argument.count.is_some() => {
                    event.counted.extend(argument.count.map(|count| (role.name.clone(), (id, count))));
                }
                Some(role) => {
                    event.roles.insert(role.name.clone(), id);
                }
                None if slot == Slot::Site => event.site = Some(id),
                // `from alley` says where the actor came from, which the story knows already.
                None if argument.marker() == Marker::From && cast.noun(id).class == Class::Place => {}
                None if !argument.preposition.is_empty() => {
                    if seems_to_receive(argument, id, binding.verb, cast) {
                        let message = format!("`{}` is only named here, and is not given anything", argument.name);
                        let fix = "give each gift a sentence of its own, with `gives`";
                        notes.push(source.guess(message, fix).about(&argument.name));
                    }
                    event.extras.push((&argument.preposition, id));
                }
                None => {
                    let message = format!("`{}` has no part in this plot point, so it is ignored here", argument.name);
                    notes.push(source.guess(message, usage(&draft.clause.verb, binding.verb)).about(&argument.name));
                }
            }
        }
        // To burn the village, one must be there.
        let is_scene =
            |role: &&Role| role.name != DESTINATION && !event.verb.needs.contains(&Need::Mentions(role.name.clone()));
        let mut acted_on = event.verb.roles.0.iter().filter(is_scene).filter_map(|role| event.role(&role.name));
        event.site = event.site.or(acted_on.find(|&id| cast.noun(id).class == Class::Place));
        Some(event)
    }

    pub fn role(&self, name: &str) -> Option<NounId> {
        self.roles.get(name).copied()
    }

    /// Whom the verb needs to hold the thing in a role.
    pub fn holder_in(&self, role: &str) -> Option<NounId> {
        self.verb.needs.iter().find_map(|need| match need {
            Need::Holds(who, what) if what == role => self.role(who),
            _ => None,
        })
    }

    pub fn may_be_dead(&self, role: &str) -> bool {
        self.verb.needs.iter().any(|need| matches!(need, Need::MayBeDead(named) if named == role))
    }

    /// How a sentence says one of its arguments: `the rope`, `5 herbs`.
    pub fn label(&self, id: NounId, cast: &Cast) -> String {
        let noun = cast.noun(id);
        let things = noun.label.strip_prefix("the ").unwrap_or(&noun.label);
        match self.draft.clause.arguments.iter().find(|it| it.name == noun.name).and_then(|it| it.count) {
            Some(1) => format!("1 {}", singular(things)),
            Some(count) => format!("{count} {things}"),
            None => noun.label.clone(),
        }
    }

    pub fn destination(&self) -> Option<NounId> {
        self.role(DESTINATION).filter(|_| self.verb.is_journey())
    }

    /// The places that it reveals or unlocks.
    pub fn opened_places(&self) -> impl Iterator<Item = NounId> {
        self.verb.effects.iter().filter_map(|effect| match effect {
            Effect::Reveals(role) | Effect::Unlocks(role) => self.role(role),
            _ => None,
        })
    }

    /// The roles whose arguments must be there, in the verb's order.
    pub fn present(&self, cast: &Cast) -> Vec<(&'a str, NounId)> {
        let is_absent = |name: &String| {
            self.verb.needs.contains(&Need::Mentions(name.clone()))
                || self.verb.effects.iter().any(|effect| matches!(effect, Effect::Makes(_, made) if made == name))
        };
        let roles = self.verb.roles.0.iter().filter(|role| !is_absent(&role.name));
        let filled = roles.filter_map(|role| Some((role.name.as_str(), self.role(&role.name)?)));
        let is_companion = |&&(word, id): &&(&str, NounId)| {
            matches!(Marker::of(word), Some(Marker::With | Marker::And)) && cast.noun(id).class == Class::Character
        };
        let companions = self.extras.iter().filter(is_companion).map(|&(_, id)| ("", id));
        filled.chain(companions).filter(|&(_, id)| cast.noun(id).class != Class::Place).collect()
    }
}

/// Of an argument with no role: `takes the key to Bob`, `gives the key to Ann and Bob`.
fn seems_to_receive(argument: &Argument, id: NounId, verb: &Verb, cast: &Cast) -> bool {
    let changes_hands = verb.effects.iter().any(|effect| matches!(effect, Effect::Gets(..)));
    changes_hands && cast.is_character(id) && matches!(argument.marker(), Marker::To | Marker::And)
}

/// Counted things that are picked up lie in a pile, which is a thing of its own.
pub(crate) fn add_piles(events: &mut [Event], cast: &mut Cast) {
    let mut piled = BTreeSet::new();
    for event in events {
        for effect in &event.verb.effects {
            let Effect::Gets(_, role) = effect else { continue };
            let is_sold = event.counted.contains_key(PRICE) || event.roles.contains_key(PRICE);
            if let Some(&(thing, _)) = event.counted.get(role).filter(|_| event.holder_in(role).is_none() && !is_sold) {
                let pile = if piled.insert(thing) { thing } else { cast.add_twin(thing) };
                event.roles.insert(role.clone(), pile);
            }
        }
    }
}

/// Each as a planner prints a step, with a number if two are written alike.
pub(crate) fn step_names(events: &[Event]) -> Vec<String> {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    let name = |event: &Event| {
        let clause = &event.draft.clause;
        let words: Vec<&str> = [&*clause.verb].into_iter().chain(clause.arguments.iter().map(|it| &*it.name)).collect();
        match counts.entry(words.join(" ")).and_modify(|count| *count += 1).or_insert(1) {
            1 => words.join(" "),
            count => format!("{} #{count}", words.join(" ")),
        }
    };
    events.iter().map(name).collect()
}

fn missing_role(
    draft: &DraftPoint,
    binding: &Binding,
    role: &Role,
    culprit: Option<NounId>,
    cast: &Cast,
) -> Diagnostic {
    let word = &draft.clause.verb;
    let part = if role.name == DESTINATION { "destination" } else { &role.name };
    let needs = format!("`{word}` needs a {} as its {part}", if role.takes == "any" { "name" } else { &role.takes });
    match culprit.map(|id| cast.noun(id)) {
        Some(noun) => {
            let message = format!("{needs}, and `{}` is a {}", noun.name, noun.class);
            draft.source.error(message, usage(word, binding.verb)).about(&noun.name)
        }
        None => draft.source.error(needs, usage(word, binding.verb)),
    }
}

fn usage(word: &str, verb: &Verb) -> String {
    format!("write it as `{}`", verb.signature(&imperative(word).replace(' ', "-")))
}
