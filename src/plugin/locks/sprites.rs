//! The looks of locks and pickups.

use crate::plugin::motion::centre;
use crate::plugin::visibility::Visibility;
use crate::plugin::{Depth, Look, Stage};
use crate::world::LockKind;
use bevy::prelude::*;

/// An index into the locks or the pickups of the world on an entity.
#[derive(Component, Clone, Copy)]
pub(in crate::plugin) enum Shown {
    Lock(Entity, usize),
    Pickup(Entity, usize),
}

/// The story's own gates and things are drawn with the story.
pub(in crate::plugin) fn spawn_locks(stage: &Stage, commands: &mut Commands) {
    let world = stage.cast.world;
    for (index, lock) in stage.world.locks.iter().enumerate().filter(|(_, lock)| !lock.is_storys) {
        for tile in lock.tiles.tiles() {
            let look = Look::sprite(lock.sprite_at(tile), Depth::Floor);
            commands.spawn((Name::new("Lock"), Shown::Lock(world, index), stage.sprite(look, centre(tile))));
        }
    }
    for (index, pickup) in stage.world.pickups.iter().enumerate().filter(|(_, pickup)| pickup.lies_about()) {
        let sprite = stage.sprite(Look::new(pickup.picture(), Depth::Standing), centre(pickup.at.tile));
        commands.spawn((Name::new(pickup.gives.clone()), Shown::Pickup(world, index), sprite));
    }
}

pub(in crate::plugin) fn show_locks(
    stages: Query<&Stage, Changed<Stage>>,
    mut sprites: Query<(&Shown, &mut Look, &mut Visibility)>,
) {
    if stages.is_empty() {
        return;
    }
    for (&shown, mut look, mut visibility) in &mut sprites {
        let (Shown::Lock(world, index) | Shown::Pickup(world, index)) = shown;
        let Ok(stage) = stages.get(world) else { continue };
        let (frame, depth, is_visible) = match shown {
            Shown::Lock(..) => {
                let lock = &stage.world.locks[index];
                let is_open = stage.is_lock_open(index);
                let is_flat = is_open || lock.depth() > 1 || lock.kind == LockKind::Ledge;
                (lock.frame(is_open), if is_flat { Depth::Floor } else { Depth::Standing }, true)
            }
            Shown::Pickup(..) => {
                let is_taken = stage.is_taken(index);
                let stays = stage.world.pickups[index].opens == LockKind::Switch;
                let is_there = if is_taken { stays } else { stage.puzzle_before(index).is_none() };
                (u32::from(is_taken && stays), Depth::Standing, is_there)
            }
        };
        if (look.frame, look.depth) != (frame, depth) {
            look.frame = frame;
            look.depth = depth;
        }
        visibility.set_if_neq(if is_visible { Visibility::Inherited } else { Visibility::Hidden });
    }
}
