//! The ground of one chunk, as tilemaps.

use super::FRAMES_A_SECOND;
use super::atlas::image;
use super::chunks::SIDE;
use crate::base::grid::{Tile, TileRect};
use crate::lore::art::{GROUND_LAYERS, GroundTile, Pixmap, TILE, Tileset};
use crate::lore::{Lore, ThemeTiles};
use crate::plugin::Stage;
use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy::render::render_resource::TextureUsages;
use bevy_ecs_tilemap::prelude::*;

#[derive(Component)]
pub(super) struct AnimatedTile(pub GroundTile);

/// The tiles of one map: the lore's own and, over them, the theme's.
pub(super) struct Tilesets(Tileset, Option<ThemeTiles>);

pub(super) struct Grounds {
    own: (Tileset, Handle<Image>),
    themed: Option<(ThemeTiles, Handle<Image>)>,
}

/// One tilemap while it is filled.
struct Sheet {
    entity: Entity,
    storage: TileStorage,
}

impl Tilesets {
    pub fn paint(lore: &Lore, grounds: &[String]) -> Self {
        Self(lore.art.tileset(grounds), lore.theme.as_ref().and_then(|theme| theme.tiles(grounds)))
    }
}

impl Grounds {
    pub fn new(Tilesets(own, themed): Tilesets, lore: &Lore, images: &mut Assets<Image>) -> Self {
        let mut add = |pixels: &Pixmap| {
            let mut texture = image(pixels.clone(), lore);
            // The tilemap copies each tile into a layer of an array texture, which is why no seam shows.
            texture.texture_descriptor.usage |= TextureUsages::COPY_SRC;
            images.add(texture)
        };
        let texture = add(&own.image);
        let themed = themed.map(|tiles| (add(&tiles.image), tiles));
        Self { own: (own, texture), themed: themed.map(|(texture, tiles)| (tiles, texture)) }
    }

    /// The lore's cells sit on the corners of the map's tiles, so each shows where four grounds meet.
    pub fn spawn(&self, area: TileRect, parent: Entity, stage: &Stage, layers: &RenderLayers, commands: &mut Commands) {
        let ground = |tile: Tile| stage.map().ground.get(tile);
        let is_themed = |ground: &u8| self.themed.as_ref().is_some_and(|(tiles, _)| tiles.covers(*ground));
        let mut own = Vec::new();
        let mut themed = Vec::new();
        for cell in area.tiles() {
            let position = TilePos::new((cell.x - area.min.x) as u32, (area.max.y - cell.y) as u32);
            let corners = [(-1, -1), (0, -1), (-1, 0), (0, 0)].map(|(x, y)| ground(cell + Tile::new(x, y)));
            if !corners.iter().all(is_themed) {
                lay(&mut own, self.own.0.stack(corners, cell.x, cell.y), position, parent, commands);
            }
            let tile = self.themed.as_ref().and_then(|(tiles, _)| tiles.tile(cell, ground));
            lay(&mut themed, tile.into_iter(), position, parent, commands);
        }
        let mut finish = |sheet: Sheet, texture: &Handle<Image>, pixels: u32, offset: f32, layer: usize| {
            let side = pixels as f32;
            let corner = Vec2::new(area.min.x as f32 + offset, -area.max.y as f32 - offset);
            let z = layer as f32 / (GROUND_LAYERS + 1) as f32;
            let transform = Transform::from_translation((corner * stage.tile_size()).extend(z));
            let tilemap = TilemapBundle {
                size: sheet.storage.size,
                storage: sheet.storage,
                texture: TilemapTexture::Single(texture.clone()),
                tile_size: TilemapTileSize::new(side, side),
                grid_size: TilemapGridSize::new(side, side),
                transform: transform.with_scale(Vec2::splat(stage.tile_size() / side).extend(1.0)),
                render_settings: TilemapRenderSettings { render_chunk_size: UVec2::splat(SIDE as u32), y_sort: false },
                ..default()
            };
            commands.entity(sheet.entity).insert((tilemap, layers.clone()));
        };
        for (layer, sheet) in own.into_iter().enumerate() {
            finish(sheet, &self.own.1, TILE, 0.0, layer);
        }
        for (sheet, (tiles, texture)) in themed.into_iter().zip(&self.themed) {
            finish(sheet, texture, tiles.side, 0.5, GROUND_LAYERS);
        }
    }
}

/// Puts a stack of tiles on these tilemaps, bottom first, and adds tilemaps as it needs them.
fn lay(
    sheets: &mut Vec<Sheet>,
    stack: impl Iterator<Item = GroundTile>,
    position: TilePos,
    parent: Entity,
    commands: &mut Commands,
) {
    for (layer, ground) in stack.enumerate() {
        if layer == sheets.len() {
            let storage = TileStorage::empty(TilemapSize::new(SIDE as u32, SIDE as u32));
            sheets.push(Sheet { entity: commands.spawn(ChildOf(parent)).id(), storage });
        }
        let Sheet { entity, storage } = &mut sheets[layer];
        let texture_index = TileTextureIndex(ground.index);
        let tile = TileBundle { position, texture_index, tilemap_id: TilemapId(*entity), ..default() };
        let mut spawned = commands.spawn((tile, ChildOf(*entity)));
        storage.set(&position, spawned.insert_if(AnimatedTile(ground), || ground.frames > 1).id());
    }
}

pub(super) fn animate(time: Res<Time>, mut tiles: Query<(&AnimatedTile, &mut TileTextureIndex)>) {
    let tick = (time.elapsed_secs_wrapped() * FRAMES_A_SECOND) as u32;
    for (AnimatedTile(ground), mut index) in &mut tiles {
        index.set_if_neq(TileTextureIndex(ground.index + tick / 2 % ground.frames));
    }
}
