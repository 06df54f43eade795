//! Joining the rooms of a story space: just as its map does, with a lock wherever that has one.

use super::graph::RoomGraph;
use crate::generate::context::Context;
use crate::generate::nesting::Building;
use crate::story::Fact;
use petgraph::unionfind::UnionFind;

pub(super) fn join(graph: &mut RoomGraph, building: &Building, Context { story, travels, .. }: Context) {
    let doorways = travels.passages.iter().map(|passage| (passage.ends, passage.lockable)).collect();
    let ways_in: Vec<usize> =
        building.ways_in(&doorways).into_iter().filter_map(|place| graph.room_of(place)).collect();
    // The rooms that are joined at all, and those that are joined whatever is locked. The last is for a new hall.
    let mut joined = UnionFind::<usize>::new(graph.rooms.len() + 1);
    let mut free = joined.clone();
    for (&[one, other], &is_lockable) in &doorways {
        let (Some(a), Some(b)) = (graph.room_of(one), graph.room_of(other)) else { continue };
        // The rooms are in the order in which a story opens them.
        graph.join(a.min(b), a.max(b), is_lockable.then_some(Fact::Barred(one, other)));
        joined.union(a, b);
        if !is_lockable {
            free.union(a, b);
        }
    }

    let holders = story.mere_holders();
    let is_open = |room: usize| free.equiv(room, ways_in[0]) || holders.contains(&building.rooms[room]);
    let is_on_ground = |room: &usize| graph.rooms[*room].storey == 0 && !graph.has_approach;
    let place = graph.halls.iter().copied().filter(|&hall| is_open(hall)).chain([ways_in[0]]).find(is_on_ground);
    let entrance = place.unwrap_or_else(|| graph.add_hall(0));
    graph.entrance = entrance;
    for room in ways_in {
        if free.union(entrance, room) {
            graph.passages.retain(|passage| passage.rooms != [entrance, room] && passage.rooms != [room, entrance]);
            graph.join(entrance, room, None);
            joined.union(entrance, room);
        }
    }
    // What is left has no door on the map, so a new one leads around nothing.
    for room in (0..building.rooms.len()).filter(|&room| joined.union(entrance, room)) {
        graph.join(entrance, room, None);
    }
}
