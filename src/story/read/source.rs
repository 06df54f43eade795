//! A line of a story file, for pointing at it.

use crate::base::diagnostic::Diagnostic;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    pub file: &'a str,
    pub line: usize,
    pub text: &'a str,
}

impl Source<'_> {
    pub fn error(self, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.file, message, fix).on_line(self.line, self.text)
    }

    pub fn warning(self, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
        self.error(message, fix).warning()
    }

    pub fn guess(self, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
        self.error(message, fix).guess()
    }

    /// The width of the leading white space, with a tab as four columns.
    pub fn indent(self) -> usize {
        self.text.chars().take_while(|letter| letter.is_whitespace()).map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }
}
