//! From keys, buttons and the autopilot to actions, and from those to what the game's systems read.

pub(crate) mod action;
pub(crate) mod bindings;
pub(crate) mod names;
#[cfg(test)]
mod tests;
pub(crate) mod touch;

pub(crate) use action::Action;

use action::BUTTON_ACTIONS;
use bevy::input::keyboard::KeyboardInput;
use bevy::prelude::*;
use bevy_storyworld::{LoadGame, SaveGame};
use bindings::Bindings;
use leafwing_input_manager::action_state::ButtonData;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::{ActionState, InputManagerPlugin, InputMap};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<Action>::default());
    // An app with no window has neither.
    app.init_resource::<ButtonInput<KeyCode>>().add_message::<KeyboardInput>();
    app.init_resource::<Controls>()
        .init_resource::<Shortcuts>()
        .init_resource::<KeyboardTaken>()
        .init_resource::<Bindings>()
        .init_resource::<Rebinding>()
        .init_resource::<touch::TouchControls>()
        .init_resource::<names::Keyboard>()
        .init_resource::<names::KeyHints>();
    app.world_mut().spawn((
        Name::new("Player's actions"),
        ActionState::<Action>::default(),
        InputMap::<Action>::default(),
    ));
    let from_player =
        (names::learn_letters, rebind, names::name_keys, catch_taps, touch::give_actions).chain().before(PilotSystems);
    // The input crate leaves it open whether a frame's keys are noted before the last frame's are cleared, or after.
    app.configure_sets(PreUpdate, InputManagerSystem::Tick.before(InputManagerSystem::Unify));
    app.configure_sets(PreUpdate, PilotSystems.in_set(InputManagerSystem::ManualControl))
        .add_systems(PreUpdate, follow_bindings.after(InputManagerSystem::Unify).before(InputManagerSystem::Update))
        .add_systems(PreUpdate, from_player.in_set(InputManagerSystem::ManualControl))
        .add_systems(PreUpdate, read.after(InputManagerSystem::ManualControl));
}

/// A stick that leans this far steps through a list.
const STEP: f32 = 0.6;

/// Where the autopilot gives its actions, in place of the player's.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct PilotSystems;

/// The actions that have begun in this frame.
#[derive(Resource, Default)]
pub(crate) struct Shortcuts(pub Vec<Action>);

/// What the hero is asked to do in this frame.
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

/// No action is given while one is being bound.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Rebinding {
    #[default]
    No,
    /// The next key or button is for this action. Escape leaves it as it is, unless it is the pause.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    Awaits(Action),
    /// That key is still down.
    Ends,
}

impl Controls {
    /// Gives these as a player would, who must let go of a key to press it again. `held` is what the last frame left down.
    pub(super) fn perform(self, actions: &mut ActionState<Action>, held: &mut Vec<Action>) {
        let taps = [
            (Action::Use, self.interact),
            (Action::Sword, self.attack),
            (Action::Roll, self.roll),
            (Action::Tool, self.use_tool),
            (Action::NextTool, self.next_tool),
            (Action::Down, self.select > 0),
            (Action::Up, self.select < 0),
            (Action::Left, false),
            (Action::Right, false),
        ];
        let before = std::mem::take(held);
        for (action, is_tapped) in taps {
            let was_down = before.contains(&action);
            let is_down = (is_tapped && !was_down) || (action == Action::Sword && self.charge);
            actions.set_button_data(action, if is_down { ButtonData::JUST_PRESSED } else { ButtonData::RELEASED });
            if is_down && was_down {
                actions.button_data_mut_or_default(&action).state.tick();
            }
            if is_down {
                held.push(action);
            }
        }
        actions.set_axis_pair(&Action::Steer, self.movement);
    }
}

/// The map is empty while no key is down, since its search for clashes takes a third of a frame with nothing to draw.
fn follow_bindings(
    (bindings, keys): (Res<Bindings>, Res<ButtonInput<KeyCode>>),
    pads: Query<(), With<Gamepad>>,
    player: Single<(&mut InputMap<Action>, &mut ActionState<Action>)>,
) {
    let (mut map, mut actions) = player.into_inner();
    actions.set_axis_pair(&Action::Steer, Vec2::ZERO);
    if keys.get_pressed().next().is_none() && pads.is_empty() {
        map.clear();
        actions.reset_all();
    } else if map.is_empty() || bindings.is_changed() {
        *map = bindings.input_map();
    }
}

fn rebind(
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<&Gamepad>,
    mut rebinding: ResMut<Rebinding>,
    mut bindings: ResMut<Bindings>,
) {
    let is_all_up = keys.get_pressed().next().is_none() && pads.iter().all(|pad| pad.get_pressed().next().is_none());
    if *rebinding == Rebinding::Ends && is_all_up {
        *rebinding = Rebinding::No;
    }
    let Some(entry) = BUTTON_ACTIONS.iter().find(|entry| *rebinding == Rebinding::Awaits(entry.action)) else { return };
    let button = pads.iter().find_map(|pad| pad.get_just_pressed().next());
    match (keys.get_just_pressed().next(), button) {
        (Some(KeyCode::Escape), _) if entry.action != Action::Pause => {}
        (Some(&key), _) => bindings.bind_key(entry, key),
        (_, Some(&button)) => bindings.bind_button(entry, button),
        (None, None) => return,
    }
    *rebinding = Rebinding::Ends;
}

/// A key that goes down and up within one slow frame counts too.
fn catch_taps(keys: Res<ButtonInput<KeyCode>>, bindings: Res<Bindings>, mut actions: Single<&mut ActionState<Action>>) {
    for &key in keys.get_just_pressed() {
        for entry in BUTTON_ACTIONS.iter().filter(|entry| bindings.keys(entry).any(|bound| bound == key)) {
            actions.set_button_data(entry.action, ButtonData::JUST_PRESSED);
        }
    }
}

fn read(
    actions: Single<&ActionState<Action>>,
    (taken, rebinding): (Res<KeyboardTaken>, Res<Rebinding>),
    mut controls: ResMut<Controls>,
    mut shortcuts: ResMut<Shortcuts>,
    mut last_lean: Local<Option<Action>>,
    mut commands: Commands,
) {
    *controls = default();
    *shortcuts = default();
    if taken.0 || *rebinding != Rebinding::No {
        return;
    }
    shortcuts.0.extend(BUTTON_ACTIONS.iter().map(|entry| entry.action).filter(|action| actions.just_pressed(action)));
    let stick = actions.axis_pair(&Action::Steer);
    let lean = (stick.y.abs() > STEP).then_some(if stick.y > 0.0 { Action::Down } else { Action::Up });
    if std::mem::replace(&mut *last_lean, lean) != lean {
        shortcuts.0.extend(lean);
    }
    let has_begun = |action: Action| shortcuts.0.contains(&action);
    let axis = |less: Action, more: Action| f32::from(actions.pressed(&more)) - f32::from(actions.pressed(&less));
    let keys = Vec2::new(axis(Action::Left, Action::Right), axis(Action::Up, Action::Down));
    *controls = Controls {
        movement: (keys.normalize_or_zero() + stick).clamp_length_max(1.0),
        interact: has_begun(Action::Use),
        attack: has_begun(Action::Sword),
        charge: actions.pressed(&Action::Sword),
        roll: has_begun(Action::Roll),
        use_tool: has_begun(Action::Tool),
        next_tool: has_begun(Action::NextTool),
        next_choice: has_begun(Action::NextChoice),
        select: isize::from(has_begun(Action::Down)) - isize::from(has_begun(Action::Up)),
    };
    if has_begun(Action::Save) {
        commands.trigger(SaveGame);
    } else if has_begun(Action::Load) {
        commands.trigger(LoadGame);
    }
}
