//! Handing what the old world holds over to the new story. No tile changes here.

use super::works::Works;
use crate::generate::mission::scenes::Scenes;
use crate::story::{Fact, NounId, PointId};
use crate::world::{AreaKind, GateKind, LockKind, Pickup, Place, Puzzle, Spot};
use std::collections::{BTreeMap, BTreeSet};

/// A ferry's gate is on the first plank of its jetty, so many steps from the boat at most.
const JETTY: i32 = 3;

impl Works<'_> {
    /// A place that cannot stay as it is gets a new inside if it has one to itself, and otherwise moves. Gives those insides.
    pub(super) fn sort_out_unfit(&mut self) -> BTreeMap<usize, &'static str> {
        let (old, story) = (self.old, self.context.story);
        let mut insides = BTreeMap::new();
        for (before, after) in self.kinship.places.clone() {
            let (noun, former) = (story.noun(after), old.story.noun(before));
            let lot = self.context.nesting.lot_of(after);
            let is_dungeon = lot.building.as_ref().is_some_and(|building| building.is_dungeon);
            let why = match self.concessions.unfit.get(&after) {
                Some(&why) => why,
                None if (&noun.kind, &noun.typed) != (&former.kind, &former.typed) => "it is of another kind now",
                None if is_dungeon && story.dungeons.get(&noun.name) != old.story.dungeons.get(&former.name) => {
                    "it is a dungeon now"
                }
                None => continue,
            };
            let map = old.place(before).map_or(0, |place| place.at.map);
            let is_alone = old.places.iter().filter(|place| place.at.map == map).count() == 1;
            if map > 0 && lot.yard != Some(after) && (is_alone || is_dungeon) && why != super::siting::MISPLACED {
                insides.insert(map, why);
            } else {
                self.kinship.places.remove(&before);
                self.changes.push(format!("`{}` moves, since {why}", noun.name));
            }
        }
        for &place in &self.kinship.rehoused {
            self.changes.push(format!("`{}` moves, since it lies within something else now", story.noun(place).name));
        }
        insides
    }

    pub(super) fn inherit(&mut self) {
        self.world.played = 0;
        self.world.scenes.clear();
        self.world.figures.clear();
        self.inherit_places();
        self.inherit_stations();
        self.inherit_gates();
        self.inherit_tools();
        self.inherit_puzzles();
        self.inherit_graph();
        if self.concessions.opens_locks {
            self.world.locks.retain(|lock| lock.map > 0);
            self.world.pickups.retain(|pickup| pickup.at.map > 0);
            self.changes.push(
                "the locks of the first map are gone, since the story's new order could be lost among them".into(),
            );
        }
    }

    fn inherited(&self, old: &Place) -> Option<Place> {
        let &noun = self.kinship.places.get(&old.noun)?;
        let mut place = Place { noun, name: self.name(noun).to_owned(), ..old.clone() };
        let nouns = &self.kinship.nouns;
        place.thing_spots.retain(|spot| nouns.contains_key(&spot.thing));
        for spot in &mut place.thing_spots {
            spot.thing = nouns[&spot.thing];
            spot.arrivals = self.kinship.points(&spot.arrivals);
        }
        place.posts.retain(|post| nouns.contains_key(&post.who));
        for post in &mut place.posts {
            post.who = nouns[&post.who];
        }
        place.posts.retain_mut(|post| {
            let captive = self.needs[&noun].captives.iter().find(|(who, _)| post.is_cell && *who == post.who);
            post.until = captive.map(|(_, until)| until.clone()).unwrap_or_default();
            post.is_cell == captive.is_some()
        });
        Some(place)
    }

    fn inherit_places(&mut self) {
        self.world.places = self.old.places.iter().filter_map(|place| self.inherited(place)).collect();
        for place in &self.old.places {
            let name = &place.name;
            match self.kinship.places.get(&place.noun).map(|&noun| self.name(noun)) {
                Some(new) if new == name => {}
                Some(new) => {
                    self.changes.push(format!("`{new}` takes the place of `{name}`, which the story no longer has"));
                    self.rename(name, new);
                }
                None if self.context.story.places().any(|it| it == name) => {
                    self.rename(name, &format!("former {name}"))
                }
                None => {
                    self.changes.push(format!("`{name}` stays as scenery, since the story no longer has it"));
                    // It may still hold others.
                    if !self.context.story.within.values().any(|holder| holder == name) {
                        self.rename(name, &format!("former {name}"));
                    }
                }
            }
        }
    }

    /// With the areas and the map that are called after it.
    fn rename(&mut self, old: &str, new: &str) {
        for area in &mut self.world.graph.areas {
            if let Some(rest @ ("" | " grounds" | " outskirts")) = area.name.strip_prefix(old) {
                area.name = format!("{new}{rest}");
            }
        }
        for map in self.world.maps[1..].iter_mut().filter(|map| map.name == old) {
            map.name = new.to_owned();
        }
    }

    /// Scenes that belong together share the room that any of them had, and new ones that of the scene before.
    fn inherit_stations(&mut self) {
        let inherited = |old: &crate::world::Station| {
            let points = self.kinship.points(&old.points);
            Some(crate::world::Station { place: self.inherited(&old.place)?, points, cast: Vec::new() })
        };
        let mut stations: Vec<_> = self.old.stations.iter().filter_map(inherited).collect();
        let had: Vec<Vec<PointId>> = stations.iter_mut().map(|station| std::mem::take(&mut station.points)).collect();
        for place in stations.iter().map(|station| station.place.noun).collect::<BTreeSet<NounId>>() {
            let own: Vec<usize> = (0..stations.len()).filter(|&index| stations[index].place.noun == place).collect();
            let mut station = own[0];
            for group in Scenes::new(&[place], self.context.story, self.context.lore).groups {
                let had_one = |index: &usize| group.points.iter().any(|point| had[*index].contains(point));
                station = own.iter().copied().find(had_one).unwrap_or(station);
                stations[station].points.extend(group.points);
                stations[station].cast.extend(group.cast);
            }
        }
        self.world.stations = stations;
    }

    /// Whether the new story ever has a fact that shuts gates.
    fn is_told(&self, fact: &Fact) -> bool {
        let story = self.context.story;
        match *fact {
            Fact::Sealed(place) => story.is_sealed(place),
            Fact::Trapped(_, place) => self.needs[&place].trap,
            Fact::Barred(one, other) => self.is_lockable([one, other]),
            _ => story.is_line(),
        }
    }

    fn inherit_gates(&mut self) {
        let story = self.context.story;
        self.world.locks.retain(|lock| !lock.is_storys);
        for mut gate in std::mem::take(&mut self.world.gates) {
            let is_dropped = gate.kind == GateKind::Shortcut && self.concessions.drops_ferries;
            let fact = self.kinship.closure(&gate.closed_while, story).filter(|fact| self.is_told(fact) && !is_dropped);
            let place = self.kinship.places.get(&gate.place).copied();
            let name = &self.old.story.noun(gate.place).name;
            let change = match (fact, gate.kind) {
                (Some(fact), _) => {
                    gate.closed_while = fact;
                    gate.place = place.unwrap_or(story.itinerary[0]);
                    self.world.gates.push(gate);
                    continue;
                }
                (None, GateKind::Shortcut) => {
                    let is_near = |end: Spot| end.map == gate.map && end.tile.steps_to(gate.tiles.min) <= JETTY;
                    self.world.links.retain(|link| !(link.is_ferry && (is_near(link.from) || is_near(link.to))));
                    format!("no ferry runs from `{name}`, since it could lead past a barrier")
                }
                (None, _) => format!("a gate of `{name}` is gone, since the story does not shut it there"),
            };
            if !self.changes.contains(&change) {
                self.changes.push(change);
            }
        }
    }

    /// A dungeon's tool stays the story's to give only while no scene that comes before it lies behind its locks.
    fn inherit_tools(&mut self) {
        let is_needed_there = |pickup: &Pickup| {
            let mut locks = self.old.locks.iter().filter(|lock| lock.kind == LockKind::Tool && !lock.is_storys);
            pickup.at.map > 0
                && locks.any(|lock| lock.map == pickup.at.map && lock.needs.as_ref() == Some(&pickup.gives))
        };
        let mut pickups = std::mem::take(&mut self.world.pickups);
        pickups.retain(|pickup| pickup.thing.is_none() || is_needed_there(pickup));
        for pickup in &mut pickups {
            let Some(old_thing) = pickup.thing else { continue };
            let before = rooms_up_to(self.old, old_thing, pickup.at.map);
            pickup.thing = self.kinship.nouns.get(&old_thing).copied().filter(|&thing| {
                let now = rooms_up_to(&self.world, thing, pickup.at.map);
                !now.is_empty() && now.last() == before.last() && now.iter().all(|room| before.contains(room))
            });
            if pickup.thing.is_none() {
                let (tool, map) = (&pickup.gives, &self.world.maps[pickup.at.map].name);
                self.changes.push(format!("`{map}` has its own {tool} lying about, since its locks need that and the story does not give it in time"));
            }
        }
        self.world.pickups = pickups;
    }

    fn inherit_puzzles(&mut self) {
        let renumbered = |puzzle: &Puzzle| {
            let point = self.kinship.points(&[puzzle.point?]).first().copied();
            Some(Puzzle { point, ..puzzle.clone() })
        };
        self.old_puzzles = self.old.puzzles.iter().filter_map(renumbered).collect();
        self.world.keep_puzzles(&self.old.puzzles.iter().map(|puzzle| puzzle.point.is_none()).collect::<Vec<_>>());
    }

    fn inherit_graph(&mut self) {
        let story = self.context.story;
        let graph = &mut self.world.graph;
        graph.progress = Default::default();
        for area in graph.ids() {
            let Some(old) = graph[area].place else { continue };
            graph[area].place = self.kinship.places.get(&old).copied();
            if graph[area].place.is_none() {
                let is_holder = story.within.values().any(|holder| *holder == graph[area].name);
                graph[area].kind = if is_holder { AreaKind::Holder } else { AreaKind::Room };
                graph[area].is_side_path = !is_holder;
            }
        }
        graph.unnest(&self.old.story, story);
        let gates = &self.world.gates;
        let still_shuts = |fact: &Fact| {
            self.kinship.closure(fact, story).filter(|it| gates.iter().any(|gate| gate.closed_while == *it))
        };
        graph.ways.retain(|way| way.kind != crate::world::WayKind::Ferry);
        for way in &mut graph.ways {
            way.shut_while = way.shut_while.iter().filter_map(still_shuts).collect();
        }
        let sketch = &mut self.world.sketch;
        sketch.survey.take_if(|_| self.old.story.points != story.points);
        for region in &mut sketch.regions {
            region.place = region.place.and_then(|place| self.kinship.places.get(&place).copied());
        }
        self.world.pins.retain(|name| story.places().any(|place| story.outwards(place).any(|outer| outer == name)));
    }
}

/// The rooms of a map in which scenes are played, up to the one that gives the hero a thing. Empty if none there does.
fn rooms_up_to(world: &crate::world::GameWorld, thing: NounId, map: usize) -> Vec<Spot> {
    let story = &world.story;
    let gives = |fact: &Fact| matches!(*fact, Fact::Holds(who, what) | Fact::AtLeast(who, what, _) if who == story.hero && what == thing);
    let Some(last) = story.points.iter().position(|point| point.adds.iter().any(gives)) else { return Vec::new() };
    let room = |point| world.venue_of(point).map(|venue| venue.at).filter(|at| at.map == map);
    let rooms = story.points[..=last].iter().filter(|point| !point.at_gate()).filter_map(room);
    rooms.filter(|_| room(&story.points[last]).is_some()).collect()
}
