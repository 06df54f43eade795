//! The characters, things and places among the objects of a PDDL problem.

use super::dictionary::HOLDING;
use crate::lore::Class;
use crate::story::read::domain::{Domain, Geography, Instance, Literal, Sort};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use std::collections::BTreeSet;

/// The steps that may be taken, and the facts that may be true.
pub(crate) struct Parts<'a> {
    pub instances: &'a [Instance],
    pub literals: &'a [Literal],
}

/// Declares the class of each object that has a part, and its kind if a type says more than its name.
pub(crate) fn declarations<'a>(
    (domain, geography): (&Domain, &Geography),
    Parts { instances, literals }: Parts,
    hero: Option<&str>,
    lexicon: &Lexicon,
    source: Source<'a>,
) -> Vec<Declaration<'a>> {
    let walkers: BTreeSet<&str> = domain.walkers(geography).into_iter().collect();
    let acting: BTreeSet<&str> = domain.acting(geography, instances).into_iter().collect();
    let placed = literals.iter().filter(|fact| fact.predicate == geography.at || HOLDING.has(&fact.predicate));
    let arguments = instances.iter().flat_map(|step| &step.arguments);
    let arguments = arguments.filter(|name| domain.sorts.get(*name) != Some(&Sort::Notion));
    let named = arguments.chain(placed.flat_map(|fact| &fact.arguments));
    let mut uncast: BTreeSet<&str> = named.chain(&geography.places).map(String::as_str).chain(hero).collect();
    let places = BTreeSet::from_iter(geography.places.iter().map(String::as_str));
    let lineages = domain.lineages();
    let marks = domain.marks();

    let undeclared: Vec<&str> = uncast.iter().copied().collect();
    let names = domain.objects.iter().map(|object| object.name.as_str()).chain(undeclared);
    let mut facts = Vec::new();
    for name in names.filter(|name| uncast.remove(name)) {
        let sorts = lineages.get(name).into_iter().chain(marks.get(name)).flatten();
        let class = match domain.sorts.get(name) {
            _ if Some(name) == hero => Class::Character,
            _ if places.contains(name) => Class::Place,
            Some(Sort::Of(Class::Character)) => Class::Character,
            Some(_) if !(walkers.contains(name) && acting.contains(name)) => Class::Thing,
            _ if walkers.contains(name) || acting.contains(name) => Class::Character,
            _ => Class::Thing,
        };
        let says_more = |word: &&str| {
            lexicon.guesses(word).iter().any(|guess| guess.class == class && guess.kind != class.generic_kind())
        };
        // Planners run words together: a `woodshed` is a shed.
        let endings = name.char_indices().skip(3).map(|(at, _)| &name[at..]).filter(|ending| ending.len() > 3);
        let kind = [name]
            .iter()
            .chain(sorts)
            .copied()
            .chain(endings)
            .find(says_more)
            .or((Some(name) == hero).then_some("hero"));
        let fact = |predicate, object: &str| Declaration {
            source,
            predicate,
            subject: name.to_owned(),
            object: object.to_owned(),
        };
        facts.push(fact(predicate_for(class), ""));
        facts.extend(kind.filter(|&kind| kind != name).map(|kind| fact(Predicate::Type, kind)));
    }
    facts
}

pub(crate) fn predicate_for(class: Class) -> Predicate {
    match class {
        Class::Character => Predicate::Character,
        Class::Thing => Predicate::Thing,
        Class::Place => Predicate::Place,
    }
}
