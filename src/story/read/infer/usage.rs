//! What the way a name is written says of it.

use crate::story::read::source::Source;
use crate::story::read::syntax::tokens;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Usage {
    /// After an article: `the quern`.
    Common,
    /// With a capital and no article, within a sentence: `to Tobin`.
    Proper,
    Unmarked,
}

impl Usage {
    /// `line` is a sentence that has the name in it.
    pub fn of(name: &str, line: Source) -> Self {
        let first = name.split('-').next().unwrap_or(name);
        for sentence in tokens::sentences(line.text) {
            let Some([before, word]) =
                sentence.array_windows().find(|[_, word]| word.word.split('-').next() == Some(first))
            else {
                continue;
            };
            if before.is_article() {
                return Usage::Common;
            } else if word.is_capitalised() && before.word.contains(char::is_alphabetic) {
                return Usage::Proper;
            }
        }
        Usage::Unmarked
    }
}
