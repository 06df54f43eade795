//! Verbs: who takes part, what must hold, and what changes.

use super::{Class, Lore, Script, StateChange};
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;
use std::collections::BTreeMap;

/// The verb that an unknown verb plays as.
pub(crate) const GENERIC_VERB: &str = "act";
/// The role that a plot point's first argument fills.
pub(crate) const ACTOR: &str = "actor";
/// The role that says where a journey ends.
pub(crate) const DESTINATION: &str = "to";
/// The role of what a thing is put on or taken from.
pub(crate) const SUPPORT: &str = "support";
pub(crate) const MAX_ROLES: usize = 7;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Verb {
    #[serde(default)]
    pub synonyms: Vec<String>,
    pub roles: Roles,
    #[serde(default)]
    pub needs: Vec<Need>,
    #[serde(default)]
    pub effects: Vec<Effect>,
    /// By role. They change only how a thing looks.
    #[serde(default)]
    pub states: BTreeMap<String, StateChange>,
    pub summary: String,
    pub objective: String,
    /// Dialogue for a plot point that brings none, in the story format, with roles as speakers.
    #[serde(default)]
    pub lines: Vec<String>,
    #[serde(default)]
    pub closing_lines: Vec<String>,
    pub script: Vec<Script>,
    /// How a PDDL action that is nearest to this verb counts in a story's scores.
    #[serde(default)]
    pub intensity: Option<f32>,
    #[serde(default)]
    pub thought: Option<String>,
    #[serde(default)]
    pub complements: Vec<String>,
}

/// Written as `actor:character tool:key?`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Roles(pub Vec<Role>);

#[derive(Clone, Debug)]
pub(crate) struct Role {
    pub name: String,
    /// `character`, `thing`, `place`, `any`, or a kind, which is preferred within its class.
    pub takes: String,
    pub optional: bool,
}

impl TryFrom<String> for Roles {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let role = |word: &str| {
            let (name, takes) = word.split_once(':').ok_or(format!("the role `{word}` needs the form name:class"))?;
            let optional = takes.ends_with('?');
            Ok(Role { name: name.to_owned(), takes: takes.trim_end_matches('?').to_owned(), optional })
        };
        let roles = text.split_whitespace().map(role).collect::<Result<Vec<_>, String>>()?;
        match roles.first() {
            _ if roles.len() > MAX_ROLES => Err(format!("a verb has at most {MAX_ROLES} roles")),
            Some(first) if first.name == ACTOR && first.takes == "character" => Ok(Roles(roles)),
            _ => Err("a verb's roles start with actor:character".to_owned()),
        }
    }
}

/// Unless a need says otherwise, each argument must be at the plot point's place, alive and whole.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) enum Need {
    /// A character holds a thing.
    Holds(String, String),
    /// It is only talked about.
    Mentions(String),
    /// It may be dead or destroyed.
    MayBeDead(String),
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) enum Effect {
    /// A character gets a thing. With no such character, the thing leaves the story.
    Gets(String, String),
    /// A character gets a thing that was nowhere before.
    Makes(String, String),
    Drops(String),
    Destroys(String),
    /// Destroys the thing if it is a consumable.
    Consumes(String),
    Dies(String),
    Revives(String),
    /// A character or mount moves to the place in the role `to`.
    Goes(String),
    /// The way into a place stays barred until this is told.
    Reveals(String),
    /// The way into a place stays barred until this is done at its gate.
    Unlocks(String),
    Traps(String),
    Frees(String),
    Puzzle,
}

impl Effect {
    /// The role of whoever or whatever it changes.
    pub fn subject(&self) -> Option<&str> {
        match self {
            Effect::Gets(_, role)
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
            | Effect::Frees(role) => Some(role),
            Effect::Puzzle => None,
        }
    }
}

impl Verb {
    pub fn role(&self, name: &str) -> Option<&Role> {
        self.roles.0.iter().find(|role| role.name == name)
    }

    pub fn is_journey(&self) -> bool {
        self.effects.iter().any(|effect| matches!(effect, Effect::Goes(_)))
    }

    /// How to write it, with optional arguments in square brackets: `Take (actor, [source], item, [place])`.
    pub fn signature(&self, word: &str) -> String {
        let written = |role: &Role| if role.optional { format!("[{}]", role.name) } else { role.name.clone() };
        let mut arguments: Vec<String> = self.roles.0.iter().map(written).collect();
        arguments.insert(self.site_position(), if self.is_journey() { "[from]" } else { "[place]" }.to_owned());
        format!("{} ({})", super::template::capitalised(word), arguments.join(", "))
    }

    /// The place comes after the roles, except that a journey names its start before its end.
    pub fn site_position(&self) -> usize {
        self.roles.0.iter().position(|role| role.name == DESTINATION).unwrap_or(self.roles.0.len())
    }

    /// Each role that a need or effect names, with the class that it must take.
    fn named_roles(&self) -> Vec<(&str, Option<Class>)> {
        use Class::{Character, Place, Thing};
        let needs = self.needs.iter().flat_map(|need| match need {
            Need::Holds(who, what) => vec![(who.as_str(), Some(Character)), (what, Some(Thing))],
            Need::Mentions(role) | Need::MayBeDead(role) => vec![(role.as_str(), None)],
        });
        let effects = self.effects.iter().flat_map(|effect| match effect {
            Effect::Gets(who, what) | Effect::Makes(who, what) => {
                vec![(who.as_str(), Some(Character)), (what, Some(Thing))]
            }
            Effect::Drops(what) | Effect::Destroys(what) | Effect::Consumes(what) => vec![(what.as_str(), Some(Thing))],
            Effect::Dies(who) | Effect::Traps(who) | Effect::Frees(who) => vec![(who.as_str(), Some(Character))],
            Effect::Revives(role) => vec![(role.as_str(), None)],
            Effect::Goes(role) => vec![(role.as_str(), None), (DESTINATION, Some(Place))],
            Effect::Reveals(place) | Effect::Unlocks(place) => vec![(place.as_str(), Some(Place))],
            Effect::Puzzle => vec![],
        });
        let states = self.states.keys().map(|role| (role.as_str(), Some(Thing)));
        needs.chain(effects).chain(states).collect()
    }
}

impl Lore {
    /// The class that a role takes, or `None` for any.
    pub(crate) fn class_taken_by(&self, role: &Role) -> Option<Class> {
        match role.takes.as_str() {
            "character" => Some(Class::Character),
            kind => self.class_of(kind),
        }
    }

    pub(super) fn check_verbs(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, verb) in &self.verbs {
            let mut report = |message: String, fix: &str| {
                self.report(mistakes, name, format!("the verb `{name}` {message}"), fix.to_owned());
            };
            for role in verb.roles.0.iter().filter(|role| role.takes != "any" && self.class_taken_by(role).is_none()) {
                report(format!("takes an unknown `{}`", role.takes), "use character, thing, place, any, or a kind");
            }
            for (named, class) in verb.named_roles() {
                match (verb.role(named), class) {
                    (None, _) => report(format!("has no role `{named}`"), "add it to `roles`"),
                    (Some(role), Some(class)) if self.class_taken_by(role) != Some(class) => {
                        report(format!("uses `{named}` as a {class}"), &format!("write `{named}:{class}` in `roles`"));
                    }
                    _ => {}
                }
            }
            let texts = [&verb.summary, &verb.objective].into_iter().chain(&verb.lines).chain(&verb.closing_lines);
            for blank in texts.flat_map(|text| super::template::blanks(text)) {
                let role = blank.split_once(' ').map_or(blank, |(_, role)| role);
                if verb.role(role).is_none() && !["place", "verb", "verbs"].contains(&blank) {
                    report(format!("has no role `{blank}` to put in its text"), "add it to `roles`");
                }
            }
            if verb.intensity.is_some_and(|intensity| !(0.0..=1.0).contains(&intensity)) {
                report("has an intensity that is not from 0 to 1".to_owned(), "write one such as `0.5`");
            }
            if let Err(problem) = self.check_script(&verb.script) {
                report(format!("has a script that {problem}"), "see the scripts in docs/reference/lore.md");
            }
        }
    }

    /// Each verb as a story would write it, with its synonyms.
    #[cfg(feature = "cli")]
    pub(crate) fn verbs(&self) -> impl Iterator<Item = (String, &[String])> {
        self.verbs.iter().map(|(name, verb)| (verb.signature(name), verb.synonyms.as_slice()))
    }
}
