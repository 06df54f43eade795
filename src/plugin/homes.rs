//! Where each character and thing stands when nothing else is asked of it.

use super::Stage;
use super::look::Depth;
use super::motion::{centre, tile_at};
use super::playback::Play;
use crate::base::grid::Tile;
use crate::lore::art::TILE;
use crate::story::{NounId, PlotPoint};
use crate::world::{Place, Post, Spot, ThingSpot};
use bevy::prelude::*;

impl Play<'_> {
    /// The noun's own spot at `place`. If it has none there, it gets its spot or its post, or the free mark nearest to `near`.
    pub(super) fn home(&mut self, noun: NounId, place: NounId, near: Option<Vec2>) -> Tile {
        if let Some(&(_, tile)) = self.homes.get(&noun).filter(|&&(there, _)| there == place) {
            return tile;
        }
        let own = self.free_thing_spot(noun, place).or_else(|| Some(self.post(noun, place)?.tile));
        let tile = own.unwrap_or_else(|| self.free_mark(self.venue_at(noun, place, near), near));
        self.stage.homes.insert(noun, (place, tile));
        tile
    }

    /// The room of a dungeon that a noun is put down in, or else the one that it belongs in.
    fn venue_at(&self, noun: NounId, place: NounId, near: Option<Vec2>) -> Option<&Place> {
        let is_around = |it: &&Place| it.noun == place && near.is_some_and(|near| it.venue.contains(tile_at(near)));
        let own = self.world.stations.iter().find(|it| it.place.noun == place && it.cast.contains(&noun));
        own.map(|station| &station.place).or(self.world.venues().find(is_around)).or(self.world.place(place))
    }

    /// Where a noun stands for a scene. In a dungeon, its home moves to that scene's room.
    pub(super) fn mark_in_scene(&mut self, noun: NounId, point: &PlotPoint) -> Tile {
        let home = self.home(noun, point.place, None);
        let is_dungeon = self.is_dungeon(point.place);
        let elsewhere = self.world.venue_of(point).filter(|it| is_dungeon && !it.venue.contains(home));
        let mark = elsewhere.map_or(home, |venue| self.free_mark(Some(venue), None));
        self.stage.homes.insert(noun, (point.place, mark));
        mark
    }

    pub(super) fn post(&self, who: NounId, place: NounId) -> Option<&Post> {
        self.world.place(place)?.post(who, self.state.director.history())
    }

    /// Forgets the home of a captive who has been let out of a cell, and says whether they are still in that, `at` a position.
    pub(super) fn leave_cell(&mut self, who: NounId, at: Vec2) -> bool {
        let Some(&(place, home)) = self.homes.get(&who).filter(|&&(place, _)| self.post(who, place).is_none()) else {
            return false;
        };
        let mut posts = self.world.place(place).into_iter().flat_map(|place| &place.posts);
        let Some(cell) = posts.find(|post| post.who == who).map(|post| post.tile) else { return false };
        if home == cell {
            self.stage.homes.remove(&who);
        }
        centre(cell).distance(at) < Stage::REACH
    }

    /// A thing whose spot another has been swapped into takes the spot of that.
    fn free_thing_spot(&self, thing: NounId, place: NounId) -> Option<Tile> {
        let place = self.world.place(place)?;
        let holder = |thing_spot: &ThingSpot| {
            self.homes.iter().find(|(_, home)| home.1 == thing_spot.perch.tile).map(|it| *it.0)
        };
        let history = [self.state.director.history(), &self.open_points()].concat();
        let mut thing_spots =
            std::iter::successors(place.thing_spot(thing, &history), |it| place.thing_spot(holder(it)?, &history));
        thing_spots
            .by_ref()
            .take(place.thing_spots.len())
            .find(|thing_spot| holder(thing_spot).is_none())
            .map(|thing_spot| thing_spot.perch.tile)
    }
}

impl Stage {
    /// Where one of the story's characters or things stands when nothing else is asked of it.
    pub fn home_of(&self, entity: Entity) -> Option<Vec2> {
        self.homes.get(&self.cast.noun_of(entity)?).map(|&(_, tile)| centre(tile))
    }

    pub(super) fn free_mark(&self, place: Option<&Place>, near: Option<Vec2>) -> Tile {
        let marks = place.map_or(&[][..], |place| &place.marks);
        let cost = |mark: &Tile| {
            let is_taken = self.homes.values().any(|&(_, home)| home == *mark);
            let distance = near.map_or(0.0, |near| near.distance(centre(*mark)));
            (is_taken, near.is_some() && distance < 0.9, (distance * 10.0) as u32)
        };
        marks.iter().copied().min_by_key(cost).unwrap_or(place.map_or(self.world.start, |it| it.at).tile)
    }

    pub(super) fn thing_spot_at(&self, tile: Tile) -> Option<&ThingSpot> {
        self.world.thing_spot_at(Spot { map: 0, tile })
    }

    /// How many tiles above the ground a thing lies at `at`, and what it is drawn over.
    pub(super) fn resting(&self, at: Vec2) -> (f32, Depth) {
        let perch = self.thing_spot_at(tile_at(at)).map(|thing_spot| thing_spot.perch).unwrap_or_default();
        (f32::from(perch.lift) / TILE as f32, Depth::of_perched(perch.lift, perch.sunk))
    }
}
