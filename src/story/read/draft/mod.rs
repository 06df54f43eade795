//! Sorting a story file's lines into facts, plot points and dialogue.

pub(crate) mod claim;
mod rules;
mod setting;
mod statement;
mod title;

use super::lexicon::Lexicon;
use super::siting::Stated;
use super::source::Source;
use super::syntax::clause::{self, Argument, Call, Clause, unquoted};
use super::syntax::declaration::{self, Declaration};
use super::syntax::dialogue::{Voice, Written};
use super::syntax::markup::{self, after_bullet, after_number, without_comment};
use super::syntax::sentence::Grammar;
use crate::base::diagnostic::Diagnostic;
use crate::story::{Defaults, Setting};
pub(crate) use rules::{Premises, Rules};
use std::collections::BTreeSet;

pub(crate) const MAX_PLOT_POINTS: usize = 5000;
const FORMAT: u32 = 1;
const MAX_LINES: usize = 50_000;
/// One line may hold any number of facts, and of mistakes.
const MAX_CALLS: usize = 100_000;
const MAX_NOTES: usize = 5000;
const MAX_SENTENCE: usize = 500;
const MAX_DIALOGUE: usize = 2000;

type Read<T = ()> = Result<T, Box<Diagnostic>>;

pub(crate) type Dialogue<'a> = Vec<(Source<'a>, Written)>;

pub(crate) struct DraftPoint<'a> {
    pub source: Source<'a>,
    pub clause: Clause,
    pub objective: Option<String>,
    pub lines: Dialogue<'a>,
    pub closing_lines: Dialogue<'a>,
    pub rules: Rules<'a>,
}

impl<'a> DraftPoint<'a> {
    pub fn new(source: Source<'a>, clause: Clause) -> Self {
        Self { source, clause, objective: None, lines: vec![], closing_lines: vec![], rules: Rules::default() }
    }
}

/// A story as written, before anything is inferred.
#[derive(Default)]
pub(crate) struct Draft<'a> {
    pub title: String,
    pub setting: Setting,
    pub defaults: Defaults,
    pub declarations: Vec<Declaration<'a>>,
    pub sitings: Vec<Stated<'a>>,
    pub points: Vec<DraftPoint<'a>>,
    pub prologue: Dialogue<'a>,
    pub epilogue: Dialogue<'a>,
    /// Set if the story has a goal, which makes it a story space.
    pub premises: Option<Premises<'a>>,
}

/// Where the next line of dialogue belongs.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Opening,
    Closing,
    Epilogue,
}

struct Reader<'a, 'g> {
    draft: Draft<'a>,
    notes: Vec<Diagnostic>,
    section: Section,
    grammar: &'g Grammar<'g>,
    /// Whether the story numbers or bullets its plot points, which makes a bare line something else.
    is_list: bool,
    /// The facts and plot points in brackets so far.
    calls: usize,
}

impl<'a> Draft<'a> {
    /// A goal makes the story a space. `is_space` says that its goal stands in another file.
    pub fn read(
        files: &'a [(&'a str, String)],
        is_space: bool,
        lexicon: &Lexicon,
        notes: &mut Vec<Diagnostic>,
    ) -> Self {
        let lines = |(file, text): &'a (&'a str, String)| {
            text.lines().enumerate().map(|(index, text)| Source { file, line: index + 1, text })
        };
        let is_filled = |source: &Source| !without_comment(source.text).is_empty();
        let sources: Vec<Source> = files.iter().flat_map(lines).filter(is_filled).take(MAX_LINES + 1).collect();
        if let Some(excess) = sources.get(MAX_LINES) {
            notes.push(excess.error(format!("a story has at most {MAX_LINES} lines"), "split it"));
            return Self::default();
        }
        // A first reading finds the names of several words, which the second can then spot in sentences.
        let first = Reader::read(&sources, is_space, &Grammar { lexicon, names: BTreeSet::new() }).0;
        let certain = first.arguments().filter(|argument| argument.is_certain).map(|argument| &argument.name);
        let names = certain.chain(first.declarations.iter().map(|fact| &fact.subject)).cloned().collect();
        let (draft, found) = Reader::read(&sources, is_space, &Grammar { lexicon, names });
        notes.extend(found);
        draft
    }

    /// The arguments of all of its plot points.
    pub fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.points.iter().flat_map(|point| &point.clause.arguments)
    }
}

impl<'a, 'g> Reader<'a, 'g> {
    fn read(sources: &[Source<'a>], is_space: bool, grammar: &'g Grammar) -> (Draft<'a>, Vec<Diagnostic>) {
        let is_item = |line: &str| after_number(line).or(after_bullet(line)).is_some();
        let is_list = sources.iter().any(|source| is_item(source.text.trim()));
        let draft = Draft::default();
        let section = Section::Opening;
        let mut reader = Self { draft, notes: vec![], section, grammar, is_list, calls: 0 };
        let is_space = is_space || sources.iter().any(|source| rules::is_goal(source.text));
        reader.draft.premises = is_space.then(Premises::default);
        for (index, &source) in sources.iter().enumerate() {
            let is_title = index == 0 && !rules::is_goal(source.text) && reader.add_title(source, sources.get(1));
            if !is_title && reader.draft.points.len() <= MAX_PLOT_POINTS {
                reader.add_line(source);
            }
            if reader.is_overfull() {
                let message = format!("a story has at most {MAX_CALLS} facts, and {MAX_NOTES} mistakes and warnings");
                // A few show what goes wrong, and more would hide this one.
                reader.notes.truncate(20);
                reader.notes.push(source.error(message, "check that it is the right file, or split it"));
                return (Draft::default(), reader.notes);
            }
        }
        (reader.draft, reader.notes)
    }

    fn is_overfull(&self) -> bool {
        self.calls > MAX_CALLS || self.notes.len() > MAX_NOTES
    }

    fn add_line(&mut self, source: Source<'a>) {
        let line = source.text.trim();
        let code = markup::narrowed(without_comment(line));
        let keyword = code.trim_matches(['.', ':', '*', '!']).to_lowercase();
        let (key, value) = line.split_once([':', '：']).unwrap_or_default();
        let key = key.trim().to_lowercase();
        let value = unquoted(value);
        if self.add_rule(source, &code) {
            // It was one of the lines that only a story space has.
        } else if let Some(point) = after_number(&code) {
            self.add_statement(source, point, true);
        } else if let Some(item) = after_bullet(&code) {
            self.add_statement(source, item, true);
        } else if keyword == "then" {
            self.section = Section::Closing;
        } else if ["the end", "end", "epilogue"].contains(&keyword.as_str()) {
            self.section = Section::Epilogue;
        } else if markup::is_heading(&code) || markup::is_rule(&code) || keyword == "prologue" {
            // These only help the eye.
        } else if key == "title" {
            self.draft.title = value.chars().take(MAX_SENTENCE).collect();
        } else if key == "format" {
            self.notes.extend(check_format(source, without_comment(value)));
        } else if key == "objective" {
            match self.draft.points.last_mut() {
                Some(point) => point.objective = Some(value.chars().take(MAX_SENTENCE).collect()),
                None => self.notes.push(source.error("this objective has no plot point", "move it under one")),
            }
        } else if let Some(fact) = declaration::listed(&key).filter(|_| self.is_cast_list(value)) {
            for name in without_comment(value).split(',').filter(|name| name.contains(char::is_alphanumeric)) {
                self.add_call(source, &Call { name: fact.to_owned(), arguments: vec![name.to_owned()] }, true);
            }
        } else if let Some(written) = Written::read(line, source.indent()).filter(|_| !self.is_call(&code)) {
            self.add_dialogue(source, written);
        } else {
            self.add_statement(source, &code, false);
        }
    }

    /// Tells `Hero: Ann` at the top of a story from something that the hero says.
    fn is_cast_list(&self, value: &str) -> bool {
        let is_name = |name: &str| name.split_whitespace().count() <= 3 && !name.ends_with(['.', '!', '?']);
        self.draft.points.is_empty() && value.split(',').all(is_name)
    }

    /// Tells `Take (ann, key): text` from `Ann (whispering): text`.
    fn is_call(&self, code: &str) -> bool {
        let inside = code.split_once('(').filter(|(name, _)| !name.contains([':', '>', '?', '"', '“']));
        inside.is_some_and(|(name, rest)| {
            self.grammar.lexicon.is_verb(&clause::normalised(name))
                || rest.split(')').next().is_some_and(|a| a.contains(','))
        })
    }

    fn add_dialogue(&mut self, source: Source<'a>, written: Written) {
        if written.text.chars().count() > MAX_DIALOGUE {
            let message = format!("this line is longer than {MAX_DIALOGUE} letters");
            return self.notes.push(source.error(message, "split it into several"));
        }
        if let Voice::Speaker(name) = &written.voice
            && let Some((verb, _)) = written.text.split_once(' ')
            && source.indent() == 0
            && !written.text.ends_with(['.', '!', '?', '…'])
            && self.grammar.lexicon.is_verb(verb)
        {
            let fix = "remove the colon if it is a plot point, or indent it if it is speech";
            self.notes.push(source.warning(format!("this is read as something that `{name}` says"), fix));
        }
        let dialogue = match (self.section, self.draft.points.last_mut()) {
            (Section::Epilogue, _) => &mut self.draft.epilogue,
            (_, None) => &mut self.draft.prologue,
            (Section::Opening, Some(point)) => &mut point.lines,
            (Section::Closing, Some(point)) => &mut point.closing_lines,
        };
        dialogue.push((source, written));
    }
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
