//! What building on a map must know of it, and the small works that all building needs: roads and stairs.

use super::works::Works;
use crate::base::grid::{Layer, Tally, Tile, TileRect, cheapest_way};
use crate::lore::{Environment, Lore, STAIR_HEAD, STAIRS};
use crate::story::Fact;
use crate::world::{Corners, GameWorld, Map, Prop, Spot, Zones};
use std::collections::BTreeSet;

/// A road that has found no other within so many steps ends there.
const LONGEST_ROAD: i32 = 70;

/// One map, as seen from a spot on it.
pub(super) struct Survey {
    pub from: Spot,
    /// Where one can walk from there, through no lock and no gate that may be shut.
    pub zone: Layer<bool>,
    /// Where anyone can ever get to, even by a corner.
    pub reached: Layer<bool>,
    pub size: Tile,
}

impl Survey {
    /// `start` is where the world is entered.
    pub fn new(world: &GameWorld, start: Spot, from: Spot, is_open: impl Fn(&Fact) -> bool) -> Self {
        let zones = Zones::new(world);
        let is_shut = |gate: usize| !is_open(&world.gates[gate].closed_while);
        let is_free =
            |zone| zones.is_open(zone, is_shut) && zones.lock(zone).is_none() && zones.map_of(zone) == from.map;
        let map = &world.maps[from.map];
        let size = Tile::new(map.width, map.height);
        Self {
            from,
            zone: zones.flood(from, Corners::Block, is_free).tiles(from.map, size),
            reached: zones.reach(start, Corners::Leak, |_| false).tiles(from.map, size),
            size,
        }
    }

    /// What a new passage must keep clear of: all that can be walked to, and each prop that is too large to cut through.
    pub fn obstacles(&self, map: &Map, lore: &Lore) -> Tally {
        let mut obstacles = self.reached.clone();
        let large = map.standing(lore).filter(|it| it.is_in_the_way() && it.decoration.size != (1, 1));
        for tile in large.flat_map(|it| it.footprint().tiles()) {
            obstacles.set(tile, true);
        }
        Tally::new(self.size, &obstacles)
    }
}

/// The grounds that only roads have.
pub(super) fn road_grounds(lore: &Lore) -> BTreeSet<&str> {
    let environments = || lore.environments.values();
    let is_only_road = |ground: &&str| environments().all(|environment| environment.ground != *ground);
    let paths = environments().map(|environment| environment.path.as_str()).filter(is_only_road);
    paths.chain([lore.waters.crossing.as_str()]).collect()
}

/// The props that grow or lie about by chance, and part nothing from anything.
pub(super) fn wild_props(lore: &Lore) -> BTreeSet<&str> {
    let environments = || lore.environments.values();
    let strewn = environments().flat_map(|environment| &environment.scatter).flat_map(|scatter| &scatter.of);
    let mut wild: BTreeSet<&str> = strewn.map(String::as_str).collect();
    let swaps = lore.moods.values().flat_map(|mood| &mood.decorations);
    let swapped: Vec<&str> =
        swaps.filter(|(old, _)| wild.contains(old.as_str())).map(|(_, new)| new.as_str()).collect();
    wild.extend(swapped);
    wild.retain(|name| environments().all(|environment| environment.wall != *name));
    wild
}

impl<'a> Works<'a> {
    /// That of the area at a spot, or else that of the first stop.
    pub(super) fn environment_at(&self, spot: Spot) -> &'a Environment {
        let environments = &self.context.lore.environments;
        let own = self.area_at(spot).and_then(|area| environments.get(&self.world.graph[area].environment));
        own.unwrap_or(&environments[&self.context.nesting.stops[0].environment])
    }

    /// Wears a path over the open land, from a tile to the nearest road or venue that is not `own`.
    pub(super) fn wear_path(&mut self, from: Tile, is_own: impl Fn(Tile) -> bool) {
        let (map, roads) = (&self.world.maps[0], road_grounds(self.context.lore));
        let is_road: Vec<bool> = map.grounds.iter().map(|name| roads.contains(name.as_str())).collect();
        let is_road = |tile: Tile| is_road[usize::from(map.ground.get(tile))];
        let venues: Vec<TileRect> = self.world.venues().filter(|it| it.at.map == 0).map(|it| it.venue).collect();
        let is_on_venue = |tile: Tile| venues.iter().any(|venue| venue.contains(tile));
        let is_goal = |tile: Tile| (is_road(tile) || is_on_venue(tile)) && !is_own(tile);
        let way = cheapest_way(
            &[from],
            |tile| (0, tile.squared_distance(from)),
            is_goal,
            |tile, step| {
                for next in tile
                    .neighbours()
                    .into_iter()
                    .filter(|&next| !map.solid.get(next) && next.steps_to(from) < LONGEST_ROAD)
                {
                    // It keeps a little away from what it passes, and so has room to be seen.
                    step(next, if map.solid.around(next).contains(&true) { 3 } else { 2 });
                }
            },
        );
        let wide =
            way.into_iter().flatten().flat_map(|tile| TileRect { min: tile, max: tile + Tile::new(1, 1) }.tiles());
        let worn: BTreeSet<Tile> =
            wide.filter(|&tile| !map.solid.get(tile) && !is_road(tile) && !is_on_venue(tile)).collect();
        for &tile in &worn {
            let path = &self.environment_at(Spot::on_land(tile)).path;
            self.world.maps[0].lay(tile, path);
        }
        self.world.maps[0].clear(self.context.lore, |it| !it.is_in_the_way() && worn.contains(&it.prop.at));
    }

    /// Builds stairs in a survey's zone, near where that was made but clear of any scene. The tile south of them is open.
    pub(super) fn build_stairs(&mut self, survey: &Survey) -> Option<Spot> {
        let Spot { map, tile: near } = survey.from;
        let mut kept = self.world.fixtures(map);
        let venues = self.world.venues().filter(|place| place.at.map == map);
        kept.extend(venues.map(|place| self.needs[&place.noun].clear.moved(place.at.tile)));
        let solid = &self.world.maps[map].solid;
        let is_free = |tile: &Tile| {
            let is_open = |tile: Tile| survey.zone.get(tile) && !solid.get(tile);
            let is_roomy = tile.neighbours()[1..].iter().all(|&next| is_open(next));
            is_roomy
                && Works::keeps_its_ring(TileRect::of(*tile), is_open)
                && !kept.iter().any(|it| it.grown(1).contains(*tile))
        };
        let against_wall = |tile: &Tile| solid.get(*tile - Tile::new(0, 1));
        let mut tiles: Vec<Tile> = survey.zone.entries().map(|(tile, _)| tile).collect();
        tiles.sort_by_cached_key(|tile| tile.steps_to(near) + if against_wall(tile) { 0 } else { 6 });
        let tile = tiles.into_iter().find(is_free)?;
        self.world.maps[map].clear(self.context.lore, |it| !it.is_in_the_way() && it.prop.at == tile);
        for name in [STAIRS, STAIR_HEAD] {
            self.world.maps[map].add_sprite(name, Prop::at(tile, 0));
        }
        for place in self.world.places.iter_mut().filter(|place| place.at.map == map && place.marks.len() > 1) {
            place.marks.retain(|&mark| mark != tile);
        }
        Some(Spot { map, tile })
    }

    /// Whether the open tiles around a rectangle hang together without it, so that blocking it cuts nothing off.
    pub(super) fn keeps_its_ring(tiles: TileRect, is_open: impl Fn(Tile) -> bool) -> bool {
        let ring: Vec<bool> = tiles.ring().map(is_open).collect();
        let openings = (0..ring.len()).filter(|&index| ring[index] && !ring[(index + 1) % ring.len()]).count();
        openings <= 1 && ring.contains(&true)
    }
}
