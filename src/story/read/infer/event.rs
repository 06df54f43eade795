//! A plot point with its roles filled, before it is played through.

use super::binding::{Binding, Slot};
use super::cast::Cast;
use crate::base::diagnostic::{Diagnostic, did_you_mean};
use crate::lore::{ACTOR, Class, DESTINATION, Effect, Need, Role, Verb};
use crate::story::NounId;
use crate::story::read::draft::DraftPoint;
use crate::story::read::english::imperative;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::Marker;
use std::collections::BTreeMap;

pub(crate) struct Event<'a> {
    pub draft: &'a DraftPoint<'a>,
    pub verb_name: &'a str,
    pub verb: &'a Verb,
    pub roles: BTreeMap<String, NounId>,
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
            if is_stray && culprit.is_some_and(misread) && generic.missing().is_none() {
                notes.push(mistake.warning());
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
            site: None,
            extras: vec![],
        };
        for ((&slot, argument), id) in binding.slots.iter().zip(&clause.arguments).zip(ids) {
            match binding.role(slot) {
                Some(role) => {
                    event.roles.insert(role.name.clone(), id);
                }
                None if slot == Slot::Site => event.site = Some(id),
                // `from alley` says where the actor came from, which the story knows already.
                None if argument.marker() == Marker::From && cast.noun(id).class == Class::Place => {}
                None if !argument.preposition.is_empty() => event.extras.push((&argument.preposition, id)),
                None => {
                    let message = format!("`{}` has no part in this plot point, so it is ignored here", argument.name);
                    notes.push(source.warning(message, usage(&draft.clause.verb, binding.verb)).about(&argument.name));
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
