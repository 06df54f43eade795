//! Finding a way across a world as it now stands, doors and stairs included.

use super::motion::centre;
use super::playback::Play;
use super::{Stage, Task};
use crate::base::grid::{Tile, find_path};
use std::collections::VecDeque;

/// How close the hero must be to take stairs, in tiles.
const STAIRS_REACH: f32 = 1.1;
/// What a step costs in the search for a way.
const ROAD_COST: i32 = 1;
const OFF_ROAD_COST: i32 = 3;
/// The search looks out for so many stairs and ferries, and finds any others only by chance.
const LIKELY_LEAPS: usize = 3;

impl Stage {
    /// The way that a person would take: along the roads, and not through every gap in a wood. It
    /// starts with `from`, and ends beside `to` if that is solid. It may leap from a door or stairs to their other end.
    pub(super) fn way(&self, from: Tile, to: Tile) -> Option<VecDeque<Tile>> {
        // The insides of buildings lie far from their doors, which would lead one search astray.
        let [out, into] = [from, to].map(|end| {
            let door = self.inside(end).filter(|_| self.is_door((from, to)))?.door;
            Some([self.other_end(door)?, door])
        });
        if [out, into].into_iter().flatten().any(|[_, door]| self.is_solid(door)) {
            return None;
        }
        let into = into.map(|[exit, door]| [door, exit]);
        let stops: Vec<Tile> =
            [from].into_iter().chain([out, into].into_iter().flatten().flatten()).chain([to]).collect();
        stops.chunks_exact(2).try_fold(VecDeque::new(), |mut way, leg| {
            way.extend([leg[0]].into_iter().chain(self.leg(leg[0], leg[1])?));
            Some(way)
        })
    }

    fn leg(&self, from: Tile, to: Tile) -> Option<Vec<Tile>> {
        let cost = |tile| {
            let is_road = || self.maps.roads[usize::from(self.map().ground.get(tile))];
            (!self.is_solid(tile)).then(|| if is_road() { ROAD_COST } else { OFF_ROAD_COST })
        };
        let leap = |near: Tile| self.other_end(near).filter(|&far| !self.is_door((near, far)));
        let by_way_of = |&(near, far): &(Tile, Tile)| from.steps_to(near) + far.steps_to(to);
        let is_likely = |link: &(Tile, Tile)| by_way_of(link) < from.steps_to(to) && !self.is_door(*link);
        let mut likely: Vec<(Tile, Tile)> = self.links().filter(is_likely).collect();
        likely.sort_by_key(by_way_of);
        likely.truncate(LIKELY_LEAPS);
        if let Some(inside) = self.inside(from) {
            // Indoors the way must be the shortest, or a walker who asks again after each stairs may go up and down.
            likely = self.links().filter(|&(near, _)| inside.area.contains(near)).map(|(near, _)| (near, to)).collect();
        }
        find_path(from, to, i32::from(self.is_solid(to)), cost, leap, &likely)
    }

    fn links(&self) -> impl Iterator<Item = (Tile, Tile)> {
        self.world.links.iter().flat_map(|link| [(link.from.tile, link.to.tile), (link.to.tile, link.from.tile)])
    }

    pub(super) fn other_end(&self, link: Tile) -> Option<Tile> {
        self.maps.passages.get(link).then(|| self.links().find(|&(end, _)| end == link))?.map(|(_, other)| other)
    }

    pub(super) fn is_ferry(&self, end: Tile) -> bool {
        self.world.links.iter().any(|link| link.is_ferry && [link.from.tile, link.to.tile].contains(&end))
    }
}

impl Play<'_> {
    /// The near and the far end of the stairs or the ferry that the hero can take now. A scene that is nearer comes first.
    pub(super) fn stairs_at_hand(&self) -> Option<(Tile, Tile)> {
        let scene = self.playback.goal.as_ref().filter(|objective| matches!(objective.task, Task::Interact));
        let reach = scene.map_or(STAIRS_REACH, |scene| scene.at.distance(self.playback.hero_at).min(STAIRS_REACH));
        let is_open = |&(near, far): &(Tile, Tile)| !self.is_solid(near) && !self.is_solid(far) && !self.holds_hero();
        let near = self.links().filter(|&(near, _)| centre(near).distance(self.playback.hero_at) < reach);
        near.filter(|&link| !self.is_door(link)).find(is_open)
    }
}
