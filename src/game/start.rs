//! Starting the game in a world that has been generated or loaded.

use super::adventure::Adventure;
use super::fighters::HeroCombat;
use super::minds::Mind;
use super::{finds, save};
use crate::plugin::purse::Purse;
use crate::plugin::script::Scenes;
use crate::plugin::{HeroOf, Position, Stage, WorldGenerated};
use crate::story::{NounId, Passage};
use crate::world::snapshot::Snapshot;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin);
}

fn begin(
    generated: On<WorldGenerated>,
    mut worlds: Query<(&mut Stage, &mut Scenes, Option<&Snapshot>)>,
    played: Query<Entity, With<Adventure>>,
    hosts: Query<&HeroOf>,
    mut positions: Query<&mut Position>,
    mut commands: Commands,
) {
    let world = generated.entity;
    let Ok((mut stage, mut scenes, resuming)) = worlds.get_mut(world) else { return };
    if played.iter().any(|other| other != world) || hosts.iter().any(|of| of.0 == world) {
        commands.entity(world).remove::<Adventure>();
        return;
    }
    stage.is_refereed = true;
    let adventure = resuming.map_or_else(|| Adventure::beginning_in(&stage), |saved| saved.adventure.clone());
    stage.purse = Some(Purse { gems: adventure.gems, more_at: None });
    if let Some(saved) = resuming {
        save::resume(saved, &mut stage, &mut scenes, &mut positions);
    } else if stage.conversation.is_active() {
        // The prologue may ask about the purse.
        stage.conversation = default();
        stage.read(Passage::Prologue);
    }
    finds::spawn(world, &stage, &adventure, &mut commands);
    commands.entity(stage.hero()).insert(HeroCombat::default());
    for (index, &entity) in stage.entities.iter().enumerate().filter(|&(_, &entity)| entity != stage.hero()) {
        let noun = NounId(index);
        commands.entity(entity).insert_if(Mind::of_character(noun, stage.world.seed), || stage.is_character(noun));
    }
    commands.entity(world).remove::<Snapshot>().insert(adventure);
}
