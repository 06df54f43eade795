//! What the player has won, lost and seen.

use super::notices::Notices;
use super::schedule::GameSystems;
use crate::base::grid::Tile;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::{PlotPointFinished, Stage, frame_time};
use crate::story::{Fact, NounId, PointId};
use crate::world::Place;
use crate::world::snapshot::Gear;
use bevy::prelude::*;

pub use crate::world::snapshot::Adventure;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(reward).add_systems(Update, explore.in_set(GameSystems::Explore));
}

/// The side of a cell of fog, in tiles.
pub(crate) const FOG_CELL: i32 = 2;
const SIGHT_IN_CELLS: i32 = 7;
/// A place is announced this many tiles from its stage.
const ANNOUNCE_RANGE: i32 = 3;
/// Once the hero has found this many gems, the sword does double damage.
pub(crate) const GEMS_TO_SHARPEN: u32 = 60;

impl Gear {
    /// What runs out: each with the kind of its icon, and its name.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn counts(self) -> [(&'static str, &'static str, u8); 3] {
        [("dagger", "Knives", self.darts), ("armour", "Armour", self.armour), ("axe", "Axe blows", self.blade)]
    }
}

impl Adventure {
    /// The hero's health, in half hearts.
    pub fn health(&self) -> u32 {
        self.health.into()
    }

    /// How many gems the hero has.
    pub fn gems(&self) -> u32 {
        self.gems
    }

    /// How often the hero has fallen.
    pub fn deaths(&self) -> u32 {
        self.deaths
    }

    pub(super) fn has_sharp_sword(&self) -> bool {
        self.gems + self.spent >= GEMS_TO_SHARPEN
    }

    pub(super) fn heal(&mut self, half_hearts: u8) {
        self.health = self.health.saturating_add(half_hearts).min(self.hearts * 2);
    }

    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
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

/// A place that has been told of appears on the map, and a won fight restores the hero.
fn reward(finished: On<PlotPointFinished>, mut worlds: Query<(&Stage, &mut Adventure)>) {
    let Ok((stage, mut adventure)) = worlds.get_mut(finished.entity) else { return };
    for fact in &stage.story().point(finished.point).deletes {
        if let Fact::Sealed(place) = *fact {
            adventure.lift_fog(tile_at(stage.outdoors(centre(stage.centre_of(place)))));
        }
    }
    // The fight may have begun as another outcome of the same scene.
    let step = &stage.story().point(finished.point).step;
    let is_this_scene = |id: &&PointId| {
        **id == finished.point || !step.is_empty() && stage.story().points.get(id.0).is_some_and(|it| it.step == *step)
    };
    if let Some(fight) = adventure.wounds.keys().find(is_this_scene).copied() {
        adventure.wounds.remove(&fight);
        adventure.heal(u8::MAX);
    }
}

fn explore(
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
    // Rooms share their walls, so the one that the hero is in goes before any that is near.
    let near = stage.world.places.iter().filter(|place| place.venue.grown(ANNOUNCE_RANGE).contains(tile));
    let is_reached = |place: &&Place| place.venue.contains(tile) || stage.inside(tile).is_none();
    let place = near.filter(is_reached).min_by_key(|place| place.venue.nearest(tile).steps_to(tile));
    let place = place.map(|place| place.noun);
    if let Some(place) = place.filter(|_| place != *last_place && adventure.seconds > 1.0) {
        notices.post(format!("- {} -", stage.story().noun(place).heading()));
    }
    *last_cell = cell_of(tile);
    *last_place = place.or(*last_place);
    adventure.lift_fog(tile_at(stage.outdoors(stage.hero_at)));
    if stage.inside(tile).is_some() {
        adventure.lift_fog(tile);
    }
}
