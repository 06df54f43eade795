//! Telling prose from a story.

use super::Prose;
use super::sentences::after_marker;
use crate::base::text;
use crate::lore::Lore;
use crate::story::read::domain::is_pddl;

/// The keys that a story has before a colon, apart from the title, which prose may have too.
const KEYS: [&str; 7] = ["hero", "goal", "format", "objective", "places", "needs", "start"];

impl Prose {
    /// Whether the files are text with none of a story's notation.
    pub(crate) fn may_be_in(files: &[(&str, &[u8])]) -> bool {
        files.iter().all(|(name, bytes)| {
            let is_story = [".story", ".pddl"].iter().any(|ending| name.to_lowercase().ends_with(ending));
            !is_story && text::decode(name, bytes).is_ok_and(|text| !is_pddl(&text) && !text.lines().any(is_notation))
        })
    }

    /// The prose in these files, if that is plainly what they hold. Anything in doubt is left to the story's reader,
    /// which points out its mistakes.
    pub(crate) fn detect(files: &[(&str, &[u8])], lore: &Lore) -> Option<Prose> {
        let prose = Self::may_be_in(files).then(|| Prose::read(files, lore).ok())??;
        // A story of plain sentences has a line for each, and says little of where places lie.
        let is_prose = prose.descriptive > 0
            && (prose.passage.is_in_paragraphs() || prose.descriptive * 2 >= prose.passage.sentences.len());
        is_prose.then_some(prose)
    }
}

fn is_notation(line: &str) -> bool {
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
    has_key || is_call
}
