use super::*;

fn at_the_troll(seed: u64) -> Game {
    let mut game = Game::new(PIT, seed, PEACEFUL);
    game.autoplay(|game| game.done() == 3 && game.stage().dialogue().is_some());
    game.autoplay(|game| game.stage().dialogue().is_none());
    game
}

#[test]
fn keys_move_the_hero_and_the_land_stops_them() {
    let mut game = Game::new("1. Take (knight, rope, meadow)", 1, PEACEFUL);
    let start = game.hero_at();
    game.hold(&[KeyCode::KeyD], 0.5);
    assert!((game.hero_at() - start).abs_diff_eq(Vec2::new(2.75, 0.0), 0.3), "{start} to {}", game.hero_at());
    game.hold(&[KeyCode::ArrowRight], 20.0);
    let stopped = game.hero_at();
    game.hold(&[KeyCode::ArrowRight], 1.0);
    assert!(game.hero_at().x - stopped.x < 0.01 && stopped.x < start.x + 60.0);
}

#[test]
fn a_plot_point_waits_for_the_hero_to_be_near_and_to_press_the_key() {
    let mut game = Game::new("1. Take (knight, rope, castle)\n2. Take (knight, key, forest)", 2, PEACEFUL);
    game.autoplay(|game| game.done() == 1);
    game.hold(&[KeyCode::KeyE], 5.0);
    game.autoplay(|game| game.find("key")[0].distance(game.hero_at()) < 1.65);
    game.hold(&[], 5.0);
    assert_eq!(game.done(), 1);
    game.hold(&[KeyCode::KeyE], 3.0);
    assert_eq!(game.done(), 2);
}

#[test]
fn a_hit_knocks_the_hero_back_and_gives_a_moment_of_safety() {
    let mut game = at_the_troll(3);
    let mut hits = Vec::new();
    for frame in 0..600 {
        let health = game.adventure().health();
        let at = game.hero_at();
        game.hold(&[], STEP);
        if game.adventure().health() < health {
            hits.push((frame, at));
        }
    }
    assert!(hits.len() >= 3, "{hits:?}");
    assert!(hits.windows(2).all(|pair| (pair[1].0 - pair[0].0) as f32 * STEP > 1.0), "{hits:?}");
    assert!(hits[0].1.distance(hits[1].1) > 0.5, "the hero stood still and was not moved");
}

#[test]
fn dying_in_the_trap_returns_the_hero_to_it_with_full_hearts() {
    let mut game = at_the_troll(4);
    let full = game.adventure().health();
    for _ in 0..6000 {
        game.hold(&[], STEP);
        if game.adventure().deaths() == 1 {
            break;
        }
    }
    assert_eq!((game.adventure().deaths(), game.adventure().health(), game.done()), (1, full, 3));
    assert_eq!(game.hero_at(), game.find("cave")[0]);
    game.finish();
}

#[test]
fn the_trap_holds_the_hero_until_the_puzzles_are_solved() {
    let mut game = Game::new(&PIT.replace("cave", "ruins").replace("castle", "garden"), 5, PEACEFUL);
    let tile = |at: Vec2| at.as_ivec2();
    let can_reach_garden = |game: &Game| {
        let mut seen = std::collections::HashSet::new();
        let mut open = vec![tile(game.hero_at())];
        while let Some(at) = open.pop() {
            if game.stage().is_walkable(at.as_vec2()) && seen.insert(at) {
                open.extend([(0, 1), (1, 0), (0, -1), (-1, 0)].map(|(x, y)| at + IVec2::new(x, y)));
            }
        }
        seen.contains(&tile(game.find("garden")[0]))
    };
    for (done, is_free) in [(2, true), (3, false), (5, false), (6, false), (7, true)] {
        game.autoplay(|game| game.done() == done);
        assert_eq!(can_reach_garden(&game), is_free, "after {done} plot points");
        if done == 5 {
            game.hold(&[], 30.0);
            assert_eq!(game.done(), 5, "the puzzle solved itself");
        }
    }
}

#[test]
fn a_friend_who_is_struck_runs_off_unharmed_and_comes_back() {
    let mut game = Game::new(
        "Hero (knight)\n1. Talk (knight, queen, garden)\n2. Take (knight, key, forest)\n3. Talk (knight, queen, garden)",
        6,
        PEACEFUL,
    );
    game.autoplay(|game| game.done() == 1);
    game.hold(&[], 0.2);
    let before = game.find("queen")[0];
    game.hold(&[KeyCode::Space], 0.6);
    assert!(game.find("queen")[0].distance(game.hero_at()) > before.distance(game.hero_at()) + 0.5);
    game.hold(&[], 10.0);
    assert!(game.find("queen")[0].distance(before) < 2.5);
    game.finish();
}

#[test]
fn enemies_and_chests_appear_in_play_as_the_sliders_say() {
    let census = |combat: f32, treasure: f32| {
        let mut game = Game::new(SHIPPED[2], 7, Preferences::new(0.3, 0.5, combat, treasure));
        let mut enemies = std::collections::BTreeSet::new();
        let mut named = game.app.world().try_query::<(Entity, &Name)>().unwrap();
        let kinds = ["slime", "bat", "skeleton", "goblin", "spider", "ghost", "serpent", "golem"];
        game.autoplay(|game| {
            let found = named.iter(game.app.world()).filter(|(_, name)| kinds.contains(&name.as_str()));
            enemies.extend(found.map(|(entity, _)| entity));
            game.done() == 4
        });
        (enemies.len(), game.find("treasure-chest").len())
    };
    let [none, some, many] = [0.0, 0.3, 1.0].map(|share| census(share, share));
    assert_eq!(none, (0, 0));
    assert!(0 < some.0 && some.0 < many.0 && 0 < some.1 && some.1 < many.1, "{some:?} {many:?}");
}
