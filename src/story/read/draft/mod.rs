//! Sorting a story file's lines into facts, plot points and dialogue.

mod asides;
mod blocks;
pub(crate) mod claim;
pub(crate) mod conditions;
pub(crate) mod counts;
mod externals;
mod rules;
mod setting;
mod statement;
mod title;
pub(crate) mod verbatim;

use super::domain::Literal;
use super::infer::cast::Cast;
use super::lexicon::Lexicon;
use super::siting::Stated;
use super::source::Source;
use super::syntax::clause::{self, Argument, Call, Clause, unquoted};
use super::syntax::declaration::{self, Declaration};
use super::syntax::dialogue::{Voice, Written};
use super::syntax::markup::{self, after_bullet, after_number, without_comment};
use super::syntax::sentence::Grammar;
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::Condition;
use crate::story::{Defaults, NounId, Setting, Story};
pub(crate) use blocks::{Block, BlockKind, Item};
use blocks::{Frame, Keywords};
use claim::Claim;
pub(crate) use rules::{Premises, Rules};
use std::collections::BTreeSet;

pub(crate) const MAX_PLOT_POINTS: usize = 5000;
const FORMAT: u32 = 2;
const MAX_LINES: usize = 50_000;
/// One line may hold any number of facts, and of mistakes.
const MAX_CALLS: usize = 100_000;
const MAX_NOTES: usize = 5000;
const MAX_SENTENCE: usize = 500;
const MAX_DIALOGUE: usize = 2000;

type Read<T = ()> = Result<T, Box<Diagnostic>>;

pub(crate) type Dialogue<'a> = Vec<(Source<'a>, Written)>;

#[derive(Clone)]
pub(crate) struct DraftPoint<'a> {
    pub source: Source<'a>,
    pub clause: Clause,
    pub objective: Option<String>,
    pub lines: Dialogue<'a>,
    pub closing_lines: Dialogue<'a>,
    pub rules: Rules<'a>,
    /// What the `If:` lines under it ask.
    pub when: Condition<Literal>,
}

/// An ending, or a chat.
pub(crate) struct DraftPassage<'a> {
    pub source: Source<'a>,
    /// Whose chat it is.
    pub who: Option<String>,
    pub when: Condition<Literal>,
    pub lines: Dialogue<'a>,
}

impl<'a> DraftPoint<'a> {
    /// A planner's step.
    pub fn call(source: Source<'a>, verb: &str, names: &[String], aside: &str) -> Self {
        let arguments = names.iter().cloned().map(Argument::new).collect();
        Self::new(source, Clause { verb: verb.to_owned(), arguments, is_call: true, aside: aside.to_owned() })
    }

    pub fn new(source: Source<'a>, clause: Clause) -> Self {
        Self {
            source,
            clause,
            objective: None,
            lines: vec![],
            closing_lines: vec![],
            rules: Rules::default(),
            when: Condition::default(),
        }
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
    pub passages: Vec<DraftPassage<'a>>,
    /// The story's own line, and then its quests and the plot points under its answers.
    pub blocks: Vec<Block>,
    /// The facts that `If:` lines ask about, and those that answers change.
    pub asked: Vec<Claim<'a>>,
    pub answered: Vec<Claim<'a>>,
    /// The things that are counted, and what is said of how many someone starts with.
    pub counted: BTreeSet<String>,
    pub stocks: Vec<Literal>,
    /// The facts that only the host game sets.
    pub externals: Vec<Claim<'a>>,
    /// The names that a program has given, in which no number is a count.
    pub verbatim_names: BTreeSet<String>,
    /// Whether it says `Format: 2`, so that no character's name can take a keyword away.
    pub is_format_2: bool,
    /// Whether it says `Format: 1`, and so has nothing but what that has.
    pub is_format_1: bool,
    /// Set if the story has a goal, which makes it a story space.
    pub premises: Option<Premises<'a>>,
}

struct Reader<'a, 'g> {
    draft: Draft<'a>,
    notes: Vec<Diagnostic>,
    /// The blocks that the next line may lie in, the outermost first.
    frames: Vec<Frame<'a>>,
    keywords: &'g Keywords,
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
            super::files::numbered(text).map(|(line, text)| Source { file, line, text })
        };
        let is_filled = |source: &Source| !without_comment(source.text).is_empty();
        let sources: Vec<Source> = files.iter().flat_map(lines).filter(is_filled).take(MAX_LINES + 1).collect();
        if let Some(excess) = sources.get(MAX_LINES) {
            notes.push(excess.error(format!("a story has at most {MAX_LINES} lines"), "split it"));
            return Self::default();
        }
        // A first reading finds the names of several words, which the second can then spot in sentences.
        let first = Reader::read(&sources, is_space, &Grammar { lexicon, names: BTreeSet::new() }, &Keywords::none()).0;
        let certain = first.arguments().filter(|argument| argument.is_certain).map(|argument| &argument.name);
        let names = certain.chain(first.declarations.iter().map(|fact| &fact.subject)).cloned().collect();
        let keywords = Keywords::of(&first, || Cast::infer(&first, lexicon, &mut Vec::new()));
        let (draft, found) = Reader::read(&sources, is_space, &Grammar { lexicon, names }, &keywords);
        notes.extend(found);
        draft
    }

    /// A story with all that it says of itself as a whole, and no plot yet.
    pub fn story(&self, cast: &Cast, hero: NounId) -> Story {
        let plain = Story::of(cast.nouns.clone(), hero);
        Story { title: self.title.clone(), setting: self.setting.clone(), defaults: self.defaults.clone(), ..plain }
    }

    /// The arguments of all of its plot points.
    pub fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.points.iter().flat_map(|point| &point.clause.arguments)
    }

    pub fn dialogues_mut(&mut self) -> impl Iterator<Item = &mut Dialogue<'a>> {
        let scenes = self.points.iter_mut().flat_map(|point| [&mut point.lines, &mut point.closing_lines]);
        [&mut self.prologue].into_iter().chain(scenes).chain(self.passages.iter_mut().map(|passage| &mut passage.lines))
    }

    /// Whether one plot point simply follows another, and nothing depends on what has happened.
    pub fn is_plain_line(&self) -> bool {
        let has_rules = self.points.iter().any(|point| !point.rules.changes.is_empty());
        let has_chat = self.passages.iter().any(|passage| passage.who.is_some());
        let has_facts = self.externals.len() + self.asked.len() + self.answered.len() + self.counted.len() > 0;
        self.blocks.len() == 1 && !(has_rules || has_chat || has_facts)
    }
}

impl<'a, 'g> Reader<'a, 'g> {
    fn read(
        sources: &[Source<'a>],
        is_space: bool,
        grammar: &'g Grammar,
        keywords: &'g Keywords,
    ) -> (Draft<'a>, Vec<Diagnostic>) {
        let is_item = |line: &str| after_number(line).or(after_bullet(line)).is_some();
        let is_list = sources.iter().any(|source| is_item(source.text.trim()));
        let draft = Draft { blocks: vec![Block::new(BlockKind::Main)], ..Draft::default() };
        let frames = vec![Frame::outermost()];
        let mut reader = Self { draft, notes: vec![], frames, keywords, grammar, is_list, calls: 0 };
        let is_space = is_space || sources.iter().any(|source| rules::is_goal(source.text));
        reader.draft.premises = is_space.then(Premises::default);
        for (index, &source) in sources.iter().enumerate() {
            let is_keyword = rules::is_goal(source.text) || blocks::is_any_order(source.text);
            let is_title = index == 0 && !is_keyword && reader.add_title(source, sources.get(1));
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
        reader.close_all();
        reader.check_externals();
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
        self.close_blocks_above(source);
        if self.draft.is_format_1 && self.would_be_keyword(source, &code) {
            let message = "this line does not do what it would in format 2, since the story says `Format: 1`";
            self.notes.push(source.guess(message, "write `Format: 2`"));
        }
        if self.open_block(source, &code) || self.add_condition(source, &code) || self.add_rule(source, &code) {
            // It was a line with a keyword.
        } else if let Some(point) = after_number(&code) {
            self.add_statement(source, point, true);
        } else if let Some(item) = after_bullet(&code) {
            self.add_statement(source, item, true);
        } else if keyword == "then" {
            self.begin_closing_lines(source);
        } else if ["the end", "end", "epilogue"].contains(&keyword.as_str()) {
            self.begin_ending(source);
        } else if markup::is_heading(&code) || markup::is_rule(&code) || keyword == "prologue" {
            // These only help the eye.
        } else if key == "title" {
            self.draft.title = value.chars().take(MAX_SENTENCE).collect();
        } else if key == "format" {
            self.draft.is_format_1 = without_comment(value) == "1";
            self.draft.is_format_2 = without_comment(value) == "2";
            self.notes.extend(check_format(source, without_comment(value)));
        } else if key == "external" && self.keywords.has("external") {
            self.add_externals(source, without_comment(value));
        } else if key == "objective" {
            match self.current_point() {
                Some(point) => point.objective = Some(value.chars().take(MAX_SENTENCE).collect()),
                None => self.notes.push(source.error("this objective has no plot point", "move it under one")),
            }
        } else if let Some(fact) = declaration::listed(&key).filter(|_| self.is_cast_list(value)) {
            for name in without_comment(value).split(markup::is_comma).filter(|it| it.contains(char::is_alphanumeric)) {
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
        self.draft.points.is_empty() && value.split(markup::is_comma).all(is_name)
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
            self.notes.push(source.guess(format!("this is read as something that `{name}` says"), fix));
        }
        self.place_line(source, written);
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
