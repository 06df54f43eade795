//! All that stands on a world's maps: moving it, dropping some of it, and taking in that of another world.

use super::{Board, GameWorld, Spot};
use crate::base::grid::{Tile, TileRect};

/// The index that each of some items has once only those that `stay` are left, and then their number.
fn new_indices(stay: &[bool]) -> Vec<usize> {
    let after_each = stay.iter().scan(0, |count, &stays| {
        *count += usize::from(stays);
        Some(*count)
    });
    [0].into_iter().chain(after_each).collect()
}

fn keep_only<T>(items: &mut Vec<T>, stay: &[bool]) {
    let mut stay = stay.iter();
    items.retain(|_| stay.next() == Some(&true));
}

impl GameWorld {
    /// Moves all but the tiles and the graph. `corner` says where the first tile of each map goes.
    pub(crate) fn move_contents(&mut self, corner: impl Fn(usize) -> Spot) {
        let shift = |spot: &mut Spot| *spot = Spot { tile: spot.tile + corner(spot.map).tile, ..corner(spot.map) };
        let renumber = |map: &mut usize| {
            let to = corner(*map);
            *map = to.map;
            to.tile
        };
        for place in self.places.iter_mut().chain(self.stations.iter_mut().map(|station| &mut station.place)) {
            let by = corner(place.at.map).tile;
            let perches = place.thing_spots.iter_mut().map(|thing_spot| &mut thing_spot.perch.tile);
            let posts = place.posts.iter_mut().map(|post| &mut post.tile);
            for tile in place.marks.iter_mut().chain(perches).chain(posts) {
                *tile = *tile + by;
            }
            place.venue = place.venue.moved(by);
            shift(&mut place.at);
        }
        for gate in &mut self.gates {
            let by = renumber(&mut gate.map);
            gate.tiles = gate.tiles.moved(by);
            gate.outside = gate.outside + by;
        }
        for puzzle in &mut self.puzzles {
            let by = renumber(&mut puzzle.map);
            puzzle.floor = puzzle.floor.moved(by);
            puzzle.reset = puzzle.reset + by;
            let pieces: Vec<&mut Tile> = match &mut puzzle.board {
                Board::Levers { levers, lamps, .. } => levers.iter_mut().map(|(tile, _)| tile).chain(lamps).collect(),
                Board::Blocks { blocks, plates, posts } => blocks.iter_mut().chain(plates).chain(posts).collect(),
                Board::Torches { torches, .. } => torches.iter_mut().collect(),
            };
            for tile in pieces {
                *tile = *tile + by;
            }
        }
        for lock in &mut self.locks {
            lock.tiles = lock.tiles.moved(renumber(&mut lock.map));
        }
        for chamber in &mut self.chambers {
            let by = renumber(&mut chamber.map);
            chamber.floor = chamber.floor.moved(by);
            chamber.spikes = chamber.spikes.iter().map(|&tile| tile + by).collect();
        }
        let spots = (self.pickups.iter_mut().map(|pickup| &mut pickup.at))
            .chain(self.links.iter_mut().flat_map(|link| [&mut link.from, &mut link.to]))
            .chain(self.figures.iter_mut().map(|figure| &mut figure.at))
            .chain(self.encounters.iter_mut().map(|encounter| &mut encounter.at))
            .chain(self.finds.iter_mut().map(|find| &mut find.at))
            .chain([&mut self.start]);
        spots.for_each(shift);
    }

    /// Drops the enemies and finds at some spots, and each quest that is then without its reward.
    pub(crate) fn discard_extras(&mut self, is_gone: impl Fn(Spot) -> bool) {
        let enemies: Vec<bool> = self.encounters.iter().map(|it| !is_gone(it.at)).collect();
        let finds: Vec<bool> = self.finds.iter().map(|it| !is_gone(it.at)).collect();
        self.keep_extras(&enemies, &finds);
    }

    /// Each list says of every enemy or find whether it stays.
    pub(crate) fn keep_extras(&mut self, enemies: &[bool], finds: &[bool]) {
        let (enemy_indices, find_indices) = (new_indices(enemies), new_indices(finds));
        self.quests.retain(|quest| finds[quest.reward]);
        for quest in &mut self.quests {
            quest.enemies = enemy_indices[quest.enemies.start]..enemy_indices[quest.enemies.end];
            quest.quota = quest.quota.min(quest.enemies.len());
            quest.reward = find_indices[quest.reward];
        }
        keep_only(&mut self.encounters, enemies);
        keep_only(&mut self.finds, finds);
    }

    /// `stay` says of every puzzle whether it does.
    pub(crate) fn keep_puzzles(&mut self, stay: &[bool]) {
        let indices = new_indices(stay);
        for chamber in &mut self.chambers {
            chamber.puzzle = chamber.puzzle.filter(|&puzzle| stay[puzzle]).map(|puzzle| indices[puzzle]);
        }
        keep_only(&mut self.puzzles, stay);
    }

    /// Drops all at some spots but the places.
    pub(crate) fn discard(&mut self, is_gone: impl Fn(Spot) -> bool) {
        let stays = |map: usize, tiles: TileRect| !tiles.tiles().all(|tile| is_gone(Spot { map, tile }));
        self.discard_extras(&is_gone);
        self.keep_puzzles(&self.puzzles.iter().map(|it| stays(it.map, it.floor)).collect::<Vec<_>>());
        self.gates.retain(|gate| stays(gate.map, gate.tiles));
        self.locks.retain(|lock| stays(lock.map, lock.tiles));
        self.chambers.retain(|chamber| stays(chamber.map, chamber.floor));
        self.links.retain(|link| !is_gone(link.from) && !is_gone(link.to));
        self.pickups.retain(|pickup| !is_gone(pickup.at));
    }

    /// Adds what stands on the maps of another world of the same story. That has been moved to where it belongs.
    pub(crate) fn take_in(&mut self, mut other: GameWorld) {
        for quest in &mut other.quests {
            quest.enemies = quest.enemies.start + self.encounters.len()..quest.enemies.end + self.encounters.len();
            quest.reward += self.finds.len();
        }
        for puzzle in other.chambers.iter_mut().filter_map(|chamber| chamber.puzzle.as_mut()) {
            *puzzle += self.puzzles.len();
        }
        self.places.extend(other.places);
        self.stations.extend(other.stations);
        self.gates.extend(other.gates);
        self.links.extend(other.links);
        self.puzzles.extend(other.puzzles);
        self.encounters.extend(other.encounters);
        self.finds.extend(other.finds);
        self.quests.extend(other.quests);
        self.locks.extend(other.locks);
        self.pickups.extend(other.pickups);
        self.chambers.extend(other.chambers);
    }

    /// What nothing may be built on, on one map: its doors, gates, locks, pickups, finds and puzzles, and the spots of its cast.
    pub(crate) fn fixtures(&self, map: usize) -> Vec<TileRect> {
        let spots = (self.links.iter().flat_map(|link| [link.from, link.to]))
            .chain(self.pickups.iter().map(|pickup| pickup.at))
            .chain(self.finds.iter().map(|find| find.at))
            .chain(self.venues().flat_map(|place| [place.at, place.start()]));
        let own_tiles = self.venues().filter(|place| place.at.map == map).flat_map(|place| {
            place.thing_spots.iter().map(|it| it.perch.tile).chain(place.posts.iter().map(|post| post.tile))
        });
        let gates =
            self.gates.iter().map(|gate| (gate.map, gate.sides().into_iter().fold(gate.tiles, TileRect::including)));
        let locks =
            self.locks.iter().map(|lock| (lock.map, lock.sides().into_iter().fold(lock.tiles, TileRect::including)));
        let puzzles = self.puzzles.iter().map(|puzzle| (puzzle.map, puzzle.floor.grown(1)));
        let all = spots.map(|spot| (spot.map, TileRect::of(spot.tile))).chain(gates).chain(locks).chain(puzzles);
        all.filter(|&(its, _)| its == map).map(|(_, tiles)| tiles).chain(own_tiles.map(TileRect::of)).collect()
    }
}
