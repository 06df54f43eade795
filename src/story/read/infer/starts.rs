//! The rules for where things start, which a linear story and a story space share.

use super::cast::Cast;
use super::event::Event;
use crate::base::diagnostic::Diagnostic;
use crate::lore::{Class, Lore, Need};
use crate::story::NounId;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use std::collections::BTreeMap;

/// The place or the holder that `At` and `Has` give each noun, and the line that says so.
pub(crate) fn declared(
    declarations: &[Declaration],
    cast: &Cast,
    notes: &mut Vec<Diagnostic>,
) -> BTreeMap<NounId, (NounId, usize)> {
    let mut found = BTreeMap::new();
    for fact in declarations {
        let (noun, with) = match (fact.predicate, cast.id(&fact.subject).zip(cast.id(&fact.object))) {
            (Predicate::At | Predicate::In, Some((subject, object))) => (subject, object),
            (Predicate::Has, Some((subject, object))) => (object, subject),
            _ => continue,
        };
        let name = &cast.noun(noun).name;
        if cast.noun(noun).class == Class::Place {
            if fact.predicate != Predicate::In {
                let message = format!("`{name}` is a place, so it cannot be at another");
                let fix = format!("if it lies within that, write `In ({name}, {})`", fact.object);
                notes.push(fact.source.warning(message, fix).about(name));
            }
        } else if let (earlier, line) = *found.entry(noun).or_insert((with, fact.source.line))
            && earlier != with
        {
            let message = format!("`{name}` already starts elsewhere, by line {line}");
            notes.push(fact.source.error(message, "keep one of the two facts").about(name));
        }
    }
    found
}

/// Who must hold a thing for a plot point to happen. If nobody must, it is needed at the plot point's place.
pub(crate) fn holder(event: &Event, thing: NounId, cast: &Cast, lore: &Lore) -> Option<NounId> {
    let holder = event.verb.needs.iter().find_map(|need| match need {
        Need::Holds(who, what) if event.role(what) == Some(thing) => event.role(who),
        _ => None,
    });
    holder.filter(|_| !cast.stands_by(thing, lore))
}
