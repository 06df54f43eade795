//! Gives each cell of a floor plan its rectangle of tiles, and its floor within that.

use super::floor_plan::{FloorPlan, Role};
use super::needs::{Needs, NeedsByPlace};
use super::site::{SiteId, tracks};
use super::venue::{Venue, VenueKind};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::lore::{Lore, PIECE_SIDE, RoomStyle};
use crate::story::NounId;
use crate::world::Map;
use rand::RngExt;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The tiles between a floor and the edge of its cell, which leave room for a thick wall.
const MARGIN: i32 = 2;
/// The tiles between the outermost cells and the edge of the map.
const SEA: i32 = 12;
/// How far the floor of a cell with no venue reaches from its axes, and what the size slider adds at most.
const PLAIN: Tile = Tile::new(6, 5);
const SLACK: Tile = Tile::new(5, 3);
/// The same for a cell of a mission, which needs room for a lock and a ledge beyond its floor.
const MISSION: Tile = Tile::new(8, 6);
/// From a trap's venue to the middle of the path around it.
pub(crate) const BYPASS: i32 = 3;
/// The steps of a flight of stairs lie this far behind the wall, which leaves room for two gates.
pub(crate) const ALCOVE: i32 = 3;

/// One cell of a room. Its paths and doors lie on its two axes, which its whole row and column share.
pub(crate) struct Section<'a> {
    pub room: usize,
    pub cell: Tile,
    pub style: &'a RoomStyle,
    /// What furnishes it if it is indoors and holds no scene.
    pub motif: String,
    /// Where the axes cross.
    pub centre: Tile,
    pub bounds: TileRect,
    /// The rectangle that its floor is cut from.
    pub floor: TileRect,
    /// What lies to the north, east, south and west.
    pub sides: [Side; 4],
    /// The stairs in its north wall: the index of each one's door, and its column.
    pub stairs: Vec<(usize, i32)>,
    /// Whether its room is so long that its cells are chambers along a corridor.
    pub is_on_corridor: bool,
    /// A number that all cells of its room share, to choose alike by.
    pub variety: usize,
    /// Until its site takes it over.
    pub venue: Option<Venue<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Wall,
    /// More of the same room: this section.
    Open(usize),
    /// The door with this index, and whether it leads to or from a side room.
    Door(usize, bool),
}

impl Section<'_> {
    /// The tile on an axis that lies `beyond` tiles past the floor, in the direction of `step`.
    pub fn threshold(&self, step: Tile, beyond: i32) -> Tile {
        self.floor.nearest(self.centre + step * (self.bounds.width() + self.bounds.height())) + step * beyond
    }

    pub fn is_built(&self) -> bool {
        self.style.is_built()
    }

    /// Whether it is indoors, and its paths show on its floor.
    pub fn has_runner(&self) -> bool {
        self.style.indoors.as_ref().is_some_and(|indoors| indoors.path != indoors.ground)
    }

    /// The rectangle between its centre and those of three more of its room's, if it is their north-west one.
    pub fn courtyard(&self, sections: &[Section]) -> Option<TileRect> {
        self.quarters(sections).map(|[.., far]| TileRect { min: self.centre, max: sections[far].centre })
    }

    /// The sections to its east, south and south-east, if all are of its room and that is under the sky.
    fn quarters(&self, sections: &[Section]) -> Option<[usize; 3]> {
        let [_, Side::Open(east), Side::Open(south), _] = self.sides else { return None };
        let Side::Open(far) = sections[east].sides[2] else { return None };
        self.style.indoors.is_none().then_some([east, south, far])
    }
}

/// The sections, and the size of the map. Section `n` is the heart of room `n`, where its venue is.
pub(super) fn of_plan<'a>(
    plan: &FloorPlan,
    context: Context<'a>,
    needs: &NeedsByPlace,
    chance: &mut Chance,
) -> Result<(Vec<Section<'a>>, Tile), GenerateError> {
    let lore = context.lore;
    let size = context.settings.preferences.size;
    let mut sections = connect(plan, lore, chance);
    for (index, section) in sections.iter_mut().enumerate() {
        if let Some(place) = plan.rooms.get(index).and_then(|room| room.place()) {
            let stop = context.nesting.stop_of(place);
            let mut venue = match stop.lone_place() {
                Some(_) => lone_venue(place, section.style, &needs[&place], context, chance),
                None => Venue::of_stop(stop, needs, context, chance),
            };
            if section.sides[0] != Side::Wall && !venue.trap {
                venue.move_landmark_aside();
            }
            section.venue = Some(venue);
        }
        match plan.rooms[section.room].role {
            Role::Piece if context.settings.dungeons.design.is_none() => {
                section.floor = TileRect::around(Tile::default(), MISSION.x, MISSION.y)
            }
            role => measure(section, role, size),
        }
    }
    for index in 0..sections.len() {
        // A courtyard has straight sides.
        let Some(yard) = sections[index].quarters(&sections).map(|[east, south, far]| [index, east, south, far]) else {
            continue;
        };
        let floor = yard.iter().fold(sections[index].floor, |all, &section| {
            all.including(sections[section].floor.min).including(sections[section].floor.max)
        });
        for quarter in yard {
            sections[quarter].floor = floor;
            sections[quarter].is_on_corridor = false;
        }
    }
    let size = arrange(&mut sections);
    let fits = Map::can_have_size(size.x, size.y) && SiteId::try_from(sections.len()).is_ok();
    if fits { Ok((sections, size)) } else { Err(GenerateError::TooLarge) }
}

/// The whole floor of a place that is indoors, or a clearing on it.
fn lone_venue<'a>(
    place: NounId,
    style: &RoomStyle,
    needs: &Needs,
    context: Context<'a>,
    chance: &mut Chance,
) -> Venue<'a> {
    let Context { story, lore, .. } = context;
    let is_indoors = style.indoors.is_some();
    let kind = if is_indoors && !needs.trap { VenueKind::Walled } else { VenueKind::Open };
    let mut venue = Venue::new(place, kind, needs, chance);
    let of_kind = lore.inherited(&story.noun(place).kind, |kind| kind.landmark.as_deref());
    venue.set_landmark(style.landmark.as_deref().or(of_kind).filter(|_| !is_indoors && needs.drawn.is_none()), lore);
    venue
}

/// A section for each cell, with its sides and its stairs but as yet no size.
fn connect<'a>(plan: &FloorPlan, lore: &'a Lore, chance: &mut Chance) -> Vec<Section<'a>> {
    let side = |from: Tile, to: Tile| from.neighbours().iter().position(|&next| next == to).unwrap_or(0);
    let mut doors = BTreeMap::new();
    for (index, door) in plan.doors.iter().enumerate().filter(|(_, door)| !door.stairs) {
        let [a, b] = door.cells;
        let minor = door.rooms.iter().any(|&room| plan.rooms[room].role == Role::Side);
        doors.extend([(a, side(a, b)), (b, side(b, a))].map(|end| (end, Side::Door(index, minor))));
    }
    let owners = plan.owners();
    // A landmark looks best against the north wall.
    let heart = |room: usize| {
        let joined = |cell: Tile| cell.neighbours().map(|next| owners.get(&next) == Some(&room));
        let merit = |&cell: &Tile| (!joined(cell)[0], !doors.contains_key(&(cell, 0)), joined(cell), Reverse(cell));
        plan.rooms[room].cells.iter().copied().max_by_key(merit).unwrap_or_default()
    };
    let hearts: Vec<Tile> = (0..plan.rooms.len()).map(heart).collect();
    let rest = owners.iter().filter(|&(cell, &room)| hearts[room] != *cell).map(|(&cell, _)| cell);
    let cells: Vec<Tile> = hearts.iter().copied().chain(rest).collect();
    let indices: BTreeMap<Tile, usize> = cells.iter().copied().zip(0..).collect();
    let varieties: Vec<u16> = hearts.iter().map(|_| chance.random()).collect();
    let section = |&cell: &Tile| {
        let room = owners[&cell];
        let sides = [0, 1, 2, 3].map(|side| match cell + Tile::STEPS[side] {
            next if owners.get(&next) == Some(&room) => Side::Open(indices[&next]),
            _ => doors.get(&(cell, side)).copied().unwrap_or(Side::Wall),
        });
        let look = &plan.rooms[room].look;
        let motif = if plan.rooms[room].place().is_some() { lore.wing_motif(look) } else { &look.motif };
        Section {
            room,
            cell,
            style: lore.room_style(look),
            motif: motif.to_owned(),
            centre: Tile::default(),
            bounds: TileRect::default(),
            floor: TileRect::default(),
            sides,
            stairs: Vec::new(),
            is_on_corridor: plan.rooms[room].cells.len() > 2,
            variety: varieties[room].into(),
            venue: None,
        }
    };
    let mut sections: Vec<Section> = cells.iter().map(section).collect();
    for (index, door) in plan.doors.iter().enumerate().filter(|(_, door)| door.stairs) {
        for cell in door.cells {
            let mut section = indices[&cell];
            while let Side::Open(north) = sections[section].sides[0] {
                section = north;
            }
            sections[section].stairs.push((index, 0));
        }
    }
    sections
}

/// Sizes a section's floor around (0, 0), and finds a column for each of its stairs.
fn measure(section: &mut Section, role: Role, size: f32) {
    if role == Role::Piece {
        // A piece has a single wall, so it reaches into the margin.
        section.floor = TileRect::around(Tile::default(), PIECE_SIDE / 2 - 1, PIECE_SIDE / 2 - 1);
        return;
    }
    let is_indoors = section.style.indoors.is_some();
    let built_up = section.venue.as_ref().filter(|venue| venue.kind != VenueKind::Walled).map(Venue::built_up);
    let least = match (&section.venue, built_up) {
        (Some(venue), Some(built_up)) if venue.trap => built_up.grown(BYPASS + 2 + i32::from(is_indoors)),
        (Some(venue), Some(built_up)) => {
            venue.bounds.grown(3).including(built_up.min - Tile::new(2, 0)).including(built_up.max + Tile::new(2, 0))
        }
        (Some(venue), None) => venue.bounds,
        _ if role == Role::Side || section.is_on_corridor || is_indoors => {
            TileRect::around(Tile::default(), PLAIN.x, PLAIN.y)
        }
        _ => TileRect::around(Tile::default(), PLAIN.x + 1, PLAIN.y + 1),
    };
    let first = built_up.map_or(4, |area| area.max.x.max(-area.min.x) + BYPASS);
    for (count, (_, column)) in (0..).zip(&mut section.stairs) {
        *column = (first + count / 2 * 3) * if count % 2 == 0 { 1 } else { -1 };
    }
    let widest = section.stairs.iter().map(|(_, column)| column.abs() + 1).chain([least.max.x, -least.min.x]).max();
    // Furniture is lost in a large room.
    let size = if is_indoors || section.is_on_corridor && section.venue.is_none() { size / 2.0 } else { size };
    let slack = |most: i32, variety: usize| {
        (size * most as f32) as i32 + (variety % 2) as i32 + if section.is_built() { 0 } else { 2 }
    };
    let (x, y) = (widest.unwrap_or(0) + slack(SLACK.x, section.variety), slack(SLACK.y, section.variety / 2));
    let (y, south) = if is_indoors { (y / 2, 0) } else { (y, y) };
    section.floor = TileRect { min: Tile::new(-x, least.min.y - y), max: Tile::new(x, least.max.y + south) };
    if let Some(venue) = section.venue.as_mut().filter(|venue| venue.kind == VenueKind::Walled) {
        venue.bounds = section.floor;
    }
}

/// Sizes each half of each column and row for its largest floor, and moves the floors into their cells.
fn arrange(sections: &mut [Section]) -> Tile {
    let halves =
        |track: i32, before: i32, after: i32| [(2 * track, MARGIN - before), (2 * track + 1, after + 1 + MARGIN)];
    let top = |section: &Section| section.floor.min.y - if section.stairs.is_empty() { 0 } else { ALCOVE };
    let (columns, width) = tracks(
        sections.iter().flat_map(|section| halves(section.cell.x, section.floor.min.x, section.floor.max.x)),
        SEA,
    );
    let (rows, height) =
        tracks(sections.iter().flat_map(|section| halves(section.cell.y, top(section), section.floor.max.y)), SEA);
    for section in sections {
        let Tile { x, y } = section.cell * 2;
        let (left, _) = columns[&x];
        let (middle, right) = columns[&(x + 1)];
        let (top, _) = rows[&y];
        let (waist, bottom) = rows[&(y + 1)];
        section.centre = Tile::new(middle, waist);
        section.bounds = TileRect { min: Tile::new(left, top), max: Tile::new(right, bottom) };
        section.floor = section.floor.moved(section.centre);
        for (_, column) in &mut section.stairs {
            *column += middle;
        }
        if let Some(venue) = &mut section.venue {
            venue.shift(section.centre);
        }
    }
    Tile::new(width, height)
}
