//! Barriers and traps for places that stay: the old gates where those still do, and else new ones.

use super::Setback;
use super::survey::road_grounds;
use super::works::Works;
use crate::base::grid::{Tile, TileRect};
use crate::story::{Fact, NounId};
use crate::world::{Corners, Gate, GateKind, LockKind, Place, Prop, Spot, WayKind, Zones};
use std::collections::{BTreeMap, BTreeSet};

/// Land that reaches so far from a venue leads somewhere.
const BEYOND: i32 = 12;

/// Adds an opening towards all land that a wall round the venue would cut off from the others.
fn add_ways_through(openings: &mut Vec<(TileRect, Tile)>, venue: TileRect, is_open: impl Fn(Tile) -> bool) {
    let (walled, around) = (venue.grown(1), venue.grown(BEYOND));
    let mut seen = BTreeSet::new();
    let mut leads_on = |from: Tile| {
        let (mut frontier, mut leaves) = (vec![from], false);
        while let Some(tile) = frontier.pop() {
            leaves |= !around.contains(tile);
            if around.contains(tile) && !walled.contains(tile) && is_open(tile) && seen.insert(tile) {
                frontier.extend(tile.neighbours());
            }
        }
        leaves
    };
    for outside in openings.iter().flat_map(|&(run, step)| run.moved(step).tiles()) {
        leads_on(outside);
    }
    let crossings = venue.ring().flat_map(|tile| Tile::STEPS.map(|step| (tile, step)));
    let mut crossings: Vec<(Tile, Tile)> = crossings
        .filter(|&(tile, step)| venue.contains(tile - step) && is_open(tile) && is_open(tile - step))
        .collect();
    crossings.sort_by_key(|(tile, _)| tile.squared_distance(venue.centre()));
    openings.extend(
        crossings
            .into_iter()
            .filter(|&(tile, step)| leads_on(tile + step))
            .map(|(tile, step)| (TileRect::of(tile), step)),
    );
}

impl Works<'_> {
    pub(super) fn shut_as_the_story_does(&mut self) -> Result<(), Setback> {
        let story = self.context.story;
        let mut zones = None;
        // Each barrier is judged with those shut that open later, so these must be settled first.
        let mut places: Vec<NounId> = self.world.places.iter().map(|place| place.noun).collect();
        places.sort_by_cached_key(|&place| std::cmp::Reverse(self.opening(place)));
        for place in places {
            let trap = Fact::Trapped(story.hero, place);
            if self.needs[&place].trap && !self.has_gate(&trap) {
                self.ring(place, GateKind::Trap, trap)
                    .ok_or(Setback::Unfit(place, "it has no room for the walls of a trap"))?;
                self.changes
                    .push(format!("`{}` has new gates, since the story shuts the hero in there", self.name(place)));
                zones = None;
            }
            let seal = Fact::Sealed(place);
            let holds =
                self.has_gate(&seal) && self.seal_holds(place, zones.get_or_insert_with(|| Zones::new(&self.world)));
            if story.is_sealed(place) && !holds {
                self.seal(place)?;
                zones = None;
            }
        }
        Ok(())
    }

    /// A number by which the barriers are in the order in which they open.
    fn opening(&self, place: NounId) -> Option<usize> {
        let story = self.context.story;
        story.points.iter().position(|point| point.deletes.contains(&Fact::Sealed(place)))
    }

    fn has_gate(&self, fact: &Fact) -> bool {
        self.world.gates.iter().any(|gate| gate.closed_while == *fact && gate.kind != GateKind::Shortcut)
    }

    /// The places that the hero may need while another is still sealed.
    fn needed_before(&self, sealed: NounId) -> BTreeSet<NounId> {
        let story = self.context.story;
        if story.is_space() {
            return BTreeSet::new();
        } else if !story.is_line() {
            return story.itinerary.iter().copied().take_while(|&place| place != sealed).collect();
        }
        let before = story.points.iter().take_while(|point| !point.deletes.contains(&Fact::Sealed(sealed)));
        let places =
            before.filter(|point| point.involves(story.hero)).map(|point| point.destination.unwrap_or(point.place));
        places.filter(|&place| place != sealed).collect()
    }

    /// Whether a place's barrier keeps the hero from it, and from nothing that is needed sooner.
    fn seal_holds(&self, place: NounId, zones: &Zones) -> bool {
        let (gates, seal) = (&self.world.gates, Fact::Sealed(place));
        let is_shut = |gate: usize| gates[gate].closed_while == seal || gates[gate].kind == GateKind::Shortcut;
        let is_switched = |zone| zones.lock(zone).is_some_and(|lock| self.world.locks[lock].kind == LockKind::Switch);
        let slips =
            zones.flood(self.origin(), Corners::Leak, |zone| zones.is_open(zone, is_shut) && !is_switched(zone));
        let opens_later =
            |gate: &Gate| matches!(gate.closed_while, Fact::Sealed(other) if self.opening(other) > self.opening(place));
        let is_later: Vec<bool> = gates.iter().map(|gate| self.context.story.is_line() && opens_later(gate)).collect();
        let reach = zones.reach(self.origin(), Corners::Block, |gate| is_shut(gate) || is_later[gate]);
        let first =
            gates.iter().find(|gate| gate.closed_while == seal).map(|gate| Spot { map: gate.map, tile: gate.outside });
        let needed = self.needed_before(place).into_iter().filter_map(|other| Some(self.world.place(other)?.at));
        let is_guidance = self.context.story.is_space() && self.concessions.is_cautious;
        !is_guidance
            && self.world.place(place).is_some_and(|it| !slips.includes(it.at))
            && needed.chain(first).all(|at| reach.includes(at))
    }

    /// Whether the old world did without a barrier that its story asked for, as it may where that bars another way too.
    fn was_lifted(&self, place: NounId) -> bool {
        let story = &self.old.story;
        let old = self.kinship.places.iter().find(|(_, new)| **new == place).map(|(old, _)| Fact::Sealed(*old));
        old.is_some_and(|seal| {
            !story.initial.contains(&seal) && story.points.iter().any(|point| point.deletes.contains(&seal))
        })
    }

    fn seal(&mut self, place: NounId) -> Result<(), Setback> {
        let (seal, name) = (Fact::Sealed(place), self.name(place));
        let had_gate = self.has_gate(&seal);
        self.world.gates.retain(|gate| gate.closed_while != seal || gate.kind == GateKind::Shortcut);
        for way in &mut self.world.graph.ways {
            way.shut_while.retain(|fact| *fact != seal);
        }
        // A story space's barriers only guide the player, and are not worth a change to the land.
        if self.context.story.is_space() || (self.context.story.flow.is_some() && self.was_lifted(place)) {
            self.world.story.initial.remove(&seal);
            return Ok(());
        }
        if !self.bar_front_door(place) {
            let is_ringed = self.ring(place, GateKind::Barrier, seal).is_some();
            if !is_ringed || !self.seal_holds(place, &Zones::new(&self.world)) {
                return Err(Setback::Unfit(place, "it cannot be shut off where it was"));
            }
        }
        self.changes.push(match had_gate {
            true => format!("the barrier of `{name}` has moved, since it would bar a place that now comes sooner"),
            false => format!("`{name}` has a new barrier, since the story opens the way there"),
        });
        Ok(())
    }

    fn bar_front_door(&mut self, place: NounId) -> bool {
        let Some(inside) = self.world.place(place).map(|it| it.at).filter(|at| at.map > 0) else { return false };
        let door = self.world.outdoors(inside);
        if self.world.gates.iter().any(|gate| gate.map == 0 && gate.tiles.contains(door)) {
            return false;
        }
        let gate =
            Gate::on_land(GateKind::Barrier, place, Fact::Sealed(place), TileRect::of(door), door + Tile::new(0, 1));
        self.world.gates.push(Gate { is_indoors: true, ..gate });
        let holds = self.seal_holds(place, &Zones::new(&self.world));
        if holds {
            let outside = self.area_at(Spot::on_land(door));
            let graph = &mut self.world.graph;
            let leads_in =
                |way: &crate::world::Way| [way.from, way.to].iter().any(|&end| graph[end].at.map == inside.map);
            let ways =
                graph.ways.iter().filter(|way| !(leads_in(way) && [Some(way.from), Some(way.to)].contains(&outside)));
            graph.ways = ways.cloned().collect();
        } else {
            self.world.gates.pop();
        }
        holds
    }

    /// The openings in the ring around a venue, each a straight run with its step outwards: its doors, or else its roads.
    fn openings(&self, Place { at, venue, .. }: &Place) -> Vec<(TileRect, Tile)> {
        let (map, roads) = (&self.world.maps[at.map], road_grounds(self.context.lore));
        let is_open = |tile: Tile| !map.solid.get(tile);
        let is_room = 3 * venue.ring().filter(|&tile| is_open(tile)).count() < venue.ring().count();
        let is_door =
            |tile: Tile| self.world.links.iter().any(|link| [link.from, link.to].contains(&Spot { tile, ..*at }));
        let mut openings = Vec::new();
        for step in Tile::STEPS {
            let side: Vec<Tile> = venue.ring().filter(|&tile| venue.contains(tile - step)).collect();
            let is_middle = |tile: Tile| step.y > 0 && (tile.x - at.tile.x).abs() <= 1;
            let leads_on =
                |tile: Tile| is_open(tile + step) && (is_middle(tile) || roads.contains(map.ground_name(tile)));
            let is_opening = |tile: &Tile| is_open(*tile) && (is_room || is_door(*tile) || leads_on(*tile));
            let runs = side.chunk_by(|one, next| is_opening(one) == is_opening(next)).filter(|run| is_opening(&run[0]));
            openings.extend(runs.filter_map(|run| Some((TileRect::enclosing(run.iter().copied())?, step))));
        }
        add_ways_through(&mut openings, *venue, is_open);
        let inner_stairs =
            venue.tiles().filter(|&tile| is_door(tile)).map(|tile| (TileRect::of(tile), Tile::new(0, 1)));
        openings.into_iter().chain(inner_stairs).collect()
    }

    /// Walls a venue in, with a gate in each opening. `None` if something else is in the way.
    fn ring(&mut self, noun: NounId, kind: GateKind, closed_while: Fact) -> Option<()> {
        let place = self.world.place(noun)?.clone();
        let (index, venue, lore) = (place.at.map, place.venue, self.context.lore);
        let gates = self.world.gates.iter().map(|it| (it.map, it.tiles));
        let locks = self.world.locks.iter().map(|it| (it.map, it.tiles));
        let pickups = self.world.pickups.iter().map(|it| (it.at.map, TileRect::of(it.at.tile)));
        let is_on_ring =
            |(map, tiles): (usize, TileRect)| map == index && tiles.meets(venue.grown(1)) && !venue.encloses(tiles);
        if gates.chain(locks).chain(pickups).any(is_on_ring) {
            return None;
        }
        let openings = self.openings(&place);
        let wall = &self.environment_at(place.at).wall;
        let map = &mut self.world.maps[index];
        let is_walled = |tile: &Tile| !map.solid.get(*tile) && !openings.iter().any(|(run, _)| run.contains(*tile));
        let walls: BTreeSet<Tile> = venue.ring().filter(is_walled).collect();
        map.clear(lore, |it| !it.is_in_the_way() && walls.contains(&it.prop.at));
        for &tile in &walls {
            map.add_prop(wall, Prop::at(tile, 0), lore.decoration(wall));
        }
        map.join_walls(venue.grown(1), lore);
        self.has_walled |= !walls.is_empty();
        self.world.discard_extras(|spot| {
            spot.map == index && venue.grown(1).contains(spot.tile) && !venue.contains(spot.tile)
        });
        let first = self.world.gates.len();
        for (tiles, step) in openings {
            let is_open = |tile: &Tile| !self.world.maps[index].solid.get(*tile);
            let mut outsides = [tiles.centre()]
                .into_iter()
                .chain(tiles.tiles())
                .map(|tile| tile + step)
                .chain([tiles.centre() - step]);
            let outside = outsides.find(is_open)?;
            self.world.gates.push(Gate {
                kind,
                place: noun,
                closed_while: closed_while.clone(),
                map: index,
                tiles,
                outside,
                is_indoors: index > 0,
            });
        }
        // A place is opened at its first gate, which must be one that can be reached before then.
        let zones = Zones::new(&self.world);
        let reach = zones.reach(self.origin(), Corners::Block, |gate| gate >= first);
        self.world.gates[first..].sort_by_key(|gate| !reach.includes(Spot { map: index, tile: gate.outside }));
        self.part_area(&place, self.world.gates.get(first)?.outside);
        Some(())
    }

    /// What a place's area had outside its new ring becomes its grounds.
    fn part_area(&mut self, place: &Place, outside: Tile) {
        let Some(area) = self.world.graph.area_of(place.noun) else { return };
        let outside = Spot { tile: outside, ..place.at };
        if self.area_at(outside) == Some(area)
            && place.venue.ring().filter(|&tile| self.areas[outside.map].get(tile).is_some()).count() > 12
        {
            let inner = self.world.graph.enclose(area, format!("{} grounds", place.name), outside);
            self.paint(outside.map, place.venue, Some(inner));
        } else {
            self.world.graph.ways.retain(|way| way.kind == WayKind::Road || (way.from != area && way.to != area));
        }
    }

    /// A story space opens each barrier when a place behind it is due, so it must know which lie there.
    pub(super) fn find_what_lies_behind_barriers(&mut self) {
        let world = &self.world;
        if !world.story.is_space() {
            return;
        }
        let zones = Zones::new(world);
        let cut_off_by = |sealed: NounId| {
            let is_shut = |gate: usize| {
                world.gates[gate].closed_while == Fact::Sealed(sealed) || world.gates[gate].kind == GateKind::Shortcut
            };
            let reach = zones.reach(world.start, Corners::Block, is_shut);
            let places = world.places.iter().filter(|place| place.noun != sealed && !reach.includes(place.at));
            (sealed, places.map(|place| place.noun).collect::<Vec<_>>())
        };
        let sealed = world.story.itinerary.iter().copied().filter(|&place| world.story.is_sealed(place));
        let mut barriers: Vec<_> = sealed.map(cut_off_by).collect();
        // The innermost barrier cuts off the fewest, and is the last to be written.
        barriers.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
        let behind: BTreeMap<NounId, NounId> =
            barriers.into_iter().flat_map(|(near, far)| far.into_iter().map(move |far| (far, near))).collect();
        if let Some(space) = &mut self.world.story.space {
            space.behind = Some(behind);
        }
    }
}
