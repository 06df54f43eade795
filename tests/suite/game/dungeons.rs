use super::*;
use bevy_storyworld::Dungeons;

/// The hero starts in the first shape, and the story ends behind the last.
fn delve(design: &str, combat: f32) -> Game {
    let story = Story::parse("Type (hall, room)\n1. Go (ida, hall, vault)", &Lore::default()).unwrap();
    let mut dungeons = Dungeons::default();
    dungeons.grammar = Some("citadel".to_owned());
    dungeons.design = Some(design.to_owned());
    Game::laid_out(app(), story, (Layout::Dungeon, dungeons, Preferences::new(0.0, 0.0, combat, 1.0)))
}

impl Game {
    /// Puts the hero by what has this name, and presses the key that uses it.
    fn visit(&mut self, name: &str) {
        let hero = self.stage().hero();
        let at = self.find(name)[0];
        self.app.world_mut().get_mut::<Position>(hero).unwrap().0 = at;
        self.hold(&[], STEP);
        self.hold(&[KeyCode::KeyE], STEP);
    }

    fn quests_won(&self) -> usize {
        self.adventure().quests_won(self.stage())
    }

    /// How far the hero gets in half a second along the way east.
    fn sprint(&mut self, from: Vec2) -> f32 {
        let hero = self.stage().hero();
        self.app.world_mut().get_mut::<Position>(hero).unwrap().0 = from;
        self.hold(&[], 2.0 * STEP);
        self.hold(&[KeyCode::KeyD], 0.5);
        self.hero_at().x - from.x
    }
}

#[test]
fn the_reward_stays_locked_until_the_quota_is_met() {
    let mut game = delve("I_CR S_LR S_LR N3_L S_LR S_LR F_LC", 0.2);
    let hero = game.stage().hero();
    let start = game.hero_at();
    game.visit("great-chest");
    assert_eq!((game.quests_won(), game.adventure().gems()), (0, 0));
    game.app.world_mut().get_mut::<Position>(hero).unwrap().0 = start;
    let guard = |game: &Game| ["golem", "skeleton"].into_iter().find_map(|kind| game.find(kind).pop());
    game.autoplay(|game| guard(game).is_some());
    for _ in 0..20 {
        let Some(at) = guard(&game) else { break };
        game.app.world_mut().get_mut::<Position>(hero).unwrap().0 = at - Vec2::X;
        game.hold(&[KeyCode::KeyD, KeyCode::Space], STEP);
        game.hold(&[], 0.5);
    }
    game.visit("great-chest");
    assert!(game.quests_won() == 1 && game.adventure().gems() >= 50);
}

#[test]
fn boots_and_a_mount_are_faster_and_a_companion_follows() {
    let mut game = delve("I_CR S_LR N5_T O8_B S_LR N6_T S_LR S_LR F_LC", 0.0);
    let from = game.find("great-chest")[0] - Vec2::X * 12.0;
    let on_foot = game.sprint(from);
    game.visit("boots");
    let booted = game.sprint(from);
    game.visit("horse");
    let riding = game.sprint(from);
    assert!(on_foot > 2.0 && booted > on_foot * 1.1 && riding > booted * 1.2, "{on_foot} {booted} {riding}");
    assert!(game.find("boots").is_empty() && game.find("wolf")[0].distance(game.hero_at()) > 10.0);
    game.visit("wolf");
    game.sprint(from);
    game.hold(&[], 2.0);
    assert!(game.find("wolf")[0].distance(game.hero_at()) < 2.5);
}

#[test]
fn a_companion_wins_a_fight_for_a_hero_who_stands_still() {
    let won = |is_escorted: bool| {
        let mut game = delve("I_CR S_LR N5_T S_LR S_LR F_LC N4_L", 0.2);
        if is_escorted {
            game.visit("wolf");
        }
        for _ in 0..20 {
            game.visit("great-chest");
            game.hold(&[], 1.0);
        }
        game.quests_won()
    };
    assert_eq!([false, true].map(won), [0, 1]);
}

#[cfg(feature = "cli")]
#[test]
fn the_autopilot_finishes_every_shipped_story_as_a_dungeon() {
    let desk = crate::cli::Desk::new("dungeon-play");
    for (seed, name) in ["lantern", "cheese", "winter", "honey", "vault", "fair", "isle"].into_iter().enumerate() {
        desk.ok(&format!("play {name} --layout dungeon --headless --size 0.1 --seed {seed}"));
    }
    let design = crate::worlds::dungeons::EVERYTHING.split_whitespace().collect::<Vec<_>>().join(",");
    assert!(desk.ok(&format!("play good.story --design {design} --headless --quests")).contains("Quest won"));
}

#[cfg(feature = "cli")]
#[test]
fn the_autopilot_wins_a_side_quest_and_then_the_story() {
    let told = crate::cli::Desk::new("side-quest").ok("play good.story --headless --quests --branchiness 1 --seed 1");
    assert!(told.contains("Quest won") && told.trim_end().ends_with("king."), "{told}");
}
