//! Cutting a line into sentences, and a sentence into words.

use super::clause::{Marker, normalised};
use crate::story::read::english::{ABBREVIATIONS, ARTICLES};

/// Several words that are read as one, and that word.
const PHRASES: [(&str, &str); 8] = [
    ("next to", "next-to"),
    ("close to", "close-to"),
    ("in front of", "in-front-of"),
    ("on top of", "on-top-of"),
    ("together with", "with"),
    ("along with", "with"),
    ("all of the", "the"),
    ("all the", "the"),
];

pub(crate) struct Token<'a> {
    pub written: &'a str,
    /// As a name would have it.
    pub word: String,
    pub is_quoted: bool,
    pub before_comma: bool,
}

impl Token<'_> {
    pub fn is_capitalised(&self) -> bool {
        self.written.starts_with(char::is_uppercase)
    }

    pub fn marker(&self) -> Option<Marker> {
        Marker::of(&self.word).filter(|_| !self.is_quoted)
    }

    pub fn is_article(&self) -> bool {
        ARTICLES.has(&self.word)
    }

    /// Planners join the words of a name themselves, so such a name is whole.
    pub fn is_whole(&self) -> bool {
        self.is_quoted || self.word.contains(['-', '_'])
    }
}

pub(crate) fn sentences(text: &str) -> Vec<Vec<Token<'_>>> {
    let mut sentences = Vec::new();
    let mut sentence: Vec<Token> = Vec::new();
    for (index, piece) in text.split(['"', '“', '”', '„']).enumerate() {
        let is_quoted = index % 2 == 1;
        let words = if is_quoted { vec![piece] } else { piece.split_inclusive([' ', '\t', ',']).collect() };
        for raw in words.into_iter().map(str::trim) {
            let written = raw.trim_matches([',', '.', '!', '?', ';', ':', '…', '。', '*', '`']);
            if written.contains(char::is_alphanumeric) || Marker::of(written).is_some() {
                sentence.push(Token { written, word: normalised(written), is_quoted, before_comma: false });
                join_phrase(&mut sentence);
            }
            let Some(last) = sentence.last_mut().filter(|_| !is_quoted) else { continue };
            last.before_comma |= raw.ends_with(',');
            let is_abbreviated = ABBREVIATIONS.has(&last.word) || last.word.len() == 1;
            if raw.ends_with(['!', '?', ';', '。']) || (raw.ends_with('.') && !is_abbreviated) {
                sentences.push(std::mem::take(&mut sentence));
            }
        }
    }
    if !sentence.is_empty() {
        sentences.push(sentence);
    }
    sentences
}

/// Makes one token of a phrase that the sentence ends in.
fn join_phrase(sentence: &mut Vec<Token>) {
    for (written, word) in PHRASES {
        let words = written.rsplit(' ');
        let Some(start) = sentence.len().checked_sub(words.clone().count()) else { continue };
        let is_same = |(token, word): (&Token, &str)| token.word == word && !token.is_quoted && !token.before_comma;
        if sentence.iter().rev().zip(words).all(is_same) {
            sentence.truncate(start);
            return sentence.push(Token { written, word: word.to_owned(), is_quoted: false, before_comma: false });
        }
    }
}

/// The words as one name.
pub(crate) fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.word.as_str()).collect::<Vec<_>>().join("-")
}

pub(crate) fn as_written(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.written).collect::<Vec<_>>().join(" ")
}
