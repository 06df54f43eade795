//! Positions, tiles and the points of the compass.

use bevy::prelude::*;
use bevy_storyworld::Stage;
use bevy_storyworld::view::{Lock, Spot, Tile};

pub(crate) fn centre(tile: Tile) -> Vec2 {
    IVec2::new(tile.x, tile.y).as_vec2() + 0.5
}

pub(crate) fn tile_at(at: Vec2) -> Tile {
    at.floor().as_ivec2().to_array().into()
}

/// The position of a lock's middle tile.
pub(crate) fn middle_of(lock: &Lock, stage: &Stage) -> Vec2 {
    stage.position(Spot { map: lock.map, tile: lock.tiles.centre() })
}

/// Rows count southwards.
pub(crate) fn compass_point(direction: Vec2) -> &'static str {
    match direction.x.abs() > direction.y.abs() {
        true if direction.x < 0.0 => "west",
        true => "east",
        false if direction.y < 0.0 => "north",
        false => "south",
    }
}

/// A step from one tile to another.
pub(crate) fn vector(step: Tile) -> Vec2 {
    centre(step) - 0.5
}
