//! The panel's controls, one for each setting.

use crate::base::chance::mix;
use crate::generate::Settings;
use crate::lore::Lore;
use crate::story::Story;
use crate::world::{Furnishing, GameWorld, Layout, Preferences, RoomGenerator};
use bevy::prelude::*;
use bevy_egui::egui;

const PRESETS: [(&str, Preferences); 4] = [
    ("Stroll", Preferences::new(0.1, 0.1, 0.0, 0.3)),
    ("Quest", Preferences::DEFAULT),
    ("Explorer", Preferences::new(0.8, 1.0, 0.3, 1.0)),
    ("Gauntlet", Preferences::new(0.5, 0.0, 1.0, 0.4)),
];

/// Offers every story that the app has loaded.
pub(crate) fn story_picker(ui: &mut egui::Ui, chosen: &mut Handle<Story>, stories: &mut Assets<Story>) {
    let name = |story: &Story| match story.title() {
        "" => format!("The story of {}", story.noun(story.hero).label),
        title => title.to_owned(),
    };
    let mut id = chosen.id();
    let picker = egui::ComboBox::from_id_salt("story").width(ui.available_width()).truncate();
    picker.selected_text(stories.get(id).map(name).unwrap_or_default()).show_ui(ui, |ui| {
        for (other, story) in stories.iter() {
            ui.selectable_value(&mut id, other, name(story));
        }
    });
    if let Some(handle) = (id != chosen.id()).then(|| stories.get_strong_handle(id)).flatten() {
        *chosen = handle;
    }
}

/// For the dungeon, or for the side quests of a layout that has them.
pub(crate) fn grammar_picker(ui: &mut egui::Ui, Settings { layout, dungeons, .. }: &mut Settings, lore: &Lore) {
    let label = match layout {
        Layout::Rooms => return,
        Layout::Dungeon => "Grammar",
        _ => "Side quests",
    };
    let before = dungeons.grammar.clone();
    egui::ComboBox::from_label(label).truncate().selected_text(before.as_deref().unwrap_or("any")).show_ui(ui, |ui| {
        for name in [None].into_iter().chain(lore.grammars.keys().map(Some)) {
            ui.selectable_value(&mut dungeons.grammar, name.cloned(), name.map_or("any", String::as_str));
        }
    });
    if dungeons.grammar != before {
        dungeons.design = None;
    }
}

pub(crate) fn sliders(ui: &mut egui::Ui, preferences: &mut Preferences) {
    ui.horizontal(|ui| {
        for (name, preset) in PRESETS {
            if ui.add(egui::Button::new(name).selected(*preferences == preset)).clicked() {
                *preferences = preset;
            }
        }
    });
    let Preferences { size, branchiness, combat, treasure } = preferences;
    for (name, value) in [("Size", size), ("Branchiness", branchiness), ("Combat", combat), ("Treasure", treasure)] {
        share(ui, name, value);
    }
}

fn share(ui: &mut egui::Ui, name: &str, value: &mut f32) {
    // A slider rounds what it shows, which must not count as an edit.
    let mut edited = *value;
    let slider = egui::Slider::new(&mut edited, 0.0..=1.0).clamping(egui::SliderClamping::Edits).fixed_decimals(2);
    if ui.add(slider.text(name)).changed() && edited.is_finite() {
        *value = edited;
    }
}

pub(crate) fn seed_row(ui: &mut egui::Ui, seed: &mut u64, text: &mut String) {
    ui.horizontal(|ui| {
        let field = ui.add(egui::TextEdit::singleline(text).desired_width(104.0).char_limit(20));
        if field.has_focus() {
            text.retain(|letter| letter.is_ascii_digit());
            *seed = text.parse().unwrap_or(*seed);
        }
        if ui.button("New").clicked() {
            *seed = mix(*seed ^ ui.input(|input| input.time.to_bits())) % 100_000;
        }
        if !field.has_focus() {
            *text = seed.to_string();
        }
        ui.label("Seed");
    });
}

pub(crate) fn furnishing(ui: &mut egui::Ui, Furnishing { clutter, generator }: &mut Furnishing) {
    share(ui, "Clutter", clutter);
    ui.horizontal(|ui| {
        ui.selectable_value(generator, RoomGenerator::Constructive, "Constructive");
        ui.selectable_value(generator, RoomGenerator::Optimising, "Optimising");
    });
}

/// The plot point to begin at, with what happens there.
pub(crate) fn timeline(ui: &mut egui::Ui, world: &GameWorld, start_at: &mut usize) {
    let scenes = world.timeline();
    let mut number = (*start_at).max(1);
    let slider = egui::Slider::new(&mut number, 1..=scenes.len() + 1).clamping(egui::SliderClamping::Edits);
    if ui.add(slider.text("Timeline")).changed() {
        *start_at = if number > 1 { number } else { 0 };
    }
    let next = scenes.get(number - 1).map_or("The story has ended.", |offer| &world.story.point(offer.point).summary);
    ui.add(egui::Label::new(egui::RichText::new(next).weak()).truncate());
}
