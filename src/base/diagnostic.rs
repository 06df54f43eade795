//! Mistakes and doubts about a file, each with its line and a fix.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::fmt;

/// A reader stops looking after this many mistakes, since each takes time and memory to explain.
pub(crate) const ENOUGH: usize = 300;

/// One mistake or warning. `Display` gives one line, and [`Diagnostic::render`] adds a snippet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// False for a warning.
    pub is_error: bool,
    /// The name of the file.
    pub file: String,
    /// The line, counted from 1, or 0 for the file as a whole.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// What to change.
    pub fix: String,
    text: Box<str>,
    culprit: Box<str>,
    /// Of the one letter at fault, from 0.
    column: Option<u16>,
    is_guess: bool,
}

impl Diagnostic {
    pub(crate) fn error(file: &str, message: impl Into<String>, fix: impl Into<String>) -> Self {
        let file = file.to_owned();
        let message = message.into();
        let fix = fix.into();
        Self {
            is_error: true,
            file,
            line: 0,
            message,
            fix,
            text: "".into(),
            culprit: "".into(),
            column: None,
            is_guess: false,
        }
    }

    pub(crate) fn warning(self) -> Self {
        Self { is_error: false, ..self }
    }

    /// A warning about a reading that could as well have been another. Its fix says how to settle that.
    pub(crate) fn guess(self) -> Self {
        Self { is_guess: true, ..self.warning() }
    }

    /// Whether this is a warning that a line could be read in more than one way, and that the reader has picked one.
    pub fn is_guess(&self) -> bool {
        self.is_guess
    }

    /// Points at line number `line`, whose text is `text`.
    pub(crate) fn on_line(self, line: usize, text: &str) -> Self {
        Self { line, text: text.chars().take(300).collect(), ..self }
    }

    /// Points at the line of `source` where `needle` first stands, if it does.
    pub(crate) fn at_first(self, source: &str, needle: &str) -> Self {
        match source.lines().enumerate().find(|(_, text)| text.contains(needle)) {
            Some((index, text)) => self.on_line(index + 1, text).about(needle),
            None => self,
        }
    }

    /// Underlines one word of the line instead of all of it.
    pub(crate) fn about(self, culprit: &str) -> Self {
        Self { culprit: culprit.to_ascii_lowercase().replace(' ', "-").into(), ..self }
    }

    /// Underlines one letter instead.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn at_column(self, column: usize) -> Self {
        Self { column: column.try_into().ok(), ..self }
    }

    /// The text of the line at fault, spelled as names are.
    pub(crate) fn line_text(&self) -> String {
        self.text.to_lowercase().replace(' ', "-")
    }

    /// The bytes of its line that are at fault.
    pub(crate) fn span(&self) -> std::ops::Range<usize> {
        let text = self.text.to_ascii_lowercase().replace(' ', "-");
        let spans = || text.match_indices(&*self.culprit).map(|(start, found)| start..start + found.len());
        let is_word = |span: &std::ops::Range<usize>| {
            !text[..span.start].ends_with(char::is_alphabetic) && !text[span.end..].starts_with(char::is_alphabetic)
        };
        let letter = self.column.and_then(|column| text.char_indices().nth(column.into()));
        let found =
            letter.map(|(at, it)| at..at + it.len_utf8()).or_else(|| spans().find(is_word)).or_else(|| spans().next());
        found.filter(|span| !span.is_empty()).unwrap_or(0..text.len())
    }

    /// As `file:line:column: error: message`, which editors can jump from.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn short(&self) -> String {
        let column = self.text.char_indices().take_while(|&(at, _)| at < self.span().start).count() + 1;
        let level = if self.is_error { "error" } else { "warning" };
        format!("{}:{}:{column}: {level}: {}; {}", self.file, self.line.max(1), self.message, self.fix)
            .replace('\n', " ")
    }

    /// The message with the line at fault and the fix, as a compiler would print it.
    pub fn render(&self) -> String {
        if self.line == 0 {
            return format!("{}: {self}", if self.is_error { "error" } else { "warning" });
        }
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let snippet = Snippet::source(&*self.text)
            .line_start(self.line)
            .path(&self.file)
            .annotation(AnnotationKind::Primary.span(self.span()));
        let group = Group::with_title(level.primary_title(&self.message))
            .element(snippet)
            .element(Level::HELP.message(&self.fix));
        Renderer::plain().render(&[group])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}: {}; {}", self.file, self.message, self.fix),
            line => write!(f, "{}, line {line}: {}; {}", self.file, self.message, self.fix),
        }
    }
}

/// Everything that is wrong with a story or with lore. `Display` renders the errors, and then the warnings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistakes(pub(crate) Vec<Diagnostic>);

impl Mistakes {
    /// The mistakes, among any warnings that may explain them.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }
}

impl<'a> IntoIterator for &'a Mistakes {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl From<Diagnostic> for Mistakes {
    fn from(mistake: Diagnostic) -> Self {
        Self(vec![mistake])
    }
}

impl fmt::Display for Mistakes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&report(&self.0))
    }
}

/// The notes one under another, errors first. Past a screenful or two, warnings give way to errors and the rest are counted.
pub(crate) fn report(notes: &[Diagnostic]) -> String {
    const MAX_SHOWN: usize = 100;
    let only_errors = notes.len() > MAX_SHOWN && notes.iter().any(|note| note.is_error);
    let errors = notes.iter().filter(|note| note.is_error);
    let warnings = notes.iter().filter(|note| !note.is_error);
    let shown = errors.chain(warnings.filter(|_| !only_errors)).take(MAX_SHOWN);
    let mut parts: Vec<String> = shown.map(Diagnostic::render).collect();
    if parts.len() < notes.len() {
        parts.push(format!("and {} more", notes.len() - parts.len()));
    }
    parts.join("\n\n")
}

impl std::error::Error for Mistakes {}

/// The known word that `word` is most likely a slip for.
pub(crate) fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.chars().count() / 3).clamp(1, 3);
    known
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed * 4)
        .map(|candidate| (strsim::osa_distance(word, candidate), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The fix for an unknown word: the word that was likely meant, if there is one.
pub(crate) fn did_you_mean(close: Option<&str>, otherwise: impl Into<String>) -> String {
    close.map_or_else(|| otherwise.into(), |close| format!("did you mean `{close}`?"))
}
