//! Text that no parser may see. A story that is built in code has a placeholder for each piece, until it is a draft.

use super::Draft;
use crate::story::read::syntax::declaration::Predicate;
use crate::story::read::syntax::dialogue::Voice;

const PLACEHOLDER: &str = "text";

/// Each text, and who says it if it is speech.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Verbatim(Vec<(String, Option<String>)>);

impl Verbatim {
    /// Gives the placeholder.
    pub fn add(&mut self, text: &str, speaker: Option<String>) -> String {
        self.0.push((text.to_owned(), speaker));
        format!("{PLACEHOLDER}{}", self.0.len() - 1)
    }

    /// Replaces a placeholder, and gives the speaker.
    fn restore(&self, placeholder: &mut String) -> Option<String> {
        let index: usize = placeholder.strip_prefix(PLACEHOLDER)?.parse().ok()?;
        let (text, speaker) = self.0.get(index)?;
        placeholder.clone_from(text);
        speaker.clone()
    }

    pub fn fill_in(&self, draft: &mut Draft) {
        if self.0.is_empty() {
            return;
        }
        let titles = draft.blocks.iter_mut().map(|block| &mut block.title).chain([&mut draft.title]);
        for text in titles.chain(draft.points.iter_mut().filter_map(|point| point.objective.as_mut())) {
            self.restore(text);
        }
        for (_, line) in draft.dialogues_mut().flatten() {
            if let Some(speaker) = self.restore(&mut line.text) {
                line.voice = Voice::Speaker(speaker);
            }
        }
        for fact in draft.declarations.iter_mut().filter(|fact| fact.predicate == Predicate::Name) {
            self.restore(&mut fact.object);
            draft.verbatim_names.insert(fact.subject.clone());
            // Plain words get their article and their capitals as they would in a file.
            if fact.object.chars().all(|letter| letter.is_lowercase() || letter == ' ' || letter == '-') {
                fact.predicate = Predicate::Mention;
                fact.object.clear();
            }
        }
    }
}
