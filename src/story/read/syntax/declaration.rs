//! What a story declares about its nouns: `Type (palace, castle)`.

use super::clause::{Call, normalised};
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Predicate {
    Hero,
    Character,
    Thing,
    Place,
    Dungeon,
    Evil,
    Type,
    Name,
    At,
    /// `At`, or for two places that one lies within the other.
    In,
    Has,
    /// Only says that the name exists.
    Mention,
}

/// Each word for a fact, with its number of arguments.
const PREDICATES: [(&str, Predicate, usize); 17] = [
    ("hero", Predicate::Hero, 1),
    ("npc", Predicate::Character, 1),
    ("character", Predicate::Character, 1),
    ("thing", Predicate::Thing, 1),
    ("item", Predicate::Thing, 1),
    ("object", Predicate::Thing, 1),
    ("place", Predicate::Place, 1),
    ("location", Predicate::Place, 1),
    ("dungeon", Predicate::Dungeon, 1),
    ("evil", Predicate::Evil, 1),
    ("villain", Predicate::Evil, 1),
    ("type", Predicate::Type, 2),
    ("name", Predicate::Name, 2),
    ("at", Predicate::At, 2),
    ("in", Predicate::In, 2),
    ("has", Predicate::Has, 2),
    ("holds", Predicate::Has, 2),
];

pub(crate) struct Declaration<'a> {
    pub source: Source<'a>,
    pub predicate: Predicate,
    pub subject: String,
    /// The second argument, if any. That of `Name` is kept as written.
    pub object: String,
}

impl<'a> Declaration<'a> {
    /// `None` if the call is a plot point. `among_facts` says that its line is more likely one of facts.
    pub fn read(
        source: Source<'a>,
        call: &Call,
        among_facts: bool,
        lexicon: &Lexicon,
    ) -> Option<Result<Self, Diagnostic>> {
        let count = call.arguments.len();
        match PREDICATES.iter().find(|(name, ..)| *name == call.name) {
            Some(&(_, predicate, wanted)) if wanted == count => {
                let object = call.arguments.get(1).map_or("", String::as_str);
                let object = if predicate == Predicate::Name { object.to_owned() } else { normalised(object) };
                Some(Ok(Self { source, predicate, subject: normalised(&call.arguments[0]), object }))
            }
            _ if lexicon.is_verb(&call.name) => None,
            Some(&(name, _, wanted)) => {
                let fix = format!("give it {}", if wanted == 1 { "one argument" } else { "two arguments" });
                Some(Err(source.error(format!("the fact `{name}` cannot take {count} arguments"), fix)))
            }
            None if among_facts && (count <= 2 || crate::story::read::siting::closest_word(&call.name).is_some()) => {
                Some(Err(unknown(source, &call.name, lexicon)))
            }
            None => None,
        }
    }
}

pub(crate) fn is_known(name: &str) -> bool {
    PREDICATES.iter().any(|&(known, ..)| known == name)
}

/// The fact that a line such as `Hero: Ann` or `Places: cave, castle` states.
pub(crate) fn listed(key: &str) -> Option<&'static str> {
    let key = key.strip_suffix('s').unwrap_or(key);
    PREDICATES.iter().find(|&&(name, _, count)| name == key && count == 1).map(|&(name, ..)| name)
}

fn unknown(source: Source, name: &str, lexicon: &Lexicon) -> Diagnostic {
    let close = closest(name, PREDICATES.map(|(known, ..)| known)).or_else(|| lexicon.closest_verb(name));
    let close = close.map(str::to_owned).or_else(|| crate::story::read::siting::closest_word(name));
    let fix = did_you_mean(
        close.as_deref(),
        "number it to make it a plot point; the facts are Hero, NPC, Thing, Place, Evil, Type, Name, At, In, Has, \
         and those on where places lie, such as CloseTo",
    );
    source.warning(format!("`{name}` is not a known fact, so it is ignored"), fix).about(name)
}
