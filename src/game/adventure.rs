//! What the player has won, lost and seen.

use super::fortunes::Gear;
use super::notices::Notices;
use super::played::{Game, Site};
use super::schedule::{GameSystems, frame_time};
use super::tiles::tile_at;
use bevy::prelude::*;
use bevy_storyworld::view::{GateKind, Spot, Tile};
use bevy_storyworld::{Gate, Happened, Happening, Stage};

pub use super::fortunes::Adventure;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(reveal).add_systems(Update, explore.in_set(GameSystems::Explore));
}

/// The side of a cell of fog, in tiles.
pub(crate) const FOG_CELL: i32 = 2;
const SIGHT_IN_CELLS: i32 = 7;
/// A place is announced this many tiles from its stage.
const ANNOUNCE_RANGE: i32 = 3;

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

    pub(super) fn heal(&mut self, half_hearts: u8) {
        self.health = self.health.saturating_add(half_hearts).min(self.hearts * 2);
    }

    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub(crate) fn has_seen(&self, tile: Tile) -> bool {
        self.explored.contains(&cell_of(tile))
    }

    /// Lifts the fog from a whole dungeon.
    pub(super) fn chart(&mut self, stage: &Stage, map: usize) {
        for chamber in stage.world().chambers().iter().filter(|chamber| chamber.map == map) {
            self.lift_fog(tile_at(stage.position(Spot { map, tile: chamber.floor.centre() })));
        }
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

/// A place that has been told of appears on the map.
fn reveal(happened: On<Happened>, mut worlds: Query<(Game, &mut Adventure)>, gates: Query<&Gate>) {
    let Happening::Opened { gate, .. } = happened.what else { return };
    let Ok((game, mut adventure)) = worlds.get_mut(happened.entity) else { return };
    let barrier = gates.get(gate).ok().filter(|gate| gate.kind == GateKind::Barrier);
    if let Some(site) = barrier.and_then(|gate| game.site(gate.place)) {
        adventure.lift_fog(tile_at(game.outdoors(site.at)));
    }
}

fn explore(
    time: Res<Time>,
    game: Single<(Game, &mut Adventure)>,
    mut notices: ResMut<Notices>,
    mut last: Local<(Tile, Option<Entity>)>,
) {
    let (game, mut adventure) = game.into_inner();
    if !game.has_ended() {
        adventure.seconds += frame_time(&time);
    }
    let tile = tile_at(game.hero_at());
    let (last_cell, last_place) = &mut *last;
    if *last_cell == cell_of(tile) && !adventure.explored.is_empty() {
        return;
    }
    if adventure.explored.is_empty() {
        // A game that begins late has its earlier places on the map.
        for site in game.state.played().filter_map(|played| game.site(played.place)) {
            adventure.lift_fog(tile_at(game.outdoors(site.at)));
        }
    }
    // Rooms share their walls, so the one that the hero is in goes before any that is near.
    let is_indoors = game.door_of(game.hero_at()).is_some();
    let near = game.sites().filter(|site| site.venue.grown(ANNOUNCE_RANGE).contains(tile));
    let is_reached = |site: &&Site| site.venue.contains(tile) || !is_indoors;
    let site = near.filter(is_reached).min_by_key(|site| site.venue.nearest(tile).steps_to(tile));
    if let Some(site) = site.filter(|site| Some(site.entity) != *last_place && adventure.seconds > 1.0) {
        notices.post(format!("- {} -", site.label.heading()));
    }
    *last_cell = cell_of(tile);
    *last_place = site.map(|site| site.entity).or(*last_place);
    adventure.lift_fog(tile_at(game.outdoors(game.hero_at())));
    if is_indoors {
        adventure.lift_fog(tile);
    }
}
