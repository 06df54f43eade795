//! A faint copy of the hero over everything, which shows only where an arch or a stair hides the hero.

use super::Drawn;
use crate::plugin::Hero;
use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy::sprite::Anchor;

const OPACITY: f32 = 0.45;
/// From the hero's z to above all that stands, and below all that is in the air.
const RISE: f32 = 500.0;

#[derive(Component)]
pub(super) struct Silhouette;

pub(super) fn follow(
    heroes: Query<(Entity, Ref<Sprite>, &Anchor, &RenderLayers), (With<Hero>, With<Drawn>)>,
    silhouettes: Query<(Entity, &ChildOf), With<Silhouette>>,
    mut commands: Commands,
) {
    for (silhouette, _) in silhouettes.iter().filter(|(_, hero)| !heroes.contains(hero.0)) {
        commands.entity(silhouette).try_despawn();
    }
    for (hero, sprite, &anchor, layers) in heroes.iter().filter(|(_, sprite, ..)| sprite.is_changed()) {
        let color = sprite.color.with_alpha(sprite.color.alpha() * OPACITY);
        let copy = (Sprite { color, ..Sprite::clone(&sprite) }, anchor, layers.clone());
        match silhouettes.iter().find(|(_, of)| of.0 == hero) {
            Some((silhouette, _)) => _ = commands.entity(silhouette).try_insert(copy),
            None => _ = commands.spawn((Silhouette, copy, Transform::from_xyz(0.0, 0.0, RISE), ChildOf(hero))),
        }
    }
}
