//! All that a player can ask for.

use bevy::prelude::*;
use leafwing_input_manager::{Actionlike, InputControlKind};
use serde::{Deserialize, Serialize};

/// The options file holds these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Reflect, Serialize, Deserialize)]
pub(crate) enum Action {
    Up,
    Left,
    Down,
    Right,
    Use,
    Sword,
    Roll,
    Tool,
    NextTool,
    Way,
    NextChoice,
    Map,
    Journal,
    Pause,
    Save,
    Load,
    Panel,
    Again,
    NewWorld,
    /// Walking in any direction, as a stick or the autopilot does.
    Steer,
}

impl Actionlike for Action {
    fn input_control_kind(&self) -> InputControlKind {
        if *self == Action::Steer { InputControlKind::DualAxis } else { InputControlKind::Button }
    }
}

/// An action that a key or a button gives, with its names and its default bindings.
#[cfg_attr(not(feature = "ui"), allow(dead_code))]
pub(crate) struct ButtonAction {
    pub action: Action,
    /// What stands for its key in a hint.
    pub token: &'static str,
    /// As the list of controls has it. One that has none is for the ending alone, and cannot be bound anew.
    pub label: &'static str,
    pub key: KeyCode,
    /// It serves too, unless another action is bound to it.
    pub spare_key: Option<KeyCode>,
    pub button: Option<GamepadButton>,
}

const fn entry(
    action: Action,
    token: &'static str,
    label: &'static str,
    key: KeyCode,
    spare_key: Option<KeyCode>,
    button: Option<GamepadButton>,
) -> ButtonAction {
    ButtonAction { action, token, label, key, spare_key, button }
}

pub(crate) const BUTTON_ACTIONS: [ButtonAction; 19] = {
    use GamepadButton as Pad;
    use KeyCode::*;
    [
        entry(Action::Up, "<up>", "Up", KeyW, Some(ArrowUp), Some(Pad::DPadUp)),
        entry(Action::Left, "<left>", "Left", KeyA, Some(ArrowLeft), Some(Pad::DPadLeft)),
        entry(Action::Down, "<down>", "Down", KeyS, Some(ArrowDown), Some(Pad::DPadDown)),
        entry(Action::Right, "<right>", "Right", KeyD, Some(ArrowRight), Some(Pad::DPadRight)),
        entry(Action::Use, "<use>", "Talk, take, use", KeyE, Some(Enter), Some(Pad::South)),
        entry(Action::Sword, "<sword>", "Swing, or hold to charge", Space, None, Some(Pad::West)),
        entry(Action::Roll, "<roll>", "Roll", ShiftLeft, Some(ShiftRight), Some(Pad::RightTrigger2)),
        entry(Action::Tool, "<tool>", "Use the tool", KeyF, None, Some(Pad::East)),
        entry(Action::NextTool, "<next-tool>", "Take the next tool", KeyC, None, Some(Pad::LeftTrigger)),
        entry(Action::Way, "<way>", "Way through a dungeon", KeyH, None, Some(Pad::LeftTrigger2)),
        entry(Action::NextChoice, "<choice>", "Follow another choice", Tab, Some(KeyQ), Some(Pad::RightTrigger)),
        entry(Action::Map, "<map>", "Map", KeyM, None, Some(Pad::Select)),
        entry(Action::Journal, "<journal>", "Journal", KeyJ, Some(KeyI), Some(Pad::North)),
        entry(Action::Pause, "<pause>", "Pause", Escape, Some(KeyP), Some(Pad::Start)),
        entry(Action::Save, "<save>", "Quick save", F5, None, None),
        entry(Action::Load, "<load>", "Quick load", F9, None, None),
        entry(Action::Panel, "<panel>", "Designer's panel", F1, None, None),
        entry(Action::Again, "<again>", "", KeyR, None, Some(Pad::East)),
        entry(Action::NewWorld, "<new>", "", KeyN, None, Some(Pad::West)),
    ]
};
