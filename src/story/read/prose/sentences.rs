//! Cutting a text into sentences, however its lines are wrapped.

use super::vocabulary::ENGLISH;

const STOPS: [char; 4] = ['.', '!', '?', '…'];
const CLOSERS: [char; 9] = ['"', '”', '’', '\'', ')', ']', '»', '*', '_'];
const MAX_TITLE_WORDS: usize = 10;

#[derive(Clone, Debug)]
pub(super) struct Sentence {
    /// Which of the files it is in.
    pub file: usize,
    /// Where it starts, from 1.
    pub line: usize,
    /// On one line, with single spaces.
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Passage {
    pub title: String,
    pub sentences: Vec<Sentence>,
    /// Whether sentences share lines or run over them.
    is_running: bool,
    /// How many lines have a number or a bullet.
    pub items: usize,
}

impl Passage {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_in_paragraphs(&self) -> bool {
        self.is_running && self.items * 4 < self.sentences.len()
    }

    pub fn add(&mut self, file: usize, text: &str) {
        let text = without_citations(text);
        let lines: Vec<(usize, &str)> = (1..).zip(text.lines().map(str::trim)).collect();
        for paragraph in lines.split(|(_, line)| !line.contains(char::is_alphanumeric)) {
            let width = paragraph.iter().map(|(_, line)| line.len()).max().unwrap_or_default();
            let has_stops = paragraph.iter().any(|(_, line)| line.contains(STOPS));
            for run in paragraph.chunk_by(|(_, line), (_, next)| runs_on(line, next, has_stops.then_some(width))) {
                match run {
                    [(_, line)] if let Some(title) = heading(line, self.sentences.is_empty()) => {
                        let is_label =
                            ["plot", "synopsis", "summary", "plot summary"].contains(&&*title.to_lowercase());
                        if self.title.is_empty() && self.sentences.is_empty() && !is_label {
                            self.title = title.to_owned();
                        }
                    }
                    _ => self.add_run(file, run),
                }
            }
        }
    }

    fn add_run(&mut self, file: usize, lines: &[(usize, &str)]) {
        let mut open: Option<Sentence> = None;
        for &(line, text) in lines {
            let mut rest = after_marker(text).unwrap_or(text);
            self.items += usize::from(rest.len() < text.len());
            self.is_running |= open.is_some();
            while !rest.is_empty() {
                let end = end_of_sentence(rest);
                let (piece, after) = rest.split_at(end.unwrap_or(rest.len()));
                append(&mut open.get_or_insert(Sentence { file, line, text: String::new() }).text, piece);
                if end.is_some() {
                    self.sentences.extend(open.take());
                }
                rest = after.trim_start();
                self.is_running |= !rest.is_empty();
            }
        }
        self.sentences.extend(open);
    }
}

/// An encyclopedia's `[12]`, `[a]`, `[edit]` and `[citation needed]`.
fn without_citations(text: &str) -> String {
    let is_citation = |mark: &str| {
        let is_number = mark.trim_start_matches("note ").parse::<u16>().is_ok();
        let is_letter = mark.len() == 1 && mark.starts_with(char::is_lowercase);
        is_number || is_letter || mark.trim() == "edit" || mark.ends_with(" needed") && !mark.contains('\n')
    };
    let mut pieces = text.split('[');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |kept, piece| match piece.split_once(']') {
        Some((mark, rest)) if is_citation(mark) => kept + rest,
        _ => kept + "[" + piece,
    })
}

/// Adds the next line's part of a sentence, and mends a word that the line's end broke.
fn append(sentence: &mut String, piece: &str) {
    let mut is_broken = sentence.strip_suffix('-').is_some_and(|rest| rest.ends_with(char::is_alphabetic));
    if is_broken && piece.starts_with(char::is_lowercase) {
        sentence.pop();
    }
    for word in piece.split_whitespace() {
        if !std::mem::take(&mut is_broken) && !sentence.is_empty() {
            sentence.push(' ');
        }
        sentence.push_str(word);
    }
}

/// Whether `next` may go on with the sentence of `line`. A paragraph with no full stop has no `width` to go by.
fn runs_on(line: &str, next: &str, width: Option<usize>) -> bool {
    let last = line.split_whitespace().next_back().unwrap_or_default();
    let first = next.split_whitespace().next().unwrap_or_default();
    if is_heading(line) || is_heading(next) || after_marker(next).is_some() {
        return false;
    }
    let is_unfinished = line.ends_with([',', '-']) || ENGLISH.cue(last).is_some() || ENGLISH.is_determiner(last);
    match width {
        _ if is_unfinished => true,
        Some(width) => next.starts_with(char::is_lowercase) || (line.len() + first.len()) * 10 > width * 7,
        None => next.starts_with(char::is_lowercase) && line.contains(char::is_uppercase),
    }
}

fn is_heading(line: &str) -> bool {
    heading(line, false).is_some()
}

/// `# Words`, `Title: Words`, or at the top a few capitalised words with no full stop.
fn heading(line: &str, is_at_top: bool) -> Option<&str> {
    let is_minor = |word: &str| ["a", "an", "and", "the", "of", "in", "on", "to", "for", "at"].contains(&word);
    let is_headline = || {
        let words = || line.split_whitespace();
        words().count() <= MAX_TITLE_WORDS
            && !line.ends_with(STOPS)
            && !words().any(|word| ["is", "lies"].contains(&&*word.to_lowercase()))
            && words().all(|word| is_minor(word) || !word.starts_with(char::is_lowercase))
    };
    let marked = line.strip_prefix('#').or_else(|| line.strip_prefix("==")).or_else(|| line.strip_prefix("Title:"));
    marked.or((is_at_top && is_headline()).then_some(line)).map(|title| title.trim_matches(['#', '*', '=', ' ']))
}

/// The text after the bullet or the number of an item in a list.
pub(super) fn after_marker(line: &str) -> Option<&str> {
    let after_digits = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let marks: &[char] = if after_digits.len() < line.len() { &['.', ')'] } else { &['-', '*', '•', '+'] };
    after_digits.strip_prefix(marks).filter(|rest| rest.starts_with([' ', '\t'])).map(str::trim_start)
}

fn end_of_sentence(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + text[from..].find(STOPS)?;
        let word = text[from..at].rsplit(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
        let rest = text[at..].trim_start_matches(STOPS).trim_start_matches(CLOSERS);
        from = text.len() - rest.len();
        let is_abbreviation = word.starts_with(char::is_uppercase) && ENGLISH.has("abbreviation", &word.to_lowercase());
        let goes_on = &text[at..from] != "." && rest.trim_start().starts_with(char::is_lowercase);
        let lacks_space = rest.starts_with(char::is_uppercase) && word.len() > 2;
        if !is_abbreviation && !goes_on && (rest.is_empty() || rest.starts_with(char::is_whitespace) || lacks_space) {
            return Some(from);
        }
    }
}
