//! A mission on a grid. Each flight of stairs gets a small room at either end, so that its lock has a doorway to stand in.

use crate::base::grid::Tile;
use crate::base::progress::Progress;
use crate::generate::error::GenerateError;
use crate::generate::rooms::embed::{Edge, EmbedError, Embedding, Hubs, Request, embed, sorted};
use crate::lore::mission::Mission;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone)]
pub(crate) struct Cells {
    pub cells: Vec<Cell>,
    pub doorways: Vec<Doorway>,
    /// The cells at the two ends of each.
    pub flights: Vec<[usize; 2]>,
    /// The cell with the stairs that lead outside.
    pub exit: Option<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub at: Tile,
    /// The mission's room that it belongs to.
    pub room: usize,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Room,
    Passage,
    Stairs,
}

/// Between neighbouring cells.
#[derive(Clone)]
pub(crate) struct Doorway {
    /// If it is a door of the mission, the first is on the side of its `from`.
    pub cells: [usize; 2],
    pub door: Option<usize>,
}

/// What is embedded: the rooms, and then the small rooms of the stairs.
struct Nodes {
    /// For each node, its room.
    rooms: Vec<usize>,
    /// Each with its door.
    edges: Vec<(Edge, Option<usize>)>,
    flights: Vec<Edge>,
    exit: Option<usize>,
}

impl Nodes {
    fn new(mission: &Mission, stairs: &BTreeSet<usize>, has_exit: bool) -> Self {
        let mut nodes =
            Self { rooms: (0..mission.rooms.len()).collect(), edges: Vec::new(), flights: Vec::new(), exit: None };
        nodes.exit = has_exit.then(|| nodes.add_stairs(mission.start, None));
        for (index, door) in mission.doors.iter().enumerate() {
            if stairs.contains(&index) {
                let flight = [nodes.add_stairs(door.from, Some(index)), nodes.add_stairs(door.to, None)];
                nodes.flights.push(flight);
            } else {
                nodes.edges.push(([door.from, door.to], Some(index)));
            }
        }
        nodes
    }

    fn add_stairs(&mut self, room: usize, door: Option<usize>) -> usize {
        self.rooms.push(room);
        self.edges.push(([room, self.rooms.len() - 1], door));
        self.rooms.len() - 1
    }
}

impl Cells {
    pub fn new(mission: &Mission, has_exit: bool, seed: u64, progress: &Progress) -> Result<Self, GenerateError> {
        let mut pairs = BTreeSet::new();
        let mut stairs = BTreeSet::new();
        for (index, door) in mission.doors.iter().enumerate() {
            if door.is_stairs || !pairs.insert(sorted([door.from, door.to])) {
                stairs.insert(index);
            }
        }
        // The doors that would cross others become stairs too, and what is left is then planar.
        loop {
            let nodes = Nodes::new(mission, &stairs, has_exit);
            let edges: Vec<Edge> = nodes.edges.iter().map(|&(edge, _)| sorted(edge)).collect();
            let request = Request { nodes: nodes.rooms.len(), edges: &edges, stairs: true, hubs: Hubs::Never, seed };
            let embedding = embed(request, progress).map_err(|error| match error {
                EmbedError::Cancelled => GenerateError::Cancelled,
                _ => GenerateError::TooLarge,
            })?;
            let is_crossing = |edge: Edge| embedding.stairs.iter().any(|stairs| sorted(stairs.nodes) == sorted(edge));
            let known = stairs.len();
            stairs.extend(nodes.edges.iter().filter(|&&(edge, _)| is_crossing(edge)).filter_map(|&(_, door)| door));
            if embedding.stairs.is_empty() {
                return Ok(Self::of(mission, &nodes, &embedding));
            } else if stairs.len() == known {
                return Err(GenerateError::NoLayout { attempts: 1 });
            }
        }
    }

    fn of(mission: &Mission, nodes: &Nodes, embedding: &Embedding) -> Self {
        let mut cells = Vec::new();
        let mut hearts = Vec::new();
        let doors_at = |cell: &&Tile| embedding.doors.iter().filter(|door| door.cells.contains(cell)).count();
        for (node, own) in embedding.cells.iter().enumerate() {
            let heart = own.iter().max_by_key(doors_at);
            let role = if node < mission.rooms.len() { Role::Room } else { Role::Stairs };
            for at in own {
                if Some(at) == heart {
                    hearts.push(cells.len());
                }
                cells.push(Cell {
                    at: *at,
                    room: nodes.rooms[node],
                    role: if Some(at) == heart { role } else { Role::Passage },
                });
            }
        }
        let indices: BTreeMap<Tile, usize> = cells.iter().map(|cell| cell.at).zip(0..).collect();
        let mut doorways = Vec::new();
        for &(edge, door) in &nodes.edges {
            let Some(join) = embedding.doors.iter().find(|join| sorted(join.nodes) == sorted(edge)) else { continue };
            let [one, other] = join.cells.map(|cell| indices[&cell]);
            doorways.push(Doorway { cells: if join.nodes == edge { [one, other] } else { [other, one] }, door });
        }
        for (own, &heart) in embedding.cells.iter().zip(&hearts) {
            let mut joined = vec![cells[heart].at];
            let mut done = 0;
            while let Some(&near) = joined.get(done) {
                for far in near.neighbours() {
                    if own.contains(&far) && !joined.contains(&far) {
                        joined.push(far);
                        doorways.push(Doorway { cells: [indices[&near], indices[&far]], door: None });
                    }
                }
                done += 1;
            }
        }
        let flights = nodes.flights.iter().map(|flight| flight.map(|node| hearts[node])).collect();
        Self { cells, doorways, flights, exit: nodes.exit.map(|node| hearts[node]) }
    }

    /// The cell that is a room itself.
    pub fn of_room(&self, room: usize) -> usize {
        self.cells.iter().position(|cell| cell.room == room && cell.role == Role::Room).unwrap_or_default()
    }

    /// The step out of a cell through each of its doorways.
    pub fn openings(&self, cell: usize) -> Vec<Tile> {
        let beyond = |doorway: &Doorway| Some(doorway.cells[1 - doorway.cells.iter().position(|&end| end == cell)?]);
        self.doorways.iter().filter_map(beyond).map(|other| self.cells[other].at - self.cells[cell].at).collect()
    }
}
