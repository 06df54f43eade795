//! The player's gems, as far as the story needs to know of them.

use super::playback::Play;
use super::{Choice, Goal, Task};
use bevy::prelude::*;

/// Put this on a world's entity, and the story's prices count: a plot point waits until the player can pay, and then
/// takes its gems from here. Rewards come here too. Without it, all is free. Add to it whatever else the player finds.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Purse {
    /// How many the player has.
    pub gems: u32,
    /// Where more can be found. If it is set, the objective leads there while the player is short.
    pub more_at: Option<Vec2>,
}

impl Purse {
    /// One with so many gems.
    pub fn new(gems: u32) -> Self {
        Self { gems, more_at: None }
    }
}

impl Play<'_> {
    pub(super) fn gems(&self, count: u32) -> String {
        self.language().count("{count} gem", "{count} gems", count)
    }

    pub(super) fn can_pay(&self, price: u32) -> bool {
        self.purse.as_ref().is_none_or(|purse| purse.gems >= price)
    }

    /// The objective of a player who cannot pay for a choice yet.
    pub(super) fn search_for_gems(&self, choice: &Choice) -> Option<Goal> {
        let purse = self.purse.as_ref().filter(|purse| purse.gems < choice.price)?;
        let text =
            if purse.gems > 0 { "{objective}: find {gems} more first" } else { "{objective}: find {gems} first" };
        let text =
            self.language().fill(text, &[("objective", &choice.text), ("gems", &self.gems(choice.price - purse.gems))]);
        Some(Goal { text, place: choice.place, at: purse.more_at?, task: Task::Gather, detour: None })
    }
}
