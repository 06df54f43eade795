//! Everything that a text names, and whether each name is a place's.

use super::MAX_NAME;
use super::cue::Heading;
use super::phrases::{Article, Mention, Part, Sort};
use super::story::id as key;
use crate::lore::Biome;
use crate::story::Rule;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EntryId(pub usize);

#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// In lower case.
    pub name: String,
    /// As a sentence says it.
    pub label: String,
    /// What it is, such as "town".
    pub noun: Option<String>,
    pub is_proper: bool,
    /// The sentence that first has it.
    pub sentence: usize,
    pub is_facility: bool,
}

/// What a mention stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Term {
    pub sort: Sort,
    pub entry: Option<EntryId>,
    pub land: Option<Biome>,
    pub part: Part,
    pub side: Option<Heading>,
    pub is_indefinite: bool,
}

/// A constraint on entries.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SpatialRelation {
    pub rule: Rule,
    pub places: Vec<EntryId>,
}

/// Something that is said of a name, with how much it speaks for a place.
#[derive(Clone, Copy)]
pub(super) enum Clue {
    DescribedAsPlace = 20,
    HasBearing = 4,
    IsVisited = 3,
    IsTravelledTo = 1,
    IsCalledHe = -1,
    IsMet = -3,
    Acts = -5,
    DescribedAsPerson = -20,
}

/// The sum of the clues to each name.
pub(super) type Leanings = BTreeMap<String, i32>;

#[derive(Default)]
pub(super) struct Gazetteer {
    pub entries: Vec<Entry>,
    /// By each name as a story spells it, since names that it would spell alike are one name.
    ids: BTreeMap<String, EntryId>,
    /// How many places have been told of by each description, such as "a shrine".
    counts: BTreeMap<String, usize>,
    /// From an earlier reading of the whole text.
    known: Leanings,
    pub found: Leanings,
}

impl Term {
    pub fn of(sort: Sort) -> Self {
        Self { sort, ..Self::default() }
    }

    pub fn may_be_place(&self) -> bool {
        matches!(self.sort, Sort::Place | Sort::Spot | Sort::Name)
    }

    pub fn is_spatial(&self) -> bool {
        self.may_be_place() || self.sort == Sort::Land
    }
}

impl Gazetteer {
    pub fn new(known: Leanings) -> Self {
        Self { known, ..Self::default() }
    }

    pub fn entry(&self, id: EntryId) -> &Entry {
        &self.entries[id.0]
    }

    pub fn has(&self, name: &str) -> bool {
        self.ids.contains_key(&key(name))
    }

    /// The entry of that name, which is made if need be. "A shrine" is always another shrine.
    pub fn enter(&mut self, mention: &Mention, sentence: usize) -> EntryId {
        let stem: String = mention.name.chars().take(MAX_NAME).collect();
        let key = key(&stem);
        let mut spelt = stem.clone();
        if let Some(&id) = self.ids.get(&key).filter(|_| mention.is_proper || mention.article != Article::Indefinite) {
            return id;
        }
        let count = self.counts.entry(key.clone()).or_insert(1);
        while self.ids.contains_key(&self::key(&spelt)) {
            *count += 1;
            spelt = format!("{stem} {count}");
        }
        let has_article =
            mention.article != Article::None || !mention.is_proper && !spelt.starts_with(char::is_uppercase);
        let name = spelt.to_lowercase();
        let label = if has_article { format!("the {spelt}") } else { spelt };
        let id = EntryId(self.entries.len());
        // "The Kingdom of Ash" may be called "Ash".
        let short =
            key.split_once("-of-").filter(|(head, _)| ["kingdom", "city", "town", "village", "port"].contains(head));
        if let Some((_, short)) = short {
            self.ids.entry(short.to_owned()).or_insert(id);
        }
        self.ids.extend([(self::key(&name), id), (key, id)]);
        let Mention { noun, is_proper, .. } = mention.clone();
        self.entries.push(Entry { name, label, noun, is_proper, sentence, is_facility: false });
        id
    }

    /// What a proper name is, by its words and by all that the text says of it.
    pub fn sort(&self, id: EntryId, mention: &Mention) -> Sort {
        let said = self.known.get(&self.entry(id).name).copied().unwrap_or_default();
        let is_small = match mention.land {
            Some(Biome::Hills | Biome::Mountain) => !mention.is_plural,
            land => matches!(land, Some(Biome::Lake | Biome::Forest)),
        };
        match (mention.sort, said + mention.leaning) {
            (Sort::Name, 1..) => Sort::Place,
            (Sort::Name, ..=-1) => Sort::Person,
            // A lake or a wood with a name is a biome, until someone goes there or gives its bearing.
            (Sort::Land, 1..) if is_small => Sort::Place,
            (sort, _) => sort,
        }
    }

    pub fn note(&mut self, terms: &[Term], clue: Clue) {
        for entry in terms.iter().filter_map(|term| Some(&self.entries[term.entry?.0])) {
            *self.found.entry(entry.name.clone()).or_default() += clue as i32;
        }
    }

    pub fn add_facilities(&mut self, ids: impl IntoIterator<Item = EntryId>) {
        for id in ids {
            self.entries[id.0].is_facility = true;
        }
    }
}
