//! The events of a story. `docs/reference/plugin.md` gives the order in which they come.

use bevy::prelude::*;
use std::collections::BTreeMap;

/// Something has changed in a world's story. What was so when the world began is not told: ask the
/// [`StoryState`](super::StoryState) for that.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct Happened {
    /// The entity of the world.
    pub entity: Entity,
    /// What has changed.
    pub what: Happening,
}

/// One change in a story. Where it names the hero, that is [`Stage::hero`](crate::Stage::hero).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's text names its fields")]
pub enum Happening {
    /// A page of dialogue has come up. With no `speaker`, it is narration.
    #[non_exhaustive]
    Said { speaker: Option<Entity>, text: String },
    /// The player has a new objective.
    #[non_exhaustive]
    Asked { objective: String },
    /// A story that branches has new [choices](crate::Stage::choices).
    Offered,
    /// The hero has walked into a `place`.
    #[non_exhaustive]
    Entered { place: Entity },
    /// The plugin has set the `Transform` of a [`HeroOf`](crate::HeroOf) by more than a step, as a door does.
    HeroPlaced,
    /// A script has the hero fight a `foe`.
    #[non_exhaustive]
    FightStarted { foe: Entity },
    /// A character or thing, `who`, now belongs at a `place`. A character may still be on the way.
    #[non_exhaustive]
    Moved { who: Entity, place: Entity },
    /// A `holder` has got a `thing`, or the first of one that is counted.
    #[non_exhaustive]
    Gained { holder: Entity, thing: Entity },
    /// A `holder` no longer has a `thing`.
    #[non_exhaustive]
    Lost { holder: Entity, thing: Entity },
    /// A `thing` is now nowhere and nobody's.
    #[non_exhaustive]
    Destroyed { thing: Entity },
    /// A character has died.
    #[non_exhaustive]
    Died { who: Entity },
    /// A character is alive again.
    #[non_exhaustive]
    Revived { who: Entity },
    /// A character is shut in.
    #[non_exhaustive]
    Trapped { who: Entity },
    /// A character is no longer shut in.
    #[non_exhaustive]
    Freed { who: Entity },
    /// A [`Gate`](crate::Gate) has opened.
    #[non_exhaustive]
    Opened { gate: Entity },
    /// A [`Gate`](crate::Gate) has shut.
    #[non_exhaustive]
    Closed { gate: Entity },
    /// A gate, a lock or a piece of a puzzle has moved, so the [obstacles](crate::Stage::obstacles) are others.
    ObstaclesChanged,
    /// A `fact` that the writer has made up, such as `hungry (joe)`, now `holds` or no longer does.
    #[non_exhaustive]
    Changed { fact: String, holds: bool },
    /// The goal is [out of reach](crate::Stage::is_lost).
    DeadEnd,
    /// The player has given an [`Answer`](super::Answer), which has this `id` and `text`.
    #[non_exhaustive]
    Answered { id: String, text: String },
    /// The plot point with this `id` has come to its lines, and it is now up to your game to play them. See
    /// [`OwnDialogue`](super::OwnDialogue).
    #[non_exhaustive]
    HandedOver { id: String },
    /// A solid prop has been placed or removed, so the [colliders](crate::Stage::colliders) in this `area` have
    /// changed. The area is in tiles.
    #[non_exhaustive]
    CollidersChanged { area: Rect },
    /// The hero has got a key or a tool, or has pulled a switch. `pickup` is an index into the world's
    /// [pickups](crate::GameWorld::pickups).
    #[non_exhaustive]
    Found { pickup: usize },
    /// A lock has opened for good. `lock` is an index into the world's [locks](crate::GameWorld::locks).
    #[non_exhaustive]
    Unlocked { lock: usize },
    /// The puzzle in a dungeon's room has been solved. `chamber` is an index into the world's
    /// [chambers](crate::GameWorld::chambers).
    #[non_exhaustive]
    Solved { chamber: usize },
}

/// Trigger this to finish the plot point under way, with all its effects and none of the rest of its scene. Between
/// two scenes of a story that branches, it finishes the choice that is [pursued](super::Choices::pursue). One is finished in each frame.
/// Where its answers make a difference, it goes as if the player gave the first.
#[derive(EntityEvent, Clone, Debug)]
pub struct FinishPlotPoint {
    /// The entity of the world.
    pub entity: Entity,
}

/// A plot point has opened, and its script starts.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PlotPointStarted {
    /// The entity of the world.
    pub entity: Entity,
    /// The id of the plot point, which is one of [`Story::plot_point_ids`](crate::Story::plot_point_ids).
    pub id: String,
    /// The lore's name for its verb.
    pub verb: String,
    /// What the player is asked to do.
    pub objective: String,
    /// Where it happens.
    pub place: Entity,
    /// Who and what takes part, by the names of the verb's roles, such as `actor`.
    pub roles: BTreeMap<String, Entity>,
}

/// A plot point has been played.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PlotPointFinished {
    /// The entity of the world.
    pub entity: Entity,
    /// The id of the plot point, which is one of [`Story::plot_point_ids`](crate::Story::plot_point_ids).
    pub id: String,
    /// The lore's name for its verb.
    pub verb: String,
    /// What happened, as a sentence.
    pub summary: String,
    /// Where it happened.
    pub place: Entity,
    /// Who and what took part, by the names of the verb's roles.
    pub roles: BTreeMap<String, Entity>,
}

/// The last plot point and the epilogue have been played.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct StoryEnded {
    /// The entity of the world.
    pub entity: Entity,
}

/// Trigger this when the player declines or loses the plot point under way. It then has none of its effects, and starts
/// over. In a story that branches, it is offered again among the other choices.
#[derive(EntityEvent, Clone, Debug)]
pub struct FailPlotPoint {
    /// The entity of the world.
    pub entity: Entity,
}

/// A plot point has been declined or lost. This follows a [`FailPlotPoint`], or a `fight` action that has returned
/// [`Status::Failure`](crate::Status::Failure).
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PlotPointFailed {
    /// The entity of the world.
    pub entity: Entity,
    /// The id of the plot point, which is one of [`Story::plot_point_ids`](crate::Story::plot_point_ids).
    pub id: String,
}
