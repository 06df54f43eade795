//! Lists of facts, as a story space writes them: `has (ann, key) or strong (ann), not raining`.

use super::Read;
use crate::story::read::domain::Literal;
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::{self, normalised};

/// The facts that the reader gives a meaning to.
pub(crate) const AT: &str = "at";
pub(crate) const HAS: &str = "has";
pub(crate) const PATH: &str = "path";
pub(crate) const LOCKED: &str = "locked";
pub(crate) const DEAD: &str = "dead";
pub(crate) const TRAPPED: &str = "trapped";
pub(crate) const CLOSED: &str = "closed";

const EXAMPLE: &str = "write facts as `has (hero, key), not hungry (hero), raining`";
const MAX_CLAIMS: usize = 200;
const MAX_LETTERS: usize = 300;

/// A fact that is said to be true, or false.
#[derive(Clone, Debug)]
pub(crate) struct Claim<'a> {
    pub source: Source<'a>,
    pub literal: Literal,
    pub is_true: bool,
}

impl<'a> Claim<'a> {
    /// Each inner list is met by any one of its claims.
    pub fn read_all(source: Source<'a>, text: &str) -> Read<Vec<Vec<Self>>> {
        let text = crate::story::read::syntax::markup::narrowed(text);
        let parts = split(text.trim_end_matches('.'), &[",", ";", " and ", " & "]);
        let alternatives =
            |part: &&str| split(part, &[" or "]).into_iter().map(|one| Self::read(source, one)).collect();
        let all: Vec<Vec<Self>> = parts.iter().map(alternatives).collect::<Read<_>>()?;
        match all.iter().map(Vec::len).sum() {
            0 => Err(source.error("this line names no fact", EXAMPLE).into()),
            1..=MAX_CLAIMS => Ok(all),
            _ => Err(source.error(format!("a line has at most {MAX_CLAIMS} facts"), "split it into several").into()),
        }
    }

    fn read(source: Source<'a>, text: &str) -> Read<Self> {
        let mistake = |message: &str| Box::new(source.error(message, EXAMPLE).about(text));
        if text.len() > MAX_LETTERS {
            return Err(mistake("this fact is too long"));
        }
        let mut rest = text;
        let mut is_true = true;
        loop {
            let word = rest.get(..3).filter(|word| word.eq_ignore_ascii_case("not"));
            let denied = word.map(|_| &rest[3..]).filter(|after| after.starts_with([' ', '(']));
            if let Some(after) = denied.or(rest.strip_prefix(['!', '¬', '~'])) {
                rest = after.trim();
                is_true = !is_true;
            } else if let Some(inner) = rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
                rest = inner.trim();
            } else {
                break;
            }
        }
        // A planner writes `(has hero key)`.
        let is_bracketed = text.ends_with(')');
        let (name, arguments) = match rest.split_whitespace().collect::<Vec<_>>()[..] {
            _ if split(rest, &[",", " and ", " or "]).len() > 1 => {
                let fix = "write a list whose parts may have `or`, or one plot point for each case";
                return Err(source.error("facts cannot be grouped in brackets", fix).about(text).into());
            }
            _ if rest.contains(['(', ')']) => match clause::calls(rest).map_err(mistake)? {
                (mut calls, "") if calls.len() == 1 => {
                    calls.pop().map(|call| (call.name, call.arguments)).unwrap_or_default()
                }
                _ => return Err(mistake("these facts need a comma or `or` between them")),
            },
            [name, ref arguments @ ..]
                if (arguments.is_empty() || is_bracketed) && name.contains(char::is_alphabetic) =>
            {
                (normalised(name), arguments.iter().map(|&name| name.to_owned()).collect())
            }
            _ => return Err(mistake(&format!("`{text}` is not a fact"))),
        };
        Self::new(source, &name, &arguments, is_true)
    }

    pub fn new(source: Source<'a>, name: &str, arguments: &[String], is_true: bool) -> Read<Self> {
        let (predicate, is_true) = match (name, arguments.len()) {
            ("holds", 2) => (HAS, is_true),
            ("alive", 1) => (DEAD, !is_true),
            _ => (name, is_true),
        };
        let usage = match (predicate, arguments.len()) {
            (AT | HAS | PATH, 2) | (LOCKED, 1..=3) => None,
            (AT, _) => Some("at (who, place)"),
            (HAS, _) => Some("has (who, thing)"),
            (PATH, _) => Some("path (place, place)"),
            (LOCKED, _) => Some("locked (who, place, place)"),
            _ => None,
        };
        let arguments: Vec<String> = arguments.iter().map(|name| normalised(name)).collect();
        let mistake = |message: String, fix: String| Err(source.error(message, fix).about(name).into());
        match (usage, &arguments[..]) {
            (Some(usage), _) => {
                mistake(format!("`{name}` has the wrong number of arguments"), format!("write `{usage}`"))
            }
            _ if arguments.iter().any(|name| name.starts_with('?')) => {
                mistake("a fact cannot have a variable".into(), "name someone or something, or write PDDL".into())
            }
            (_, [.., from, to]) if from == to && [PATH, LOCKED].contains(&predicate) => {
                mistake(format!("`{name}` joins `{from}` to itself"), "name two places".into())
            }
            _ => Ok(Self { source, literal: Literal { predicate: predicate.to_owned(), arguments }, is_true }),
        }
    }

    pub fn is(&self, predicate: &str) -> bool {
        self.literal.predicate == predicate
    }

    /// The two places that it joins or locks.
    pub fn ends(&self) -> Option<[&str; 2]> {
        match &self.literal.arguments[..] {
            [.., from, to] if self.is(PATH) || self.is(LOCKED) => Some([from, to]),
            _ => None,
        }
    }
}

/// Splits outside brackets, and leaves out what is empty.
fn split<'t>(text: &'t str, separators: &[&str]) -> Vec<&'t str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (at, letter) in text.char_indices() {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        let is_here =
            |word: &&&str| text.get(at..at + word.len()).is_some_and(|found| found.eq_ignore_ascii_case(word));
        if let Some(separator) = separators.iter().find(is_here).filter(|_| depth == 0 && at >= start) {
            parts.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    parts.push(&text[start..]);
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
}
