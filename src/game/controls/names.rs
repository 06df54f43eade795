//! What the keys are called on the player's own keyboard.
//!
//! Keys are bound by where they lie, and a window learns what one says only when it is pressed. So the first
//! letter that is not where QWERTY has it picks a layout, and each further one is taken as it is.

use super::action::{BUTTON_ACTIONS, ButtonAction};
use super::bindings::Bindings;
use super::touch::TouchControls;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeMap;

#[rustfmt::skip]
const LETTER_KEYS: [KeyCode; 30] = {
    use KeyCode::*;
    [
        KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP,
        KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon,
        KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash,
    ]
};

/// What those say in QWERTY, QWERTZ, AZERTY, Dvorak and Colemak.
const LAYOUTS: [&str; 5] = [
    "QWERTYUIOPASDFGHJKL;ZXCVBNM,./",
    "QWERTZUIOPASDFGHJKLÖYXCVBNM,.-",
    "AZERTYUIOPQSDFGHJKLMWXCVBN,;:!",
    "',.PYFGCRLAOEUIDHTNS;QJKXBMWVZ",
    "QWFPGJLUY;ARSTDHNEIOZXCVBKM,./",
];

/// The letters that keys have been seen to type. The options file holds them.
#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Keyboard(BTreeMap<KeyCode, char>);

/// Each token of a hint, such as `<use>`, and what it stands for now.
#[derive(Resource, Default)]
pub(crate) struct KeyHints {
    names: Vec<(&'static str, String)>,
    is_for_gamepad: bool,
    /// Set in a game that has no designer's panel.
    pub lacks_panel: bool,
}

impl Keyboard {
    fn letter(&self, key: KeyCode) -> Option<char> {
        let in_layout = |layout: &str, key: KeyCode| layout.chars().nth(LETTER_KEYS.iter().position(|&it| it == key)?);
        let misses =
            |layout: &&str| self.0.iter().filter(|&(&key, &seen)| in_layout(layout, key) != Some(seen)).count();
        self.0.get(&key).copied().or_else(|| in_layout(LAYOUTS.into_iter().min_by_key(misses)?, key))
    }

    pub fn name(&self, key: KeyCode) -> String {
        match (self.letter(key), key) {
            (Some(letter), _) => letter.to_string(),
            (_, KeyCode::Escape) => "Esc".to_owned(),
            (_, KeyCode::ShiftLeft) => "Shift".to_owned(),
            (_, KeyCode::ControlLeft) => "Ctrl".to_owned(),
            _ => format!("{key:?}").trim_start_matches("Digit").trim_start_matches("Arrow").to_owned(),
        }
    }

    /// A key that types another letter than before means that the layout has been switched.
    fn note(&mut self, key: KeyCode, letter: char) {
        if self.0.get(&key).is_some_and(|&known| known != letter) {
            self.0.clear();
        }
        self.0.insert(key, letter);
    }
}

/// As an Xbox pad has them.
pub(crate) fn button_name(button: GamepadButton) -> String {
    let name = match button {
        GamepadButton::South => "A",
        GamepadButton::East => "B",
        GamepadButton::West => "X",
        GamepadButton::North => "Y",
        GamepadButton::LeftTrigger => "LB",
        GamepadButton::RightTrigger => "RB",
        GamepadButton::LeftTrigger2 => "LT",
        GamepadButton::RightTrigger2 => "RT",
        other => return format!("{other:?}").trim_start_matches("DPad").to_owned(),
    };
    name.to_owned()
}

impl KeyHints {
    /// False for a hint at what the player cannot do. No button of a gamepad opens the panel.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn applies(&self, hint: &str) -> bool {
        !(hint.contains("<panel>") && (self.lacks_panel || self.is_for_gamepad))
    }

    /// The text, with the name of a key or a button for each token.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn fill<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !text.contains('<') {
            return text.into();
        }
        self.names.iter().fold(text.to_owned(), |text, (token, name)| text.replace(token, name)).into()
    }
}

/// The keyboards of other scripts have Latin letters on their keys too, so only those are learnt.
pub(super) fn learn_letters(
    mut presses: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    mut keyboard: ResMut<Keyboard>,
) {
    let is_modified = keys.any_pressed([KeyCode::ShiftLeft, KeyCode::ShiftRight, KeyCode::AltLeft, KeyCode::AltRight]);
    for press in presses.read().filter(|press| press.state.is_pressed() && !is_modified) {
        let Key::Character(typed) = &press.logical_key else { continue };
        let Some(letter) = typed.chars().flat_map(char::to_uppercase).next().filter(|&it| it < '\u{250}') else {
            continue;
        };
        if LETTER_KEYS.contains(&press.key_code) && keyboard.0.get(&press.key_code) != Some(&letter) {
            keyboard.note(press.key_code, letter);
        }
    }
}

/// Hints are for whichever was used last: the keyboard or a gamepad.
pub(super) fn name_keys(
    (bindings, keyboard, keys): (Res<Bindings>, Res<Keyboard>, Res<ButtonInput<KeyCode>>),
    (pads, touch): (Query<&Gamepad>, Res<TouchControls>),
    mut hints: ResMut<KeyHints>,
) {
    let has_used_pad = touch.is_touched() || pads.iter().any(|pad| pad.get_just_pressed().next().is_some());
    let is_for_gamepad = has_used_pad || (hints.is_for_gamepad && keys.get_just_pressed().next().is_none());
    if is_for_gamepad == hints.is_for_gamepad && !bindings.is_changed() && !keyboard.is_changed() {
        return;
    }
    let name = |entry: &ButtonAction| match bindings.button(entry).filter(|_| is_for_gamepad) {
        Some(button) => button_name(button),
        None => keyboard.name(bindings.key(entry)),
    };
    let mut names: Vec<_> = BUTTON_ACTIONS.iter().map(|entry| (entry.token, name(entry))).collect();
    let directions: Vec<&str> = names[..4].iter().map(|(_, name)| name.as_str()).collect();
    let are_letters = directions.iter().all(|name| name.chars().count() == 1);
    names.push(("<move>", directions.join(if are_letters { "" } else { "/" })));
    hints.names = names;
    hints.is_for_gamepad = is_for_gamepad;
}
