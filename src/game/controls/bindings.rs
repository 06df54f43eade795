//! Which key and which gamepad button gives each action.

use super::action::{Action, USUAL, Usual};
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
    pub fn key(&self, usual: &Usual) -> KeyCode {
        self.keys.get(&usual.action).copied().unwrap_or(usual.key)
    }

    pub fn button(&self, usual: &Usual) -> Option<GamepadButton> {
        self.buttons.get(&usual.action).copied().unwrap_or(usual.button)
    }

    /// With the spare one.
    pub(super) fn keys(&self, usual: &Usual) -> impl Iterator<Item = KeyCode> {
        let spare = usual.spare_key.filter(|spare| self.keys.values().all(|key| key != spare));
        spare.into_iter().chain([self.key(usual)])
    }

    /// An action that had this key gets the one that is freed, so that none is left without.
    pub(super) fn bind_key(&mut self, usual: &Usual, key: KeyCode) {
        if let Some(other) = rebindable().find(|other| self.key(other) == key) {
            self.keys.insert(other.action, self.key(usual));
        }
        self.keys.insert(usual.action, key);
    }

    pub(super) fn bind_button(&mut self, usual: &Usual, button: GamepadButton) {
        if let Some(other) = rebindable().find(|other| self.button(other) == Some(button)) {
            self.buttons.insert(other.action, self.button(usual));
        }
        self.buttons.insert(usual.action, Some(button));
    }

    pub(super) fn input_map(&self) -> InputMap<Action> {
        let mut map = InputMap::default();
        for usual in &USUAL {
            map.insert_one_to_many(usual.action, self.keys(usual));
            #[cfg(feature = "gamepad")]
            map.insert_one_to_many(usual.action, self.button(usual));
        }
        #[cfg(feature = "gamepad")]
        {
            use leafwing_input_manager::prelude::*;
            map.insert_dual_axis(Action::Steer, GamepadStick::LEFT.inverted_y().with_circle_deadzone(DEAD_ZONE));
        }
        map
    }
}

pub(crate) fn rebindable() -> impl Iterator<Item = &'static Usual> {
    USUAL.iter().filter(|usual| !usual.label.is_empty())
}
