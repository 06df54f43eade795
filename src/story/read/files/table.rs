//! The rows of a table as plot points.

use super::columns::{self, Column, columns, is_header};
use super::shape::{self, Shape, unmarked};
use super::{File, Line};
use crate::base::diagnostic::Diagnostic;
use crate::story::read::syntax::aside::without_brackets;
use crate::story::read::syntax::clause::{Marker, normalised};
use crate::story::read::syntax::markup::is_comma;

/// A header may have a title and some remarks above it.
const MAX_ROWS_ABOVE: usize = 10;
const MAX_COLUMNS: usize = 200;
/// What people write in a cell that has nothing.
const NOTHING: [&str; 9] = ["", "-", "--", "–", "—", "n/a", "#n/a", "none", "null"];

#[derive(Clone)]
pub(super) struct Row {
    /// Where it starts.
    pub line: usize,
    pub cells: Vec<String>,
}

struct Table<'f, 'a> {
    file: &'f mut File<'a>,
    columns: Vec<Column>,
    lines: Vec<Line>,
    /// Who acted in the row above.
    last_actor: Option<String>,
}

pub(super) fn lines(file: &mut File, rows: &[Row]) -> Result<Vec<Line>, Diagnostic> {
    plot(file, rows)?.ok_or_else(|| {
        let message = "this seems to be a table, but none of its columns says what happens";
        Diagnostic::error(file.name, message, "give it a header such as `actor,verb,target,place`, or `event,place`")
    })
}

/// `None` if it is a table of something else.
pub(super) fn plot(file: &mut File, rows: &[Row]) -> Result<Option<Vec<Line>>, Diagnostic> {
    if let Some(row) = rows.iter().find(|row| row.cells.iter().skip(MAX_COLUMNS).any(|cell| !cell.is_empty())) {
        return Err(file.error(row.line, format!("a table has at most {MAX_COLUMNS} columns"), "leave some out"));
    }
    let rows: Vec<Row> = rows.iter().map(tidied).filter(|row| !row.cells.is_empty()).collect();
    let header_at = header(file, &rows);
    let (top, body) = rows.split_at(header_at.map_or(0, |at| at + 1));
    let (headings, above) = top.split_last().map_or((&[][..], top), |(header, above)| (&header.cells[..], above));
    let Some(columns) = columns(headings, body, file.grammar) else { return Ok(None) };
    let mut table = Table { file, columns, lines: Vec::new(), last_actor: None };
    table.add_title(above);
    if let Some(header) = top.last() {
        table.report_unknown_columns(header, body);
    }
    // A long sheet may repeat its header.
    for row in body.iter().filter(|row| row.cells != headings) {
        table.add_row(row)?;
    }
    Ok(Some(table.lines))
}

/// Without its empty cells at the end.
fn tidied(row: &Row) -> Row {
    let tidy =
        |cell: &String| if NOTHING.contains(&cell.to_lowercase().as_str()) { String::new() } else { cell.clone() };
    let mut cells: Vec<String> = row.cells.iter().map(tidy).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    Row { line: row.line, cells }
}

/// A row with known headings, or else a first row that does not say what happens.
fn header(file: &File, rows: &[Row]) -> Option<usize> {
    let top = &rows[..rows.len().min(MAX_ROWS_ABOVE)];
    let is_wide = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let tells =
        |cell: &String| file.grammar.lexicon.is_verb(&normalised(cell)) || Shape::of(cell, file.grammar).is_plot();
    let first = top.iter().position(is_wide).unwrap_or(0);
    let named = top
        .iter()
        .skip(first)
        .position(|row| is_header(&row.cells) || columns::are_headings(&row.cells))
        .map(|at| first + at);
    let is_told_above = |at: &usize| top[first..*at].iter().any(|row| is_wide(row) && row.cells.iter().any(tells));
    named.filter(|at| !is_told_above(at)).or(top.get(first).filter(|row| !row.cells.iter().any(tells)).map(|_| first))
}

/// A plot point with the place that stands beside it, unless it names that already.
pub(super) fn with_place(event: &str, place: &str) -> String {
    let bare = place.to_lowercase();
    let is_named =
        format!("-{}-", normalised(&event.replace(['.', ',', ')'], " "))).contains(&format!("-{}-", normalised(&bare)));
    let has_preposition = bare.split(' ').next().is_some_and(|word| Marker::of(word).is_some());
    match event.strip_suffix(')') {
        _ if is_named => event.to_owned(),
        Some(call) if !call.split('(').next().unwrap_or(call).trim().contains(' ') => format!("{call}, \"{place}\")"),
        _ if has_preposition => format!("{place}, {event}"),
        _ => format!("In \"{place}\", {event}"),
    }
}

impl Table<'_, '_> {
    fn push(&mut self, row: &Row, text: String) {
        self.lines.push(Line { number: row.line, text: text.replace('\n', " ") });
    }

    fn add_title(&mut self, above: &[Row]) {
        let mut rest = above.iter();
        if let Some(row) = above.first()
            && let [title] = &row.cells[..]
        {
            self.push(row, format!("Title: {}", title.strip_prefix("Title:").unwrap_or(title)));
            rest.next();
        }
        if let Some(row) = rest.next() {
            self.file.warn(row.line, "the rows from here to the header are passed over", "move them below the header");
        }
    }

    fn report_unknown_columns(&mut self, header: &Row, body: &[Row]) {
        let is_used = |at: usize| body.iter().any(|row| row.cells.get(at).is_some_and(|cell| !cell.is_empty()));
        let unknown = (0..self.columns.len()).filter(|&at| self.columns[at] == Column::Unknown && is_used(at));
        let names: Vec<String> = unknown.map(|at| format!("`{}`", header.cells[at])).collect();
        if !names.is_empty() {
            let message = format!("these columns are passed over: {}", names.join(", "));
            let fix = "head a column `actor`, `verb`, `target`, `item`, `place`, `dialogue` or `narration` to use it, or `notes`";
            self.file.warn(header.line, message, fix);
        }
    }

    /// The first cell of such a column that is not empty.
    fn cell<'r>(&self, row: &'r Row, column: Column) -> Option<&'r str> {
        self.columns
            .iter()
            .zip(&row.cells)
            .find(|(it, cell)| **it == column && !cell.is_empty())
            .map(|(_, cell)| &**cell)
    }

    fn add_row(&mut self, row: &Row) -> Result<(), Diagnostic> {
        if row.cells.len() > self.columns.len() {
            let message = format!("this row has {} cells, and the header has {}", row.cells.len(), self.columns.len());
            return Err(self.file.error(row.line, message, "put a cell with a comma in quotes, or head the column"));
        }
        let has_dialogue = [Column::Speech, Column::Narration].iter().any(|&it| self.cell(row, it).is_some());
        let is_name = |column: &Column| matches!(column, Column::Actor | Column::Argument(_) | Column::Place);
        let names =
            self.columns.iter().zip(&row.cells).filter(|(column, cell)| is_name(column) && !cell.is_empty()).count();
        if let Some(deed) = self.cell(row, Column::Verb).or(self.cell(row, Column::Event)) {
            let text = self.plot_point(row, &deed.replace('\n', " "));
            self.push(row, text);
        } else if names > 0 && !has_dialogue && Shape::of(&row.cells.concat(), self.file.grammar) != Shape::Blank {
            self.file.guess(row.line, "this row does not say what happens, so it is passed over", "give it a verb");
        }
        if let Some(objective) = self.cell(row, Column::Objective) {
            self.push(row, format!("   Objective: {objective}"));
        }
        for (column, cell) in self.columns.clone().into_iter().zip(&row.cells).filter(|(_, cell)| !cell.is_empty()) {
            match column {
                Column::Narration => self.push(row, format!("   > {cell}")),
                Column::Speech => self.add_speech(row, cell),
                _ => {}
            }
        }
        Ok(())
    }

    /// A call if the row has a bare verb, and else a sentence.
    fn plot_point(&mut self, row: &Row, deed: &str) -> String {
        let grammar = self.file.grammar;
        if matches!(Shape::of(deed, grammar), Shape::Keyword | Shape::Narration) {
            return deed.to_owned();
        }
        let deed = unmarked(deed);
        let verb = columns::verb(deed, grammar).filter(|_| self.columns.contains(&Column::Verb));
        let mut arguments: Vec<(&str, String)> = Vec::new();
        for (column, cell) in self.columns.clone().into_iter().zip(&row.cells) {
            if let Column::Argument(preposition) = column {
                arguments.extend(self.names(row, cell).into_iter().map(|name| (preposition, name)));
            }
        }
        let place = self.cell(row, Column::Place).map(|cell| self.names(row, cell).join(" "));
        if let Some(verb) = verb {
            let mut names = self.actors(row);
            // A journey names its start before its end.
            arguments.sort_by_key(|&(preposition, _)| preposition != "from");
            let start =
                place.clone().filter(|_| grammar.lexicon.meanings(&verb).next().is_some_and(|it| it.is_journey()));
            let is_start = start.is_some() && arguments.iter().any(|&(preposition, _)| preposition == "to");
            names.extend(start.filter(|_| is_start));
            names.extend(arguments.into_iter().map(|(_, name)| name));
            names.extend(place.filter(|place| !names.iter().any(|name| normalised(name) == normalised(place))));
            return format!("- {verb} (\"{}\")", names.join("\", \""));
        }
        let starts_with_verb = deed.split(' ').next().is_some_and(|word| {
            let word = word.to_lowercase();
            grammar.lexicon.is_verb(&word) && self.cell(row, Column::Actor).is_none_or(|it| normalised(it) != word)
        });
        let has_subject = !starts_with_verb && shape::deeds(deed, grammar).is_some();
        let lacks_subject = self.columns.contains(&Column::Actor) && !has_subject && !deed.contains('(');
        let is_named = |name: &str| deed.to_lowercase().contains(&name.to_lowercase());
        let mut sentence = deed.to_owned();
        if lacks_subject && self.cell(row, Column::Actor).is_none_or(|actor| !is_named(actor)) {
            let (verb, rest) = deed.split_once(' ').unwrap_or((deed, ""));
            sentence = format!("\"{}\" {} {rest}", self.actors(row).join("\" and \""), verb.to_lowercase());
        }
        for (preposition, name) in arguments.iter().filter(|(_, name)| !is_named(name)) {
            sentence = format!("{} {preposition} \"{name}\"", sentence.trim_end_matches('.'));
        }
        format!("- {}", place.map_or(sentence.clone(), |place| with_place(&sentence, &place)))
    }

    /// Merged cells are saved as empty ones, so an empty cell is likely the one above.
    fn actors(&mut self, row: &Row) -> Vec<String> {
        if let Some(cell) = self.cell(row, Column::Actor) {
            self.last_actor = Some(cell.to_owned());
        } else if self.columns.contains(&Column::Actor) {
            let actor = self.last_actor.as_deref().unwrap_or("hero");
            self.file.guess(row.line, format!("this row has no actor, so `{actor}` acts"), "fill the cell");
        }
        let cell = self.last_actor.clone().unwrap_or_else(|| "hero".to_owned());
        self.names(row, &cell.replace(" and ", ",").replace(" & ", ","))
    }

    fn names(&mut self, row: &Row, cell: &str) -> Vec<String> {
        let (names, asides) = without_brackets(cell).unwrap_or_else(|| (cell.to_owned(), Vec::new()));
        for aside in asides {
            self.file.warn(row.line, format!("`{}` is passed over", aside.text), "move it to a column of `notes`");
        }
        let names = names.replace(['"', '“', '”', '„'], "");
        let parts = names.split(|letter| is_comma(letter) || [';', '\n'].contains(&letter));
        parts.map(|name| name.trim().trim_end_matches('.')).filter(|name| !name.is_empty()).map(str::to_owned).collect()
    }

    fn add_speech(&mut self, row: &Row, cell: &str) {
        let grammar = self.file.grammar;
        let is_dialogue =
            |line: &str| matches!(Shape::of(line, grammar), Shape::Speech(_) | Shape::Narration | Shape::Answer);
        let is_labelled = |line: &str| is_dialogue(line) && !line.trim_start().starts_with(['"', '“']);
        if let Some(speaker) = self.cell(row, Column::Speaker) {
            let voice = if normalised(speaker) == "narrator" { ">".to_owned() } else { format!("{speaker}:") };
            self.push(row, format!("   {voice} {cell}"));
        } else if cell.lines().next().is_some_and(is_labelled) {
            let lines: Vec<&str> = cell.lines().collect();
            for turn in lines.chunk_by(|_, next| !is_labelled(next)) {
                self.push(row, format!("   {}", turn.join(" ")));
            }
        } else if let Some(actor) = self.cell(row, Column::Actor) {
            self.push(row, format!("   {actor}: {cell}"));
        } else {
            self.push(row, format!("   > {cell}"));
        }
    }
}
