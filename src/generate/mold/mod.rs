//! Narrative world molds: all that every world of one story has in common.
//!
//! After Balint and Bidarra, "Procedural Generation of Narrative Worlds". `docs/research/molds.md` lists
//! where this departs from it.

mod check;
mod expansion;
mod grounding;
mod inventory;
mod stored;
#[cfg(feature = "study")]
pub(crate) mod study;

pub use grounding::Omission;
pub(crate) use grounding::{Grounded, Grounding};
pub use stored::MoldFileError;

use crate::lore::{Factor, FactorGraph, Lore, Relation};
use crate::story::{NounId, PointId, Story};

/// What each place of a story must hold and when, merged with what such places tend to hold.
///
/// It is made once for a story, and yields any number of worlds.
///
/// ```
/// # use bevy_storyworld::{Lore, Mold, Settings, Story};
/// let lore = Lore::default();
/// let story = Story::parse("1. Talk (cook, king, hall)\n2. Take (cook, cup, kitchen)", &lore)?;
/// let mold = Mold::new(&story, &lore);
/// assert_eq!(mold.motif_only().collect::<Vec<_>>(), ["hall"]);
/// assert_eq!(mold.initial("kitchen").collect::<Vec<_>>(), ["cup"]);
/// let world = mold.generate(&lore, &Settings::default())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Mold {
    /// The compiled narrative: each plot point with its verb's changes to the inventories.
    pub(crate) story: Story,
    pub(crate) locations: Vec<Location>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Location {
    pub place: NounId,
    /// The lore's name for its motif.
    pub motif: String,
    /// The things that are there at the start.
    pub initial: Vec<NounId>,
    pub fluctuations: Vec<Fluctuation>,
    /// The motif, expanded so that each narrative object has a tie to it.
    pub graph: FactorGraph,
    /// Furniture first, since other things may be tied to it.
    pub objects: Vec<NarrativeObject>,
}

/// An entry in the table of spatio-temporal inventory fluctuations. In a story space it may or may not happen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fluctuation {
    pub point: PointId,
    pub thing: NounId,
    pub arrives: bool,
}

/// A thing that the story has at a location at some time. One that it puts in several spots there is several of these.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NarrativeObject {
    pub thing: NounId,
    pub tie: Tie,
    /// The plot points that bring it to this spot. What is there at the start is at its first.
    pub arrivals: Vec<PointId>,
    /// The motifs from which relations were borrowed for it. There are none if its own motif has it.
    pub borrowed_from: Vec<String>,
    /// The objects of the graph without which it would have no place in the room.
    pub implies: Vec<String>,
}

/// How a narrative object belongs to its location's graph.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tie {
    /// It never moves, and is one of the copies of this object, drawn as this kind.
    Furniture {
        object: String,
        kind: String,
    },
    Related(Factor),
    /// The story itself puts it on, in or by a piece of its furniture.
    Told(Relation, NounId),
}

impl Mold {
    /// The mold of a story. That of a story space covers all of its stories, on any map.
    pub fn new(story: &Story, lore: &Lore) -> Self {
        let mut locations = inventory::simulate(story, lore);
        expansion::expand(&mut locations, story, lore);
        Self { story: story.clone(), locations }
    }

    /// The story that it was made for.
    pub fn story(&self) -> &Story {
        &self.story
    }

    /// The names of the places at which the story needs nothing.
    pub fn motif_only(&self) -> impl Iterator<Item = &str> {
        self.locations.iter().filter(|location| location.is_motif_only()).map(|location| self.name(location.place))
    }

    /// The names of the story's things that lie or stand at a place at the start.
    pub fn initial(&self, place: &str) -> impl Iterator<Item = &str> {
        let location = self.locations.iter().find(|location| self.name(location.place) == place);
        location.into_iter().flat_map(|location| &location.initial).map(|&thing| self.name(thing))
    }

    pub(crate) fn name(&self, noun: NounId) -> &str {
        &self.story.noun(noun).name
    }
}

impl Location {
    pub fn is_motif_only(&self) -> bool {
        self.initial.is_empty() && self.fluctuations.is_empty()
    }
}
