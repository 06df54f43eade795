//! Reactive scripts: each open plot point runs its verb's behaviour tree.

mod ceremony;
mod contest;
mod cue;
mod gesture;
mod puzzle;
mod sensors;
mod set;
mod speech;
mod travel;
pub(crate) mod tree;

pub(crate) use contest::{Foe, Refereed};
pub use cue::{Cue, ScriptAppExt, Status};
pub(crate) use puzzle::nearest_switch;

use super::{Position, Stage, StoryWorldSystems, frame_time, staging};
use crate::Lore;
use crate::diagnostic::closest;
use crate::lore::{Call, GENERIC_VERB, Script};
use crate::story::PointId;
use bevy::prelude::*;
use bonsai_bt::{ActionArgs, BT, UpdateArgs};
use cue::Vocabulary;
use std::collections::BTreeMap;
use std::sync::Arc;
use tree::{Leaf, Outline, Use};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (direct, staging::swing_gates).chain().in_set(StoryWorldSystems::Direct));
    let actions =
        [travel::ACTIONS, speech::ACTIONS, gesture::ACTIONS, contest::ACTIONS, puzzle::ACTIONS, ceremony::ACTIONS];
    for (name, action) in actions.concat() {
        app.add_script_action(name, set::system(action, Status::Failure));
    }
    for &(name, sensor) in sensors::SENSORS {
        app.add_script_sensor(name, set::system(sensor, false));
    }
}

/// After this many failures a plot point is told instead of played, so that no script can stop the story.
const TRIES: u32 = 3;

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
    /// Whether `running` has been brought in line with the director since it last changed.
    is_current: bool,
}

pub(crate) struct Scene {
    pub point: PointId,
    pub outline: Outline,
    tree: BT<usize, ()>,
    roles: Arc<BTreeMap<String, Entity>>,
    failures: u32,
}

impl Scene {
    fn new(id: PointId, failures: u32, stage: &Stage, lore: &Lore) -> Self {
        let point = stage.story().point(id);
        let step = |name: &str| Script::Do(Call::named(name));
        let mut script = match lore.verbs.get(&point.verb).or(lore.verbs.get(GENERIC_VERB)) {
            Some(verb) if failures < TRIES => verb.script.clone(),
            _ => vec![Script::Do(Call { text: "{summary}".to_owned(), ..Call::named("narrate") })],
        };
        // A script need not mention dialogue for the writer's lines to be heard.
        if !lore.calls(&script, "lines") {
            script.push(step("lines"));
        }
        script.push(step("closing-lines"));
        let mut outline = Outline::default();
        let tree = BT::new(outline.grow(&script, lore, 0), ());
        let roles = point.roles.iter().map(|(role, noun)| (role.clone(), stage.entities[noun.0])).collect();
        Self { point: id, outline, tree, roles: Arc::new(roles), failures }
    }

    fn tick(&mut self, entity: Entity, dt: f32, world: &mut World) -> Status {
        let event: bonsai_bt::Event = UpdateArgs { dt: dt.into() }.into();
        let Self { point, outline, tree, roles, .. } = self;
        let mut run = |args: ActionArgs<bonsai_bt::Event, usize>, _: &mut ()| {
            let leaf = &mut outline.leaves[*args.action];
            let (previous, elapsed) = (leaf.running, leaf.running.map_or(0.0, |elapsed| elapsed + dt));
            let cue =
                Cue { world: entity, point: *point, call: leaf.call.clone(), roles: roles.clone(), previous, elapsed };
            let status = run_leaf(leaf, cue, world).unwrap_or_else(|problem| {
                error!("a script cannot run `{}`: {problem}", leaf.call.name);
                Status::Failure
            });
            leaf.running = (status == Status::Running).then_some(elapsed);
            leaf.outcome = (status != Status::Running).then_some(status == Status::Success);
            match status {
                Status::Running => bonsai_bt::RUNNING,
                Status::Success => (bonsai_bt::Success, 0.0),
                Status::Failure => (bonsai_bt::Failure, 0.0),
            }
        };
        match tree.tick(&event, &mut run) {
            Some((bonsai_bt::Running, _)) => Status::Running,
            Some((bonsai_bt::Success, _)) => Status::Success,
            _ => Status::Failure,
        }
    }
}

fn run_leaf(leaf: &Leaf, cue: Cue, world: &mut World) -> Result<Status, String> {
    fn find<T: Copy>(known: &BTreeMap<String, T>, name: &str, adder: &str) -> Result<T, String> {
        known.get(name).copied().ok_or_else(|| match closest(name, known.keys().map(String::as_str)) {
            Some(close) => format!("it is unknown; did you mean `{close}`?"),
            None => format!("it is unknown; add it with `{adder}`"),
        })
    }
    let (vocabulary, name) = (world.resource::<Vocabulary>(), &leaf.call.name);
    if leaf.used_as == Use::Action {
        let action = find(&vocabulary.actions, name, "add_script_action")?;
        return world.run_system_with(action, cue).map_err(|error| error.to_string());
    }
    let sensor = find(&vocabulary.sensors, name, "add_script_sensor")?;
    let is_true = world.run_system_with(sensor, cue).map_err(|error| error.to_string())? != leaf.call.negated;
    Ok(match leaf.used_as {
        _ if !is_true => Status::Failure,
        Use::Guard => Status::Running,
        _ => Status::Success,
    })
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
    (stage.hero_at, stage.held) = (hero_at, false);
    stage.conversation.tick(dt);
    let is_prologue = scenes.running.is_empty() && stage.conversation.is_active();

    if !scenes.is_current {
        world.run_system_cached_with(staging::reconcile, entity).ok()?;
        scenes.is_current = !is_prologue;
        if !is_prologue {
            open_scenes(entity, &mut scenes, world)?;
        }
    }
    for mut scene in std::mem::take(&mut scenes.running) {
        let status = scene.tick(entity, dt, world);
        if status == Status::Running {
            scenes.running.push(scene);
            continue;
        }
        world.run_system_cached_with(set::strike, (entity, scene.point)).ok()?;
        scenes.is_current = false;
        if status == Status::Success {
            finish(entity, scene.point, world)?;
        } else {
            scenes.running.push(Scene::new(scene.point, scene.failures + 1, world.get(entity)?, world.resource()));
        }
    }
    let is_over = scenes.running.is_empty();
    *world.get_mut::<Scenes>(entity)? = scenes;

    let mut stage = world.get_mut::<Stage>(entity)?;
    stage.interacted = false;
    if is_over && !stage.ended && !stage.conversation.is_active() && stage.director.ended(stage.story()) {
        (stage.ended, stage.spotlight) = (true, None);
        world.trigger(StoryEnded { entity });
    }
    Some(())
}

fn open_scenes(entity: Entity, scenes: &mut Scenes, world: &mut World) -> Option<()> {
    let open = world.get::<Stage>(entity)?.open_points();
    scenes.running.retain(|scene| open.contains(&scene.point));
    for id in open {
        if scenes.running.iter().any(|scene| scene.point == id) {
            continue;
        }
        scenes.running.push(Scene::new(id, 0, world.get(entity)?, world.resource()));
        let mut stage = world.get_mut::<Stage>(entity)?;
        let point = stage.story().point(id).clone();
        if point.present.iter().any(|&noun| stage.is_player(noun)) {
            stage.spotlight = None;
        }
        world.trigger(PlotPointStarted { entity, verb: point.verb, objective: point.objective });
    }
    Some(())
}

fn finish(entity: Entity, id: PointId, world: &mut World) -> Option<()> {
    let stage = world.get_mut::<Stage>(entity)?.into_inner();
    let story = &stage.world.story;
    if stage.director.finish(story, id) {
        if stage.director.ended(story) {
            stage.conversation.add(&story.epilogue, story, &stage.entities);
        }
        // Held for the one frame until the next scene starts, so that the hero cannot step out of a trap.
        stage.held = true;
        let point = story.point(id);
        let finished =
            PlotPointFinished { entity, verb: point.verb.clone(), summary: point.summary.clone(), point: id };
        world.trigger(finished);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_script_uses_only_known_actions_and_sensors() {
        let mut app = App::new();
        plugin(&mut app);
        let (lore, vocabulary) = (Lore::default(), app.world().resource::<Vocabulary>());
        for (name, verb) in &lore.verbs {
            let mut outline = Outline::default();
            outline.grow(&verb.script, &lore, 0);
            for Leaf { call, used_as, .. } in &outline.leaves {
                let is_known = match used_as {
                    Use::Action => vocabulary.actions.contains_key(&call.name),
                    _ => vocabulary.sensors.contains_key(&call.name),
                };
                assert!(is_known, "`{name}` calls `{}`", call.name);
            }
        }
    }
}
