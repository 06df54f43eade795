//! People and animals who live around a place and have no part in the story.

use super::adventure::Adventure;
use super::minds::Mind;
use super::schedule::GameSystems;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;
use crate::plugin::body::Body;
use crate::plugin::look::{Depth, Look, Picture};
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::{Character, InWorld, Kind, Position, Stage};
use crate::story::NounId;
use crate::world::Spot;
use bevy::prelude::*;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_nearby.in_set(GameSystems::SpawnFolk));
}

/// They have entities only while the hero is about this near their place, in tiles.
const WAKING_RANGE: f32 = 30.0;
const SLEEPING_RANGE: f32 = 40.0;
/// What they keep off before a building, from its door.
const FORECOURT: TileRect = TileRect { min: Tile::new(-2, -4), max: Tile::new(2, 4) };

#[derive(Component)]
pub(super) struct Folk {
    place: NounId,
    pub kind: String,
}

/// They keep off the stage, so that nobody takes them for the story's characters.
fn spawn_nearby(
    game: Single<(Entity, &Stage), With<Adventure>>,
    present: Query<(Entity, &Folk)>,
    lore: Res<Lore>,
    mut last: Local<Option<(Entity, Tile)>>,
    mut commands: Commands,
) {
    let (world, stage) = game.into_inner();
    let here = (stage.root, tile_at(stage.hero_at));
    if last.replace(here) == Some(here) {
        return;
    }
    let hero_at = stage.outdoors(stage.hero_at);
    let distance = |tile: Tile| stage.outdoors(centre(tile)).distance(hero_at);
    for (entity, _) in present.iter().filter(|(_, folk)| distance(stage.centre_of(folk.place)) > SLEEPING_RANGE) {
        commands.entity(entity).despawn();
    }
    let mut doors = BTreeSet::new();
    for place in stage.world.places.iter().filter(|place| distance(place.at.tile) < WAKING_RANGE) {
        // A building has the folk of its first room alone.
        if stage.inside(place.at.tile).is_some_and(|inside| !doors.insert(inside.door)) {
            continue;
        }
        let yard = stage.inside(place.at.tile).map_or(place.venue, |inside| FORECOURT.moved(inside.door));
        let land = stage.world.graph.area_at(Spot::on_land(Tile::new(yard.centre().x, yard.max.y - 1)));
        let environment = land.map(|area| &stage.world.graph[area].environment);
        let kinds = environment.and_then(|name| lore.environments.get(name)).map_or(&[][..], |it| &it.folk);
        if kinds.is_empty() || present.iter().any(|(_, folk)| folk.place == place.noun) {
            continue;
        }
        let is_roomy = |tile: &Tile| {
            !yard.grown(1).contains(*tile) && tile.neighbours().iter().chain([tile]).all(|&at| !stage.is_solid(at))
        };
        let spots: Vec<Tile> = yard.grown(2).tiles().filter(is_roomy).collect();
        let mut chance = stream(stage.world.seed, &place.name);
        for (number, (kind, &spot)) in kinds.iter().zip(spots.sample(&mut chance, kinds.len())).enumerate() {
            let home = centre(spot);
            let name = format!("{kind} {number} of {}", place.name);
            commands.spawn((
                Folk { place: place.noun, kind: kind.clone() },
                Mind::of_roamer(home, crate::base::chance::hash(&name)),
                Look::new(Picture::Figure { kind: kind.clone(), name, evil: false }, Depth::Standing),
                (Name::new("Folk"), Body::new(world, home), Position(home), ChildOf(stage.root)),
                (InWorld(world), Character, Kind(kind.clone())),
            ));
        }
    }
}
