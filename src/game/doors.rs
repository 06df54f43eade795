//! What the player is told at a door that leads nowhere, and when a ferry begins to run.

use super::controls::Controls;
use super::notices::Notices;
use super::played::Game;
use super::schedule::GameSystems;
use super::tiles::{centre, tile_at};
use super::words::tr;
use bevy::prelude::*;
use bevy_storyworld::view::{GateKind, Prop, ShutDoor, Tile};
use bevy_storyworld::{Gate, Happened, Happening, Lore};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, try_door.in_set(GameSystems::TryDoors)).add_observer(announce_ferry);
}

/// Says once what is wrong with a door that the hero walks into, and again whenever the player interacts with it.
fn try_door(
    game: Single<Game>,
    controls: Res<Controls>,
    lore: Res<Lore>,
    mut notices: ResMut<Notices>,
    mut tried: Local<Option<Tile>>,
) {
    let door = tile_at(game.hero_at()) - Tile::new(0, 1);
    tried.take_if(|tried| *tried != door);
    let is_pushing = controls.movement.y < -0.9 && tried.is_none();
    if !(is_pushing || controls.interact) || !game.is_solid(door) || game.is_hero_held() {
        return;
    }
    *tried = Some(door);
    let spot = game.spot(centre(door));
    let shut_door = |prop: Prop| {
        let decoration = lore.decoration(prop.name);
        decoration.door.filter(|_| prop.at.tile.x + i32::from(decoration.size.0) / 2 == spot.tile.x)
    };
    let props = game.world().map(spot.map).into_iter().flat_map(|map| map.props());
    let message = match props.filter(|prop| prop.at.tile.y == spot.tile.y).find_map(shut_door) {
        // A place lies behind it, and the story has yet to open that.
        Some(_) if game.link_at(centre(door)).is_some() => "It is shut for now.",
        Some(ShutDoor::CavedIn) => "The way in has caved in.",
        Some(_) => "The door is locked, and nobody answers.",
        None => return,
    };
    notices.post(message);
}

/// The gates at a ferry's two ends open one after the other. `near` is the place of the first.
fn announce_ferry(
    happened: On<Happened>,
    games: Query<Game>,
    gates: Query<&Gate>,
    mut notices: ResMut<Notices>,
    mut near: Local<Option<Entity>>,
) {
    let (Happening::Opened { gate, .. }, Ok(game)) = (&happened.what, games.get(happened.entity)) else { return };
    let Some(gate) = gates.get(*gate).ok().filter(|gate| gate.kind == GateKind::Shortcut) else { return };
    match near.take() {
        Some(near) => {
            let (from, to) = (game.label(near), game.label(gate.place));
            notices.post(tr!(game.language(), "A ferry now runs from {from} to {to}.", from, to))
        }
        None => *near = Some(gate.place),
    }
}
