//! What each column of a table holds, by its heading and by its cells.

use super::shape::Shape;
use super::table::Row;
use crate::story::read::english::Words;
use crate::story::read::syntax::clause::{Marker, normalised};
use crate::story::read::syntax::sentence::Grammar;

/// The rows that show what a column holds.
const SAMPLE: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Column {
    /// It numbers or groups the rows.
    Index,
    Actor,
    Verb,
    /// With the preposition that a sentence would put before it, if any.
    Argument(&'static str),
    Place,
    /// A whole plot point, in any notation.
    Event,
    Speaker,
    Speech,
    Narration,
    Objective,
    /// The writer's own, which are no part of the story.
    Notes,
    Unknown,
}

const HEADINGS: [(Column, Words); 14] = [
    (Column::Index, Words("# no nr num number id index step order seq sequence act chapter part episode row line-no")),
    (Column::Actor, Words("actor who character subject agent hero protagonist doer person name player")),
    (Column::Verb, Words("verb action does did deed predicate do activity")),
    (
        Column::Argument(""),
        Words("target object whom what item thing patient arg argument param parameter prop npc other"),
    ),
    (Column::Argument("to"), Words("to recipient receiver destination")),
    (Column::Argument("from"), Words("from origin source")),
    (Column::Argument("with"), Words("with tool weapon instrument using")),
    (Column::Place, Words("place where location setting room site area venue locale at in")),
    (Column::Event, Words("event happens plot point beat scene sentence summary description story text synopsis")),
    (Column::Speaker, Words("speaker voice speaks")),
    (Column::Speech, Words("dialogue dialog line speech says quote")),
    (Column::Narration, Words("narration narrator narrative caption")),
    (Column::Objective, Words("objective goal task")),
    (Column::Notes, Words("note comment remark todo status")),
];

impl Column {
    /// The last known word decides, as in `Target character`, unless it only says `name`.
    fn headed(heading: &str) -> Self {
        let heading = heading.to_lowercase();
        let words = heading.split(|letter: char| !letter.is_alphabetic() && letter != '#').filter(|it| !it.is_empty());
        let known = |word: &str| {
            let is_listed = |words: &Words| words.has(word) || word.strip_suffix('s').is_some_and(|it| words.has(it));
            HEADINGS.iter().find(|(_, words)| is_listed(words)).map(|&(column, _)| column)
        };
        let columns: Vec<Self> = words.clone().filter_map(known).collect();
        match columns[..] {
            _ if words.count() > 3 => Self::Unknown,
            [.., Self::Event] => Self::Event,
            [Self::Verb, Self::Argument(_)] if heading.contains("what") => Self::Verb,
            [first, .., Self::Actor] | [Self::Argument(_), first @ Self::Argument(_)] => first,
            [.., last] => last,
            [] => Self::Unknown,
        }
    }
}

/// Whether the cells name the columns of a story.
pub(super) fn is_header(cells: &[String]) -> bool {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let known: Vec<Column> = filled().map(|cell| Column::headed(cell)).filter(|&it| it != Column::Unknown).collect();
    known.len() * 2 >= filled().count() && known.iter().any(|it| matches!(it, Column::Verb | Column::Event))
}

/// Whether each cell is a known heading, whatever the columns under them turn out to hold.
pub(super) fn are_headings(cells: &[String]) -> bool {
    cells.len() > 1 && cells.iter().all(|cell| Column::headed(cell) != Column::Unknown)
}

/// The columns of the `rows` under a header, which may be empty. `None` if none says what happens.
pub(super) fn columns(header: &[String], rows: &[Row], grammar: &Grammar) -> Option<Vec<Column>> {
    let rows = &rows[..rows.len().min(SAMPLE)];
    let width = if header.is_empty() { rows.iter().map(|row| row.cells.len()).max()? } else { header.len() };
    let mostly = |at: usize, test: &dyn Fn(&str) -> bool| {
        let cells: Vec<&String> = rows.iter().filter_map(|row| row.cells.get(at)).filter(|it| !it.is_empty()).collect();
        cells.iter().filter(|cell| test(cell)).count() * 2 > cells.len()
    };
    let is_number = |cell: &str| !cell.contains(' ') && cell.contains(|it: char| it.is_ascii_digit());
    let is_digits = |cell: &str| cell.chars().all(|letter| letter.is_ascii_digit() || letter == '.');
    let is_verb = |cell: &str| verb(cell, grammar).is_some_and(|verb| grammar.lexicon.is_verb(&verb));
    let is_event = |cell: &str| cell.contains([' ', '(']) && Shape::of(cell, grammar).is_plot();
    let mut columns: Vec<Column> =
        (0..width).map(|at| header.get(at).map_or(Column::Unknown, |it| Column::headed(it))).collect();
    let lacks_speech = columns.contains(&Column::Speaker) && !columns.contains(&Column::Speech);
    for (at, column) in columns.iter_mut().enumerate() {
        match *column {
            Column::Event if lacks_speech && header[at].eq_ignore_ascii_case("text") => *column = Column::Speech,
            Column::Event | Column::Speech if mostly(at, &is_number) => *column = Column::Index,
            Column::Unknown if at == 0 && mostly(at, &is_digits) => *column = Column::Index,
            _ => {}
        }
    }
    let is_open =
        |column: Column| matches!(column, Column::Event | Column::Unknown | Column::Argument("") | Column::Index);
    let find = |test: &dyn Fn(&str) -> bool| (0..width).find(|&at| is_open(columns[at]) && mostly(at, test));
    let headed = |wanted: Column| columns.iter().position(|&column| column == wanted);
    // Beside who acts, `betrays Kira` is the rest of a sentence.
    let is_predicate = |cell: &str| cell.split(' ').next().is_some_and(is_verb);
    let predicate = || headed(Column::Actor).filter(|_| find(&is_event).is_none()).and_then(|_| find(&is_predicate));
    let verb = headed(Column::Verb).or_else(|| find(&is_verb)).or_else(predicate);
    let main = verb.or_else(|| find(&is_event)).or(columns.iter().rposition(|&column| column == Column::Event))?;
    let is_unheaded = columns.iter().all(|column| matches!(column, Column::Unknown | Column::Index));
    let mut has_actor = false;
    for (at, column) in columns.iter_mut().enumerate() {
        *column = match *column {
            _ if at == main && verb.is_some() => Column::Verb,
            _ if at == main => Column::Event,
            // With no headings, the cells are the arguments in their order.
            Column::Unknown if is_unheaded && verb.is_some() && !has_actor => Column::Actor,
            Column::Unknown if is_unheaded && verb.is_some() => Column::Argument(""),
            Column::Actor if has_actor => Column::Argument(""),
            Column::Event if mostly(at, &|cell| cell.split_whitespace().count() > 4 || cell.ends_with('.')) => {
                Column::Narration
            }
            Column::Event | Column::Verb => Column::Unknown,
            other => other,
        };
        has_actor |= *column == Column::Actor;
    }
    Some(columns)
}

/// The verb that a cell such as `talks to` is. `None` if the cell has other words too.
pub(super) fn verb(cell: &str, grammar: &Grammar) -> Option<String> {
    let whole = normalised(cell);
    match cell.split_whitespace().collect::<Vec<_>>()[..] {
        _ if cell.contains(['(', ')', ',', '.']) => None,
        _ if grammar.lexicon.is_verb(&whole) => Some(whole),
        [_] => Some(whole),
        [verb, preposition] if Marker::of(&preposition.to_lowercase()).is_some() => Some(normalised(verb)),
        _ => None,
    }
}
