//! The player's gems, as far as the story needs to know of them.

use super::Stage;
use super::choice::Choice;
use super::stage::{Objective, Task};
use bevy::prelude::*;

/// The reference game keeps this up to date. Without it, nothing has a price.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Purse {
    pub gems: u32,
    /// Where more can be found, if the player is short of some.
    pub more_at: Option<Vec2>,
}

pub(crate) fn gems(count: u32) -> String {
    format!("{count} {}", if count == 1 { "gem" } else { "gems" })
}

impl Stage {
    pub(crate) fn can_pay(&self, price: u32) -> bool {
        self.purse.is_none_or(|purse| purse.gems >= price)
    }

    /// The objective of a player who cannot pay for a choice yet.
    pub(super) fn search_for_gems(&self, choice: &Choice) -> Option<Objective> {
        let purse = self.purse.filter(|purse| purse.gems < choice.price)?;
        let more = if purse.gems > 0 { " more" } else { "" };
        let text = format!("{}: find {}{more} first", choice.text, gems(choice.price - purse.gems));
        Some(Objective { text, place: choice.place, at: purse.more_at?, task: Task::Gather })
    }
}
