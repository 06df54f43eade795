//! Joining the lines that an editor has wrapped.

use super::shape::{Shape, indent, is_item, unmarked};
use super::{File, Line};
use crate::story::read::english::Words;

/// No editor wraps a line that is shorter.
const FULL_WIDTH: usize = 60;
/// No sentence ends in one of these.
const DANGLING: Words = Words("the an of and or but to with from into at his their its my your our that because");
/// A line with one of these is likely spoken.
const FIRST_PERSON: Words = Words("i me my we us our please i'm i'll i've we'll let's");

enum Verdict {
    Join,
    Apart,
    /// It is left apart, and that is a guess.
    Doubt,
}

/// The line that the next may go on with.
struct Open {
    /// Worked out only if it is needed.
    shape: Option<Shape>,
    /// The last piece that has been joined to it.
    last: Line,
}

pub(super) fn mend(file: &mut File, lines: Vec<Line>) -> Vec<Line> {
    let mut mended: Vec<Line> = Vec::new();
    let mut open: Option<Open> = None;
    // That of the last plot point, or of the top of the file.
    let mut margin = 0;
    // That of the outermost answer that is open. Plot points may stand under it.
    let mut answer: Option<usize> = None;
    for line in lines.into_iter().filter(|line| !line.text.trim().is_empty()) {
        let mut verdict = Verdict::Apart;
        answer = answer.filter(|&answer| indent(&line.text) > answer);
        if let (Some(open), Some(first)) = (&mut open, mended.last())
            && open.last.number + 1 == line.number
            && !is_item(&line.text)
        {
            let shape = open.shape.get_or_insert_with(|| Shape::of(&first.text, file.grammar));
            verdict = judge(file, (&first.text, shape), &open.last.text, &line.text, (margin, answer.is_some()));
        }
        if let (Verdict::Join, Some(open), Some(first)) = (&verdict, &mut open, mended.last_mut()) {
            first.text.truncate(first.text.trim_end().len());
            first.text.extend([" ", line.text.trim()]);
            open.last = line;
            continue;
        } else if let Verdict::Doubt = verdict {
            let message = "this is read as a plot point, but could be the rest of the line above";
            file.guess(line.number, message, "join the two lines, or give this one a number");
        }
        if !line.text.contains([':', '>', '?']) {
            margin = indent(&line.text);
        }
        if line.text.trim_start().starts_with('?') {
            answer.get_or_insert(indent(&line.text));
        }
        open = Some(Open { shape: None, last: line.clone() });
        mended.push(line);
    }
    mended
}

/// Whether `next` goes on with the line that starts with `first` and so far ends with `last`.
fn judge(
    file: &File,
    (first, shape): (&str, &Shape),
    last: &str,
    next: &str,
    (margin, is_in_answer): (usize, bool),
) -> Verdict {
    let is_objective = *shape == Shape::Keyword && first.trim_start().to_lowercase().starts_with("objective");
    if matches!(shape, Shape::Blank | Shape::Call | Shape::Keyword) && !is_objective {
        return Verdict::Apart;
    }
    let last = last.trim_end();
    let is_finished =
        last.trim_end_matches(['"', '”', '\'', '’', '*']).ends_with(['.', '!', '?', '…', '。', '！', '？', ')', ':']);
    let is_dangling = last.ends_with(',') || last.rsplit(' ').next().is_some_and(|word| DANGLING.has(word));
    let is_full = last.chars().count() >= FULL_WIDTH;
    let is_deeper = indent(next) > indent(first);
    let is_under_point = indent(next) > margin + 1 && indent(next) >= indent(first);
    let starts_small = next.trim_start().starts_with(char::is_lowercase);
    let runs_on = !is_finished && starts_small;
    let is_dialogue = matches!(shape, Shape::Speech(_) | Shape::Narration) || is_objective;
    if !(is_dangling || is_full || is_deeper || is_under_point && is_dialogue) {
        return Verdict::Apart;
    }
    let is_deed = match Shape::of(next, file.grammar) {
        Shape::Deed => true,
        Shape::Unknown => false,
        // `and hear this: nobody leaves` has no speaker.
        Shape::Speech(name) if runs_on && is_deeper && name.contains('-') && *shape != Shape::Answer => false,
        _ => return Verdict::Apart,
    };
    // A planner's sentence has neither capitals nor stops, so nothing shows where it ends.
    let is_english = unmarked(first).contains(char::is_uppercase) && first.split_whitespace().count() > 2;
    let ends_sentence = next.trim_end().ends_with(['.', '!', '?', ',', '"', '”']);
    let is_sure = is_english && (is_dangling || runs_on && ends_sentence && (is_deeper || is_under_point || is_full));
    let is_in_list = is_under_point && indent(first) > margin;
    let is_among_speech = is_in_list && !is_in_answer && !is_objective;
    let is_spoken = next.split([' ', ',', '.', '!', '?']).any(|word| FIRST_PERSON.has(&word.to_lowercase()));
    match shape {
        _ if is_sure => Verdict::Join,
        Shape::Answer if runs_on && !is_deed && indent(next) == indent(first) + 2 => Verdict::Join,
        Shape::Answer => Verdict::Apart,
        _ if is_dialogue && !is_deed && (is_in_list || is_full && runs_on) => Verdict::Join,
        _ if is_dialogue && is_in_list && runs_on && (is_full || is_deeper) => Verdict::Join,
        Shape::Speech(_) if is_among_speech && is_spoken => Verdict::Join,
        _ if is_dialogue && (is_among_speech || is_in_list && (is_full || is_deeper) || is_full && !is_finished) => {
            Verdict::Doubt
        }
        _ if !is_dialogue && !is_deed && is_english && runs_on && (is_full || is_item(first)) => Verdict::Join,
        _ => Verdict::Apart,
    }
}
