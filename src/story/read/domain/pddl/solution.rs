//! A plan as Glaive writes it: `(define (plan NAME) (:problem NAME) (:steps (walk ann mill forest) ...))`.

use super::tree::{Node, Notes};
use crate::base::diagnostic::Diagnostic;

/// The line of each step that happens, and its words. `None` if the file has a mistake.
pub(crate) fn read_solution(file: &str, text: &str, found: &mut Vec<Diagnostic>) -> Option<Vec<(usize, Vec<String>)>> {
    let mut notes = Notes::new(&[(file, text)]);
    let tops = notes.parse(0).unwrap_or_default();
    let plans: Vec<&Node> = tops.iter().filter(|top| top.defines() == Some("plan")).collect();
    if let Some(second) = plans.get(1) {
        notes.error(second, "this is a second plan", "keep one");
    }
    for stray in tops.iter().filter(|top| top.defines().is_none()) {
        notes.error(stray, format!("`{}` is outside the plan", stray.name()), "remove it, or an extra `)` above");
    }
    let mut entries = Vec::new();
    for section in plans.iter().flat_map(|plan| &plan.items[2..]) {
        match section.head() {
            Some(":steps") => entries.extend(section.rest()),
            Some(":problem" | ":domain") => {}
            Some(name) if name.starts_with(':') => {
                notes.warn(section, format!("`{name}` is ignored"), "list the steps in their order in `:steps`");
            }
            _ => notes.error(section, format!("`{}` is outside `:steps`", section.name()), "move it there"),
        }
    }
    let (intended, executed): (Vec<&Node>, Vec<&Node>) =
        entries.into_iter().partition(|entry| entry.head() == Some("non-executed"));
    if let Some(first) = intended.first() {
        let message = match intended.len() {
            1 => "this step is intended but not executed, so it is left out".to_owned(),
            count => format!("{count} steps are intended but not executed, so they are left out"),
        };
        notes.warn(first, message, "remove `(non-executed ...)` from around a step that should happen");
    }
    let mut steps = Vec::new();
    for entry in executed {
        let words: Option<Vec<String>> = entry.items.iter().map(|item| item.word().map(str::to_owned)).collect();
        match words.filter(|words| !words.is_empty()) {
            // Planners put these around a plan for its initial state and its goal.
            Some(words) if words == ["start"] || words == ["end"] => {}
            Some(words) => steps.push((notes.origin(entry).line, words)),
            None => notes.error(entry, "this is not a step", "write one as in `(take ann key cave)`"),
        }
    }
    found.append(&mut notes.found);
    (!notes.failed).then_some(steps)
}
