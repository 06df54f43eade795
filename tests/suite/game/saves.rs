use super::*;
use bevy_storyworld::SaveFile;
use std::fs;
use std::path::{Path, PathBuf};

pub(super) fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("saves-{name}"));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder.join("game.save")
}

fn other_game(file: &Path) -> Game {
    let mut game = Game::new("1. Rest (monk, garden)", 9, PEACEFUL);
    game.app.insert_resource(SaveFile(file.to_owned()));
    game
}

/// What the player would notice first.
fn state(game: &Game) -> impl PartialEq + std::fmt::Debug + use<> {
    let adventure = game.adventure();
    (game.done(), game.hero_at().round(), adventure.health(), adventure.gems(), game.stage().world().to_bytes().len())
}

#[test]
fn a_game_saved_at_any_moment_loads_in_another_app_and_can_be_finished() {
    let file = scratch("moments");
    let mut game = Game::new(PIT, 2, Preferences::new(0.0, 0.3, 0.6, 1.0));
    game.app.insert_resource(SaveFile(file.clone()));
    let mut saves = 0;
    while !game.stage().has_ended() {
        let mut frames = 0..71;
        game.autoplay(|game| frames.next().is_none() || game.stage().has_ended());
        let saved = state(&game);
        game.hold(&[KeyCode::F5], STEP);
        game = other_game(&file);
        game.hold(&[KeyCode::F9], STEP);
        assert_eq!(state(&game), saved);
        saves += 1;
        // A page of dialogue starts again on loading, and some take longer than the gap between two saves.
        let done = game.done();
        game.autoplay(|game| saves % 3 != 0 || game.done() > done || game.stage().has_ended());
    }
    assert!(saves > 10);
    game.finish();
}

#[test]
fn a_journey_goes_on_from_where_it_was_saved() {
    for (journey, companion) in
        [("Escort (elf, king, castle, cave)", "king"), ("Ride (elf, horse, castle, cave)", "horse")]
    {
        let file = scratch(companion);
        let mut game = Game::new(journey, 3, Preferences::new(1.0, 0.0, 0.0, 0.0));
        game.app.insert_resource(SaveFile(file.clone()));
        game.autoplay(|game| game.hero_at().distance(game.find("cave")[0]) < 16.0);
        game.hold(&[KeyCode::F5], STEP);
        let mut loaded = other_game(&file);
        loaded.hold(&[KeyCode::F9], 1.0);
        assert_eq!(loaded.stage().objective(), game.stage().objective());
        assert!(loaded.find(companion)[0].distance(loaded.hero_at()) < 6.0, "{companion}");
        loaded.finish();
    }
}

#[test]
fn a_puzzle_keeps_its_moves() {
    let file = scratch("puzzle");
    let mut game = Game::new(PIT, 2, PEACEFUL);
    game.app.insert_resource(SaveFile(file.clone()));
    game.autoplay(|game| !game.find("block").is_empty());
    let blocks = |game: &Game| {
        game.find("block").iter().map(|at| (at.x as i32, at.y as i32)).collect::<std::collections::BTreeSet<_>>()
    };
    let start = blocks(&game);
    game.autoplay(|game| blocks(game) != start);
    game.hold(&[], 1.0);
    game.hold(&[KeyCode::F5], STEP);
    let mut loaded = other_game(&file);
    loaded.hold(&[KeyCode::F9], 0.2);
    loaded.autoplay(|game| !game.find("block").is_empty());
    assert_eq!(blocks(&loaded), blocks(&game));
}

#[test]
fn a_damaged_save_changes_nothing_and_is_never_lost() {
    let file = scratch("damaged");
    let good = fs::read("tests/samples/format-1.save").unwrap();
    let flipped =
        |at: usize| good.iter().enumerate().map(|(index, byte)| byte ^ if index == at { 0x40 } else { 0 }).collect();
    let damaged: [Vec<u8>; 6] =
        [vec![], b"notes".to_vec(), good[..good.len() / 2].to_vec(), flipped(8), flipped(60), flipped(good.len() - 6)];
    let mut game = other_game(&file);
    let hero = game.stage().hero();
    for (number, bytes) in damaged.iter().enumerate() {
        fs::write(&file, bytes).unwrap();
        game.hold(&[KeyCode::F9], 0.2);
        assert_eq!((game.stage().hero(), &fs::read(&file).unwrap()), (hero, bytes));
        game.hold(&[KeyCode::F5], STEP);
        assert_eq!(&fs::read(file.with_extension(format!("save.kept-{}", number + 1))).unwrap(), bytes);
    }
}

#[test]
fn a_save_of_format_1_opens_and_can_be_finished() {
    let mut game = other_game(Path::new("tests/samples/format-1.save"));
    game.hold(&[KeyCode::F9], 0.2);
    assert_eq!((game.stage().world().story().hero(), game.done()), ("knight", 4));
    game.finish();
}
