//! Reading a whole text by the rules, with no model.

use super::gazetteer::{Entry, EntryId, Gazetteer, SpatialRelation};
use super::memory::Memory;
use super::phrases::{Phrase, Spelling, phrases};
use super::reader::{self, Findings, Trouble};
use super::vocabulary::Nouns;
use super::words::words;
use super::{Constraint, Facility, MAX_CONSTRAINTS, Prose};
use crate::base::diagnostic::Diagnostic;
use crate::lore::Lore;
use crate::story::Rule;
use std::collections::{BTreeMap, BTreeSet};

/// With its marks. This bounds the work on one sentence.
pub(super) const MAX_WORDS: usize = 200;
/// What a place looks like if nothing says what it is.
const USUAL_KIND: &str = "village";

impl Prose {
    pub(super) fn apply_rules(&mut self, lore: &Lore) {
        let nouns = Nouns::new(lore);
        let sentences = || self.passage.sentences.iter().map(|sentence| words(&sentence.text));
        let mut spelling = Spelling::default();
        for words in sentences() {
            spelling.note(&words);
        }
        let phrased: Vec<_> =
            sentences().map(|words| (words.len() <= MAX_WORDS).then(|| phrases(&words, &nouns, &spelling))).collect();

        let mut first = Gazetteer::default();
        self.read_through(&phrased, &nouns, &mut first);
        let mut gazetteer = Gazetteer::new(first.found);
        let findings = self.read_through(&phrased, &nouns, &mut gazetteer);
        self.take_in(findings, &gazetteer, &nouns);
    }

    fn read_through(&self, phrased: &[Option<Vec<Phrase>>], nouns: &Nouns, gazetteer: &mut Gazetteer) -> Vec<Findings> {
        let mut memory = Memory::default();
        let mut seen = BTreeSet::new();
        let read = |(index, phrases): (usize, &Option<Vec<Phrase>>)| {
            let Some(phrases) = phrases else {
                return Findings { trouble: Some(Trouble::TooLong), ..Findings::default() };
            };
            memory.now = index;
            let text = &self.passage.sentences[index].text;
            let is_question = text.trim_end_matches(['"', '”', '’', '\'', ')']).ends_with('?');
            let mut findings = reader::read(phrases, is_question, nouns, gazetteer, &mut memory);
            // One more than the most is enough to refuse the text.
            findings.relations.retain(|relation| seen.len() <= MAX_CONSTRAINTS && seen.insert(unordered(relation)));
            findings.relations.shrink_to_fit();
            findings
        };
        phrased.iter().enumerate().map(read).collect()
    }

    fn take_in(&mut self, findings: Vec<Findings>, gazetteer: &Gazetteer, nouns: &Nouns) {
        let mut indices = Vec::new();
        for Entry { name, label, noun, sentence, is_facility, .. } in &gazetteer.entries {
            indices.push(self.facilities.len());
            if *is_facility {
                let kind = kind(noun.as_deref(), name, nouns);
                self.facilities.push(Facility { name: name.clone(), label: label.clone(), kind, sentence: *sentence });
            }
        }
        let mut deeds: BTreeMap<EntryId, usize> = BTreeMap::new();
        for actor in findings.iter().filter_map(|it| it.actor) {
            *deeds.entry(actor).or_default() += 1;
        }
        let busiest = deeds.into_iter().rev().max_by_key(|&(_, count)| count);
        self.hero = busiest.map(|(id, _)| gazetteer.entry(id).label.clone());
        for (sentence, Findings { relations, trouble, is_descriptive, merged, .. }) in findings.into_iter().enumerate()
        {
            self.descriptive += usize::from(is_descriptive);
            self.constraints.extend(relations.into_iter().map(|SpatialRelation { rule, places }| Constraint {
                rule,
                facilities: places.iter().map(|id| indices[id.0]).collect(),
                sentence: Some(sentence),
            }));
            if let Some(trouble) = trouble {
                self.unread.push((sentence, warning(self, sentence, trouble)));
            }
            if let Some((said, meant)) = merged {
                let message =
                    format!("`the {said}` is read as {}, but could be another place", gazetteer.entry(meant).label);
                let fix = "use the same words for one place, or bring in another with `a` or `another`";
                self.guesses.push(self.warning(sentence, message, fix).guess());
            }
        }
    }
}

/// The lore's kind for a place that is a `noun`.
pub(super) fn kind(noun: Option<&str>, name: &str, nouns: &Nouns) -> String {
    let kind = noun.into_iter().chain(name.rsplit([' ', '_', '-'])).find_map(|word| nouns.kind(word));
    kind.unwrap_or(if noun.is_some() { "place" } else { USUAL_KIND }).to_owned()
}

/// The same for all the ways to say one thing.
fn unordered(relation: &SpatialRelation) -> SpatialRelation {
    let SpatialRelation { mut rule, mut places } = relation.clone();
    match rule {
        Rule::Towards(direction) if !places.is_sorted() => {
            rule = Rule::Towards(direction.opposite());
            places.reverse();
        }
        Rule::InBetween => places[1..].sort(),
        _ => places.sort(),
    }
    SpatialRelation { rule, places }
}

fn warning(prose: &Prose, sentence: usize, trouble: Trouble) -> Diagnostic {
    let (why, fix) = match trouble {
        Trouble::Doubted => ("it is a question, a doubt or a choice", "if it is true, say it plainly"),
        Trouble::Negated => ("no constraint says where a place is not", "say where it is"),
        Trouble::NoSuchConstraint => (
            "no constraint says that",
            "say that a place is in, near, far from or north of a biome, or near, far from or north of another place",
        ),
        Trouble::NoPlace => {
            ("it is not clear which place it is about", "name the place, as in `the town of Ash lies ...`")
        }
        Trouble::Wording => ("its wording is not known", "say it plainly, as in `Ash lies north of Elm`"),
        Trouble::TooLong => ("it has more than 200 words and marks", "split it"),
    };
    let message = format!("this sentence was not understood in full: {why}");
    prose.warning(sentence, message, fix)
}
