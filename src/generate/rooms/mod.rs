//! Places as rooms on a grid, with a door for each passage.
//!
//! After sections III-D and III-E of Valls-Vargas, Ontañón and Zhu, "Towards Story-Based Content
//! Generation: From Plot-Points to Maps". `docs/research/embedding.md` lists where this departs from it.

mod annexes;
pub(crate) mod embed;
#[cfg(feature = "study")]
pub(crate) mod map_study;
mod passages;

pub(crate) use passages::{Passage, passages};

use super::barriers::Barriers;
use super::blueprint::floor_plan::{Door, FloorPlan, Role, Room, stop_rooms};
use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Backdrop, Blueprint, LayoutPlan};
use super::context::Context;
use super::error::GenerateError;
use super::nesting::{Nesting, Nests};
use super::settings::RegionSize;
use crate::base::chance::{Chance, stream};
use crate::lore::{Lore, RoomLook};
use crate::story::NounId;
use embed::{Edge, EmbedError, Embedding, Hubs, Join, Request, embed, sorted};
use petgraph::unionfind::UnionFind;
use rand::seq::SliceRandom;
use std::collections::{BTreeMap, BTreeSet};

/// The share of a generation's progress that the layout stands for.
const SHARE: f32 = 0.3;
/// The land reaches as far beyond the walls as it does beyond the roads of regions of this size.
const GROUNDS: RegionSize = RegionSize::new(14, 14);

/// Rooms on a grid, on an island.
pub(super) struct RoomsPlan(FloorPlan);

impl LayoutPlan<'_> for RoomsPlan {
    const NESTS: Nests = Nests::AmongRooms;
    const BARRIERS: Barriers = Barriers::None;

    fn search(context: Context) -> Result<Self, GenerateError> {
        lay_out(context).map(Self)
    }

    fn blueprint<'b>(&'b self, context: Context<'b>, needs: &NeedsByPlace) -> Result<Blueprint<'b>, GenerateError> {
        self.0.blueprint(None, Backdrop::Sea(GROUNDS), context, needs)
    }
}

/// The doors that can be locked, each with the two places that it is then shut between.
type Locks = BTreeMap<Edge, [NounId; 2]>;

/// A room for each stop and a way for each passage, with whatever else the preferences ask for.
fn lay_out(context: Context) -> Result<FloorPlan, GenerateError> {
    let Context { story, lore, settings, nesting, travels, seed, progress, .. } = context;
    let preferences = settings.preferences;
    let chance = &mut stream(seed, "rooms");
    let mut rooms = stop_rooms(context)?;
    let (mut edges, locks) = edges(nesting, &travels.passages);
    let lockable: Vec<Edge> = locks.keys().copied().collect();
    add_anterooms(&mut rooms, &mut edges, &lockable, preferences.size, lore, chance);

    let hubs = Hubs::Sparing { lockable: &lockable };
    let embedding = embed(Request { nodes: rooms.len(), edges: &edges, stairs: true, hubs, seed }, progress)?;
    let mut plan = floor_plan(rooms, embedding, &edges, &locks, lore, chance);
    progress.report(SHARE)?;

    annexes::widen(&mut plan, context, chance);
    annexes::add_side_rooms(&mut plan, lore, preferences.branchiness, chance);
    // A story space was planned for its map, and a shortcut could lead around a locked door.
    if !story.is_space() && lockable.is_empty() {
        annexes::add_shortcuts(&mut plan, preferences.branchiness, chance);
    }
    Ok(plan)
}

/// The passages between rooms, in their order and each once, and those of them that can be locked.
fn edges(nesting: &Nesting, passages: &[Passage]) -> (Vec<Edge>, Locks) {
    let rooms = &nesting.stops;
    let edge = |passage: &Passage| sorted(passage.ends.map(|place| nesting.index_of(place)));
    let mut seen = BTreeSet::new();
    let mut parts = UnionFind::<usize>::new(rooms.len());
    let mut edges: Vec<Edge> = passages.iter().map(edge).filter(|&[a, b]| a != b && seen.insert([a, b])).collect();
    // A part of the map that no passage leads to gets one way in, which cannot lead around anything.
    for &[a, b] in &edges {
        parts.union(a, b);
    }
    edges.extend((1..rooms.len()).filter(|&room| parts.union(room - 1, room)).map(|room| [room - 1, room]));
    // A lock is idle if another passage between the same two stops has none.
    let free: BTreeSet<Edge> = passages.iter().filter(|passage| !passage.lockable).map(edge).collect();
    let locks = passages.iter().map(|passage| (edge(passage), passage.ends));
    (edges, locks.filter(|(edge @ [a, b], _)| a != b && !free.contains(edge)).collect())
}

/// Puts a room of its own into some of the passages by which a place is first entered. Enemies keep
/// away from the story's scenes, so this is where they stand in the hero's way.
fn add_anterooms(
    rooms: &mut Vec<Room>,
    edges: &mut Vec<Edge>,
    lockable: &[Edge],
    size: f32,
    lore: &Lore,
    chance: &mut Chance,
) {
    let mut entered = BTreeSet::new();
    let mut ways_in: Vec<usize> = (0..edges.len())
        .filter(|&index| entered.insert(edges[index][1]) && !lockable.contains(&edges[index]))
        .collect();
    ways_in.shuffle(chance);
    ways_in.truncate((ways_in.len() as f32 * (0.25 + 0.75 * size)).ceil() as usize);
    for index in ways_in {
        let [from, to] = edges[index];
        edges[index] = [to, rooms.len()];
        edges.push([from, rooms.len()]);
        rooms.push(Room::new(Role::Anteroom, lore.annex(&rooms[to].look, chance)));
    }
}

fn floor_plan(
    mut rooms: Vec<Room>,
    Embedding { cells, doors, stairs, hubs }: Embedding,
    edges: &[Edge],
    locks: &Locks,
    lore: &Lore,
    chance: &mut Chance,
) -> FloorPlan {
    let looks: Vec<RoomLook> = hubs.iter().map(|members| lore.annex(&rooms[members[0]].look, chance)).collect();
    rooms.extend(looks.into_iter().map(|look| Room::new(Role::Hub, look)));
    for (room, cells) in rooms.iter_mut().zip(cells) {
        room.cells = cells;
    }
    let door = |join: Join, stairs| Door {
        rooms: join.nodes,
        cells: join.cells,
        stairs,
        lock: locks.get(&join.nodes).copied(),
    };
    let mut doors: Vec<Door> = doors
        .into_iter()
        .map(|join| door(join, false))
        .chain(stairs.into_iter().map(|join| door(join, true)))
        .collect();
    // The doors keep the order of the passages, so that a place's first door is the one that the story opens.
    let order: BTreeMap<Edge, usize> = edges.iter().copied().zip(0..).collect();
    doors.sort_by_key(|door| order.get(&door.rooms).copied().unwrap_or(usize::MAX));
    FloorPlan { rooms, doors }
}

impl From<EmbedError> for GenerateError {
    fn from(error: EmbedError) -> Self {
        match error {
            EmbedError::Cancelled => GenerateError::Cancelled,
            // With stairs, any graph can be laid out that is not too large.
            EmbedError::TooLarge | EmbedError::NotPlanar(_) => GenerateError::TooLarge,
        }
    }
}
