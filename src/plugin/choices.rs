//! What the player can do next in a story that branches.

use super::Task;
use crate::base::grid::Tile;
use crate::story::{Fact, Offer, PointId};
use bevy::prelude::*;

/// On a world's entity: the plot points that the player can start. There are none while a scene plays, and none in a
/// linear story.
#[derive(Component, Clone, Debug, Default, Reflect)]
#[reflect(Component, opaque)]
pub struct Choices {
    pub(super) open: Vec<Choice>,
    pub(super) pursued: usize,
    /// The quest that the player has picked.
    pub(super) followed: Option<usize>,
    pub(super) withheld: Vec<String>,
    pub(super) waiting: Vec<String>,
    pub(super) is_planning: bool,
    pub(super) chosen: Option<Chosen>,
}

/// A plot point that the player can start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// One of [`Story::plot_point_ids`](crate::Story::plot_point_ids).
    pub id: String,
    /// Its objective.
    pub text: String,
    /// The least that it costs, in gems.
    pub price: u32,
    /// False if the goal is lost after it, which only a story that allows dead ends offers.
    pub is_safe: bool,
    /// Whether it has been played before.
    pub is_repeat: bool,
    /// An index into [`StoryState::quests`](super::StoryState::quests).
    pub quest: Option<usize>,
    /// The [`Place`](crate::Place) at which it starts.
    pub place: Entity,
    /// The [`Position`](crate::Position) at which it starts.
    pub at: Vec2,
    pub(super) offer: Offer,
    /// The plot points that its answers can make of it.
    pub(super) outcomes: Vec<PointId>,
    pub(super) task: Task,
    pub(super) gate: Option<Tile>,
}

/// The scene that is being played.
#[derive(Clone, Debug)]
pub(super) struct Chosen {
    pub offer: Offer,
    pub quest: Option<usize>,
    /// The plot points that its answers can make of it, and the keys of those given so far.
    pub outcomes: Vec<PointId>,
    pub given: Vec<usize>,
    /// Where it is played if that is beside a gate.
    pub gate: Option<Tile>,
    /// The facts behind the gates that it opens.
    pub lifts: Vec<Fact>,
}

impl Choices {
    /// Unless the goal is lost, the first is on a short way to it.
    pub fn open(&self) -> &[Choice] {
        &self.open
    }

    /// The index of the one that the [`Objective`](super::Objective) shows.
    pub fn pursued(&self) -> Option<usize> {
        (!self.open.is_empty()).then_some(self.pursued)
    }

    /// Makes one the objective. The others stay open. If it is part of a quest, the objective then follows that quest.
    pub fn pursue(&mut self, choice: usize) {
        if let Some(pursued) = self.open.get(choice) {
            self.followed = pursued.quest;
            self.pursued = choice;
        }
    }

    /// The quest of the scene under way, or else of the choice that is pursued.
    pub fn quest(&self) -> Option<usize> {
        self.chosen.as_ref().map(|chosen| chosen.quest).or(self.open.get(self.pursued).map(|choice| choice.quest))?
    }

    /// The objectives of what the hero could do, but is not offered, since the goal would be lost.
    pub fn withheld(&self) -> &[String] {
        &self.withheld
    }

    /// The objectives of what waits only for the game to [set](super::StoryState::set) an external fact.
    pub fn waiting(&self) -> &[String] {
        &self.waiting
    }

    /// Whether the next choices are still being worked out on another thread.
    pub fn is_planning(&self) -> bool {
        self.is_planning
    }

    /// Forgets all that was about the last choices.
    pub(super) fn clear(&mut self) {
        *self = Self { followed: self.followed, ..default() };
    }
}
