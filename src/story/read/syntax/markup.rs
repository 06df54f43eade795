//! The marks around a line's words: numbers, bullets, headings and comments.

use crate::story::read::english::Words;

const HEADINGS: Words = Words("act chapter part scene book episode");
const COUNTS: Words = Words("one two three four five six seven eight nine ten i ii iii iv v vi vii viii ix x");

/// The text after `12.`, `12)`, `12:`, `(12)`, `12 -`, `1.2.`, `Step 12:` or a bare `12`.
pub(crate) fn after_number(line: &str) -> Option<&str> {
    let line = ["(", "[", "Step ", "step "].iter().find_map(|lead| line.strip_prefix(lead)).unwrap_or(line);
    let rest = line.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
    let is_marked = rest.starts_with([')', ']', ':', '\t', ' ']) || line[..line.len() - rest.len()].ends_with('.');
    let is_numbered = line.starts_with(|letter: char| letter.is_ascii_digit()) && is_marked;
    is_numbered.then(|| rest.trim_start_matches([')', ']', ':', '.', '-', '–', '—', ' ', '\t']))
}

pub(crate) fn after_bullet(line: &str) -> Option<&str> {
    line.strip_prefix(['-', '*', '+', '•', '–']).filter(|rest| rest.starts_with(char::is_whitespace)).map(str::trim)
}

/// `Chapter 2`, or `Act One: The Road`.
pub(crate) fn is_heading(line: &str) -> bool {
    let head = line.split([':', '.', '-', '–', '—']).next().unwrap_or(line).trim_matches('*').to_lowercase();
    match head.split_whitespace().collect::<Vec<_>>()[..] {
        [word, count] => HEADINGS.has(word) && (COUNTS.has(count) || count.parse::<u32>().is_ok()),
        _ => false,
    }
}

/// A row of dots or dashes.
pub(crate) fn is_rule(line: &str) -> bool {
    line.trim_matches(['.', '…', '-', '=', '*', '_', '`', ' ']).is_empty()
}

pub(crate) fn without_comment(line: &str) -> &str {
    let starts_word = |at: usize| line[..at].chars().next_back().is_none_or(char::is_whitespace);
    let marks = line.match_indices('#').chain(line.match_indices("//"));
    line[..marks.map(|(at, _)| at).filter(|&at| starts_word(at)).min().unwrap_or(line.len())].trim()
}

/// The commas of Latin, Arabic, East Asian, Armenian, Ethiopic, Burmese, N'Ko, Mongolian, Lisu and Vai writing.
pub(crate) fn is_comma(letter: char) -> bool {
    ",،、，､﹐﹑︐︑՝፣၊߸᠂꓾꘍".contains(letter)
}

/// Other keyboards type their own brackets, commas and digits.
pub(crate) fn narrowed(line: &str) -> String {
    let narrow = |letter: char| match letter {
        _ if letter.is_ascii() => letter,
        _ if is_comma(letter) => ',',
        '؛' | '፤' => ';',
        '！'..='～' => char::from_u32(letter as u32 - '！' as u32 + '!' as u32).unwrap_or(letter),
        _ => letter,
    };
    // The digits within a name stay as they are written.
    let number: Vec<char> = line.chars().map_while(western_digit).collect();
    number.iter().copied().chain(line.chars().skip(number.len()).map(narrow)).collect()
}

/// For a digit of Arabic, Persian, Devanagari, Bengali, Thai or Burmese.
fn western_digit(letter: char) -> Option<char> {
    let value = |zero: char| char::from_digit((letter as u32).checked_sub(zero as u32)?, 10);
    "٠۰०০๐၀".chars().find_map(value)
}
