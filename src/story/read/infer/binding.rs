//! Matching a plot point's arguments to the roles of a verb.

use crate::lore::{Class, DESTINATION, Effect, GENERIC_VERB, MOUNT, Role, SUPPORT, Verb};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::{Clause, Marker};

/// What an argument is to its plot point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Slot {
    /// An index into the verb's roles.
    Role(usize),
    /// Where it happens.
    Site,
    Stray,
}

pub(crate) struct Binding<'a> {
    pub verb_name: &'a str,
    pub verb: &'a Verb,
    /// One for each argument.
    pub slots: Vec<Slot>,
    pub score: i32,
}

/// How well an argument fits a class: 0 at best, `None` if not at all.
pub(crate) type Fit<'a> = dyn Fn(usize, Class) -> Option<i32> + 'a;

const REQUIRED_ROLE: i32 = 120;
const STRAY: i32 = -70;
const RIGHT_KIND: i32 = 15;
/// What an argument gains by coming in the verb's own order, and by filling a role that the verb reveals.
const IN_ORDER: i32 = 8;
const REVEALED: i32 = 25;
/// What it loses in a role that takes any class, and if it could as well be the site.
const ANY_CLASS: i32 = 6;
const MAY_BE_SITE: i32 = 36;
const BOTH_ENDS: i32 = 30;
const UNLIKELY_PASSENGER: i32 = 45;
/// The roles of whoever something is done to, of what it is done with, and of whoever comes along.
const TARGET: &str = "target";
const TOOL: &str = "tool";
const COMPANION: &str = "companion";
/// The role of whoever something is taken from.
const SOURCE: &str = "source";
const MONEY: &str = "money";

impl<'a> Binding<'a> {
    /// The best reading among the verbs that the clause's word can mean.
    pub fn best(clause: &Clause, lexicon: &Lexicon<'a>, fit: &Fit) -> Self {
        let names = lexicon.verbs(&clause.verb);
        let readings = names.iter().map(|name| Self::to_verb(name, clause, lexicon, fit));
        let readings =
            readings.map(|binding| if names.len() > 1 { binding.among_others(clause, lexicon) } else { binding });
        readings.min_by_key(|binding| -binding.score).unwrap_or_else(|| Self::generic(clause, lexicon, fit))
    }

    /// A word with several meanings is less likely one about money if none is named. It is likely a journey if it
    /// names both ends, and unlikely to be that of a passenger if it says neither `to` nor where from.
    fn among_others(mut self, clause: &Clause, lexicon: &Lexicon) -> Self {
        let money = self.verb.roles.0.iter().position(|role| role.takes == MONEY);
        let is_money = |name: &str| lexicon.guesses(name).iter().any(|guess| lexicon.lore.is_a(guess.kind, MONEY));
        let names_money = clause.arguments.iter().any(|argument| is_money(&argument.name));
        self.score -= i32::from(money.is_some() && !names_money);
        let is_destination = |slot: &Slot| self.role(*slot).is_some_and(|role| role.name == DESTINATION);
        let Some(at) = self.slots.iter().position(is_destination).filter(|_| self.verb.is_journey()) else {
            return self;
        };
        let is_bare = clause.arguments[at].marker() == Marker::None;
        let has_passenger = self.verb.effects.iter().any(|it| matches!(it, Effect::Goes(role) if role == TARGET));
        if is_bare && self.slots.contains(&Slot::Site) {
            self.score += BOTH_ENDS;
        } else if is_bare && has_passenger {
            self.score -= UNLIKELY_PASSENGER;
        }
        self
    }

    pub fn generic(clause: &Clause, lexicon: &Lexicon<'a>, fit: &Fit) -> Self {
        Self::to_verb(GENERIC_VERB, clause, lexicon, fit)
    }

    /// The best assignment, by dynamic programming over the set of slots taken.
    fn to_verb(verb_name: &'a str, clause: &Clause, lexicon: &Lexicon<'a>, fit: &Fit) -> Self {
        let verb = &lexicon.lore.verbs[verb_name];
        let roles = &verb.roles.0;
        let mut order: Vec<Slot> = (0..roles.len()).map(Slot::Role).collect();
        order.insert(verb.site_position(), Slot::Site);

        let mut best: Vec<Option<(i32, Vec<Slot>)>> = vec![None; 1 << order.len()];
        best[0] = Some((0, Vec::new()));
        for argument in 0..clause.arguments.len() {
            let worth: Vec<Option<i32>> = order
                .iter()
                .map(|slot| match *slot {
                    Slot::Role(role) => role_worth(verb, role, argument, clause, lexicon, fit),
                    _ => site_worth(verb, argument, clause, fit),
                })
                .collect();
            let mut next = vec![None; best.len()];
            for (taken, (score, slots)) in best.iter().enumerate().filter_map(|(at, entry)| Some((at, entry.as_ref()?)))
            {
                let free = order.iter().enumerate().filter(|(position, _)| taken >> position & 1 == 0);
                let options = free.filter_map(|(position, &slot)| {
                    let in_order = if taken >> position == 0 { IN_ORDER } else { 0 };
                    Some((taken | 1 << position, worth[position]? + in_order - position as i32, slot))
                });
                for (taken, gain, slot) in options.chain([(taken, STRAY, Slot::Stray)]) {
                    if next[taken].as_ref().is_none_or(|(rival, _)| score + gain > *rival) {
                        next[taken] = Some((score + gain, [slots.as_slice(), &[slot]].concat()));
                    }
                }
            }
            best = next;
        }
        let (score, slots) = best.into_iter().flatten().min_by_key(|(score, _)| -score).unwrap_or_default();
        // Verbs with more required roles must not win for that alone.
        let required = roles.iter().filter(|role| !role.optional).count() as i32;
        Self { verb_name, verb, slots, score: score - required * REQUIRED_ROLE }
    }

    pub fn role(&self, slot: Slot) -> Option<&'a Role> {
        match slot {
            Slot::Role(index) => self.verb.roles.0.get(index),
            _ => None,
        }
    }

    /// The first required role that no argument fills.
    pub fn missing(&self) -> Option<&'a Role> {
        let mut roles = self.verb.roles.0.iter().enumerate();
        roles.find(|(index, role)| !role.optional && !self.slots.contains(&Slot::Role(*index))).map(|(_, role)| role)
    }
}

fn role_worth(verb: &Verb, index: usize, at: usize, clause: &Clause, lexicon: &Lexicon, fit: &Fit) -> Option<i32> {
    let role = &verb.roles.0[index];
    let argument = &clause.arguments[at];
    if (index == 0) != (at == 0) && !verb.roles.0[0].optional {
        return None;
    }
    let class = lexicon.lore.class_taken_by(role);
    let class_fit = match class {
        Some(class) => fit(at, class)?,
        // A place that could be the site is taken as that.
        None => {
            let is_last = at + 1 == clause.arguments.len();
            let is_bare = is_last && role.optional && !clause.is_call && argument.marker() == Marker::None;
            let doubt = |class| if class == Class::Place && is_bare { MAY_BE_SITE } else { ANY_CLASS };
            Class::ALL.into_iter().filter_map(|class| Some(fit(at, class)? - doubt(class))).max()?
        }
    };
    let is_kind = |kind: &str| lexicon.lore.is_a(kind, &role.takes);
    let is_narrow = class.is_some_and(|class| class.to_string() != role.takes);
    let right_kind = is_narrow && lexicon.guesses(&argument.name).first().is_some_and(|guess| is_kind(guess.kind));
    // Medicine is no price, though anything may serve as a key.
    let wrong_kind = role.takes == MONEY && lexicon.guesses(&argument.name).first().is_some_and(|it| !is_kind(it.kind));
    let is_spatial = matches!(argument.marker(), Marker::In | Marker::On | Marker::Near | Marker::To | Marker::From);
    let marker_fit = match (argument.marker(), class) {
        // Of two things with nothing to tell them apart, the second is no support for the first.
        _ if role.name == SUPPORT && is_narrow && !right_kind && !is_spatial => return None,
        (Marker::In | Marker::Other, _) if role.name == TOOL => return None,
        (Marker::In, Some(Class::Character)) if role.optional => return None,
        (Marker::To, _) if role.name == SUPPORT && verb.role(SOURCE).is_some() => return None,
        (Marker::To, _) if [COMPANION, SOURCE].contains(&role.name.as_str()) => return None,
        (Marker::None, _) if role.name == COMPANION && !clause.is_call => -40,
        (Marker::In, _) if role.name == SUPPORT => -20,
        _ if role.name == SUPPORT && is_spatial => -2,
        (_, Some(Class::Thing)) if is_spatial && verb.role(SUPPORT).is_some() => -50,
        (Marker::In, _) if role.optional && class != Some(Class::Thing) => -40,
        (Marker::In, _) => -20,
        (Marker::From, Some(Class::Place)) => -40,
        (Marker::From, Some(Class::Character)) if !role.optional => -40,
        (Marker::To, Some(Class::Character)) => 10,
        (Marker::To, _) if role.name == DESTINATION => 10,
        (Marker::To | Marker::On, Some(_)) => -10,
        (Marker::With, _) if !role.optional || (role.takes == MOUNT && !right_kind) => STRAY - 20,
        (Marker::Other, Some(Class::Character)) if role.optional => -15,
        (Marker::Near, _) if role.optional => STRAY - 20,
        (Marker::Near, _) => -20,
        _ => 0,
    };
    let is_revealed = verb.effects.contains(&Effect::Reveals(role.name.clone()));
    let bonus =
        [(!role.optional, REQUIRED_ROLE), (right_kind, RIGHT_KIND), (is_revealed, REVEALED), (wrong_kind, -RIGHT_KIND)];
    Some(class_fit + marker_fit + bonus.iter().filter(|(applies, _)| *applies).map(|(_, gain)| gain).sum::<i32>())
}

fn site_worth(verb: &Verb, at: usize, clause: &Clause, fit: &Fit) -> Option<i32> {
    let marker_fit = match clause.arguments[at].marker() {
        _ if at == 0 && !verb.roles.0[0].optional => return None,
        Marker::In => 40,
        Marker::From => 10,
        Marker::On | Marker::Near => 5,
        Marker::None if clause.is_call && at + 1 == clause.arguments.len() && !verb.is_journey() => 16,
        Marker::None if clause.is_call || verb.is_journey() => 0,
        Marker::With | Marker::Other => return None,
        Marker::None | Marker::And => -25,
        Marker::To => -50,
    };
    Some(fit(at, Class::Place)? + marker_fit)
}
