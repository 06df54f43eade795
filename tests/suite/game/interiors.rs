use super::*;
use crate::molds::SUPPER;
use bevy_storyworld::{SaveFile, StartAt};

fn supper(settings: impl Bundle) -> Game {
    Game::laid_out(app(), Story::parse(SUPPER, &Lore::default()).unwrap(), (PEACEFUL, settings))
}

impl Game {
    fn is_indoors(&self) -> bool {
        self.stage().outdoors(self.hero_at()) != self.hero_at()
    }

    /// Where the story's thing of this name is, and how many pixels above the ground it is drawn.
    fn thing(&self, name: &str) -> (Vec2, f32) {
        let mut named = self.app.world().try_query::<(&Name, &Position, &Transform)>().unwrap();
        let (_, at, transform) = named.iter(self.app.world()).find(|(found, ..)| found.as_str() == name).unwrap();
        (at.0, transform.translation.y + at.y * 16.0)
    }
}

#[test]
fn the_hero_walks_out_of_a_building_and_in_again() {
    let mut game = Game::new("1. Take (cook, cup, kitchen)\n2. Rest (cook, meadow)", 0, PEACEFUL);
    let door = game.stage().outdoors(game.hero_at());
    assert!(game.is_indoors());
    game.hold(&[KeyCode::KeyS], 1.0);
    assert!(!game.is_indoors() && game.hero_at().distance(door) < 5.0 && game.hero_at().y > door.y);
    game.hold(&[KeyCode::KeyW], 1.0);
    assert!(game.is_indoors() && game.stage().outdoors(game.hero_at()) == door);
}

#[test]
fn the_cup_ends_up_on_the_table() {
    for layout in crate::LAYOUTS {
        let mut game = supper(layout);
        game.finish();
        let ((cup, lift), (table, _)) = (game.thing("cup"), game.thing("table"));
        assert!(!game.stage().is_walkable(cup) && cup.y == table.y, "{cup}, {table}");
        assert!(cup.distance(table) < 5.0 && lift > 4.0, "{cup}, {table}, {lift}");
    }
}

#[test]
fn a_game_can_begin_at_any_plot_point_and_the_world_stays_the_same() {
    let mut game = supper((Layout::Overworld, StartAt(4)));
    assert_eq!(game.done(), 3);
    let cup = game.thing("cup");
    game.finish();
    assert_eq!(game.thing("cup"), cup);
    game.app.world_mut().entity_mut(game.world).insert(StartAt(6));
    game.await_generation();
    assert_eq!((game.done(), game.stage().has_ended(), game.thing("cup")), (5, false, cup));
    game.finish();
}

#[test]
fn a_game_that_began_late_is_saved_indoors_and_goes_on() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("indoors.save");
    let mut game = supper((Layout::Overworld, StartAt(3)));
    game.app.insert_resource(SaveFile(file.clone()));
    game.autoplay(|game| game.done() == 3);
    game.hold(&[], 0.2);
    game.hold(&[KeyCode::F5], STEP);
    let mut other = Game::new("1. Rest (monk, garden)", 9, PEACEFUL);
    other.app.insert_resource(SaveFile(file));
    other.hold(&[KeyCode::F9], 0.2);
    assert!(other.is_indoors());
    assert_eq!((other.done(), other.hero_at(), other.thing("cup")), (3, game.hero_at(), game.thing("cup")));
    other.finish();
}

#[test]
fn a_trap_a_fight_a_puzzle_and_a_wedding_all_fit_indoors() {
    let text = PIT.replace("cave", "prison").replace("castle", "kitchen") + "10. Marry (knight, queen, chapel)";
    for (seed, layout) in [(1, Layout::Overworld), (2, Layout::Rooms)] {
        let story = Story::parse(&text, &Lore::default()).unwrap();
        let mut game = Game::laid_out(app(), story, (Seed(seed), PEACEFUL, layout));
        game.autoplay(|game| game.done() == 4);
        let pen = game.hero_at();
        game.mash(seed, 20.0, |game| assert!(game.done() > 6 || game.hero_at().distance(pen) < 25.0));
        game.finish();
    }
}

#[test]
fn the_hero_squeezes_past_a_character_who_stands_in_a_gap() {
    let story = Story::parse("Type (green, meadow)\n1. Talk (ida, baker, green)", &Lore::default()).unwrap();
    let made = bevy_storyworld::generate(&story, &Lore::default(), &default()).unwrap();
    let mut json: serde_json::Value = serde_json::from_str(&made.to_json()).unwrap();
    let [_, x, y]: [usize; 3] = serde_json::from_value(json["places"][0]["at"].clone()).unwrap();
    let serde_json::Value::String(row) = &mut json["maps"][0]["solid"][y] else { panic!("no row {y}") };
    row.replace_range(x - 2..=x + 2, "##.##");
    let mut app = app();
    let ready = StoryWorld::ready(bevy_storyworld::GameWorld::from_bytes(json.to_string().as_bytes()).unwrap());
    let mut game = Game { world: app.world_mut().spawn(ready).id(), app };
    game.await_generation();
    let gap = Vec2::new(x as f32, y as f32) + 0.5;
    for frame in 0..30 {
        let mut named = game.app.world_mut().query::<(&Name, &mut Position)>();
        for (name, mut at) in named.iter_mut(game.app.world_mut()) {
            match name.as_str() {
                "baker" => at.0 = gap + Vec2::Y * 0.2,
                "ida" if frame == 0 => at.0 = gap + Vec2::Y * 2.0,
                _ => {}
            }
        }
        game.hold(&[KeyCode::KeyW], STEP);
    }
    assert!(game.hero_at().y < gap.y - 1.0, "{} has not passed {gap}", game.hero_at());
}
