//! Which places lie within which: as the story says, as their names say, and as the lore expects.

mod expected;
mod sentences;

pub(super) use sentences::take_from_sentences;

use super::source::Source;
use super::syntax::declaration::{Declaration, Predicate};
use crate::base::diagnostic::Diagnostic;
use crate::lore::{Class, Lore};
use crate::story::Story;
use std::collections::{BTreeMap, BTreeSet};

/// A line says that one place lies within another.
pub(super) struct Nest<'a> {
    source: Source<'a>,
    inner: String,
    outer: String,
    /// Whether an `In` says so. A sentence may have been meant otherwise, so it is no reason to refuse the story.
    is_fact: bool,
}

impl Nest<'_> {
    fn mistake(&self, message: String, fix: String) -> Diagnostic {
        let mistake = self.source.error(message, fix).about(&self.inner);
        if self.is_fact { mistake } else { mistake.warning() }
    }
}

/// Each place's holder, by name. It never has a cycle.
#[derive(Default)]
struct Holders(BTreeMap<String, String>);

impl Holders {
    /// A place, its holder, that one's holder, and so on.
    fn outwards<'a>(&'a self, place: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::successors(Some(place), |inner| self.0.get(*inner).map(String::as_str))
    }

    /// Whether `inner` is `outer`, or lies in it at any depth.
    fn is_in(&self, inner: &str, outer: &str) -> bool {
        self.outwards(inner).any(|holder| holder == outer)
    }

    /// Whether `inner` has no holder, and would not then lie within itself.
    fn can_put(&self, inner: &str, outer: &str) -> bool {
        !self.0.contains_key(inner) && !self.is_in(outer, inner)
    }

    fn put(&mut self, inner: &str, outer: &str) {
        self.0.insert(inner.to_owned(), outer.to_owned());
    }
}

/// `told` is what [`take_from_sentences`] found.
pub(super) fn resolve<'a>(
    story: &Story,
    declarations: &[Declaration<'a>],
    told: Vec<Nest<'a>>,
    lore: &Lore,
    notes: &mut Vec<Diagnostic>,
) -> BTreeMap<String, String> {
    let others: BTreeSet<&str> =
        story.nouns.iter().filter(|noun| noun.class != Class::Place).map(|noun| noun.name.as_str()).collect();
    let facts = declarations.iter().filter(|fact| fact.predicate == Predicate::In);
    let stated = facts.map(|fact| Nest {
        source: fact.source,
        inner: fact.subject.clone(),
        outer: fact.object.clone(),
        is_fact: true,
    });
    let nests = stated.chain(told).filter(|nest| !others.contains(&*nest.inner) && !others.contains(&*nest.outer));
    let mut holders = settle(nests.collect(), notes);
    expected::add(&mut holders, story, lore);
    holders.0
}

/// A place may be said to lie in several others if those lie in each other. It then lies in the innermost.
fn settle(nests: Vec<Nest>, notes: &mut Vec<Diagnostic>) -> Holders {
    let mut holders = Holders::default();
    let mut lines = BTreeMap::new();
    let mut second_holders = Vec::new();
    for nest in &nests {
        let Nest { source, inner, outer, .. } = nest;
        if holders.0.contains_key(inner) {
            second_holders.push(nest);
        } else if holders.is_in(outer, inner) {
            notes.push(cycle(nest, &holders));
        } else {
            holders.put(inner, outer);
            lines.insert(inner, source.line);
        }
    }
    for nest @ Nest { inner, outer, .. } in second_holders {
        let first = holders.0[inner].clone();
        if holders.is_in(outer, inner) {
            notes.push(cycle(nest, &holders));
        } else if holders.is_in(outer, &first) {
            holders.put(inner, outer);
        } else if !holders.is_in(inner, outer) {
            let message = format!("`{inner}` lies in `{first}` already, by line {}", lines[inner]);
            let fix = format!(
                "if these are two places, call this one `{outer}-{inner}`, or else write `In ({first}, {outer})`"
            );
            notes.push(nest.mistake(message, fix));
        }
    }
    holders
}

fn cycle(nest @ Nest { inner, outer, .. }: &Nest, holders: &Holders) -> Diagnostic {
    let between = holders.outwards(outer).take_while(|holder| holder != inner);
    let ring: Vec<&str> = [inner.as_str()].into_iter().chain(between).chain([inner.as_str()]).collect();
    let message = format!("`{inner}` would lie within itself: {}", ring.join(" in "));
    nest.mistake(message, "change one of the lines that say so".to_owned())
}
