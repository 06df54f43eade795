//! A faint copy of someone over everything, which shows only where an arch or a tree hides them.

use super::Drawn;
use crate::plugin::{Hero, ShowsThrough};
use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy::sprite::Anchor;

const OPACITY: f32 = 0.45;
/// From its owner's z to above all that stands, and below all that is in the air.
const RISE: f32 = 500.0;

#[derive(Component)]
pub(super) struct Silhouette;

pub(super) fn follow(
    owners: Query<(Entity, Ref<Sprite>, &Anchor, &RenderLayers), (Or<(With<Hero>, With<ShowsThrough>)>, With<Drawn>)>,
    silhouettes: Query<(Entity, &ChildOf), With<Silhouette>>,
    mut commands: Commands,
) {
    for (silhouette, _) in silhouettes.iter().filter(|(_, owner)| !owners.contains(owner.0)) {
        commands.entity(silhouette).try_despawn();
    }
    for (owner, sprite, &anchor, layers) in owners.iter().filter(|(_, sprite, ..)| sprite.is_changed()) {
        let color = sprite.color.with_alpha(sprite.color.alpha() * OPACITY);
        let copy = (Sprite { color, ..Sprite::clone(&sprite) }, anchor, layers.clone());
        match silhouettes.iter().find(|(_, of)| of.0 == owner) {
            Some((silhouette, _)) => _ = commands.entity(silhouette).try_insert(copy),
            None => _ = commands.spawn((Silhouette, copy, Transform::from_xyz(0.0, 0.0, RISE), ChildOf(owner))),
        }
    }
}
