//! The floor plan of a building: which rooms are joined, and their cells on each storey.
//!
//! It is the grid embedding of the `rooms` layout, at a smaller scale. `docs/reference/nesting.md` has the rules.

mod graph;
mod linear;
mod space;
mod storey;

use super::blueprint::needs::NeedsByPlace;
use super::context::Context;
use super::error::GenerateError;
use super::nesting::Building;
use crate::base::chance::stream;
use crate::base::grid::Tile;
use crate::story::{Fact, NounId};
use graph::RoomGraph;
use std::collections::BTreeSet;

pub(super) struct BuildingPlan {
    /// The building's places come first, in their order.
    pub rooms: Vec<Room>,
    pub cells: Vec<Cell>,
    /// Between neighbouring cells of one storey.
    pub doors: Vec<Join>,
    pub stairs: Vec<Join>,
    /// The cell with the front door. No cell lies south of it.
    pub entrance: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Room {
    pub role: Role,
    /// 0 is the ground, and 1 is upstairs.
    pub storey: i8,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Place(NounId),
    /// Only leads to other rooms.
    Hall,
    /// Fills a gap in the plan, and leads nowhere.
    Spare,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub room: usize,
    /// On the grid of its storey.
    pub at: Tile,
    /// Whether it is the room itself. A room's other cells are corridors.
    pub is_heart: bool,
}

pub(super) struct Join {
    /// The one that is nearer to the entrance is the first.
    pub cells: [usize; 2],
    pub shut_while: Option<Fact>,
}

impl BuildingPlan {
    /// A barrier for the place `barred_outside` stands before the front door, so that needs none within.
    pub fn new(
        building: &Building,
        barred_outside: Option<NounId>,
        context: Context,
        needs: &NeedsByPlace,
    ) -> Result<Self, GenerateError> {
        let mut graph = RoomGraph::new(building, context);
        match context.story.is_space() {
            true => space::join(&mut graph, building, context),
            false => linear::join(&mut graph, barred_outside, context, needs),
        }
        let chance = &mut stream(context.seed, &format!("plan of {}", building.name));
        let mut plan =
            Self { rooms: graph.rooms.clone(), cells: Vec::new(), doors: Vec::new(), stairs: Vec::new(), entrance: 0 };
        let has_spare_rooms = building.container.as_ref().is_some_and(|container| !container.spare_rooms.is_empty());
        for storey in graph.rooms.iter().map(|room| room.storey).collect::<BTreeSet<_>>() {
            storey::lay_out(&mut plan, &graph, storey, chance, context.progress)?;
            if has_spare_rooms {
                storey::fill_gaps(&mut plan, storey);
            }
        }
        for passage in graph.passages.iter().filter(|passage| graph.changes_storey(passage)) {
            let cells = passage.rooms.map(|room| plan.stairwell(room));
            plan.stairs.push(Join { cells, shut_while: passage.shut_while.clone() });
        }
        Ok(plan)
    }

    pub fn storey_of(&self, cell: usize) -> i8 {
        self.rooms[self.cells[cell].room].storey
    }

    /// The place whose scenes are played in a cell.
    pub fn place_in(&self, cell: usize) -> Option<NounId> {
        match self.rooms[self.cells[cell].room].role {
            Role::Place(place) if self.cells[cell].is_heart => Some(place),
            _ => None,
        }
    }

    pub fn flights_in(&self, cell: usize) -> usize {
        self.stairs.iter().filter(|stairs| stairs.cells.contains(&cell)).count()
    }

    /// The cell of a room that has the fewest stairs so far, and a corridor if there is one.
    fn stairwell(&self, room: usize) -> usize {
        let own = (0..self.cells.len()).filter(|&cell| self.cells[cell].room == room);
        own.min_by_key(|&cell| (self.flights_in(cell), self.cells[cell].is_heart)).unwrap_or_default()
    }
}
