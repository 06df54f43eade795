//! What a story is once it has been read: nouns, plot points and facts.

use crate::lore::Class;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// A character, thing or place of one story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct NounId(pub usize);

/// A plot point of one story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct PointId(pub usize);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Noun {
    /// As the story spells it, in lower case: `king-alfred`.
    pub name: String,
    /// As a sentence says it: `King Alfred`, `the water bucket`.
    pub label: String,
    pub class: Class,
    /// Its entry in the taxonomy.
    pub kind: String,
    pub evil: bool,
}

impl Noun {
    /// The label as it stands over a line of dialogue or on a map: `King`, `Keeper Oda`.
    pub fn heading(&self) -> String {
        crate::lore::template::capitalised(self.label.strip_prefix("the ").unwrap_or(&self.label))
    }
}

/// Something that is true at one moment of a story.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Fact {
    Done(PointId),
    /// A character, or a thing that nobody holds, is at a place.
    At(NounId, NounId),
    /// A character holds a thing.
    Holds(NounId, NounId),
    Dead(NounId),
    /// The way into a place is closed.
    Sealed(NounId),
    /// A character is shut in at a place.
    Trapped(NounId, NounId),
    /// The door between two places is shut to the hero. The lower id comes first.
    Barred(NounId, NounId),
}

/// One step of a conversation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Line {
    Narration(String),
    Speech(NounId, String),
    /// The player picks one answer, hears its lines, and goes on.
    Choice(Vec<Answer>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub text: String,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlotPoint {
    /// The lore's name for the verb.
    pub verb: String,
    /// The arguments, by the names of the verb's roles.
    pub roles: BTreeMap<String, NounId>,
    /// The characters and things that must be there, as opposed to being talked about.
    pub present: Vec<NounId>,
    /// Where it happens. A journey starts here.
    pub place: NounId,
    /// Where a journey ends.
    pub destination: Option<NounId>,
    /// Whether a puzzle must be solved at `place`.
    pub puzzle: bool,
    pub needs: Vec<Fact>,
    pub forbids: Vec<Fact>,
    pub adds: Vec<Fact>,
    pub deletes: Vec<Fact>,
    /// What happened, as a sentence.
    pub summary: String,
    /// What the player is asked to do.
    pub objective: String,
    /// Dialogue before the deed, and after it.
    pub lines: Vec<Line>,
    pub closing_lines: Vec<Line>,
}

impl PlotPoint {
    /// Whether it opens the way into its own place, and so is played outside that place's gate.
    pub fn at_gate(&self) -> bool {
        self.deletes.contains(&Fact::Sealed(self.place))
    }
}

/// A story that has been read and checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "plugin", derive(bevy::asset::Asset, bevy::reflect::TypePath))]
pub struct Story {
    pub(crate) title: String,
    pub(crate) nouns: Vec<Noun>,
    pub(crate) hero: NounId,
    pub(crate) points: Vec<PlotPoint>,
    /// Every place, in the order in which the story first goes there. The hero starts in the first.
    pub(crate) itinerary: Vec<NounId>,
    pub(crate) initial: BTreeSet<Fact>,
    pub(crate) goal: Vec<Fact>,
    pub(crate) prologue: Vec<Line>,
    pub(crate) epilogue: Vec<Line>,
    #[serde(skip)]
    pub(crate) warnings: Vec<crate::Diagnostic>,
}

impl Story {
    /// The title, which is empty if the story gives none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The name of the character that the player plays.
    pub fn hero(&self) -> &str {
        &self.noun(self.hero).name
    }

    /// Each plot point as a sentence.
    pub fn plot_points(&self) -> impl ExactSizeIterator<Item = &str> {
        self.points.iter().map(|point| point.summary.as_str())
    }

    /// The names of the places, in the order in which the story first goes there.
    pub fn places(&self) -> impl Iterator<Item = &str> {
        self.itinerary.iter().map(|&place| self.noun(place).name.as_str())
    }

    /// The names of the characters, the hero included.
    pub fn characters(&self) -> impl Iterator<Item = &str> {
        self.names(Class::Character)
    }

    /// The names of the things.
    pub fn things(&self) -> impl Iterator<Item = &str> {
        self.names(Class::Thing)
    }

    /// What was guessed while reading, and how to settle it.
    pub fn warnings(&self) -> &[crate::Diagnostic] {
        &self.warnings
    }

    /// Whether both play the same, whatever warnings their texts gave.
    pub(crate) fn is_same_as(&self, other: &Story) -> bool {
        self.title == other.title && self.hero == other.hero && self.nouns == other.nouns && self.points == other.points
    }

    pub(crate) fn noun(&self, id: NounId) -> &Noun {
        &self.nouns[id.0]
    }

    pub(crate) fn point(&self, id: PointId) -> &PlotPoint {
        &self.points[id.0]
    }

    fn names(&self, class: Class) -> impl Iterator<Item = &str> {
        self.nouns.iter().filter(move |noun| noun.class == class).map(|noun| noun.name.as_str())
    }
}
