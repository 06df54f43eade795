//! Plans as planners write them, with or without the PDDL that they solve.
//!
//! A planner has checked its plan by rules of its own. So where a verb of the lore would not allow a step, the step
//! is played as a plain scene, and the plan is not refused.

mod detect;
mod doubts;
mod line;
mod names;
mod replay;
mod scene;
mod story;
mod survey;

use super::domain::{action_names, has_solution, is_pddl, read_solution};
use super::draft::MAX_PLOT_POINTS;
use super::lexicon::Lexicon;
use super::source::Source;
use super::{ReadOptions, Story};
use crate::base::diagnostic::Diagnostic;
use crate::lore::Lore;
use std::collections::BTreeSet;

const MAX_ARGUMENTS: usize = 32;
const MAX_NAME: usize = 80;

/// One step as it is written.
#[derive(Clone)]
struct Step<'a> {
    source: Source<'a>,
    verb: String,
    arguments: Vec<String>,
}

pub(crate) struct Plan<'a> {
    file: &'a str,
    steps: Vec<Step<'a>>,
    /// Those whom Sabre's explanations give a goal.
    characters: BTreeSet<String>,
    /// The file with only the lines that are left for the story's reader, such as a title and facts.
    rest: String,
    notes: Vec<Diagnostic>,
}

impl<'a> Plan<'a> {
    /// The plans among some files, each a name and its text.
    pub fn among(files: &'a [(&'a str, String)], lore: &Lore) -> Vec<Self> {
        let lexicon = Lexicon::new(lore);
        let pddl = files.iter().filter(|(_, text)| is_pddl(text));
        let actions: BTreeSet<String> = pddl.flat_map(|(_, text)| action_names(text)).collect();
        let plan = |(file, text): &'a (&'a str, String)| match has_solution(text) {
            true => Some(Self::of_solution(file, text)),
            false if is_pddl(text) => None,
            false => detect::plan_in(file, text, &actions, &lexicon),
        };
        files.iter().filter_map(plan).collect()
    }

    /// The same, to ask only whether there is one.
    #[cfg(any(feature = "cli", feature = "site"))]
    pub fn is_among(files: &[(&str, &[u8])], lore: &Lore) -> bool {
        let decode = |&(name, bytes)| Some((name, crate::base::text::decode(name, bytes).ok()?));
        !Plan::among(&files.iter().filter_map(decode).collect::<Vec<_>>(), lore).is_empty()
    }

    fn of_solution(file: &'a str, text: &'a str) -> Self {
        let lines: Vec<&str> = text.lines().collect();
        let mut notes = Vec::new();
        let step = |(line, mut words): (usize, Vec<String>)| Step {
            source: Source { file, line, text: lines[line - 1] },
            verb: words.remove(0),
            arguments: words,
        };
        let steps = read_solution(file, text, &mut notes).unwrap_or_default().into_iter().map(step).collect();
        Self { file, steps, characters: BTreeSet::new(), rest: String::new(), notes }
    }

    fn check_size(&self) -> Option<Diagnostic> {
        let is_long = |step: &&Step| step.arguments.iter().chain([&step.verb]).any(|it| it.chars().count() > MAX_NAME);
        if self.steps.is_empty() {
            Some(Diagnostic::error(self.file, "the plan has no steps", "give the planner a goal that is not yet met"))
        } else if let Some(excess) = self.steps.get(MAX_PLOT_POINTS) {
            Some(excess.source.error(format!("a plan has at most {MAX_PLOT_POINTS} steps"), "split it"))
        } else if let Some(step) = self.steps.iter().find(|step| step.arguments.len() > MAX_ARGUMENTS) {
            Some(step.source.error(format!("this step has more than {MAX_ARGUMENTS} arguments"), "use fewer"))
        } else {
            let message = format!("a name is longer than {MAX_NAME} letters");
            self.steps.iter().find(is_long).map(|step| step.source.error(message, "shorten it"))
        }
    }
}

/// The story of the only plan. The other `files` are its PDDL, and text that gives a title, looks or a prologue.
pub(super) fn read(
    plans: &[Plan],
    files: &[(&str, String)],
    lore: &Lore,
    options: &ReadOptions,
    notes: &mut Vec<Diagnostic>,
) -> Option<Story> {
    let plan = plans.first()?;
    if let Some(second) = plans.get(1) {
        notes.push(Diagnostic::error(second.file, format!("this is a second plan, after {}", plan.file), "give one"));
        return None;
    }
    notes.extend(plan.notes.iter().cloned());
    if notes.iter().any(|note| note.is_error) {
        return None;
    } else if let Some(mistake) = plan.check_size() {
        notes.push(mistake);
        return None;
    }
    let (pddl, texts): (Vec<_>, Vec<_>) = files.iter().partition(|(_, text)| is_pddl(text));
    let pddl: Vec<(&str, &str)> = pddl.iter().map(|(name, text)| (*name, text.as_str())).collect();
    let without_steps =
        |(name, text): &(_, String)| (*name, if *name == plan.file { &plan.rest } else { text }.clone());
    let texts: Vec<(&str, String)> = texts.into_iter().map(without_steps).collect();
    story::compose(plan, &pddl, &texts, lore, options, notes)
}
