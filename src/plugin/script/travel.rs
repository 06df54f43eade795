//! Actions that bring people together and send them on their way.

use super::Status;
use super::context::{Action, RunningCall};
use crate::base::grid::Tile;
use crate::plugin::look::burst;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::{Stage, Task};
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
/// How fast a companion follows the hero, in tiles a second.
const FOLLOWING_PACE: f32 = 5.4;

/// Everyone with a part comes to the plot point's place. A scene without the hero is shown.
fn gather(call: &mut RunningCall) -> Status {
    let point = call.point;
    let spot = call.spot();
    let mut late = None;
    for &noun in &point.present {
        let entity = call.entity_of(noun);
        let is_held = call.play.state.director.holder_of(noun).is_some();
        if call.play.state.is_player(noun) || is_held || call.is_at_scene(call.at(entity)) {
            continue;
        }
        let mark = if call.play.gate_of(point).is_some() { spot } else { call.play.mark_in_scene(noun, point) };
        // One who is called to a scene that the player has chosen does not keep them waiting.
        let is_awaited = call.play.story().flow.is_some() && call.is_at_scene(call.play.playback.hero_at);
        if let Ok((mut at, ..)) = call.context.placed.get_mut(entity)
            && is_awaited
            && at.distance(centre(mark)) > OUT_OF_SIGHT
        {
            at.0 = centre(mark);
            call.context.commands.spawn(burst(call.play.cast.root, "puff", at.0));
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
    let has_set_out = call.play.story().flow.is_some() && point.destination.is_some() && point.present.len() == 1;
    if !call.is_at_scene(call.play.playback.hero_at) && !has_set_out {
        call.ask(Task::Reach, centre(spot));
        return Status::Running;
    }
    let Some(late) = late else {
        call.play.playback.goal.take_if(|goal| goal.task == Task::Wait && !call.cue.is_first_tick());
        return Status::Success;
    };
    let text = crate::story::wording::wait_for(&call.play.generated().story.noun(late).label);
    let text = call.play.language().in_context("objective", &text).to_owned();
    call.play.ask(text, point.place, centre(spot), Task::Wait);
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
        call.play.playback.spotlight = Some(at);
    }
    call.ask(Task::Wait, at);
    let camera_seconds = if call.is_at_scene(call.play.playback.hero_at) { 0.3 } else { 1.0 };
    Status::done_if(call.cue.elapsed >= camera_seconds)
}

/// The actor goes up to the first subject named. The player does so with the interact key.
fn meet(call: &mut RunningCall) -> Status {
    let actor = call.entity_of(call.actor());
    let target = call.subject(0).filter(|&target| target != actor);
    let hero_at = call.play.playback.hero_at;
    let spot = call.spot();
    let obstacle = call.play.gate_of(call.point).and_then(|tile| call.play.obstacle_beside(tile));
    if let Some(obstacle) = obstacle.filter(|_| call.is_player(actor)) {
        call.ask(Task::Open(obstacle), centre(spot));
        return Status::done_if(call.play.obstacles.locks.struck == Some(obstacle));
    } else if call.is_player(actor) {
        let at = match target {
            Some(target) => call.at(target),
            None if call.is_at_scene(hero_at) && call.play.gate_of(call.point).is_none() => hero_at,
            None => centre(spot),
        };
        call.ask(Task::Interact, at);
        if !call.play.playback.interacted || !call.play.is_within_reach(hero_at, at) {
            return Status::Running;
        }
        call.play.playback.interacted = false;
    } else if let Some(target) = target {
        if call.is_player(target) && !call.is_at_scene(hero_at) {
            call.ask(Task::Reach, centre(spot));
            return Status::Running;
        }
        call.ask(Task::Wait, call.at(actor));
        let (from, to) = (call.at(actor), call.at(target));
        let side = Tile::new(if from.x < to.x { -1 } else { 1 }, 0);
        let beside = Some(tile_at(to) + side).filter(|&tile| !call.play.is_solid(tile)).unwrap_or(tile_at(to));
        if from.distance(to) > Stage::REACH && !call.walk(actor, beside, 0) {
            return Status::Running;
        }
    }
    for (one, other) in target.into_iter().flat_map(|target| [(actor, target), (target, actor)]) {
        call.halt(one);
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
    if let Some(mount) = mount {
        call.halt(mount);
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
        .filter(|&noun| call.play.is_character(noun) && !call.play.state.is_player(noun))
        .collect();
    let hero_at = call.play.playback.hero_at;
    let goal = centre(call.play.centre_of(destination));
    if call.has_player() {
        for noun in companions {
            let entity = call.entity_of(noun);
            if call.at(entity).distance(hero_at) > 2.0 {
                call.walk(entity, tile_at(hero_at), 2);
                if let Some(mut body) = call.body(entity) {
                    body.pace = FOLLOWING_PACE;
                }
            } else {
                call.halt(entity);
            }
        }
        let text = call.objective();
        call.play.ask(text, destination, goal, Task::Reach);
        return Status::done_if(call.is_within(destination, hero_at, -1));
    }
    if call.cue.is_first_tick() {
        for noun in companions {
            let mark = call.play.home(noun, destination, None);
            call.walk(call.entity_of(noun), mark, 0);
        }
    }
    let text = call.play.story().point(call.cue.point).summary.clone();
    call.play.ask(text, destination, goal, Task::Wait);
    Status::done_if(call.cue.elapsed >= 1.8)
}

/// A player who is about to be trapped goes well into the place.
fn step_inside(call: &mut RunningCall) -> Status {
    let hero = call.play.story().hero;
    let place = call.point.place;
    if !call.point.adds.contains(&Fact::Trapped(hero, place)) || !call.play.state.is_player(hero) {
        return Status::Success;
    }
    call.ask(Task::Reach, centre(call.spot()));
    let hero_at = call.play.playback.hero_at;
    // The gate before a room's stairs lies on its floor, and would push a hero who stands in it out.
    let mut gates = call.play.world.gates.iter().filter(|gate| gate.place == place);
    let is_in_gateway = gates.any(|gate| gate.tiles.grown(1).contains(tile_at(hero_at)));
    Status::done_if(call.is_within(place, hero_at, -1) && !is_in_gateway)
}

impl RunningCall<'_, '_, '_> {
    /// Sends someone to a tile, or asks the player to go there, and says whether they have arrived.
    pub(super) fn arrive(&mut self, entity: Entity, to: Tile) -> bool {
        if !self.is_player(entity) {
            return self.walk(entity, to, 0);
        }
        self.ask(Task::Reach, centre(to));
        let near_enough = if self.play.is_solid(to) { Stage::REACH } else { 0.6 };
        self.play.playback.hero_at.distance(centre(to)) < near_enough
    }
}
