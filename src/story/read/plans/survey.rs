//! What the shape of a plan says of its names, when no domain comes with it.
//!
//! Each parameter of an action has one type, and a journey starts where the last one ended.

use super::Plan;
use super::names::{Compounds, hyphenated};
use crate::base::diagnostic::Diagnostic;
use crate::lore::{Class, Verb};
use crate::story::read::english::Words;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::space::phrase::Phrase;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use std::collections::{BTreeMap, BTreeSet};

const GO: &str = "go";
/// Who acts in a plan that names nobody.
const NOBODY: &str = "hero";
const DIRECTIONS: Words = Words("north south east west northeast northwest southeast southwest");
const VALUES: Words = Words("true false");

/// A step with its names in lower case, and whoever acts first.
pub(super) struct Deed<'a> {
    pub source: Source<'a>,
    /// The action's name, with hyphens between its words.
    pub action: String,
    /// The verb of the lore that it may be.
    pub verb: Option<String>,
    pub names: Vec<String>,
    /// The numbers and directions among its arguments, which are only told.
    pub aside: String,
    pub has_actor: bool,
    /// Whether its last name is also the last of the actor's step before.
    pub stays: bool,
}

pub(super) struct Survey<'a> {
    pub deeds: Vec<Deed<'a>>,
    /// What is sure. The rest is left to the inference that all stories have.
    pub classes: BTreeMap<String, Class>,
    /// The names whose class a fact or one of Sabre's goals gives.
    pub stated: BTreeSet<String>,
    lexicon: &'a Lexicon<'a>,
    compounds: &'a Compounds<'a>,
}

impl<'a> Survey<'a> {
    pub fn new(
        plan: &Plan<'a>,
        declarations: &[Declaration],
        (lexicon, compounds): (&'a Lexicon<'a>, &'a Compounds<'a>),
        notes: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut survey =
            Self { deeds: Vec::new(), classes: BTreeMap::new(), stated: BTreeSet::new(), lexicon, compounds };
        survey.classes.extend(plan.characters.iter().map(|name| (name.clone(), Class::Character)));
        survey
            .classes
            .extend(declarations.iter().flat_map(declared_classes).map(|(name, class)| (name.clone(), class)));
        survey.stated = survey.classes.keys().cloned().collect();
        for step in &plan.steps {
            let deed = survey.deed(step.source, &step.verb, &step.arguments);
            survey.deeds.push(deed);
        }
        survey.find_unknown_journeys();
        survey.find_places();
        survey.share_by_parameter();
        survey.find_actors(notes);
        survey.share_by_parameter();
        survey.put_origins_first();
        survey.note_stays();
        survey
    }

    fn deed(&self, source: Source<'a>, verb: &str, arguments: &[String]) -> Deed<'a> {
        let action = hyphenated(verb);
        let is_value =
            |name: &String| name.bytes().all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte)) || VALUES.has(name);
        let (mut told, mut names): (Vec<_>, Vec<_>) = arguments.iter().map(|it| it.to_lowercase()).partition(is_value);
        let spelled: Vec<String> = names.iter().map(|name| self.compounds.spelled_out(name)).collect();
        let verb = Phrase::of(&action, &spelled, names.len(), self.lexicon).known;
        let direction = names.iter().position(|name| DIRECTIONS.has(name));
        if let Some(at) = direction.filter(|_| names.len() > 3 && self.journey(verb.as_deref()).is_some()) {
            told.push(format!("in the {}", names.remove(at)));
        }
        Deed { source, action, verb, names, aside: told.join(" "), has_actor: false, stays: false }
    }

    /// The verb, if its first meaning needs nothing but a traveller and a destination.
    pub fn journey(&self, verb: Option<&str>) -> Option<&'a Verb> {
        let needs_no_more = |verb: &&Verb| verb.roles.0.iter().filter(|role| !role.optional).count() == 2;
        self.lexicon.meanings(verb?).next().filter(|verb| verb.is_journey()).filter(needs_no_more)
    }

    /// The classes that the words of a name allow. None does not mean that none is possible.
    pub fn suggested(&self, name: &str) -> Vec<Class> {
        let guesses = self.lexicon.guesses(&self.compounds.spelled_out(name));
        guesses.iter().filter(|guess| guess.from_head).map(|guess| guess.class).collect()
    }

    pub fn sounds_like_a_place(&self, name: &str) -> bool {
        self.suggested(name).contains(&Class::Place)
            || self.lexicon.guess_by_ending(name).is_some_and(|guess| guess.class == Class::Place)
    }

    fn may_be(&self, name: &str, class: Class) -> bool {
        match self.classes.get(name) {
            Some(&known) => known == class,
            None => self.suggested(name).is_empty() || self.suggested(name).contains(&class),
        }
    }

    /// `(trudge pim a b)` is a journey if `(trudge pim b c)` follows.
    fn find_unknown_journeys(&mut self) {
        let firsts: BTreeSet<&String> = self.deeds.iter().filter_map(|deed| deed.names.first()).collect();
        let mut arrivals = BTreeMap::new();
        let mut journeys = BTreeSet::new();
        for deed in self.deeds.iter().filter(|deed| deed.verb.is_none()) {
            let [who, from, to] = &deed.names[..] else { continue };
            let are_places = [from, to].iter().all(|end| !firsts.contains(end) && self.may_be(end, Class::Place));
            if arrivals.insert((&deed.action, who), to) == Some(from) && from != to && are_places {
                journeys.insert(deed.action.clone());
            }
        }
        for deed in self.deeds.iter_mut().filter(|deed| journeys.contains(&deed.action) && deed.names.len() == 3) {
            deed.verb = Some(GO.to_owned());
        }
    }

    fn find_places(&mut self) {
        let journeys = || self.deeds.iter().filter_map(|it| Some((self.journey(it.verb.as_deref())?, &it.names[..])));
        let travellers: BTreeSet<&String> =
            journeys().filter(|it| it.1.len() > 2).map(|(_, names)| &names[0]).collect();
        let origins: BTreeSet<&String> = journeys().filter_map(|(_, names)| names.iter().nth_back(1)).collect();
        let mut places = Vec::new();
        for (verb, names) in journeys().filter(|(_, names)| names.len() > 1) {
            let [.., from, to] = names else { continue };
            // A ship is a place if one leaves it as one has come to it.
            let is_left_again =
                names.len() > 2 && origins.contains(to) && !self.suggested(to).contains(&Class::Character);
            if travellers.contains(to) || !(is_left_again || self.may_be(to, Class::Place)) {
                continue;
            }
            places.push(to.clone());
            let takes_things =
                verb.roles.0.iter().any(|role| self.lexicon.lore.class_taken_by(role) == Some(Class::Thing));
            if names.len() > 2 && !takes_things && !travellers.contains(from) && self.may_be(from, Class::Place) {
                places.push(from.clone());
            }
        }
        for place in places {
            self.classes.entry(place).or_insert(Class::Place);
        }
    }

    /// A name that says nothing is of the class of the others that fill the same parameter.
    fn share_by_parameter(&mut self) {
        let mut fillers: BTreeMap<_, BTreeSet<&String>> = BTreeMap::new();
        for deed in &self.deeds {
            for (at, name) in deed.names.iter().enumerate() {
                fillers.entry((&deed.action, deed.names.len(), at)).or_default().insert(name);
            }
        }
        for names in fillers.values() {
            let known: Vec<Class> = names.iter().filter_map(|&name| self.classes.get(name).copied()).collect();
            let Some(&class) = known.first().filter(|first| known.iter().all(|class| class == *first)) else {
                continue;
            };
            if names.iter().all(|name| self.may_be(name, class)) {
                self.classes.extend(names.iter().map(|&name| (name.clone(), class)));
            }
        }
    }

    fn find_actors(&mut self, notes: &mut Vec<Diagnostic>) {
        let mut actions: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for deed in &self.deeds {
            if let Some(first) = deed.names.first() {
                actions.entry(first.clone()).or_default().insert(deed.action.clone());
            }
        }
        let is_busy = |name: &String| actions.get(name).is_some_and(|actions| actions.len() > 1);
        let actors: Vec<Option<usize>> = self.deeds.iter().map(|deed| self.actor(deed, is_busy)).collect();
        let is_nobodys = actors.iter().flatten().count() * 2 < actors.len() && self.has_no_sure_character();
        for (deed, actor) in self.deeds.iter_mut().zip(actors) {
            if is_nobodys {
                deed.names.insert(0, NOBODY.to_owned());
            } else if let Some(at @ 1..) = actor {
                let [first, actor] = [0, at].map(|at| &deed.names[at]);
                if !self.classes.contains_key(first) {
                    let message = format!("`{actor}` is read as the one who acts, but it could as well be `{first}`");
                    let fix = format!("write `Thing ({first})`, or `NPC ({first})` for the other");
                    notes.push(deed.source.guess(message, fix).about(actor));
                }
                deed.names[..=at].rotate_right(1);
            }
            deed.has_actor = is_nobodys || actor.is_some();
            if deed.has_actor {
                self.classes.entry(deed.names[0].clone()).or_insert(Class::Character);
            }
        }
    }

    fn has_no_sure_character(&self) -> bool {
        let travels = |deed: &Deed| deed.names.len() > 2 && self.journey(deed.verb.as_deref()).is_some();
        !self.classes.values().any(|&class| class == Class::Character)
            && !self.deeds.iter().any(|deed| travels(deed) && self.may_be(&deed.names[0], Class::Character))
    }

    /// The first argument, unless it is plainly no character.
    fn actor(&self, deed: &Deed, is_busy: impl Fn(&String) -> bool) -> Option<usize> {
        let first = deed.names.first()?;
        let is_someone = |name: &String| match self.classes.get(name) {
            Some(&class) => class == Class::Character,
            None => self.suggested(name).first() == Some(&Class::Character),
        };
        let other = deed.names.iter().position(is_someone);
        let verb = deed.verb.as_deref().and_then(|verb| self.lexicon.meanings(verb).next());
        let needs = |class: Class| {
            let roles = verb.iter().flat_map(|verb| &verb.roles.0).filter(|role| !role.optional);
            roles.filter(|role| self.lexicon.lore.class_taken_by(role) == Some(class)).count()
        };
        if self.may_be(first, Class::Character) {
            return Some(0);
        } else if self.classes.contains_key(first) {
            return other;
        }
        // A name such as Silver or Rose is a character's if the step needs it to be.
        let characters = deed.names.iter().filter(|name| is_someone(name)).count();
        let others = deed.names[1..].iter().filter(|name| self.classes.get(*name) != Some(&Class::Place)).count();
        let is_needed = match other {
            Some(_) => characters < needs(Class::Character),
            None if self.journey(deed.verb.as_deref()).is_some() => !self.suggested(first).contains(&Class::Place),
            None => others >= needs(Class::Thing).max(1),
        };
        let is_busy = is_busy(first) && others > 0;
        let is_alike = |other: &&Deed| other.action == deed.action && other.names.len() == deed.names.len();
        let others_lead = self.deeds.iter().filter(is_alike).any(|other| is_someone(&other.names[0]));
        if is_needed || is_busy || others_lead { Some(0) } else { other }
    }

    fn note_stays(&mut self) {
        let mut last_names = BTreeMap::new();
        for deed in self.deeds.iter_mut().filter(|deed| deed.has_actor) {
            let last = deed.names.last().cloned();
            deed.stays = last_names.insert(deed.names[0].clone(), last.clone()) == Some(last);
        }
    }

    /// Some domains name the destination before the origin, which shows in where the traveller is next.
    fn put_origins_first(&mut self) {
        let is_place = |name: &&String| self.classes.get(*name) == Some(&Class::Place);
        let ends = |deed: &'_ Deed| match &deed.names[..] {
            [_, .., a, b] if is_place(&a) && is_place(&b) => {
                self.journey(deed.verb.as_deref()).map(|_| [a.clone(), b.clone()])
            }
            _ => None,
        };
        let mut backwards: BTreeMap<String, i32> = BTreeMap::new();
        let mut last_seen: BTreeMap<&String, &Deed> = BTreeMap::new();
        for deed in self.deeds.iter().filter(|deed| deed.has_actor && deed.names.iter().any(|name| is_place(&name))) {
            let Some(before) = last_seen.insert(&deed.names[0], deed) else { continue };
            let is_at = |deed: &Deed, place: &String| i32::from(deed.names.contains(place));
            let (journey, vote) = match (ends(before), ends(deed)) {
                (Some([a, b]), Some([c, d])) => (deed, i32::from(a == d) - i32::from(b == c)),
                (Some([a, b]), None) => (before, is_at(deed, &a) - is_at(deed, &b)),
                (None, Some([a, b])) => (deed, is_at(before, &b) - is_at(before, &a)),
                (None, None) => continue,
            };
            *backwards.entry(journey.action.clone()).or_default() += vote;
        }
        let is_backwards = |deed: &Deed| backwards.get(&deed.action) > Some(&0) && ends(deed).is_some();
        let turned: Vec<bool> = self.deeds.iter().map(is_backwards).collect();
        for (deed, _) in self.deeds.iter_mut().zip(turned).filter(|(_, is_turned)| *is_turned) {
            let last = deed.names.len() - 1;
            deed.names.swap(last - 1, last);
        }
    }
}

pub(super) fn declared_classes<'d>(fact: &'d Declaration) -> Vec<(&'d String, Class)> {
    match fact.predicate {
        Predicate::Hero | Predicate::Character => vec![(&fact.subject, Class::Character)],
        Predicate::Thing => vec![(&fact.subject, Class::Thing)],
        Predicate::Place | Predicate::Dungeon => vec![(&fact.subject, Class::Place)],
        Predicate::At | Predicate::In => vec![(&fact.object, Class::Place)],
        Predicate::Has => vec![(&fact.subject, Class::Character), (&fact.object, Class::Thing)],
        Predicate::Evil | Predicate::Type | Predicate::Name | Predicate::Mention => Vec::new(),
    }
}
