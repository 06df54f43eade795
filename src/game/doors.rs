//! What the player is told at a door that leads nowhere, and when a ferry begins to run.

use super::adventure::Adventure;
use super::controls::Controls;
use super::notices::Notices;
use super::schedule::GameSystems;
use crate::base::grid::Tile;
use crate::lore::{Lore, ShutDoor};
use crate::plugin::motion::tile_at;
use crate::plugin::{PlotPointFinished, Stage};
use crate::story::Fact;
use crate::world::Prop;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, try_door.in_set(GameSystems::TryDoors)).add_observer(announce_ferry);
}

/// Says once what is wrong with a door that the hero walks into, and again whenever the player interacts with it.
fn try_door(
    stage: Single<&Stage, With<Adventure>>,
    controls: Res<Controls>,
    lore: Res<Lore>,
    mut notices: ResMut<Notices>,
    mut tried: Local<Option<Tile>>,
) {
    let door = tile_at(stage.hero_at) - Tile::new(0, 1);
    tried.take_if(|tried| *tried != door);
    let is_pushing = controls.movement.y < -0.9 && tried.is_none();
    if !(is_pushing || controls.interact) || !stage.is_solid(door) || stage.is_hero_held() {
        return;
    }
    *tried = Some(door);
    let map = stage.map();
    let shut_door = |prop: &Prop| {
        let decoration = lore.decoration(&map.decorations[usize::from(prop.decoration)]);
        decoration.door.filter(|_| prop.at.x + i32::from(decoration.size.0) / 2 == door.x)
    };
    let message = match map.props.iter().filter(|prop| prop.at.y == door.y).find_map(shut_door) {
        // A place lies behind it, and the story has yet to open that.
        Some(_) if stage.other_end(door).is_some() => "It is shut for now.",
        Some(ShutDoor::Locked) => "The door is locked, and nobody answers.",
        Some(ShutDoor::CavedIn) => "The way in has caved in.",
        None => return,
    };
    notices.post(message);
}

fn announce_ferry(
    finished: On<PlotPointFinished>,
    stages: Query<&Stage, With<Adventure>>,
    mut notices: ResMut<Notices>,
) {
    let Ok(stage) = stages.get(finished.entity) else { return };
    let mut gates = stage.world.gates.iter().filter(|gate| gate.closed_while == Fact::Before(finished.point));
    if let Some((near, far)) = gates.next().zip(gates.next()) {
        let [near, far] = [near, far].map(|gate| &stage.story().noun(gate.place).label);
        notices.post(format!("A ferry now runs from {near} to {far}."));
    }
}
