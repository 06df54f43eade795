//! Streaming tiles and decorations in chunks around the cameras.

use super::FRAMES_A_SECOND;
use super::atlas::{Packer, Slot, image};
use crate::Tile;
use crate::art::{GROUND_LAYERS, GroundTile, TILE, Tileset};
use crate::grid::Area;
use crate::lore::Form;
use crate::plugin::body::transform_of;
use crate::plugin::look::{Depth, Picture};
use crate::plugin::motion::centre;
use crate::plugin::{Hero, Position, Stage};
use crate::world::Prop;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy::render::render_resource::TextureUsages;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy_ecs_tilemap::prelude::*;

/// The side of a streamed chunk, in tiles.
const SIDE: i32 = 12;
const CHUNKS_A_FRAME: usize = 3;
/// A tall sprite shows before the tile that it stands on does, so more is loaded to the south.
const MARGIN: Rect = Rect { min: Vec2::new(-4.0, -2.0), max: Vec2::new(4.0, 7.0) };
/// A chunk stays until it is this much further out, so that pacing along an edge reloads nothing.
const SLACK: f32 = 4.0;
/// A camera that sees more than this is zoomed out too far for an entity a tile.
const MAX_VIEW: Vec2 = Vec2::new(240.0, 160.0);

/// On a world's scenery entity.
#[derive(Component)]
pub(super) struct Chunks {
    tileset: Tileset,
    texture: Handle<Image>,
    /// For each of the map's decorations.
    sprites: Vec<Slot>,
    props: HashMap<IVec2, Vec<Prop>>,
    loaded: HashMap<IVec2, Entity>,
}

/// On a world's scenery entity until its tileset has been painted, which takes several frames.
#[derive(Component)]
pub(super) struct Painting(Task<Tileset>);

/// Grass, a bush or the like. It grows back when its chunk is loaded again.
#[derive(Component)]
pub(crate) struct Cuttable(pub Tile);

#[derive(Component)]
pub(super) struct Flickering(Slot);

/// Something tall, which turns half clear while the hero is behind it.
#[derive(Component)]
pub(super) struct Screening {
    hero: Entity,
    hides: Rect,
}

#[derive(Component)]
pub(super) struct Rippling(GroundTile);

pub(super) fn stream(
    stages: Query<(&Stage, &GlobalTransform)>,
    mut sceneries: Query<&mut Chunks>,
    mut paintings: Query<&mut Painting>,
    cameras: Query<(&Transform, &Projection), With<Camera2d>>,
    mut packer: Packer,
    mut commands: Commands,
) {
    for (stage, placement) in &stages {
        let Ok(mut chunks) = sceneries.get_mut(stage.root) else {
            let mut scenery = commands.entity(stage.root);
            match paintings.get_mut(stage.root).map(|mut painting| check_ready(&mut painting.0)) {
                Ok(Some(tileset)) => {
                    _ = scenery.try_remove::<Painting>().try_insert(Chunks::new(tileset, stage, &mut packer))
                }
                Ok(None) => {}
                Err(_) => _ = scenery.try_insert(Painting::start(stage, &packer.lore)),
            }
            continue;
        };
        let to_tiles = |point: Vec3| {
            placement.affine().inverse().transform_point3(point).xy() * Vec2::new(1.0, -1.0) / TILE as f32
        };
        let view = |(camera, projection): (&Transform, &Projection)| {
            let Projection::Orthographic(projection) = projection else { return None };
            let [a, b] = [projection.area.min, projection.area.max]
                .map(|corner| to_tiles(camera.transform_point(corner.extend(0.0))));
            let seen = Rect::from_center_size(a.midpoint(b), (a - b).abs().min(MAX_VIEW));
            (a.is_finite() && b.is_finite()).then_some(Rect { min: seen.min + MARGIN.min, max: seen.max + MARGIN.max })
        };
        let views: Vec<Rect> = cameras.iter().filter_map(view).collect();

        chunks.loaded.retain(|&chunk, &mut entity| {
            let is_near = views.iter().any(|view| chunks_under(view.inflate(SLACK)).contains(chunk));
            if !is_near {
                commands.entity(entity).try_despawn();
            }
            is_near
        });
        let mut missing: Vec<(i32, IVec2)> = views
            .iter()
            .flat_map(|&view| {
                let IRect { min, max } = chunks_under(view);
                let distance = move |chunk: IVec2| (chunk * SIDE + SIDE / 2).as_vec2().distance(view.center()) as i32;
                (min.y..=max.y)
                    .flat_map(move |y| (min.x..=max.x).map(move |x| IVec2::new(x, y)))
                    .map(move |at| (distance(at), at))
            })
            .filter(|(_, chunk)| !chunks.loaded.contains_key(chunk))
            .collect();
        missing.sort_by_key(|&(distance, _)| distance);
        for (_, chunk) in missing.into_iter().take(CHUNKS_A_FRAME) {
            if !chunks.loaded.contains_key(&chunk) {
                let entity = chunks.spawn(chunk, stage, &packer.lore, &mut commands);
                chunks.loaded.insert(chunk, entity);
            }
        }
    }
}

fn chunks_under(view: Rect) -> IRect {
    let chunk = |point: Vec2| (point / SIDE as f32).floor().clamp(Vec2::splat(-1e6), Vec2::splat(1e6)).as_ivec2();
    IRect { min: chunk(view.min), max: chunk(view.max) }
}

impl Painting {
    fn start(stage: &Stage, lore: &crate::Lore) -> Self {
        let (lore, grounds) = (lore.clone(), stage.map().grounds.clone());
        Self(AsyncComputeTaskPool::get().spawn(async move { lore.art.tileset(&grounds) }))
    }
}

impl Chunks {
    fn new(tileset: Tileset, stage: &Stage, packer: &mut Packer) -> Self {
        let map = stage.map();
        let mut texture = image(tileset.image.clone());
        // The tilemap copies each tile into a layer of an array texture, which is why no seam shows.
        texture.texture_descriptor.usage |= TextureUsages::COPY_SRC;
        let mut props: HashMap<IVec2, Vec<Prop>> = HashMap::new();
        for &prop in &map.props {
            props.entry(IVec2::new(prop.at.x, prop.at.y).div_euclid(IVec2::splat(SIDE))).or_default().push(prop);
        }
        let sprites = map.decorations.iter().map(|name| packer.slot(&Picture::Sprite(name.clone())).clone()).collect();
        Self { tileset, texture: packer.images.add(texture), sprites, props, loaded: HashMap::new() }
    }

    fn spawn(&self, chunk: IVec2, stage: &Stage, lore: &crate::Lore, commands: &mut Commands) -> Entity {
        let entity =
            commands.spawn((Name::new("Chunk"), Transform::default(), Visibility::default(), ChildOf(stage.root))).id();
        self.spawn_ground(chunk, entity, stage, commands);
        for prop in self.props.get(&chunk).into_iter().flatten() {
            let slot = &self.sprites[prop.decoration as usize];
            let decoration = lore.decoration(&stage.map().decorations[prop.decoration as usize]);
            let at = centre(prop.at) + Vec2::X * (f32::from(decoration.size.0) - 1.0) / 2.0;
            let depth =
                if decoration.form == Form::Flat { Depth::Floor } else { Depth::of_perched(prop.lift, prop.sunk) };
            let mut transform = transform_of(at, depth, f32::from(prop.lift) / TILE as f32);
            // Neighbours in one row must not swap places as chunks come and go.
            transform.translation.z += (prop.at.x % 8) as f32 * 1e-4;
            // What hangs on a wall shares its row, and must be drawn over it.
            transform.translation.z += if decoration.form == Form::Hung { 1e-3 } else { 0.0 };
            let mut spawned =
                commands.spawn((slot.sprite(prop.variant.into()), slot.anchor(), transform, ChildOf(entity)));
            spawned.insert_if(Cuttable(prop.at), || decoration.form == Form::Soft);
            let hides = slot.hides(at);
            spawned.insert_if(Screening { hero: stage.hero(), hides }, || {
                decoration.form == Form::Solid && hides.height() > 0.9
            });
            spawned.insert_if(Flickering(slot.clone()), || slot.animated);
        }
        entity
    }

    /// The drawn cells sit on the corners of the map's tiles, so each shows where four grounds meet.
    fn spawn_ground(&self, chunk: IVec2, parent: Entity, stage: &Stage, commands: &mut Commands) {
        let size = TilemapSize::new(SIDE as u32, SIDE as u32);
        let min = Tile::new(chunk.x * SIDE, chunk.y * SIDE);
        let cells = Area { min, max: min + Tile::new(SIDE - 1, SIDE - 1) };
        let mut layers: Vec<(Entity, TileStorage)> = Vec::new();
        for cell in cells.tiles() {
            let corners =
                [(-1, -1), (0, -1), (-1, 0), (0, 0)].map(|(x, y)| stage.map().ground.get(cell + Tile::new(x, y)));
            let position = TilePos::new((cell.x - min.x) as u32, (cells.max.y - cell.y) as u32);
            for (layer, ground) in self.tileset.stack(corners, cell.x, cell.y).enumerate() {
                if layer == layers.len() {
                    layers.push((commands.spawn(ChildOf(parent)).id(), TileStorage::empty(size)));
                }
                let (tilemap, storage) = &mut layers[layer];
                let texture_index = TileTextureIndex(ground.index);
                let tile = TileBundle { position, texture_index, tilemap_id: TilemapId(*tilemap), ..default() };
                let mut spawned = commands.spawn((tile, ChildOf(*tilemap)));
                let is_animated = ground.frames > 1;
                storage.set(&position, spawned.insert_if(Rippling(ground), || is_animated).id());
            }
        }
        let (side, origin) = (TILE as f32, Vec2::new(min.x as f32, -cells.max.y as f32) * TILE as f32);
        for (layer, (tilemap, storage)) in layers.into_iter().enumerate() {
            commands.entity(tilemap).insert(TilemapBundle {
                size,
                storage,
                texture: TilemapTexture::Single(self.texture.clone()),
                tile_size: TilemapTileSize::new(side, side),
                grid_size: TilemapGridSize::new(side, side),
                transform: Transform::from_translation(origin.extend(layer as f32 / GROUND_LAYERS as f32)),
                render_settings: TilemapRenderSettings { render_chunk_size: UVec2::splat(SIDE as u32), y_sort: false },
                ..default()
            });
        }
    }
}

pub(super) fn animate(
    time: Res<Time>,
    mut tiles: Query<(&Rippling, &mut TileTextureIndex)>,
    mut sprites: Query<(&Flickering, &mut Sprite)>,
) {
    let tick = (time.elapsed_secs_wrapped() * FRAMES_A_SECOND) as u32;
    for (Rippling(ground), mut index) in &mut tiles {
        index.set_if_neq(TileTextureIndex(ground.index + tick / 2 % ground.frames));
    }
    for (Flickering(slot), mut sprite) in &mut sprites {
        sprite.rect = slot.sprite(tick).rect;
    }
}

pub(super) fn reveal_hero(
    time: Res<Time>,
    heroes: Query<(Entity, &Position), With<Hero>>,
    mut screens: Query<(&Screening, &mut Sprite)>,
) {
    for (hero, at) in &heroes {
        for (screen, mut sprite) in screens.iter_mut().filter(|(screen, _)| screen.hero == hero) {
            let (alpha, wanted) = (sprite.color.alpha(), if screen.hides.contains(at.0) { 0.45 } else { 1.0 });
            if alpha != wanted {
                let step = 4.0 * time.delta_secs();
                sprite.color.set_alpha(wanted.clamp(alpha - step, alpha + step));
            }
        }
    }
}
