//! JSON from outside, within bounds on the memory that reading it takes.

use super::{file, text};
use serde::de::DeserializeOwned;

/// Lists grow by doubling, so reading may take about twice this.
const MAX_WEIGHT: usize = 600 << 20;

/// Whether reading it could fill the memory: three bytes such as `"",` become dozens.
pub(crate) fn is_too_large(json: &[u8]) -> bool {
    let weight = |byte: &u8| match byte {
        b',' => 8,
        b'"' => 20,
        b'[' | b'{' => 32,
        _ => 0_u64,
    };
    json.len() > file::MAX_BYTES || json.iter().map(weight).sum::<u64>() > MAX_WEIGHT as u64
}

/// A file that people edit. Its strings come back exactly as they are spelt.
pub(crate) fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    if is_too_large(bytes) {
        return Err("it is too large, or holds too many values".to_owned());
    }
    let source = text::characters("", bytes).map_err(|mistake| match mistake.line {
        0 => format!("{}; {}", mistake.message, mistake.fix),
        line => format!("on line {line}, {}; {}", mistake.message, mistake.fix),
    })?;
    let parsed = serde_json::from_str(&source).or_else(|error| match text::straightened(&source) {
        Some(straight) if is_too_large(straight.as_bytes()) => Err(error),
        Some(straight) => serde_json::from_str(&straight),
        None => Err(error),
    });
    parsed.map_err(|error| match culprit(&source, &error) {
        Some(found) => format!("{error}, where `{found}` is not JSON"),
        None => error.to_string(),
    })
}

/// The word at which the syntax breaks, such as `NaN`, `//` or the fence of a code block.
fn culprit(source: &str, error: &serde_json::Error) -> Option<String> {
    let line = source.lines().nth(error.line().checked_sub(1)?)?;
    let rest = line.get(error.column().checked_sub(1)?..)?;
    let word: String = rest.chars().take_while(|it| !it.is_whitespace() && !",]}".contains(*it)).take(20).collect();
    (error.to_string().starts_with("expected value") && !word.is_empty()).then_some(word)
}
