//! The rooms of a dungeon in which the story's scenes are played.

use super::Works;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::needs::PUZZLE_YARD;
use crate::generate::mission::scenes::{Group, is_fight};
use crate::generate::nesting::{Building, Stop};
use crate::story::NounId;
use crate::world::{Area, AreaKind, Place, Spot, Station};

impl Works<'_, '_> {
    fn groups(&self) -> impl Iterator<Item = (&Group, usize)> {
        self.scenes.iter().flat_map(|(scenes, rooms)| scenes.groups.iter().zip(rooms.iter().copied()))
    }

    /// A dungeon of one place has that at its entrance, and its scenes in further rooms.
    fn lone_place(&self) -> Option<NounId> {
        let place = self.groups().next()?.0.place;
        self.groups().all(|(group, _)| group.place == place).then_some(place)
    }

    pub(super) fn has_scenes(&self, room: usize) -> bool {
        self.groups().any(|(_, own)| own == room) || room == self.mission.start && self.lone_place().is_some()
    }

    pub(super) fn has_story_puzzle(&self, room: usize) -> bool {
        let story = self.draft.context.story;
        self.groups().any(|(group, own)| own == room && group.points.iter().any(|&id| story.point(id).puzzle))
    }

    pub(super) fn has_story_fight(&self, room: usize) -> bool {
        let (story, lore) = (self.draft.context.story, self.draft.context.lore);
        self.groups()
            .any(|(group, own)| own == room && group.points.iter().any(|&id| is_fight(story.point(id), story, lore)))
    }

    /// Each place with its room.
    fn own_rooms(&self) -> Vec<(NounId, usize)> {
        match self.lone_place() {
            Some(place) => vec![(place, self.mission.start)],
            None => self.groups().map(|(group, room)| (group.place, room)).collect(),
        }
    }

    pub(super) fn add_places_areas(&mut self, stop: &Stop, building: &Building) {
        let story = self.draft.context.story;
        let own_rooms = self.own_rooms();
        let graph = &mut self.draft.blueprint.graph;
        let grounds = graph.named(&stop.area(story).name);
        let area = |(place, room)| {
            (room, graph.add(Area { within: grounds, ..Area::of_place(place, story, &stop.environment) }))
        };
        let given: Vec<_> = own_rooms.into_iter().map(area).collect();
        let holder = Area { within: grounds, ..Area::new(building.name.clone(), AreaKind::Holder, &stop.environment) };
        let whole = graph.named(&building.name).unwrap_or_else(|| graph.add(holder));
        self.add_areas_but(whole, &given);
    }

    pub(super) fn add_places(&mut self) {
        for (place, room) in self.own_rooms() {
            let place = self.venue(place, room);
            self.draft.places.push(place);
        }
        let station = |(group, room): (&Group, usize)| Station {
            place: self.venue(group.place, room),
            points: group.points.clone(),
            cast: group.cast.iter().copied().collect(),
        };
        let stations: Vec<Station> = self.groups().filter(|_| self.lone_place().is_some()).map(station).collect();
        self.draft.stations.extend(stations);
    }

    fn venue(&self, noun: NounId, room: usize) -> Place {
        let floor = self.floors[self.cells.of_room(room)];
        let has_puzzle = self.has_story_puzzle(room);
        let at = floor.centre() + Tile::new(0, if has_puzzle { 2 } else { 0 });
        let kept = [at, at + Place::START].map(|tile| TileRect::around(tile, 1, 1));
        let is_free = |tile: &Tile| {
            let is_in_yard = has_puzzle && PUZZLE_YARD.moved(at).contains(*tile);
            !is_in_yard
                && !kept.iter().any(|kept| kept.contains(*tile))
                && (tile.x - at.x) % 2 == 0
                && (tile.y - at.y) % 2 == 0
        };
        let mut marks: Vec<Tile> = floor.grown(-1).tiles().filter(is_free).collect();
        marks.sort_by_key(|tile| tile.squared_distance(at - Tile::new(0, 2)));
        let name = self.draft.context.story.noun(noun).name.clone();
        Place {
            name,
            noun,
            at: Spot { map: self.map, tile: at },
            venue: floor,
            marks,
            thing_spots: Vec::new(),
            posts: Vec::new(),
        }
    }
}
