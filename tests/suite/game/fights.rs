//! What each kind of enemy asks of the player, bosses, and how the game follows the player's skill.

use super::*;
use bevy_storyworld::play::Foe;
use bevy_storyworld::view::{Prize, Spot, Tile};
use bevy_storyworld::{Extensions, GameOptions, SaveFile, Snapshot};

const BOSSES: [&str; 15] = [
    "bandit", "wizard", "witch", "demon", "slime", "bat", "spider", "wolf", "goblin", "skeleton", "ghost", "serpent",
    "golem", "troll", "dragon",
];

/// Its walls keep a hero who stands still from being thrown out of the fight.
const TRAP: &str = "Trap-Closes (ida, meadow)";

fn is_fighting(game: &Game) -> bool {
    game.app.world().get::<Foe>(game.stage().find("grim").unwrap()).is_some()
}

fn at_boss(kind: &str, first: &str) -> Game {
    let mut game =
        Game::new(&format!("Type (grim, {kind})\n{first}\nKill (ida, grim, meadow)\nRest (ida, meadow)"), 1, PEACEFUL);
    game.autoplay(is_fighting);
    game
}

/// One enemy beside the hero, who stands in the open with no part of the story near.
fn duel(kind: &'static str) -> Game {
    let beside = move |world: &mut bevy_storyworld::GameWorld, _: &Lore, _: u64| {
        let map = world.map(0).unwrap();
        let is_clear = |tile: &Tile| {
            let is_apart = world
                .areas()
                .all(|area| area.kind != bevy_storyworld::view::AreaKind::Place || area.at.tile.steps_to(*tile) > 22);
            is_apart && bevy_storyworld::view::TileRect::around(*tile, 3, 3).tiles().all(|near| !map.is_solid(near))
        };
        let tile = map
            .bounds()
            .grown(-4)
            .tiles()
            .filter(is_clear)
            .min_by_key(|tile| tile.steps_to(world.start().tile))
            .unwrap();
        Ok(world.add_encounter(kind, Spot { map: 0, tile })?)
    };
    let extensions = Extensions::default().with_pass("a duel", beside);
    let mut game = Game::laid_out(
        app(),
        parse("Rest (ida, farm)\nRest (ida, desert)"),
        (extensions, Preferences::new(0.5, 0.0, 0.0, 0.0)),
    );
    game.put_hero(game.stage().position(game.stage().world().encounters()[0].at) - Vec2::X * 1.4);
    game.walk_towards(Vec2::X, STEP);
    game
}

impl Game {
    /// Turns to the enemy, from just within the sword's reach.
    fn square_up(&mut self, kind: &str, side: Vec2) {
        if let Some(&at) = self.find(kind).first() {
            self.put_hero(at + side * 1.3);
            self.walk_towards(-side, STEP);
        }
    }

    fn swing(&mut self) {
        self.hold(&[KeyCode::Space], STEP);
        self.hold(&[], 0.3);
    }

    /// Of a hero who keeps beside the boss and does nothing.
    fn seconds_until_felled(&mut self) -> f32 {
        let (falls, middle) = (self.adventure().deaths(), self.find("meadow")[0]);
        let frames = (0..4000).take_while(|_| {
            let boss = self.find("grim")[0];
            self.put_hero(boss + (middle - boss).normalize_or(Vec2::Y) * 1.8);
            self.adventure().deaths() == falls
        });
        frames.count() as f32 * STEP
    }
}

#[test]
fn standing_still_and_swinging_loses_to_each_boss_and_the_autopilot_beats_each() {
    for kind in BOSSES {
        let mut game = at_boss(kind, TRAP);
        for _ in 0..600 {
            if game.adventure().deaths() == 0 && is_fighting(&game) {
                game.swing();
            }
        }
        assert!(game.adventure().deaths() == 1 && is_fighting(&game), "{kind}");
        game.finish();
        assert_eq!(game.adventure().health(), 10, "{kind} gives a fifth heart");
    }
}

#[test]
fn a_tool_makes_openings_in_a_boss() {
    let seconds = |shoots: bool| {
        let mut game = at_boss("troll", "Take (ida, bow, meadow)");
        let rounds = (0..400).take_while(|_| {
            game.square_up("grim", Vec2::Y);
            game.hold(if shoots { &[KeyCode::KeyF] } else { &[] }, STEP);
            game.swing();
            is_fighting(&game)
        });
        rounds.count()
    };
    let [with, without] = [true, false].map(seconds);
    assert!(with * 3 < without * 2, "{with} {without}");
}

#[test]
fn a_defence_turns_the_first_plain_blows_that_would_beat_an_enemy_with_none() {
    for (kind, survives) in [("spider", false), ("goblin", false), ("skeleton", true), ("wolf", true), ("golem", true)]
    {
        let mut game = duel(kind);
        for _ in 0..2 {
            game.square_up(kind, -Vec2::X);
            game.swing();
        }
        assert_eq!(!game.find(kind).is_empty(), survives, "{kind}");
    }
}

#[test]
fn a_charged_swing_breaks_a_shell() {
    let mut game = duel("golem");
    for _ in 0..2 {
        game.square_up("golem", -Vec2::X);
        game.hold(&[KeyCode::Space], 0.75);
        game.hold(&[], 0.3);
    }
    assert!(game.find("golem").is_empty());
}

#[test]
fn what_fades_or_burrows_is_not_hit_at_once_and_the_autopilot_beats_every_kind() {
    for kind in ["ghost", "serpent"] {
        let mut game = duel(kind);
        game.hold(&[KeyCode::Space], STEP);
        game.hold(&[KeyCode::Space], STEP);
        assert!(!game.find(kind).is_empty(), "{kind}");
    }
    for kind in ["slime", "bat", "spider", "wolf", "goblin", "skeleton", "ghost", "serpent", "golem", "troll"] {
        let mut game = duel(kind);
        for _ in 0..200 {
            game.square_up(kind, -Vec2::X);
            game.app.insert_resource(Autopilot(true));
            game.frames(8);
        }
        assert!(game.find(kind).is_empty(), "{kind}");
    }
}

#[test]
fn a_roll_is_faster_than_a_walk_and_nothing_hurts_during_it() {
    let outcome = |keys: &[KeyCode]| {
        let mut game = duel("bat");
        let from = game.hero_at();
        game.hold(keys, 0.25);
        (game.hero_at().x - from.x, game.adventure().health())
    };
    let [walked, rolled] = [&[KeyCode::KeyD][..], &[KeyCode::KeyD, KeyCode::ShiftLeft]].map(outcome);
    assert!(rolled.0 > 2.0 && (walked.1, rolled.1) == (7, 8), "{walked:?} {rolled:?}");
}

#[test]
fn enemies_ease_after_repeated_falls_unless_that_is_switched_off() {
    let slowing = |adapts: bool| {
        let mut game = at_boss("golem", TRAP);
        game.app.world_mut().resource_mut::<GameOptions>().adapts = adapts;
        let seconds: Vec<f32> = (0..6).map(|_| game.seconds_until_felled()).collect();
        (seconds[4] + seconds[5]) / (seconds[0] + seconds[1])
    };
    let [on, off] = [true, false].map(slowing);
    assert!(on > off * 1.12, "{on} {off}");
}

#[test]
fn enemies_press_after_no_falls_as_far_as_the_combat_setting_allows() {
    let pressure = |combat: f32| {
        let mut game = Game::new(&"Rest (ida, meadow)\n".repeat(6), 1, Preferences::new(0.0, 0.0, combat, 0.0));
        game.finish();
        serde_json::to_value(game.adventure()).unwrap()["pressure"].clone()
    };
    assert_eq!([0.0, 0.5, 1.0].map(pressure), [0, 2, 4]);
}

#[test]
fn a_hero_whom_a_boss_fells_comes_to_near_it() {
    let mut game = at_boss("troll", "Rest (ida, village)");
    game.seconds_until_felled();
    assert!((8.0..25.0).contains(&game.hero_at().distance(game.find("meadow")[0])));
}

#[test]
fn the_swords_key_turns_no_page() {
    let mut game = Game::new("Talk (ida, elder, meadow)\n  elder: Hear me out.", 1, PEACEFUL);
    game.autoplay(|game| game.stage().dialogue().is_some());
    (0..10).for_each(|_| game.swing());
    assert!(game.stage().dialogue().is_some());
}

#[test]
fn a_chest_is_walked_round() {
    let chest = |world: &mut bevy_storyworld::GameWorld, _: &Lore, _: u64| {
        Ok(world.add_find(Prize::Gems(5), Spot { map: 0, tile: world.start().tile + Tile::new(3, 0) })?)
    };
    let mut game = Game::laid_out(
        app(),
        parse("Rest (ida, meadow)"),
        (Extensions::default().with_pass("a chest", chest), PEACEFUL),
    );
    let chest = game.hero_at() + Vec2::X * 3.0;
    for _ in 0..20 {
        game.walk_towards(Vec2::X, STEP);
        assert!(game.hero_at().distance(chest) > 0.6);
    }
    assert!(game.hero_at().x > chest.x && game.adventure().gems() == 5);
}

#[test]
fn the_game_saves_itself_only_if_asked_to_and_leaves_the_players_own_save_alone() {
    let own = saves::scratch("automatic");
    let automatic = own.with_extension("auto.save");

    std::fs::write(&own, "mine").unwrap();
    let mut game = Game::new(PIT, 1, PEACEFUL);
    game.app.insert_resource(SaveFile(own.clone()));
    game.autoplay(|game| game.done() == 1);
    assert!(!automatic.exists());
    game.app.world_mut().resource_mut::<GameOptions>().saves_itself = true;
    game.autoplay(|game| game.done() == 2);
    game.frames(2);
    let snapshot = Snapshot::from_bytes(&std::fs::read(automatic).unwrap()).unwrap();
    game.autoplay(|game| game.done() == 3);
    game.app.world_mut().entity_mut(game.world).insert(StoryWorld::restored(snapshot));
    game.await_generation();
    assert_eq!((game.done(), std::fs::read_to_string(own).unwrap()), (2, "mine".to_owned()));
    game.finish();
}

#[test]
fn a_game_that_begins_late_begins_where_that_scene_is() {
    let game = Game::laid_out(app(), parse(PIT), (bevy_storyworld::StartAt(9), PEACEFUL));
    assert!(game.hero_at().distance(game.find("castle")[0]) < 4.0);
}
