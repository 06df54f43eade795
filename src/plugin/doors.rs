//! Going into and out of buildings. Their insides lie on the same plane as the land, far to its south.

use super::body::Body;
use super::motion::{centre, tile_at};
use super::{Hero, Position, Stage, StoryWorldSystems};
use crate::base::grid::Tile;
use crate::world::Inside;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, pass_through.in_set(StoryWorldSystems::Act).before(StoryWorldSystems::Walk));
}

impl Stage {
    /// The building that a tile is in.
    pub(super) fn inside(&self, tile: Tile) -> Option<&Inside> {
        let is_beyond_land = tile.y >= self.generated().maps[0].height;
        self.maps.insides.iter().take_while(|_| is_beyond_land).find(|inside| inside.area.contains(tile))
    }

    /// Where a map's first tile is on the plane.
    pub(super) fn corner_of(&self, map: usize) -> Tile {
        map.checked_sub(1).and_then(|index| self.maps.insides.get(index)).map_or(Tile::default(), |it| it.area.min)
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
        let far =
            stage.other_end(near).filter(|&far| stage.is_door((near, far)) && !stage.obstacles.barred.contains(&far));
        if let Some(landing) = far.into_iter().flat_map(Tile::neighbours).find(|&tile| !stage.is_solid(tile)) {
            at.0 = centre(landing);
        }
    }
}
