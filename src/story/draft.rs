//! Sorting a story file's lines into facts, plot points and dialogue.

use super::clause::{self, Call, Clause, normalised, unquoted};
use super::dialogue::Written;
use super::lexicon::Lexicon;
use super::source::Source;
use crate::Diagnostic;
use crate::diagnostic::closest;
use std::collections::BTreeSet;

const FORMAT: u32 = 1;
const MAX_ARGUMENTS: usize = 12;
const MAX_NAME: usize = 80;
const EXAMPLE: &str = "write a plot point as `1. Take (hero, key, cave)` or `1) Hero take key in cave`";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Predicate {
    Hero,
    Character,
    Thing,
    Place,
    Evil,
    Type,
    Name,
    At,
    Has,
}

const PREDICATES: [(&str, Predicate, usize); 13] = [
    ("hero", Predicate::Hero, 1),
    ("npc", Predicate::Character, 1),
    ("character", Predicate::Character, 1),
    ("thing", Predicate::Thing, 1),
    ("item", Predicate::Thing, 1),
    ("place", Predicate::Place, 1),
    ("location", Predicate::Place, 1),
    ("evil", Predicate::Evil, 1),
    ("type", Predicate::Type, 2),
    ("name", Predicate::Name, 2),
    ("at", Predicate::At, 2),
    ("has", Predicate::Has, 2),
    ("holds", Predicate::Has, 2),
];

pub(super) struct Declaration<'a> {
    pub source: Source<'a>,
    pub predicate: Predicate,
    pub subject: String,
    /// The second argument, if any. That of `Name` is kept as written.
    pub object: String,
}

pub(super) type Dialogue<'a> = Vec<(Source<'a>, Written)>;

pub(super) struct DraftPoint<'a> {
    pub source: Source<'a>,
    pub clause: Clause,
    pub objective: Option<String>,
    pub lines: Dialogue<'a>,
    pub closing_lines: Dialogue<'a>,
}

/// A story as written, before anything is inferred.
#[derive(Default)]
pub(super) struct Draft<'a> {
    pub title: String,
    pub declarations: Vec<Declaration<'a>>,
    pub points: Vec<DraftPoint<'a>>,
    pub prologue: Dialogue<'a>,
    pub epilogue: Dialogue<'a>,
    section: Section,
}

/// Where the next line of dialogue belongs.
#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Opening,
    Closing,
    Epilogue,
}

/// What tells one sort of line from another, gathered from all the files.
struct Context<'a> {
    lexicon: &'a Lexicon<'a>,
    numbered: bool,
    names: BTreeSet<String>,
}

impl<'a> Draft<'a> {
    pub fn read(files: &'a [(&'a str, String)], lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) -> Self {
        let sources: Vec<Source> = files
            .iter()
            .flat_map(|(file, text)| {
                text.lines().enumerate().map(|(index, text)| Source { file, line: index + 1, text })
            })
            .filter(|source| !without_comment(source.text).is_empty())
            .collect();
        let numbered = sources.iter().any(|source| after_number(source.text.trim()).is_some());
        // A first reading finds the names of several words, which the second can then spot in sentences.
        let mut context = Context { lexicon, numbered, names: BTreeSet::new() };
        let first = Self::from_lines(&sources, &context, &mut Vec::new());
        let arguments = first.points.iter().flat_map(|point| &point.clause.arguments).map(|argument| &argument.name);
        context.names = arguments.chain(first.declarations.iter().map(|fact| &fact.subject)).cloned().collect();
        Self::from_lines(&sources, &context, notes)
    }

    fn from_lines(sources: &[Source<'a>], context: &Context, notes: &mut Vec<Diagnostic>) -> Self {
        let mut draft = Self::default();
        for (index, &source) in sources.iter().enumerate() {
            notes.extend(draft.add_line(source, index == 0, context));
        }
        draft
    }

    fn add_line(&mut self, source: Source<'a>, is_first: bool, context: &Context) -> Vec<Diagnostic> {
        let line = source.text.trim();
        let code = without_comment(line);
        if let Some(point) = after_number(code) {
            return self.add_statement(source, point, true, context);
        }
        let bullet = code.strip_prefix(['-', '*', '•', '–']).filter(|rest| rest.starts_with(char::is_whitespace));
        let keyword = code.trim_end_matches(['.', ':']).to_lowercase();
        let header = line.split_once(':').map(|(key, value)| (key.trim().to_lowercase(), unquoted(value)));
        match header.as_ref().map(|(key, value)| (key.as_str(), *value)) {
            _ if keyword == "then" => self.section = Section::Closing,
            _ if keyword == "the end" => self.section = Section::Epilogue,
            Some(("title", title)) => self.title = title.to_owned(),
            Some(("format", format)) => return check_format(source, without_comment(format)).into_iter().collect(),
            Some(("objective", objective)) => match self.points.last_mut() {
                Some(point) => point.objective = Some(objective.to_owned()),
                None => return vec![source.error("this objective has no plot point", "move it under one")],
            },
            _ => match Written::read(line, source.indent()).filter(|_| bullet.is_none()) {
                Some(written) => self.dialogue().push((source, written)),
                None if is_first && bullet.is_none() && is_title(code, context) => self.title = code.to_owned(),
                None => return self.add_statement(source, bullet.unwrap_or(code), false, context),
            },
        }
        Vec::new()
    }

    fn dialogue(&mut self) -> &mut Dialogue<'a> {
        match (self.section, self.points.last_mut()) {
            (Section::Epilogue, _) => &mut self.epilogue,
            (_, None) => &mut self.prologue,
            (Section::Opening, Some(point)) => &mut point.lines,
            (Section::Closing, Some(point)) => &mut point.closing_lines,
        }
    }

    fn add_statement(&mut self, source: Source<'a>, text: &str, numbered: bool, context: &Context) -> Vec<Diagnostic> {
        if text.trim_matches(['.', '…', '-', '=', ' ']).is_empty() && !numbered {
            return Vec::new();
        }
        if !text.contains(['(', ')']) {
            let clause = Clause::from_sentence(text, context.lexicon, &context.names);
            let fits =
                |clause: &Clause| numbered || !context.numbered || !context.lexicon.verbs(&clause.verb).is_empty();
            let fix = format!("{EXAMPLE}, narration as `> text`, and a comment as `# text`");
            let mistake = match clause.filter(fits) {
                Some(clause) => self.add_point(source, clause),
                None => Some(source.error("this line is not a plot point, a fact or dialogue", fix)),
            };
            return mistake.into_iter().collect();
        }
        let calls = match clause::calls(text) {
            Ok(calls) => calls,
            Err(problem) => return vec![source.error(problem, EXAMPLE)],
        };
        let among_facts = !numbered && (context.numbered || calls.len() > 1);
        let add = |call: &Call| {
            let predicate = PREDICATES.iter().find(|(name, ..)| *name == call.name);
            let is_verb = !context.lexicon.verbs(&call.name).is_empty();
            match predicate {
                Some(&(_, predicate, count)) if count == call.arguments.len() => self.declare(source, predicate, call),
                Some(&(name, _, count)) if !is_verb => {
                    let fix = format!("give it {}", if count == 1 { "one argument" } else { "two arguments" });
                    Some(source.error(format!("the fact `{name}` has {} arguments", call.arguments.len()), fix))
                }
                _ if among_facts && !is_verb => Some(unknown_fact(source, &call.name)),
                _ => self.add_point(source, Clause::from_call(call)),
            }
        };
        calls.iter().filter_map(add).collect()
    }

    fn declare(&mut self, source: Source<'a>, predicate: Predicate, call: &Call) -> Option<Diagnostic> {
        let object = call.arguments.get(1).map_or("", String::as_str);
        let object = if predicate == Predicate::Name { object.to_owned() } else { normalised(object) };
        let subject = normalised(&call.arguments[0]);
        too_long(source, [&subject, &object]).or_else(|| {
            self.declarations.push(Declaration { source, predicate, subject, object });
            None
        })
    }

    fn add_point(&mut self, source: Source<'a>, clause: Clause) -> Option<Diagnostic> {
        if clause.arguments.len() > MAX_ARGUMENTS {
            let fix = "split it into several, or start the line with `>` if it is narration";
            return Some(source.error(format!("this plot point has more than {MAX_ARGUMENTS} arguments"), fix));
        }
        too_long(source, clause.arguments.iter().map(|argument| &argument.name).chain([&clause.verb])).or_else(|| {
            self.points.push(DraftPoint { source, clause, objective: None, lines: vec![], closing_lines: vec![] });
            self.section = Section::Opening;
            None
        })
    }
}

fn too_long<'a>(source: Source, names: impl IntoIterator<Item = &'a String>) -> Option<Diagnostic> {
    let found = names.into_iter().any(|name| name.chars().count() > MAX_NAME);
    found.then(|| source.error(format!("a name is longer than {MAX_NAME} letters"), "shorten it"))
}

fn unknown_fact(source: Source, name: &str) -> Diagnostic {
    let fix = match closest(name, PREDICATES.map(|(known, ..)| known)) {
        Some(close) => format!("did you mean `{close}`?"),
        None => {
            "the facts are Hero, NPC, Thing, Place, Evil, Type, Name, At and Has; number it to make it a plot point"
                .to_owned()
        }
    };
    source.warning(format!("`{name}` is not a known fact, so it is ignored"), fix).about(name)
}

fn check_format(source: Source, format: &str) -> Option<Diagnostic> {
    match format.parse::<u32>() {
        Ok(1..=FORMAT) => None,
        Ok(newer @ 1..) => Some(source.error(
            format!("this story has format {newer}, and this release reads up to {FORMAT}"),
            "update bevy_storyworld",
        )),
        _ => Some(source.error("the format is not a version number", format!("write `Format: {FORMAT}`"))),
    }
}

/// A bare first line is the title, unless it could be one of the story's unnumbered plot points.
fn is_title(line: &str, context: &Context) -> bool {
    let has_verb = |clause: Clause| !context.lexicon.verbs(&clause.verb).is_empty();
    !line.contains('(')
        && (context.numbered || !Clause::from_sentence(line, context.lexicon, &context.names).is_some_and(has_verb))
}

/// The text after `12.`, `12)`, `12:` or `(12)`.
fn after_number(line: &str) -> Option<&str> {
    let line = line.strip_prefix('(').unwrap_or(line);
    let rest = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let after = rest.strip_prefix(['.', ')', ':', '\t']).filter(|_| rest.len() < line.len())?;
    Some(after.trim_start_matches(')').trim())
}

fn without_comment(line: &str) -> &str {
    let starts_word = |at: usize| line[..at].chars().last().is_none_or(char::is_whitespace);
    let comment =
        line.match_indices('#').chain(line.match_indices("//")).map(|(at, _)| at).filter(|&at| starts_word(at));
    line[..comment.min().unwrap_or(line.len())].trim()
}
