//! Format 1 of a story, and what format 2 of a world or a mold adds to it.
//!
//! Users' files hold these names, in this order. Never change a name here, nor a default. The
//! names of the types count too, since RON can write them. A field may be added if it has a default.
//! What each field means is told at the working type of the same name.

use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Serialize, Deserialize)]
pub(crate) struct Story {
    pub title: String,
    pub nouns: Vec<Noun>,
    pub hero: NounId,
    pub points: Vec<PlotPoint>,
    pub itinerary: Vec<NounId>,
    pub initial: BTreeSet<Fact>,
    pub goal: Condition,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub space: Option<Space>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sitings: Vec<Siting>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub within: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub dungeons: BTreeMap<String, Option<crate::lore::mission::Mission>>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub setting: BTreeSet<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub defaults: Defaults,
    pub prologue: Vec<Line>,
    pub epilogue: Vec<Line>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub flow: Option<Flow>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub quests: Vec<Questline>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub purse: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub endings: Vec<Ending>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chats: Vec<Chat>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub externals: BTreeSet<usize>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Flow {
    pub junctions: Vec<Effect>,
    pub literals: Vec<String>,
    pub guards: Vec<(NounId, Vec<NounId>)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Questline {
    pub title: String,
    pub is_optional: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Ending {
    pub when: Condition,
    pub lines: Vec<Line>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Chat {
    pub who: NounId,
    pub when: Condition,
    pub lines: Vec<Line>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Money {
    pub price: u32,
    pub reward: u32,
    pub funds: u32,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Defaults {
    pub layout: Option<String>,
    pub seed: Option<u64>,
    pub size: Option<f32>,
    pub branchiness: Option<f32>,
    pub combat: Option<f32>,
    pub treasure: Option<f32>,
}

/// An index into [`Story::nouns`].
#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct NounId(pub usize);

/// An index into [`Story::points`].
#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct PointId(pub usize);

#[derive(Serialize, Deserialize)]
pub(crate) struct Noun {
    pub name: String,
    pub label: String,
    pub class: Class,
    pub kind: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub typed: Option<String>,
    pub evil: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Class {
    Character,
    Thing,
    Place,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Fact {
    Done(PointId),
    At(NounId, NounId),
    Holds(NounId, NounId),
    Dead(NounId),
    Sealed(NounId),
    Trapped(NounId, NounId),
    Path(NounId, NounId),
    Barred(NounId, NounId),
    Other(usize),
    // The rest are of format 2.
    Before(PointId),
    AtLeast(NounId, NounId, u32),
    Gems(u32),
    Turn(usize),
    Answered(usize),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Condition {
    Holds(Fact),
    Lacks(Fact),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Effect {
    pub when: Condition,
    pub adds: Vec<Fact>,
    pub deletes: Vec<Fact>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Line {
    Narration(String),
    Speech(NounId, String),
    Choice(Vec<Answer>),
    If(Condition, Box<Line>),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Answer {
    pub text: String,
    pub lines: Vec<Line>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub when: Option<Condition>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub key: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct PlotPoint {
    pub verb: String,
    pub roles: BTreeMap<String, NounId>,
    pub present: Vec<NounId>,
    pub place: NounId,
    pub destination: Option<NounId>,
    pub puzzle: bool,
    pub needs: Condition,
    pub adds: Vec<Fact>,
    pub deletes: Vec<Fact>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub side_effects: Vec<Effect>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_walk: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rest: Rest,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unlocks: bool,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub step: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tags: Tags,
    pub summary: String,
    pub objective: String,
    pub lines: Vec<Line>,
    pub closing_lines: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub answers: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub counts: Vec<(NounId, NounId, i32)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub money: Money,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub quest: Option<usize>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Rest {
    #[default]
    Supported,
    Beside,
    Floor,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tags {
    pub thought: Option<String>,
    pub complements: Vec<String>,
    pub intensity: Option<f32>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Space {
    pub literals: Vec<String>,
    pub is_mapped: bool,
    pub taste: Taste,
    pub allows_dead_ends: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub behind: Option<Vec<(NounId, NounId)>>,
}

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Taste {
    pub weights: [f32; 6],
    pub arc: Vec<f32>,
    pub length: Option<usize>,
    pub aggregation: Aggregation,
    pub variety: f32,
    /// Whether a `variety` of 0 is the writer's word. Otherwise it is left to the player.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub shuns_variety: bool,
}

impl Default for Taste {
    fn default() -> Self {
        let weights = [0.1, 0.05, 0.05, 0.1, 0.1, 0.6];
        Self {
            weights,
            arc: Vec::new(),
            length: None,
            aggregation: Aggregation::Average,
            variety: 0.0,
            shuns_variety: false,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Aggregation {
    Average,
    Minimum,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Siting {
    pub rule: Rule,
    pub places: Vec<NounId>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Rule {
    Inside(Biome),
    Outside(Biome),
    CloseToBiome(Biome),
    AwayFromBiome(Biome),
    Beyond(Direction, Biome),
    Across(Biome),
    CloseTo,
    AwayFrom,
    Towards(Direction),
    OnSide(Direction),
    VisibleFrom,
    InBetween,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Direction {
    North,
    South,
    East,
    West,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Biome {
    DeepOcean,
    Ocean,
    Coast,
    Lake,
    Plains,
    Forest,
    Hills,
    WoodedHills,
    Mountain,
}

/// Worlds and saved games hold these.
#[derive(Serialize, Deserialize)]
pub(crate) struct Offer {
    pub walks: Vec<PointId>,
    pub point: PointId,
}

/// The world of a story space holds one.
#[derive(Serialize, Deserialize)]
pub(crate) struct Survey {
    pub tales: Vec<Tale>,
    pub count: usize,
    pub is_sampled: bool,
    pub score: f32,
    pub curve: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Tale {
    pub scenes: Vec<PointId>,
    pub features: [f32; 6],
    pub quality: f32,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
