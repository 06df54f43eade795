//! A dungeon with a mission, as a map of its own or between the places of the first: its rooms, the locks between them, and what each room holds.

mod contents;
mod doors;
mod places;
mod rooms;

use super::pieces;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::dungeon::{Dungeon, PlacedMission};
use crate::generate::context::Context;
use crate::generate::dungeon::style;
use crate::generate::error::GenerateError;
use crate::generate::mission::cells::Cells;
use crate::generate::mission::scenes::Scenes;
use crate::generate::mission::{self, Wishes};
use crate::generate::nesting::{Building, Stop};
use crate::generate::passes::canvas::Canvas;
use crate::generate::passes::draft::{Draft, InnerMap};
use crate::lore::VOID;
use crate::lore::mission::{Item, Mission};
use crate::story::NounId;
use crate::world::{Area, AreaId, AreaKind, Link, Quest, Spot};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

/// From the middle of one cell to that of the next. The largest floors leave five tiles between them.
const PITCH: Tile = Tile::new(20, 16);
/// The name of the tool that a mission's cracked walls need.
const BOMBS: &str = "bombs";

/// One dungeon while it is being made.
struct Works<'w, 'a> {
    draft: &'w mut Draft<'a>,
    /// Its look, and what its rooms hold besides the mission.
    style: &'w Dungeon<'a>,
    mission: Mission,
    cells: Cells,
    /// The story's scenes here, and the room of each group.
    scenes: Option<(Scenes, Vec<usize>)>,
    /// What its keys are called after.
    name: String,
    tool: &'a str,
    map: usize,
    canvas: Canvas<'a>,
    /// The rooms that are places with walls of their own, which other passes build.
    places: Vec<usize>,
    /// The tiles of each cell, and the one where its axes cross.
    frames: Vec<(TileRect, Tile)>,
    /// The floor of each cell.
    floors: Vec<TileRect>,
    /// For each room.
    areas: Vec<AreaId>,
    chance: Chance,
}

/// Digs an optional dungeon. Returns the foot of its stairs, and the index of its reward among the finds.
pub(super) fn dig_side_quest<'a>(
    draft: &mut Draft<'a>,
    style: &Dungeon<'a>,
    within: Option<AreaId>,
    chance: &mut Chance,
) -> Result<(Spot, Option<usize>), GenerateError> {
    let Context { lore, settings, .. } = draft.context;
    let grown =
        mission::grow(Wishes { branches: style.forks(), ..Wishes::default() }, settings.preferences, lore, chance)
            .ok_or(GenerateError::NoMission)?;
    let whole = Area::new(style.area_name(), AreaKind::Dungeon, &style.grammar);
    let whole = draft.blueprint.graph.add(Area { within, is_side_path: true, ..whole });
    let mut works = Works::on_own_map(draft, style, grown.mission, None, style.area_name(), chance)?;
    works.add_areas(whole);
    Ok(works.build_own_map(style.title.clone()))
}

/// Digs the dungeon in which a building's places lie. Returns the foot of its stairs.
pub(in crate::generate::passes) fn dig_for_story<'a>(
    draft: &mut Draft<'a>,
    stop: &Stop,
    building: &Building,
    outside: Option<&str>,
) -> Result<Spot, GenerateError> {
    let Context { story, lore, settings, seed, .. } = draft.context;
    let chance = &mut stream(seed, &format!("dungeon {}", building.name));
    let mut grammars = settings.dungeons.grammars(lore)?;
    grammars.shuffle(chance);
    grammars.sort_by_key(|(_, grammar)| Some(lore.overlays[&grammar.overlay].entrance.as_str()) != outside);
    let mut styles = grammars
        .iter()
        .filter_map(|&(name, grammar)| style((name, grammar), &mut draft.designs, lore, settings, chance).ok());
    let style = styles.next().ok_or(GenerateError::NoMission)?;

    let scenes = Scenes::new(&building.rooms, story, lore);
    let (mission, rooms) = match story.dungeons.get(&building.name).cloned().flatten() {
        Some(given) => (given.clone(), vec![given.goal; scenes.groups.len()]),
        None => {
            let mut grown = mission::grow(
                Wishes { branches: style.forks(), ..scenes.wishes() },
                settings.preferences,
                lore,
                chance,
            )
            .ok_or(GenerateError::NoMission)?;
            let rooms = scenes.seat(&mut grown);
            (grown.mission, rooms)
        }
    };
    let mut works = Works::on_own_map(draft, &style, mission, Some((scenes, rooms)), building.name.clone(), chance)?;
    works.add_places_areas(stop, building);
    let map = works.map;
    let (exit, _) = works.build_own_map(building.name.clone());
    draft.insides[map - 1].map.shade = building.container.as_ref().and_then(|container| container.shade);
    Ok(exit)
}

/// Digs the rooms of the `dungeon` layout that are no places.
pub(super) fn dig_between_places<'a>(draft: &mut Draft<'a>, style: &Dungeon<'a>, placed: &PlacedMission) {
    let Some(planned) = &draft.blueprint.chambers else { return };
    let frames: Vec<(TileRect, Tile)> = placed.cells.cells.iter().map(|cell| planned.cells[&cell.at]).collect();
    let area = |room: usize| planned.areas.iter().find(|(bounds, _)| *bounds == frames[placed.cells.of_room(room)].0);
    let areas = (0..placed.mission.rooms.len()).map(|room| area(room).unwrap_or(&planned.areas[0]).1).collect();
    let first_enemy = draft.encounters.len();
    let chance = &mut stream(draft.context.seed, "pieces");
    let mut works =
        Works::new(draft, style, (placed.mission.clone(), placed.cells.clone()), None, style.area_name(), chance);
    works.places.clone_from(&placed.places);
    works.frames = frames;
    works.areas = areas;
    std::mem::swap(&mut works.canvas, &mut works.draft.canvas);
    let (_, reward) = works.build();
    draft.canvas = works.canvas;
    let Dungeon { title, grammar, design, .. } = style;
    let enemies = first_enemy..draft.encounters.len();
    let quest = |reward| Quest {
        title: title.clone(),
        grammar: grammar.clone(),
        design: design.clone(),
        entrance: None,
        enemies,
        quota: 0,
        reward,
    };
    draft.quests.extend(reward.map(quest));
}

impl<'w, 'a> Works<'w, 'a> {
    fn on_own_map(
        draft: &'w mut Draft<'a>,
        style: &'w Dungeon<'a>,
        mission: Mission,
        scenes: Option<(Scenes, Vec<usize>)>,
        name: String,
        chance: &mut Chance,
    ) -> Result<Self, GenerateError> {
        let cells = Cells::new(&mission, true, chance.random(), draft.context.progress)?;
        let mut works = Self::new(draft, style, (mission, cells), scenes, name, chance);
        let middle = |at: Tile| Tile::new(at.x * PITCH.x + PITCH.x / 2, at.y * PITCH.y + PITCH.y / 2);
        let frame = |middle: Tile| (TileRect::around(middle, PITCH.x / 2, PITCH.y / 2), middle);
        works.frames = works.cells.cells.iter().map(|cell| frame(middle(cell.at))).collect();
        let whole = works.frames.iter().fold(TileRect::default(), |all, (bounds, _)| all.including(bounds.max));
        works.canvas = Canvas::over(VOID, whole.max + Tile::new(1, 1), works.draft.context.lore);
        works.map = works.draft.insides.len() + 1;
        Ok(works)
    }

    /// It has no tiles yet.
    fn new(
        draft: &'w mut Draft<'a>,
        style: &'w Dungeon<'a>,
        (mission, cells): (Mission, Cells),
        scenes: Option<(Scenes, Vec<usize>)>,
        name: String,
        chance: &mut Chance,
    ) -> Self {
        let Context { story, lore, .. } = draft.context;
        let canvas = Canvas::over(VOID, Tile::default(), lore);
        // A dungeon has a tool that the hero finds nowhere else, for as long as there are any.
        let storys = scenes.as_ref().and_then(|(scenes, _)| story.tool(scenes.tool?.1, lore));
        let is_known = |name: &str| {
            let in_story = story.tools(lore).iter().any(|&(_, tool, _)| tool == name);
            in_story || draft.pickups.iter().any(|pickup| pickup.gives == name)
        };
        let mut tools: Vec<&'a str> = lore.tools.keys().map(String::as_str).collect();
        tools.retain(|&name| name != BOMBS || !mission.needs(&Item::Bombs));
        let fresh: Vec<&'a str> = tools.iter().copied().filter(|name| !is_known(name)).collect();
        let tool = storys.or(fresh.choose(chance).or(tools.choose(chance)).copied()).unwrap_or(BOMBS);
        let chance = stream(chance.random(), "rooms");
        Self {
            draft,
            style,
            mission,
            cells,
            scenes,
            name,
            tool,
            map: 0,
            canvas,
            places: Vec::new(),
            frames: Vec::new(),
            floors: Vec::new(),
            areas: Vec::new(),
            chance,
        }
    }

    fn build_own_map(mut self, title: String) -> (Spot, Option<usize>) {
        let (exit, reward) = self.build();
        let areas = self
            .frames
            .iter()
            .zip(&self.cells.cells)
            .map(|(&(bounds, _), cell)| (bounds, self.areas[cell.room]))
            .collect();
        self.draft.insides.push(InnerMap { map: self.canvas.into_map(title), areas });
        (exit, reward)
    }

    /// Returns the foot of the stairs to the outside, and the index of the reward among the finds.
    fn build(&mut self) -> (Spot, Option<usize>) {
        let mut floor = self.dig_cells();
        let stairs: Vec<Option<Tile>> = (0..self.cells.cells.len()).map(|cell| self.add_stairs(cell)).collect();
        floor.extend(stairs.iter().flatten());
        pieces::wall_in(&mut self.canvas, self.style.overlay, floor.iter().copied(), &mut self.chance);
        let foot = |cell: usize| Spot { map: self.map, tile: stairs[cell].unwrap_or_default() };
        let exit = self.cells.exit.map(foot).unwrap_or_default();
        let flights =
            self.cells.flights.iter().map(|&[from, to]| Link { from: foot(from), to: foot(to), is_ferry: false });
        self.draft.links.extend(flights);

        self.fit_doors();
        self.add_places();
        let reward = self.fill_rooms();
        pieces::adorn(&mut self.canvas, self.style.overlay, floor.into_iter(), &mut self.chance);
        (exit, reward)
    }

    fn middle(&self, cell: usize) -> Tile {
        self.frames[cell].1
    }

    /// The last tile of a cell on the way out of it.
    fn edge(&self, cell: usize, step: Tile) -> Tile {
        let (bounds, middle) = self.frames[cell];
        bounds.nearest(middle + step * (bounds.width() + bounds.height()))
    }

    /// The shapes of the grammar's design that fall to a room. Between them, the rooms have each once.
    fn shapes_of(&self, room: usize) -> &'w [crate::generate::blueprint::dungeon::Chamber] {
        let shapes = &self.style.chambers;
        let share = |room: usize| room * shapes.len() / self.mission.rooms.len();
        &shapes[share(room)..share(room + 1)]
    }

    /// Gives each room that has no area yet one within `whole`.
    fn add_areas_but(&mut self, whole: AreaId, given: &[(usize, AreaId)]) {
        for (index, room) in self.mission.rooms.iter().enumerate() {
            let at = Spot { map: self.map, tile: self.middle(self.cells.of_room(index)) };
            let graph = &mut self.draft.blueprint.graph;
            let name = if room.name.is_empty() {
                format!("chamber {} of {}", index + 1, self.name)
            } else {
                room.name.to_lowercase()
            };
            let chamber = Area::new(name, AreaKind::Chamber, &self.style.grammar);
            let chamber = Area { within: Some(whole), is_side_path: graph[whole].is_side_path, ..chamber };
            let area =
                given.iter().find(|(own, _)| *own == index).map_or_else(|| graph.add(chamber), |&(_, area)| area);
            graph[area].at = at;
            self.areas.push(area);
        }
    }

    fn add_areas(&mut self, whole: AreaId) {
        self.add_areas_but(whole, &[]);
    }

    /// The story's thing that is its tool, if one is.
    fn storys_tool(&self) -> Option<NounId> {
        self.scenes.as_ref().and_then(|(scenes, _)| Some(scenes.tool?.1))
    }
}
