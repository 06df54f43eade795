//! Life beside the story: the folk who live around its places, what they say, sell and ask for, and the signs.

pub(crate) mod favours;
mod folk;
mod gossip;
mod shop;
pub(crate) mod signs;
mod talk;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((folk::plugin, favours::plugin, shop::plugin, talk::plugin));
}
