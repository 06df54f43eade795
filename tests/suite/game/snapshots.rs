//! Snapshots, with no reference game.

use super::editing::place_rock;
use super::*;
use bevy_storyworld::play::{SaveReport, StoryState};
use bevy_storyworld::{LoadGame, SaveFile, SaveGame, Snapshot, SnapshotError};

fn take(game: &Game) -> Snapshot {
    Snapshot::take(game.app.world(), game.world).unwrap()
}

fn restore(snapshot: Snapshot) -> Game {
    let mut app = listens();
    let world = app.world_mut().spawn(StoryWorld::restored(snapshot)).id();
    let mut game = Game { app, world };
    game.await_generation();
    game
}

/// With an external fact, a rock and a shut way.
fn changed_game() -> (Game, Vec2, usize) {
    let mut game = Game::of(listens(), parse(TOLL), 1, PEACEFUL);
    let rock = place_rock(&mut game);
    let ways: Vec<usize> = game.stage().world().ways().filter(|way| !way.has_gate).map(|way| way.index).collect();
    let way = ways.into_iter().find(|&way| game.get_mut::<Stage>().set_way(way, Some(false)).is_ok()).unwrap();
    game.hurry(0, |game| game.done() == 1);
    game.get_mut::<StoryState>().set("veteran", true).unwrap();
    game.frames(1);
    (game, rock, way)
}

#[test]
fn a_game_that_is_restored_at_any_moment_hears_each_event_once() {
    let start = || {
        let mut game = Game::of(listens(), parse(TOLL), 1, PEACEFUL);
        game.get_mut::<StoryState>().set("veteran", true).unwrap();
        game.frames(1);
        game
    };
    let mut whole = start();
    let mut frames = 0;
    whole.hurry(0, |game| {
        frames += 1;
        game.stage().has_ended()
    });
    let of_story = |heard: Vec<String>| heard.into_iter().filter(|it| it != "Entered").collect::<Vec<_>>();
    let expected = of_story(whole.heard());
    for cut in (1..12).chain((12..frames).step_by(frames / 12)).chain([frames]) {
        let mut first = start();
        let mut played = 0;
        first.hurry(0, |_| {
            played += 1;
            played >= cut
        });
        let mut second = restore(take(&first));
        second.hurry(0, |game| game.stage().has_ended());
        second.frames(3);
        assert_eq!(of_story([first.heard(), second.heard()].concat()), expected, "at frame {cut}");
    }
}

#[test]
fn a_snapshot_keeps_edits_and_external_facts_in_any_format() {
    let (game, rock, way) = changed_game();
    let snapshot = take(&game);
    let copies = [
        serde_json::from_str(&serde_json::to_string(&snapshot).unwrap()).unwrap(),
        ron::from_str(&ron::to_string(&snapshot).unwrap()).unwrap(),
        Snapshot::from_bytes(&snapshot.to_bytes()).unwrap(),
    ];
    for copy in copies {
        let restored = restore(copy);
        assert!(!restored.stage().is_walkable(rock) && !restored.stage().is_way_open(way));
        assert!(restored.get::<StoryState>().facts().eq(game.get::<StoryState>().facts()));
        assert_eq!(restored.hero_at(), game.hero_at());
    }
}

#[test]
fn the_sample_of_format_2_plays_to_its_end() {
    let bytes = std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/format-2.save")).unwrap();
    assert_eq!(bytes[8], 2);
    let mut game = restore(Snapshot::from_bytes(&bytes).unwrap());
    let world = game.stage().world();
    assert_eq!(world.ways().filter(|way| !way.has_gate && !game.stage().is_way_open(way.index)).count(), 1);
    assert_eq!(world.map(0).unwrap().props().last().unwrap().name, "rock");
    assert!(game.done() == 1 && game.get::<StoryState>().holds("veteran").unwrap());
    game.hurry(0, |game| game.stage().has_ended());
}

#[test]
fn a_snapshot_that_is_newer_or_cut_short_says_so() {
    let json = serde_json::to_value(take(&changed_game().0)).unwrap();
    let refusal = |field: &str, value: serde_json::Value| {
        let mut json = json.clone();
        json[field] = value;
        serde_json::from_value::<Snapshot>(json).unwrap_err().to_string()
    };
    assert!(refusal("format", 3.into()).contains("format 3"));
    assert!(refusal("data", json["data"].as_str().unwrap()[..400].into()).contains("damaged"));
    assert_eq!(Snapshot::take(&World::new(), Entity::PLACEHOLDER).unwrap_err(), SnapshotError::NoWorld);
}

#[test]
fn save_game_works_without_the_reference_game_and_keeps_a_games_component() {
    #[derive(Component, serde::Serialize, serde::Deserialize)]
    struct Level(u32);
    let mut app = listens();
    app.keep_in_snapshots::<Level>("level")
        .insert_resource(SaveFile(super::saves::scratch("host-save")))
        .add_observer(|report: On<SaveReport>, mut heard: ResMut<Heard>| heard.0.push(format!("{:?}", report.event())));
    let mut game = Game::laid_out(app, parse(TOLL), (PEACEFUL, Level(4)));
    game.hurry(0, |game| game.done() == 1);
    game.app.world_mut().trigger(SaveGame);
    game.hurry(0, |game| game.done() == 2);
    game.get_mut::<Level>().0 = 9;
    game.app.world_mut().trigger(LoadGame);
    game.frames(2);
    assert_eq!((game.done(), game.get::<Level>().0), (1, 4));
    let heard = game.heard();
    assert!(heard.contains(&"Saved(None)".into()) && heard.contains(&"Loaded".into()));
}
