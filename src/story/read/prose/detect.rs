//! Telling prose from a story.

use super::Prose;
use super::sentences::after_marker;
use crate::base::text;
use crate::lore::Lore;
use crate::story::read::domain::is_pddl;
use crate::story::read::files;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::Clause;
use crate::story::read::syntax::sentence::Grammar;
use std::collections::BTreeSet;

/// The sentences that are looked at.
const SAMPLE: usize = 200;
/// The most words in a story's plain sentence, in one of its names, and besides its names and its verb.
const MAX_PLAIN_WORDS: usize = 24;
const MAX_NAME_WORDS: usize = 3;
const MAX_ASIDE_WORDS: usize = 5;
/// A story's sentences have fewer words than this on average.
const USUAL_WORDS: usize = 13;

/// The keys that a story has before a colon, apart from the title, which prose may have too.
const KEYS: [&str; 7] = ["hero", "goal", "format", "objective", "places", "needs", "start"];

impl Prose {
    /// Whether the files are text with none of a story's notation.
    pub(crate) fn may_be_in(files: &[(&str, &[u8])]) -> bool {
        files.iter().all(|(name, bytes)| {
            let is_story = [".story", ".pddl"].iter().any(|ending| name.to_lowercase().ends_with(ending));
            let text = text::decode(name, bytes).ok().filter(|text| {
                !is_pddl(text)
                    && !crate::story::read::graph::is_graph(name, text)
                    && !files::rules_out_prose(name, text)
            });
            let text = text.and_then(|text| files::as_prose(name, text).ok());
            !is_story && text.is_some_and(|text| !text.lines().any(is_notation))
        })
    }

    /// The prose in these files, if that is plainly what they hold. Anything in doubt is left to the story's reader,
    /// which points out its mistakes.
    pub(crate) fn detect(files: &[(&str, &[u8])], lore: &Lore) -> Option<Prose> {
        let prose = Self::may_be_in(files).then(|| Prose::read(files, lore).ok())??;
        // A story of plain sentences has a line for each, and says little of where places lie.
        let is_prose = prose.descriptive > 0
            && (prose.passage.is_in_paragraphs() || prose.descriptive * 2 >= prose.passage.sentences.len());
        let is_story = files
            .iter()
            .any(|(name, bytes)| text::decode(name, bytes).is_ok_and(|it| files::has_listed_plot(name, &it, lore)));
        (!is_story && (is_prose || prose.is_synopsis(lore))).then_some(prose)
    }

    /// Whether it has a plot, in more sentences than a few that a story's plain ones could not be.
    fn is_synopsis(&self, lore: &Lore) -> bool {
        let lexicon = Lexicon::new(lore);
        let grammar = Grammar { lexicon: &lexicon, names: BTreeSet::new() };
        let is_plain_clause = |clause: &Clause| {
            let has_short_names = clause.arguments.iter().all(|it| it.name.split('-').count() <= MAX_NAME_WORDS);
            lexicon.is_verb(&clause.verb) && has_short_names && clause.aside.split(' ').count() <= MAX_ASIDE_WORDS
        };
        let sentences = &self.passage.sentences[..self.passage.sentences.len().min(SAMPLE)];
        let is_plain = |text: &str| {
            let is_short = text.split(' ').count() <= MAX_PLAIN_WORDS;
            is_short && grammar.clauses(text).is_some_and(|clauses| clauses.iter().all(is_plain_clause))
        };
        let hard = sentences.iter().filter(|sentence| !is_plain(&sentence.text)).count();
        let words: usize = sentences.iter().map(|sentence| sentence.text.split(' ').count()).sum();
        let is_wordy = self.passage.items == 0 && words > sentences.len() * USUAL_WORDS;
        let is_running = self.passage.is_in_paragraphs() && hard * 4 >= sentences.len();
        !self.cast.is_empty() && (is_running || is_wordy && hard * 2 >= sentences.len())
    }
}

fn is_notation(line: &str) -> bool {
    let is_indented = line.starts_with([' ', '\t']);
    let line = after_marker(line.trim()).unwrap_or(line.trim());
    let has_key = line.split_once(':').is_some_and(|(key, _)| KEYS.contains(&&*key.to_lowercase()));
    // `Take (ann, key)`, even if it is not closed, and not `Ash (a town) lies`.
    let is_call = line.split_once('(').is_some_and(|(verb, rest)| {
        let (arguments, after) = rest.split_once(')').unwrap_or((rest, ""));
        let is_short = arguments.split(',').all(|argument| argument.split_whitespace().count() <= 2);
        let is_aside =
            ["a ", "an ", "the ", "which "].iter().any(|it| arguments.starts_with(it)) && !arguments.contains(',');
        verb.split_whitespace().count() == 1
            && is_short
            && !is_aside
            && !after.trim_start().starts_with(char::is_lowercase)
    });
    // In prose, no line is indented and starts with a name and a colon.
    let is_speech = is_indented && line.split_once(": ").is_some_and(|(name, _)| !name.contains(' '));
    has_key || is_call || is_speech
}
