//! Actions that bring people together and send them on their way.

use super::Status;
use super::context::{Action, RunningCall};
use crate::base::grid::Tile;
use crate::plugin::look::burst;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::stage::{Objective, REACH, Task};
use crate::story::{Fact, NounId};
use bevy::prelude::*;

pub(super) const ACTIONS: &[(&str, Action)] = &[
    ("gather", gather),
    ("watch", watch),
    ("meet", meet),
    ("walk-to", walk_to),
    ("mount", mount),
    ("travel", travel),
    ("step-inside", step_inside),
];

/// In tiles.
const OUT_OF_SIGHT: f32 = 24.0;

/// Everyone with a part comes to the plot point's place. A scene without the hero is shown.
fn gather(call: &mut RunningCall) -> Status {
    let point = call.point;
    let spot = call.spot();
    let mut late = None;
    for &noun in &point.present {
        let entity = call.entity_of(noun);
        let is_held = call.stage.director.holder_of(noun).is_some();
        if call.stage.is_player(noun) || is_held || call.is_at_scene(call.at(entity)) {
            continue;
        }
        let mark = if call.stage.gate_of(point).is_some() { spot } else { call.stage.home(noun, point.place, None) };
        // One who is called to a scene that the player has chosen does not keep them waiting.
        let is_awaited = call.stage.story().flow.is_some() && call.is_at_scene(call.stage.hero_at);
        if let Ok((mut at, ..)) = call.context.placed.get_mut(entity)
            && is_awaited
            && at.distance(centre(mark)) > OUT_OF_SIGHT
        {
            at.0 = centre(mark);
            call.context.commands.spawn(burst(call.stage.root, "puff", at.0));
        }
        if !call.bring_to(entity, mark) {
            late = Some(noun);
        }
    }
    if !call.has_player() {
        let is_framed = watch(call) == Status::Success;
        return Status::done_if(is_framed && late.is_none());
    }
    // A quest's journey sets out from wherever the other quests have left the hero.
    let has_set_out = call.stage.story().flow.is_some() && point.destination.is_some() && point.present.len() == 1;
    if !call.is_at_scene(call.stage.hero_at) && !has_set_out {
        call.ask(Task::Reach, centre(spot));
        return Status::Running;
    }
    let Some(late) = late else { return Status::Success };
    let text = format!("Wait for {}", call.stage.story().noun(late).label);
    call.stage.objective = Some(Objective { text, place: point.place, at: centre(spot), task: Task::Wait });
    Status::Running
}

/// Turns the camera on a scene that the hero has no part in.
fn watch(call: &mut RunningCall) -> Status {
    if call.has_player() {
        return Status::Success;
    }
    let actor_at = call.at(call.entity_of(call.actor()));
    let at = if call.is_at_scene(actor_at) { actor_at } else { centre(call.spot()) };
    if call.cue.is_first_tick() {
        call.stage.spotlight = Some(at);
    }
    call.ask(Task::Wait, at);
    Status::done_if(call.cue.elapsed >= if call.is_at_scene(call.stage.hero_at) { 0.3 } else { 1.0 })
}

/// The actor goes up to the first subject named. The player does so with the interact key.
fn meet(call: &mut RunningCall) -> Status {
    let actor = call.entity_of(call.actor());
    let target = call.subject(0).filter(|&target| target != actor);
    let hero_at = call.stage.hero_at;
    let spot = call.spot();
    if call.is_player(actor) {
        let at = match target {
            Some(target) => call.at(target),
            None if call.is_at_scene(hero_at) && call.stage.gate_of(call.point).is_none() => hero_at,
            None => centre(spot),
        };
        call.ask(Task::Interact, at);
        if !call.stage.interacted || hero_at.distance(at) > REACH {
            return Status::Running;
        }
        call.stage.interacted = false;
    } else if let Some(target) = target {
        if call.is_player(target) && !call.is_at_scene(hero_at) {
            call.ask(Task::Reach, centre(spot));
            return Status::Running;
        }
        call.ask(Task::Wait, call.at(actor));
        let (from, to) = (call.at(actor), call.at(target));
        let side = Tile::new(if from.x < to.x { -1 } else { 1 }, 0);
        let beside = Some(tile_at(to) + side).filter(|&tile| !call.stage.is_solid(tile)).unwrap_or(tile_at(to));
        if from.distance(to) > REACH && !call.walk(actor, beside, 0) {
            return Status::Running;
        }
    }
    for (one, other) in target.into_iter().flat_map(|target| [(actor, target), (target, actor)]) {
        if let Some(mut body) = call.body(one) {
            body.path.clear();
        }
        call.face(one, other);
    }
    Status::Success
}

/// The actor goes right onto the subject's tile.
fn walk_to(call: &mut RunningCall) -> Status {
    let Some(target) = call.subject(0) else { return Status::Success };
    let actor = call.entity_of(call.actor());
    let to = call.at(target);
    Status::done_if(call.arrive(actor, tile_at(to)))
}

fn mount(call: &mut RunningCall) -> Status {
    let rider = call.entity_of(call.actor());
    let mount = call.subject(0);
    let mount = mount.filter(|&mount| mount != rider);
    if let Some(mut body) = mount.and_then(|mount| call.body(mount)) {
        body.path.clear();
    }
    if let Some(mut body) = call.body(rider) {
        body.mount = mount;
    }
    Status::Success
}

/// The player leads the others to the destination. Anyone else sets off, and the story goes on
/// while they walk.
fn travel(call: &mut RunningCall) -> Status {
    let Some(destination) = call.point.destination else { return Status::Success };
    let companions: Vec<NounId> = call
        .point
        .present
        .iter()
        .copied()
        .filter(|&noun| call.stage.is_character(noun) && !call.stage.is_player(noun))
        .collect();
    let hero_at = call.stage.hero_at;
    let goal = centre(call.stage.centre_of(destination));
    if call.has_player() {
        for noun in companions {
            let entity = call.entity_of(noun);
            if call.at(entity).distance(hero_at) > 2.0 {
                call.walk(entity, tile_at(hero_at), 2);
                if let Some(mut body) = call.body(entity) {
                    body.pace = 5.4;
                }
            } else {
                if let Some(mut body) = call.body(entity) {
                    body.path.clear();
                }
            }
        }
        let text = call.point.objective.clone();
        call.stage.objective = Some(Objective { text, place: destination, at: goal, task: Task::Reach });
        return Status::done_if(call.is_within(destination, hero_at, -1));
    }
    if call.cue.is_first_tick() {
        for noun in companions {
            let mark = call.stage.home(noun, destination, None);
            call.walk(call.entity_of(noun), mark, 0);
        }
    }
    let text = call.point.summary.clone();
    call.stage.objective = Some(Objective { text, place: destination, at: goal, task: Task::Wait });
    Status::done_if(call.cue.elapsed >= 1.8)
}

/// A player who is about to be trapped goes well into the place.
fn step_inside(call: &mut RunningCall) -> Status {
    let hero = call.stage.story().hero;
    let place = call.point.place;
    if !call.point.adds.contains(&Fact::Trapped(hero, place)) || !call.stage.is_player(hero) {
        return Status::Success;
    }
    call.ask(Task::Reach, centre(call.spot()));
    Status::done_if(call.is_within(place, call.stage.hero_at, -1))
}

impl RunningCall<'_, '_, '_> {
    /// Sends someone to a tile, or asks the player to go there, and says whether they have arrived.
    pub(super) fn arrive(&mut self, entity: Entity, to: Tile) -> bool {
        if !self.is_player(entity) {
            return self.walk(entity, to, 0);
        }
        self.ask(Task::Reach, centre(to));
        self.stage.hero_at.distance(centre(to)) < if self.stage.is_solid(to) { REACH } else { 0.6 }
    }
}
