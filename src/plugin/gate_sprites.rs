//! The looks of the story's gates, and of the fences across ways that the game has shut.

use super::Stage;
use super::look::{Depth, Look};
use super::motion::centre;
use crate::base::grid::Tile;
use bevy::prelude::*;
use std::collections::BTreeSet;

/// One tile of the gate with this index.
#[derive(Component)]
pub(super) struct GateTile {
    pub world: Entity,
    pub gate: usize,
}

/// One tile of the fence across a way that the game has shut.
#[derive(Component)]
pub(super) struct Fence(Tile);

pub(super) fn show_gates(stages: Query<&Stage, Changed<Stage>>, mut gates: Query<(&GateTile, &mut Look)>) {
    for (tile, mut look) in &mut gates {
        let Ok(stage) = stages.get(tile.world) else { continue };
        let (frame, depth) =
            if stage.obstacles.is_closed(tile.gate) { (0, Depth::Standing) } else { (1, Depth::Floor) };
        if look.frame != frame {
            look.frame = frame;
            look.depth = depth;
        }
    }
}

pub(super) fn show_fences(
    stages: Query<&Stage, Changed<Stage>>,
    fences: Query<(Entity, &Fence, &ChildOf)>,
    mut commands: Commands,
) {
    for stage in &stages {
        let barred = &stage.obstacles.barred;
        let mut standing = BTreeSet::new();
        for (entity, &Fence(tile), _) in fences.iter().filter(|(.., parent)| parent.0 == stage.cast.root) {
            standing.insert(tile);
            if !barred.contains(&tile) {
                commands.entity(entity).try_despawn();
            }
        }
        for &tile in barred.difference(&standing) {
            let runs_north = [-1, 1].iter().any(|&down| barred.contains(&(tile + Tile::new(0, down))));
            let look = Look::sprite(if runs_north { "gate-side" } else { "gate" }, Depth::Standing);
            commands.spawn((Name::new("Fence"), Fence(tile), stage.sprite(look, centre(tile))));
        }
    }
}
