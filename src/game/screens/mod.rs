//! What the player sees over the world, in egui: the dialogue box, hearts, maps, the journal and the ending.

mod belt;
pub(crate) mod brush;
#[cfg(not(any(target_family = "wasm", target_os = "android")))]
mod clipboard;
mod darkness;
mod dialogue;
mod guide;
mod hud;
mod journal;
pub(crate) mod map_view;
mod menu;
pub(crate) mod mistakes;
mod objective;
mod pages;
mod shown;
mod weather;
pub(crate) mod widgets;

pub(crate) use shown::Screen;

use super::adventure::Adventure;
use super::camera::Framing;
use super::controls::names::KeyHints;
use super::controls::{Action, KeyboardTaken, Shortcuts};
use super::played::{Bearings, Game, pursue_next};
use super::save::AutomaticSave;
use super::schedule::Paused;
use bevy::prelude::*;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use bevy_storyworld::play::{Choices, SaveReport, StoryState};
use bevy_storyworld::{
    Generating, HeroOf, Lore, Regenerate, Seed, StartAt, StoryEnded, StoryWorldSystems, WorldGenerated,
};
use brush::{Brush, Textures};
use mistakes::Failure;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Screen>()
        .add_plugins(mistakes::plugin)
        .init_resource::<Textures>()
        .init_resource::<menu::Menu>()
        .init_resource::<guide::Guide>()
        .configure_sets(EguiPrimaryContextPass, DrawScreens.run_if(is_uncovered))
        .add_systems(
            Update,
            (switch_screens, menu::work, pause).chain().before(StoryWorldSystems::Generate).run_if(is_uncovered),
        )
        .add_systems(EguiPrimaryContextPass, (guide::follow, draw, mistakes::show).chain().in_set(DrawScreens))
        .add_systems(PostUpdate, spare_the_last_save)
        .add_observer(leave_title)
        .add_observer(turn_to_story::<WorldGenerated>)
        .add_observer(turn_to_story::<StoryEnded>);
    #[cfg(not(any(target_family = "wasm", target_os = "android")))]
    app.add_plugins(clipboard::plugin);
}

/// The systems that draw the screens. A tool that takes part of the window runs before them.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DrawScreens;

/// While this exists, a tool has the whole window and the keyboard.
#[derive(Resource)]
pub(crate) struct Covered;

pub(crate) fn is_uncovered(covered: Option<Res<Covered>>) -> bool {
    covered.is_none()
}

/// Shows the game, or its ending, unless the event is about some other world than the one played.
fn turn_to_story<E: EntityEvent>(
    event: On<E>,
    played: Query<Entity, With<Bearings>>,
    states: Query<&StoryState>,
    menu: Res<menu::Menu>,
    mut shown: ResMut<Screen>,
) {
    let world = event.event_target();
    if played.iter().all(|played| played == world) && !menu.is_before_game(*shown) {
        *shown = if states.get(world).is_ok_and(StoryState::has_ended) { Screen::Ending } else { Screen::Play };
    }
}

/// A new world is shown behind the title, and a loaded one is played at once.
fn leave_title(report: On<SaveReport>, mut shown: ResMut<Screen>) {
    if *report.event() == SaveReport::Loaded && *shown == Screen::Title {
        *shown = Screen::Play;
    }
}

fn switch_screens(
    keys: Res<Shortcuts>,
    game: Option<Single<(Entity, &mut Seed, &Bearings, &StoryState, &mut Choices)>>,
    mut screen: ResMut<Screen>,
    mut was_lost: Local<bool>,
    mut commands: Commands,
) {
    let toggled = |to: Screen, from: Screen| if from == to { Screen::Play } else { to };
    let mut game = game.map(Single::into_inner);
    let is_lost = game.as_ref().is_some_and(|(.., state, _)| state.is_lost());
    if is_lost && !*was_lost {
        *screen = Screen::DeadEnd;
    }
    *was_lost = is_lost;
    for key in &keys.0 {
        match (key, *screen, &mut game) {
            (_, Screen::Title | Screen::Options | Screen::Keys, _) => {}
            (Action::Map, from, _) => *screen = toggled(Screen::Map, from),
            (Action::Journal, from, _) => *screen = toggled(Screen::Journal, from),
            (Action::Pause, Screen::Play, _) => *screen = Screen::Pause,
            (Action::Pause, ..) => *screen = Screen::Play,
            (Action::Again, Screen::Ending | Screen::DeadEnd, Some((entity, _, bearings, ..))) => {
                // A world that began at its end has nothing to play again but all of it.
                commands.entity(*entity).insert_if(StartAt(0), || bearings.finished == 0);
                commands.trigger(Regenerate { entity: *entity })
            }
            (Action::NewWorld, Screen::Ending, Some((_, seed, ..))) => seed.0 = seed.0.wrapping_add(1),
            // The game is paused here, so it does not read this key itself.
            (Action::NextChoice, Screen::Journal | Screen::Map, Some((.., choices))) => pursue_next(choices),
            _ => {}
        }
    }
}

/// A world that comes behind the title or while someone types runs as it fades in, so that its people appear.
fn pause(screen: Res<Screen>, taken: Res<KeyboardTaken>, framing: Res<Framing>, mut paused: ResMut<Paused>) {
    let is_fading_in = framing.fade > 0.0;
    let runs = match *screen {
        Screen::Play => !taken.0 || is_fading_in,
        Screen::Title => is_fading_in,
        _ => false,
    };
    paused.set_if_neq(Paused(!runs));
}

/// A scene that ends behind the title must not replace the save that the player has come to continue.
fn spare_the_last_save(screen: Res<Screen>, menu: Res<menu::Menu>, mut commands: Commands) {
    if menu.is_before_game(*screen) {
        commands.remove_resource::<AutomaticSave>();
    }
}

fn draw(
    mut contexts: EguiContexts,
    game: Option<Single<(Game, &Adventure)>>,
    generating: Query<&Generating>,
    state: hud::HudState,
    mut menu: menu::MenuView,
    (screen, hints, failure, framing, lore): (Res<Screen>, Res<KeyHints>, Res<Failure>, Res<Framing>, Res<Lore>),
    mut textures: ResMut<Textures>,
    (mut map_views, mut darkness, mut sky): (Local<map_view::MapViews>, Local<darkness::Darkness>, Local<weather::Sky>),
    keys: Res<Shortcuts>,
    hosts: Query<(), With<HeroOf>>,
    mut scrolled: Local<(Screen, usize)>,
    mut last_context: Local<Option<bevy_egui::egui::Context>>,
) {
    let Ok(context) = contexts.ctx_mut() else { return };
    // Textures belong to one context, and another camera brings another.
    if lore.is_changed() || last_context.replace(context.clone()).as_ref() != Some(context) {
        *textures = Textures::default();
        *map_views = default();
    }
    let mut brush = Brush::new(context, &framing, &lore, &hints, &mut textures);
    let Some((game, adventure)) = game.as_deref() else {
        if hosts.is_empty() {
            pages::loading(&mut brush, generating.iter().next(), failure.reason().is_some());
        }
        return;
    };
    brush.language = game.language().clone();
    let Some(map_view) = map_views.refresh(game, adventure, &brush) else { return };
    sky.draw(&brush, game, &state.time);
    darkness.draw(&brush, game, framing.centre);
    brush.shade(brush.screen, framing.fade.min(0.6) / 0.6);
    let (scrolled_on, scroll) = &mut *scrolled;
    if std::mem::replace(scrolled_on, *screen) != *screen {
        // The ending tells the story from its start, and the journal shows the latest.
        *scroll = if *screen == Screen::Ending { usize::MAX } else { 0 };
    }
    let step = isize::from(keys.0.contains(&Action::Up)) - isize::from(keys.0.contains(&Action::Down));
    *scroll = scroll.saturating_add_signed(step * journal::SCROLL);
    match *screen {
        Screen::Play => hud::show(&mut brush, game, adventure, map_view, &state),
        Screen::Map => map_view.full(&mut brush, game, adventure, (&state.guide, &state.favours)),
        Screen::Journal => journal::journal(&mut brush, game, adventure, &state, scroll),
        Screen::Title => menu.title(&brush, game.world().story().title()),
        Screen::Pause | Screen::Options | Screen::Keys => menu.page(&brush),
        Screen::Ending => journal::ending(&mut brush, game, adventure, &state, scroll),
        Screen::DeadEnd => journal::dead_end(&mut brush, game, scroll),
    }
    match *screen {
        Screen::Play => hud::notices(&mut brush, &state, hud::NOTICES_TOP),
        // Saving and loading report there, above the menu.
        Screen::Pause | Screen::Title | Screen::DeadEnd => hud::notices(&mut brush, &state, brush::LINE),
        _ => {}
    }
}
