//! What each room asks and gives. The further it is from the start, the more it asks.

use super::Works;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::passes::dungeon::contents::{ally, gems, loot};
use crate::generate::passes::puzzles;
use crate::lore::grammar::{Content, Npc};
use crate::lore::mission::{Feature, Item, Room};
use crate::world::{Chamber, Encounter, Find, LockKind, Pickup, Prize, Spot};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

/// The enemies of a room with the slider at 1, at the start and at the far end.
const PACK: [f32; 2] = [3.0, 7.0];
/// A puzzle's floor, from the middle of its room.
const PUZZLE_FLOOR: TileRect = TileRect { min: Tile::new(-5, -2), max: Tile::new(5, 2) };

/// The tiles of one room on which something can still stand.
struct Spots {
    free: BTreeSet<Tile>,
    floor: TileRect,
    map: usize,
}

impl Spots {
    /// The free tile nearest to an offset from the middle. Those around it are then not free.
    fn take(&mut self, offset: Tile) -> Spot {
        let ideal = self.floor.centre() + offset;
        let tile =
            self.free.iter().copied().min_by_key(|tile| tile.squared_distance(ideal)).unwrap_or(self.floor.centre());
        self.free.retain(|other| other.squared_distance(tile) > 2);
        Spot { map: self.map, tile }
    }
}

impl Works<'_, '_> {
    pub(super) fn has_puzzle(&self, room: usize) -> bool {
        self.mission.rooms[room].has(&Feature::Puzzle) && !self.has_scenes(room)
    }

    /// Returns the index of the reward among the finds.
    pub(super) fn fill_rooms(&mut self) -> Option<usize> {
        let distances = self.mission.distances(self.mission.start);
        let is_far = |room: usize| distances[room].unwrap_or(0) as f32;
        // The way out makes the goal seem near, so the order in which rooms were added counts too.
        let farthest = (0..distances.len()).map(is_far).fold(1.0, f32::max);
        let is_grown = self.mission.doors.last().is_some_and(|door| door.is_stairs && door.to == self.mission.goal);
        let mut reward = None;
        for (index, room) in self.mission.rooms.clone().iter().enumerate() {
            if self.places.contains(&index) {
                continue;
            }
            let depth = if is_grown {
                (index as f32 / self.mission.goal.max(1) as f32).min(1.0)
            } else {
                is_far(index) / farthest
            };
            let mut spots = self.spots(index);
            self.add_pickups(room, &mut spots);
            if index == self.mission.goal {
                reward = Some(self.draft.finds.len());
                self.add_find(
                    if self.scenes.is_some() { Prize::Shrine } else { Prize::Reward },
                    "",
                    spots.take(Tile::new(0, -1)),
                );
            }
            self.add_finds(index, room, &mut spots);
            let spikes = if room.has(&Feature::Trap) { self.spikes(&spots, depth) } else { Vec::new() };
            let has_enemies = !self.has_scenes(index) && self.add_enemies(room, depth, &mut spots);
            let puzzle = self.has_puzzle(index).then(|| self.add_puzzle(spots.floor, depth)).flatten();
            let is_guarded = has_enemies && (room.has(&Feature::Ambush) || room.has(&Feature::Boss));
            let is_ambush = is_guarded && !self.has_puzzle(index) || self.has_story_fight(index);
            if is_ambush {
                self.add_shutters(self.cells.of_room(index));
            }
            let chamber =
                Chamber { name: room.name.clone(), map: self.map, floor: spots.floor, is_ambush, spikes, puzzle };
            self.draft.rooms.push(chamber);
        }
        for item in self.mission.given() {
            let start = Spot {
                map: self.map,
                tile: self.floors[self.cells.of_room(self.mission.start)].centre() + crate::world::Place::START,
            };
            let pickup = Pickup { is_given: true, ..self.pickup(&item, start) };
            self.draft.pickups.push(pickup);
        }
        reward
    }

    /// Those that can be walked to and seen, and that neither a puzzle nor a scene needs.
    fn spots(&self, room: usize) -> Spots {
        let floor = self.floors[self.cells.of_room(room)];
        let is_open = |tile: Tile| self.canvas.is_open(self.canvas.cell(tile));
        let mut reached = BTreeSet::from([floor.centre()]);
        let mut frontier = vec![floor.centre()];
        while let Some(tile) = frontier.pop() {
            let ahead = tile.neighbours().into_iter().filter(|&next| floor.grown(-1).contains(next) && is_open(next));
            frontier.extend(ahead.filter(|&next| reached.insert(next)));
        }
        let yard = self.has_puzzle(room).then(|| PUZZLE_FLOOR.grown(1).moved(floor.centre()));
        // Scenes keep to the even tiles, and to the middle.
        let scene = self.has_scenes(room).then(|| floor.grown(-2));
        let is_kept = |tile: Tile| yard.iter().chain(&scene).any(|kept| kept.contains(tile));
        reached.retain(|&tile| !is_kept(tile) && !self.canvas.cell(tile).hidden);
        Spots { free: reached, floor, map: self.map }
    }

    fn pickup(&self, item: &Item, at: Spot) -> Pickup {
        let opens = match item {
            Item::Key => LockKind::Key,
            Item::BossKey => LockKind::BossKey,
            Item::Switch(_) => LockKind::Switch,
            Item::Tool | Item::Bombs => LockKind::Tool,
        };
        let gives = self.name_of(item);
        let icon = self.draft.context.lore.tool(&gives).map(|tool| tool.icon.clone()).unwrap_or_default();
        let thing = self.storys_tool().filter(|_| *item == Item::Tool);
        Pickup { opens, gives, at, icon, thing, is_given: false }
    }

    /// What no door needs would only puzzle the player.
    fn add_pickups(&mut self, room: &Room, spots: &mut Spots) {
        for item in room.items() {
            let at = spots.take(Tile::new(if matches!(item, Item::Switch(_)) { 3 } else { 0 }, -2));
            if self.mission.needs(item) {
                let pickup = self.pickup(item, at);
                self.draft.pickups.push(pickup);
            } else if !matches!(item, Item::Switch(_)) {
                self.add_find(Prize::Gems(5), "", at);
            }
        }
    }

    fn add_find(&mut self, prize: Prize, kind: &str, at: Spot) {
        self.draft.finds.push(Find { prize, at, kind: kind.to_owned() });
    }

    /// The mission's, and the allies and objects of as much of the grammar's design as falls to this room.
    fn add_finds(&mut self, index: usize, room: &Room, spots: &mut Spots) {
        let treasure = self.draft.context.settings.preferences.treasure;
        // The slider changes only its own things: they have a stream apart, and their spots are kept whether used or not.
        let chance = &mut stream(self.chance.random(), "loot");
        let chest = if treasure > 0.0 { gems(treasure * 2.0, chance) } else { Prize::Food };
        for (feature, prize) in [(Feature::Treasure, chest), (Feature::Rest, Prize::Food), (Feature::Map, Prize::Map)] {
            if room.has(&feature) {
                self.add_find(prize, "", spots.take(Tile::new(-2, -1)));
            }
        }
        let contents = self.shapes_of(index).iter().flat_map(|shape| &shape.contents);
        for &(content, side) in contents.filter(|_| !self.has_scenes(index)).take(2).collect::<Vec<_>>() {
            let found = match content {
                Content::Npc(npc) => ally(npc)
                    .filter(|_| self.scenes.is_none())
                    .zip(self.style.overlay.cast[&npc].choose(chance).cloned()),
                Content::Object(object) => loot(object, treasure, chance).map(|prize| (prize, String::new())),
            };
            let Some((prize, kind)) = found else { continue };
            // Beside the doorway, if that side has one.
            let at = spots.take(side.step() * 4 + side.turned(1).step() * 3);
            if content.is_npc() || chance.random::<f32>() < 2.0 * treasure {
                self.add_find(prize, &kind, at);
            }
        }
    }

    /// Says whether there are any.
    fn add_enemies(&mut self, room: &Room, depth: f32, spots: &mut Spots) -> bool {
        let combat = self.draft.context.settings.preferences.combat;
        let chance = &mut stream(self.chance.random(), "enemies");
        let pack = (combat * (PACK[0] + (PACK[1] - PACK[0]) * depth)).ceil() as usize;
        let guards = if depth > 0.5 { Npc::CommonStatic } else { Npc::CommonMobile };
        let sorts = match () {
            _ if combat == 0.0 || room.has(&Feature::Start) => Vec::new(),
            _ if room.has(&Feature::Boss) => vec![Npc::RareMobile],
            _ if room.has(&Feature::Ambush) => [Npc::CommonMobile, guards].into_iter().cycle().take(pack + 1).collect(),
            _ if room.has(&Feature::Enemies) => [guards, Npc::CommonMobile].into_iter().cycle().take(pack).collect(),
            _ => Vec::new(),
        };
        for (npc, corner) in sorts.iter().zip(Tile::DIAGONALS.into_iter().cycle()) {
            let enemy = self.style.overlay.cast[npc].choose(chance).cloned().unwrap_or_default();
            let at = spots.take(if npc.is_rare() { Tile::default() } else { Tile::new(corner.x * 3, corner.y * 2) });
            self.draft.encounters.push(Encounter { enemy, at, is_rare: npc.is_rare(), is_static: false });
        }
        !sorts.is_empty()
    }

    /// Rings round the middle, with safe ground between them. A peaceful dungeon has none.
    fn spikes(&self, spots: &Spots, depth: f32) -> Vec<Tile> {
        let rings: &[i32] = if depth > 0.5 { &[1, 3] } else { &[2] };
        let ring =
            |tile: &Tile| ((tile.x - spots.floor.centre().x).abs() - 2).max((tile.y - spots.floor.centre().y).abs());
        let is_peaceful = self.draft.context.settings.preferences.combat == 0.0;
        spots.free.iter().copied().filter(|tile| !is_peaceful && rings.contains(&ring(tile))).collect()
    }

    /// The sorts take turns, and blocks come only further on. Returns its index.
    fn add_puzzle(&mut self, floor: TileRect, depth: f32) -> Option<usize> {
        let whole = PUZZLE_FLOOR.moved(floor.centre());
        let low = TileRect { max: whole.max - Tile::new(0, 1), ..whole };
        let (sort, floor): (puzzles::Sort, _) = match (self.draft.puzzles.len() + self.map) % 3 {
            0 => (puzzles::torches, whole),
            1 if depth > 0.2 => (puzzles::blocks, low),
            _ => (puzzles::levers, low),
        };
        let puzzle = puzzles::invent(sort, floor, &mut self.chance)?;
        self.draft.puzzles.push(crate::world::Puzzle { map: self.map, ..puzzle });
        Some(self.draft.puzzles.len() - 1)
    }
}
