//! Why generation may fail, in any of its stages.

use crate::base::progress::Cancelled;
use crate::world::{NoSuchPoint, VerifyError};

/// Why there is no world.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum GenerateError {
    #[error("generation was cancelled")]
    Cancelled,
    #[error("{setting} is {value}, and must be from {least} to {most}")]
    #[non_exhaustive]
    OutOfRange { setting: &'static str, value: f32, least: f32, most: f32 },
    #[error("there is no layout called `{0}`: use `overworld`, `rooms`, `open` or `dungeon`")]
    UnknownLayout(String),
    #[error("the story has no place: say where its first plot point happens")]
    NoPlaces,
    #[error("`{place}` is of the kind `{kind}`, which has no environment in this lore: give that kind one")]
    #[non_exhaustive]
    NoEnvironment { place: String, kind: String },
    #[error("none of {attempts} layouts fitted the grid: lower the branchiness, or try another seed")]
    #[non_exhaustive]
    NoLayout { attempts: usize },
    #[error(
        "no story that reaches the goal was found within the planner's budget: use fewer goals, characters or things"
    )]
    NoStory,
    #[error("no good puzzle was found for plot point {point}: try another seed")]
    #[non_exhaustive]
    NoPuzzle { point: usize },
    #[error("what the story needs at `{place}` fits no room: give its furniture smaller footprints")]
    #[non_exhaustive]
    NoRoom { place: String },
    #[error("there is no plot point {number}: the story has {count}, and {} is its end", .count + 1)]
    #[non_exhaustive]
    NoSuchPoint { number: usize, count: usize },
    #[error("the mold has a `{0}`, which is no kind of thing in this lore: use the lore that it was made with")]
    UnknownKind(String),
    #[error("{}:\n  {}", conflict_heading(*.is_proven), .constraints.join("\n  "))]
    #[non_exhaustive]
    Conflict { constraints: Vec<String>, is_proven: bool },
    #[error("the terrain has no {biome}, which the story needs: {constraint}")]
    #[non_exhaustive]
    NoBiome { biome: &'static str, constraint: String },
    #[error("the terrain has too little land for the story's places")]
    NoLand,
    #[error("`{place}` cannot be pinned: {why}")]
    #[non_exhaustive]
    BadPin { place: String, why: &'static str },
    #[error("there is no place, building or dungeon called `{name}`: use one of {known}")]
    #[non_exhaustive]
    UnknownPlace { name: String, known: String },
    #[error("{file} stands for `{place}`, but {why}")]
    #[non_exhaustive]
    Drawing { file: String, place: String, why: String },
    #[error("there is no grammar called `{name}`: use one of {known}")]
    #[non_exhaustive]
    UnknownGrammar { name: String, known: String },
    #[error("the grammar `{grammar}` has no design for this story: {why}; add rules that lead on, or use another")]
    #[non_exhaustive]
    NoDesign { grammar: String, why: String },
    #[error("the lore's patterns and grammars give no dungeon that can be finished and never lost")]
    NoMission,
    #[error("the design cannot be used: {0}")]
    BadDesign(String),
    #[error("the world would be too large: lower the size, the branchiness or the region size, or use fewer places")]
    TooLarge,
    #[error("the story cannot be finished in the worlds made for it: {0}")]
    Unverified(VerifyError),
    #[error("the game's own `{name}` has failed: {why}")]
    #[non_exhaustive]
    Extension { name: String, why: String },
}

fn conflict_heading(is_proven: bool) -> &'static str {
    match is_proven {
        true => "these constraints cannot hold together, so remove or change one",
        false => {
            "the search gave up on these constraints, with every place on land and apart: change one, or try another seed or terrain"
        }
    }
}

impl From<Cancelled> for GenerateError {
    fn from(_: Cancelled) -> Self {
        GenerateError::Cancelled
    }
}

impl From<NoSuchPoint> for GenerateError {
    fn from(NoSuchPoint { number, count }: NoSuchPoint) -> Self {
        GenerateError::NoSuchPoint { number, count }
    }
}
