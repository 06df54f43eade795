//! Streaming tiles and decorations in chunks around the cameras.

use super::atlas::Packer;
use super::ground::{Grounds, Tilesets};
use super::props::Props;
use crate::base::grid::{Tile, TileRect};
use crate::lore::art::Sheet;
use crate::lore::{Lore, Picture};
use crate::plugin::motion::rect_of;
use crate::plugin::spawn::DespawningScenery;
use crate::plugin::{Look, Stage};
use bevy::camera::visibility::RenderLayers;
use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy::transform::helper::TransformHelper;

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
    pub layers: RenderLayers,
    pub props: Props,
    pub loaded: HashMap<IVec2, Entity>,
}

/// On a world's scenery entity until its tiles and sprites have been painted, which takes several frames.
#[derive(Component)]
pub(super) struct Painting {
    task: Task<Painted>,
    /// The lore that it paints from.
    lore: Lore,
}

struct Painted {
    tilesets: Tilesets,
    /// Those that the atlas lacked, each with the side of a tile in its pixels.
    sheets: Vec<(Picture, (Sheet, u32))>,
    props: Props,
}

/// A hidden chunk that waits for its turn to be despawned.
#[derive(Component)]
pub(super) struct AwaitingDespawn;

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
        let Ok(mut chunks) = sceneries.get_mut(stage.scenery()) else {
            let mut scenery = commands.entity(stage.scenery());
            // What was painted from other lore must not get into the atlas.
            let painting =
                paintings.get_mut(stage.scenery()).ok().filter(|painting| painting.lore.is_same_as(&packer.lore));
            match painting.map(|mut painting| check_ready(&mut painting.task)) {
                Some(Some(painted)) => {
                    _ = scenery.try_remove::<Painting>().try_insert(Chunks::new(painted, stage, &mut packer))
                }
                Some(None) => {}
                None => {
                    let cast = looks.iter().filter(|(_, parent)| parent.0 == stage.scenery());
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
pub(super) fn retire_all(
    despawning: On<DespawningScenery>,
    sceneries: Query<&Chunks>,
    retired: Query<(Entity, &ChildOf), With<AwaitingDespawn>>,
    mut commands: Commands,
) {
    let loaded = sceneries.get(despawning.root).into_iter().flat_map(|chunks| chunks.loaded.values().copied());
    let waiting = retired.iter().filter(|(_, parent)| parent.0 == despawning.root).map(|(chunk, _)| chunk);
    for chunk in loaded.chain(waiting) {
        commands.entity(chunk).try_insert((AwaitingDespawn, Visibility::Hidden, ChildOf(despawning.world)));
    }
}

/// With several worlds, it keeps up with all that they spawn.
pub(super) fn clear(retired: Query<Entity, With<AwaitingDespawn>>, stages: Query<&Stage>, mut commands: Commands) {
    let count = CHUNKS_A_FRAME * stages.iter().len().max(1);
    for chunk in retired.iter().take(count) {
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
        let edits = stage.maps.edits.len();
        let decorations = stage.map().decorations.iter().cloned().map(Picture::Sprite);
        let pictures: HashSet<Picture> = decorations.chain(cast).filter(|picture| !packer.has(picture)).collect();
        let task = AsyncComputeTaskPool::get().spawn(async move {
            let props = Props::of(&world.maps[0], edits);
            let sheets = pictures.into_iter().map(|picture| (picture.clone(), picture.sheet(&lore))).collect();
            Painted { tilesets: Tilesets::paint(&lore, &world.maps[0].grounds), sheets, props }
        });
        Self { task, lore: packer.lore.clone() }
    }
}

impl Chunks {
    fn new(Painted { tilesets, sheets, mut props }: Painted, stage: &Stage, packer: &mut Packer) -> Self {
        let map = stage.map();
        let grounds = Grounds::new(tilesets, &packer.lore, &mut packer.images);
        for (picture, sheet) in sheets {
            packer.add(picture, sheet);
        }
        props.find_sprites(map, packer);
        Self { grounds, layers: default(), props, loaded: HashMap::new() }
    }

    fn spawn(&self, chunk: IVec2, stage: &Stage, lore: &Lore, commands: &mut Commands) -> Entity {
        let entity = commands
            .spawn((Name::new("Chunk"), Transform::default(), Visibility::default(), ChildOf(stage.scenery())))
            .id();
        let min = Tile::new(chunk.x * SIDE, chunk.y * SIDE);
        self.grounds.spawn(
            TileRect { min, max: min + Tile::new(SIDE - 1, SIDE - 1) },
            entity,
            stage,
            &self.layers,
            commands,
        );
        self.props.spawn(chunk, entity, stage, lore, &self.layers, commands);
        entity
    }
}
