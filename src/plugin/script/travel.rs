//! Actions that bring people together and send them on their way.

use super::Status;
use super::set::{Action, Set};
use crate::base::grid::Tile;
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

/// Everyone with a part comes to the plot point's place. A scene without the hero is shown.
fn gather(set: &mut Set) -> Status {
    let (point, spot) = (set.point, set.spot());
    let mut late = None;
    for &noun in &point.present {
        let entity = set.entity_of(noun);
        let is_held = set.stage.director.holder_of(noun).is_some();
        if set.stage.is_player(noun) || is_held || set.is_on_set(set.at(entity)) {
            continue;
        }
        let mark = if set.stage.gate_of(point).is_some() { spot } else { set.stage.home(noun, point.place, None) };
        if !set.bring_to(entity, mark) {
            late = Some(noun);
        }
    }
    if !set.has_player() {
        let is_framed = watch(set) == Status::Success;
        return Status::done_if(is_framed && late.is_none());
    }
    if !set.is_on_set(set.stage.hero_at) {
        set.ask(Task::Reach, centre(spot));
        return Status::Running;
    }
    let Some(late) = late else { return Status::Success };
    let text = format!("Wait for {}", set.stage.story().noun(late).label);
    set.stage.objective = Some(Objective { text, place: point.place, at: centre(spot), task: Task::Wait });
    Status::Running
}

/// Turns the camera on a scene that the hero has no part in.
fn watch(set: &mut Set) -> Status {
    if set.has_player() {
        return Status::Success;
    }
    let actor_at = set.at(set.entity_of(set.actor()));
    let at = if set.is_on_set(actor_at) { actor_at } else { centre(set.spot()) };
    if set.cue.is_first_tick() {
        set.stage.spotlight = Some(at);
    }
    set.ask(Task::Wait, at);
    Status::done_if(set.cue.elapsed >= if set.is_on_set(set.stage.hero_at) { 0.3 } else { 1.0 })
}

/// The actor goes up to the first subject named. The player does so with the interact key.
fn meet(set: &mut Set) -> Status {
    let actor = set.entity_of(set.actor());
    let target = set.subject(0).filter(|&target| target != actor);
    let (hero_at, spot) = (set.stage.hero_at, set.spot());
    if set.is_player(actor) {
        let at = match target {
            Some(target) => set.at(target),
            None if set.is_on_set(hero_at) && set.stage.gate_of(set.point).is_none() => hero_at,
            None => centre(spot),
        };
        set.ask(Task::Interact, at);
        if !set.stage.interacted || hero_at.distance(at) > REACH {
            return Status::Running;
        }
        set.stage.interacted = false;
    } else if let Some(target) = target {
        if set.is_player(target) && !set.is_on_set(hero_at) {
            set.ask(Task::Reach, centre(spot));
            return Status::Running;
        }
        set.ask(Task::Wait, set.at(actor));
        let (from, to) = (set.at(actor), set.at(target));
        let side = Tile::new(if from.x < to.x { -1 } else { 1 }, 0);
        let beside = Some(tile_at(to) + side).filter(|&tile| !set.stage.is_solid(tile)).unwrap_or(tile_at(to));
        if from.distance(to) > REACH && !set.walk(actor, beside, 0) {
            return Status::Running;
        }
    }
    for (one, other) in target.into_iter().flat_map(|target| [(actor, target), (target, actor)]) {
        set.body(one).into_iter().for_each(|mut body| body.path.clear());
        set.face(one, other);
    }
    Status::Success
}

/// The actor goes right onto the subject's tile.
fn walk_to(set: &mut Set) -> Status {
    let Some(target) = set.subject(0) else { return Status::Success };
    let (actor, to) = (set.entity_of(set.actor()), set.at(target));
    Status::done_if(set.arrive(actor, tile_at(to)))
}

fn mount(set: &mut Set) -> Status {
    let (rider, mount) = (set.entity_of(set.actor()), set.subject(0));
    let mount = mount.filter(|&mount| mount != rider);
    mount.and_then(|mount| set.body(mount)).into_iter().for_each(|mut body| body.path.clear());
    set.body(rider).into_iter().for_each(|mut body| body.mount = mount);
    Status::Success
}

/// The player leads the others to the destination. Anyone else sets off, and the story goes on
/// while they walk.
fn travel(set: &mut Set) -> Status {
    let Some(destination) = set.point.destination else { return Status::Success };
    let companions: Vec<NounId> = set
        .point
        .present
        .iter()
        .copied()
        .filter(|&noun| set.stage.is_character(noun) && !set.stage.is_player(noun))
        .collect();
    let (hero_at, goal) = (set.stage.hero_at, centre(set.stage.centre_of(destination)));
    if set.has_player() {
        for noun in companions {
            let entity = set.entity_of(noun);
            if set.at(entity).distance(hero_at) > 2.0 {
                set.walk(entity, tile_at(hero_at), 2);
                set.body(entity).into_iter().for_each(|mut body| body.pace = 5.4);
            } else {
                set.body(entity).into_iter().for_each(|mut body| body.path.clear());
            }
        }
        let text = set.point.objective.clone();
        set.stage.objective = Some(Objective { text, place: destination, at: goal, task: Task::Reach });
        return Status::done_if(set.is_within(destination, hero_at, -1));
    }
    if set.cue.is_first_tick() {
        for noun in companions {
            let mark = set.stage.home(noun, destination, None);
            set.walk(set.entity_of(noun), mark, 0);
        }
    }
    let text = set.point.summary.clone();
    set.stage.objective = Some(Objective { text, place: destination, at: goal, task: Task::Wait });
    Status::done_if(set.cue.elapsed >= 1.8)
}

/// A player who is about to be trapped goes well into the place.
fn step_inside(set: &mut Set) -> Status {
    let (hero, place) = (set.stage.story().hero, set.point.place);
    if !set.point.adds.contains(&Fact::Trapped(hero, place)) || !set.stage.is_player(hero) {
        return Status::Success;
    }
    set.ask(Task::Reach, centre(set.spot()));
    Status::done_if(set.is_within(place, set.stage.hero_at, -1))
}

impl Set<'_, '_, '_> {
    /// Sends someone to a tile, or asks the player to go there, and says whether they have arrived.
    pub(super) fn arrive(&mut self, entity: Entity, to: Tile) -> bool {
        if !self.is_player(entity) {
            return self.walk(entity, to, 0);
        }
        self.ask(Task::Reach, centre(to));
        self.stage.hero_at.distance(centre(to)) < if self.stage.is_solid(to) { REACH } else { 0.6 }
    }
}
