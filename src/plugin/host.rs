//! A hero who is one of the game's own entities. The story keeps a stand-in, and each follows the other.

use super::body::{Body, PoseSystems};
use super::events::{Happened, Happening};
use super::interact::PauseSystems;
use super::playback::Playback;
use super::script::ScriptSystems;
use super::{Position, Stage, StoryWorldSystems, Undrawn};
use bevy::prelude::*;
use bevy::transform::helper::TransformHelper;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(StoryWorldSystems::Direct).before(ScriptSystems))
        .add_systems(Update, lead.in_set(StoryWorldSystems::Present).after(PauseSystems).before(PoseSystems));
}

/// Further than this in one frame, in tiles, the hero has not walked.
const LEAP: f32 = 1.5;

/// Makes an entity of yours the hero of the [`StoryWorld`](crate::StoryWorld) on this entity.
///
/// Move it by its `Transform`. The plugin sets that only to put the hero at the start, through a
/// door, or where a scene needs them. Your entity is never despawned, so it outlives regeneration.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component)]
#[require(Transform)]
pub struct HeroOf(#[entities] pub Entity);

/// A game's own hero, and the position at which it and its stand-in last agreed.
#[derive(Clone, Copy)]
pub(super) struct HostHero {
    pub hero: Entity,
    pub at: Vec2,
}

fn follow(
    mut stages: Query<(&Stage, &mut Playback)>,
    mut stand_ins: Query<(&mut Position, &mut Body)>,
    transforms: TransformHelper,
) {
    for (stage, mut playback) in &mut stages {
        let (Some(host_hero), Ok((mut at, mut body))) = (playback.host_hero, stand_ins.get_mut(stage.hero())) else {
            continue;
        };
        let Ok(placed) = transforms.compute_global_transform(host_hero.hero) else { continue };
        let now = stage.to_position(placed.translation().xy());
        // The story's own move comes first.
        if at.0 == host_hero.at && body.path.is_empty() && now.is_finite() {
            let now = stage.clamp(now);
            body.face(now - at.0);
            at.0 = now;
            playback.host_hero = Some(HostHero { at: now, ..host_hero });
        }
    }
}

fn lead(
    mut stages: Query<(Entity, &Stage, &mut Playback)>,
    heroes: Query<(Entity, &HeroOf, Option<&ChildOf>)>,
    positions: Query<&Position>,
    mut transforms: ParamSet<(TransformHelper, Query<&mut Transform>)>,
    mut commands: Commands,
) {
    for (world, stage, mut playback) in &mut stages {
        let Some((hero, _, parent)) = heroes.iter().find(|(_, of, _)| of.0 == world) else {
            if playback.host_hero.is_some() {
                playback.host_hero = None;
                commands.entity(stage.hero()).try_remove::<Undrawn>();
            }
            continue;
        };
        let Ok(&Position(at)) = positions.get(stage.hero()) else { continue };
        let agreed = playback.host_hero.filter(|host_hero| host_hero.hero == hero).map(|host_hero| host_hero.at);
        if agreed == Some(at) {
            continue;
        }
        playback.host_hero = Some(HostHero { hero, at });
        let frame = parent.and_then(|parent| transforms.p0().compute_global_transform(parent.0).ok());
        let local = frame.unwrap_or_default().affine().inverse().transform_point3(stage.to_world(at));
        if let Ok(mut transform) = transforms.p1().get_mut(hero) {
            transform.translation = local.with_z(transform.translation.z);
        }
        commands.entity(stage.hero()).try_insert(Undrawn);
        if agreed.is_none_or(|agreed| agreed.distance(at) > LEAP) {
            commands.trigger(Happened { entity: world, what: Happening::HeroPlaced });
        }
    }
}
