//! Which block a line lies in, by its indentation: a quest, an answer, a chat or an ending.

use super::rules::keyed;
use super::{Dialogue, Draft, DraftPassage, DraftPoint, MAX_SENTENCE, Reader};
use crate::base::text::words;
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::read::infer::cast::Cast;
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::{normalised, unquoted};
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use crate::story::read::syntax::dialogue::{Voice, Written};
use crate::story::read::syntax::markup::{after_bullet, after_number, without_comment};

/// How deep blocks may lie within each other.
const MAX_DEPTH: usize = 16;

pub(crate) struct Block {
    pub kind: BlockKind,
    pub title: String,
    /// What the `If:` lines right under a quest ask.
    pub when: Condition<Literal>,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BlockKind {
    Main,
    SideQuest,
    AnyOrder,
    Quest,
    Answer,
}

/// An index into the draft's points, or into its blocks.
#[derive(Clone, Copy)]
pub(crate) enum Item {
    Point(usize),
    Block(usize),
}

/// Where the next line of dialogue belongs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Prologue,
    Opening(usize),
    Closing(usize),
    /// An index into the draft's passages.
    Passage(usize),
    /// The plot point that comes next in the block.
    Next,
}

/// A block that is still open.
pub(super) struct Frame<'a> {
    /// It holds the lines that are indented further than this one.
    pub opener: Option<Source<'a>>,
    /// An answer gets one with its first plot point. A chat has none.
    pub block: Option<usize>,
    /// For an answer, the dialogue that it is in, and its index there.
    pub answer: Option<(Target, usize)>,
    pub target: Target,
    waiting: Dialogue<'a>,
}

/// The words that start a block or a condition, unless a character answers to them.
pub(super) struct Keywords(Vec<&'static str>);

impl Block {
    pub fn new(kind: BlockKind) -> Self {
        Self { kind, title: String::new(), when: Condition::default(), items: Vec::new() }
    }
}

impl<'a> Frame<'a> {
    pub fn outermost() -> Self {
        Self { opener: None, block: Some(0), answer: None, target: Target::Prologue, waiting: Vec::new() }
    }

    fn new(opener: Source<'a>, block: Option<usize>, target: Target) -> Self {
        Self { opener: Some(opener), block, target, ..Self::outermost() }
    }
}

impl Keywords {
    pub fn none() -> Self {
        Self(Vec::new())
    }

    /// `plain` is the story as it reads with none.
    pub fn of(plain: &Draft, cast: impl FnOnce() -> Cast) -> Self {
        let mut keywords = vec!["side quest", "quest", "chat", "if", "any order", "external"];
        let declared = plain.declarations.iter().map(|fact| &fact.subject);
        let mut names = plain.arguments().map(|argument| &argument.name).chain(declared);
        if plain.is_format_1 {
            keywords.clear();
        } else if !plain.is_format_2 && names.any(|name| words(name).iter().any(|word| keywords.contains(word))) {
            let cast = cast();
            keywords.retain(|word| {
                !cast.has_speaker(word) && cast.id(&word.replace(' ', "-")).is_none_or(|id| !cast.is_character(id))
            });
        }
        Self(keywords)
    }

    pub fn has(&self, word: &str) -> bool {
        self.0.contains(&word)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

pub(super) fn is_any_order(line: &str) -> bool {
    let line = without_comment(line).trim_matches(['.', ':', '*', ' ']).to_lowercase();
    ["any order", "in any order"].contains(&after_number(&line).or(after_bullet(&line)).unwrap_or(&line))
}

impl<'a> Reader<'a, '_> {
    pub(super) fn frame(&mut self) -> &mut Frame<'a> {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// Closes the blocks that a line is not indented under.
    pub(super) fn close_blocks_above(&mut self, line: Source) {
        while self.frame().opener.is_some_and(|opener| opener.file != line.file || line.indent() <= opener.indent()) {
            self.close_block();
        }
    }

    pub(super) fn close_all(&mut self) {
        while !self.frames.is_empty() {
            self.close_block();
        }
    }

    fn close_block(&mut self) {
        let Some(frame) = self.frames.pop() else { return };
        let is_empty = match (frame.block, frame.target) {
            _ if frame.answer.is_some() => false,
            (Some(block), _) => self.draft.blocks[block].items.is_empty(),
            (None, Target::Passage(chat)) => self.draft.passages[chat].lines.is_empty(),
            (None, _) => false,
        };
        if let Some(opener) = frame.opener.filter(|_| is_empty) {
            let what = if frame.block.is_some() { "plot point" } else { "dialogue" };
            let fix = "indent the lines that belong to it. To keep it as narration, start it with `>`";
            self.notes.push(opener.error(format!("no {what} is indented under this line"), fix));
        } else if let Some((source, _)) = frame.waiting.first() {
            self.notes
                .push(source.error("this line belongs to no plot point", "indent it under one, or move it above one"));
        }
    }

    /// Whether a line would start a block, or be an answer's, if the story's format had that.
    pub(super) fn would_be_keyword(&mut self, source: Source, line: &str) -> bool {
        let target = self.frame().target;
        let is_under_answer = self
            .dialogue(target)
            .iter()
            .any(|(_, it)| matches!(it.voice, Voice::Answer) && it.indent < source.indent());
        match keyed(line).unwrap_or_default().0.as_str() {
            "adds" | "deletes" => is_under_answer,
            key => {
                ["side quest", "if", "external"].contains(&key)
                    || is_any_order(line)
                    || key == "chat" && source.indent() == 0
            }
        }
    }

    /// False if the line opens none.
    pub(super) fn open_block(&mut self, source: Source<'a>, line: &str) -> bool {
        let (key, value) = keyed(after_number(line).unwrap_or(line)).unwrap_or_default();
        let key = if ["sidequest", "side-quest"].contains(&&*key) { "side quest" } else { &key };
        let is_in_any_order =
            self.frame().block.is_some_and(|block| self.draft.blocks[block].kind == BlockKind::AnyOrder);
        let kind = match key {
            _ if is_any_order(line) && self.keywords.has("any order") => BlockKind::AnyOrder,
            "quest" if is_in_any_order || self.keywords.has(key) => BlockKind::Quest,
            "side quest" if self.keywords.has(key) => BlockKind::SideQuest,
            "chat" if self.keywords.has(key) => {
                self.open_chat(source, value);
                return true;
            }
            _ => return false,
        };
        let Some(parent) = self.block_for_item(source) else { return true };
        let block = self.draft.blocks.len();
        let title = unquoted(value).chars().take(MAX_SENTENCE).collect();
        self.draft.blocks.push(Block { title, ..Block::new(kind) });
        self.draft.blocks[parent].items.push(Item::Block(block));
        self.frame().target = Target::Next;
        let waiting = std::mem::take(&mut self.frame().waiting);
        self.frames.push(Frame { waiting, ..Frame::new(source, Some(block), Target::Next) });
        true
    }

    fn open_chat(&mut self, source: Source<'a>, who: &str) {
        let who = normalised(who.trim_end_matches('.'));
        if who.is_empty() || who.contains(',') {
            self.notes.push(source.error("a chat is that of one character", "write it as `Chat: baker`"));
        }
        let fact = Declaration { source, predicate: Predicate::Character, subject: who.clone(), object: String::new() };
        self.draft.declarations.push(fact);
        let chat = self.add_passage(source, Some(who));
        self.frames.push(Frame::new(source, None, chat));
    }

    fn add_passage(&mut self, source: Source<'a>, who: Option<String>) -> Target {
        self.draft.passages.push(DraftPassage { source, who, when: Condition::default(), lines: Vec::new() });
        Target::Passage(self.draft.passages.len() - 1)
    }

    pub(super) fn begin_ending(&mut self, source: Source<'a>) {
        if self.frames.len() > 1 && !self.keywords.is_empty() {
            let fix = "give this an `Adds:` line, and put the ending last with an `If:` line that asks for that";
            self.notes.push(source.error("the story cannot end within an answer or a block", fix));
        }
        self.frame().target = self.add_passage(source, None);
    }

    pub(super) fn begin_closing_lines(&mut self, source: Source<'a>) {
        // The lines under an answer cannot be parted.
        while self.frame().answer.is_some() && self.frame().block.is_none() {
            self.close_block();
        }
        let target = self.frame().target;
        match target {
            Target::Opening(point) | Target::Closing(point) => self.frame().target = Target::Closing(point),
            Target::Prologue => {}
            Target::Passage(ending) if self.draft.passages[ending].who.is_none() => {}
            _ => self.notes.push(source.error("this line has no plot point", "move it under one")),
        }
    }

    pub(super) fn current_point(&mut self) -> Option<&mut DraftPoint<'a>> {
        match self.frame().target {
            Target::Opening(point) | Target::Closing(point) => Some(&mut self.draft.points[point]),
            _ => None,
        }
    }

    pub(super) fn dialogue(&mut self, target: Target) -> &mut Dialogue<'a> {
        match target {
            Target::Prologue => &mut self.draft.prologue,
            Target::Opening(point) => &mut self.draft.points[point].lines,
            Target::Closing(point) => &mut self.draft.points[point].closing_lines,
            Target::Passage(passage) => &mut self.draft.passages[passage].lines,
            Target::Next => &mut self.frame().waiting,
        }
    }

    pub(super) fn place_line(&mut self, source: Source<'a>, written: Written) {
        let target = self.frame().target;
        let is_answer = matches!(written.voice, Voice::Answer) && !written.text.is_empty();
        if is_answer && target == Target::Next {
            return self.notes.push(source.error("this answer belongs to no plot point", "indent it under one"));
        }
        let index = self.dialogue(target).len();
        self.dialogue(target).push((source, written));
        if is_answer && !self.keywords.is_empty() && self.frames.len() <= MAX_DEPTH {
            self.frames.push(Frame { answer: Some((target, index)), ..Frame::new(source, None, target) });
        }
    }

    pub(super) fn place_point(&mut self, mut point: DraftPoint<'a>) {
        let Some(block) = self.block_for_item(point.source) else { return };
        if matches!(self.frame().target, Target::Passage(_)) {
            self.notes.push(point.source.warning("this plot point comes after the end", "move `The End` below it"));
        }
        point.lines = std::mem::take(&mut self.frame().waiting);
        let index = self.draft.points.len();
        self.draft.points.push(point);
        self.draft.blocks[block].items.push(Item::Point(index));
        self.frame().target = Target::Opening(index);
    }

    /// The block that a plot point or a quest on this line goes into.
    fn block_for_item(&mut self, source: Source<'a>) -> Option<usize> {
        while self.is_only_aligned(source) {
            self.close_block();
        }
        let mistake = match (self.frames.len(), self.frame()) {
            (depth, _) if depth > MAX_DEPTH => format!("blocks lie at most {MAX_DEPTH} deep"),
            (_, Frame { block: Some(block), .. }) => return Some(*block),
            (_, &mut Frame { answer: Some((target @ (Target::Opening(_) | Target::Closing(_)), index)), .. }) => {
                let block = self.draft.blocks.len();
                self.draft.blocks.push(Block::new(BlockKind::Answer));
                self.dialogue(target)[index].1.block = Some(block);
                self.frame().block = Some(block);
                return Some(block);
            }
            _ => "a prologue, a chat or an ending cannot have a plot point in it".to_owned(),
        };
        self.notes.push(source.error(mistake, "indent this line less"));
        None
    }

    /// Whether a line is further in than the open answer only because the story's numbers are aligned, or all of it is indented.
    fn is_only_aligned(&mut self, line: Source) -> bool {
        match self.frame().answer {
            Some((Target::Opening(point) | Target::Closing(point), _)) => {
                line.indent() <= self.draft.points[point].source.indent() + 1
            }
            Some((Target::Prologue, _)) => true,
            _ => false,
        }
    }
}
