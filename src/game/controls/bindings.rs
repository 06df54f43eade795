//! Which key and which gamepad button gives each action.

use super::action::{Action, BUTTON_ACTIONS, ButtonAction};
use bevy::prelude::*;
use leafwing_input_manager::prelude::InputMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A stick that leans less than this is at rest.
#[cfg(feature = "gamepad")]
const DEAD_ZONE: f32 = 0.25;

/// Those that the player has changed. The options file holds these names.
#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Bindings {
    keys: BTreeMap<Action, KeyCode>,
    buttons: BTreeMap<Action, Option<GamepadButton>>,
}

impl Bindings {
    pub fn key(&self, entry: &ButtonAction) -> KeyCode {
        self.keys.get(&entry.action).copied().unwrap_or(entry.key)
    }

    pub fn button(&self, entry: &ButtonAction) -> Option<GamepadButton> {
        self.buttons.get(&entry.action).copied().unwrap_or(entry.button)
    }

    /// With the spare one.
    pub(super) fn keys(&self, entry: &ButtonAction) -> impl Iterator<Item = KeyCode> {
        let spare = entry.spare_key.filter(|spare| self.keys.values().all(|key| key != spare));
        spare.into_iter().chain([self.key(entry)])
    }

    /// An action that had this key gets the one that is freed, so that none is left without.
    pub(super) fn bind_key(&mut self, entry: &ButtonAction, key: KeyCode) {
        if let Some(other) = rebindable().find(|other| self.key(other) == key) {
            self.keys.insert(other.action, self.key(entry));
        }
        self.keys.insert(entry.action, key);
    }

    pub(super) fn bind_button(&mut self, entry: &ButtonAction, button: GamepadButton) {
        if let Some(other) = rebindable().find(|other| self.button(other) == Some(button)) {
            self.buttons.insert(other.action, self.button(entry));
        }
        self.buttons.insert(entry.action, Some(button));
    }

    pub(super) fn input_map(&self) -> InputMap<Action> {
        let mut map = InputMap::default();
        for entry in &BUTTON_ACTIONS {
            map.insert_one_to_many(entry.action, self.keys(entry));
            #[cfg(feature = "gamepad")]
            map.insert_one_to_many(entry.action, self.button(entry));
        }
        #[cfg(feature = "gamepad")]
        {
            use leafwing_input_manager::prelude::*;
            map.insert_dual_axis(Action::Steer, GamepadStick::LEFT.inverted_y().with_circle_deadzone(DEAD_ZONE));
        }
        map
    }
}

pub(crate) fn rebindable() -> impl Iterator<Item = &'static ButtonAction> {
    BUTTON_ACTIONS.iter().filter(|entry| !entry.label.is_empty())
}
