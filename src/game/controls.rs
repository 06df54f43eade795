//! The actions that play the game, which the keyboard and the autopilot both give.

use bevy::input::InputSystems;
use bevy::prelude::*;
use bevy_storyworld::{LoadGame, SaveGame};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Controls>()
        .init_resource::<KeyboardTaken>()
        .init_resource::<Shortcuts>()
        .add_systems(PreUpdate, read_keyboard.after(InputSystems).in_set(ControlSystems));
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ControlSystems;

/// The keys that were pressed in this frame, or that a gamepad's buttons stand for.
#[derive(Resource, Default)]
pub(crate) struct Shortcuts(pub Vec<KeyCode>);

/// What the player asks for in this frame.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub(crate) struct Controls {
    /// At most 1 long, with y down.
    pub movement: Vec2,
    pub interact: bool,
    pub attack: bool,
    /// Whether the sword's key is still down.
    pub charge: bool,
    pub roll: bool,
    pub use_tool: bool,
    pub next_tool: bool,
    /// Turns to the next of the choices.
    pub next_choice: bool,
    /// A step down (1) or up (-1) a list of answers.
    pub select: isize,
}

/// Set while the player types in a panel.
#[derive(Resource, Default)]
pub(crate) struct KeyboardTaken(pub bool);

const UP: [KeyCode; 2] = [KeyCode::KeyW, KeyCode::ArrowUp];
const DOWN: [KeyCode; 2] = [KeyCode::KeyS, KeyCode::ArrowDown];
const LEFT: [KeyCode; 2] = [KeyCode::KeyA, KeyCode::ArrowLeft];
const RIGHT: [KeyCode; 2] = [KeyCode::KeyD, KeyCode::ArrowRight];

pub(super) fn read_keyboard(
    keys: Option<Res<ButtonInput<KeyCode>>>,
    taken: Res<KeyboardTaken>,
    mut controls: ResMut<Controls>,
    mut shortcuts: ResMut<Shortcuts>,
    mut commands: Commands,
) {
    *controls = default();
    *shortcuts = default();
    let Some(keys) = keys.filter(|_| !taken.0) else { return };
    shortcuts.0.extend(keys.get_just_pressed());
    // A tap that begins and ends within one slow frame counts too.
    let held = |codes: [KeyCode; 2]| f32::from(keys.any_pressed(codes) || keys.any_just_pressed(codes));
    *controls = Controls {
        movement: Vec2::new(held(RIGHT) - held(LEFT), held(DOWN) - held(UP)).normalize_or_zero(),
        interact: keys.any_just_pressed([KeyCode::KeyE, KeyCode::Enter]),
        attack: keys.just_pressed(KeyCode::Space),
        charge: keys.pressed(KeyCode::Space),
        roll: keys.any_just_pressed([KeyCode::ShiftLeft, KeyCode::ShiftRight]),
        use_tool: keys.just_pressed(KeyCode::KeyF),
        next_tool: keys.just_pressed(KeyCode::KeyC),
        next_choice: keys.any_just_pressed([KeyCode::Tab, KeyCode::KeyQ]),
        select: isize::from(keys.any_just_pressed(DOWN)) - isize::from(keys.any_just_pressed(UP)),
    };
    if keys.just_pressed(KeyCode::F5) {
        commands.trigger(SaveGame);
    } else if keys.just_pressed(KeyCode::F9) {
        commands.trigger(LoadGame);
    }
}
