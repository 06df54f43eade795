//! The game's own words, in the player's language. `assets/phrases.txt` lists them for translators.

use bevy_storyworld::Language;

/// These blanks hold one of a few words, and are filled first, since a translator gets a whole sentence for each.
const SPELT_OUT: [&str; 4] = ["tool", "ally", "what", "side"];

/// A text with its blanks filled from the variables of their names: `tr!(language, "You pay {price}.", price)`.
macro_rules! tr {
    ($language:expr, $text:expr, $($blank:ident),+ $(,)?) => {
        $crate::game::words::fill(&$language, $text, &[$((stringify!($blank), &$blank.to_string())),+])
    };
}
pub(crate) use tr;

pub(crate) fn fill(language: &Language, text: &str, blanks: &[(&str, &str)]) -> String {
    let spelt_out = blanks.iter().filter(|(name, _)| SPELT_OUT.contains(name));
    language
        .fill(&spelt_out.fold(text.to_owned(), |text, (name, word)| text.replace(&format!("{{{name}}}"), word)), blanks)
}

pub(crate) fn capitalised(text: &str) -> String {
    let first = text.chars().next().map_or(0, char::len_utf8);
    text[..first].to_uppercase() + &text[first..]
}

pub(crate) fn gems(count: u32, language: &Language) -> String {
    language.count("{count} gem", "{count} gems", count)
}
