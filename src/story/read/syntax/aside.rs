//! The words of a sentence that stand in brackets or after a dash.

/// Words that are set apart from a sentence.
pub(crate) struct Aside<'a> {
    pub text: &'a str,
    /// Where it stood in what is left of the sentence.
    pub at: usize,
}

/// The text without its round and square brackets, and what was in them. `None` if they do not pair up.
pub(crate) fn without_brackets(text: &str) -> Option<(String, Vec<Aside<'_>>)> {
    let mut rest = String::new();
    let mut asides = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    for (at, letter) in text.char_indices() {
        match (letter, depth) {
            ('(' | '[', 0) => {
                depth = 1;
                start = at + 1;
            }
            (')' | ']', 0) => return None,
            (')' | ']', 1) => {
                depth = 0;
                rest.truncate(rest.trim_end().len());
                asides.push(Aside { text: text[start..at].trim(), at: rest.len() });
                if text[at + 1..].starts_with(char::is_alphanumeric) {
                    rest.push(' ');
                }
            }
            ('(' | '[', _) => depth += 1,
            (')' | ']', _) => depth -= 1,
            (_, 0) => rest.push(letter),
            _ => {}
        }
    }
    (depth == 0).then_some((rest, asides))
}

/// The text before and after its first dash. An em dash needs no spaces, unless it joins what `is_name`.
pub(crate) fn split_at_dash<'a>(text: &'a str, is_name: &dyn Fn(&str) -> bool) -> Option<(&'a str, &'a str)> {
    let is_in_name = |at: usize| {
        let start = text[..at].rfind(' ').map_or(0, |space| space + 1);
        let word = text[start..].split(' ').next().unwrap_or_default();
        is_name(word.trim_matches(|letter: char| !letter.is_alphanumeric()))
    };
    let spaced = [" - ", " -- ", " – ", " — "].into_iter().flat_map(|dash| text.match_indices(dash).next());
    let unspaced = text.match_indices('—').find(|&(at, _)| !is_in_name(at));
    let (at, dash) = spaced.chain(unspaced).min()?;
    Some((text[..at].trim_end(), text[at + dash.len()..].trim_start()))
}
