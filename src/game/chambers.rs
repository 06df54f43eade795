//! What a dungeon's rooms do: shutters fall on an ambush, spikes rise, and the player is told of keys and switches.

use super::camera::Shake;
use super::effects::{aloft, burst};
use super::fighters::{Enemy, Hazard};
use super::finds;
use super::notices::Notices;
use super::played::{Bearings, Game};
use super::schedule::{GameSystems, frame_time};
use super::words::capitalised;
use bevy::prelude::*;
use bevy_storyworld::play::{Depth, Look};
use bevy_storyworld::view::{LockKind, Spot};
use bevy_storyworld::{Happened, Happening, Position, Stage};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (enter, ambush, raise_spikes).chain().in_set(GameSystems::Chambers)).add_observer(tell);
}

/// Spikes are down, then tremble, and are up for the rest of their round. In seconds.
const SPIKES_DOWN: f32 = 1.1;
const SPIKES_WARNING: f32 = 0.4;
const SPIKES_ROUND: f32 = 2.4;
/// The spikes of a room are there while the hero is within so many tiles of its floor.
const SPIKES_RANGE: i32 = 8;

/// Of the chamber with this index.
#[derive(Component)]
struct Spikes(usize);

fn enter(world: Single<(&Stage, &mut Bearings)>, enemies: Query<&Position, With<Enemy>>, mut notices: ResMut<Notices>) {
    let (stage, mut bearings) = world.into_inner();
    let here = stage.chamber_at(bearings.hero_at);
    if stage.spot(bearings.hero_at).map != bearings.refuge.map_or(0, |at| stage.spot(at).map) {
        bearings.refuge = None;
    }
    let Some(chamber) = here.filter(|_| here != bearings.chamber).map(|index| &stage.world().chambers()[index]) else {
        return;
    };
    if !chamber.name.is_empty() {
        notices.post(format!("- {} -", capitalised(&chamber.name)));
    }
    if enemies.iter().all(|at| stage.chamber_at(at.0) != here) && !chamber.is_ambush {
        bearings.refuge = Some(bearings.hero_at);
    }
    bearings.chamber = here;
}

fn ambush(
    world: Single<(&mut Stage, &mut Bearings)>,
    enemies: Query<(&Position, &Enemy)>,
    mut shake: ResMut<Shake>,
    mut notices: ResMut<Notices>,
) {
    let (mut stage, mut bearings) = world.into_inner();
    let tile = stage.spot(bearings.hero_at).tile;
    let shut = stage.chamber_at(bearings.hero_at).filter(|&index| {
        let chamber = &stage.world().chambers()[index];
        let is_well_inside = bearings.shut_in == Some(index) || chamber.floor.grown(-1).contains(tile);
        let mut alive = enemies.iter().filter(|(_, enemy)| enemy.health > 0);
        chamber.is_ambush && is_well_inside && alive.any(|(at, _)| stage.chamber_at(at.0) == Some(index))
    });
    if shut != bearings.shut_in {
        bearings.shut_in = shut;
        stage.shut_chamber(shut);
        shake.add(0.2);
        if shut.is_some() {
            notices.post("The doors slam shut.");
        }
    }
}

fn raise_spikes(
    time: Res<Time>,
    game: Single<Game>,
    mut spikes: Query<(Entity, &Spikes, &mut Hazard, &mut Look)>,
    mut clock: Local<f32>,
    mut commands: Commands,
) {
    let Spot { map, tile } = game.spot(game.hero_at());
    let chambers = game.world().chambers().iter().enumerate();
    let near = chambers.filter(|(_, it)| it.map == map && it.floor.grown(SPIKES_RANGE).contains(tile));
    let near: Vec<usize> = near.map(|(index, _)| index).collect();
    *clock = (*clock + frame_time(&time)) % SPIKES_ROUND;
    for (entity, &Spikes(chamber), mut hazard, mut look) in &mut spikes {
        hazard.is_armed = *clock > SPIKES_DOWN + SPIKES_WARNING;
        look.frame = u32::from(*clock > SPIKES_DOWN) + u32::from(hazard.is_armed);
        if !near.contains(&chamber) {
            commands.entity(entity).try_despawn();
        }
    }
    for chamber in near.into_iter().filter(|&chamber| spikes.iter().all(|(_, of, ..)| of.0 != chamber)) {
        for &tile in &game.world().chambers()[chamber].spikes {
            let sprite = game.sprite(Look::sprite("floor-spikes", Depth::Floor), game.position(Spot { map, tile }));
            commands.spawn((Name::new("Spikes"), Spikes(chamber), Hazard::default(), sprite));
        }
    }
}

fn tell(
    happened: On<Happened>,
    mut worlds: Query<(&Stage, &mut Bearings)>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let Ok((stage, mut bearings)) = worlds.get_mut(happened.entity) else { return };
    let world = stage.world();
    match happened.what {
        Happening::Found { pickup, .. } => {
            let pickup = &world.pickups()[pickup];
            match pickup.opens {
                LockKind::Key => notices.post("You find a small key."),
                LockKind::BossKey => notices.post("You find the boss key!"),
                LockKind::Switch => notices.post("Somewhere, a blue gate rattles open."),
                _ => {}
            }
            if pickup.opens != LockKind::Switch {
                commands.spawn(stage.effect(aloft(pickup.picture(), 1.6), bearings.hero_at, 1.2));
            }
        }
        Happening::Unlocked { lock, .. } => {
            let lock = &world.locks()[lock];
            for tile in lock.tiles.tiles() {
                commands.spawn(burst(stage, "puff", stage.position(Spot { map: lock.map, tile })));
            }
        }
        Happening::Solved { chamber, .. } => {
            let chamber = &world.chambers()[chamber];
            finds::maybe_drop(
                stage,
                stage.position(Spot { map: chamber.map, tile: chamber.floor.centre() }),
                1.0,
                &mut commands,
            );
            let prize =
                world.pickups().iter().find(|it| it.at.map == chamber.map && chamber.floor.contains(it.at.tile));
            if let Some(prize) = prize {
                commands.spawn(burst(stage, "puff", stage.position(prize.at)));
            }
            notices.post(match prize.map(|prize| prize.opens) {
                None => "Something clicks.",
                Some(LockKind::Switch) => "A switch rises from the floor.",
                Some(LockKind::Tool) => "Something falls from above.",
                Some(_) => "A key falls from above.",
            });
        }
        _ => return,
    }
    bearings.deeds += 1;
}
