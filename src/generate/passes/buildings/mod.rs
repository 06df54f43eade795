//! The insides of buildings and caves, each a map of its own behind the door of its landmark.

mod doors;
mod floors;
mod furnish;
mod measure;

use super::canvas::Canvas;
use super::draft::{Draft, InnerMap, PassError, PassResult};
use super::dungeon::locked;
use super::furniture;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::generate::blueprint::venue::Venue;
use crate::generate::building::{BuildingPlan, Role};
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::generate::nesting::{Building, Lot, Stop};
use crate::lore::{Environment, PASSAGE_MOTIF, RoomStyle, VOID};
use crate::story::{Fact, NounId};
use crate::world::{Area, AreaId, AreaKind, Gate, GateKind, Link, Map, Spot};
use rand::RngExt;

/// One building while it is being made.
struct Inside<'a> {
    plan: BuildingPlan,
    /// The index that its map will have.
    map: usize,
    /// The one style of all its walls and corridors.
    style: &'a RoomStyle,
    /// One for each cell of the plan.
    cells: Vec<Chamber<'a>>,
    /// All that can be walked on before there is furniture.
    floor: Layer<bool>,
    canvas: Canvas<'a>,
    chance: Chance,
}

/// A cell of the plan, on the map.
struct Chamber<'a> {
    /// That of the place whose scenes are played in it.
    venue: Option<Venue<'a>>,
    motif: &'a str,
    style: &'a RoomStyle,
    /// What it is floored with.
    environment: &'a Environment,
    floor: TileRect,
    /// With its walls, which it shares with its neighbours.
    shell: TileRect,
    /// Where the ways across it meet.
    hub: Tile,
    mouths: Vec<Mouth>,
    area: AreaId,
}

/// Where a doorway or stairs meet a floor.
#[derive(Clone, Copy)]
struct Mouth {
    /// The floor just inside.
    tiles: TileRect,
    /// Into the room.
    step: Tile,
}

pub(super) fn build(draft: &mut Draft) -> PassResult {
    let mut cramped = Vec::new();
    for (stop, lot, venue) in draft.lots() {
        let (Some(building), Some(door)) = (&lot.building, venue.landmark_foot()) else { continue };
        cramped.extend(build_one(draft, stop, lot, building, door)?);
        draft.context.progress.check()?;
    }
    furniture::outcome(cramped)
}

/// Returns the places that proved too small.
fn build_one<'a>(
    draft: &mut Draft<'a>,
    stop: &Stop,
    lot: &Lot,
    building: &'a Building,
    door: Tile,
) -> Result<Vec<NounId>, PassError> {
    let story = draft.context.story;
    let (exit, cramped) = match building.is_dungeon {
        true => (locked::dig_for_story(draft, stop, building, lot.landmark.as_deref())?, Vec::new()),
        false => build_rooms(draft, stop, lot, building)?,
    };
    draft.canvas.edit(door, |cell| cell.blocked = false);
    draft.links.push(Link { from: Spot::on_land(door), to: exit, is_ferry: false });
    // A lot with a yard has its barrier in its fence.
    if let Some(place) = lot.barrier(stop, story).filter(|_| lot.yard.is_none()) {
        let barrier =
            Gate::on_land(GateKind::Barrier, place, Fact::Sealed(place), TileRect::of(door), door + Tile::new(0, 1));
        draft.gates.push(Gate { is_indoors: true, ..barrier });
    }
    Ok(cramped)
}

/// Returns the tile within the front door, and the places that proved too small.
fn build_rooms<'a>(
    draft: &mut Draft<'a>,
    stop: &Stop,
    lot: &Lot,
    building: &'a Building,
) -> Result<(Spot, Vec<NounId>), PassError> {
    let mut inside = Inside::new(draft, stop, lot, building)?;
    let exit = Spot { map: inside.map, tile: doors::open(&mut inside, draft) };
    floors::lay(&mut inside, draft.context.seed);
    let cramped = furnish::all(&mut inside, draft, building);
    let shells = inside.cells.iter().map(|cell| (cell.shell, cell.area));
    let areas = shells.collect();
    let shade = building.container.as_ref().and_then(|container| container.shade);
    draft.insides.push(InnerMap { map: Map { shade, ..inside.canvas.into_map(building.name.clone()) }, areas });
    Ok((exit, cramped))
}

impl<'a> Inside<'a> {
    /// Planned and measured, with an area for each room but nothing built.
    fn new(draft: &mut Draft<'a>, stop: &Stop, lot: &Lot, building: &'a Building) -> Result<Self, GenerateError> {
        let context = draft.context;
        let Context { lore, grounding, seed, .. } = context;
        let plan = BuildingPlan::new(building, lot.first(), context, draft.needs)?;
        let mut chance = stream(seed, &format!("inside {}", building.name));
        let container = building.container.as_ref();
        let own_style = |place: &NounId| lore.indoor_style(&grounding[place].motif).map(|(_, style)| style);
        let stated = container.and_then(|container| lore.rooms.get(container.style.as_ref()?));
        let style = stated.or_else(|| building.rooms.iter().find_map(own_style)).unwrap_or(&lore.rooms[PASSAGE_MOTIF]);
        let passage = container.and_then(|container| container.passage.as_deref()).unwrap_or(PASSAGE_MOTIF);
        let spare_rooms = container.map_or(&[][..], |container| &container.spare_rooms);
        let first_spare = chance.random_range(0..spare_rooms.len().max(1));

        let areas = add_areas(draft, stop, building, &plan);
        let mut cells = Vec::new();
        for (index, cell) in plan.cells.iter().enumerate() {
            let place = plan.place_in(index);
            let motif = match (place, plan.rooms[cell.room].role) {
                (Some(place), _) => &grounding[&place].motif,
                (_, Role::Spare) => &spare_rooms[(first_spare + cell.room) % spare_rooms.len()],
                _ => passage,
            };
            let is_corridor = place.is_none() && plan.rooms[cell.room].role != Role::Spare;
            let cell_style = lore.indoor_style(motif).filter(|_| !is_corridor).map_or(style, |(_, style)| style);
            // A yard within the walls has the ground of its own land.
            let open_air =
                place.filter(|place| own_style(place).is_none()).map(|_| &draft.blueprint.graph[areas[cell.room]]);
            let outdoors = &lore.environments[open_air.map_or(&stop.environment, |area| &area.environment)];
            let venue =
                place.map(|place| measure::venue(place, cell_style, building, &draft.needs[&place], &mut chance));
            cells.push(Chamber {
                venue,
                motif,
                style: cell_style,
                environment: cell_style.indoors.as_ref().filter(|_| open_air.is_none()).unwrap_or(outdoors),
                floor: TileRect::default(),
                shell: TileRect::default(),
                hub: Tile::default(),
                mouths: Vec::new(),
                area: areas[cell.room],
            });
        }
        let size = measure::arrange(&plan, &mut cells, style, draft.needs);
        let map = draft.insides.len() + 1;
        for (cell, _) in cells.iter().zip(&plan.cells).filter(|(_, planned)| planned.is_heart) {
            draft.blueprint.graph[cell.area].at = Spot { map, tile: cell.hub };
        }
        let floor = Layer::new(size.x, size.y, false);
        let mut canvas = Canvas::over(VOID, size, lore);
        canvas.moods.extend(container.and_then(|container| lore.moods.get(container.mood.as_ref()?)));
        Ok(Self { plan, map, style, cells, floor, canvas, chance })
    }
}

/// An area for each room. The places lie within the stop's own area until the story's nesting is applied.
fn add_areas(draft: &mut Draft, stop: &Stop, building: &Building, plan: &BuildingPlan) -> Vec<AreaId> {
    let Context { story, lore, .. } = draft.context;
    let graph = &mut draft.blueprint.graph;
    let grounds = graph.named(&stop.area(story).name);
    let mut areas = Vec::new();
    for &place in &building.rooms {
        let environment = lore.inherited(&story.noun(place).kind, |kind| kind.environment.as_ref());
        let area = Area::of_place(place, story, environment.unwrap_or(&stop.environment));
        areas.push(graph.add(Area { within: grounds, ..area }));
    }
    if plan.rooms.len() == areas.len() {
        return areas;
    }
    let holder = Area { within: grounds, ..Area::new(building.name.clone(), AreaKind::Holder, &stop.environment) };
    let whole = graph.named(&building.name).unwrap_or_else(|| graph.add(holder));
    let mut spare_rooms = 0;
    for room in &plan.rooms[building.rooms.len()..] {
        let word = match (room.role, room.storey) {
            (Role::Spare, _) => {
                spare_rooms += 1;
                format!("spare room {spare_rooms}")
            }
            (_, 0) => "entrance".to_owned(),
            (_, storey) => format!("landing {storey}"),
        };
        let area = Area::new(format!("{word} of {}", building.name), AreaKind::Room, &stop.environment);
        areas.push(graph.add(Area { within: Some(whole), is_side_path: room.role == Role::Spare, ..area }));
    }
    areas
}
