//! CSV and TSV, as a spreadsheet saves them.

use super::columns::is_header;
use super::table::Row;
use super::{File, has_ending};
use crate::base::diagnostic::Diagnostic;

const DELIMITERS: [u8; 4] = *b"|,;\t";
/// The rows that show which delimiter a file has.
const SAMPLE: usize = 30;

/// By its ending, or by a first line that is a header.
pub(super) fn is_in(name: &str, text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let is_names = |cells: &[String]| cells.len() > 1 && !first.contains(['(', ':']) && is_header(cells);
    let has_header = |&delimiter: &u8| records(first, delimiter).next().is_some_and(|(row, _)| is_names(&row.cells));
    has_ending(name, &["csv", "tsv", "tab"]) || DELIMITERS[1..].iter().any(has_header)
}

pub(super) fn rows(file: &File, text: &str) -> Result<Vec<Row>, Diagnostic> {
    // Excel reads and writes a first line such as `sep=;`.
    let first = text.lines().next().unwrap_or_default().trim_matches('"');
    let stated = first.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let delimiter = stated.unwrap_or_else(|| likeliest_delimiter(file.name, text));
    let mut rows = Vec::new();
    for (row, written) in records(text, delimiter).filter(|(row, _)| stated.is_none() || row.line > 1) {
        // A quotation mark that is not closed takes in the rows after it.
        if written.matches('"').count() % 2 == 1 && written.trim().contains('\n') {
            let fix = "close it, or write it twice if it is part of the text";
            return Err(file.error(row.line, "a quotation mark in this row is not closed", fix));
        }
        let is_comment = ["#", "```"].iter().any(|mark| written.trim_start().starts_with(mark))
            && row.cells.iter().skip(1).all(String::is_empty);
        if !is_comment {
            rows.push(row);
        }
    }
    Ok(rows)
}

/// The one that gives a header, or else that parts the most rows.
fn likeliest_delimiter(name: &str, text: &str) -> u8 {
    let usual = if has_ending(name, &["csv"]) { b',' } else { b'\t' };
    let merit = |&delimiter: &u8| {
        let rows: Vec<Row> = records(text, delimiter).take(SAMPLE).map(|(row, _)| row).collect();
        let parted = || rows.iter().filter(|row| row.cells.len() > 1);
        // One column of sentences has commas of its own, but they are in quotes.
        (parted().any(|row| is_header(&row.cells)), parted().count() * 2 / rows.len().max(1), delimiter == usual)
    };
    DELIMITERS.into_iter().max_by_key(merit).unwrap_or(usual)
}

/// Each row, and how it is written.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (Row, &str)> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut start = 0;
    let mut line = 1;
    std::iter::from_fn(move || {
        // Text in memory has none of the faults that this reader reports.
        reader.read_record(&mut record).ok().filter(|&is_read| is_read)?;
        let end = reader.position().byte() as usize;
        let written = text.get(start..end)?;
        let empty_lines = written.len() - written.trim_start_matches('\n').len();
        let row = Row { line: line + empty_lines, cells: record.iter().map(|cell| cell.trim().to_owned()).collect() };
        start = end;
        line += written.matches('\n').count();
        Some((row, written))
    })
}
