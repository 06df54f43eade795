//! Which new parts a story needs, and which old place each is joined to.

use super::Setback;
use super::part::{Build, Part};
use super::survey::Survey;
use super::works::Works;
use crate::base::grid::{Tile, TileRect};
use crate::generate::GenerateError;
use crate::generate::nesting::{Building, Lot, Stop};
use crate::lore::Container;
use crate::story::{Fact, NounId};
use crate::world::{AreaKind, Gate, GateKind, Labels, Layout, Link, Spot, Way, WayKind};

/// Where a part meets the old world: the tiles that a gate would have, and the one before those on the old side.
pub(super) struct Threshold {
    pub map: usize,
    pub tiles: TileRect,
    pub outside: Tile,
    pub kind: WayKind,
    /// Where it leads.
    pub entry: Spot,
}

impl Threshold {
    pub fn of_stairs(near: Spot, entry: Spot) -> Self {
        Self {
            map: near.map,
            tiles: TileRect::of(near.tile),
            outside: near.tile + Tile::new(0, 1),
            kind: WayKind::Stairs,
            entry,
        }
    }
}

impl Works<'_> {
    fn is_built(&self, place: NounId) -> bool {
        self.world.place(place).is_some()
    }

    pub(super) fn graft_new_places(&mut self) -> Result<(), Setback> {
        let itinerary = &self.context.story.itinerary;
        loop {
            let unbuilt = || itinerary.iter().copied().filter(|&place| !self.is_built(place));
            let has_neighbour = |&place: &NounId| self.built_neighbour(place).is_some();
            let Some(place) = unbuilt().find(has_neighbour).or(unbuilt().next()) else { return Ok(()) };
            self.context.progress.check()?;
            self.graft(place)?;
        }
    }

    /// Builds a place, with all of its stop or its lot that is as new as it is.
    fn graft(&mut self, place: NounId) -> Result<(), Setback> {
        let (stop, lot) = (self.context.nesting.stop_of(place), self.context.nesting.lot_of(place));
        let is_indoors = |room: &&NounId| self.world.place(**room).is_some_and(|it| it.at.map > 0);
        let rooms = lot.building.iter().flat_map(|building| &building.rooms);
        // It gets a building of its own if it is due before the others are opened, or if they have no room for a door.
        let is_barred = lot
            .places
            .iter()
            .skip_while(|&&other| other != place)
            .skip(1)
            .any(|&later| self.context.story.is_sealed(later));
        let is_apart = lot.yard == Some(place)
            || (is_barred && lot.first() == Some(place))
            || self.concessions.unfit.contains_key(&place)
            || self.concessions.is_cautious;
        let other_room = rooms.filter(|_| !is_apart).find(is_indoors).copied();
        let is_settled = stop.places.iter().any(|&other| self.is_built(other));
        let (part, anchor) = match other_room {
            Some(room) => (
                self.make_stop(stop.cut_down_to(lot.annex(place)), Build::Inside)?,
                self.built_neighbour(place).unwrap_or(room),
            ),
            None if is_settled => {
                let unbuilt = lot.with_only(|other| !self.is_built(other));
                (self.make_stop(stop.cut_down_to(unbuilt), Build::Outside)?, self.anchor(place))
            }
            None => (self.make_stop(stop.clone(), Build::Outside)?, self.anchor(place)),
        };
        let survey = self.survey_from(anchor, place, part.main > 0);
        let (is_in_country, is_fenced) =
            (part.main == 0 && !self.world.layout.is_walled(), self.context.story.is_sealed(place));
        let site = if is_in_country { self.find_land(&part, &survey, place, is_settled) } else { None };
        let how = match site {
            Some(shift) => {
                self.build_inland(part, shift);
                "on wild land near"
            }
            None => {
                let threshold =
                    self.build_apart(part, &survey).ok_or(Setback::Unfit(place, "there is no room for a way to it"))?;
                let seal = Some(Fact::Sealed(place)).filter(|_| is_fenced && !is_in_country);
                self.add_way(&threshold, place, seal.or(self.lock_between([anchor, place])));
                match threshold.kind {
                    WayKind::Stairs => "down stairs from",
                    WayKind::Road => "on new land, over a bridge near",
                    _ => "through a new door near",
                }
            }
        };
        let name = self.name(place);
        let age = if self.old.story.places().any(|old| old == name) { "now lies" } else { "is new, and lies" };
        let neighbour = self.nearest_old_place(place).filter(|_| is_in_country).unwrap_or(anchor);
        self.changes.push(format!("`{name}` {age} {how} `{}`", self.name(neighbour)));
        Ok(())
    }

    fn nearest_old_place(&self, to: NounId) -> Option<NounId> {
        let at = self.world.outdoors(self.world.place(to)?.at);
        let old = self.world.places.iter().filter(|place| self.old.places.iter().any(|old| old.at == place.at));
        old.min_by_key(|place| self.world.outdoors(place.at).squared_distance(at)).map(|place| place.noun)
    }

    /// With a gate, if a fact shuts it.
    pub(super) fn add_way(
        &mut self,
        &Threshold { map, tiles, outside, kind, entry }: &Threshold,
        place: NounId,
        fact: Option<Fact>,
    ) {
        if let Some((from, to)) =
            self.area_at(Spot { map, tile: outside }).zip(self.area_at(entry)).filter(|(from, to)| from != to)
        {
            self.world.graph.ways.push(Way { shut_while: fact.iter().cloned().collect(), ..Way::new(from, to, kind) });
        }
        let Some(closed_while) = fact else { return };
        let kind = if closed_while == Fact::Sealed(place) { GateKind::Barrier } else { GateKind::Door };
        self.world.gates.push(Gate { kind, place, closed_while, map, tiles, outside, is_indoors: map > 0 });
    }

    /// The old place from which the story first goes to a new one.
    fn anchor(&self, place: NounId) -> NounId {
        let (story, nesting) = (self.context.story, self.context.nesting);
        let first = || story.itinerary.iter().copied().find(|&other| self.is_built(other));
        let settled = nesting.stop_of(place).places.iter().copied().find(|&other| self.is_built(other));
        let parent = |&stop: &usize| (stop > 0).then(|| self.context.travels.parents[stop]);
        let mut way_back =
            std::iter::successors(Some(nesting.index_of(place)), parent).map(|stop| nesting.stops[stop].first());
        let usual =
            settled.or_else(|| way_back.find(|&other| self.is_built(other))).filter(|_| !self.concessions.is_cautious);
        self.built_neighbour(place).or(usual).or_else(first).unwrap_or(place)
    }

    /// As the hero finds the map around `anchor` when `place` is first due: outside any trap, and unless `is_indoors`, on the first map.
    pub(super) fn survey_from(&self, anchor: NounId, place: NounId, is_indoors: bool) -> Survey {
        let trap = self.world.gates.iter().find(|gate| gate.kind == GateKind::Trap && gate.place == anchor);
        let before_trap = trap.map(|gate| Spot { map: gate.map, tile: gate.outside });
        let mut from = before_trap.or(self.world.place(anchor).map(|it| it.at)).unwrap_or(self.origin());
        if !is_indoors && from.map > 0 {
            from = Spot::on_land(self.world.outdoors(from) + Tile::new(0, 1));
        }
        let story = self.context.story;
        let earlier = story.itinerary.split(|&other| other == place).next().unwrap_or_default();
        let is_sure = |sealed: &NounId| match story.flow.as_ref().and_then(|flow| flow.guards.get(&place)) {
            Some(guards) => guards.contains(sealed),
            None => earlier.contains(sealed),
        };
        let is_open =
            |fact: &Fact| matches!(fact, Fact::Sealed(sealed) if is_sure(sealed)) && !self.concessions.is_cautious;
        let mut survey = Survey::new(&self.world, self.origin(), from, is_open);
        // There each door is one of the story's paths, and must join just its two places.
        if self.world.layout == Layout::Rooms && story.is_space() {
            let area = self.area_at(from);
            let others: Vec<_> =
                survey.zone.entries().filter(|&(tile, _)| self.areas[from.map].get(tile) != area).collect();
            for (tile, _) in others {
                survey.zone.set(tile, false);
            }
        }
        survey
    }

    /// Makes the inside of a building or a dungeon anew, behind the same door.
    pub(super) fn rebuild(&mut self, map: usize, why: &str) -> Result<(), Setback> {
        let story = self.context.story;
        let is_there = |place: NounId| self.world.place(place).is_some_and(|it| it.at.map == map);
        let rooms: Vec<NounId> = story.itinerary.iter().copied().filter(|&place| is_there(place)).collect();
        let name = self.world.maps[map].name.clone();
        let mut part = match rooms.first() {
            Some(&first) => {
                let (stop, lot) = (self.context.nesting.stop_of(first), self.context.nesting.lot_of(first));
                let inside = lot.inside(&name, rooms, self.context.lore);
                self.make_stop(stop.cut_down_to(inside), Build::Inside)?
            }
            None => self.make_side_quest(&name)?,
        };
        let door = Spot::on_land(self.world.outdoors(Spot { map, tile: Tile::default() }));
        self.vacate(map);
        self.world.maps[map] = part.world.maps[part.main].clone();
        self.world.links.push(Link { from: door, to: Spot { map, ..part.world.start }, is_ferry: false });
        for quest in &mut part.world.quests {
            quest.entrance = Some(door);
        }
        let areas = part.areas[part.main].clone();
        let ids = self.take_in(part, Spot { map, tile: Tile::default() }, self.area_at(door));
        self.areas[map] = areas.map(|area| area.and_then(|area| ids.get(&area).copied()));
        self.changes.push(format!("the inside of `{}` is new, since {why}", name.to_lowercase()));
        Ok(())
    }

    fn vacate(&mut self, map: usize) {
        let world = &mut self.world;
        world.discard(|spot| spot.map == map);
        world.places.retain(|place| place.at.map != map);
        world.stations.retain(|station| station.place.at.map != map);
        self.old_puzzles.retain(|puzzle| puzzle.map != map);
        for id in Labels::areas_in(&self.areas[map..=map]) {
            let area = &mut world.graph[id];
            area.place = None;
            area.kind = AreaKind::Room;
            area.name.clear();
        }
    }

    /// A name is that of a side quest, or of a place or a holder, and then stands for all that lies within it too.
    pub(super) fn reroll(&mut self, name: &str) -> Result<(), Setback> {
        const WHY: &str = "it was rerolled";
        let story = self.context.story;
        let is_called = |own: &str| crate::base::text::slug(own) == crate::base::text::slug(name);
        let is_meant = |place: NounId| story.outwards(&story.noun(place).name).any(is_called);
        let places_on =
            |map: usize| self.world.places.iter().filter(move |place| place.at.map == map).map(|place| place.noun);
        let is_whole = |&map: &usize| match places_on(map).next() {
            Some(_) => {
                places_on(map).all(is_meant)
                    || self.world.chambers.iter().any(|it| it.map == map) && places_on(map).any(is_meant)
            }
            None => is_called(&self.world.maps[map].name),
        };
        let maps: Vec<usize> = (1..self.world.maps.len()).filter(is_whole).collect();
        let others = self.world.places.iter().filter(|place| is_meant(place.noun) && !maps.contains(&place.at.map));
        let others: Vec<NounId> = others.map(|place| place.noun).collect();
        if maps.is_empty() && !story.itinerary.iter().any(|&place| is_meant(place)) {
            let quests = self
                .world
                .quests
                .iter()
                .filter(|quest| quest.entrance.is_some())
                .map(|it| crate::base::text::slug(&it.title));
            let holders = story.within.values().cloned();
            let known: std::collections::BTreeSet<String> =
                story.places().map(str::to_owned).chain(holders).chain(quests).collect();
            let known = Vec::from_iter(known).join(", ");
            return Err(GenerateError::UnknownPlace { name: name.to_owned(), known }.into());
        }
        for map in maps {
            self.rebuild(map, WHY)?;
        }
        others.into_iter().try_for_each(|place| self.refurnish(place, WHY))
    }
}

impl Stop {
    /// A stop of nothing but one lot, on this one's land.
    fn cut_down_to(&self, lot: Lot) -> Stop {
        let name = lot.building.as_ref().map_or(&self.name, |building| &building.name).clone();
        Stop {
            name,
            environment: self.environment.clone(),
            places: lot.places.clone(),
            centre: lot,
            lots: Vec::new(),
            region: None,
        }
    }
}

impl Lot {
    fn with_only(&self, is_wanted: impl Fn(NounId) -> bool) -> Lot {
        let only = |places: &[NounId]| places.iter().copied().filter(|&place| is_wanted(place)).collect::<Vec<_>>();
        let building = self.building.as_ref().map(|it| Building { rooms: only(&it.rooms), ..it.clone() });
        let building = building.filter(|building| !building.rooms.is_empty());
        let landmark = self.landmark.clone().filter(|_| building.is_some() == self.building.is_some());
        Lot { places: only(&self.places), yard: self.yard.filter(|&yard| is_wanted(yard)), building, landmark }
    }

    /// One of its rooms, built as the others are but with no hall of its own.
    fn annex(&self, room: NounId) -> Lot {
        let mut lot = self.with_only(|place| place == room);
        if let Some(building) = &mut lot.building {
            building.is_dungeon = false;
            building.container =
                building.container.take().map(|it| Container { has_approach: false, spare_rooms: Vec::new(), ..it });
        }
        lot
    }

    /// A building of just these rooms, even if the story would no longer give them one.
    fn inside(&self, name: &str, rooms: Vec<NounId>, lore: &crate::lore::Lore) -> Lot {
        let plain = Building { name: name.to_owned(), rooms: Vec::new(), container: None, is_dungeon: false };
        let building = Building { rooms: rooms.clone(), ..self.building.clone().unwrap_or(plain) };
        Lot { places: rooms, yard: None, building: Some(building), landmark: lore.plain_building().map(str::to_owned) }
    }
}

impl Part {
    /// Outside its barrier, if it has a fence.
    pub(super) fn entry(&self) -> Spot {
        let fence =
            self.world.gates.iter().find(|gate| {
                gate.kind == GateKind::Barrier && gate.map == 0 && gate.place == self.world.places[0].noun
            });
        fence.map_or(self.world.start, |gate| Spot::on_land(gate.outside))
    }
}
