//! A floor plan as a blueprint: an area for each room, a way for each door, and a site for each cell.

use super::floor_plan::{Door, FloorPlan, Role};
use super::needs::NeedsByPlace;
use super::sections::{self, Section};
use super::site::Site;
use super::{Backdrop, Blueprint};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::lore::Lore;
use crate::story::Fact;
use crate::world::{Area, AreaId, AreaKind, Sketch, SketchDoor, SketchRegion, Spot, Way, WayKind, WorldGraph};
use std::collections::BTreeMap;

impl FloorPlan {
    /// Way `n` is door `n`, and site `n` is section `n`. `whole` is an area that holds all the rooms.
    pub(in crate::generate) fn blueprint<'a>(
        &self,
        whole: Option<Area>,
        backdrop: Backdrop,
        context: Context<'a>,
        needs: &NeedsByPlace,
    ) -> Result<Blueprint<'a>, GenerateError> {
        // A stream's name decides what it draws, so this one keeps an older word for sections.
        let mut chance = stream(context.seed, "bays");
        let (mut sections, size) = sections::of_plan(self, context, needs, &mut chance)?;
        let mut graph = WorldGraph::default();
        let whole = whole.map(|area| graph.add(area));
        let areas = self.add_rooms(&mut graph, whole, &sections, context);
        graph.ways = self.doors.iter().map(|door| self.way(door, &areas)).collect();

        let surroundings = self.surroundings(&sections, context.lore);
        let sites = self.sites(&mut sections, &areas, context);
        let mut blueprint = Blueprint::new(graph, size, backdrop, sites, chance);
        blueprint.sketch = self.sketch(&sections);
        blueprint.sections = sections;
        blueprint.surroundings = surroundings;
        blueprint.arrivals = areas.into_iter().zip(self.arrivals()).collect();
        Ok(blueprint)
    }

    fn add_rooms(
        &self,
        graph: &mut WorldGraph,
        within: Option<AreaId>,
        sections: &[Section],
        context: Context,
    ) -> Vec<AreaId> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        let mut numbered = |word: &'static str| {
            let count = counts.entry(word).or_default();
            *count += 1;
            format!("{word} {count}")
        };
        let mut areas = Vec::new();
        for (room, heart) in self.rooms.iter().zip(sections) {
            let environment = &room.look.environment;
            let mut area = match room.role {
                Role::Place(place) => context.nesting.stop_of(place).area(context.story),
                Role::Anteroom => Area::new(numbered("anteroom"), AreaKind::Room, environment),
                Role::Hub => Area::new(numbered("hall"), AreaKind::Room, environment),
                Role::Side => Area::new(numbered("side room"), AreaKind::Room, environment),
                Role::Piece => Area::new(numbered("chamber"), AreaKind::Chamber, environment),
            };
            area.within = within;
            area.is_side_path = room.role == Role::Side;
            area.at = Spot::on_land(heart.centre);
            areas.push(graph.add(area));
        }
        areas
    }

    /// A door can be locked between two places, and is barred while a room that it leads into is sealed.
    fn way(&self, door: &Door, areas: &[AreaId]) -> Way {
        let [from, to] = door.rooms;
        let mut way = Way::new(areas[from], areas[to], if door.stairs { WayKind::Stairs } else { WayKind::Door });
        let rooms = [&self.rooms[from], &self.rooms[to]];
        way.shut_while.extend(door.lock.map(|[one, other]| Fact::Barred(one, other)));
        let sealed = rooms.into_iter().filter(|room| room.sealed).filter_map(|room| room.place());
        way.shut_while.extend(sealed.map(Fact::Sealed));
        way
    }

    /// Each section's site within its walls, which takes over its venue.
    fn sites<'a>(&self, sections: &mut [Section<'a>], areas: &[AreaId], context: Context<'a>) -> Vec<Site<'a>> {
        let arrivals = self.arrivals();
        let neighbours = self.neighbours();
        let mut sites = Vec::new();
        for (index, section) in sections.iter_mut().enumerate() {
            let room = &self.rooms[section.room];
            let mut site = self.plain_site(index, section, context.lore);
            site.area = Some(areas[section.room]);
            site.venue = section.venue.take();
            site.stop = room.place().filter(|_| site.venue.is_some()).map(|place| context.nesting.stop_of(place));
            site.sealed = room.sealed;
            site.ends_side_path = room.role == Role::Side && neighbours[section.room].len() == 1;
            site.remoteness = arrivals[section.room].doors;
            if let Some(indoors) = &section.style.indoors {
                site.environment = indoors;
                site.environment_name = format!("inside {}", room.look.style);
            }
            sites.push(site);
        }
        sites
    }

    /// Each section's site around its walls. The pieces of a dungeon lie in rock, so no land runs into theirs.
    fn surroundings<'a>(&self, sections: &[Section], lore: &'a Lore) -> Vec<Site<'a>> {
        let has_land = |(_, section): &(usize, &Section)| self.rooms[section.room].role != Role::Piece;
        let indices: BTreeMap<Tile, usize> =
            sections.iter().enumerate().filter(has_land).map(|(index, section)| (section.cell, index)).collect();
        let site = |(index, section): (usize, &Section)| {
            let near = TileRect::around(section.cell, 2, 2).tiles().filter_map(|cell| indices.get(&cell).copied());
            Site { merged: near.filter(|&other| other != index).collect(), ..self.plain_site(index, section, lore) }
        };
        sections.iter().enumerate().map(site).collect()
    }

    fn plain_site<'a>(&self, index: usize, section: &Section, lore: &'a Lore) -> Site<'a> {
        let site = Site::new(index, None, &self.rooms[section.room].look.environment, section.bounds, lore);
        Site { core: section.floor, hub: section.centre, ..site }
    }

    /// A region for each room, in the order in which they come within reach.
    fn sketch(&self, sections: &[Section]) -> Sketch {
        let arrivals = self.arrivals();
        let mut order: Vec<usize> = (0..self.rooms.len()).collect();
        order.sort_by_key(|&room| arrivals[room]);
        let mut numbers = vec![0; order.len()];
        for (number, &room) in order.iter().enumerate() {
            numbers[room] = number;
        }
        let region = |&room: &usize| SketchRegion {
            environment: self.rooms[room].look.environment.clone(),
            area: sections[room].floor,
            parent: arrivals[room].from.map(|from| numbers[from]),
            place: self.rooms[room].place(),
            side_path: self.rooms[room].role == Role::Side,
            cells: Vec::new(),
        };
        let mut regions: Vec<SketchRegion> = order.iter().map(region).collect();
        for section in sections {
            regions[numbers[section.room]].cells.push(section.bounds);
        }
        let centres: BTreeMap<Tile, Tile> = sections.iter().map(|section| (section.cell, section.centre)).collect();
        let door = |&Door { rooms, cells, stairs, lock }: &Door| SketchDoor {
            regions: rooms.map(|room| numbers[room]),
            ends: cells.map(|cell| centres[&cell]),
            stairs,
            lockable: lock.is_some(),
        };
        Sketch { regions, doors: self.doors.iter().map(door).collect(), ..Sketch::default() }
    }
}
