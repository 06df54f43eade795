use super::*;

/// Finishes the story, and checks that the hero only ever walks over open tiles, or takes a door, stairs or a ferry.
fn walk_to_the_end(mut game: Game) -> f32 {
    let mut last = game.hero_at();
    let mut deaths = 0;
    let world: serde_json::Value = serde_json::from_str(&game.stage().world().to_json()).unwrap();
    let ferries = world["links"].as_array().unwrap().iter().filter(|link| link["is_ferry"] == true);
    let jetty =
        |end: &serde_json::Value| Vec2::new(end[1].as_f64().unwrap() as f32, end[2].as_f64().unwrap() as f32) + 0.5;
    let jetties: Vec<Vec2> = ferries.flat_map(|link| [jetty(&link["from"]), jetty(&link["to"])]).collect();
    let seconds = game.autoplay(|game| {
        let at = game.hero_at();
        let tile = game.hero_at().floor().as_ivec2();
        let [from, to] = [last, at].map(|end| game.stage().outdoors(end));
        let is_through_door = (from == last) != (to == at) && from.distance(to) < 1.8;
        let is_by_stairs = from == to && from != last && at.fract() == Vec2::splat(0.5);
        let is_by_ferry = [last, at].iter().all(|end| jetties.iter().any(|jetty| jetty.distance(*end) < 1.5));
        assert!(
            at.distance(last) < 1.2
                || is_through_door
                || is_by_stairs
                || is_by_ferry
                || game.adventure().deaths() > deaths,
            "jumped from {last} to {at}"
        );
        assert!(game.stage().is_walkable(tile.as_vec2()), "stands in a wall at {at}");
        last = at;
        deaths = game.adventure().deaths();
        game.stage().has_ended()
    });
    game.finish();
    seconds
}

#[test]
fn the_default_story_has_a_fight_in_its_first_minute_and_the_autopilot_needs_ten_to_twenty() {
    let story = parse(include_str!("../../../assets/stories/lantern.story"));
    let mut game = Game::laid_out(app(), story, ());
    let is_fighting = |game: &Game| game.stage().objective().is_some_and(|(text, _)| text.contains("Snuffer"));
    assert!(game.autoplay(is_fighting) < 60.0);
    let seconds = game.autoplay(|game| game.stage().has_ended());
    assert!((600.0..1200.0).contains(&seconds), "{seconds} s of game time");
}

/// `.ci/endings` plays each ending in each layout.
#[cfg(all(feature = "cli", feature = "ui"))]
#[test]
fn it_does_the_default_storys_side_quests_and_reaches_both_endings() {
    let desk = crate::cli::Desk::new("endings");
    for (layout, answer, ending) in [("rooms", "room", "two keepers"), ("open", "again", "looks up at the crater")] {
        let options = format!("--layout {layout} --size 0 --branchiness 0 --combat 0 --choose {answer}");
        desk.ok(&format!("play lantern --headless --quests --transcript said.txt {options}"));
        let said = std::fs::read_to_string(desk.path("said.txt")).unwrap();
        for line in [ending, "mushroom soup", "search party"] {
            assert!(said.contains(line), "{layout}: {line}");
        }
    }
}

#[test]
fn it_finishes_the_shipped_stories_at_both_ends_of_the_sliders() {
    for (seed, text) in SHIPPED.into_iter().enumerate() {
        walk_to_the_end(Game::new(text, seed as u64 + 1, PEACEFUL));
        walk_to_the_end(Game::new(text, seed as u64 + 11, Preferences::new(0.6, 1.0, 1.0, 1.0)));
    }
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn it_finishes_the_stories_of_the_papers() {
    let folder = std::path::Path::new(&std::env::var("STORYWORLD_DATA").unwrap()).join("stories");
    let runs: [(&[&str], _); 6] = [
        (&["paladin.txt", "paladin-initial-state.txt"], None),
        (&["paladin.txt"], Some("baba-yaga")),
        (&["medieval.txt"], None),
        (&["medieval.txt"], Some("prince")),
        (&["heist.txt"], None),
        (&["heist.txt"], Some("tom")),
    ];
    for (seed, (names, hero)) in runs.into_iter().enumerate() {
        let texts: Vec<_> = names.iter().map(|name| std::fs::read(folder.join(name)).unwrap()).collect();
        let files: Vec<_> = names.iter().copied().zip(texts.iter().map(Vec::as_slice)).collect();
        let story = Story::read(&files, &Lore::default(), &crate::stories::played_as(hero)).unwrap();
        walk_to_the_end(Game::of(app(), story.clone(), seed as u64, Preferences::default()));
        Game::laid_out(app(), story, (Seed(seed as u64), Layout::Rooms)).finish();
    }
}

/// Set `STORYWORLD_MASHES` for a longer run.
#[test]
fn it_finishes_whatever_a_random_player_has_done_in_every_scene() {
    let runs = std::env::var("STORYWORLD_MASHES").map_or(4, |runs| runs.parse().unwrap());
    for seed in 0..runs {
        let text = [PIT, SHIPPED[1], SHIPPED[2], SHIPPED[0]][seed as usize % 4];
        let mut game = Game::new(text, seed, Preferences::new(0.0, 0.3, 1.0, 0.5));
        while !game.stage().has_ended() {
            let done = game.done();
            let mut frames = (seed as usize * 7 + game.done() * 13) % 60;
            // Some way into the scene, or else at its place, the child takes over.
            game.autoplay(|game| {
                frames -=
                    usize::from(game.stage().objective().is_some_and(|(_, at)| at.distance(game.hero_at()) < 6.0))
                        .min(frames);
                frames == 0 || game.done() > done || game.stage().has_ended()
            });
            game.mash(seed * 100 + done as u64, 12.0, |_| {});
            game.autoplay(|game| game.done() > done || game.stage().has_ended());
        }
        game.finish();
    }
}

/// A world whose key lies in the cave that it unlocks.
fn key_behind_its_door() -> Game {
    let story = parse(
        "Talk (knight, queen, castle)\nTake (knight, key, forest)\nUnlock (knight, cave, key)\nKill (knight, troll, cave)",
    );
    let world = bevy_storyworld::generate(&story, &Lore::default(), &default()).unwrap();
    let mut json: serde_json::Value = serde_json::from_str(&world.to_json()).unwrap();
    let named = |list: &serde_json::Value, name: &str| {
        list.as_array().unwrap().iter().position(|it| it["name"] == name).unwrap()
    };
    let key = named(&json["story"]["nouns"], "key");
    let in_cave = json["places"][named(&json["places"], "cave")]["at"].clone();
    json["figures"].as_array_mut().unwrap().iter_mut().find(|figure| figure["noun"] == key).unwrap()["at"] = in_cave;
    Game::ready(bevy_storyworld::GameWorld::from_bytes(json.to_string().as_bytes()).unwrap())
}

/// The seconds until the autopilot switches itself off.
fn seconds_to_give_up(game: &mut Game) -> f32 {
    game.app.insert_resource(Autopilot(true));
    let mut seconds = 0.0;
    while game.is_on_autopilot() {
        assert!(seconds < 1000.0 && !game.stage().has_ended(), "it runs on");
        game.app.update();
        seconds += STEP;
    }
    seconds
}

#[test]
fn it_stops_soon_when_there_is_no_way_to_the_objective() {
    let mut game = key_behind_its_door();
    assert!(seconds_to_give_up(&mut game) < 90.0);
    assert_eq!(game.done(), 1);
    assert!(game.stage().objective().unwrap().0.contains("key"));
    // Switched on again, it tries for as long as before.
    assert!((9.0..30.0).contains(&seconds_to_give_up(&mut game)));
}

#[cfg(all(feature = "cli", feature = "ui"))]
#[test]
fn play_says_where_and_why_it_is_stuck_in_a_saved_game() {
    let desk = crate::cli::Desk::new("stuck");
    let mut game = key_behind_its_door();
    game.app.insert_resource(bevy_storyworld::SaveFile(desk.path("key.save")));
    game.app.world_mut().trigger(bevy_storyworld::SaveGame);
    let run = desk.run("play key.save --headless");
    let error = run.err.lines().last().unwrap();
    assert_eq!(run.code, Some(1));
    assert!(error.starts_with("error: the autopilot is stuck at `"), "{error}");
    assert!(error.contains("key") && error.contains("there is no way"), "{error}");
}

#[derive(Resource)]
struct Pause;

/// A game whose one scene never ends.
fn endless_scene() -> Game {
    let mut app = app();
    app.configure_sets(Update, bevy_storyworld::StoryWorldSystems::Play.run_if(not(resource_exists::<Pause>)));
    app.add_script_action("meet", |_: In<Cue>| Status::Running);
    Game::of(app, parse("Talk (knight, queen, garden)"), 1, PEACEFUL)
}

#[test]
fn it_stops_when_the_story_does_not_move_on() {
    let seconds = seconds_to_give_up(&mut endless_scene());
    assert!((300.0..400.0).contains(&seconds), "{seconds} s");
}

#[test]
fn the_time_of_a_pause_does_not_count() {
    let mut game = endless_scene();
    game.app.insert_resource(Pause).insert_resource(Autopilot(true));
    for _ in 0..(400.0 / STEP) as u32 {
        game.app.update();
    }
    assert!(game.is_on_autopilot());
}
