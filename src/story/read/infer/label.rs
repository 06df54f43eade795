//! How a sentence says a name: `king-alfred` is King Alfred, and `cup_king` the king's cup.

use super::usage::Usage;
use crate::base::text::words;
use crate::lore::Class;
use crate::lore::template::capitalised;
use crate::story::Noun;
use crate::story::read::lexicon::Lexicon;
use std::collections::BTreeMap;

pub(crate) fn assign(nouns: &mut [Noun], lexicon: &Lexicon) {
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
        if !number.is_empty() {
            noun.label = format!("{} {number}", noun.heading());
        }
    }
}

/// A sentence shows whether a word that the lore lacks is a name: `the weir`, but `Hunter`.
pub(crate) fn follow_usage(noun: &mut Noun, usage: Usage, lexicon: &Lexicon) {
    let is_word = noun.name.chars().all(char::is_alphabetic) && lexicon.kinds_called(&noun.name).is_empty();
    let count = noun.name.split_once('-').map(|(first, _)| first).filter(|first| first.parse::<u32>().is_ok());
    match (usage, count.zip(noun.label.strip_prefix("the "))) {
        (_, Some((count, counted))) => noun.label = format!("the {count} {counted}"),
        (Usage::Common, _) if is_word && !noun.label.starts_with("the ") => noun.label = format!("the {}", noun.name),
        (Usage::Proper, _) if is_word && noun.class == Class::Character => noun.label = capitalised(&noun.name),
        _ => {}
    }
}

fn label(noun: &Noun, lexicon: &Lexicon, owners: &BTreeMap<String, String>) -> String {
    let is_common = |word: &str| lexicon.is_common(word, noun.class) && !lexicon.is_given_name(word);
    let mut words = words(&noun.name);
    if let [first, second] = words[..]
        && noun.name.contains('_')
        && is_common(first)
    {
        let is_same_kind = lexicon.kinds_called(first) == lexicon.kinds_called(second);
        if is_same_kind && noun.class == Class::Character {
            words = vec![second];
        } else if is_same_kind || !is_common(second) || lexicon.is_head_first(&noun.name) {
            words.reverse();
        }
    }
    // In `c4` the digit is part of the name.
    if matches!(words[..], [short] if short.len() < 3) {
        words = vec![&noun.name];
    }
    let owner = |word: &str| owners.get(word).or_else(|| owners.get(word.strip_suffix('s')?.trim_end_matches('\'')));
    let is_english = noun.name.contains(|letter: char| letter.is_ascii_alphabetic());
    match words[..] {
        [] => noun.name.clone(),
        [first, second] if noun.class != Class::Character && owner(first).is_some() => {
            format!("{}'s {second}", owner(first).map_or(first, String::as_str))
        }
        ["out", "of", ..] | ["outside" | "under" | "behind" | "beyond", _, ..] if noun.class == Class::Place => {
            format!("the land {}", words.join(" "))
        }
        [first, _, ..] if first.strip_suffix("'s").is_some_and(|name| lexicon.kinds_called(name).is_empty()) => {
            capitalised(&words.join(" "))
        }
        ["the", _, ..] => words.join(" "),
        [head, "of", ..] if noun.class != Class::Character && is_common(head) => format!("the {}", words.join(" ")),
        [.., last] if (noun.class == Class::Thing && is_english) || is_common(last) => {
            format!("the {}", words.join(" "))
        }
        _ => words
            .iter()
            .map(|&word| if ["of", "the"].contains(&word) { word.into() } else { capitalised(word) })
            .collect::<Vec<_>>()
            .join(" "),
    }
}
