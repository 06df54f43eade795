//! Playing with a gamepad.

use super::controls::{ControlSystems, Controls, Shortcuts, read_keyboard};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, read.after(read_keyboard).in_set(ControlSystems));
}

/// A stick that leans less than this is at rest.
const DEAD_ZONE: f32 = 0.25;
/// And one that leans this far steps through a list.
const STEP: f32 = 0.6;

/// Each button that does what a key does.
const SHORTCUTS: [(GamepadButton, KeyCode); 6] = [
    (GamepadButton::LeftTrigger2, KeyCode::KeyH),
    (GamepadButton::Start, KeyCode::Escape),
    (GamepadButton::Select, KeyCode::KeyM),
    (GamepadButton::North, KeyCode::KeyJ),
    (GamepadButton::East, KeyCode::KeyR),
    (GamepadButton::RightTrigger, KeyCode::Tab),
];

fn read(
    pads: Query<&Gamepad>,
    mut controls: ResMut<Controls>,
    mut shortcuts: ResMut<Shortcuts>,
    mut last: Local<isize>,
) {
    let lean =
        |pad: &Gamepad| pad.dpad() + Some(pad.left_stick()).filter(|it| it.length() > DEAD_ZONE).unwrap_or_default();
    let lean = pads.iter().map(lean).sum::<Vec2>() * Vec2::new(1.0, -1.0);
    let pressed = |button: GamepadButton| pads.iter().any(|pad| pad.just_pressed(button));
    controls.movement = (controls.movement + lean).clamp_length_max(1.0);
    controls.interact |= pressed(GamepadButton::South);
    controls.attack |= pressed(GamepadButton::West);
    controls.charge |= pads.iter().any(|pad| pad.pressed(GamepadButton::West));
    controls.roll |= pressed(GamepadButton::RightTrigger2);
    controls.use_tool |= pressed(GamepadButton::East);
    controls.next_tool |= pressed(GamepadButton::LeftTrigger);
    controls.next_choice |= pressed(GamepadButton::RightTrigger);
    let step = isize::from(lean.y > STEP) - isize::from(lean.y < -STEP);
    if std::mem::replace(&mut *last, step) != step && step != 0 {
        controls.select = step;
        shortcuts.0.push(if step > 0 { KeyCode::ArrowDown } else { KeyCode::ArrowUp });
    }
    shortcuts.0.extend(SHORTCUTS.iter().filter(|&&(button, _)| pressed(button)).map(|&(_, key)| key));
}
