//! What the player can do next in a story that branches.

use super::Task;
use crate::base::grid::Tile;
use crate::story::{Fact, Offer, PointId};
use bevy::prelude::*;

/// The plot points that the player can start next, in a story that branches. This component is on the world's entity.
///
/// The player starts one by going to it and interacting, so you need not show them at all. If you do, let the player
/// pick which one the [`Objective`](super::Objective) leads to. There are no choices while a scene plays, and none in a
/// linear story.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_storyworld::play::Choices;
/// fn pursue_the_cheapest(mut choices: Single<&mut Choices>) {
///     let open = choices.open();
///     let cheapest = (0..open.len()).min_by_key(|&index| open[index].price);
///     if let Some(index) = cheapest {
///         choices.pursue(index);
///     }
/// }
/// ```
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

/// One plot point that the player can start, from [`Choices::open`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// The id of the plot point, which is one of [`Story::plot_point_ids`](crate::Story::plot_point_ids).
    pub id: String,
    /// What the player is asked to do for it.
    pub text: String,
    /// The least number of gems that it costs.
    pub price: u32,
    /// Whether the story's goal can still be reached after it. This is false only in a story that allows dead ends.
    pub is_safe: bool,
    /// Whether it has been played before.
    pub is_repeat: bool,
    /// The quest that it is part of, as an index into [`StoryState::quests`](super::StoryState::quests).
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
    /// The choices that the player has now. Unless the goal is lost, the first is on a short way to the goal.
    pub fn open(&self) -> &[Choice] {
        &self.open
    }

    /// The index of the [open](Self::open) choice that the [`Objective`](super::Objective) leads to, or `None` if none
    /// is open.
    pub fn pursued(&self) -> Option<usize> {
        (!self.open.is_empty()).then_some(self.pursued)
    }

    /// Makes the [open](Self::open) choice with this index the objective. The others stay open, and an index that is
    /// out of range does nothing. If the choice is part of a quest, the objective goes on to follow that quest.
    pub fn pursue(&mut self, choice: usize) {
        if let Some(pursued) = self.open.get(choice) {
            self.followed = pursued.quest;
            self.pursued = choice;
        }
    }

    /// The quest that the player is on, as an index into [`StoryState::quests`](super::StoryState::quests). It is the
    /// quest of the scene under way, or else of the choice that is pursued.
    pub fn quest(&self) -> Option<usize> {
        self.chosen.as_ref().map(|chosen| chosen.quest).or(self.open.get(self.pursued).map(|choice| choice.quest))?
    }

    /// The objectives of the plot points that the hero could play, but which are not offered because the goal would be
    /// lost after them.
    pub fn withheld(&self) -> &[String] {
        &self.withheld
    }

    /// The objectives of the plot points that wait only for your game to [set](super::StoryState::set) an external
    /// fact.
    pub fn waiting(&self) -> &[String] {
        &self.waiting
    }

    /// Whether the next choices are still being worked out on another thread. None is open until that is done.
    pub fn is_planning(&self) -> bool {
        self.is_planning
    }

    /// Forgets all that was about the last choices.
    pub(super) fn clear(&mut self) {
        *self = Self { followed: self.followed, ..default() };
    }
}
