//! What the declared types say each object is.

use super::universe::Universe;
use super::{Action, Change, Domain, Literal};
use crate::base::text::words;
use crate::lore::Class;
use crate::story::read::english::Words;
use std::collections::{BTreeMap, BTreeSet};

const HEROES: Words = Words("player hero heroine protagonist");
const BEINGS: Words = Words("character char person people agent npc actor creature being human monster");
const THINGS: Words = Words("thing item prop tool artifact artefact");
const PLACES: Words = Words("place location loc room area site region zone waypoint");
const NOTIONS: Words = Words(
    "direction dir number num count amount quantity time day turn phase mood emotion feeling state status colour color \
     size trait skill crime sickness disease symptom",
);
/// The words of a predicate that says where something is.
pub(crate) const LYING: Words = Words("at in inside located lies lying stands");
/// How far up the types a meaning is looked for.
const MAX_ANCESTORS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sort {
    Of(Class),
    /// A direction, a number or the like, which is nothing in the world.
    Notion,
}

pub(super) const CHARACTER: Sort = Sort::Of(Class::Character);
pub(super) const PLACE: Sort = Sort::Of(Class::Place);

impl Domain {
    /// Fills in `sorts`. `class_of` knows the nouns of English, such as `baker`.
    pub fn sort_objects(&mut self, class_of: impl Fn(&str) -> Option<Class>) {
        let lineages = self.lineages();
        let roots = mixed_types(&lineages);
        let by_general_word = |types: &[&str]| types.iter().filter(|it| !roots.contains(*it)).find_map(|it| sort(it));
        let by_noun = |types: &[&str]| types.iter().filter(|it| !roots.contains(*it)).find_map(|it| class_of(it));
        let mut sorts = BTreeMap::new();
        let mut unsure = Vec::new();
        let marks = self.marks();
        for object in self.objects.iter().map(|object| object.name.as_str()) {
            let types = lineages.get(object).map_or(&[][..], Vec::as_slice);
            let marked = || marks.get(object)?.iter().filter_map(|mark| general_sort(mark)).min();
            match by_general_word(types).or_else(marked) {
                Some(sort) => _ = sorts.insert(object.to_owned(), sort),
                None => unsure.extend(by_noun(types).map(|class| (object.to_owned(), Sort::Of(class)))),
            }
        }
        // Where no type is one of people, the lorries or the rovers are the ones who act.
        let has_characters = sorts.values().chain(unsure.iter().map(|(_, sort)| sort)).any(|&sort| sort == CHARACTER);
        sorts.extend(unsure.into_iter().filter(|&(_, sort)| has_characters || sort == PLACE));
        self.sorts = sorts;
    }

    /// Each object's types, nearest first.
    pub fn lineages(&self) -> BTreeMap<&str, Vec<&str>> {
        let parents: BTreeMap<&str, &str> = self.types.iter().map(|(child, parent)| (&**child, &**parent)).collect();
        let mut lineages: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for object in &self.objects {
            for name in &object.types {
                let lineage = std::iter::successors(Some(name.as_str()), |name| parents.get(name).copied());
                let named = lineage.take(MAX_ANCESTORS).filter(|name| *name != "object");
                lineages.entry(&object.name).or_default().extend(named);
            }
        }
        lineages
    }

    /// The facts of one argument that each object starts with, which is how untyped domains write types.
    pub fn marks(&self) -> BTreeMap<&str, Vec<&str>> {
        let mut marks: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for fact in &self.initial {
            if let [object] = &fact.arguments[..] {
                marks.entry(object).or_default().push(&fact.predicate);
            }
        }
        marks
    }

    /// Whom the problem marks with `(player NAME)`, or else the only object of a type such as `hero`.
    pub fn player(&self) -> Option<&str> {
        let marked = self.initial.iter().find(|fact| fact.predicate == "player" && fact.arguments.len() == 1);
        let typed: Vec<_> = self.objects.iter().filter(|it| it.types.iter().any(|name| HEROES.has(name))).collect();
        let only_typed = typed.first().filter(|_| typed.len() == 1).map(|object| object.name.as_str());
        marked.map(|fact| fact.arguments[0].as_str()).or(only_typed)
    }

    /// The sort that all the values of a parameter have.
    pub(super) fn sort_of_parameter(&self, action: &Action, parameter: usize, universe: &Universe) -> Option<Sort> {
        let objects = universe.candidates(action, parameter).filter(|_| !self.sorts.is_empty())?;
        let mut sorts = objects.into_iter().map(|object| self.sorts.get(universe.name(object)).copied());
        let first = sorts.next()?;
        first.filter(|_| sorts.all(|sort| sort == first))
    }

    /// Turns `(at cave pim)` round, so that all else can take the place to come last.
    pub fn put_places_last(&mut self) {
        let mut in_order: BTreeMap<&str, bool> = BTreeMap::new();
        let is_place = |name: &str| self.sorts.get(name) == Some(&PLACE);
        for fact in &self.initial {
            if let Some((first, second)) = fact.pair().filter(|(first, second)| is_place(first) || is_place(second)) {
                *in_order.entry(&fact.predicate).or_default() |= is_place(second) || !is_place(first);
            }
        }
        let by_types = in_order.iter().filter(|(_, is_in_order)| !**is_in_order).map(|(name, _)| *name);
        let by_moves = self.actions.iter().filter_map(moved_backwards).filter(|name| !in_order.contains_key(name));
        let is_whereabouts = |name: &&str| {
            words(name).iter().any(|word| LYING.has(word))
                || self.actions.iter().any(|action| shifts_first_argument(action, name).is_some())
        };
        let reversed: BTreeSet<String> = by_types.chain(by_moves).filter(is_whereabouts).map(Into::into).collect();
        self.edit(&|literal| {
            if literal.arguments.len() == 2 && reversed.contains(&literal.predicate) {
                literal.arguments.reverse();
            }
        });
    }
}

fn general_sort(word: &str) -> Option<Sort> {
    let lists = [
        (HEROES, CHARACTER),
        (BEINGS, CHARACTER),
        (THINGS, Sort::Of(Class::Thing)),
        (PLACES, PLACE),
        (NOTIONS, Sort::Notion),
    ];
    let is_in = |list: Words| list.has(word) || word.strip_suffix('s').is_some_and(|one| list.has(one));
    lists.into_iter().find(|&(list, _)| is_in(list)).map(|(_, sort)| sort)
}

/// What the last word of a type says, if it is a general one.
fn sort(type_name: &str) -> Option<Sort> {
    general_sort(words(type_name).last()?)
}

/// The types that say nothing because another sort lies below them, as with `character - thing`.
fn mixed_types<'a>(lineages: &BTreeMap<&str, Vec<&'a str>>) -> BTreeSet<&'a str> {
    let mut mixed = BTreeSet::new();
    for types in lineages.values() {
        let own = types.iter().find_map(|name| sort(name));
        mixed.extend(types.iter().filter(|name| sort(name).is_some_and(|sort| Some(sort) != own)));
    }
    mixed
}

/// The two first arguments, if the action deletes `(predicate from who)` and adds `(predicate to who)`.
fn shifts_first_argument<'a>(action: &'a Action, predicate: &str) -> Option<(&'a str, &'a str)> {
    const MAX_LOOKED_AT: usize = 32;
    let changes: Vec<_> = action.changes.iter().flat_map(Change::literals).take(MAX_LOOKED_AT).collect();
    let pairs = |adds| changes.iter().filter(move |it| it.1 == adds).filter_map(|it| it.0.pair_of(predicate));
    pairs(false).find_map(|(from, who)| Some((from, pairs(true).find(|&(to, other)| other == who && to != from)?.0)))
}

/// With no types to go by: a predicate such as `at` whose first argument an action shifts along a link.
fn moved_backwards(action: &Action) -> Option<&str> {
    let needs = action.needs.required();
    let is_shifted = |fact: &&&Literal| {
        LYING.has(&fact.predicate)
            && shifts_first_argument(action, &fact.predicate).is_some_and(|(from, to)| {
                needs.iter().filter_map(|need| need.pair()).any(|link| link == (from, to) || link == (to, from))
            })
    };
    needs.iter().find(is_shifted).map(|fact| fact.predicate.as_str())
}
