//! Walking over a world's JSON without the library.

use super::*;
use bevy_storyworld::Layout;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

/// A map, a column and a row.
pub type Position = [usize; 3];

pub fn position(value: &Value) -> Position {
    [0, 1, 2].map(|axis| index(&value[axis]))
}

pub fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

pub fn laid_out(text: &str, layout: Layout, seed: u64) -> Value {
    let mut settings = settings(seed, Preferences::new(0.2, 0.7, 0.5, 0.5));
    settings.layout = layout;
    json(&generate(&story(text), &Lore::default(), &settings).unwrap())
}

/// A world's JSON, read without the library.
pub struct Tiles<'a> {
    solid: Vec<Vec<&'a [u8]>>,
    links: HashMap<Position, Position>,
    /// By map, row and column.
    runs: BTreeMap<[usize; 3], usize>,
}

impl<'a> Tiles<'a> {
    pub fn new(world: &'a Value) -> Self {
        let rows = |map: &'a Value| list(&map["solid"]).iter().map(|row| row.as_str().unwrap().as_bytes()).collect();
        let ends = list(&world["links"]).iter().map(|link| (position(&link["from"]), position(&link["to"])));
        let run = |run: &Value| ([0, 2, 1].map(|field| index(&run[field])), index(&run[3]));
        Self {
            solid: list(&world["maps"]).iter().map(rows).collect(),
            links: ends.flat_map(|(from, to)| [(from, to), (to, from)]).collect(),
            runs: list(&world["area_runs"]).iter().map(run).collect(),
        }
    }

    pub fn area(&self, [map, x, y]: Position) -> Option<usize> {
        self.runs.range([map, y, 0]..=[map, y, x]).next_back().map(|(_, &area)| area)
    }

    pub fn next(&self, at @ [map, x, y]: Position) -> impl Iterator<Item = Position> {
        let beside = [[map, x - 1, y], [map, x + 1, y], [map, x, y - 1], [map, x, y + 1]];
        beside.into_iter().chain(self.links.get(&at).copied()).filter(|&[map, x, y]| self.solid[map][y][x] == b'.')
    }

    pub fn reach(&self, from: Position, shut: &HashSet<Position>) -> HashSet<Position> {
        let mut reached = HashSet::from([from]);
        let mut frontier = vec![from];
        while let Some(at) = frontier.pop() {
            frontier.extend(self.next(at).filter(|next| !shut.contains(next) && reached.insert(*next)));
        }
        reached
    }

    /// The steps to each tile, with every gate open.
    pub fn distances(&self, from: Position) -> HashMap<Position, usize> {
        let mut distances = HashMap::from([(from, 0)]);
        let mut frontier = VecDeque::from([from]);
        while let Some(at) = frontier.pop_front() {
            for next in self.next(at) {
                if !distances.contains_key(&next) {
                    distances.insert(next, distances[&at] + 1);
                    frontier.push_back(next);
                }
            }
        }
        distances
    }
}

/// The world with walls in place of some of its obstacles.
pub fn walled(world: &Value, is_wall: impl Fn(&Value) -> bool) -> Value {
    let mut walled = world.clone();
    for [map, x, y] in
        list(&world["obstacles"]).iter().filter(|it| is_wall(it)).flat_map(super::missions::obstacle_tiles)
    {
        let Value::String(row) = &mut walled["maps"][map]["solid"][y] else { panic!("no row {y}") };
        row.replace_range(x..=x, "#");
    }
    walled
}

pub fn place<'a>(world: &'a Value, name: &str) -> &'a Value {
    list(&world["places"]).iter().find(|place| place["name"] == name).unwrap_or_else(|| panic!("no place {name}"))
}

/// The names of the decorations on a map, each with the left end of its front row.
pub fn decorations(map: &Value) -> impl Iterator<Item = (&str, (i64, i64))> {
    let at = |prop: &Value| (prop[1].as_i64().unwrap(), prop[2].as_i64().unwrap());
    list(&map["props"]).iter().map(move |prop| (map["decorations"][index(&prop[0])].as_str().unwrap(), at(prop)))
}
