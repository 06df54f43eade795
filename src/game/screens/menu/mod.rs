//! The title screen, the pause menu, the options and the list of controls.

mod view;

pub(super) use view::MenuView;

use super::shown::Screen;
use crate::game::controls::bindings::{Bindings, rebindable};
use crate::game::controls::names::KeyHints;
use crate::game::controls::{Action, Controls, Rebinding, Shortcuts};
use crate::game::options::GameOptions;
use crate::game::played::Bearings;
use crate::game::save::{automatic_file, with_file};
use bevy::prelude::*;
use bevy_storyworld::{LoadGame, SaveFile, SaveGame, Settings, Story, StoryWorld};
use std::path::PathBuf;

/// A volume has so many steps above silence.
const VOLUME_STEPS: isize = 5;

#[derive(Clone, PartialEq)]
enum Entry {
    New,
    Continue(PathBuf),
    OtherStory,
    Resume,
    Save,
    Load,
    Open(Screen),
    Music,
    Sounds,
    Arrow,
    Adapting,
    Saving,
    Bind(Action),
    UsualKeys,
    Back,
    Quit,
}

/// That of the screen that is shown.
#[derive(Resource, Default)]
pub(super) struct Menu {
    screen: Screen,
    entries: Vec<Entry>,
    selected: usize,
    /// Whether that entry has been clicked since the last frame.
    is_tapped: bool,
    /// The one from which the options or the controls were opened.
    opener: Screen,
}

/// The later of the player's own save and the automatic one.
fn latest_save(file: &SaveFile) -> Option<PathBuf> {
    let dated = |file: SaveFile| Some((file.saved_at()?, file.0));
    [file.clone(), SaveFile(automatic_file(file))].into_iter().filter_map(dated).max().map(|(_, path)| path)
}

fn entries(screen: Screen, file: &SaveFile) -> Vec<Entry> {
    use Entry::*;
    let [options, keys] = [Screen::Options, Screen::Keys].map(Open);
    match screen {
        Screen::Title => {
            latest_save(file).map(Continue).into_iter().chain([New, OtherStory, options, keys, Quit]).collect()
        }
        Screen::Pause => vec![Resume, Save, Load, options, keys, Quit],
        Screen::Options => vec![Music, Sounds, Arrow, Adapting, Saving, Back],
        Screen::Keys => rebindable().map(|bindable| Bind(bindable.action)).chain([UsualKeys, Back]).collect(),
        _ => Vec::new(),
    }
}

impl Menu {
    /// Whether a screen is the title, or one that was opened from it.
    pub fn is_before_game(&self, screen: Screen) -> bool {
        screen == Screen::Title || (matches!(screen, Screen::Options | Screen::Keys) && self.opener == Screen::Title)
    }
}

pub(super) fn work(
    (mut controls, keys, file): (ResMut<Controls>, Res<Shortcuts>, Res<SaveFile>),
    mut menu: ResMut<Menu>,
    mut screen: ResMut<Screen>,
    (stories, hints): (Res<Assets<Story>>, Res<KeyHints>),
    mut options: ResMut<GameOptions>,
    mut commands: Commands,
) {
    if menu.screen != *screen {
        let mut entries = entries(*screen, &file);
        entries.retain(|entry| match entry {
            Entry::OtherStory => stories.len() > 1,
            Entry::Bind(Action::Panel) => !hints.lacks_panel,
            // A page is left by closing it.
            Entry::Quit => !cfg!(target_family = "wasm"),
            _ => true,
        });
        *menu = Menu { screen: *screen, entries, opener: menu.screen, ..default() };
    }
    if menu.entries.is_empty() {
        return;
    }
    menu.selected = (menu.selected as isize + controls.select).rem_euclid(menu.entries.len() as isize) as usize;
    // The key that closes a menu must not also act in the game.
    let is_pressed = std::mem::take(&mut controls.interact);
    let is_tapped = std::mem::take(&mut menu.is_tapped);
    let is_chosen = is_pressed || is_tapped;
    let has_begun = |action: Action| isize::from(keys.0.contains(&action));
    let step = isize::from(is_chosen) + has_begun(Action::Right) - has_begun(Action::Left);
    let turned = |volume: f32| {
        ((volume * VOLUME_STEPS as f32).round() as isize + step).rem_euclid(VOLUME_STEPS + 1) as f32
            / VOLUME_STEPS as f32
    };
    match menu.entries[menu.selected].clone() {
        _ if keys.0.contains(&Action::Pause) && menu.entries.contains(&Entry::Back) => *screen = menu.opener,
        _ if step == 0 => {}
        Entry::OtherStory => commands.run_system_cached_with(turn_story, step),
        Entry::Music => options.music = turned(options.music),
        Entry::Sounds => options.sounds = turned(options.sounds),
        Entry::Arrow => options.shows_arrow ^= true,
        Entry::Adapting => options.adapts ^= true,
        Entry::Saving => options.saves_itself ^= true,
        _ if !is_chosen => {}
        Entry::New | Entry::Resume => *screen = Screen::Play,
        Entry::Continue(path) => commands.queue(|ecs: &mut World| with_file(ecs, path, |ecs| ecs.trigger(LoadGame))),
        Entry::Save => commands.trigger(SaveGame),
        Entry::Load => commands.trigger(LoadGame),
        Entry::Open(other) => *screen = other,
        Entry::Bind(action) => commands.insert_resource(Rebinding::Awaits(action)),
        Entry::UsualKeys => commands.insert_resource(Bindings::default()),
        Entry::Back => *screen = menu.opener,
        Entry::Quit => _ = commands.write_message(AppExit::Success),
    }
}

/// By a step through those that are loaded.
fn turn_story(
    In(step): In<isize>,
    world: Single<(Entity, &StoryWorld), With<Bearings>>,
    mut stories: ResMut<Assets<Story>>,
    mut commands: Commands,
) {
    let (entity, current) = *world;
    let ids: Vec<AssetId<Story>> = stories.ids().collect();
    let index = ids.iter().position(|&id| current.story().id() == id);
    let next = ids.get(index.map_or(0, |index| (index as isize + step).rem_euclid(ids.len() as isize) as usize));
    let Some(handle) = next.and_then(|&id| stories.get_strong_handle(id)) else { return };
    let Some(Settings { layout, preferences, .. }) = stories.get(&handle).map(Settings::for_story) else { return };
    commands.entity(entity).insert((StoryWorld::new(handle), layout, preferences));
}
