//! What the preferences add to an embedding: halls and courtyards, side rooms, and shortcuts.

use crate::base::chance::Chance;
use crate::base::grid::Tile;
use crate::generate::blueprint::floor_plan::{Door, FloorPlan, Role, Room};
use crate::generate::context::Context;
use crate::lore::Lore;
use rand::RngExt;
use rand::seq::SliceRandom;
use std::cmp::Reverse;
use std::collections::BTreeMap;

type Owners = BTreeMap<Tile, usize>;

/// Gives the places where most happens some free cells: three to make a courtyard, or one for a hall.
pub(super) fn widen(plan: &mut FloorPlan, context: Context, chance: &mut Chance) {
    let Context { story, lore, nesting, .. } = context;
    let size = context.settings.preferences.size;
    let mut owners = plan.owners();
    let places = nesting.stops.len();
    let scenes = |room: usize| story.points.iter().filter(|point| point.place == nesting.stops[room].first()).count();
    let may_grow = |&room: &usize| plan.rooms[room].cells.len() == 1 && nesting.stops[room].lone_place().is_some();
    let mut busiest: Vec<usize> = (0..places).filter(may_grow).collect();
    busiest.sort_by_cached_key(|&room| Reverse(scenes(room) + chance.random_range(0..3)));
    for index in busiest.into_iter().take((0.6 * size * places as f32).round() as usize) {
        let room = &mut plan.rooms[index];
        let cell = room.cells[0];
        let is_open_air = lore.room_style(&room.look).indoors.is_none();
        let mut wings: Vec<Vec<Tile>> = cell.neighbours().map(|next| vec![next]).into();
        wings.shuffle(chance);
        wings.sort_by_key(|wing| Reverse(company(&owners, wing[0])));
        if is_open_air && chance.random_bool(f64::from(0.3 + 0.5 * size)) {
            let yards =
                Tile::DIAGONALS.map(|Tile { x, y }| [(x, 0), (0, y), (x, y)].map(|(x, y)| cell + Tile::new(x, y)));
            wings.splice(..0, yards.map(Vec::from));
        }
        if let Some(wing) = wings.into_iter().find(|wing| wing.iter().all(|cell| !owners.contains_key(cell))) {
            owners.extend(wing.iter().map(|&cell| (cell, index)));
            room.cells.extend(wing);
        }
    }
}

/// Adds dead ends of one or two rooms. They fill the nooks of the map first, which keeps it compact.
pub(super) fn add_side_rooms(plan: &mut FloorPlan, lore: &Lore, branchiness: f32, chance: &mut Chance) {
    let mut owners = plan.owners();
    let places = plan.rooms.iter().filter_map(Room::place).count();
    let mut branches = vec![0; plan.rooms.len()];
    for _ in 0..(branchiness * places as f32).ceil() as usize {
        let mut hosts: Vec<usize> = (0..branches.len()).collect();
        for _ in 0..1 + usize::from(chance.random_bool(f64::from(0.5 * branchiness))) {
            let sides = hosts.iter().flat_map(|&host| plan.rooms[host].cells.iter().map(move |&cell| (host, cell)));
            let openings = sides.flat_map(|(host, cell)| cell.neighbours().map(|next| (host, [cell, next])));
            let mut free: Vec<_> = openings.filter(|(_, [_, next])| !owners.contains_key(next)).collect();
            free.shuffle(chance);
            let merit =
                |&(host, [_, next]): &(usize, [Tile; 2])| company(&owners, next) - 2 * branches.get(host).unwrap_or(&0);
            let Some((host, cells)) = free.into_iter().max_by_key(merit) else { break };
            if let Some(count) = branches.get_mut(host) {
                *count += 1;
            }
            let side = plan.rooms.len();
            let look = lore.annex(&plan.rooms[host].look, chance);
            plan.rooms.push(Room { cells: vec![cells[1]], ..Room::new(Role::Side, look) });
            plan.doors.push(Door { rooms: [host, side], cells, stairs: false, lock: None });
            owners.insert(cells[1], side);
            hosts = vec![side];
        }
    }
}

/// Opens doors between rooms that touch but are a long walk apart. Both must come within reach at the
/// same point of the story, so no shortcut lets anyone anywhere sooner.
pub(super) fn add_shortcuts(plan: &mut FloorPlan, branchiness: f32, chance: &mut Chance) {
    let owners = plan.owners();
    let arrivals = plan.arrivals();
    let mut neighbours = plan.neighbours();
    // The last side room of a dead end stays one, for that is where its shrine is.
    let ends: Vec<bool> =
        plan.rooms.iter().zip(&neighbours).map(|(room, next)| room.role == Role::Side && next.len() == 1).collect();
    for (&cell, &a) in &owners {
        for next in [cell + Tile::new(1, 0), cell + Tile::new(0, 1)] {
            let Some(&b) = owners.get(&next).filter(|&&b| arrivals[a].seal == arrivals[b].seal) else { continue };
            let is_near =
                a == b || neighbours[a].iter().any(|&between| between == b || neighbours[between].contains(&b));
            if !is_near && !ends[a] && !ends[b] && chance.random_bool(branchiness.into()) {
                plan.doors.push(Door { rooms: [a, b], cells: [cell, next], stairs: false, lock: None });
                neighbours[a].push(b);
                neighbours[b].push(a);
            }
        }
    }
}

/// How many of the eight cells around are in use.
fn company(owners: &Owners, cell: Tile) -> i32 {
    Tile::STEPS.iter().chain(&Tile::DIAGONALS).filter(|&&step| owners.contains_key(&(cell + step))).count() as i32
}
