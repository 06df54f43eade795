//! A camera that follows the hero at a whole number of screen pixels to each pixel of art.

use super::played::Game;
use super::schedule::frame_time;
use super::tiles::centre;
use bevy::camera::RenderTarget;
use bevy::prelude::*;
use bevy::window::{PrimaryWindow, WindowRef};
use bevy_storyworld::play::Task;
use bevy_storyworld::{Position, StoryWorldSystems};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shake>()
        .init_resource::<Framing>()
        .add_systems(PostStartup, set_up.run_if(any_with_component::<PrimaryWindow>))
        .add_systems(
            Update,
            (give_way, follow).chain().after(StoryWorldSystems::Play).before(StoryWorldSystems::Present),
        );
}

/// About this many rows of tiles are in view.
const ROWS: f32 = 15.0;
/// Further than this, in tiles, the camera cuts instead of panning.
const CUT: f32 = 18.0;
const LEAN: Vec2 = Vec2::new(4.0, 3.5);
const FADE_SECONDS: f32 = 0.6;
/// The side of a tile until there is a world.
const USUAL_TILE: f32 = 16.0;

/// Seconds of shaking left.
#[derive(Resource, Default)]
pub(super) struct Shake(f32);

impl Shake {
    pub fn add(&mut self, seconds: f32) {
        self.0 = self.0.max(seconds);
    }
}

/// How the world maps to the window, in logical pixels.
#[derive(Resource, Debug, Default)]
pub(crate) struct Framing {
    /// The width that a panel covers on the right. The hero is centred in the rest.
    pub inset: f32,
    /// The width that a panel covers on the left.
    pub left_inset: f32,
    /// The tile position in the middle of the uncovered part.
    pub centre: Vec2,
    /// The side of a tile.
    pub tile: f32,
    /// From 1 just after a cut to 0. The screen is darkened by as much while the chunks load.
    pub fade: f32,
    scenery: Option<Entity>,
}

#[derive(Component)]
struct FollowsHero;

/// On a camera that the game has spawned for want of one.
#[derive(Component)]
struct Makeshift;

/// Takes the app's 2D camera, or makes one. It outlives the worlds, since egui's context lives on it.
fn set_up(cameras: Query<Entity, With<Camera2d>>, mut commands: Commands) {
    let make = || commands.spawn((Name::new("Camera"), Camera2d, Makeshift)).id();
    let camera = cameras.iter().next().unwrap_or_else(make);
    commands.entity(camera).insert((FollowsHero, Msaa::Off));
}

/// A camera that comes later takes the place of the makeshift one, unless it is for an overlay, an inset or an image.
fn give_way(
    makeshift: Single<Entity, With<Makeshift>>,
    added: Query<(Entity, &Camera, &RenderTarget), (Added<Camera2d>, Without<Makeshift>)>,
    mut commands: Commands,
) {
    let is_main = |(_, camera, target): &(Entity, &Camera, &RenderTarget)| {
        camera.order == 0 && camera.viewport.is_none() && matches!(target, RenderTarget::Window(WindowRef::Primary))
    };
    let Some((camera, ..)) = added.iter().find(is_main) else { return };
    commands.entity(camera).insert((FollowsHero, Msaa::Off));
    let makeshift = *makeshift;
    commands.queue(move |world: &mut World| {
        #[cfg(feature = "ui")]
        let has_screens = world.get::<bevy_egui::PrimaryEguiContext>(makeshift).is_some();
        world.despawn(makeshift);
        #[cfg(feature = "ui")]
        if let Some(mut camera) = world.get_entity_mut(camera).ok().filter(|_| has_screens) {
            camera.insert(bevy_egui::PrimaryEguiContext);
        }
    });
}

fn follow(
    time: Res<Time>,
    game: Option<Single<Game>>,
    positions: Query<&Position>,
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&mut Transform, &mut Projection), (With<FollowsHero>, Without<Position>)>,
    mut framing: ResMut<Framing>,
    mut shake: ResMut<Shake>,
) {
    let dt = frame_time(&time);
    let size = window.physical_size().as_vec2();
    let tile_size = game.as_ref().map_or(USUAL_TILE, |game| game.tile_size());
    let fit = (size.y / ROWS).min(size.x / 20.0).max(1.0) / tile_size;
    let zoom = if fit > 0.7 { fit.round() } else { 1.0 / (1.0 / fit).round().max(2.0) };
    let unit = zoom / window.scale_factor();
    framing.tile = unit * tile_size;
    let Some(game) = game.map(|game| game.into_inner()) else { return };
    let hero_at = positions.get(game.hero()).map_or(game.hero_at(), |at| at.0);
    // The view leans towards whoever speaks or must be fought.
    let speaker = game.dialogue.page().and_then(|page| page.speaker.as_ref()).map(|speaker| speaker.entity);
    let foe = game.goal().and_then(|objective| if let Task::Defeat(foe) = objective.task { Some(foe) } else { None });
    let other =
        speaker.or(foe).and_then(|other| positions.get(other).ok()).filter(|other| other.distance(hero_at) < 14.0);
    let hero_at = other.map_or(hero_at, |other| hero_at.lerp(other.0, if speaker.is_some() { 0.6 } else { 0.3 }));
    // Indoors it leans towards the middle of the room and its back wall, where most of the furniture is.
    let focus = game.cutscene.spotlight.unwrap_or(hero_at);
    let room = game.room_at(focus).map_or(focus, |floor| centre(floor.centre()) - Vec2::Y);
    let focus = focus + ((room - focus) * 0.8).clamp(-LEAN, LEAN);
    // A little above the feet, so that buildings show; lower while a dialogue box is up.
    let target = focus - Vec2::Y * if game.dialogue.page().is_some() { -0.5 } else { 0.75 };
    framing.fade = (framing.fade - dt / FADE_SECONDS).max(0.0);
    if framing.scenery.replace(game.scenery()) != Some(game.scenery()) || framing.centre.distance(target) > CUT {
        framing.centre = target;
        framing.fade = 1.0;
    }
    framing.centre.smooth_nudge(&target, 8.0, dt);

    shake.0 = (shake.0 - dt).max(0.0);
    let tremor = Vec2::new((shake.0 * 90.0).sin(), (shake.0 * 70.0).cos()) * shake.0 * 0.6;
    let at = game
        .to_world(framing.centre + tremor + Vec2::X * (framing.inset - framing.left_inset) / 2.0 / framing.tile)
        .xy();
    // The middle of a window with an odd side lies between pixels.
    let snapped = ((at * zoom).round() + size % 2.0 / 2.0) / zoom;
    let (mut transform, mut projection) = camera.into_inner();
    transform.translation = snapped.extend(transform.translation.z);
    if matches!(&*projection, Projection::Orthographic(flat) if flat.scale != 1.0 / unit) {
        *projection = OrthographicProjection { scale: 1.0 / unit, ..OrthographicProjection::default_2d() }.into();
    }
}
