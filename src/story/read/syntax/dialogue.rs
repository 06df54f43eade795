//! Lines of speech, narration and choices.

use super::clause::{normalised, unquoted};
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::{Answer, Fact, Line, NounId};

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
    /// What the `If:` lines under it ask.
    pub when: Condition<Literal>,
    /// What an answer makes true or false.
    pub changes: Vec<(Literal, bool)>,
    /// The block of the plot points under an answer.
    pub block: Option<usize>,
}

/// A step of a conversation, with each line as its index.
pub(crate) enum Part {
    Line(usize),
    /// Each answer, and what follows from it.
    Choice(Vec<(usize, Vec<Part>)>),
}

/// What is known of a written line once the story has been read.
#[derive(Default)]
pub(crate) struct Sense {
    pub speaker: Option<NounId>,
    pub when: Condition<Fact>,
    pub key: Option<usize>,
}

impl Written {
    pub fn new(voice: Voice, text: String, indent: usize) -> Self {
        Self { voice, text, indent, when: Condition::default(), changes: Vec::new(), block: None }
    }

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
            return Some(Self::new(Voice::Narrator, line.to_owned(), indent));
        } else {
            let (name, text) = line.split_once([':', '：'])?;
            // A stage direction, as in `Ann (whispering):`, is no part of the name.
            let name = name.split_once('(').filter(|_| name.ends_with(')')).map_or(name, |(name, _)| name);
            let is_name = (1..=4).contains(&name.split_whitespace().count()) && !name.contains('(');
            (Voice::Speaker(is_name.then(|| normalised(name))?), text)
        };
        Some(Self::new(voice, unquoted(text).to_owned(), indent))
    }
}

/// Answers in a row form one choice, and the lines indented under an answer follow from it.
pub(crate) fn outline(written: &[&Written]) -> Vec<Part> {
    nested(written, 0..written.len(), 0)
}

fn nested(written: &[&Written], mut rest: std::ops::Range<usize>, depth: usize) -> Vec<Part> {
    let mut parts = Vec::new();
    while let Some(index) = rest.next() {
        let line = written[index];
        match line.voice {
            _ if line.text.is_empty() => {}
            Voice::Narrator | Voice::Speaker(_) => parts.push(Part::Line(index)),
            Voice::Answer => {
                let is_under = |&next: &usize| depth < MAX_DEPTH && written[next].indent > line.indent;
                let end = rest.start + rest.clone().take_while(is_under).count();
                let answer = (index, nested(written, rest.start..end, depth + 1));
                rest.start = end;
                match parts.last_mut() {
                    Some(Part::Choice(answers)) => answers.push(answer),
                    _ => parts.push(Part::Choice(vec![answer])),
                }
            }
        }
    }
    parts
}

/// Builds the tree. Speech with no speaker is left out.
pub(crate) fn lines(written: &[(&Written, Sense)]) -> Vec<Line> {
    build(&outline(&written.iter().map(|&(line, _)| line).collect::<Vec<_>>()), written)
}

fn build(parts: &[Part], written: &[(&Written, Sense)]) -> Vec<Line> {
    let answer = |(index, reply): &(usize, Vec<Part>)| {
        let (line, sense) = &written[*index];
        Answer {
            original: None,
            text: line.text.clone(),
            lines: build(reply, written),
            when: sense.when.clone(),
            key: sense.key,
        }
    };
    let line = |part: &Part| {
        let (line, sense) = match part {
            Part::Line(index) => &written[*index],
            Part::Choice(answers) => return Some(Line::Choice(answers.iter().map(answer).collect())),
        };
        let said = match line.voice {
            Voice::Speaker(_) => Line::Speech(sense.speaker?, line.text.clone()),
            _ => Line::Narration(line.text.clone()),
        };
        Some(if sense.when == Condition::default() { said } else { Line::If(sense.when.clone(), Box::new(said)) })
    };
    parts.iter().filter_map(line).collect()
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
