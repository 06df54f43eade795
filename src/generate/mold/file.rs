//! A mold as a `.mold` file, which is JSON.

use super::expansion::MAX_OBJECTS;
use super::{Location, Mold, Tie};
use crate::lore::{Class, Factor, FactorGraph, MAX_COPIES};
use crate::story::{NounId, Story};
use crate::world;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeSet;

const FORMAT: u32 = 1;
/// More objects and relations than any motif has.
const MAX_GRAPH: usize = 10_000;

/// Why some bytes are not a mold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum MoldFileError {
    #[error("this is not a mold, or it is damaged: {0}")]
    Damaged(String),
    #[error("the file has format {found}, and this release reads up to {FORMAT}: update bevy_storyworld")]
    #[non_exhaustive]
    Newer { found: u32 },
    #[error("the mold does not hold together: {0}")]
    Inconsistent(String),
}

#[derive(Serialize, Deserialize)]
struct StoredMold<'a> {
    format: u32,
    locations: Cow<'a, [Location]>,
    story: Cow<'a, Story>,
}

impl Mold {
    /// The mold as a `.mold` file. `docs/molds.md` describes it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let stored =
            StoredMold { format: FORMAT, locations: Cow::from(&self.locations), story: Cow::Borrowed(&self.story) };
        serde_json::to_vec(&stored).expect("a mold is plain data with only strings for keys")
    }

    /// Reads what [`Mold::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Mold, MoldFileError> {
        #[derive(Deserialize)]
        struct Header {
            format: u32,
        }
        let damaged = |why: &dyn std::fmt::Display| MoldFileError::Damaged(why.to_string());
        if crate::base::json::is_too_large(bytes) {
            return Err(damaged(&"it is larger than any mold"));
        }
        let json = encoding_rs::UTF_8.decode(bytes).0;
        match serde_json::from_str::<Header>(&json).map_err(|error| damaged(&error))?.format {
            0 => return Err(damaged(&"there is no format 0")),
            1..=FORMAT => {}
            found => return Err(MoldFileError::Newer { found }),
        }
        let stored: StoredMold = serde_json::from_str(&json).map_err(|error| damaged(&error))?;
        let mold = Mold { story: stored.story.into_owned(), locations: stored.locations.into_owned() };
        mold.check_consistent().map_err(MoldFileError::Inconsistent)?;
        Ok(mold)
    }

    fn check_consistent(&self) -> Result<(), String> {
        let story = &self.story;
        world::check_story(story)?;
        if !self.locations.iter().map(|location| &location.place).eq(&story.itinerary) {
            return Err("its locations are not the places of its story".to_owned());
        }
        let faulty = self.locations.iter().find_map(|location| Some((location.place, location.fault(story)?)));
        faulty.map_or(Ok(()), |(place, fault)| Err(format!("`{}` {fault}", self.name(place))))
    }

    /// A kind of thing that the mold's rooms hold and that the lore does not know.
    pub(crate) fn unknown_kind<'a>(&'a self, lore: &crate::lore::Lore) -> Option<&'a str> {
        let drawn =
            self.locations.iter().flat_map(|location| &location.objects).filter_map(|object| match &object.tie {
                Tie::Furniture { kind, .. } => Some(kind),
                _ => None,
            });
        let mut kinds = self.locations.iter().flat_map(|location| location.graph.objects.keys()).chain(drawn);
        kinds.find(|kind| lore.class_of(kind) != Some(Class::Thing)).map(String::as_str)
    }
}

impl FactorGraph {
    fn is_well_formed(&self) -> bool {
        let are_odds = |odds: &Vec<f32>| {
            (1..=MAX_COPIES).contains(&odds.len()) && odds.iter().all(|odds| (0.0..=1.0).contains(odds))
        };
        let mut ends = self.relations.iter().flat_map(|it| it.target.object().into_iter().chain([it.subject.as_str()]));
        self.objects.len() + self.relations.len() <= MAX_GRAPH
            && self.objects.values().all(are_odds)
            && ends.all(|end| self.objects.contains_key(end))
    }
}

impl Location {
    fn fault(&self, story: &Story) -> Option<&'static str> {
        let is_thing = |thing: NounId| story.nouns.get(thing.0).is_some_and(|noun| noun.class == Class::Thing);
        let has_ends = |factor: &Factor| factor.target.object().is_none_or(|it| self.graph.objects.contains_key(it));
        let (things, mut furniture) = (self.things(), BTreeSet::new());
        let mut is_tied = |object: &super::NarrativeObject| match &object.tie {
            Tie::Furniture { object: node, .. } => {
                self.graph.objects.contains_key(node) && furniture.insert(object.thing)
            }
            Tie::Related(factor) => has_ends(factor),
            Tie::Told(_, other) => furniture.contains(other),
        };
        let is_in_order = self.fluctuations.is_sorted_by_key(|change| change.point);
        if !things.iter().all(|&thing| is_thing(thing)) {
            Some("holds something that is no thing of the story")
        } else if !is_in_order || self.fluctuations.iter().any(|change| change.point.0 >= story.points.len()) {
            Some("changes at plot points that are out of order, or not in the story")
        } else if !self.graph.is_well_formed() {
            Some("has a motif with wrong probabilities, or with a relation to nothing")
        } else if self.objects.len() > MAX_OBJECTS
            || !self.objects.iter().all(|object| things.contains(&object.thing) && is_tied(object))
            || self.objects.iter().flat_map(|object| &object.implies).any(|it| !self.graph.objects.contains_key(it))
        {
            Some("has a thing with no tie to its motif")
        } else {
            None
        }
    }
}
