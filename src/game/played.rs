//! The world that the game is played in, as its systems read it.

use super::schedule::GameSystems;
use super::tiles::{centre, tile_at};
use bevy::ecs::query::QueryData;
use bevy::prelude::*;
use bevy_storyworld::play::{Choices, Cutscene, Dialogue, DisplayName, Goal, Objective, Prompt, StoryState};
use bevy_storyworld::view::{Quest, Spot, Tile, TileRect};
use bevy_storyworld::{PlotPointFinished, Position, Stage};
use std::collections::VecDeque;
use std::ops::Deref;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, find_hero.in_set(GameSystems::FindHero)).add_observer(count_plot_point);
}

/// It derefs to the [`Stage`].
#[derive(QueryData)]
pub(crate) struct Game {
    pub entity: Entity,
    pub stage: &'static Stage,
    pub state: &'static StoryState,
    pub objective: &'static Objective,
    pub dialogue: &'static Dialogue,
    pub choices: &'static Choices,
    pub cutscene: &'static Cutscene,
    pub prompt: &'static Prompt,
    pub bearings: &'static Bearings,
}

/// On the world's entity: what most systems need of other entities, so that they need no query for it.
#[derive(Component, Default)]
pub(crate) struct Bearings {
    pub hero_at: Vec2,
    pub sites: Vec<Site>,
    /// How many plot points have been finished since the world was generated or loaded.
    pub finished: usize,
    /// The same for the keys found, the locks opened and the puzzles of chambers solved.
    pub deeds: usize,
    /// The last chamber that the hero has entered, and the one that has shut them in.
    pub chamber: Option<usize>,
    pub shut_in: Option<usize>,
    /// Where a hero who falls in this dungeon comes to.
    pub refuge: Option<Vec2>,
}

/// One of the story's places.
pub(crate) struct Site {
    pub entity: Entity,
    pub name: String,
    pub label: DisplayName,
    pub at: Vec2,
    /// Its floor or clearing.
    pub venue: TileRect,
}

fn find_hero(world: Single<(&Stage, &mut Bearings)>, positions: Query<&Position>) {
    let (stage, mut bearings) = world.into_inner();
    if let Ok(at) = positions.get(stage.hero()) {
        bearings.hero_at = at.0;
    }
}

fn count_plot_point(finished: On<PlotPointFinished>, mut worlds: Query<&mut Bearings>) {
    if let Ok(mut bearings) = worlds.get_mut(finished.entity) {
        bearings.finished += 1;
    }
}

impl Deref for GameItem<'_, '_> {
    type Target = Stage;

    fn deref(&self) -> &Stage {
        self.stage
    }
}

impl GameItem<'_, '_> {
    pub fn hero_at(&self) -> Vec2 {
        self.bearings.hero_at
    }

    /// What the player is looking at.
    pub fn focus(&self) -> Vec2 {
        self.cutscene.spotlight.unwrap_or(self.hero_at())
    }

    pub fn goal(&self) -> Option<&Goal> {
        self.objective.get()
    }

    pub fn sites(&self) -> impl Iterator<Item = &Site> {
        self.bearings.sites.iter()
    }

    pub fn site(&self, place: Entity) -> Option<&Site> {
        self.sites().find(|site| site.entity == place)
    }

    /// A place as a sentence says it.
    pub fn label(&self, place: Entity) -> &str {
        self.site(place).map_or("somewhere", |site| site.label.as_str())
    }

    pub fn is_solid(&self, tile: Tile) -> bool {
        !self.is_walkable(centre(tile))
    }

    /// The door of the building or dungeon that a position is in.
    pub fn door_of(&self, at: Vec2) -> Option<Tile> {
        (self.spot(at).map > 0).then(|| tile_at(self.outdoors(at)))
    }

    /// The index of the map that a position is on, and the tile at which that map begins.
    pub fn map_at(&self, at: Vec2) -> (usize, Tile) {
        let Spot { map, tile } = self.spot(at);
        (map, tile_at(at) - tile)
    }

    /// The floor of the dungeon's chamber that a position is in.
    pub fn chamber_floor(&self, at: Vec2) -> Option<TileRect> {
        let chamber = &self.world().chambers()[self.chamber_at(at)?];
        let corner = self.map_at(at).1;
        Some(TileRect { min: chamber.floor.min + corner, max: chamber.floor.max + corner })
    }

    /// The floor of the walled room that a position is in, or near.
    pub fn room_at(&self, at: Vec2) -> Option<TileRect> {
        if let Some(floor) = self.chamber_floor(at) {
            return Some(floor);
        }
        let floor = self.sites().map(|site| site.venue).find(|venue| venue.grown(2).contains(tile_at(at)))?;
        let TileRect { min, max } = floor.grown(1);
        let corners = [min, max, Tile::new(min.x, max.y), Tile::new(max.x, min.y)];
        corners.iter().all(|&corner| self.is_solid(corner)).then_some(floor)
    }

    /// The quest of the dungeon that the hero is in.
    pub fn quest_here(&self) -> Option<&Quest> {
        let door = self.door_of(self.hero_at());
        self.world().dungeon_quests().iter().find(|quest| quest.entrance.map(|entrance| entrance.tile) == door)
    }

    /// The way as far as the first door or stairs that it takes, and whether it takes any.
    pub fn way_on_foot(&self, from: Vec2, to: Vec2) -> (VecDeque<Vec2>, bool) {
        let mut way = self.find_path(from, to).unwrap_or_default();
        let leap = way.windows(2).position(|step| step[0].distance(step[1]) > 1.1);
        way.truncate(leap.map_or(way.len(), |before| before + 1));
        (way.into(), leap.is_some())
    }
}

pub(crate) fn pursue_next(choices: &mut Choices) {
    if let Some(pursued) = choices.pursued() {
        choices.pursue((pursued + 1) % choices.open().len());
    }
}
