//! The player's gems, as far as the story needs to know of them.

use super::playback::Play;
use super::{Choice, Goal, Task};
use bevy::prelude::*;

/// The player's gems. Put this on a world's entity to make the story's prices count. Without it, everything is free.
///
/// A plot point that has a price waits until the player can pay, and then takes its gems from here. The story's rewards
/// are added here too. It is up to your game to add the gems that the player finds elsewhere.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_storyworld::WorldGenerated;
/// # use bevy_storyworld::play::{Purse, StoryState};
/// fn give_purse(generated: On<WorldGenerated>, stories: Query<&StoryState>, mut commands: Commands) -> Result {
///     // A saved game brings its own purse.
///     if !generated.is_restored {
///         let gems = stories.get(generated.entity)?.gems();
///         commands.entity(generated.entity).insert(Purse::new(gems));
///     }
///     Ok(())
/// }
/// ```
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Purse {
    /// How many gems the player has.
    pub gems: u32,
    /// A [`Position`](crate::Position) at which more gems can be found. If you set this, the objective leads there
    /// whenever the player cannot pay for the choice that they pursue.
    pub more_at: Option<Vec2>,
}

impl Purse {
    /// A purse that holds this many gems.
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
