//! Sparks, puffs and speech bubbles.

use bevy::prelude::*;
use bevy_storyworld::Stage;
use bevy_storyworld::play::{Depth, Look};
use bevy_storyworld::view::Picture;

/// So many tiles above the ground.
pub(super) fn aloft(picture: Picture, lift: f32) -> Look {
    let mut look = Look::new(picture, Depth::Air);
    look.lift = lift;
    look
}

pub(super) fn burst(stage: &Stage, sprite: &str, at: Vec2) -> impl Bundle + use<> {
    stage.effect(aloft(Picture::Sprite(sprite.to_owned()), 0.2), at, 0.4)
}

pub(super) fn emote(stage: &Stage, feeling: &str, at: Vec2) -> impl Bundle + use<> {
    stage.effect(aloft(Picture::Sprite(format!("emote-{feeling}")), 1.7), at, 0.8)
}

pub(crate) fn icon(kind: &str) -> Picture {
    Picture::Icon { kind: kind.to_owned(), name: kind.to_owned() }
}
