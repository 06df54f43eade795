//! A whole story in one dungeon, with its places as chambers along the way through.
//!
//! `docs/reference/dungeons.md` says how each slider changes it.

mod given;
mod grown;

use super::barriers::Barriers;
use super::blueprint::dungeon::{Dungeon, PlacedMission};
use super::blueprint::floor_plan::{FloorPlan, stop_rooms};
use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Backdrop, Blueprint, Chambers, LayoutPlan};
use super::context::Context;
use super::error::GenerateError;
use super::nesting::Nests;
use super::settings::Settings;
use crate::base::chance::{Chance, stream};
use crate::lore::Lore;
use crate::lore::grammar::{Design, Grammar, NoDesign};
use crate::world::{Area, AreaKind};
use rand::seq::IndexedRandom;

pub(super) struct DungeonPlan<'a> {
    dungeon: Dungeon<'a>,
    /// The places, and then a room for each of the other chambers.
    rooms: FloorPlan,
    /// `None` if a design is given.
    mission: Option<PlacedMission>,
}

impl<'a> LayoutPlan<'a> for DungeonPlan<'a> {
    const NESTS: Nests = Nests::Nothing;
    const BARRIERS: Barriers = Barriers::OnStretches;

    fn search(context: Context<'a>) -> Result<Self, GenerateError> {
        let Context { lore, settings, seed, .. } = context;
        let chance = &mut stream(seed, "dungeon");
        let places = stop_rooms(context)?;
        let &(name, grammar) = settings.dungeons.grammars(lore)?.choose(chance).ok_or(GenerateError::NoPlaces)?;
        let Some(text) = &settings.dungeons.design else {
            let dungeon = style((name, grammar), &mut Vec::new(), lore, settings, chance);
            let dungeon =
                dungeon.map_err(|why| GenerateError::NoDesign { grammar: name.to_owned(), why: why.to_string() })?;
            let (rooms, mission) = grown::plan(places, &dungeon, context, chance)?;
            return Ok(Self { dungeon, rooms, mission: Some(mission) });
        };
        let design: Design = text.parse().map_err(GenerateError::BadDesign)?;
        let mut dungeon = Dungeon::new(name, grammar, &design, lore, chance);
        let stops = given::seat(&mut dungeon.chambers, design.way_length(), places.len())?;
        dungeon.add_nooks(settings.preferences.branchiness, chance);
        let rooms = given::floor_plan(places, &stops, &dungeon.chambers);
        Ok(Self { dungeon, rooms, mission: None })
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
        blueprint.chambers = Some(Chambers { dungeon: &self.dungeon, mission: self.mission.as_ref(), cells, areas });
        Ok(blueprint)
    }
}

/// The design that gives a mission its look and its contents. It differs from the `earlier` ones of its world.
pub(crate) fn style<'a>(
    (name, grammar): (&str, &Grammar),
    earlier: &mut Vec<Design>,
    lore: &'a Lore,
    settings: &Settings,
    chance: &mut Chance,
) -> Result<Dungeon<'a>, NoDesign> {
    let (least, most) = grammar.length;
    let longest = least + ((most - least) as f32 * (0.25 + 0.75 * settings.preferences.size)).ceil() as usize;
    let mut select = |longest| grammar.generator_of(least..=longest).select(earlier, chance);
    let judged = select(longest).or_else(|_| select(most))?;
    Ok(Dungeon::new(name, grammar, &judged.design, lore, chance))
}
