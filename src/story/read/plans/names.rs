//! Names as planners run them together: `GeneralStore`, `pickUp`.

use super::Plan;
use crate::lore::Class;
use crate::story::read::infer::cast::Cast;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use std::collections::BTreeMap;

/// `GeneralStore` gives `general-store`, and `USArmy` gives `us-army`.
pub(super) fn hyphenated(name: &str) -> String {
    parts(name).join("-").to_lowercase()
}

fn parts(name: &str) -> Vec<&str> {
    let letters: Vec<(usize, char)> = name.char_indices().collect();
    let mut parts = Vec::new();
    let mut start = 0;
    for (index, pair) in letters.windows(2).enumerate() {
        let (before, (at, letter)) = (pair[0].1, pair[1]);
        let ends_initials = before.is_uppercase() && letters.get(index + 2).is_some_and(|next| next.1.is_lowercase());
        if letter.is_uppercase() && (before.is_lowercase() || ends_initials) {
            parts.push(&name[start..at]);
            start = at;
        }
    }
    parts.push(&name[start..]);
    parts
}

/// The words of each name that has capitals within it, without a letter that only numbers it, and that letter.
pub(super) struct Compounds<'a>(BTreeMap<String, (Vec<&'a str>, Option<&'a str>)>);

impl<'a> Compounds<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let mut compounds = BTreeMap::new();
        for name in plan.steps.iter().flat_map(|step| &step.arguments) {
            let mut words = parts(name);
            if words.len() > 1 {
                let letter = words.pop_if(|last| last.len() == 1);
                compounds.insert(name.to_lowercase(), (words, letter));
            }
        }
        Self(compounds)
    }

    /// The name as the lexicon can look it up.
    pub fn spelled_out(&self, name: &str) -> String {
        self.0.get(name).map_or(name.to_owned(), |(words, _)| words.join("-").to_lowercase())
    }

    /// A `Type` for each name whose words the lexicon knows.
    pub fn types<'s>(&self, lexicon: &Lexicon, source: Source<'s>) -> Vec<Declaration<'s>> {
        let declare = |name: &String| {
            let object = self.spelled_out(name);
            let is_known = lexicon.guesses(&object).iter().any(|guess| guess.from_head);
            is_known.then(|| Declaration { source, predicate: Predicate::Type, subject: name.clone(), object })
        };
        self.0.keys().filter_map(declare).collect()
    }

    /// Gives sentences the words apart, unless a `Name` fact gives others.
    pub fn label(&self, cast: &mut Cast, declarations: &[Declaration], lexicon: &Lexicon) {
        let is_named = |name: &str| declarations.iter().any(|it| it.predicate == Predicate::Name && it.subject == name);
        let characters: Vec<String> = cast.of_class(Class::Character).map(|(_, noun)| noun.name.clone()).collect();
        for noun in &mut cast.nouns {
            let Some((words, letter)) = self.0.get(&noun.name).filter(|_| !is_named(&noun.name)) else { continue };
            let lower: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
            let is_common = noun.class == Class::Thing || lexicon.is_common(&lower[lower.len() - 1], noun.class);
            let has_initials = words.iter().any(|word| !word.contains(char::is_lowercase));
            noun.label = match letter {
                Some(letter) => format!("{} {letter}", words.join(" ")),
                None if noun.class != Class::Character && words.len() > 1 && characters.contains(&lower[0]) => {
                    format!("{}'s {}", words[0], lower[1..].join(" "))
                }
                None if is_common && !has_initials => format!("the {}", lower.join(" ")),
                None => words.join(" "),
            };
        }
    }
}
