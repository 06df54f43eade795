//! A design of a shape grammar as the rooms of a dungeon, with a story's places as chambers along it.
//!
//! `docs/dungeons.md` says how each slider changes it.

use super::barriers::Barriers;
use super::blueprint::dungeon::{Chamber, Dungeon};
use super::blueprint::floor_plan::{Door, FloorPlan, Role, Room, stop_rooms};
use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Backdrop, Blueprint, Chambers, LayoutPlan};
use super::context::Context;
use super::error::GenerateError;
use super::nesting::Nests;
use super::settings::Settings;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::lore::grammar::{Design, Grammar, MAX_LENGTH, NoDesign, Side};
use crate::lore::{Lore, Purpose};
use crate::world::{Area, AreaKind};
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// The terrain shapes from one place to the next, at both ends of the size slider.
const GAP: [f32; 2] = [1.0, 5.0];
/// A story with fewer places gets the length of this many.
const FEWEST: usize = 4;
/// The longest side of a side quest's design in cells, with which its map is within what a world can hold.
const SIDE_QUEST_CELLS: i32 = 40;
/// What counts against a chamber as a place: each step from the ideal one, being a compound shape, and
/// following right on the last place. Each of its contents counts 1.
const STEP_LOSS: usize = 2;
const COMPOUND_LOSS: usize = 7;
const CROWDING_LOSS: usize = 3;

fn failure(grammar: &str, why: NoDesign) -> GenerateError {
    GenerateError::NoDesign { grammar: grammar.to_owned(), why: why.to_string() }
}

/// One design, with the story's places among its chambers.
pub(super) struct DungeonPlan<'a> {
    dungeon: Dungeon<'a>,
    /// The places, and then a room for each of the other chambers.
    rooms: FloorPlan,
}

impl<'a> LayoutPlan<'a> for DungeonPlan<'a> {
    const NESTS: Nests = Nests::Nothing;
    const BARRIERS: Barriers = Barriers::OnStretches;

    fn search(context: Context<'a>) -> Result<Self, GenerateError> {
        let Context { lore, settings, seed, .. } = context;
        let chance = &mut stream(seed, "dungeon");
        let places = stop_rooms(context)?;
        let &(name, grammar) = settings.dungeons.grammars(lore)?.choose(chance).ok_or(GenerateError::NoPlaces)?;
        let design = match &settings.dungeons.design {
            Some(text) => text.parse().map_err(GenerateError::BadDesign)?,
            None => {
                select(grammar, places.len(), settings.preferences.size, chance).map_err(|why| failure(name, why))?
            }
        };
        let mut dungeon = Dungeon::new(name, grammar, &design, lore, chance);
        let stops = seat(&mut dungeon.chambers, places.len())?;
        dungeon.add_nooks(settings.preferences.branchiness, chance);
        let rooms = floor_plan(places, &stops, &dungeon.chambers);
        Ok(Self { dungeon, rooms })
    }

    fn blueprint<'b>(&'b self, context: Context<'b>, needs: &NeedsByPlace) -> Result<Blueprint<'b>, GenerateError> {
        let whole = Area::new(self.dungeon.area_name(), AreaKind::Dungeon, &self.dungeon.grammar);
        let mut blueprint = self.rooms.blueprint(Some(whole), Backdrop::Rock, context, needs)?;
        let cells = blueprint.sections.iter().map(|section| (section.cell, (section.bounds, section.centre))).collect();
        // Only the places are built as rooms. The other chambers are dug in the style of the grammar's overlay.
        let places = context.story.itinerary.len();
        let dug = blueprint.sites.split_off(places);
        blueprint.sections.truncate(places);
        blueprint.surroundings.truncate(places);
        let areas: Vec<_> = dug.iter().filter_map(|site| Some((site.bounds, site.area?))).collect();
        for &(_, area) in &areas {
            blueprint.graph[area].environment.clone_from(&self.dungeon.grammar);
        }
        blueprint.chambers = Some(Chambers { dungeon: &self.dungeon, cells, areas });
        Ok(blueprint)
    }
}

/// A design for an optional dungeon, which differs from the `earlier` ones of its world.
pub(crate) fn side_quest<'a>(
    (name, grammar): (&str, &Grammar),
    earlier: &mut Vec<Design>,
    lore: &'a Lore,
    settings: &Settings,
    chance: &mut Chance,
) -> Option<Dungeon<'a>> {
    let (least, most) = grammar.length;
    let longest = least + ((most - least) as f32 * (0.25 + 0.75 * settings.preferences.size)).ceil() as usize;
    let judged = [longest, most].into_iter().find_map(|longest| {
        let mut generator = grammar.generator_of(least..=longest);
        generator.max_side = SIDE_QUEST_CELLS;
        generator.select(earlier, chance).ok()
    })?;
    let mut dungeon = Dungeon::new(name, grammar, &judged.design, lore, chance);
    dungeon.add_nooks(settings.preferences.branchiness, chance);
    Some(dungeon)
}

/// As long as the size slider says, or else of any length that holds the places.
fn select(grammar: &Grammar, places: usize, size: f32, chance: &mut Chance) -> Result<Design, NoDesign> {
    let gap = GAP[0] + (GAP[1] - GAP[0]) * size;
    let wanted = (((places.max(FEWEST) - 1) as f32 * (gap + 1.0)).round() as usize + 1).min(MAX_LENGTH - 2);
    let mut of = |lengths: RangeInclusive<usize>| grammar.generator_of(lengths).select(&mut Vec::new(), chance);
    of(wanted..=wanted + 2).or_else(|_| of(places + 1..=wanted.max(grammar.length.1))).map(|judged| judged.design)
}

/// Makes a place of some chambers, and returns those in order: the first, others at even steps, and one behind the last.
fn seat(chambers: &mut Vec<Chamber>, places: usize) -> Result<Vec<usize>, GenerateError> {
    let last = chambers.len() - 1;
    if last < places.max(2) - 1 {
        let why = format!("it has {} terrain shapes, and a story with {places} places needs as many", chambers.len());
        return Err(GenerateError::BadDesign(why));
    }
    let mut stops = vec![0];
    for place in 1..places.saturating_sub(1) {
        let ideal = place * last / (places - 1);
        let free = stops[place - 1] + 1..=last + place + 1 - places;
        // A place does not take a room or its contents from the design if it can help it.
        let loss = |&index: &usize| {
            let Chamber { purpose, contents, .. } = &chambers[index];
            let is_crowded = index == *free.start();
            STEP_LOSS * index.abs_diff(ideal)
                + COMPOUND_LOSS * usize::from(*purpose == Some(Purpose::Compound))
                + contents.len()
                + CROWDING_LOSS * usize::from(is_crowded)
        };
        stops.extend(free.clone().take_while(|&index| index <= ideal.max(*free.start()) + 4).min_by_key(loss));
    }
    if places > 1 {
        let taken: BTreeSet<Tile> = chambers.iter().flat_map(|chamber| chamber.cells.tiles()).collect();
        let (cell, entry) = chambers[last].openings[0];
        if let Some(side) =
            [2, 1, 3].map(|turn| entry.turned(turn)).into_iter().find(|it| !taken.contains(&(cell + it.step())))
        {
            let behind = chambers[last].open(cell, side, Purpose::Basic);
            chambers.push(behind);
        }
        stops.push(chambers.len() - 1);
    }
    for &stop in stops.iter() {
        chambers[stop].purpose = None;
    }
    for &stop in &stops {
        let pieces = (0..chambers.len()).filter(|&index| chambers[index].purpose.is_some());
        if let Some(heir) = pieces.min_by_key(|&index| index.abs_diff(stop)) {
            let contents = std::mem::take(&mut chambers[stop].contents);
            chambers[heir].contents.extend(contents);
        }
    }
    // A place has one cell. The rest of a compound shape becomes the passages to it and from it.
    for &stop in &stops {
        let rest = chambers[stop].shrink();
        chambers.extend(rest);
    }
    Ok(stops)
}

fn floor_plan(mut rooms: Vec<Room>, stops: &[usize], chambers: &[Chamber]) -> FloorPlan {
    let cells = |area: TileRect| area.tiles().collect();
    for (room, &stop) in rooms.iter_mut().zip(stops) {
        room.cells = cells(chambers[stop].cells);
    }
    let pieces = chambers.iter().filter(|chamber| chamber.purpose.is_some());
    let look = rooms[0].look.clone();
    rooms.extend(pieces.map(|it| Room { cells: cells(it.cells), ..Room::new(Role::Piece, look.clone()) }));
    let mut plan = FloorPlan { rooms, doors: Vec::new() };
    let owners = plan.owners();
    let openings = chambers.iter().flat_map(|chamber| &chamber.openings);
    for &(cell, side) in openings.filter(|(_, side)| [Side::Right, Side::Bottom].contains(side)) {
        let cells = [cell, cell + side.step()];
        plan.doors.push(Door { rooms: cells.map(|cell| owners[&cell]), cells, stairs: false, lock: None });
    }
    plan
}
