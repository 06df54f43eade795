//! The one place where bytes become text.

use crate::Diagnostic;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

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
    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        None if zeros_from(1) > bytes.len() / 4 => UTF_16LE,
        None if zeros_from(0) > bytes.len() / 4 => UTF_16BE,
        None if str::from_utf8(bytes).is_ok() => UTF_8,
        None => WINDOWS_1252,
    };
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    if damaged || text.contains('\0') {
        return Err(Diagnostic::error(file, "this is not a text file", "save it as plain text in UTF-8"));
    }
    let plain = |letter: char| match letter {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '\n' | '\t' => Some(letter),
        '\u{feff}' | '\u{200b}' | '\u{ad}' | '\u{200e}' | '\u{200f}' => None,
        other => Some(other).filter(|letter| !letter.is_control()),
    };
    Ok(without_colours(text).replace("\r\n", "\n").nfc().filter_map(plain).collect())
}

/// Drops the codes such as `ESC [ 1 m` that come along with a planner's output copied from a terminal.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let first = pieces.next().unwrap_or_default();
    let is_parameter = |letter: char| letter.is_ascii_digit() || letter == ';';
    let rest = pieces.map(|piece| piece.trim_start_matches(is_parameter).strip_prefix('m').unwrap_or(piece));
    std::iter::once(first).chain(rest).collect()
}
