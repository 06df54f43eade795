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
pub(super) struct Glimpse;

pub(super) fn follow(
    heroes: Query<(Entity, Ref<Sprite>, &Anchor, &RenderLayers), (With<Hero>, With<Drawn>)>,
    glimpses: Query<(Entity, &ChildOf), With<Glimpse>>,
    mut commands: Commands,
) {
    for (glimpse, _) in glimpses.iter().filter(|(_, hero)| !heroes.contains(hero.0)) {
        commands.entity(glimpse).try_despawn();
    }
    for (hero, sprite, &anchor, layers) in heroes.iter().filter(|(_, sprite, ..)| sprite.is_changed()) {
        let color = sprite.color.with_alpha(sprite.color.alpha() * OPACITY);
        let copy = (Sprite { color, ..Sprite::clone(&sprite) }, anchor, layers.clone());
        match glimpses.iter().find(|(_, of)| of.0 == hero) {
            Some((glimpse, _)) => _ = commands.entity(glimpse).try_insert(copy),
            None => _ = commands.spawn((Glimpse, copy, Transform::from_xyz(0.0, 0.0, RISE), ChildOf(hero))),
        }
    }
}
