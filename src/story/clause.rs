//! The two notations of a plot point: `Take (hero, key, cave)` and `Hero take key in cave`.

use super::lexicon::Lexicon;
use std::collections::BTreeSet;

/// The preposition before an argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Marker {
    None,
    In,
    To,
    From,
    Other,
}

#[derive(Clone, Debug)]
pub(super) struct Argument {
    pub name: String,
    pub marker: Marker,
}

/// A verb with its arguments, the one who acts first.
#[derive(Clone, Debug)]
pub(super) struct Clause {
    pub verb: String,
    pub arguments: Vec<Argument>,
    /// In call notation, the last argument is usually the place.
    pub is_call: bool,
}

/// `Name (a, b)` as written.
pub(super) struct Call {
    pub name: String,
    pub arguments: Vec<String>,
}

const ARTICLES: [&str; 6] = ["the", "a", "an", "his", "her", "their"];

/// A name as the story keeps it: in lower case, with hyphens for spaces and no article.
pub(super) fn normalised(name: &str) -> String {
    let name = unquoted(name).to_lowercase().replace('’', "'");
    let words: Vec<&str> = name.split_whitespace().collect();
    words[usize::from(words.len() > 1 && words[0] == "the")..].join("-")
}

pub(super) fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inner = text.strip_prefix(['"', '“', '„']).and_then(|rest| rest.strip_suffix(['"', '”', '“']));
    inner.filter(|inner| !inner.contains(['"', '“', '”'])).unwrap_or(text).trim()
}

/// Reads `A (x), B (y, z) ...`.
pub(super) fn calls(text: &str) -> Result<Vec<Call>, &'static str> {
    let between = |letter: char| letter.is_whitespace() || ",;.…".contains(letter);
    let mut calls = Vec::new();
    let mut rest = text.trim_matches(between);
    while !rest.is_empty() {
        let (name, tail) = rest.split_once('(').ok_or("there is stray text after the closing bracket")?;
        let mut quoted = false;
        let mut arguments = vec![String::new()];
        let mut letters = tail.chars();
        loop {
            match (letters.next(), arguments.last_mut()) {
                (Some('"' | '“' | '”'), _) => quoted = !quoted,
                (Some(')'), _) if !quoted => break,
                (Some(',' | ';'), _) if !quoted => arguments.push(String::new()),
                (Some(letter), Some(argument)) if quoted || letter != '(' => argument.push(letter),
                _ => return Err("a bracket or quotation mark is not closed"),
            }
        }
        let arguments: Vec<String> = arguments.iter().map(|argument| argument.trim().to_owned()).collect();
        let name = normalised(name.trim_matches(|letter: char| letter == '*' || letter.is_whitespace()));
        if name.is_empty() {
            return Err("there is no verb before the bracket");
        } else if arguments.iter().any(|argument| !argument.contains(char::is_alphanumeric)) {
            return Err("an argument is empty");
        }
        calls.push(Call { name, arguments });
        rest = letters.as_str().trim_start_matches(between);
    }
    Ok(calls)
}

impl Clause {
    pub fn from_call(call: &Call) -> Self {
        let argument = |name: &String| Argument { name: normalised(name), marker: Marker::None };
        Self { verb: call.name.clone(), arguments: call.arguments.iter().map(argument).collect(), is_call: true }
            .in_active_voice()
    }

    /// Reads `Subject verb arguments in place`. Several words make one name after an article,
    /// between quotation marks, or when `names` has them as one.
    pub fn from_sentence(text: &str, lexicon: &Lexicon, names: &BTreeSet<String>) -> Option<Self> {
        let written = tokens(text);
        let words: Vec<String> = written.iter().map(|word| normalised(word)).collect();
        let first = usize::from(ARTICLES.contains(&words.first()?.as_str()) && words.len() > 2);
        let may_go_on = |at: usize| first == 1 || written[at].starts_with(char::is_uppercase);
        let verb_at = (first + 1..words.len().min(first + 5))
            .take_while(|&at| at == first + 1 || may_go_on(at - 1))
            .find(|&at| !lexicon.verbs(&words[at]).is_empty())
            .unwrap_or(first + 1);
        words.get(verb_at)?;
        let verb_end = (verb_at + 2..=words.len().min(verb_at + 3))
            .rfind(|&end| !lexicon.verbs(&words[verb_at..end].join("-")).is_empty())
            .unwrap_or(verb_at + 1);

        let mut arguments = vec![Argument { name: words[first..verb_at].join("-"), marker: Marker::None }];
        let (mut rest, mut marker, mut after_article) = (&words[verb_end..], Marker::None, false);
        while let Some(word) = rest.first() {
            let mut length = 1;
            if let Some(found) = preposition(word) {
                marker = found;
            } else if ARTICLES.contains(&word.as_str()) && rest.len() > 1 {
                after_article = true;
            } else {
                let run =
                    rest.iter().skip(1).take_while(|w| preposition(w).is_none() && !ARTICLES.contains(&w.as_str()));
                let run = 1 + run.count();
                let known = (1..=run.min(5)).rfind(|&length| names.contains(&rest[..length].join("-")));
                length = if after_article { run } else { known.unwrap_or(1) };
                arguments.push(Argument { name: rest[..length].join("-"), marker });
                (marker, after_article) = (Marker::None, false);
            }
            rest = &rest[length..];
        }
        Some(Self { verb: words[verb_at..verb_end].join("-"), arguments, is_call: false }.in_active_voice())
    }

    /// `Robbie arrested-by tom` is `Tom arrested robbie`.
    fn in_active_voice(mut self) -> Self {
        if let Some(active) = self.verb.strip_suffix("-by").or(self.verb.strip_suffix("_by"))
            && self.arguments.len() > 1
        {
            self.verb = active.to_owned();
            self.arguments.swap(0, 1);
        }
        self
    }
}

fn preposition(word: &str) -> Option<Marker> {
    match word {
        "in" | "at" | "inside" => Some(Marker::In),
        "to" | "into" | "towards" | "toward" => Some(Marker::To),
        "from" => Some(Marker::From),
        "with" | "using" | "for" | "on" | "about" | "and" | "by" => Some(Marker::Other),
        _ => None,
    }
}

fn tokens(text: &str) -> Vec<&str> {
    let text = text.trim_end_matches(['.', '!', ';', '。', ' ']);
    let pieces = text.split(['"', '“', '”']).enumerate().flat_map(|(index, piece)| match index % 2 {
        0 => piece.split(|letter: char| letter.is_whitespace() || letter == ',').collect(),
        _ => vec![piece],
    });
    pieces.filter(|word| word.contains(char::is_alphanumeric)).collect()
}
