//! The props of the chunks that are loaded, as sprites.

use super::FRAMES_A_SECOND;
use super::atlas::{Packer, Slot};
use super::chunks::{Chunks, SIDE};
use crate::base::grid::Tile;
use crate::lore::art::TILE;
use crate::lore::{Form, Lore, Picture};
use crate::plugin::body::{Scenery, transform_of};
use crate::plugin::motion::centre;
use crate::plugin::{Depth, Hero, Position, Stage};
use crate::world::{Map, Prop};
use bevy::camera::visibility::RenderLayers;
use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;

/// A map's props, by their chunks.
pub(super) struct Props {
    by_chunk: HashMap<IVec2, Vec<Prop>>,
    /// For each of the map's decorations.
    sprites: Vec<Slot>,
    /// How many of the game's edits they show.
    edits: usize,
}

#[derive(Component)]
pub(super) struct PropSprite;

#[derive(Component)]
pub(super) struct Flickering(Slot);

/// Something tall, which turns half clear while the hero is behind it.
#[derive(Component)]
pub(super) struct SeeThrough {
    hero: Entity,
    hides: Rect,
}

fn chunk_of(tile: Tile) -> IVec2 {
    IVec2::new(tile.x, tile.y).div_euclid(IVec2::splat(SIDE))
}

impl Props {
    /// They have no sprites yet.
    pub fn of(map: &Map, edits: usize) -> Self {
        let mut by_chunk: HashMap<IVec2, Vec<Prop>> = HashMap::new();
        for &prop in &map.props {
            by_chunk.entry(chunk_of(prop.at)).or_default().push(prop);
        }
        Self { by_chunk, sprites: Vec::new(), edits }
    }

    pub fn find_sprites(&mut self, map: &Map, packer: &mut Packer) {
        let new = map.decorations.iter().skip(self.sprites.len());
        self.sprites.extend(new.map(|name| packer.slot(&Picture::Sprite(name.clone())).clone()));
    }

    pub fn spawn(
        &self,
        chunk: IVec2,
        parent: Entity,
        stage: &Stage,
        lore: &Lore,
        layers: &RenderLayers,
        commands: &mut Commands,
    ) {
        let scenery = Scenery { tile_size: stage.tile_size() };
        for prop in self.by_chunk.get(&chunk).into_iter().flatten() {
            let slot = &self.sprites[prop.decoration as usize];
            let decoration = lore.decoration(&stage.map().decorations[prop.decoration as usize]);
            let at = centre(prop.at) + Vec2::X * (f32::from(decoration.size.0) - 1.0) / 2.0;
            let depth =
                if decoration.form == Form::Flat { Depth::Floor } else { Depth::of_perched(prop.lift, prop.sunk) };
            let mut transform = transform_of(at, depth, f32::from(prop.lift) / TILE as f32, scenery);
            // Neighbours in one row must not swap places as chunks come and go.
            transform.translation.z += (prop.at.x % 8) as f32 * 1e-4;
            // What hangs on a wall shares its row, and must be drawn over it.
            if decoration.form == Form::Hung {
                transform.translation.z += 1e-3;
            }
            let sprite = slot.sprite(prop.variant.into(), scenery);
            let mut spawned =
                commands.spawn((PropSprite, sprite, slot.anchor(), transform, layers.clone(), ChildOf(parent)));
            let hides = slot.hides(at);
            spawned.insert_if(SeeThrough { hero: stage.hero(), hides }, || {
                decoration.form == Form::Solid && hides.height() > 0.9
            });
            spawned.insert_if(Flickering(slot.clone()), || slot.animated);
        }
    }
}

/// Spawns the props of a chunk anew when the game has placed or removed one. Its ground stays, so nothing flickers.
pub(super) fn follow_edits(
    stages: Query<&Stage>,
    mut sceneries: Query<&mut Chunks>,
    sprites: Query<(Entity, &ChildOf), With<PropSprite>>,
    mut packer: Packer,
    mut commands: Commands,
) {
    for stage in &stages {
        let Ok(mut chunks) = sceneries.get_mut(stage.scenery()) else { continue };
        let edited = stage.edited_since(chunks.props.edits).flat_map(|(area, _)| area.tiles());
        for chunk in edited.map(chunk_of).collect::<HashSet<_>>() {
            let props = stage.map().props.iter().filter(|prop| chunk_of(prop.at) == chunk).copied();
            chunks.props.by_chunk.insert(chunk, props.collect());
            chunks.props.edits = stage.maps.edits.len();
            chunks.props.find_sprites(stage.map(), &mut packer);
            let Some(&parent) = chunks.loaded.get(&chunk) else { continue };
            for (sprite, _) in sprites.iter().filter(|(_, of)| of.0 == parent) {
                commands.entity(sprite).try_despawn();
            }
            chunks.props.spawn(chunk, parent, stage, &packer.lore, &chunks.layers, &mut commands);
        }
    }
}

pub(super) fn animate(time: Res<Time>, mut sprites: Query<(&Flickering, &mut Sprite)>) {
    let tick = (time.elapsed_secs_wrapped() * FRAMES_A_SECOND) as u32;
    for (Flickering(slot), mut sprite) in &mut sprites {
        sprite.rect = Some(slot.rect(tick).as_rect());
    }
}

pub(super) fn reveal_hero(
    time: Res<Time>,
    heroes: Query<(Entity, &Position), With<Hero>>,
    mut screens: Query<(&SeeThrough, &mut Sprite)>,
) {
    for (hero, at) in &heroes {
        for (screen, mut sprite) in screens.iter_mut().filter(|(screen, _)| screen.hero == hero) {
            let alpha = sprite.color.alpha();
            let wanted = if screen.hides.contains(at.0) { 0.45 } else { 1.0 };
            if alpha != wanted {
                let step = 4.0 * time.delta_secs();
                sprite.color.set_alpha(wanted.clamp(alpha - step, alpha + step));
            }
        }
    }
}
