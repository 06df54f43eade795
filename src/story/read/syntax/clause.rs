//! A plot point as written, and the call notation for it: `Take (hero, key, cave)`.

/// What an editor may put in place of a hyphen.
const DASHES: [char; 8] = ['‐', '‑', '‒', '–', '—', '―', '−', '﹣'];

/// What the preposition before an argument says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marker {
    None,
    In,
    /// A place or a target: `on the beach`, `on the troll`.
    On,
    /// A place or mere scenery: `under the bridge`, `under the bed`.
    Near,
    To,
    From,
    With,
    And,
    Other,
}

impl Marker {
    pub fn of(preposition: &str) -> Option<Self> {
        Some(match preposition {
            "in" | "at" | "inside" | "within" | "aboard" | "@" => Self::In,
            "on" | "upon" | "atop" | "on-top-of" => Self::On,
            "under" | "beneath" | "behind" | "beside" | "near" | "outside" | "by" | "through" | "across" | "along"
            | "over" | "past" | "around" | "among" | "next-to" | "close-to" | "in-front-of" => Self::Near,
            "to" | "into" | "onto" | "towards" | "toward" | "->" | "→" => Self::To,
            "from" | "off" | "out-of" => Self::From,
            "with" | "using" => Self::With,
            "and" | "&" => Self::And,
            "for" | "about" | "against" | "as" | "after" | "of" => Self::Other,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub name: String,
    /// Empty if there is none.
    pub preposition: String,
    /// False if it is one of several bare words, which might also have been one name.
    pub is_certain: bool,
    /// How many, if it is a thing that is counted.
    pub count: Option<u32>,
}

impl Argument {
    pub fn new(name: String) -> Self {
        Self { name, preposition: String::new(), is_certain: true, count: None }
    }

    pub fn marker(&self) -> Marker {
        Marker::of(&self.preposition).unwrap_or(Marker::None)
    }
}

/// A verb with its arguments, the one who acts first.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub verb: String,
    pub arguments: Vec<Argument>,
    /// In call notation, the last argument is usually the place.
    pub is_call: bool,
    /// Words that only the summary repeats: `at dawn`, `to find her brother`.
    pub aside: String,
}

/// `Name (a, b)` as written.
pub(crate) struct Call {
    pub name: String,
    pub arguments: Vec<String>,
}

/// A name as the story keeps it: in lower case, with hyphens for spaces and no article.
pub(crate) fn normalised(name: &str) -> String {
    let name = unquoted(name.trim().trim_matches(['*', '`'])).to_lowercase().replace('’', "'").replace(DASHES, "-");
    let name = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(&name);
    let words: Vec<&str> = name.split_whitespace().collect();
    words[usize::from(words.len() > 1 && ["the", "a", "an"].contains(&words[0]))..].join("-")
}

pub(crate) fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inner = text.strip_prefix(['"', '“', '„']).and_then(|rest| rest.strip_suffix(['"', '”', '“']));
    inner.filter(|inner| !inner.contains(['"', '“', '”'])).unwrap_or(text).trim()
}

/// Reads `A (x), B (y, z) ...`, and any remark after a dash or colon that ends the line.
pub(crate) fn calls(text: &str) -> Result<(Vec<Call>, &str), &'static str> {
    let between = |letter: char| letter.is_whitespace() || ",;.…*`".contains(letter);
    let mut calls = Vec::new();
    let mut rest = text.trim_start_matches(between);
    while !rest.is_empty() {
        if let Some(remark) = rest.strip_prefix(['-', '–', '—', ':']).filter(|_| !calls.is_empty()) {
            return Ok((calls, unquoted(remark.trim_start_matches('-'))));
        }
        let (name, tail) = rest.split_once('(').ok_or(match calls.is_empty() {
            true => "the opening bracket is missing",
            false => "there is stray text after the closing bracket",
        })?;
        let (arguments, after) = arguments(tail)?;
        let name = normalised(name);
        if !name.contains(char::is_alphabetic) {
            return Err("there is no verb before the bracket");
        } else if arguments.iter().any(|argument| !argument.contains(char::is_alphanumeric)) {
            return Err("an argument is empty");
        }
        calls.push(Call { name, arguments });
        rest = after.trim_start_matches(between);
    }
    Ok((calls, ""))
}

/// The arguments up to the closing bracket, and the text after it.
fn arguments(text: &str) -> Result<(Vec<String>, &str), &'static str> {
    let mut arguments = Vec::new();
    let mut current = String::new();
    let mut quoted = false;
    for (at, letter) in text.char_indices() {
        match letter {
            '"' | '“' | '”' | '„' => quoted = !quoted,
            _ if quoted => current.push(letter),
            '(' => break,
            ',' | ';' | ')' => {
                arguments.push(std::mem::take(&mut current).trim().to_owned());
                if letter == ')' {
                    return Ok((arguments, &text[at + 1..]));
                }
            }
            _ => current.push(letter),
        }
    }
    Err("a bracket or quotation mark is not closed")
}

impl Clause {
    pub fn from_call(call: &Call) -> Self {
        let arguments = call.arguments.iter().map(|name| Argument::new(normalised(name))).collect();
        Self { verb: call.name.clone(), arguments, is_call: true, aside: String::new() }.in_active_voice()
    }

    /// `Robbie arrested-by tom` is `Tom arrested robbie`.
    pub fn in_active_voice(mut self) -> Self {
        if let Some(active) = self.verb.strip_suffix("-by").or(self.verb.strip_suffix("_by"))
            && self.arguments.len() > 1
        {
            self.verb = active.to_owned();
            self.arguments.swap(0, 1);
        }
        self
    }
}
