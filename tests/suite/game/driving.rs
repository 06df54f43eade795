//! A game reads and drives its story.

use super::*;
use bevy_storyworld::play::*;
use bevy_storyworld::{FinishPlotPoint, Gate, StartAt, StoryWorldSystems};

const DUEL: &str = "1. Kill (knight, troll, cave)\n2. Take (knight, crown, cave)";

fn toll() -> Game {
    Game::of(listens(), parse(TOLL), 1, PEACEFUL)
}

fn holds(game: &Game, fact: &str) -> bool {
    game.get::<StoryState>().holds(fact).unwrap()
}

#[test]
fn facts_and_counts_are_read_as_the_story_writes_them() {
    let mut game = toll();
    assert!(!holds(&game, "friendly") && !holds(&game, "veteran") && !holds(&game, "has (ada, 3 herbs)"));
    game.hurry(0, |game| game.done() == 2);
    assert!(holds(&game, "friendly") && holds(&game, "Has(Ada, 3 herbs)") && !holds(&game, "has (ada, 4 herbs)"));
    let state = game.get::<StoryState>();
    let herbs = game.stage().find("herbs").unwrap();
    assert_eq!(state.counts(game.stage().hero()).collect::<Vec<_>>(), [(herbs, 3)]);
    assert!(state.facts().any(|fact| fact == "friendly"));
    assert!(state.facts().all(|fact| state.holds(&fact) == Ok(true)), "{:?}", state.facts().collect::<Vec<_>>());
    assert!(state.holds("frendly").unwrap_err().to_string().contains("did you mean `friendly`"));
    assert_eq!(game.get_mut::<StoryState>().set("friendly", false), Err(FactError::NotExternal("friendly".into())));
}

#[test]
fn a_gate_waits_for_an_external_fact_in_a_line_and_in_a_space() {
    let space = "Hero (ada)\nGoal: has (ada, crown)\nExternal: veteran
Talk (ada, bailiff, village)\nTake (ada, herb, forest)\nTake (ada, crown, cave)\n    Needs: veteran, has (ada, herb)";
    for text in [TOLL, space] {
        let mut game = Game::of(listens(), parse(text), 1, PEACEFUL);
        game.hurry(0, |game| !game.get::<Choices>().waiting().is_empty() && game.get::<Choices>().open().is_empty());
        game.frames(50);
        assert!(!game.stage().is_lost() && !game.stage().has_ended() && game.stage().objective().is_none());
        assert!(game.stage().gates().all(|gate| game.app.world().get::<Gate>(gate).unwrap().is_closed));
        game.heard();
        game.get_mut::<StoryState>().set("veteran", true).unwrap();
        game.hurry(0, |game| game.stage().has_ended());
        let changes: Vec<String> = game.heard().into_iter().filter(|it| it.starts_with("changed")).collect();
        assert_eq!(changes, ["changed veteran true"], "the story's bookkeeping is not told");
    }
}

#[test]
fn events_come_in_the_documented_order_with_ids_that_outlast_the_seed() {
    for seed in [1, 2] {
        let mut game = Game::of(listens(), parse(TOLL), seed, PEACEFUL);
        game.hurry(0, |game| game.done() == 2);
        let mut heard = game.heard();
        heard.retain(|it| !["Entered", "Moved", "Offered"].contains(&it.as_str()) && !it.starts_with("asked"));
        let expected = [
            "start talk.ada.bailiff",
            "said Who goes there?",
            "answered talk.ada.bailiff/a-friend",
            "finish talk.ada.bailiff",
            "changed friendly true",
            "start take.ada.herbs",
        ];
        assert_eq!(heard[..expected.len()], expected);
        assert_eq!(heard[heard.len() - 2..], ["finish take.ada.herbs", "Gained"]);
    }
}

#[test]
fn a_fight_of_the_games_own_that_fails_kills_nobody_and_is_tried_again() {
    let mut app = listens();
    app.add_script_action("fight", |_: In<Cue>, mut tries: Local<u32>| {
        *tries += 1;
        if *tries <= 5 { Status::Failure } else { Status::Success }
    });
    let mut game = Game::of(app, parse(DUEL), 1, PEACEFUL);
    game.hurry(0, |game| game.done() == 1);
    let mut heard = game.heard();
    heard.retain(|it| it.starts_with("fail") || ["FightStarted", "Died"].contains(&it.as_str()));
    let mut expected = ["FightStarted", "fail kill.knight.troll"].repeat(5);
    expected.extend(["FightStarted", "Died"]);
    assert_eq!(heard, expected);
}

#[test]
fn a_declined_scene_has_none_of_its_effects_and_is_offered_again() {
    let text = "Hero (ada)\n1. Talk (ada, smith, village)\nSide quest: Mercy\n    Talk (ada, beggar, village)
        beggar: A coin?\n        ? Here.\n            Adds: kind\n        ? No.\n        beggar: I see.\n2. Take (ada, crown, cave)";
    let mut game = Game::of(listens(), parse(text), 1, PEACEFUL);
    let side_quest = |game: &Game| game.get::<Choices>().open().iter().position(|it| it.id == "talk.ada.beggar");
    game.hurry(0, |game| side_quest(game).is_some());
    let index = side_quest(&game).unwrap();
    game.get_mut::<Choices>().pursue(index);
    game.frames(1);
    game.hurry(0, |game| game.stage().dialogue().is_some_and(|(_, text)| text == "I see."));
    game.app.world_mut().trigger(FailPlotPoint { entity: game.world });
    game.frames(3);
    assert!(side_quest(&game).is_some() && !holds(&game, "kind") && game.done() == 1 && !game.stage().is_hero_held());
}

#[test]
fn a_dialogue_is_handed_over_and_its_answer_taken_back() {
    for (answer, is_friendly) in [("a-friend", true), ("talk.ada.bailiff/nobody", false)] {
        let mut game = Game::laid_out(listens(), parse(TOLL), (PEACEFUL, OwnDialogue::of(["talk.ada.bailiff"])));
        assert_eq!(game.get_mut::<Dialogue>().hand_back(&[]), Err(AnswerError::NotHandedOver));
        game.hurry(0, |game| game.get::<Dialogue>().handed_over().is_some());
        game.frames(100);
        assert!(game.stage().is_hero_held() && game.done() == 0);
        assert_eq!(game.get::<Dialogue>().handed_over().unwrap().1.count(), 2);
        assert!(game.get_mut::<Dialogue>().hand_back(&["a-foe"]).unwrap_err().to_string().contains("/a-friend"));
        assert!(matches!(
            game.get_mut::<Dialogue>().hand_back(&["a-friend", "nobody"]),
            Err(AnswerError::Exclusive(..))
        ));
        game.get_mut::<Dialogue>().hand_back(&[answer]).unwrap();
        game.hurry(0, |game| game.done() == 1);
        let heard = game.heard();
        assert_eq!(holds(&game, "friendly"), is_friendly);
        assert!(heard.contains(&"handed talk.ada.bailiff".into()) && !heard.iter().any(|it| it.starts_with("said")));
    }
}

#[test]
fn a_purse_makes_prices_count_without_the_reference_game() {
    let story = parse("Hero (ada)\n1. Talk (ada, smith, village)\n2. Buy (ada, merchant, lamp, 20 gems, market)");
    let mut game = Game::laid_out(listens(), story, (PEACEFUL, Purse::new(19)));
    game.hurry(0, |game| game.stage().dialogue().is_some_and(|(_, text)| text.contains("cannot pay")));
    game.get_mut::<Purse>().gems += 6;
    game.hurry(0, |game| game.stage().has_ended());
    assert_eq!(game.get::<Purse>().gems, 5);
}

#[test]
fn nothing_is_changed_while_nothing_happens() {
    type Watched = Or<(
        Changed<Stage>,
        Changed<StoryState>,
        Changed<Objective>,
        Changed<Dialogue>,
        Changed<Cutscene>,
        Changed<Prompt>,
        Changed<Choices>,
    )>;
    for (mut app, text) in [(listens(), DUEL), (listens(), TOLL), (app(), TOLL)] {
        app.init_resource::<Heard>().add_systems(Last, |changed: Query<(), Watched>, mut heard: ResMut<Heard>| {
            heard.0.extend(changed.iter().map(|()| "written".to_owned()));
        });
        let mut game = Game::of(app, parse(text), 1, PEACEFUL);
        game.frames(60);
        assert!(game.heard().contains(&"written".into()));
        game.frames(60);
        assert_eq!(game.heard(), [""; 0], "{text}");
    }
}

#[test]
fn interacting_during_a_pause_turns_no_page() {
    #[derive(Resource, PartialEq)]
    struct Running(bool);
    let mut app = listens();
    app.insert_resource(Running(true))
        .configure_sets(Update, StoryWorldSystems::Play.run_if(resource_equals(Running(true))));
    let mut game = Game::of(app, parse(TOLL), 1, PEACEFUL);
    game.hurry(0, |game| game.stage().answers().count() == 2);
    game.heard();
    game.app.insert_resource(Running(false));
    for _ in 0..3 {
        game.app.world_mut().trigger(Interact::new(game.world));
        game.frames(1);
        assert_eq!(game.stage().answers().count(), 2);
    }
    game.app.insert_resource(Running(true));
    game.frames(3);
    assert!(game.stage().answers().count() == 2 && game.heard().is_empty());
    game.hurry(1, |game| game.done() == 1);
    assert!(!holds(&game, "friendly"));
}

#[test]
fn a_ready_world_starts_where_it_is_told_to() {
    let world = bevy_storyworld::generate(&parse(PIT), &Lore::default(), &default()).unwrap();
    let mut app = host_app();
    let world = app.world_mut().spawn((StoryWorld::ready(world), StartAt(4))).id();
    let mut game = Game { app, world };
    game.await_generation();
    assert_eq!(game.done(), 3);
}

#[test]
fn a_custom_verbs_objective_reaches_the_stage() {
    let verbs = r#"(format: 1, verbs: {"dance": (roles: "actor:character", summary: "{actor} dances.", objective: "Dance a jig", script: [Do("jig")])})"#;
    let lore = Lore::default().with_files([("verbs.ron", verbs.as_bytes())]).unwrap();
    let story = Story::parse("1. Dance (elf, forest)", &lore).unwrap();
    let mut app = host_app();
    app.insert_resource(lore).add_script_action("jig", |_: In<Cue>| Status::Running);
    let mut game = Game::of(app, story, 1, PEACEFUL);
    game.frames(3);
    assert_eq!(game.stage().objective().unwrap().0, "Dance a jig");
    game.app.world_mut().trigger(FinishPlotPoint { entity: game.world });
    game.frames(3);
    assert!(game.stage().has_ended() && game.stage().objective().is_none());
}

#[test]
fn a_story_with_spatial_constraints_gets_the_layout_that_heeds_them() {
    let text = "ToTheNorthOf (keep, village)\n1. Rest (elf, village)\n2. Rest (elf, keep)";
    for seed in 0..3 {
        let game = Game::of(host_app(), parse(text), seed, PEACEFUL);
        let y = |name| {
            game.stage().outdoors(game.app.world().get::<Position>(game.stage().find(name).unwrap()).unwrap().0).y
        };
        assert!(y("keep") < y("village") && game.stage().world().ignored_constraints().count() == 0);
    }
    let game = Game::laid_out(host_app(), parse(text), (PEACEFUL, Layout::Overworld));
    assert_eq!(game.stage().world().ignored_constraints().count(), 1);
}

#[test]
fn a_camera_that_comes_late_takes_the_place_of_the_games() {
    let mut app = app();
    app.world_mut().spawn((Window::default(), bevy::window::PrimaryWindow));
    let mut game = Game::of(app, parse(DUEL), 1, PEACEFUL);
    let cameras = |game: &mut Game| {
        let world = game.app.world_mut();
        world.query_filtered::<Entity, With<Camera2d>>().iter(world).collect::<Vec<_>>()
    };
    let inset = game.app.world_mut().spawn((Camera2d, Camera { order: 1, ..default() })).id();
    game.frames(2);
    assert_eq!(cameras(&mut game).len(), 2);
    game.app.world_mut().despawn(inset);
    let own = game.app.world_mut().spawn(Camera2d).id();
    game.frames(3);
    assert_eq!(cameras(&mut game), [own]);
    let looks_at = game.stage().to_position(game.app.world().get::<Transform>(own).unwrap().translation.xy());
    assert!(looks_at.distance(game.hero_at()) < 8.0);
}
