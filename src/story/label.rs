//! How a sentence says a name: `king-alfred` is King Alfred, and `cup_king` the king's cup.

use super::Noun;
use super::lexicon::{Lexicon, words};
use crate::lore::Class;
use crate::lore::template::capitalised;
use std::collections::BTreeMap;

pub(super) fn assign(nouns: &mut [Noun], lexicon: &Lexicon) {
    let no_owners = BTreeMap::new();
    let characters = nouns.iter().filter(|noun| noun.class == Class::Character);
    let owners = characters.map(|noun| (noun.name.clone(), label(noun, lexicon, &no_owners))).collect();
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for noun in nouns.iter_mut() {
        noun.label = label(noun, lexicon, &owners);
        *counts.entry(noun.label.clone()).or_default() += 1;
    }
    for noun in nouns.iter_mut().filter(|noun| counts[&noun.label] > 1) {
        let number: String = noun.name.chars().filter(|letter| letter.is_numeric()).collect();
        noun.label = format!("{} {number}", noun.label).trim_end().to_owned();
    }
}

fn label(noun: &Noun, lexicon: &Lexicon, owners: &BTreeMap<String, String>) -> String {
    let is_common =
        |word: &str| lexicon.kinds_called(word).iter().any(|kind| lexicon.lore.class_of(kind) == Some(noun.class));
    let mut words = words(&noun.name);
    if let [first, second] = words[..]
        && noun.name.contains('_')
        && is_common(first)
        && (!is_common(second) || lexicon.is_head_first(&noun.name))
    {
        words.reverse();
    }
    let owner = |word: &str| owners.get(word).or_else(|| owners.get(word.strip_suffix('s')?));
    match words[..] {
        [] => noun.name.clone(),
        [first, second] if noun.class != Class::Character && owner(first).is_some() => {
            format!("{}'s {second}", owner(first).map_or(first, String::as_str))
        }
        [.., last] if noun.class == Class::Thing || is_common(last) => format!("the {}", words.join(" ")),
        _ => words
            .iter()
            .map(|&word| if word == "of" { word.into() } else { capitalised(word) })
            .collect::<Vec<_>>()
            .join(" "),
    }
}
