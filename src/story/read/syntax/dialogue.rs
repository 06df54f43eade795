//! Lines of speech, narration and choices.

use super::clause::{normalised, unquoted};
use crate::story::{Answer, Line, NounId};

const MAX_DEPTH: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum Voice {
    Narrator,
    Speaker(String),
    /// One of the player's answers.
    Answer,
}

/// One line of dialogue before its speaker is known.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub voice: Voice,
    pub text: String,
    pub indent: usize,
}

impl Written {
    /// Reads `> narration`, `? answer`, `name: speech`, or a quotation, which is narrated.
    pub fn read(line: &str, indent: usize) -> Option<Self> {
        let line = line.trim();
        let (voice, text) = if let Some(text) = line.strip_prefix('>') {
            (Voice::Narrator, text)
        } else if let Some(text) = line.strip_prefix('?') {
            (Voice::Answer, text)
        } else if line.starts_with(['"', '“'])
            && line.split(['"', '”']).any(|part| part.ends_with([',', '.', '!', '?']))
        {
            return Some(Self { voice: Voice::Narrator, text: line.to_owned(), indent });
        } else {
            let (name, text) = line.split_once([':', '：'])?;
            // A stage direction, as in `Ann (whispering):`, is no part of the name.
            let name = name.split_once('(').filter(|_| name.ends_with(')')).map_or(name, |(name, _)| name);
            let is_name = (1..=4).contains(&name.split_whitespace().count()) && !name.contains('(');
            (Voice::Speaker(is_name.then(|| normalised(name))?), text)
        };
        Some(Self { voice, text: unquoted(text).to_owned(), indent })
    }
}

/// Builds the tree. Answers in a row form one choice, and the lines indented under an answer
/// follow from it. A line whose speaker is `None` is left out.
pub(crate) fn lines(written: &[(&Written, Option<NounId>)]) -> Vec<Line> {
    nested(written, 0)
}

fn nested(mut rest: &[(&Written, Option<NounId>)], depth: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    while let Some((&(line, speaker), tail)) = rest.split_first() {
        rest = tail;
        let text = line.text.clone();
        match line.voice {
            _ if text.is_empty() => {}
            Voice::Narrator => lines.push(Line::Narration(text)),
            Voice::Speaker(_) => lines.extend(speaker.map(|speaker| Line::Speech(speaker, text))),
            Voice::Answer => {
                let under = rest.iter().take_while(|(next, _)| depth < MAX_DEPTH && next.indent > line.indent).count();
                let answer = Answer { text, lines: nested(&rest[..under], depth + 1) };
                rest = &rest[under..];
                match lines.last_mut() {
                    Some(Line::Choice(answers)) => answers.push(answer),
                    _ => lines.push(Line::Choice(vec![answer])),
                }
            }
        }
    }
    lines
}

/// The conversation as it goes when `speaker`, who is not the player, always gives the first answer.
pub(crate) fn without_choices(lines: Vec<Line>, speaker: NounId) -> Vec<Line> {
    let flatten = |line: Line| match line {
        Line::Choice(answers) => answers
            .into_iter()
            .take(1)
            .flat_map(|first| [vec![Line::Speech(speaker, first.text)], without_choices(first.lines, speaker)].concat())
            .collect(),
        line => vec![line],
    };
    lines.into_iter().flat_map(flatten).collect()
}
