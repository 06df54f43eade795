//! People and animals who live around a place and have no part in the story.

use super::dice::dice;
use super::minds::Mind;
use super::played::Game;
use super::schedule::GameSystems;
use super::tiles::{centre, tile_at};
use bevy::prelude::*;
use bevy_storyworld::Lore;
use bevy_storyworld::play::{Depth, Look};
use bevy_storyworld::view::{Picture, Tile, TileRect};
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_nearby.in_set(GameSystems::SpawnFolk));
}

/// They have entities only while the hero is about this near their place, in tiles.
const WAKING_RANGE: f32 = 30.0;
const SLEEPING_RANGE: f32 = 40.0;
/// How far they keep from the door of a building.
const FORECOURT: Tile = Tile::new(2, 4);

#[derive(Component)]
pub(super) struct Folk {
    place: Entity,
    pub kind: String,
}

/// They keep off the stage, so that nobody takes them for the story's characters.
fn spawn_nearby(
    game: Single<Game>,
    present: Query<(Entity, &Folk)>,
    lore: Res<Lore>,
    mut last: Local<Option<(Entity, Tile)>>,
    mut commands: Commands,
) {
    let here = (game.scenery(), tile_at(game.hero_at()));
    if last.replace(here) == Some(here) {
        return;
    }
    let hero_at = game.outdoors(game.hero_at());
    let distance = |at: Vec2| game.outdoors(at).distance(hero_at);
    let is_far = |folk: &Folk| game.site(folk.place).is_none_or(|site| distance(site.at) > SLEEPING_RANGE);
    for (entity, _) in present.iter().filter(|(_, folk)| is_far(folk)) {
        commands.entity(entity).despawn();
    }
    let mut doors = BTreeSet::new();
    for site in game.sites().filter(|site| distance(site.at) < WAKING_RANGE) {
        let door = game.door_of(site.at);
        // A building has the folk of its first room alone.
        if door.is_some_and(|door| !doors.insert(door)) || present.iter().any(|(_, folk)| folk.place == site.entity) {
            continue;
        }
        let yard = door.map_or(site.venue, |door| TileRect::around(door, FORECOURT.x, FORECOURT.y));
        let biome = game.locate(centre(Tile::new(yard.centre().x, yard.max.y - 1))).and_then(|land| land.biome);
        let kinds = biome.map_or(&[][..], |biome| lore.folk(biome));
        let is_open = |tile: Tile| TileRect::around(tile, 1, 1).tiles().all(|near| !game.is_solid(near));
        let ring = yard.grown(2).tiles().filter(|&tile| !kinds.is_empty() && !yard.grown(1).contains(tile));
        let spots: Vec<Tile> = ring.filter(|&tile| is_open(tile)).collect();
        let mut dice = dice((game.world().seed(), &site.name));
        for (number, (kind, &spot)) in kinds.iter().zip(spots.sample(&mut dice, kinds.len())).enumerate() {
            let home = centre(spot);
            let name = format!("{kind} {number} of {}", site.name);
            let folk = Folk { place: site.entity, kind: kind.clone() };
            commands
                .spawn((game.character("Folk", kind, home), folk, Mind::of_roamer(home, &name)))
                .insert(Look::new(Picture::Figure { kind: kind.clone(), name, evil: false }, Depth::Standing));
        }
    }
}
