//! Taking the marks out of Markdown. Numbers, bullets, `>` and indentation stay, since a story has them too.

use super::shape::is_item;
use super::table::Row;
use super::{Line, has_ending, joined};
use crate::base::diagnostic::Diagnostic;
use crate::story::read::english::Words;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use std::ops::Range;

/// Any other word in angle brackets is the writer's own, such as `<sigh>`.
const TAGS: Words =
    Words("a b i u p em strong span div br hr img sub sup mark small big font center details summary kbd code ins");
const STRIKING_TAGS: Words = Words("s del strike");

pub(super) enum Block {
    /// A `key: value` of the front matter.
    Property(Line),
    Heading(usize, Line),
    Text(Line),
    /// With its language, and the number of its first line.
    Fence(String, usize, Vec<Line>),
    Table(Vec<Row>),
}

/// By its ending, or by a line that only Markdown has.
pub(super) fn is_in(name: &str, text: &str) -> bool {
    let is_typical = |line: &str| {
        let item = super::shape::unmarked(line);
        let is_task = is_item(line) && ["[ ] ", "[x] ", "[X] "].iter().any(|mark| item.starts_with(mark));
        let is_ruled = line.contains('|') && line.contains("--") && line.trim_matches(['|', '-', ':', ' ']).is_empty();
        let is_fence = line.strip_prefix("```").is_some_and(|language| language.starts_with(char::is_alphabetic));
        let has_inline = is_item(line) && (line.matches("~~").count() > 1 || line.contains("]("));
        is_task
            || is_ruled
            || is_fence
            || has_inline
            || line.contains("<!--")
            || line.starts_with("~~") && !line.starts_with("~~~")
    };
    has_ending(name, &["md", "markdown"])
        || !front_matter(text).is_empty()
        || text.lines().map(str::trim).any(is_typical)
}

/// The running text and the headings of a file, each on its own line still.
pub(crate) fn as_prose(name: &str, text: String) -> Result<String, Diagnostic> {
    if !is_in(name, &text) {
        return Ok(text);
    }
    let line = |block| match block {
        Block::Text(line) => Some(Line { text: line.text.trim_start_matches(['>', ' ']).to_owned(), ..line }),
        Block::Heading(_, line) => Some(Line { text: format!("# {}", line.text), ..line }),
        Block::Property(line) => Some(Line { text: format!("# {}", line.text.strip_prefix("title: ")?), ..line }),
        Block::Fence(..) | Block::Table(_) => None,
    };
    Ok(joined(&blocks(name, &text)?.into_iter().filter_map(line).collect::<Vec<_>>()))
}

pub(super) fn blocks(name: &str, text: &str) -> Result<Vec<Block>, Diagnostic> {
    let matter = front_matter(text);
    let body: String =
        (0..).zip(text.lines()).flat_map(|(at, line)| [if at < matter.len() { "" } else { line }, "\n"]).collect();
    let body = without_tags(&without_comments(name, &body)?);
    // A story indents freely, which Markdown would take for code.
    let source: String = body.lines().flat_map(|line| [line.trim_start(), "\n"]).collect();
    let starts = std::iter::once(0).chain(source.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let blocks = (1..).zip(matter).filter_map(|(number, line)| property(number, line)).collect();
    let mut reader =
        Reader { source: &source, starts, lines: body.lines().collect(), blocks, within: Within::Text, hidden: 0 };
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_OLD_FOOTNOTES
        | Options::ENABLE_WIKILINKS;
    for (event, range) in Parser::new_ext(&source, options).into_offset_iter() {
        reader.take(event, range);
    }
    Ok(reader.blocks)
}

/// Its lines, with the two that fence it.
fn front_matter(text: &str) -> Vec<&str> {
    let mut lines = text.lines().map(str::trim_end);
    let Some(fence) = lines.next().filter(|line| ["---", "+++"].contains(line)) else { return Vec::new() };
    let Some(length) = lines.clone().position(|line| line == fence || line == "...") else { return Vec::new() };
    // A story may start with a rule, and have another further on.
    let is_key = |line: &str| line.split_once([':', '=']).is_some_and(|(key, _)| !key.contains(['(', '>', '.']));
    let is_data = |line: &str| line.is_empty() || line.starts_with([' ', '\t', '-', '#', '[']) || is_key(line);
    let mut inner = lines.take(length);
    let is_matter = inner.clone().next().is_some_and(|line| is_key(line) && !is_item(line)) && inner.all(is_data);
    if is_matter { text.lines().take(length + 2).collect() } else { Vec::new() }
}

fn property(number: usize, line: &str) -> Option<Block> {
    let (key, value) = line.split_once([':', '=']).filter(|_| line.starts_with(char::is_alphabetic))?;
    let value = value.trim().trim_matches(['"', '\'', '[', ']']);
    let text = format!("{}: {value}", key.trim().to_lowercase());
    value.contains(char::is_alphanumeric).then_some(Block::Property(Line { number, text }))
}

/// Takes out `<!-- HTML's -->` and `%% Obsidian's %%`, and leaves their line ends.
fn without_comments(name: &str, text: &str) -> Result<String, Diagnostic> {
    let mut text = text.to_owned();
    for (opener, closer) in [("<!--", "-->"), ("%%", "%%")] {
        let mut kept = String::new();
        let mut rest = text.as_str();
        while let Some((before, inside)) = rest.split_once(opener) {
            let Some((comment, after)) = inside.split_once(closer) else { break };
            kept.push_str(before);
            kept.extend(comment.matches('\n'));
            rest = after;
        }
        kept.push_str(rest);
        text = kept;
    }
    match (1..).zip(text.lines()).find(|(_, line)| line.trim_start().starts_with("<!--")) {
        Some((number, line)) => {
            Err(Diagnostic::error(name, "this comment is not closed", "end it with `-->`").on_line(number, line))
        }
        None => Ok(text),
    }
}

fn without_tags(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').filter(|(tag, _)| !tag.contains('\n')).unwrap_or_default();
        let name = tag.trim_matches('/').split(' ').next().unwrap_or_default().to_lowercase();
        match name.as_str() {
            "br" => kept.extend([" ", rest]),
            name if STRIKING_TAGS.has(name) => kept.extend(["~~", rest]),
            name if TAGS.has(name) => kept.push_str(rest),
            _ if tag.contains("://") => kept.extend([tag, rest]),
            _ => kept.extend(["<", piece]),
        }
    }
    kept
}

/// What the next words belong to.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Text,
    Heading,
    Fence,
    Table,
}

struct Reader<'a> {
    /// What is parsed: the lines without their indentation.
    source: &'a str,
    /// Where each of them starts in that.
    starts: Vec<usize>,
    lines: Vec<&'a str>,
    blocks: Vec<Block>,
    within: Within,
    /// How many struck-out passages, images and footnotes are open.
    hidden: usize,
}

impl Reader<'_> {
    fn line_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    fn indentation(&self, number: usize) -> &str {
        self.lines.get(number - 1).map_or("", |line| &line[..line.len() - line.trim_start().len()])
    }

    fn take(&mut self, event: Event, range: Range<usize>) {
        let number = self.line_at(range.start);
        let written = &self.source[range.clone()];
        match event {
            Event::Start(Tag::Strikethrough) if !written.starts_with("~~") => self.add("~", range.start),
            Event::End(TagEnd::Strikethrough) if !written.starts_with("~~") => self.add("~", range.end - 1),
            Event::Start(Tag::Strikethrough | Tag::Image { .. }) => {
                self.add("", range.start);
                self.hidden += 1;
            }
            Event::Start(Tag::FootnoteDefinition(_)) => self.hidden += 1,
            Event::End(TagEnd::Strikethrough | TagEnd::Image | TagEnd::FootnoteDefinition) => self.hidden -= 1,
            _ if self.hidden > 0 => {}
            // A line with a rule under it may as well be a plot point, so only `#` and `===` make a heading.
            Event::Start(Tag::Heading { level, .. }) if is_heading(written) => {
                self.open(Within::Heading, Block::Heading(level as usize, Line { number, text: String::new() }));
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let language = info.split_whitespace().next().unwrap_or_default().to_lowercase();
                self.open(Within::Fence, Block::Fence(language, number, Vec::new()));
            }
            Event::Start(Tag::Table(_)) => self.open(Within::Table, Block::Table(Vec::new())),
            Event::End(TagEnd::Heading(_) | TagEnd::CodeBlock | TagEnd::Table) => self.within = Within::Text,
            Event::Start(Tag::TableHead | Tag::TableRow) => {
                if let Some(Block::Table(rows)) = self.blocks.last_mut() {
                    rows.push(Row { line: number, cells: Vec::new() });
                }
            }
            Event::Start(Tag::TableCell) => {
                if let Some(row) = self.row() {
                    row.cells.push(String::new());
                }
            }
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Link { .. })
            | Event::TaskListMarker(_)
            | Event::FootnoteReference(_) => self.add("", range.start),
            Event::Code(text) => self.add(&text, range.start),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                for (line, piece) in (number..).zip(text.lines()) {
                    let start = self.starts.get(line - 1).map_or(range.start, |&start| start.max(range.start));
                    self.add(piece, start);
                }
            }
            _ => {}
        }
    }

    fn open(&mut self, within: Within, block: Block) {
        self.within = within;
        self.blocks.push(block);
    }

    fn row(&mut self) -> Option<&mut Row> {
        if let Some(Block::Table(rows)) = self.blocks.last_mut() { rows.last_mut() } else { None }
    }

    /// Adds words that stand at `offset` of the source.
    fn add(&mut self, words: &str, offset: usize) {
        if self.hidden > 0 {
            return;
        }
        // An entity can spell any character.
        let words = words.replace(|letter: char| letter.is_control() || letter == '\u{a0}', " ");
        let number = self.line_at(offset);
        let indentation = self.indentation(number).to_owned();
        match (self.within, self.blocks.last_mut()) {
            (Within::Heading, Some(Block::Heading(_, line))) => line.text.push_str(&words),
            (Within::Fence, Some(Block::Fence(.., lines))) => lines.push(Line { number, text: indentation + &words }),
            (Within::Table, _) => {
                if let Some(cell) = self.row().and_then(|row| row.cells.last_mut()) {
                    cell.push_str(&words);
                }
            }
            (_, Some(Block::Text(line))) if line.number == number => line.text.push_str(&words),
            _ => {
                let before = &self.source[self.starts[number - 1]..offset];
                let marks = before
                    .split(|letter: char| letter.is_alphabetic() || "\\~".contains(letter))
                    .next()
                    .unwrap_or_default();
                self.blocks.push(Block::Text(Line { number, text: indentation + marks + &words }));
            }
        }
    }
}

fn is_heading(written: &str) -> bool {
    let (text, rule) = written.trim_end().rsplit_once('\n').unwrap_or((written, "#"));
    let is_headline = !text.contains(['\n', '(', ':', '.', '>']) && text.split_whitespace().count() <= 3;
    written.starts_with('#') || is_headline || rule.starts_with('=') && !text.contains(['\n', '('])
}
