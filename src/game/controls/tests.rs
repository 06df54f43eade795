use super::names::KeyHints;
use super::*;
use bevy::input::keyboard::Key;
use bevy::input::{ButtonState, InputPlugin};

fn app() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, InputPlugin, plugin));
    app.update();
    app
}

/// Down and up within one frame. Gives the actions of that frame.
fn tap(app: &mut App, key_code: KeyCode, types: &str) -> Vec<Action> {
    for state in [ButtonState::Pressed, ButtonState::Released] {
        let logical_key = Key::Character(types.into());
        let window = Entity::PLACEHOLDER;
        app.world_mut().write_message(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window,
        });
    }
    app.update();
    let actions = app.world().resource::<Shortcuts>().0.clone();
    app.update();
    actions
}

fn hint(app: &App, text: &str) -> String {
    app.world().resource::<KeyHints>().fill(text).into_owned()
}

#[test]
fn a_key_that_is_bound_anew_changes_places_with_the_old_one() {
    let mut app = app();
    assert_eq!(tap(&mut app, KeyCode::KeyM, "m"), [Action::Map]);
    app.insert_resource(Rebinding::Awaits(Action::Sword));
    assert_eq!(tap(&mut app, KeyCode::KeyM, "m"), []);
    assert_eq!(tap(&mut app, KeyCode::KeyM, "m"), [Action::Sword]);
    assert_eq!(tap(&mut app, KeyCode::Space, " "), [Action::Map]);
    assert_eq!(hint(&app, "<sword> <map>"), "M Space");

    app.insert_resource(Rebinding::Awaits(Action::Roll));
    tap(&mut app, KeyCode::KeyQ, "q");
    assert_eq!(tap(&mut app, KeyCode::KeyQ, "q"), [Action::Roll], "it is no spare key any more");
    app.insert_resource(Rebinding::Awaits(Action::Roll));
    assert_eq!(tap(&mut app, KeyCode::Escape, ""), []);
    assert_eq!(hint(&app, "<roll> <pause>"), "Q Esc");
}

#[test]
fn one_letter_tells_the_layout_of_the_keyboard() {
    let cases = [
        (KeyCode::KeyW, "w", "WASD E M"),
        (KeyCode::KeyZ, "w", "ZQSD E ,"),
        (KeyCode::KeyE, ".", ",AOE . M"),
        (KeyCode::KeyS, "r", "WARS F M"),
        (KeyCode::KeyW, "ц", "WASD E M"),
    ];
    for (key, types, expected) in cases {
        let mut app = app();
        tap(&mut app, key, types);
        assert_eq!(hint(&app, "<move> <use> <map>"), expected);
    }
}

#[test]
fn a_touched_button_begins_once_and_stays_down_and_hints_then_name_it() {
    let mut app = app();
    let frame = |app: &mut App| {
        app.update();
        let Controls { attack, charge, movement, .. } = *app.world().resource::<Controls>();
        (attack, charge, movement)
    };
    let sword = std::collections::BTreeSet::from([Action::Sword]);
    app.insert_resource(touch::TouchControls { stick: Vec2::X, held: sword.clone(), begun: sword });
    assert_eq!(frame(&mut app), (true, true, Vec2::X));
    assert_eq!(frame(&mut app), (false, true, Vec2::X));
    app.insert_resource(touch::TouchControls::default());
    assert_eq!(frame(&mut app), (false, false, Vec2::ZERO));
    assert_eq!(hint(&app, "<sword>"), "X");
}
