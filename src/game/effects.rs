//! Sparks, puffs and speech bubbles.

use bevy::prelude::*;
use bevy_storyworld::play::{Depth, Look};
use bevy_storyworld::view::Picture;
use bevy_storyworld::{Position, Stage, StoryWorldSystems};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, carry.after(StoryWorldSystems::Play).before(StoryWorldSystems::Present));
}

/// On a sprite that stays at an offset from someone, and goes with them.
#[derive(Component)]
pub(super) struct Carried {
    pub by: Entity,
    pub offset: Vec2,
}

fn carry(
    mut carried: Query<(Entity, &Carried, &mut Position)>,
    carriers: Query<&Position, Without<Carried>>,
    mut commands: Commands,
) {
    for (entity, Carried { by, offset }, mut at) in &mut carried {
        match carriers.get(*by) {
            Ok(carrier) => at.0 = carrier.0 + *offset,
            Err(_) => commands.entity(entity).try_despawn(),
        }
    }
}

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
