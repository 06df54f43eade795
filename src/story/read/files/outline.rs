//! Finding the story among a writer's notes, by the headings and lists of a Markdown file.

use super::markdown::Block;
use super::shape::{self, Shape, indent, is_item, unmarked};
use super::table::{self, with_place};
use super::{File, Line, wrapping};
use crate::base::diagnostic::Diagnostic;
use crate::story::read::english::Words;
use crate::story::read::syntax::aside::split_at_dash;
use crate::story::read::syntax::clause::normalised;
use crate::story::read::syntax::markup::{after_bullet, after_number};
use std::collections::BTreeSet;

/// The languages of fences that may hold a story.
const STORY_FENCES: [&str; 7] = ["", "story", "storyworld", "text", "txt", "plain", "plan"];
/// The words of a heading or a label over what is not part of the story.
const NOTES: Words = Words(
    "note notes todo to-do idea ideas question questions reference references source sources link links changelog theme \
     themes inspiration inspirations backlog cut unused scrapped rejected background backstory credits contents author \
     date status tags version genre tone mood reward rewards difficulty duration length premise logline mechanics",
);
/// The fact for each item under a heading that is one of these words.
const LISTS: [(&str, Words); 3] = [
    ("NPC", Words("characters cast npcs people personae enemies villains")),
    ("Place", Words("places locations settings areas rooms")),
    ("Thing", Words("things items objects props")),
];
const PLACE_LABELS: Words = Words("location where place");
/// The front matter's keys that a story has too, with the values that show that the story's is meant.
const PROPERTIES: [(&str, Option<Words>); 9] = [
    ("title", None),
    ("hero", None),
    ("seed", None),
    ("size", None),
    ("branchiness", None),
    ("combat", None),
    ("treasure", None),
    ("layout", Some(Words("overworld rooms dungeon open"))),
    ("setting", Some(Words("spring summer autumn winter night indoors peaceful"))),
];
/// The most line numbers in one message.
const MAX_LISTED: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Story,
    /// Its lines are indented under its heading.
    SideQuest,
    Notes,
    /// With the fact for each of its names.
    List(&'static str),
}

struct Entry {
    line: Line,
    section: Section,
    shape: Shape,
    /// Whether it is in a story's notation for certain, as what comes from a fence, a table or a heading is.
    is_certain: bool,
}

struct Outline<'f, 'a> {
    file: &'f mut File<'a>,
    entries: Vec<Entry>,
    /// The headings that the next line is under, each with its level.
    headings: Vec<(usize, Section)>,
    /// The lines that are taken for the writer's notes.
    passed: Vec<usize>,
}

pub(super) fn lines(file: &mut File, blocks: Vec<Block>) -> Result<Vec<Line>, Diagnostic> {
    let mut outline = Outline { file, entries: Vec::new(), headings: Vec::new(), passed: Vec::new() };
    let mut text = Vec::new();
    for block in blocks {
        if !matches!(block, Block::Text(_)) {
            outline.add_text(std::mem::take(&mut text), false);
        }
        match block {
            Block::Text(line) => text.push(line),
            Block::Property(line) => outline.add_property(line),
            Block::Heading(level, line) => outline.add_heading(level, line),
            Block::Fence(language, _, lines) if STORY_FENCES.contains(&language.as_str()) => {
                outline.add_text(lines, true)
            }
            Block::Fence(language, number, _) => {
                let message = format!("this fence is passed over, since it holds `{language}`");
                outline.file.warn(number, message, "mark it as `story` if it holds plot points");
            }
            Block::Table(rows) => outline.add_table(rows)?,
        }
    }
    outline.add_text(text, false);
    let lines = outline.sorted_out();
    outline.report_passed();
    Ok(lines)
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

/// What a heading starts. `None` if it says nothing of that.
fn section(heading: &str) -> Option<Section> {
    let words: Vec<String> = words(unmarked(heading)).collect();
    let (first, last) = (words.first()?, words.last()?);
    let is_label = words.len() <= 3 && first != "the";
    match LISTS.iter().find(|(_, names)| is_label && names.has(last)) {
        _ if words.concat().starts_with("sidequest") && heading.contains(':') => Some(Section::SideQuest),
        Some(&(fact, _)) => Some(Section::List(fact)),
        None if is_label && (NOTES.has(first) || NOTES.has(last)) || words.concat() == "todo" => Some(Section::Notes),
        None if is_label && Words("plot story outline beats events scenes").has(last) => Some(Section::Story),
        None => None,
    }
}

impl Outline<'_, '_> {
    fn section(&self) -> Section {
        self.headings.last().map_or(Section::Story, |&(_, section)| section)
    }

    fn add(&mut self, line: Line, is_certain: bool) {
        let shape = Shape::of(&line.text, self.file.grammar);
        self.entries.push(Entry { line, section: self.section(), shape, is_certain });
    }

    fn add_text(&mut self, lines: Vec<Line>, is_certain: bool) {
        // What was struck out leaves its number behind.
        let is_left = |line: &Line| {
            unmarked(&format!("{} ", line.text)).contains(char::is_alphabetic) || line.text.contains(['?', '>'])
        };
        let lines =
            lines.into_iter().filter(is_left).filter(|line| !line.text.trim_start().starts_with("> [!")).collect();
        for line in wrapping::mend(self.file, lines) {
            self.add(line, is_certain);
        }
    }

    fn add_property(&mut self, line: Line) {
        let (key, value) = line.text.split_once(": ").unwrap_or_default();
        let fits = |values: Words| words(value).all(|word| values.has(&word));
        if PROPERTIES.iter().any(|&(known, values)| known == key && values.is_none_or(fits)) {
            self.add(line, true);
        }
    }

    fn add_heading(&mut self, level: usize, line: Line) {
        let is_title =
            level == 1 && self.headings.is_empty() && self.entries.iter().all(|it| it.shape == Shape::Keyword);
        let has_title = is_title && self.entries.iter().any(|it| it.line.text.starts_with("title:"));
        self.headings.retain(|&(outer, _)| outer < level);
        let own = section(&line.text).filter(|_| !is_title);
        let shape = Shape::of(&line.text, self.file.grammar);
        let is_ending = ["end", "epilogue"].contains(&normalised(&line.text).as_str());
        if is_title && !has_title && shape != Shape::Blank && shape != Shape::Call {
            let title = line.text.strip_prefix("Title:").unwrap_or(&line.text);
            self.add(Line { text: format!("Title: {title}"), ..line }, true);
        } else if is_ending || own == Some(Section::SideQuest) {
            self.add(line, true);
        } else if own.is_none() && matches!(self.section(), Section::List(_)) {
            self.add(Line { text: format!("- {}", line.text), ..line }, false);
        }
        self.headings.push((level, own.unwrap_or(self.section())));
    }

    fn add_table(&mut self, mut rows: Vec<table::Row>) -> Result<(), Diagnostic> {
        for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
            *cell = cell.trim().to_owned();
        }
        if let Section::List(_) = self.section() {
            for row in rows.iter().skip(1) {
                self.add(Line { number: row.line, text: format!("- {}", row.cells.join(": ")) }, false);
            }
        } else if let Some(lines) = table::plot(self.file, &rows)? {
            for line in lines {
                self.add(line, true);
            }
        } else {
            self.passed.extend(rows.iter().map(|row| row.line));
        }
        Ok(())
    }

    /// The lines that are the story.
    fn sorted_out(&mut self) -> Vec<Line> {
        let mut entries = std::mem::take(&mut self.entries);
        entries.retain(|entry| entry.shape != Shape::Blank);
        for entry in &mut entries {
            self.take_off_label(entry);
        }
        let is_story = |entry: &Entry| matches!(entry.section, Section::Story | Section::SideQuest);
        // A heading says that its lines are notes only if the plot is elsewhere.
        if !entries.iter().any(|entry| is_story(entry) && entry.shape.is_plot()) {
            for entry in entries.iter_mut().filter(|entry| entry.section == Section::Notes) {
                entry.section = Section::Story;
            }
        }
        let is_listed = |it: &&Entry| {
            is_story(it)
                && (it.shape == Shape::Call || it.shape == Shape::Deed && (it.is_certain || is_item(&it.line.text)))
        };
        let has_list = entries.iter().any(|entry| is_listed(&entry));
        let plot = entries.iter().filter(|it| is_listed(it) || !has_list && is_story(it) && it.shape.is_plot());
        let plot_words: BTreeSet<String> = plot.flat_map(|entry| words(&entry.line.text)).collect();
        let is_in_plot = |name: &str| words(name).count() > 0 && words(name).all(|word| plot_words.contains(&word));

        let mut lines: Vec<Line> = Vec::new();
        // Which of them is the last plot point.
        let mut point: Option<usize> = None;
        for Entry { mut line, section, shape, is_certain } in entries {
            let text = unmarked(&line.text).to_owned();
            let is_nested = point.is_some_and(|at| indent(&line.text) > indent(&lines[at].text) + 1);
            let is_note = match (&shape, section) {
                (Shape::Call, Section::List(_)) if text.contains(',') => false,
                (_, Section::List(fact)) => {
                    let name = listed_name(&text);
                    if is_item(&line.text) && is_in_plot(name) {
                        lines.push(Line { number: line.number, text: format!("{fact} (\"{name}\")") });
                    }
                    !is_in_plot(&text)
                }
                (_, Section::Notes) => true,
                _ if is_certain => false,
                (Shape::Speech(label), _) => {
                    !is_in_plot(label) && (NOTES.has(label) || has_list && point.is_none() && !is_item(&line.text))
                }
                (Shape::Deed, _) if has_list && !is_item(&line.text) => !self.is_about(&text, &is_in_plot),
                (Shape::Unknown, _) if is_item(&line.text) => {
                    is_nested && !self.is_about(&text, &is_in_plot) || text.ends_with('?')
                }
                (Shape::Unknown, _) => has_list,
                _ => false,
            };
            if is_note {
                self.pass_over(&line, &shape, &is_in_plot);
                continue;
            } else if matches!(section, Section::List(_)) && shape != Shape::Call {
                continue;
            }
            let (label, value) = text.split_once(':').unwrap_or_default();
            if let Some(at) = point.filter(|_| is_nested && PLACE_LABELS.has(&normalised(label))) {
                let event = unmarked(&lines[at].text).to_owned();
                lines[at].text =
                    lines[at].text.replacen(&event, &with_place(&event, value.trim().trim_end_matches('.')), 1);
                continue;
            }
            let is_dialogue = matches!(shape, Shape::Speech(_) | Shape::Narration | Shape::Answer | Shape::Keyword);
            if is_dialogue && after_bullet(line.text.trim()).is_some() {
                line.text = format!("{}{text}", " ".repeat(indent(&line.text)));
            }
            if section == Section::SideQuest {
                line.text.insert_str(0, "    ");
            }
            if !is_dialogue {
                point = Some(lines.len());
            }
            lines.push(line);
        }
        lines
    }

    /// `1. The call: Mira talks to the queen.` is a plot point with a label, and no speech.
    fn take_off_label(&mut self, entry: &mut Entry) {
        let grammar = self.file.grammar;
        let text = unmarked(&entry.line.text);
        let split = text.split_once(": ").or_else(|| split_at_dash(text, &|_| false));
        let Some((label, event)) = split.filter(|_| !entry.is_certain && is_item(&entry.line.text)) else { return };
        let is_numbered = after_number(entry.line.text.trim()).is_some();
        let is_someone = !label.contains(' ') && !is_numbered;
        let is_label = match entry.shape {
            Shape::Speech(_) => is_numbered || !is_someone && indent(&entry.line.text) == 0,
            Shape::Unknown => !label.contains('('),
            _ => false,
        };
        let is_said = words(event).any(|word| Words("i me my we you your").has(&word)) && !is_numbered;
        let shape = Shape::of(event, grammar);
        if is_label && !is_said && shape.is_plot() && !matches!(entry.section, Section::List(_)) {
            entry.line.text = entry.line.text.replacen(text, event, 1);
            entry.shape = shape;
        }
    }

    /// Whether the one who acts in a sentence has a part in the plot.
    fn is_about(&self, text: &str, is_in_plot: &dyn Fn(&str) -> bool) -> bool {
        let clauses = shape::clauses(text, self.file.grammar).unwrap_or_default();
        let actor = clauses.first().map_or("", |clause| &clause.arguments[0].name);
        is_in_plot(actor) || ["he", "she", "they"].contains(&actor)
    }

    fn pass_over(&mut self, line: &Line, shape: &Shape, is_in_plot: &dyn Fn(&str) -> bool) {
        if *shape == Shape::Call || *shape == Shape::Deed && self.is_about(unmarked(&line.text), is_in_plot) {
            let message = "this is read as a note, because of its heading, but could be a plot point";
            self.file.guess(line.number, message, "move it to the plot, or strike it out");
        } else {
            self.passed.push(line.number);
        }
    }

    fn report_passed(&mut self) {
        self.passed.sort_unstable();
        let Some(&first) = self.passed.first() else { return };
        let numbers: Vec<String> = self.passed.iter().take(MAX_LISTED).map(usize::to_string).collect();
        let message = match self.passed.len() {
            1 => "this line is passed over as a note".to_owned(),
            count if count > MAX_LISTED => {
                format!("{count} lines are passed over as notes: {} and more", numbers.join(", "))
            }
            _ => format!("lines {} are passed over as notes", numbers.join(", ")),
        };
        self.file.warn(first, message, "number a plot point, start narration with `>`, or put a note in `<!-- -->`");
    }
}

/// `Edda` in `Edda: a trapper`, `Edda, a trapper` or `Edda - a trapper`.
fn listed_name(item: &str) -> &str {
    let item = split_at_dash(item, &|_| false).map_or(item, |(name, _)| name);
    item.split([':', ',', '(', '"']).next().unwrap_or(item).trim().trim_end_matches('.')
}
