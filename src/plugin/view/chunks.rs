//! Streaming tiles and decorations in chunks around the cameras.

use super::FRAMES_A_SECOND;
use super::atlas::{Packer, Slot};
use super::ground::{AnimatedTile, Grounds, Tilesets};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Form;
use crate::lore::art::{Sheet, TILE};
use crate::plugin::body::{Scenery, transform_of};
use crate::plugin::look::{Depth, Look, Picture};
use crate::plugin::motion::{centre, rect_of};
use crate::plugin::spawn::DespawningScenery;
use crate::plugin::{Hero, Position, Stage};
use crate::world::Prop;
use bevy::camera::visibility::RenderLayers;
use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy::transform::helper::TransformHelper;
use bevy_ecs_tilemap::prelude::TileTextureIndex;

/// The side of a streamed chunk, in tiles.
pub(super) const SIDE: i32 = 12;
/// How many are spawned in a frame, and how many despawned.
const CHUNKS_A_FRAME: usize = 2;
/// A tall sprite shows before the tile that it stands on does, so more is loaded to the south.
const MARGIN: Rect = Rect { min: Vec2::new(-4.0, -2.0), max: Vec2::new(4.0, 7.0) };
/// A chunk stays until it is this much further out, so that pacing along an edge reloads nothing.
const SLACK: f32 = 4.0;
/// A camera that sees more than this is zoomed out too far for an entity a tile.
const MAX_VIEW: Vec2 = Vec2::new(240.0, 160.0);

/// On a world's scenery entity.
#[derive(Component)]
pub(super) struct Chunks {
    grounds: Grounds,
    /// Those that the loaded chunks are on.
    layers: RenderLayers,
    /// For each of the map's decorations.
    sprites: Vec<Slot>,
    props: HashMap<IVec2, Vec<Prop>>,
    loaded: HashMap<IVec2, Entity>,
}

/// On a world's scenery entity until its tiles and sprites have been painted, which takes several frames.
#[derive(Component)]
pub(super) struct Painting(Task<Painted>, crate::lore::Lore);

struct Painted {
    tilesets: Tilesets,
    /// Those that the atlas lacked, each with the side of a tile in its pixels.
    sheets: Vec<(Picture, (Sheet, u32))>,
    props: HashMap<IVec2, Vec<Prop>>,
}

/// A hidden chunk that waits for its turn to be despawned.
#[derive(Component)]
pub(super) struct AwaitingDespawn;

/// Grass, a bush or the like. It grows back when its chunk is loaded again. With its world's scenery entity.
#[derive(Component)]
#[cfg_attr(not(feature = "game"), allow(dead_code))]
pub(crate) struct Cuttable(pub Tile, pub Entity);

#[derive(Component)]
pub(super) struct Flickering(Slot);

/// Something tall, which turns half clear while the hero is behind it.
#[derive(Component)]
pub(super) struct SeeThrough {
    hero: Entity,
    hides: Rect,
}

pub(super) fn stream(
    stages: Query<(&Stage, Option<&RenderLayers>, &Visibility)>,
    mut sceneries: Query<&mut Chunks>,
    mut paintings: Query<&mut Painting>,
    looks: Query<(&Look, &ChildOf)>,
    cameras: Query<(Entity, &Projection, Option<&RenderLayers>), With<Camera2d>>,
    transforms: TransformHelper,
    mut packer: Packer,
    mut commands: Commands,
) {
    for (stage, layers, visibility) in &stages {
        let layers = layers.unwrap_or_default();
        let Ok(mut chunks) = sceneries.get_mut(stage.root) else {
            let mut scenery = commands.entity(stage.root);
            // What was painted from other lore must not get into the atlas.
            let painting = paintings.get_mut(stage.root).ok().filter(|painting| painting.1.is_same_as(&packer.lore));
            match painting.map(|mut painting| check_ready(&mut painting.0)) {
                Some(Some(painted)) => {
                    _ = scenery.try_remove::<Painting>().try_insert(Chunks::new(painted, stage, &mut packer))
                }
                Some(None) => {}
                None => {
                    let cast = looks.iter().filter(|(_, parent)| parent.0 == stage.root);
                    scenery.try_insert(Painting::start(stage, cast.map(|(look, _)| look.picture.clone()), &packer));
                }
            }
            continue;
        };
        let view = |(camera, projection, sees): (Entity, &Projection, Option<&RenderLayers>)| {
            let is_seen = visibility != Visibility::Hidden && sees.unwrap_or_default().intersects(layers);
            view(stage, &transforms.compute_global_transform(camera).ok().filter(|_| is_seen)?, projection)
        };
        let views: Vec<Rect> = cameras.iter().filter_map(view).collect();
        // The sea has no end, unless it would flood another world.
        let sharers = stages
            .iter()
            .filter(|(_, its, seen)| *seen != Visibility::Hidden && its.unwrap_or_default().intersects(layers));
        let limit = (sharers.count() > 1).then(|| chunks_under(rect_of(stage.map().bounds())));
        let is_own = |chunk: IVec2| limit.is_none_or(|limit| limit.contains(chunk));

        let is_relayered = std::mem::replace(&mut chunks.layers, layers.clone()) != *layers;
        chunks.loaded.retain(|&chunk, &mut entity| {
            let is_near = !is_relayered
                && is_own(chunk)
                && views.iter().any(|view| chunks_under(view.inflate(SLACK)).contains(chunk));
            if !is_near {
                commands.entity(entity).try_insert((AwaitingDespawn, Visibility::Hidden));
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
            .filter(|(_, chunk)| is_own(*chunk) && !chunks.loaded.contains_key(chunk))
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

/// Despawning all of a world's chunks at once would be its slowest frame.
pub(super) fn spend(
    striking: On<DespawningScenery>,
    sceneries: Query<&Chunks>,
    spent: Query<(Entity, &ChildOf), With<AwaitingDespawn>>,
    mut commands: Commands,
) {
    let loaded = sceneries.get(striking.root).into_iter().flat_map(|chunks| chunks.loaded.values().copied());
    let waiting = spent.iter().filter(|(_, parent)| parent.0 == striking.root).map(|(chunk, _)| chunk);
    for chunk in loaded.chain(waiting) {
        commands.entity(chunk).try_insert((AwaitingDespawn, Visibility::Hidden, ChildOf(striking.world)));
    }
}

/// With several worlds, it keeps up with all that they spawn.
pub(super) fn clear(spent: Query<Entity, With<AwaitingDespawn>>, stages: Query<&Stage>, mut commands: Commands) {
    let count = CHUNKS_A_FRAME * stages.iter().len().max(1);
    for chunk in spent.iter().take(count) {
        commands.entity(chunk).try_despawn();
    }
}

/// The tiles to load for a camera, which may be turned.
fn view(stage: &Stage, camera: &GlobalTransform, projection: &Projection) -> Option<Rect> {
    let Projection::Orthographic(OrthographicProjection { area: Rect { min, max }, .. }) = *projection else {
        return None;
    };
    let corners = [min, max, min.with_x(max.x), min.with_y(max.y)]
        .map(|corner| stage.to_position(camera.transform_point(corner.extend(0.0)).xy()));
    let all = corners.into_iter().fold(Rect::EMPTY, |all, corner| all.union_point(corner));
    let seen = corners
        .iter()
        .all(|it| it.is_finite())
        .then(|| Rect::from_center_size(all.center(), all.size().min(MAX_VIEW)))?;
    Some(Rect { min: seen.min + MARGIN.min, max: seen.max + MARGIN.max })
}

fn chunks_under(view: Rect) -> IRect {
    let chunk = |point: Vec2| (point / SIDE as f32).floor().clamp(Vec2::splat(-1e6), Vec2::splat(1e6)).as_ivec2();
    IRect { min: chunk(view.min), max: chunk(view.max) }
}

impl Painting {
    fn start(stage: &Stage, cast: impl Iterator<Item = Picture>, packer: &Packer) -> Self {
        let lore = packer.lore.clone();
        let world = stage.world.clone();
        let decorations = stage.map().decorations.iter().cloned().map(Picture::Sprite);
        let pictures: HashSet<Picture> = decorations.chain(cast).filter(|picture| !packer.has(picture)).collect();
        Self(
            AsyncComputeTaskPool::get().spawn(async move {
                let mut props: HashMap<IVec2, Vec<Prop>> = HashMap::new();
                for &prop in &world.maps[0].props {
                    props
                        .entry(IVec2::new(prop.at.x, prop.at.y).div_euclid(IVec2::splat(SIDE)))
                        .or_default()
                        .push(prop);
                }
                let sheets = pictures.into_iter().map(|picture| (picture.clone(), picture.sheet(&lore))).collect();
                Painted { tilesets: Tilesets::paint(&lore, &world.maps[0].grounds), sheets, props }
            }),
            packer.lore.clone(),
        )
    }
}

impl Chunks {
    fn new(Painted { tilesets, sheets, props }: Painted, stage: &Stage, packer: &mut Packer) -> Self {
        let map = stage.map();
        let grounds = Grounds::new(tilesets, &packer.lore, &mut packer.images);
        for (picture, sheet) in sheets {
            packer.add(picture, sheet);
        }
        let sprites = map.decorations.iter().map(|name| packer.slot(&Picture::Sprite(name.clone())).clone()).collect();
        Self { grounds, layers: default(), sprites, props, loaded: HashMap::new() }
    }

    fn spawn(&self, chunk: IVec2, stage: &Stage, lore: &crate::lore::Lore, commands: &mut Commands) -> Entity {
        let entity =
            commands.spawn((Name::new("Chunk"), Transform::default(), Visibility::default(), ChildOf(stage.root))).id();
        let min = Tile::new(chunk.x * SIDE, chunk.y * SIDE);
        let scenery = Scenery { tile_size: stage.tile_size };
        self.grounds.spawn(
            TileRect { min, max: min + Tile::new(SIDE - 1, SIDE - 1) },
            entity,
            stage,
            &self.layers,
            commands,
        );
        for prop in self.props.get(&chunk).into_iter().flatten() {
            let slot = &self.sprites[prop.decoration as usize];
            let decoration = lore.decoration(&stage.map().decorations[prop.decoration as usize]);
            let at = centre(prop.at) + Vec2::X * (f32::from(decoration.size.0) - 1.0) / 2.0;
            let depth =
                if decoration.form == Form::Flat { Depth::Floor } else { Depth::of_perched(prop.lift, prop.sunk) };
            let mut transform = transform_of(at, depth, f32::from(prop.lift) / TILE as f32, scenery);
            // Neighbours in one row must not swap places as chunks come and go.
            transform.translation.z += (prop.at.x % 8) as f32 * 1e-4;
            // What hangs on a wall shares its row, and must be drawn over it.
            transform.translation.z += if decoration.form == Form::Hung { 1e-3 } else { 0.0 };
            let sprite = slot.sprite(prop.variant.into(), scenery);
            let mut spawned = commands.spawn((sprite, slot.anchor(), transform, self.layers.clone(), ChildOf(entity)));
            spawned.insert_if(Cuttable(prop.at, stage.root), || decoration.form == Form::Soft);
            let hides = slot.hides(at);
            spawned.insert_if(SeeThrough { hero: stage.hero(), hides }, || {
                decoration.form == Form::Solid && hides.height() > 0.9
            });
            spawned.insert_if(Flickering(slot.clone()), || slot.animated);
        }
        entity
    }
}

pub(super) fn animate(
    time: Res<Time>,
    mut tiles: Query<(&AnimatedTile, &mut TileTextureIndex)>,
    mut sprites: Query<(&Flickering, &mut Sprite)>,
) {
    let tick = (time.elapsed_secs_wrapped() * FRAMES_A_SECOND) as u32;
    for (AnimatedTile(ground), mut index) in &mut tiles {
        index.set_if_neq(TileTextureIndex(ground.index + tick / 2 % ground.frames));
    }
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
