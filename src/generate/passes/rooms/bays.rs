//! Gives each cell of a floor plan its rectangle of tiles, and its floor within that.

use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::GenerateError;
use crate::generate::blueprint::floor_plan::{FloorPlan, Role};
use crate::generate::passes::Commission;
use crate::generate::passes::canvas::SiteId;
use crate::generate::passes::needs::Needs;
use crate::generate::passes::site::tracks;
use crate::generate::passes::stage::{Setting, Stage};
use crate::lore::{Lore, PIECE_SIDE, RoomStyle};
use crate::world::Map;
use rand::RngExt;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The tiles between a floor and the edge of its cell, which leave room for a thick wall.
const MARGIN: i32 = 2;
/// The tiles between the outermost cells and the edge of the map.
const SEA: i32 = 12;
/// How far the floor of a cell with no stage reaches from its axes, and what the size slider adds at most.
const PLAIN: Tile = Tile::new(6, 5);
const SLACK: Tile = Tile::new(5, 3);
/// From a trap's stage to the middle of the path around it.
pub(super) const BYPASS: i32 = 3;
/// The steps of a flight of stairs lie this far behind the wall, which leaves room for two gates.
pub(super) const ALCOVE: i32 = 3;

/// One cell of a room. Its paths and doors lie on its two axes, which its whole row and column share.
pub(super) struct Bay<'a> {
    pub room: usize,
    pub cell: Tile,
    pub style: &'a RoomStyle,
    /// Where the axes cross.
    pub centre: Tile,
    pub area: TileRect,
    /// The rectangle that its floor is cut from.
    pub floor: TileRect,
    /// What lies to the north, east, south and west.
    pub sides: [Side; 4],
    /// The stairs in its north wall: the index of each one's door, and its column.
    pub stairs: Vec<(usize, i32)>,
    /// Whether its room is so long that its cells are chambers along a corridor.
    pub is_on_corridor: bool,
    /// A number that all cells of its room share, to choose alike by.
    pub whim: usize,
    /// Until its site takes it over.
    pub stage: Option<Stage<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Wall,
    /// More of the same room: this bay.
    Open(usize),
    /// The door with this index, and whether it leads to or from a side room.
    Door(usize, bool),
}

impl Bay<'_> {
    /// The tile on an axis that lies `beyond` tiles past the floor, in the direction of `step`.
    pub fn threshold(&self, step: Tile, beyond: i32) -> Tile {
        self.floor.nearest(self.centre + step * (self.area.width() + self.area.height())) + step * beyond
    }

    pub fn is_built(&self) -> bool {
        self.style.is_built()
    }

    /// Whether it is indoors, and its paths show on its floor.
    pub fn has_runner(&self) -> bool {
        self.style.indoors.as_ref().is_some_and(|indoors| indoors.path != indoors.ground)
    }

    /// The rectangle between its centre and those of three more of its room's, if it is their north-west one.
    pub fn courtyard(&self, bays: &[Bay]) -> Option<TileRect> {
        self.quarters(bays).map(|[.., far]| TileRect { min: self.centre, max: bays[far].centre })
    }

    /// The bays to its east, south and south-east, if all are of its room and that is under the sky.
    fn quarters(&self, bays: &[Bay]) -> Option<[usize; 3]> {
        let [_, Side::Open(east), Side::Open(south), _] = self.sides else { return None };
        let Side::Open(far) = bays[east].sides[2] else { return None };
        self.style.indoors.is_none().then_some([east, south, far])
    }
}

/// The bays, and the size of the map. Bay `n` is the heart of room `n`, where its stage is.
pub(super) fn survey<'a>(
    plan: &FloorPlan,
    commission: &Commission<'a>,
    chance: &mut Chance,
) -> Result<(Vec<Bay<'a>>, Tile), GenerateError> {
    let (Commission { story, lore, .. }, size) = (commission, commission.settings.preferences.size);
    let mut bays = connect(plan, lore, chance);
    let needs = Needs::of_places(commission);
    for (index, bay) in bays.iter_mut().enumerate() {
        if let Some(place) = plan.rooms.get(index).and_then(|room| room.place()) {
            let (needs, is_indoors) = (&needs[&place], bay.style.indoors.is_some());
            let setting = if is_indoors && !needs.trap { Setting::Walled } else { Setting::Open };
            let mut stage = Stage::new(place, setting, needs, chance);
            let of_kind = lore.inherited(&story.noun(place).kind, |kind| kind.landmark.as_deref());
            stage.set_landmark(bay.style.landmark.as_deref().or(of_kind).filter(|_| !is_indoors), lore);
            if bay.sides[0] != Side::Wall && !stage.trap {
                stage.move_landmark_aside();
            }
            bay.stage = Some(stage);
        }
        measure(bay, plan.rooms[bay.room].role, size);
    }
    for index in 0..bays.len() {
        // A courtyard has straight sides.
        let Some(yard) = bays[index].quarters(&bays).map(|[east, south, far]| [index, east, south, far]) else {
            continue;
        };
        let floor = yard
            .iter()
            .fold(bays[index].floor, |all, &bay| all.including(bays[bay].floor.min).including(bays[bay].floor.max));
        yard.into_iter().for_each(|bay| (bays[bay].floor, bays[bay].is_on_corridor) = (floor, false));
    }
    let size = arrange(&mut bays);
    let fits = Map::can_have_size(size.x, size.y) && SiteId::try_from(bays.len()).is_ok();
    if fits { Ok((bays, size)) } else { Err(GenerateError::TooLarge) }
}

/// A bay for each cell, with its sides and its stairs but as yet no size.
fn connect<'a>(plan: &FloorPlan, lore: &'a Lore, chance: &mut Chance) -> Vec<Bay<'a>> {
    let side = |from: Tile, to: Tile| from.neighbours().iter().position(|&next| next == to).unwrap_or(0);
    let mut doors = BTreeMap::new();
    for (index, door) in plan.doors.iter().enumerate().filter(|(_, door)| !door.stairs) {
        let ([a, b], minor) = (door.cells, door.rooms.iter().any(|&room| plan.rooms[room].role == Role::Side));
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
    let whims: Vec<u16> = hearts.iter().map(|_| chance.random()).collect();
    let bay = |&cell: &Tile| {
        let room = owners[&cell];
        let sides = [0, 1, 2, 3].map(|side| match cell + Tile::STEPS[side] {
            next if owners.get(&next) == Some(&room) => Side::Open(indices[&next]),
            _ => doors.get(&(cell, side)).copied().unwrap_or(Side::Wall),
        });
        let (style, whim) = (lore.room_style(&plan.rooms[room].look), whims[room].into());
        let (centre, area, floor, stairs, stage) = Default::default();
        let is_on_corridor = plan.rooms[room].cells.len() > 2;
        Bay { room, cell, style, centre, area, floor, sides, stairs, is_on_corridor, whim, stage }
    };
    let mut bays: Vec<Bay> = cells.iter().map(bay).collect();
    for (index, door) in plan.doors.iter().enumerate().filter(|(_, door)| door.stairs) {
        for cell in door.cells {
            let mut bay = indices[&cell];
            while let Side::Open(north) = bays[bay].sides[0] {
                bay = north;
            }
            bays[bay].stairs.push((index, 0));
        }
    }
    bays
}

/// Sizes a bay's floor around (0, 0), and finds a column for each of its stairs.
fn measure(bay: &mut Bay, role: Role, size: f32) {
    if role == Role::Piece {
        // A piece has a single wall, so it reaches into the margin.
        bay.floor = TileRect::around(Tile::default(), PIECE_SIDE / 2 - 1, PIECE_SIDE / 2 - 1);
        return;
    }
    let is_indoors = bay.style.indoors.is_some();
    let built_up = bay.stage.as_ref().filter(|stage| stage.setting != Setting::Walled).map(Stage::with_landmark);
    let least = match (&bay.stage, built_up) {
        (Some(stage), Some(built_up)) if stage.trap => built_up.grown(BYPASS + 2 + i32::from(is_indoors)),
        (Some(stage), Some(built_up)) => {
            stage.area.grown(3).including(built_up.min - Tile::new(2, 0)).including(built_up.max + Tile::new(2, 0))
        }
        (Some(stage), None) => stage.area,
        _ if role == Role::Side || bay.is_on_corridor || is_indoors => {
            TileRect::around(Tile::default(), PLAIN.x, PLAIN.y)
        }
        _ => TileRect::around(Tile::default(), PLAIN.x + 1, PLAIN.y + 1),
    };
    let first = built_up.map_or(4, |area| area.max.x.max(-area.min.x) + BYPASS);
    for (count, (_, column)) in (0..).zip(&mut bay.stairs) {
        *column = (first + count / 2 * 3) * if count % 2 == 0 { 1 } else { -1 };
    }
    let widest = bay.stairs.iter().map(|(_, column)| column.abs() + 1).chain([least.max.x, -least.min.x]).max();
    // Furniture is lost in a large room.
    let size = if is_indoors || bay.is_on_corridor && bay.stage.is_none() { size / 2.0 } else { size };
    let slack =
        |most: i32, whim: usize| (size * most as f32) as i32 + (whim % 2) as i32 + if bay.is_built() { 0 } else { 2 };
    let (x, y) = (widest.unwrap_or(0) + slack(SLACK.x, bay.whim), slack(SLACK.y, bay.whim / 2));
    let (y, south) = if is_indoors { (y / 2, 0) } else { (y, y) };
    bay.floor = TileRect { min: Tile::new(-x, least.min.y - y), max: Tile::new(x, least.max.y + south) };
    if let Some(stage) = bay.stage.as_mut().filter(|stage| stage.setting == Setting::Walled) {
        stage.area = bay.floor;
    }
}

/// Sizes each half of each column and row for its largest floor, and moves the floors into their cells.
fn arrange(bays: &mut [Bay]) -> Tile {
    let halves =
        |track: i32, before: i32, after: i32| [(2 * track, MARGIN - before), (2 * track + 1, after + 1 + MARGIN)];
    let top = |bay: &Bay| bay.floor.min.y - if bay.stairs.is_empty() { 0 } else { ALCOVE };
    let (columns, width) =
        tracks(bays.iter().flat_map(|bay| halves(bay.cell.x, bay.floor.min.x, bay.floor.max.x)), SEA);
    let (rows, height) = tracks(bays.iter().flat_map(|bay| halves(bay.cell.y, top(bay), bay.floor.max.y)), SEA);
    for bay in bays {
        let Tile { x, y } = bay.cell * 2;
        let ((left, _), (middle, right)) = (columns[&x], columns[&(x + 1)]);
        let ((top, _), (waist, bottom)) = (rows[&y], rows[&(y + 1)]);
        bay.centre = Tile::new(middle, waist);
        bay.area = TileRect { min: Tile::new(left, top), max: Tile::new(right, bottom) };
        bay.floor = bay.floor.moved(bay.centre);
        bay.stairs.iter_mut().for_each(|(_, column)| *column += middle);
        bay.stage.iter_mut().for_each(|stage| stage.shift(bay.centre));
    }
    Tile::new(width, height)
}
