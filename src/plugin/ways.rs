//! Finding a way across a world as it now stands, stairs included.

use super::Stage;
use super::motion::centre;
use crate::Tile;
use crate::grid::find_path;
use std::collections::VecDeque;

/// How close the hero must be to take stairs, in tiles.
const STAIRS_REACH: f32 = 1.1;

impl Stage {
    /// The way that a person would take: along the roads, and not through every gap in a wood. It
    /// starts with `from`, and ends beside `to` if that is solid. It may leap from stairs to their other end.
    pub(crate) fn way(&self, from: Tile, to: Tile) -> Option<VecDeque<Tile>> {
        let cost = |tile| {
            (!self.is_solid(tile)).then(|| if self.roads[usize::from(self.map().ground.get(tile))] { 1 } else { 3 })
        };
        let path = find_path(from, to, i32::from(self.is_solid(to)), cost, |tile| self.other_end(tile))?;
        Some(std::iter::once(from).chain(path).collect())
    }

    /// The way as far as the first stairs that it takes, and whether it takes any.
    pub(crate) fn way_on_foot(&self, from: Tile, to: Tile) -> (VecDeque<Tile>, bool) {
        let mut way = self.way(from, to).unwrap_or_default();
        let leap = (1..way.len()).find(|&index| way[index - 1].steps_to(way[index]) > 1);
        way.truncate(leap.unwrap_or(way.len()));
        (way, leap.is_some())
    }

    fn stairs(&self) -> impl Iterator<Item = (Tile, Tile)> {
        let links = self.world.links.iter().filter(|link| [link.from.map, link.to.map] == [self.world.start.map; 2]);
        links.flat_map(|link| [(link.from.tile, link.to.tile), (link.to.tile, link.from.tile)])
    }

    pub(crate) fn other_end(&self, stairs: Tile) -> Option<Tile> {
        self.stairs().find(|&(end, _)| end == stairs).map(|(_, other)| other)
    }

    /// The near and the far end of the stairs that the hero can take now.
    pub(crate) fn stairs_at_hand(&self) -> Option<(Tile, Tile)> {
        let is_open = |&(near, far): &(Tile, Tile)| !self.is_solid(near) && !self.is_solid(far) && !self.is_hero_held();
        self.stairs().filter(|&(near, _)| centre(near).distance(self.hero_at) < STAIRS_REACH).find(is_open)
    }
}
