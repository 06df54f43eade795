//! Reactive scripts: each open plot point runs its verb's behaviour tree.

mod ceremony;
mod contest;
mod context;
mod cue;
mod gesture;
mod puzzle;
pub(crate) mod scene;
mod sensors;
mod speech;
mod travel;
mod tree;

pub(crate) use contest::Foe;
pub(super) use cue::ScriptRegistry;
pub use cue::{Cue, Status};
#[cfg(feature = "game")]
pub(crate) use puzzle::nearest_switch;

use super::{
    Position, Stage, StoryWorldAppExt, StoryWorldSystems, choice, events, frame_time, reading, reconcile, spawn,
};
use crate::story::{Offer, Passage, PointId};
use crate::world::snapshot::Bookmark;
use bevy::prelude::*;
use scene::Scene;
use std::collections::BTreeMap;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (direct, spawn::show_gates).chain().in_set(StoryWorldSystems::Direct).in_set(ScriptSystems),
    );
    app.add_observer(|asked: On<FinishPlotPoint>, mut stages: Query<&mut Stage>| {
        if let Ok(mut stage) = stages.get_mut(asked.entity) {
            stage.to_finish += 1;
        }
    });
    let actions =
        [travel::ACTIONS, speech::ACTIONS, gesture::ACTIONS, contest::ACTIONS, puzzle::ACTIONS, ceremony::ACTIONS];
    for (name, action) in actions.concat() {
        app.add_script_action(name, context::system(action, Status::Failure));
    }
    for &(name, sensor) in sensors::SENSORS {
        app.add_script_sensor(name, context::system(sensor, false));
    }
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ScriptSystems;

/// Trigger this to finish the plot point under way, with all its effects and none of the rest of its scene. Between
/// two scenes of a story that branches, it finishes the choice that is [pursued](Stage::pursue). One is finished in each frame.
/// Where its answers make a difference, it goes as if the player gave the first.
#[derive(EntityEvent, Clone, Debug)]
pub struct FinishPlotPoint {
    /// The world.
    pub entity: Entity,
}

/// A plot point has opened, and its script starts.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PlotPointStarted {
    /// The world.
    pub entity: Entity,
    /// The lore's name for its verb.
    pub verb: String,
    /// What the player is asked to do.
    pub objective: String,
    /// Where it happens.
    pub place: Entity,
    /// Who and what takes part, by the names of the verb's roles, such as `actor`.
    pub roles: BTreeMap<String, Entity>,
}

/// A plot point has been played.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PlotPointFinished {
    /// The world.
    pub entity: Entity,
    /// The lore's name for its verb.
    pub verb: String,
    /// What happened, as a sentence.
    pub summary: String,
    /// Where it happened.
    pub place: Entity,
    /// Who and what took part, by the names of the verb's roles.
    pub roles: BTreeMap<String, Entity>,
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub(crate) point: PointId,
}

/// The last plot point and the epilogue have been played.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct StoryEnded {
    /// The world.
    pub entity: Entity,
}

/// The scripts that are running in one world.
#[derive(Component, Default)]
pub(crate) struct Scenes {
    pub running: Vec<Scene>,
    /// From a saved game, for the scenes that open next.
    pub bookmarks: Vec<Bookmark>,
    /// Whether `running` has been brought in line with the director since it last changed.
    is_current: bool,
}

fn direct(world: &mut World, stages: &mut QueryState<Entity, (With<Stage>, With<Scenes>)>) {
    let dt = frame_time(world.resource());
    for entity in stages.iter(world).collect::<Vec<_>>() {
        direct_one(entity, dt, world);
    }
}

/// `None` if an action or observer has despawned the world.
fn direct_one(entity: Entity, dt: f32, world: &mut World) -> Option<()> {
    let mut scenes = std::mem::take(&mut *world.get_mut::<Scenes>(entity)?);
    let hero_at = world.get::<Position>(world.get::<Stage>(entity)?.hero())?.0;
    let mut stage = world.get_mut::<Stage>(entity)?;
    stage.hero_at = hero_at;
    stage.held = false;
    stage.conversation.tick(dt);
    if stage.to_finish > 0 {
        let has_chosen = cut_short(&mut stage);
        scenes.is_current &= !has_chosen;
    }
    stage.is_in_prologue &= stage.conversation.is_active();
    let is_prologue = stage.is_in_prologue;

    if !is_prologue && !stage.story().is_line() && world.run_system_cached_with(choice::await_choice, entity).ok()? {
        scenes.is_current = false;
    }
    if !scenes.is_current {
        world.run_system_cached_with(reconcile::reconcile, entity).ok()?;
        scenes.is_current = !is_prologue;
        if !is_prologue {
            open_scenes(entity, &mut scenes, world)?;
        }
    }
    for mut scene in std::mem::take(&mut scenes.running) {
        let mut stage = world.get_mut::<Stage>(entity)?;
        let is_cut_short = stage.to_finish > 0;
        let status = if is_cut_short {
            stage.to_finish -= 1;
            stage.conversation = default();
            Status::Success
        } else {
            scene.tick(entity, dt, world)
        };
        if status == Status::Running {
            scenes.running.push(scene);
            continue;
        }
        world.run_system_cached_with(context::clear_scene, (entity, scene.point)).ok()?;
        scenes.is_current = false;
        if status == Status::Success {
            finish(entity, scene.point, world)?;
        } else {
            scenes.running.push(Scene::new(scene.point, scene.failures + 1, world.get(entity)?, world.resource()));
        }
    }
    let stage = world.get::<Stage>(entity)?;
    if stage.interacted && !stage.is_refereed {
        world.run_system_cached_with(reading::chat_nearby, entity).ok()?;
    }
    let is_over = scenes.running.is_empty();
    *world.get_mut::<Scenes>(entity)? = scenes;
    world.run_system_cached_with(events::report, entity).ok()?;

    let mut stage = world.get_mut::<Stage>(entity)?;
    stage.interacted = false;
    if is_over && !stage.ended && !stage.conversation.is_active() && stage.director.ended(stage.story()) {
        stage.ended = true;
        stage.spotlight = None;
        world.trigger(StoryEnded { entity });
    }
    Some(())
}

/// Clears the way for a plot point that the game finishes itself. True if that has chosen one.
fn cut_short(stage: &mut Stage) -> bool {
    if stage.is_lost() || stage.director.ended(stage.story()) {
        stage.to_finish = 0;
        return false;
    }
    stage.conversation = default();
    stage.take_up(stage.choice_state.pursued)
}

fn open_scenes(entity: Entity, scenes: &mut Scenes, world: &mut World) -> Option<()> {
    let open = world.get::<Stage>(entity)?.open_points();
    scenes.running.retain(|scene| open.contains(&scene.point));
    for id in open {
        if scenes.running.iter().any(|scene| scene.point == id) {
            continue;
        }
        let mut scene = Scene::new(id, 0, world.get(entity)?, world.resource());
        for bookmark in &scenes.bookmarks {
            scene.open_at(bookmark);
        }
        scenes.running.push(scene);
        let mut stage = world.get_mut::<Stage>(entity)?;
        let point = stage.story().point(id).clone();
        if point.present.iter().any(|&noun| stage.is_player(noun)) {
            stage.spotlight = None;
        }
        let place = stage.entities[point.place.0];
        let roles = stage.roles(id);
        world.trigger(PlotPointStarted { entity, verb: point.verb, objective: point.objective, place, roles });
    }
    scenes.bookmarks.clear();
    Some(())
}

/// `begun` is the plot point that the scene began as. Its answers may have made it another.
fn finish(entity: Entity, begun: PointId, world: &mut World) -> Option<()> {
    let stage = world.get_mut::<Stage>(entity)?.into_inner();
    let id = stage.outcome().unwrap_or(begun);
    let walks = stage.choice_state.chosen.take().map(|chosen| chosen.offer.walks).unwrap_or_default();
    let story = &stage.world.story;
    stage.resumed_reading = None;
    if !stage.director.play(story, &Offer { walks, point: id }) {
        return Some(());
    }
    // Held for the one frame until the next scene starts, so that the hero cannot step out of a trap.
    stage.held = true;
    let point = story.point(id);
    if let Some(purse) = &mut stage.purse {
        purse.gems = point.money.applied_to(purse.gems);
    }
    let verb = point.verb.clone();
    let summary = point.summary.clone();
    let place = stage.entities[point.place.0];
    let finished = PlotPointFinished { entity, verb, summary, place, roles: stage.roles(id), point: id };
    if stage.director.ended(story) {
        stage.read(Passage::Ending);
    }
    world.run_system_cached_with(choice::recall_hero, (entity, id)).ok()?;
    world.trigger(finished);
    Some(())
}
