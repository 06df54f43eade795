use super::*;

#[test]
fn a_gamepad_walks_and_interacts() {
    let mut game = Game::new("Take (elf, bow, meadow)", 1, PEACEFUL);
    let pad = game.app.world_mut().spawn(Gamepad::default()).id();
    game.hold(&[], 0.2);
    for _ in 0..200 {
        let way = game.stage().objective().map_or(Vec2::ZERO, |(_, at)| at - game.hero_at());
        let mut pad = game.app.world_mut().get_mut::<Gamepad>(pad).unwrap();
        let lean = if way.length() > 1.0 { way.normalize() } else { Vec2::splat(0.1) };
        pad.analog_mut().set(GamepadAxis::LeftStickX, lean.x);
        pad.analog_mut().set(GamepadAxis::LeftStickY, -lean.y);
        pad.digital_mut().reset_all();
        if way.length() <= 1.0 {
            pad.digital_mut().press(GamepadButton::South);
        }
        game.app.update();
    }
    assert!(game.stage().has_ended(), "{:?} from {}", game.stage().objective(), game.hero_at());
}
