//! What the player sees over the world, in egui: the dialogue box, hearts, maps, the journal and the ending.

pub(crate) mod brush;
mod darkness;
mod dialogue;
mod guide;
mod hud;
mod journal;
pub(crate) mod map_view;
pub(crate) mod mistakes;
mod pages;
pub(crate) mod widgets;

use super::adventure::Adventure;
use super::camera::Framing;
use super::controls::{KeyboardTaken, Shortcuts};
use super::schedule::Paused;
use crate::lore::Lore;
use crate::plugin::{Generating, HeroOf, Regenerate, Stage, StoryEnded, StoryWorldSystems, WorldGenerated};
use bevy::prelude::*;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use brush::{Brush, Textures};
use mistakes::Failure;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Screen>()
        .add_plugins(mistakes::plugin)
        .init_resource::<Textures>()
        .init_resource::<guide::Guide>()
        .configure_sets(EguiPrimaryContextPass, DrawScreens.run_if(is_uncovered))
        .add_systems(Update, switch_screens.before(StoryWorldSystems::Generate).run_if(is_uncovered))
        .add_systems(EguiPrimaryContextPass, (guide::follow, draw, mistakes::show).chain().in_set(DrawScreens))
        .add_observer(turn_to::<WorldGenerated>(Screen::Play))
        .add_observer(turn_to::<StoryEnded>(Screen::Ending));
}

/// The systems that draw the screens. A tool that takes part of the window runs before them.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DrawScreens;

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Screen {
    #[default]
    Play,
    Map,
    Journal,
    Pause,
    Ending,
    DeadEnd,
}

/// While this exists, a tool has the whole window and the keyboard.
#[derive(Resource)]
pub(crate) struct Covered;

pub(crate) fn is_uncovered(covered: Option<Res<Covered>>) -> bool {
    covered.is_none()
}

/// Shows `screen` on an event, unless that is about some other world than the one played.
fn turn_to<E: EntityEvent>(screen: Screen) -> impl Fn(On<E>, Query<Entity, With<Adventure>>, ResMut<Screen>) {
    move |event, played, mut shown| {
        if played.iter().all(|world| world == event.event_target()) {
            *shown = screen;
        }
    }
}

fn switch_screens(
    keys: Res<Shortcuts>,
    taken: Res<KeyboardTaken>,
    game: Option<Single<(Entity, &mut crate::plugin::Seed, &mut Stage), With<Adventure>>>,
    mut screen: ResMut<Screen>,
    mut paused: ResMut<Paused>,
    mut was_lost: Local<bool>,
    mut commands: Commands,
) {
    let toggled = |to: Screen, from: Screen| if from == to { Screen::Play } else { to };
    let mut game = game.map(Single::into_inner);
    let is_lost = game.as_ref().is_some_and(|(.., stage)| stage.is_lost());
    if is_lost && !std::mem::replace(&mut *was_lost, true) {
        *screen = Screen::DeadEnd;
    }
    *was_lost &= is_lost || game.as_ref().is_some_and(|(.., stage)| stage.choice_state.chosen.is_some());
    for key in &keys.0 {
        match (key, *screen, &mut game) {
            (KeyCode::KeyM, from, _) => *screen = toggled(Screen::Map, from),
            (KeyCode::KeyJ | KeyCode::KeyI, from, _) => *screen = toggled(Screen::Journal, from),
            (KeyCode::Escape | KeyCode::KeyP, Screen::Play, _) => *screen = Screen::Pause,
            (KeyCode::Escape | KeyCode::KeyP, ..) => *screen = Screen::Play,
            (KeyCode::KeyR, Screen::Ending | Screen::DeadEnd, Some((entity, _, stage))) => {
                // A world that began at its end has nothing to play again but all of it.
                commands.entity(*entity).insert_if(crate::plugin::StartAt(0), || !stage.has_moved_on());
                commands.trigger(Regenerate { entity: *entity })
            }
            (KeyCode::KeyN, Screen::Ending, Some((_, seed, _))) => seed.0 = seed.0.wrapping_add(1),
            // The game is paused here, so it does not read this key itself.
            (KeyCode::Tab | KeyCode::KeyQ, Screen::Journal | Screen::Map, Some((.., stage))) => stage.pursue_next(),
            _ => {}
        }
    }
    paused.set_if_neq(Paused(!matches!(*screen, Screen::Play) || taken.0));
}

fn draw(
    mut contexts: EguiContexts,
    game: Option<Single<(&Stage, &Adventure)>>,
    generating: Query<&Generating>,
    state: hud::HudState,
    (screen, failure, framing, lore): (Res<Screen>, Res<Failure>, Res<Framing>, Res<Lore>),
    mut textures: ResMut<Textures>,
    (mut map_views, mut darkness): (Local<map_view::MapViews>, Local<darkness::Darkness>),
    keys: Res<Shortcuts>,
    hosts: Query<(), With<HeroOf>>,
    mut scrolled: Local<(Screen, usize)>,
) {
    let Ok(context) = contexts.ctx_mut() else { return };
    if lore.is_changed() {
        *textures = Textures::default();
    }
    let mut brush = Brush::new(context, &framing, &lore, &mut textures);
    let Some((stage, adventure)) = game.map(Single::into_inner) else {
        if hosts.is_empty() {
            pages::loading(&mut brush, generating.iter().next(), failure.reason().is_some());
        }
        return;
    };
    let map_view = map_views.refresh(stage, adventure, &brush);
    darkness.draw(&brush, stage, framing.centre);
    brush.shade(brush.screen, framing.fade.min(0.6) / 0.6);
    let (scrolled_on, scroll) = &mut *scrolled;
    if std::mem::replace(scrolled_on, *screen) != *screen {
        // The ending tells the story from its start, and the journal shows the latest.
        *scroll = if *screen == Screen::Ending { usize::MAX } else { 0 };
    }
    let pressed = |codes: [KeyCode; 2]| isize::from(codes.iter().any(|code| keys.0.contains(code)));
    let step = pressed([KeyCode::KeyW, KeyCode::ArrowUp]) - pressed([KeyCode::KeyS, KeyCode::ArrowDown]);
    *scroll = scroll.saturating_add_signed(step * journal::SCROLL);
    match *screen {
        Screen::Play => hud::show(&mut brush, stage, adventure, map_view, &state),
        Screen::Map => map_view.full(&mut brush, stage, adventure),
        Screen::Journal => journal::journal(&mut brush, stage, adventure, scroll),
        Screen::Pause => pages::pause(&mut brush),
        Screen::Ending => journal::ending(&mut brush, stage, adventure, scroll),
        Screen::DeadEnd => journal::dead_end(&mut brush, stage, scroll),
    }
    hud::notices(&mut brush, &state);
}
