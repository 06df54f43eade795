//! Moving a box over tiles. Positions are in tiles, with y counting rows.

use crate::base::grid::{Tile, TileRect};
use crate::lore::art::Facing;
use bevy::math::{Rect, Vec2};
use std::collections::VecDeque;

/// Half the side of the box that stands for anyone who walks.
const HALF: f32 = 0.3;

pub(super) fn centre(tile: Tile) -> Vec2 {
    Vec2::new(tile.x as f32 + 0.5, tile.y as f32 + 0.5)
}

/// A step from one tile to another.
pub(super) fn vector(step: Tile) -> Vec2 {
    Vec2::new(step.x as f32, step.y as f32)
}

pub(super) fn tile_at(at: Vec2) -> Tile {
    Tile::new(at.x.floor() as i32, at.y.floor() as i32)
}

pub(super) fn rect_of(area: TileRect) -> Rect {
    Rect { min: centre(area.min) - 0.5, max: centre(area.max) + 0.5 }
}

pub(super) fn facing(direction: Vec2) -> Facing {
    match direction.x.abs() >= direction.y.abs() * 0.95 {
        true if direction.x < 0.0 => Facing::Left,
        true if direction.x > 0.0 => Facing::Right,
        _ if direction.y < 0.0 => Facing::Up,
        _ => Facing::Down,
    }
}

pub(super) fn ahead(facing: Facing) -> Vec2 {
    match facing {
        Facing::Down => Vec2::Y,
        Facing::Up => Vec2::NEG_Y,
        Facing::Left => Vec2::NEG_X,
        Facing::Right => Vec2::X,
    }
}

fn covered(at: Vec2) -> [Tile; 4] {
    [(-HALF, -HALF), (HALF, -HALF), (-HALF, HALF), (HALF, HALF)].map(|(x, y)| tile_at(at + Vec2::new(x, y)))
}

/// Where a box ends up when it tries to move by `by`. It slides along walls and slips around
/// corners, and it can always leave a tile that has turned solid under it.
pub(super) fn slide(mut at: Vec2, by: Vec2, solid: impl Fn(Tile) -> bool) -> Vec2 {
    let steps = (by.length() / 0.1).ceil().clamp(1.0, 64.0);
    let step = by / steps;
    for _ in 0..steps as u32 {
        for along in [Vec2::new(step.x, 0.0), Vec2::new(0.0, step.y)] {
            let stuck_in = covered(at);
            let is_free = |to: Vec2| covered(to).iter().all(|tile| !solid(*tile) || stuck_in.contains(tile));
            let sides = [along.perp(), -along.perp()];
            let is_straight = along.length() > step.length() * 0.95;
            let round_corner = |side: &&Vec2| is_free(at + **side) && is_free(at + along + side.normalize() * HALF);
            if is_free(at + along) {
                at += along;
            } else if let Some(side) = sides.iter().filter(|_| is_straight).find(round_corner) {
                at += *side;
            }
        }
    }
    at
}

/// Whether a box can move in a straight line.
pub(super) fn is_clear(from: Vec2, to: Vec2, solid: impl Fn(Tile) -> bool) -> bool {
    let steps = (from.distance(to) * 5.0).ceil() as u32;
    (1..=steps).all(|step| !covered(from.lerp(to, step as f32 / steps as f32)).into_iter().any(&solid))
}

/// Drops the tiles of a path that can be cut across, and gives the point to head for.
pub(super) fn steer<Step: Copy>(
    at: Vec2,
    path: &mut VecDeque<Step>,
    position: fn(Step) -> Vec2,
    solid: impl Fn(Tile) -> bool,
) -> Option<Vec2> {
    while let Some(&next) = path.front() {
        let can_skip = |&after: &Step| at.distance(position(after)) < 6.0 && is_clear(at, position(after), &solid);
        if at.distance(position(next)) > 0.1 && !path.get(1).is_some_and(can_skip) {
            return Some(position(next));
        }
        path.pop_front();
    }
    None
}
