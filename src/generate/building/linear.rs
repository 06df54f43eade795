//! Joining the rooms of a linear story.
//!
//! Each room opens from the one that the story first comes from, or else from its storey's hall. Nobody has to
//! pass through a room that is locked or has a trap, except to get to what lies within that.

use super::graph::RoomGraph;
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::context::Context;
use crate::story::{Fact, NounId};
use std::collections::{BTreeMap, BTreeSet};

/// No room opens from one that is this many doors from its hall, which keeps all walks short.
const MAX_DEPTH: usize = 2;

pub(super) fn join(graph: &mut RoomGraph, barred_outside: Option<NounId>, context: Context, needs: &NeedsByPlace) {
    let Context { story, travels, .. } = context;
    let places: Vec<NounId> = (0..graph.rooms.len()).filter_map(|room| graph.place(room)).collect();
    let seal =
        |&place: &NounId| (story.is_sealed(place) && Some(place) != barred_outside).then_some(Fact::Sealed(place));
    let seals: Vec<Option<Fact>> = places.iter().map(seal).collect();
    let traps: Vec<bool> = places.iter().map(|place| needs[place].trap).collect();
    let rooms: BTreeMap<NounId, usize> = places.iter().copied().zip(0..).collect();
    let inner_move = |ends: [NounId; 2]| Some([*rooms.get(&ends[0])?, *rooms.get(&ends[1])?]).filter(|[a, b]| a != b);
    let moves = travels.passages.iter().filter_map(|passage| inner_move(passage.ends)).collect();

    let mut joiner =
        Joiner { graph, seals, traps, moves, halls: BTreeMap::new(), public: BTreeMap::new(), joined: BTreeSet::new() };
    joiner.add_halls();
    for room in 0..places.len() {
        joiner.attach(room);
    }
    joiner.add_wishes();
}

struct Joiner<'a> {
    graph: &'a mut RoomGraph,
    /// For each place, the fact that shuts its door, and whether it has a trap.
    seals: Vec<Option<Fact>>,
    traps: Vec<bool>,
    /// From room to room, in the story's order.
    moves: Vec<[usize; 2]>,
    /// For each storey that has one, the room from which the others open.
    halls: BTreeMap<i8, usize>,
    /// The rooms that anyone may pass through, each with its doors from its hall.
    public: BTreeMap<usize, usize>,
    joined: BTreeSet<usize>,
}

impl Joiner<'_> {
    /// The places that lie in no other room, on one storey.
    fn outer_rooms(&self, storey: i8) -> Vec<usize> {
        let is_outer = |&room: &usize| self.graph.rooms[room].storey == storey && !self.lies_behind_holder(room);
        (0..self.seals.len()).filter(is_outer).collect()
    }

    /// A room opens from the one that holds it, unless the story goes there before that is unlocked.
    fn lies_behind_holder(&self, room: usize) -> bool {
        let mut holders = std::iter::successors(self.graph.holders[room], |&inner| self.graph.holders[inner]);
        self.graph.holders[room].is_some() && holders.all(|holder| holder < room || self.seals[holder].is_none())
    }

    /// From the ground up, and from the ground down. The last storey needs no hall if it has only one room.
    fn add_halls(&mut self) {
        let storeys: BTreeSet<i8> = self.graph.rooms.iter().map(|room| room.storey).collect();
        let storeys: Vec<i8> = storeys.into_iter().filter(|&storey| !self.outer_rooms(storey).is_empty()).collect();
        self.graph.entrance = self.add_hall(0, !self.graph.has_approach);
        let up: Vec<i8> = storeys.iter().copied().filter(|&storey| storey > 0).collect();
        let down: Vec<i8> = storeys.iter().rev().copied().filter(|&storey| storey < 0).collect();
        for flight in [up, down] {
            let mut last = self.graph.entrance;
            for &storey in &flight {
                if flight.last() == Some(&storey) && self.outer_rooms(storey).len() == 1 {
                    self.halls.insert(storey, last);
                    break;
                }
                let hall = self.add_hall(storey, true);
                self.graph.join(last, hall, None);
                last = hall;
            }
        }
    }

    /// If `may_be_place`, one of the story's halls serves, or the storey's only room.
    fn add_hall(&mut self, storey: i8, may_be_place: bool) -> usize {
        let rooms = self.outer_rooms(storey);
        let halls = self.graph.halls.iter().filter(|hall| rooms.contains(hall));
        let only_room = rooms.first().filter(|_| rooms.len() == 1);
        let place = halls.chain(only_room).copied().find(|&room| may_be_place && self.seals[room].is_none());
        let hall = place.unwrap_or_else(|| self.graph.add_hall(storey));
        self.halls.insert(storey, hall);
        self.public.insert(hall, 0);
        self.joined.insert(hall);
        hall
    }

    fn attach(&mut self, room: usize) {
        if !self.joined.insert(room) {
            return;
        }
        let storey = self.graph.rooms[room].storey;
        let near = match self.graph.holders[room].filter(|_| self.lies_behind_holder(room)) {
            Some(holder) => {
                self.attach(holder);
                holder
            }
            None => self.first_origin(room).unwrap_or(self.halls[&storey]),
        };
        self.graph.join(near, room, self.seals[room].clone());
        if let Some(&depth) = self.public.get(&near).filter(|_| self.seals[room].is_none() && !self.traps[room]) {
            self.public.insert(room, depth + 1);
        }
    }

    /// The room from which the story first goes to one, if that can open from it.
    fn first_origin(&self, room: usize) -> Option<usize> {
        let &[origin, _] = self.moves.iter().find(|[_, to]| *to == room)?;
        let is_near = self.public.get(&origin).is_some_and(|&depth| depth < MAX_DEPTH);
        (is_near && self.graph.rooms[origin].storey == self.graph.rooms[room].storey).then_some(origin)
    }

    fn add_wishes(&mut self) {
        for &[a, b] in &self.moves {
            let is_open = |room: usize| self.public.contains_key(&room) && !self.lies_behind_holder(room);
            let is_level = self.graph.rooms[a].storey == self.graph.rooms[b].storey;
            let wish = [a.min(b), a.max(b)];
            if is_open(a) && is_open(b) && is_level && !self.graph.joins(a, b) && !self.graph.wishes.contains(&wish) {
                self.graph.wishes.push(wish);
            }
        }
    }
}
