//! Putting names in place of `she`, `him`, `it` and `you`.

use crate::base::diagnostic::Diagnostic;
use crate::lore::Class;
use crate::story::read::draft::Draft;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::{Argument, Marker};
use crate::story::read::syntax::declaration::Predicate;
use std::collections::BTreeSet;

/// How many names back a pronoun can reach.
const MEMORY: usize = 24;
/// The kind that `he` never means.
const WOMAN: &str = "woman";
const FIX: &str = "write the name if that is wrong";

/// A pronoun means the latest name that fits it. That gives a warning, which is a guess if another name fits too.
pub(crate) fn resolve(draft: &mut Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) {
    let declared: BTreeSet<&str> = draft.declarations.iter().map(|fact| fact.subject.as_str()).collect();
    let actors: BTreeSet<String> = draft.points.iter().map(|point| point.clause.arguments[0].name.clone()).collect();
    let hero = draft.declarations.iter().find(|fact| fact.predicate == Predicate::Hero);
    let hero = hero.map_or("hero", |fact| &fact.subject);
    let fits = |pronoun: &str, earlier: &Argument| {
        let guess = lexicon.guesses(&earlier.name).first().copied();
        let class = match guess {
            _ if actors.contains(&earlier.name) => Some(Class::Character),
            _ if earlier.marker() == Marker::In => Some(Class::Place),
            guess => guess.map(|guess| guess.class),
        };
        match pronoun {
            "it" | "them" => class.is_none_or(|class| class == Class::Thing),
            "he" | "him" if guess.is_some_and(|guess| lexicon.lore.is_a(guess.kind, WOMAN)) => false,
            _ if matches!(earlier.marker(), Marker::On | Marker::Near) => class == Some(Class::Character),
            _ => class.is_none_or(|class| class == Class::Character),
        }
    };

    let mut recent: Vec<Argument> = Vec::new();
    for point in &mut draft.points {
        let arguments = &mut point.clause.arguments;
        for at in 0..arguments.len() {
            let word = arguments[at].name.clone();
            let meant = match word.as_str() {
                word if declared.contains(word) => continue,
                "i" | "me" | "you" | "we" | "us" if !point.clause.is_call => hero.to_owned(),
                "he" | "she" | "they" | "him" | "her" | "them" | "it" => {
                    let free = || recent.iter().filter(|name| arguments.iter().all(|taken| taken.name != name.name));
                    let mut fitting: Vec<&Argument> =
                        free().filter(|name| fits(&word, name) && (at > 0 || word != "it")).collect();
                    if fitting.is_empty() && (word == "it" || word == "them") {
                        fitting.extend(free().filter(|name| fits("they", name)));
                    }
                    let Some(found) = fitting.first() else {
                        let message = format!("`{word}` is read as a name, since nothing before it fits");
                        if !point.clause.is_call {
                            notes.push(point.source.guess(message, FIX).about(&word));
                        }
                        continue;
                    };
                    let message = format!("`{word}` is read as `{}`", found.name);
                    let note = match fitting.iter().find(|other| other.name != found.name) {
                        Some(other) => point.source.guess(format!("{message}, but could be `{}`", other.name), FIX),
                        None if ["they", "them"].contains(&word.as_str()) && !lexicon.is_plural(&found.name) => {
                            point.source.guess(format!("{message}, but could take in others"), FIX)
                        }
                        None => point.source.warning(message, FIX),
                    };
                    notes.push(note.about(&word));
                    found.name.clone()
                }
                _ => continue,
            };
            arguments[at].name = meant;
        }
        recent.splice(0..0, arguments.iter().cloned());
        recent.truncate(MEMORY);
    }
}
