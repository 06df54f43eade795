//! Finding the names that stand for another: `handcuff` for `handcuffs`, `shoes` for `ruby-slippers`.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::words;
use crate::lore::Class;
use crate::story::read::draft::Draft;
use crate::story::read::english::ADJECTIVES;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::declaration::Predicate;
use std::collections::{BTreeMap, BTreeSet};

/// Rewrites each name that stands for another.
pub(crate) fn unify(draft: &mut Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) {
    let claimed = draft.claims().flat_map(|claim| &claim.literal.arguments);
    let declared: BTreeSet<&str> =
        draft.declarations.iter().map(|fact| &fact.subject).chain(claimed).map(String::as_str).collect();
    let actors: BTreeSet<&str> = draft.points.iter().map(|point| point.clause.arguments[0].name.as_str()).collect();
    let mut uses: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    let mut order: Vec<&str> = Vec::new();
    for (index, point) in draft.points.iter().enumerate() {
        for argument in &point.clause.arguments {
            let points = uses.entry(&argument.name).or_default();
            if points.is_empty() {
                order.push(&argument.name);
            }
            points.push(index);
        }
    }

    // Every name so far, under each shorter name that could stand for it.
    let mut by_spelling: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    let mut by_type: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    let mut by_kind: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    let mut by_word: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for &name in declared.iter().filter(|&&name| !draft.counted.contains(name)) {
        by_spelling.entry(spelling(name)).or_default().push(name);
    }
    for fact in draft.declarations.iter().filter(|fact| fact.predicate == Predicate::Type) {
        by_type.entry(&fact.object).or_default().push(&fact.subject);
    }

    let mut renamed: BTreeMap<String, String> = BTreeMap::new();
    for name in order {
        let first = &draft.points[uses[name][0]];
        // Two names in one plot point are two things, and so are two that are taken one after the other.
        let apart = |other: &str| {
            uses.get(other).is_some_and(|theirs| {
                theirs.iter().any(|point| uses[name].binary_search(point).is_ok())
                    || (draft.points[theirs[0]].clause.verb == first.clause.verb && spelling(other) != spelling(name))
            })
        };
        let only = |found| sole(found).filter(|other| !apart(other));
        let kinds = lexicon.kinds_called(name);
        let is_actor = actors.contains(name);
        let by_type = only(by_type.get(name));
        let guessed = only(by_spelling.get(&spelling(name))).or_else(|| match kinds.first() {
            Some(kind) if lexicon.lore.class_of(kind) == Some(Class::Thing) => {
                only(by_kind.get(kind)).filter(|_| !is_actor)
            }
            // `the wizard` is the `old-wizard` of before. Two places may well share a word.
            Some(kind) if lexicon.lore.class_of(kind) == Some(Class::Character) => {
                only(by_word.get(name)).filter(|other| {
                    other
                        .strip_suffix(name)
                        .and_then(|rest| rest.strip_suffix('-'))
                        .is_some_and(|word| ADJECTIVES.has(word) || word.ends_with("ing"))
                })
            }
            Some(_) => None,
            None => only(by_word.get(name)).filter(|other| {
                let title = other.strip_suffix(name).and_then(|rest| rest.strip_suffix('-'));
                let is_titled = title.is_some_and(|title| lexicon.is_common(title, Class::Character));
                !is_actor || actors.contains(other) || is_titled
            }),
        });
        if let Some(meant) = by_type.or(guessed).filter(|_| !declared.contains(name)) {
            // Of `handcuff` and `handcuffs`, the one that the taxonomy spells is kept.
            let is_better = spelling(name) == spelling(meant) && lexicon.lore.kinds.contains_key(name);
            let (name, meant) = if is_better && !declared.contains(meant) { (meant, name) } else { (name, meant) };
            if by_type.is_none() {
                let source = draft.points[uses[name][0]].source;
                let is_someone =
                    is_actor || lexicon.guesses(name).first().is_some_and(|guess| guess.class == Class::Character);
                let fact = if is_someone { "NPC" } else { "Thing" };
                let fix = format!("write `{meant}`, or keep them apart with a fact such as `{fact} ({name})`");
                notes.push(source.guess(format!("`{name}` is read as `{meant}`"), fix).about(name));
            }
            renamed.insert(name.to_owned(), meant.to_owned());
            continue;
        }
        if !declared.contains(name) {
            by_spelling.entry(spelling(name)).or_default().push(name);
        }
        if words(name).len() > 1 {
            for word in words(name) {
                by_word.entry(word).or_default().push(name);
            }
            if let Some(guess) = lexicon.guesses(name).first().filter(|guess| guess.class == Class::Thing) {
                by_kind.entry(guess.kind).or_default().push(name);
            }
        }
    }
    for argument in draft.points.iter_mut().flat_map(|point| &mut point.clause.arguments) {
        if let Some(meant) = renamed.get(&argument.name) {
            argument.name.clone_from(meant);
        }
    }
}

fn sole<'a>(names: Option<&Vec<&'a str>>) -> Option<&'a str> {
    names.filter(|names| names.len() == 1).map(|names| names[0])
}

/// What is the same in `dining-room`, `dining_room` and `dining-rooms`.
fn spelling(name: &str) -> String {
    name.strip_suffix('s').unwrap_or(name).replace('_', "-")
}
