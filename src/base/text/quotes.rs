//! Undoing what a word processor does to the quotes and spaces of RON and JSON.

const DOUBLE: [char; 4] = ['"', '“', '”', '„'];
const SINGLE: [char; 3] = ['\'', '‘', '’'];

/// The text with plain quotes around its strings and plain spaces between them, or `None` if it has those already.
pub(crate) fn straightened(text: &str) -> Option<String> {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let quoted = match first {
            _ if DOUBLE.contains(&first) => string(first, after).map(|split| ('"', split)),
            _ if SINGLE.contains(&first) => letter(after).map(|split| ('\'', split)),
            _ => None,
        };
        let length = match quoted {
            Some((quote, (inside, behind))) => {
                plain.push(quote);
                plain.push_str(inside);
                plain.push(quote);
                rest = behind;
                continue;
            }
            None if DOUBLE.contains(&first) => rest.len(),
            None if rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
            None if rest.starts_with("/*") => rest.find("*/").unwrap_or(rest.len()),
            None => first.len_utf8(),
        };
        let is_odd_space = !first.is_ascii() && (first.is_whitespace() || ['\u{feff}', '\u{200b}'].contains(&first));
        plain.push_str(if is_odd_space { " " } else { &rest[..length] });
        rest = &rest[length..];
    }
    (plain != text).then_some(plain)
}

/// What is in a string and what follows it. Curly quotes within plain ones are the writer's own.
fn string(opening: char, text: &str) -> Option<(&str, &str)> {
    let mut letters = text.char_indices();
    while let Some((at, letter)) = letters.next() {
        let behind = &text[at + letter.len_utf8()..];
        let ends_value = || behind.trim_start().chars().next().is_none_or(|next| ",:)]}/".contains(next));
        if letter == '\\' {
            letters.next();
        } else if letter == '"' || (opening != '"' && DOUBLE.contains(&letter) && ends_value()) {
            return Some((&text[..at], behind));
        }
    }
    None
}

/// The same for one letter in single quotes.
fn letter(text: &str) -> Option<(&str, &str)> {
    let (inside, behind) = text.split_at(text.chars().next()?.len_utf8());
    Some((inside, behind.strip_prefix(SINGLE)?))
}
