//! The points of the compass: "north of", "to its south", "far to the east", "westward".

use super::{Mention, Phrase, Scanned, Scanner, Sort, unsaid};
use crate::story::read::prose::cue::{CueWord, Heading, Link, Pronoun};

const ENDINGS: [&str; 3] = ["", "ward", "wards"];

impl Scanner<'_> {
    /// A heading in one word or two, unless it starts a name such as "North Haven".
    pub(super) fn heading(&self, at: usize) -> Option<(Heading, usize)> {
        let read = |at| Heading::read(self.plain(at), &ENDINGS);
        let first = read(at)?;
        let (heading, end) = read(at + 1).and_then(|it| first.and(it)).map_or((first, at + 1), |both| (both, at + 2));
        let is_named = self.spelling.has_case() && self.words[at].is_capitalised() && self.starts_name(end);
        (!is_named).then_some((heading, end))
    }

    pub(super) fn bearing(&self, start: usize) -> Option<Scanned> {
        let link = |link, ground| vec![Phrase::CueWord(CueWord::Link(link)), Phrase::Mention(ground)];
        let side = |heading| link(Link::In, Mention { side: Some(heading), ..Mention::of(Sort::Map) });
        let skip = |at: usize, words: &[&str]| at + usize::from(words.contains(&self.plain(at)));
        let is_far = ["far", "up", "down", "out"].contains(&self.plain(start));
        let is_not_far = [self.plain(start), self.plain(start + 1)] == ["not", "far"];
        let at = skip(start + usize::from(is_far) + 2 * usize::from(is_not_far), &["away", "off"]);
        let preposition = self.plain(at);
        if !["to", "toward", "towards", "on"].contains(&preposition) {
            let (heading, end) = self.heading(at)?;
            return Some(match self.plain(end) {
                "of" | "from" | "than" => (vec![Phrase::CueWord(CueWord::Link(Link::Toward(heading)))], end + 1),
                _ if is_far => (side(heading), end),
                _ if self.nouns.get(self.plain(end)).is_some() && self.cue(end).is_none() => return None,
                _ => (vec![Phrase::CueWord(CueWord::Heading(heading))], end),
            });
        }
        let (owner, at) = match self.plain(at + 1) {
            "the" => (None, skip(at + 2, &["immediate"])),
            "its" | "their" => (Some(Mention::of(Sort::Pronoun(Pronoun::Its))), skip(at + 2, &["immediate"])),
            _ => self.name(at + 1).filter(|&(_, end)| self.words[end - 1].is_possessive).map(|(mut name, end)| {
                name.name.truncate(name.name.rfind('\'').unwrap_or(name.name.len()));
                (Some(name), end)
            })?,
        };
        let adjective = || Heading::read(self.plain(at), &["ern"]).filter(|_| self.plain(at + 1) == "side");
        let (heading, end) = self.heading(at).or_else(|| Some((adjective()?, at + 1)))?;
        let toward = Link::Toward(heading);
        let end = skip(end, &["side"]);
        Some(match owner {
            _ if ["of", "than"].contains(&self.plain(end)) => (vec![Phrase::CueWord(CueWord::Link(toward))], end + 1),
            _ if self.is_noun(end) && self.cue(end).is_none() => return None,
            Some(owner) => (link(toward, owner), end),
            None if is_far => (side(heading), end),
            None => (unsaid(toward), end),
        })
    }
}
