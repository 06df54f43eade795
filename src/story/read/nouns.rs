//! The English nouns and given names that the reader knows beyond the lore's.

use super::english::Words;
use std::collections::BTreeMap;
use std::sync::LazyLock;

type List = LazyLock<BTreeMap<&'static str, Vec<&'static str>>>;

static NOUNS: List = LazyLock::new(|| index(include_str!("../../../assets/nouns.words")));
static GIVEN_NAMES: List = LazyLock::new(|| index(include_str!("../../../assets/names.words")));

/// These end the names of places, and are no nouns for one.
pub(super) const PLACE_ENDINGS: Words = Words(
    "wick wich bury borough burg burgh haven hold gate shire mouth ville stead thorpe combe hurst heim side way end reach fell",
);

/// Each word under the `[kind]` that it follows.
fn index(text: &'static str) -> BTreeMap<&'static str, Vec<&'static str>> {
    let mut index: BTreeMap<_, Vec<_>> = BTreeMap::new();
    let mut kind = "";
    for word in text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace) {
        match word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(heading) => kind = heading,
            None => index.entry(word).or_default().push(kind),
        }
    }
    index
}

/// The kinds that a noun may be, in the singular or the plural.
pub(super) fn kinds_of_noun(word: &str) -> &'static [&'static str] {
    let singulars = [("", ""), ("s", ""), ("es", ""), ("ies", "y"), ("ves", "f"), ("men", "man")];
    let listed =
        |(plural, singular): &(&str, &str)| NOUNS.get(format!("{}{singular}", word.strip_suffix(plural)?).as_str());
    singulars.iter().find_map(listed).map_or(&[], Vec::as_slice)
}

pub(super) fn is_singular_noun(word: &str) -> bool {
    NOUNS.contains_key(word)
}

pub(super) fn kinds_of_given_name(word: &str) -> &'static [&'static str] {
    GIVEN_NAMES.get(word).map_or(&[], Vec::as_slice)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_is_under_a_kind_of_the_default_lore() {
        let lore = crate::lore::Lore::default();
        for (word, kinds) in NOUNS.iter().chain(GIVEN_NAMES.iter()) {
            assert!(kinds.iter().all(|kind| lore.class_of(kind).is_some()), "{word}: {kinds:?}");
        }
    }
}
