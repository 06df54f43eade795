//! A building's rooms and the passages between them, before they have cells.

use super::{Role, Room};
use crate::generate::context::Context;
use crate::generate::nesting::Building;
use crate::lore::Vocabulary;
use crate::story::{Fact, NounId};

pub(super) struct RoomGraph {
    pub rooms: Vec<Room>,
    pub passages: Vec<Passage>,
    /// Pairs of rooms on one storey that the story goes between, and that can do without a door of their own.
    pub wishes: Vec<[usize; 2]>,
    /// The room with the front door.
    pub entrance: usize,
    /// The rooms from which others may open as they do from a hall, the building's own room first.
    pub halls: Vec<usize>,
    /// For each place, the other room that the story has it in.
    pub holders: Vec<Option<usize>>,
    /// Whether the front door must lead into a passage.
    pub has_approach: bool,
}

pub(super) struct Passage {
    /// The one that is nearer to the entrance is the first.
    pub rooms: [usize; 2],
    pub shut_while: Option<Fact>,
}

impl RoomGraph {
    /// Each place on its storey, and no passage yet.
    pub fn new(building: &Building, Context { story, lore, grounding, .. }: Context) -> Self {
        let names: Vec<&str> = building.rooms.iter().map(|&place| story.noun(place).name.as_str()).collect();
        let room_called = |name: &str| names.iter().position(|&known| known == name);
        let own = room_called(&building.name);
        let holder = |name: &&str| story.outwards(name).skip(1).find_map(room_called).filter(|&it| Some(it) != own);
        let holders: Vec<Option<usize>> = names.iter().map(holder).collect();

        let vocabulary = building.container.as_ref().map(|_| Vocabulary::new(lore));
        let stated_storey = |room: usize| {
            let noun = story.noun(building.rooms[room]);
            match Some(room) == own {
                true => building.container.as_ref().map(|container| container.storey),
                false => {
                    lore.storeys.get(vocabulary.as_ref()?.word(noun.typed.as_ref().unwrap_or(&noun.name))?).copied()
                }
            }
        };
        let room = |(index, &place): (usize, &NounId)| {
            let storey = std::iter::successors(Some(index), |&inner| holders[inner]).find_map(stated_storey);
            Room { role: Role::Place(place), storey: storey.unwrap_or(0) }
        };
        let rooms = building.rooms.iter().enumerate().map(room).collect();

        let is_passage = |&room: &usize| {
            let motif = &grounding[&building.rooms[room]].motif;
            holders[room].is_none() && lore.of_motif(motif, |motif| motif.is_passage.then_some(())).is_some()
        };
        let halls = own.into_iter().chain((0..names.len()).filter(is_passage)).collect();
        let has_approach = building.container.as_ref().is_some_and(|container| container.has_approach);
        Self { rooms, passages: Vec::new(), wishes: Vec::new(), entrance: 0, halls, holders, has_approach }
    }

    pub fn place(&self, room: usize) -> Option<NounId> {
        if let Role::Place(place) = self.rooms[room].role { Some(place) } else { None }
    }

    pub fn room_of(&self, place: NounId) -> Option<usize> {
        self.rooms.iter().position(|room| room.role == Role::Place(place))
    }

    pub fn add_hall(&mut self, storey: i8) -> usize {
        self.rooms.push(Room { role: Role::Hall, storey });
        self.rooms.len() - 1
    }

    pub fn join(&mut self, near: usize, far: usize, shut_while: Option<Fact>) {
        self.passages.push(Passage { rooms: [near, far], shut_while });
    }

    pub fn joins(&self, a: usize, b: usize) -> bool {
        self.passages.iter().any(|passage| passage.rooms == [a, b] || passage.rooms == [b, a])
    }

    pub fn changes_storey(&self, Passage { rooms: [near, far], .. }: &Passage) -> bool {
        self.rooms[*near].storey != self.rooms[*far].storey
    }
}
