//! What the first release wrote plays to its end.

use super::*;
use crate::released::{GAMES, bytes, sample};
use bevy_storyworld::{GameWorld, LoadGame, Mold, SaveFile, Settings};

#[test]
fn worlds_play_to_the_end() {
    for name in GAMES {
        let mut game = Game::ready(GameWorld::from_bytes(&bytes(name, "world")).unwrap());
        assert_eq!(game.done(), if name == "space-begun" { 2 } else { 0 }, "{name}");
        game.autoplay(|game| game.stage().has_ended());
    }
}

#[test]
fn molds_play_to_the_end() {
    for name in ["linear", "space"] {
        let mut settings = Settings::default();
        settings.preferences = PEACEFUL;
        let mold = Mold::from_bytes(&bytes(name, "mold")).unwrap();
        Game::ready(mold.generate(&Lore::default(), &settings).unwrap()).autoplay(|game| game.stage().has_ended());
    }
}

#[test]
fn saved_games_go_on_where_they_were_and_play_to_the_end() {
    // The plot points that were over, the gems and the hero's tile, as the first release reported them.
    let states = [
        (6, 0, [95, 100]),
        (7, 0, [51, 28]),
        (7, 0, [81, 134]),
        (7, 1, [98, 39]),
        (3, 0, [37, 50]),
        (3, 1, [167, 218]),
    ];
    for (name, state) in GAMES.into_iter().zip(states) {
        let mut game = Game::new("1. Rest (monk, garden)", 9, PEACEFUL);
        game.app.insert_resource(SaveFile(sample(name, "save")));
        game.app.world_mut().trigger(LoadGame);
        game.await_generation();
        assert_eq!((game.done(), game.adventure().gems(), game.hero_at().as_ivec2().to_array()), state, "{name}");
        game.autoplay(|game| game.stage().has_ended());
    }
}

/// Bevy's scene files and remote protocol name a component by its type path.
#[test]
fn reflected_types_keep_their_paths() {
    use bevy_storyworld::*;
    macro_rules! assert_paths {
        ($($module:literal: $($name:ident)+;)+) => {$($(
            assert_eq!($name::type_path(), concat!("bevy_storyworld::", $module, "::", stringify!($name)));
        )+)+};
    }
    assert_paths! {
        "furnishing": Furnishing RoomGenerator;
        "game::autopilot": Autopilot;
        "game::save": SaveFile;
        "layout::dungeon": Dungeons;
        "layout::open::pins": Pins;
        "plugin::body": Hero Position;
        "plugin::cast": Character Gate InWorld Kind Place Thing Undrawn;
        "plugin::generation": Generating Seed StartAt StoryWorld;
        "plugin::host": HeroOf;
        "plugin::lore_files": LoreFiles;
        "plugin::stage": Stage;
        "preferences": Preferences;
        "saved::adventure": Adventure;
        "settings": Layout RegionSize;
        "story::model": Story;
        "terrain": Terrain;
    }
}
