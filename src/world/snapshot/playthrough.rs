//! All that play has changed in a world.

use crate::base::grid::Tile;
use crate::story::{Director, ExternalChange, NounId, Offer, Passage, PointId, Reading};
use crate::world::{Deeds, GameWorld, Move, PropEdit, Spot};
use std::collections::BTreeMap;

/// How far a scene has come: the index, name and outcome of each leaf that has ended.
#[derive(Clone, Debug)]
pub(crate) struct Bookmark {
    pub point: PointId,
    pub ended: Vec<(usize, String, bool)>,
}

/// What the game had been told of the moment, and must not be told again.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Told {
    pub objective: Option<String>,
    pub line: Option<String>,
    pub is_fighting: bool,
    pub has_offered: bool,
    pub has_handed_over: bool,
    pub is_lost: bool,
    pub has_ended: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Playthrough {
    pub history: Vec<PointId>,
    pub externals: Vec<ExternalChange>,
    /// Unless the story is a plain line, the scene under way, the ways in which it can go, and the answers given in it.
    pub chosen: Option<Offer>,
    pub outcomes: Vec<PointId>,
    pub given: Vec<usize>,
    /// The page of dialogue on screen.
    pub reading: Option<Reading>,
    /// The quest that the player has picked.
    pub followed: Option<usize>,
    pub in_prologue: bool,
    pub scenes: Vec<Bookmark>,
    /// One for each noun.
    pub positions: Vec<[f32; 2]>,
    pub homes: Vec<(NounId, NounId, Tile)>,
    pub puzzle: Option<(usize, Vec<Move>)>,
    /// The gates that the scene under way has opened or shut.
    pub moved_gates: Vec<usize>,
    pub edits: Vec<PropEdit>,
    /// Whether each way that the game has a say in is open.
    pub ways: BTreeMap<usize, bool>,
    pub gems: Option<u32>,
    pub deeds: Deeds,
    pub told: Told,
    /// The game's own components, by their names.
    pub kept: BTreeMap<String, serde_json::Value>,
}

impl Playthrough {
    /// The state of its story. `None` if the history cannot be played.
    pub fn director(&self, world: &GameWorld) -> Option<Director> {
        Director::replay(&world.story, &self.history, world.steps_given(), &self.externals)
    }

    pub(super) fn fits(&self, world: &GameWorld) -> bool {
        self.edits.iter().all(|edit| world.can_take(edit)) && self.fits_story(world) && self.fits_tiles(world)
    }

    fn fits_story(&self, world: &GameWorld) -> bool {
        let story = &world.story;
        let director = self.externals.iter().all(|it| story.externals.contains(&it.fact)).then(|| self.director(world));
        let Some(mut director) = director.flatten().map(|director| director.with_externals(story)) else {
            return false;
        };
        let mut walks = self.chosen.iter().flat_map(|chosen| &chosen.walks);
        let mut outcomes = self.chosen.iter().map(|chosen| &chosen.point).chain(&self.outcomes);
        let is_known = |reading: &Reading| !matches!(reading.passage, Passage::Chat(chat) if chat >= story.chats.len());
        // An external fact may have changed since the scene began.
        let could_begin = |director: &Director, id| director.is_open(story, id) || !story.externals.is_empty();
        walks.all(|&id| id.0 < story.points.len() && director.finish(story, id))
            && outcomes.all(|&id| id.0 < story.points.len() && could_begin(&director, id))
            && self.reading.iter().all(is_known)
            && (!story.is_line() || self.chosen.is_none())
    }

    fn fits_tiles(&self, world: &GameWorld) -> bool {
        let plane = world.flattened();
        let map = &plane.maps[0];
        let story = &world.story;
        let is_on_map =
            |&[x, y]: &[f32; 2]| (0.0..=map.width as f32).contains(&x) && (0.0..=map.height as f32).contains(&y);
        let is_open = |tile: Tile| !map.solid.get(tile) || !self.edits.is_empty() && map.bounds().contains(tile);
        let is_home = |tile: Tile| is_open(tile) || plane.thing_spot_at(Spot::on_land(tile)).is_some();
        // A game's own hero may fly or swim.
        let hero_stands = |[x, y]: [f32; 2]| {
            is_open(Tile::new(x as i32, y as i32)) || !self.kept.contains_key(super::format_1::ADVENTURE)
        };
        self.positions.len() == story.nouns.len()
            && self.positions.iter().all(is_on_map)
            && hero_stands(self.positions[story.hero.0])
            && self.homes.iter().all(|&(noun, place, tile)| noun.max(place).0 < story.nouns.len() && is_home(tile))
            && self.puzzle.as_ref().is_none_or(|&(index, _)| index < world.puzzles.len())
            && self.moved_gates.iter().all(|&gate| gate < world.gates.len())
            && self.deeds.taken.iter().all(|&pickup| pickup < world.pickups.len())
            && self.deeds.opened.iter().all(|&lock| lock < world.locks.len())
            && self.deeds.solved.iter().all(|&chamber| chamber < world.chambers.len())
            && self.ways.keys().all(|&way| way < world.graph.ways.len())
    }
}
