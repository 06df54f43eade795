//! The title screen and the pause menu.

use super::brush::{Brush, GOLD, LINE, MIST, PAPER};
use super::pages::page;
use super::shown::Screen;
use crate::game::controls::{Controls, Shortcuts};
use crate::game::options::GameOptions;
use crate::game::played::Bearings;
use crate::game::save::{automatic_file, with_file};
use bevy::prelude::*;
use bevy_egui::egui::{Align2, Pos2, vec2};
use bevy_storyworld::{LoadGame, SaveFile, SaveGame, Settings, Story, StoryWorld};
use std::path::PathBuf;

const KEYS: [(&str, &str); 12] = [
    ("WASD, arrows", "Move"),
    ("Space", "Swing, or hold to charge"),
    ("Shift", "Roll"),
    ("E, Enter", "Talk, take, use"),
    ("F", "Use the tool"),
    ("C", "Take the next tool"),
    ("H", "Way through a dungeon"),
    ("Tab, Q", "Follow another choice"),
    ("M", "Map"),
    ("J, I", "Journal"),
    ("F5, F9", "Save, load"),
    ("F1", "Designer's panel"),
];

#[derive(Clone, PartialEq)]
enum Entry {
    New,
    Continue(PathBuf),
    NextStory,
    Resume,
    Save,
    Load,
    Arrow,
    Adapting,
    Saving,
    Quit,
}

/// That of the screen that is shown.
#[derive(Resource, Default)]
pub(super) struct Menu {
    screen: Screen,
    entries: Vec<Entry>,
    selected: usize,
}

/// The later of the player's own save and the automatic one.
fn latest_save(file: &SaveFile) -> Option<PathBuf> {
    let dated = |path: PathBuf| Some((path.metadata().ok()?.modified().ok()?, path));
    [file.0.clone(), automatic_file(file)].into_iter().filter_map(dated).max().map(|(_, path)| path)
}

fn entries(screen: Screen, file: &SaveFile) -> Vec<Entry> {
    use Entry::*;
    match screen {
        Screen::Title => latest_save(file).map(Continue).into_iter().chain([New, NextStory, Quit]).collect(),
        Screen::Pause => vec![Resume, Save, Load, Arrow, Adapting, Saving, Quit],
        _ => Vec::new(),
    }
}

pub(super) fn work(
    (mut controls, keys, file): (ResMut<Controls>, Res<Shortcuts>, Res<SaveFile>),
    mut menu: ResMut<Menu>,
    mut screen: ResMut<Screen>,
    mut options: ResMut<GameOptions>,
    mut commands: Commands,
) {
    if menu.screen != *screen {
        *menu = Menu { screen: *screen, entries: entries(*screen, &file), selected: 0 };
    }
    if menu.entries.is_empty() {
        return;
    }
    menu.selected = (menu.selected as isize + controls.select).rem_euclid(menu.entries.len() as isize) as usize;
    // The key that closes a menu must not also act in the game.
    let is_chosen = std::mem::take(&mut controls.interact);
    let is_sideways = [KeyCode::KeyD, KeyCode::ArrowRight].iter().any(|key| keys.0.contains(key));
    match menu.entries[menu.selected].clone() {
        Entry::NextStory if is_chosen || is_sideways => commands.run_system_cached(next_story),
        _ if !is_chosen => {}
        Entry::New | Entry::Resume | Entry::NextStory => *screen = Screen::Play,
        Entry::Continue(path) => {
            commands.queue(|ecs: &mut World| with_file(ecs, path, |ecs| ecs.trigger(LoadGame)));
        }
        Entry::Save => commands.trigger(SaveGame),
        Entry::Load => commands.trigger(LoadGame),
        Entry::Arrow => options.shows_arrow ^= true,
        Entry::Adapting => options.adapts ^= true,
        Entry::Saving => options.saves_itself ^= true,
        Entry::Quit => _ = commands.write_message(AppExit::Success),
    }
}

fn next_story(
    world: Single<(Entity, &StoryWorld), With<Bearings>>,
    mut stories: ResMut<Assets<Story>>,
    mut commands: Commands,
) {
    let (entity, current) = *world;
    let ids: Vec<AssetId<Story>> = stories.ids().collect();
    let index = ids.iter().position(|&id| current.story().id() == id);
    let next = ids.iter().cycle().nth(index.map_or(0, |index| index + 1));
    let Some(handle) = next.and_then(|&id| stories.get_strong_handle(id)) else { return };
    let Some(Settings { layout, preferences, .. }) = stories.get(&handle).map(Settings::for_story) else { return };
    commands.entity(entity).insert((StoryWorld::new(handle), layout, preferences));
}

impl Menu {
    fn show(&self, brush: &Brush, top: Pos2, anchor: Align2, options: &GameOptions) {
        let switch = |name: &str, is_on: bool| format!("{name}: {}", if is_on { "on" } else { "off" });
        for (row, entry) in self.entries.iter().enumerate() {
            let text = match entry {
                Entry::New => "New game".to_owned(),
                Entry::Continue(_) => "Continue".to_owned(),
                Entry::NextStory => "Another story".to_owned(),
                Entry::Resume => "Go on".to_owned(),
                Entry::Save => "Save".to_owned(),
                Entry::Load => "Load".to_owned(),
                Entry::Arrow => switch("Arrow", options.shows_arrow),
                Entry::Adapting => switch("Fights adapt", options.adapts),
                Entry::Saving => switch("Autosave", options.saves_itself),
                Entry::Quit => "Quit".to_owned(),
            };
            let at = top + vec2(0.0, row as f32 * (LINE + 6.0));
            let is_selected = row == self.selected;
            brush.text(at, anchor, &text, if is_selected { GOLD } else { PAPER });
            if is_selected {
                let left = anchor.anchor_size(at, vec2(brush.width(&text), LINE)).min;
                brush.text(left - vec2(4.0, 0.0), Align2::RIGHT_TOP, ">", GOLD);
            }
        }
    }

    /// Over the start of the world that a new game is played in.
    pub fn title(&self, brush: &Brush, title: &str, options: &GameOptions) {
        let screen = brush.screen;
        let scale = (screen.width() / (brush.width(title) + 20.0)).floor().clamp(1.0, 3.0);
        brush.shade(screen, 0.6);
        brush.large_text(screen.center() - vec2(0.0, 70.0), Align2::CENTER_CENTER, title, GOLD, scale);
        self.show(brush, screen.center() + vec2(0.0, 40.0), Align2::CENTER_TOP, options);
        brush.label(screen.center_bottom() - vec2(0.0, 10.0), "W/S choose   E select   F1 designer's panel", MIST);
    }

    pub fn pause(&self, brush: &Brush, options: &GameOptions) {
        let room = page(brush, 384.0, 250.0, "Paused", "W/S choose   E select   Esc goes on");
        self.show(brush, room.left_top() + vec2(10.0, 0.0), Align2::LEFT_TOP, options);
        for (row, (key, action)) in KEYS.into_iter().enumerate() {
            let at = room.right_top() + vec2(-146.0, row as f32 * (LINE + 3.0));
            brush.text(at - vec2(4.0, 0.0), Align2::RIGHT_TOP, key, GOLD);
            brush.text(at + vec2(4.0, 0.0), Align2::LEFT_TOP, action, MIST);
        }
    }
}
