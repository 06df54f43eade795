//! One line of a planner's output.

use crate::story::read::syntax::declaration;
use crate::story::read::syntax::markup::{self, after_bullet, without_comment};

/// What planners print before a plan, in lower case.
const ANNOUNCEMENTS: [&str; 6] =
    ["solution found", "ff: found legal plan", "plan found", "found plan", "plan computed", "sequentialplan:"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// `(take ann key)`
    Bracketed,
    /// `take(Ann, Key)`
    Call,
    /// `take ann key`
    Bare,
}

pub(super) enum Line<'a> {
    Blank,
    /// It starts with `;`.
    Comment,
    /// A reason that Sabre gives for a step, with the character if it is one's goal.
    Explanation(Option<&'a str>),
    Steps(Steps<'a>),
    /// A title or facts, in the story's own notation.
    Setting,
    Other,
}

pub(super) struct Steps<'a> {
    pub notation: Notation,
    /// Each verb, and then its arguments.
    pub words: Vec<Vec<&'a str>>,
    /// The number before a colon.
    pub time: Option<f64>,
    /// Whether a duration or a cost follows.
    pub is_measured: bool,
}

impl<'a> Line<'a> {
    pub fn read(line: &'a str) -> Self {
        let line = without_comment(line);
        let explained = line.trim_start_matches(['|', ' ', '\t']);
        if markup::is_rule(line) {
            Line::Blank
        } else if line.starts_with(';') {
            Line::Comment
        } else if let Some(goal) = explained.strip_prefix("goal(") {
            Line::Explanation(goal.split_once(',').map(|(who, _)| who.trim()).filter(|who| is_name(who)))
        } else if line.starts_with('|') && calls(explained).is_some() {
            Line::Explanation(None)
        } else if is_setting(line) {
            Line::Setting
        } else {
            timed(line).unwrap_or(Line::Other)
        }
    }
}

pub(super) fn announces_plan(line: &str) -> bool {
    // Fast Downward puts the time before it, and POPF what is left of its progress.
    let said = line.rsplit([']', ';']).next().unwrap_or(line).trim().to_lowercase();
    ANNOUNCEMENTS.iter().any(|words| said.starts_with(words))
}

fn is_setting(line: &str) -> bool {
    let Some(at) = line.find([':', '(']) else { return false };
    let word = line[..at].trim().to_lowercase();
    match line[at..].starts_with(':') {
        true => word == "title" || word == "format" || declaration::listed(&word).is_some(),
        false => declaration::is_known(&word),
    }
}

/// Steps between a number or a time, and a duration or a cost.
fn timed(line: &str) -> Option<Line<'_>> {
    let (time, line) = after_label(after_bullet(line).unwrap_or(line));
    if time.is_some() && line.starts_with("--") && line.contains("waiting") {
        return Some(Line::Blank);
    }
    let (line, after) = line.split_at(line.find(['[', ';']).unwrap_or(line.len()));
    let has_duration = after.starts_with('[');
    if has_duration && !is_duration(after) {
        return None;
    }
    let line = line.trim();
    let is_cost = |(before, cost): &(&str, &str)| before.ends_with(' ') && cost.parse::<f64>().is_ok();
    let costed = line.strip_suffix(')').and_then(|line| line.rsplit_once('(')).filter(is_cost);
    let line = costed.map_or(line, |(before, _)| before.trim());
    let (notation, words) = match line.find('(') {
        Some(0) => (Notation::Bracketed, bracketed(line)?),
        Some(_) => (Notation::Call, calls(line)?),
        None => (Notation::Bare, vec![checked(line.split_whitespace().collect())?]),
    };
    Some(Line::Steps(Steps { notation, words, time, is_measured: has_duration || costed.is_some() }))
}

/// `[1.000]`, or LPG's `[D:1.00; C:0.10]`, with nothing after it but a comment.
fn is_duration(text: &str) -> bool {
    text.split_once(']').is_some_and(|(inside, after)| {
        inside.contains(|letter: char| letter.is_ascii_digit())
            && inside.chars().all(|letter| letter.is_ascii_digit() || "[DC:;., e+-".contains(letter))
            && after.trim().chars().next().is_none_or(|next| next == ';')
    })
}

/// The line after `3.`, `3)`, `0.001:` or `step 3:`, and the number if a colon follows it.
fn after_label(line: &str) -> (Option<f64>, &str) {
    let has_word = line.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("step "));
    let labelled = if has_word { line[5..].trim_start() } else { line };
    let rest = labelled.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.' || letter == ',');
    let number = &labelled[..labelled.len() - rest.len()];
    match (number.replace(',', ".").parse(), rest.trim_start().strip_prefix(':')) {
        (Ok(time), Some(rest)) => (Some(time), rest.trim_start()),
        (Ok(_), None) if rest.starts_with(')') => (None, rest[1..].trim_start()),
        (Ok(_), None) if number.ends_with('.') => (None, rest.trim_start()),
        _ => (None, line),
    }
}

fn bracketed(line: &str) -> Option<Vec<Vec<&str>>> {
    let steps = line.strip_suffix(')')?.split(')');
    steps.map(|step| checked(step.trim_start().strip_prefix('(')?.split_whitespace().collect())).collect()
}

fn calls(line: &str) -> Option<Vec<Vec<&str>>> {
    let steps = line.strip_suffix(')')?.split(')').map(|call| {
        let (verb, inside) = call.split_once('(')?;
        let arguments = inside.split(',').map(str::trim).filter(|_| !inside.trim().is_empty());
        checked([verb.trim()].into_iter().chain(arguments).collect())
    });
    steps.collect()
}

fn checked(words: Vec<&str>) -> Option<Vec<&str>> {
    (words.first()?.starts_with(char::is_alphabetic) && words.iter().all(|word| is_name(word))).then_some(words)
}

fn is_name(word: &str) -> bool {
    let is_allowed = |letter: char| !letter.is_ascii() && !letter.is_whitespace() || "-_.'".contains(letter);
    word.contains(char::is_alphanumeric)
        && !word.ends_with('.')
        && word.chars().all(|letter| letter.is_ascii_alphanumeric() || is_allowed(letter))
}
