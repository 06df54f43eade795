//! People and animals who live around a place and have no part in the story.

use crate::game::dice::dice;
use crate::game::minds::Mind;
use crate::game::played::{Game, GameItem, Site};
use crate::game::schedule::GameSystems;
use crate::game::tiles::{centre, tile_at};
use bevy::prelude::*;
use bevy_storyworld::Lore;
use bevy_storyworld::play::{Depth, Look};
use bevy_storyworld::view::{Picture, Tile, TileRect};
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Residents>().add_systems(Update, (settle, spawn_nearby).chain().in_set(GameSystems::SpawnFolk));
}

/// The kind that sells things.
pub(super) const MERCHANT: &str = "merchant";
/// They have entities only while the hero is about this near their homes, in tiles.
const WAKING_RANGE: f32 = 34.0;
const SLEEPING_RANGE: f32 = 44.0;
/// How far they keep from the door of a building.
const FORECOURT: Tile = Tile::new(2, 4);
/// In tiles.
const BY_SQUARE: i32 = 14;
/// In a world with treasure, a pedlar waits at one place in so many.
const PEDLAR_RARITY: usize = 4;

/// The one of the [`Residents`] with this index.
#[derive(Component)]
pub(super) struct Folk(pub usize);

pub(super) struct Resident {
    pub kind: String,
    pub place: Entity,
    pub home: Vec2,
    name: String,
}

/// All who live in the world with this scenery.
#[derive(Resource, Default)]
pub(super) struct Residents {
    scenery: Option<Entity>,
    pub all: Vec<Resident>,
}

fn settle(game: Single<Game>, lore: Res<Lore>, mut residents: ResMut<Residents>) {
    if residents.scenery == Some(game.scenery()) {
        return;
    }
    // A building has the folk of its first room alone, and none if it stands by a square that has its own.
    let mut doors = BTreeSet::new();
    let is_by_square = |door: Tile| game.sites().any(|it| it.venue.grown(BY_SQUARE).contains(door));
    let sites =
        game.sites().filter(|site| game.door_of(site.at).is_none_or(|door| doors.insert(door) && !is_by_square(door)));
    let has_treasure = game.world().preferences().treasure > 0.0;
    let all = sites
        .enumerate()
        .flat_map(|(index, site)| residents_of(site, has_treasure && index % PEDLAR_RARITY == 0, &game, &lore));
    *residents = Residents { scenery: Some(game.scenery()), all: all.collect() };
}

/// They keep off the venue, so that nobody takes them for the story's characters. Only a pedlar will stand in a room.
fn residents_of(site: &Site, has_pedlar: bool, game: &GameItem, lore: &Lore) -> Vec<Resident> {
    let yard = game.door_of(site.at).map_or(site.venue, |door| TileRect::around(door, FORECOURT.x, FORECOURT.y));
    let biome = game.locate(centre(Tile::new(yard.centre().x, yard.max.y - 1))).and_then(|land| land.biome);
    let mut kinds: Vec<&str> = biome.map_or(&[][..], |biome| lore.folk(biome)).iter().map(String::as_str).collect();
    let is_open = |tile: &Tile| TileRect::around(*tile, 1, 1).tiles().all(|near| !game.is_solid(near));
    let ring = |outer: i32| yard.grown(outer).tiles().filter(move |&tile| !yard.grown(outer - 1).contains(tile));
    let mut spots: Vec<Tile> = ring(2).filter(is_open).collect();
    if spots.is_empty() || game.room_at(centre(yard.centre())).is_some() {
        kinds.clear();
        spots = ring(-1).filter(is_open).collect();
    }
    if has_pedlar && !kinds.contains(&MERCHANT) {
        kinds.push(MERCHANT);
    }
    let mut dice = dice((game.world().seed(), &site.name));
    let homes = spots.sample(&mut dice, kinds.len());
    let resident = |(number, (kind, &home)): (usize, (&str, &Tile))| Resident {
        kind: kind.to_owned(),
        place: site.entity,
        home: centre(home),
        name: format!("{kind} {number} of {}", site.name),
    };
    kinds.into_iter().zip(homes).enumerate().map(resident).collect()
}

fn spawn_nearby(
    game: Single<Game>,
    present: Query<(Entity, &Folk)>,
    residents: Res<Residents>,
    mut last: Local<Option<(Entity, Tile)>>,
    mut commands: Commands,
) {
    let here = (game.scenery(), tile_at(game.hero_at()));
    if last.replace(here) == Some(here) {
        return;
    }
    let hero_at = game.outdoors(game.hero_at());
    for (index, Resident { kind, home, name, .. }) in residents.all.iter().enumerate() {
        match present.iter().find(|(_, folk)| folk.0 == index) {
            Some((entity, _)) if home.distance(hero_at) > SLEEPING_RANGE => commands.entity(entity).despawn(),
            None if home.distance(hero_at) < WAKING_RANGE => {
                let picture = Picture::Figure { kind: kind.clone(), name: name.clone(), evil: false };
                let mut folk =
                    commands.spawn((game.character("Folk", kind, *home), Folk(index), Mind::of_roamer(*home, name)));
                folk.insert(Look::new(picture, Depth::Standing));
            }
            _ => {}
        }
    }
}
