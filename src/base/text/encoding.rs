//! Telling a file's encoding from its bytes.

use crate::base::diagnostic::Diagnostic;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

const FIX: &str = "save it as plain text in UTF-8";

/// Decodes UTF-8, UTF-16 or Windows-1252, and changes no letter.
pub(crate) fn characters<'a>(file: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>, Diagnostic> {
    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        None if zeros_from(1) > bytes.len() / 4 => UTF_16LE,
        None if zeros_from(0) > bytes.len() / 4 => UTF_16BE,
        None if is_mostly_utf8(bytes) => UTF_8,
        None => WINDOWS_1252,
    };
    let (mut text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    let length = text.trim_end_matches(['\u{1a}', '\0']).len();
    if length < text.len() {
        text.to_mut().truncate(length);
    }
    if text.contains('\0') || (is_damaged && encoding != UTF_8) {
        Err(Diagnostic::error(file, "this is not a text file", FIX))
    } else if let Some((index, line)) = text.lines().enumerate().find(|(_, it)| is_damaged && it.contains('\u{fffd}')) {
        let mistake = Diagnostic::error(file, "a letter here is not in UTF-8, as the others are", "type it again");
        Err(mistake.on_line(index + 1, line).about("\u{fffd}"))
    } else if encoding == WINDOWS_1252 && is_another_script(bytes) {
        Err(Diagnostic::error(file, "its encoding is neither Unicode nor Western European", FIX))
    } else {
        Ok(text)
    }
}

/// Windows-1252 is valid UTF-8 only here and there, as in `ß“`.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    invalid == 0 || valid > invalid
}

/// Western accents stand among plain letters, while Cyrillic, Greek or East Asian words are all high bytes.
fn is_another_script(bytes: &[u8]) -> bool {
    let runs = || bytes.split(u8::is_ascii);
    let is_word = |run: &&[u8]| run.windows(2).filter(|pair| pair[0] != pair[1]).count() >= 3;
    2 * runs().filter(is_word).map(<[u8]>::len).sum::<usize>() > runs().map(<[u8]>::len).sum()
}
