//! One plot point's behaviour tree while it runs.

use super::cue::{Cue, ScriptRegistry, Status};
use super::tree::{Leaf, LeafRole, Outline};
use super::{Foe, contest, context};
use crate::base::diagnostic::closest;
use crate::lore::{Call, GENERIC_VERB, Lore, Script};
use crate::plugin::playback::{Play, Plays};
use crate::story::PointId;
use crate::world::snapshot::Bookmark;
use bevy::prelude::*;
use bonsai_bt::{ActionArgs, BT, UpdateArgs};
use std::collections::BTreeMap;
use std::sync::Arc;

/// After this many failures a plot point is told instead of played, so that no script can stop the story.
const TRIES: u32 = 3;
/// What these actions set up is not in a saved game, so they run again when it is loaded.
const SETTING_UP: [&str; 8] = ["decorate", "guests", "prop", "mount", "fall", "objective", "open-way", "close-trap"];

/// The action that the player can lose.
const FIGHT: &str = "fight";

/// How a frame has left a scene.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SceneEnd {
    Finished,
    /// The player has lost or declined it.
    Lost,
    /// Its script has found no way to play it.
    Broken,
}

pub(crate) struct Scene {
    pub point: PointId,
    pub outline: Outline,
    tree: BT<usize, ()>,
    roles: Arc<BTreeMap<String, Entity>>,
    pub failures: u32,
}

impl Scene {
    pub(super) fn new(id: PointId, failures: u32, play: &Play, lore: &Lore) -> Self {
        let point = play.story().point(id);
        let step = |name: &str| Script::Do(Call::named(name));
        let mut script = match lore.verbs.get(&point.verb).or(lore.verbs.get(GENERIC_VERB)) {
            Some(verb) if failures < TRIES => verb.script.clone(),
            _ => vec![Script::Do(Call { text: "{summary}".to_owned(), ..Call::named("narrate") })],
        };
        // A script need not mention dialogue for the writer's lines to be heard.
        if !lore.calls(&script, "lines") {
            script.push(step("lines"));
        }
        if play.choices.chosen.as_ref().is_some_and(|chosen| !chosen.lifts.is_empty())
            && !lore.calls(&script, "open-way")
        {
            script.push(step("open-way"));
        }
        script.push(step("closing-lines"));
        let mut outline = Outline::default();
        let tree = BT::new(outline.grow(&script, lore, 0), ());
        Self { point: id, outline, tree, roles: Arc::new(play.roles(id)), failures }
    }

    pub fn bookmark(&self) -> Bookmark {
        let leaves = self.outline.leaves.iter().enumerate();
        let ended =
            leaves.filter_map(|(index, leaf)| Some((index, leaf.call.name.clone(), leaf.outcome.or(leaf.replay)?)));
        Bookmark { point: self.point, ended: ended.collect() }
    }

    /// Skips what was played before the bookmark. A script that has changed since starts again.
    pub fn open_at(&mut self, bookmark: &Bookmark) {
        let leaves = &mut self.outline.leaves;
        let is_there =
            |(index, name, _): &(usize, String, bool)| leaves.get(*index).is_some_and(|leaf| leaf.call.name == *name);
        if bookmark.point == self.point && bookmark.ended.iter().all(is_there) {
            for (index, name, outcome) in &bookmark.ended {
                leaves[*index].replay = Some(*outcome).filter(|_| !SETTING_UP.contains(&name.as_str()));
            }
        }
    }

    /// `None` while it runs.
    pub(super) fn tick(&mut self, entity: Entity, dt: f32, world: &mut World) -> Option<SceneEnd> {
        let mut is_lost = false;
        let event: bonsai_bt::Event = UpdateArgs { dt: dt.into() }.into();
        let Self { point, outline, tree, roles, .. } = self;
        let mut run = |args: ActionArgs<bonsai_bt::Event, usize>, _: &mut ()| {
            let leaf = &mut outline.leaves[*args.action];
            let previous = leaf.running;
            let elapsed = leaf.running.map_or(0.0, |elapsed| elapsed + dt);
            let cue =
                Cue { world: entity, point: *point, call: leaf.call.clone(), roles: roles.clone(), previous, elapsed };
            let is_fight = leaf.role == LeafRole::Action && leaf.call.name == FIGHT && leaf.replay.is_none();
            let foe = is_fight.then(|| engage(cue.clone(), world)).flatten();
            let mut status = run_leaf(leaf, cue, world).unwrap_or_else(|problem| {
                error!("a script cannot run `{}`: {problem}", leaf.call.name);
                Status::Failure
            });
            if let Some(mut foe) =
                foe.filter(|_| status != Status::Running).and_then(|it| world.get_entity_mut(it).ok())
            {
                foe.remove::<Foe>();
                // The script's next behaviour would play the same fight without the player, who would then have won.
                is_lost = status == Status::Failure;
                if is_lost {
                    status = Status::Running;
                }
            }
            leaf.running = (status == Status::Running).then_some(elapsed);
            leaf.outcome = (status != Status::Running).then_some(status == Status::Success);
            match status {
                Status::Running => bonsai_bt::RUNNING,
                Status::Success => (bonsai_bt::Success, 0.0),
                Status::Failure => (bonsai_bt::Failure, 0.0),
            }
        };
        match tree.tick(&event, &mut run) {
            _ if is_lost => Some(SceneEnd::Lost),
            Some((bonsai_bt::Running, _)) => None,
            Some((bonsai_bt::Success, _)) => Some(SceneEnd::Finished),
            _ => Some(SceneEnd::Broken),
        }
    }
}

fn engage(cue: Cue, world: &mut World) -> Option<Entity> {
    let system = |cue: In<Cue>, plays: Plays, context: context::ActionContext| {
        context::system(contest::engage, None)(cue, plays, context)
    };
    world.run_system_cached_with(system, cue).ok().flatten()
}

fn run_leaf(leaf: &Leaf, cue: Cue, world: &mut World) -> Result<Status, String> {
    fn find<T: Copy>(known: &BTreeMap<String, T>, name: &str, adder: &str) -> Result<T, String> {
        known.get(name).copied().ok_or_else(|| match closest(name, known.keys().map(String::as_str)) {
            Some(close) => format!("it is unknown; did you mean `{close}`?"),
            None => format!("it is unknown; add it with `{adder}`"),
        })
    }
    if let Some(succeeded) = leaf.replay {
        return Ok(if succeeded { Status::Success } else { Status::Failure });
    }
    let registry = world.resource::<ScriptRegistry>();
    let name = &leaf.call.name;
    if leaf.role == LeafRole::Action {
        let action = find(&registry.actions, name, "add_script_action")?;
        return world.run_system_with(action, cue).map_err(|error| error.to_string());
    }
    let sensor = find(&registry.sensors, name, "add_script_sensor")?;
    let is_true = world.run_system_with(sensor, cue).map_err(|error| error.to_string())? != leaf.call.negated;
    Ok(match leaf.role {
        _ if !is_true => Status::Failure,
        LeafRole::Guard => Status::Running,
        _ => Status::Success,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_script_uses_only_known_actions_and_sensors() {
        let mut app = App::new();
        crate::plugin::script::plugin(&mut app);
        let lore = Lore::default();
        let registry = app.world().resource::<ScriptRegistry>();
        for (name, verb) in &lore.verbs {
            let mut outline = Outline::default();
            outline.grow(&verb.script, &lore, 0);
            for Leaf { call, role, .. } in &outline.leaves {
                let is_known = match role {
                    LeafRole::Action => registry.actions.contains_key(&call.name),
                    _ => registry.sensors.contains_key(&call.name),
                };
                assert!(is_known, "`{name}` calls `{}`", call.name);
            }
        }
    }
}
