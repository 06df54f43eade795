//! What "it", "they" and "the town" stand for.

use super::cue::Pronoun;
use super::gazetteer::{EntryId, Gazetteer, Term};
use super::phrases::{Article, Mention, Part, Sort};
use super::vocabulary::{ENGLISH, Nouns, Sense};
use std::collections::BTreeMap;

/// How many sentences back a pronoun reaches, and how many terms are kept for it.
const REACH: usize = 2;
const KEPT: usize = 12;

#[derive(Default)]
pub(super) struct Memory {
    /// The number of the sentence that is being read.
    pub now: usize,
    /// What the text has been about, and all that it has mentioned. Each has its sentence, and the latest is last.
    topics: Vec<(Term, usize)>,
    mentioned: Vec<(Term, usize)>,
    by_noun: BTreeMap<String, Term>,
    /// The last two or more places that were named together.
    group: Option<(Vec<Term>, usize)>,
    /// Whether "they" are people.
    pub are_people: bool,
    /// Whether anyone has come up whom "he" or "she" may stand for.
    pub has_person: bool,
    /// Where the travellers are, and a few of the other places that have come up since.
    whereabouts: Option<(Term, Vec<EntryId>)>,
    /// The last thing that something was "in".
    pub setting: Option<Term>,
}

fn keep(list: &mut Vec<(Term, usize)>, term: Term, now: usize) {
    list.push((Term { part: Part::Whole, side: None, is_indefinite: false, ..term }, now));
    list.drain(..list.len().saturating_sub(KEPT));
}

impl Memory {
    pub fn note_topic(&mut self, term: Term) {
        keep(&mut self.topics, term, self.now);
    }

    pub fn note_mention(&mut self, term: Term, noun: Option<&String>) {
        keep(&mut self.mentioned, term, self.now);
        if let Some((here, since)) = self.whereabouts.as_mut().filter(|(_, since)| since.len() < KEPT) {
            since.extend(term.entry.filter(|id| here.entry != Some(*id) && !since.contains(id)));
        }
        self.by_noun.extend(noun.map(|noun| (noun.clone(), Term { is_indefinite: false, part: Part::Whole, ..term })));
    }

    pub fn note_whereabouts(&mut self, place: Option<Term>) {
        self.whereabouts = place.map(|place| (place, vec![]));
    }

    /// Where a journey to `destination` starts, if no other place has come up from which it might.
    pub fn origin(&self, destination: &[Term]) -> Option<Term> {
        let (here, since) = self.whereabouts.as_ref()?;
        since.iter().all(|&id| destination.iter().any(|term| term.entry == Some(id))).then_some(*here)
    }

    pub fn note_group(&mut self, terms: &[Term]) {
        if terms.len() > 1 && terms.iter().all(Term::may_be_place) {
            self.group = Some((terms.to_vec(), self.now));
        }
    }

    /// The likeliest first: this sentence's before the last one's, and a topic before a mere mention.
    fn recent(&self, reach: usize) -> impl Iterator<Item = Term> {
        let of = |list: &[(Term, usize)], sentence| {
            list.iter().rev().filter(|(_, when)| *when == sentence).map(|(term, _)| *term).collect::<Vec<_>>()
        };
        let sentences = (self.now.saturating_sub(reach)..=self.now).rev();
        sentences.flat_map(move |it| [of(&self.topics, it), of(&self.mentioned, it)].concat())
    }

    /// The place that was last mentioned in this very sentence.
    pub fn just_mentioned(&self) -> Option<Term> {
        self.mentioned.last().filter(|(_, when)| *when == self.now).map(|(term, _)| *term)
    }

    /// `others` are what it cannot be, since the clause has them already.
    pub fn pronoun(&self, pronoun: Pronoun, others: &[Term]) -> Vec<Term> {
        let is_other = |term: &Term| others.iter().any(|it| (it.entry, it.land) == (term.entry, term.land));
        let group = self.group.iter().filter(|(_, when)| when + REACH >= self.now).flat_map(|(terms, _)| terms.clone());
        match pronoun {
            Pronoun::It | Pronoun::Its => {
                self.recent(REACH).filter(|term| term.sort == Sort::Thing || !is_other(term)).take(1).collect()
            }
            Pronoun::There | Pronoun::Unsaid => {
                self.recent(REACH).filter(|term| term.may_be_place() && !is_other(term)).take(1).collect()
            }
            Pronoun::They if self.are_people => vec![Term::of(Sort::Person)],
            Pronoun::They | Pronoun::Pair => group.collect(),
            Pronoun::Former => group.take(1).collect(),
            Pronoun::Latter => group.last().into_iter().collect(),
            Pronoun::EachOther => vec![Term::of(Sort::Pronoun(pronoun))],
            Pronoun::Person | Pronoun::He | Pronoun::Nobody => vec![Term::of(Sort::Person)],
        }
    }

    /// The place that "the town" or "the mill" is, if it has come up before and `is_free`.
    pub fn recall(
        &self,
        mention: &Mention,
        gazetteer: &Gazetteer,
        nouns: &Nouns,
        is_free: impl Fn(EntryId) -> bool,
    ) -> Option<Term> {
        let noun = mention.noun.as_ref().filter(|_| mention.article != Article::Indefinite)?;
        let is_bare = mention.name.to_lowercase() == *noun;
        let kind = |noun: &str| nouns.get(noun).map(|noun| noun.sense);
        let is_settlement = matches!(kind(noun), Some(Sense::Place("town" | "village"))) || noun == "place";
        let fits = |term: &Term| {
            let Some(entry) = term.entry.filter(|&id| term.may_be_place() && is_free(id)).map(|id| gazetteer.entry(id))
            else {
                return false;
            };
            match &entry.noun {
                Some(known) if known == noun => is_bare || (entry.is_proper && !mention.name.contains('\'')),
                _ if !is_bare || !ENGLISH.has("general", noun) => false,
                _ if noun == "place" => true,
                Some(known) => entry.is_proper && (kind(known) == kind(noun) || noun == "settlement"),
                None => is_settlement && !self.by_noun.contains_key(noun),
            }
        };
        let earlier = || self.by_noun.get(noun).copied().filter(|term| is_bare && term.entry.is_some_and(&is_free));
        let stranger = || self.recent(1).find(|term| is_bare && is_settlement && is_unknown(term, gazetteer, &is_free));
        let is_named = |term: &Term| term.entry.is_some_and(|id| gazetteer.entry(id).is_proper);
        match self.recent(1).find(fits).or_else(earlier) {
            // A name that was only just brought up is likelier than a town that was named long ago.
            Some(term) if is_named(&term) && !self.recent(1).any(|it| it.entry == term.entry) => {
                stranger().or(Some(term))
            }
            found => found,
        }
    }

    /// The last place with this noun, if "the dreadful tower" or "the witch's tower" is that in other words.
    pub fn reworded(&self, mention: &Mention, gazetteer: &Gazetteer) -> Option<Term> {
        let is_new = mention.article == Article::Definite && !gazetteer.has(&mention.name);
        let earlier = *self.by_noun.get(mention.noun.as_ref().filter(|_| is_new)?)?;
        let is_recent = self.recent(REACH).any(|term| term.entry == earlier.entry);
        is_rewording(&mention.name.to_lowercase(), &gazetteer.entry(earlier.entry?).name, is_recent).then_some(earlier)
    }
}

/// Whether the words before the noun of `said` leave open that it is what was called `earlier`.
pub(super) fn is_rewording(said: &str, earlier: &str, is_recent: bool) -> bool {
    let is_other = earlier.split(' ').any(|word| ENGLISH.has("plot contrast", word));
    let is_owner = |word: &str| word.contains('\'') && is_recent && !earlier.contains('\'');
    let fits =
        |word: &str| ENGLISH.has("plot epithet", word) || is_owner(word) || earlier.split(' ').any(|it| it == word);
    !is_other && said.rsplit(' ').skip(1).all(fits)
}

/// Whether it is a name of which nothing says what it is.
fn is_unknown(term: &Term, gazetteer: &Gazetteer, is_free: impl Fn(EntryId) -> bool) -> bool {
    term.may_be_place() && term.entry.is_some_and(|id| is_free(id) && gazetteer.entry(id).noun.is_none())
}
