//! The one place where bytes become text.

mod encoding;
mod quotes;

pub(crate) use encoding::characters;
pub(crate) use quotes::straightened;

use super::diagnostic::Diagnostic;
use unicode_normalization::{UnicodeNormalization, is_nfc};

const MAX_BYTES: usize = 8 << 20;

pub(crate) fn check_size(file: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
    match bytes.len() > MAX_BYTES {
        true => Err(Diagnostic::error(file, "the file is larger than 8 MB", "check that it is the right file")),
        false => Ok(()),
    }
}

/// Decodes UTF-8, UTF-16 or Windows-1252 into composed text with `\n` line ends and plain spaces.
pub(crate) fn decode(file: &str, bytes: &[u8]) -> Result<String, Diagnostic> {
    check_size(file, bytes)?;
    let text = characters(file, bytes)?;
    let plain = |letter: char| match letter {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '\n' | '\t' => Some(letter),
        '\u{feff}' | '\u{200b}' | '\u{ad}' | '\u{200e}' | '\u{200f}' => None,
        other => Some(other).filter(|letter| !letter.is_control()),
    };
    Ok(composed(&without_colours(&text).replace("\r\n", "\n")).chars().filter_map(plain).collect())
}

/// Text with its accents as they are in a decoded file.
pub(crate) fn composed(text: &str) -> String {
    if is_nfc(text) { text.to_owned() } else { text.nfc().collect() }
}

/// Drops the codes such as `ESC [ 1 m` that come along with a planner's output copied from a terminal.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let first = pieces.next().unwrap_or_default();
    let is_parameter = |letter: char| letter.is_ascii_digit() || letter == ';';
    let rest = pieces.map(|piece| piece.trim_start_matches(is_parameter).strip_prefix('m').unwrap_or(piece));
    std::iter::once(first).chain(rest).collect()
}

/// The words of a name, without the digits that tell `graveyard1` from `graveyard2`.
pub(crate) fn words(name: &str) -> Vec<&str> {
    name.split(['-', '_']).map(|word| word.trim_end_matches(char::is_numeric)).filter(|w| !w.is_empty()).collect()
}

/// The first letters and digits of a text in lower case, with a hyphen for whatever parts its words.
pub(crate) fn slug(text: &str) -> String {
    const MAX_LETTERS: usize = 60;
    let plain: String =
        text.to_lowercase().chars().filter(|letter| !"'’".contains(*letter)).take(MAX_LETTERS).collect();
    let words = plain.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-")
}
