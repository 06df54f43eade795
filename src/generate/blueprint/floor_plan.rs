//! What a layout of walled rooms hands on to be furnished: rooms of grid cells, and the doors between them.

use crate::base::grid::Tile;
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::generate::nesting::Stop;
use crate::lore::{PLAIN_MOTIF, RoomLook};
use crate::story::NounId;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug)]
pub(crate) struct FloorPlan {
    /// The stops come first, in their order. The hero starts in the first.
    pub rooms: Vec<Room>,
    pub doors: Vec<Door>,
}

#[derive(Clone, Debug)]
pub(crate) struct Room {
    pub role: Role,
    pub look: RoomLook,
    /// One connected area.
    pub cells: Vec<Tile>,
    /// Whether each of its doors is barred until the story opens the way.
    pub sealed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The stop that has this for its first place.
    Place(NounId),
    /// Lies in a passage between two places.
    Anteroom,
    /// Stands for the passages between places that all join each other.
    Hub,
    /// Leads to treasure, and to no place.
    Side,
    /// Part of a dungeon, which its overlay furnishes.
    Piece,
}

/// A door between neighbouring cells, or stairs between any two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Door {
    pub rooms: [usize; 2],
    pub cells: [Tile; 2],
    pub stairs: bool,
    /// If it can be locked, the two places that it is then shut between, the lower id first.
    pub lock: Option<[NounId; 2]>,
}

/// When and how a room can first be reached. Earlier arrivals sort first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arrival {
    /// The last sealed room that must have been opened, or 0. The story opens them in rising order.
    pub seal: usize,
    /// The number of doors on the way from the start.
    pub doors: usize,
    /// The room before it on that way.
    pub from: Option<usize>,
}

impl Room {
    pub fn new(role: Role, look: RoomLook) -> Self {
        Self { role, look, cells: Vec::new(), sealed: false }
    }

    pub fn place(&self) -> Option<NounId> {
        match self.role {
            Role::Place(place) => Some(place),
            _ => None,
        }
    }
}

/// A room for each stop, as yet with no cells. That of a building or a settlement is the land that it stands on.
pub(in crate::generate) fn stop_rooms(context: Context) -> Result<Vec<Room>, GenerateError> {
    context.nesting.stops.iter().map(|stop| stop_room(stop, context)).collect()
}

pub(in crate::generate) fn stop_room(
    stop: &Stop,
    Context { story, lore, grounding, .. }: Context,
) -> Result<Room, GenerateError> {
    let look = match stop.lone_place() {
        Some(place) => {
            let noun = story.noun(place);
            let missing = || GenerateError::NoEnvironment { place: noun.name.clone(), kind: noun.kind.clone() };
            lore.room_look(&noun.kind, &grounding[&place].motif).ok_or_else(missing)?
        }
        None => {
            let environment = stop.environment.clone();
            RoomLook { style: environment.clone(), environment, motif: PLAIN_MOTIF.to_owned() }
        }
    };
    Ok(Room { sealed: story.is_sealed(stop.first()), ..Room::new(Role::Place(stop.first()), look) })
}

impl FloorPlan {
    /// The room that each cell is part of.
    pub fn owners(&self) -> BTreeMap<Tile, usize> {
        (0..).zip(&self.rooms).flat_map(|(index, room)| room.cells.iter().map(move |&cell| (cell, index))).collect()
    }

    /// For each room, those that a door or stairs lead to.
    pub fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.rooms.len()];
        for &Door { rooms: [a, b], .. } in &self.doors {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// Each room's arrival, by Dijkstra's method.
    pub fn arrivals(&self) -> Vec<Arrival> {
        let neighbours = self.neighbours();
        let mut arrivals = vec![None; self.rooms.len()];
        let mut frontier = BTreeSet::from([(Arrival::default(), 0)]);
        while let Some((arrival, room)) = frontier.pop_first() {
            if arrivals[room].is_none() {
                arrivals[room] = Some(arrival);
                frontier.extend(neighbours[room].iter().map(|&next| {
                    let seal = if self.rooms[next].sealed { arrival.seal.max(next) } else { arrival.seal };
                    (Arrival { seal, doors: arrival.doors + 1, from: Some(room) }, next)
                }));
            }
        }
        arrivals.into_iter().map(Option::unwrap_or_default).collect()
    }
}
