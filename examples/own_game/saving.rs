//! The game's own save file, with the story world as one of its fields.

use super::rules::Progress;
use bevy::prelude::*;
use bevy_storyworld::{Snapshot, Stage, StoryWorld};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

pub fn plugin(app: &mut App) {
    app.insert_resource(Slot("own_game.json".into()));
}

#[derive(Resource)]
pub struct Slot(pub PathBuf);

#[derive(Serialize, Deserialize)]
struct Save {
    progress: Progress,
    story: Snapshot,
}

pub fn save(ecs: &mut World) -> Result {
    let world = ecs.query_filtered::<Entity, With<Stage>>().single(ecs)?;
    let save = Save { progress: ecs.resource::<Progress>().clone(), story: Snapshot::take(ecs, world)? };
    // A crash while it is written leaves the last save whole.
    let path = &ecs.resource::<Slot>().0;
    let draft = path.with_extension("new");
    std::fs::write(&draft, serde_json::to_vec(&save)?)?;
    Ok(std::fs::rename(draft, path)?)
}

pub fn load(ecs: &mut World) -> Result {
    let save: Save = serde_json::from_slice(&std::fs::read(&ecs.resource::<Slot>().0)?)?;
    let world = ecs.query_filtered::<Entity, With<StoryWorld>>().single(ecs)?;
    ecs.insert_resource(save.progress);
    ecs.entity_mut(world).insert(StoryWorld::restored(save.story));
    Ok(())
}
