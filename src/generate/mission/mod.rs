//! Grows a dungeon's mission from the lore's patterns, and lays it out on a grid.
//!
//! Each pattern is added to the room at which the last one ends, so the keys of one are never needed in another.

pub(super) mod cells;
pub(super) mod scenes;

use crate::base::chance::Chance;
use crate::lore::Lore;
use crate::lore::mission::{Door, Feature, Item, Mission, Part, Pattern};
use crate::world::Preferences;
use rand::seq::IndexedRandom;

/// The rooms at both ends of the size slider.
const ROOMS: [f32; 2] = [7.0, 55.0];
/// The share of the rooms that lie off the way through, and the loops for each room, at both ends of branchiness.
const ASIDE: [f32; 2] = [0.0, 0.2];
const LOOPS: [f32; 2] = [0.0, 0.17];
/// About how many rooms the tool's pattern takes, and the boss's.
const TOOL_ROOMS: usize = 3;
const END_ROOMS: usize = 4;
/// A dungeon with more rooms has a second floor.
const ONE_FLOOR: usize = 24;
/// The most rooms that patterns add between many places, and so many for each place at both ends of the size slider.
const MOST_ROOMS: f32 = 110.0;
const ROOMS_FOR_A_PLACE: [f32; 2] = [1.0, 5.0];
const ATTEMPTS: usize = 20;

/// How many rooms the story needs for scenes of its own, on the way to the tool and from there to the boss.
#[derive(Clone, Copy, Default)]
pub(super) struct Wishes {
    pub early: usize,
    pub late: usize,
    /// Whether those are places with walls of their own, as the start and a last room behind the goal then are. No lock
    /// stands in the doorway of one.
    pub are_places: bool,
    /// Side rooms, besides those that the sliders ask for.
    pub branches: usize,
}

pub(super) struct Grown {
    pub mission: Mission,
    /// Empty rooms that every way leads through, in order.
    pub early: Vec<usize>,
    pub late: Vec<usize>,
    /// The place behind the goal.
    pub last: Option<usize>,
}

struct Grower<'a> {
    mission: Mission,
    lore: &'a Lore,
    chance: &'a mut Chance,
    /// The room at which the way through ends so far.
    end: usize,
    loops_left: usize,
    last: Option<&'a Pattern>,
    are_places: bool,
    /// The rooms that are kept for the story, and how many have been added for their sake.
    kept: Vec<usize>,
    extra: usize,
}

fn between([least, most]: [f32; 2], slider: f32) -> f32 {
    least + (most - least) * slider
}

/// `None` if the lore's patterns give only missions that can be lost.
pub(super) fn grow(wishes: Wishes, preferences: Preferences, lore: &Lore, chance: &mut Chance) -> Option<Grown> {
    let mut attempts = (0..ATTEMPTS).map(|_| grow_once(wishes, preferences, lore, chance));
    attempts.find(|grown| grown.mission.judge(true).is_ok())
}

fn grow_once(wishes: Wishes, preferences: Preferences, lore: &Lore, chance: &mut Chance) -> Grown {
    let Wishes { are_places, .. } = wishes;
    let places = if are_places { wishes.early + wishes.late + 2 } else { 0 };
    let for_places = (places as f32 * between(ROOMS_FOR_A_PLACE, preferences.size)).min(MOST_ROOMS);
    let rooms = between(ROOMS, preferences.size).max(for_places);
    let aside = (rooms * between(ASIDE, preferences.branchiness)).round() as usize;
    let loops_left = (rooms * between(LOOPS, preferences.branchiness)).round() as usize;
    let way = (rooms as usize).saturating_sub(aside);
    let mission = Mission::default();
    let mut grower =
        Grower { mission, lore, chance, end: 0, loops_left, last: None, are_places, kept: Vec::new(), extra: 0 };
    grower.mission.add_room(&[Feature::Start]);
    if are_places {
        grower.kept.push(0);
        grower.go_on(&[Feature::Rest], false);
    }
    let hall = grower.end;
    let early = grower.stretch(&[Part::Way], (way / 2).saturating_sub(TOOL_ROOMS), wishes.early);
    let before_tool = grower.mission.rooms.len();
    grower.add(&[Part::Tool], way);
    if rooms as usize > ONE_FLOOR {
        grower.go_on(&[Feature::Rest], true);
    }
    let late = grower.stretch(&[Part::Way, Part::Late], way.saturating_sub(END_ROOMS), wishes.late);
    let before_end = grower.mission.rooms.len();
    grower.add(&[Part::End], way);
    grower.mission.goal = grower.end;
    let last = are_places.then(|| grower.go_on(&[], false));
    for number in 0..aside + wishes.branches {
        let (part, among) = if number % 2 == 0 { (Part::Secret, before_tool) } else { (Part::Side, before_end) };
        grower.add_aside(part, among);
    }
    let Grower { mut mission, kept, .. } = grower;
    if let Some(room) =
        (1..before_tool).find(|room| !kept.contains(room) && mission.rooms[*room].items().next().is_none())
    {
        mission.rooms[room].features.push(Feature::Map);
    }
    add_way_out(&mut mission, hall);
    Grown { mission, early, late, last }
}

/// Stairs from the goal to a room at the start, which a lever at the goal opens.
fn add_way_out(mission: &mut Mission, hall: usize) {
    let lever = Item::Switch("way out".to_owned());
    mission.rooms[mission.goal].features.push(Feature::Holds(lever.clone()));
    mission.doors.push(Door { needs: Some(lever), is_stairs: true, ..Door::open(hall, mission.goal) });
}

impl<'a> Grower<'a> {
    fn go_on(&mut self, features: &[Feature], is_stairs: bool) -> usize {
        let room = self.mission.add_room(features);
        self.mission.doors.push(Door { is_stairs, ..Door::open(self.end, room) });
        self.end = room;
        room
    }

    /// The rooms so far, without those of the story.
    fn size(&self) -> usize {
        self.mission.rooms.len() - self.extra
    }

    fn keep_room(&mut self) -> usize {
        let room = self.go_on(&[], false);
        self.kept.push(room);
        if self.are_places {
            self.go_on(&[Feature::Enemies], false);
            self.extra += 2;
        }
        room
    }

    /// Adds patterns until there are about `until` rooms, with so many empty ones spread among them.
    fn stretch(&mut self, parts: &[Part], until: usize, scenes: usize) -> Vec<usize> {
        let first = self.size();
        let mut empty = Vec::new();
        while self.size() + 2 <= until && self.add(parts, until + 1) {
            let due = (scenes * (self.size() - first) + (until - first) / 2) / (until - first);
            empty.extend((empty.len()..due.min(scenes)).map(|_| self.keep_room()));
        }
        empty.extend((empty.len()..scenes).map(|_| self.keep_room()));
        empty
    }

    fn patterns(&self, parts: &[Part]) -> Vec<&'a Pattern> {
        self.lore.patterns.values().filter(|pattern| parts.contains(&pattern.part)).collect()
    }

    /// Adds one of the patterns that suit best: it fits in `most` rooms, has a loop if one is owed, and is not the last again.
    fn add(&mut self, parts: &[Part], most: usize) -> bool {
        let room = most.saturating_sub(self.size());
        let wants_loop = self.loops_left > 0 && self.last.is_none_or(|last| last.loops() == 0 || self.loops_left > 1);
        let faults = |pattern: &Pattern| {
            let is_repeat = self.last.is_some_and(|last| std::ptr::eq(last, pattern));
            (pattern.rooms.len().saturating_sub(room), (pattern.loops() > 0) != wants_loop, is_repeat)
        };
        let mut patterns = self.patterns(parts);
        let least = patterns.iter().map(|pattern| faults(pattern)).min();
        patterns.retain(|pattern| Some(faults(pattern)) == least);
        let Some(&pattern) = patterns.choose(self.chance) else { return false };
        self.end = pattern.add_to(&mut self.mission, self.end);
        self.loops_left = self.loops_left.saturating_sub(pattern.loops());
        self.last = Some(pattern);
        true
    }

    /// Beside one of the first `among` rooms that the way only passes through.
    fn add_aside(&mut self, part: Part, among: usize) {
        let hosts: Vec<usize> =
            (1..among).filter(|&room| self.mission.doors_of(room) == 2 && !self.kept.contains(&room)).collect();
        if let Some((&host, pattern)) = hosts.choose(self.chance).zip(self.patterns(&[part]).choose(self.chance)) {
            pattern.add_to(&mut self.mission, host);
        }
    }
}
