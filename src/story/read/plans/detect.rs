//! Telling a plan with a step on each line from a story, and finding its steps.

use super::line::{Line, Notation, Steps, announces_plan};
use super::{Plan, Step};
use crate::base::text::words;
use crate::lore::Class;
use crate::story::read::english::{ARTICLES, is_inflected};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::Marker;
use std::collections::BTreeSet;

/// FF ends a plan with this step, which no domain has.
const DUMMY_STEP: &str = "reach-goal";

type Lines<'a> = Vec<(Source<'a>, Line<'a>)>;

/// `actions` are those of the domain that comes with the file, if any does.
pub(super) fn plan_in<'a>(
    file: &'a str,
    text: &'a str,
    actions: &BTreeSet<String>,
    lexicon: &Lexicon,
) -> Option<Plan<'a>> {
    let read = |(text, line)| (Source { file, line, text }, Line::read(text));
    let mut lines: Lines = text.lines().zip(1..).map(read).collect();
    let is_log = keep_last_plan(&mut lines);
    let is_action = |steps: &Steps| actions.contains(&steps.words[0][0].to_lowercase());
    if !is_log {
        set_title_apart(&mut lines, is_action);
    }
    let has_brackets = steps_of(&lines).any(|steps| steps.notation != Notation::Bare);
    for (_, line) in &mut lines {
        if matches!(line, Line::Steps(steps) if has_brackets && steps.notation == Notation::Bare) {
            *line = Line::Other;
        }
    }
    let is_plan = is_log || steps_of(&lines).any(is_action) || has_marks(&lines) || is_only_steps(&lines, lexicon);
    is_plan.then(|| gather(file, &lines))
}

fn steps_of<'l, 'a>(lines: &'l Lines<'a>) -> impl Iterator<Item = &'l Steps<'a>> {
    lines.iter().filter_map(|(_, line)| if let Line::Steps(steps) = line { Some(steps) } else { None })
}

/// If this is all that a planner has printed, blanks all but its last plan, which is its best.
fn keep_last_plan(lines: &mut Lines) -> bool {
    let is_printed = |(source, line): &(Source, Line)| match line {
        Line::Steps(steps) if steps.notation == Notation::Bare => {
            steps.is_measured || steps.time.is_some() && !steps.words[0][0].contains(char::is_lowercase)
        }
        Line::Steps(_) => !announces_plan(source.text),
        _ => false,
    };
    let Some(last) = lines.iter().rposition(is_printed) else { return false };
    let Some(start) = lines[..last].iter().rposition(|(source, _)| announces_plan(source.text)) else { return false };
    for (at, entry) in lines.iter_mut().enumerate() {
        let is_kept = matches!(entry.1, Line::Setting | Line::Explanation(_)) || at > start && is_printed(entry);
        if !is_kept {
            entry.1 = Line::Blank;
        }
    }
    true
}

/// A first line in capitals is a title, above steps that are not.
fn set_title_apart(lines: &mut Lines, is_action: impl Fn(&Steps) -> bool) {
    let has_other_steps =
        steps_of(lines).any(|it| it.notation != Notation::Bare || it.words[0][0].starts_with(char::is_lowercase));
    let Some((source, line)) = lines.iter_mut().find(|(_, line)| !matches!(line, Line::Blank)) else { return };
    let is_capitalised = |word: &str| word.len() < 4 || word.starts_with(char::is_uppercase);
    let is_headline = source.text.trim().starts_with(char::is_uppercase) && source.text.split(' ').all(is_capitalised);
    let may_be_title = match line {
        Line::Steps(steps) => steps.notation == Notation::Bare && !is_action(steps),
        Line::Other => !source.text.contains(['(', ':']),
        _ => false,
    };
    if has_other_steps && is_headline && may_be_title {
        *line = Line::Setting;
    }
}

/// Whether it has what only a planner writes.
fn has_marks(lines: &Lines) -> bool {
    let has = |notation| steps_of(lines).any(|steps| steps.notation == notation);
    let is_cost = |text: &str| text.starts_with("; cost = ");
    steps_of(lines).any(|steps| steps.is_measured && steps.notation == Notation::Bracketed)
        || lines.iter().any(|(source, line)| match line {
            Line::Comment => is_cost(source.text.trim()),
            Line::Explanation(_) => source.text.starts_with('|') || source.text.contains("=="),
            _ => false,
        })
        || lines.iter().any(|(_, line)| matches!(line, Line::Explanation(_))) && has(Notation::Call)
        || lines.iter().any(|(_, line)| matches!(line, Line::Comment)) && has(Notation::Bracketed)
}

fn is_only_steps(lines: &Lines, lexicon: &Lexicon) -> bool {
    let Some(first) = steps_of(lines).next() else { return false };
    if lines.iter().any(|(_, line)| matches!(line, Line::Other))
        || steps_of(lines).any(|it| it.notation != first.notation)
    {
        return false;
    }
    let mut steps = steps_of(lines).flat_map(|steps| &steps.words);
    match first.notation {
        Notation::Bracketed => true,
        // A story has its capitals the other way round: `Take (ann, key)`.
        Notation::Call => steps.all(|words| {
            words[0].starts_with(char::is_lowercase) && !words[1..].iter().any(|it| it.starts_with(char::is_lowercase))
        }),
        Notation::Bare => {
            let scores: Option<Vec<i32>> = steps.map(|words| verb_first(words, lexicon)).collect();
            scores.is_some_and(|scores| scores.iter().sum::<i32>() > 0)
        }
    }
}

/// How much more it looks like `take ann key` than like `ann take key`. `None` if it is plainly a sentence.
fn verb_first(line: &[&str], lexicon: &Lexicon) -> Option<i32> {
    let line: Vec<String> = line.iter().map(|word| word.to_lowercase()).collect();
    if line.iter().any(|word| ARTICLES.has(word) || Marker::of(word).is_some()) {
        return None;
    }
    let [first, second, ..] = &line[..] else { return Some(0) };
    let is_someone = |word: &str| lexicon.guesses(word).first().is_some_and(|guess| guess.class == Class::Character);
    let is_verb = |word: &str| lexicon.is_verb(word) || words(word).first().is_some_and(|head| lexicon.is_verb(head));
    let is_deed = |word: &str| is_verb(word) || is_inflected(word) && lexicon.guesses(word).is_empty();
    let for_it = i32::from(is_verb(first) && !is_someone(first)) + i32::from(is_someone(second) && !is_verb(second));
    let against = i32::from(is_someone(first)) + i32::from(is_deed(second) && !is_someone(second));
    (for_it > 0 || against < 2).then_some(for_it - against)
}

fn gather<'a>(file: &'a str, lines: &Lines<'a>) -> Plan<'a> {
    let mut plan =
        Plan { file, steps: Vec::new(), characters: BTreeSet::new(), rest: String::new(), notes: Vec::new() };
    let mut timed = Vec::new();
    let mut strays = Vec::new();
    for (source, line) in lines {
        match line {
            Line::Steps(steps) => {
                for words in steps.words.iter().filter(|words| !words[0].eq_ignore_ascii_case(DUMMY_STEP)) {
                    let arguments = words[1..].iter().map(|&name| name.to_owned()).collect();
                    timed.push((steps.time, Step { source: *source, verb: words[0].to_owned(), arguments }));
                }
            }
            Line::Explanation(who) => plan.characters.extend(who.map(str::to_lowercase)),
            Line::Setting => plan.rest += source.text,
            Line::Other => strays.push(source),
            Line::Blank | Line::Comment => {}
        }
        plan.rest.push('\n');
    }
    if let Some(first) = strays.first() {
        let message = match strays.len() {
            1 => "this line is not a step of the plan".to_owned(),
            count => format!("this line and {} more are not steps of the plan", count - 1),
        };
        plan.notes.push(first.error(message, "write a step as in `(take ann key cave)`, and a comment after `;`"));
    }
    // Timed planners print their steps in any order.
    if timed.iter().all(|(time, _)| time.is_some()) {
        timed.sort_by(|(a, _), (b, _)| a.unwrap_or_default().total_cmp(&b.unwrap_or_default()));
    }
    plan.steps = timed.into_iter().map(|(_, step)| step).collect();
    plan
}
