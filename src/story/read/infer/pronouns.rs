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

/// A pronoun means the latest name that fits it. That is a guess, so it gives a warning.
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
                    let loosely = || free().find(|name| (word == "it" || word == "them") && fits("they", name));
                    let strictly = free().find(|name| fits(&word, name) && (at > 0 || word != "it"));
                    let Some(found) = strictly.or_else(loosely) else { continue };
                    let message = format!("`{word}` is read as `{}`", found.name);
                    notes.push(point.source.guess(message, "write the name if that is wrong").about(&word));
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
