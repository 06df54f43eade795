//! A dungeon's mission: rooms that each ask or give something, and the doors between them.

mod labels;
mod pattern;

pub(crate) use labels::Passage;
pub(crate) use pattern::{Part, Pattern};

use crate::base::maze::{self, Flaw, Maze};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// More than any real dungeon has, and few enough for one map.
pub(crate) const MAX_ROOMS: usize = 150;

/// Worlds and molds hold the names of these types.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mission {
    pub rooms: Vec<Room>,
    pub doors: Vec<Door>,
    pub start: usize,
    pub goal: usize,
    /// The small keys that the hero starts with.
    pub spare_keys: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Room {
    /// Empty if it has none.
    pub name: String,
    pub features: Vec<Feature>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Feature {
    Start,
    Goal,
    Enemies,
    /// Its doors shut until its enemies are beaten.
    Ambush,
    Boss,
    Puzzle,
    Trap,
    Rest,
    Treasure,
    Map,
    Holds(Item),
}

/// What opens a door.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Item {
    Key,
    BossKey,
    /// The dungeon's own.
    Tool,
    /// The hero starts with them, unless a room holds them.
    Bombs,
    Switch(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Door {
    pub from: usize,
    pub to: usize,
    pub needs: Option<Item>,
    pub is_one_way: bool,
    pub is_stairs: bool,
}

impl Room {
    pub fn has(&self, feature: &Feature) -> bool {
        self.features.contains(feature)
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.features.iter().filter_map(|feature| if let Feature::Holds(item) = feature { Some(item) } else { None })
    }
}

impl Door {
    pub fn open(from: usize, to: usize) -> Self {
        Self { from, to, needs: None, is_one_way: false, is_stairs: false }
    }
}

impl Mission {
    pub fn add_room(&mut self, features: &[Feature]) -> usize {
        self.rooms.push(Room { name: String::new(), features: features.to_vec() });
        self.rooms.len() - 1
    }

    pub fn doors_of(&self, room: usize) -> usize {
        self.doors.iter().filter(|door| door.from == room || door.to == room).count()
    }

    pub fn needs(&self, item: &Item) -> bool {
        self.doors.iter().any(|door| door.needs.as_ref() == Some(item))
    }

    /// What the hero has from the start.
    pub fn given(&self) -> Vec<Item> {
        let has_bombs = self.rooms.iter().any(|room| room.has(&Feature::Holds(Item::Bombs)));
        let bombs = (self.needs(&Item::Bombs) && !has_bombs).then_some(Item::Bombs);
        vec![Item::Key; self.spare_keys].into_iter().chain(bombs).collect()
    }

    /// For a mission that was read from a file.
    pub fn is_well_formed(&self) -> bool {
        let ends = self.doors.iter().flat_map(|door| [door.from, door.to]);
        self.rooms.len() <= MAX_ROOMS
            && self.spare_keys <= MAX_ROOMS
            && self.doors.len() <= 4 * MAX_ROOMS
            && self.doors.iter().all(|door| door.from != door.to)
            && ends.chain([self.start, self.goal]).all(|room| room < self.rooms.len())
    }

    /// The rooms that can be reached through the doors that `is_open` says are.
    pub fn reach(&self, from: usize, is_open: impl Fn(&Door) -> bool) -> BTreeSet<usize> {
        let mut reached = BTreeSet::from([from]);
        let mut frontier = vec![from];
        while let Some(room) = frontier.pop() {
            for door in self.doors.iter().filter(|door| is_open(door)) {
                let ahead = (door.from == room).then_some(door.to);
                let behind = (door.to == room && !door.is_one_way).then_some(door.from);
                frontier.extend(ahead.or(behind).filter(|&next| reached.insert(next)));
            }
        }
        reached
    }

    /// For each room that can be reached, how many doors it is from one, with every lock open.
    pub fn distances(&self, from: usize) -> Vec<Option<usize>> {
        let mut distances = vec![None; self.rooms.len()];
        distances[from] = Some(0);
        for distance in 0..self.rooms.len() {
            for door in &self.doors {
                for [near, far] in
                    [[door.from, door.to]].into_iter().chain((!door.is_one_way).then_some([door.to, door.from]))
                {
                    if distances[near] == Some(distance) {
                        distances[far].get_or_insert(distance + 1);
                    }
                }
            }
        }
        distances
    }

    /// Whether the goal can be reached and never lost. With `has_return`, the same goes for every room. The numbers in
    /// a flaw are those of doors.
    pub fn judge(&self, has_return: bool) -> Result<(), Flaw> {
        let mut numbers = BTreeMap::new();
        let mut number = |item: &Item| {
            let next = numbers.len();
            *numbers.entry(item.clone()).or_insert(next)
        };
        let goals = if has_return { (0..self.rooms.len()).collect() } else { vec![self.goal] };
        let mut maze = Maze { zones: self.rooms.len(), start: self.start, goals, ..Maze::default() };
        let mut door_of_step = Vec::new();
        for (index, &Door { from, to, ref needs, is_one_way, .. }) in self.doors.iter().enumerate() {
            let lock = needs.as_ref().map(|_| maze.locks.len());
            maze.locks.extend(needs.iter().map(|item| maze::Lock { needs: number(item), spends: *item == Item::Key }));
            maze.steps.push(maze::Step { from, to, lock });
            if !is_one_way {
                maze.steps.push(maze::Step { from: to, to: from, lock });
            }
            door_of_step.resize(maze.steps.len(), index);
        }
        for (zone, room) in self.rooms.iter().enumerate() {
            maze.pickups.extend(room.items().map(|item| maze::Pickup { zone: Some(zone), gives: number(item) }));
        }
        maze.pickups.extend(self.given().iter().map(|item| maze::Pickup { zone: None, gives: number(item) }));
        maze.judge().map_err(|flaw| match flaw {
            Flaw::Barred(step) => Flaw::Barred(step.map(|step| door_of_step[step])),
            Flaw::Trap(step) => Flaw::Trap(door_of_step[step]),
            Flaw::Unknown => Flaw::Unknown,
        })
    }
}
