//! Telling a title from a first plot point.

use super::{MAX_SENTENCE, Reader};
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::unquoted;
use crate::story::read::syntax::markup::{self, after_bullet, after_number, without_comment};
use crate::story::read::syntax::tokens;

impl Reader<'_, '_> {
    /// A bare first line is the title, unless it could be a plot point.
    pub(super) fn add_title(&mut self, source: Source, next: Option<&Source>) -> bool {
        let line = without_comment(source.text).trim_matches('*');
        let is_marked = after_bullet(source.text.trim()).is_some()
            || after_number(line).is_some() && line.split(' ').next().is_none_or(|word| word.parse::<u32>().is_err());
        let is_other = line.contains(['(', ')', '（', ':', '>']) || line.len() > MAX_SENTENCE || markup::is_rule(line);
        if is_marked || is_other || markup::is_heading(line) {
            return false;
        }
        let words: Vec<_> = tokens::sentences(line).into_iter().flatten().collect();
        let is_headline = words.iter().all(|word| word.word.len() < 4 || !word.written.starts_with(char::is_lowercase));
        let is_apart = self.is_list || next.is_some_and(|next| next.line != source.line + 1);
        let clauses = self.grammar.clauses(after_number(line).unwrap_or(line)).unwrap_or_default();
        let is_deed = clauses.iter().any(|clause| self.grammar.lexicon.is_verb(&clause.verb));
        let is_short = words.iter().filter(|word| !word.is_article()).count() < 3;
        let is_title = match (is_headline, is_deed) {
            _ if after_number(line).is_some() => is_headline && !is_deed,
            (true, _) => is_apart || !is_deed || (is_short && next.is_some()),
            (false, true) => false,
            (false, false) => is_apart || is_short,
        };
        if is_title {
            self.draft.title = unquoted(line).to_owned();
            if (!is_headline && !is_short) || (is_deed && !is_apart) {
                let fix = "start it with `Title:`, or with a number if it is a plot point";
                self.notes.push(source.warning("this line is read as the title", fix));
            }
        }
        is_title
    }
}
