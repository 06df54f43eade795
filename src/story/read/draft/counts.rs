//! Things that are counted: `5 herbs`, `20 gems`.
//!
//! A fact about a count has its number in its predicate, so `has (ada, 3 herbs)` is `has 3 (ada, herbs)`.

use super::Draft;
use super::claim::HAS;
use crate::base::diagnostic::Diagnostic;
use crate::lore::{Class, Effect, Need, Verb};
use crate::story::MAX_COUNT;
use crate::story::read::domain::Literal;
use crate::story::read::english::number;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use std::collections::BTreeMap;

/// The game's money.
pub(crate) const GEMS: &str = "gems";

/// The number and the thing in a name such as `5-herbs`, `two-keys` or `20-gold`.
fn split(name: &str) -> Option<(u32, &str)> {
    let (first, thing) = name.split_once('-')?;
    let count = number(first)?;
    let is_plural = thing.split("-of-").next().is_some_and(|head| head.ends_with('s'));
    let is_in_digits = first.starts_with(|letter: char| letter.is_ascii_digit());
    let is_count = is_plural && (is_in_digits || count > 1) || is_in_digits && (count == 1 || !thing.contains('-'));
    is_count.then_some((count, if thing == "gem" { GEMS } else { thing }))
}

pub(crate) fn at_least(holder: &str, thing: &str, count: u32) -> Literal {
    Literal { predicate: format!("{HAS} {count}"), arguments: vec![holder.to_owned(), thing.to_owned()] }
}

/// The holder, the thing and the number of a fact about a count.
pub(crate) fn count_in(literal: &Literal) -> Option<(&str, &str, u32)> {
    let count = literal.predicate.strip_prefix(HAS)?.strip_prefix(' ')?.parse().ok()?;
    Some((literal.arguments.first()?, literal.arguments.get(1)?, count))
}

/// Whether a fact as it is written is about the player's gems.
pub(crate) fn is_money(literal: &Literal) -> bool {
    literal.predicate == HAS
        && literal.arguments.get(1).and_then(|name| split(name)).is_some_and(|(_, thing)| thing == GEMS)
}

/// Each counted thing under its name without a plural ending.
#[derive(Default)]
struct Counted(BTreeMap<String, String>);

impl Counted {
    fn stem(name: &str) -> &str {
        let stem = ["ies", "ves", "es", "s", "y", "f", "e"].iter().find_map(|ending| name.strip_suffix(ending));
        stem.unwrap_or(name)
    }

    /// The plural is the name that is kept.
    fn add(&mut self, thing: &str) {
        let known = self.0.entry(Self::stem(thing).to_owned()).or_insert_with(|| thing.to_owned());
        if thing.len() > known.len() {
            thing.clone_into(known);
        }
    }

    /// The thing that a name stands for, and how many if it says so. One gem with no number is no money.
    fn read(&self, name: &str) -> Option<(&str, Option<u32>)> {
        let find = |name: &str| self.0.get(Self::stem(name)).map(String::as_str);
        match (split(name), name.strip_prefix("one-")) {
            (Some((count, thing)), _) => Some((find(thing)?, Some(count))),
            (None, Some(thing)) => Some((find(thing)?, Some(1))),
            (None, None) => find(name).filter(|_| name != "gem").map(|thing| (thing, (thing != name).then_some(1))),
        }
    }

    fn rewrite(&self, literal: &Literal) -> Literal {
        let found = literal.arguments.get(1).filter(|_| literal.predicate == HAS).and_then(|name| self.read(name));
        found.map_or_else(
            || literal.clone(),
            |(thing, count)| at_least(&literal.arguments[0], thing, count.unwrap_or(1)),
        )
    }
}

fn handles_things(verb: &Verb) -> bool {
    let moves = |effect: &Effect| {
        matches!(effect, Effect::Gets(..) | Effect::Makes(..) | Effect::Drops(_) | Effect::Destroys(_))
    };
    verb.effects.iter().any(moves) || verb.needs.iter().any(|need| matches!(need, Need::Holds(..)))
}

impl Draft<'_> {
    /// Takes the numbers out of the names of things.
    pub fn take_counts(&mut self, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) {
        let counted = self.find_counted(lexicon);
        if counted.0.is_empty() {
            return;
        }
        self.count_arguments(&counted, notes);
        self.count_declarations(&counted, notes);
        for claim in self.claims_mut() {
            claim.literal = counted.rewrite(&claim.literal);
            notes.extend(count_in(&claim.literal).and_then(|(.., count)| out_of_range(count, claim.source)));
        }
        let conditions = self.points.iter_mut().map(|point| &mut point.when);
        let conditions = conditions.chain(self.blocks.iter_mut().map(|block| &mut block.when));
        for when in conditions.chain(self.passages.iter_mut().map(|passage| &mut passage.when)) {
            *when = when.map(&mut |literal| counted.rewrite(literal));
        }
        for (_, written) in self.dialogues_mut().flatten() {
            written.when = written.when.map(&mut |literal| counted.rewrite(literal));
            for (literal, _) in &mut written.changes {
                *literal = counted.rewrite(literal);
            }
        }
        self.counted = counted.0.into_values().collect();
    }

    /// Three wolves are no count, since they are no things.
    fn find_counted(&self, lexicon: &Lexicon) -> Counted {
        let mut counted = Counted::default();
        let handling = self.points.iter().filter(|point| lexicon.meanings(&point.clause.verb).any(handles_things));
        let objects = handling.flat_map(|point| &point.clause.arguments[1..]).map(|argument| &argument.name);
        let held = self.declarations.iter().filter(|fact| fact.predicate == Predicate::Has).map(|fact| &fact.object);
        let claimed = self.claims().filter(|claim| claim.is(HAS)).map(|claim| &claim.literal.arguments[1]);
        let is_typed = |name: &str| {
            self.verbatim_names.contains(name)
                || self.declarations.iter().any(|it| it.predicate == Predicate::Type && it.subject == name)
        };
        for name in objects.chain(held).chain(claimed).filter(|_| !self.is_format_1) {
            let is_thing = |thing: &str| lexicon.guesses(thing).first().is_none_or(|guess| guess.class == Class::Thing);
            if let Some((_, thing)) = split(name).filter(|(_, thing)| is_thing(thing) && !is_typed(name)) {
                counted.add(thing);
            }
        }
        counted
    }

    /// `the herbs` are as many as were last spoken of.
    fn count_arguments(&mut self, counted: &Counted, notes: &mut Vec<Diagnostic>) {
        let mut latest: BTreeMap<&str, u32> = BTreeMap::new();
        for point in &mut self.points {
            for argument in &mut point.clause.arguments[1..] {
                let Some((thing, count)) = counted.read(&argument.name) else { continue };
                let source = point.source;
                match (count, latest.get(thing)) {
                    (None, Some(last)) => {
                        let message = format!("`{thing}` is read as `{last} {thing}`");
                        notes.push(source.guess(message, "write how many").about(thing));
                    }
                    (Some(count), _) => notes.extend(out_of_range(count, source)),
                    (None, None) => {}
                }
                argument.count = count.or(latest.get(thing).copied());
                latest.extend(argument.count.map(|count| (thing, count)));
                thing.clone_into(&mut argument.name);
                let subject = thing.to_owned();
                self.declarations.push(Declaration {
                    source,
                    predicate: Predicate::Thing,
                    subject,
                    object: String::new(),
                });
            }
        }
    }

    fn count_declarations(&mut self, counted: &Counted, notes: &mut Vec<Diagnostic>) {
        let mut things = Vec::new();
        for fact in &mut self.declarations {
            if let Some((thing, count)) = counted.read(&fact.object).filter(|_| fact.predicate == Predicate::Has) {
                notes.extend(count.and_then(|count| out_of_range(count, fact.source)));
                self.stocks.push(at_least(&fact.subject, thing, count.unwrap_or(1)));
                let subject = thing.to_owned();
                things.push(Declaration {
                    source: fact.source,
                    predicate: Predicate::Thing,
                    subject,
                    object: String::new(),
                });
                fact.predicate = Predicate::Character;
                fact.object.clear();
            } else if let Some((thing, _)) = counted.read(&fact.subject) {
                thing.clone_into(&mut fact.subject);
            }
        }
        self.declarations.extend(things);
    }
}

fn out_of_range(count: u32, source: crate::story::read::source::Source) -> Option<Diagnostic> {
    let message = format!("a count is from 1 to {MAX_COUNT}");
    (!(1..=MAX_COUNT).contains(&count))
        .then(|| source.error(message, "use another number, or `not has (who, thing)` for none"))
}
