//! A new part of a world, made by the usual passes on a map of its own.

use super::works::Works;
use crate::base::chance::{hash, stream};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::generate::blueprint::bitmaps::Bitmaps;
use crate::generate::blueprint::floor_plan::{FloorPlan, stop_room};
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::blueprint::site::Site;
use crate::generate::blueprint::venue::Venue;
use crate::generate::blueprint::{Backdrop, Blueprint};
use crate::generate::context::Context;
use crate::generate::nesting::{Nesting, Stop};
use crate::generate::passes::{self, PassError};
use crate::generate::{GenerateError, RegionSize, grow};
use crate::lore::VOID;
use crate::world::{Area, AreaId, AreaKind, GameWorld, Labels, Spot, Way, WorldGraph};
use std::collections::BTreeMap;

/// Its land reaches as far beyond what is built as it does beyond the roads of regions of this size.
const ISLET: RegionSize = RegionSize::new(10, 10);
/// The tiles from what is built to the edge of its map.
const SEA: i32 = 14;

pub(super) struct Part {
    /// Its start is where the part is entered.
    pub world: GameWorld,
    pub areas: Vec<Layer<Option<AreaId>>>,
    /// The map that is joined to the old world. The land is dropped unless it is this one, and the other insides are added.
    pub main: usize,
    /// Under the sky, all that is built.
    pub core: TileRect,
}

/// What a stop is made as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Build {
    /// What the old world's layout has.
    Outside,
    /// Only the inside of its building.
    Inside,
}

impl Works<'_> {
    pub(super) fn make_stop(&mut self, stop: Stop, build: Build) -> Result<Part, GenerateError> {
        let is_walled = build == Build::Outside && self.world.layout.is_walled();
        let is_in_rock = self.world.maps[0].grounds[0] == VOID;
        let nesting = &Nesting::of_one(stop);
        let stop = &nesting.stops[0];
        let context = Context { nesting, seed: self.context.seed ^ hash(&stop.name), ..self.context };
        loop {
            let blueprint = match is_walled {
                true => walled(stop, is_in_rock, context, &self.needs)?,
                false => in_country(Some(stop), &stop.environment, context, &self.needs),
            };
            let core = blueprint.sites[0].core;
            match passes::run(Blueprint { is_part: true, ..blueprint }, context, &self.needs) {
                Ok(world) => return Ok(Part::new(world, core, build)),
                Err(PassError::Failed(error)) => return Err(error),
                Err(PassError::Cramped(places)) => grow(&mut self.needs, &places, context.story)?,
            }
        }
    }

    /// The inside of a dungeon that is no part of the story.
    pub(super) fn make_side_quest(&self, title: &str) -> Result<Part, GenerateError> {
        let context = Context { seed: self.context.seed ^ hash(title), ..self.context };
        let blueprint = in_country(None, &context.nesting.stops[0].environment, context, &self.needs);
        match passes::run(Blueprint { is_part: true, ..blueprint }, context, &self.needs) {
            Ok(world) if world.maps.len() > 1 => Ok(Part::new(world, TileRect::default(), Build::Inside)),
            Err(PassError::Failed(error)) => Err(error),
            _ => Err(GenerateError::NoMission),
        }
    }

    /// Adds all of a part but the tiles of its main map, whose first tile goes to `corner`. Its outermost areas lie `within` one.
    pub(super) fn take_in(&mut self, mut part: Part, corner: Spot, within: Option<AreaId>) -> BTreeMap<AreaId, AreaId> {
        let first_new = self.world.maps.len();
        let new_corner = |map: usize| match map.checked_sub(part.main + 1) {
            Some(later) => Spot { map: first_new + later, tile: Tile::default() },
            None => corner,
        };
        let ids = self.add_areas(&part, new_corner, within);
        for areas in &part.areas[part.main + 1..] {
            self.areas.push(areas.map(|area| area.and_then(|area| ids.get(&area).copied())));
        }
        self.world.maps.extend(part.world.maps.split_off(part.main + 1));
        part.world.move_contents(new_corner);
        self.world.take_in(part.world);
        ids
    }

    /// A holder that the old world has already is not added again.
    fn add_areas(
        &mut self,
        part: &Part,
        corner: impl Fn(usize) -> Spot,
        within: Option<AreaId>,
    ) -> BTreeMap<AreaId, AreaId> {
        let used = Labels::areas_in(&part.areas[part.main..]);
        let (own, graph) = (&part.world.graph, &mut self.world.graph);
        let mut ids = BTreeMap::new();
        for id in own.ids() {
            let area = &own[id];
            let known = graph.named(&area.name).filter(|_| area.kind == AreaKind::Holder);
            if let Some(known) = known {
                ids.insert(id, known);
            } else if used.contains(&id) || matches!(area.kind, AreaKind::Holder | AreaKind::Dungeon) {
                let at = Spot { tile: area.at.tile + corner(area.at.map).tile, ..corner(area.at.map) };
                let within = area.within.and_then(|outer| ids.get(&outer).copied()).or(within);
                ids.insert(id, graph.add(Area { at, within, ..area.clone() }));
            }
        }
        let is_kept = |way: &&Way| used.contains(&way.from) && used.contains(&way.to);
        graph.ways.extend(own.ways.iter().filter(is_kept).map(|way| Way {
            from: ids[&way.from],
            to: ids[&way.to],
            ..way.clone()
        }));
        ids
    }
}

impl Part {
    fn new(mut world: GameWorld, core: TileRect, build: Build) -> Self {
        let areas = world.area_layers();
        let door = world.links.iter().find(|link| link.from.map == 0 && link.to.map == 1).map(|link| link.to);
        let Some(door) = door.filter(|_| build == Build::Inside) else { return Self { world, areas, main: 0, core } };
        world.discard(|spot| spot.map == 0);
        world.start = door;
        Self { world, areas, main: 1, core }
    }
}

/// One site in the sea: a stop, or without one the end of a side path.
fn in_country<'a>(
    stop: Option<&'a Stop>,
    environment: &str,
    context: Context<'a>,
    needs: &NeedsByPlace,
) -> Blueprint<'a> {
    let Context { story, lore, nesting, seed, .. } = context;
    let mut graph = WorldGraph::default();
    let glade = || Area::new("glade".to_owned(), AreaKind::Wilds, environment);
    let area = graph.add(stop.map_or_else(glade, |stop| stop.area(story)));
    let bitmaps = Bitmaps::decode(&nesting.stops, lore);
    let mut site = Site::new(0, Some(area), environment, TileRect::around(Tile::default(), 5, 5), lore);
    site.stop = stop;
    site.ends_side_path = stop.is_none();
    site.has_ponds = false;
    site.sealed = stop.is_some_and(|stop| story.is_sealed(stop.first()));
    site.venue = stop.map(|stop| Venue::of_stop(stop, needs, context, &mut stream(seed, "sites")));
    if let Some(venue) = &site.venue {
        // A barrier's fence needs ground before its gate.
        let fence = venue.grounds().grown(if site.sealed { 2 } else { 0 });
        site.core = bitmaps.grounds(site.environment, venue).including(fence.min).including(fence.max);
        site.hub = venue.hub();
    }
    let shift = Tile::new(SEA, SEA) - site.core.min;
    site.core = site.core.moved(shift);
    site.hub = site.hub + shift;
    site.bounds = site.core.grown(SEA);
    if let Some(venue) = &mut site.venue {
        venue.shift(shift);
    }
    graph[area].at = Spot::on_land(site.hub);
    let size = site.bounds.max + Tile::new(1, 1);
    Blueprint { bitmaps, ..Blueprint::new(graph, size, Backdrop::Sea(ISLET), vec![site], stream(seed, "roads")) }
}

/// One room with no door.
fn walled<'a>(
    stop: &Stop,
    is_in_rock: bool,
    context: Context<'a>,
    needs: &NeedsByPlace,
) -> Result<Blueprint<'a>, GenerateError> {
    let mut room = stop_room(stop, context)?;
    room.cells.push(Tile::default());
    let backdrop = if is_in_rock { Backdrop::Rock } else { Backdrop::Sea(ISLET) };
    FloorPlan { rooms: vec![room], doors: Vec::new() }.blueprint(None, backdrop, context, needs)
}
