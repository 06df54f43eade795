//! Characters and things on the map, and how they walk.

use super::look::{Depth, Fleeting, Look};
use super::motion::{self, centre};
use super::playback::Playback;
use super::{Dialogue, Stage, StoryWorldSystems, frame_time};
use crate::base::grid::Tile;
use crate::lore::Picture;
use crate::lore::art::{Facing, Pose, TILE, figure_frame};
use bevy::prelude::*;
use std::collections::VecDeque;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (walk, carry_riders, fade).chain().in_set(StoryWorldSystems::Walk))
        .add_systems(Update, (pose, place).chain().in_set(StoryWorldSystems::Present).in_set(PoseSystems));
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct PoseSystems;

/// Tiles a second.
pub(super) const WALKING_PACE: f32 = 4.6;
/// Nobody wants to wait for a walk that they cannot see.
const UNSEEN_PACE: f32 = 60.0;
/// In tiles.
const HOP_HEIGHT: f32 = 0.7;
/// A rider is so many times as fast as a walker.
const RIDING_FACTOR: f32 = 1.6;
/// How far to each side of what the player looks at a walk can be seen, in tiles.
const SIGHT: Vec2 = Vec2::new(17.0, 11.0);

/// Where an entity stands on its world's map, in tiles, with y counting rows downwards. Its
/// [`Transform`] follows, at 16 units a tile or a theme's tile size. The insides of buildings lie south of the land: see [`Stage::outdoors`].
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Deref, DerefMut, Reflect)]
#[reflect(Component)]
pub struct Position(pub Vec2);

/// On the parent of all that was spawned for a world.
#[derive(Component, Clone, Copy)]
pub(super) struct Scenery {
    pub tile_size: f32,
}

/// Marks the character that the player plays, or the stand-in of a [`HeroOf`](super::HeroOf).
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct Hero;

/// A pose that a [`Body`] holds for a while. Start one by setting [`Body::gesture`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Gesture {
    /// The character winds up and strikes.
    Attack,
    /// The character holds both arms up.
    Cheer,
    /// The character lies on the ground.
    Fallen,
}

impl Gesture {
    /// The frame of a [`Picture::Figure`] that shows this pose from the front.
    pub fn frame(self) -> u32 {
        let pose = match self {
            Gesture::Attack => Pose::Attack(1),
            Gesture::Cheer => Pose::Cheer,
            Gesture::Fallen => Pose::Fallen,
        };
        figure_frame(Facing::Down, pose)
    }
}

/// The component that animates a character. It picks the frame of their [`Look`] from the way they face and from how
/// their [`Position`] changes, so you only have to move them.
///
/// Each of the story's characters has one, and so does one that you spawn with [`Stage::character`].
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component, opaque)]
pub struct Body {
    /// The direction in which the character looks.
    pub facing: Facing,
    /// The pose that the character holds, and the seconds for which it still lasts. The plugin counts these down.
    pub gesture: Option<(Gesture, f32)>,
    /// The entity that the character rides. The plugin carries it along under them.
    pub mount: Option<Entity>,
    pub(super) world: Entity,
    pub(super) path: VecDeque<Tile>,
    pub(super) pace: f32,
    pub(super) dead: bool,
    /// It has a part in an open plot point, so it must not wander.
    pub(super) busy: bool,
    /// The distance walked without a stop, which drives the walk cycle.
    stride: f32,
    /// The tile on which a hop ends.
    landing: Option<Tile>,
    last_seen: Vec2,
}

impl Body {
    /// A body for a character who stands at the position `at`. `world` is the entity that has the [`Stage`].
    pub fn new(world: Entity, at: Vec2) -> Self {
        Self {
            world,
            facing: Facing::Down,
            gesture: None,
            path: VecDeque::new(),
            pace: WALKING_PACE,
            mount: None,
            dead: false,
            busy: false,
            stride: 0.0,
            landing: None,
            last_seen: at,
        }
    }

    pub(super) fn hop(&mut self, brink: Tile, landing: Tile) {
        self.path = VecDeque::from([brink, landing]);
        self.landing = Some(landing);
    }

    /// Whether the character is dead in the story.
    pub fn is_dead(&self) -> bool {
        self.dead
    }

    /// Whether the story is walking the character somewhere.
    pub fn is_walking(&self) -> bool {
        !self.path.is_empty()
    }

    /// Whether the story is in charge of the character just now. If your game lets characters wander, leave this one
    /// alone while that is so.
    pub fn is_directed(&self) -> bool {
        self.busy || self.dead || self.gesture.is_some() || self.mount.is_some() || self.is_walking()
    }

    /// The direction in which the character looks, as a step of one tile. Its y counts downwards, as in a [`Position`].
    pub fn ahead(&self) -> Vec2 {
        motion::ahead(self.facing)
    }

    /// Turns the character to whichever of the four sides is nearest to `direction`. A direction of zero changes
    /// nothing.
    pub fn face(&mut self, direction: Vec2) {
        if direction.length_squared() > 1e-6 {
            self.facing = motion::facing(direction);
        }
    }
}

fn walk(
    time: Res<Time>,
    stages: Query<(&Stage, &Dialogue, &Playback)>,
    mut bodies: Query<(&mut Body, &mut Position, Has<Hero>)>,
) {
    let dt = frame_time(&time);
    for (mut body, mut at, is_hero) in &mut bodies {
        let Ok((stage, dialogue, playback)) = stages.get(body.world) else { continue };
        // A pose is held while the player reads, but a blow is not.
        let is_attacking = matches!(body.gesture, Some((Gesture::Attack, _)));
        if is_attacking || !dialogue.is_active() {
            body.gesture = body.gesture.map(|(gesture, left)| (gesture, left - dt)).filter(|&(_, left)| left > 0.0);
        }
        if body.path.is_empty() {
            continue;
        }
        body.gesture = None;
        let is_seen = |at: Vec2| (at - playback.focus()).abs().cmplt(SIGHT).all();
        let mut unseen_steps = (UNSEEN_PACE * dt).ceil() as u32;
        while unseen_steps > 0 && !is_seen(at.0) {
            at.0 = body.path.pop_front().map_or(at.0, centre);
            unseen_steps -= 1;
        }
        let towards = motion::steer(at.0, &mut body.path, centre, |tile| stage.is_solid(tile));
        if let Some(far_end) = stage.other_end(motion::tile_at(at.0)).map(centre).filter(|&end| Some(end) == towards) {
            at.0 = far_end;
        } else if let Some(towards) = towards {
            let pace = if body.mount.is_some() { body.pace * RIDING_FACTOR } else { body.pace };
            body.face(towards - at.0);
            at.0 = at.move_towards(towards, pace * dt);
        }
        if body.path.is_empty() && !is_hero {
            body.mount = None;
        }
    }
}

fn carry_riders(riders: Query<(Entity, &Body)>, mut placed: Query<(&mut Position, &mut Look)>) {
    for (rider, body) in &riders {
        let Some(Ok([(at, _), (mut under, mut look)])) = body.mount.map(|mount| placed.get_many_mut([rider, mount]))
        else {
            continue;
        };
        under.0 = at.0 - Vec2::Y * 0.02;
        if matches!(body.facing, Facing::Left | Facing::Right) {
            look.mirrored = body.facing == Facing::Left;
        }
    }
}

fn fade(time: Res<Time>, mut effects: Query<(Entity, &mut Fleeting)>, mut commands: Commands) {
    for (entity, mut fleeting) in &mut effects {
        fleeting.age += frame_time(&time);
        if fleeting.age >= fleeting.life {
            commands.entity(entity).try_despawn();
        }
    }
}

fn pose(mut bodies: Query<(&mut Body, &Position, &mut Look)>) {
    for (mut body, at, mut look) in &mut bodies {
        let moved = at.distance(body.last_seen);
        body.stride = if moved > 1e-3 { body.stride + moved.min(1.0) } else { 0.0 };
        body.last_seen = at.0;
        let step = (body.stride * 1.8) as u32;
        if body.landing.is_some() && body.path.is_empty() {
            body.landing = None;
        }
        let hop = body.landing.map_or(0.0, |landing| at.distance(centre(landing)).min(2.0));
        let pose = match body.gesture {
            _ if body.dead => Pose::Fallen,
            Some((Gesture::Fallen, _)) => Pose::Fallen,
            Some((Gesture::Cheer, _)) => Pose::Cheer,
            Some((Gesture::Attack, left)) => Pose::Attack(u32::from(left < 0.2)),
            None if body.stride > 0.0 && body.mount.is_none() => Pose::Walk(step % 4),
            None => Pose::Stand,
        };
        if let Picture::Figure { .. } | Picture::Boss { .. } = look.picture {
            let frame = figure_frame(body.facing, pose);
            let lift = if body.mount.is_some() {
                0.6 + (step % 2) as f32 / TILE as f32
            } else {
                HOP_HEIGHT * hop * (2.0 - hop)
            };
            if (look.frame, look.lift) != (frame, lift) {
                look.frame = frame;
                look.lift = lift;
            }
        }
    }
}

/// On an entity whose rotation comes from its [`Look`]. The rotation of any other is left to the game.
#[derive(Component)]
struct Turned;

fn place(
    mut placed: Query<
        (Entity, &Position, &Look, &ChildOf, &mut Transform, Has<Turned>),
        Or<(Changed<Position>, Changed<Look>)>,
    >,
    sceneries: Query<&Scenery>,
    mut commands: Commands,
) {
    for (entity, at, look, parent, mut transform, was_turned) in &mut placed {
        let Ok(&scenery) = sceneries.get(parent.0) else { continue };
        transform.translation = transform_of(at.0, look.depth, look.lift, scenery).translation;
        let is_turned = look.turn != 0.0;
        if is_turned || was_turned {
            transform.rotation = Quat::from_rotation_z(-look.turn);
        }
        if is_turned && !was_turned {
            commands.entity(entity).try_insert(Turned);
        } else if was_turned && !is_turned {
            commands.entity(entity).try_remove::<Turned>();
        }
    }
}

/// The ground's layers lie below z = 1.
pub(super) fn transform_of(at: Vec2, depth: Depth, lift: f32, Scenery { tile_size }: Scenery) -> Transform {
    let z = match depth {
        Depth::Floor => 1.0 + at.y * 1e-4,
        Depth::Standing => 10.0 + at.y * 0.02,
        Depth::Atop => 10.002 + at.y * 0.02,
        Depth::Within => 9.999 + at.y * 0.02,
        Depth::Air => 900.0,
    };
    Transform::from_xyz(at.x * tile_size, (lift - at.y) * tile_size, z)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_look_that_is_turned_back_stands_upright_and_leaves_its_rotation_to_the_game() {
        let mut app = App::new();
        app.add_systems(Update, place);
        let scenery = app.world_mut().spawn(Scenery { tile_size: 16.0 }).id();
        let sprite = app.world_mut().spawn((Look::sprite("arrow", Depth::Air), ChildOf(scenery))).id();
        let turn = |app: &mut App, angle: f32| {
            app.world_mut().get_mut::<Look>(sprite).unwrap().turn = angle;
            app.update();
            app.world().get::<Transform>(sprite).unwrap().rotation
        };
        assert_eq!(turn(&mut app, 0.5), Quat::from_rotation_z(-0.5));
        assert_eq!(turn(&mut app, 0.0), Quat::IDENTITY);

        let own = Quat::from_rotation_z(1.0);
        app.world_mut().get_mut::<Transform>(sprite).unwrap().rotation = own;
        assert_eq!(turn(&mut app, 0.0), own);
    }
}
