//! Where each character and thing stands when nothing else is asked of it.

use super::Stage;
use super::look::Depth;
use super::motion::{centre, tile_at};
use crate::base::grid::Tile;
use crate::lore::art::TILE;
use crate::story::NounId;
use crate::world::{Berth, Spot};
use bevy::prelude::*;

impl Stage {
    /// The noun's own spot at `place`. If it has none there, it gets its berth, or the free mark nearest to `near`.
    pub(crate) fn home(&mut self, noun: NounId, place: NounId, near: Option<Vec2>) -> Tile {
        if let Some(&(_, tile)) = self.homes.get(&noun).filter(|&&(there, _)| there == place) {
            return tile;
        }
        let tile = self.free_berth(noun, place).unwrap_or_else(|| self.free_mark(place, near));
        self.homes.insert(noun, (place, tile));
        tile
    }

    /// A thing whose berth another has been swapped into takes the berth of that.
    fn free_berth(&self, thing: NounId, place: NounId) -> Option<Tile> {
        let place = self.world.place(place)?;
        let holder = |berth: &Berth| self.homes.iter().find(|(_, home)| home.1 == berth.perch.tile).map(|it| *it.0);
        let history = [self.director.history(), &self.open_points()].concat();
        let mut berths = std::iter::successors(place.berth(thing, &history), |it| place.berth(holder(it)?, &history));
        berths.by_ref().take(place.berths.len()).find(|berth| holder(berth).is_none()).map(|berth| berth.perch.tile)
    }

    pub(crate) fn free_mark(&self, place: NounId, near: Option<Vec2>) -> Tile {
        let marks = self.world.place(place).map_or(&[][..], |place| &place.marks);
        let cost = |mark: &Tile| {
            let is_taken = self.homes.values().any(|&(_, home)| home == *mark);
            let distance = near.map_or(0.0, |near| near.distance(centre(*mark)));
            (is_taken, near.is_some() && distance < 0.9, (distance * 10.0) as u32)
        };
        marks.iter().copied().min_by_key(cost).unwrap_or(self.centre_of(place))
    }

    pub(crate) fn berth_at(&self, tile: Tile) -> Option<&Berth> {
        self.world.berth_at(Spot { map: 0, tile })
    }

    /// How many tiles above the ground a thing lies at `at`, and what it is drawn over.
    pub(crate) fn resting(&self, at: Vec2) -> (f32, Depth) {
        let perch = self.berth_at(tile_at(at)).map(|berth| berth.perch).unwrap_or_default();
        (f32::from(perch.lift) / TILE as f32, Depth::of_perched(perch.lift, perch.sunk))
    }
}
