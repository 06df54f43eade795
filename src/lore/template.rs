//! Text with blanks: `{actor} takes {item}[ from {source}].`

/// The names between braces.
pub(super) fn blanks(template: &str) -> impl Iterator<Item = &str> {
    template.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

/// Fills the blanks. A part in square brackets is left out if one of its blanks has no value;
/// anywhere else, such a blank makes the whole text `None`.
pub(crate) fn fill(template: &str, value: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    let mut text = String::new();
    let mut rest = template;
    while let Some((before, (optional, after))) =
        rest.split_once('[').and_then(|(before, tail)| Some((before, tail.split_once(']')?)))
    {
        text = fill_plain(text, before, value)?;
        text = fill_plain(text.clone(), optional, value).unwrap_or(text);
        rest = after;
    }
    fill_plain(text, rest, value)
}

fn fill_plain(mut text: String, mut rest: &str, value: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    while let Some((before, (blank, after))) =
        rest.split_once('{').and_then(|(before, tail)| Some((before, tail.split_once('}')?)))
    {
        text += before;
        let starts_sentence = text.trim_end().chars().last().is_none_or(|last| ".!?".contains(last));
        let word = value(blank)?;
        text += &if starts_sentence { capitalised(&word) } else { word };
        rest = after;
    }
    Some(text + rest)
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}
