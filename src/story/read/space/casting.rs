//! The characters, things and places among the objects of a PDDL problem.

use super::dictionary::HOLDING;
use crate::lore::Class;
use crate::story::read::domain::{Domain, Geography, Grounded};
use crate::story::read::english::Words;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use std::collections::{BTreeMap, BTreeSet};

const BEINGS: Words = Words("character person agent npc actor creature player human monster");
/// How far up the types a kind is looked for.
const MAX_ANCESTORS: usize = 16;

/// Declares the class of each object that has a part, and its kind if a type says more than its name.
pub(crate) fn declarations<'a>(
    (domain, geography, grounded): (&Domain, &Geography, &Grounded),
    hero: &str,
    lexicon: &Lexicon,
    source: Source<'a>,
) -> Vec<Declaration<'a>> {
    let acting = domain.acting(geography, grounded).into_iter();
    let characters: BTreeSet<&str> = acting.chain(domain.walkers(geography)).chain([hero]).collect();
    let placed = grounded.literals.iter().filter(|fact| fact.predicate == geography.at || HOLDING.has(&fact.predicate));
    let named =
        grounded.instances.iter().flat_map(|step| &step.arguments).chain(placed.flat_map(|fact| &fact.arguments));
    let mut uncast: BTreeSet<&str> = named.chain(&geography.places).map(String::as_str).chain([hero]).collect();
    let places = BTreeSet::from_iter(geography.places.iter().map(String::as_str));
    let sorts = sorts(domain);

    let undeclared: Vec<&str> = uncast.iter().copied().collect();
    let names = domain.objects.iter().map(|object| object.name.as_str()).chain(undeclared);
    let mut facts = Vec::new();
    for name in names.filter(|name| uncast.remove(name)) {
        let sorts = sorts.get(name).map_or(&[][..], Vec::as_slice);
        let (class, predicate) = match () {
            _ if name == hero => (Class::Character, Predicate::Character),
            _ if places.contains(name) => (Class::Place, Predicate::Place),
            _ if characters.contains(name) || sorts.iter().any(|sort| BEINGS.has(sort)) => {
                (Class::Character, Predicate::Character)
            }
            _ => (Class::Thing, Predicate::Thing),
        };
        let says_more = |word: &&str| {
            lexicon.guesses(word).iter().any(|guess| guess.class == class && guess.kind != class.generic_kind())
        };
        // Planners run words together: a `woodshed` is a shed.
        let endings = name.char_indices().skip(3).map(|(at, _)| &name[at..]).filter(|ending| ending.len() > 3);
        let kind =
            [name].iter().chain(sorts).copied().chain(endings).find(says_more).or((name == hero).then_some("hero"));
        let fact = |predicate, object: &str| Declaration {
            source,
            predicate,
            subject: name.to_owned(),
            object: object.to_owned(),
        };
        facts.push(fact(predicate, ""));
        facts.extend(kind.filter(|&kind| kind != name).map(|kind| fact(Predicate::Type, kind)));
    }
    facts
}

/// Each object's types, nearest first, and then the facts of one argument that it starts with.
fn sorts(domain: &Domain) -> BTreeMap<&str, Vec<&str>> {
    let parents: BTreeMap<&str, &str> = domain.types.iter().map(|(child, parent)| (&**child, &**parent)).collect();
    let mut sorts: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (object, sort) in domain.objects.iter().flat_map(|object| object.types.iter().map(move |sort| (object, sort))) {
        let lineage = std::iter::successors(Some(sort.as_str()), |sort| parents.get(sort).copied());
        sorts.entry(&object.name).or_default().extend(lineage.take(MAX_ANCESTORS));
    }
    for fact in &domain.initial {
        if let [object] = &fact.arguments[..] {
            sorts.entry(object).or_default().push(&fact.predicate);
        }
    }
    sorts
}
