//! Overlaying a dungeon's chambers with room pieces, and peopling them.
//!
//! As everywhere, the way through is laid first and nothing later may touch it.

mod contents;
pub(super) mod locked;
mod pieces;
pub(super) mod side_quests;

use super::canvas::Canvas;
use super::draft::{Draft, PassResult};
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::dungeon::{Chamber, Dungeon};
use crate::lore::{Overlay, Purpose};
use crate::world::{Encounter, Find, Preferences, Quest};

/// The share of a dungeon's enemies that must be defeated for its reward.
const QUOTA: f32 = 0.7;

/// A chamber with its tiles.
struct Room<'a> {
    chamber: &'a Chamber,
    purpose: Purpose,
    /// What its floor keeps to, but for its doorways.
    bounds: TileRect,
    floor: Vec<Tile>,
}

/// A dungeon while it is being built.
pub(crate) struct DungeonBuilder<'a> {
    overlay: &'a Overlay,
    rooms: Vec<Room<'a>>,
}

/// Who and what is in a dungeon. Its reward is the last of the finds.
struct DungeonContents {
    encounters: Vec<Encounter>,
    finds: Vec<Find>,
}

/// A finished dungeon that waits to be added to its world.
pub(crate) struct DungeonQuest {
    title: String,
    grammar: String,
    design: String,
    contents: DungeonContents,
}

/// Digs the chambers between the places.
pub(super) fn dig(draft: &mut Draft) -> PassResult {
    let Draft { context, canvas, blueprint, chambers, .. } = draft;
    let Some(planned) = &blueprint.chambers else { return Ok(()) };
    if let Some(mission) = planned.mission {
        let style = planned.dungeon;
        locked::dig_between_places(draft, style, mission);
        return Ok(());
    }
    let chance = &mut stream(context.seed, "pieces");
    *chambers = Some(DungeonBuilder::dig(canvas, planned.dungeon, |cell| planned.cells[&cell], chance));
    Ok(())
}

/// Walls in the chambers between the places, and fills them.
pub(super) fn finish(Draft { context, canvas, blueprint, chambers, walls, dungeons, .. }: &mut Draft) -> PassResult {
    let Some(planned) = &blueprint.chambers else { return Ok(()) };
    // Trees and moats need a wall to part them from the dark.
    let around: Vec<Tile> = walls.iter().copied().filter(|&tile| !canvas.cell(tile).walled).collect();
    let chance = &mut stream(context.seed, "dwellers");
    pieces::wall_in(canvas, planned.dungeon.overlay, around.into_iter(), chance);
    let Some(builder) = chambers else { return Ok(()) };
    let contents = builder.finish(canvas, context.settings.preferences, chance);
    dungeons.push(DungeonQuest::new(planned.dungeon, contents));
    Ok(())
}

/// Adds each dungeon's enemies and finds, and its quest if it has a reward.
pub(super) fn add_quests(Draft { dungeons, encounters, finds, quests, .. }: &mut Draft) -> PassResult {
    for DungeonQuest { title, grammar, design, contents } in dungeons.drain(..) {
        let enemies = encounters.len()..encounters.len() + contents.encounters.len();
        encounters.extend(contents.encounters);
        if contents.finds.is_empty() {
            continue;
        }
        finds.extend(contents.finds);
        let quota = (enemies.len() as f32 * QUOTA).ceil() as usize;

        quests.push(Quest { title, grammar, design, entrance: None, enemies, quota, reward: finds.len() - 1 });
    }
    Ok(())
}

impl DungeonQuest {
    fn new(dungeon: &Dungeon, contents: DungeonContents) -> Self {
        let Dungeon { title, grammar, design, .. } = dungeon;
        Self { title: title.clone(), grammar: grammar.clone(), design: design.clone(), contents }
    }
}

impl<'a> DungeonBuilder<'a> {
    /// Digs each chamber that is no place. `cell` gives a cell's tiles, and the one where its axes cross.
    fn dig(
        canvas: &mut Canvas<'a>,
        dungeon: &'a Dungeon<'a>,
        cell: impl Fn(Tile) -> (TileRect, Tile),
        chance: &mut Chance,
    ) -> Self {
        let overlay = dungeon.overlay;
        let chambers = dungeon.chambers.iter().filter_map(|chamber| Some((chamber, chamber.purpose?)));
        let rooms = chambers.map(|(chamber, purpose)| pieces::dig(canvas, overlay, chamber, purpose, &cell, chance));
        Self { overlay, rooms: rooms.collect() }
    }

    /// Walls in its floors, and fills its rooms.
    fn finish(&self, canvas: &mut Canvas<'a>, preferences: Preferences, chance: &mut Chance) -> DungeonContents {
        let floors = || self.rooms.iter().flat_map(|room| &room.floor).copied();
        pieces::wall_in(canvas, self.overlay, floors(), chance);
        let contents = contents::settle(canvas, self, preferences, chance);
        pieces::adorn(canvas, self.overlay, floors(), chance);
        contents
    }
}
