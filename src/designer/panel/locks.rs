//! The place that is picked on the panel's map, and those that are locked.

use crate::world::GameWorld;
use bevy_egui::egui;
use std::collections::BTreeSet;

/// Each by its name.
#[derive(Default)]
pub(super) struct Locks {
    pub picked: Option<String>,
    pub locked: BTreeSet<String>,
}

impl Locks {
    /// Whether rerolling a place would change one that is locked, which lies within it or shares its dungeon.
    fn covers(&self, name: &str, world: &GameWorld) -> bool {
        let dungeon = |name: &str| {
            let map = world.places.iter().find(|place| place.name == name)?.at.map;
            (map > 0 && world.chambers.iter().any(|chamber| chamber.map == map)).then_some(map)
        };
        let shares_dungeon = |locked: &str| dungeon(locked).is_some_and(|map| dungeon(name) == Some(map));
        self.locked
            .iter()
            .any(|locked| shares_dungeon(locked) || world.story.outwards(locked).any(|outer| outer == name))
    }

    /// Gives the places to reroll, if that has been asked for.
    pub fn show(&mut self, ui: &mut egui::Ui, world: &GameWorld) -> Option<Vec<String>> {
        let is_place = |name: &String| world.story.places().any(|place| place == name);
        self.locked.retain(is_place);
        self.picked.take_if(|name| !is_place(name));
        let mut reroll = None;
        if let Some(name) = self.picked.clone() {
            ui.horizontal(|ui| {
                egui::ComboBox::from_id_salt("picked").width(110.0).truncate().selected_text(&name).show_ui(ui, |ui| {
                    for place in world.story.places() {
                        ui.selectable_value(&mut self.picked, Some(place.to_owned()), place);
                    }
                });
                let mut is_locked = self.locked.contains(&name);
                if ui.checkbox(&mut is_locked, "Lock").changed() {
                    if is_locked {
                        self.locked.insert(name.clone());
                    } else {
                        self.locked.remove(&name);
                    }
                }
                if ui.add_enabled(!self.covers(&name, world), egui::Button::new("Reroll")).clicked() {
                    reroll = Some(vec![name]);
                }
            });
        }
        if !self.locked.is_empty() {
            ui.horizontal(|ui| {
                if ui.button("Reroll the rest").clicked() {
                    reroll = Some(
                        world.story.places().filter(|name| !self.covers(name, world)).map(str::to_owned).collect(),
                    );
                }
                if ui
                    .button("Unlock all")
                    .on_hover_text("While a place is locked, no setting can make a new world.")
                    .clicked()
                {
                    self.locked.clear();
                }
            });
        }
        reroll
    }
}
