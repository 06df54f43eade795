//! What the built-in actions and sensors work with.

use super::{Cue, Foe, Status};
use crate::base::grid::{Tile, TileRect};
use crate::lore::ACTOR;
use crate::lore::art::Facing;
use crate::plugin::body::{Body, Gesture};
use crate::plugin::look::{Look, burst};
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::playback::{Play, Plays};
use crate::plugin::reconcile::{Placed, send};
use crate::plugin::{OwnDialogue, Position, Task};
use crate::story::{NounId, PlotPoint, PointId};
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

pub(super) type Action = fn(&mut RunningCall) -> Status;

/// Something that a script has spawned. Its later calls can name it as they name a role.
#[derive(Component)]
pub(super) struct Prop {
    pub world: Entity,
    pub point: PointId,
    pub name: String,
    /// It stays after its scene, until the next scene at another place ends.
    pub lingers: bool,
}

/// The parts of the ECS that an action may read and change.
#[derive(SystemParam)]
pub(super) struct ActionContext<'w, 's> {
    pub placed: Placed<'w, 's>,
    pub props: Query<'w, 's, (Entity, &'static Prop)>,
    pub foes: Query<'w, 's, &'static Foe>,
    pub own_dialogues: Query<'w, 's, &'static OwnDialogue>,
    pub time: Res<'w, Time>,
    pub commands: Commands<'w, 's>,
}

/// One call of a script, to an action or a sensor, in this frame.
pub(super) struct RunningCall<'a, 'w, 's> {
    pub cue: &'a Cue,
    pub point: &'a PlotPoint,
    pub play: Play<'a>,
    pub context: ActionContext<'w, 's>,
}

/// Wraps a built-in action or sensor as the ordinary system that a game's own would be.
pub(super) fn system<T: Copy>(
    run: fn(&mut RunningCall) -> T,
    otherwise: T,
) -> impl Fn(In<Cue>, Plays, ActionContext) -> T {
    move |In(cue), mut plays, context| {
        let Some(play) = plays.get(cue.world) else { return otherwise };
        let world = play.generated().clone();
        run(&mut RunningCall { cue: &cue, point: world.story.point(cue.point), play, context })
    }
}

/// Clears away what a scene has left.
pub(super) fn clear_scene(In((world, id)): In<(Entity, PointId)>, mut plays: Plays, mut context: ActionContext) {
    let Some(mut play) = plays.get(world) else { return };
    let place = |id: PointId| play.story().point(id).place;
    for (entity, prop) in context.props.iter().filter(|(_, prop)| prop.world == world) {
        let is_done_with = if prop.lingers { place(prop.point) != place(id) } else { prop.point == id };
        if is_done_with {
            if let Ok((at, ..)) = context.placed.get(entity) {
                context.commands.spawn(burst(play.cast.root, "puff", at.0));
            }
            context.commands.entity(entity).try_despawn();
        }
    }
    for noun in &play.story().point(id).present {
        context.commands.entity(play.cast.nouns[noun.0]).try_remove::<Foe>();
    }
    play.stage.obstacles.clear_scene();
    play.playback.goal = None;
}

impl RunningCall<'_, '_, '_> {
    /// The plot point's own, in the player's language.
    pub fn objective(&self) -> String {
        self.play.story().point(self.cue.point).objective.clone()
    }

    /// The noun in the role that an argument names.
    pub fn noun(&self, index: usize) -> Option<NounId> {
        self.point.roles.get(self.cue.argument(index)?).copied()
    }

    pub fn actor(&self) -> NounId {
        self.point.roles.get(ACTOR).copied().unwrap_or(self.play.story().hero)
    }

    pub fn entity_of(&self, noun: NounId) -> Entity {
        self.play.cast.nouns[noun.0]
    }

    /// The first role or prop named from argument `from` on that is there to be seen. A thing
    /// that someone holds is found with them.
    pub fn subject(&self, from: usize) -> Option<Entity> {
        (from..self.cue.call.arguments.len()).find_map(|index| match self.noun(index) {
            Some(noun) if !self.point.present.contains(&noun) => None,
            Some(noun) => Some(self.entity_of(self.play.state.director.holder_of(noun).unwrap_or(noun))),
            None => self.prop(self.cue.argument(index)?),
        })
    }

    pub fn prop(&self, name: &str) -> Option<Entity> {
        self.props(name).next()
    }

    pub fn props(&self, name: &str) -> impl Iterator<Item = Entity> {
        let is_it =
            move |prop: &Prop| (prop.world, prop.point) == (self.cue.world, self.cue.point) && prop.name == name;
        self.context.props.iter().filter(move |(_, prop)| is_it(prop)).map(|(entity, _)| entity)
    }

    pub fn spawn_prop(&mut self, name: &str, look: Look, at: Vec2, lingers: bool) -> Entity {
        let prop = Prop { world: self.cue.world, point: self.cue.point, name: name.to_owned(), lingers };
        self.context
            .commands
            .spawn((Name::new(name.to_owned()), prop, look, Position(at), ChildOf(self.play.cast.root)))
            .id()
    }

    pub fn at(&self, entity: Entity) -> Vec2 {
        self.context.placed.get(entity).map_or(centre(self.spot()), |(at, ..)| at.0)
    }

    pub fn body(&mut self, entity: Entity) -> Option<Mut<'_, Body>> {
        self.context.placed.get_mut(entity).ok()?.3
    }

    pub fn gesture(&mut self, entity: Entity, gesture: Gesture, seconds: f32) {
        if let Some(mut body) = self.body(entity) {
            body.gesture = Some((gesture, seconds));
        }
    }

    /// Stops someone where they are.
    pub fn halt(&mut self, entity: Entity) {
        if let Some(mut body) = self.body(entity) {
            body.path.clear();
        }
    }

    pub fn turn(&mut self, entity: Entity, facing: Facing) {
        if let Some(mut body) = self.body(entity) {
            body.facing = facing;
        }
    }

    /// Shows a short effect, such as a puff of smoke.
    pub fn burst(&mut self, sprite: &str, at: Vec2) {
        self.context.commands.spawn(burst(self.play.cast.root, sprite, at));
    }

    pub fn face(&mut self, entity: Entity, other: Entity) {
        let direction = self.at(other) - self.at(entity);
        if let Some(mut body) = self.body(entity) {
            body.face(direction);
        }
    }

    pub fn is_player(&self, entity: Entity) -> bool {
        entity == self.play.hero() && self.play.state.is_player(self.play.story().hero)
    }

    pub fn has_player(&self) -> bool {
        self.play.has_player(self.point)
    }

    pub fn is_handed_over(&self) -> bool {
        self.context.own_dialogues.get(self.cue.world).is_ok_and(|own| own.has(&self.play.state.ids[self.cue.point.0]))
    }

    /// The middle of the scene.
    pub fn spot(&self) -> Tile {
        self.play.spot_of(self.point)
    }

    pub fn is_at_scene(&self, at: Vec2) -> bool {
        match self.play.gate_of(self.point) {
            Some(gate) => at.distance(centre(gate)) < 4.0,
            None => self.play.world.venue_of(self.point).is_none_or(|it| it.venue.contains(tile_at(at))),
        }
    }

    pub fn is_within(&self, place: NounId, at: Vec2, margin: i32) -> bool {
        self.play.world.place(place).is_none_or(|place| place.venue.grown(margin).contains(tile_at(at)))
    }

    /// Gives the player the plot point's objective.
    pub fn ask(&mut self, task: Task, at: Vec2) {
        self.play.ask(self.objective(), self.point.place, at, task);
    }

    /// Keeps the hero still until the action is `seconds` old.
    pub fn hold_for(&mut self, seconds: f32) -> Status {
        self.play.playback.held |= self.has_player();
        if let Some(objective) = &mut self.play.playback.goal {
            objective.task = Task::Wait;
        }
        Status::done_if(self.cue.elapsed >= seconds)
    }

    /// Gives the bystanders and things that stand in `area` new places outside it.
    pub fn clear(&mut self, area: TileRect) {
        let Some(floor) = self.play.world.venue_of(self.point).map(|place| place.venue.grown(-1)) else { return };
        for (noun, (place, home)) in self.play.homes.clone() {
            let is_free = |&tile: &Tile| {
                let is_apart = self.play.homes.values().all(|(_, other)| other.steps_to(tile) > 1);
                is_apart && !self.play.is_solid(tile) && self.play.thing_spot_at(tile).is_none()
            };
            if area.contains(home)
                && self.play.thing_spot_at(home).is_none()
                && let Some(aside) = floor
                    .tiles()
                    .filter(|&tile| !area.contains(tile))
                    .filter(is_free)
                    .min_by_key(|tile| tile.steps_to(home))
            {
                self.play.stage.homes.insert(noun, (place, aside));
                self.bring_to(self.entity_of(noun), aside);
            }
        }
    }

    /// Has someone walk to `to`, or puts a thing there. Says whether it has arrived.
    pub fn bring_to(&mut self, entity: Entity, to: Tile) -> bool {
        if let Ok((mut at, _, _, None)) = self.context.placed.get_mut(entity) {
            at.0 = centre(to);
        }
        self.walk(entity, to, 0)
    }

    /// Has someone walk to `to`, and says whether they have arrived. A goal that moves by no more
    /// than `slack` tiles keeps the path.
    pub fn walk(&mut self, entity: Entity, to: Tile, slack: i32) -> bool {
        let Ok((mut at, _, _, Some(mut body))) = self.context.placed.get_mut(entity) else { return true };
        let slack = slack.max(i32::from(self.play.is_solid(to)));
        let end = body.path.back().copied().unwrap_or(tile_at(at.0));
        let is_off_course = end.steps_to(to) > slack;
        if is_off_course && body.dead {
            at.0 = centre(to);
        } else if is_off_course {
            send(&self.play, &mut body, &mut at, to, &mut self.context.commands);
        }
        body.path.is_empty()
    }
}
