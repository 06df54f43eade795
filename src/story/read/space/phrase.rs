//! What the name of a planner's action says.

use crate::base::text::words;
use crate::lore::{Effect, GENERIC_VERB, Verb};
use crate::story::planner::Tags;
use crate::story::read::domain::{Action, Change};
use crate::story::read::english::{ADJECTIVES, PARTICLES, Words};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::Marker;

/// In the name of an action, these stand for an argument.
const PLACEHOLDERS: Words =
    Words("thing item object person character someone something location place room npc monster enemy");
/// These say what becomes of an argument.
const STATES: Words = Words("green yellow open shut closed free clean");
/// The particles that planners join to a verb. Others end words by chance, as in `begin`.
const JOINED: Words = Words("up down out off away back");
/// A shorter verb is found in another word by chance.
const MIN_VERB: usize = 4;

/// The name of an action, without the words that stand for its arguments.
pub(crate) struct Phrase {
    /// The verb of the lore that it may be: `give` for `give-item-to`.
    pub known: Option<String>,
    /// The verb to tell it with otherwise: `make-peace-with` for `make-peace`.
    pub plain: String,
    /// What follows the objects: `red` for `paint-red`.
    pub aside: String,
}

impl Phrase {
    /// `named` are the names of its arguments, their variables and their types. `count` are told, with the actor.
    pub fn of(name: &str, named: &[String], count: usize, lexicon: &Lexicon) -> Self {
        let named: Vec<&str> = named.iter().flat_map(|name| words(name)).collect();
        let all = split(name, lexicon);
        let known = (1..=all.len()).rev().find(|&count| lexicon.is_verb(&all[..count].join("-")));
        let (head, rest) = all.split_at(known.unwrap_or(1).min(all.len()));
        let has_object = count > 1;
        let particle = rest.first().filter(|word| is_particle(word) && (has_object || rest.len() == 1));
        let says_more = |word: &&str| !is_particle(word) && !named.contains(word) && !PLACEHOLDERS.has(word);
        let (states, more): (Vec<&str>, Vec<&str>) =
            rest.iter().copied().filter(says_more).partition(|word| ADJECTIVES.has(word) || STATES.has(word));
        let last = rest.last().copied().filter(|word| is_particle(word));
        let link = (has_object && !more.is_empty()).then_some(last.unwrap_or(if count > 2 { "on" } else { "with" }));
        let plain: Vec<&str> = match rest.iter().rposition(|word| more.contains(word)) {
            // With no object to make room for, the words stay as they are: `go-to-bed`.
            Some(last) if !has_object => {
                head.iter().chain(&rest[..=last]).copied().filter(|it| !states.contains(it)).collect()
            }
            _ => head.iter().chain(particle).chain(&more).copied().chain(link).collect(),
        };
        Self {
            known: known.filter(|_| more.is_empty()).map(|_| head.join("-")),
            plain: if plain.is_empty() { name.to_owned() } else { plain.join("-") },
            aside: states.join(" "),
        }
    }
}

fn is_particle(word: &str) -> bool {
    PARTICLES.has(word) || Marker::of(word).is_some()
}

/// The words of a name, with `tieup` as two.
fn split<'n>(name: &'n str, lexicon: &Lexicon) -> Vec<&'n str> {
    let mut all = words(name);
    if let Some(&first) = all.first().filter(|first| !lexicon.is_verb(first)) {
        let mut halves = first.char_indices().map(|(at, _)| first.split_at(at));
        let is_phrasal = |(verb, particle): &(&str, &str)| {
            JOINED.has(particle) && (lexicon.is_verb(verb) || lexicon.is_verb(&format!("{verb}-{particle}")))
        };
        if let Some((verb, particle)) = halves.find(is_phrasal) {
            all.splice(..1, [verb, particle]);
        }
    }
    all
}

/// The intensity and the train of thought of the verb that is nearest to an action.
pub(crate) fn tags(action: &Action, lexicon: &Lexicon) -> Tags {
    let verb = by_death(action, lexicon).or_else(|| by_name(&action.name, lexicon));
    let verb = verb.unwrap_or(&lexicon.lore.verbs[GENERIC_VERB]);
    Tags { thought: verb.thought.clone(), complements: verb.complements.clone(), intensity: verb.intensity }
}

/// Whatever it is called, an action that leaves someone dead is nearest to a verb that does.
fn by_death<'a>(action: &Action, lexicon: &Lexicon<'a>) -> Option<&'a Verb> {
    let mut changes = action.changes.iter().flat_map(Change::literals);
    changes.find(|&(fact, adds)| super::dictionary::says_dead(&fact.predicate) == Some(adds))?;
    let kills = |verb: &&Verb| verb.effects.iter().any(|effect| matches!(effect, Effect::Dies(_)));
    by_name(&action.name, lexicon).filter(kills).or_else(|| lexicon.lore.verbs.values().rfind(kills))
}

/// The verb that the name starts with, or else has among its words, or else within one of them.
fn by_name<'a>(name: &str, lexicon: &Lexicon<'a>) -> Option<&'a Verb> {
    let all = split(name, lexicon);
    let starts = (1..=all.len()).rev().map(|count| all[..count].join("-"));
    let halves = all.iter().flat_map(|word| word.char_indices().flat_map(|(at, _)| <[_; 2]>::from(word.split_at(at))));
    let parts = all.iter().copied().chain(halves.filter(|half| half.len() >= MIN_VERB));
    starts.chain(parts.map(str::to_owned)).find_map(|word| lexicon.meanings(&word).next())
}
