//! What the player has won, lost and seen.

use super::combat::Duelist;
use super::minds::Mind;
use super::{finds, save};
use crate::base::grid::Tile;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::script::Scenes;
use crate::plugin::{HeroOf, PlotPointFinished, Position, Stage, WorldGenerated, frame_time};
use crate::story::{Fact, NounId};
use crate::world::snapshot::{Adventure, Gear, Snapshot};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>().add_observer(begin).add_observer(reward).add_systems(Last, age_notices);
}

/// The side of a cell of fog, in tiles.
pub(crate) const FOG_CELL: i32 = 2;
const SIGHT_IN_CELLS: i32 = 7;
/// A place is announced this many tiles from its stage.
const MARCHES: i32 = 3;

impl Gear {
    /// What runs out: each with the kind of its icon, and its name.
    pub fn counts(self) -> [(&'static str, &'static str, u8); 3] {
        [("dagger", "Knives", self.darts), ("armour", "Armour", self.armour), ("axe", "Axe blows", self.blade)]
    }
}

impl Adventure {
    /// The hero's health, in half hearts.
    pub fn health(&self) -> u32 {
        self.health.into()
    }

    /// How many gems the hero has found.
    pub fn gems(&self) -> u32 {
        self.gems
    }

    /// How often the hero has fallen.
    pub fn deaths(&self) -> u32 {
        self.deaths
    }

    pub(super) fn heal(&mut self, half_hearts: u8) {
        self.health = self.health.saturating_add(half_hearts).min(self.hearts * 2);
    }

    pub(crate) fn has_seen(&self, tile: Tile) -> bool {
        self.explored.contains(&cell_of(tile))
    }

    fn lift_fog(&mut self, around: Tile) {
        let span = || -SIGHT_IN_CELLS..=SIGHT_IN_CELLS;
        let offsets = span().flat_map(|y| span().map(move |x| Tile::new(x, y)));
        let in_sight = offsets.filter(|at| at.x * at.x + at.y * at.y <= SIGHT_IN_CELLS * (SIGHT_IN_CELLS + 1));
        self.explored.extend(in_sight.map(|offset| cell_of(around) + offset));
    }
}

fn cell_of(tile: Tile) -> Tile {
    Tile::new(tile.x.div_euclid(FOG_CELL), tile.y.div_euclid(FOG_CELL))
}

/// Short messages for the player, each with its seconds on screen.
#[derive(Resource, Default)]
pub(crate) struct Notices(pub Vec<(String, f32)>);

impl Notices {
    pub fn post(&mut self, text: impl Into<String>) {
        self.0.push((text.into(), 0.0));
        self.0.drain(..self.0.len().saturating_sub(3));
    }
}

fn age_notices(time: Res<Time>, mut notices: ResMut<Notices>) {
    notices.0.retain_mut(|(text, age)| {
        *age += frame_time(&time);
        *age < 2.5 + text.len() as f32 / 30.0
    });
}

fn begin(
    generated: On<WorldGenerated>,
    mut worlds: Query<(&mut Stage, &mut Scenes, Option<&Snapshot>)>,
    played: Query<Entity, With<Adventure>>,
    hosts: Query<&HeroOf>,
    mut positions: Query<&mut Position>,
    mut commands: Commands,
) {
    let world = generated.entity;
    let Ok((mut stage, mut scenes, resuming)) = worlds.get_mut(world) else { return };
    if played.iter().any(|other| other != world) || hosts.iter().any(|of| of.0 == world) {
        commands.entity(world).remove::<Adventure>();
        return;
    }
    stage.is_refereed = true;
    let adventure =
        resuming.map_or_else(Adventure::default, |saved| save::resume(saved, &mut stage, &mut scenes, &mut positions));
    finds::spawn(world, &stage, &adventure, &mut commands);
    commands.entity(stage.hero()).insert(Duelist::default());
    for (index, &entity) in stage.entities.iter().enumerate().filter(|&(_, &entity)| entity != stage.hero()) {
        let noun = NounId(index);
        commands.entity(entity).insert_if(Mind::of_character(noun, stage.world.seed), || stage.is_character(noun));
    }
    commands.entity(world).remove::<Snapshot>().insert(adventure);
}

/// A place that has been told of appears on the map, and a won fight restores the hero.
fn reward(finished: On<PlotPointFinished>, mut worlds: Query<(&Stage, &mut Adventure)>) {
    let Ok((stage, mut adventure)) = worlds.get_mut(finished.entity) else { return };
    for fact in &stage.story().point(finished.point).deletes {
        if let Fact::Sealed(place) = *fact {
            adventure.lift_fog(tile_at(stage.outdoors(centre(stage.centre_of(place)))));
        }
    }
    if adventure.wounds.remove(&finished.point).is_some() {
        adventure.heal(u8::MAX);
    }
}

pub(super) fn explore(
    time: Res<Time>,
    game: Single<(&Stage, &mut Adventure)>,
    mut notices: ResMut<Notices>,
    mut last: Local<(Tile, Option<NounId>)>,
) {
    let (stage, mut adventure) = game.into_inner();
    if !stage.ended {
        adventure.seconds += frame_time(&time);
    }
    let tile = tile_at(stage.hero_at);
    let (last_cell, last_place) = &mut *last;
    if *last_cell == cell_of(tile) && !adventure.explored.is_empty() {
        return;
    }
    if adventure.explored.is_empty() {
        // A game that begins late has its earlier places on the map.
        for &point in stage.director.history() {
            adventure.lift_fog(tile_at(stage.outdoors(centre(stage.centre_of(stage.story().point(point).place)))));
        }
    }
    let place =
        stage.world.places.iter().find(|place| place.stage.grown(MARCHES).contains(tile)).map(|place| place.noun);
    if let Some(place) = place.filter(|_| place != *last_place && adventure.seconds > 1.0) {
        notices.post(format!("- {} -", stage.story().noun(place).heading()));
    }
    (*last_cell, *last_place) = (cell_of(tile), place.or(*last_place));
    adventure.lift_fog(tile_at(stage.outdoors(stage.hero_at)));
}
