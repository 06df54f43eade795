//! Small pieces of English.

pub(crate) fn capitalised(text: &str) -> String {
    let first = text.chars().next().map_or(0, char::len_utf8);
    text[..first].to_uppercase() + &text[first..]
}

pub(crate) fn gems(count: u32) -> String {
    if count == 1 { "1 gem".to_owned() } else { format!("{count} gems") }
}
