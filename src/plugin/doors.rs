//! Going into and out of buildings. Their insides lie on the same plane as the land, far to its south.

use super::body::{Body, WalkSystems};
use super::motion::{centre, tile_at};
use super::{Hero, Position, Stage, StoryWorldSystems};
use crate::base::grid::Tile;
use crate::world::Inside;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, pass_through.in_set(StoryWorldSystems::Act).before(WalkSystems));
}

impl Stage {
    /// The building that a tile is in.
    pub(crate) fn inside(&self, tile: Tile) -> Option<&Inside> {
        let is_beyond_land = tile.y >= self.source.maps[0].height;
        self.insides.iter().take_while(|_| is_beyond_land).find(|inside| inside.area.contains(tile))
    }

    /// The index of the map that a tile is on, and where that map's first tile is on the plane.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub(crate) fn map_at(&self, tile: Tile) -> (usize, Tile) {
        let mut insides = (1..).zip(&self.insides).map(|(map, inside)| (map, inside.area));
        insides.find(|(_, area)| area.contains(tile)).map_or((0, Tile::default()), |(map, area)| (map, area.min))
    }

    /// Where on the land a [`Position`] is: itself, or the door of the building that it is in.
    pub fn outdoors(&self, at: Vec2) -> Vec2 {
        self.inside(tile_at(at)).map_or(at, |inside| centre(inside.door))
    }

    /// Whether a link between these tiles is a building's door, as opposed to stairs.
    pub(super) fn is_door(&self, (near, far): (Tile, Tile)) -> bool {
        self.inside(near).map(|inside| inside.area) != self.inside(far).map(|inside| inside.area)
    }
}

/// A hero who steps onto a door comes out a step beyond its other end. Anyone who follows a path has that in it.
fn pass_through(stages: Query<&Stage>, mut heroes: Query<(&mut Position, &Body), With<Hero>>) {
    for (mut at, body) in heroes.iter_mut().filter(|(_, body)| body.path.is_empty()) {
        let (Ok(stage), near) = (stages.get(body.world), tile_at(at.0)) else { continue };
        let far = stage.other_end(near).filter(|&far| stage.is_door((near, far)));
        if let Some(landing) = far.into_iter().flat_map(Tile::neighbours).find(|&tile| !stage.is_solid(tile)) {
            at.0 = centre(landing);
        }
    }
}
