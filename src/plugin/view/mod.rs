//! Drawing a world with the lore's art.

mod atlas;
mod chunks;

pub(crate) use chunks::Cuttable;

use super::StoryWorldSystems;
use super::body::Posing;
use super::look::{Depth, Fleeting, Look};
use atlas::Atlas;
use bevy::prelude::*;
use bevy::render::RenderApp;
use bevy::sprite::Anchor;
use bevy_ecs_tilemap::TilemapPlugin;

/// Draws worlds: tiles streamed in chunks around each 2D camera, and sprites. It does nothing
/// in an app that has no images.
#[derive(Debug, Default)]
pub struct ViewPlugin;

impl Plugin for ViewPlugin {
    fn build(&self, app: &mut App) {
        if app.get_sub_app(RenderApp).is_some() && !app.is_plugin_added::<TilemapPlugin>() {
            app.add_plugins(TilemapPlugin);
        }
        let systems = (atlas::forget_old_art, chunks::stream, chunks::animate, chunks::reveal_hero, draw).chain();
        app.init_resource::<Atlas>().add_systems(
            Update,
            systems.run_if(resource_exists::<Assets<Image>>).in_set(StoryWorldSystems::Present).after(Posing),
        );
    }
}

const FRAMES_A_SECOND: f32 = 6.0;

fn draw(
    mut looks: Query<(Entity, &Look, Option<&Fleeting>, Option<(&mut Sprite, &mut Anchor)>)>,
    mut atlas: atlas::Packer,
    time: Res<Time>,
    mut commands: Commands,
) {
    for (entity, look, fleeting, drawn) in &mut looks {
        let slot = atlas.slot(&look.picture);
        let frame = match fleeting {
            Some(fleeting) if look.depth == Depth::Air => (fleeting.age / fleeting.life * slot.frames as f32) as u32,
            _ if slot.animated => (time.elapsed_secs_wrapped() * FRAMES_A_SECOND) as u32,
            _ => look.frame,
        };
        let new = Sprite { color: look.tint, flip_x: look.mirrored, ..slot.sprite(frame) };
        let new_anchor = if look.depth == Depth::Air { Anchor::CENTER } else { slot.anchor() };
        match drawn {
            Some((mut sprite, mut anchor)) => {
                if (sprite.rect, sprite.color, sprite.flip_x, &sprite.image)
                    != (new.rect, new.color, new.flip_x, &new.image)
                {
                    *sprite = new;
                }
                anchor.set_if_neq(new_anchor);
            }
            None => _ = commands.entity(entity).try_insert((new, new_anchor)),
        }
    }
}
