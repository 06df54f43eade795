//! Drawing a world with the lore's art.

mod atlas;
mod chunks;
mod ground;
mod props;
mod silhouette;

use super::body::{PoseSystems, Scenery};
use super::look::{Depth, Fleeting, Look};
use super::playback::Playback;
use super::{Stage, StoryWorldSystems, Undrawn};
use atlas::Atlas;
use bevy::camera::visibility::RenderLayers;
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
        let systems = (
            atlas::forget_old_art,
            sort_own_heroes,
            chunks::clear,
            chunks::stream,
            props::follow_edits,
            ground::animate,
            props::animate,
            props::reveal_hero,
            draw,
            silhouette::follow,
        )
            .chain();
        app.init_resource::<Atlas>().add_systems(
            Update,
            systems.run_if(resource_exists::<Assets<Image>>).in_set(StoryWorldSystems::Present).after(PoseSystems),
        );
        app.add_observer(erase).add_observer(chunks::retire_all);
    }
}

const FRAMES_A_SECOND: f32 = 6.0;

/// Marks a sprite as the plugin's, as opposed to one that a game has attached.
#[derive(Component)]
struct Drawn {
    is_animated: bool,
}

fn erase(added: On<Add, Undrawn>, drawn: Query<(), With<Drawn>>, mut commands: Commands) {
    if drawn.contains(added.entity) {
        commands.entity(added.entity).try_remove::<(Drawn, Sprite)>();
    }
}

/// A game's own hero passes behind trees as any character does.
fn sort_own_heroes(stages: Query<(&Stage, &Playback)>, mut heroes: Query<&mut Transform>) {
    for (stage, host_hero) in stages.iter().filter_map(|(stage, playback)| Some((stage, playback.host_hero?))) {
        let Ok(mut transform) = heroes.get_mut(host_hero.hero) else { continue };
        let z = stage.to_world(host_hero.at).z;
        if transform.translation.z != z {
            transform.translation.z = z;
        }
    }
}

fn draw(
    mut looks: Query<
        (Entity, Ref<Look>, &ChildOf, Option<&Fleeting>, Option<(&mut Drawn, &mut Sprite, &mut Anchor, &RenderLayers)>),
        Without<Undrawn>,
    >,
    sceneries: Query<(&Scenery, &ChildOf), With<chunks::Chunks>>,
    worlds: Query<&RenderLayers, With<Stage>>,
    mut atlas: atlas::Packer,
    time: Res<Time>,
    mut last: Local<(u32, Vec<RenderLayers>)>,
    mut commands: Commands,
) {
    let now = (atlas.edition(), worlds.iter().cloned().collect());
    let is_all_due = std::mem::replace(&mut *last, now) != *last;
    for (entity, look, parent, fleeting, drawn) in &mut looks {
        let is_still = drawn.as_ref().is_some_and(|(drawn, ..)| !drawn.is_animated) && fleeting.is_none();
        if is_still && !look.is_changed() && !is_all_due {
            continue;
        }
        let Ok((&scenery, world)) = sceneries.get(parent.0) else { continue };
        let layers = worlds.get(world.0).ok().unwrap_or_default();
        let slot = atlas.slot(&look.picture);
        let frame = match fleeting {
            Some(fleeting) if look.depth == Depth::Air => (fleeting.age / fleeting.life * slot.frames as f32) as u32,
            _ if slot.animated => (time.elapsed_secs_wrapped() * FRAMES_A_SECOND) as u32,
            _ => look.frame,
        };
        let new = Sprite { color: look.tint, flip_x: look.mirrored, ..slot.sprite(frame, scenery) };
        let new_anchor = if look.depth == Depth::Air { Anchor::CENTER } else { slot.anchor() };
        match drawn {
            Some((mut drawn, mut sprite, mut anchor, its)) if its == layers => {
                drawn.is_animated = slot.animated;
                if (sprite.rect, sprite.color, sprite.flip_x, &sprite.image)
                    != (new.rect, new.color, new.flip_x, &new.image)
                {
                    *sprite = new;
                }
                anchor.set_if_neq(new_anchor);
            }
            _ => {
                let drawn = Drawn { is_animated: slot.animated };
                commands.entity(entity).try_insert((drawn, new, new_anchor, layers.clone()));
            }
        }
    }
}
