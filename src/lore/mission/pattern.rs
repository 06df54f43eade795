//! The patterns from which missions are grown.

use super::{Door, Feature, Item, Mission, Passage, Room};
use crate::base::diagnostic::Diagnostic;
use crate::lore::Lore;
use serde::Deserialize;

const MAX_ROOMS: usize = 12;

/// Where in a mission a pattern may stand.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Part {
    /// On the way through, before the tool is found or after.
    Way,
    /// It holds the tool, and needs it to be left.
    Tool,
    /// On the way through, after the tool is found.
    Late,
    /// It has the boss and the goal.
    End,
    /// Off the way through.
    Side,
    /// The same, beside a room that is passed before the tool is found.
    Secret,
}

/// `docs/reference/dungeons.md` has every field.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pattern {
    pub part: Part,
    /// The labels of the rooms from 1 on. Room 0 is the one that it is added to, and the last is where the way goes on.
    pub rooms: Vec<String>,
    pub doors: Vec<(usize, usize, String)>,
}

fn parts(label: &str) -> impl Iterator<Item = &str> {
    label.split(',').map(str::trim).filter(|part| !part.is_empty())
}

impl Pattern {
    pub fn loops(&self) -> usize {
        self.doors.len().saturating_sub(self.rooms.len())
    }

    /// Adds its rooms and doors to a mission, and gives the room where the way goes on.
    pub fn add_to(&self, mission: &mut Mission, at: usize) -> usize {
        let first = mission.rooms.len();
        let number = |own: usize| own.checked_sub(1).map_or(at, |index| first + index);
        // Each use of a pattern has switches of its own.
        let own =
            |item: Item| if let Item::Switch(name) = item { Item::Switch(format!("{first}{name}")) } else { item };
        for label in &self.rooms {
            let feature =
                |feature| if let Feature::Holds(item) = feature { Feature::Holds(own(item)) } else { feature };
            let features = parts(label).filter_map(Feature::labelled).map(feature).collect();
            mission.rooms.push(Room { name: String::new(), features });
        }
        for (from, to, label) in &self.doors {
            let passage = |it| if let Passage::Needs(item) = it { Passage::Needs(own(item)) } else { it };
            mission.add_door(number(*from), number(*to), parts(label).filter_map(Passage::labelled).map(passage));
        }
        mission.rooms.len() - 1
    }

    fn fault(&self) -> Option<String> {
        let unknown_feature = self.rooms.iter().flat_map(|it| parts(it)).find(|it| Feature::labelled(it).is_none());
        let unknown_passage = self.doors.iter().flat_map(|it| parts(&it.2)).find(|it| Passage::labelled(it).is_none());
        let is_stray = |&(from, to, _): &(usize, usize, String)| from == to || from.max(to) > self.rooms.len();
        if let Some(word) = unknown_feature.or(unknown_passage) {
            return Some(format!("has the label `{word}`, which is not known"));
        } else if !(1..=MAX_ROOMS).contains(&self.rooms.len()) || self.doors.len() > 2 * MAX_ROOMS {
            return Some(format!("must have from 1 to {MAX_ROOMS} rooms, and at most {} doors", 2 * MAX_ROOMS));
        } else if self.doors.iter().any(is_stray) {
            return Some("has a door that does not join two of its rooms".to_owned());
        }
        let mut alone = Mission::default();
        let has_tool = !matches!(self.part, Part::Way | Part::Tool | Part::Side);
        alone.add_room(&Vec::from_iter(has_tool.then_some(Feature::Holds(Item::Tool))));
        self.add_to(&mut alone, 0);
        let has = |feature: Feature| alone.rooms[1..].iter().any(|room| room.has(&feature));
        match self.part {
            _ if alone.judge(true).is_err() => {
                Some("has a room that cannot be reached, or can trap the player".to_owned())
            }
            Part::Tool if !has(Feature::Holds(Item::Tool)) => Some("has no room with the `tool`".to_owned()),
            Part::End if !has(Feature::Boss) => Some("has no room with the `boss`".to_owned()),
            _ => None,
        }
    }
}

impl Mission {
    pub fn add_door(&mut self, from: usize, to: usize, passages: impl IntoIterator<Item = Passage>) {
        let mut door = Door::open(from, to);
        for passage in passages {
            match passage {
                Passage::Open => {}
                Passage::Window => return,
                Passage::Needs(item) => door.needs = Some(item),
                Passage::OneWay => door.is_one_way = true,
                Passage::Stairs => door.is_stairs = true,
                Passage::Shutter if self.rooms[from].has(&Feature::Enemies) => {
                    self.rooms[from].features.push(Feature::Ambush)
                }
                Passage::Shutter => {}
                Passage::Shortcut => {
                    let lever = Item::Switch(format!("shortcut {}", self.doors.len()));
                    self.rooms[from].features.push(Feature::Holds(lever.clone()));
                    door.needs = Some(lever);
                }
            }
        }
        self.doors.push(door);
    }
}

impl Lore {
    pub(in crate::lore) fn check_patterns(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, pattern) in &self.patterns {
            if let Some(why) = pattern.fault() {
                self.report(
                    mistakes,
                    name,
                    format!("the pattern `{name}` {why}"),
                    "see docs/reference/dungeons.md".to_owned(),
                );
            }
        }
        for part in [Part::Tool, Part::End] {
            if self.patterns.values().all(|pattern| pattern.part != part) {
                self.report(
                    mistakes,
                    "patterns",
                    format!("no pattern is for the part `{part:?}`"),
                    "add one".to_owned(),
                );
            }
        }
    }
}
