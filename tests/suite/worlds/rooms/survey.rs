//! Finds out from a world's tiles which rooms lead to which, with none of the generator's code.

use crate::worlds::{list, tiles, xy};
use serde_json::Value;
use std::collections::{BTreeSet, HashMap, HashSet};

type Tile = (i64, i64);
pub type Pairs = BTreeSet<[usize; 2]>;

pub fn pair(a: usize, b: usize) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

pub fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

pub struct Survey<'a> {
    world: &'a Value,
    /// The room of each tile that can be reached with every gate open.
    rooms: HashMap<Tile, usize>,
}

impl<'a> Survey<'a> {
    pub fn new(world: &'a Value) -> Self {
        let regions = list(&world["sketch"]["regions"]).iter().enumerate();
        let cells = regions.flat_map(|(room, region)| list(&region["cells"]).iter().map(move |cell| (room, cell)));
        let rooms = cells.flat_map(|(room, cell)| tiles(cell, 0).into_iter().map(move |tile| (tile, room))).collect();
        let mut survey = Self { world, rooms };
        let reached = survey.reach(|_| false);
        assert!(reached.iter().all(|tile| survey.rooms.contains_key(tile)), "the hero can leave the rooms");
        survey.rooms.retain(|tile, _| reached.contains(tile));
        survey
    }

    fn shut(&self, is_shut: impl Fn(&Value) -> bool) -> HashSet<Tile> {
        list(&self.world["gates"])
            .iter()
            .filter(|gate| is_shut(gate))
            .flat_map(|gate| tiles(&gate["tiles"], 0))
            .collect()
    }

    /// All that can be reached from `from`, by corners and stairs too.
    fn flood(&self, from: Tile, shut: &HashSet<Tile>, mut may_enter: impl FnMut(Tile) -> bool) -> HashSet<Tile> {
        let rows: Vec<&[u8]> =
            list(&self.world["maps"][0]["solid"]).iter().map(|row| row.as_str().unwrap().as_bytes()).collect();
        let links = list(&self.world["links"]).iter().map(|link| (xy(&link["from"]), xy(&link["to"])));
        let links: HashMap<Tile, Tile> = links.flat_map(|(from, to)| [(from, to), (to, from)]).collect();
        let mut reached = HashSet::from([from]);
        let mut pending = vec![from];
        while let Some((x, y)) = pending.pop() {
            for next in (0..9).map(|near| (x + near % 3 - 1, y + near / 3 - 1)).chain(links.get(&(x, y)).copied()) {
                let is_open = rows[next.1 as usize][next.0 as usize] == b'.' && !shut.contains(&next);
                if is_open && may_enter(next) && reached.insert(next) {
                    pending.push(next);
                }
            }
        }
        reached
    }

    fn reach(&self, is_shut: impl Fn(&Value) -> bool) -> HashSet<Tile> {
        self.flood(xy(&self.world["start"]), &self.shut(is_shut), |_| true)
    }

    /// The nouns of the places that can be reached from the start while these gates are shut.
    pub fn places_in_reach(&self, is_shut: impl Fn(&Value) -> bool) -> BTreeSet<usize> {
        let reach = self.reach(is_shut);
        let places = list(&self.world["places"]).iter();
        places.filter(|place| reach.contains(&xy(&place["at"]))).map(|place| index(&place["noun"])).collect()
    }

    /// The pairs of places, as nouns, from one of whose stages the other's can be walked to through no third place.
    pub fn ways(&self, is_shut: impl Fn(&Value) -> bool) -> Pairs {
        let shut = self.shut(is_shut);
        let regions = list(&self.world["sketch"]["regions"]);
        let places = list(&self.world["places"]);
        let place_of = |tile: Tile| regions[self.rooms[&tile]]["place"].as_u64().map(|noun| noun as usize);
        let mut ways = Pairs::new();
        for place in places {
            let from = index(&place["noun"]);
            let mut met = BTreeSet::new();
            self.flood(xy(&place["at"]), &shut, |tile| {
                let other = place_of(tile).filter(|&other| other != from);
                met.extend(other);
                other.is_none()
            });
            for other in places.iter().filter(|other| met.contains(&index(&other["noun"]))) {
                let to = index(&other["noun"]);
                let both =
                    self.flood(xy(&place["at"]), &shut, |tile| place_of(tile).is_none_or(|at| at == from || at == to));
                ways.extend(both.contains(&xy(&other["at"])).then_some(pair(from, to)));
            }
        }
        ways
    }

    /// The pairs of rooms whose open tiles touch, or that stairs join.
    pub fn doors(&self) -> Pairs {
        let steps = self.rooms.keys().flat_map(|&(x, y)| [(x + 1, y), (x, y + 1)].map(|next| ((x, y), next)));
        let stairs = list(&self.world["links"]).iter().map(|link| (xy(&link["from"]), xy(&link["to"])));
        let pairs = steps.chain(stairs).filter_map(|(a, b)| Some(pair(*self.rooms.get(&a)?, *self.rooms.get(&b)?)));
        pairs.filter(|[a, b]| a != b).collect()
    }
}
