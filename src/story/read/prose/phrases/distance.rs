//! Distances: "a stone's throw from", "many leagues apart".

use super::{Mention, Phrase, Scanned, Scanner, Sort, unsaid};
use crate::story::read::prose::cue::{CueWord, Link};
use crate::story::read::prose::vocabulary::{ENGLISH, LONGEST};
use crate::story::read::prose::words::Word;

impl Scanner<'_> {
    pub(super) fn distance(&self, start: usize) -> Option<Scanned> {
        let is_within = self.plain(start) == "within";
        let at = start + usize::from(is_within || self.plain(start) == "not");
        let is_measure = |word: &Word| ENGLISH.has_noun("measure", &word.plain);
        let belongs = |word: &&Word| {
            let is_name = word.is_capitalised() && !word.is_initial && self.spelling.has_case();
            let is_listed = ["amount", "short", "long"].iter().any(|list| ENGLISH.has(list, &word.plain));
            !is_name && (is_measure(word) || is_listed || word.plain.starts_with(char::is_numeric))
        };
        let run = self.words.get(at..)?.iter().take(LONGEST).take_while(belongs).count();
        let end = at + 1 + self.words[at..at + run].iter().rposition(is_measure)?;
        let words = &self.words[at..end];
        let is_verb = self.cue(end - 1).is_some() && !words.iter().any(|word| ENGLISH.has("amount", &word.plain));
        let link = if is_within { Link::Near } else { reach(words) };
        let is_denied = self.plain(start) == "not" && link != Link::Near;
        if is_denied || self.plain(at) == "of" || (is_verb && !is_within && (words.len() == 1 || link == Link::Apart)) {
            return None;
        }
        let after = end + usize::from(["away", "off", "distant"].contains(&self.plain(end)));
        Some(match self.plain(after) {
            _ if let Some(bearing) = self.bearing(after) => bearing,
            "from" => (vec![Phrase::CueWord(CueWord::Link(link))], after + 1),
            "of" if is_within => (vec![Phrase::CueWord(CueWord::Link(link))], after + 1),
            "apart" => (unsaid(link), after + 1),
            _ if after > end => (unsaid(link), after),
            _ if words.len() == 1 => return None,
            _ => (vec![Phrase::Mention(Mention::of(Sort::Distance(link)))], end),
        })
    }
}

fn reach(words: &[Word]) -> Link {
    let has = |test: &dyn Fn(&str) -> bool| words.iter().any(|word| test(&word.plain));
    let is_small = has(&|word| ["a", "an", "one", "two", "few", "couple"].contains(&word));
    let is_in_miles = has(&|word| ["mile", "miles", "kilometre", "kilometer", "hour"].contains(&word));
    if has(&|word| ENGLISH.has_noun("short", word)) {
        Link::Near
    } else if has(&|word| ENGLISH.has("long", word) || word.parse().is_ok_and(|number: u32| number >= 100)) {
        Link::Far
    } else if is_small && is_in_miles {
        Link::Near
    } else if matches!(words, [only] if only.ends_in_s()) {
        Link::Far
    } else {
        Link::Apart
    }
}
