//! The geometry of a world, as a game asks about it: where things are, what is solid, and how to get there.

use super::body::{Scenery, transform_of};
use super::cast::spelling;
use super::look::Depth;
use super::motion::{self, centre, rect_of, tile_at};
use super::{Stage, StoryWorldSystems};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::lore::Class;
use crate::world::Spot;
use crate::world::view::Location;
use bevy::math::Affine3A;
use bevy::prelude::*;
use bevy::transform::helper::TransformHelper;
use std::collections::VecDeque;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, locate.in_set(StoryWorldSystems::Generate).after(super::generation::GenerationSystems));
}

/// Works out where each world is by itself, since a server need not propagate transforms.
pub(super) fn locate(mut stages: Query<(Entity, &mut Stage)>, transforms: TransformHelper) {
    for (world, stage) in &mut stages {
        let placement = transforms.compute_global_transform(world).map_or(Affine3A::IDENTITY, |it| it.affine());
        stage.map_unchanged(|stage| &mut stage.placement.transform).set_if_neq(placement);
    }
}

impl Stage {
    /// Where a [`Position`](super::Position) is in Bevy's global coordinates. Its z is that of a character who stands
    /// there, so that a sprite with it is hidden by what is in front.
    pub fn to_world(&self, at: Vec2) -> Vec3 {
        let scenery = Scenery { tile_size: self.tile_size() };
        self.placement.transform.transform_point3(transform_of(at, Depth::Standing, 0.0, scenery).translation)
    }

    /// The [`Position`](super::Position) of a point in Bevy's global coordinates.
    pub fn to_position(&self, point: Vec2) -> Vec2 {
        self.placement.transform.inverse().transform_point3(point.extend(0.0)).xy() * Vec2::new(1.0, -1.0)
            / self.tile_size()
    }

    /// The length of a tile's side, in the local units of the world's entity. It is 16 unless a theme sets another
    /// size.
    pub fn tile_size(&self) -> f32 {
        self.placement.tile_size
    }

    /// Converts a [`Position`](super::Position) to the map and the tile that it is on, which is how the methods of
    /// [`GameWorld`](crate::GameWorld) name a location. [`position`](Self::position) converts back.
    pub fn spot(&self, at: Vec2) -> Spot {
        // Far enough out to be on no map, and near enough to count steps to.
        let tile = tile_at(if at.is_finite() { at.clamp(Vec2::splat(-1e6), Vec2::splat(1e6)) } else { Vec2::NEG_ONE });
        let map = self.maps.insides.iter().position(|inside| inside.area.contains(tile)).map_or(0, |index| index + 1);
        Spot { map, tile: tile - self.corner_of(map) }
    }

    /// Converts a spot to the [`Position`](super::Position) of the middle of its tile. Use it to spawn something where
    /// the [`GameWorld`](crate::GameWorld) says that it is.
    pub fn position(&self, spot: Spot) -> Vec2 {
        centre(spot.tile + self.corner_of(spot.map))
    }

    /// Finds the ground, the kind of land and the area at a position, indoors or out. It returns `None` if the position
    /// is on no map.
    pub fn locate(&self, at: Vec2) -> Option<Location<'_>> {
        self.world().locate(self.spot(at))
    }

    /// Whether someone can stand at a position now.
    pub fn is_walkable(&self, at: Vec2) -> bool {
        at.is_finite() && !self.is_solid(tile_at(at))
    }

    /// Where a walker ends up who tries to step `by` so many tiles, and at most six. It slides along walls.
    pub fn slide(&self, from: Vec2, by: Vec2) -> Vec2 {
        self.slide_within(from, by, |_| true)
    }

    /// Moves a walker as [`slide`](Self::slide) does, but also keeps it off some tiles. `allowed` is given the middle
    /// of a tile, and says whether the walker may enter that tile.
    pub fn slide_within(&self, from: Vec2, by: Vec2, allowed: impl Fn(Vec2) -> bool) -> Vec2 {
        let is_barred = |tile| self.is_solid(tile) || !allowed(centre(tile));
        if by.is_finite() { motion::slide(from, by.clamp_length_max(6.0), is_barred) } else { from }
    }

    /// Whether a walker can go from one position to another in a straight line.
    pub fn is_clear(&self, from: Vec2, to: Vec2) -> bool {
        let is_on_map = [from, to].iter().all(|&end| self.clamp(end) == end);
        is_on_map && motion::is_clear(from, to, |tile| self.is_solid(tile))
    }

    /// Returns the point that a walker at `from` should head for to follow a path from [`find_path`](Self::find_path),
    /// or `None` once it has arrived.
    ///
    /// Call it in each frame. It removes the points from `path` that the walker has reached or can cut across.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_storyworld::{Position, Stage};
    /// #[derive(Component)]
    /// struct Route(std::collections::VecDeque<Vec2>);
    ///
    /// fn walk(time: Res<Time>, stage: Single<&Stage>, mut walkers: Query<(&mut Position, &mut Route)>) {
    ///     for (mut at, mut route) in &mut walkers {
    ///         if let Some(next) = stage.steer(at.0, &mut route.0) {
    ///             at.0 = at.0.move_towards(next, 4.0 * time.delta_secs());
    ///         }
    ///     }
    /// }
    /// ```
    pub fn steer(&self, from: Vec2, path: &mut VecDeque<Vec2>) -> Option<Vec2> {
        motion::steer(from, path, |at| at, |tile| self.is_solid(tile))
    }

    /// If there is a door, stairs or a ferry at a position, returns the position of its other end.
    pub fn link_at(&self, at: Vec2) -> Option<Vec2> {
        self.other_end(tile_at(at)).map(centre)
    }

    /// The middle of each tile on a way that is open now, which keeps to the roads. It starts in the tile of `from`,
    /// and ends beside `to` if that is solid. Two points that are not neighbours are the ends of a door, stairs or a ferry.
    pub fn find_path(&self, from: Vec2, to: Vec2) -> Option<Vec<Vec2>> {
        let is_on_map = [from, to].iter().all(|&end| self.clamp(end) == end && end.is_finite());
        is_on_map.then(|| self.way(tile_at(from), tile_at(to)))?.map(|way| way.into_iter().map(centre).collect())
    }

    /// All that never lets a walker through, merged into rectangles that do not overlap, in tiles. It takes time in
    /// proportion to the map, so ask once for each [`WorldGenerated`](super::WorldGenerated), and on
    /// [`Happening::CollidersChanged`](super::Happening::CollidersChanged).
    pub fn colliders(&self) -> Vec<Rect> {
        let TileRect { min, max } = self.map().bounds();
        let mut taken = Layer::new(max.x + 1, max.y + 1, false);
        let mut found = Vec::new();
        for corner in (TileRect { min, max }).tiles() {
            let is_free = |tile: Tile| self.map().solid.get(tile) && !taken.get(tile);
            let Some(right) = (corner.x..=max.x).take_while(|&x| is_free(Tile::new(x, corner.y))).last() else {
                continue;
            };
            let is_whole = |&y: &i32| (corner.x..=right).all(|x| is_free(Tile::new(x, y)));
            let bottom = (corner.y..=max.y).take_while(is_whole).last().unwrap_or(corner.y);
            let area = TileRect { min: corner, max: Tile::new(right, bottom) };
            for tile in area.tiles() {
                taken.set(tile, true);
            }
            found.push(rect_of(area));
        }
        found
    }

    /// What stops a walker for now, besides the [colliders](Self::colliders): closed gates, locks, ledges, shut ways and the pieces of a puzzle.
    /// [`Happening::ObstaclesChanged`](super::Happening::ObstaclesChanged) says when to ask again.
    pub fn obstacles(&self) -> Vec<Rect> {
        let closed = self.world.gates.iter().enumerate().filter(|&(index, _)| self.obstacles.is_closed(index));
        let pieces = self.board().into_iter().flat_map(|(puzzle, board)| board.solid_pieces().chain([puzzle.reset]));
        let locks =
            self.world.locks.iter().enumerate().filter(|&(index, it)| !it.is_storys && !self.is_lock_open(index));
        closed
            .map(|(_, gate)| gate.tiles)
            .chain(locks.map(|(_, lock)| lock.tiles))
            .chain(pieces.chain(self.obstacles.barred.iter().copied()).map(TileRect::of))
            .map(rect_of)
            .collect()
    }

    /// The character, thing or place that the story calls `name`.
    pub fn find(&self, name: &str) -> Option<Entity> {
        let name = spelling(name);
        let nouns = &self.story().nouns;
        let by_label = || nouns.iter().position(|noun| spelling(&noun.label) == name);
        nouns.iter().position(|noun| spelling(&noun.name) == name).or_else(by_label).map(|index| self.cast.nouns[index])
    }

    /// Each entity with a [`Place`](super::Place), in the order in which the story first goes there.
    pub fn places(&self) -> impl Iterator<Item = Entity> {
        let story = self.story();
        story.itinerary.iter().filter(|&&it| story.noun(it).class == Class::Place).map(|place| self.cast.nouns[place.0])
    }

    /// Each entity with a [`Gate`](super::Gate).
    pub fn gates(&self) -> impl Iterator<Item = Entity> {
        self.cast.gates.iter().copied()
    }

    /// The kind and position of each enemy that has no part in the story. Only the reference game spawns them.
    pub fn encounters(&self) -> impl Iterator<Item = (&str, Vec2)> {
        self.world.encounters.iter().map(|encounter| (encounter.enemy.as_str(), centre(encounter.at.tile)))
    }

    /// The position of each chest or other find. Only the reference game spawns them.
    pub fn treasures(&self) -> impl Iterator<Item = Vec2> {
        self.world.finds.iter().map(|find| centre(find.at.tile))
    }

    /// The nearest position on the plane.
    pub(super) fn clamp(&self, at: Vec2) -> Vec2 {
        at.clamp(Vec2::ZERO, rect_of(self.map().bounds()).max)
    }
}
