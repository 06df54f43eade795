//! Overlaying a dungeon's chambers with room pieces, and peopling them.
//!
//! As everywhere, the way through is laid first and nothing later may touch it.

mod dwellers;
mod pieces;
pub(crate) mod side_quests;

use super::canvas::Canvas;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::dungeon::{Chamber, Instance};
use crate::lore::{Overlay, Purpose};
use crate::world::{Encounter, Find, GameWorld, Preferences, Quest, Spot};

/// The share of a dungeon's enemies that must be defeated for its reward.
const QUOTA: f32 = 0.7;

/// A chamber with its tiles.
pub(crate) struct Room<'a> {
    chamber: &'a Chamber,
    purpose: Purpose,
    /// What its floor keeps to, but for its doorways.
    area: TileRect,
    floor: Vec<Tile>,
}

/// A dungeon while it is being built.
pub(crate) struct Delving<'a> {
    overlay: &'a Overlay,
    rooms: Vec<Room<'a>>,
}

/// Who and what is in a dungeon. Its reward is the last of the finds.
pub(crate) struct Dwellers {
    encounters: Vec<Encounter>,
    finds: Vec<Find>,
}

impl<'a> Delving<'a> {
    /// Digs each chamber that is no place. `cell` gives a cell's tiles, and the one where its axes cross.
    pub fn dig(
        canvas: &mut Canvas<'a>,
        instance: &'a Instance<'a>,
        cell: impl Fn(Tile) -> (TileRect, Tile),
        chance: &mut Chance,
    ) -> Self {
        let overlay = instance.overlay;
        let chambers = instance.chambers.iter().filter_map(|chamber| Some((chamber, chamber.purpose?)));
        let rooms = chambers.map(|(chamber, purpose)| pieces::dig(canvas, overlay, chamber, purpose, &cell, chance));
        Self { overlay, rooms: rooms.collect() }
    }

    /// Walls in its floors and the tiles `around` a story's places, and fills its rooms.
    pub fn finish(
        &self,
        canvas: &mut Canvas<'a>,
        around: &[Tile],
        map: usize,
        preferences: Preferences,
        chance: &mut Chance,
    ) -> Dwellers {
        let floors = || self.rooms.iter().flat_map(|room| &room.floor).copied();
        pieces::wall_in(canvas, self.overlay, floors().chain(around.iter().copied()), chance);
        let dwellers = dwellers::settle(canvas, self, map, preferences, chance);
        pieces::adorn(canvas, self.overlay, floors(), chance);
        dwellers
    }
}

impl Dwellers {
    /// Adds them to a world, with their quest. `entrance` is the door of a side quest.
    pub fn join(self, world: &mut GameWorld, instance: &Instance, entrance: Option<Spot>) {
        let (first, count) = (world.encounters.len(), self.encounters.len());
        world.encounters.extend(self.encounters);
        let has_reward = !self.finds.is_empty();
        world.finds.extend(self.finds);
        world.quests.extend(has_reward.then(|| Quest {
            title: instance.title.clone(),
            grammar: instance.grammar.clone(),
            design: instance.design.clone(),
            entrance,
            enemies: first..first + count,
            quota: (count as f32 * QUOTA).ceil() as usize,
            reward: world.finds.len() - 1,
        }));
    }
}
